"""What the note concludes: why requests wait or are lost, whether the formulas agree, and what to change."""

from dataclasses import dataclass, replace
from typing import Literal

from engine.queueing.calculation.formulas import calculate, is_exact
from engine.queueing.model import System
from engine.queueing.simulation.batches import Estimate
from engine.queueing.solution import Study, criterion, fewest
from reportgen.document.numbers import decimals_for, num
from reportgen.topics.queueing.task import QueueTask
from reportgen.topics.queueing.working import printed_error
from reportgen.topics.shared import comparison
from reportgen.topics.shared.findings import Verdict, at_most

Loading = Literal["under", "full", "over"]
Unevenness = Literal["equal", "comparable", "arrivals", "service"]


@dataclass(frozen=True)
class Agreement:
    """`missed` have their calculated value outside the interval; `far` says that one is well outside.

    Where the formulas are not exact, `overstated` lists why they give more losses than the run: "steadier"
    times, or "shifts".
    """

    compared: tuple[str, ...]
    missed: tuple[str, ...]
    far: bool
    overstated: tuple[str, ...]


@dataclass(frozen=True)
class Cause:
    """Even ever-busy channels would lose the share `least_loss`; `capacity` says that this is most of the losses."""

    loading: Loading
    least_loss: float
    capacity: bool
    unevenness: Unevenness
    gave_up: float


@dataclass(frozen=True)
class Balance:
    """The channels' loads. Their `gap` is zero if it is too small to print."""

    low: Estimate
    high: Estimate
    gap: float
    even: bool


@dataclass(frozen=True)
class Occupancy:
    """The busy channels, and the requests served in one mean service time. Little's law makes them equal."""

    busy: float
    served: float
    plausible: bool


@dataclass(frozen=True)
class Advice:
    """What to do with the channels, and by how many. The exact formulas may have `overturned` the run's choice."""

    change: Literal["add", "remove", "keep"]
    count: int
    value: Estimate
    load_falls: bool
    overturned: bool


@dataclass(frozen=True)
class Doubts:
    """Channel counts whose loss is `understated` for an overload, or whose interval covers the target.

    Where the formulas are exact they settle a borderline case: `exact` has their values, `by_formula` their choice.
    """

    understated: tuple[int, ...]
    borderline: tuple[int, ...]
    exact: dict[int, float]
    by_formula: int | None


@dataclass(frozen=True)
class Findings:
    """`faster` is the verdict on the system with a shorter service."""

    cause: Cause
    occupancy: Occupancy
    balance: Balance
    agreement: Agreement
    advice: Advice
    doubts: Doubts
    faster: Verdict
    faster_value: Estimate


def of(task: QueueTask, study: Study) -> Findings:
    doubted, faster = doubts(task, study), criterion(study.faster)
    return Findings(
        _cause(task.system, study),
        _occupancy(task.system, study),
        _balance(study),
        agreement(task, study),
        _advice(task.system, study, doubted),
        doubted,
        at_most(faster, task.target),
        faster,
    )


def _cause(system: System, study: Study) -> Cause:
    load, totals, (gaps, services) = system.load, study.given.totals, system.variations
    loading: Loading = "over" if load > 1 + 1e-9 else "under" if load < 1 - 1e-9 else "full"
    unevenness: Unevenness = (
        "arrivals" if gaps > 1.4 * services else "service" if services > 1.4 * gaps else "comparable"
    )
    least = 1 - 1 / load
    return Cause(
        loading,
        least,
        least > criterion(study.given).value / 2,
        "equal" if num(gaps, 2) == num(services, 2) else unevenness,
        totals.gave_up / max(totals.refused, 1),
    )


def _occupancy(system: System, study: Study) -> Occupancy:
    found = study.given.estimates
    busy, served = system.channels * found.load.value, found.absolute_throughput.value * system.mean_service
    return Occupancy(busy, served, abs(busy - served) <= 0.05 * busy)


def _balance(study: Study) -> Balance:
    low, high = (extreme(study.channel_loads, key=lambda load: load.value) for extreme in (min, max))
    gap = round(round(high.value, 3) - round(low.value, 3), 3)
    return Balance(low, high, gap if gap > 0.001 else 0.0, high.value - low.value <= 0.05 * high.value)


def _advice(system: System, study: Study, doubted: Doubts) -> Advice:
    best = study.recommended
    extra = best.system.channels - system.channels
    return Advice(
        "add" if extra > 0 else "remove" if extra else "keep",
        abs(extra),
        criterion(best),
        best.estimates.load.high < study.given.estimates.load.low,
        doubted.by_formula not in (None, best.system.channels),
    )


def agreement(task: QueueTask, study: Study) -> Agreement:
    system, unseen = task.system, () if study.given.totals.queued else ("queue_length", "wait")
    judged = {name: _judged(task, study, name) for name in task.characteristics if name not in unseen}
    gaps, services = system.variations
    steadier = max(gaps, services) <= 1 and (gaps < 1 or (services < 1 and system.places != 0))
    overstates = system.refuses and study.calculation.values.refusal > study.given.estimates.refusal.high
    return Agreement(
        tuple(judged),
        tuple(name for name, found in judged.items() if not found.inside),
        any(found.far for found in judged.values()),
        (("steadier",) * steadier + ("shifts",) * bool(system.shift)) * overstates,
    )


def _judged(task: QueueTask, study: Study, name: str) -> comparison.Agreement:
    found, factor = getattr(study.given.estimates, name), task.printed(name, 1.0)
    decimals = decimals_for(printed_error(name, found) * factor) if found.error and not found.rare else None
    return comparison.agreement(found.times(factor), getattr(study.calculation.values, name) * factor, decimals)


def final_channels(task: QueueTask, study: Study) -> int:
    """The number of channels that the note recommends."""
    return doubts(task, study).by_formula or study.recommended.system.channels


def doubts(task: QueueTask, study: Study) -> Doubts:
    best, understated, borderline = study.recommended.system.channels, [], []
    for outcome in study.neighbours:
        system, found = outcome.system, criterion(outcome)
        if system.refuses and system.least_refusal > task.target >= found.value:
            understated.append(system.channels)
        elif best - system.channels in (0, 1) and found.covers(task.target):
            borderline.append(system.channels)
    if not borderline or not is_exact(replace(task.system, channels=best + 1)):
        return Doubts(tuple(understated), tuple(borderline), {}, None)

    def exact(channels: int) -> float:
        values = calculate(replace(task.system, channels=channels)).values
        return float(getattr(values, task.main))

    choice = fewest(lambda channels: exact(channels) <= task.target, best, task.system.fewest_channels)
    return Doubts(tuple(understated), tuple(borderline), {n: exact(n) for n in borderline}, choice)
