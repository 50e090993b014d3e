"""The numbers of results.json."""

import math

import pytest
from support import example_solution


def test_the_enclosure_has_its_closed_form():
    found, b = example_solution("23-enclosure").json()["results"], math.sqrt(2000 / 12 / 1.5)
    assert found["optimum"] == pytest.approx({"a": 1.5 * b, "b": b, "h": 12})
    assert found["objective"] == pytest.approx(500 + 60 * b)
    assert found["objective"] <= found["random"]["objective"] < 1.02 * found["objective"]
    assert [constraint["active"] for constraint in found["constraints"]] == [True, True]
