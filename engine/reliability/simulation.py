"""The three indicators by simulation, with their confidence intervals (guide, 6.3 and 6.7)."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.estimates import Interval, Moments, Proportion, proportion, quantile
from engine.reliability.model import Mission
from engine.run import Run
from engine.sample_size import Demand, Plan, mean_demand, probability_error, round_error, run_until_enough, share_demand
from engine.shared.structure.model import Structure
from engine.shared.structure.sampling import LifeSampler

MANY = 100_000  # guide, 6.3: beyond this the error of the mean life may grow, up to a tenth of it
_KEPT = 200_000


@dataclass(frozen=True)
class Simulated:
    """The gamma-percent life has place `rank` in descending order, and its bounds are `reach` places away.

    `culprits` counts first failures by node; `demands` are those of the mean life and of the probability.
    """

    plan: Plan
    mean_life: Interval
    sd: float
    probability: Proportion
    gamma_life: Interval
    rank: int
    reach: int
    culprits: tuple[int, ...]
    curve: tuple[Proportion, ...]
    demands: tuple[Demand, Demand]


def is_time_error(error: float | None) -> bool:
    """A run's error of 1 or more is that of the mean life, in hours; a smaller one is that of the probability."""
    return error is not None and error >= 1


class Percentile:
    """Order statistics near the life that a share `gamma` exceeds. A long run keeps only the lives around it."""

    def __init__(self, gamma: float) -> None:
        self._gamma = gamma
        self._kept: list[Floats] = []
        self._window = (0.0, math.inf)
        self._longer = self._count = 0

    def add(self, lives: Floats) -> None:
        low, high = self._window
        self._count += len(lives)
        self._longer += int((lives > high).sum())
        self._kept.append(lives[(lives >= low) & (lives <= high)])
        if self._count >= _KEPT and high == math.inf:
            kept, near = np.concatenate(self._kept), self.interval(10.0)
            self._window, self._kept, self._count = (near.low, near.high), [], 0
            self.add(kept)

    @property
    def rank(self) -> int:
        return int(float(f"{100 * self._gamma:.15g}") * self._count / 100 + 0.5)

    def reach(self, t: float) -> int:
        return math.ceil(t * math.sqrt(self._count * self._gamma * (1 - self._gamma)))

    def interval(self, t: float) -> Interval:
        """The bounds are the lives `t` deviations of the rank away. Past the shortest life the bound is zero."""
        lives = np.sort(np.concatenate(self._kept))[::-1]
        reach = self.reach(t)

        def at(rank: int) -> float:
            return float(lives[min(max(rank - 1 - self._longer, 0), len(lives) - 1)]) if rank <= self._count else 0.0

        return Interval(at(self.rank), at(self.rank + reach), at(self.rank - reach))


class _Simulation:
    def __init__(self, structure: Structure, times: list[float], gamma: float, run: Run) -> None:
        self.sampler = LifeSampler(structure, run.seed)
        self.moments = Moments()
        self.percentile = Percentile(gamma)
        self.culprits = np.zeros(len(structure), dtype=np.int64)
        self._run = run
        self._times = times
        self._alive = [0] * len(times)
        self._mean_error = run.error if is_time_error(run.error) else None
        self._share_error = None if is_time_error(run.error) else run.error

    def advance(self, count: int) -> None:
        nodes = self.sampler.draw(count)
        lives = nodes.min(axis=0)
        self.moments.add(lives)
        self.percentile.add(lives)
        self.culprits += np.bincount((nodes == lives).argmax(axis=0), minlength=len(nodes))
        self._alive = [alive + int((lives >= t).sum()) for alive, t in zip(self._alive, self._times, strict=True)]

    def shares(self) -> list[Proportion]:
        return [proportion(alive, int(self.culprits.sum()), self._run.confidence) for alive in self._alive]

    def demands(self) -> tuple[Demand, Demand]:
        confidence = self._run.confidence
        sample = self.moments.sample(confidence)
        share = proportion(self._alive[0], sample.count, confidence)
        self._share_error = self._share_error or probability_error(share.value)
        errors = [round_error(part * (sample.mean or 1.0)) for part in (0.02, 0.05, 0.1)]
        options = [
            mean_demand(sample.sd, error, confidence) for error in ([self._mean_error] if self._mean_error else errors)
        ]
        mean = next((demand for demand in options if demand.required <= MANY), options[-1])
        return mean, share_demand(share, self._share_error, confidence)

    def demand(self) -> Demand:
        return max(self.demands(), key=lambda demand: demand.required)


def simulate(mission: Mission, marks: list[float], run: Run) -> Simulated:
    """`marks` are the times at which P(t) is estimated for the plot."""
    state = _Simulation(mission.structure, [mission.time, *marks], mission.gamma, run)
    plan = run_until_enough(run, state.advance, state.demand, state.sampler.chunk)
    sample, (share, *curve) = state.moments.sample(run.confidence), state.shares()
    return Simulated(
        plan,
        Interval(sample.mean, max(sample.mean - sample.mean_error, 0.0), sample.mean + sample.mean_error),
        sample.sd,
        share,
        state.percentile.interval(quantile(run.confidence)),
        state.percentile.rank,
        state.percentile.reach(quantile(run.confidence)),
        tuple(state.culprits.tolist()),
        tuple(curve),
        state.demands(),
    )
