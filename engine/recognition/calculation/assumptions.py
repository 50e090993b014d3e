"""Where the data depart from two normal classes that differ only in their means."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Flags, Floats
from engine.recognition.calculation import discriminant
from engine.recognition.model import Training
from engine.shared.observations import blunders, columns, critical

WINDOW_LEAD = 0.2
"""By how much a deviation must correlate with the class better than the feature itself."""
_MARGIN = 0.1  # of a feature's range
_REMOTE = 0.999  # the share of a class that lies nearer to its centre


@dataclass(frozen=True)
class Window:
    """A feature that tells by its distance from the reliable class's `centre`. `correlation` is that distance's."""

    feature: int
    centre: float
    correlation: float


@dataclass(frozen=True)
class Stray:
    """A reading far from the rest of its class, and the feature's `correlation` with the class without that specimen."""

    feature: int
    row: int
    correlation: float
    significant: bool


def window_bar(count: int, confidence: float) -> float:
    return round(critical.correlation(count, critical.strict(confidence)), 6)


def deviation_correlations(training: Training) -> list[float]:
    return [_with_class(training.failed, own) for own in abs(training.features - training.means[0]).T]


def windows(training: Training, confidence: float) -> tuple[Window, ...]:
    bar, centres = window_bar(len(training.failed), confidence), training.means[0].tolist()
    return tuple(
        Window(i, centres[i], r)
        for i, r in enumerate(deviation_correlations(training))
        if r > max(bar, abs(_with_class(training.failed, training.features[:, i])) + WINDOW_LEAD)
    )


def folded(rows: Floats, found: Sequence[Window]) -> Floats:
    """With each window's feature replaced by its distance from the centre."""
    rows = rows.copy()
    for window in found:
        rows[:, window.feature] = abs(rows[:, window.feature] - window.centre)
    return rows


def _with_class(failed: Flags, column: Floats) -> float:
    return 0.0 if columns.is_constant(column) else float(columns.correlations(np.column_stack([failed, column]))[0, 1])


def strays(training: Training, confidence: float) -> tuple[Stray, ...]:
    """At most one for each feature and class. The level is shared among those tests."""
    found, count = [], len(training.failed)
    level = 1 - (1 - confidence) / (2 * len(training.names))
    for i, column in enumerate(training.features.T):
        for rows in (np.flatnonzero(~training.failed), np.flatnonzero(training.failed)):
            for row in blunders.screen(np.empty((len(rows), 0)), column[rows], level, columns.rounding(column), 1).rows:
                r = _with_class(np.delete(training.failed, rows[row]), np.delete(column, rows[row]))
                found.append(Stray(i, int(rows[row]), r, abs(r) > critical.correlation(count - 1, confidence)))
    return tuple(found)


def unusual(training: Training, specimens: Floats) -> tuple[int, ...]:
    """The new specimens, from 1, well outside the range of a feature, or far from both classes by Mahalanobis."""
    (count, width), low, high = training.features.shape, training.features.min(axis=0), training.features.max(axis=0)
    beyond = (np.maximum(low - specimens, specimens - high) > (_MARGIN + columns.TIE) * (high - low)).any(axis=1)
    whitening = discriminant.whitening_of(training)

    def distances(rows: Floats) -> Floats:
        return np.asarray(np.min([(((rows - mean) @ whitening) ** 2).sum(axis=1) for mean in training.means], axis=0))

    freedom = count - width - 1
    bar = width / freedom * critical.fisher(width, freedom, _REMOTE) * (1 + 1 / min(training.sizes))
    remote = distances(specimens) > max(bar, distances(training.features).max() * (1 + columns.TIE))
    return tuple((np.flatnonzero(beyond | remote) + 1).tolist())
