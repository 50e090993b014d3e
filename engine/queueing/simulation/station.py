"""The channels and the places of the queue, as the moments when they become free.

First come, first served means that these moments settle a request's fate as it arrives. So there is no event list,
only one pass over the requests.

That pass is sequential, but a small system soon forgets its past. A long series is therefore cut into lanes, which
NumPy advances side by side, each from a guess of its first state. A lane whose guess proves wrong is redone request
by request, so the result is always that of the plain loop, bit for bit.
"""

import math
from heapq import heapreplace

import numpy as np

from engine.arrays import Floats
from engine.queueing.model import System

NO_PLACE, GAVE_UP = -1.0, -2.0  # stand for the start of a request that is not served
LANE, RUN_UP = 128, 48  # requests in a lane, and those of them from which the next lane's first state is guessed
FEWEST_LANES, MOST_STATE = 128, 24  # beyond these the plain loop is faster


class Station:
    """Starts empty. A request's `deadline` is the moment when it would give up."""

    def __init__(self, system: System) -> None:
        self._limited = system.places is not None
        self._channels = [0.0] * system.channels
        self._places = [math.inf] if system.places == 0 else [0.0] * (system.places or 1)
        self._forgets = system.channels + len(self._places) <= MOST_STATE

    def starts(self, arrival: Floats, service: Floats, deadline: Floats) -> Floats:
        lanes = len(arrival) // LANE
        if lanes < FEWEST_LANES or not self._forgets:
            return np.array(self._in_turn(arrival, service, deadline))
        whole = lanes * LANE
        head = self._in_lanes(*(column[:whole].reshape(lanes, LANE) for column in (arrival, service, deadline)))
        return np.concatenate([head.ravel(), self._in_turn(arrival[whole:], service[whole:], deadline[whole:])])

    def _in_turn(self, arrivals: Floats, services: Floats, deadlines: Floats) -> list[float]:
        """The rules of the system. The channels and the places are heaps."""
        channels, places, limited = self._channels, self._places, self._limited
        starts: list[float] = []
        for arrival, service, deadline in zip(arrivals.tolist(), services.tolist(), deadlines.tolist(), strict=True):
            free = channels[0]
            if free <= arrival:
                heapreplace(channels, arrival + service)
                starts.append(arrival)
            elif places[0] > arrival:
                starts.append(NO_PLACE)
            elif free > deadline:
                if limited:
                    heapreplace(places, deadline)
                starts.append(GAVE_UP)
            else:
                if limited:
                    heapreplace(places, free)
                heapreplace(channels, free + service)
                starts.append(free)
        return starts

    def _in_lanes(self, arrival: Floats, service: Floats, deadline: Floats) -> Floats:
        """The arrays have a row for each lane."""
        steps = [np.ascontiguousarray(column.T) for column in (arrival, service, deadline)]
        state = np.repeat(np.array(self._state())[:, None], len(arrival), axis=1)
        self._advance(state[:, 1:], *(column[-RUN_UP:, :-1] for column in steps))
        first = steps[0][0]  # earlier moments all mean "free", so states are compared from here on
        guesses = np.maximum(state, first).T.tolist()
        starts = self._advance(state, *steps).T.copy()
        following = [*first[1:].tolist(), 0.0]
        ends = np.maximum(state, following).T.tolist()
        actual, redone = guesses[0], 0
        for lane, guess in enumerate(guesses):
            if actual == guess:
                actual = ends[lane]
            else:
                self._restore(actual)
                starts[lane] = self._in_turn(arrival[lane], service[lane], deadline[lane])
                actual, redone = [max(moment, following[lane]) for moment in self._state()], redone + 1
        self._restore(actual)
        self._forgets = redone < 0.7 * len(guesses)
        return starts

    def _advance(self, state: Floats, arrivals: Floats, services: Floats, deadlines: Floats) -> Floats:
        """`_in_turn` for all lanes at once. A column of `state` is a lane's sorted channels, then its sorted places."""
        channels, places = state[: len(self._channels)], state[len(self._channels) :]
        frees, admitted = np.empty(arrivals.shape), np.empty(arrivals.shape, np.bool_)
        for arrival, service, deadline, free, admit in zip(arrivals, services, deadlines, frees, admitted, strict=True):
            np.maximum(channels[0], arrival, out=free)
            np.less_equal(np.minimum(free, places[0]), arrival, out=admit)
            _replace_least(channels, (free + service) * (admit & (free <= deadline)))
            if self._limited:
                _replace_least(places, np.minimum(free, deadline) * admit)
        frees[frees > deadlines] = GAVE_UP
        return np.where(admitted, frees, NO_PLACE)

    def _state(self) -> list[float]:
        return sorted(self._channels) + sorted(self._places)

    def _restore(self, state: list[float]) -> None:
        self._channels, self._places = state[: len(self._channels)], state[len(self._channels) :]


def _replace_least(columns: Floats, values: Floats) -> None:
    """Keeps each column sorted. A value below the column's least changes nothing."""
    raised = np.maximum(columns, values)
    np.minimum(raised[:-1], columns[1:], out=raised[:-1])
    columns[:] = raised
