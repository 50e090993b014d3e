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
LANE, RUN_UP = 136, 48  # requests in a lane, and those of them from which the next lane's first state is guessed
FEWEST_LANES, MOST_STATE = 128, 24  # beyond these the plain loop is faster


class Station:
    """Starts empty. A request's `deadline` is the moment when it would give up."""

    def __init__(self, system: System) -> None:
        self._limited, self._impatient = system.places is not None, system.patience is not None
        self._channels = [0.0] * system.channels
        self._places = [math.inf] if system.places == 0 else [0.0] * (system.places or 1)
        self._forgets = system.channels + len(self._places) <= MOST_STATE

    def starts(self, arrival: Floats, service: Floats, deadline: Floats) -> Floats:
        lanes = len(arrival) // LANE
        if lanes < FEWEST_LANES or not self._forgets:
            return np.array(self._in_turn(arrival, service, deadline))
        whole, starts = lanes * LANE, np.empty(len(arrival))
        self._in_lanes(*(column[:whole].reshape(lanes, LANE) for column in (starts, arrival, service, deadline)))
        starts[whole:] = self._in_turn(arrival[whole:], service[whole:], deadline[whole:])
        return starts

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

    def _in_lanes(self, starts: Floats, arrival: Floats, service: Floats, deadline: Floats) -> None:
        """Fills `starts`. The arrays have a row for each lane."""
        frees, *steps = np.empty((3 + self._impatient, *arrival.T.shape))  # one block, which the allocator reuses
        for by_step, column in zip(steps, (arrival, service, deadline), strict=False):
            by_step[:] = column.T
        first = steps[0][0]  # earlier moments all mean "free", so states are compared from here on
        guesses = np.repeat(np.array(self._state())[:, None], len(arrival), axis=1)
        guesses[:, 1:] = self._advance(guesses[:, 1:], *(column[-RUN_UP:, :-1] for column in (frees, *steps)))
        guesses, following = np.maximum(guesses, first), np.append(first[1:], 0.0)
        ends, redone = np.maximum(self._advance(guesses, frees, *steps), following), 0
        starts[:] = frees.T
        wrong = [False, *(ends[:, :-1] != guesses[:, 1:]).any(axis=0).tolist()]
        for lane in range(len(wrong)):
            if wrong[lane]:
                self._restore(ends[:, lane - 1].tolist())
                starts[lane] = self._in_turn(arrival[lane], service[lane], deadline[lane])
                ends[:, lane], redone = np.maximum(self._state(), following[lane]), redone + 1
                if lane + 1 < len(wrong):
                    wrong[lane + 1] = ends[:, lane].tolist() != guesses[:, lane + 1].tolist()
        self._restore(ends[:, -1].tolist())
        self._forgets = redone < 0.7 * len(wrong)

    def _advance(
        self, state: Floats, frees: Floats, arrivals: Floats, services: Floats, deadlines: Floats | None = None
    ) -> Floats:
        """`_in_turn` for all lanes at once. Puts the starts into `frees`, and returns the state after them.

        A column of `state` is a lane's sorted channels, then its sorted places.
        """
        never = np.full(state.shape[1], math.inf)
        channels, places = (np.vstack([part, never]) for part in np.split(state, [len(self._channels)]))
        admitted = np.empty(arrivals.shape, np.bool_)
        for step, (arrival, service, free, admit) in enumerate(zip(arrivals, services, frees, admitted, strict=True)):
            np.maximum(channels[0], arrival, out=free)
            np.less_equal(np.minimum(free, places[0]), arrival, out=admit)
            end, left = free + service, free
            if deadlines is not None:
                end, left = end * (free <= deadlines[step]), np.minimum(free, deadlines[step])
            _replace_least(channels, end * admit)
            if self._limited:
                _replace_least(places, left * admit)
        if deadlines is not None:
            frees[frees > deadlines] = GAVE_UP
        np.copyto(frees, NO_PLACE, where=~admitted)
        return np.vstack([channels[:-1], places[:-1]])

    def _state(self) -> list[float]:
        return sorted(self._channels) + sorted(self._places)

    def _restore(self, state: list[float]) -> None:
        self._channels, self._places = state[: len(self._channels)], state[len(self._channels) :]


def _replace_least(columns: Floats, values: Floats) -> None:
    """Keeps each column sorted; its last row is infinite. A value below the column's least changes nothing."""
    kept = columns[:-1]
    np.maximum(kept, np.minimum(columns[1:], values), out=kept)
