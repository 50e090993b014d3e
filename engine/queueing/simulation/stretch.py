"""Chooses the few consecutive requests that the note shows in full."""

from dataclasses import dataclass
from functools import reduce
from typing import Literal

import numpy as np

from engine.arrays import Flags, Floats, Ints
from engine.queueing.model import System
from engine.queueing.simulation.process import Chunk

FEWEST_SHOWN, MOST_SHOWN = 7, 10
_VISIBLE = 0.03  # of the stretch's length: the shortest gap or stay that is plain to see on a diagram

Fate = Literal["served", "waited", "no_place", "gave_up"]


@dataclass(frozen=True)
class Request:
    """`number` and `channel` count from 1; `channel` is 0 for a request that is not served."""

    number: int
    arrival: float
    service: float
    patience: float | None
    fate: Fate
    channel: int
    wait_end: float
    departure: float

    @property
    def wait(self) -> float:
        return self.wait_end - self.arrival


@dataclass(frozen=True)
class Stretch:
    """`earlier` are the requests that are still in the system when the first shown one comes."""

    shift: int
    requests: tuple[Request, ...]
    earlier: tuple[Request, ...]


def requests_at(chunk: Chunk, channels: Ints, where: Ints) -> tuple[Request, ...]:
    wait_end, departure, gave_up = chunk.wait_end, chunk.departure, chunk.gave_up

    def request(k: int) -> Request:
        arrival, fate = float(chunk.arrival[k]), _fate(channels[k] >= 0, wait_end[k] > chunk.arrival[k], gave_up[k])
        patience = None if chunk.patience is None else float(chunk.patience[k])
        ends = float(wait_end[k]), float(departure[k])
        return Request(
            chunk.first + k + 1, arrival, float(chunk.service[k]), patience, fate, int(channels[k]) + 1, *ends
        )

    return tuple(map(request, where.tolist()))


def _fate(served: bool, waited: bool, gave_up: bool) -> Fate:
    if served:
        return "waited" if waited else "served"
    return "gave_up" if gave_up else "no_place"


class StretchFinder:
    """Keeps the earliest of the best stretches, each within one shift, and stops at the chunk that has a good one.

    Above all a stretch shows every fate that the system allows; then it starts with an empty system, so that it can
    be checked on its own; then it is easy to draw. It is shorter than `length` only if no shift holds that many.
    """

    def __init__(self, system: System, length: int) -> None:
        self._length = length
        fates = 1 + (system.places != 0) + (system.places is not None) + (system.patience is not None)
        self._good_enough = (length, 8 * fates + 4)
        self._score = (0, 0)
        self._shift = 0
        self._present: tuple[Request, ...] = ()
        self.best = Stretch(1, (), ())

    def add(self, chunk: Chunk, channels: Ints) -> None:
        if self._score >= self._good_enough:
            return
        for length in range(min(self._length, len(channels)), max(self._score[0], 1) - 1, -1):
            scores = self._scores(chunk, length)
            if (top := int(scores.max())) >= 0:
                if (length, top) > self._score:
                    self._score, self.best = (length, top), self._cut(chunk, channels, int(scores.argmax()), length)
                break
        self._present = self._still_there(chunk, channels, len(channels), len(channels) - 1)
        self._shift = int(chunk.shift[-1])

    def _cut(self, chunk: Chunk, channels: Ints, first: int, length: int) -> Stretch:
        shown = requests_at(chunk, channels, np.arange(first, first + length))
        return Stretch(int(chunk.shift[first]) + 1, shown, self._still_there(chunk, channels, first, first))

    def _still_there(self, chunk: Chunk, channels: Ints, before: int, at: int) -> tuple[Request, ...]:
        """Those of the requests before index `before` that have not left when request `at` comes."""
        moment, shift = chunk.arrival[at], chunk.shift[at]
        carried = [request for request in self._present if shift == self._shift and request.departure > moment]
        staying = np.flatnonzero(((chunk.departure > moment) & (chunk.shift == shift))[:before])
        return (*carried, *requests_at(chunk, channels, staying))

    def _scores(self, chunk: Chunk, length: int) -> Ints:
        """For the stretch that starts at each request; −1 if it runs into another shift."""
        count = len(chunk.start) - length + 1
        served, gave_up, waited = chunk.served, chunk.gave_up, chunk.start > chunk.arrival
        fates = (served & ~waited, waited, gave_up, ~served & ~gave_up)
        shown = np.sum([_over(fate, length, np.logical_or) for fate in fates], axis=0)
        span = _over(chunk.departure, length, np.maximum) - chunk.arrival[:count]
        gaps = np.diff(chunk.arrival, append=np.inf)
        apart = _over(gaps, max(length - 1, 1), np.minimum)[:count] >= _VISIBLE * span
        stays = [np.where(stay > 0, stay, np.inf) for stay in (chunk.wait_end - chunk.arrival, chunk.service * served)]
        wide = _over(np.minimum(stays[0], stays[1]), length, np.minimum) >= _VISIBLE * span
        scores = 8 * shown + 4 * self._finds_empty(chunk)[:count] + apart + wide
        return np.where(chunk.shift[:count] == chunk.shift[length - 1 :], scores, -1).astype(np.int64)

    def _finds_empty(self, chunk: Chunk) -> Flags:
        departure = chunk.departure
        carried = max((request.departure for request in self._present), default=0.0)
        offset = (chunk.shift - self._shift) * (max(float(departure.max()), carried) + 1)  # keeps the shifts apart
        busy_until = np.maximum.accumulate(np.concatenate([[carried], departure + offset]))
        return np.less_equal(busy_until[:-1], chunk.arrival + offset)


def _over(values: Floats | Flags, length: int, combine: np.ufunc) -> Floats:
    """Combines each `length` consecutive values."""
    count = len(values) - length + 1
    return np.asarray(reduce(combine, (values[k : k + count] for k in range(length))), dtype=np.float64)
