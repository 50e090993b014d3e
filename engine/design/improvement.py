"""How a constrained optimum responds: to each variable, and to easing what holds it back."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from engine.design.calculation import discrete, easing, optima, refine
from engine.design.calculation.easing import Eased
from engine.design.model import DesignProblem, Point
from engine.design.solution import DesignResult

SHIFT = 0.05
FACTORS = (1.1, 1.01)
LEAST_GAIN = 1e-4  # of the objective: ten times what two methods may differ by
Side = Literal["low", "high"]


@dataclass(frozen=True)
class Shift:
    """The objective's change with one variable moved by `step`; None where it is undefined."""

    step: float
    change: float | None
    admissible: bool


@dataclass(frozen=True)
class Bound:
    side: Side
    before: float
    after: float


@dataclass(frozen=True)
class Easing:
    """The optimum after a `change` by a `factor` of the constraint, or the variable's bound, with this `index`."""

    index: int
    change: Eased | Bound
    factor: float
    point: Point


def moved(problem: DesignProblem, best: Point, variable: int, by: float) -> Shift:
    x = (*best.x[:variable], best.x[variable] + by, *best.x[variable + 1 :])
    change = float(problem.figures(np.array(x))[0]) - best.value
    inside = problem.low[variable] <= x[variable] <= problem.high[variable]
    return Shift(by, change if math.isfinite(change) else None, inside and not refine.broken(problem, x).any())


def shifts(problem: DesignProblem, best: Point, share: float = SHIFT) -> dict[int, tuple[Shift, Shift]]:
    """Each variable down and up by a share of its value; one that is zero has no such shift."""
    steps = {i: share * abs(value) for i, value in enumerate(best.x) if value}
    return {i: (moved(problem, best, i, -step), moved(problem, best, i, step)) for i, step in steps.items()}


def bound_at(problem: DesignProblem, result: DesignResult, variable: int) -> Side | None:
    """Of the range as it was given, not of the box that was searched."""
    box, x = result.region, result.best.x[variable]
    first, last = box.allowed[variable][[0, -1]] if variable in box.allowed else (box.low[variable], box.high[variable])
    slack = 1e-9 * box.widths[variable]
    if x <= first + slack and box.low[variable] == problem.low[variable]:
        return "low"
    return "high" if x >= last - slack and box.high[variable] == problem.high[variable] else None


def at_edge(box: DesignProblem, best: Point) -> list[int]:
    """The variables whose slightest change one way leaves the objective undefined."""
    nudges = enumerate(1e-4 * box.sizes(best.x, 0.1))
    return [i for i, nudge in nudges if any(moved(box, best, i, way * nudge).change is None for way in (-1, 1))]


def holding(result: DesignResult) -> list[int]:
    """The constraints to ease: the active ones, and any on a discrete variable, which may bar its next value."""
    box = result.region
    stepped = {box.names[i] for i in box.allowed}
    return [k for k, c in enumerate(box.constraints) if result.active[k] or box.uses(c.residual) & stepped]


def easings(problem: DesignProblem, result: DesignResult) -> list[Easing]:
    """Each constraint and bound that holds the optimum, eased by the largest factor that helps; the most useful first."""
    best, found = result.best, dict[tuple[type, int], Easing]()
    least = LEAST_GAIN * abs(best.value) + 1e-9 * min(result.search.scales[0], 1e3)
    for factor in FACTORS[: 1 if problem.grids else None]:
        settled = set(found)
        for index, change, eased in _eased(problem, result, factor):
            key = type(change), index
            point = None if key in settled else _solved(eased, result)
            rival = found[key].point if key in found else best
            if point and problem.sign * (rival.value - point.value) > least:
                found[key] = Easing(index, change, factor, point)
    return sorted(found.values(), key=lambda e: float(f"{problem.sign * (e.point.value - best.value):.4g}"))


def _solved(eased: DesignProblem, result: DesignResult) -> Point | None:
    scales = result.search.scales
    if discrete.is_mixed(eased):
        return discrete.branched(eased, scales, [result.best])
    if eased.grids:
        return discrete.enumerated(eased, result.best.x)
    points = [refine.refined(eased, scales, o.point.x) for o in result.optima[:4]]
    if edges := at_edge(result.region, result.best):  # a descent stops short of where a root's slope is infinite
        low, high = (
            tuple(x if i in edges else bounds[i] for i, x in enumerate(result.best.x))
            for bounds in (eased.low, eased.high)
        )
        points.append(refine.refined(replace(eased, low=low, high=high), scales, result.best.x))
    point = optima.lowest(eased, points)
    return point and refine.tidied(eased, point)


def _eased(
    problem: DesignProblem, result: DesignResult, factor: float
) -> Iterator[tuple[int, Eased | Bound, DesignProblem]]:
    box = result.region
    for k in holding(result):
        for change in easing.variants(box, box.constraints[k], result.best, factor):
            yield (
                k,
                change,
                replace(box, constraints=(*box.constraints[:k], change.constraint, *box.constraints[k + 1 :])),
            )
    for i in range(len(box.names)):
        if (side := bound_at(problem, result, i)) and (after := moved_bound(box, i, side, factor)) is not None:
            bounds, grids = list(getattr(box, side)), dict(box.grids)
            before, bounds[i] = bounds[i], after
            if i in grids and grids[i].listed:
                grids[i] = replace(grids[i], listed=tuple(sorted([*grids[i].listed, after])))
            wider = replace(box, low=tuple(bounds)) if side == "low" else replace(box, high=tuple(bounds))
            yield i, Bound(side, before, after), replace(wider, grids=tuple(grids.items()))


def moved_bound(box: DesignProblem, variable: int, side: Side, factor: float) -> float | None:
    """A discrete variable gains its next value, or the whole steps that the factor has room for.

    A bound neither leaves zero nor reaches it: that is as a rule a physical one.
    """
    bound, grid = getattr(box, side)[variable], dict(box.grids).get(variable)
    shift = bound * (factor if (bound > 0) == (side == "high") else 1 / factor) - bound
    after = grid.beyond[side == "high"] if grid else float(f"{bound + float(f'{shift:.3g}'):.15g}")
    if grid and grid.step and after is not None:
        more = max(math.floor((abs(shift) - abs(after - bound)) / grid.step + 1e-9), 0)
        after = float(f"{after + math.copysign(more * grid.step, shift):.12g}")
    return after if after is not None and after * bound > 0 else None


def rounded(problem: DesignProblem, best: Point) -> Point | None:
    """The best admissible point among the optimum's neighbours of three digits, if it is another and nearly as good."""

    def neighbours(value: float) -> list[float]:
        step = 10.0 ** (math.floor(math.log10(abs(value))) - 2)
        return sorted({float(f"{f(round(value / step, 2)) * step:.3g}") for f in (math.floor, math.ceil)})

    if len(best.x) > 8:
        return None
    near = [neighbours(x) if x and i not in problem.allowed else [x] for i, x in enumerate(best.x)]
    grid = np.array(np.meshgrid(*near)).reshape(len(near), -1)
    inside = ((problem.low <= grid.T) & (problem.high >= grid.T)).all(axis=1)
    values = problem.figures(grid)[0][inside].tolist()
    points = [Point(tuple(x), value) for x, value in zip(grid.T[inside].tolist(), values, strict=True)]
    close = [p for p in points if abs(p.value - best.value) < 0.02 * abs(best.value)]
    found = optima.lowest(problem, [p for p in close if not refine.broken(problem, p.x).any()])
    return found if found and not np.allclose(found.x, best.x, rtol=1e-4, atol=0) else None
