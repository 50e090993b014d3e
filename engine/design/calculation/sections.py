"""The objective along one variable, through a given point."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Flags, Floats
from engine.design.model import DesignProblem, Point
from engine.design.simulation import UNDEFINED

_POINTS = 400
_NEWTON_STEPS = 20


@dataclass(frozen=True)
class Section:
    """`values` are NaN where there is none, and `holds` tells where all constraints do.

    In an `adjusted` section the other variables move to keep the equalities; otherwise they stay.
    """

    points: Floats
    values: Floats
    holds: Flags
    adjusted: bool

    @property
    def pinned(self) -> bool:
        """Only the given point is admissible."""
        return bool(self.holds.sum() < 2)


def section(problem: DesignProblem, point: Point, variable: int) -> Section:
    points = np.repeat(np.array(point.x)[:, None], _POINTS + 1, axis=1)
    grid = np.linspace(problem.low[variable], problem.high[variable], _POINTS)
    points[variable] = np.sort(np.append(grid, point.x[variable]))
    own, adjusted = points[variable] == point.x[variable], False
    kept = np.full(len(own), not problem.equalities.any())
    if problem.equalities.any():
        moved, kept = _onto_equalities(problem, points, variable)
        if adjusted := bool(kept.sum() > 5):
            points = moved
    figures = problem.figures(points)
    defined = (np.abs(figures[0]) < UNDEFINED) & (kept | own | (not adjusted))
    holds = (kept & (figures[1:] <= _slacks(problem, point))[~problem.equalities].all(axis=0)) | own
    return Section(points, np.where(defined, figures[0], np.nan), holds & defined, adjusted)


def _slacks(problem: DesignProblem, point: Point) -> Floats:
    """The rounding in each residual: an active constraint that the variable does not touch must not seem broken."""
    x = np.array(point.x)
    sizes = np.abs(problem.sides(x)).reshape(-1, 2).sum(axis=1)
    return np.asarray(np.maximum(problem.figures(x)[1:], 0) + 1e-9 * sizes)[:, None]


def _onto_equalities(problem: DesignProblem, points: Floats, fixed: int) -> tuple[Floats, Flags]:
    """Newton's shortest steps in the other variables, within the box. Also tells which points arrived."""
    equalities = [c for c in problem.constraints if c.relation == "="]
    residuals = problem.evaluator([c.residual for c in equalities])
    low, high, widths = (np.array(row)[:, None] for row in (problem.low, problem.high, problem.widths))
    nudges = 1e-8 * np.diag(problem.widths)[:, :, None]
    with np.errstate(all="ignore"):
        for _ in range(_NEWTON_STEPS):
            values = residuals(points)
            slopes = (residuals(points[:, None] + nudges) - values[:, None]).transpose(2, 0, 1) * 1e8
            slopes[~np.isfinite(slopes)] = 0
            norms = np.maximum(np.linalg.norm(slopes, axis=2), 1e-300)
            misses = np.clip(np.nan_to_num(values.T / norms, nan=1.0), -1, 1)
            slopes = slopes / norms[:, :, None]
            slopes[:, :, fixed] = 0
            normal = slopes @ slopes.transpose(0, 2, 1) + 1e-12 * np.eye(len(equalities))
            steps = (slopes * np.linalg.solve(normal, misses[:, :, None])).sum(axis=1).T
            before, points = points, np.clip(points - widths * steps, low, high)
            if (np.abs(points - before) < 1e-11 * widths).all():
                break
    return points, np.asarray((np.abs(misses) < 1e-9).all(axis=1))
