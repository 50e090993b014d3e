"""Reading a spec, and its faults."""

import pytest
from support import note_of, parsed, problems, prose, results

from .specs import CHANCES, CHOICE, FAILURES


@pytest.mark.parametrize(
    ("spec", "old", "new", "line", "message"),
    [
        (CHOICE, "  mass: 0.3", "  mass: 0.1", 11, "cannot be met: the least possible total is 0.2"),
        (CHOICE, "  mass: 0.3", "  mass: 0.3\n  volume: 2", 12, "together with that on mass: the best total is 3"),
        (CHOICE, "  mass: 0.3", "  cost: 5", 11, "the objective cannot also be limited"),
        (CHOICE, "b2, cost", "b2, cots", 8, "unknown key"),
        (CHOICE, "cost: 9", "cost: много", 8, "is not a number"),
        (CHANCES, "0.805", "8.05", 3, "is not a probability"),
        (CHANCES, "maximize", "minimize", 5, "seeks the least reliable device"),
        (FAILURES, "0.19}\n", "не менее 0.19}\n", 6, "cannot be limited in this way"),
        (CHOICE, "minimize: cost", "minimize: power", 9, '"power" is not among the amounts'),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isascii() and "\n" not in value else "",
)
def test_a_fault_is_named_with_its_line(spec, old, new, line, message):
    (problem,) = problems(spec.replace(old, new))
    assert message in problem.message
    assert problem.line == line


def test_a_choice_may_maximize_under_a_lower_limit():
    text = CHOICE.replace("minimize", "maximize").replace("  mass: 0.3", "  mass: не менее 0,3")
    assert results(text)["dynamic"]["objective"] == 10
    assert "наибольшее значение стоимости равно 10" in prose(note_of(text))


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [("volume", "наработка", "do not add up"), ("volume", "gain", "do not add up"), ("volume", "weight", "one title")],
)
def test_a_doubtful_amount_is_warned_of(old, new, warning):
    assert warning in str(parsed(CHOICE.replace(old, new)).solve().warnings())
