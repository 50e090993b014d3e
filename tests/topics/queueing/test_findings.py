"""What a note concludes."""

from dataclasses import replace

import pytest
from support import (
    example_solution,
    findings_of,
)

from engine.queueing.simulation.batches import Estimate
from reportgen.topics.queueing import findings

from .specs import FLOWS, spec


def test_agreement_is_judged_by_the_printed_bounds():
    solution = example_solution("27-limited-queue")
    task, study = solution.assignment.task, solution.result

    def missed(refusal):
        estimates = replace(study.given.estimates, refusal=Estimate(0.175, 0.1672, 0.1828, 0.017, ()))
        calculation = replace(study.calculation, values=replace(study.calculation.values, refusal=refusal))
        changed = replace(study, given=replace(study.given, estimates=estimates), calculation=calculation)
        return "refusal" in findings.agreement(task, changed).missed

    assert [missed(value) for value in (0.1669, 0.1671, 0.1829, 0.1831)] == [True, False, False, True]


@pytest.mark.parametrize(
    ("channels", "loading", "change", "count"),
    [(1, "over", "add", 4), (5, "under", "keep", 0), (8, "under", "remove", 3)],
)
def test_the_advice_leads_to_the_fewest_channels_that_suffice(channels, loading, change, count):
    """Erlang's formula for a load of 1,8 gives 0,075 for four channels and 0,026 for five."""
    found = findings_of(spec(25, f"channels: {channels}, {FLOWS}", 10_000))
    assert (found.cause.loading, found.advice.change, found.advice.count) == (loading, change, count)


def test_an_overload_is_blamed_only_for_the_losses_that_it_explains():
    """One channel under a load of a loses a/(1 + a), of which 1 − 1/a is unavoidable."""
    heavy, slight = (
        findings_of(spec(25, f"channels: 1, arrivals: {{mean: 1}}, service: {{mean: {a}}}", 5000)) for a in (4, 1.1)
    )
    assert (heavy.cause.least_loss, heavy.cause.main, slight.cause.main) == (0.75, "capacity", "bursts")


@pytest.mark.parametrize(
    ("service", "source"),
    [("{mean: 1}", "equal"), ("{law: constant, mean: 1}", "arrivals"), ("{law: lognormal, mean: 1, sd: 2}", "service")],
)
def test_the_more_variable_time_is_named(service, source):
    assert (
        findings_of(spec(26, f"channels: 2, arrivals: {{mean: 1}}, service: {service}", 2000)).cause.unevenness
        == source
    )


@pytest.mark.parametrize(("target", "met"), [("0,15", True), ("0,1", False)])
def test_faster_service_is_judged_against_the_target(target, met):
    """Three channels lose 0,18 at a load of 1,8, and 0,125 at 1,44."""
    verdict = findings_of(spec(25, f"channels: 3, {FLOWS}, target: {target}", 40_000)).faster
    assert (verdict.met, verdict.certain) == (met, True)


@pytest.mark.parametrize(
    ("queue", "main"),
    [
        ("channels: 2, arrivals: {law: constant, mean: 5}, service: {law: normal, mean: 9, sd: 1}", "long_services"),
        ("channels: 1, arrivals: {law: constant, mean: 5}, service: {law: constant, mean: 6}", "timing"),
        ("channels: 1, arrivals: {law: constant, mean: 5}, service: {law: constant, mean: 4}", "none"),
        ("channels: 2, arrivals: {mean: 5}, service: {law: constant, mean: 6}", "bursts"),
    ],
)
def test_the_cause_of_losses_is_one_that_the_system_has(queue, main):
    assert findings_of(spec(25, queue, 2000)).cause.main == main


@pytest.mark.parametrize("channels", [1, 2])
def test_a_channel_that_only_copes_in_overtime_is_not_enough(channels):
    """One channel gets 13 hours of work in a shift of 8, and the long queue hides it from the losses."""
    queue = f"channels: {channels}, places: 15, arrivals: {{rate: 2}}, service: {{mean: 50 мин}}, shift: 8 ч"
    found = findings_of(spec(27, queue, 20_000))
    assert (found.given.target.met, found.given.met, found.advice.chosen.channels) == (True, channels == 2, 2)


def test_an_overload_counts_though_the_queue_has_not_filled():
    found = findings_of(spec(27, "channels: 1, places: 5000, arrivals: {mean: 1}, service: {mean: 1,25}", 1000))
    assert (found.given.estimate.value, found.cause.main) == (0, "backlog")
    assert (found.given.met, found.given.settled, found.advice.change) == (False, pytest.approx(0.2), "add")


def test_a_speedup_that_gains_nothing_is_not_advised():
    """With a service of 9 or of 7,2 every second request is lost alike."""
    found = findings_of(
        spec(25, "channels: 1, arrivals: {law: constant, mean: 5}, service: {law: constant, mean: 9}", 1000)
    )
    assert (found.speedup.gain, found.speedup.significant) == (0, False)
