"""Reading a spec, and its faults."""

import pytest
from support import problems, results

from .specs import DESIGN


@pytest.mark.parametrize(
    ("spec", "old", "new", "line", "message"),
    [
        (DESIGN, "y >= 1", "y >= 6", 8, "no point within the variables' ranges"),
        (DESIGN, "x + y <= 9", "x + y = 1,5", 9, "together with those before it"),
        (DESIGN, "y >= 1", "y + 1", 8, "is not a constraint"),
        (DESIGN, "y >= 1", "z >= 1", 8, '"z" in the formula is not a known name'),
        (DESIGN, "y >= 1", "2 >= 1", 8, "has no variable"),
        (DESIGN, "y >= 1", "sqrt(-x) >= 1", 8, "cannot be computed"),
        (DESIGN, "4/x", "4/(x - 3)", 2, "no finite optimum"),
        (DESIGN, "x + 4/x + y", "x - x", 2, "does not change"),
        (DESIGN, "  y: 0…5", "  y: 0…5\n  z: 1…2", 7, "in neither the objective nor a constraint"),
        (DESIGN, "1…10", "10…1", 5, "from the lower value to the higher"),
        (DESIGN, "  minimize", "  maximize: x\n  minimize", 2, "exactly one of"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isascii() and "\n" not in value else "",
)
def test_a_fault_is_named_with_its_line(spec, old, new, line, message):
    (problem,) = problems(spec.replace(old, new))
    assert message in problem.message
    assert problem.line == line


def test_a_double_inequality_constants_and_prefixes_enter_the_formulas():
    found = results(
        "topic: 23\nobjective: {maximize: U^2/R}\nvariables: {R: 1…10 кОм}\nconstants: {U: 10 В}\n"
        "constraints: ['0,001 ≤ U/R ≤ 0,004']"
    )
    assert (found["optimum"]["R"], found["objective"]) == pytest.approx((2500, 0.04))
