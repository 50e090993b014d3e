"""The numbers of results.json."""

import itertools
import math

import pytest
from support import example_solution, results

from .specs import BEAM, VESSEL, quadratic


def test_the_enclosure_has_its_closed_form():
    found, b = example_solution("23-enclosure").json()["results"], math.sqrt(2000 / 12 / 1.5)
    assert found["optimum"] == pytest.approx({"a": 1.5 * b, "b": b, "h": 12})
    assert found["objective"] == pytest.approx(500 + 60 * b)
    assert found["objective"] <= found["random"]["objective"] < 1.02 * found["objective"]
    assert [constraint["active"] for constraint in found["constraints"]] == [True, True]


def test_the_divider_is_the_best_of_all_pairs():
    decade = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91]
    pairs = itertools.product([n * k for n in decade for k in (100, 1000)] + [100_000], repeat=2)
    fit = [(a, b) for a, b in pairs if 3.25 <= 12 * b / (a + b) <= 3.35 and a * b / (a + b) <= 5000]
    assert tuple(example_solution("23-divider").json()["results"]["optimum"].values()) == max(fit, key=sum)


def test_the_test_problems_have_their_published_optima():
    vessel = results(VESSEL)
    assert (vessel["objective"], vessel["optimum"]["Ts"]) == (pytest.approx(6059.714, abs=0.01), 0.8125)
    assert results(BEAM)["objective"] == pytest.approx(1.724852, abs=1e-5)
    assert results(quadratic("не менее 0"))["objective"] == pytest.approx(1 / 9)
