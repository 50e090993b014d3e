"""The problem solved anew: for other budgets, with even redundancy, and with changed data."""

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
from engine.reserve.model import Plan, ReserveProblem
from engine.reserve.solution import solve_reserve

_CURVE_STEPS = 7



@dataclass(frozen=True)
class Change:
    """A raised limit on the resource `index`, a unit of the stage `index` that fails half as often, or a stricter demand."""

    kind: Literal["limit", "unit", "required"]
    index: int
    problem: ReserveProblem
    plan: Plan


def _tight(problem: ReserveProblem, plan: Plan) -> tuple[int, ...]:
    """The limits with no room for one more unit of some stage."""
    rests = ((j, limit - plan.spent[j]) for j, limit in enumerate(problem.limits) if limit)
    return tuple(j for j, rest in rests if rest < max(row[j] for row in problem.amounts))


def _solved(problem: ReserveProblem) -> Plan | None:
    try:
        return solve_reserve(problem).plan
    except UnsolvableError:
        return None


@lru_cache(maxsize=2)  # the findings, a table and a plot all ask for it
def budget_curve(problem: ReserveProblem, optimum: Plan) -> tuple[Plan, ...]:
    """The most reliable plans for growing budgets of the leading resource, under the other limits."""
    j, base = problem.minimized, problem.alike(1)
    step = max(
        (optimum.spent[j] - base.spent[j]) / _CURVE_STEPS, min(row[j] or math.inf for row in problem.amounts) / 2
    )
    if not math.isfinite(step):
        return (optimum,)
    budgets = dict.fromkeys(base.spent[j] + round(k * step) for k in range(_CURVE_STEPS + 4))
    found = (_solved(replace(problem, required=None).with_limit(j, budget)) for budget in budgets)
    curve: list[Plan] = []
    for plan in sorted([optimum, *filter(None, found)], key=lambda p: p.spent[j]):
        if plan is optimum or not curve or plan.failure < curve[-1].failure * (1 - 1e-6):
            curve.append(plan)
    return tuple(curve)


def uniform_plan(problem: ReserveProblem) -> Plan | None:
    """The best plan with one number of units for all stages."""
    base, most = problem.alike(1), max(problem.most_units)
    most = min(
        [most, *(limit // used for limit, used in zip(problem.limits, base.spent, strict=True) if limit and used)]
    )
    if not problem.required:
        return problem.alike(most)
    plans = (problem.alike(count) for count in range(1, most + 1))
    return next((plan for plan in plans if plan.probability >= problem.required - 1e-13), None)


def changes(problem: ReserveProblem, plan: Plan, leader: int) -> tuple[Change, ...]:
    """Each change is solved anew; one that has no solution is left out."""
    chances = list(problem.probabilities)
    chances[leader] = (1 + chances[leader]) / 2
    tried: list[tuple[Literal["limit", "unit", "required"], int, ReserveProblem]] = [
        ("limit", j, problem.with_limit(j, loosened(problem.limits[j] or 0)))
        for j in _tight(problem, plan)
        if not problem.required or j != problem.minimized
    ]
    tried.append(("unit", leader, replace(problem, probabilities=tuple(chances))))
    if problem.required:
        tried.append(("required", 0, replace(problem, required=(1 + problem.required) / 2)))
    return tuple(Change(kind, index, other, found) for kind, index, other in tried if (found := _solved(other)))


