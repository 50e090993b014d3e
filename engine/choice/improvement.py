"""The problem solved anew under looser limits."""

from dataclasses import dataclass

from engine.choice.calculation import dynamic_programming
from engine.choice.model import ChoiceProblem, Variant
from engine.errors import UnsolvableError


@dataclass(frozen=True)
class Relief:
    """The optimum under a looser `limit` on a column."""

    column: int
    limit: int
    variant: Variant


def relief(problem: ChoiceProblem, column: int, limit: int) -> Relief | None:
    """None if the problem becomes too large."""
    try:
        found = dynamic_programming(problem.with_limit(column, limit))
    except UnsolvableError:
        return None
    return Relief(column, limit, found.best) if found else None
