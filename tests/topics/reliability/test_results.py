"""The numbers of results.json."""

import pytest
from support import (
    example_solution,
    results,
)

from .specs import spec

EXPECTED = {
    "08-amplifier-stage": (95419.8473, 0.948949211, 4894.39832),
    "09-four-laws": (21060.3491, 0.708869124, 2632.25931),
    "12-series-capacitors": (68666.6667, 0.89208423, 4399.74384),
    "13-parallel-resistors": (68666.6667, 0.89208423, 4399.74384),
    "14-diode-quad": (52766.6667, 0.925011329, 7883.39829),
    "15-cold-standby": (24868.5199, 0.832177709, 4213.24991),
    "16-warm-standby": (19617.2249, 0.765508192, 3683.8995),
    "17-hot-standby": (16212.8194, 0.676293169, 3144.93562),
    "18-combined": (14289.1209, 0.879448966, 4462.5425),
}


@pytest.mark.parametrize("name", EXPECTED)
def test_the_examples_give_the_known_indicators(name):
    found = example_solution(name).json()["results"]
    for key, expected in zip(("mean_life", "probability", "gamma_life"), EXPECTED[name], strict=True):
        assert found["analytic"][key] == pytest.approx(expected, rel=1e-6)
        assert (
            abs(found["simulated"][key] - expected)
            < found["simulated"][f"{key}_high"] - found["simulated"][f"{key}_low"]
        )


def test_the_error_may_be_that_of_the_mean_life_or_of_the_probability():
    for error, least in (("300 ч", (1.96 * 50_000 / 300) ** 2), ("0,002", 1.96**2 * 0.8187 * 0.1813 / 0.002**2)):
        assert results(spec(8) + f"simulation: {{error: '{error}'}}\n")["required_realizations"] == pytest.approx(
            least, rel=0.03
        )


@pytest.mark.parametrize(
    ("topic", "elements", "rest", "probability", "life", "is_met"),
    [
        (14, "A1-A5: {rate: 2e-5}", "nodes: [{logic: 'bridge(A1-A5)'}]\ntime: 20000", 0.762234, 40833.3, None),
        (
            13,
            "A1-A3: {rate: 2e-5}, DD1: {rate: 1e-7}",
            "nodes: [{logic: 'vote(2, A1, A2, A3)'}, {element: DD1}]\ntime: 5000\nrequired: 0,97",
            *(0.974069, 41535.1, True),
        ),
        (
            17,
            "A1: {rate: 3e-5}, A2: {rate: 4e-5}",
            "nodes: [{element: 'series(A1, A2)', spares: 2}]\ntime: 5000",
            *(0.974246, 26190.5, None),
        ),
        (
            15,
            "A1: {rate: 5e-5}",
            "nodes: [{element: A1, spares: 2, switch: 0.9}]\ntime: 20000\nrequired: 60000 ч",
            *(0.847962, 54200, False),
        ),
    ],
)
def test_bridges_votes_chains_and_switches_give_the_known_indicators(topic, elements, rest, probability, life, is_met):
    found = results(f"topic: {topic}\nelements: {{{elements}}}\n{rest}\n", 100_000)
    assert found["analytic"]["probability"] == pytest.approx(probability, abs=1e-6)
    assert found["analytic"]["mean_life"] == pytest.approx(life, abs=0.1)
    assert found["simulated"]["probability"] == pytest.approx(probability, abs=0.005)
    assert found["simulated"]["mean_life"] == pytest.approx(life, rel=0.01)
    assert found.get("meets_requirement") is is_met
