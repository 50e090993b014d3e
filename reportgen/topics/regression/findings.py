"""What the note concludes: how good the model is, and which factors act on the response."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.regression.model import Model, Term
from engine.regression.solution import Reduction, Regression
from engine.shared.observations import columns, critical
from engine.shared.observations.columns import REDUNDANT
from reportgen.topics.regression.task import RegressionTask
from reportgen.topics.shared.findings import ranked

Fitness = Literal["good", "unconfirmed", "rough", "poor"]
_PLAIN = 0.999  # the confidence at which uneven scatter is reported


@dataclass(frozen=True)
class Pair:
    """Two factors and their correlation. The effects of `inseparable` ones are hard to tell apart."""

    factors: tuple[int, int]
    correlation: float
    significant: bool
    inseparable: bool


@dataclass(frozen=True)
class Residuals:
    """Of the model that was asked for: so many are `within` two deviations, and the `largest` is in deviations."""

    within: int
    largest: float
    largest_row: int


@dataclass(frozen=True)
class Realism:
    """`spread` is three deviations of the response in percent of its mean, and None if it comes near zero.

    The residuals are `rounding` if the readings' last digit explains them.
    """

    spread: float | None
    accuracy: Literal["precise", "usual", "wide"] | None
    step: float
    rounding: bool


@dataclass(frozen=True)
class Influence:
    """`ranking` has the sound model's terms with their β, the strongest first. Chance may have ordered `tied` leaders.

    The `leader` is the first significant term, and `insignificant` terms stay only because they are kept.

    `effect` is how far one deviation of the leader, a `step`, moves the response. A dropped factor is `masked` if it follows a
    kept one so closely that the effect may be its own, and `idle` otherwise. `inflation` is the largest variance
    inflation factor, and the terms are `tangled` if it is high.
    """

    ranking: tuple[tuple[Term, float], ...]
    leader: Term | None
    tied: Term | None
    insignificant: tuple[Term, ...]
    step: float
    effect: float
    raises: bool
    dropped: tuple[int, ...]
    masked: tuple[int, ...]
    idle: tuple[int, ...]
    inflation: float
    tangled: bool


@dataclass(frozen=True)
class Findings:
    """`related` factors correlate with the response, and the `closest` two with each other more than any others.

    With few degrees of freedom there is only a `weak_screening` for blunders.
    From `fitness` on, they are about the sound model. It hangs on a `remote_row`, whose factors lie far from the
    others', and its scatter is `uneven` if the size of the residuals follows the fitted value.
    """

    enough_runs: bool
    related: tuple[int, ...]
    closest: Pair | None
    residuals: Residuals
    weak_screening: bool
    fitness: Fitness
    remote_row: int | None
    uneven: bool
    influence: Influence
    realism: Realism


def of(task: RegressionTask, result: Regression) -> Findings:
    misses, sound = np.abs(result.residuals) / result.final.fit.sd, result.sound
    return Findings(
        task.table.count >= 5 * (len(result.full.terms) + 1),
        tuple(i for i, r in enumerate(result.correlations[0, 1:]) if abs(r) > result.r_critical),
        _closest(result),
        Residuals(int((misses <= 2).sum()), float(misses.max()), int(misses.argmax())),
        sound.full.fit.freedom < 6,
        _fitness(sound.final),
        _remote_row(result),
        _uneven(sound),
        _influence(sound),
        _realism(sound),
    )


def _closest(result: Regression) -> Pair | None:
    between = result.correlations[1:, 1:].tolist()
    if not (pairs := [(abs(r), i, k) for i, row in enumerate(between) for k, r in enumerate(row[:i])]):
        return None
    size, i, k = max(pairs)
    return Pair((k, i), between[i][k], size > result.r_critical, size >= REDUNDANT)


def _fitness(model: Model) -> Fitness:
    if not model.significant or model.fit.r_squared < 0.5:
        return "poor"
    return "rough" if model.fit.r_squared < 0.9 else "unconfirmed" if model.fit.freedom < 4 else "good"


def _remote_row(result: Regression) -> int | None:
    experiment, model = result.sound.experiment, result.sound.final
    leverage = model.fit.leverage(experiment.design(model.terms))
    rows = np.delete(np.arange(len(result.fitted)), result.diagnosis.screening.rows)
    return int(rows[leverage.argmax()]) if leverage.max() > max(0.85, 2.5 * leverage.mean()) else None


def _uneven(sound: Reduction) -> bool:
    sizes = np.abs(sound.residuals)
    if sound.final.exact or columns.is_constant(sound.fitted) or np.ptp(sizes) < 1e-6 * sizes.max():
        return False
    r = columns.correlations(np.column_stack([sizes, sound.fitted]))[0, 1]
    return bool(abs(r) > critical.correlation(len(sizes), _PLAIN))


def _influence(sound: Reduction) -> Influence:
    final, experiment = sound.final, sound.experiment
    between, order = np.abs(columns.correlations(experiment.factors)), ranked([abs(beta) for beta in final.betas])
    leaders = [k for k in order if final.significant_terms[k]][:2]
    dropped = tuple(i for i in range(len(between)) if i not in final.factors)
    masked = tuple(i for i in dropped if (between[i, final.factors] >= REDUNDANT).any())
    sds, inflation = experiment.design(final.terms).std(axis=0, ddof=1), max(final.inflation, default=1.0)
    contrast = np.zeros(len(order))
    for k, sign in zip(leaders, (1, -1), strict=False):
        contrast[k] = sign * np.sign(final.betas[k]) * sds[k]
    tied = len(leaders) == 2 and contrast @ final.fit.slopes <= final.error_of(contrast)
    step, slope = (float(sds[leaders[0]]), float(final.fit.slopes[leaders[0]])) if leaders else (0.0, 0.0)
    return Influence(
        ranking=tuple((final.terms[k], final.betas[k]) for k in order),
        leader=final.terms[leaders[0]] if leaders else None,
        tied=final.terms[leaders[1]] if tied else None,
        insignificant=tuple(final.terms[k] for k in order if not final.significant_terms[k]),
        step=step,
        effect=abs(slope) * step,
        raises=slope > 0,
        dropped=dropped,
        masked=masked,
        idle=tuple(i for i in dropped if i not in masked),
        inflation=inflation,
        tangled=inflation > 10,
    )


def _realism(sound: Reduction) -> Realism:
    """The bounds are those of the usual tolerances of parts, 1 to 20 %."""
    response = sound.experiment.response
    step, reach, mean = columns.step(response), 3 * float(response.std(ddof=1)), abs(float(response.mean()))
    rounding = sound.final.exact or sound.final.fit.sd < step / 2
    if reach >= mean:
        return Realism(None, None, step, rounding)
    spread = 100 * reach / mean
    return Realism(spread, "precise" if spread < 1 else "usual" if spread <= 20 else "wide", step, rounding)
