"""From the keys to a drift: the observations, the forecast time and the limit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Floats
from engine.extrapolation.model import SHAPES, Drift
from reportgen.messages import tr, tr_later
from reportgen.spec import names, numerals, quantities, units
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Node, Record, TextError
from reportgen.topics.extrapolation.keys import OutputGroup, Spec
from reportgen.topics.shared.observations.bounds import Bound, read_bound
from reportgen.topics.shared.observations.columns import Description, Given, Role, read_given
from reportgen.topics.shared.observations.source import Source
from reportgen.topics.shared.observations.table import Column, Table, TableTask, matrix

_SPECIMENS = Role(
    20, tr_later("the table has no specimens"), tr_later("{count} specimens are more than the limit of {most}")
)
MOST_ROWS = 10_000
_RESERVED = ("j", "k", "s", "N", "H")  # the note's own symbols
_TIME = re.compile(r"[tт]|time|hours|время(?: .*)?|наработка(?: .*)?|часы", re.IGNORECASE)
Ends = tuple[float | None, float | None]


@dataclass(frozen=True)
class DriftTask(TableTask):
    """`table` has the time in hours, then the specimens. `output` describes the parameter and holds all its values.

    `shares` are the lower and the upper limit in percent of the first value, where they were given so.
    """

    output: Column
    time_unit: str
    drift: Drift
    shares: Ends | None = None

    @property
    def specimens(self) -> tuple[Column, ...]:
        return self.table.columns[1:]

    @property
    def unit_hours(self) -> float | None:
        return _scale(self.time_unit)


def read(root: Record, subject: Subject) -> DriftTask:
    with root:
        given = read_given(root)
        chosen = root.get(Spec.response, lambda node: given.sources and node.items(given.find, _SPECIMENS.most))
        model, target, limit = root.get(Spec.model), root.get(Spec.time), root.get(Spec.limit)
        symbol, described = root.get(Spec.output, _output, ("", Description()))
    shape = next((shape for shape in SHAPES if shape.name == model), None)
    named = list({source.name: source for source in chosen or () if source}.values())
    clock = _clock(given, named)
    time, *specimens = given.columns(
        [clock, *(named or given.others([clock], _SPECIMENS))], MOST_ROWS, reserved=_RESERVED
    )
    hours = _hours(clock, time)
    if target <= hours.max():
        hint = tr("give the time from the start of operation for which the forecast is wanted")
        message = tr("this is not later than the last observation, at {time:g} ч", time=float(hours.max()))
        raise root.node.at("time").error(message, hint)
    order = np.argsort(hours)
    specimens = [replace(column, values=column.values[order]) for column in specimens]
    output = _parameter(given.node, specimens, symbol, described)
    given.unused(root, clock.name, tr("the note calls this column наработка, so its name is not used"))
    for source in (source for source in given.sources if source is not clock):
        if len(specimens) > 1 or described.title or source.name != specimens[0].name:
            given.unused(root, source.name, tr("this name is not used: the parameter's own goes in output"))
    low = high = shares = None
    if limit and "%" in limit and output.unit != "%":
        shares = _shares(root.node.at("limit"), matrix(specimens)[0])
        low, high = (own and numerals.scaled(float(specimens[0].values[0]), own / 100) for own in shares)
    elif limit:
        low, high, output = _limits(root.node.at("limit"), output, float(matrix(specimens)[0].mean()))
    labels = [output.label] if len(specimens) == 1 else [f"y{k}" for k in range(1, len(specimens) + 1)]
    shown = [replace(column, label=label, unit=output.unit) for column, label in zip(specimens, labels, strict=True)]
    table = Table((Column(time.name, "t", "", "ч", hours[order]), *shown), given.inline)
    drift = Drift(tuple(column.name for column in specimens), hours[order], matrix(specimens), target, low, high, shape)
    cautions = () if named else given.cautions([], clock)
    return DriftTask(subject, table, cautions, output, time.unit, drift, shares)


def _output(node: Node) -> tuple[str, Description]:
    with node.record() as record:
        described = Description(record.get(OutputGroup.name), record.get(OutputGroup.unit))
        return record.get(OutputGroup.symbol), described


def _clock(given: Given, specimens: Sequence[Source]) -> Source:
    """The column that is named like time, or else the first that is no specimen."""
    rest = [source for source in given.sources if all(source is not other for other in specimens)]
    named = [source for source in rest if _TIME.fullmatch(source.name)]
    timed = [source for source in named if not source.unit or _scale(source.unit)]
    if found := timed or named or [source for source in rest if not (source.is_numbering or source.is_remark)]:
        return found[0]
    raise given.node.error(tr("the table has no column of times"), tr("add one named t, in hours"))


def _scale(unit: str) -> float | None:
    """Hours in a unit of time."""
    try:
        found = units.parse(unit)
    except TextError:
        return None
    return found.scale / quantities.HOUR if found.base == units.SECOND else None


def _hours(source: Source, time: Column) -> Floats:
    if not (scale := _scale(time.unit or "ч")):
        hint = tr("use ч, тыс. ч, мин, сут, мес or год; name this column t")
        raise source.node.error(tr('"{text}" is not a unit of time', text=time.unit), hint)
    hours = np.array([numerals.scaled(value, scale) for value in time.values.tolist()])
    seen: dict[float, int] = {}
    for row, value in enumerate(hours.tolist()):
        if value < 0:
            hint = tr("count it from the start of operation")
            raise source.error(row, tr("row {row}: the time is negative", row=row + 1), hint)
        if (first := seen.setdefault(value, row)) != row:
            hint = tr("give each time once, and each specimen a column of its own")
            message = tr_later("row {row}: the time {time} is already in row {first}")
            raise source.error(row, tr(message, row=row + 1, time=source.cells[row], first=first + 1), hint)
    return hours


def _parameter(node: Node, specimens: list[Column], symbol: str, described: Description) -> Column:
    found = {names.fold(unit): unit for unit in (described.unit, *(column.unit for column in specimens)) if unit}
    if len(found) > 1:
        message = tr("the parameter is given in different units: {units}", units=", ".join(found.values()))
        raise node.error(message, tr("use one"))
    first, single = specimens[0], len(specimens) == 1
    label = symbol or (first.label if single and first.label in first.name else "y")
    title = described.title or (first.title if single else "")
    return Column(first.name, label, title, next(iter(found.values()), ""), matrix(specimens).ravel())


def _ends(node: Node) -> tuple[Bound | None, list[str], list[tuple[float, str]]]:
    """The limit's one or two ends, as they are typed and as numbers with units."""
    text = numerals.normalise(node.text())
    bound = read_bound(text)
    ends = [bound.value] if bound else list(quantities.ends(re.sub(r"^± ?(.*)", r"-\1…+\1", text)) or [text])
    example = tr("90, не более 5 мкА or 90…140")
    return bound, ends, node.parse(lambda typed: [quantities.split(end, typed, example) for end in ends])


def _shares(node: Node, starts: Floats) -> Ends:
    """A signed percentage is a change of the first value, and any other is a share of it."""
    if starts.min() <= 0 or np.ptp(starts):
        message = tr("a limit in percent needs one first value, above zero, for all specimens")
        hint = tr("give the parameter's own lowest or highest value, or the data in percent of the first values")
        raise node.error(message, hint)
    bound, ends, parts = _ends(node)
    signed = [end[0] in "+-" for end in ends]
    shares = [round(value + 100 * any(signed), 10) for value, _ in parts]
    lower = bound.lower if bound else shares[0] < 100
    low, high = shares if len(shares) == 2 else (shares[0], None) if lower else (None, shares[0])
    plain = all(unit == "%" for _, unit in parts) and (bound or any(signed) or len(ends) == 2)
    if not plain or (low is not None and low >= 100) or (high is not None and high <= 100):
        hint = tr("write a change like -20 % or ±10 %, and a share of the first value like не менее 80 %")
        raise node.error(tr('it is not clear what "{text}" allows', text=node.text()), hint)
    return low, high


def _limits(node: Node, output: Column, start: float) -> tuple[float | None, float | None, Column]:
    """A bare number bounds the parameter on the side where it lies. Its unit serves if the data have none."""
    bound, _, parts = _ends(node)
    output = replace(output, unit=output.unit or parts[-1][1])
    values = node.parse(lambda _: [_converted(value, unit, output.unit) for value, unit in parts])
    if len(values) == 2:
        if values[0] >= values[1]:
            raise node.error(tr('"{text}" must go from the lower value to the higher', text=node.text()))
        return values[0], values[1], output
    if not bound and values[0] == start:
        hint = tr("add не менее or не более")
        raise node.error(tr("the limit equals the first observation, so its side is not clear"), hint)
    lower = bound.lower if bound else values[0] < start
    return (values[0], None, output) if lower else (None, values[0], output)


def _converted(value: float, unit: str, wanted: str) -> float:
    if not unit or names.fold(unit) == names.fold(wanted):
        return value
    have, want = units.parse(unit), units.parse(wanted)
    if have.base != want.base:
        hint = tr("give the limit in {unit}, like the data", unit=wanted)
        raise TextError(tr('"{text}" is the wrong kind of unit', text=unit), hint)
    return numerals.scaled(value, have.scale / want.scale)
