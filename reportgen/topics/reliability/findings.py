"""What the note concludes: whether the two methods agree, which node is to blame, and what to change."""

import math
from dataclasses import dataclass
from typing import Literal

from engine.estimates import Interval
from engine.reliability.improvement import SURE, Improvement, improvements, remedies
from engine.reliability.solution import Reliability
from engine.shared.structure.calculation import Indicators, hazard, mean_life, probability_at
from engine.shared.structure.model import Structure
from reportgen.document import numbers
from reportgen.topics.reliability.task import ReliabilityTask
from reportgen.topics.reliability.working import life_error
from reportgen.topics.shared import comparison
from reportgen.topics.shared.designators import split
from reportgen.topics.shared.structure.design import Block
from reportgen.topics.shared.structure.findings import Assessment, Compliance, assess, compliance
from reportgen.topics.shared.structure.results import INDICATORS
from reportgen.topics.shared.structure.working import chance

ODD = 3.0  # standard errors of an estimate: chance gives more in one run of 370
PASSIVE = ("R", "C", "L")  # such a part is not switched for a spare, any more than a solder joint is
FEW_SHORTER = 10  # lives below the gamma-percent one, for its estimate to be more than rough


@dataclass(frozen=True)
class Agreement:
    """`missed` have their calculated value outside the interval, the furthest by `distance` half-widths.

    A miss is `slight`, or else plausible as chance, or else `far`, perhaps for a `long_tail` of the life.
    The run is `blind` to a failure so rare that it is not expected to come even once.
    """

    missed: tuple[str, ...]
    distance: float
    slight: bool
    far: bool
    long_tail: bool
    blind: bool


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
    """`variation` is the life's deviation over its mean. `shortens_life` is said of what the conclusion advises.

    Under a requirement that is not met, each measure meets it on its own; otherwise the second is added to the first.
    With no measures the requirement is `met`, or the device is `sure` enough, or `beyond` the help of any that was tried.
    """

    assessment: Assessment
    variation: float
    rough_gamma_life: bool
    agreement: Agreement
    influence: Influence | None
    measures: tuple[Improvement, ...]
    shortens_life: bool
    no_measure: Literal["met", "sure", "beyond"] | None


def of(task: ReliabilityTask, result: Reliability) -> Findings:
    calculated, simulated = result.calculated, result.simulated
    device, mean = calculated.device, calculated.device.mean_life
    judged = compliance(task.required, device) if task.required else None
    measures = _measures(task, result, judged)
    is_met, is_sure = judged and judged.met, not judged and device.probability >= SURE
    return Findings(
        assess(task, task.design, calculated, [measure.after for measure in measures], task.required),
        simulated.sd / mean,
        simulated.plan.realizations - simulated.rank < FEW_SHORTER,
        _agreement(result),
        _influence(task, result) if len(task.design.blocks) > 1 else None,
        measures,
        bool(measures) and measures[0 if judged else -1].after.mean_life < 0.995 * mean,
        None if measures else "met" if is_met else "sure" if is_sure else "beyond",
    )


def _measures(task: ReliabilityTask, result: Reliability, judged: Compliance | None) -> tuple[Improvement, ...]:
    """For a mean life that falls short, the node to mend is the shortest-lived one."""
    lone = {k: block.elements[0].name for k, block in enumerate(task.design.blocks) if block.form == "plain"}
    unspared = [k for k, name in lone.items() if task.is_joint(name) or split(name)[0] in PASSIVE]
    weakest, units = result.calculated.weakest, task.design.structure
    if not judged:
        return improvements(task.mission, weakest, unspared)
    if judged.met:
        return ()

    def meets(structure: Structure) -> bool:
        life = mean_life(structure) if judged.mean_life else 0.0
        return compliance(judged.required, Indicators(life, probability_at(structure, task.time), 0.0)).met

    is_risky = judged.probability and not judged.probability.met
    node = weakest[0] if is_risky else min(range(len(units)), key=lambda k: mean_life(units[k : k + 1]))
    return remedies(task.mission, node, meets, unspared)


def _agreement(result: Reliability) -> Agreement:
    simulated, device = result.simulated, result.calculated.device
    pairs = {name: (getattr(simulated, name), getattr(device, name)) for name in INDICATORS}
    judged = {name: _as_printed(name, *pair) for name, pair in pairs.items()}
    distances = {name: _distance(*pairs[name]) for name in pairs if not judged[name].inside}
    most = max(distances.values(), default=0.0)
    far = any(one.far for one in judged.values()) or most * simulated.plan.t > ODD
    long_tail = far and distances.get("mean_life") == most and simulated.sd > 2 * simulated.mean_life.value
    blind = simulated.probability.value == 1 and simulated.plan.realizations * (1 - device.probability) < 1
    return Agreement(tuple(distances), most, most < 1.2, far, long_tail, blind)


def _as_printed(name: str, estimate: Interval, value: float) -> comparison.Agreement:
    """By the digits of the table, which is what a reader checks the verdict against."""
    if name != "probability":
        decimals = numbers.decimals_for(life_error(estimate)) if estimate.value else None
        return comparison.agreement(estimate, float(f"{value:.4g}"), decimals)
    rare = [min(end, 1 - end) for end in (estimate.low, estimate.high) if 0 < end < 1]
    decimals = max([numbers.decimals_for(estimate.error), *(-math.floor(math.log10(end)) for end in rare)])
    return comparison.agreement(estimate, round(value, 4) if 0.001 < value < 0.999 else value, decimals)


def _distance(estimate: Interval, value: float) -> float:
    """How far the value is from the estimate, in half-widths of the interval on its side."""
    reach = estimate.high - estimate.value if value > estimate.value else estimate.value - estimate.low
    return abs(value - estimate.value) / reach if reach else 1e9


def _influence(task: ReliabilityTask, result: Reliability) -> Influence:
    blocks, counts, (weakest, rival, *_) = task.design.blocks, result.simulated.culprits, result.calculated.weakest
    p_weak, p_rival, culprit = (
        result.calculated.nodes[weakest],
        result.calculated.nodes[rival],
        counts.index(max(counts)),
    )
    is_near = hazard(p_rival) >= 0.899 * hazard(p_weak) and p_rival <= 1.12 * p_weak
    most, fewer = counts[culprit], counts[weakest]
    by_chance = task.has_constant_rate or (most - fewer) ** 2 < 12 * (most + fewer)
    return Influence(
        blocks[rival],
        "exact" if chance(p_rival) == chance(p_weak) else "near" if is_near else None,
        blocks[culprit],
        None if culprit == weakest else "chance" if by_chance else "time",
    )
