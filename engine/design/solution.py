"""Topic 23 as a whole: the region, the random search, what the note's program makes of it, and the check of that."""

import math
from dataclasses import dataclass, replace

import numpy as np

from engine.design.calculation import discrete, optima, refine, region
from engine.design.calculation.domain import Guard, guards
from engine.design.calculation.optima import LocalOptimum
from engine.design.calculation.simplex import Simplex
from engine.design.model import DesignProblem, Grid, Point
from engine.design.simulation import MARGIN, UNDEFINED, Search, Trial, random_search, sample
from engine.errors import UnsolvableError

_EVALUATIONS = 150_000  # after which no further end is refined


@dataclass(frozen=True)
class Finish:
    """What the note's program gets from the best `count` ends of the search, and the `guards` that it needs in all.

    `first` is the best end refined with every variable continuous.
    """

    point: Point | None
    first: Point | None
    count: int
    guards: tuple[Guard, ...]


@dataclass(frozen=True)
class DesignResult:
    """`region` is the problem within the box that was searched. `checked` is the best that SciPy's method finds.

    `best` is the program's point with its last digits made exact if the program `reached` the check's value, and else
    the check's point. `optima` go from the best down and take every variable as continuous. `active` tells which
    constraints hold as equalities at `best`.
    """

    best: Point
    region: DesignProblem
    search: Search
    finish: Finish
    checked: Point | None
    reached: bool
    optima: tuple[LocalOptimum, ...]
    active: tuple[bool, ...]


def solve_design(problem: DesignProblem, seed: int, starts: int, trials: int) -> DesignResult:
    box, search, ends, hint = _located(problem, seed, starts, trials)
    scale, relaxed = search.scales[0], optima.lowest(box, [*ends, hint])
    checked = relaxed = relaxed and optima.best_along_axes(box, search.scales, relaxed)
    if relaxed:
        _check_attained(box, relaxed)
    if relaxed and box.grids:
        checked = discrete.branched(
            box, search.scales, [o.point for o in optima.grouped(box, scale, relaxed, ends)[:5]]
        )
    finish = _finished(box, search, checked)
    own = finish.point and _polished(box, search, finish.point)
    if not (best := own if own and reaches(box, scale, own, checked) else checked):
        raise UnsolvableError("no-values", ("variables",)) if relaxed else _infeasible(box, search, seed, trials)
    reached = bool(finish.point and best is own and reaches(box, scale, finish.point, best))
    if box.grids:
        best = replace(best, x=tuple(_plain(box, i, x) for i, x in enumerate(best.x)))
        relaxed = optima.lowest(box, [relaxed, finish.first, best])
    else:
        best = relaxed = refine.tidied(box, best)
        _check_attained(box, best)
    region.check_bounded(problem, best)
    active = tuple((np.abs(refine.relative_residuals(box, best.x)) < 1e-6).tolist())
    return DesignResult(
        best, box, search, finish, checked, reached, optima.grouped(box, scale, relaxed or best, ends), active
    )


def _plain(problem: DesignProblem, variable: int, x: float) -> float:
    """A value that is counted in steps, without the binary noise of that."""
    step = dict(problem.grids).get(variable, Grid()).step
    return round(x, 9 - math.floor(math.log10(step))) + 0.0 if step else x


def _located(
    problem: DesignProblem, seed: int, starts: int, trials: int
) -> tuple[DesignProblem, Search, list[Point], Point | None]:
    """The box, its search and the optima of that; and the best point that was met in choosing the box."""
    known: list[Point] = []
    if not region.is_open(problem):
        search = random_search(problem, seed, starts, trials)
        if ends := optima.of_ends(problem, search):
            best = refine.tidied(problem, optima.lowest(problem, ends) or ends[0])
            known = [optimum.point for optimum in optima.grouped(problem, search.scales[0], best, ends)]
            if region.around(problem, known[:1]) == problem:
                return problem, search, ends, None
    hint = optima.lowest(problem, [region.explored(problem), *(p for p in known[:1] if region.holds(problem, p))])
    if hint:
        region.check_bounded(problem, hint)
        rivals = [point for point in known[1:] if not optima.has_way_down(problem, point, [hint])]
        box = region.around(problem, [hint, *rivals])
    else:
        box = region.boxed(problem, 1e3) if region.is_open(problem) else problem
    search = random_search(box, seed, starts, trials)
    return box, search, optima.of_ends(box, search), hint


def reaches(problem: DesignProblem, scale: float, point: Point, goal: Point | None) -> bool:
    return not goal or problem.sign * (point.value - goal.value) < 0 or optima.is_equal(scale, goal, point)


def _finished(problem: DesignProblem, search: Search, goal: Point | None) -> Finish:
    """Refines the ends, from the best, until one reaches the goal."""
    simplex, scale, waiting = Simplex(problem, search), search.scales[0], list(search.ends)
    record: Point | None = None
    first, useful = None, 1
    for count in range(1, len(search.ends) + 1):
        end, before = waiting.pop(_next_end(problem, scale, waiting)), record
        point, admissible = simplex.refined(end.point.x, range(len(problem.names))) or (None, False)
        first = point if count == 1 and admissible else first
        if problem.grids:
            record = discrete.walk(problem, simplex, scale, point or end.point, record)
        elif point and admissible and discrete.improves(problem, scale, point.value, record):
            record = point
        useful = useful if record is before else count
        exhausted = problem.grids and discrete.is_complete(problem) and not discrete.is_mixed(problem)
        if (record and reaches(problem, scale, record, goal)) or exhausted or simplex.evaluations > _EVALUATIONS:
            break
    return Finish(record, first, useful, simplex.needed)


def _next_end(problem: DesignProblem, scale: float, ends: list[Trial]) -> int:
    """The admissible ones by their value, and then the others by their violation."""
    chosen = 0
    for k, end in enumerate(ends):
        other = ends[chosen]
        if end.admissible and other.admissible:
            gain = problem.sign * (other.point.value - end.point.value) / scale
        else:
            gain = (0 if other.admissible else other.excess + other.misfit) - (
                0 if end.admissible else end.excess + end.misfit
            )
        chosen = k if gain > MARGIN else chosen
    return chosen


def _polished(problem: DesignProblem, search: Search, point: Point) -> Point:
    """The program's point with the digits that its tolerance leaves open."""
    low, high = (
        [x if i in problem.allowed else bounds[i] for i, x in enumerate(point.x)]
        for bounds in (problem.low, problem.high)
    )
    exact = refine.refined(replace(problem, low=tuple(low), high=tuple(high)), search.scales, point.x)
    kept = not refine.broken(problem, point.x).any()
    return (
        exact
        if exact and (not kept or problem.sign * (exact.value - point.value) <= 1e-7 * abs(point.value))
        else point
    )


def _check_attained(problem: DesignProblem, best: Point) -> None:
    """Refuses an objective that keeps improving towards a pole, such as that of 1/x or ln x at zero."""
    poles = [guard.formula for guard in guards(problem.expanded(problem.objective)) if guard.relation != ">="]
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
