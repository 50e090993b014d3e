"""The trends against closed forms and brute force."""

import numpy as np
import pytest

from engine.extrapolation.model import SHAPES, Drift
from engine.extrapolation.solution import solve_trends

TIMES = np.arange(1, 9) * 250.0


@pytest.mark.parametrize(
    ("name", "law"),
    [
        ("linear", lambda t: 3 + t / 500),
        ("parabola", lambda t: 3 + t / 900 + (t / 1000) ** 2),
        ("exponential", lambda t: 2 * np.exp(t / 1500)),
        ("logarithmic", lambda t: 1 + 2 * np.log(t)),
        ("power", lambda t: 0.4 * t**0.6),
    ],
)
def test_each_law_is_recognised_and_continued(name, law):
    drift = Drift(("y",), TIMES, law(TIMES)[:, None], target=3000.0, high=float(law(4321.0)))
    (found,) = solve_trends(drift, 0.95).specimens
    assert found.chosen.shape.name == name
    assert (found.interval.low, found.interval.high) == pytest.approx((law(3000.0), law(3000.0)))
    assert found.time_to_limit == pytest.approx(4321)


@pytest.mark.parametrize("shape", SHAPES[:3], ids=lambda shape: shape.name)
def test_the_prediction_interval_covers_as_often_as_it_claims(shape):
    random = np.random.default_rng(3)
    values = 2 + np.append(TIMES, 3500)[:, None] / 2000 + random.normal(0, 0.05, (9, 400))
    values = np.exp(values) if shape.log_value else values
    drift = Drift(tuple(map(str, range(400))), TIMES, values[:-1], 3500.0, shape=shape)
    covered = [f.interval.covers(y) for f, y in zip(solve_trends(drift, 0.9).specimens, values[-1], strict=True)]
    assert np.mean(covered) == pytest.approx(0.9, abs=0.04)


def test_a_parabola_meets_the_limit_at_its_first_root_or_never():
    values = (10 - (TIMES / 1000 - 3) ** 2)[:, None]
    drifts = [Drift(("y",), TIMES, values, 5000.0, high=high, shape=SHAPES[1]) for high in (9.75, 11)]
    times = [solve_trends(drift, 0.95).forecast for drift in drifts]
    assert [found.time_to_limit for found in times] == [pytest.approx(2500), None]


def test_the_held_out_error_is_that_of_a_fit_to_the_earlier_points():
    values = np.array([1.0, 2.2, 2.9, 4.1, 5.2, 5.8, 7.4, 7.7])
    line = solve_trends(Drift(("y",), TIMES, values[:, None], 3000.0), 0.95).forecast.trends[0]
    misses = values[6:] - np.polyval(np.polyfit(TIMES[:6], values[:6], 1), TIMES[6:])
    assert line.miss == pytest.approx(np.sqrt((misses**2).mean()))


@pytest.mark.parametrize("law", [lambda t: 2 + t / 2000, lambda t: t**0.5 / 20, lambda t: np.exp(t / 3000)])
def test_the_widened_interval_covers_whichever_law_is_true(law):
    values = law(np.append(TIMES, 4000))[:, None] + np.random.default_rng(3).normal(0, 0.04, (9, 150))
    found = solve_trends(Drift(tuple(map(str, range(150))), TIMES, values[:-1], 4000.0), 0.95).specimens
    assert np.mean([own.interval.covers(y) for own, y in zip(found, values[-1], strict=True)]) > 0.92
