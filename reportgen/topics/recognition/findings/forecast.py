"""Topic 21: what the rule is worth, what it says of the new specimens, and how to improve it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.recognition.model import Errors
from engine.recognition.solution.forecast import CAUTION, Recognition, Trial
from engine.shared.observations.critical import beyond_chance
from reportgen.topics.recognition.findings.sample import Sample, of_sample
from reportgen.topics.recognition.task import ClassTask
from reportgen.topics.shared.findings import ranked

Benefit = Literal["proven", "unproven", "none"]


@dataclass(frozen=True)
class Screening:
    """The new specimens' numbers, from 1. Only those that nothing casts doubt on are `reliable` or `failing`.

    The `unusual` ones lie outside the training set. Of the rest, the two rules differ on the `disputed` ones, and the
    `close` ones have low odds. All are `undecided` if the rule is of no use.
    """

    reliable: tuple[int, ...]
    failing: tuple[int, ...]
    undecided: tuple[int, ...]
    unusual: tuple[int, ...]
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
    """At cautious odds the rule also turns down so many failed specimens (`caught`) and reliable ones (`lost`).

    It is `advised` if, beyond chance, more of them are failed than those odds break even at.
    """

    errors: Errors
    caught: int
    lost: int
    advised: bool


@dataclass(frozen=True)
class Findings:
    """`benefit` is the main rule's, over measuring nothing. `better` is the rule with fewer errors.

    The rule on deviations is `refined` if it errs significantly less than the main one and is of use; `trust` and
    `screening` are then its own. `weights` go from the largest down, and the first two may be `tied`. The main rule
    does no worse without a `spare` feature. One that is useless or superseded gets no advice.
    The heaviest feature is never spare, though the rule may do as well without it: then it is `dispensable`.
    """

    sample: Sample
    enough_specimens: bool
    benefit: Benefit
    better: str | None
    lead_significant: bool
    other_useful: bool
    refined: bool
    trust: Benefit
    screening: Screening
    weights: tuple[Weight, ...]
    tied: bool
    threshold: Threshold | None
    spare: int | None
    dispensable: bool


def of(task: ClassTask, result: Recognition) -> Findings:
    trial, blind, order = result.trials[task.method], task.training.blind, weights(task, result)
    second, other = next(pair for pair in result.trials.items() if pair[0] != task.method)
    own, others, confidence = trial.held_out, other.held_out, result.confidence
    rival = result.windowed.trial if result.windowed else trial
    refined = rival.held_out.beats(own, confidence) and _benefit(rival, blind, confidence) != "none"
    benefit, trust = _benefit(trial, blind, confidence), _benefit(rival if refined else trial, blind, confidence)
    advisable = benefit != "none" and not refined
    return Findings(
        sample=of_sample(task.training),
        enough_specimens=min(task.training.sizes) >= 3 * len(task.features),
        benefit=benefit,
        better=None if own.wrong == others.wrong else second if own.wrong > others.wrong else task.method,
        lead_significant=own.beats(others, confidence) or others.beats(own, confidence),
        other_useful=_benefit(other, blind, confidence) != "none",
        refined=refined,
        trust=trust,
        screening=_screening(*((rival, rival) if refined else (trial, other)), result.unusual, trust != "none"),
        weights=order,
        tied=len(order) > 1 and order[0].value <= 1.1 * order[1].value,
        threshold=_threshold(trial, confidence) if advisable else None,
        spare=_spare(own, result, order) if result.without and advisable else None,
        dispensable=bool(result.without) and _no_worse(result.without[order[0].feature], own),
    )


def _benefit(trial: Trial, blind: Errors, confidence: float) -> Benefit:
    if trial.correct.low > blind.correct and trial.held_out.beats(blind, confidence):
        return "proven"
    return "unproven" if trial.held_out.wrong < blind.wrong else "none"


def _screening(trial: Trial, other: Trial, unusual: tuple[int, ...], useful: bool) -> Screening:
    own, numbers = np.array(trial.predictions), np.arange(1, len(trial.predictions) + 1)
    usual = ~np.isin(numbers, unusual) & useful
    disputed = usual & (own != np.array(other.predictions))
    close = usual & (np.abs(trial.new_scores) < math.log(CAUTION) - 1e-9)
    sure = usual & ~disputed & ~close
    groups = (sure & (own == 1), sure & (own == 2), ~sure, np.isin(numbers, unusual), disputed, close)
    return Screening(*(tuple(numbers[group].tolist()) for group in groups))


def weights(task: ClassTask, result: Recognition) -> tuple[Weight, ...]:
    (first, second), sds = task.training.means, task.training.pooled_sd
    values = np.abs(result.discriminant.weights) * sds if task.method == "discriminant" else result.logic.weights
    gaps = (second - first) / sds
    return tuple(
        Weight(i, float(values[i]), "same" if abs(gaps[i]) < 0.2 else "higher" if gaps[i] > 0 else "lower")
        for i in ranked(values.tolist())
    )


def _threshold(trial: Trial, confidence: float) -> Threshold:
    before, after = trial.held_out, trial.cautious
    caught, lost = before.missed - after.missed, after.rejected - before.rejected
    return Threshold(after, caught, lost, beyond_chance(caught, lost, confidence, 1 / (1 + CAUTION)))


def _no_worse(changed: Errors, errors: Errors) -> bool:
    return changed.missed <= errors.missed and changed.wrong <= errors.wrong


def _spare(errors: Errors, result: Recognition, order: Sequence[Weight]) -> int | None:
    """Of equals, the lightest. A stray reading may be all that makes a feature look useless."""
    without, spoilt = result.without, {stray.feature for stray in result.strays}
    features = (weight.feature for weight in reversed(order[1:]) if weight.feature not in spoilt)
    harmless = (i for i in features if _no_worse(without[i], errors))
    return min(harmless, key=lambda i: without[i].wrong, default=None)
