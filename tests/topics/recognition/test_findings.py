"""What the notes conclude, on samples that can be judged by eye."""

import math

import numpy as np
import pytest
from support import (
    findings_of,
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
    assert not found.threshold.misses_fewer


def test_noise_gives_no_benefit():
    assert found_for(21, {"a": A + FAILED / 100}).benefit == "none"


def test_the_discriminant_leads_where_only_a_difference_of_features_tells():
    found = found_for(21, {"a": 5 * A + B / 10 + FAILED, "b": 5 * A + C / 10}, method="threshold_logic")
    assert (found.better, found.lead_significant) == ("discriminant", True)


def test_new_specimens_near_the_border_are_close():
    """The border is at 3, and the score falls by 5.6 a unit."""
    new = found_for(21, {"a": A + 6 * FAILED}, specimens={"a": [0, 6, 2.9, 3.1]}).screening
    assert (new.reliable, new.failing, new.close, new.disputed) == ((1, 3), (2, 4), (3, 4), (4,))


def test_a_failed_specimen_deep_among_reliable_ones_takes_a_strict_threshold():
    values = [*range(14), 12.5, *range(20, 33)]
    raised = found_for(21, {"a": values}, [0] * 14 + [1] * 14).threshold
    assert (raised.strict, raised.misses_fewer, raised.rejects_more, raised.errors.missed) == (True, True, True, 0)
