"""From the keys to a passive experiment."""

from dataclasses import dataclass

from engine.regression.model import Experiment, Term
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.messages import tr, tr_later
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Record
from reportgen.topics.regression.keys import Spec
from reportgen.topics.shared.observations.columns import Role, read_given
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
        return Marked(f"{{{parts[0]}}}^2" if len(term) > 1 and term[0] == term[1] else r" \cdot ".join(parts))

    def term_label(self, term: Term) -> str:
        return "*".join(self.factors[i].label for i in term)


def read(root: Record, subject: Subject) -> RegressionTask:
    with root:
        given = read_given(root)
        source, quadratic = root.need(Spec.response, given.find), root.get(Spec.model) == "quadratic"
    assert source
    sources = given.others([source], _FACTORS)
    if clash := next((other for other in sources if other.name == "intercept"), None):
        raise clash.node.error(tr("this name is kept for the model's free term"), tr("rename the column"))
    response, *factors = given.columns([source, *sources], output=0, reserved=_RESERVED)
    experiment = Experiment(tuple(factor.name for factor in factors), matrix(factors), response.values, quadratic)
    return RegressionTask(
        subject, Table((*factors, response), given.inline), given.cautions(sources, source), experiment
    )
