"""Probabilities among a device's figures. They multiply, so they are held as whole losses, -ln P, which add up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar

from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.messages import figures, tr
from reportgen.spec import names
from reportgen.spec.nodes import Faults
from reportgen.topics.shared.optimization.amounts import Amount, Column, Resource, mentions, title

_SCALE = 1e13
_DECIMALS = 9
_LEAST = Decimal("0.01")


def _logarithm(number: int) -> int:
    """A sum over the small factors, so that equal products have equal sums and 0,9 · 0,9 meets a limit of 0,81."""
    total = 0
    for factor in range(2, 1000):
        while number % factor == 0:
            number, total = number // factor, total + round(math.log(factor) * _SCALE)
        if factor * factor > number:
            break
    return total + round(math.log(number) * _SCALE)


def _loss(success: Decimal) -> int:
    above, below = success.as_integer_ratio()
    return _logarithm(below) - _logarithm(above)


@dataclass(frozen=True)
class Chance(Resource):
    """A probability of success, or with the `sign` 1 of failure. It is shown to `decimals` places."""

    multiplies: ClassVar[bool] = True

    @property
    def scale(self) -> float:
        return _SCALE

    def success(self, whole: float) -> float:
        return math.exp(-whole / _SCALE)

    def value(self, whole: float) -> float:
        return self.success(whole) if self.more_is_better else 1 - self.success(whole)

    def json(self, whole: int) -> float:
        return float(f"{self.value(whole):.11g}") if self.more_is_better else round(self.value(whole), 11)

    def _rounded(self, whole: float) -> float:
        value = self.value(whole)
        return float(f"{value:.5g}") if self.more_is_better and value < 0.001 else round(value, self.decimals)

    def number(self, whole: float) -> Marked:
        return numbers.num(self._rounded(whole), 15)

    def cell(self, whole: float) -> Marked:
        return self.number(whole)

    def plain(self, whole: int) -> str:
        return figures("{value:.12g}", value=self._rounded(whole))

    def apart(self, first: int, second: int) -> float:
        return -self.success(min(first, second)) * math.expm1(-abs(first - second) / _SCALE)

    def difference(self, value: float) -> Marked:
        return numbers.num(value, 3)

    def eased(self, limit: int, span: int, tenths: int) -> int:
        """By so many tenths of the allowed failure, or of the success if that is the rarer."""
        success = round(Decimal(self.success(limit)), _DECIMALS)
        step = round(Decimal(f"{min(success, 1 - success) * tenths / 10:.2g}"), self.decimals)
        return _loss(success - max(step, Decimal(1).scaleb(-self.decimals)))


def sign_of(key: str, entries: Sequence[Amount]) -> int | None:
    """-1 for a probability of success and 1 for one of failure, by its name and values; None for what adds up."""
    words, bare = resources.words("shared/optimization")["chances"], not any(a.unit for a in entries)
    fractions = bare and all(0 <= a.value <= 1 for a in entries)
    for letter, kind in words["letters"].items():
        if names.loose(letter) == names.loose(key):
            return (1 if kind == "failure" else -1) if fractions else None
    if not mentions(key, words["any"]):
        return None
    percents = bare and all(50 <= a.value <= 100 for a in entries)
    if fractions or percents or any(a.unit == "%" or (not a.unit and 0 < a.value < 1) for a in entries):
        return 1 if mentions(key, words["failure"]) and not mentions(key, words["success"]) else -1
    hint = tr("write a probability like 0,95 or 95 %")
    entries[0].node.warn(tr('"{key}" does not hold probabilities, so it is summed', key=key), hint)
    return None


def _success(given: Amount, sign: int) -> Decimal:
    share = Decimal(repr(given.value)) / (100 if given.unit or given.value >= 50 else 1)
    if given.unit not in ("", "%") or not 0 <= share <= 1:
        raise given.node.error(
            tr('"{text}" is not a probability', text=given.node.text()), tr("write a probability like 0,95 or 95 %")
        )
    if (rounded := round(share, _DECIMALS)) != share:
        given.node.warn(tr("a probability is rounded to {count} decimals", count=_DECIMALS))
    if (success := rounded if sign < 0 else 1 - rounded) < _LEAST:
        raise given.node.error(tr("a probability of success must be at least 0,01, and one of failure at most 0,99"))
    return success.normalize()


def column(key: str, entries: Sequence[Amount], bound: Amount | None, sign: int) -> Column:
    """A limit keeps success up and failure down, whether or not it says so."""
    successes = []
    with Faults() as faults:
        for given in [*entries, bound] if bound else entries:
            with faults.collect():
                successes.append(_success(given, sign))
    if bound and (successes[-1] == 1 or (bound.at_most if sign < 0 else bound.at_least)):
        hint = tr("limit success from below, or failure from above, between 0 and 1")
        raise bound.node.error(tr("a probability cannot be limited in this way"), hint)
    decimals = min(max(6, *(1 - int(success.as_tuple().exponent) for success in successes)), _DECIMALS)
    losses = [_loss(success) for success in successes]
    return Column(Chance(key, title(key), "", decimals, sign), losses[: len(entries)], losses[-1] if bound else None)
