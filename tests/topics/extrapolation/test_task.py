"""Reading the times and the limit."""

import pytest
from support import parsed, results

from ..shared.observations.specs import (
    check_refusal,
    sheet,
)

FALLING = "  t: [0, 100, 200, 300]\n  U: [10, 9.1, 7.9, 7]\n"


def drift(data=FALLING, more="time: 500 ч\n"):
    return f"topic: 19\n\ndata:\n{data}{more}"


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (drift(more="time: 300 ч"), 6, "not later than the last observation, at 300 ч"),
        (drift("  t: [0, 100, 100]\n  U: [3, 2, 1]\n"), 4, "row 3: the time 100 is already in row 2"),
        (drift("  t, В: [0, 100, 200]\n  U: [3, 2, 1]\n"), 4, '"В" is not a unit of time'),
        (drift("  t: [0, 100, 200]\n  U: [1, 0, -2]\n", "time: 500\nmodel: power"), 7, "needs values above zero"),
        (drift(more="time: 1e6 ч\nmodel: exponential"), 6, "leaves all reasonable bounds"),
        (drift(more="time: 500\nlimit: 10"), 7, "its side is not clear"),
        (drift(more="time: 500\nlimit: 20 %"), 7, 'it is not clear what "20 %" allows'),
        (drift(more="time: 500\nlimit: не более 20 %"), 7, "it is not clear what"),
        (drift(FALLING + "  V: [11, 9, 8, 7]\n", "time: 500\nlimit: ±20 %"), 8, "needs one first value"),
        (drift(more="time: 500\nlimit: 5 мА\noutput: {unit: В}"), 7, "the wrong kind of unit"),
    ],
)
def test_a_bad_spec_is_refused_with_its_line_and_cause(text, line, message):
    check_refusal(text, line, message)


def test_times_and_the_limit_are_converted_and_the_rows_sorted():
    minutes = "  U, В: [7, 10, 9.1, 7.9]\n  Время, мин: [18000, 0, 6000, 12000]\n"
    assert results(drift(minutes, "time: 500\nlimit: не менее 5000 мВ")) == results(drift(more="time: 500\nlimit: 5"))


@pytest.mark.parametrize(
    ("limit", "low", "high", "words"),
    [
        ("не менее 60 %", 6, None, "не менее 60"),
        ("-40 %", 6, None, "не менее 60"),
        ("не более +50 %", None, 15, "не более 150"),
        ("±35 %", 6.5, 13.5, "от 65 до 135"),
        ("-40…+10 %", 6, 11, "от 60 до 110"),
        ("60…110 %", 6, 11, "от 60 до 110"),
    ],
)
def test_a_limit_in_percent_is_of_the_first_value(limit, low, high, words):
    text = drift(more=f"time: 500\nlimit: {limit}")
    found = parsed(text).task.drift
    assert (found.low, found.high) == pytest.approx((low, high))
    assert f"то есть {words}" in sheet(text)


def test_a_month_is_a_twelfth_of_a_year():
    """A fall of 1 a month leaves 8 of 20 after a year."""
    data = "  t, мес: [0, 1, 2, 3]\n  U: [20, 19, 18, 17]\n"
    assert results(drift(data, "time: 1 год\nmodel: linear"))["forecast"] == pytest.approx(8)
