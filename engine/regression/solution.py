"""Fits the full model and reduces it by Student's test."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.errors import UnsolvableError
from engine.regression.model import Experiment, Model, Term
from engine.shared.observations import columns, critical
from engine.shared.observations.least_squares import least_squares

MOST_QUADRATIC_FACTORS = 8
MOST_VALUES = 1_000_000  # rows times terms
_EXACT = 1e-7  # the residual's share of the response's deviation


@dataclass(frozen=True)
class Narrowing:
    """The response's deviation once the scatter of these factors is halved."""

    factors: tuple[int, ...]
    sd: float


@dataclass(frozen=True)
class Curvature:
    """Fisher's test of all second-order terms together."""

    sd: float
    fisher: float
    critical: float


@dataclass(frozen=True)
class Regression:
    """`correlations` has the response first. `steps` go from the full model to the final one."""

    correlations: Floats
    r_critical: float
    steps: tuple[Model, ...]
    fitted: Floats
    residuals: Floats
    narrowings: tuple[Narrowing, ...]
    curvature: Curvature | None

    @property
    def full(self) -> Model:
        return self.steps[0]

    @property
    def final(self) -> Model:
        return self.steps[-1]


def solve_regression(experiment: Experiment, confidence: float) -> Regression:
    terms = experiment.terms(experiment.quadratic)
    _check(experiment, terms)
    steps = [_model(experiment, terms, confidence)]
    while (last := steps[-1]).terms and not last.significant_terms[last.weakest]:
        steps.append(_model(experiment, last.terms[: last.weakest] + last.terms[last.weakest + 1 :], confidence))
    fitted = last.fit.predict(experiment.design(last.terms))
    return Regression(
        correlations=columns.correlations(np.column_stack([experiment.response, experiment.factors])),
        r_critical=critical.correlation(len(fitted), confidence),
        steps=tuple(steps),
        fitted=fitted,
        residuals=experiment.response - fitted,
        narrowings=_narrowings(experiment, last, experiment.response - fitted),
        curvature=_curvature(experiment, confidence),
    )


def expanded(experiment: Experiment, model: Model) -> dict[Term, float]:
    """The coefficients with the brackets opened: of the factors themselves and their products. () is the intercept."""
    centres = experiment.centres.tolist()
    found: dict[Term, float] = {(): model.fit.intercept}
    for term, slope in zip(model.terms, model.fit.slopes.tolist(), strict=True):
        parts: list[tuple[Term, float]] = [(term, slope)]
        if len(term) == 2:
            i, k = term
            parts += [((i,), -slope * centres[k]), ((k,), -slope * centres[i]), ((), slope * centres[i] * centres[k])]
        for key, value in parts:
            found[key] = found.get(key, 0.0) + value
    return dict(sorted(found.items(), key=lambda item: (len(item[0]), item[0])))


def _check(experiment: Experiment, terms: Sequence[Term]) -> None:
    count, width = experiment.factors.shape
    if experiment.quadratic and (width > MOST_QUADRATIC_FACTORS or count * len(terms) > MOST_VALUES):
        raise UnsolvableError("large-quadratic", ("model",), factors=MOST_QUADRATIC_FACTORS, values=MOST_VALUES)
    if count < len(terms) + 2:
        cause = "few-rows-quadratic" if experiment.quadratic else "few-rows"
        raise UnsolvableError(cause, ("data",), count=count, needed=len(terms) + 2, coefficients=len(terms) + 1)
    columns.require_independent(experiment.factors - experiment.factors.mean(axis=0), experiment.names)
    design = experiment.design(terms)
    if experiment.quadratic:
        names = [experiment.term_name(term) for term in terms]
        for name, column in zip(names, design.T, strict=True):
            if columns.is_constant(column):
                raise UnsolvableError("constant-term", ("model",), name=name)
        columns.require_independent(design - design.mean(axis=0), names, "collinear-terms")
    fit = least_squares(design, experiment.response)
    if fit.residual_squares <= _EXACT**2 * fit.total_squares:
        raise UnsolvableError("exact-fit", ("response",))


def _model(experiment: Experiment, terms: tuple[Term, ...], confidence: float) -> Model:
    design = experiment.design(terms)
    fit = least_squares(design, experiment.response)
    lengths = columns.unit_columns(design)[1]
    explained = max(fit.total_squares - fit.residual_squares, 0.0)
    return Model(
        terms=terms,
        fit=fit,
        t_values=tuple((abs(fit.slopes) / fit.errors).tolist()),
        t_critical=critical.student(fit.freedom, confidence),
        betas=tuple((fit.slopes * lengths / math.sqrt(fit.total_squares)).tolist()),
        inflation=tuple(((fit.errors * lengths / fit.sd) ** 2).tolist()),
        fisher=explained / len(terms) / fit.sd**2 if terms else 0.0,
        fisher_critical=critical.fisher(len(terms), fit.freedom, confidence) if terms else 0.0,
    )


def _narrowings(experiment: Experiment, model: Model, residuals: Floats) -> tuple[Narrowing, ...]:
    """The factor whose halved scatter helps most, then the best one to add; each must gain 5 % of the deviation."""

    def narrowed(factors: tuple[int, ...]) -> Narrowing:
        rows = experiment.factors.copy()
        rows[:, factors] = (rows[:, factors] + rows[:, factors].mean(axis=0)) / 2
        return Narrowing(
            factors, float((model.fit.predict(experiment.design(model.terms, rows)) + residuals).std(ddof=1))
        )

    found = [Narrowing((), float(experiment.response.std(ddof=1)))]
    for _ in model.factors[:2]:
        taken = found[-1].factors
        best = min((narrowed((*taken, i)) for i in model.factors if i not in taken), key=lambda step: step.sd)
        if found[-1].sd - best.sd < 0.05 * found[0].sd:
            break
        found.append(best)
    return tuple(found[1:])


def _curvature(experiment: Experiment, confidence: float) -> Curvature | None:
    """None where the data cannot carry a quadratic model with three degrees of freedom to spare."""
    terms = experiment.terms(quadratic=True)
    count, width = experiment.factors.shape
    if width > MOST_QUADRATIC_FACTORS or count < len(terms) + (2 if experiment.quadratic else 4):
        return None
    design = experiment.design(terms)
    if any(map(columns.is_constant, design.T)) or columns.dependent_column(design - design.mean(axis=0)):
        return None
    curved, flat = least_squares(design, experiment.response), least_squares(experiment.factors, experiment.response)
    added = len(terms) - width
    sd = max(curved.sd, _EXACT * flat.sd)
    gain = max(flat.residual_squares - curved.residual_squares, 0.0) / added
    return Curvature(sd, gain / sd**2, critical.fisher(added, curved.freedom, confidence))
