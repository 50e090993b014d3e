"""Parts with their options, and a choice of one for each."""

import math
from dataclasses import dataclass, replace

from engine.shared.optimization import frontier

Row = tuple[int, ...]


@dataclass(frozen=True)
class ChoiceProblem:
    """`options[i][k]` holds whole additive figures. The sum of column 0 is minimised; `limits` bound sums from above."""

    options: tuple[tuple[Row, ...], ...]
    limits: tuple[int | None, ...]

    def variant(self, choices: Row) -> "Variant":
        rows = (options[k] for options, k in zip(self.options, choices, strict=True))
        return Variant(choices, tuple(map(sum, zip(*rows, strict=True))))

    def with_limit(self, column: int, limit: int | None) -> "ChoiceProblem":
        return replace(self, limits=(*self.limits[:column], limit, *self.limits[column + 1 :]))

    def refocused(self, column: int) -> "ChoiceProblem":
        """This column as the objective, under the limits of the columns before it."""
        options = tuple(tuple((row[column], *row[1:column]) for row in rows) for rows in self.options)
        return ChoiceProblem(options, (None, *self.limits[1:column]))

    def least(self, column: int) -> int:
        return sum(min(row[column] for row in options) for options in self.options)

    def most(self, column: int) -> int:
        return sum(max(row[column] for row in options) for options in self.options)

    def span(self, column: int) -> int:
        """What the column's excess over its limit is measured against."""
        return max(self.most(column) - self.least(column), 1)

    @property
    def limited(self) -> list[int]:
        return [j for j, limit in enumerate(self.limits) if limit is not None]

    @property
    def combinations(self) -> int:
        return math.prod(map(len, self.options))

    @property
    def column_limits(self) -> list[float]:
        return [frontier.NO_LIMIT if limit is None else float(limit) for limit in self.limits]


@dataclass(frozen=True)
class Variant:
    """Options are numbered from 0."""

    choices: Row
    totals: Row
