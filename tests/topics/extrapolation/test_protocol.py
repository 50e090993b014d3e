"""Every figure of the protocol against the engine's, to its last printed digit."""

import numpy as np
import pytest
from support import example_text

from reportgen import topics

from ..shared.observations.specs import check_protocol, precise, variant


def extrapolation(task, result):
    for found in result.specimens:
        for trend in found.trends:
            yield from (trend.variance, *[trend.miss] * (not task.drift.shape))
        yield topics.get("19").words["shapes"][found.chosen.shape.name]
        yield from (found.interval.value, found.interval.low, found.interval.high)
        for time in (found.time_to_limit, found.safe_time) * task.drift.limited:
            yield "не достигается" if time is None else time


noise = np.random.default_rng(1).normal(size=(3, 250)).round(2)[2]
times = 100.0 * np.arange(9)
SPECS = {
    "three points": precise(19, {"t": times[:3], "y": [1, 1.3, 2.1]}, time=900, limit=5),
    "negative, two limits": precise(19, {"t": times, "y": noise[:9] - times / 50}, time=1500, limit="-25…5"),
    "limit never met": precise(19, {"t": times, "y": 50 + noise[:9] + times / 9}, time=900, limit=1, model="power"),
    "turning": precise(19, {"t": times, "y": 90 - (times / 100 - 9) ** 2 + noise[:9]}, time=1500, limit=99),
    "early vertex": precise(19, {"t": times, "y": (times / 100 - 3) ** 2 + noise[:9]}, time=1500, limit=99),
    "an end near zero": precise(
        19, {"t": times[:4], "y": np.array([0.1, -0.1, -0.1, 0.1]) + 2.1302}, time=900, model="linear"
    ),
    "no limit": precise(19, {"t": times + 50, "y": np.exp(times / 300 + noise[:9] / 50)}, time=1500),
    **{name: example_text(name) for name in ("19-transistor", "19-capacitors")},
    **{f"variant {k}": variant("19", k) for k in range(3)},
}


@pytest.mark.parametrize("name", SPECS)
def test_the_protocol_has_the_engines_figures(name):
    check_protocol(SPECS[name], extrapolation)
