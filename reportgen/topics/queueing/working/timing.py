"""What stands on each axis of the timing diagram (the guide's figure 6.13)."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from engine.queueing.model import System
from engine.queueing.simulation.stretch import Request, Stretch

MOST_AXES = 8  # of one kind; beyond this only those that the shown requests take are drawn
LONGEST = 5  # the diagram ends after this many times the span of the arrivals


@dataclass(frozen=True)
class Stay:
    """`request` is its number in the table, or 0 for one that came before the stretch."""

    request: int
    start: float
    end: float


@dataclass(frozen=True)
class Timing:
    """`cut` says that some request stays beyond `end`; `partial`, that some channel or place has no axis."""

    start: float
    end: float
    arrivals: tuple[float, ...]
    channels: dict[int, list[Stay]]
    places: dict[int, list[Stay]]
    refusals: dict[int, float] | None
    cut: bool
    partial: bool


def timing(system: System, stretch: Stretch) -> Timing:
    shown = list(enumerate(stretch.requests, 1))
    everyone = [(0, request) for request in stretch.earlier] + shown
    arrivals = tuple(request.arrival for request in stretch.requests)
    start, last = arrivals[0], max(request.departure for request in stretch.requests)
    end = min(last, start + LONGEST * (arrivals[-1] - start or system.mean_service))
    channels: dict[int, list[Stay]] = {
        channel: [] for channel in _axes(system.channels, (request.channel for request in stretch.requests))
    }
    for number, request in everyone:
        if request.channel in channels and request.wait_end < end:
            channels[request.channel].append(Stay(number, max(request.wait_end, start), min(request.departure, end)))
    waiting = [(number, request) for number, request in everyone if request.wait_end > max(request.arrival, start)]
    joined = [
        1 + sum(other.wait_end > request.arrival for _, other in waiting[:k])
        for k, (number, request) in enumerate(waiting)
        if number
    ]
    longest = max([1, *joined, sum(not number for number, _ in waiting)])
    needed = longest if system.places is None else system.places
    places = _places(waiting, _axes(needed if needed <= MOST_AXES else longest, joined), start, end)
    refusals = {number: r.departure for number, r in shown if not r.channel and r.departure <= end}
    partial = len(channels) < system.channels or len(places) < needed
    return Timing(start, end, arrivals, channels, places, refusals if system.refuses else None, last > end, partial)


def _axes(count: int, taken: Iterable[int]) -> list[int]:
    return list(range(1, count + 1)) if count <= MOST_AXES else sorted(set(taken) - {0})


def _places(waiting: list[tuple[int, Request]], axes: list[int], start: float, end: float) -> dict[int, list[Stay]]:
    """Place 1 is the head of the queue, and a request moves up when one ahead of it leaves."""
    moments = {min(max(moment, start), end) for _, request in waiting for moment in (request.arrival, request.wait_end)}
    spans: dict[int, dict[int, list[float]]] = {place: defaultdict(list) for place in axes}
    present = list(range(len(waiting)))
    for low, high in pairwise(sorted(moments)):
        present = [k for k in present if waiting[k][1].wait_end > low]
        for place in axes:
            if place <= len(present) and waiting[present[place - 1]][1].arrival <= low:
                spans[place][present[place - 1]] += [low, high]
    return {
        place: [Stay(waiting[k][0], times[0], times[-1]) for k, times in stays.items()]
        for place, stays in spans.items()
    }
