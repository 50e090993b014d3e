"""What the note concludes: why requests wait or are lost, whether the formulas agree, and what to change."""

from dataclasses import dataclass, replace
from typing import Literal

from engine.queueing.model import System
from engine.queueing.simulation.batches import Estimate, Outcome
from engine.queueing.solution import Study, criterion, exact_criterion, meets
from reportgen.document.numbers import decimals_for, num
from reportgen.topics.queueing.task import QueueTask
from reportgen.topics.queueing.working import printed_error
from reportgen.topics.shared import comparison
from reportgen.topics.shared.findings import Measure, Verdict, at_most, exactly

STEADY = 0.25  # a flow whose variation is below this share of the service's comes in no bursts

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
    """The `main` reason for losses or waiting. Even ever-busy channels would lose the share `least_loss`.

    "backlog" is an overload that the queue absorbs; "timing" is constant times that do not fit each other.
    """

    loading: Loading
    main: Literal["none", "backlog", "capacity", "timing", "long_services", "bursts"]
    least_loss: float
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
class Realism:
    """Little's law makes the `busy` channels equal to the requests `served` in one mean service time.

    `capacity` is what the channels can serve in an hour. `overworked` marks overtime above a quarter of the shift.
    """

    busy: float
    served: float
    plausible: bool
    capacity: float
    usage: Literal["low", "usual", "high"]
    overworked: bool


@dataclass(frozen=True)
class Judgement:
    """One system against the target and, with shifts, against the allowed overtime.

    Where the run leaves doubt, `settled` is the value that decides: by the exact formula, or an overload's least loss.
    """

    channels: int
    estimate: Estimate
    target: Verdict
    settled: float | None
    overloaded: bool
    overtime: Verdict | None

    @property
    def met(self) -> bool:
        return self.target.met and (not self.overtime or self.overtime.met)

    @property
    def certain(self) -> bool:
        verdicts = [verdict for verdict in (self.target, self.overtime) if verdict]
        return all(v.certain for v in verdicts) or any(v.certain and not v.met for v in verdicts)


@dataclass(frozen=True)
class Advice:
    """What to do with the channels, and by how many. `deciding` are the recommended count and the one below it."""

    change: Literal["add", "remove", "keep"]
    count: int
    load_falls: bool
    deciding: tuple[Judgement, ...]

    @property
    def chosen(self) -> Judgement:
        return self.deciding[-1]

    @property
    def unsure(self) -> list[int]:
        return [judged.channels for judged in self.deciding if not judged.certain]


@dataclass(frozen=True)
class Findings:
    """`speedup` is the effect of a shorter service on what is at fault, and `faster` the judgement of that system."""

    cause: Cause
    realism: Realism
    balance: Balance
    agreement: Agreement
    given: Judgement
    advice: Advice
    speedup: Measure[str]
    faster: Judgement


def of(task: QueueTask, study: Study) -> Findings:
    given, faster = (_judgement(task, study, outcome) for outcome in (study.given, study.faster))
    speedup = Measure("service", given.estimate, faster.estimate, lower_is_better=True)
    if given.target.met and not given.met and study.given.overtime and study.faster.overtime:
        speedup = replace(speedup, before=study.given.overtime, after=study.faster.overtime)
    cause, realism, balance = _cause(task.system, study), _realism(task, study), _balance(study)
    return Findings(cause, realism, balance, agreement(task, study), given, _advice(task, study), speedup, faster)


def _judgement(task: QueueTask, study: Study, outcome: Outcome) -> Judgement:
    estimate, system = criterion(outcome), outcome.system
    verdict, settled, exact = at_most(estimate, task.target), None, exact_criterion(system)
    if not verdict.certain or verdict.met != meets(outcome, task.target):
        settled = system.least_refusal if exact is None and system.least_refusal > task.target else exact
    overtime = at_most(outcome.overtime, study.most_overtime) if outcome.overtime and study.most_overtime else None
    verdict = verdict if settled is None else at_most(exactly(settled), task.target)
    return Judgement(system.channels, estimate, verdict, settled, settled is not None and exact is None, overtime)


def _advice(task: QueueTask, study: Study) -> Advice:
    best = study.recommended
    extra = best.system.channels - task.system.channels
    deciding = [other for other in study.neighbours if best.system.channels - other.system.channels in (0, 1)]
    return Advice(
        "add" if extra > 0 else "remove" if extra else "keep",
        abs(extra),
        best.estimates.load.high < study.given.estimates.load.low,
        tuple(_judgement(task, study, other) for other in deciding),
    )


def _cause(system: System, study: Study) -> Cause:
    load, totals, (gaps, services) = system.load, study.given.totals, system.variations
    loading: Loading = "over" if load > 1 + 1e-9 else "under" if load < 1 - 1e-9 else "full"
    unevenness: Unevenness = (
        "arrivals" if gaps > 1.4 * services else "service" if services > 1.4 * gaps else "comparable"
    )
    least, found = max(1 - 1 / load, 0.0), criterion(study.given).value
    cause = Cause(
        loading,
        "bursts" if gaps > STEADY * services else "long_services" if services else "timing",
        least,
        "equal" if num(gaps, 2) == num(services, 2) else unevenness,
        totals.gave_up / max(totals.refused, 1),
    )
    if not found:
        return replace(cause, main="backlog" if loading == "over" else "none")
    return replace(cause, main="capacity") if loading == "over" and least > found / 2 else cause


def _realism(task: QueueTask, study: Study) -> Realism:
    system, found, overtime = task.system, study.given.estimates, study.given.overtime
    busy, served = system.channels * found.load.value, found.absolute_throughput.value * system.mean_service
    return Realism(
        busy,
        served,
        served <= system.channels if system.shift else abs(busy - served) <= 0.05 * busy,
        task.in_unit(system.channels / system.mean_service),
        "low" if found.load.value < 0.3 else "high" if found.load.value > 0.9 else "usual",
        bool(overtime and system.shift and overtime.low > system.shift / 4),
    )


def _balance(study: Study) -> Balance:
    low, high = (extreme(study.channel_loads, key=lambda load: load.value) for extreme in (min, max))
    gap = round(round(high.value, 3) - round(low.value, 3), 3)
    return Balance(low, high, gap if gap > 0.001 else 0.0, high.value - low.value <= 0.05 * high.value)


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
