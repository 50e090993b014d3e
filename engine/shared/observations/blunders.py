"""Misreadings, found by their deleted residuals."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.shared.observations import columns, critical
from engine.shared.observations.least_squares import least_squares

MOST = 10
_TOGETHER = 3  # misreadings that may hide each other


@dataclass(frozen=True)
class Suspect:
    """`expected` is what the fit to the other rows gives for this one, and `t_value` is the miss in its deviations."""

    row: int
    expected: float
    t_value: float
    t_critical: float

    @property
    def confirmed(self) -> bool:
        return self.t_value > self.t_critical


@dataclass(frozen=True)
class Screening:
    """`farthest` is None where too few rows are left to test."""

    farthest: Suspect | None
    blunders: tuple[Suspect, ...]

    @property
    def rows(self) -> list[int]:
        return sorted(blunder.row for blunder in self.blunders)


def screen(design: Floats, response: Floats, confidence: float, noise: float, most: int = MOST) -> Screening:
    """Takes out the farthest row again and again, and keeps those up to the last that fails the test.

    No scatter is taken to be below `noise`, which is that of rounding.
    """
    rows, found, confirmed = np.arange(len(response)), list[Suspect](), 0
    while len(found) < min(most, max(len(response) // 5, 1), confirmed + _TOGETHER):
        if len(rows) - design.shape[1] - 2 < (6 if found else 2):
            break
        if not (suspect := _farthest(design[rows], response[rows], confidence, noise)):
            break
        found.append(Suspect(int(rows[suspect.row]), suspect.expected, suspect.t_value, suspect.t_critical))
        rows = np.delete(rows, suspect.row)
        confirmed = len(found) if suspect.confirmed else confirmed
    if confirmed < 2:
        return Screening(found[0] if found else None, tuple(found[:confirmed]))
    clean = np.delete(np.arange(len(response)), [suspect.row for suspect in found[:confirmed]])
    fit, again = least_squares(design[clean], response[clean]), []
    for suspect in found[:confirmed]:
        row = design[[suspect.row]]
        expected, sd = float(fit.predict(row)[0]), max(fit.sd, noise) * math.sqrt(1 + fit.leverage(row)[0])
        t_value = abs(float(response[suspect.row]) - expected) / sd
        again.append(Suspect(suspect.row, expected, t_value, found[confirmed - 1].t_critical))
    return Screening(max(again, key=lambda own: own.t_value), tuple(own for own in again if own.confirmed))


def _farthest(design: Floats, response: Floats, confidence: float, noise: float) -> Suspect | None:
    """The level is shared among the rows, by Bonferroni's inequality."""
    fit = least_squares(design, response)
    residuals, rest = response - fit.predict(design), 1 - fit.leverage(design)
    deleted = np.where(rest > 1e-6, residuals / np.maximum(rest, 1e-6), 0.0)
    sds = np.sqrt(np.maximum((fit.residual_squares - residuals * deleted) / (fit.freedom - 1), noise**2))
    values = np.sqrt(np.abs(residuals * deleted)) / sds
    row = int(values.argmax())
    if columns.is_constant(np.delete(response, row)):
        return None
    t_critical = critical.student(fit.freedom - 1, 1 - (1 - critical.strict(confidence)) / len(response))
    return Suspect(row, float(response[row] - deleted[row]), float(values[row]), t_critical)
