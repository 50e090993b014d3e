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
