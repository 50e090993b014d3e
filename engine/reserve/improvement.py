"""The problem solved anew: for other budgets, with even or leaner redundancy, and with changed data."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from engine.errors import UnsolvableError
from engine.reserve.model import Plan, ReserveProblem
from engine.reserve.solution import solve_reserve
from engine.shared.optimization.frontier import loosened

_CURVE_STEPS = 7
Lever = Literal["limit", "max_units", "unit", "required"]


@dataclass(frozen=True)
class Change:
    """A raised limit on the resource `index` or on a stage's units, a unit of the stage `index` that fails half as often,
    or a stricter demand."""

    kind: Lever
    index: int
    problem: ReserveProblem
    plan: Plan


def _solved(problem: ReserveProblem) -> Plan | None:
    try:
        return solve_reserve(problem).plan
    except UnsolvableError:
        return None


def _changes(kind: Lever, problems: dict[int, ReserveProblem]) -> list[Change]:
    """One that has no solution is left out."""
    return [Change(kind, index, problem, plan) for index, problem in problems.items() if (plan := _solved(problem))]


def _budgets(problem: ReserveProblem, optimum: Plan) -> list[int]:
    j, least = problem.minimized, problem.least(problem.minimized)
    step = max((optimum.spent[j] - least) / _CURVE_STEPS, min(row[j] or math.inf for row in problem.amounts) / 2)
    return sorted({least + round(k * step) for k in range(_CURVE_STEPS + 4)} - {0}) if math.isfinite(step) else []


@lru_cache(maxsize=2)  # the findings, a table and a plot all ask for it
def budget_curve(problem: ReserveProblem, optimum: Plan) -> tuple[Plan, ...]:
    """The most reliable plans for growing budgets of the leading resource, under the other limits."""
    j = problem.minimized
    found = (_solved(replace(problem, required=None).with_limit(j, budget)) for budget in _budgets(problem, optimum))
    curve: list[Plan] = []
    for plan in sorted([optimum, *filter(None, found)], key=lambda p: p.spent[j]):
        if plan is optimum or not curve or plan.loss < curve[-1].loss * (1 - 1e-6):
            curve.append(plan)
    return tuple(curve)


def unhindered(problem: ReserveProblem, optimum: Plan) -> Plan | None:
    """The most reliable plan for the curve's last budget, without the other limits."""
    free, budgets = replace(problem, required=None, limits=(None,) * len(problem.limits)), _budgets(problem, optimum)
    return _solved(free.with_limit(problem.minimized, budgets[-1])) if budgets else None


def uniform_plan(problem: ReserveProblem, types: tuple[int, ...]) -> Plan | None:
    """The best plan of these types with one number of units for all stages."""
    rooms = zip(problem.limits, problem.alike(1, types).spent, strict=True)
    most = min([max(problem.most_units), *(limit // used for limit, used in rooms if limit and used)])
    if not problem.required:
        return problem.alike(most, types)
    plans = (problem.alike(count, types) for count in range(1, most + 1))
    return next((plan for plan in plans if plan.probability >= problem.required - 1e-15), None)


def thinned(problem: ReserveProblem, plan: Plan, acceptable: Callable[[Plan], bool]) -> Plan:
    """Takes away the least useful spare, again and again, while the plan stays acceptable."""
    while spared := [i for i, n in enumerate(plan.units) if n > 1]:
        harms = {
            i: plan.failures[i] / (1 - plan.failures[i]) / (1 / problem.probabilities[plan.types[i]] - 1)
            for i in spared
        }
        idlest = min(spared, key=harms.__getitem__)
        if not acceptable(fewer := problem.plan([n - (i == idlest) for i, n in enumerate(plan.units)], plan.types)):
            break
        plan = fewer
    return plan


def raised_limits(problem: ReserveProblem, plan: Plan, tenths: int) -> list[Change]:
    """Each limit that has no room for one more unit of some type, raised by so many tenths."""
    raised = {
        j: problem.with_limit(j, loosened(limit, tenths=tenths))
        for j, limit in enumerate(problem.limits)
        if limit and j in problem.columns[1:] and limit - plan.spent[j] < max(row[j] for row in problem.amounts)
    }
    return _changes("limit", raised)


def deeper_reserve(problem: ReserveProblem, plan: Plan) -> list[Change]:
    """One more unit allowed in a stage, if the plan has come to the most."""
    most = max(plan.units)
    return _changes("max_units", {0: replace(problem, max_units=most + 1)} if most == problem.max_units else {})


def better_unit(problem: ReserveProblem, plan: Plan, stage: int) -> list[Change]:
    chances = tuple((1 + p) / 2 if t == plan.types[stage] else p for t, p in enumerate(problem.probabilities))
    return _changes("unit", {stage: replace(problem, probabilities=chances)})


def stricter_demand(problem: ReserveProblem) -> list[Change]:
    return _changes("required", {0: replace(problem, required=(1 + problem.required) / 2)} if problem.required else {})
