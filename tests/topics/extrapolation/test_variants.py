"""Random assignments and their key."""

import numpy as np
import pytest
from scipy import stats

from ..shared.observations.specs import check_variants, group_of


def test_variants_differ_fit_the_sheet_and_are_mostly_worthwhile():
    check_variants("19")


def test_the_key_has_each_trends_own_interval_and_refuses_one_that_does_not_widen():
    group, straight = group_of("19"), 0
    for task, _, answers in group:
        if not (high := next((own for own in answers if own.label == "Линейная модель: верхняя граница"), None)):
            continue
        t, y, count = task.drift.times, task.drift.values[:, 0], task.table.count
        line = np.polyfit(t, y, 1)
        centre = np.polyval(line, task.drift.target)
        narrow = stats.t.ppf(0.975, count - 2) * np.std(y - np.polyval(line, t), ddof=2)
        spread = np.sqrt(1 + 1 / count + (task.drift.target - t.mean()) ** 2 / (count * t.var()))
        assert high.value == pytest.approx(centre + narrow * spread)
        assert centre + narrow < high.low
        straight += 1
    assert straight >= 3
    assert 4 <= sum(answers[1].value == "прогнозируется" for *_, answers in group) <= 8
    assert len({answers[0].value for *_, answers in group}) >= 3
