"""What the note of topic 22 concludes: what the spares give, where they go, and what to change."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Literal

from engine.reserve import improvement
from engine.reserve.model import NEGLIGIBLE, Plan, ReserveProblem
from engine.reserve.solution import ReserveResult
from reportgen.topics.reserve.findings import advice
from reportgen.topics.reserve.findings.advice import Improvement, Share, objective
from reportgen.topics.reserve.task import ReserveTask
from reportgen.topics.reserve.working import Working
from reportgen.topics.shared.findings import ranked

_USUAL_UNITS = 3  # duplication and triplication
_BEYOND_MODEL = 1e-6  # causes that the model leaves out fail more devices than this
Reason = Literal["twin", "weak", "cheap"]


@dataclass(frozen=True)
class Benefit:
    """What the `spares` give and cost. The gain is `visible` in the printed probability, and `tangible` in a thousand devices.

    `failure_ratio` is None if it is close to 1. `extra_spending` is a share of the leading resource's without spares.
    """

    spares: int
    failure_ratio: float | None
    visible: bool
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
    """What is left of a limit, and why it is not spent: it buys no unit, other limits forbid one, the stages that it
    would do for are full, or one would be useless."""

    resource: int
    rest: int
    cause: Literal["too_small", "other_limits", "full", "useless"] | None


@dataclass(frozen=True)
class Returns:
    """The curve's gain for a unit spent. If it falls at every step, the first over the last is `diminishing`;
    if it rises somewhere, the `steepest` step lies between these two totals."""

    diminishing: float | None
    steepest: tuple[int, int] | None


@dataclass(frozen=True)
class Realism:
    """The recommended plan has up to so many `units` in a stage, which may be unusually `deep`.

    `frail` are the stages whose unit is more likely to fail than not. An `idealized` failure is too rare to believe.
    """

    units: int
    deep: bool
    frail: tuple[int, ...]
    idealized: bool


@dataclass(frozen=True)
class Findings:
    """`leaders` are the stages with the largest share of the objective. A `saturated` plan has no use for more units.

    `allowance_used` is the failure probability over the allowed one; there is a `margin` if it is clearly below 1.
    `economy` is all plans over the `branches` seen, if that is marked. The curve is `capped` if other limits end it
    at the optimum. The `lean` plan has fewer units and the same printed probability. A plan is `truncated` if a stage
    stopped at a negligible failure. Comparisons with no spares and with even ones keep the optimum's types.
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
    returns: Returns
    capped: bool
    lean: Plan | None
    truncated: bool
    realism: Realism


def of(task: ReserveTask, result: ReserveResult) -> Findings:
    problem, plan = task.problem, result.plan
    parts = [-math.log1p(-failure) for failure in plan.failures]
    if problem.required:
        parts = [n * problem.amounts[t][problem.minimized] for n, t in zip(plan.units, plan.types, strict=True)]
    leaders = tuple(i for i, part in enumerate(parts) if part >= max(parts) * (1 - 1e-9))
    benefit, saturated = _benefit(problem, plan), max(plan.failures) < 1.001 * NEGLIGIBLE
    used = plan.failure / (1 - problem.required) if problem.required else None
    branches, curve = sum(sum(walk.branches) for walk in result.passes), improvement.budget_curve(problem, plan)
    economy = math.prod(float(len(options)) for options in problem.options) / branches
    lean = _lean(problem, plan)
    return Findings(
        benefit,
        not problem.required and plan.probability < 0.9 - 1e-12,
        saturated,
        _uniform(problem, plan),
        _favoured(problem, plan),
        leaders,
        Share(parts[leaders[0]] / sum(parts)),
        used,
        bool(benefit.spares and used and used < 0.99),
        tuple(_remainder(problem, plan, j, saturated) for j in task.limited),
        advice.of(problem, plan, leaders[0]),
        branches,
        economy if economy >= 2 else None,
        _returns(curve, problem.minimized),
        curve[-1] == plan and not saturated and _hindered(problem, plan),
        lean,
        not problem.required and min(plan.failures) < 1.001 * NEGLIGIBLE,
        _realism(problem, lean or plan),
    )


def _lean(problem: ReserveProblem, plan: Plan) -> Plan | None:
    if problem.required:
        return None
    lean = improvement.thinned(problem, plan, lambda fewer: Working.chance(fewer) == Working.chance(plan))
    return lean if lean != plan else None


def _realism(problem: ReserveProblem, plan: Plan) -> Realism:
    frail = tuple(i for i, t in enumerate(plan.types) if problem.probabilities[t] < 0.5)
    return Realism(max(plan.units), max(plan.units) > _USUAL_UNITS, frail, plan.failure < _BEYOND_MODEL)


def _hindered(problem: ReserveProblem, plan: Plan) -> bool:
    free = improvement.unhindered(problem, plan) if set(problem.limited) - {problem.minimized} else None
    return free is not None and free.loss < 0.999 * plan.loss


def _benefit(problem: ReserveProblem, plan: Plan) -> Benefit:
    base, j = problem.alike(1, plan.types), problem.minimized
    ratio = base.failure / plan.failure
    return Benefit(
        sum(plan.units) - len(plan.units),
        ratio if ratio >= 1.05 else None,
        Working.chance(base) != Working.chance(plan),
        plan.failure >= 0.0005 and base.failure - plan.failure >= 0.002,
        plan.spent[j] / base.spent[j] - 1 if base.spent[j] else None,
    )


def _uniform(problem: ReserveProblem, plan: Plan) -> Uniform | None:
    if not (even := improvement.uniform_plan(problem, plan.types)):
        return None
    own, best = objective(problem, even), objective(problem, plan)
    gain = Share(1 - best / own) if own > best * (1 if problem.required else 1.001) else None
    return Uniform(even, even.units == plan.units, gain, own / best if own > 2 * best else None)


def _favoured(problem: ReserveProblem, plan: Plan) -> Favoured | None:
    most = max(plan.units)
    stages = tuple(i for i, n in enumerate(plan.units) if n == most)
    return Favoured(stages, most, _reason(problem, plan, stages)) if most > min(plan.units) else None


def _reason(problem: ReserveProblem, plan: Plan, favoured: tuple[int, ...]) -> Reason | None:
    """Their units are the least reliable, or the cheapest; or a twin stage got fewer, and nothing sets them apart."""
    stages = [(problem.probabilities[t], problem.amounts[t]) for t in plan.types]
    own, others = [stages[i] for i in favoured], [stage for i, stage in enumerate(stages) if i not in favoured]
    pairs, j = list(product(own, others)), problem.minimized
    if any(stage == other for stage, other in pairs):
        return "twin"
    if all(p < other for (p, _), (other, _) in pairs):
        return "weak"
    return "cheap" if all(row[j] < other[j] for (_, row), (_, other) in pairs) else None


def _remainder(problem: ReserveProblem, plan: Plan, j: int, saturated: bool) -> Remainder:
    rests = {k: (problem.limits[k] or 0) - plan.spent[k] for k in problem.limited}
    if not rests[j] or problem.required or saturated:
        return Remainder(j, rests[j], None)
    affordable = [i for i, t in enumerate(plan.types) if problem.amounts[t][j] <= rests[j]]
    if fitting := [i for i in affordable if all(problem.amounts[plan.types[i]][k] <= rests[k] for k in rests)]:
        return Remainder(j, rests[j], "full" if any(plan.units[i] == problem.max_units for i in fitting) else "useless")
    return Remainder(j, rests[j], "other_limits" if affordable else "too_small")


def _returns(curve: Sequence[Plan], j: int) -> Returns:
    steps = [(a, b) for a, b in pairwise(curve) if b.spent[j] > a.spent[j]]
    slopes = [-b.probability * math.expm1(b.loss - a.loss) / (b.spent[j] - a.spent[j]) for a, b in steps]
    if any(late > early * (1 + 1e-9) for early, late in pairwise(slopes)):
        start, end = steps[ranked(slopes)[0]]
        return Returns(None, (start.spent[j], end.spent[j]))
    return Returns(slopes[0] / slopes[-1] if slopes and slopes[0] > 1.5 * slopes[-1] > 0 else None, None)
