"""Threshold logic: each feature becomes 0 or 1 at a threshold, and a weighted sum decides."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Flags, Floats
from engine.recognition.model import Training
from engine.shared.observations import columns


@dataclass(frozen=True)
class ThresholdLogic:
    """A signal is 1 on the side of the threshold that speaks for class 1: `above` it, or not.

    `ones` has a row for each class, with the number of its specimens whose signal is 1.
    """

    thresholds: Floats
    above: Flags
    ones: Floats
    weights: Floats
    bar: float

    def signals(self, rows: Floats) -> Flags:
        flags: Flags = (rows > self.thresholds) == self.above
        return flags

    def scores(self, rows: Floats) -> Floats:
        return self.signals(rows) @ self.weights - self.bar


def steps(training: Training) -> Floats:
    return np.array([columns.step(column) for column in training.features.T])


def _thresholds(first: Floats, second: Floats, step: Floats) -> Floats:
    """Midway between the means, moved to the middle between two readings so that none lies on it."""
    return step * (np.floor((first + second) / 2 / step + 1e-6) + 0.5)


def _share(count: Floats, size: Floats | int) -> Floats:
    """Laplace's estimate, which is never 0 or 1."""
    return (count + 1) / (size + 2)


def train(training: Training) -> ThresholdLogic:
    sizes, means = training.sizes, training.means
    thresholds = _thresholds(means[0], means[1], steps(training))
    over = np.array([(rows > thresholds).sum(axis=0) for rows in training.classes], dtype=float)
    above = _share(over[0], sizes[0]) >= _share(over[1], sizes[1])
    ones = np.where(above, over, np.array(sizes)[:, None] - over)
    first, second = _share(ones[0], sizes[0]), _share(ones[1], sizes[1])
    bar = math.log(sizes[1] / sizes[0]) + float(np.log((1 - second) / (1 - first)).sum())
    return ThresholdLogic(thresholds, above, ones, np.log(first * (1 - second) / (second * (1 - first))), bar)


def held_out_scores(training: Training) -> Floats:
    """Each specimen's score with the thresholds and the weights found from all the others."""
    reliable, failed, first, second = training.without_each()
    thresholds = _thresholds(first, second, steps(training))
    over = training.features > thresholds
    scores: Floats = np.log(reliable / failed)
    for sign, rows, own, size in zip(
        (1, -1), training.classes, (~training.failed, training.failed), (reliable, failed), strict=True
    ):
        for i, column in enumerate(np.sort(rows, axis=0).T):
            count = len(column) - np.searchsorted(column, thresholds[:, i], side="right") - (over[:, i] & own)
            share = _share(count.astype(float), size)
            scores += sign * np.log(np.where(over[:, i], share, 1 - share))
    return scores
