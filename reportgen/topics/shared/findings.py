"""The findings that every family makes in the same way: a verdict, a measure and a ranking."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from engine.estimates import Interval
from reportgen.topics.shared.comparison import differ

Lever = TypeVar("Lever")


def exactly(value: float) -> Interval:
    """A calculated value, as an estimate with no error."""
    return Interval(value, value, value)


@dataclass(frozen=True)
class Verdict:
    """`margin` is negative where the requirement is not `met`. It is `certain` if the whole interval agrees."""

    met: bool
    margin: float
    certain: bool


def at_most(estimate: Interval, limit: float) -> Verdict:
    met = estimate.value <= limit
    return Verdict(met, limit - estimate.value, estimate.high <= limit if met else estimate.low > limit)


def at_least(estimate: Interval, limit: float) -> Verdict:
    return at_most(Interval(-estimate.value, -estimate.high, -estimate.low), -limit)


@dataclass(frozen=True)
class Measure(Generic[Lever]):
    """A change that a designer can make, with the result before and after exactly that change."""

    lever: Lever
    before: Interval
    after: Interval
    lower_is_better: bool = False

    @property
    def gain(self) -> float:
        return (self.after.value - self.before.value) * (-1 if self.lower_is_better else 1)

    @property
    def significant(self) -> bool:
        """Only such a measure is advised."""
        return self.gain > 0 and differ(self.before, self.after)


def ranked(values: Sequence[float], digits: int = 9) -> list[int]:
    """The places of the values from the largest down. Those equal to so many digits keep their order."""
    return sorted(range(len(values)), key=lambda place: -float(f"{values[place]:.{digits}g}"))


def whole_percents(shares: Sequence[float]) -> list[int]:
    """Shares of a whole, rounded so that they still add up to a hundred."""
    percents = [math.floor(100 * share) for share in shares]
    by_remainder = sorted(range(len(shares)), key=lambda i: percents[i] - 100 * shares[i])
    for i in by_remainder[: round(100 * sum(shares)) - sum(percents)]:
        percents[i] += 1
    return percents
