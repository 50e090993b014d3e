"""Reading a spec, and its faults."""

import math

import pytest
from support import problems, results

from .specs import RESERVE


@pytest.mark.parametrize(
    ("spec", "old", "new", "line", "message"),
    [
        (RESERVE, "cost: 8", "cost: 2", 6, "cannot be met: one unit of each stage already takes 3"),
        (
            RESERVE,
            "cost: 8",
            "cost: 8\nrequired: 0.999",
            7,
            "0.999 cannot be reached: the limits allow 0.982080 at most",
        ),
        (RESERVE, "cost: 8", "cots: 8", 6, '"cots" is not among the amounts'),
        (RESERVE, "cost: 8", "cost: не менее 8", 6, "must be an upper one"),
        (RESERVE, "limits:\n  cost: 8", "", 2, '"limits" or "required" is missing'),
        (RESERVE, "cost: 2, mass: 1", "cost: 2", 4, '"mass" is missing'),
        (RESERVE, "cost: 2,", "cost: 2, reserve: замещением,", 4, "loaded spares only"),
        (RESERVE, "limits:\n  cost: 8", "max_units: 2\nrequired: 0.99", 6, "the limits allow 0.9504"),
        (RESERVE, "cost: 2,", "cost: 0,", 4, "a unit takes no cost"),
        (RESERVE, "cost: 2,", "cost: -2,", 4, "must not be negative"),
        (RESERVE, "cost: 2,", "cost: 1e-15,", 4, "more than the limit of 12 digits"),
        (RESERVE, "probability: 0.8", "rate: 1e-4", 4, 'needs the "time"'),
        (RESERVE, "probability: 0.8", "probability: 0.8, mean: 5", 4, "exactly one of"),
        (RESERVE.replace("mass: 2", "mass: 2 кг"), "mass: 1", "mass: 1 Вт", 4, '"Вт" cannot be converted to "кг"'),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isascii() and "\n" not in value else "",
)
def test_a_fault_is_named_with_its_line(spec, old, new, line, message):
    (problem,) = problems(spec.replace(old, new))
    assert message in problem.message
    assert problem.line == line


def test_rates_means_units_and_russian_keys_are_understood():
    found = results(
        "topic: 22\ntime: 1000 ч\nlimits: {масса: 'не более 1,1 кг'}\n"
        "stages: {A: {rate: 2e-4 1/ч, mass: 300 г}, B: {mean: 10000 ч, MASS: '0,5 кг'}}"
    )
    assert found["probability"] == pytest.approx((1 - (1 - math.exp(-0.2)) ** 2) * math.exp(-0.1))
    assert found["totals"] == {"mass": 1.1}


def test_all_faults_of_the_stages_come_at_once():
    text = RESERVE.replace("0.9", "1.9").replace("cost: 2", "cost: два").replace("cost: 8", "cost: 0")
    assert [problem.line for problem in problems(text)] == [3, 4, 6]
