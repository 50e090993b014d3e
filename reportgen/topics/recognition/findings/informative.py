"""Topic 20: how well the features part the classes, what the chosen set gains, and what to do next."""

import math
from dataclasses import dataclass
from typing import Literal

from engine.recognition.model import Errors
from engine.recognition.solution.informative import Feature, FeatureSet, Informativeness
from reportgen.topics.recognition.findings.sample import Sample, of_sample
from reportgen.topics.recognition.task import ClassTask

Overlap = Literal["slight", "partial", "strong"]
Benefit = Literal["clear", "unproven", "none"]


@dataclass(frozen=True)
class Reduction:
    """What measuring only the recommended features does to the number of errors."""

    errors: Literal["same", "fewer", "more"]
    significant: bool


@dataclass(frozen=True)
class Findings:
    """`weak` features are insignificant, `twins` repeat better ones, and a `close_second` may yet prove the best.

    A stray reading alone makes a `hidden` feature insignificant, and a `propped` one significant.
    `benefit` is over measuring nothing: that of the `recommended` set or, where there is none, of all features.
    It is "clear" by the sign test.
    The next step is to "enlarge" the sample to the size `needed` to settle the first weak feature, to "build" a rule,
    or to "search" for other features.
    """

    sample: Sample
    small_class: bool
    weak: tuple[int, ...]
    twins: tuple[int, ...]
    hidden: tuple[int, ...]
    propped: tuple[int, ...]
    close_second: int | None
    overlaps: dict[int, Overlap]
    recommended: FeatureSet | None
    benefit: Benefit
    best_suffices: bool
    reduction: Reduction | None
    next_step: Literal["enlarge", "build", "search"]
    needed: int


def of(task: ClassTask, result: Informativeness) -> Findings:
    count, blind, whole = task.table.count, task.training.blind, result.sets[-1]
    weak = [feature for feature in result.ranking if not feature.significant]
    own = next((found for found in result.sets if found.features == result.recommended), None)
    errors, confidence = (own or whole).errors, result.confidence
    benefit: Benefit = (
        "clear" if errors.beats(blind, confidence) else "unproven" if errors.wrong < blind.wrong else "none"
    )
    r = weak[0].correlation if weak else 0.0
    needed = math.ceil(result.t_critical**2 * (1 / r**2 - 1) + 2) if r else 0
    enlarge = not own and count < needed <= 5 * count
    return Findings(
        sample=of_sample(task.training),
        small_class=min(task.training.sizes) < 10,
        weak=tuple(feature.index for feature in weak),
        twins=tuple(feature.index for feature in result.ranking if feature.significant and not feature.recommended),
        hidden=_reversed_by_a_stray(result, significant=False),
        propped=_reversed_by_a_stray(result, significant=True),
        close_second=_close_second(*result.ranking[:2]),
        overlaps={feature.index: _overlap(feature.separation) for feature in result.ranking},
        recommended=own,
        benefit=benefit,
        best_suffices=result.sets[0].errors.wrong <= errors.wrong,
        reduction=_reduction(whole.errors, errors, confidence) if own and own is not whole else None,
        next_step="build" if benefit == "clear" or (own and benefit != "none") else "enlarge" if enlarge else "search",
        needed=needed,
    )


def _reversed_by_a_stray(result: Informativeness, significant: bool) -> tuple[int, ...]:
    others = {stray.feature for stray in result.strays if stray.significant != significant}
    return tuple(f.index for f in result.ranking if f.index in others and f.significant == significant and not f.window)


def _close_second(best: Feature, second: Feature | None = None) -> int | None:
    if second and second.significant and abs(best.correlation) < 1.15 * abs(second.correlation):
        return second.index
    return None


def _overlap(separation: float) -> Overlap:
    return "slight" if separation > 3 else "strong" if separation < 1 else "partial"


def _reduction(before: Errors, after: Errors, confidence: float) -> Reduction:
    significant = before.beats(after, confidence) or after.beats(before, confidence)
    gain = before.wrong - after.wrong
    return Reduction("same" if not gain else "fewer" if gain > 0 else "more", significant)
