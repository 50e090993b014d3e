"""Reading the times and the limit."""

import pytest
from support import results

from ..shared.observations.specs import (
    check_refusal,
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
        (drift(more="time: 500\nlimit: -20 %"), 7, "a limit in percent is not supported"),
        (drift(more="time: 500\nlimit: ±20 %"), 7, "a limit in percent is not supported"),
        (drift(more="time: 500\nlimit: 5 мА\noutput: {unit: В}"), 7, "the wrong kind of unit"),
    ],
)
def test_a_bad_spec_is_refused_with_its_line_and_cause(text, line, message):
    check_refusal(text, line, message)


def test_times_and_the_limit_are_converted_and_the_rows_sorted():
    minutes = "  U, В: [7, 10, 9.1, 7.9]\n  Время, мин: [18000, 0, 6000, 12000]\n"
    assert results(drift(minutes, "time: 500\nlimit: не менее 5000 мВ")) == results(drift(more="time: 500\nlimit: 5"))
