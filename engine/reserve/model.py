"""Stages in series, each of like loaded units, and a plan of their numbers."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import add, sub
from typing import Literal
import numpy as np
from engine.arrays import Floats
from engine.errors import UnsolvableError
from engine.streams import uniform_stream
from engine.shared.optimization import frontier
from engine.shared.optimization.frontier import NO_LIMIT, Level, loosened

NEGLIGIBLE = 1e-12
"""A stage gets no more units once it fails with a smaller probability than this."""
GRID = 256.0  # adding and subtracting it rounds a loss to 2^-44, which makes sums of losses exact
_GRID_STEP = 2.0**-44



@dataclass(frozen=True)
class ReserveProblem:
    """`amounts[i][j]` is the whole amount of resource j in a unit of stage i; one unit of each fits the `limits`.

    With `required`, the resource `minimized` is spent least; without it, the probability is made highest.
    """

    probabilities: tuple[float, ...]
    amounts: tuple[tuple[int, ...], ...]
    limits: tuple[int | None, ...]
    required: float | None = None
    minimized: int = 0

    def spent(self, units: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(sum(n * a for n, a in zip(units, row, strict=True)) for row in zip(*self.amounts, strict=True))

    def plan(self, units: tuple[int, ...]) -> "Plan":
        failures = tuple((1 - p) ** n for p, n in zip(self.probabilities, units, strict=True))
        logarithm = sum(math.log1p(-failure) for failure in failures)
        return Plan(units, failures, math.exp(logarithm), -math.expm1(logarithm), self.spent(units))

    def alike(self, count: int) -> "Plan":
        """The same number of units in every stage."""
        return self.plan((count,) * len(self.probabilities))

    def with_limit(self, resource: int, limit: int) -> "ReserveProblem":
        return replace(self, limits=(*self.limits[:resource], limit, *self.limits[resource + 1 :]))

    @property
    def columns(self) -> list[int | None]:
        """The resource in each column of the search; None is the loss, -ln P."""
        limited = [j for j, limit in enumerate(self.limits) if limit is not None]
        return (
            [self.minimized, None, *(j for j in limited if j != self.minimized)] if self.required else [None, *limited]
        )

    @property
    def column_limits(self) -> list[float]:
        """The loss has room for its rounding, so that a plan that just meets `required` passes."""
        loss = -math.log(self.required) + len(self.amounts) * _GRID_STEP if self.required else NO_LIMIT
        return [float(f"{loss if j is None else self.limits[j] or NO_LIMIT:.15g}") for j in self.columns]

    @property
    def most_units(self) -> list[int]:
        base = self.alike(1).spent
        return [
            min(
                [
                    math.ceil(math.log(NEGLIGIBLE) / math.log1p(-p) - 1e-6),
                    *(1 + (b - used) // a for a, b, used in zip(row, self.limits, base, strict=True) if a and b),
                ]
            )
            for p, row in zip(self.probabilities, self.amounts, strict=True)
        ]


@dataclass(frozen=True)
class Plan:
    units: tuple[int, ...]
    failures: tuple[float, ...]
    probability: float
    failure: float
    spent: tuple[int, ...]


