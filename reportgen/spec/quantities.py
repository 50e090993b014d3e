"""Readers for single quantities: numbers, times, rates, temperatures and probabilities."""

import re
from dataclasses import dataclass

from reportgen.messages import tr
from reportgen.spec import limits, numerals, units
from reportgen.spec.nodes import Node, Reader, TextError
from reportgen.spec.numerals import NUMBER, UNSIGNED

HOUR = 3600.0
_MARKING = re.compile(r"(\d+(?:\.\d+)?) ?([RrEЕкКkKМMmмnнНpпПuμ]|мк)(\d*)")


@dataclass(frozen=True)
class Quantity:
    """A value in the unprefixed `unit`."""

    value: float
    unit: str


def split(text: str, source: str, example: str) -> tuple[float, str]:
    """The number that starts a normalised text, and what follows it."""
    match = re.fullmatch(rf"({NUMBER}) ?((?:1 ?/|[^\d.,…±+*^-])[^…±]*)?", re.sub(r"(?<=\d) 1 ?/", " /", text))
    if not match:
        raise TextError(
            tr('"{text}" is not a number with a unit', text=source), tr("write it like {example}", example=example)
        )
    return numerals.value(match[1]), match[2] or ""


def measured(text: str, source: str, unit: str | None = None) -> Quantity:
    """A normalised text as a quantity. With `unit`, a bare number or a marking code such as 4к7 takes it."""
    code = _MARKING.fullmatch(text)
    if code and not (code[3] and "." in code[1]) and (unit in ("Ом", "Ф", "Гн") or code[3] or code[2] not in "мm"):
        scale = units.prefix(code[2].lower() if code[2] in "НП" else code[2]) or 1.0
        if unit == "Ф" and scale > 1e-6:
            raise TextError(tr('"{text}" is not a clear capacitance', text=source), tr("write it like 4,7 мкФ or 4n7"))
        return Quantity(
            numerals.scaled(numerals.value(f"{code[1]}.{code[3]}" if code[3] else code[1]), scale), unit or ""
        )
    number, rest = split(text, source, f"4,7 {unit}" if unit else "4,7 кОм")
    found = units.parse(rest)
    if unit is not None and found.base not in ("", unit):
        raise TextError(
            tr('"{text}" has the wrong kind of unit', text=source),
            tr("give it in {unit}", unit=unit) if unit else tr("give a plain number"),
        )
    return Quantity(numerals.scaled(number, found.scale), found.base or unit or "")


def quantity(unit: str | None = None) -> Reader[Quantity]:
    """A reader of a number with any unit, or with a unit of the given kind."""
    return lambda node: node.parse(lambda text: measured(numerals.normalise(text), text, unit))


def number(node: Node) -> float:
    return node.parse(numerals.parse)


def positive(node: Node) -> float:
    return above_zero(node, number(node))


def above_zero(node: Node, value: float) -> float:
    if value <= 0:
        raise node.error(tr('"{text}" must be above zero', text=node.text()))
    return value


def between(low: float, high: float) -> Reader[float]:
    def read(node: Node) -> float:
        if not low <= (value := number(node)) <= high:
            raise node.error(tr('"{text}" must be from {low:g} to {high:g}', text=node.text(), low=low, high=high))
        return value

    return read


def integer(low: int, high: int) -> Reader[int]:
    def read(node: Node) -> int:
        value = node.parse(lambda text: numerals.parse(re.sub(r"\s*шт\.?$", "", _unambiguous(text))))
        if value != int(value) or not low <= value <= high:
            raise node.error(
                tr('"{text}" must be a whole number from {low} to {high:,}', text=node.text(), low=low, high=high)
            )
        return int(value)

    return read


def _unambiguous(text: str) -> str:
    if match := re.match(r"[1-9]\d{0,2}[.,]000(?!\d)", text):
        whole = re.sub(r"\D", "", match[0])
        raise TextError(
            tr('"{text}" may mean {whole} or {fraction}', text=text, whole=whole, fraction=whole[:-3]),
            tr("write the number without a comma or a point"),
        )
    return text


def parse_hours(text: str) -> float:
    """10000 ч, or 10 мин 50 с. A bare number is in hours."""
    normal = numerals.normalise(_unambiguous(text))
    if re.fullmatch(NUMBER, normal):
        return numerals.value(normal)
    parts = re.findall(rf"({UNSIGNED}) ?([^\d]+)", normal)
    if not parts or "".join(a + b for a, b in parts).replace(" ", "") != normal.replace(" ", ""):
        raise TextError(tr('"{text}" is not a time', text=text), tr("write it like 10000 ч or 10 мин 50 с"))
    found = [(numerals.value(numeral), units.parse(word)) for numeral, word in parts]
    if any(unit.base != units.SECOND for _, unit in found):
        raise TextError(tr('"{text}" has the wrong kind of unit for a time', text=text), tr("use ч, мин or с"))
    return sum(numerals.scaled(count, unit.scale) for count, unit in found) / HOUR


def hours(node: Node) -> float:
    """A time above zero, in hours."""
    return above_zero(node, node.parse(parse_hours))


def parse_rate(text: str) -> float:
    """2e-5 1/ч, 4 в час, 0,5 мин⁻¹. A bare number is per hour."""
    normal = re.sub(r" (?:заяв\w+ ?|отказ\w* ?)?(?:в |/)", " /", numerals.normalise(text))
    count, rest = split(normal, text, "2e-5 1/ч")
    if not rest:
        return count
    if rest.upper() == "FIT":
        return numerals.scaled(count, 1e-9)
    unit = units.parse(rest)
    if unit.base != f"1/{units.SECOND}":
        raise TextError(tr('"{text}" has the wrong kind of unit for a rate', text=text), tr("write it like 2e-5 1/ч"))
    return numerals.scaled(count, unit.scale * HOUR)


def rate(node: Node) -> float:
    """A rate above zero, per hour."""
    return above_zero(node, node.parse(parse_rate))


def probability(node: Node) -> float:
    """0,95 or 95 %, strictly between 0 and 1. A bare number of 50 or more is in percent."""
    found = quantity()(node)
    if found.unit not in ("", units.PERCENT):
        raise node.error(tr('"{text}" has the wrong kind of unit', text=node.text()), tr("write it like 0,95 or 95 %"))
    share = numerals.scaled(found.value, 0.01) if found.unit or found.value >= 50 else found.value
    if not 0 < share < 1:
        raise node.error(tr('"{text}" must lie between 0 and 1', text=node.text()), tr("write it like 0,95 or 95 %"))
    return share


def parse_degrees(text: str, source: str) -> float:
    degrees = measured(re.sub(r"(?<=\d) ?[CС]$", " °C", text), source, units.DEGREE).value
    if not -273 <= degrees <= 1000:
        raise TextError(tr('"{text}" must be from -273 to 1000 °C', text=source))
    return degrees


def temperature(node: Node) -> float:
    return node.parse(lambda text: parse_degrees(numerals.normalise(text), text))


def ends(text: str) -> tuple[str, str] | None:
    """The two ends of a normalised range; the first takes the unit of the second if it has none."""
    match = re.fullmatch(r"([^…]+)…([^…]+)", text) or re.fullmatch(rf"({NUMBER}(?<![e^])[^\d+-]*?) ?-(\+?\d.*)", text)
    if not match:
        return None
    first, second = match[1].strip(), match[2].strip()
    if re.fullmatch(NUMBER, first) and (tail := re.fullmatch(rf"{NUMBER}( ?[^\d]+)", second)):
        first += tail[1]
    return first, second


def _range(node: Node, example: str) -> tuple[str, str]:
    text = numerals.normalise(node.text(limits.QUANTITY_LENGTH))
    if bracketed := re.fullmatch(r"\((.*)\)(.*)", text):
        text = bracketed[1] + bracketed[2]
    pair = ends(text) or (text.startswith("±") and ("-" + text[1:], text[1:]))
    if not pair:
        raise node.error(
            tr('"{text}" is not a range', text=node.text()), tr("write it like {example}", example=example)
        )
    return pair


def _ascending(node: Node, low: float, high: float) -> tuple[float, float]:
    if low >= high:
        raise node.error(tr('"{text}" must go from the lower value to the higher', text=node.text()))
    return low, high


def temperature_range(node: Node) -> tuple[float, float]:
    low, high = _range(node, "-10…+50 °C")
    return _ascending(node, *node.parse(lambda text: (parse_degrees(low, text), parse_degrees(high, text))))


def hours_range(node: Node) -> tuple[float, float]:
    low, high = _range(node, "10…20 мин")
    return _ascending(node, *node.parse(lambda _: (parse_hours(low), parse_hours(high))))


def quantity_range(node: Node) -> tuple[Quantity, Quantity]:
    first, second = _range(node, "5…40")
    high = node.parse(lambda text: measured(second, text))
    low = node.parse(lambda text: measured(first, text, high.unit))
    _ascending(node, low.value, high.value)
    return low, high
