"""Reading a spec, and its faults."""

import pytest
from support import note_of, problems, prose, results

from .specs import CHOICE


@pytest.mark.parametrize(
    ("spec", "old", "new", "line", "message"),
    [
        (CHOICE, "  mass: 0.3", "  mass: 0.1", 11, "cannot be met: the least possible total is 0.2"),
        (CHOICE, "  mass: 0.3", "  mass: 0.3\n  volume: 2", 12, "together with that on mass: the best total is 3"),
        (CHOICE, "  mass: 0.3", "  cost: 5", 11, "the objective cannot also be limited"),
        (CHOICE, "b2, cost", "b2, cots", 8, "unknown key"),
        (CHOICE, "cost: 9", "cost: много", 8, "is not a number"),
        (CHOICE, "volume", "probability", 4, "probabilities do not add up"),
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
    assert "наибольшее значение целевого показателя равно 10" in prose(note_of(text))
