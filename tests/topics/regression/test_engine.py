"""The regression against closed forms and brute force."""

import math

import numpy as np
import pytest

from engine.regression.model import Experiment
from engine.regression.solution import expanded, solve_regression


def test_the_tests_of_a_line_match_the_hand_calculation():
    model = solve_regression(Experiment(("x",), np.array([[1.0], [2], [3], [4]]), np.array([2.0, 3, 5, 6])), 0.95).final
    assert (model.fit.intercept, model.fit.slopes[0], model.fit.r_squared) == pytest.approx((0.5, 1.4, 0.98))
    assert (model.t_values[0], model.fisher) == pytest.approx((math.sqrt(98), 98))
    assert (model.t_critical, model.fisher_critical) == pytest.approx((4.303, 18.51), abs=0.005)  # printed tables


def test_a_quadratic_model_recovers_its_polynomial_and_drops_the_rest():
    random = np.random.default_rng(2)
    x = random.uniform(5, 15, (200, 3))
    y = 4 + 2 * x[:, 0] - 0.5 * x[:, 0] * x[:, 1] + 0.3 * x[:, 1] ** 2 + random.normal(0, 0.001, 200)
    experiment = Experiment(("a", "b", "c"), x, y, quadratic=True)
    final = solve_regression(experiment, 0.9999).final
    assert final.factors == [0, 1]
    assert expanded(experiment, final) == pytest.approx({(): 4, (0,): 2, (1,): 0, (0, 1): -0.5, (1, 1): 0.3}, abs=0.01)


def test_chance_passes_students_and_fishers_tests_once_in_twenty():
    random = np.random.default_rng(5)
    noise = [Experiment(("a", "b"), random.normal(size=(15, 2)), random.normal(size=15)) for _ in range(600)]
    found = [solve_regression(experiment, 0.95) for experiment in noise]
    alarms = [(r.full.t_values[0] > r.full.t_critical, r.full.significant) for r in found]
    assert np.mean(alarms, axis=0) == pytest.approx([0.05] * 2, abs=0.025)
    assert np.mean([bool(r.sounder) for r in found]) < 0.05  # three tests at 0.01 each


def test_a_fifth_degree_is_recovered_with_its_brackets_opened():
    x = np.linspace(1, 5, 40)
    y = 1 - 2 * x + 3 * x**2 + 0.5 * x**3 - x**4 + 0.2 * x**5 + 1e-4 * np.cos(np.arange(40) * 2.0)
    experiment = Experiment(("x",), x[:, None], y, powers=5)
    found = expanded(experiment, solve_regression(experiment, 0.95).full)
    assert list(found.values()) == pytest.approx(np.polyfit(x, y, 5)[::-1], abs=1e-6)


def test_halving_the_only_cause_of_scatter_halves_the_deviation():
    x = np.linspace(0, 1, 30)
    y = 5 * x + 1e-4 * np.cos(np.arange(30) * 2.0)
    (step,) = solve_regression(Experiment(("x",), x[:, None], y), 0.95).narrowings
    assert step.sd == pytest.approx(y.std(ddof=1) / 2, rel=1e-4)
