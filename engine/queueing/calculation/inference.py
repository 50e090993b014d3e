"""Whether an observed time may be taken as exponential (guide, 6.1)."""

import math
from dataclasses import dataclass
from typing import Literal

from engine.estimates import Interval
from engine.sample_size import rounded_quantile

CONFIDENCE = 0.95

Verdict = Literal["covered", "overlapping", "normal", "lognormal"]


@dataclass(frozen=True)
class Observations:
    mean: float
    sd: float
    count: int

    @property
    def t(self) -> float:
        return rounded_quantile(CONFIDENCE)

    @property
    def mean_interval(self) -> Interval:
        return _around(self.mean, self.t * self.sd / math.sqrt(self.count))

    @property
    def sd_freedom(self) -> int:
        return 2 * (self.count - 1)

    @property
    def sd_interval(self) -> Interval:
        return _around(self.sd, self.t * self.sd / math.sqrt(self.sd_freedom))

    @property
    def verdict(self) -> Verdict:
        """The first two accept the exponential law, whose mean equals its deviation; the others are assumptions."""
        mean, sd = self.mean_interval, self.sd_interval
        if mean.covers(self.sd):
            return "covered"
        if max(mean.low, sd.low) <= min(mean.high, sd.high):
            return "overlapping"
        return "normal" if self.mean >= 3 * self.sd * (1 - 1e-12) else "lognormal"


def _around(value: float, error: float) -> Interval:
    return Interval(value, max(value - error, 0.0), value + error)
