"""How a constrained optimum responds: to each variable, and to easing what holds it back."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from engine.formula import Binary, Number
from engine.design.calculation import refine
from engine.design.model import DesignProblem, Point
from engine.design.solution import DesignResult

SHIFT = 0.05
EASINGS = (0.1, 0.01)


@dataclass(frozen=True)
class Shift:
    """The objective's change with one variable moved by `step`; None where it is undefined."""

    step: float
    change: float | None
    admissible: bool


@dataclass(frozen=True)
class Easing:
    """The optimum after `amount` is added to the right side of a constraint, or to a variable's bound."""

    kind: Literal["constraint", "low", "high"]
    index: int
    amount: float
    point: Point


def shifts(problem: DesignProblem, best: Point, variable: int) -> tuple[Shift, Shift]:
    """Down and up by a twentieth of the variable's value, or of its range if the value is about zero."""
    value, width = best.x[variable], float(problem.widths[variable])
    step = float(f"{SHIFT * (abs(value) if abs(value) > 1e-5 * width else width):.2g}")

    def moved(by: float) -> Shift:
        x = (*best.x[:variable], value + by, *best.x[variable + 1 :])
        change = float(problem.figures(np.array(x))[0]) - best.value
        inside = problem.low[variable] <= value + by <= problem.high[variable]
        return Shift(by, change if math.isfinite(change) else None, inside and not refine.broken(problem, x).any())

    return moved(-step), moved(step)


def bound_at(problem: DesignProblem, point: Point, variable: int) -> Literal["low", "high"] | None:
    x, slack = point.x[variable], 1e-9 * problem.widths[variable]
    return "low" if x <= problem.low[variable] + slack else "high" if x >= problem.high[variable] - slack else None


def easings(problem: DesignProblem, result: DesignResult) -> list[Easing]:
    """Each active constraint and bound eased by the largest share that helps; the most useful first."""
    best, scales = result.best, result.search.scales
    found: dict[tuple[str, int], Easing] = {}
    for share in EASINGS:
        for kind, index, amount, eased in _eased(problem, result, share):
            point = (kind, index) not in found and refine.refined(eased, scales, best.x)
            if point and problem.sign * (best.value - point.value) > 1e-4 * abs(best.value) + 1e-9 * scales[0]:
                found[kind, index] = Easing(kind, index, amount, point)
    return sorted(found.values(), key=lambda easing: problem.sign * easing.point.value)


def _eased(
    problem: DesignProblem, result: DesignResult, share: float
) -> Iterator[tuple[Literal["constraint", "low", "high"], int, float, DesignProblem]]:
    """A bound of zero stays, since it is as a rule a physical one."""
    rights = problem.sides(np.array(result.best.x))[1::2]
    for k, (constraint, right) in enumerate(zip(problem.constraints, rights, strict=True)):
        scale = result.search.scales[k + 1]
        size = float(f"{share * (abs(right) if abs(right) > 1e-9 * scale else scale):.2g}")
        for amount in {"<=": [size], ">=": [-size], "=": [size, -size]}[constraint.relation] * result.active[k]:
            constraints = list(problem.constraints)
            constraints[k] = replace(constraint, right=Binary("+", constraint.right, Number(amount)))
            yield "constraint", k, amount, replace(problem, constraints=tuple(constraints))
    for i in range(len(problem.names)):
        if side := bound_at(problem, result.best, i):
            bounds = list(getattr(problem, side))
            if amount := float(f"{share * abs(bounds[i]):.2g}") * (-1 if side == "low" else 1):
                bounds[i] += amount
                yield (
                    side,
                    i,
                    amount,
                    replace(problem, low=tuple(bounds)) if side == "low" else replace(problem, high=tuple(bounds)),
                )



def rounded(problem: DesignProblem, best: Point) -> Point | None:
    """The best admissible point among the optimum's neighbours of three digits, if it is another and nearly as good."""
    if len(best.x) > 8:
        return None
    steps = [10.0 ** (math.floor(math.log10(abs(value))) - 2) for value in best.x]
    near = [
        sorted({float(f"{f(round(v / s, 4)) * s:.3g}") for f in (math.floor, math.ceil)})
        for v, s in zip(best.x, steps, strict=True)
    ]
    grid = np.array(np.meshgrid(*near)).reshape(len(near), -1)
    inside = ((problem.low <= grid.T) & (problem.high >= grid.T)).all(axis=1)
    points = [
        Point(tuple(x), value)
        for x, value in zip(grid.T[inside].tolist(), problem.figures(grid)[0][inside].tolist(), strict=True)
    ]
    close = (
        p
        for p in points
        if abs(p.value - best.value) < 0.02 * abs(best.value) and not refine.broken(problem, p.x).any()
    )
    found = min(close, key=lambda point: problem.sign * point.value, default=None)
    return found if found and not np.allclose(found.x, best.x, rtol=1e-5, atol=0) else None


