"""What a note concludes."""

import pytest
from support import findings_of, results

from .specs import CHANCES, CHOICE, FAILURES


def doubled(mass):
    """Each of 24 parts saves a gram for a rouble, and the search has ten trials."""
    parts = "".join(f"  P{i}: [{{cost: 1, mass: 2}}, {{cost: 2, mass: 1}}]\n" for i in range(24))
    search = "search: {starts: 1, trials: 10}"
    return f"topic: 24\nparts:\n{parts}minimize: cost\n{search}\nlimits: {{mass: {mass}}}"


def test_a_small_problem_is_enumerated_and_the_search_reaches_its_optimum():
    """Of the four choices, those that cost 4, 10 and 12 keep the limit."""
    found = findings_of(CHOICE)
    assert (found.enumeration.admissible, found.enumeration.best, found.enumeration.agrees) == (3, 4, True)
    assert (found.accuracy.gap, found.accuracy.twin, found.accuracy.hits, found.accuracy.lost) == (None, False, 10, 0)
    assert (found.workload.dynamic, found.workload.cheaper, found.workload.rivals) == (6, "dynamic", "both")


def test_a_short_search_misses_the_optimum_or_finds_nothing():
    found, cost = findings_of(doubled(48)), results(doubled(48))["random"]["objective"]
    assert (found.accuracy.gap.amount, found.accuracy.gap.share) == pytest.approx((cost - 24, cost / 24 - 1))
    assert (found.workload.cheaper, found.workload.rivals, found.enumeration) == ("search", None, None)
    assert findings_of(doubled(24)).accuracy is None


def test_the_price_of_a_limit_falls_on_the_part_that_yields():
    found = findings_of(CHOICE)
    assert (found.slacks, found.price.free, found.price.loss, found.price.leaders) == ({1: 0}, 2, 2, ("A",))
    loose = findings_of(CHOICE.replace("  mass: 0.3", "  mass: 0.9"))
    assert (loose.slacks, loose.price) == ({1: 0.5}, None)


def test_a_relief_is_advised_only_if_it_helps():
    """The cheapest choice weighs 42, a fifth more than the limit; at 62 it is beyond reach."""
    text = CHOICE.replace("mass: 0.2", "mass: 21").replace("mass: 0.1", "mass: 10").replace("0.3", "35")
    price = findings_of(text).price
    assert (price.advice.limit, price.gain.amount, price.gain.share) == (42, 2, 0.5)
    far = findings_of(text.replace("21", "31").replace("35", "41")).price
    assert (len(far.reliefs), far.advice) == (1, None)


def test_the_preferred_method_follows_the_run():
    assert findings_of(CHOICE).workload.preferred == "economy"
    missed = findings_of(doubled(48))
    assert (missed.workload.preferred, missed.retry.trials) == ("accuracy", 50)
    hit = findings_of(doubled(48).replace("trials: 10", "trials: 300"))
    assert (hit.workload.preferred, hit.retry) == ("trade-off", None)


def test_a_probability_is_priced_and_judged_as_one():
    found = findings_of(CHANCES)
    assert (found.price.loss, found.price.gain.share) == pytest.approx((0.8991 - 0.81, 0.11))
    assert (found.realism.narrowly, found.realism.reliability) == ((1,), "low")
    assert findings_of(FAILURES).realism.reliability is None


def test_a_total_rate_gives_a_life():
    """Three failures in a million hours are one in 38 years."""
    text = CHOICE.replace("volume: 1", "rate: 1e-6 1/ч").replace("volume: 2", "rate: 2e-6 1/ч")
    assert findings_of(text).realism.life.years == 38
