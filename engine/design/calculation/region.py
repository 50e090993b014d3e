"""The box that is searched, where a range is open or far wider than the optimum's own size."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.design.calculation import refine
from engine.design.calculation.optima import is_equal
from engine.design.model import DesignProblem, Point
from engine.errors import UnsolvableError
from engine.streams import uniform_stream

FARTHEST = 1e13
MOST_STEPS = 100_000
_SPANS = (10.0, 1e4, 1e8, 1e-3, 1e-8)
_WIDE = 30  # times the edge that would do


def is_open(problem: DesignProblem) -> bool:
    return not np.isfinite(problem.widths).all()


def boxed(problem: DesignProblem, spans: Sequence[float] | float) -> DesignProblem:
    """With each range cut to a span on either side of its point nearest to zero. That of a listed variable stays."""
    anchors = np.clip(0.0, problem.low, problem.high)
    reach = np.where(anchors == 0, spans, np.maximum(spans, np.abs(anchors)))
    for i, grid in problem.grids:
        reach[i] = np.inf if grid.listed or anchors[i] != problem.low[i] else max(reach[i], 10 * grid.step)
    low, high = np.maximum(problem.low, anchors - reach), np.minimum(problem.high, anchors + reach)
    return _with(problem, low.tolist(), high.tolist())


def around(problem: DesignProblem, optima: Sequence[Point]) -> DesignProblem:
    """With each open or needlessly far bound moved to a power of ten well beyond these points."""
    low, high, grids = list(problem.low), list(problem.high), dict(problem.grids)
    for i in range(len(low)):
        size = max(abs(point.x[i]) for point in optima) or _reach(problem, optima[0], i)
        size = max(size, 3 * grids[i].step) if i in grids else size
        edge = float(f"1e{math.ceil(math.log10(3 * size))}")
        if high[i] > _WIDE * edge and (i not in grids or high[i] == math.inf):
            high[i] = min(max(edge, low[i] + edge / 2), low[i] + MOST_STEPS * grids[i].step) if i in grids else edge
        if low[i] < -_WIDE * edge and i not in grids:
            low[i] = -edge
    return _with(problem, low, high)


def _with(problem: DesignProblem, low: list[float], high: list[float]) -> DesignProblem:
    """With no more digits than the note's program is given."""
    return replace(problem, low=tuple(float(f"{x:.15g}") for x in low), high=tuple(float(f"{x:.15g}") for x in high))


def _reach(problem: DesignProblem, point: Point, variable: int) -> float:
    """For a variable at zero: the power of ten at which it changes the objective by a tenth, or else one."""
    steps = 10.0 ** np.arange(-13, 13)
    points = np.repeat(np.array(point.x)[:, None], len(steps), axis=1)
    points[variable] = steps if problem.high[variable] > 0 else -steps
    felt = np.abs(problem.figures(points)[0] - point.value) > 0.1 * abs(point.value)
    return float(steps[felt][0]) if felt.any() and abs(point.value) > 1e-12 else 1.0


def explored(problem: DesignProblem) -> Point | None:
    """The best optimum that descents reach from boxes of very different sizes; of equal ones, that of the usual box."""
    best: Point | None = None
    for box in dict.fromkeys(boxed(problem, span) for span in _SPANS):
        for start in _starts(box):
            point = _followed(problem, box, start, best)
            if point and (
                not best or (problem.sign * (best.value - point.value) > 0 and not is_equal(1e-8, best, point, 1e-7))
            ):
                best = point
    return best


def _starts(box: DesignProblem) -> list[list[float]]:
    """The best of many points spread evenly, and of many spread over orders of magnitude."""
    shares, anchors = uniform_stream(0, 3).random((2, 500, len(box.names))), np.clip(0.0, box.low, box.high)
    even, found = box.low + box.widths * shares[0], []
    for points in (even, anchors + (even - anchors) * 1e-6 ** shares[1]):
        figures = box.figures(points.T)
        faults = (figures[1:][~box.equalities] > 0).sum(axis=0)
        if (defined := np.isfinite(figures).all(axis=0)).any():
            found.append(points[np.lexsort((box.sign * figures[0], faults, ~defined))[0]].tolist())
    return found


def _followed(problem: DesignProblem, box: DesignProblem, start: Sequence[float], known: Point | None) -> Point | None:
    """Descents in boxes that grow or shrink with the point, until its value stays or is the known one."""
    point = None
    for _ in range(8):
        other = refine.refined(box, [math.inf] + [1.0] * len(box.constraints), start)
        if not other:
            break
        if known and is_equal(1e-8, known, other, 1e-7):
            return None
        settled, point = point and is_equal(0.0, point, other, 1e-9), refine.tidied(box, other)
        if settled and holds(problem, point):
            return point
        spans = np.maximum(np.abs(point.x), 1e-5 * box.widths)
        box, start = boxed(problem, np.minimum(100 * spans, FARTHEST).tolist()), point.x
    return point if point and holds(problem, point) else None


def holds(problem: DesignProblem, point: Point) -> bool:
    """In a box of the point's own size, since the tolerance of a far larger one lets too much through."""
    return not refine.broken(around(problem, [point]), point.x).any()


def check_bounded(problem: DesignProblem, best: Point) -> None:
    """Refuses an objective that does not stop improving towards an open side."""
    used = problem.uses(problem.objective)
    for i, name in enumerate(problem.names):
        for side in filter(math.isinf, (problem.low[i], problem.high[i])):
            points = np.repeat(np.array(best.x)[:, None], 2, axis=1)
            points[i] = np.copysign(max(abs(best.x[i]), 1.0), side) * np.array([1e2, 1e6])
            figures = problem.figures(points)
            kept = (np.where(problem.equalities[:, None], np.abs(figures[1:]), figures[1:]) <= 0).all()
            endless = name in used and kept and (problem.sign * (figures[0] - best.value) <= 0).all()
            if (endless and best.x[i]) or best.x[i] * np.sign(side) > FARTHEST / 10:
                raise UnsolvableError("unbounded", ("variables", name))
