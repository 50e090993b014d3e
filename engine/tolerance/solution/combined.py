"""Sudden and gradual failures in the same realization (guide, 6.9)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.estimates import Frequency, Proportion
from engine.run import Run
from engine.sample_size import Demand, Plan, run_until_enough, share_demand
from engine.shared.structure.calculation import life_at, probability_at
from engine.shared.structure.model import Structure
from engine.shared.structure.sampling import LifeSampler
from engine.shared.structure.upkeep import Upkeep, upkeeps
from engine.tolerance.improvement import MAX_RECOMPUTED, Levers, Measure, exceeds
from engine.tolerance.model import BRANCHES, THREE_SIGMA, Branch, Device, Limits
from engine.tolerance.simulation.sampling import SHOWN
from engine.tolerance.simulation.spread import repeated
from engine.tolerance.solution.easing import Easing, ease
from engine.tolerance.solution.gradual import GradualResult, GradualSimulation, improve, own_error

LIFE_STREAM = 2
LONGER = 2.0  # times: the life of a better part


@dataclass(frozen=True)
class Outcome:
    """`joint` is the probability of neither failure; `blamed` counts sudden failures by the group that failed first."""

    gradual: GradualResult
    sudden: Proportion
    joint: dict[Branch, Proportion]
    worst: Branch
    blamed: tuple[int, ...]
    trace: tuple[tuple[int, float], ...]

    @property
    def probability(self) -> Proportion:
        return self.joint[self.worst]

    @property
    def failures(self) -> tuple[int, int, int]:
        """In the worse branch: the realizations with only a gradual failure, only a sudden one, and both."""
        sound, inside = self.probability.events, self.gradual.branches[self.worst].probability.events
        return self.sudden.events - sound, inside - sound, self.sudden.trials - self.sudden.events - inside + sound


@dataclass(frozen=True)
class Bettering:
    """The lives of the `groups` are so many `times` as long, or do as well as that through an `upkeep`."""

    groups: tuple[int, ...] = ()
    times: float = LONGER
    upkeep: Upkeep | None = None


@dataclass(frozen=True)
class Step:
    """A `measure` against gradual failures or, without one, what is `bettered` against sudden ones."""

    measure: Measure | None
    bettered: Bettering
    outcome: Outcome


@dataclass(frozen=True)
class CombinedResult:
    """`survivals` are calculated, by group; `lives` are those of the groups in the first realizations."""

    outcome: Outcome
    survivals: tuple[float, ...]
    lives: Floats
    steps: tuple[Step, ...]
    easing: Easing | None = None

    @property
    def weakest(self) -> int:
        return self.survivals.index(min(self.survivals))


class _Simulation:
    """The lives of the `bettered` groups are made longer."""

    def __init__(self, device: Device, limits: Limits, structure: Structure, run: Run, bettered: Bettering) -> None:
        self._gradual = GradualSimulation(device, limits, run)
        self._lives = LifeSampler(structure, run.seed, LIFE_STREAM)
        self._time, self._run, self._error, self._bettered = device.time, run, run.error, bettered
        self._sudden, self._joint = Frequency(), {branch: Frequency() for branch in BRANCHES}
        self._blamed = np.zeros(len(structure), dtype=np.int64)

    @property
    def _worst(self) -> Branch:
        return min(BRANCHES, key=lambda branch: (self._joint[branch].events, branch != self._gradual.worst))

    def _advance(self, count: int) -> None:
        lives = self._lives.draw(count)
        lives[list(self._bettered.groups)] *= self._bettered.times
        alive = lives.min(axis=0) >= self._time
        self._sudden.add(alive)
        self._blamed += np.bincount(lives[:, ~alive].argmin(axis=0), minlength=len(lives))
        for branch, inside in self._gradual.step(count).items():
            self._joint[branch].add(inside & alive)

    def _demand(self) -> Demand:
        share = self._joint[self._worst].proportion(self._run.confidence)
        self._error = self._error or own_error(share, self._run)
        return share_demand(share, self._error, self._run.confidence)

    def outcome(self) -> Outcome:
        chunk, level = min(self._gradual.sampler.chunk, self._lives.chunk), self._run.confidence
        plan: Plan = run_until_enough(self._run, self._advance, self._demand, chunk)
        self._gradual.check_scatter()
        joint = {branch: frequency.proportion(level) for branch, frequency in self._joint.items()}
        sudden, trace = self._sudden.proportion(level), self._joint[self._worst].trace
        return Outcome(self._gradual.result(plan), sudden, joint, self._worst, tuple(self._blamed.tolist()), trace)


def _betterings(structure: Structure, survivals: tuple[float, ...], time: float) -> Iterator[Bettering]:
    """What suits the weakest group's law, then better parts there, then in all that fail at least half as often.

    An upkeep is simulated as the stretch of the lives that gives the same probability of lasting the time.
    """
    weakest = survivals.index(min(survivals))
    for upkeep in upkeeps(structure[weakest], time):
        kept = probability_at((upkeep.unit,), time)
        if survivals[weakest] < kept and (age := life_at((structure[weakest],), min(kept, 1 - 1e-12))) > 0:
            yield Bettering((weakest,), time / age, upkeep)
    peers = tuple(i for i, survival in enumerate(survivals) if 1 - survival >= 0.4999 * (1 - min(survivals)))
    yield from map(Bettering, dict.fromkeys([(weakest,), peers]))


def _steps(
    device: Device, limits: Limits, structure: Structure, run: Run, levers: Levers, now: Outcome, level: float | None
) -> Iterator[Step]:
    """A measure against each kind of failure, the commoner kind first, if it gains more than the error."""
    survivals = tuple(probability_at((group,), device.time) for group in structure)
    wanted = min(level / (now.sudden.value or level), 1.0) if level else THREE_SIGMA
    found = improve(device, limits, run, levers, now.gradual.branches[now.gradual.worst], max(wanted, THREE_SIGMA))
    planned: list[Measure | None] = [found.measure] if found else []
    if now.sudden.value < 1:
        planned.insert(0 if now.sudden.value < now.gradual.probability.value else 1, None)
    bettered = Bettering()
    for measure in planned:
        for tried in [bettered] if measure else _betterings(structure, survivals, device.time):
            changed = measure.device if measure else device
            after = _Simulation(changed, limits, structure, run, tried).outcome()
            if exceeds(after.probability, now.probability):
                yield Step(measure, tried, after)
                device, bettered, now = changed, tried, after
                break
        if level and now.probability.value >= level:
            return


def solve_combined(
    device: Device, limits: Limits, structure: Structure, run: Run, levers: Levers, required: float | None = None
) -> CombinedResult:
    """A device that has the `required` probability gets no measures."""
    outcome = _Simulation(device, limits, structure, run, Bettering()).outcome()
    survivals = tuple(probability_at((group,), device.time) for group in structure)
    again = repeated(run, min(outcome.sudden.trials, MAX_RECOMPUTED))
    met = required and outcome.probability.value >= required
    steps = () if met else tuple(_steps(device, limits, structure, again, levers, outcome, required))
    easing = None
    if required and (steps[-1].outcome if steps else outcome).probability.value < required:
        sampler = LifeSampler(structure, run.seed, LIFE_STREAM)
        counts = (min(sampler.chunk, MAX_RECOMPUTED - done) for done in range(0, MAX_RECOMPUTED, sampler.chunk))
        easing = ease(device, limits, run, required, np.hstack([sampler.draw(count).min(axis=0) for count in counts]))
    lives = LifeSampler(structure, run.seed, LIFE_STREAM).draw(run.shown or SHOWN)
    return CombinedResult(outcome, survivals, lives, steps, easing)
