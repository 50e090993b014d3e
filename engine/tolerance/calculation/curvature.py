"""The second-order terms that the probabilistic method leaves out."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.formula import evaluate
from engine.tolerance.model import Device

_UNIFORM_KURTOSIS = -1.2  # the excess over the normal law


@dataclass(frozen=True)
class Curvature:
    """What the second derivatives add to the output's mean and variance; `variances` splits it among the parameters."""

    shift: float
    variances: tuple[float, ...]

    @property
    def sd(self) -> float:
        return math.sqrt(max(sum(self.variances), 0.0))


def curvature(device: Device) -> Curvature:
    """Takes differences over one standard deviation, so that a kink, such as abs at zero, also has an answer."""
    bends = _second_differences(device)
    mixed = bends @ device.matrix
    flat = np.array([parameter.initial.law == "uniform" for parameter in device.parameters])
    variances = np.diag(mixed @ mixed) / 2 + flat * _UNIFORM_KURTOSIS * np.diag(bends) ** 2 / 4
    return Curvature(float(np.trace(mixed)) / 2, tuple(variances.tolist()))


def _second_differences(device: Device) -> Floats:
    """The second derivatives, each times the deviations of its two parameters."""
    steps = np.diag([parameter.initial.sd / 2 for parameter in device.parameters])
    means = np.array(device.means)[:, None, None]

    def corner(first: int, second: int) -> Floats:
        points = means + first * steps[:, :, None] + second * steps[:, None, :]
        return evaluate(device.formula, {p.name: row for p, row in zip(device.parameters, points, strict=True)})

    with np.errstate(all="ignore"):
        bends = corner(1, 1) - corner(1, -1) - corner(-1, 1) + corner(-1, -1)
        return np.where(np.isfinite(bends) & (np.abs(bends) > 1e-13 * abs(device.centre)), bends, 0.0)
