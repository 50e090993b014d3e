"""The numbers of results.json."""

import time

import pytest
from support import example_solution, example_text, results

from .specs import TYPES


def test_the_transmitter_gets_its_known_plan():
    found = example_solution("22-transmitter").json()["results"]
    assert found["units"] == {"Возбудитель": 4, "Модулятор": 6, "Усилитель": 4, "Питание": 3}
    assert found["probability"] == pytest.approx(0.990421019, abs=1e-9)
    assert found["totals"] == {"cost": 45.7, "mass": 97}


def test_a_plan_that_just_meets_the_required_probability_is_taken():
    assert results("topic: 22\nstages: {A: {probability: 0.9, cost: 1}}\nrequired: 0.99")["units"] == {"A": 2}


def test_each_stage_takes_one_type():
    found = results(TYPES)
    assert (found["types"], found["units"]) == ({"A": 3, "B": 1}, {"A": 3, "B": 3})
    assert (found["probability"], found["initial_probability"]) == pytest.approx((0.999146091, 0.91 * 0.95), abs=1e-8)


def test_fyffes_problem_gets_its_published_optimum_within_two_seconds():
    start = time.process_time()
    found = results(example_text("22-fyffe"))
    assert time.process_time() - start < 2
    assert list(found["types"].values()) == [3, 1, 4, 3, 2, 2, 1, 1, 3, 2, 1, 1, 2, 3]
    assert list(found["units"].values()) == [3, 2, 3, 3, 3, 2, 2, 4, 2, 3, 2, 4, 2, 2]
    assert (round(found["probability"], 4), found["totals"]) == (0.97, {"cost": 119, "mass": 170})
