"""Which of the free channels takes a request (guide, 6.13)."""

import math
from bisect import insort
from collections.abc import Iterator
from heapq import heappop, heappush

import numpy as np

from engine.arrays import Floats, Ints
from engine.queueing.model import System
from engine.queueing.simulation.process import DISPATCH, Chunk, shift_spans
from engine.streams import uniform_stream

NO_CHANNEL = -1
MOST_ABREAST, LONGEST_PERIOD = 8, 80  # channels, and requests in a busy period: beyond these the plain loop is faster

_Services = Iterator[tuple[float, float, float]]


class Dispatcher:
    """Keeps the busy channels in a heap by the end of their service, so that many channels cost little more than two."""

    def __init__(self, system: System, seed: int) -> None:
        self._system, self._uniform = system, uniform_stream(seed, DISPATCH)
        self._worked = [0.0] * system.channels
        self._open(0)

    def _open(self, shift: int) -> None:
        self._shift = shift
        self._busy = [(math.inf, NO_CHANNEL)]
        self._by_number = list(range(self._system.channels))
        self._by_work = sorted(zip(self._worked, self._by_number, strict=True))

    def assign(self, chunk: Chunk) -> Ints:
        """Each request's channel, counted from 0."""
        channels, served = np.full(len(chunk.start), NO_CHANNEL), chunk.served
        at_random = self._system.dispatch == "random"
        third = self._uniform.random(len(served)) if at_random else chunk.work(self._system.shift)
        if not served.any():
            return channels
        columns = [column[served] for column in (chunk.start, chunk.start + chunk.service, third)]
        chosen, shifts = np.full(len(columns[0]), NO_CHANNEL), chunk.shift[served]
        if at_random and not self._system.shift and self._system.channels <= MOST_ABREAST:
            self._short_periods(chosen, *columns)
        rest = np.flatnonzero(chosen == NO_CHANNEL)
        columns, in_turn = [column[rest] for column in columns], list[int]()
        for shift, span in shift_spans(shifts[rest]):
            if shift != self._shift:
                self._open(shift)
            services = zip(columns[0][span].data, columns[1][span].data, columns[2][span].data, strict=True)
            in_turn += self._at_random(services) if at_random else self._least_loaded(services)
        chosen[rest] = in_turn
        channels[served] = chosen
        return channels

    def _short_periods(self, chosen: Ints, start: Floats, end: Floats, chance: Floats) -> None:
        """`_at_random` for whole busy periods, side by side: each starts with every channel free, whatever came before."""
        carried = max((moment for moment, channel in self._busy if channel != NO_CHANNEL), default=0.0)
        firsts = np.flatnonzero(np.maximum.accumulate(np.append(carried, end[:-1])) <= start)
        lengths = np.diff(firsts)
        short = np.flatnonzero(lengths <= LONGEST_PERIOD)
        short = short[np.argsort(-lengths[short].astype(np.int8), kind="stable")]
        firsts, shorter = firsts[short], np.cumsum(np.bincount(lengths[short]))
        ends = np.zeros((self._system.channels, len(short)))
        for step, count in enumerate(len(short) - shorter[:-1]):
            at = firsts[:count] + step
            free = np.cumsum(ends[:, :count] <= start[at], axis=0, dtype=np.int8)
            chosen[at] = channel = (free <= (chance[at] * free[-1]).astype(np.int8)).sum(axis=0)
            ends[channel, np.arange(count)] = end[at]

    def _at_random(self, services: _Services) -> list[int]:
        busy, free, chosen = self._busy, self._by_number, []
        for start, end, chance in services:
            while busy[0][0] <= start:
                insort(free, heappop(busy)[1])
            channel = free.pop(int(chance * len(free)))
            heappush(busy, (end, channel))
            chosen.append(channel)
        return chosen

    def _least_loaded(self, services: _Services) -> list[int]:
        busy, free, worked, chosen = self._busy, self._by_work, self._worked, []
        for start, end, work in services:
            while busy[0][0] <= start:
                channel = heappop(busy)[1]
                heappush(free, (worked[channel], channel))
            channel = heappop(free)[1]
            worked[channel] += work
            heappush(busy, (end, channel))
            chosen.append(channel)
        return chosen
