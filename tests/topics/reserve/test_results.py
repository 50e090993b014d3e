"""The numbers of results.json."""

import pytest
from support import example_solution, results


def test_the_transmitter_gets_its_known_plan():
    found = example_solution("22-transmitter").json()["results"]
    assert found["units"] == {"Возбудитель": 4, "Модулятор": 6, "Усилитель": 4, "Питание": 3}
    assert found["probability"] == pytest.approx(0.990421019, abs=1e-9)
    assert found["totals"] == {"cost": 45.7, "mass": 97}


def test_a_plan_that_just_meets_the_required_probability_is_taken():
    assert results("topic: 22\nstages: {A: {probability: 0.9, cost: 1}}\nrequired: 0.99")["units"] == {"A": 2}
