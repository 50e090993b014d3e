"""What the note concludes: how good the model is, and which factors act on the response."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.regression.model import Model, Term
from engine.regression.solution import MOST_QUADRATIC_FACTORS, Regression
from engine.shared.observations.columns import REDUNDANT
from reportgen.topics.regression.task import RegressionTask

Fitness = Literal["good", "unconfirmed", "rough", "poor"]
Nonlinearity = Literal["justified", "missed", "doubtful", "absent", "many_factors", "few_runs"]
Blunders = Literal["undetectable", "none", "chance", "suspected"]
_BEYOND_THREE_SD = 0.0027  # the share of normal values


@dataclass(frozen=True)
class Pair:
    """Two factors and their correlation. The effects of `inseparable` ones are hard to tell apart."""

    factors: tuple[int, int]
    correlation: float
    significant: bool
    inseparable: bool


@dataclass(frozen=True)
class Residuals:
    """So many are `within` two deviations, and so many `outliers` beyond three. The `largest` is in deviations."""

    within: int
    outliers: int
    largest: float
    largest_row: int
    blunders: Blunders


@dataclass(frozen=True)
class Influence:
    """`ranking` has the final terms with their β, the strongest first, and the first two may be `tied`.

    `effect` is how far one deviation of the first moves the response. A dropped factor is `masked` if it follows a
    kept one so closely that the effect may be its own, and `idle` otherwise. `inflation` is the largest variance
    inflation factor, and the terms are `tangled` if it is high.
    """

    ranking: tuple[tuple[Term, float], ...]
    tied: bool
    effect: float
    raises: bool
    dropped: tuple[int, ...]
    masked: tuple[int, ...]
    idle: tuple[int, ...]
    inflation: float
    tangled: bool


@dataclass(frozen=True)
class Findings:
    """`related` factors correlate with the response, and the `closest` two with each other more than any others."""

    enough_runs: bool
    related: tuple[int, ...]
    closest: Pair | None
    residuals: Residuals
    fitness: Fitness
    nonlinearity: Nonlinearity
    influence: Influence


def of(task: RegressionTask, result: Regression) -> Findings:
    return Findings(
        task.table.count >= 5 * (len(result.full.terms) + 1),
        tuple(i for i, r in enumerate(result.correlations[0, 1:]) if abs(r) > result.r_critical),
        _closest(result),
        _residuals(result),
        _fitness(result.final),
        _nonlinearity(task, result),
        _influence(task, result),
    )


def _closest(result: Regression) -> Pair | None:
    between = result.correlations[1:, 1:].tolist()
    if not (pairs := [(abs(r), i, k) for i, row in enumerate(between) for k, r in enumerate(row[:i])]):
        return None
    size, i, k = max(pairs)
    return Pair((k, i), between[i][k], size > result.r_critical, size >= REDUNDANT)


def _residuals(result: Regression) -> Residuals:
    misses = np.abs(result.residuals) / result.final.fit.sd
    outliers, largest, expected = int((misses > 3).sum()), float(misses.max()), _BEYOND_THREE_SD * len(misses)
    by_chance = len(misses) > 100 and outliers <= expected + 2 * expected**0.5 and largest < 5
    blunders: Blunders = "none" if not outliers else "chance" if by_chance else "suspected"
    if result.final.fit.freedom <= 9:  # no residual exceeds the root of this, in deviations
        blunders = "undetectable"
    return Residuals(int((misses <= 2).sum()), outliers, largest, int(misses.argmax()), blunders)


def _fitness(model: Model) -> Fitness:
    if not model.significant or model.fit.r_squared < 0.5:
        return "poor"
    return "rough" if model.fit.r_squared < 0.9 else "unconfirmed" if model.fit.freedom < 4 else "good"


def _nonlinearity(task: RegressionTask, result: Regression) -> Nonlinearity:
    if not result.curvature:
        return "many_factors" if len(task.factors) > MOST_QUADRATIC_FACTORS else "few_runs"
    if result.curvature.fisher > result.curvature.critical:
        return "justified" if task.experiment.quadratic else "missed"
    return "absent" if result.final.linear else "doubtful"


def _influence(task: RegressionTask, result: Regression) -> Influence:
    final, between = result.final, np.abs(result.correlations[1:, 1:])
    ranking = sorted(zip(final.terms, final.betas, strict=True), key=lambda pair: -abs(pair[1]))
    dropped = tuple(i for i in range(len(between)) if i not in final.factors)
    masked = tuple(i for i in dropped if (between[i, final.factors] >= REDUNDANT).any())
    strongest, inflation = ranking[0][1] if ranking else 0.0, max(final.inflation, default=1.0)
    return Influence(
        ranking=tuple(ranking),
        tied=len(ranking) > 1 and abs(strongest) < 1.1 * abs(ranking[1][1]),
        effect=abs(strongest) * task.response.sd,
        raises=strongest > 0,
        dropped=dropped,
        masked=masked,
        idle=tuple(i for i in dropped if i not in masked),
        inflation=inflation,
        tangled=inflation > 10,
    )
