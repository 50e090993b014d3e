"""Topics 10 and 11: how reliable the device is, why it fails, and whether the calculation agrees."""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import Literal

from engine.estimates import Proportion
from engine.shared.structure.calculation import mean_life
from engine.shared.structure.upkeep import Upkeep
from engine.tolerance.calculation.linear import LinearModel
from engine.tolerance.model import THREE_SIGMA, Branch, Limits
from engine.tolerance.solution.combined import CombinedResult
from engine.tolerance.solution.easing import Easing
from engine.tolerance.solution.gradual import GradualResult
from reportgen.document.numbers import decimals_for
from reportgen.topics.shared.comparison import agreement
from reportgen.topics.shared.findings import Verdict, at_least
from reportgen.topics.shared.realism import Life, of_life
from reportgen.topics.shared.structure.elements import Entry, in_series
from reportgen.topics.tolerance.findings.common import Gap, Leaders, Ranking, gap, ranking, scatterers
from reportgen.topics.tolerance.findings.measures import Advice, advice
from reportgen.topics.tolerance.findings.realism import Realism, realism
from reportgen.topics.tolerance.task import ToleranceTask

FAIR = 0.9  # the probability below which failures are frequent
Grade = Literal["high", "fair", "low"]
Failure = Literal["gradual", "sudden"]


def _grade(probability: float) -> Grade:
    return "high" if probability >= THREE_SIGMA else "fair" if probability >= FAIR else "low"


def _is_borderline(chance: Proportion) -> bool:
    return _grade(chance.low) != _grade(chance.high)


def _mislead(task: ToleranceTask, result: GradualResult) -> Literal["more", "fewer"] | None:
    """Whether the first realizations have far more or fewer gradual failures than the run."""
    shown = result.shown.output(branch=result.worst, aged=True).tolist()
    luck = sum(map(task.limits.covers, shown)) / len(shown) - result.probability.value
    return "more" if luck < -0.5 else "fewer" if luck > 0.5 else None


def _realism(task: ToleranceTask, result: GradualResult) -> Realism:
    fields = (Limits.about(branch.output.mean, branch.output.sd) for branch in result.branches.values())
    return realism(task, task.device.deviations(Limits.union(fields)))


def normal_probability(linear: LinearModel, limits: Limits, branch: Branch) -> float:
    """The probability of staying inside the limits if the output were normal."""
    mean, sd = linear.mean(branch), linear.sd(branch)
    if not sd:
        return float(limits.covers(mean))
    return NormalDist(mean, sd).cdf(limits.high) - NormalDist(mean, sd).cdf(limits.low)


@dataclass(frozen=True)
class Compared:
    """A calculated probability `agrees` if it is inside the interval to the printed digits."""

    simulated: Proportion
    calculated: float

    @property
    def agrees(self) -> bool:
        decimals = decimals_for(self.simulated.error)
        return agreement(self.simulated, round(self.calculated, decimals), decimals).inside


@dataclass(frozen=True)
class Compliance:
    """The `verdict` on the required probability, that `after` the advice, and the `easing` that would meet it."""

    verdict: Verdict
    after: Verdict
    easing: Easing | None


def _compliance(task: ToleranceTask, now: Proportion, last: Proportion, easing: Easing | None) -> Compliance | None:
    return Compliance(at_least(now, task.required), at_least(last, task.required), easing) if task.required else None


@dataclass(frozen=True)
class Failing:
    """How many devices in a thousand leave the tolerance, and the share of new ones that are `rejects`.

    Those are `mostly_rejects` of all the failures or not. The device `recovers` if its drift raises the probability.
    """

    extent: Literal["none", "rare", "some", "all"]
    per_thousand: float
    rejects: float
    mostly_rejects: bool
    recovers: bool


@dataclass(frozen=True)
class Gradual:
    """Topic 10, in the worse branch. The `verdict` rests on the probability, whether or not the `field` `fits`.

    A noticeable `offset` of new devices from the middle of the tolerance may be `offsetting` their drift. The first
    realizations `mislead` if they have far more or fewer failures. `advised` grades the probability after the advice,
    which is `insufficient` if even its upper bound is low.
    """

    probability: Compared
    gap: Gap
    field: Limits
    fits: bool
    verdict: Verdict
    grade: Grade
    realism: Realism
    failing: Failing
    offset: float
    offsetting: bool
    mislead: Literal["more", "fewer"] | None
    ranking: Ranking
    leaders: Leaders
    advice: Advice
    advised: Grade
    insufficient: bool
    compliance: Compliance | None


def gradual(task: ToleranceTask, result: GradualResult) -> Gradual:
    linear, worst, chance = result.linear, result.worst, result.probability
    output = result.branches[worst].output
    field = Limits.about(output.mean, output.sd)
    offset = 0.0 if task.limits.side else linear.centre - task.limits.middle
    drift = linear.mean(worst) - linear.centre
    last = result.improvements[-1].result.probability if result.improvements else chance
    return Gradual(
        Compared(chance, normal_probability(linear, task.limits, worst)),
        gap(output, linear.mean(worst), linear.sd(worst)),
        field,
        task.limits.holds(field),
        at_least(chance, task.required or THREE_SIGMA),
        _grade(chance.value),
        _realism(task, result),
        _failing(chance, result.start),
        offset if abs(offset) > 0.3 * output.sd else 0.0,
        offset * drift < 0 and abs(drift) > abs(offset),
        _mislead(task, result),
        ranking(task, result.factors, worst, linear),
        scatterers(task, linear.variances(worst)),
        advice(task, [step.measure for step in result.improvements]),
        _grade(last.value),
        last.high < FAIR,
        _compliance(task, chance, last, result.easing),
    )


def _failing(chance: Proportion, start: Proportion) -> Failing:
    failed, rejects = 1000 * (1 - chance.value), 1 - start.value
    return Failing(
        "none" if not failed else "all" if failed > 999 else "rare" if failed < 1 else "some",
        failed,
        rejects,
        rejects > 0.5 * (1 - chance.value),
        start.high < chance.low,
    )


@dataclass(frozen=True)
class Balance:
    """The realizations with a failure of each kind, and the kind that `prevails`, if one does.

    Where none does, the counts are `alike`, or else too few to tell.
    `overstated` is by how much the probability would rise if gradual, or sudden, failures were left out.
    """

    gradual: int
    sudden: int
    prevails: Failure | None
    alike: bool
    overstated: tuple[float, float]


@dataclass(frozen=True)
class Combined:
    """Topic 11. The share `failed` may be practically `all`.

    The grade is `borderline` if the interval allows another, and `life` is the mean time to a sudden failure.
    The `weakest` element, if any `can_fail` at all, is `blamed` for a share of the sudden failures, and its `peers`
    are as weak. A `rival` failed more often in the run, `by_chance` or by failing earlier. The advice lengthens the
    lives of the `bettered`, by an `upkeep` or by better parts, and
    `remaining` is the kind of failure that keeps the probability low even after it.
    """

    sudden: Compared
    gradual: Compared
    total: Compared
    grade: Grade
    borderline: bool
    realism: Realism
    life: Life | None
    mislead: Literal["more", "fewer"] | None
    failed: float
    all_fail: bool
    balance: Balance
    weakest: Entry
    can_fail: bool
    blamed: float
    peers: list[Entry]
    rival: Entry | None
    by_chance: bool
    ranking: Ranking
    leaders: Leaders
    advice: Advice
    bettered: list[Entry]
    remaining: Failure | None
    upkeep: Upkeep | None
    compliance: Compliance | None


def _as_weak(survival: float, least: float) -> bool:
    return math.isclose(1 - survival, 1 - least, rel_tol=1e-4)


def combined(task: ToleranceTask, result: CombinedResult) -> Combined:
    outcome, drifting, chance = result.outcome, result.outcome.gradual, result.outcome.probability
    survival, inside = math.prod(result.survivals), normal_probability(drifting.linear, task.limits, outcome.worst)
    found, last = balance(outcome.failures, chance.trials), result.steps[-1].outcome if result.steps else outcome
    remaining: Failure = "sudden" if last.sudden.value < last.gradual.probability.value else "gradual"
    own, most = outcome.blamed[result.weakest], max(outcome.blamed)
    weak = [e for e, p in zip(task.elements, result.survivals, strict=True) if _as_weak(p, min(result.survivals))]
    rival, life = task.elements[outcome.blamed.index(most)], mean_life(in_series(task.elements))
    return Combined(
        Compared(outcome.sudden, survival),
        Compared(drifting.branches[outcome.worst].probability, inside),
        Compared(chance, survival * inside),
        _grade(chance.value),
        _is_borderline(chance),
        _realism(task, drifting),
        of_life(life, task.device.time) if 0 < life < math.inf else None,
        _mislead(task, drifting),
        1 - chance.value,
        chance.value < 0.005,
        found,
        task.elements[result.weakest],
        min(result.survivals) < 1,
        own / (found.sudden or 1),
        [entry for entry in weak if entry is not task.elements[result.weakest]],
        rival if most > own and rival not in weak else None,
        most - own <= 3 * math.sqrt(most + own),
        ranking(task, drifting.factors, drifting.worst, drifting.linear),
        scatterers(task, drifting.linear.variances(drifting.worst)),
        advice(task, [step.measure for step in result.steps if step.measure]),
        [task.elements[i] for i in result.steps[-1].bettered.groups] if result.steps else [],
        remaining if last.probability.high < FAIR else None,
        result.steps[-1].bettered.upkeep if result.steps else None,
        _compliance(task, chance, last.probability, result.easing),
    )


def balance(failures: tuple[int, int, int], trials: int) -> Balance:
    """`failures` count the realizations with only a gradual failure, only a sudden one, and both."""
    drifted, broken = failures[0] + failures[2], failures[1] + failures[2]
    apart, chance = abs(drifted - broken), 2 * math.sqrt(failures[0] + failures[1])
    slight, overstated = 0.2 * max(drifted, broken), (failures[0] / trials, failures[1] / trials)
    prevails: Failure | None = None if apart <= max(slight, chance) else "gradual" if drifted > broken else "sudden"
    return Balance(drifted, broken, prevails, not prevails and chance <= 2 * slight, overstated)
