"""Parametric reliability: the probability that the output stays inside its tolerance (guide, 6.8)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from engine.arrays import Flags
from engine.errors import UnsolvableError
from engine.estimates import Bins, Frequency, Histogram, Moments, Proportion, Sample
from engine.run import Run
from engine.sample_size import Demand, Plan, probability_error, run_until_enough, share_demand
from engine.tolerance.calculation.linear import LinearModel, linearise
from engine.tolerance.improvement import MAX_RECOMPUTED, Levers, Measure, candidates, exceeds, margin, moves, target_of
from engine.tolerance.model import BRANCHES, THREE_SIGMA, Branch, Device, Limits
from engine.tolerance.simulation.sampling import SHOWN, Batch, Sampler
from engine.tolerance.simulation.spread import repeated, settled
from engine.tolerance.solution.easing import Easing, ease

FACTORS = ("production", "hot", "cold", "ageing")
_TRIAL = 5000  # realizations on which measures are ranked


@dataclass(frozen=True)
class BranchResult:
    """All factors together at one end of the temperature range."""

    output: Sample
    probability: Proportion
    below: int
    above: int
    histogram: Histogram
    trace: tuple[tuple[int, float], ...]


@dataclass(frozen=True)
class Improvement:
    """A measure, taken on top of the ones before it, and the worse branch after it."""

    measure: Measure
    branch: Branch
    result: BranchResult


@dataclass(frozen=True)
class GradualResult:
    """`factors` holds the output under each of FACTORS alone; `start` is the probability as manufactured."""

    plan: Plan
    factors: dict[str, Sample]
    start: Proportion
    branches: dict[Branch, BranchResult]
    worst: Branch
    shown: Batch
    linear: LinearModel
    improvements: tuple[Improvement, ...]
    easing: Easing | None = None

    @property
    def probability(self) -> Proportion:
        return self.branches[self.worst].probability


def own_error(share: Proportion, run: Run) -> float:
    """The usual error or, if a given run is too short for that, the least one in the guide's range that it meets."""
    errors = [error for error in (0.001, 0.002, 0.005, 0.01) if error >= probability_error(share.value)]
    size = run.realizations or math.inf
    return next((error for error in errors if share_demand(share, error, run.confidence).required <= size), errors[-1])


class BranchTally:
    """Accumulates one branch."""

    def __init__(self, branch: Branch, centre: float, limits: Limits) -> None:
        self._branch = branch
        self._limits = limits
        self._moments = Moments(centre)
        self._bins = Bins()
        self._below = 0
        self.inside = Frequency()

    def add(self, batch: Batch) -> Flags:
        """Returns which realizations are inside the tolerance."""
        output = batch.output(branch=self._branch, aged=True)
        below = output < self._limits.low
        inside = ~below & (output <= self._limits.high)
        self._moments.add(output)
        self._bins.add(output)
        self._below += int(below.sum())
        self.inside.add(inside)
        return inside

    def result(self, confidence: float) -> BranchResult:
        above = self.inside.trials - self.inside.events - self._below
        sample, share = self._moments.sample(confidence), self.inside.proportion(confidence)
        return BranchResult(sample, share, self._below, above, self._bins.histogram(), self.inside.trace)


class GradualSimulation:
    """A run in progress."""

    def __init__(self, device: Device, limits: Limits, run: Run) -> None:
        self._device = device
        self._limits = limits
        self._run = run
        self._error = run.error
        self._factors = {factor: Moments(device.nominal) for factor in FACTORS}
        self.start = Frequency()
        self.sampler = Sampler(device, run.seed)
        self.branches = {branch: BranchTally(branch, device.nominal, limits) for branch in BRANCHES}

    @property
    def worst(self) -> Branch:
        """The branch with more failures or, with as many in both, the one that is nearer to a limit."""
        if self.branches["hot"].inside.events != self.branches["cold"].inside.events:
            return min(BRANCHES, key=lambda branch: self.branches[branch].inside.events)
        return min(BRANCHES, key=lambda branch: round(margin(self._linear, self._limits, branch), 6))

    @cached_property
    def _linear(self) -> LinearModel:
        return linearise(self._device)

    def step(self, count: int) -> dict[Branch, Flags]:
        """Draws realizations; returns which of them are inside the tolerance in each branch."""
        batch = self.sampler.draw(count)
        initial = batch.output()
        self.start.add((initial >= self._limits.low) & (initial <= self._limits.high))
        self._factors["production"].add(initial)
        self._factors["ageing"].add(batch.output(production=False, aged=True))
        for branch in BRANCHES:
            self._factors[branch].add(batch.output(production=False, branch=branch))
        return {branch: tally.add(batch) for branch, tally in self.branches.items()}

    def advance(self, count: int) -> None:
        self.step(count)

    def demand(self) -> Demand:
        share = self.branches[self.worst].inside.proportion(self._run.confidence)
        self._error = self._error or own_error(share, self._run)
        return share_demand(share, self._error, self._run.confidence)

    def check_scatter(self) -> None:
        samples = [tally.result(self._run.confidence).output for tally in self.branches.values()]
        if all(sample.sd <= abs(sample.mean) * 1e-7 for sample in samples):
            raise UnsolvableError("no-scatter", ("parameters",))

    def result(self, plan: Plan, improvements: Sequence[Improvement] = ()) -> GradualResult:
        confidence, nominal = self._run.confidence, self._device.nominal
        return GradualResult(
            plan,
            {name: settled(sums.sample(confidence), nominal, abs(nominal)) for name, sums in self._factors.items()},
            self.start.proportion(confidence),
            {branch: tally.result(confidence) for branch, tally in self.branches.items()},
            self.worst,
            Sampler(self._device, self._run.seed).draw(self._run.shown or SHOWN),
            self._linear,
            tuple(improvements),
        )


def solve_gradual(
    device: Device, limits: Limits, run: Run, levers: Levers, required: float | None = None
) -> GradualResult:
    """Measures are sought until the `required` probability is reached or, with none, that of three deviations."""
    simulation = GradualSimulation(device, limits, run)
    plan = run_until_enough(run, simulation.advance, simulation.demand, simulation.sampler.chunk)
    simulation.check_scatter()
    now, again = simulation.branches[simulation.worst].result(run.confidence), repeated(run, plan.realizations)
    steps: list[Improvement] = []
    changed = device
    while len(steps) < 2 and (step := improve(changed, limits, again, levers, now, required or THREE_SIGMA)):
        steps.append(step)
        changed, now = step.measure.device, step.result
    easing = ease(device, limits, run, required) if required and now.probability.value < required else None
    return replace(simulation.result(plan, steps), easing=easing)


def improve(
    device: Device, limits: Limits, run: Run, levers: Levers, now: BranchResult, level: float
) -> Improvement | None:
    """The measure that leaves the fewest failures on the run's random numbers, if it gains more than the error.

    A nominal that misses the limits is moved before anything else is tried.
    """
    if now.probability.value >= level:
        return None
    size = min(run.realizations or MAX_RECOMPUTED, MAX_RECOMPUTED)
    shifted = [] if limits.side else moves(device, levers, upwards=now.below > now.above)
    target = target_of(device, limits)
    rounds = [(0.5, False), (0.25, False)]
    for share, centring in [(0.5, True)] * (not limits.covers(device.nominal)) + rounds:
        measures = [*candidates(device, levers, target, share), *shifted * (share == 0.5)]
        measures = [m for m in measures if m.suits(limits) and (m.kind == "centring" or not centring)]
        scores = [_kept(measure, limits, repeated(run, min(size, _TRIAL))) for measure in measures]
        if measures and max(scores) > 0:
            measure = measures[scores.index(max(scores))]
            after = _simulated(measure.device, limits, repeated(run, size))
            result = after.branches[after.worst].result(run.confidence) if after else now
            if after and exceeds(result.probability, now.probability):
                return Improvement(measure, after.worst, result)
    return None


def _simulated(device: Device, limits: Limits, run: Run) -> GradualSimulation | None:
    simulation = GradualSimulation(device, limits, run)
    try:
        run_until_enough(run, simulation.advance, simulation.demand, simulation.sampler.chunk)
    except UnsolvableError:  # a moved nominal has left the formula's domain
        return None
    return simulation


def _kept(measure: Measure, limits: Limits, run: Run) -> int:
    """The realizations inside the limits in the worse branch or, if a moved nominal makes them fewer, when new."""
    trial = _simulated(measure.device, limits, run)
    if not trial:
        return 0
    used = trial.branches[trial.worst].inside.events
    return min(used, trial.start.events) if measure.kind == "centring" else used
