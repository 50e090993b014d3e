"""What a note concludes."""

import math

import pytest
from support import example_text, findings_of

from .specs import BEACON, RESERVE


def limited(limits):
    return findings_of(RESERVE.replace("limits:\n  cost: 8", limits))


def test_the_benefit_compares_the_plan_with_no_spares():
    """For a cost of 8 the plan is (2, 3): P = 0,99 · 0,992 = 0,98208, against 0,72 for a cost of 3."""
    found = findings_of(RESERVE)
    assert (found.benefit.spares, found.benefit.tangible, found.unreliable) == (3, True, False)
    assert (found.benefit.failure_ratio, found.benefit.extra_spending) == pytest.approx((0.28 / 0.01792, 5 / 3))
    bare = limited("limits: {cost: 3}")
    assert (bare.benefit.spares, bare.benefit.failure_ratio, bare.unreliable, bare.favoured) == (0, None, True, None)


def test_even_redundancy_is_compared_with_the_optimum():
    """Two units each fail with 1 - 0,99 · 0,96 = 0,0496."""
    even = findings_of(RESERVE).uniform
    assert (even.plan.units, even.optimal) == ((2, 2), False)
    assert (even.ratio, even.gain.value) == pytest.approx((0.0496 / 0.01792, 1 - 0.01792 / 0.0496))
    assert limited("limits: {cost: 6}").uniform.optimal
    assert limited("limits: {cost: 8}\nrequired: 0.98").uniform is None


@pytest.mark.parametrize(
    ("second", "limit", "reason"),
    [("0.8, cost: 1", 5, "weak"), ("0.9, cost: 1", 5, "twin"), ("0.8, cost: 9", 13, "cheap")],
)
def test_the_favoured_stage_has_a_reason_that_holds(second, limit, reason):
    text = RESERVE.replace("0.8, cost: 2, mass: 1", f"{second}, mass: 2").replace("cost: 8", f"cost: {limit}")
    assert findings_of(text).favoured.reason == reason


def test_the_leader_has_the_largest_share_of_the_loss():
    found = findings_of(RESERVE)
    assert (found.leaders, found.leader_share.value) == ((0,), pytest.approx(math.log(0.99) / math.log(0.98208)))


@pytest.mark.parametrize(
    ("limits", "rest", "cause"),
    [("cost: 8", 0, None), ("cost: 8.5", 5, "too_small"), ("cost: 20, mass: 3", 17, "other_limits")],
)
def test_a_remainder_says_why_it_is_not_spent(limits, rest, cause):
    left = limited(f"limits: {{{limits}}}").remainders[0]
    assert (left.rest, left.cause) == (rest, cause)


def test_a_plan_is_saturated_by_a_wide_limit_and_capped_by_another():
    assert [limited(f"limits: {{cost: {cost}}}").saturated for cost in (8, 3000)] == [False, True]
    assert [limited(f"limits: {{cost: 20, mass: {mass}}}").capped for mass in (6, 100)] == [True, False]


def test_a_required_probability_has_a_margin_and_a_stricter_one_a_price():
    """0,95 takes (2, 2) for 6, and 0,975 takes (2, 3) for 8."""
    found = limited("required: 0.95")
    assert (found.allowance_used, found.margin) == (pytest.approx(0.992), False)
    assert found.improvement.stricter.value == pytest.approx(1 / 3)
    assert limited("required: 0.96").margin


def test_a_limit_and_a_unit_are_advised_apart():
    """A cost of 9 buys (3, 3), which fails with 0,008992; a better unit A fails with 0,01048."""
    better = findings_of(RESERVE).improvement
    assert better.limit.change.plan.units == (3, 3)
    assert (better.limit.gain.value, better.unit.gain.value) == pytest.approx(
        (1 - 0.008992 / 0.01792, 1 - 0.01048 / 0.01792)
    )
    idle = limited("required: 0.7").improvement
    assert (idle.limit, idle.unit) == (None, None)
    assert limited("limits: {cost: 3000}").improvement.settled


def test_idle_spares_give_a_leaner_plan_and_no_limit_is_blamed():
    """0,7 · 0,999 · (1 - 0,05^n) is 0,6992 for three modulators and 0,6993 from four; an eleventh fits both limits."""
    found = findings_of(BEACON)
    assert (found.lean.units, found.truncated, found.realism.units) == ((1, 4, 3), True, 4)
    assert [left.cause for left in found.remainders] == ["useless", "useless"]
    assert findings_of(RESERVE).lean is None


def test_returns_that_rise_are_not_said_to_diminish():
    """A second unit B, for 9, gains far more for its cost than a third unit A."""
    text = "topic: 22\nstages: {A: {probability: 0.9, cost: 1}, B: {probability: 0.5, cost: 9}}\nlimits: {cost: 20}"
    assert findings_of(text).returns.diminishing is None
    assert findings_of(text).returns.steepest


def test_realism_follows_the_plan_and_a_met_requirement_is_not_called_low():
    assert not limited("required: 0.7").unreliable
    usual, wide = findings_of(RESERVE).realism, limited("limits: {cost: 40}").realism
    assert (usual.deep, usual.idealized, usual.frail, wide.deep, wide.idealized) == (False, False, (), True, True)
    assert findings_of(RESERVE.replace("0.8", "0.4")).realism.frail == (1,)


def test_returns_diminish_and_the_search_saves_work():
    """Each unit of one stage gains half as much as the one before it."""
    halves = findings_of("topic: 22\nstages: {A: {probability: 0.5, cost: 1}}\nlimits: {cost: 8}")
    assert halves.returns.diminishing == pytest.approx(2**9)
    assert findings_of(example_text("22-relay-station")).economy > 1e6
    assert limited("limits: {cost: 3}").economy is None


def test_even_redundancy_that_misses_the_requirement_by_a_hair_is_not_taken():
    """Seven units each fail with 1e-7 + 1e-14."""
    stages = "{A: {probability: 0.99, cost: 2}, B: {probability: 0.9, cost: 15}}"
    assert findings_of(f"topic: 22\nstages: {stages}\nrequired: 0.9999999").uniform.plan.units == (8, 8)
