"""Linear least squares with an intercept, by QR decomposition of centred and scaled columns."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.shared.observations.columns import unit_columns


@dataclass(frozen=True)
class Fit:
    """`whitening` turns a centred row into coordinates in which the columns are orthonormal."""

    count: int
    means: Floats
    level: float
    slopes: Floats
    whitening: Floats
    residual_squares: float
    total_squares: float

    @property
    def intercept(self) -> float:
        return self.level - float(self.means @ self.slopes)

    @property
    def freedom(self) -> int:
        return self.count - len(self.slopes) - 1

    @property
    def sd(self) -> float:
        return math.sqrt(self.residual_squares / self.freedom)

    @property
    def r_squared(self) -> float:
        return max(1 - self.residual_squares / self.total_squares, 0.0) if len(self.slopes) else 0.0

    @property
    def errors(self) -> Floats:
        """The standard deviations of the slopes."""
        lengths: Floats = np.linalg.norm(self.whitening, axis=1)
        return self.sd * lengths

    def predict(self, rows: Floats) -> Floats:
        return self.level + (rows - self.means) @ self.slopes

    def leverage(self, rows: Floats) -> Floats:
        """The variance of the fitted value at each row, in residual variances."""
        distances: Floats = (((rows - self.means) @ self.whitening) ** 2).sum(axis=1)
        return 1 / self.count + distances


def least_squares(columns: Floats, response: Floats) -> Fit:
    """The columns must be independent, and there may be none."""
    unit, lengths = unit_columns(columns)
    level = float(response.mean())
    centred = response - level
    q, triangle = np.linalg.qr(unit)
    inverse = np.linalg.inv(triangle)
    projection = q.T @ centred
    residuals = centred - q @ projection
    return Fit(
        count=len(response),
        means=columns.mean(axis=0),
        level=level,
        slopes=inverse @ projection / lengths,
        whitening=inverse / lengths[:, None],
        residual_squares=float(residuals @ residuals),
        total_squares=float(centred @ centred),
    )
