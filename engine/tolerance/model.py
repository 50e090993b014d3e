"""A device whose output is a formula of random parameters."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, Self

import numpy as np

from engine.arrays import Floats
from engine.errors import UnsolvableError
from engine.formula import Formula, evaluate, value_at

NORMAL_TEMPERATURE = 20.0
UNIFORM_UP_TO = 5.0  # percent: parts this exact are sorted out of a batch (guide, 4.3)
THREE_SIGMA = 0.9973  # the share of a normal law within M ± 3σ: a tolerance that holds as many is secured
DEFAULT_VARIATION = 0.2  # guide, 6.1

Branch = Literal["hot", "cold"]
BRANCHES: tuple[Branch, Branch] = ("hot", "cold")


@dataclass(frozen=True)
class Scatter:
    """A random value that fills the field from `low` to `high`."""

    low: float = 0.0
    high: float = 0.0
    law: Literal["normal", "uniform"] = "normal"

    @property
    def mean(self) -> float:
        return (self.low + self.high) / 2

    @property
    def half_width(self) -> float:
        return (self.high - self.low) / 2

    @property
    def sd(self) -> float:
        """The guide's (6.15) and (6.16)."""
        return self.half_width / (3 if self.law == "normal" else math.sqrt(3))

    @property
    def percent(self) -> float:
        """The half-width in percent of the mean."""
        return 100 * self.half_width / abs(self.mean) if self.mean else math.inf

    def scaled(self, factor: float) -> Self:
        return replace(self, low=self.low * factor, high=self.high * factor)


def usual_scatter(low: float, high: float, correlated: bool) -> Scatter:
    """The field with the law that the guide advises for it."""
    narrow = Scatter(low, high).percent <= UNIFORM_UP_TO + 1e-9
    return Scatter(low, high, "uniform" if narrow and not correlated else "normal")


def bounded_scatter(bound: float, side: Literal["min", "max"], variation: float) -> Scatter:
    """A normal value of which only the limit at three deviations is known (guide, 6.1)."""
    mean = bound / (1 - 3 * variation if side == "min" else 1 + 3 * variation)
    return Scatter(mean * (1 - 3 * variation), mean * (1 + 3 * variation))


@dataclass(frozen=True)
class Parameter:
    """Temperature coefficients above and below +20 °C are in %/°C, the ageing coefficient in %/h."""

    name: str
    nominal: float
    initial: Scatter
    hot: Scatter = field(default_factory=Scatter)
    cold: Scatter = field(default_factory=Scatter)
    ageing: Scatter = field(default_factory=Scatter)


@dataclass(frozen=True)
class Correlation:
    """Of two parameters, by index. It holds for their values and for their coefficients alike."""

    first: int
    second: int
    r: float

    @property
    def ordered(self) -> list[int]:
        return sorted((self.first, self.second))


@dataclass(frozen=True)
class Limits:
    """A field of the output: its tolerance, or its scatter.

    A one-sided tolerance has an infinite edge. Its middle and half-width suit deviations alone: they count from zero.
    """

    low: float
    high: float

    @classmethod
    def about(cls, mean: float, sd: float) -> Self:
        return cls(mean - 3 * sd, mean + 3 * sd)

    @classmethod
    def union(cls, fields: Iterable["Limits"]) -> Self:
        edges = [edge for one in fields for edge in (one.low, one.high)]
        return cls(min(edges), max(edges))

    @property
    def side(self) -> int:
        """1 if only the upper edge is finite, -1 if only the lower, and otherwise 0."""
        return math.isinf(self.low) - math.isinf(self.high)

    @property
    def bound(self) -> float:
        """The finite edge of a one-sided field."""
        return self.high if self.side > 0 else self.low

    @property
    def middle(self) -> float:
        return 0.0 if self.side else (self.low + self.high) / 2

    @property
    def half_width(self) -> float:
        return self.side * self.bound if self.side else (self.high - self.low) / 2

    @property
    def width(self) -> float:
        return self.high - self.low

    @property
    def is_symmetric(self) -> bool:
        return not self.side and abs(self.low + self.high) <= 1e-9 * abs(self.high)

    def covers(self, value: float) -> bool:
        return self.low <= value <= self.high

    def reach(self, target: float) -> float:
        """The distance from `target` to the farther edge."""
        return max(self.high - target, target - self.low)

    def load(self, scatter: "Limits") -> float:
        """The share of this tolerance that a field takes, counted from the middle."""
        reach = scatter.high if self.side > 0 else -scatter.low if self.side else scatter.reach(self.middle)
        return reach / self.half_width

    def target(self, centre: float, sd: float) -> float:
        """Where a scatter is best centred: in the middle, or else as near to `centre` as a single edge allows."""
        if not self.side:
            return self.middle
        return centre - self.side * max(self.side * (centre - self.bound) + 3.5 * sd, 0.0)

    def narrowed(self, share: float) -> Self:
        """This share of the field, about the same middle."""
        if self.side:
            return replace(self, **{"high" if self.side > 0 else "low": share * self.bound})
        return replace(self, low=self.middle - share * self.half_width, high=self.middle + share * self.half_width)

    def holds(self, other: "Limits") -> bool:
        return self.low <= other.low and other.high <= self.high


@dataclass(frozen=True)
class Device:
    formula: Formula
    parameters: tuple[Parameter, ...]
    correlations: tuple[Correlation, ...] = ()
    temperatures: tuple[float, float] = (NORMAL_TEMPERATURE, NORMAL_TEMPERATURE)
    time: float = 0.0

    def point(self, values: Sequence[float]) -> dict[str, float]:
        return {parameter.name: value for parameter, value in zip(self.parameters, values, strict=True)}

    def output(self, values: Sequence[float]) -> float:
        return value_at(self.formula, self.point(values))

    def settled(self, values: Sequence[float]) -> float:
        """The output, or zero if it is no more than what rounding leaves of a balanced difference."""
        output = self.output(values)
        nudged = np.array(values)[:, None] * (1 + 1e-13 * np.eye(len(values)))
        nearby = evaluate(self.formula, {p.name: row for p, row in zip(self.parameters, nudged, strict=True)})
        return 0.0 if math.isfinite(output) and np.any(np.abs(nearby - output) > abs(output)) else output + 0.0

    @cached_property
    def nominal(self) -> float:
        return self.settled([parameter.nominal for parameter in self.parameters])

    @cached_property
    def centre(self) -> float:
        """The output at the parameters' means."""
        return self.settled(self.means)

    @property
    def gain(self) -> float:
        """Turns a change of the output into percent of the nominal. A zero nominal leaves it in the output's unit."""
        return 100 / self.nominal if self.nominal else 1.0

    def deviation(self, output: float) -> float:
        return (output - self.nominal) * self.gain + 0.0

    def deviations(self, limits: Limits) -> Limits:
        return Limits(*sorted((self.deviation(limits.low), self.deviation(limits.high))))

    @property
    def means(self) -> list[float]:
        return [parameter.initial.mean for parameter in self.parameters]

    def temperature(self, branch: Branch) -> float:
        return self.temperatures[branch == "hot"]

    def heating(self, branch: Branch) -> float:
        """The guide's (6.22)."""
        return self.temperature(branch) - NORMAL_TEMPERATURE

    def side(self, branch: Branch) -> Branch:
        """The side of +20 °C on which the branch lies: a range on one side uses its coefficients at both ends."""
        heating = self.heating(branch)
        return branch if heating == 0 else "hot" if heating > 0 else "cold"

    def coefficients(self, branch: Branch) -> list[Scatter]:
        return [parameter.hot if self.side(branch) == "hot" else parameter.cold for parameter in self.parameters]

    @cached_property
    def matrix(self) -> Floats:
        matrix = np.eye(len(self.parameters))
        for pair in self.correlations:
            matrix[pair.first, pair.second] = matrix[pair.second, pair.first] = pair.r
        return matrix

    @cached_property
    def mixing(self) -> Floats:
        """The Cholesky factor of the correlation matrix. Unlike NumPy's, it allows a correlation of ±1."""
        factor = np.zeros_like(self.matrix)
        for k in range(len(factor)):
            rest = self.matrix[k:, k] - factor[k:, :k] @ factor[k, :k]
            if rest[0] > 1e-12:
                factor[k:, k] = rest / math.sqrt(rest[0])
        if not np.allclose(factor @ factor.T, self.matrix, atol=1e-6):
            raise UnsolvableError("correlations", ("correlations",))
        return factor
