"""What the note of topic 22 concludes: what the spares give, where they go, and what to change."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Literal

from engine.reserve.improvement import Change, budget_curve, changes, uniform_plan
from engine.reserve.model import NEGLIGIBLE, Plan, ReserveProblem
from engine.reserve.solution import ReserveResult
from reportgen.topics.reserve.task import ReserveTask

Reason = Literal["twin", "weak", "cheap"]


@dataclass(frozen=True)
class Share:
    value: float

    @property
    def negligible(self) -> bool:
        return self.value < 0.001

    @property
    def overwhelming(self) -> bool:
        return self.value > 0.99


@dataclass(frozen=True)
class Benefit:
    """What the `spares` give and cost. They are `tangible` if that shows in a thousand devices.

    `failure_ratio` is None if it is close to 1. `extra_spending` is a share of the leading resource's without spares.
    """

    spares: int
    failure_ratio: float | None
    tangible: bool
    extra_spending: float | None


@dataclass(frozen=True)
class Uniform:
    """The best plan with one number of units everywhere. The optimum's `gain` over it is also a `ratio` if above 2."""

    plan: Plan
    optimal: bool
    gain: Share | None
    ratio: float | None


@dataclass(frozen=True)
class Favoured:
    """The stages with the most units, and what sets them apart, if one thing does."""

    stages: tuple[int, ...]
    units: int
    reason: Reason | None


@dataclass(frozen=True)
class Remainder:
    """What is left of a limit, and why it is not spent: it buys no unit, or other limits forbid one."""

    resource: int
    rest: int
    cause: Literal["too_small", "other_limits"] | None


@dataclass(frozen=True)
class Improvement:
    """The `advice` is the most useful of the `changes`, and lowers the objective by its `gain`.

    `raised_limits` tell for each whether it moves the plan. `stricter` is what half the allowed failure costs more.
    """

    changes: tuple[Change, ...]
    advice: Change | None
    gain: Share | None
    raised_limits: tuple[bool, ...]
    stricter: Share | None


@dataclass(frozen=True)
class Findings:
    """`leaders` are the stages with the largest share of the objective. A `saturated` plan has no use for more units.

    `allowance_used` is the failure probability over the allowed one; there is a `margin` if it is clearly below 1.
    `economy` is all plans over the `branches` seen, and `diminishing` the curve's first slope over its last;
    each is None unless it is marked. The curve is `capped` if other limits end it at the optimum.
    """

    benefit: Benefit
    unreliable: bool
    saturated: bool
    uniform: Uniform | None
    favoured: Favoured | None
    leaders: tuple[int, ...]
    leader_share: Share
    allowance_used: float | None
    margin: bool
    remainders: tuple[Remainder, ...]
    improvement: Improvement
    branches: int
    economy: float | None
    diminishing: float | None
    capped: bool


def of(task: ReserveTask, result: ReserveResult) -> Findings:
    problem, plan = task.problem, result.plan
    parts = [-math.log1p(-failure) for failure in plan.failures]
    if problem.required:
        parts = [n * row[problem.minimized] for n, row in zip(plan.units, problem.amounts, strict=True)]
    leaders = tuple(i for i, part in enumerate(parts) if part >= max(parts) * (1 - 1e-9))
    benefit, saturated = _benefit(problem, plan), max(plan.failures) < 1.001 * NEGLIGIBLE
    used = plan.failure / (1 - problem.required) if problem.required else None
    branches, curve = sum(sum(walk.branches) for walk in result.passes), budget_curve(problem, plan)
    economy = math.prod(map(float, problem.most_units)) / branches
    return Findings(
        benefit,
        plan.probability < 0.9,
        saturated,
        _uniform(problem, plan),
        _favoured(problem, plan),
        leaders,
        Share(parts[leaders[0]] / sum(parts)),
        used,
        bool(benefit.spares and used and used < 0.99),
        tuple(_remainder(task, plan, j, saturated) for j in task.limited),
        _improvement(problem, plan, leaders[0]),
        branches,
        economy if economy >= 2 else None,
        _diminishing(curve, problem.minimized),
        any(j != problem.minimized for j in task.limited) and curve[-1] == plan and not saturated,
    )


def _objective(problem: ReserveProblem, plan: Plan) -> float:
    return plan.spent[problem.minimized] if problem.required else plan.failure


def _benefit(problem: ReserveProblem, plan: Plan) -> Benefit:
    base, j = problem.alike(1), problem.minimized
    ratio = base.failure / plan.failure
    return Benefit(
        sum(plan.units) - len(plan.units),
        ratio if ratio >= 1.05 else None,
        plan.failure >= 0.0005 and base.failure - plan.failure >= 0.002,
        plan.spent[j] / base.spent[j] - 1 if base.spent[j] else None,
    )


def _uniform(problem: ReserveProblem, plan: Plan) -> Uniform | None:
    if not (even := uniform_plan(problem)):
        return None
    own, best = _objective(problem, even), _objective(problem, plan)
    gain = Share(1 - best / own) if own > best * (1 if problem.required else 1.001) else None
    return Uniform(even, even.units == plan.units, gain, own / best if own > 2 * best else None)


def _favoured(problem: ReserveProblem, plan: Plan) -> Favoured | None:
    most = max(plan.units)
    stages = tuple(i for i, n in enumerate(plan.units) if n == most)
    return Favoured(stages, most, _reason(problem, stages)) if most > min(plan.units) else None


def _reason(problem: ReserveProblem, favoured: tuple[int, ...]) -> Reason | None:
    """Their units are the least reliable, or the cheapest; or a twin stage got fewer, and nothing sets them apart."""
    stages = list(zip(problem.probabilities, problem.amounts, strict=True))
    own, others = [stages[i] for i in favoured], [stage for i, stage in enumerate(stages) if i not in favoured]
    pairs, j = list(product(own, others)), problem.minimized
    if any(stage == other for stage, other in pairs):
        return "twin"
    if all(p <= other for (p, _), (other, _) in pairs):
        return "weak"
    return "cheap" if all(row[j] <= other[j] for (_, row), (_, other) in pairs) else None


def _remainder(task: ReserveTask, plan: Plan, j: int, saturated: bool) -> Remainder:
    rest = (task.problem.limits[j] or 0) - plan.spent[j]
    if not rest or task.problem.required or saturated:
        return Remainder(j, rest, None)
    if all(row[j] > rest for row in task.problem.amounts):
        return Remainder(j, rest, "too_small")
    return Remainder(j, rest, "other_limits" if len(task.limited) > 1 else None)


def _improvement(problem: ReserveProblem, plan: Plan, leader: int) -> Improvement:
    def merit(change: Change) -> float:
        return max(_objective(problem, change.plan), 1e-10)

    tried, now = changes(problem, plan, leader), _objective(problem, plan)
    advice = min((change for change in tried if merit(change) < 0.999 * now), key=merit, default=None)
    return Improvement(
        tried,
        advice,
        Share(1 - _objective(problem, advice.plan) / now) if advice else None,
        tuple(change.plan.units != plan.units for change in tried if change.kind == "limit"),
        next((Share(_objective(problem, c.plan) / now - 1) for c in tried if c.kind == "required"), None),
    )


def _diminishing(curve: Sequence[Plan], j: int) -> float | None:
    steps = [(a.failure - b.failure, b.spent[j] - a.spent[j]) for a, b in pairwise(curve)]
    if len(steps) < 2 or not steps[0][1] or not steps[-1][1]:
        return None
    early, late = (gain / cost for gain, cost in (steps[0], steps[-1]))
    return early / late if early > 1.5 * late > 0 else None
