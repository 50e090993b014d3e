"""What the note concludes, against closed formulas."""

import math

import pytest
from support import example_text, findings_of

from .specs import spec


def pair(first, second, seed=1):
    return f"topic: 9\ntime: 1000\nseed: {seed}\nelements:\n  A1: {{{first}}}\n  A2: {{{second}}}\n"


@pytest.mark.parametrize(("time", "met", "failed"), [(1000, True, 20), (10_000, False, 181)])
def test_the_probability_is_held_to_the_level(time, met, failed):
    found = findings_of(spec(8, time=time)).assessment
    assert (found.verdict.met, found.failed_of_thousand, found.redundancy) == (met, failed, None)
    assert found.verdict.margin == pytest.approx(math.exp(-2e-5 * time) - 0.95)


def test_each_measure_has_its_own_verdict():
    found = findings_of(spec(8))  # exp(−0.1) = 0.905, and 0.991 with a hot spare on top
    assert [step.measure for step in found.measures] == ["durable", "spare"]
    assert [verdict.met for verdict in found.assessment.improved] == [False, True]
    assert not found.shortens_life


def test_a_cold_spare_doubles_the_life_and_lowers_the_risk():
    found = findings_of(spec(15, "{element: A, spares: 1}")).assessment.redundancy
    p = math.exp(-0.2)
    assert (found.life.direction, found.risk.direction, found.is_two_edged) == ("rises", "falls", False)
    assert (found.life.times, found.risk.times) == pytest.approx((2, (1 - p) / (1 - 1.2 * p)))
    assert found.adverse == []


def test_parts_that_mostly_open_do_harm_in_series():
    (effect,) = findings_of(spec(12, "permanent: series(A, A)")).assessment.redundancy.adverse
    assert (effect.is_harmful, effect.shortens, effect.fatal_share) == (True, True, pytest.approx(0.8))


def test_a_reserve_may_raise_the_risk_at_first_and_yet_lengthen_the_life():
    text = spec(12, "permanent: series(4*A)", "rate: 2e-5, short_to_open: '7:3'", "1000")
    found, q = findings_of(text).assessment.redundancy, -math.expm1(-0.02)  # opens come at 1.2λ
    assert found.effects[0].probability == pytest.approx((1 - 0.3 * q) ** 4 - (0.7 * q) ** 4)
    assert (found.risk.direction, found.life.direction, found.is_two_edged) == ("rises", "rises", True)


def test_an_exponential_life_varies_as_much_as_its_mean():
    assert findings_of(spec(8)).variation == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize(("realizations", "rough"), [(100, True), (1000, False)])
def test_the_gamma_life_is_rough_with_few_lives_below_it(realizations, rough):
    assert findings_of(spec(8), realizations).rough_gamma_life == rough


def test_most_runs_agree_with_the_calculation_and_a_miss_is_beyond_its_interval():
    found = [findings_of(spec(8), 1000, seed).agreement for seed in range(1, 41)]
    assert 1 <= sum(bool(one.missed) for one in found) <= 12  # three intervals of 95 %
    assert all(bool(one.missed) == (one.distance > 1) and not one.far for one in found)


def test_a_far_miss_is_put_down_to_a_long_tail_only_if_there_is_one():
    rare = findings_of(example_text("17-hot-standby"), seed=1).agreement
    assert (rare.far, rare.long_tail) == (True, False)
    tail = spec(9, element="law: weibull, rho: 0.3, beta: 0.1")  # the deviation is 430 times the mean
    assert any(findings_of(tail, 100, seed).agreement.long_tail for seed in range(1, 6))


@pytest.mark.parametrize(("rate", "tie"), [("1e-5", "exact"), ("0.95e-5", "near"), ("0.5e-5", None)])
def test_a_rival_ties_if_it_fails_nearly_as_often(rate, tie):
    found = findings_of(pair("rate: 1e-5", f"rate: {rate}"))
    assert (found.assessment.weakest.name, found.influence.rival.name, found.influence.tie) == ("A1", "A2", tie)


def test_a_part_that_wears_out_is_the_culprit_though_not_the_weakest_at_first():
    found = findings_of(pair("rate: 1e-5", "law: normal, mean: 10000, sd: 1000"))
    assert (found.assessment.weakest.name, found.influence.culprit.name) == ("A1", "A2")
    assert found.influence.discord == "time"


def test_with_constant_rates_another_culprit_is_chance():
    assert findings_of(pair("rate: 1.01e-5", "rate: 1e-5", 12)).influence.discord == "chance"
    assert findings_of(pair("rate: 5e-5", "rate: 1e-5")).influence.discord is None


def test_a_doubled_normal_life_keeps_its_deviation():
    first = findings_of(spec(9, element="law: normal, mean: 2000, sd: 1000", time="100")).measures[0]
    assert (first.measure, first.after.probability) == ("durable", pytest.approx(0.9999519, abs=1e-7))  # Φ(3.9)


@pytest.mark.parametrize(
    ("element", "measure", "hours", "probability"),
    [
        ("law: weibull, rho: 0.002, beta: 0.5", "burn-in", 200, math.exp(-0.002 * (10_200**0.5 - 200**0.5))),
        ("law: weibull, rho: 2e-9, beta: 2", "renewal", 5000, math.exp(-0.1)),
    ],
)
def test_the_lever_fits_the_law(element, measure, hours, probability):
    first = findings_of(spec(9, element=element)).measures[0]
    assert (first.measure, first.amount, first.after.probability) == (measure, hours, pytest.approx(probability))


@pytest.mark.parametrize(("rate", "reason"), [("1e-12", "sure"), ("1e-2", "beyond")])
def test_nothing_is_proposed_without_a_real_gain(rate, reason):
    found = findings_of(spec(8, element=f"rate: {rate}"))
    assert (found.measures, found.no_measure) == ((), reason)


def test_a_solder_joint_gets_no_spare():
    assert [step.measure for step in findings_of(spec(8, element="rate: 2e-5, name: пайка")).measures] == ["durable"]


def test_each_remedy_meets_the_requirement_on_its_own():
    found = findings_of(spec(15, "{element: A, spares: 2, switch: 0.9}", "rate: 5e-5") + "required: 60000 ч\n")
    assert found.assessment.compliance.mean_life.margin == pytest.approx(-5800, abs=0.1)
    assert [(step.measure, step.amount) for step in found.measures] == [("spare", 1), ("durable", 1.2)]
    assert [step.after.mean_life for step in found.measures] == pytest.approx([68_780, 65_040])  # sums of 0.9ⁿ/λ


@pytest.mark.parametrize(("required", "reason"), [("0,8", "met"), ("50000 ч", "met"), ("1e9 ч", "beyond")])
def test_nothing_is_advised_for_a_requirement_that_is_met_or_out_of_reach(required, reason):
    found = findings_of(spec(8) + f"required: {required}\n")
    assert (found.measures, found.no_measure) == ((), reason)


def test_a_majority_is_likelier_to_work_than_one_channel_but_lives_less():
    found = findings_of(spec(13, "logic: vote(2, 3*A)", "rate: 2e-5")).assessment.redundancy
    assert (found.life.direction, found.life.times, found.risk.direction) == ("falls", pytest.approx(1.2), "falls")
