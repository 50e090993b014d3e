"""What a note concludes, on orthogonal columns whose statistics are known by hand."""

import math

import numpy as np
import pytest
from support import (
    findings_of,
)

from ..shared.observations.specs import (
    precise,
)

A, B, C, NOISE = (np.tile(np.repeat([-1.0, 1.0], 2**k), 2 ** (4 - k)) for k in range(4))  # 32 runs
RAMP = np.repeat([-3.0, -1.0, 1.0, 3.0], 8)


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
    assert (found.fitness, found.enough_runs, found.nonlinearity) == ("unconfirmed", False, "few_runs")
    assert found.residuals.blunders == "undetectable"


def test_influence_is_ranked_by_size_and_an_orthogonal_factor_is_idle():
    found = found_for(2 * A - 5 * B + NOISE, a=A, b=B, c=C)
    influence = found.influence
    assert [term for term, _ in influence.ranking] == [(1,), (0,)]
    assert (influence.effect, influence.raises) == (pytest.approx(5 * math.sqrt(32 / 31)), False)
    assert (influence.idle, influence.masked, influence.tied, influence.tangled) == ((2,), (), False, False)
    assert (found.related, found.closest.significant, found.enough_runs) == ((0, 1), False, True)


@pytest.mark.parametrize(("slope", "tied"), [(2.1, True), (2.3, False)])
def test_leaders_within_a_tenth_are_tied(slope, tied):
    assert found_for(slope * A + 2 * B + NOISE, a=A, b=B).influence.tied == tied


def test_a_dropped_twin_of_a_kept_factor_is_masked():
    found = found_for(4 * A + NOISE, a=A, b=A + 0.5 * B)
    assert (found.closest.correlation, found.closest.inseparable) == (pytest.approx(1 / math.sqrt(1.25)), True)
    assert (found.influence.masked, found.influence.idle) == ((1,), ())


def test_twins_that_both_stay_are_tangled():
    influence = found_for(B + NOISE / 10, a=A, b=A + B / 4).influence
    assert (influence.inflation, influence.tangled) == (pytest.approx(17), True)


@pytest.mark.parametrize(
    ("bend", "model", "verdict"), [(0, "linear", "absent"), (1, "linear", "missed"), (1, "quadratic", "justified")]
)
def test_nonlinearity_is_judged_against_the_chosen_model(bend, model, verdict):
    assert found_for(3 * RAMP + bend * RAMP**2 + A, model, x=RAMP).nonlinearity == verdict


@pytest.mark.parametrize(("blunder", "outliers", "verdict"), [(0, 0, "none"), (12, 1, "suspected")])
def test_a_far_residual_is_a_suspected_blunder(blunder, outliers, verdict):
    residuals = found_for(5 * A + NOISE + blunder * (np.arange(32) == 9), a=A).residuals
    assert (residuals.outliers, residuals.within, residuals.blunders) == (outliers, 32 - outliers, verdict)
    assert not blunder or residuals.largest_row == 9
