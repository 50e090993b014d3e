"""What the note concludes: whether the two methods agree, which node is to blame, and what to change."""

import math
from dataclasses import dataclass
from typing import Literal

from engine.estimates import Interval
from engine.reliability.improvement import Improvement, improvements
from engine.reliability.solution import Reliability
from reportgen.document import numbers
from reportgen.topics.reliability.task import ReliabilityTask
from reportgen.topics.reliability.working import life
from reportgen.topics.shared.structure.design import Block
from reportgen.topics.shared.structure.findings import Assessment, assess
from reportgen.topics.shared.structure.results import INDICATORS
from reportgen.topics.shared.structure.working import SURE, chance

FAR = 3.6  # standard errors of an estimate
FEW_SHORTER = 10  # lives below the gamma-percent one, for its estimate to be more than rough


@dataclass(frozen=True)
class Agreement:
    """`missed` have their calculated value outside the interval, the furthest by `distance` half-widths.

    A miss is `slight`, or else plausible as chance, or else `far`, perhaps for a `long_tail` of the life.
    It is `hidden` if rounding puts the value on the printed end of its interval.
    """

    missed: tuple[str, ...]
    distance: float
    slight: bool
    far: bool
    long_tail: bool
    hidden: bool


@dataclass(frozen=True)
class Influence:
    """The `rival` is the second weakest node; in a `tie` it is as weak. The `culprit` failed first most often.

    If that is not the weakest node, the `discord` is put down to chance or to rates that change with time.
    """

    rival: Block
    tie: Literal["exact", "near"] | None
    culprit: Block
    discord: Literal["chance", "time"] | None


@dataclass(frozen=True)
class Findings:
    """`variation` is the life's deviation over its mean. `shortens_life` is said of the first of the `measures`."""

    assessment: Assessment
    variation: float
    rough_gamma_life: bool
    agreement: Agreement
    influence: Influence | None
    measures: tuple[Improvement, ...]
    shortens_life: bool


def of(task: ReliabilityTask, result: Reliability) -> Findings:
    calculated, simulated = result.calculated, result.simulated
    measures, mean = improvements(task.mission, calculated.weakest), calculated.device.mean_life
    return Findings(
        assess(task, task.design, calculated, [measure.after for measure in measures]),
        simulated.sd / mean,
        simulated.plan.realizations - simulated.rank < FEW_SHORTER,
        _agreement(result),
        _influence(task, result) if len(task.design.blocks) > 1 else None,
        measures,
        measures[0].after.mean_life < 0.995 * mean,
    )


def _agreement(result: Reliability) -> Agreement:
    simulated = result.simulated
    pairs = {name: (getattr(simulated, name), getattr(result.calculated.device, name)) for name in INDICATORS}
    distances = {name: _distance(*pair) for name, pair in pairs.items()}
    missed, most = tuple(name for name in distances if distances[name] > 1), max(distances.values())
    far = bool(missed) and most * simulated.plan.t > FAR
    long_tail = far and distances["mean_life"] == most and simulated.sd > 2 * simulated.mean_life.value
    hidden = any(_rounds_to_an_end(name, *pairs[name]) for name in missed)
    return Agreement(missed, most, most < 1.2, far, long_tail, hidden)


def _distance(estimate: Interval, value: float) -> float:
    """How far the value is from the estimate, in half-widths of the interval on its side."""
    reach = estimate.high - estimate.value if value > estimate.value else estimate.value - estimate.low
    if math.isclose(value, estimate.value, rel_tol=1e-9):
        return 0.0
    return abs(value - estimate.value) / reach if reach else 1e9


def _rounds_to_an_end(name: str, estimate: Interval, value: float) -> bool:
    if name != "probability":
        return life(estimate, value) in (life(estimate, estimate.low), life(estimate, estimate.high))
    decimals = numbers.decimals_for(estimate.error)
    ends = numbers.probabilities(estimate.low, estimate.high, decimals).split("…")
    return numbers.probability(value, decimals) in ends


def _influence(task: ReliabilityTask, result: Reliability) -> Influence:
    blocks, counts, (weakest, rival, *_) = task.design.blocks, result.simulated.culprits, result.calculated.weakest
    p_weak, p_rival, culprit = (
        result.calculated.nodes[weakest],
        result.calculated.nodes[rival],
        counts.index(max(counts)),
    )
    tied = 1 - p_rival >= 0.899 * (1 - p_weak) and p_weak <= SURE
    most, fewer = counts[culprit], counts[weakest]
    by_chance = task.has_constant_rate or (most - fewer) ** 2 < 12 * (most + fewer)
    return Influence(
        blocks[rival],
        None if not tied else "exact" if chance(p_rival) == chance(p_weak) else "near",
        blocks[culprit],
        None if culprit == weakest else "chance" if by_chance else "time",
    )
