"""Discrete variables: the walk over their values that the note's program makes, and branch and bound to check it."""

import heapq
import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import count, product

import numpy as np

from engine.arrays import Floats
from engine.design.calculation import refine
from engine.design.calculation.simplex import Simplex
from engine.design.model import DesignProblem, Point

MOST_COMBINATIONS = 600_000  # of a pass with no continuous variable
MOST_REFINED = 30  # combinations that are all tried though each needs a refinement
GAIN, STRICT = 1e-7, 1e-9
_DESCENTS = 120


def combinations(problem: DesignProblem) -> int:
    return math.prod(map(len, problem.allowed.values()))


def is_mixed(problem: DesignProblem) -> bool:
    return 0 < len(problem.grids) < len(problem.names)


def is_complete(problem: DesignProblem) -> bool:
    """Whether one pass tries every combination."""
    return combinations(problem) <= (MOST_REFINED if is_mixed(problem) else MOST_COMBINATIONS)


def radius(problem: DesignProblem) -> int:
    """How many values a pass tries on each side of a variable's present one."""
    counts = [len(values) for values in problem.allowed.values()]
    if is_complete(problem) or is_mixed(problem):
        return max(counts) if is_complete(problem) else 1
    fitting = (r for r in range(100, 1, -1) if math.prod(min(2 * r + 1, n) for n in counts) <= MOST_COMBINATIONS / 10)
    return next(fitting, 1)


def least_gain(scale: float) -> float:
    """What a record must gain beside its share `GAIN`, from the objective's scale."""
    return float(f"{1e-14 * min(scale, 1e3):.0e}")


def improves(problem: DesignProblem, scale: float, value: float, record: Point | None) -> bool:
    return not record or problem.sign * (record.value - value) > GAIN * abs(record.value) + least_gain(scale)


def walk(problem: DesignProblem, simplex: Simplex, scale: float, start: Point, record: Point | None) -> Point | None:
    """The record after passes over the values near the start, and then near each new record."""
    free, centre = [i for i in range(len(problem.names)) if i not in problem.allowed], start.x
    while True:
        before, axes = record, _near(problem, centre)
        if free:
            for x in product(*(axis.tolist() for axis in axes)):
                reached = simplex.refined(x, free)
                if reached and reached[1] and improves(problem, scale, reached[0].value, record):
                    record = reached[0]
        else:
            record = _best_of(problem, simplex, scale, axes, record)
        if record is before or not record or is_complete(problem):
            return record
        centre = record.x


def _near(problem: DesignProblem, centre: Sequence[float]) -> list[Floats]:
    axes, reach = [np.array([value]) for value in centre], radius(problem)
    for i, values in problem.allowed.items():
        nearest = int(np.searchsorted(values[:-1] + values[1:], 2 * centre[i]))
        axes[i] = values[max(nearest - reach, 0) : nearest + reach + 1]
    return axes


def _best_of(
    problem: DesignProblem, simplex: Simplex, scale: float, axes: list[Floats], record: Point | None
) -> Point | None:
    """All combinations at once, with the outcome of trying them in turn."""
    points = np.array(np.meshgrid(*axes, indexing="ij")).reshape(len(axes), -1)
    figures = problem.figures(points)
    defined = np.isfinite(figures).all(axis=0) & simplex.defined(points)
    residuals = np.where(problem.equalities[:, None], np.abs(figures[1:]), figures[1:])
    holds = defined & (residuals <= STRICT * np.array(simplex.units[1:])[:, None]).all(axis=0)
    values = np.where(holds, problem.sign * figures[0], np.inf)
    for k in np.flatnonzero(values < np.append(np.inf, np.minimum.accumulate(values)[:-1])):
        if improves(problem, scale, figures[0, k], record):
            record = Point(tuple(points[:, k].tolist()), float(figures[0, k]))
    return record


def _judged(problem: DesignProblem, centre: Sequence[float]) -> tuple[Floats, Floats]:
    """The combinations of a pass, and the value to minimise at each: infinite where it is not admissible."""
    points = np.array(np.meshgrid(*_near(problem, centre), indexing="ij")).reshape(len(centre), -1)
    figures, sizes = problem.figures(points), np.abs(problem.sides(points))
    residuals = np.where(problem.equalities[:, None], np.abs(figures[1:]), figures[1:])
    slack = 1e-10 * (sizes[::2] + sizes[1::2]) + 1e-14 * np.nan_to_num(np.abs(figures[1:]), posinf=0.0).mean(axis=1)[
        :, None
    ].clip(0, 1)
    holds = np.isfinite(figures).all(axis=0) & (residuals <= slack).all(axis=0)
    return points, np.where(holds, problem.sign * figures[0], np.inf)


def enumerated(problem: DesignProblem, centre: Sequence[float]) -> Point | None:
    """The best of one pass, with no continuous variable."""
    points, values = _judged(problem, centre)
    k = values.argmin()
    return Point(tuple(points[:, k].tolist()), problem.sign * float(values[k])) if values[k] < np.inf else None


def ties(problem: DesignProblem, best: Point) -> int:
    """How many combinations of a pass are as good as this one, itself included."""
    return int((_judged(problem, best.x)[1] <= problem.sign * best.value + 1e-12 * abs(best.value)).sum())


def branched(problem: DesignProblem, scales: Sequence[float], starts: Sequence[Point]) -> Point | None:
    """Branch and bound from each start, with local optima for bounds and a limit on the descents."""
    if is_complete(problem) and not is_mixed(problem):
        return enumerated(problem, problem.low)
    order, descents = count(), 0
    best: Point | None = None
    queue = [(-math.inf, next(order), problem, start.x) for start in starts]
    while queue and descents < _DESCENTS:
        if best and queue[0][0] >= problem.sign * best.value - GAIN * abs(best.value):
            break
        _, _, box, x = heapq.heappop(queue)
        descents += 1
        while point := refine.refined(box, scales, np.clip(x, box.low, box.high).tolist()):
            if best and problem.sign * (point.value - best.value) >= 0:
                break
            if all(box.low[i] == box.high[i] for i in problem.allowed):
                best = point
                break
            box, *others = _split(problem, box, point)
            x, descents = point.x, descents + 1
            for other in others:
                heapq.heappush(queue, (problem.sign * point.value, next(order), other, x))
    return best


def _split(problem: DesignProblem, box: DesignProblem, point: Point) -> list[DesignProblem]:
    """Boxes with one variable fixed at its nearest value, kept below that, and kept above it."""

    def miss(i: int) -> float:
        return float(np.abs(problem.allowed[i] - point.x[i]).min() / problem.sizes(point.x)[i])

    i = max((i for i in problem.allowed if box.low[i] < box.high[i]), key=miss)
    values = problem.allowed[i]
    values = values[
        (values >= box.low[i] - STRICT * problem.widths[i]) & (values <= box.high[i] + STRICT * problem.widths[i])
    ]
    k = int(np.abs(values - point.x[i]).argmin())
    return [
        replace(box, low=(*box.low[:i], part[0], *box.low[i + 1 :]), high=(*box.high[:i], part[-1], *box.high[i + 1 :]))
        for part in (values[k : k + 1].tolist(), values[:k].tolist(), values[k + 1 :].tolist())
        if part
    ]
