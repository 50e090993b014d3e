"""The digits that the family's figures are printed with. One too small or too large for them is given as a bound."""

from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked


def _beyond(side: str, bound: float, unit: str = "") -> Marked:
    return Marked(f"{resources.words('tolerance')['beyond'][side]} {numbers.exact(bound)} {unit}".rstrip())


def with_error(value: float, error: float, scale: numbers.Scale) -> Marked:
    shown, margin = (numbers.to_error(scale(number), scale(error)) for number in (value, error))
    return Marked(f"{shown} ± {margin}") if error > abs(value) * 1e-9 else shown


def share(part: float) -> Marked:
    return _beyond("below", 1, "%") if part < 0.005 else numbers.with_unit(numbers.fixed(100 * part), "%")


def share_cell(part: float) -> Marked:
    return _beyond("below", 0.1) if 0 < abs(part) < 0.001 else numbers.fixed(100 * part, 1)


def probability(value: float, decimals: int, rare: float = 0.0001) -> Marked:
    if value > 1 - rare:
        return _beyond("above", 1 - rare)
    return _beyond("below", 0.0001) if value < 0.0001 else numbers.probability(value, decimals)


def margin(value: float, required: float, decimals: int) -> float:
    """From the estimate as it is printed, so that a reader's subtraction agrees."""
    return round(abs(float(numbers.fixed(value, decimals).replace(",", ".")) - required), decimals)


def rough(percent: float) -> Marked:
    return numbers.percent(abs(percent), 1 if abs(percent) < 9.5 else 2)


def load(value: float) -> Marked:
    return numbers.sig(value, 3) if value >= 10 else numbers.fixed(value, 2 if abs(value - 1) >= 0.005 else 4)
