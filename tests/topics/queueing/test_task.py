"""Reading the keys of topics 25–27."""

import pytest
from support import example_solution, problems, results

from .specs import FLOWS, spec


def test_the_guides_observations_give_an_exponential_flow():
    arrivals = example_solution("25-loss-system").json()["results"]["arrivals"]
    assert arrivals["law"] == "exponential"
    assert [round(arrivals[end] * 3600) for end in ("mean_low", "mean_high")] == [394, 906]


def test_the_error_of_topic_26_is_a_time():
    text = spec(26, f"channels: 3, {FLOWS}") + "simulation: {error: 30 с}"
    found = results(text)["simulated"]
    assert found["wait_high"] - found["wait"] <= 30 / 3600


@pytest.mark.parametrize(
    ("topic", "queue", "line", "message"),
    [
        (
            26,
            f"channels: 1, {FLOWS}",
            3,
            "the load per channel is 1.8, so the queue grows without end; it needs at least 2",
        ),
        (26, "channels: 2, arrivals: {rate: 6 1/ч}, service: {mean: 20 мин}", 3, "it needs at least 3 channels"),
        (25, f"channels: 2, places: 1, {FLOWS}", 4, "topic 25 has no queue"),
        (26, f"channels: 2, patience: {{mean: 1}}, {FLOWS}", 4, "topic 26 lets every request wait without limit"),
        (27, f"channels: 2, {FLOWS}", 2, "a mixed system needs a limit on its queue"),
        (27, f"channels: 2, places: 0, {FLOWS}", 4, "with no places there is no queue"),
        (27, f"channels: 2, patience: 20 мин, {FLOWS}", 4, '"20 мин" does not say by what law'),
        (25, "channels: 2, arrivals: {mean: 1, order: 2}, service: {mean: 1}", 4, "only it takes order"),
        (25, "channels: 2, arrivals: {mean: 1}, service: {law: erlang, mean: 1}", 5, "takes order and mean"),
        (25, f"channels: 1001, {FLOWS}", 3, "must be a whole number from 1 to 1,000"),
        (25, f"channels: 2, {FLOWS}, shift: 8 мин", 6, "this time is 0.8 mean gaps between requests"),
        (25, f"channels: 2, {FLOWS}, dispatch: first", 6, '"first" is not known here'),
        (25, "channels: 2, arrivals: {mean: 1, sd: 1}, service: {mean: 1}", 4, "mean and sd alone do not fix the law"),
        (25, "channels: 2, arrivals: {mean: 1, observed: 9}, service: {mean: 1}", 4, "given by mean and sd"),
        (25, "channels: 2, arrivals: {mean: 1}, service: {law: normal, observed: 9}", 5, "either named or inferred"),
        (25, "channels: 2, arrivals: {mean: 1 с}, service: {mean: 15}", 5, "this time is 5.4e+04 mean gaps"),
        (25, "channels: 2, arrivals: {mean: 1}, service: {law: lognormal, mu: 0, sigma: 4}", 5, "no run would settle"),
        (25, "channels: 2, arrivals: {rate: 2e-8}, service: {mean: 9e4}", 4, "5e+07 hours, above the limit of 100,000"),
    ],
)
def test_a_fault_is_named_at_its_line(topic, queue, line, message):
    (problem,) = problems(spec(topic, queue))
    assert (problem.line, message in problem.message) == (line, True), problem


def test_all_faults_are_reported_at_once():
    found = problems(spec(27, "channels: 0, arrivals: {rate: много}, service: {mean: -1}"))
    assert [problem.line for problem in found] == [2, 3, 4, 5]
