"""The problem solved anew under looser limits."""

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
from engine.choice.model import ChoiceProblem, Row, Variant
from engine.choice.calculation import Dynamic, dynamic_programming

_TENTHS = (1, 2, 3)



@dataclass(frozen=True)
class Relief:
    """The optimum under a looser `limit` on a column."""

    column: int
    limit: int
    variant: Variant


def eased_limits(problem: ChoiceProblem, best: Variant) -> list[Relief]:
    """Each limit in turn eased by a tenth, or by more until one of them improves the optimum."""
    for tenths in _TENTHS:
        reliefs = list(filter(None, (_relief(problem, j, tenths) for j in problem.limited)))
        if not reliefs or any(relief.variant.totals[0] < best.totals[0] for relief in reliefs):
            break
    return reliefs


def _relief(problem: ChoiceProblem, column: int, tenths: int) -> Relief | None:
    limit = loosened(problem.limits[column] or 0, problem.span(column), tenths)
    try:
        found = dynamic_programming(problem.with_limit(column, limit))
    except UnsolvableError:
        return None
    return Relief(column, limit, found.best) if found else None


