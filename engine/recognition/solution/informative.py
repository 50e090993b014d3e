"""Topic 20: which features tell reliable specimens from those that will fail."""

import math
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from engine.arrays import Floats
from engine.errors import UnsolvableError
from engine.recognition.calculation import assumptions, discriminant
from engine.recognition.calculation.assumptions import Stray, Window
from engine.recognition.model import Errors, Training, count_errors
from engine.shared.observations import columns, critical
from engine.shared.observations.columns import REDUNDANT


@dataclass(frozen=True)
class Feature:
    """`correlation` is with the number of the class. `repeats` is the recommended feature that makes it redundant.

    With a `window`, all this is about the deviation from its centre.
    """

    index: int
    correlation: float
    t_value: float
    separation: float
    significant: bool
    repeats: int | None
    window: Window | None = None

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
    """`sets` are the best feature alone, the recommended ones and all, without repeats.

    `plain` has the features as they were measured, and `deviations` the correlations of their deviations, both in order.
    """

    ranking: tuple[Feature, ...]
    t_critical: float
    r_critical: float
    correlations: Floats
    redundant_pairs: tuple[tuple[int, int], ...]
    sets: tuple[FeatureSet, ...]
    plain: tuple[Feature, ...]
    deviations: tuple[float, ...]
    windows: tuple[Window, ...]
    window_bar: float
    strays: tuple[Stray, ...]
    confidence: float

    @property
    def recommended(self) -> tuple[int, ...]:
        return tuple(feature.index for feature in self.ranking if feature.recommended)


def solve_informative(measured: Training, confidence: float) -> Informativeness:
    measured.check()
    t_critical, windows = (
        critical.student(len(measured.failed) - 2, confidence),
        assumptions.windows(measured, confidence),
    )
    training = replace(measured, features=assumptions.folded(measured.features, windows))
    try:
        training.check()
    except UnsolvableError:
        name = measured.names[max(windows, key=lambda window: window.correlation).feature]
        raise UnsolvableError("exact-window", ("data", name), name=name) from None
    between, by_feature = columns.correlations(training.features), {window.feature: window for window in windows}
    ranking = [replace(own, window=by_feature.get(own.index)) for own in _ranking(training, t_critical)]
    order = tuple(feature.index for feature in ranking)
    sets = dict.fromkeys([order[:1], tuple(feature.index for feature in ranking if feature.recommended), order])
    return Informativeness(
        ranking=tuple(ranking),
        t_critical=t_critical,
        r_critical=critical.correlation(len(training.failed), confidence),
        correlations=between,
        redundant_pairs=tuple(pair for pair in combinations(order, 2) if abs(between[pair]) >= REDUNDANT),
        sets=tuple(_feature_set(training, features) for features in sets if features),
        plain=tuple(sorted(_ranking(measured, t_critical), key=lambda own: own.index)),
        deviations=tuple(assumptions.deviation_correlations(measured)),
        windows=windows,
        window_bar=assumptions.window_bar(len(measured.failed), confidence),
        strays=assumptions.strays(measured, confidence),
        confidence=confidence,
    )


def recommended_at(measured: Training, result: Informativeness, redundant: float) -> tuple[int, ...]:
    """The set that another bound of redundancy gives."""
    training = replace(measured, features=assumptions.folded(measured.features, result.windows))
    return tuple(own.index for own in _ranking(training, result.t_critical, redundant) if own.recommended)


def _ranking(training: Training, t_critical: float, redundant: float = REDUNDANT) -> list[Feature]:
    matrix = columns.correlations(np.column_stack([training.failed, training.features]))
    with_class, between = matrix[0, 1:].tolist(), matrix[1:, 1:]
    (first, second), (reliable, failed) = training.means, training.sizes
    separations = (abs(second - first) / training.pooled_sd).tolist()
    ranking: list[Feature] = []
    left = list(range(len(with_class)))
    while left:
        i = left.pop(columns.first_least([-abs(with_class[k]) for k in left]))
        separation = separations[i] if with_class[i] else 0.0
        t_value = separation * math.sqrt(reliable * failed / (reliable + failed))
        twins = (other.index for other in ranking if other.recommended and abs(between[i, other.index]) >= redundant)
        ranking.append(Feature(i, with_class[i], t_value, separation, t_value > t_critical, next(twins, None)))
    return ranking


def _feature_set(training: Training, features: tuple[int, ...]) -> FeatureSet:
    part = training.only(features)
    return FeatureSet(
        features, discriminant.train(part).distance, count_errors(part, discriminant.held_out_scores(part))
    )
