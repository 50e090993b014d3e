"""Random assignments and their keys."""

import numpy as np
import pytest

from ..shared.observations.specs import (
    check_variants,
    group_of,
)


@pytest.mark.parametrize("key", ["20", "21"])
def test_variants_differ_fit_the_sheet_and_are_mostly_worthwhile(key):
    check_variants(key)


def test_a_ranking_by_bare_differences_is_wrong_and_the_outcomes_differ():
    outcomes = set()
    for task, result, _ in group_of("20"):
        rows, failed = task.training.features, task.training.failed
        bare = np.argsort(-abs(rows[failed].mean(axis=0) - rows[~failed].mean(axis=0)))
        assert bare.tolist() != [feature.index for feature in result.ranking]
        outcomes.add((len(result.recommended), bool(result.redundant_pairs)))
    assert len(outcomes) >= 3


@pytest.mark.parametrize(("group", "method"), [("012601", "threshold_logic"), ("012602", "discriminant")])
def test_a_group_has_one_rule_and_its_share_on_the_training_set_does_not_pass_for_the_held_out_one(group, method):
    for task, _, (training, held_out, *_) in group_of("21", 6, group):
        assert task.method == method
        assert not held_out.low <= training.value <= held_out.high


def test_the_key_gives_the_answer_at_equal_priors():
    def first_class(rows, failed, new):
        one, two = rows[~failed], rows[failed]
        scatter = (len(one) - 1) * np.cov(one.T) + (len(two) - 1) * np.cov(two.T)
        return (new - (one.mean(axis=0) + two.mean(axis=0)) / 2) @ np.linalg.solve(
            scatter, one.mean(axis=0) - two.mean(axis=0)
        ) > 0

    for task, _, (*_, training, held_out, classes) in group_of("21", 3, "012602"):
        rows, failed = task.training.features, task.training.failed
        alone = [first_class(np.delete(rows, j, 0), np.delete(failed, j), row) for j, row in enumerate(rows)]
        assert training.value == pytest.approx(np.mean(first_class(rows, failed, rows) != failed))
        assert held_out.value == pytest.approx(np.mean(alone != failed))
        assert classes.value == ", ".join(f"$K_{2 - own}$" for own in first_class(rows, failed, task.new).tolist())
