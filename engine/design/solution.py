"""Topic 23 as a whole: random search, refinement of where its starts ended, and the checks of the answer."""

from dataclasses import dataclass, replace

import numpy as np

from engine.errors import UnsolvableError
from engine.design.calculation import refine
from engine.design.model import DesignProblem, Point
from engine.design.calculation.domain import guards
from engine.design.simulation import UNDEFINED, Search, random_search, sample
from engine.design.calculation.sections import section

_RETRIES = 3  # known failures nearby, after which a start that breaks the constraints is given up
_NEAR = 0.02  # of each variable's range


@dataclass(frozen=True)
class LocalOptimum:
    """`starts` of the search led to this value. It is not `single` if they reached it at different points."""

    point: Point
    starts: int
    single: bool = True


@dataclass(frozen=True)
class DesignResult:
    """`best` is the better of the search's point and the refined one. `optima` go from the best to the worst.

    `active` tells which constraints hold as equalities at `best`.
    """

    best: Point
    search: Search
    refined: Point | None
    optima: tuple[LocalOptimum, ...]
    active: tuple[bool, ...]


def solve_design(problem: DesignProblem, seed: int, starts: int, trials: int) -> DesignResult:
    search = random_search(problem, seed, starts, trials)
    reached = _refined_ends(problem, search)
    refined = min(reached, key=lambda point: problem.sign * point.value, default=None)
    refined = refined and _best_along_axes(problem, search, refined)
    found = [refined] if refined else []
    if search.point and not refine.broken(problem, search.point.x).any():
        found.append(search.point)
    if not found:
        raise _infeasible(problem, search, seed, trials)
    best = min(found, key=lambda point: problem.sign * point.value)
    _check_attained(problem, best)
    active = np.abs(refine.relative_residuals(problem, best.x)) < 1e-6
    return DesignResult(best, search, refined, _grouped(problem, search, best, reached), tuple(active.tolist()))


def _is_near(problem: DesignProblem, first: Point, second: Point) -> bool:
    return bool((np.abs(np.subtract(first.x, second.x)) <= _NEAR * problem.widths).all())


def _is_equal(search: Search, first: Point, second: Point) -> bool:
    return abs(first.value - second.value) <= 1e-7 * abs(first.value) + 1e-10 * min(search.scales[0], 1e3)


def _refined_ends(problem: DesignProblem, search: Search) -> list[Point]:
    """The optimum that each start leads to. A start that ended beside a known one shares it."""
    known: list[tuple[Point, Point | None]] = []
    reached: list[Point | None] = []
    for end in sorted(search.ends, key=lambda end: (not end.admissible, problem.sign * end.point.value)):
        beside = [optimum for place, optimum in known if _is_near(problem, place, end.point)]
        if end.defined and not any(beside) and (end.admissible or len(beside) < _RETRIES):
            optimum = refine.refined(problem, search.scales, end.point.x)
            known += [(end.point, optimum), (optimum, optimum)] if optimum else [(end.point, None)]
            beside = [optimum]
        reached.append(next(filter(None, beside), None))
    return list(filter(None, reached))


def _best_along_axes(problem: DesignProblem, search: Search, best: Point) -> Point:
    """Moves to any better optimum that a section through the point reveals."""
    for _ in range(3 * len(best.x)):
        sections = [section(problem, best, i) for i in range(len(best.x))]
        points = np.hstack([cut.points for cut in sections])
        values, holds = np.hstack([cut.values for cut in sections]), np.hstack([cut.holds for cut in sections])
        k = np.where(holds, problem.sign * values, np.inf).argmin()
        if _is_equal(search, best, Point((), values[k])):
            break
        other = refine.refined(problem, search.scales, points[:, k].tolist())
        if not other or _is_equal(search, best, other) or problem.sign * (other.value - best.value) > 0:
            break
        best = other
    return best


def _grouped(problem: DesignProblem, search: Search, best: Point, reached: list[Point]) -> tuple[LocalOptimum, ...]:
    optima = [LocalOptimum(best, 0)]
    for point in sorted(reached, key=lambda point: problem.sign * point.value):
        same = (
            k for k, o in enumerate(optima) if _is_equal(search, o.point, point) or _is_near(problem, o.point, point)
        )
        if (k := next(same, None)) is None:
            optima.append(LocalOptimum(point, 1))
        else:
            single = optima[k].single and _is_near(problem, optima[k].point, point)
            optima[k] = LocalOptimum(optima[k].point, optima[k].starts + 1, single)
    return tuple(optima)


def _check_attained(problem: DesignProblem, best: Point) -> None:
    """Refuses an objective that keeps improving towards a pole, such as that of 1/x or ln x at zero."""
    poles = [guard.formula for guard in guards(problem.objective) if guard.relation != ">="]
    x, distances = np.array(best.x), problem.evaluator(poles)
    endless = abs(best.value) >= UNDEFINED
    for k, (distance, slope) in enumerate(zip(*refine.linearized(problem, distances, x), strict=True)):
        with np.errstate(all="ignore"):
            direction = slope * problem.widths**2
            nearer = np.clip(x - 0.9 * distance * direction / (slope @ direction), problem.low, problem.high)
            gain = problem.sign * (best.value - problem.figures(nearer)[0])
        closing = abs(distances(nearer)[k]) < 0.5 * abs(distance)
        endless |= bool(closing and gain > 1e-3 * abs(best.value) and not refine.broken(problem, nearer.tolist()).any())
    if endless:
        raise UnsolvableError("grows" if problem.maximize else "falls", ("objective",), point=best.x)


def _is_feasible(problem: DesignProblem, seed: int, trials: int) -> bool:
    search = random_search(problem, seed, 6, min(trials, 200))
    ends = sorted((end for end in search.ends if end.defined), key=lambda end: end.excess + end.misfit)[:3]
    return any(
        not refine.broken(problem, e.point.x).any() or refine.refined(problem, search.scales, e.point.x) for e in ends
    )


def _infeasible(problem: DesignProblem, search: Search, seed: int, trials: int) -> UnsolvableError:
    """Blames the first constraint that cannot join those before it."""
    if not problem.constraints or not any(end.defined for end in search.ends):
        return UnsolvableError("undefined-together", ("objective",))
    constraints = problem.constraints
    counts = range(1, len(constraints))
    count = next(
        (k for k in counts if not _is_feasible(replace(problem, constraints=constraints[:k]), seed, trials)),
        len(constraints),
    )
    guilty = constraints[count - 1]
    where = ("constraints", str(guilty.item))
    if count > 1 and _is_feasible(replace(problem, constraints=(guilty,)), seed, trials):
        return UnsolvableError("conflict", where)
    left, right = problem.evaluator([guilty.left, guilty.right])(sample(problem))
    with np.errstate(all="ignore"):
        k = np.nan_to_num(np.abs(left - right), nan=np.inf).argmin()
    return UnsolvableError("unmet", where, left=float(left[k]), right=float(right[k]))
