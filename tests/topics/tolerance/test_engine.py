"""The tolerance family's solvers against closed forms and brute force."""

import itertools
import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from engine.errors import UnsolvableError
from engine.formula import value_at
from engine.laws import Exponential, Weibull
from engine.run import Run
from engine.shared.structure.model import Element, Plain
from engine.tolerance.calculation import search
from engine.tolerance.calculation.curvature import curvature
from engine.tolerance.calculation.influence import influence, slope
from engine.tolerance.calculation.linear import linearise
from engine.tolerance.calculation.search import Option, Search
from engine.tolerance.improvement import Levers
from engine.tolerance.model import Correlation, Device, Limits, Parameter, Scatter
from engine.tolerance.simulation.sampling import Sampler
from engine.tolerance.simulation.spread import observe
from engine.tolerance.solution.combined import solve_combined
from engine.tolerance.solution.gradual import GradualSimulation
from engine.tolerance.solution.study import DRIFTS, PRODUCTION
from reportgen.document.symbols import latex
from reportgen.spec import formulas


def device(formula, correlations=(), **parameters):
    made = tuple(Parameter(name, fields[0].mean, *fields) for name, fields in parameters.items())
    return Device(formulas.parse(formula, list(parameters)), made, correlations, (-10.0, 70.0), 1000.0)


DRIFTING = (Scatter(90, 110), Scatter(-0.06, 0.06), Scatter(-0.1, 0.1), Scatter(-0.002, 0.001))
PAIR = device("a / b", (Correlation(0, 1, 0.6),), a=DRIFTING, b=(Scatter(48, 52), *DRIFTING[1:]))


def test_the_size_of_a_chunk_changes_nothing():
    def counted(chunks):
        simulation = GradualSimulation(PAIR, Limits(1.9, 2.1), Run(seed=5))
        for count in chunks:
            simulation.advance(count)
        return [simulation.branches[branch].result(0.95) for branch in ("hot", "cold")]

    for whole, pieces in zip(counted([3000]), counted([1, 7, 992, 2000]), strict=True):
        assert (pieces.probability, pieces.below, pieces.trace) == (whole.probability, whole.below, whole.trace)
        assert (pieces.output.mean, pieces.output.sd) == approx((whole.output.mean, whole.output.sd), rel=1e-12)


def test_a_correlation_holds_for_values_and_coefficients_alike():
    batch = Sampler(PAIR, 1).draw(40_000)
    for rows in (batch.initial, batch.tc["hot"], batch.tc["cold"], batch.ageing):
        assert np.corrcoef(rows)[0, 1] == approx(0.6, abs=0.015)
    assert np.corrcoef(batch.tc["hot"][0], batch.tc["cold"][0])[0, 1] == approx(0, abs=0.015)


def test_a_uniform_parameter_gives_its_own_mean_and_deviation():
    spread = observe(device("2 * a", a=(Scatter(1, 3, "uniform"),)), PRODUCTION, Run()).spreads["production"]
    assert spread.sample.mean == approx(4, abs=0.03)
    assert spread.sample.sd == approx(2 / math.sqrt(3), rel=0.015)
    assert (spread.extremes.low, spread.extremes.high) == approx((2, 6), abs=0.01)


def test_the_run_stops_once_the_mean_is_known_to_a_hundredth_of_the_field():
    observed = observe(PAIR, PRODUCTION, Run())
    sample = observed.spreads["production"].sample
    assert 0.003 * 3 * sample.sd < sample.mean_error <= 0.0105 * 3 * sample.sd


def test_a_drift_is_in_percent_of_the_specimens_own_output():
    steady = device("a", a=(Scatter(50, 150), Scatter(0.1, 0.1), Scatter(0.2, 0.2), Scatter(-0.004, -0.004)))
    spreads = observe(steady, DRIFTS, Run(realizations=500)).spreads
    assert {name: spread.sample.mean for name, spread in spreads.items()} == approx(
        {"hot": 5, "cold": -6, "ageing": -4}
    )
    assert [spread.sample.sd for spread in spreads.values()] == [0, 0, 0]


def test_a_balanced_difference_is_exactly_zero():
    values = {name: (Scatter(value, value),) for name, value in {"a": 0.1, "b": 0.2, "c": 0.3}.items()}
    assert device("a + b - c", **values).nominal == 0


@pytest.mark.parametrize(
    ("law", "mean", "variance"),
    [("normal", 1 / 9, 2 / 81), ("uniform", 1 / 3, 1 / 5 - 1 / 9)],
    ids=["normal", "uniform"],
)
def test_the_second_order_terms_of_a_square_are_its_moments(law, mean, variance):
    square = device("a^2", a=(Scatter(-1, 1, law),))
    assert linearise(square).production.sd == 0
    assert (curvature(square).shift, curvature(square).sd ** 2) == approx((mean, variance))


@pytest.mark.parametrize(
    "text",
    [
        "a * b / (a + b)",
        "1 / (2 * pi * sqrt(a * b))",
        "-a * ln(b / (b - a))",
        "exp(-a / b) + lg(a) - abs(a - b)",
        "a^b + b^2 * sin(a * b) - atan(a)^3",
        "cos(a) / tan(b) - 2^a",
    ],
)
def test_a_coefficients_formula_agrees_with_finite_differences(text):
    formula, point = formulas.parse(text, ["a", "b"]), {"a": 0.7, "b": 1.9}
    for name, value in point.items():
        up, down = (value_at(formula, point | {name: value + step}) for step in (1e-6, -1e-6))
        assert value_at(slope(formula, name), point) == approx((up - down) / 2e-6, rel=1e-6)
        assert value_at(influence(formula, name), point) == approx((up - down) / 1e-6 * value / (up + down), rel=1e-6)


def test_a_coefficients_formula_is_as_short_as_by_hand():
    divider = formulas.parse("U * b / (a + b)", ["U", "a", "b"])
    assert [latex(influence(divider, name)) for name in "Uab"] == ["1", r"-\frac{a}{a + b}", r"\frac{a}{a + b}"]
    bias = formulas.parse("c - U * (a + b)", ["U", "a", "b", "c"])
    assert latex(influence(bias, "a")) == r"-\frac{U a}{c - U \left(a + b\right)}"


def brute_force(options, matrix, offset, limits):
    """The load and the cost of every combination, in order."""
    rows = []
    for picks in itertools.product(*(range(len(row)) for row in options)):
        chosen, reaches = [row[k] for row, k in zip(options, picks, strict=True)], []
        for branch in range(2):
            spreads = np.array([option.spreads[branch] for option in chosen])
            mean = offset + sum(option.shifts[branch] for option in chosen)
            reaches.append(abs(mean - limits.middle) + 3 * math.sqrt(np.trace(spreads.T @ matrix @ spreads)))
        rows.append((max(reaches) / limits.half_width, sum(option.cost for option in chosen), picks))
    return rows


def random_options(dice, parameters, choices):
    def option(weight, grade):
        size = weight / 1.8**grade
        shifts = tuple(size * dice.choice([0, dice.uniform(-2, 2)]) for _ in range(2))
        spreads = tuple((size * dice.uniform(0.5, 1), size * dice.uniform(0.2, 1)) for _ in range(2))
        return Option(float(grade + dice.randint(0, 2)), shifts, spreads)

    weights = [dice.choice([-1, 1]) * dice.uniform(0.3, 1) for _ in range(parameters)]
    return [[option(weight, grade) for grade in range(choices)] for weight in weights]


@pytest.mark.parametrize("seed", range(25))
def test_the_search_finds_what_brute_force_finds(seed, monkeypatch):
    monkeypatch.setattr(search, "_CHUNK", 7)
    monkeypatch.setattr(search, "_BEAM", 1)
    monkeypatch.setattr(search, "_FRONT", 5)
    dice = random.Random(seed)
    options, matrix = random_options(dice, 5, 3), np.eye(5)
    matrix[0, 3] = matrix[3, 0] = dice.choice([0, 0.9, -0.7])
    matrix[1, 2] = matrix[2, 1] = dice.choice([0, 0.95])
    arguments = options, matrix, dice.uniform(-0.3, 0.3), Limits(-dice.uniform(1, 5), dice.uniform(1, 5))
    rows, solver = brute_force(*arguments), Search(*arguments)
    fitting = [(cost, load, picks) for load, cost, picks in rows if load <= 1]
    assert solver.cheapest() == (min(fitting)[2] if fitting else None)
    assert solver.least_load() == approx(min(rows)[0])


def test_of_equal_combinations_the_search_takes_the_first():
    row = [Option(1.0, (0.0,), ((4.0,),)), Option(2.0, (0.0,), ((3.0,),))]
    assert Search([row, row], np.eye(2), 0.0, Limits(-15, 15)).cheapest() == (0, 1)


def test_ten_parameters_with_five_choices_need_a_sliver_of_the_ten_million_combinations(monkeypatch):
    monkeypatch.setattr(search, "MAX_STATES", 20_000)
    weights, grades = [1 + k / 7 for k in range(10)], [(1, 10), (2, 5), (3, 2), (5, 1), (9, 0.5)]
    options = [[Option(float(cost), (0.0,), ((w * sd,),)) for cost, sd in grades] for w in weights]
    least = {0: 0.0}  # the least variance for each whole cost, by dynamic programming
    for row in options:
        sums = [(cost + int(o.cost), variance + o.spreads[0][0] ** 2) for cost, variance in least.items() for o in row]
        least = dict(sorted(sums, reverse=True))
    picks = Search(options, np.eye(10), 0.0, Limits(-40, 40)).cheapest()
    assert sum(grades[k][0] for k in picks) == min(c for c, variance in least.items() if 3 * variance**0.5 <= 40)


def test_a_search_that_would_not_end_is_refused(monkeypatch):
    monkeypatch.setattr(search, "MAX_STATES", 10)
    with pytest.raises(UnsolvableError, match="search"):
        Search(random_options(random.Random(1), 6, 4), np.eye(6), 0.0, Limits(-4, 4)).cheapest()


def test_sudden_and_gradual_failures_multiply():
    flat = replace(device("a", a=(Scatter(0, 10, "uniform"),)), time=500.0)
    parts = (Plain(Element("x", Exponential(1e-4)), 3), Plain(Element("y", Weibull(1e-6, 2.0))))
    result = solve_combined(flat, Limits(1, 8), parts, Run(realizations=30_000), Levers())
    assert result.survivals == approx((math.exp(-0.15), math.exp(-0.25)))
    assert result.outcome.probability.value == approx(0.7 * math.exp(-0.4), abs=0.01)
    assert sum(result.outcome.failures) == 30_000 - result.outcome.probability.events
    assert sum(result.outcome.blamed) == 30_000 - result.outcome.sudden.events
    longer = next(step for step in result.steps if not step.measure)
    assert longer.outcome.sudden.value == approx(math.exp(-0.15 - 2 * 0.25 / 4), abs=0.01)  # y is renewed halfway
