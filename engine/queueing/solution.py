"""Solves topics 25–27: the given system in full, then its neighbours on the same random numbers."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache

from engine.errors import UnsolvableError
from engine.queueing.calculation.formulas import Calculation, calculate, is_exact
from engine.queueing.model import System, scaled
from engine.queueing.simulation.batches import Estimate, Outcome, Tally
from engine.queueing.simulation.dispatch import Dispatcher
from engine.queueing.simulation.process import Chunk, chunks
from engine.queueing.simulation.size import Size, size_of, trials
from engine.queueing.simulation.stretch import MOST_SHOWN, Stretch, StretchFinder
from engine.run import Run

FASTER = 0.8  # the service time of the improved system, as a share of the given one
QUEUE_OVERTIME = 0.1  # of a shift: what waiting may add to the overtime that the services alone cause


@dataclass(frozen=True)
class Study:
    """`trials` are the shorter runs that led to `size`. `neighbours` go by channel count and include the given one.

    `recommended` has the fewest channels that meet the target; `faster` has the given channels and a shorter service.
    With shifts and a queue, the mean overtime must also stay within `most_overtime`.
    """

    given: Outcome
    channel_loads: tuple[Estimate, ...]
    stretch: Stretch
    size: Size
    trials: tuple[Size, ...]
    calculation: Calculation
    neighbours: tuple[Outcome, ...]
    recommended: Outcome
    faster: Outcome
    most_overtime: float | None


def check_load(system: System) -> None:
    if system.channels < (needed := system.fewest_channels):
        raise UnsolvableError("overloaded", ("queue", "channels"), load=system.load, needed=needed)


def criterion(outcome: Outcome) -> Estimate:
    """What the target limits: the refusal probability or, where nobody is refused, the mean wait."""
    return outcome.estimates.refusal if outcome.system.refuses else outcome.estimates.wait


def exact_criterion(system: System) -> float | None:
    if not is_exact(system):
        return None
    values = calculate(system).values
    return values.refusal if system.refuses else values.wait


def meets(outcome: Outcome, target: float) -> bool:
    """Exact formulas decide where there are any. An overload's losses count even if the run is too short to show them."""
    exact = exact_criterion(outcome.system)
    return max(criterion(outcome).value if exact is None else exact, outcome.system.least_refusal) <= target


def _reported(system: System, count: int, run: Run) -> Iterator[Chunk]:
    for chunk in chunks(system, count, run.seed):
        yield chunk
        if run.progress:
            run.progress(chunk.first + len(chunk.start), count)


def simulate(system: System, count: int, run: Run) -> Outcome:
    tally = Tally(system, count, run.confidence)
    for chunk in _reported(system, count, run):
        tally.add(chunk)
    return tally.outcome()


def simulate_in_full(system: System, count: int, run: Run) -> tuple[Outcome, tuple[Estimate, ...], Stretch]:
    """Also each channel's load and the requests to show."""
    tally, dispatcher = Tally(system, count, run.confidence), Dispatcher(system, run.seed)
    finder = StretchFinder(system, run.shown or MOST_SHOWN)
    for chunk in _reported(system, count, run):
        channels = dispatcher.assign(chunk)
        tally.add(chunk)
        tally.add_channels(chunk, channels)
        finder.add(chunk, channels)
    return tally.outcome(), tally.channel_loads(), finder.best


def fewest(suffices: Callable[[int], bool], start: int, least: int) -> int:
    """The smallest count from `least` up that suffices: by doubling steps from `start`, then by halving."""
    step = 1
    if suffices(start):
        high = start
        while (low := max(start - step, least - 1)) >= least and suffices(low):
            high, step = low, 2 * step
    else:
        low = start
        while not suffices(high := start + step):
            low, step = high, 2 * step
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if suffices(middle) else (middle, high)
    return high


def solve_queue(system: System, target: float, run: Run) -> Study:
    check_load(system)
    sizes = () if run.realizations else trials(lambda count: simulate(system, count, run), run)
    count = run.realizations or sizes[-1].requests
    given, loads, stretch = simulate_in_full(system, count, run)
    n, least = system.channels, system.fewest_channels

    @cache
    def with_channels(channels: int) -> Outcome:
        return given if channels == n else simulate(replace(system, channels=channels), count, run)

    ample, most_overtime = max(n, math.ceil(system.offered + 10 * math.sqrt(system.offered) + 10)), None
    if system.shift and system.places != 0 and (unavoidable := with_channels(ample).overtime):
        most_overtime = float(f"{unavoidable.value + QUEUE_OVERTIME * system.shift:.3g}")

    def suffices(channels: int) -> bool:
        if replace(system, channels=channels).least_refusal > target:
            return False
        overtime = with_channels(channels).overtime
        late = most_overtime and overtime and channels < ample and overtime.value > most_overtime
        return not late and meets(with_channels(channels), target)

    best = fewest(suffices, n, least)
    counts = sorted(channels for channels in {n - 1, n, n + 1, n + 2, best - 1, best} if channels >= least)
    return Study(
        given=given,
        channel_loads=loads,
        stretch=stretch,
        size=size_of(given, run),
        trials=sizes[:-1],
        calculation=calculate(system),
        neighbours=tuple(map(with_channels, counts)),
        recommended=with_channels(best),
        faster=simulate(replace(system, service=scaled(system.service, FASTER)), count, run),
        most_overtime=most_overtime,
    )
