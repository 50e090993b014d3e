"""Laws of a time: an element's life, the gap between requests, a service. Times are in hours.

`draw` turns `uniforms` uniform numbers (the last axis) into one time, by the guide's table 6.4.
"""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from engine import special
from engine.arrays import Floats
from engine.streams import box_muller


def normal_tail(z: Floats) -> Floats:
    """The probability that a standard normal number exceeds z."""
    return np.asarray(special.ndtr(-z), dtype=np.float64)


@dataclass(frozen=True)
class Exponential:
    name: ClassVar[str] = "exponential"
    uniforms: ClassVar[int] = 1
    rate: float

    @property
    def mean(self) -> float:
        return 1 / self.rate

    @property
    def sd(self) -> float:
        return 1 / self.rate

    def survival(self, t: Floats) -> Floats:
        return np.exp(-self.rate * t)

    def draw(self, r: Floats) -> Floats:
        return -np.log(1 - r[..., 0]) / self.rate


@dataclass(frozen=True)
class Weibull:
    """P(t) = exp(−rho·t^beta)."""

    name: ClassVar[str] = "weibull"
    uniforms: ClassVar[int] = 1
    rho: float
    beta: float

    @property
    def mean(self) -> float:
        return math.pow(self.rho, -1 / self.beta) * math.gamma(1 + 1 / self.beta)

    @property
    def sd(self) -> float:
        spread = math.gamma(1 + 2 / self.beta) - math.gamma(1 + 1 / self.beta) ** 2
        return math.pow(self.rho, -1 / self.beta) * math.sqrt(spread)

    def survival(self, t: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return np.exp(-self.rho * np.power(t, self.beta))

    def draw(self, r: Floats) -> Floats:
        return np.power(-np.log(1 - r[..., 0]) / self.rho, 1 / self.beta)


@dataclass(frozen=True)
class Normal:
    """A negative time counts as zero; `mean` and `sd` are those of the law before that."""

    name: ClassVar[str] = "normal"
    uniforms: ClassVar[int] = 2
    mean: float
    sd: float

    def survival(self, t: Floats) -> Floats:
        return normal_tail((t - self.mean) / self.sd)

    def draw(self, r: Floats) -> Floats:
        return np.maximum(self.mean + self.sd * box_muller(r[..., 0], r[..., 1]), 0.0)


@dataclass(frozen=True)
class Lognormal:
    name: ClassVar[str] = "lognormal"
    uniforms: ClassVar[int] = 2
    mu: float
    sigma: float

    @property
    def mean(self) -> float:
        return math.exp(self.mu + self.sigma**2 / 2)

    @property
    def sd(self) -> float:
        return self.mean * math.sqrt(math.expm1(self.sigma**2))

    def survival(self, t: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return normal_tail((np.log(t) - self.mu) / self.sigma)

    def draw(self, r: Floats) -> Floats:
        return np.exp(self.mu + self.sigma * box_muller(r[..., 0], r[..., 1]))


@dataclass(frozen=True)
class Uniform:
    name: ClassVar[str] = "uniform"
    uniforms: ClassVar[int] = 1
    low: float
    high: float

    @property
    def mean(self) -> float:
        return (self.low + self.high) / 2

    @property
    def sd(self) -> float:
        return (self.high - self.low) / math.sqrt(12)

    def survival(self, t: Floats) -> Floats:
        return np.clip((self.high - t) / (self.high - self.low), 0.0, 1.0)

    def draw(self, r: Floats) -> Floats:
        return self.low + (self.high - self.low) * r[..., 0]


@dataclass(frozen=True)
class Constant:
    name: ClassVar[str] = "constant"
    uniforms: ClassVar[int] = 0
    sd: ClassVar[float] = 0.0
    mean: float

    def survival(self, t: Floats) -> Floats:
        return np.where(t < self.mean, 1.0, 0.0)

    def draw(self, r: Floats) -> Floats:
        return np.full(r.shape[:-1], self.mean)


@dataclass(frozen=True)
class Erlang:
    """The sum of `order` equal exponential stages. It describes the times of a queue, not a life."""

    name: ClassVar[str] = "erlang"
    order: int
    mean: float

    @property
    def uniforms(self) -> int:
        return self.order

    @property
    def sd(self) -> float:
        return self.mean / math.sqrt(self.order)

    def draw(self, r: Floats) -> Floats:
        total = np.zeros(r.shape[:-1])
        for stage in range(self.order):  # in the order of the note's program, so that the sums are equal to the bit
            total -= np.log(1 - r[..., stage])
        return total * self.mean / self.order


Law = Exponential | Weibull | Normal | Lognormal | Uniform | Constant
TimeLaw = Law | Erlang
