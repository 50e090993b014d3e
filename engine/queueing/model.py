"""A queueing system and what is asked of it. All times of one system are in one unit, whichever it is."""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import Generic, Literal, TypeVar, assert_never

from engine.laws import Constant, Erlang, Exponential, Lognormal, Normal, TimeLaw, Uniform, Weibull

Dispatch = Literal["random", "least_loaded"]
T = TypeVar("T")


@dataclass(frozen=True)
class System:
    """Equal channels and one queue, first come, first served. `places` is None where the queue has no limit."""

    channels: int
    arrivals: TimeLaw
    service: TimeLaw
    places: int | None = None
    patience: TimeLaw | None = None
    dispatch: Dispatch = "random"
    shift: float | None = None

    @property
    def mean_gap(self) -> float:
        return moments(self.arrivals)[0]

    @property
    def mean_service(self) -> float:
        return moments(self.service)[0]

    @property
    def mean_patience(self) -> float:
        return moments(self.patience)[0] if self.patience else math.inf

    @property
    def offered(self) -> float:
        """The mean number of requests that come during one service."""
        return self.mean_service / self.mean_gap

    @property
    def load(self) -> float:
        """Per channel."""
        return self.offered / self.channels

    @property
    def variations(self) -> tuple[float, float]:
        """The coefficients of variation of the gap and of the service."""
        return moments(self.arrivals)[1] / self.mean_gap, moments(self.service)[1] / self.mean_service

    @property
    def variability(self) -> float:
        """1 for exponential laws, 0 for constant times."""
        return sum(variation**2 for variation in self.variations) / 2

    @property
    def refuses(self) -> bool:
        return self.places is not None or self.patience is not None

    @property
    def least_refusal(self) -> float:
        """What even ever-busy channels lose in the long run. A short run can show less, while its queue fills."""
        return 0.0 if self.shift else max(1 - self.channels / self.offered, 0.0)

    @property
    def fewest_channels(self) -> int:
        """With fewer the queue grows without end. A load that is 1 but for rounding counts as 1."""
        return 1 if self.refuses else math.floor(self.offered * (1 + 1e-12)) + 1


@dataclass(frozen=True)
class Characteristics(Generic[T]):
    """`queued` is the share of requests that join the queue; `wait` is per arriving request; `load` is per channel."""

    refusal: T
    throughput: T
    absolute_throughput: T
    idle: T
    queued: T
    queue_length: T
    wait: T
    load: T


def moments(law: TimeLaw) -> tuple[float, float]:
    """The mean and the deviation of the times as drawn: a negative normal time counts as zero."""
    if not isinstance(law, Normal) or law.mean > 8 * law.sd:
        return law.mean, law.sd
    z, standard = law.mean / law.sd, NormalDist()
    mean = z * standard.cdf(z) + standard.pdf(z)
    square = (z * z + 1) * standard.cdf(z) + z * standard.pdf(z)
    return law.sd * mean, law.sd * math.sqrt(square - mean**2)


def tidy(value: float) -> float:
    """Without binary noise: 1/6 h is exactly 10 min, so that constant times meet exactly."""
    return float(f"{value:.14g}")


def scaled(law: TimeLaw, factor: float) -> TimeLaw:
    """The law of the time multiplied by `factor`."""
    match law:
        case Exponential(rate):
            return Exponential(tidy(rate / factor))
        case Weibull(rho, beta):
            return Weibull(tidy(math.exp(math.log(rho) - beta * math.log(factor))), beta)
        case Normal(mean, sd):
            return Normal(tidy(mean * factor), tidy(sd * factor))
        case Lognormal(mu, sigma):
            return Lognormal(tidy(mu + math.log(factor)), tidy(sigma))
        case Uniform(low, high):
            return Uniform(tidy(low * factor), tidy(high * factor))
        case Constant(mean):
            return Constant(tidy(mean * factor))
        case Erlang(order, mean):
            return Erlang(order, tidy(mean * factor))
        case _:
            assert_never(law)
