"""What a note concludes, on drifts whose course is known."""

import math

import numpy as np
import pytest
from support import (
    findings_of,
    parsed,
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
    change = found_for(values, **{"model": "parabola"} if ageing in ("turning", "slowing_so_far") else {}).change
    assert (change.ageing, change.pace) == (ageing, pytest.approx(pace))


def test_a_change_is_stated_only_if_it_is_significant():
    change = found_for(FALLING + NOISE, model="linear").change
    assert (change.amount, change.percent, change.rises) == (pytest.approx(11), pytest.approx(100 / 9), False)
    assert found_for(100 + NOISE + TIMES / 1e5).change is None


def test_a_rival_that_leaves_the_interval_disputes_a_far_forecast():
    near, far = (found_for(FALLING + NOISE, time=time, model="linear").trust for time in (1500, 50_000))
    assert near.rivals == far.rivals == ("exponential",)
    assert (near.disputed, near.rough, far.disputed, far.rough) == (False, False, True, True)


def test_further_observations_are_advised_only_where_there_is_room_and_scatter():
    advice = found_for(FALLING + NOISE, model="linear").prolongation
    assert advice.before == pytest.approx(2 * 2.447 * math.sqrt(0.32 / 6 * (1 + 1 / 8 + 7.5**2 / 42)), rel=1e-3)
    assert advice.after == pytest.approx(2 * 2.306 * math.sqrt(0.32 / 6 * (1 + 1 / 10 + 6.5**2 / 82.5)), rel=1e-3)
    assert found_for(FALLING).prolongation is found_for(FALLING + NOISE, time=900).prolongation is None


def test_selection_covers_the_shortfall_unless_that_is_unrealistic():
    selection = found_for(FALLING, limit=90).selection
    assert (selection.amount, selection.higher) == (pytest.approx(2), True)
    assert found_for(FALLING, limit=80).selection is found_for(FALLING, limit=90, time=9000).selection is None


def test_a_parabola_that_would_turn_over_does_not_deny_a_failure():
    """Laser 108 of Meeker and Escobar went on to 6.24 % at 4000 h."""
    data = {"t": 250 * np.arange(9), "I": [0.0, 0.458, 1.0678, 1.4163, 1.7659, 2.1061, 2.3969, 2.78, 3.0187]}
    results = parsed(text := precise(19, data, time=4000, limit="не более 5")).solve().json()["results"]
    assert (results["model"], results["forecast_low"] < 3.8, results["forecast_high"] > 6.24) == ("linear", True, True)
    (outlook,) = findings_of(text).outlooks
    assert (outlook.verdict, outlook.uncertain, outlook.contested) == ("fails", True, True)
    (given,) = findings_of(precise(19, data, time=4000, limit="не более 5", model="parabola")).outlooks
    assert (given.verdict, given.contested) == ("holds", True)


def test_a_misreading_is_named_and_the_forecast_without_it_is_given():
    solution = parsed(precise(19, {"t": TIMES, "U": FALLING + 9 * (TIMES == 400)}, time=1200, model="linear")).solve()
    blunder = solution.result.forecast.blunder
    assert (blunder.row, blunder.expected, blunder.without.interval.value) == (3, pytest.approx(96), pytest.approx(88))
    assert "U = 105 at 400 h" in solution.warnings()[0]


def test_a_given_trend_that_does_not_fit_and_a_forecast_below_zero_are_reported():
    assert found_for(TIMES**2 + NOISE, model="linear").outlooks[0].misfits
    assert [found_for(FALLING, time=time).realism.sign for time in (9000, 11_000)] == [None, "forecast"]


def test_a_reading_past_the_limit_calls_for_an_inspection_whatever_the_trend():
    found = found_for(FALLING + NOISE - 30 * (TIMES == 400), limit="не менее 70", model="linear")
    assert (found.outlooks[0].breached, found.inspection) == (True, "now")
