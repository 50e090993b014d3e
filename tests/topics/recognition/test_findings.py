"""What the notes conclude, on samples that can be judged by eye."""

import math
from statistics import NormalDist

import numpy as np
import pytest
from support import (
    findings_of,
    parsed,
    results,
)

from ..shared.observations.specs import (
    precise,
)

A, B, C, FAILED = (np.tile(np.repeat([-1.0, 1.0], 2**k), 2 ** (4 - k)) for k in range(4))  # 32 specimens
FAILED = (FAILED + 1) / 2


def found_for(topic, features, failed=FAILED, **keys):
    return findings_of(precise(topic, features | {"K": 1 + np.asarray(failed)}, response="K", **keys))


def test_features_are_sorted_into_recommended_twins_and_weak():
    found = found_for(20, {"a": A + 4 * FAILED, "twin": A + B / 2 + 4 * FAILED, "idle": C})
    assert (found.recommended.features, found.twins, found.weak, found.close_second) == ((0,), (1,), (2,), 1)
    assert (found.benefit, found.best_suffices, found.next_step) == ("clear", True, "build")
    assert (found.reduction.errors, found.reduction.significant, found.small_class) == ("same", False, False)


def test_overlap_goes_by_the_gap_in_deviations():
    found = found_for(20, {"a": A + 4 * FAILED, "b": B + 2 * FAILED, "c": C - 0.9 * FAILED})
    assert (found.overlaps, found.close_second, found.reduction) == (
        {0: "slight", 1: "partial", 2: "strong"},
        None,
        None,
    )


def test_a_nearly_significant_feature_asks_for_a_larger_sample():
    """r² = 1 / 17, and 2.042² · 16 + 2 = 68.7."""
    found = found_for(20, {"a": A + FAILED / 2})
    assert (found.recommended, found.next_step, found.needed) == (None, "enlarge", 69)
    assert found_for(20, {"a": A + FAILED / 10}).next_step == "search"


def test_a_rule_that_parts_the_classes_is_proven_and_needs_no_idle_feature():
    found = found_for(21, {"idle": B, "a": A - 6 * FAILED})
    assert (found.benefit, found.better, found.enough_specimens, found.spare) == ("proven", None, True, 0)
    assert [(weight.feature, weight.in_failed) for weight in found.weights] == [(1, "lower"), (0, "same")]
    assert (found.weights[0].value, found.tied) == (pytest.approx(6 / math.sqrt(32 / 30)), False)
    assert not found.threshold.advised


def test_noise_gives_no_benefit():
    found = found_for(21, {"a": A + FAILED / 100}, specimens={"a": [-1, 1]})
    assert (found.benefit, found.threshold, found.screening.undecided) == ("none", None, (1, 2))


def test_the_discriminant_leads_where_only_a_difference_of_features_tells():
    found = found_for(21, {"a": 5 * A + B / 10 + FAILED, "b": 5 * A + C / 10}, method="threshold_logic")
    assert (found.better, found.lead_significant) == ("discriminant", True)


def test_new_specimens_near_the_border_are_close():
    """The border is at 3, and the score falls by 5.6 a unit."""
    new = found_for(21, {"a": A + 6 * FAILED}, specimens={"a": [0, 6, 2.9, 3.1]}).screening
    assert (new.reliable, new.failing, new.close, new.disputed) == ((1,), (2,), (3, 4), (4,))


def test_a_specimen_outside_the_training_set_gets_no_class():
    """The third is within both ranges, but off the line that the two features follow."""
    features = {"a": 3 * A + B / 10 + FAILED * 9, "b": 3 * A + C / 10}
    new = found_for(21, features, specimens={"a": [-3, -30, -3], "b": [-3, -30, 3]}).screening
    assert (new.reliable, new.unusual, new.undecided) == ((1,), (2, 3), (2, 3))


def test_a_feature_that_parts_the_classes_by_a_window_ranks_first():
    data = {"r": B + FAILED / 5, "U": 5.6 + A * (0.02 + 0.4 * FAILED) + C / 100, "K": 1 + FAILED}
    found = results(precise(20, data, response="K"))
    assert (found["ranking"], found["recommended"], found["features"]["U"]["correlation"]) == (["U", "r"], ["U"], 0)
    assert found["windows"]["U"] == pytest.approx({"centre": 5.6, "correlation": 0.2 / math.hypot(0.2, 0.01)})


def test_a_window_refines_a_useless_rule():
    found = found_for(21, {"U": 5.6 + A * (0.02 + 0.4 * FAILED) + C / 100}, specimens={"U": [5.6, 5.2, 6.0]})
    assert (found.benefit, found.refined, found.trust) == ("none", True, "proven")
    assert (found.screening.reliable, found.screening.failing) == ((1,), (2, 3))


def test_a_higher_threshold_is_advised_only_on_a_significant_gain():
    """Between the two thresholds over a sixth of the specimens fail, which a small sample cannot show."""
    advised = []
    for count in (8, 300):
        bell = [NormalDist().inv_cdf((j + 0.5) / count) for j in range(count)]
        features = {"a": [*bell, *(value + 2 for value in bell)]}
        advised.append(found_for(21, features, [0] * count + [1] * count).threshold.advised)
    assert advised == [False, True]


def test_a_misreading_is_named_with_the_correlation_without_it():
    text = precise(20, {"a": A + 4 * FAILED + 90 * (np.arange(32) == 2), "K": 1 + FAILED}, response="K")
    (stray,) = parsed(text).solve().result.strays
    assert (stray.row, stray.significant, stray.correlation) == (2, True, pytest.approx(2 / math.sqrt(5), abs=0.005))
    assert findings_of(text).hidden == (0,)


def test_the_heaviest_feature_is_never_the_one_to_give_up():
    found = found_for(21, {"a": A - 6 * FAILED, "b": B - 5 * FAILED})
    assert (found.weights[0].feature, found.spare, found.dispensable) == (0, 1, True)
