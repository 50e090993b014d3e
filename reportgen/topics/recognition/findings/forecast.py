"""Topic 21: what the rule is worth, what it says of the new specimens, and how to improve it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.recognition.model import Errors
from engine.recognition.solution.forecast import CAUTION, Recognition, Trial
from reportgen.topics.recognition.task import ClassTask


@dataclass(frozen=True)
class Screening:
    """The new specimens' numbers, from 1. The rules differ on the `disputed` ones, and the `close` ones have low odds."""

    reliable: tuple[int, ...]
    failing: tuple[int, ...]
    disputed: tuple[int, ...]
    close: tuple[int, ...]


@dataclass(frozen=True)
class Weight:
    """A feature's weight in the main rule, per standard deviation or per signal."""

    feature: int
    value: float
    in_failed: Literal["same", "higher", "lower"]


@dataclass(frozen=True)
class Threshold:
    """A raised threshold: at cautious odds or, where those do not help, a `strict` one above every failed specimen."""

    value: float
    strict: bool
    errors: Errors
    misses_fewer: bool
    rejects_more: bool


@dataclass(frozen=True)
class Findings:
    """`benefit` is over measuring nothing. `better` is the rule with fewer errors, and chance may explain its lead.

    `weights` go from the largest down, and the first two may be `tied`. The rule does no worse without a `spare` feature.
    """

    enough_specimens: bool
    benefit: Literal["proven", "unproven", "none"]
    better: str | None
    lead_significant: bool
    screening: Screening
    weights: tuple[Weight, ...]
    tied: bool
    threshold: Threshold
    spare: int | None


def of(task: ClassTask, result: Recognition) -> Findings:
    trial, blind, ranked = result.trials[task.method], task.training.blind, weights(task, result)
    second, other = next(pair for pair in result.trials.items() if pair[0] != task.method)
    wrong, other_wrong = trial.held_out.wrong, other.held_out.wrong
    return Findings(
        enough_specimens=min(task.training.sizes) >= 3 * len(task.features),
        benefit="proven" if trial.correct.low > blind.correct else "unproven" if wrong < blind.wrong else "none",
        better=None if wrong == other_wrong else second if wrong > other_wrong else task.method,
        lead_significant=(wrong - other_wrong) ** 2 > 4 * (wrong + other_wrong),
        screening=_screening(trial, other),
        weights=ranked,
        tied=len(ranked) > 1 and ranked[0].value <= 1.1 * ranked[1].value,
        threshold=_threshold(trial),
        spare=_spare(trial.held_out, result.without, ranked) if result.without else None,
    )


def _screening(trial: Trial, other: Trial) -> Screening:
    own, others = np.array(trial.predictions), np.array(other.predictions)
    groups = (own == 1, own == 2, own != others, np.abs(trial.new_scores) < math.log(CAUTION))
    return Screening(*(tuple((np.flatnonzero(group) + 1).tolist()) for group in groups))


def weights(task: ClassTask, result: Recognition) -> tuple[Weight, ...]:
    (first, second), sds = task.training.means, task.training.pooled_sd
    values = np.abs(result.discriminant.weights) * sds if task.method == "discriminant" else result.logic.weights
    found = (
        Weight(i, float(values[i]), "same" if abs(gap) < 0.2 else "higher" if gap > 0 else "lower")
        for i, gap in enumerate((second - first) / sds)
    )
    return tuple(sorted(found, key=lambda weight: -weight.value))


def _threshold(trial: Trial) -> Threshold:
    before = trial.held_out
    strict = 0 < before.missed == trial.cautious.missed and 2 * trial.strict.rejected <= before.reliable
    value, after = (trial.strict_margin, trial.strict) if strict else (math.log(CAUTION), trial.cautious)
    return Threshold(value, strict, after, after.missed < before.missed, after.rejected > before.rejected)


def _spare(errors: Errors, without: Sequence[Errors], ranked: Sequence[Weight]) -> int | None:
    """Of equals, the lightest."""
    features = (weight.feature for weight in reversed(ranked))
    harmless = (i for i in features if without[i].missed <= errors.missed and without[i].wrong <= errors.wrong)
    return min(harmless, key=lambda i: without[i].wrong, default=None)
