"""The number of requests: the guide's rule (6.3), with the variance taken from batch means."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

from engine.queueing.model import System
from engine.queueing.simulation.batches import BATCHES, Estimate, Outcome, student
from engine.run import MAX_REALIZATIONS, Run
from engine.sample_size import Demand, no_event_size, probability_error, round_error, run_until_enough

AUTOMATIC_LIMIT = 1_000_000  # more is simulated only for an error or a number that the user sets
MEMORIES_PER_BATCH = 20
WAIT_ERROR, LEAST_WAIT_ERROR = 0.1, 0.01  # of the mean wait, and of the mean service


@dataclass(frozen=True)
class Need:
    """What one characteristic asks for. `spread` is the batches' deviation to four significant digits.

    The error of a short wait is taken `by_service`, as a share of the mean service. Where the usual
    error would take too long a run, it is `wished`, and `error` is the round one that the run does reach.
    """

    name: str
    spread: float
    error: float
    required: int
    no_event: bool = False
    by_service: bool = False
    wished: float | None = None


@dataclass(frozen=True)
class Size:
    """`memory` is roughly how many requests it takes the system to forget its state. A `capped` trial was followed by a
    run shorter than it asked for. `for_shifts` requests complete a shift for each batch."""

    requests: int
    needs: tuple[Need, ...]
    memory: int
    for_shifts: int
    capped: bool = False

    @property
    def least(self) -> int:
        return self.memory * MEMORIES_PER_BATCH * BATCHES

    @property
    def required(self) -> int:
        return max(self.least, self.for_shifts, *(need.required for need in self.needs))

    @property
    def long_batches(self) -> bool:
        return self.requests >= self.least

    @property
    def enough(self) -> bool:
        return self.requests >= self.required


def memory(system: System) -> int:
    """The requests of one service time, plus the relaxation of the queue: that of M/M/1, cut short by the limits."""
    load = system.offered / system.channels
    relaxation = load / max((1 - math.sqrt(load)) ** 2, 1e-12) * system.variability
    places = math.inf if system.places is None else system.places**2
    filling = 0.0 if load <= 1 else min(system.places or 0, system.mean_patience / system.mean_gap)
    requests = system.offered + min(relaxation, places, system.mean_patience / system.mean_gap) + filling
    return math.ceil(min(requests, system.shift / system.mean_gap if system.shift else math.inf))


def size_of(outcome: Outcome, run: Run) -> Size:
    system, found, count = outcome.system, outcome.estimates, outcome.totals.requests

    def need(name: str, estimate: Estimate, error: float) -> Need:
        if name == "refusal" and not estimate.value:
            return Need(name, 0.0, error, no_event_size(error, run.confidence), no_event=True)
        spread = float(f"{estimate.spread:.4g}")
        required = math.ceil((student(run.confidence) * spread / error) ** 2 * count / BATCHES)
        ours = name == "idle" or not run.error
        if ours and not run.realizations and required > count >= AUTOMATIC_LIMIT:
            return replace(need(name, estimate, round_error(2.5 * error)), wished=error)
        return Need(name, spread, error, required)

    if system.refuses:
        main = need("refusal", found.refusal, run.error or probability_error(found.refusal.value))
    else:
        usual = round_error(max(WAIT_ERROR * found.wait.value, LEAST_WAIT_ERROR * system.mean_service))
        main = replace(need("wait", found.wait, run.error or usual), by_service=usual > WAIT_ERROR * found.wait.value)
    idle = need("idle", found.idle, probability_error(found.idle.value))
    for_shifts = min(math.ceil((BATCHES + 1) * (system.shift or 0) / system.mean_gap), AUTOMATIC_LIMIT)
    return Size(count, (main, idle), memory(system), for_shifts)


def trials(simulate: Callable[[int], Outcome], run: Run) -> tuple[Size, ...]:
    """Longer and longer runs, up to one that is enough. Each starts afresh, since its batches are longer."""
    sizes: list[Size] = []
    counts: list[int] = []

    def demand() -> Demand:
        sizes.append(size := size_of(simulate(sum(counts)), run))
        main = size.needs[0]
        required = max(min(size.required, AUTOMATIC_LIMIT), main.required if run.error else 0)
        return Demand("mean", main.spread, main.error, required)

    run_until_enough(replace(run, progress=None), counts.append, demand, MAX_REALIZATIONS)
    return (*(replace(size, capped=then.requests < size.required) for size, then in pairwise(sizes)), sizes[-1])
