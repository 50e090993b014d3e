"""From the keys to a training set, and to the new specimens of topic 21."""

import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Flags, Floats
from engine.recognition.model import Training
from reportgen.errors import SpecError
from reportgen.messages import tr, tr_later
from reportgen.spec import names, numerals, quantities
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Faults, Node, Record
from reportgen.topics.recognition.keys import Spec
from reportgen.topics.shared.observations import cells
from reportgen.topics.shared.observations.bounds import Bound, read_bound
from reportgen.topics.shared.observations.columns import Description, Role, read_given
from reportgen.topics.shared.observations.source import Source, find_source, read_sources
from reportgen.topics.shared.observations.table import LISTED_ROWS, Column, Table, TableTask, matrix

_FEATURES = Role(
    20, tr_later("the table has no features"), tr_later("{count} features are more than the limit of {most}")
)
MOST_ROWS = 20_000
_RESERVED = ("j", "k", "N", "G", "K1", "K2")  # the notes' own symbols


@dataclass(frozen=True)
class Criterion:
    """A specimen is reliable if its value in the column of this `name` keeps to the `bound`, which is at `limit`."""

    name: str
    bound: Bound
    limit: float
    unit: str


@dataclass(frozen=True)
class ClassTask(TableTask):
    """The last column of `table` is the class, 1 or 2. `marks` are the user's own two, the reliable one first.

    Where the user's column holds numbers, such as lives, the classes are parted by a `criterion`, and have no marks.
    """

    marks: tuple[str, ...]
    criterion: Criterion | None
    training: Training
    method: str
    specimens: Table | None
    specimen_names: tuple[str, ...]

    @property
    def features(self) -> tuple[Column, ...]:
        return self.table.columns[:-1]

    @property
    def new(self) -> Floats:
        return matrix(self.specimens.columns) if self.specimens else np.empty((0, len(self.features)))


def read(root: Record, subject: Subject, topic: str) -> ClassTask:
    with root:
        given = read_given(root)
        response, reliable = root.need(Spec.response, given.find), root.get(Spec.reliable, lambda node: node)
        method = root.get(Spec.method) if topic == "21" else Spec.method.default
        new = root.get(Spec.specimens, read_sources) if topic == "21" else None
    assert response
    with Faults() as faults:
        with faults.collect():
            criterion, failed = _parted(response, reliable, given.descriptions.get(response.name, Description()).unit)
            marks, failed = ((), failed) if criterion else _classes(response, reliable)
        sources = given.others([response], _FEATURES)
        features = given.columns(sources, MOST_ROWS, reserved=_RESERVED)
    given.unused(root, response.name, tr("the note calls this column номер класса, so its name is not used"))
    table = Table((*features, Column(response.name, "k", "", "", np.where(failed, 2.0, 1.0))), given.inline)
    training = Training(tuple(feature.name for feature in features), matrix(features), failed)
    specimens = _specimens(root.node.at("specimens"), new, features) if new else None
    own = next((s.cells for s in new or () if s.is_numbering and not (s.counts_rows and s.cells[0] == "1")), ())
    cautions = given.cautions(sources, response)
    return ClassTask(subject, table, cautions, marks, criterion, training, method, specimens, own)


def _parted(source: Source, reliable: Node | None, described: str) -> tuple[Criterion | None, Flags]:
    """No criterion unless `reliable` is a bound. One that a cell repeats is a mark."""
    bound = read_bound(numerals.normalise(reliable.text())) if reliable else None
    if not reliable or not bound or _mark(reliable.text()) in map(_mark, source.cells):
        return None, np.empty(0, dtype=bool)
    source = cells.without_unit(source)
    own = source.unit or described
    limit, unit = reliable.parse(lambda typed: quantities.split(bound.value, typed, "не менее 10000"))
    if unit and own and names.fold(unit) != names.fold(own):
        raise reliable.error(tr("give the limit in {unit}, like the data", unit=own))
    margins = (cells.numbers(source) - limit) * (1 if bound.lower else -1)
    cells.check_marks([source])
    failed = margins <= 0 if bound.strict else margins < 0
    if not 2 <= (count := int(failed.sum())) <= len(failed) - 2:
        message = tr("by this limit {count} of {total} specimens fail", count=count, total=len(failed))
        raise reliable.error(message, tr("each class needs at least two"))
    return Criterion(source.name, bound, limit, own or unit), failed


def _mark(cell: str) -> str:
    """Equal for 1, 1,0, K1 and «класс 1»."""
    number = re.fullmatch(r"(?:класс ?|[kк] ?)?(\d+)(?:[.,]0+)?", cell, re.IGNORECASE)
    return number[1] if number else names.loose(cell) or cell


def _classes(source: Source, reliable: Node | None) -> tuple[tuple[str, ...], Flags]:
    marks = [_mark(cell) for cell in source.cells]
    if "" in marks:
        row = marks.index("")
        raise source.error(row, tr("row {row}: the class is empty", row=row + 1), tr("fill it in, or delete the row"))
    counts = Counter(marks)
    typed = {mark: source.cells[marks.index(mark)][:40] for mark, _ in counts.most_common(3)}
    if len(counts) == 1:
        message = tr('there is a single class: every row has "{mark}"', mark=source.cells[0])
        raise source.node.error(message, tr("a training set needs both reliable specimens (1) and failed ones (2)"))
    one, two, *extra = typed
    both = {"one": typed[one], "two": typed[two]}
    if extra:
        row = marks.index(extra[0])
        message = tr(
            'row {row}: "{mark}" is a third class, beside "{one}" and "{two}"',
            row=row + 1,
            mark=typed[extra[0]],
            **both,
        )
        hint = tr("mark reliable specimens 1 and failed ones 2, or part numbers like reliable: не менее 10000")
        raise source.error(row, message, hint)
    if counts[two] < 2:
        message = tr('the class "{mark}" has only one specimen', mark=typed[two])
        raise source.error(marks.index(two), message, tr("each class needs at least two"))
    if reliable is None and {one, two} != {"1", "2"}:
        message = tr('it is not clear which of the classes "{one}" and "{two}" is the reliable one', **both)
        raise source.node.error(message, tr("add reliable: {one} or reliable: {two}", **both))
    good = _mark(reliable.text()) if reliable else "1"
    if reliable and good not in typed:
        message = tr('no row has the class "{mark}"', mark=reliable.text())
        raise reliable.error(message, tr("use {one} or {two}", **both))
    return (typed[good], typed[two if good == one else one]), np.array(marks) != good


def _specimens(node: Node, sources: list[Source], features: list[Column]) -> Table:
    if (count := len(sources[0].cells)) > LISTED_ROWS:
        raise node.error(tr("{count:,} specimens are more than the limit of {most}", count=count, most=LISTED_ROWS))
    found, used = [], []
    with Faults() as faults:
        for feature in features:
            with faults.collect():
                used.append(_matching(node, sources, feature))
                source = cells.without_unit(used[-1])
                if source.unit and feature.unit and names.fold(source.unit) != names.fold(feature.unit):
                    message = tr_later("the column is in {unit}, but the training set has {other}")
                    raise source.node.error(tr(message, unit=source.unit, other=feature.unit))
                found.append(replace(feature, values=cells.numbers(source)))
    cells.check_marks(used)
    for source in sources:
        if not source.is_numbering and all(source is not other for other in used):
            source.node.warn(tr("this column is not a feature of the training set, so it is not used"))
    return Table(tuple(found))


def _matching(node: Node, sources: list[Source], feature: Column) -> Source:
    for name in (feature.name, feature.name.split()[-1]):
        try:
            return find_source(replace(node, value=name), sources)
        except SpecError:
            continue
    hint = tr("new specimens need every feature of the training set")
    raise node.error(tr('the feature "{name}" is missing', name=feature.name), hint)
