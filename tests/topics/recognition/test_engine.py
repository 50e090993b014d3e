"""The rules and the ranking against closed forms and brute force."""

import math

import numpy as np
import pytest

from engine.recognition.calculation import discriminant, threshold_logic
from engine.recognition.model import Training
from engine.recognition.solution.informative import solve_informative


def sample(seed, count=25, shifts=(1.5, -1.0, 0.0), decimals=1):
    random = np.random.default_rng(seed)
    failed = random.permutation(count) < count // 3
    features = (random.normal(10, 1, (count, len(shifts))) + np.outer(failed, shifts)).round(decimals)
    return Training(tuple("abcdef"[: len(shifts)]), features, failed)


def without(training, row):
    return Training(training.names, np.delete(training.features, row, 0), np.delete(training.failed, row))


def test_the_discriminant_is_the_log_odds_of_two_normal_classes():
    training = sample(4)
    good, bad = training.classes
    inverse = np.linalg.inv(((len(good) - 1) * np.cov(good.T) + (len(bad) - 1) * np.cov(bad.T)) / 23)

    def log_density(x, rows):
        return math.log(len(rows)) - (x - rows.mean(0)) @ inverse @ (x - rows.mean(0)) / 2

    odds = [log_density(x, good) - log_density(x, bad) for x in training.features]
    assert discriminant.train(training).scores(training.features) == pytest.approx(odds)


def test_threshold_logic_matches_the_hand_calculation():
    rule = threshold_logic.train(Training(("x",), np.array([[1.0], [2], [3], [5], [7], [9]]), np.arange(6) > 2))
    assert (rule.thresholds[0], rule.above[0]) == (4.5, False)
    assert (rule.weights[0], rule.bar) == pytest.approx((math.log(16), math.log(4)))


@pytest.mark.parametrize("method", [discriminant, threshold_logic])
@pytest.mark.parametrize("seed", range(5))
def test_leave_one_out_equals_training_again_without_each_specimen(method, seed):
    training = sample(seed)
    again = [method.train(without(training, j)).scores(training.features[j : j + 1])[0] for j in range(25)]
    assert method.held_out_scores(training) == pytest.approx(again, abs=1e-9)


def test_a_copy_of_a_better_feature_is_redundant_and_noise_is_insignificant():
    base = sample(6, count=90, shifts=(2.5, -1.5, 0.0, 0.0), decimals=3)
    features = base.features.copy()
    features[:, 3] = features[:, 0] + 0.6 * features[:, 3]
    found = solve_informative(Training(base.names, features, base.failed), 0.99)
    assert (found.recommended, found.redundant_pairs) == ((0, 1), ((0, 3),))
    for feature in found.ranking:
        r = np.corrcoef(features[:, feature.index], base.failed)[0, 1]
        assert (feature.correlation, feature.t_value) == pytest.approx((r, abs(r) * math.sqrt(88 / (1 - r * r))))
