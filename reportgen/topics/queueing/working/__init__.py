"""The numbers that the note works out or shows beside the estimates, and the digits that they are printed with."""

import math
from dataclasses import dataclass, replace

from engine.laws import Weibull
from engine.queueing.model import System
from engine.queueing.simulation.batches import BATCHES, Estimate, student
from engine.queueing.simulation.check import check_case
from engine.queueing.simulation.size import MEMORIES_PER_BATCH
from engine.queueing.simulation.stretch import Request, Stretch
from engine.queueing.solution import FASTER, Study
from engine.run import Run
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.queueing.task import QueueTask
from reportgen.topics.queueing.working.timing import timing

FINEST = 2e-4  # of an estimate: no error is taken as smaller than this when its digits are chosen
TIE = 1e-12  # taken off the throughput, so that 0.0895 and 0.9105 still add up to 1 when rounded
LATE = 1000  # a stretch that starts later gets an origin of its own
MOST_DIGITS = 8


@dataclass(frozen=True)
class Shown:
    """The moments of `stretch` count from `origin`, a round moment of the run. `width` holds any of its times."""

    stretch: Stretch
    origin: float
    decimals: int
    width: int

    def moment(self, time: float) -> Marked:
        return numbers.sig(time, 1) if 0 < time < 0.1**self.decimals else numbers.fixed(time, self.decimals)


def shown(system: System, stretch: Stretch) -> Shown:
    first, last = stretch.requests[0].arrival, max(request.departure for request in stretch.requests)
    step = 10.0 ** math.ceil(math.log10(max(last - first, 100)))
    origin = first // step * step if first >= LATE else 0.0

    def moved(requests: tuple[Request, ...]) -> tuple[Request, ...]:
        return tuple(
            replace(r, arrival=r.arrival - origin, wait_end=r.wait_end - origin, departure=r.departure - origin)
            for r in requests
        )

    longest = max(last - origin, *(max(request.service, request.patience or 0) for request in stretch.requests))
    whole = len(str(math.ceil(longest)))
    wanted = max(2, 1 - math.floor(math.log10(system.mean_patience))) if system.patience else 2
    decimals = max(min(wanted, MOST_DIGITS - whole), 0)
    stretch = replace(stretch, requests=moved(stretch.requests), earlier=moved(stretch.earlier))
    return Shown(stretch, origin, decimals, max(whole + 1 + decimals, 7))


def printed_error(name: str, estimate: Estimate) -> float:
    """The error that decides an estimate's digits. The throughput gets those of the refusal probability."""
    size = 1 - estimate.value if name == "throughput" else estimate.value
    return estimate.error and max(estimate.error, FINEST * size)


class Working:
    batches, memories, speedup = BATCHES, MEMORIES_PER_BATCH, round(100 * (1 - FASTER))

    def __init__(self, task: QueueTask, study: Study, run: Run) -> None:
        system, totals, calculation = task.system, study.given.totals, study.calculation
        self._task, self._calculation = task, calculation
        self.check, self.listed = check_case(system), shown(system, study.stretch)
        self.timing = timing(system, self.listed.stretch)
        self.student, self.misses = student(run.confidence), 1 - run.confidence
        self.batch_error = self.student * getattr(study.given.estimates, task.main).spread / BATCHES**0.5
        self.flow, self.service, self.leaving = 1 / system.mean_gap, 1 / system.mean_service, 1 / system.mean_patience
        self.hourly, self.hourly_seen = task.in_unit(self.flow), task.in_unit(totals.requests / totals.time)
        self.load = numbers.num(system.load, 6 if system.load > 0.95 else 4)
        self.load_with_fewer = system.offered / max(system.channels - 1, 1)
        self.capacity = system.channels + (system.places or 0)
        self.stay = totals.wait / max(totals.queued, 1)

    @property
    def weights(self) -> list[float]:
        """The states' probabilities over that of the empty system, where they are few enough to write out."""
        states, few = self._calculation.states, self._task.system.channels <= 4
        return [state / states[0] for state in states[1:]] if few and states[0] else []

    @property
    def queue_weight(self) -> float:
        return self._calculation.values.queued / self._calculation.values.idle

    @property
    def queue_states(self) -> tuple[float, ...]:
        """Those with a queue, where their sum is worth writing out."""
        system = self._task.system
        return self._calculation.states[system.channels + 1 :] if system.places in (2, 3) else ()

    def gamma_factor(self, law: Weibull) -> float:
        return math.gamma(1 + 1 / law.beta)

    def total(self, time: float) -> Marked:
        return numbers.fixed(time, 1 if time < 1000 else 0)

    def digits(self, name: str, value: float, estimate: Estimate) -> Marked:
        """With as many digits as the estimate of this characteristic deserves."""
        error, printed = printed_error(name, estimate), self._task.printed(name, value)
        if value == 0 or (value == 1 and name in ("throughput", "refusal", "load", "queued")):
            return numbers.num(value)
        if not error:
            return numbers.num(printed)
        if value < error / 3:
            return numbers.sig(printed, 2)
        return numbers.to_error(printed - TIE * (name == "throughput"), self._task.printed(name, error))

    def calculated(self, name: str) -> Marked:
        value = getattr(self._calculation.values, name)
        if name == "throughput" and 0.99 < value < 1 - 1e-7:
            return numbers.probability(value, 4)
        return numbers.num(self._task.printed(name, value))

    def percent(self, estimate: Estimate) -> Marked:
        """An estimated share, with the digits that its table gives it."""
        share, error = estimate.value, estimate.error
        if estimate.rare:
            return numbers.share(estimate.high, at_most=True)
        if not error or not max(0.001, error / 3) <= share <= 0.999:
            return numbers.share(share)
        return numbers.with_unit(numbers.to_error(100 * share, 100 * printed_error("", estimate)), "%")
