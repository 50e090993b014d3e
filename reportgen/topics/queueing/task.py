"""From the keys to a queueing task: the flows as the spec gives them, and the system in the note's unit of time."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from engine.estimates import Interval
from engine.laws import Constant, Erlang, Exponential, Normal, TimeLaw
from engine.queueing.calculation.inference import Observations
from engine.queueing.model import System, moments, scaled, tidy
from engine.queueing.solution import check_load
from engine.sample_size import round_error
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.document.numbers import Scale
from reportgen.messages import tr
from reportgen.spec.common import Subject
from reportgen.spec.laws import MIN_MEAN, LawKeys, law_keys, lognormal_with
from reportgen.spec.nodes import Faults, Node, Record
from reportgen.topics.queueing.keys import FlowGroup, Queue, Spec

OFFERED = (0.001, 10_000)  # the mean service, in mean gaps; the next two likewise
PATIENCE = (0.0001, 100_000)
SHIFT = (8, 1_000_000)
MAX_VARIATION = 30
LONGEST_MEAN = 100_000  # hours
USUAL_WAIT = 0.2  # of the mean service


@dataclass(frozen=True)
class Unit:
    name: str
    per_hour: float


UNITS = (Unit("ч", 1.0), Unit("мин", 60.0), Unit("с", 3600.0), Unit("мс", 3.6e6), Unit("мкс", 3.6e9))


def unit_for(arrivals: TimeLaw, service: TimeLaw, patience: TimeLaw | None) -> Unit:
    """The largest unit in which both means are 1 or more.

    With constant gaps a request may come just as another leaves. A unit in which the constant times are exact in
    binary then keeps rounding from deciding which is first.
    """
    shortest = min(arrivals.mean, service.mean)
    fitting = [unit for unit in UNITS if tidy(shortest * unit.per_hour) >= 1] or [UNITS[-1]]
    constants = [law.mean for law in (arrivals, service, patience) if isinstance(law, Constant)]
    exact = [unit for unit in fitting[:3] if all((tidy(c * unit.per_hour) * 8).is_integer() for c in constants)]
    return (exact if exact and isinstance(arrivals, Constant) and len(constants) > 1 else fitting)[0]


def duration(hours: float) -> Marked:
    """A time as an assignment prints it: 10 мин 50 с."""
    seconds = round(hours * 3600, 6)
    if seconds >= 1 and seconds.is_integer():
        parts = zip((seconds // 3600, seconds // 60 % 60, seconds % 60), UNITS, strict=False)
        return Marked(numbers.NBSP.join(numbers.with_unit(numbers.exact(v), unit.name) for v, unit in parts if v))
    unit = next((unit for unit in UNITS if hours * unit.per_hour >= 1), UNITS[-1] if hours else UNITS[1])
    return Scale(1 / unit.per_hour, unit.name).quantity(hours, 6)


@dataclass(frozen=True)
class Flow:
    """One of a request's times. `law` and `stated`, the spec's numbers by key, are in hours."""

    key: str
    law: TimeLaw
    stated: Mapping[str, float]
    named: bool
    observations: Observations | None = None

    @property
    def mean(self) -> float:
        return moments(self.law)[0]

    @property
    def sd(self) -> float:
        return moments(self.law)[1]

    @property
    def texts(self) -> dict[str, Marked]:
        """The stated times, in words."""
        return {key: duration(value) for key, value in self.stated.items() if key in ("mean", "sd", "low", "high")}


@dataclass(frozen=True)
class QueueTask:
    """`system` and `target` are in `unit`. `assumed` names the optional keys that took their usual values."""

    subject: Subject
    flows: tuple[Flow, ...]
    system: System
    unit: Unit
    target: float
    assumed: frozenset[str]

    @property
    def shift_text(self) -> Marked:
        return duration((self.system.shift or 0) / self.unit.per_hour)

    @property
    def main(self) -> str:
        """The characteristic that the target limits."""
        return "refusal" if self.system.refuses else "wait"

    @property
    def characteristics(self) -> tuple[str, ...]:
        """Those that this kind of system has."""
        losses = ("refusal", "throughput") if self.system.refuses else ()
        queue = ("queued", "queue_length", "wait") if self.system.places != 0 else ()
        return (*losses, "absolute_throughput", "idle", *queue, "load")

    def ends(self, interval: Interval) -> tuple[Marked, Marked]:
        """The bounds of an observed time in `unit`, to two digits of its error."""
        factor = self.unit.per_hour
        decimals = 1 - math.floor(math.log10(interval.error * factor))
        low, high = (numbers.fixed(end * factor, decimals if end else 0) for end in (interval.low, interval.high))
        return low, high

    def in_unit(self, hours: float) -> float:
        return hours * self.unit.per_hour

    def printed(self, name: str, value: float) -> float:
        """A characteristic as the note gives it: the absolute throughput is per hour whatever the `unit`."""
        return value * self.unit.per_hour if name == "absolute_throughput" else value

    def law(self, flow: Flow) -> TimeLaw:
        """The flow's law in `unit`."""
        law: TimeLaw = getattr(self.system, flow.key)
        return law


def read(root: Record, subject: Subject, topic: str) -> QueueTask:
    with root:
        task = root.need(Spec.queue, partial(_queue, subject=subject, topic=topic))
    check_load(task.system)
    return task


def _queue(node: Node, subject: Subject, topic: str) -> QueueTask:
    with node.record() as record:
        channels, places = record.get(Queue.channels), record.get(Queue.places)
        arrivals, service = (record.need(key, partial(_flow, key=key.name)) for key in (Queue.arrivals, Queue.service))
        patience = record.get(Queue.patience, partial(_flow, key="patience"))
        dispatch, shift = record.get(Queue.dispatch), record.get(Queue.shift)
        target = record.get(Queue.wait_target if topic == "26" else Queue.target)
        _check_kind(record, topic, places)
    if channels == 1 and record.has(Queue.dispatch):
        node.at("dispatch").warn(tr("with one channel there is nothing to choose from"), tr("remove it"))
    unit = unit_for(arrivals.law, service.law, patience.law if patience else None)
    system = System(
        channels,
        scaled(arrivals.law, unit.per_hour),
        scaled(service.law, unit.per_hour),
        0 if topic == "25" else places,
        scaled(patience.law, unit.per_hour) if patience else None,
        dispatch,
        tidy(shift * unit.per_hour) if shift else None,
    )
    _check_proportions(node, system)
    if topic == "26":
        target = tidy(target * unit.per_hour) if target else round_error(USUAL_WAIT * system.mean_service)
    flows = (arrivals, service, *([patience] if patience else []))
    assumed = frozenset(key.name for key in (Queue.dispatch, Queue.target) if not record.has(key))
    return QueueTask(subject, flows, system, unit, target or 0.0, assumed)


def _check_kind(record: Record, topic: str, places: int | None) -> None:
    node = record.node
    limits = [key.name for key in (Queue.places, Queue.patience) if record.has(key)]
    if topic == "27" and not limits:
        hint = tr("give places, patience or both; a queue without limits is topic 26")
        record.add(node.error(tr("a mixed system needs a limit on its queue"), hint))
    elif topic != "25" and places == 0:
        hint = tr("a system that refuses whenever all channels are busy is topic 25")
        record.add(node.at("places").error(tr("with no places there is no queue"), hint))
    elif topic != "27":
        fact = tr("topic 25 has no queue") if topic == "25" else tr("topic 26 lets every request wait without limit")
        for key in limits:
            if key != "places" or places:
                record.add(node.at(key).error(fact, tr("remove {key}, or write topic: 27", key=key)))


def _check_proportions(node: Node, system: System) -> None:
    times = {"service": (system.mean_service, OFFERED), "shift": (system.shift, SHIFT)}
    times["patience"] = (system.mean_patience if system.patience else None, PATIENCE)
    with Faults() as faults:
        for key, (time, (low, high)) in times.items():
            if time and not low <= (gaps := float(f"{time / system.mean_gap:.6g}")) <= high:
                message = tr(
                    "this time is {gaps:.3g} mean gaps between requests; the limits are {low:g} to {high:,}",
                    gaps=gaps,
                    low=low,
                    high=high,
                )
                faults.add(node.at(key).error(message, tr("check the units: a bare number is in hours")))


def _flow(node: Node, key: str) -> Flow:
    if node.is_text:
        hint = tr(
            "write the time on its own line under this key, like mean: 15 мин; for a fixed time add law: constant"
        )
        raise node.error(tr('"{text}" does not say by what law the time is distributed', text=node.text()), hint)
    with node.record() as record:
        keys, order = law_keys(record, FlowGroup.law), record.get(FlowGroup.order)
        count = record.get(FlowGroup.observed)
    if order or keys.name == "erlang":
        flow = Flow(key, _erlang(keys, order, count), keys.numbers, True)
    elif count:
        observations = _observations(keys, count)
        flow = Flow(key, _inferred(observations), keys.numbers, False, observations)
    elif not keys.name and set(keys.numbers) == {"mean", "sd"}:
        hint = tr("add observed: with the number of observations to have it inferred, or name it, like law: normal")
        raise node.error(tr("mean and sd alone do not fix the law"), hint)
    else:
        ends = dict(zip(("low", "high"), keys.range, strict=True)) if keys.range else {}
        flow = Flow(key, keys.law(), keys.numbers | ends, bool(keys.name))
    if flow.law.mean > LONGEST_MEAN:
        message = tr(
            "the mean time is {mean:.3g} hours, above the limit of {most:,}", mean=flow.law.mean, most=LONGEST_MEAN
        )
        raise node.error(message, tr("check the units: a bare number is in hours, and a bare rate is per hour"))
    if flow.law.sd > MAX_VARIATION * flow.law.mean:
        message = tr(
            "this law's deviation is more than {most} times its mean, so no run would settle", most=MAX_VARIATION
        )
        raise node.error(message, tr("check its parameters and their units"))
    return flow


def _erlang(keys: LawKeys, order: int | None, observed: int | None) -> TimeLaw:
    if keys.name != "erlang" or not order or set(keys.numbers) != {"mean"} or keys.range or observed:
        hint = tr("write law: erlang, order: 3 and mean: 15 мин; the mean is that of the whole time, not of a stage")
        raise keys.node.error(tr("Erlang's law takes order and mean, and only it takes order"), hint)
    mean = _checked_mean(keys)
    return Erlang(order, mean) if order > 1 else Exponential(1 / mean)


def _checked_mean(keys: LawKeys) -> float:
    if not MIN_MEAN <= keys.numbers["mean"] <= LONGEST_MEAN:
        raise keys.node.at("mean").error(
            tr("the mean is outside the limits, {low:g} to {high:,} hours", low=MIN_MEAN, high=LONGEST_MEAN)
        )
    return keys.numbers["mean"]


def _observations(keys: LawKeys, count: int) -> Observations:
    if keys.name:
        hint = tr("remove law to have it inferred, or remove observed")
        raise keys.node.at("observed").error(tr("a law is either named or inferred from observations"), hint)
    if set(keys.numbers) != {"mean", "sd"} or keys.range:
        hint = tr("write them like mean: 10 мин 50 с and sd: 9 мин 45 с")
        raise keys.node.at("observed").error(tr("observations are given by mean and sd, and nothing else"), hint)
    return Observations(_checked_mean(keys), keys.numbers["sd"], count)


def _inferred(seen: Observations) -> TimeLaw:
    if seen.verdict == "normal":
        return Normal(seen.mean, seen.sd)
    return lognormal_with(seen.mean, seen.sd) if seen.verdict == "lognormal" else Exponential(1 / seen.mean)
