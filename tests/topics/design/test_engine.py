"""The engine against brute force and closed forms."""

import math
import pickle

import numpy as np
import pytest
from support import parsed

from engine.design.calculation.sections import section
from engine.design.improvement import easings
from engine.design.model import Constraint, DesignProblem
from engine.design.solution import solve_design
from reportgen.spec import formulas

from .specs import DESIGN


def design(objective, ranges, *constraints, maximize=False):
    def parse(text):
        return formulas.parse(text, ranges)

    limits = tuple(Constraint(parse(left), sign, parse(right)) for left, sign, right in constraints)
    low, high = zip(*((float(a), float(b)) for a, b in ranges.values()), strict=True)
    return DesignProblem(tuple(ranges), low, high, parse(objective), maximize, limits)


def solved(problem, seed=1):
    return solve_design(problem, seed, 20, 150 * len(problem.names))


SQUARE = {"x": (0, 10), "y": (0, 10)}
KNOWN = {
    "a curved valley": (design("100*(y - x^2)^2 + (1 - x)^2", {"x": (-2, 2), "y": (-1, 3)}), 0, (1, 1)),
    "a kink": (design("abs(x - 1) + abs(y - 2)", SQUARE), 0, (1, 2)),
    "a vertex": (design("3x + 2y", SQUARE, ("x + y", "<=", "4"), ("x + 3y", "<=", "6"), maximize=True), 12, (4, 0)),
    "an equality": (design("x*y", SQUARE, ("x^2 + y^2", "=", "18"), maximize=True), 9, (3, 3)),
    "a repeated equality": (design("x^2 + y^2", SQUARE, ("x + y", "=", "4"), ("2x + 2y", "=", "8")), 8, (2, 2)),
    "no room between limits": (design("x^2 + y^2", SQUARE, ("x + y", ">=", "4"), ("x + y", "<=", "4")), 8, (2, 2)),
    "undefined places": (design("1/x + x + y - ln(y)", {"x": (0, 5), "y": (-1, 4)}), 3, (1, 1)),
    "wide ranges": (design("x + 10000/x + y + 1/y", {"x": (1e-3, 1e6), "y": (1e-3, 1e4)}), 202, (100, 1)),
    "open ranges of unlike sizes": (
        design("R/1e4 + C/1e-9", {"R": (0, math.inf), "C": (0, math.inf)}, ("R*C", "=", "1e-3")),
        20,
        (1e5, 1e-8),
    ),
    "a hundred local optima": (
        design("20 + x^2 + y^2 - 10cos(2*pi*x) - 10cos(2*pi*y)", {"x": (-5, 4), "y": (-4, 5)}),
        0,
        (0, 0),
    ),
}


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("name", KNOWN)
def test_a_known_optimum_is_found(name, seed):
    problem, value, place = KNOWN[name]
    result = solved(problem, seed)
    best = result.best
    assert result.finish.point.value == pytest.approx(value, rel=1e-5, abs=1e-5)
    assert best.value == pytest.approx(value, rel=1e-6, abs=1e-5)
    assert best.x == pytest.approx(place, rel=1e-3, abs=1e-3)


def test_random_search_alone_comes_near_under_an_equality():
    assert solved(KNOWN["an equality"][0]).search.point.value == pytest.approx(9, rel=0.005)


def test_local_optima_are_told_apart():
    """The derivative, 12x(x + 1)(x - 2), puts the minima at 2 and -1."""
    optima = solve_design(design("3x^4 - 4x^3 - 12x^2", {"x": (-9, 3)}), 1, 60, 20).optima
    assert [(*optimum.point.x, optimum.point.value) for optimum in optima] == [
        pytest.approx((2, -32), abs=1e-4),
        pytest.approx((-1, -5), abs=1e-4),
    ]


def test_a_ridge_of_equal_optima_is_one_optimum_at_many_points():
    (optimum,) = solved(design("x + y", SQUARE, ("x + y", ">=", "4"))).optima
    assert (optimum.point.value, optimum.single) == (pytest.approx(4), False)


def test_a_section_keeps_the_equality():
    problem = KNOWN["an equality"][0]
    cut = section(problem, solved(problem).best, 0)
    x = cut.points[0, cut.holds]
    assert x.max() == pytest.approx(math.sqrt(18), abs=0.05)
    assert cut.values[cut.holds] == pytest.approx(x * np.sqrt(18 - x**2), abs=1e-4)


def test_easing_the_active_constraint_is_solved_anew():
    problem = KNOWN["a vertex"][0]
    (easing,) = easings(problem, solved(problem))
    assert (easing.index, easing.change.after, easing.point.value) == (0, 4.4, pytest.approx(13.2))


def test_a_section_is_admissible_along_a_variable_that_no_constraint_holds():
    text = (
        "topic: 23\nobjective: {maximize: x*n/(g + 1) - 3*x^2}\nvariables: {x: 1…9, n: 10…90, g: 0.1…2}\n"
        "constraints: [n*g = 20, n/g <= 100]"
    )
    solution = parsed(text).solve()
    assert section(solution.assignment.task.problem, solution.result.best, 0).holds.all()


def test_a_solution_can_go_to_another_process():
    solution = parsed(DESIGN).solve()
    assert pickle.loads(pickle.dumps(solution)).json() == solution.json()
