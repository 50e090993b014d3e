import numpy as np
import pytest
from scipy import stats

from engine import sample_size
from engine.errors import UnsolvableError
from engine.estimates import Bins, Moments, proportion, quantile
from engine.run import Run
from engine.streams import TruncatedNormalStream


def test_quantiles_are_those_of_the_normal_table():
    assert [round(quantile(level), 3) for level in (0.8, 0.95, 0.9973, 0.999)] == [1.282, 1.96, 3.0, 3.291]


def test_a_rare_event_gets_the_exact_interval():
    expected = stats.binomtest(3, 1000).proportion_ci(0.95, "exact")
    found = proportion(3, 1000, 0.95)
    assert (found.low, found.high) == pytest.approx((expected.low, expected.high))


def test_no_failure_never_gives_a_bare_one():
    assert proportion(1000, 1000, 0.95).low == pytest.approx(0.997009, abs=1e-6)  # the rule of three


def test_moments_and_bins_do_not_depend_on_chunks():
    values = np.random.default_rng(1).normal(1e9, 2, 5000)
    moments, bins = Moments(1e9), Bins()
    for chunk in np.split(values, 5):
        moments.add(chunk)
        bins.add(chunk)
    histogram = bins.histogram()
    assert moments.sample(0.95).sd == pytest.approx(values.std(ddof=1))
    assert histogram.shares == pytest.approx(np.histogram(values, histogram.edges)[0] / 5000, abs=3e-4)


def test_the_sum_of_twelve_is_cut_at_three():
    whole, pieces = TruncatedNormalStream(5, 1).take(200_000), TruncatedNormalStream(5, 1)
    assert np.concatenate([pieces.take(count) for count in (1, 4999, 195_000)]) == pytest.approx(whole)
    assert 2.99 < np.abs(whole).max() <= 3
    assert whole.std() == pytest.approx(0.99, abs=0.004)


def test_the_guides_rule_adds_the_shortfall_with_a_margin():
    chunks = []
    demand = sample_size.share_demand(proportion(700, 1000, 0.95), 0.01, 0.95)
    plan = sample_size.run_until_enough(Run(), chunks.append, lambda: demand, 4000)
    assert demand.required == 8068  # 1.96² · 0.7 · 0.3 / 0.01²
    assert [step.realizations for step in plan.steps] == [1000, 10_000]  # 7068 · 1.15 = 8128, up to 9000
    assert chunks == [1000, 4000, 4000, 1000]


def test_a_fixed_number_that_misses_the_error_says_so():
    plan = sample_size.run_until_enough(
        Run(realizations=500), lambda _: None, lambda: sample_size.mean_demand(10, 0.1, 0.95), 1000
    )
    assert (plan.realizations, plan.enough, plan.demand.required) == (500, False, 38416)


def test_an_error_that_needs_too_much_is_refused_after_the_first_thousand():
    with pytest.raises(UnsolvableError, match="too-many"):
        sample_size.run_until_enough(Run(), lambda _: None, lambda: sample_size.mean_demand(10, 1e-6, 0.95), 1000)
