"""What a note concludes, on orthogonal columns whose statistics are known by hand."""

import math

import numpy as np
import pytest
from support import (
    findings_of,
    note_of,
    parsed,
    prose,
)

from ..shared.observations.specs import (
    precise,
)

A, B, C, NOISE = (np.tile(np.repeat([-1.0, 1.0], 2**k), 2 ** (4 - k)) for k in range(4))  # 32 runs
RAMP = np.repeat([-3.0, -1.0, 1.0, 3.0], 8)


def solved(y, **factors):
    return parsed(precise(1, factors | {"y": y}, response="y")).solve()


def found_for(y, model="linear", **factors):
    return findings_of(precise(1, factors | {"y": y}, response="y", model=model))


@pytest.mark.parametrize(
    ("slope", "fitness"), [(3.1, "good"), (2.9, "rough"), (1.1, "rough"), (0.9, "poor"), (0, "poor")]
)
def test_fitness_goes_by_the_explained_share(slope, fitness):
    """R² = b² / (b² + 1), which is 0.9 at 3 and 0.5 at 1."""
    assert found_for(slope * A + NOISE, a=A).fitness == fitness


def test_a_close_fit_to_four_runs_is_unconfirmed():
    found = found_for([2, 3, 5, 6], a=[2, 4, 6, 8])
    assert (found.fitness, found.enough_runs) == ("unconfirmed", False)


def test_influence_is_ranked_by_size_and_an_orthogonal_factor_is_idle():
    found = found_for(2 * A - 5 * B + NOISE, a=A, b=B, c=C)
    influence = found.influence
    assert [term for term, _ in influence.ranking] == [(1,), (0,)]
    assert (influence.effect, influence.raises) == (pytest.approx(5 * math.sqrt(32 / 31)), False)
    assert (influence.idle, influence.masked, influence.tied, influence.tangled) == ((2,), (), None, False)
    assert (found.related, found.closest.significant, found.enough_runs) == ((0, 1), False, True)


@pytest.mark.parametrize(("slope", "tied"), [(2.5, (1,)), (2.6, None)])
def test_leaders_within_their_error_are_tied(slope, tied):
    """The error of the difference is 2.045 · √(2 / 29) = 0.537."""
    assert found_for(slope * A + 2 * B + NOISE, a=A, b=B).influence.tied == tied


def test_a_dropped_twin_of_a_kept_factor_is_masked():
    found = found_for(4 * A + NOISE, a=A, b=A + 0.5 * B)
    assert (found.closest.correlation, found.closest.inseparable) == (pytest.approx(1 / math.sqrt(1.25)), True)
    assert (found.influence.masked, found.influence.idle) == ((1,), ())


def test_twins_that_both_stay_are_tangled():
    influence = found_for(B + NOISE / 10, a=A, b=A + B / 4).influence
    assert (influence.inflation, influence.tangled) == (pytest.approx(17), True)


@pytest.mark.parametrize(("square", "cube", "degree"), [(0, 0, 1), (1, 0, 2), (0, 1, 3)])
def test_the_degree_is_raised_as_far_as_the_data_curve(square, cube, degree):
    result = solved(3 * RAMP + square * RAMP**2 + cube * RAMP**3 + A, x=RAMP).result
    assert (result.sound.experiment.degree, result.final.linear) == (degree, True)


def test_a_misreading_among_ten_runs_is_left_out_of_the_sounder_model():
    """By NumPy's polyfit of the other nine."""
    solution = solved([5.09, 5.08, 5.06, 5.05, 5.93, 5.02, 5.00, 4.99, 4.97, 4.96], I=np.arange(1, 11) / 10)
    results = solution.json()["results"]
    assert (results["blunders"], results["final"]["factors"]) == ([5], [])
    assert results["sounder"]["coefficients"] == pytest.approx({"intercept": 5.107, "I": -0.149}, abs=5e-4)
    assert results["sounder"]["r_squared"] == pytest.approx(0.997, abs=5e-4)
    assert "5.93" in solution.warnings()[0]


def test_two_misreadings_do_not_hide_each_other():
    y = (5 * A + NOISE + 30 * np.isin(np.arange(32), (3, 9)))[:16]
    assert solved(y, a=A[:16]).json()["results"]["blunders"] == [4, 10]


def test_neither_the_end_of_a_curve_nor_the_last_digit_is_a_misreading():
    x = np.arange(2.0, 14)
    assert solved(x**2 + A[:12] / 3, x=x).json()["results"]["blunders"] == []
    assert solved(2 * x + 0.1 * (x == 7), x=x).result.sounder is None


def test_a_lone_far_run_and_growing_scatter_are_reported():
    assert found_for(np.append(A + NOISE / 9, 40), a=np.append(A, 40)).remote_row == 32
    assert found_for(9 * RAMP + A * (4 + RAMP), x=RAMP).uneven
    assert not found_for(9 * RAMP + A, x=RAMP).uneven


@pytest.mark.parametrize(("mean", "accuracy"), [(1000, "precise"), (100, "usual"), (10, "wide"), (1, None)])
def test_the_spread_is_set_beside_the_usual_tolerances(mean, accuracy):
    assert found_for(mean + A + NOISE, a=A).realism.accuracy == accuracy


@pytest.mark.parametrize(("most", "degree"), [(32, 2), (64, 3)])
def test_a_test_of_the_degree_that_the_size_forbids_is_reported(monkeypatch, most, degree):
    """32 rows of one factor take 32 values for each degree."""
    text = precise(1, {"x": RAMP, "y": RAMP + A / 2}, response="y")
    assert not parsed(text).solve().warnings()
    monkeypatch.setattr("engine.regression.model.MOST_VALUES", most)
    (warning,) = parsed(text).solve().warnings()
    assert f"too large to try every term of degree {degree}" in str(warning)
    assert ("слишком громоздок" if degree == 2 else "не все члены третьей") in prose(note_of(text))
