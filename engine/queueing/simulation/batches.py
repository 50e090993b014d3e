"""Estimates by batch means: successive requests are correlated, but long batches of them hardly are."""

import math
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from engine.arrays import Flags, Floats, Ints
from engine.estimates import FEW_EVENTS, Interval, proportion
from engine.queueing.model import Characteristics, System
from engine.queueing.simulation.process import Chunk

BATCHES = 20


@cache
def student(confidence: float) -> float:
    """The coefficient for the batches, as the note prints it. Importing SciPy for it would take longer than a run.

    With t = √ν·tan θ, Student's density is proportional to a power of cos θ.
    """
    freedom, angles = BATCHES - 1, np.linspace(0, math.pi / 2, 20_001)
    areas = np.concatenate([[0.0], np.cumsum(np.cos((angles[1:] + angles[:-1]) / 2) ** (freedom - 1))])
    return round(math.sqrt(freedom) * math.tan(np.interp(confidence, areas / areas[-1], angles)), 3)


@dataclass(frozen=True)
class Estimate(Interval):
    """`spread` is the deviation of a batch's value. A `rare` event's interval is at least the binomial one."""

    spread: float
    batches: tuple[float, ...]
    rare: bool = False


@dataclass(frozen=True)
class Totals:
    """`time` lasts until the last request leaves. With shifts, `time`, `idle`, `work` and `queue` omit overtime.

    `overtime` is its sum over the shifts that were completed, and `span` is the time with all overtime.
    """

    requests: int
    refused: int
    gave_up: int
    queued: int
    shifts: int
    time: float
    idle: float
    work: float
    wait: float
    queue: float
    overtime: float
    span: float


@dataclass(frozen=True)
class Outcome:
    """`overtime` is the mean for a shift; None if no shift was completed. `served_wait` leaves out the refused."""

    system: System
    totals: Totals
    estimates: Characteristics[Estimate]
    overtime: Estimate | None
    served_wait: Estimate


def ratio(top: Floats, bottom: Floats, confidence: float, most: float = math.inf) -> Estimate:
    """The ratio of two sums, with the interval that the batches' residuals give."""
    value = min(float(top.sum() / bottom.sum()), most) if bottom.any() else 0.0
    spread = float(np.std(top - value * bottom, ddof=1) / bottom.mean()) if bottom.any() else 0.0
    spread = spread if spread > 1e-9 * value else 0.0
    error = student(confidence) * spread / math.sqrt(BATCHES)
    batches = np.divide(top, bottom, out=np.zeros(BATCHES), where=bottom > 0)
    return Estimate(value, max(value - error, 0.0), min(value + error, most), spread, tuple(batches.tolist()))


def _complement(share: Estimate) -> Estimate:
    batches = tuple(1 - value for value in share.batches)
    return Estimate(1 - share.value, 1 - share.high, 1 - share.low, share.spread, batches, share.rare)


class Tally:
    """Sums over each batch of requests. A request brings along the time since the one before it."""

    def __init__(self, system: System, count: int, confidence: float) -> None:
        self._system, self._count, self._confidence = system, count, confidence
        names = ("requests", "refused", "gave_up", "queued", "found_empty", "time", "idle", "work", "wait", "queue")
        self._sums = {name: np.zeros(BATCHES) for name in (*names, "served_wait", "overtime", "ended")}
        self._channel_work = np.zeros((BATCHES, system.channels))
        self._clock = self._busy_until = self._last_departure = 0.0
        self._shifts = 1

    def _batches(self, chunk: Chunk) -> list[tuple[int, slice]]:
        """The batches that the chunk meets, and where their requests stand."""
        edges = [min(max(k * self._count // BATCHES - chunk.first, 0), len(chunk.start)) for k in range(BATCHES + 1)]
        return [(batch, slice(low, high)) for batch, (low, high) in enumerate(pairwise(edges)) if low < high]

    def add(self, chunk: Chunk) -> None:
        terms = self._terms(chunk) | self._overtime(chunk)
        for batch, span in self._batches(chunk):
            self._sums["requests"][batch] += span.stop - span.start
            for name, values in terms.items():
                part = values[span]
                self._sums[name][batch] += np.count_nonzero(part) if part.dtype == np.bool_ else part.sum()
        self._shifts = int(chunk.shift[-1]) + 1

    def _terms(self, chunk: Chunk) -> dict[str, Floats | Flags]:
        shift, wait_end, clock, departure = self._system.shift, chunk.wait_end, chunk.arrival, chunk.departure
        wait = queue = wait_end - chunk.arrival
        if shift:  # the shifts are laid end to end, without their overtime
            queue = np.minimum(wait_end, shift) - chunk.arrival
            clock, departure = clock + chunk.shift * shift, np.minimum(departure, shift) + chunk.shift * shift
        busy_until = np.maximum.accumulate(np.concatenate([[self._busy_until], departure]))
        idle, time = np.maximum(clock - busy_until[:-1], 0.0), np.diff(clock, prepend=self._clock)
        self._clock, self._busy_until = float(clock[-1]), float(busy_until[-1])
        return {
            "refused": ~chunk.served,
            "gave_up": chunk.gave_up,
            "queued": (wait > 0) | chunk.gave_up,
            "found_empty": idle > 0,
            "time": time,
            "idle": idle,
            "work": chunk.work(shift),
            "wait": wait,
            "served_wait": wait * chunk.served,
            "queue": queue,
        }

    def _overtime(self, chunk: Chunk) -> dict[str, Floats | Flags]:
        """The first request of a shift brings along the overtime of the one before."""
        if not (shift := self._system.shift):
            return {}
        ended = np.diff(chunk.shift, prepend=self._shifts - 1).astype(np.float64)
        firsts, overtime = np.flatnonzero(ended), np.zeros(len(ended))
        lasts = np.maximum.reduceat(np.append(self._last_departure, chunk.departure), np.append(0, firsts + 1))
        overtime[firsts], self._last_departure = np.maximum(lasts[:-1] - shift, 0.0), float(lasts[-1])
        return {"overtime": overtime, "ended": ended}

    def add_channels(self, chunk: Chunk, channels: Ints) -> None:
        work = chunk.work(self._system.shift)
        for batch, span in self._batches(chunk):
            self._channel_work[batch] += np.bincount(np.maximum(channels[span], 0), work[span], self._system.channels)

    def _time(self) -> Floats:
        time = self._sums["time"].copy()
        time[-1] += self._busy_until - self._clock
        return time

    def _chance(self, top: str, bottom: Floats, events: str) -> Estimate:
        found, seen = ratio(self._sums[top], bottom, self._confidence, 1.0), int(self._sums[events].sum())
        if seen >= FEW_EVENTS:
            return found
        binomial = proportion(seen, self._count, self._confidence)
        low, high = min(found.low, binomial.low), max(found.high, binomial.high)
        return Estimate(found.value, low, high, found.spread, found.batches, rare=True)

    def channel_loads(self) -> tuple[Estimate, ...]:
        return tuple(ratio(work, self._time(), self._confidence, 1.0) for work in self._channel_work.T)

    def outcome(self) -> Outcome:
        system, sums, time, level = self._system, self._sums, self._time(), self._confidence
        requests, never = sums["requests"], Estimate(0.0, 0.0, 0.0, 0.0, (0.0,) * BATCHES)
        refusal = self._chance("refused", requests, "refused") if system.refuses else never
        span = time + sums["overtime"]
        span[-1] += max(self._last_departure - (system.shift or math.inf), 0.0)
        estimates = Characteristics(
            refusal=refusal,
            throughput=_complement(refusal),
            absolute_throughput=ratio(requests - sums["refused"], span, level),
            idle=self._chance("idle", time, "found_empty"),
            queued=never if system.places == 0 else self._chance("queued", requests, "queued"),
            queue_length=ratio(sums["queue"], time, level, system.places or math.inf),
            wait=ratio(sums["wait"], requests, level),
            load=ratio(sums["work"], time * system.channels, level, 1.0),
        )
        refused, gave_up, queued = (int(sums[name].sum()) for name in ("refused", "gave_up", "queued"))
        times = [time, *(sums[name] for name in ("idle", "work", "wait", "queue", "overtime")), span]
        totals = Totals(self._count, refused, gave_up, queued, self._shifts, *(float(part.sum()) for part in times))
        overtime = ratio(sums["overtime"], sums["ended"], level) if self._shifts > 1 else None
        served_wait = ratio(sums["served_wait"], requests - sums["refused"], level)
        return Outcome(system, totals, estimates, overtime, served_wait)
