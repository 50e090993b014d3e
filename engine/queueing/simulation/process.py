"""The passage of requests through a system, a chunk at a time.

The channels are equal, so which of them serves a request changes nothing else and is worked out apart (dispatch.py).
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from engine.arrays import Flags, Floats, Ints
from engine.laws import TimeLaw
from engine.queueing.model import System
from engine.queueing.simulation.station import GAVE_UP, Station
from engine.streams import uniform_stream

CHUNK = 65536
AT_ONCE = 4  # chunks that pass the station together: its steps cost less on more lanes
_BLOCK = 8192  # times drawn at once: they stay in the processor's cache
ARRIVALS, SERVICE, PATIENCE, DISPATCH = range(4)  # the random streams


@dataclass(frozen=True)
class Chunk:
    """Consecutive requests; `first` of them came before. Moments count from the start of the request's shift."""

    first: int
    shift: Ints
    arrival: Floats
    service: Floats
    patience: Floats | None
    start: Floats

    @cached_property
    def served(self) -> Flags:
        return self.start >= 0

    @cached_property
    def gave_up(self) -> Flags:
        return np.equal(self.start, GAVE_UP)

    @cached_property
    def wait_end(self) -> Floats:
        end = np.maximum(self.start, self.arrival)
        return end if self.patience is None else np.where(self.gave_up, self.arrival + self.patience, end)

    @cached_property
    def departure(self) -> Floats:
        return self.wait_end + self.service * self.served

    def work(self, shift: float | None) -> Floats:
        """The part of each service that lies within the shift."""
        done = self.service * self.served
        return done if shift is None else np.minimum(done, np.maximum(shift - self.start, 0.0))


def shift_spans(shifts: Ints) -> Iterator[tuple[int, slice]]:
    """Each shift's number, and where its requests stand."""
    edges = [0, *(np.flatnonzero(np.diff(shifts)) + 1).tolist(), len(shifts)]
    return ((int(shifts[low]), slice(low, high)) for low, high in pairwise(edges))


class _Shifts:
    """Gives each shift an empty station."""

    def __init__(self, system: System) -> None:
        self._system, self._shift, self._station = system, 0, Station(system)

    def starts(self, shifts: Ints, arrival: Floats, service: Floats, patience: Floats | None) -> Floats:
        deadline = np.broadcast_to(math.inf, len(arrival)) if patience is None else arrival + patience
        if not self._system.shift:
            return self._station.starts(arrival, service, deadline)
        starts = np.empty(len(arrival))
        for shift, span in shift_spans(shifts):
            if shift != self._shift:
                self._shift, self._station = shift, Station(self._system)
            starts[span] = self._station.starts(arrival[span], service[span], deadline[span])
        return starts


class _Times:
    def __init__(self, law: TimeLaw, seed: int, stream: int) -> None:
        self._law, self._uniform = law, uniform_stream(seed, stream)

    def take(self, count: int) -> Floats:
        times = np.empty(count)
        for block in np.split(times, range(_BLOCK, count, _BLOCK)):
            block[:] = self._law.draw(self._uniform.random((len(block), self._law.uniforms)))
        return times


class _Arrivals:
    """A gap that runs past the end of a shift is dropped, and the next shift's clock starts from zero."""

    def __init__(self, system: System, seed: int) -> None:
        self._gaps, self._length = _Times(system.arrivals, seed, ARRIVALS), system.shift
        self._shift, self._clock = 0, 0.0

    def take(self, count: int) -> tuple[Ints, Floats]:
        if self._length:
            return self._in_shifts(count, self._length)
        gaps = self._gaps.take(count)
        gaps[0] += self._clock
        moments = np.cumsum(gaps, out=gaps)
        self._clock = float(moments[-1])
        return np.zeros(count, np.int64), moments

    def _in_shifts(self, count: int, length: float) -> tuple[Ints, Floats]:
        shifts: list[int] = []
        moments: list[float] = []
        while len(moments) < count:
            for gap in self._gaps.take(count - len(moments)).tolist():
                self._clock += gap
                if self._clock > length:
                    self._shift, self._clock = self._shift + 1, 0.0
                else:
                    shifts.append(self._shift)
                    moments.append(self._clock)
        return np.array(shifts, np.int64), np.array(moments)


def chunks(system: System, count: int, seed: int) -> Iterator[Chunk]:
    """Every request draws all its times, so systems that differ in channels or places meet the same requests."""
    station, arrivals, services = _Shifts(system), _Arrivals(system, seed), _Times(system.service, seed, SERVICE)
    patiences = _Times(system.patience, seed, PATIENCE) if system.patience else None
    for first in range(0, count, AT_ONCE * CHUNK):
        size = min(AT_ONCE * CHUNK, count - first)
        shifts, arrival = arrivals.take(size)
        service, patience = services.take(size), patiences.take(size) if patiences else None
        start = station.starts(shifts, arrival, service, patience)
        for part in (slice(low, low + CHUNK) for low in range(0, size, CHUNK)):
            waits = None if patience is None else patience[part]
            yield Chunk(first + part.start, shifts[part], arrival[part], service[part], waits, start[part])
