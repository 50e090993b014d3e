"""Reads the output: its formula, its unit and the limits that its tolerance means."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.formula import FUNCTIONS, Formula, variables
from engine.tolerance.model import Device, Limits
from reportgen.messages import tr, tr_later
from reportgen.spec import formulas, limits, names, numerals, units
from reportgen.spec.nodes import Node
from reportgen.spec.tolerances import Bounds, Tolerance
from reportgen.topics.tolerance.keys import OutputGroup
from reportgen.topics.tolerance.task import Output, Primary

MOST_DECIBELS = 200


@dataclass(frozen=True)
class OutputKeys:
    symbol: str = ""
    title: str = ""
    unit: str | None = None
    formula: Formula | None = None
    tolerance: Tolerance | None = None


def read_keys(node: Node, known: Sequence[str]) -> OutputKeys:
    with node.record() as record:
        symbol, title, unit = record.get(OutputGroup.symbol), record.get(OutputGroup.name), record.get(OutputGroup.unit)
        formula = record.get(OutputGroup.formula, lambda n: formulas.read(n, known) if known else None)
        return OutputKeys(symbol, title, unit, formula, record.get(OutputGroup.tolerance))


def library_formula(root: Node, library: dict[str, str], known: Sequence[str]) -> Formula:
    if not library:
        raise root.at("output").error(
            tr('"{key}" is missing', key="output.formula"), tr("give it, or name a library circuit in device.circuit")
        )
    circuit = root.at("device", "circuit")
    used = [name for name in re.findall(formulas.NAME, library["formula"]) if name not in ("pi", *FUNCTIONS)]
    if lacking := [name for name in used if not names.find(name, known)]:
        message = tr_later("this circuit's formula, {formula}, needs the parameters {names}")
        raise circuit.error(
            tr(message, formula=library["formula"], names=", ".join(dict.fromkeys(lacking))),
            tr("add them, or give output.formula"),
        )
    return formulas.parse(library["formula"], known)


def read(
    root: Node,
    given: OutputKeys,
    library: dict[str, str],
    device: Device,
    parameters: Sequence[Primary],
    needs_tolerance: bool,
) -> Output:
    node, nominal = root.at("output"), device.nominal
    if not variables(device.formula):
        raise node.at("formula").error(tr("the formula uses none of the parameters"))
    if not all(
        math.isfinite(value) and abs(value) < limits.MAGNITUDE for value in (nominal, device.output(device.means))
    ):
        hint = tr(
            "look for a division by zero, or a root or logarithm of a negative number; values are in Ом, Ф, В and so on"
        )
        raise node.at("formula").error(tr("the formula is undefined or too large at the nominal values"), hint)
    if given.symbol and names.fold(given.symbol) != names.fold(library.get("symbol", "")):
        library = {}  # another output of the same circuit
    unit = library.get("unit", "") if given.unit is None else given.unit
    name, title = given.symbol or library.get("symbol", "y"), given.title or library.get("name", "")
    used = {p.unit for p in parameters if p.name in variables(device.formula)}
    prefix = units.parse(numerals.signs(node.at("unit").text())).scale if given.unit else 1.0
    if prefix != 1 and not any(used):
        message = tr("no parameter has a unit, so the formula's value is taken in {unit}", unit=unit)
        node.at("unit").warn(message, tr("give the parameters their units"))
    if not (tolerance := given.tolerance):
        if needs_tolerance:
            raise node.error(
                tr('"{key}" is missing', key="output.tolerance"),
                tr("write it like {example}", example="tolerance: ±5 %"),
            )
        return Output(name, title, unit, nominal, None, None)
    place = node.at("tolerance")
    if not tolerance.unit and any(used):  # a bare number is in the unit as the spec writes it
        tolerance = replace(tolerance, low=tolerance.low * prefix, high=tolerance.high * prefix)
    if isinstance(tolerance, Bounds) and tolerance.relative and unit != units.PERCENT:
        tolerance = _either_way(place, tolerance)
    elif tolerance.relative and unit == units.PERCENT and not isinstance(tolerance, Bounds):
        place.warn(tr("this is taken as a share of the nominal"), tr("for percentage points, leave out the % sign"))
    if given.unit is None and not tolerance.relative and (given.formula or not library):
        is_gain = tolerance.unit == units.DECIBEL and not _is_level(formula_text(root), used)
        unit = unit or ("" if is_gain else tolerance.unit)
    if tolerance.unit == units.DECIBEL and unit in ("", "В", "А", "Вт"):
        decade = 10 if unit == "Вт" or (not unit and "мощност" in title.lower()) else 20
        return _in_decibels(place, Output(name, title, unit, nominal, tolerance, None, decade), tolerance)
    target = tolerance.target if isinstance(tolerance, Bounds) and tolerance.unit == unit else None
    return Output(name, title, unit, nominal, *_limits(place, tolerance, nominal, unit), target=target)


def _either_way(node: Node, bounds: Bounds) -> Tolerance:
    """«Не более 2 %» of an output that is not in percent limits its deviation."""
    if math.isfinite(bounds.low) or bounds.high <= 0 or "+" in node.text():
        message = tr("this limit is in percent, but the output is not")
        raise node.error(message, tr("give it in the output's unit, or write deviations like -2…+5 %"))
    return Tolerance(-bounds.high, bounds.high, units.PERCENT)


def formula_text(root: Node) -> str:
    """As the spec writes the output's formula and the named ones; empty for the library's formula."""
    named = root.at("formulas")
    entries = named.mapping().values() if named is not root and isinstance(named.value, dict) else ()
    texts = [root.at("output", "formula").value, *(entry.at("formula").value for entry in entries)]
    return " ".join(text for text in texts if isinstance(text, str))


def _is_level(formula: str, used: set[str]) -> bool:
    """Whether a formula gives decibels itself: it takes a logarithm, or adds levels up."""
    return bool(re.search(r"\b(?:lg|log10)\b", formula)) or (units.DECIBEL in used and not raises_ten(formula))


def raises_ten(formula: str) -> bool:
    return bool(re.search(r"10\s*(?:\^|\*\*)\s*\(|exp", formula))


def _in_decibels(node: Node, output: Output, tolerance: Tolerance) -> Output:
    """Decibels of an output that is not in decibels are a factor or, for a plain gain, the limits of its level."""
    if not output.nominal:
        raise node.error(
            tr("the nominal output is zero, so decibels of it mean nothing"), tr("give the tolerance in units")
        )
    if any(MOST_DECIBELS < abs(edge) < math.inf for edge in (tolerance.low, tolerance.high)):
        raise node.error(tr("this is more than {most} дБ", most=MOST_DECIBELS))
    level = 0.0 if output.unit else output.decade * math.log10(abs(output.nominal))
    deviations, field = _limits(node, tolerance, level, units.DECIBEL)
    factors = (10 ** ((edge - level) / output.decade) or -math.inf for edge in (field.low, field.high))
    edges = sorted(output.nominal * factor for factor in factors)
    return replace(output, tolerance=deviations, limits=Limits(*edges), levels=None if deviations else field)


def _limits(node: Node, tolerance: Tolerance, nominal: float, unit: str) -> tuple[Tolerance | None, Limits]:
    """A range that holds zero gives deviations, unless it starts there and holds the nominal too."""
    relative = tolerance.relative and not isinstance(tolerance, Bounds)
    if tolerance.high - tolerance.low <= 1e-12 * (100 if relative else abs(nominal)):
        raise node.error(tr("the tolerance has no width"))
    if relative and not nominal:
        raise node.error(
            tr("the nominal output is zero, so a percentage of it means nothing"), tr("give the tolerance in units")
        )
    if not tolerance.relative and tolerance.unit and not unit:
        raise node.error(tr("the tolerance is in {given}, but the output has no unit", given=tolerance.unit))
    if not tolerance.relative and tolerance.unit not in ("", unit):
        raise node.error(
            tr("the tolerance is in {given}, but the output is in {unit}", given=tolerance.unit, unit=unit)
        )
    given, text = Limits(tolerance.low, tolerance.high), node.text()
    if isinstance(tolerance, Bounds) or not (relative or given.covers(0)):
        return None, given
    from_zero = not relative and not given.low and "+" not in text
    if relative or given.is_symmetric or not (given.covers(nominal) and nominal):
        if from_zero and 0 < nominal < 2 * given.high:
            node.warn(tr("this is taken as deviations from the nominal"), tr("for a limit, start it with не более"))
        return tolerance, Limits(*tolerance.about(nominal))
    if from_zero:
        return None, given
    message = tr('"{text}" may be limits or deviations', text=text)
    raise node.error(message, tr("check the formula, or give the tolerance in percent"))
