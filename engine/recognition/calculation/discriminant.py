"""The linear discriminant with a pooled covariance and priors by the classes' shares."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.errors import UnsolvableError
from engine.recognition.model import Training


@dataclass(frozen=True)
class Discriminant:
    """A score is the logarithm of the odds of class 1. `distance` is Mahalanobis's, between the classes' means."""

    intercept: float
    weights: Floats
    distance: float

    def scores(self, rows: Floats) -> Floats:
        return self.intercept + rows @ self.weights


def whitening_of(training: Training) -> Floats:
    """Multiplied by its transpose, it is the inverse of the pooled sums of products."""
    lengths = np.linalg.norm(training.deviations, axis=0)
    matrix: Floats = np.linalg.inv(np.linalg.qr(training.deviations / lengths, mode="r")) / lengths[:, None]
    return matrix


def train(training: Training) -> Discriminant:
    (first, second), (reliable, failed) = training.means, training.sizes
    whitening = whitening_of(training)
    weights = (reliable + failed - 2) * whitening @ ((first - second) @ whitening)
    intercept = math.log(reliable / failed) - float(weights @ (first + second)) / 2
    return Discriminant(intercept, weights, math.sqrt(max(float(weights @ (first - second)), 0.0)))


def held_out_scores(training: Training) -> Floats:
    """Each specimen's score by the rule trained on all the others, by the Sherman–Morrison formula."""
    reliable, failed, first, second = training.without_each()
    whitening, rest = whitening_of(training), np.where(training.failed, failed, reliable)
    own = training.deviations @ whitening * np.sqrt((rest + 1) / rest)[:, None]
    offset, gap = (training.features - (first + second) / 2) @ whitening, (first - second) @ whitening
    remainder = 1 - (own**2).sum(axis=1)
    if remainder[row := int(remainder.argmin())] < 1e-9:
        name = training.names[int(abs(whitening @ own[row] * training.pooled_sd).argmax())]
        raise UnsolvableError("hangs-on-row", ("data", name), row=row + 1, name=name)
    product = (offset * gap).sum(axis=1) + (offset * own).sum(axis=1) * (gap * own).sum(axis=1) / remainder
    scores: Floats = (len(own) - 3) * product + np.log(reliable / failed)
    return scores
