"""What a note concludes, on drifts whose course is known."""

import math

import numpy as np
import pytest
from support import (
    findings_of,
)

from ..shared.observations.specs import (
    precise,
)

TIMES = 100.0 * np.arange(1, 9)
FALLING = 100 - TIMES / 100
NOISE = np.array([1, -1, -1, 1, -1, 1, 1, -1]) / 5  # orthogonal to 1, t and t², so a line is found exactly


def found_for(*values, time=1200, **keys):
    return findings_of(precise(19, {"t": TIMES} | {f"U{k}": own for k, own in enumerate(values)}, time=time, **keys))


@pytest.mark.parametrize(
    ("limit", "verdict", "period", "inspection"),
    [
        ("не менее 99,5", "fails", "start", "now"),
        ("не менее 95", "fails", "observed", "now"),
        ("не менее 90", "fails", "ahead", "scheduled"),
        ("не менее 87,5", "doubtful", "ahead", "scheduled"),
        ("не менее 80", "holds", "distant", "needless"),
        ("не более 200", "holds", "never", "needless"),
    ],
)
def test_the_outlook_follows_the_limit(limit, verdict, period, inspection):
    """At 1200 h the line is at 88 ± 0.89."""
    found = found_for(FALLING + NOISE, limit=limit, model="linear")
    assert (found.outlooks[0].verdict, found.outlooks[0].trend, found.inspection) == (verdict, period, inspection)


def test_the_deadline_is_the_earliest_specimens_rounded_down():
    found = found_for(FALLING + 10, FALLING, limit=90.004)
    assert (found.specimens("holds"), found.specimens("fails"), found.deadline) == ([1], [2], 999)


@pytest.mark.parametrize(
    ("values", "ageing", "pace"),
    [
        (FALLING, "uniform", 10),
        (2 ** (TIMES / 500), "proportional", 500),
        (TIMES**0.5, "slowing", None),
        (TIMES**1.5, "quickening", None),
        (200 - (TIMES / 100 - 10) ** 2, "turning", 1000),
        (900 - (TIMES / 100 - 20) ** 2, "slowing_so_far", None),
    ],
)
def test_ageing_is_read_from_the_trend(values, ageing, pace):
    change = found_for(values).change
    assert (change.ageing, change.pace) == (ageing, pytest.approx(pace))


def test_a_change_is_stated_only_if_it_is_significant():
    change = found_for(FALLING + NOISE, model="linear").change
    assert (change.amount, change.percent, change.rises) == (pytest.approx(11), pytest.approx(100 / 9), False)
    assert found_for(100 + NOISE + TIMES / 1e5).change is None


def test_a_rival_that_leaves_the_interval_disputes_a_far_forecast():
    near, far = (found_for(FALLING + NOISE, time=time, model="linear").trust for time in (1500, 50_000))
    assert near.rivals == far.rivals == ("parabola", "exponential")
    assert (near.disputed, near.rough, far.disputed, far.rough) == (False, False, True, True)


def test_further_observations_are_advised_only_where_there_is_room_and_scatter():
    advice = found_for(FALLING + NOISE, model="linear").prolongation
    assert advice.before == pytest.approx(2 * 2.447 * math.sqrt(0.32 / 6 * (1 + 1 / 8 + 7.5**2 / 42)), rel=1e-3)
    assert advice.after == pytest.approx(2 * 2.306 * math.sqrt(0.32 / 6 * (1 + 1 / 10 + 6.5**2 / 82.5)), rel=1e-3)
    assert not advice.slight
    assert found_for(FALLING).prolongation is found_for(FALLING + NOISE, time=900).prolongation is None


def test_selection_covers_the_shortfall_unless_that_is_unrealistic():
    selection = found_for(FALLING, limit=90).selection
    assert (selection.amount, selection.higher) == (pytest.approx(2), True)
    assert found_for(FALLING, limit=80).selection is found_for(FALLING, limit=90, time=9000).selection is None
