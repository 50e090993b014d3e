"""Topic 21: individual forecasting by two decision rules."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from engine.arrays import Floats
from engine.estimates import Proportion, proportion
from engine.recognition.calculation import discriminant, threshold_logic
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
    """How one rule does. `held_out`, `correct`, `cautious` and `strict` are by leave-one-out.

    `strict_margin` is the least score, in whole hundredths, that no failed specimen exceeds.
    """

    scores: Floats
    held_out_scores: Floats
    training: Errors
    held_out: Errors
    correct: Proportion
    cautious: Errors
    strict_margin: float
    strict: Errors
    new_scores: Floats

    @property
    def predictions(self) -> list[int]:
        return decisions(self.new_scores)


@dataclass(frozen=True)
class Recognition:
    """`without` holds the chosen method's leave-one-out errors without each feature; it is empty if there is one."""

    discriminant: Discriminant
    logic: ThresholdLogic
    trials: dict[str, Trial]
    without: tuple[Errors, ...]


def solve_recognition(training: Training, specimens: Floats, method: str, confidence: float) -> Recognition:
    training.check()
    linear, logic = discriminant.train(training), threshold_logic.train(training)

    def trial(rule: Discriminant | ThresholdLogic, held_out: Floats) -> Trial:
        scores, errors = rule.scores(training.features), count_errors(training, held_out)
        strict_margin = math.ceil(100 * float(held_out[training.failed].max())) / 100
        return Trial(
            scores=scores,
            held_out_scores=held_out,
            training=count_errors(training, scores),
            held_out=errors,
            correct=proportion(errors.count - errors.wrong, errors.count, confidence),
            cautious=count_errors(training, held_out, math.log(CAUTION)),
            strict_margin=strict_margin,
            strict=count_errors(training, held_out, strict_margin),
            new_scores=rule.scores(specimens),
        )

    rules: tuple[Discriminant | ThresholdLogic, ...] = (linear, logic)
    trials = {name: trial(rule, _HELD_OUT[name](training)) for name, rule in zip(METHODS, rules, strict=True)}
    features = range(len(training.names))
    rests = [[k for k in features if k != i] for i in features]
    without = tuple(count_errors(training, _HELD_OUT[method](training.only(rest))) for rest in rests if rest)
    return Recognition(linear, logic, trials, without)
