"""What would meet a required probability that the measures do not: wider limits and, if need be, longer lives."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.estimates import Frequency, Proportion
from engine.run import Run
from engine.tolerance.improvement import MAX_RECOMPUTED
from engine.tolerance.model import BRANCHES, Device, Limits
from engine.tolerance.simulation.sampling import Sampler

_TIMES = (1, 1.5, 2, 3, 5, 10, 20, 50, 100)
_FEWEST_FAILURES = 5  # a level that leaves fewer in the sample cannot be confirmed by it


@dataclass(frozen=True)
class Easing:
    """The given device has this `probability` within the `limits`, if any are new, with lives so many `times` as long."""

    limits: Limits | None
    times: float
    probability: Proportion


def ease(device: Device, limits: Limits, run: Run, level: float, lives: Floats | None = None) -> Easing | None:
    """Aims above the level by the error of the estimate. `lives` are the device's in MAX_RECOMPUTED realizations."""
    size, sampler = MAX_RECOMPUTED, Sampler(device, run.seed)
    spared = math.floor(size * (1 - level) - 3 * math.sqrt(size * level * (1 - level)))
    if spared < _FEWEST_FAILURES:
        return None
    spared = min(spared, size - 1)
    batches = (sampler.draw(min(sampler.chunk, size - done)) for done in range(0, size, sampler.chunk))
    outputs = np.hstack([[batch.output(branch=branch, aged=True) for branch in BRANCHES] for batch in batches])
    excess = np.maximum(limits.low - outputs, outputs - limits.high)
    times, alive = 1.0, np.ones(size, dtype=bool)
    if lives is not None:
        allowed = max(spared - int((excess > 0).sum(axis=1).max()), spared // 2)
        if not (times := next((k for k in _TIMES if (k * lives < device.time).sum() <= allowed), 0)):
            return None
        alive = times * lives >= device.time
    needed = float(np.sort(np.where(alive, excess, np.inf), axis=1)[:, size - spared - 1].max())
    wider = _widened(limits, needed) if needed > 0 else limits
    kept, count = alive & (outputs >= wider.low) & (outputs <= wider.high), Frequency()
    count.add(kept[kept.sum(axis=1).argmin()])
    if wider is limits and times == 1:
        return None
    return Easing(None if wider is limits else wider, times, count.proportion(run.confidence))


def _widened(limits: Limits, by: float) -> Limits:
    """To round edges."""
    step = 10.0 ** (math.floor(math.log10(by)) - 1)
    low, high = np.floor((limits.low - by) / step) * step, np.ceil((limits.high + by) / step) * step
    return Limits(float(f"{low:.12g}"), float(f"{high:.12g}"))
