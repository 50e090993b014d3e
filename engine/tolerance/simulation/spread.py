"""How an output, or its drift, spreads under chosen factors (guide, 6.4 to 6.6)."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Floats
from engine.errors import UnsolvableError
from engine.estimates import Bins, Frequency, Histogram, Interval, Moments, Proportion, Sample
from engine.run import Run
from engine.sample_size import Demand, Plan, mean_demand, round_error, run_until_enough
from engine.tolerance.model import Branch, Device, Limits
from engine.tolerance.simulation.sampling import SHOWN, Batch, Sampler

STRICT, LENIENT = 0.01, 0.05  # the guide's (6.3): the error as a share of the field's half-width
_NOISE = 1e-10  # a relative scatter below this is rounding


@dataclass(frozen=True)
class Case:
    """The factors that act. A `relative` case is the change in percent of the specimen's own initial output."""

    branch: Branch | None = None
    aged: bool = False
    production: bool = True
    relative: bool = False

    def of(self, batch: Batch) -> Floats:
        output = batch.output(production=self.production, branch=self.branch, aged=self.aged)
        if not self.relative:
            return output
        if not np.all(batch.start * batch.device.centre > 0):
            raise UnsolvableError("through-zero", ("output", "formula"))
        return 100 * (output / batch.start - 1)


@dataclass(frozen=True)
class Spread:
    """`inside` is the share within the limits, where there are any."""

    sample: Sample
    extremes: Limits
    histogram: Histogram
    inside: Proportion | None

    @property
    def field(self) -> Limits:
        return Limits.about(self.sample.mean, self.sample.sd)

    @property
    def is_lopsided(self) -> bool:
        shorter, longer = sorted((self.extremes.high - self.sample.mean, self.sample.mean - self.extremes.low))
        return bool(self.sample.sd) and longer > 2 * shorter

    @property
    def edge_error(self) -> float:
        """The error of an edge of the field, from those of the mean and of the deviation."""
        return math.hypot(self.sample.mean_error, 3 * self.sample.sd_error)


@dataclass(frozen=True)
class Observation:
    """`widest` names the case that set the number of realizations; `pilot` is its 3σ at the first check."""

    plan: Plan
    spreads: dict[str, Spread]
    shown: Batch
    widest: str
    pilot: float

    def field(self, names: Iterable[str]) -> Limits:
        """The guide's figure 6.8: the least field that holds those of the named cases."""
        return Limits.union(self.spreads[name].field for name in names)

    def reach(self, names: Iterable[str], target: float) -> Interval:
        """The distance from `target` to the farthest edge of the named cases."""
        farthest = max((self.spreads[name] for name in names), key=lambda spread: spread.field.reach(target))
        reach = farthest.field.reach(target)
        return Interval(reach, reach - farthest.edge_error, reach + farthest.edge_error)

    def inside(self, names: Iterable[str]) -> Proportion | None:
        """The least share within the limits among the named cases."""
        shares = (share for name in names if (share := self.spreads[name].inside))
        return min(shares, key=lambda share: share.value, default=None)

    @property
    def is_still(self) -> bool:
        return all(not spread.sample.sd for spread in self.spreads.values())


def settled(sample: Sample, centre: float, size: float) -> Sample:
    """Without the scatter that rounding alone gives to a constant of this size, summed about `centre`."""
    if sample.sd > _NOISE * size and sample.sd**2 > 1e-9 * (sample.mean - centre) ** 2:
        return sample
    return Sample(sample.count, sample.mean if abs(sample.mean) > _NOISE * size else 0.0, 0.0, 0.0, 0.0)


class _Tally:
    def __init__(self, centre: float, size: float, limits: Limits | None) -> None:
        self._moments, self._bins, self._inside = Moments(centre), Bins(), Frequency()
        self._centre, self._size, self._limits = centre, size, limits
        self._low, self._high = math.inf, -math.inf

    def add(self, values: Floats) -> None:
        self._moments.add(values)
        self._bins.add(values)
        self._low, self._high = min(self._low, float(values.min())), max(self._high, float(values.max()))
        if self._limits:
            self._inside.add((values >= self._limits.low) & (values <= self._limits.high))

    def sample(self, confidence: float) -> Sample:
        return settled(self._moments.sample(confidence), self._centre, self._size)

    def spread(self, confidence: float) -> Spread:
        inside = self._inside.proportion(confidence) if self._limits else None
        return Spread(self.sample(confidence), Limits(self._low, self._high), self._bins.histogram(), inside)


def observe(device: Device, cases: Mapping[str, Case], run: Run, limits: Limits | None = None) -> Observation:
    """Simulates all the cases on the same realizations, until the mean of the widest one meets the guide's (6.1)."""
    drift = any(case.branch or case.aged for case in cases.values())
    sampler = Sampler(device, run.seed, drift=drift)
    tallies = {
        name: _Tally(0.0, 100.0, limits) if case.relative else _Tally(device.nominal, abs(device.centre), limits)
        for name, case in cases.items()
    }
    checks: list[tuple[float, str]] = []

    def advance(count: int) -> None:
        batch = sampler.draw(count)
        for name, case in cases.items():
            tallies[name].add(case.of(batch))

    def demand() -> Demand:
        deviations = ((tally.sample(run.confidence).sd, name) for name, tally in tallies.items())
        checks.append(max(deviations, key=lambda pair: pair[0]))
        limit = (LENIENT if run.realizations else STRICT) * 3 * (checks[0][0] or 1.0)
        found = mean_demand(checks[-1][0], run.error or round_error(limit), run.confidence)
        if run.error or not run.realizations or found.required <= run.realizations:
            return found
        step = 10.0 ** (math.floor(math.log10(limit)) - 1)  # rounding alone must not make a given run too short
        return mean_demand(checks[-1][0], float(f"{limit // step * step:.2g}"), run.confidence)

    plan = run_until_enough(run, advance, demand, sampler.chunk)
    spreads = {name: tally.spread(run.confidence) for name, tally in tallies.items()}
    shown = Sampler(device, run.seed, drift=drift).draw(run.shown or SHOWN)
    return Observation(plan, spreads, shown, checks[-1][1], 3 * checks[0][0])


def repeated(run: Run, realizations: int) -> Run:
    """The same random numbers again, for a changed device."""
    return replace(run, realizations=realizations, progress=None)
