"""What a note concludes."""

import math

import pytest
from support import findings_of

from .specs import DESIGN, SPRING, quadratic, spec


def of(*parts):
    return findings_of(spec(*parts))


def test_the_position_names_what_holds_the_optimum():
    """The optimum of x + 4/x + y is 5, at x = 2 and y = 1."""
    assert findings_of(DESIGN).position.active == (0,)
    assert of("minimize: x - y", "x: 1…2, y: 1…2").position.bounds == ("low", "high")
    assert not of("minimize: x + 4/x", "x: 1…9").position.held


def test_terms_have_their_shares_and_a_leader_only_if_it_is_clear():
    terms = findings_of(DESIGN).terms
    assert [percent for _, _, percent in terms.rows] == [40, 40, 20]
    assert terms.leader is None
    assert of("minimize: x^2 + 16/x", "x: 1…9").terms.leader == 1


def test_the_variable_with_the_largest_relative_effect_leads():
    assert findings_of(DESIGN).sensitivity.leaders == (1,)
    at_zero = of("minimize: x + y", "x: 0…1, y: 1…2").sensitivity
    assert (at_zero.zero, list(at_zero.shifts), at_zero.leaders) == ((0,), [1], ())


def test_opposed_terms_are_named_only_where_there_are_such():
    assert findings_of(DESIGN).position.balanced == (0,)
    assert of("minimize: (x - 2)^2 + 1", "x: 1…9").position.balanced == ()
    assert of("minimize: x + sqrt(x - 2)", "x: 1…9").position.edge


@pytest.mark.parametrize("condition", ["y >= 1", "1 <= y", "1 - y <= 0", "1/y <= 1", "(y - 1)/50 >= 0", "y + 7 >= 8"])
def test_a_limit_is_eased_alike_however_it_is_written(condition):
    (eased,) = findings_of(DESIGN.replace("y >= 1", condition)).relaxations
    assert eased.gain.amount == pytest.approx(1 - 1 / 1.1, rel=0.002)


@pytest.mark.parametrize("condition", ["y >= x/2", "x - 2*y <= 0", "y/x >= 0.5", "x/y <= 2", "(2*y - x)/3 >= 0"])
def test_so_is_a_ratio(condition):
    """With y = kx the least value is 4√(1 + k)."""
    (eased,) = findings_of(DESIGN.replace("y >= 1", condition)).relaxations
    assert eased.easing.point.value == pytest.approx(4 * math.sqrt(1 + 0.5 / 1.1), rel=1e-4)


def test_a_constant_term_is_eased_where_the_right_side_is_zero():
    """Hock and Schittkowski's problem 12, whose multiplier is 0,5: 2,5 more gains a little under 1,25 of 30."""
    objective = "minimize: 0.5*x^2 + y^2 - x*y - 7*x - 7*y"
    (eased,) = of(objective, "x: -10…10, y: -10…10", "constraints: [25 - 4*x^2 - y^2 >= 0]").relaxations
    change = eased.easing.change
    assert (change.place, change.before, change.after) == ("term", 25, 27.5)
    assert eased.gain.share == pytest.approx(0.04, abs=0.001)
    assert [r.gain.share for r in findings_of(SPRING).relaxations] == pytest.approx([0.17, 0.08], abs=0.005)


@pytest.mark.parametrize("span", ["0…3", "0…1000000", "не менее 0"])
def test_the_width_of_a_range_changes_no_finding(span):
    """The least value is (4 − b)²/9 for a limit of b."""
    found = findings_of(quadratic(span))
    assert [eased.gain.share for eased in found.relaxations] == pytest.approx([0.51])
    assert [up.step for _, up in found.sensitivity.shifts.values()] == pytest.approx([4 / 60, 7 / 180, 4 / 180], 1e-4)
    assert found.position.bounds == (None, None, None)


def test_a_bound_is_relaxed_by_a_tenth_or_by_one_value_but_not_from_zero():
    (eased,) = of("maximize: x^2", "x: 1…10").relaxations
    assert (eased.raised, eased.easing.change.after, eased.gain.share) == (True, 11, pytest.approx(0.21))
    (eased,) = of("maximize: x", "x: {range: 1…10, values: E12}").relaxations
    assert eased.easing.point.x == (12,)
    at_zero = of("minimize: x + 1", "x: 0…1")
    assert (at_zero.relaxations, at_zero.tried, at_zero.unmoved) == ((), False, True)


def test_only_many_starts_make_an_optimum_likely_global_and_only_enumeration_proves_it():
    smooth = of("minimize: x + 4/x", "x: 1…9")
    assert (smooth.agreement.check, smooth.certainty, smooth.ends.count, smooth.ends.alike) == (
        "same",
        "likely",
        20,
        True,
    )
    assert of("minimize: x + 4/x", "x: 1…9", "search: {starts: 2}").certainty == "open"
    assert of("minimize: x + 5/x", "x: {range: 1…9, step: 1}").certainty == "proved"


def test_a_discrete_optimum_has_its_price_its_bar_and_its_ties():
    found = of("maximize: n", "n: {range: 1…9, step: 1}", "constraints: [n <= 4.8]")
    assert (found.discrete_loss.amount, found.position.barring, found.single) == (pytest.approx(0.8), (0,), True)
    assert not of("minimize: x + 6/x", "x: {range: 1…9, step: 1}").single


def test_optima_within_a_thousandth_of_a_percent_are_not_rivals():
    assert of("minimize: (x^2 - 1)^2 + 1 + x/1e6", "x: -2…2", "search: {starts: 40, trials: 12}").rival_loss is None


def test_a_fractional_count_and_a_vanishing_size_are_not_realistic():
    found = of("minimize: w + 5/w + a", "w: {range: 1…9, name: Число витков}, a: {range: 0…1, name: длина}").realism
    assert (found.fractional, found.unreal, found.sound) == ((0,), (1,), False)


def test_a_rival_optimum_loses_its_share():
    """The minima are -32 and -5."""
    found = of("minimize: 3x^4 - 4x^3 - 12x^2", "x: -9…3", "search: {starts: 60, trials: 20}")
    assert found.rival_loss.share == pytest.approx(27 / 32)


def test_rounding_and_the_check_case_lose_against_the_optimum():
    """The optimum is 2√2, at √2; the check case is x = 6."""
    found = of("minimize: x + 2/x", "x: 1…9")
    assert (found.rounded.x, found.rounding_loss.negligible) == ((1.41,), True)
    assert (found.check_loss.amount, found.check_loss.share) == (pytest.approx(19 / 3 - math.sqrt(8)), None)
