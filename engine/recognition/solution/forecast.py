"""Topic 21: individual forecasting by two decision rules."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Floats
from engine.errors import UnsolvableError
from engine.estimates import Proportion, proportion
from engine.recognition.calculation import assumptions, discriminant, threshold_logic
from engine.recognition.calculation.assumptions import Stray, Window
from engine.recognition.calculation.discriminant import Discriminant
from engine.recognition.calculation.threshold_logic import ThresholdLogic
from engine.recognition.model import Errors, Training, count_errors, decisions

CAUTION = 5
"""The odds of class 1 that a cautious rule demands."""
_HELD_OUT: dict[str, Callable[[Training], Floats]] = {
    "discriminant": discriminant.held_out_scores,
    "threshold_logic": threshold_logic.held_out_scores,
}
METHODS = tuple(_HELD_OUT)


@dataclass(frozen=True)
class Trial:
    """How one rule does. `held_out`, `correct` and `cautious` are by leave-one-out."""

    scores: Floats
    held_out_scores: Floats
    training: Errors
    held_out: Errors
    correct: Proportion
    cautious: Errors
    new_scores: Floats

    @property
    def predictions(self) -> list[int]:
        return decisions(self.new_scores)


@dataclass(frozen=True)
class Windowed:
    """The discriminant with each window's feature replaced by its deviation."""

    rule: Discriminant
    rows: Floats
    trial: Trial


@dataclass(frozen=True)
class Recognition:
    """`without` holds the chosen method's leave-one-out errors without each feature; it is empty if there is one."""

    discriminant: Discriminant
    logic: ThresholdLogic
    trials: dict[str, Trial]
    without: tuple[Errors, ...]
    windows: tuple[Window, ...]
    windowed: Windowed | None
    strays: tuple[Stray, ...]
    unusual: tuple[int, ...]
    confidence: float


def solve_recognition(training: Training, specimens: Floats, method: str, confidence: float) -> Recognition:
    training.check()
    linear, logic = discriminant.train(training), threshold_logic.train(training)
    rules: tuple[Discriminant | ThresholdLogic, ...] = (linear, logic)
    trials = {
        name: _trial(training, specimens, rule, name, confidence) for name, rule in zip(METHODS, rules, strict=True)
    }
    features = range(len(training.names))
    rests = [[k for k in features if k != i] for i in features]
    windows = assumptions.windows(training, confidence)
    return Recognition(
        discriminant=linear,
        logic=logic,
        trials=trials,
        without=tuple(count_errors(training, _HELD_OUT[method](training.only(rest))) for rest in rests if rest),
        windows=windows,
        windowed=_windowed(training, specimens, windows, confidence) if windows else None,
        strays=assumptions.strays(training, confidence),
        unusual=assumptions.unusual(training, specimens),
        confidence=confidence,
    )


def with_equal_priors(training: Training, trial: Trial, confidence: float) -> Trial:
    """Both rules hold the priors as one term of the score, the logarithm of their ratio."""
    (reliable, failed), (rest_reliable, rest_failed, _, _) = training.sizes, training.without_each()
    odds = math.log(reliable / failed)
    held_out = trial.held_out_scores - np.log(rest_reliable / rest_failed)
    return _judged(training, trial.scores - odds, held_out, trial.new_scores - odds, confidence)


def _trial(
    training: Training, specimens: Floats, rule: Discriminant | ThresholdLogic, method: str, confidence: float
) -> Trial:
    held_out = _HELD_OUT[method](training)
    return _judged(training, rule.scores(training.features), held_out, rule.scores(specimens), confidence)


def _judged(training: Training, scores: Floats, held_out: Floats, new_scores: Floats, confidence: float) -> Trial:
    errors = count_errors(training, held_out)
    return Trial(
        scores=scores,
        held_out_scores=held_out,
        training=count_errors(training, scores),
        held_out=errors,
        correct=proportion(errors.count - errors.wrong, errors.count, confidence),
        cautious=count_errors(training, held_out, math.log(CAUTION)),
        new_scores=new_scores,
    )


def _windowed(training: Training, specimens: Floats, windows: tuple[Window, ...], confidence: float) -> Windowed | None:
    """None where the deviations have no scatter within the classes."""
    folded = replace(training, features=assumptions.folded(training.features, windows))
    try:
        folded.check()
        rule = discriminant.train(folded)
        trial = _trial(folded, assumptions.folded(specimens, windows), rule, "discriminant", confidence)
    except UnsolvableError:
        return None
    return Windowed(rule, folded.features, trial)
