"""Whether two estimates of one quantity agree."""

import math
from dataclasses import dataclass

from engine.estimates import Interval

FAR = 2.0  # errors of the estimate; chance gives more once in ten thousand runs


@dataclass(frozen=True)
class Agreement:
    """A calculated value against a simulated one: `inside` its interval, or outside and perhaps `far` from it."""

    inside: bool
    far: bool


def agreement(estimate: Interval, value: float, decimals: int | None = None) -> Agreement:
    """With `decimals` it is judged by the bounds as they are printed, since a reader checks it against those."""
    low, high = (end if decimals is None else round(end, decimals) for end in (estimate.low, estimate.high))
    inside = low - 1e-9 * abs(low) <= value <= high + 1e-9 * abs(high)
    return Agreement(inside, not inside and abs(value - estimate.value) > FAR * estimate.error)


def differ(first: Interval, second: Interval) -> bool:
    """Whether two estimates are further apart than chance explains. A calculated one has an interval of no width."""
    lower, upper = sorted((first, second), key=lambda estimate: estimate.value)
    error = math.hypot(lower.high - lower.value, upper.value - upper.low)
    return upper.value - lower.value > error + 1e-9 * max(abs(lower.value), abs(upper.value))
