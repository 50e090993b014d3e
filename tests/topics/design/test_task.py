"""Reading a spec, and its faults."""

import pytest
from support import parsed, problems, results

from .specs import DESIGN, spec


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
        (DESIGN, "1…10", "{range: 1…10, step: 20}", 5, "fewer than two values"),
        (DESIGN, "1…10", "{range: 1…10, step: 1e-6}", 5, "more than the limit"),
        (DESIGN, "1…10", "{range: 1…10 мм, step: 1}", 5, "differs in its unit"),
        (DESIGN, "1…10", "{range: не более 10, step: 1}", 5, "there is none"),
        (DESIGN, "1…10", "{range: 0…10, values: E24}", 5, "both ends above zero"),
        (DESIGN, "1…10", "{range: 1…10, values: E25}", 5, "is not known here"),
        (DESIGN, "1…10", "{range: 1…10, values: E24, step: 1}", 5, 'either "step" or "values"'),
        (DESIGN.replace("0…5", "{values: [0, 1, 5]}"), "x + y <= 9", "y = 2", 4, "no combination"),
        (spec("minimize: 1/x", "x: 1…2"), "1…2", "не менее 1", 3, "towards the open side"),
        (spec("minimize: x", "x: 1…2"), "1…2", "не более 1", 3, "towards the open side"),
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


@pytest.mark.parametrize(
    ("variable", "values"),
    [
        ("{range: 1…4 кОм, values: Е6}", [1000, 1500, 2200, 3300]),
        ("{range: 9…10, values: E192}", [9.09, 9.2, 9.31, 9.42, 9.53, 9.65, 9.76, 9.88, 10]),
        ("{range: 1…1.1, values: E96}", [1, 1.02, 1.05, 1.07, 1.1]),
        ("{range: 1…2 мм, step: 0.4 мм}", [0.001, 0.0014, 0.0018]),
        ("{values: [5 мА, 1 мА]}", [0.001, 0.005]),
    ],
)
def test_a_discrete_variable_has_its_values(variable, values):
    assert parsed(spec("minimize: x", f"x: {variable}")).task.problem.allowed[0] == pytest.approx(values)


@pytest.mark.parametrize(
    ("ranges", "more", "message"),
    [
        ("x: 1…2", "constants: {k: 2}", "no formula uses this constant"),
        ("x: 1…2", "formulas: {W: 2*x}", "no other formula uses"),
        ("x: 1…2", "simulation: {realizations: 500}", "no use for this key"),
        ("x: {range: 1…2, name: число витков}", "", "may come out fractional"),
        ("x: {range: 1…2, values: [1, 2, 3]}", "", "outside the range"),
    ],
)
def test_what_does_not_act_brings_a_warning(ranges, more, message):
    (doubt,) = parsed(spec("minimize: x", ranges, more)).doubts
    assert message in doubt.message
