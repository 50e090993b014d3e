"""Sudden and gradual failures in the same realization (guide, 6.9)."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.estimates import Frequency, Proportion
from engine.run import Run
from engine.sample_size import Demand, Plan, run_until_enough, share_demand
from engine.shared.structure.calculation import probability_at
from engine.shared.structure.model import Structure
from engine.shared.structure.sampling import LifeSampler
from engine.tolerance.improvement import MAX_RECOMPUTED, Levers, Measure, exceeds
from engine.tolerance.model import BRANCHES, Branch, Device, Limits
from engine.tolerance.simulation.sampling import SHOWN
from engine.tolerance.simulation.spread import repeated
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
class Step:
    """A `measure` against gradual failures or, without one, a longer life for the `bettered` groups."""

    measure: Measure | None
    bettered: tuple[int, ...]
    outcome: Outcome


@dataclass(frozen=True)
class CombinedResult:
    """`survivals` are calculated, by group; `lives` are those of the groups in the first realizations."""

    outcome: Outcome
    survivals: tuple[float, ...]
    lives: Floats
    steps: tuple[Step, ...]

    @property
    def weakest(self) -> int:
        return self.survivals.index(min(self.survivals))


class _Simulation:
    """The lives of the `bettered` groups are made longer."""

    def __init__(
        self, device: Device, limits: Limits, structure: Structure, run: Run, bettered: tuple[int, ...]
    ) -> None:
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
        lives[list(self._bettered)] *= LONGER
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


def _weakest(survivals: tuple[float, ...]) -> list[tuple[int, ...]]:
    """The weakest group and, should that gain too little, all that fail at least half as often."""
    peers = tuple(i for i, survival in enumerate(survivals) if 1 - survival >= 0.4999 * (1 - min(survivals)))
    return list(dict.fromkeys([(survivals.index(min(survivals)),), peers]))


def solve_combined(device: Device, limits: Limits, structure: Structure, run: Run, levers: Levers) -> CombinedResult:
    """Adds a measure against each kind of failure, the commoner kind first, if it gains more than the error."""
    outcome = _Simulation(device, limits, structure, run, ()).outcome()
    survivals = tuple(probability_at((group,), device.time) for group in structure)
    again = repeated(run, min(outcome.sudden.trials, MAX_RECOMPUTED))
    found = improve(device, limits, again, levers, outcome.gradual.branches[outcome.gradual.worst])
    planned: list[Measure | None] = [found.measure] if found else []
    if outcome.sudden.value < 1:
        planned.insert(0 if outcome.sudden.value < outcome.gradual.probability.value else 1, None)
    steps: list[Step] = []
    taken: tuple[Device, tuple[int, ...]] = device, ()
    for step in planned:
        for changed, bettered in (
            [(step.device, taken[1])] if step else [(taken[0], few) for few in _weakest(survivals)]
        ):
            after = _Simulation(changed, limits, structure, again, bettered).outcome()
            if exceeds(after.probability, (steps[-1].outcome if steps else outcome).probability):
                steps.append(Step(step, bettered, after))
                taken = changed, bettered
                break
    lives = LifeSampler(structure, run.seed, LIFE_STREAM).draw(run.shown or SHOWN)
    return CombinedResult(outcome, survivals, lives, tuple(steps))
