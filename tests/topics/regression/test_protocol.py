"""Every figure of the protocol against the engine's, to its last printed digit."""

import numpy as np
import pytest
from support import example_text

from ..shared.observations.specs import (
    check_protocol,
    precise,
    triangle,
    variant,
)


def regression(task, result):
    def model(own):
        yield own.fit.intercept
        for pair in zip(own.fit.slopes, own.t_values, strict=True):
            yield from pair
        yield from (own.fit.sd, own.fit.r_squared)

    final = result.final
    yield from (*triangle(result.correlations), *model(result.full))
    for step in result.steps[:-1]:
        yield from (task.term_label(step.terms[step.weakest]), step.t_values[step.weakest])
    yield from model(final)
    if final.terms:
        yield from (final.fisher, final.fisher_critical, "Модель значима" if final.significant else "Модель незначима")
    for row in zip(task.response.values[:7], result.fitted, result.residuals, strict=False):
        yield from row


RANDOM = np.random.default_rng(1)
a, b, noise = RANDOM.normal(size=(3, 250)).round(2)
SPECS = {
    "nearly collinear": precise(1, {"a": a[:20], "b": a[:20] + b[:20] / 500, "y": a[:20] + noise[:20]}, response="y"),
    "nothing significant": precise(1, {"a": range(3, 9), "y": [1, 3, 2, 2, 3, 1.1]}, response="y"),
    "fifth degree": precise(1, {"a": a[:30], "y": a[:30] ** 4 + noise[:30]}, response="y", degree=5, keep="a^3"),
    "all kept": precise(1, {"a": a[:9], "b": b[:9], "y": noise[:9]}, response="y", degree=2, keep="все"),
    "quadratic, from a file": precise(1, {"a": 1e4 + a, "b": b, "y": a * b + noise}, response="y", model="quadratic"),
    **{name: example_text(name) for name in ("01-voltage-regulator", "01-crystal-oscillator")},
    **{f"variant {k}": variant("1", k) for k in range(3)},
}


@pytest.mark.parametrize("name", SPECS)
def test_the_protocol_has_the_engines_figures(name):
    check_protocol(SPECS[name], regression)
