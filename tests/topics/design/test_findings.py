"""What a note concludes."""

import math

import pytest
from support import findings_of

from .specs import DESIGN


def of(objective, ranges, more=""):
    return findings_of(f"topic: 23\nobjective: {{{objective}}}\nvariables: {{{ranges}}}\n{more}")


def test_the_position_names_what_holds_the_optimum():
    """The optimum of x + 4/x + y is 5, at x = 2 and y = 1."""
    assert findings_of(DESIGN).position.active == (0,)
    assert of("minimize: x - y", "x: 1…2, y: 1…2").position.bounds == ("low", "high")
    assert not of("minimize: x + 4/x", "x: 1…9").position.held


def test_terms_have_their_shares_and_a_leader_only_if_it_is_clear():
    terms = findings_of(DESIGN).terms
    assert [share for _, _, share in terms.rows] == pytest.approx([0.4, 0.4, 0.2], abs=1e-4)
    assert terms.leader is None
    assert of("minimize: x^2 + 16/x", "x: 1…9").terms.leader == 1


def test_the_variable_with_the_largest_relative_effect_leads():
    assert findings_of(DESIGN).sensitivity.leaders == (1,)
    at_zero = of("minimize: x + y", "x: 0…1, y: 1…2").sensitivity
    assert (at_zero.at_zero, at_zero.leaders) == (True, ())


@pytest.mark.parametrize(("condition", "on_left"), [("y >= 1", False), ("1 <= y", True)])
def test_the_fixed_side_is_the_one_relaxed(condition, on_left):
    (eased,) = findings_of(DESIGN.replace("y >= 1", condition)).relaxations
    assert (eased.on_left, eased.raised) == (on_left, False)
    assert (eased.before, eased.after, eased.gain.share) == pytest.approx((1, 0.9, 0.02))


def test_a_bound_is_relaxed_by_a_tenth():
    (eased,) = of("maximize: x^2", "x: 1…10").relaxations
    assert (eased.raised, eased.after, eased.gain.share) == (True, 11, pytest.approx(0.21))


def test_the_methods_agree_unless_the_search_is_cut_short():
    smooth = of("minimize: x + 4/x", "x: 1…9")
    assert (smooth.agreement.same, smooth.confirmed, smooth.ends.count, smooth.ends.alike) == (True, True, 20, True)
    short = of("minimize: x + 1/x + y + 1/y", "x: 0.01…1000, y: 0.01…1000", "search: {starts: 1, trials: 10}")
    assert (short.agreement.outcome, short.confirmed) == ("fell_short", False)


def test_a_rival_optimum_loses_its_share():
    """The minima are -32 and -5."""
    found = of("minimize: 3x^4 - 4x^3 - 12x^2", "x: -9…3", "search: {starts: 60, trials: 20}")
    assert found.rival_loss.share == pytest.approx(27 / 32)


def test_rounding_and_the_check_case_lose_against_the_optimum():
    """The optimum is 2√2, at √2; the check case is x = 6."""
    found = of("minimize: x + 2/x", "x: 1…9")
    assert (found.rounded.x, found.rounding_loss.negligible) == ((1.41,), True)
    assert (found.check_loss.amount, found.check_loss.share) == (pytest.approx(19 / 3 - math.sqrt(8)), None)
