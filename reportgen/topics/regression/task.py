"""From the keys to a passive experiment."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.regression.model import Experiment, Term, is_power
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.messages import tr, tr_later
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Node, Record
from reportgen.topics.regression.keys import Spec
from reportgen.topics.shared.observations.columns import Role, read_given
from reportgen.topics.shared.observations.source import Source, find_source
from reportgen.topics.shared.observations.table import Column, Table, TableTask, matrix

_FACTORS = Role(20, tr_later("the table has no factors"), tr_later("{count} factors are more than the limit of {most}"))
_RESERVED = ("j", "k", "s", "F", "N")  # the note's own symbols


@dataclass(frozen=True)
class RegressionTask(TableTask):
    """The last column of `table` is the response."""

    experiment: Experiment

    @property
    def factors(self) -> tuple[Column, ...]:
        return self.table.columns[:-1]

    @property
    def response(self) -> Column:
        return self.table.columns[-1]

    def deviation(self, factor: int) -> Marked:
        """A factor less its centre, in brackets."""
        centre, symbol = float(self.experiment.centres[factor]), self.factors[factor].symbol
        return Marked(f"({symbol} {'-' if centre > 0 else '+'} {numbers.exact(abs(centre))})" if centre else symbol)

    def term(self, term: Term, centred: bool = True) -> Marked:
        parts = [self.deviation(i) if centred and len(term) > 1 else self.factors[i].symbol for i in term]
        return Marked(f"{{{parts[0]}}}^{len(term)}" if is_power(term) else r" \cdot ".join(parts))

    def term_label(self, term: Term) -> str:
        labels = [self.factors[i].label for i in term]
        return f"{labels[0]}^{len(term)}" if len(term) > 2 else "*".join(labels)


def read(root: Record, subject: Subject) -> RegressionTask:
    with root:
        given = read_given(root)
        source, quadratic = root.need(Spec.response, given.find), root.get(Spec.model) == "quadratic"
        degree, keep = root.get(Spec.degree), root.get(Spec.keep, lambda node: node.items(lambda item: item), [])
    assert source
    sources = given.others([source], _FACTORS)
    if clash := next((other for other in sources if other.name == "intercept"), None):
        raise clash.node.error(tr("this name is kept for the model's free term"), tr("rename the column"))
    response, *factors = given.columns([source, *sources], output=0, reserved=_RESERVED)
    names = tuple(factor.name for factor in factors)
    experiment = Experiment(names, matrix(factors), response.values, quadratic, degree or 1)
    if degree:
        _check_degree(root, experiment)
    experiment = replace(experiment, kept=_kept(keep, sources, experiment))
    table, cautions = Table((*factors, response), given.inline), given.cautions(sources, source)
    return RegressionTask(subject, table, cautions, experiment)


def _check_degree(root: Record, experiment: Experiment) -> None:
    node, degree = root.node.at("degree"), experiment.powers
    if experiment.quadratic and degree == 1:
        raise node.error(tr("a quadratic model has the second degree"), tr("keep one of model and degree"))
    if root.has(Spec.model) and not experiment.quadratic and degree > 1:
        root.node.at("model").warn(tr("the model is not linear, since degree adds powers to it"))
    for name, levels in zip(experiment.names, experiment.levels, strict=True):
        if 1 < levels <= degree:
            message = tr_later('"{name}" takes only {levels} values, so its powers stop at {power}')
            node.warn(tr(message, name=name, levels=levels, power=levels - 1))


def _kept(nodes: Sequence[Node], sources: Sequence[Source], experiment: Experiment) -> tuple[Term, ...]:
    def term(node: Node) -> Term:
        found: list[int] = []
        text = node.text().translate({ord(mark): f"^{power}" for power, mark in enumerate("²³⁴⁵", 2)})
        for part in [node.text()] if node.text() in experiment.names else re.split(r"[*·×]", text.replace("**", "^")):
            power = None if part in experiment.names else re.fullmatch(r"(.+)\^ ?([1-9]) ?", part)
            source = find_source(replace(node, value=power[1] if power else part), sources)
            found += [experiment.names.index(source.name)] * (int(power[2]) if power else 1)
        if tuple(sorted(found)) not in experiment.terms:
            hint = tr("degree adds powers, and model: quadratic adds products")
            raise node.error(tr('the model has no term "{name}"', name=node.text()), hint)
        return tuple(sorted(found))

    if any(node.text().lower() in ("all", "все", "всё") and node.text() not in experiment.names for node in nodes):
        return experiment.terms
    return tuple(dict.fromkeys(map(term, nodes)))
