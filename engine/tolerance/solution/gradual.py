"""Parametric reliability: the probability that the output stays inside its tolerance (guide, 6.8)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from engine.arrays import Flags
from engine.errors import UnsolvableError
from engine.estimates import Bins, Frequency, Histogram, Moments, Proportion, Sample
from engine.run import Run
from engine.sample_size import Demand, Plan, probability_error, run_until_enough, share_demand
from engine.tolerance.calculation.linear import LinearModel, linearise
from engine.tolerance.improvement import MAX_RECOMPUTED, Measure, best_measure, margin
from engine.tolerance.model import BRANCHES, Branch, Device, Limits
from engine.tolerance.simulation.sampling import SHOWN, Batch, Sampler
from engine.tolerance.simulation.spread import settled

FACTORS = ("production", "hot", "cold", "ageing")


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

    @property
    def probability(self) -> Proportion:
        return self.branches[self.worst].probability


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
        self._start = Frequency()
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
        self._start.add((initial >= self._limits.low) & (initial <= self._limits.high))
        self._factors["production"].add(initial)
        self._factors["ageing"].add(batch.output(production=False, aged=True))
        for branch in BRANCHES:
            self._factors[branch].add(batch.output(production=False, branch=branch))
        return {branch: tally.add(batch) for branch, tally in self.branches.items()}

    def advance(self, count: int) -> None:
        self.step(count)

    def demand(self) -> Demand:
        share = self.branches[self.worst].inside.proportion(self._run.confidence)
        self._error = self._error or probability_error(share.value)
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
            self._start.proportion(confidence),
            {branch: tally.result(confidence) for branch, tally in self.branches.items()},
            self.worst,
            Sampler(self._device, self._run.seed).draw(self._run.shown or SHOWN),
            self._linear,
            tuple(improvements),
        )


def solve_gradual(device: Device, limits: Limits, run: Run, adjustable: Sequence[bool]) -> GradualResult:
    simulation = GradualSimulation(device, limits, run)
    plan = run_until_enough(run, simulation.advance, simulation.demand, simulation.sampler.chunk)
    simulation.check_scatter()
    now = simulation.branches[simulation.worst].inside.proportion(run.confidence)
    steps = improve(device, limits, replace(run, realizations=plan.realizations), adjustable, now)
    return simulation.result(plan, steps)


def improve(device: Device, limits: Limits, run: Run, adjustable: Sequence[bool], now: Proportion) -> list[Improvement]:
    """Up to two measures, each simulated on the run's own random numbers. `now` is the probability without them."""
    run = replace(run, realizations=min(run.realizations or MAX_RECOMPUTED, MAX_RECOMPUTED), progress=None)
    steps: list[Improvement] = []
    while len(steps) < 2 and (measure := best_measure(device, limits, adjustable, [s.measure.kind for s in steps])):
        device = measure.device
        again = GradualSimulation(device, limits, run)
        run_until_enough(run, again.advance, again.demand, again.sampler.chunk)
        result = again.branches[again.worst].result(run.confidence)
        if result.probability.high < now.value:  # the linear model was wrong about this measure
            break
        now = result.probability
        steps.append(Improvement(measure, again.worst, result))
        if now.value >= 0.9973:
            break
    return steps
