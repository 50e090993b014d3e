"""The probabilistic method: the output linearised at the parameters' means."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.formula import derivative, value_at
from engine.tolerance.model import Branch, Device


@dataclass(frozen=True)
class Effect:
    """What one factor does to the output, in its unit.

    `variances` splits sd² among the parameters; `spreads` are the signed deviations that each would cause alone.
    """

    shift: float
    sd: float
    variances: tuple[float, ...]
    shifts: tuple[float, ...]
    spreads: tuple[float, ...]


@dataclass(frozen=True)
class LinearModel:
    """`influences` are the relative influence coefficients; they are None where the output is zero."""

    centre: float
    slopes: tuple[float, ...]
    influences: tuple[float, ...] | None
    production: Effect
    temperature: dict[Branch, Effect]
    ageing: Effect

    def drift(self, name: str) -> tuple[float, float]:
        """The mean and the deviation, in percent, of the change in the "hot" or "cold" branch, or by "ageing"."""
        effect = self.effect(name)
        return 100 * effect.shift / self.centre + 0.0, 100 * effect.sd / abs(self.centre)

    def effect(self, name: str) -> Effect:
        hot, cold = self.temperature["hot"], self.temperature["cold"]
        return {"production": self.production, "hot": hot, "cold": cold, "ageing": self.ageing}[name]

    def mean(self, branch: Branch) -> float:
        return self.centre + self.temperature[branch].shift + self.ageing.shift

    def sd(self, branch: Branch) -> float:
        return math.hypot(self.production.sd, self.temperature[branch].sd, self.ageing.sd)

    def variances(self, branch: Branch) -> tuple[float, ...]:
        """Each parameter's part of the variance under all factors."""
        effects = (self.production, self.temperature[branch], self.ageing)
        return tuple(sum(parts) for parts in zip(*(effect.variances for effect in effects), strict=True))


def linearise(device: Device) -> LinearModel:
    point = device.point(device.means)
    centre = device.centre
    slopes = np.array([value_at(derivative(device.formula, name), point) for name in point])
    slopes[~np.isfinite(slopes)] = 0.0  # a kink, such as abs at zero, has no slope to offer
    slopes[np.abs(slopes * [p.initial.sd or p.nominal for p in device.parameters]) < 1e-13 * abs(centre)] = 0.0
    per_percent = slopes * np.array(device.means) / 100

    def effect(weights: Floats, means: list[float], sds: list[float]) -> Effect:
        spread = weights * np.array(sds)
        variances = spread * (device.matrix @ spread)
        shifts = weights * np.array(means)
        sd = math.sqrt(max(float(variances.sum()), 0.0))
        shift = float(shifts.sum()) if abs(shifts.sum()) > 1e-12 * np.abs(shifts).sum() else 0.0
        sd *= bool(sd > 1e-7 * np.abs(spread).sum())  # what is left of terms that cancel is rounding
        return Effect(shift, sd, tuple(variances.tolist()), tuple(shifts.tolist()), tuple(spread.tolist()))

    def heated(branch: Branch) -> Effect:
        tc = device.coefficients(branch)
        return effect(per_percent * device.heating(branch), [c.mean for c in tc], [c.sd for c in tc])

    ageing = [parameter.ageing for parameter in device.parameters]
    return LinearModel(
        centre,
        tuple(slopes.tolist()),
        tuple((100 * per_percent / centre).tolist()) if centre else None,
        effect(slopes, [0.0] * len(slopes), [parameter.initial.sd for parameter in device.parameters]),
        {"hot": heated("hot"), "cold": heated("cold")},
        effect(per_percent * device.time, [c.mean for c in ageing], [c.sd for c in ageing]),
    )
