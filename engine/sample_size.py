"""The guide's rule for the number of realizations (its section 6.3)."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from engine.errors import UnsolvableError
from engine.estimates import Proportion, quantile
from engine.run import MAX_REALIZATIONS, Run

FIRST_BATCH = 1000
MARGIN = 1.15  # the guide adds 10–20 % to the shortfall


@dataclass(frozen=True)
class Demand:
    """What the estimate so far asks for. `rule` is "mean" (6.1), "share" (6.9) or "no-event" (6.12)."""

    rule: str
    estimate: float
    error: float
    required: int


@dataclass(frozen=True)
class Step:
    realizations: int
    demand: Demand


@dataclass(frozen=True)
class Plan:
    """The steps by which the run reached its size; one step where the user `fixed` it."""

    steps: tuple[Step, ...]
    fixed: bool
    confidence: float

    @property
    def realizations(self) -> int:
        return self.steps[-1].realizations

    @property
    def added(self) -> list[int]:
        """After each step but the last."""
        return [later.realizations - earlier.realizations for earlier, later in pairwise(self.steps)]

    @property
    def demand(self) -> Demand:
        return self.steps[-1].demand

    @property
    def enough(self) -> bool:
        return self.realizations >= self.demand.required

    @property
    def t(self) -> float:
        return rounded_quantile(self.confidence)


def rounded_quantile(confidence: float) -> float:
    """The coefficient as the note prints it, so that a reader who redoes the sum gets the same N."""
    return round(quantile(confidence), 3)


def round_error(limit: float) -> float:
    """The largest of 1, 2 and 5 times a power of ten that does not exceed `limit`."""
    power = math.floor(math.log10(limit) + 1e-12)
    return next(value for digit in (5, 2, 1) if (value := float(f"{digit}e{power}")) <= limit * (1 + 1e-9))


def probability_error(probability: float) -> float:
    """A round error within (6.10) that is small beside the rarer of the two outcomes."""
    return round_error(min(max(min(probability, 1 - probability) / 5, 0.001), 0.01))


def mean_demand(sd: float, error: float, confidence: float) -> Demand:
    """The estimate is `sd` to four significant digits."""
    sd = float(f"{sd:.4g}")
    return Demand("mean", sd, error, math.ceil((rounded_quantile(confidence) * sd / error) ** 2))


def no_event_size(error: float, confidence: float) -> int:
    """The trials after which an event that never came is rarer than `error` (6.12)."""
    return math.ceil(math.log(1 - confidence) / math.log(1 - error))


def share_demand(share: Proportion, error: float, confidence: float) -> Demand:
    """The estimate is the frequency to four decimals, or more where it would round to 0 or 1."""
    if share.method == "bound":
        return Demand("no-event", share.value, error, no_event_size(error, confidence))
    rare = min(share.value, 1 - share.value)
    p = round(share.value, max(4, 1 - math.floor(math.log10(rare))))
    return Demand("share", p, error, math.ceil(rounded_quantile(confidence) ** 2 * p * (1 - p) / error**2))


def run_until_enough(run: Run, advance: Callable[[int], None], demand: Callable[[], Demand], chunk: int) -> Plan:
    """Calls `advance(count)`, at most `chunk` at a time, until `demand()` is met or the user's number is reached."""
    steps: list[Step] = []
    done, target = 0, run.realizations or FIRST_BATCH
    while True:
        while done < target:
            count = min(chunk, target - done)
            advance(count)
            done += count
            if run.progress:
                run.progress(done, target)
        steps.append(Step(done, demand()))
        shortfall = steps[-1].demand.required - done
        if run.realizations or shortfall <= 0:
            return Plan(tuple(steps), bool(run.realizations), run.confidence)
        target += math.ceil(shortfall * MARGIN / 1000) * 1000
        if target > MAX_REALIZATIONS:
            raise UnsolvableError("too-many", ("simulation", "error"), needed=target, most=MAX_REALIZATIONS)
