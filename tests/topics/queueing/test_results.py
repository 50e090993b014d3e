"""results.json and the terminal."""

import pytest
from support import example_note, example_solution, parsed, prose, results

from .specs import FLOWS, spec


def test_results_are_in_hours_whatever_the_unit_of_the_note():
    found = example_solution("26-waiting-system").json()["results"]
    assert found["analytic"] == pytest.approx(
        {"refusal": 0, "throughput": 1, "absolute_throughput": 4, "idle": 1 / 9}
        | {"queued": 4 / 9, "queue_length": 8 / 9, "wait": 2 / 9, "load": 2 / 3}
    )
    assert found["simulated"]["wait"] == pytest.approx(2 / 9, abs=0.03)
    assert [other["channels"] for other in found["neighbours"]] == [3, 4, 5]


def test_an_inexact_formula_is_not_called_analytic():
    found = example_solution("27-shifts").json()["results"]
    assert found["analytic"] is None
    assert 0 < found["approximate"]["refusal"] < 1
    assert "не являются точными, поскольку работа идёт сменами" in prose(example_note("27-shifts"))


def test_constant_times_that_just_meet_lose_nothing():
    queue = "channels: 3, arrivals: {law: constant, mean: 10 мин 50 с}, service: {law: constant, mean: 32 мин 30 с}"
    assert results(spec(25, queue, 20_000))["simulated"]["refusal"] == 0


@pytest.mark.parametrize(("target", "channels"), [("0,4", 2), ("0,1", 4), ("2 %", 6)])
def test_the_recommendation_follows_the_target(target, channels):
    """Erlang's formula for a load of 1,8 gives 0,64, 0,37, 0,18, 0,075, 0,026 and 0,008 for one to six channels."""
    assert results(spec(25, f"channels: 3, {FLOWS}, target: {target}", 20_000))["recommended_channels"] == channels


def test_a_short_run_is_warned_of():
    (warning,) = parsed(spec(26, f"channels: 2, {FLOWS}", 1000)).solve().warnings()
    assert "1,000 realizations are fewer than" in warning


def test_overtime_is_reported_and_the_throughput_stays_within_the_channels_capacity():
    """Eight requests of two hours each come hourly, the last as the shift ends, so the work lasts until hour 17."""
    queue = "channels: 1, places: 20, arrivals: {law: constant, mean: 1}, service: {law: constant, mean: 2}, shift: 8 ч"
    found = results(spec(27, queue, 80_000))["simulated"]
    assert (found["overtime"], found["absolute_throughput"]) == pytest.approx((9, 8 / 17))


def test_an_error_of_our_own_choice_is_one_that_the_run_reaches():
    solution = parsed(spec(26, "channels: 3, arrivals: {rate: 8}, service: {law: uniform, range: 15…27 мин}")).solve()
    assert solution.result.size.needs[0].wished
    assert solution.warnings() == []


def test_what_has_no_effect_is_reported_at_its_line():
    text = spec(25, f"channels: 1, {FLOWS}, dispatch: random") + "device: {circuit: voltage-divider}"
    assert [warning.split(": ")[0][-2:] + warning.split(":")[2] for warning in parsed(text).solve().warnings()] == [
        ":6 queue.dispatch",
        ":7 device.circuit",
    ]


def test_erlang_service_follows_pollaczek_and_khinchine():
    """A load of 0,75 and a squared variation of 1/3 give a wait of 0,75 · 0,25 / 0,25 · 2/3 hours."""
    found = results(
        spec(26, "channels: 1, arrivals: {rate: 3}, service: {law: erlang, order: 3, mean: 15 мин}", 200_000)
    )
    assert found["analytic"]["wait"] == pytest.approx(0.5)
    assert found["simulated"]["wait"] == pytest.approx(0.5, abs=0.04)
