"""Topic 20: which features tell reliable specimens from those that will fail."""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from engine.arrays import Floats
from engine.recognition.calculation import discriminant
from engine.recognition.model import Errors, Training, count_errors
from engine.shared.observations import columns, critical
from engine.shared.observations.columns import REDUNDANT


@dataclass(frozen=True)
class Feature:
    """`correlation` is with the number of the class. `repeats` is the recommended feature that makes it redundant."""

    index: int
    correlation: float
    t_value: float
    separation: float
    significant: bool
    repeats: int | None

    @property
    def higher_in_failed(self) -> bool:
        return self.correlation > 0

    @property
    def recommended(self) -> bool:
        return self.significant and self.repeats is None


@dataclass(frozen=True)
class FeatureSet:
    """How the linear discriminant does on these features: Mahalanobis's distance, and errors by leave-one-out."""

    features: tuple[int, ...]
    distance: float
    errors: Errors


@dataclass(frozen=True)
class Informativeness:
    """`sets` are the best feature alone, the recommended ones and all, without repeats."""

    ranking: tuple[Feature, ...]
    t_critical: float
    r_critical: float
    correlations: Floats
    redundant_pairs: tuple[tuple[int, int], ...]
    sets: tuple[FeatureSet, ...]

    @property
    def recommended(self) -> tuple[int, ...]:
        return tuple(feature.index for feature in self.ranking if feature.recommended)


def solve_informative(training: Training, confidence: float) -> Informativeness:
    training.check()
    t_critical = critical.student(len(training.failed) - 2, confidence)
    matrix = columns.correlations(np.column_stack([training.failed, training.features]))
    between = matrix[1:, 1:]
    ranking = _ranking(training, matrix[0, 1:].tolist(), between, t_critical)
    order = tuple(feature.index for feature in ranking)
    sets = dict.fromkeys([order[:1], tuple(feature.index for feature in ranking if feature.recommended), order])
    return Informativeness(
        ranking=tuple(ranking),
        t_critical=t_critical,
        r_critical=critical.correlation(len(training.failed), confidence),
        correlations=between,
        redundant_pairs=tuple(pair for pair in combinations(order, 2) if abs(between[pair]) >= REDUNDANT),
        sets=tuple(_feature_set(training, features) for features in sets if features),
    )


def _ranking(training: Training, with_class: list[float], between: Floats, t_critical: float) -> list[Feature]:
    (first, second), (reliable, failed) = training.means, training.sizes
    separations = (abs(second - first) / training.pooled_sd).tolist()
    ranking: list[Feature] = []
    left = list(range(len(with_class)))
    while left:
        i = left.pop(columns.first_least([-abs(with_class[k]) for k in left]))
        separation = separations[i] if with_class[i] else 0.0
        t_value = separation * math.sqrt(reliable * failed / (reliable + failed))
        twins = (other.index for other in ranking if other.recommended and abs(between[i, other.index]) >= REDUNDANT)
        ranking.append(Feature(i, with_class[i], t_value, separation, t_value > t_critical, next(twins, None)))
    return ranking


def _feature_set(training: Training, features: tuple[int, ...]) -> FeatureSet:
    part = training.only(features)
    return FeatureSet(
        features, discriminant.train(part).distance, count_errors(part, discriminant.held_out_scores(part))
    )
