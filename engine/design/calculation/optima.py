"""The check of the program's answer: the local optimum that SciPy reaches from each start's end."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.design.calculation import refine
from engine.design.calculation.sections import section
from engine.design.model import DesignProblem, Point
from engine.design.simulation import Search
from engine.streams import uniform_stream

EQUAL = 1e-5  # of the objective
_RETRIES = 3  # known failures nearby, after which a start that breaks the constraints is given up
_NEAR = 0.02  # of each variable's size


@dataclass(frozen=True)
class LocalOptimum:
    """`starts` of the search led to this value. It is not `single` if they reached it at different points."""

    point: Point
    starts: int
    single: bool = True


def is_equal(scale: float, first: Point, second: Point, share: float = EQUAL) -> bool:
    """In value. `scale` is the objective's, for values near zero."""
    return abs(first.value - second.value) <= share * abs(first.value) + 1e-10 * min(scale, 1e3)


def is_near(problem: DesignProblem, first: Point, second: Point) -> bool:
    return bool((np.abs(np.subtract(first.x, second.x)) <= _NEAR * problem.sizes(first.x, 0.1)).all())


def lowest(problem: DesignProblem, points: Sequence[Point | None]) -> Point | None:
    return min(filter(None, points), key=lambda point: problem.sign * point.value, default=None)


def of_ends(problem: DesignProblem, search: Search) -> list[Point]:
    """The optimum that each start leads to. A start that ended beside a known one shares it."""
    known: list[tuple[Point, Point | None]] = []
    reached: list[Point | None] = []
    for end in sorted(search.ends, key=lambda end: (not end.admissible, problem.sign * end.point.value)):
        beside = [optimum for place, optimum in known if is_near(problem, place, end.point)]
        if end.defined and not any(beside) and (end.admissible or len(beside) < _RETRIES):
            optimum = refine.refined(problem, search.scales, end.point.x)
            known += [(end.point, optimum), (optimum, optimum)] if optimum else [(end.point, None)]
            beside = [optimum]
        reached.append(next(filter(None, beside), None))
    return list(filter(None, reached))


def best_along_axes(problem: DesignProblem, scales: Sequence[float], best: Point) -> Point:
    """Moves to any better optimum that a section through the point reveals."""
    for _ in range(3 * len(best.x)):
        sections = [section(problem, best, i) for i in range(len(best.x))]
        points = np.hstack([cut.points for cut in sections])
        values, holds = np.hstack([cut.values for cut in sections]), np.hstack([cut.holds for cut in sections])
        k = np.where(holds, problem.sign * values, np.inf).argmin()
        if not holds[k] or is_equal(scales[0], best, Point((), values[k]), 1e-7):
            break
        other = refine.refined(problem, scales, points[:, k].tolist())
        if not other or is_equal(scales[0], best, other, 1e-7) or problem.sign * (other.value - best.value) > 0:
            break
        best = other
    return best


def grouped(problem: DesignProblem, scale: float, best: Point, reached: list[Point]) -> tuple[LocalOptimum, ...]:
    """From the best down. A point at which the descent merely stalled is no optimum, and its start is not counted."""
    optima = [LocalOptimum(best, 0)]
    for point in sorted(reached, key=lambda point: problem.sign * point.value):
        same = (k for k, o in enumerate(optima) if is_equal(scale, o.point, point) or is_near(problem, o.point, point))
        if (k := next(same, None)) is not None:
            apart = is_equal(scale, optima[k].point, point, 1e-8) and not is_near(problem, optima[k].point, point)
            optima[k] = LocalOptimum(optima[k].point, optima[k].starts + 1, optima[k].single and not apart)
        elif not has_way_down(problem, point, [optimum.point for optimum in optima]):
            optima.append(LocalOptimum(point, 1))
    return tuple(optima)


def has_way_down(problem: DesignProblem, point: Point, better: list[Point]) -> bool:
    """Whether an admissible point close by, in a random direction or towards a better optimum, is better."""
    x, sizes = np.array(point.x), problem.sizes(point.x, 0.01)
    towards = [np.subtract(other.x, x) / sizes for other in better]
    ways = np.vstack([uniform_stream(0, 2).random((300, len(x))) - 0.5, *towards])
    ways *= sizes / np.abs(ways).max(axis=1, keepdims=True)
    near = np.clip(x + 1e-3 * ways, problem.low, problem.high)
    figures = problem.figures(near.T)
    gains = problem.sign * (point.value - figures[0]) > 1e-9 * abs(point.value)
    gains &= (figures[1:][~problem.equalities] <= 0).all(axis=0)
    return any(not refine.broken(problem, place).any() for place in near[gains][-3:].tolist())
