"""Every figure of the protocol against the engine's, to its last printed digit."""

import numpy as np
import pytest
from support import example_text, parsed

from ..shared.observations.specs import (
    check_protocol,
    precise,
    triangle,
    variant,
)


def informative(task, result):
    matrix = np.eye(len(task.features) + 1)
    matrix[1:, 1:] = result.correlations
    matrix[1:, 0] = [feature.correlation for feature in sorted(result.ranking, key=lambda own: own.index)]
    for feature, deviation in zip(result.plain, result.deviations, strict=True):
        yield from (feature.correlation, deviation)
    yield from (*triangle(matrix), result.t_critical)
    for feature in result.ranking:
        yield from (task.features[feature.index].label, feature.correlation, feature.t_value, feature.separation)
        yield "информативен" if feature.recommended else "избыточен" if feature.significant else "незначим"


def recognition(task, result):
    linear, logic, trials = result.discriminant, result.logic, result.trials.values()
    yield from (linear.intercept, logic.bar)
    for *figures, above in zip(linear.weights, logic.thresholds, logic.weights, logic.above, strict=True):
        yield from (*figures, "выше" if above else "ниже")
    for errors in (*(trial.training for trial in trials), *(trial.held_out for trial in trials)):
        yield from (errors.correct, errors.producer_risk, errors.consumer_risk)
    for j in range(len(task.new)):
        for trial in trials:
            yield from (trial.new_scores[j], str(trial.predictions[j]))


RANDOM = np.random.default_rng(1)
a, b, noise = RANDOM.normal(size=(3, 250)).round(2)
classes = 1 + (RANDOM.permutation(250) < 60)
scales = {"f": 1e7 + 10 * a + 8 * classes, "C": 1e-12 * (50 + b - classes), "flag": 1.0 * (noise > 0), "K": classes}
SPECS = {
    "ranking at far scales": precise(20, scales, response="K"),
    "a window": precise(20, {"a": a * classes**3, "b": b + classes, "K": classes}, response="K"),
    "rules at far scales": precise(21, scales, response="K", specimens={"f": [1e7], "C": [5e-11], "flag": [1]}),
    **{name: example_text(name) for name in ("20-op-amps", "21-transistors")},
    **{f"variant {key}/{k}": variant(key, k) for key in ["20", "21"] for k in range(3)},
}


@pytest.mark.parametrize("name", SPECS)
def test_the_protocol_has_the_engines_figures(name):
    check_protocol(SPECS[name], informative if parsed(SPECS[name]).topic.key == "20" else recognition)
