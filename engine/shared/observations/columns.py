"""What holds for any matrix with an observation in each row: correlations, and the checks of its columns."""

import math
from collections.abc import Sequence

import numpy as np

from engine.arrays import Floats
from engine.errors import UnsolvableError

TIE = 1e-9
"""Statistics that differ by less are equal, so that rounding never decides between them."""
REDUNDANT = 0.8
"""The correlation from which two columns are taken to repeat each other."""
_COLLINEAR = 1e-5  # the part of a unit column that the columns before it leave unexplained


def unit_columns(values: Floats) -> tuple[Floats, Floats]:
    """The columns centred and brought to length 1, and the lengths that they had."""
    centred = values - values.mean(axis=0)
    lengths = np.linalg.norm(centred, axis=0)
    return centred / lengths, lengths


def correlations(values: Floats) -> Floats:
    unit, _ = unit_columns(values)
    matrix: Floats = np.clip(unit.T @ unit, -1, 1)
    return np.where(abs(matrix) < TIE, 0.0, matrix)


def is_constant(column: Floats) -> bool:
    return bool(np.ptp(column) <= 1e-13 * abs(column).max())


def step(column: Floats) -> float:
    """The last decimal place of the readings, but no finer than their scatter deserves or a 32-bit count allows."""
    finest = max(math.floor(math.log10(column.std())) - 3, math.ceil(math.log10(abs(column).max())) - 9)
    powers = (p for p in range(finest + 4, finest, -1) if _is_whole(column / 10.0**p))
    return float(f"1e{next(powers, finest)}")


def _is_whole(values: Floats) -> bool:
    return bool(abs(values - values.round()).max() < 1e-6)


def rounding(column: Floats) -> float:
    """The deviation that rounding to the step adds."""
    return step(column) / math.sqrt(12)


def first_least(values: Sequence[float]) -> int:
    least = min(values)
    return next(k for k, value in enumerate(values) if value <= least + TIE)


def dependent_column(centred: Floats) -> tuple[int, list[int]] | None:
    """The first column that is a linear function of earlier ones, and those."""
    triangle = np.asarray(np.linalg.qr(centred / np.linalg.norm(centred, axis=0), mode="r"))
    for k in range(1, centred.shape[1]):
        if abs(triangle[k, k]) < _COLLINEAR:
            weights = abs(np.linalg.solve(triangle[:k, :k], triangle[:k, k]))
            return k, np.flatnonzero(weights > 1e-3 * weights.max()).tolist()
    return None


def require_independent(centred: Floats, names: Sequence[str], cause: str = "collinear") -> None:
    if found := dependent_column(centred):
        name, others = names[found[0]], ", ".join(f'"{names[k]}"' for k in found[1])
        raise UnsolvableError(cause, ("data", name), name=name, others=others)
