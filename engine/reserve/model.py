"""Stages in series, each of like loaded units, and a plan of their types and numbers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise

from engine.shared.optimization.frontier import NO_LIMIT

NEGLIGIBLE = 1e-12
"""A stage gets no more units once it fails with a smaller probability than this."""
GRID = 256.0  # adding and subtracting it rounds a loss to 2^-44, which makes sums of losses exact
_GRID_STEP = 2.0**-44


@dataclass(frozen=True)
class Plan:
    """For each stage: its units, the row of their type, and its probability of failure. `loss` is -ln P."""

    units: tuple[int, ...]
    types: tuple[int, ...]
    failures: tuple[float, ...]
    loss: float
    spent: tuple[int, ...]

    @property
    def probability(self) -> float:
        return math.exp(-self.loss)

    @property
    def failure(self) -> float:
        return -math.expm1(-self.loss)


@dataclass(frozen=True)
class ReserveProblem:
    """A row for each type of unit: `amounts[t][j]` is the whole amount of resource j in a unit of type t.

    `sizes` are the stages' numbers of types; without them each row is a stage.
    With `required`, the resource `minimized` is spent least; without it, the probability is made highest.
    No stage has more units than `max_units`.
    """

    probabilities: tuple[float, ...]
    amounts: tuple[tuple[int, ...], ...]
    limits: tuple[int | None, ...]
    required: float | None = None
    minimized: int = 0
    sizes: tuple[int, ...] = ()
    max_units: int | None = None

    @cached_property
    def stages(self) -> list[range]:
        """The rows of each stage's types."""
        return [range(*ends) for ends in pairwise([0, *accumulate(self.sizes or [1] * len(self.amounts))])]

    def plan(self, units: Sequence[int], types: Sequence[int] = ()) -> Plan:
        """By default each stage has its first type."""
        chosen = list(zip(units, types or [rows[0] for rows in self.stages], strict=True))
        failures = tuple((1 - self.probabilities[t]) ** n for n, t in chosen)
        spent = tuple(sum(n * self.amounts[t][j] for n, t in chosen) for j in range(len(self.limits)))
        loss = -sum(math.log1p(-failure) for failure in failures)
        return Plan(tuple(units), tuple(t for _, t in chosen), failures, loss, spent)

    def alike(self, count: int, types: Sequence[int] = ()) -> Plan:
        """The same number of units in every stage."""
        return self.plan((count,) * len(self.stages), types)

    def with_limit(self, resource: int, limit: int) -> "ReserveProblem":
        return replace(self, limits=(*self.limits[:resource], limit, *self.limits[resource + 1 :]))

    def least(self, resource: int) -> int:
        """What a unit in each stage takes at least."""
        return sum(min(self.amounts[t][resource] for t in rows) for rows in self.stages)

    @property
    def limited(self) -> list[int]:
        return [j for j, limit in enumerate(self.limits) if limit is not None]

    @cached_property
    def columns(self) -> list[int | None]:
        """The resource in each column of the search; None is the loss, -ln P."""
        if self.required:
            return [self.minimized, None, *(j for j in self.limited if j != self.minimized)]
        return [None, *self.limited]

    @property
    def column_limits(self) -> list[float]:
        """The loss has room for its rounding, so that a plan that just meets `required` passes."""
        loss = -math.log(self.required) + len(self.stages) * _GRID_STEP if self.required else NO_LIMIT
        return [float(f"{loss if j is None else self.limits[j] or NO_LIMIT:.15g}") for j in self.columns]

    @cached_property
    def most_units(self) -> list[int]:
        """For each type; 0 if the limits have no room for it."""
        most, totals = [], {j: (self.limits[j] or 0) - self.least(j) for j in self.limited}
        for rows in self.stages:
            rooms = {j: rest + min(self.amounts[t][j] for t in rows) for j, rest in totals.items()}
            for t in rows:
                enough = math.ceil(math.log(NEGLIGIBLE) / math.log1p(-self.probabilities[t]) - 1e-6)
                enough = min(enough, self.max_units or enough)
                most.append(min([enough, *(room // a for j, room in rooms.items() if (a := self.amounts[t][j]))]))
        return most

    @cached_property
    def options(self) -> list[list[tuple[int, int]]]:
        """What each stage may get: a type and a number of units."""
        return [[(t, n + 1) for t in rows for n in range(self.most_units[t])] for rows in self.stages]
