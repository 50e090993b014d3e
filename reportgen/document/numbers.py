"""Numbers in Russian typography. The results stand as they are both in text and inside formulas."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from reportgen.document.markup import Marked, literal

NBSP, MINUS = "\xa0", "−"
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_PREFIXES = {-12: "п", -9: "н", -6: "мк", -3: "м", 0: "", 3: "к", 6: "М", 9: "Г"}
_PREFIXED = {"Ом", "Ф", "Гн", "В", "А", "Вт", "Гц", "См", "с", "м"}
_CONTEXT = Context(prec=400, rounding=ROUND_HALF_UP)


def _rounded(value: float, decimals: int) -> Decimal:
    """Half up, on the decimal digits that a reader would see."""
    if not math.isfinite(value):
        raise ValueError(f"{value} cannot be printed in a note")
    return Decimal(f"{value:.15g}").quantize(Decimal(1).scaleb(-decimals), context=_CONTEXT)


def _exponent(value: float) -> int:
    return Decimal(f"{value:.15g}").adjusted() if value else 0


def fixed(value: float, decimals: int = 0) -> Marked:
    """With this many decimals; a negative number of them rounds to tens, hundreds and so on."""
    rounded = _rounded(value, decimals)
    whole, comma, fraction = f"{rounded.copy_abs():f}".partition(".")
    if len(whole) > 4:
        whole = f"{int(whole):,}".replace(",", NBSP)
    return Marked((MINUS if rounded < 0 else "") + whole + ("," if comma else "") + fraction)


def power_of_ten(exponent: int) -> Marked:
    return Marked("10" + str(exponent).translate(_SUPERSCRIPTS))


def sig(value: float, digits: int = 3) -> Marked:
    """With this many significant digits, trailing zeros included."""
    if not value:
        return Marked("0")
    exponent = _rounded(value, digits - 1 - _exponent(value)).adjusted()
    if -3 <= exponent < 7:
        return fixed(value, digits - 1 - exponent)
    return Marked(f"{fixed(value / 10.0**exponent, digits - 1)}·{power_of_ten(exponent)}")


def num(value: float, digits: int = 4) -> Marked:
    """With up to this many significant digits. An `int` keeps all of its digits."""
    if isinstance(value, int):
        return fixed(value)
    mantissa, dot, power = sig(value, digits).partition("·")
    return Marked((mantissa.rstrip("0").rstrip(",") if "," in mantissa else mantissa) + dot + power)


def exact(value: float) -> Marked:
    """A datum, with all the digits that it was given."""
    return num(value, 10)


def signed(value: float, digits: int = 4) -> Marked:
    return Marked(("+" if value > 0 else "") + num(value, digits))


def operand(text: str) -> Marked:
    """A printed number as a term of a formula: in brackets if it is negative."""
    return Marked(f"({text})" if text.startswith(MINUS) else text)


def squared(value: float) -> Marked:
    """The square of a datum, written out for a formula."""
    text = exact(value)
    return Marked(f"({text})^2" if value < 0 or "·" in text else f"{text}^2")


def decimals_for(error: float) -> int:
    """The decimals that an error allows: two of its digits if it starts with 1 or 2, else one."""
    exponent = _exponent(error)
    return -exponent + (error < 3 * 10.0**exponent)


def to_error(value: float, error: float) -> Marked:
    """With no more digits than the error allows."""
    if error <= abs(value) * 1e-9:
        return num(value, 6)
    decimals = decimals_for(error)
    rounded = _rounded(value, decimals)
    if not rounded and decimals > 6:
        return Marked("0")
    if rounded and not -5 <= (exponent := rounded.adjusted()) < 7:
        return Marked(f"{fixed(value / 10.0**exponent, decimals + exponent)}·{power_of_ten(exponent)}")
    return fixed(value, decimals)


def probability(value: float, decimals: int = 3) -> Marked:
    """With as many more decimals as it takes not to round to 0 or 1."""
    rare = min(value, 1 - value)
    if rare <= 0:
        return num(value)
    if value < 1e-4:
        return sig(value, 2)
    return fixed(value, min(max(decimals, 1 - _exponent(rare)), 15))


def probabilities(low: float, high: float, decimals: int) -> Marked:
    """An interval whose ends have the same decimals, the fewest at which neither rounds to 0 or 1."""
    rare = [min(end, 1 - end) for end in (low, high) if 0 < end < 1]
    if 0 < low < 1e-4:
        return Marked(f"{probability(low, decimals)}…{probability(high, decimals)}")
    decimals = min(max([decimals, *(-_exponent(value) for value in rare)]), 15)
    return Marked("…".join(fixed(end, decimals) if 0 < end < 1 else num(end) for end in (low, high)))


def with_unit(number: str, unit: str) -> Marked:
    return Marked(f"{number}{NBSP}{literal(unit)}" if unit else number)


def in_percent(share: float) -> float:
    return 100 * share


def percent(value: float, digits: int = 3) -> Marked:
    """A value that is already in percent."""
    return with_unit(num(float(value), digits), "%")


def share(value: float, *, at_most: bool = False) -> Marked:
    """A share of a whole in percent, never rounded to 0 or 100; or its upper bound."""
    if at_most and value >= 0.001:
        return Marked(f"менее {percent(100 * value, 2)}")
    if value < 0.001 or 0.999 < value < 1:
        return Marked("менее 0,1 %" if value < 0.5 else "более 99,9 %")
    return percent(100 * value, 3 if value > 0.99 else 2)


@dataclass(frozen=True)
class Scale:
    """A prefixed unit in which a whole column or axis is given."""

    factor: float
    unit: str

    def __call__(self, value: float) -> float:
        return value / self.factor

    @property
    def suffix(self) -> Marked:
        """What follows a heading: «, кОм», or nothing."""
        return Marked(f", {literal(self.unit)}" if self.unit else "")

    def quantity(self, value: float, digits: int = 4) -> Marked:
        return with_unit(num(self(value), digits), self.unit)


def scale(value: float, unit: str) -> Scale:
    """The prefix that suits a value of this size."""
    if unit not in _PREFIXED or not value:
        return Scale(1.0, unit)
    power = min(max(_exponent(float(f"{value:.4g}")) // 3 * 3, -12), 0 if unit in ("с", "м") else 9)
    if unit == "Ф" and abs(value) >= 1e-7:
        power = -6  # capacitances are named in microfarads from 0,1 upwards
    if unit in ("В", "Вт") and 0.1 <= abs(value) < 1:
        power = 0
    return Scale(10.0**power, _PREFIXES[power] + unit)


def si(value: float, unit: str, digits: int = 4) -> Marked:
    """3000 Ом as 3 кОм."""
    return scale(value, unit).quantity(value, digits)


def span(low: float, high: float, digits: int = 4) -> Marked:
    """±5, or −5…+15."""
    if high and math.isclose(-low, high, rel_tol=1e-9):
        return Marked("±" + num(high, digits))
    return signed(low, digits) if low == high else Marked(f"{signed(low, digits)}…{signed(high, digits)}")


def plural(count: float, one: str, few: str, many: str) -> Marked:
    """The form of a noun after this number: 1 час, 2 часа, 5 часов, 1,5 часа."""
    tens, last = divmod(int(abs(count)) % 100, 10)
    if count != int(count):
        return literal(few)
    return literal(many if tens == 1 or not 1 <= last <= 4 else one if last == 1 else few)


def counted(count: float, one: str, few: str, many: str) -> Marked:
    return Marked(f"{exact(count)}{NBSP}{plural(count, one, few, many)}")


def series(items: Iterable[object], last: str = "и") -> Marked:
    """а, б и в."""
    *head, tail = [literal(item) for item in items]
    return Marked(f"{', '.join(head)} {last} {tail}" if head else tail)
