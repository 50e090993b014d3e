"""The numbers of results.json."""

import pytest
from support import results

from .specs import CHANCES, CHOICE, FAILURES


def test_decimal_amounts_add_exactly():
    """In binary, 0.1 + 0.2 exceeds 0.3."""
    found = results(CHOICE)
    assert found["dynamic"]["choices"] == {"A": 2, "B": 1}
    assert found["dynamic"]["totals"] == {"cost": 4, "mass": 0.3, "volume": 3}
    assert (found["random"]["objective"], found["random"]["gap"]) == (4, 0)


@pytest.mark.parametrize("name", ["надёжность", "Надежность", "probability", "reliability", "ВБР", "P", "выход годных"])
def test_probabilities_multiply(name):
    """The sum would prefer 0,805 + 0,999."""
    found = results(CHANCES.replace("надёжность", name))["dynamic"]
    assert (found["objective"], found["choices"]) == (0.81, {"A": 2, "B": 1})


def test_a_product_just_meets_its_limit():
    limited = CHANCES.replace("maximize: надёжность", "minimize: cost").replace("{cost: 5}", "{надёжность: 0.81}")
    assert results(limited)["dynamic"]["totals"] == {"cost": 5, "надёжность": 0.81}
    assert results(FAILURES)["dynamic"]["totals"] == {"cost": 5, "вероятность отказа": 0.19}
