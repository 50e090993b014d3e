"""Reads the variables and the constants: their names, units, ranges and discrete values."""

import math
import re
from dataclasses import dataclass

from engine.design.calculation.region import MOST_STEPS
from engine.design.model import Grid
from reportgen import resources
from reportgen.document import symbols
from reportgen.document.markup import Marked
from reportgen.messages import tr
from reportgen.spec import names, numerals, quantities
from reportgen.spec.nodes import Node
from reportgen.spec.quantities import Quantity
from reportgen.topics.design.keys import STANDARD, Constant, Described, Variable
from reportgen.topics.recipe import E24
from reportgen.topics.shared import formulas

MOST_VALUES = 1000
_ONE_SIDED = re.compile(r"(?i)(?:(не менее|не меньше|не ниже|≥|⩾|>=?)|не более|не больше|не выше|≤|⩽|<=?) ?(.+)")


@dataclass(frozen=True)
class Named:
    """The objective, a variable or a constant. `unit` is the one in which the formulas hold it."""

    name: str
    title: str = ""
    unit: str = ""
    series: str = ""

    @property
    def symbol(self) -> Marked:
        return symbols.symbol(self.name)

    def is_of(self, kind: str) -> bool:
        """Whether the title starts as those of this kind in words.yaml do."""
        return bool(re.match(resources.words("design")["titles"][kind], self.title[:1].lower() + self.title[1:]))


@dataclass(frozen=True)
class Ranged:
    named: Named
    low: float
    high: float
    grid: Grid | None = None


def constant(node: Node) -> tuple[Named, float]:
    formulas.check_name(node)
    if node.is_text:
        value, title, label = Constant.value.kind.read(node), "", ""
    else:
        with node.record() as record:
            value, title, label = record.need(Constant.value), record.get(Described.name), record.get(Described.unit)
    return _named(node, title, label, value.unit), value.value


def variable(node: Node) -> Ranged:
    formulas.check_name(node)
    if node.is_text:
        low, high, unit = _range(node)
        return Ranged(_named(node, "", "", unit), low, high)
    with node.record() as record:
        values, step = record.get(Variable.values), record.get(Variable.step)
        span = record.get(Variable.range, _range) if values and values.is_list else record.need(Variable.range, _range)
        title, label = record.get(Described.name), record.get(Described.unit)
    if values and step:
        raise values.error(tr('a variable takes either "step" or "values"'), tr("keep one of the two"))
    if values and values.is_list:
        listed, unit = _listed(values, span)
        return Ranged(_named(node, title, label, unit), listed[0], listed[-1], Grid(listed=listed))
    assert span
    low, high, unit = span
    if values:
        series = STANDARD.read(values)
        grid = _of_series(values, series, low, high)
        return Ranged(_named(node, title, label, unit, series), grid.listed[0], grid.listed[-1], grid)
    named = _named(node, title, label, unit)
    if step:
        return Ranged(named, low, high, _stepped(node.at("step"), step, span))
    if named.is_of("count"):
        node.warn(tr("this count may come out fractional"), tr("add step: 1 to keep it whole"))
    return Ranged(named, low, high)


def _named(node: Node, title: str, label: str, unit: str, series: str = "") -> Named:
    if label and unit:
        hint = tr(
            'a value with a unit enters the formulas in unprefixed SI units; with "unit" alone it enters as typed'
        )
        raise node.at("unit").error(tr("the unit is given twice"), hint)
    return Named(names.spelling(node.key), title, label or unit, series)


def _range(node: Node) -> tuple[float, float, str]:
    if match := _ONE_SIDED.fullmatch(node.text()):
        end = node.parse(lambda text: quantities.measured(numerals.normalise(match[2]), text))
        return (end.value, math.inf, end.unit) if match[1] else (-math.inf, end.value, end.unit)
    low, high = quantities.quantity_range(node)
    if high.value - low.value < 1e-6 * abs(high.value):
        raise node.error(tr("the range is too narrow to search"), tr('move a fixed value to "constants"'))
    return low.value, high.value, high.unit


def _check_unit(node: Node, value: Quantity, unit: str) -> None:
    if value.unit != unit and value.value:
        hint = tr("write the unit in the range, the step and each value, or in none of them")
        raise node.error(
            tr('"{text}" differs in its unit from the other numbers of this variable', text=node.text()), hint
        )


def _too_few(node: Node) -> Exception:
    return node.error(tr("the variable has fewer than two values"), tr('move a fixed value to "constants"'))


def _stepped(node: Node, step: Quantity, span: tuple[float, float, str]) -> Grid:
    low, high, unit = span
    _check_unit(node, step, unit)
    size = quantities.above_zero(node, step.value)
    if low == -math.inf:
        raise node.error(tr("a step is counted from the range's low end, and there is none"), tr("give both ends"))
    if high == math.inf:
        return Grid(size, beyond=(float(f"{low - size:.12g}"), None))
    count = math.floor((high - low) / size + 1e-9)
    if count < 1:
        raise _too_few(node)
    if count > MOST_STEPS:
        message = tr("the range has more than the limit of {most:,} steps", most=MOST_STEPS)
        raise node.error(message, tr("narrow it, or leave the step out and round the answer"))
    return Grid(size, beyond=(float(f"{low - size:.12g}"), float(f"{low + (count + 1) * size:.12g}")))


def _listed(node: Node, span: tuple[float, float, str] | None) -> tuple[tuple[float, ...], str]:
    items = node.items(lambda item: (item, quantities.quantity()(item)), MOST_VALUES)
    low, high, unit = span or (-math.inf, math.inf, max(value.unit for _, value in items))
    kept: set[float] = set()
    for item, value in items:
        _check_unit(item, value, unit)
        if value.value in kept:
            item.warn(tr('"{text}" is listed twice', text=item.text()), tr('put a decimal comma in quotes: "1,5"'))
        elif low <= value.value <= high:
            kept.add(value.value)
        else:
            item.warn(tr('"{text}" is outside the range, and is left out', text=item.text()))
    if len(kept) < 2:
        raise _too_few(node)
    return tuple(sorted(kept)), unit


def _of_series(node: Node, series: str, low: float, high: float) -> Grid:
    """From E48 on, a series is the powers of ten rounded to three digits, but for 9,20 in E192."""
    if low <= 0 or high == math.inf:
        raise node.error(tr("a series needs a range with both ends above zero"), tr("write it like 1…100 кОм"))
    count = int(series[1:])
    exact = [round(100 * 10 ** (k / count)) for k in range(count)]
    decade = [10 * n for n in E24[:: 24 // count]] if count <= 24 else [920 if n == 919 else n for n in exact]
    powers = range(math.floor(math.log10(low)) - 3, math.floor(math.log10(high)))
    every = [float(f"{digits}e{power}") for power in powers for digits in decade]
    inside = tuple(value for value in every if low <= value <= high)
    if len(inside) < 2:
        raise _too_few(node)
    if len(inside) > MOST_VALUES:
        raise node.error(tr("the range has more than the limit of {most} values", most=MOST_VALUES), tr("narrow it"))
    return Grid(listed=inside, beyond=(max(v for v in every if v < low), min(v for v in every if v > high)))
