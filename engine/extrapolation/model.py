"""The observed drift of a parameter, and the trends that may describe it."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Flags, Floats
from engine.estimates import Interval
from engine.shared.observations.least_squares import Fit

HORIZON = 1e7
"""Hours up to which a limit is sought, unless the forecast goes further."""
_LARGEST_POWER = 100.0  # of e; keeps a runaway exponential finite


@dataclass(frozen=True)
class Shape:
    """A trend is a polynomial once the time, the parameter or both are replaced by their logarithms."""

    name: str
    degree: int = 1
    log_time: bool = False
    log_value: bool = False


SHAPES = (
    Shape("linear"),
    Shape("parabola", degree=2),
    Shape("exponential", log_value=True),
    Shape("logarithmic", log_time=True),
    Shape("power", log_time=True, log_value=True),
)


@dataclass(frozen=True)
class Drift:
    """`times` ascend, and `values` has a column for each specimen. Without a `shape` the best one is taken."""

    names: tuple[str, ...]
    times: Floats
    values: Floats
    target: float
    low: float | None = None
    high: float | None = None
    shape: Shape | None = None

    @property
    def shift(self) -> float:
        """Added to the time under a logarithm: the first step if the observations start at zero."""
        return 0.0 if self.times[0] > 0 else float(self.times[1])

    @property
    def span(self) -> float:
        return float(self.times[-1] - self.times[0])

    @property
    def lead(self) -> float:
        return self.target - float(self.times[-1])

    @property
    def reach(self) -> float:
        """How far the forecast goes beyond the data, in lengths of the observation."""
        return self.lead / self.span

    @property
    def held_out(self) -> int:
        """How many last observations each trend has to forecast from the earlier ones."""
        return len(self.times) // 3

    @property
    def further_times(self) -> Floats:
        """More observations at the mean step: halfway to the forecast time, but for no longer than so far."""
        step = self.span / (len(self.times) - 1)
        count = math.floor(min(self.reach / 2, 1) * (len(self.times) - 1) + 1e-9)
        return np.asarray(self.times[-1] + step * np.arange(1, count + 1), dtype=float)

    @property
    def horizon(self) -> float:
        return max(HORIZON, self.target)

    @property
    def limited(self) -> bool:
        return self.low is not None or self.high is not None

    def outside(self, low: Floats, high: Floats) -> Flags:
        return (low <= (-math.inf if self.low is None else self.low)) | (
            high >= (math.inf if self.high is None else self.high)
        )


@dataclass(frozen=True)
class Trend:
    """`fit` is in the straightened variables, with the argument counted from `origin`; `variance` is in the given ones.

    So is `miss`, the root mean square error of its forecast of the held-out observations.
    """

    shape: Shape
    shift: float
    origin: float
    fit: Fit
    t_critical: float
    variance: float = 0.0
    miss: float = 0.0

    def argument(self, times: Floats) -> Floats:
        return np.log(times + self.shift) if self.shape.log_time else times

    def design(self, times: Floats) -> Floats:
        return powers(self.argument(times) - self.origin, self.shape.degree)

    @property
    def coefficients(self) -> tuple[float, ...]:
        """Of the powers of the argument, from the zeroth."""
        first, second, origin = float(self.fit.slopes[0]), float(self.fit.slopes[1:].sum()), self.origin
        found = (self.fit.intercept - first * origin + second * origin**2, first - 2 * second * origin, second)
        return found[: self.shape.degree + 1]

    @property
    def vertex(self) -> float:
        """The time at which a parabola turns."""
        first, second = self.fit.slopes.tolist()
        return float(self.origin - first / (2 * second)) if second else -math.inf

    def spread(self, times: Floats) -> Floats:
        """The deviation of a future observation, in residual deviations."""
        return np.sqrt(1 + self.fit.leverage(self.design(times)))

    def at(self, times: Floats, side: int = 0) -> Floats:
        """The trend, or for a `side` of -1 or 1 the lower or the upper end of the prediction interval."""
        line = self.fit.predict(self.design(times)) + side * self.t_critical * self.fit.sd * self.spread(times)
        return self.restored(line)

    def restored(self, line: Floats) -> Floats:
        """From the straightened variable to the parameter."""
        return np.exp(np.clip(line, -_LARGEST_POWER, _LARGEST_POWER)) if self.shape.log_value else line

    def forecast(self, time: float) -> Interval:
        return Interval(*(float(self.at(np.array([time]), side)[0]) for side in (0, -1, 1)))


def powers(argument: Floats, degree: int) -> Floats:
    return np.column_stack([argument**power for power in range(1, degree + 1)])
