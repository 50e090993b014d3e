"""Which of the free channels takes a request (guide, 6.13)."""

import math
from bisect import insort
from collections.abc import Iterator
from heapq import heappop, heappush

import numpy as np

from engine.arrays import Ints
from engine.queueing.model import System
from engine.queueing.simulation.process import DISPATCH, Chunk, shift_spans
from engine.streams import uniform_stream

NO_CHANNEL = -1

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
        chosen: list[int] = []
        for shift, span in shift_spans(chunk.shift[served]):
            if shift != self._shift:
                self._open(shift)
            services = zip(columns[0][span].data, columns[1][span].data, columns[2][span].data, strict=True)
            chosen += self._at_random(services) if at_random else self._least_loaded(services)
        channels[served] = chosen
        return channels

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
