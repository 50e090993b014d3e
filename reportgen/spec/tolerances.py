"""Readers for quantities with a scatter: toleranced values, tolerances and drifts."""

import math
import re
from dataclasses import dataclass
from typing import Literal

from reportgen.messages import tr
from reportgen.spec import numerals, quantities, units
from reportgen.spec.nodes import Node, Reader, TextError
from reportgen.spec.numerals import NUMBER, UNSIGNED

_AT_LEAST = re.compile("не ?менее|не ?меньше|не ?ниже|>=|≥|>|min|at least")
_AT_MOST = re.compile("не ?более|не ?больше|не ?выше|<=|≤|<|max|at most")
_PER_SQUARE = re.compile(r"(?<=Ом) ?/ ?(?:□|квадрат|кв\b\.?)")  # a film's square has no dimension


@dataclass(frozen=True)
class Tolerance:
    """Deviations or limits: in percent if `unit` is "%", else in that unprefixed unit."""

    low: float
    high: float
    unit: str

    @property
    def relative(self) -> bool:
        return self.unit == units.PERCENT

    def about(self, nominal: float) -> tuple[float, float]:
        """The field about a nominal value."""
        if not self.relative:
            return nominal + self.low, nominal + self.high
        first, second = nominal * (1 + self.low / 100), nominal * (1 + self.high / 100)
        return min(first, second), max(first, second)


@dataclass(frozen=True)
class Value:
    """A value as an assignment prints it. For "range" the tolerance is the half-width about the middle."""

    form: Literal["exact", "tolerance", "range", "min", "max"]
    number: float
    unit: str
    tolerance: Tolerance | None = None


@dataclass(frozen=True)
class Bounds(Tolerance):
    """Limits themselves, never deviations: one of them infinite, or both about a `target`."""

    target: Value | None = None


@dataclass(frozen=True)
class Drift:
    """Limits in percent per degree or per hour. `period` is the time over which the whole change was given.

    With a `unit` they are in that unit instead, until `in_percent` gives a drift that remembers them as `absolute`.
    """

    low: float
    high: float
    period: float | None = None
    unit: str = ""
    absolute: "Drift | None" = None

    def in_percent(self, value: float) -> "Drift":
        if not self.unit:
            return self
        low, high = sorted((100 * self.low / value, 100 * self.high / value))
        return Drift(low + 0.0, high + 0.0, self.period, absolute=self)


def _deviations(text: str) -> tuple[float, float, str] | None:
    """±a, a…b, (a…b)*10^k or +b/-a at the start of a normalised text, and the rest of it."""
    text = re.sub(r"(?<=\d) ?%(?=…| ?/? ?[+-]\d)", "", text)
    if match := re.fullmatch(r"(±?)\(([^()]*)\)(?:\*(10\^[+-]?\d+))?(.*)", text):
        inner = _deviations(match[1] + match[2])
        scale = numerals.value(match[3] or "1")
        return inner and (numerals.scaled(inner[0], scale), numerals.scaled(inner[1], scale), inner[2] + match[4])
    if match := re.fullmatch(rf"±({UNSIGNED})(.*)", text):
        return -numerals.value(match[1]), numerals.value(match[1]), match[2]
    if match := re.fullmatch(rf"({NUMBER})(?:…| ?/? ?(?=[+-]))({NUMBER})(.*)", text):
        first, second = numerals.value(match[1]), numerals.value(match[2])
        if "…" in text or match[1][0] in "+-":
            return min(first, second), max(first, second), match[3]
    return None


def parse_tolerance(text: str, source: str = "") -> Tolerance:
    normal, source = numerals.normalise(_PER_SQUARE.sub("", text)), source or text
    if re.fullmatch(rf"{UNSIGNED} ?%", normal):
        normal = "±" + normal
    found = _deviations(normal)
    if (not found or "…" in found[2]) and (pair := quantities.ends(normal)):
        high = quantities.measured(pair[1], source)
        low = quantities.measured(pair[0], source, high.unit)
        return Tolerance(min(low.value, high.value), max(low.value, high.value), high.unit)
    if not found:
        raise TextError(tr('"{text}" is not a tolerance', text=source), tr("write it like ±5 % or -5…+15 %"))
    unit = units.parse(found[2])
    return Tolerance(numerals.scaled(found[0], unit.scale), numerals.scaled(found[1], unit.scale), unit.base)


def tolerance(node: Node) -> Tolerance:
    return node.parse(parse_tolerance)


def parse_value(source: str, unit: str | None = None) -> Value:
    text = numerals.normalise(_PER_SQUARE.sub("", source))
    if bound := re.fullmatch(rf"(?:({_AT_LEAST.pattern})|{_AT_MOST.pattern}) ?(.+)", text, re.IGNORECASE):
        found = quantities.measured(bound[2], source, unit)
        if found.value <= 0:
            raise TextError(
                tr('"{text}" needs a limit above zero', text=source), tr("give a range instead, like -5…-3 В")
            )
        return Value("min" if bound[1] else "max", found.value, found.unit)
    if bracketed := re.fullmatch(r"\(([^()]*)\)(.*)", text):
        text = bracketed[1] + bracketed[2]
    text = re.sub(r" ?\((.*)\)$", r" \1", text)
    if text.endswith("±"):
        raise TextError(
            tr('"{text}" has no tolerance after ±', text=source),
            tr("write it like {example}", example=source.rstrip() + "10 %"),
        )
    parts = re.fullmatch(r"([^±]+?),? ?(±.*)", text) or re.fullmatch(
        rf"([^…]+?),?(?: |(?<![\de^,]))([+-]?{UNSIGNED} ?%?(?:…| ?/? ?(?=[+-])){NUMBER}[^…]*|{UNSIGNED} ?%)", text
    )
    if parts and re.search(r"\d", parts[1]) and re.match(r"[±+-]|0…|.*%", parts[2]) and parts[1][-1] not in ".+-":
        return _toleranced(parts[1], parts[2], source, unit)
    if pair := quantities.ends(text):
        high = quantities.measured(pair[1], source, unit)
        low = quantities.measured(pair[0], source, high.unit)
        if low.value >= high.value:
            raise TextError(tr('"{text}" must go from the lower value to the higher', text=source))
        half = (high.value - low.value) / 2
        return Value("range", low.value + half, high.unit, Tolerance(-half, half, high.unit))
    found = quantities.measured(text, source, unit)
    return Value("exact", found.value, found.unit)


def parse_limits(source: str) -> Tolerance:
    """A tolerance, a single limit, or a target with its tolerance."""
    pattern = rf"(?:({_AT_LEAST.pattern})|{_AT_MOST.pattern}) ?(.+)"
    if bound := re.fullmatch(pattern, numerals.normalise(source), re.IGNORECASE):
        if bound[2].startswith("±") and not bound[1]:
            return parse_tolerance(bound[2], source)
        found = quantities.measured(bound[2], source, None)
        return Bounds(found.value, math.inf, found.unit) if bound[1] else Bounds(-math.inf, found.value, found.unit)
    try:
        return parse_tolerance(source)
    except TextError:
        if not re.match(r"\(?[+-]?\d.*(?:±|[ (][+-]\d)", numerals.normalise(source)):
            raise
        target = parse_value(source)
        if not target.tolerance:
            raise
    return Bounds(*target.tolerance.about(target.number), target.unit, target)


def _toleranced(nominal: str, deviation: str, source: str, unit: str | None) -> Value:
    spread = parse_tolerance(deviation, source)
    if not spread.relative and re.fullmatch(NUMBER, nominal):
        nominal += re.sub(r"^.*\d", "", deviation)  # 15 ±0,5 мВ: the unit is that of both
    found = quantities.measured(nominal, source, unit)
    if spread.relative:
        if spread.low <= -100:
            raise TextError(tr('"{text}" has a tolerance of 100 % or more downwards', text=source))
    elif spread.unit != found.unit and (spread.unit or not re.fullmatch(NUMBER, nominal)):
        hint = (
            tr("end the tolerance with % or with {unit}", unit=found.unit)
            if found.unit
            else tr("end the tolerance with %")
        )
        raise TextError(tr('the tolerance in "{text}" has no unit, or one of the wrong kind', text=source), hint)
    return Value("tolerance", found.value, found.unit, spread)


def value(unit: str | None = None) -> Reader[Value]:
    """A reader of a value with any unit, or with a unit of the given kind."""
    return lambda node: node.parse(lambda text: parse_value(text, unit))


def _about_centre(text: str) -> tuple[float, float, str] | None:
    """a ±b or (a ±b)*10^k at the start of a normalised text, and the rest of it."""
    pair = rf"({NUMBER}) ?± ?({UNSIGNED})"
    match = re.fullmatch(rf"\({pair}\)(?:\*(10\^[+-]?\d+))?(.*)", text) or re.fullmatch(rf"{pair}()(.*)", text)
    if not match:
        return None
    centre, half, scale = (numerals.value(part or "1") for part in match.groups()[:3])
    low, high = (numerals.scaled(float(f"{edge:.12g}"), scale) for edge in (centre - half, centre + half))
    return low, high, match[4]


def _drift(source: str, example: str) -> tuple[float, float, str, str]:
    """The limits, the text that says per what, and their unit unless it is the percent."""
    text = re.sub(
        rf"^(?:{_AT_MOST.pattern})(?: чем)?(?: на)? ?(?=(-?))",
        lambda m: "0…" if m[1] else "±",
        numerals.normalise(source),
    )
    text = text.replace("±±", "±")
    found = _about_centre(text) or _deviations(text)
    if not found and (single := re.fullmatch(rf"({NUMBER})(.*)", text)):
        if single[1][0] not in "+-" and numerals.value(single[1]):
            raise TextError(
                tr('"{text}" may be a limit or an exact value', text=source),
                tr("start it with ± for a limit, or + for a value"),
            )
        found = numerals.value(single[1]), numerals.value(single[1]), single[2]
    if found and found[:2] == (0, 0) and not found[2].strip():
        return 0.0, 0.0, "", ""
    own = found and re.fullmatch(r" ?([^\W\d]+|°C) ?(?:/|(?<= )(?:за|на|в течение|per) ) ?(.+)", found[2])
    if found and own and (unit := units.parse(own[1])).base not in ("", units.PERCENT):
        return numerals.scaled(found[0], unit.scale), numerals.scaled(found[1], unit.scale), own[2], unit.base
    rest = found and re.fullmatch(r" ?(%|ppm|млн\^-1)? ?\*?(?:1? ?/|(?:за|на|в течение|в|per) )? ?(.+)", found[2], re.I)
    if not found or not rest or not (rest[1] or re.search(r"1 ?/|\^-1", found[2])) or rest[2] == "%":
        raise TextError(
            tr('"{text}" is not a drift with its unit', text=source), tr("write it like {example}", example=example)
        )
    scale = units.parse(rest[1]).scale if rest[1] else 100.0
    return numerals.scaled(found[0], scale), numerals.scaled(found[1], scale), rest[2].removesuffix("^-1"), ""


def parse_temperature_drift(source: str) -> Drift:
    low, high, per, unit = _drift(source, "±7e-2 %/°C")
    per = re.sub(r"^1 ?", "", per)
    if per not in ("", "C", "С", "K", "К") and units.parse(per).base != units.DEGREE:
        raise TextError(
            tr('"{text}" has the wrong kind of unit', text=source), tr("a temperature coefficient is in %/°C")
        )
    return Drift(low, high, unit=unit)


def parse_ageing(source: str) -> Drift:
    low, high, per, unit = _drift(source, tr("±5e-4 %/ч or ±10 % за 25000 ч"))
    counted = per[:1].isdigit()
    try:
        period = quantities.parse_hours(per if counted else f"1 {per}")
    except TextError:
        raise TextError(
            tr('"{text}" has the wrong kind of unit', text=source), tr("ageing is in %/ч, or like ±10 % за 25000 ч")
        ) from None
    if period <= 0:
        raise TextError(tr('the time in "{text}" must be above zero', text=source))
    return Drift(low / period, high / period, period if period != 1 else None, unit)


def temperature_drift(node: Node) -> Drift:
    return node.parse(parse_temperature_drift)


def ageing(node: Node) -> Drift:
    return node.parse(parse_ageing)
