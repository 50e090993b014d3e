"""Fits the full model and reduces it by Student's test; then does the same with the sounder data and form, if any."""

import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from engine.arrays import Floats
from engine.errors import UnsolvableError
from engine.regression.calculation import EXACT, Curvature, Diagnosis, curvature, diagnose
from engine.regression.improvement import Narrowing, narrowings
from engine.regression.model import MOST_QUADRATIC_FACTORS, MOST_VALUES, Experiment, Model, Term
from engine.shared.observations import columns, critical
from engine.shared.observations.least_squares import least_squares


@dataclass(frozen=True)
class Reduction:
    """`steps` go from the full model to the final one. `bend` tests its nonlinear terms together."""

    experiment: Experiment
    steps: tuple[Model, ...]
    fitted: Floats
    residuals: Floats
    bend: Curvature | None

    @property
    def full(self) -> Model:
        return self.steps[0]

    @property
    def final(self) -> Model:
        return self.steps[-1]


@dataclass(frozen=True)
class Regression(Reduction):
    """The model that was asked for. `correlations` has the response first, and `narrowings` follow the `sound` model."""

    correlations: Floats
    r_critical: float
    diagnosis: Diagnosis
    sounder: Reduction | None
    narrowings: tuple[Narrowing, ...]

    @property
    def sound(self) -> Reduction:
        return self.sounder or self


def solve_regression(experiment: Experiment, confidence: float) -> Regression:
    _check(experiment)
    asked, diagnosis = _reduce(experiment, confidence), diagnose(experiment, confidence)
    sounder = _reduce(diagnosis.experiment, confidence) if diagnosis.curved or diagnosis.screening.blunders else None
    sound = sounder or asked
    return Regression(
        **vars(asked),
        correlations=columns.correlations(np.column_stack([experiment.response, experiment.factors])),
        r_critical=critical.correlation(len(experiment.response), confidence),
        diagnosis=diagnosis,
        sounder=sounder,
        narrowings=narrowings(sound.experiment, sound.final),
    )


def expanded(experiment: Experiment, model: Model) -> dict[Term, float]:
    """The coefficients with the brackets opened: of the factors themselves and their products. () is the intercept."""
    centres = experiment.centres.tolist()
    found: dict[Term, float] = {(): model.fit.intercept}
    for term, slope in zip(model.terms, model.fit.slopes.tolist(), strict=True):
        brackets = [[((i,), 1.0), *[((), -centres[i])] * (len(term) > 1)] for i in term]
        for parts in product(*brackets):
            key = tuple(i for factor, _ in parts for i in factor)
            found[key] = found.get(key, 0.0) + slope * math.prod(value for _, value in parts)
    return dict(sorted(found.items(), key=lambda item: (len(item[0]), item[0])))


def _check(experiment: Experiment) -> None:
    (count, width), terms = experiment.factors.shape, experiment.terms
    key, nonlinear = "degree" if experiment.powers > 1 else "model", len(terms) > width
    if experiment.too_large:
        raise UnsolvableError("large-polynomial", (key,), factors=MOST_QUADRATIC_FACTORS, values=MOST_VALUES)
    if count < len(terms) + 2:
        cause = "few-rows-nonlinear" if nonlinear else "few-rows"
        raise UnsolvableError(cause, ("data",), count=count, needed=len(terms) + 2, coefficients=len(terms) + 1)
    columns.require_independent(experiment.factors - experiment.factors.mean(axis=0), experiment.names)
    design = experiment.design(terms)
    if nonlinear:
        names = [experiment.term_name(term) for term in terms]
        for name, column in zip(names, design.T, strict=True):
            if columns.is_constant(column):
                raise UnsolvableError("constant-term", (key,), name=name)
        columns.require_independent(design - design.mean(axis=0), names, "collinear-terms")
    fit = least_squares(design, experiment.response)
    if fit.residual_squares <= EXACT**2 * fit.total_squares:
        raise UnsolvableError("exact-fit", ("response",))


def _reduce(experiment: Experiment, confidence: float) -> Reduction:
    steps = [_model(experiment, experiment.terms, confidence)]
    while (weakest := (last := steps[-1]).weakest) is not None and not last.significant_terms[weakest]:
        steps.append(_model(experiment, last.terms[:weakest] + last.terms[weakest + 1 :], confidence))
    fitted = last.fit.predict(experiment.design(last.terms))
    bend = curvature(replace(experiment, quadratic=False, powers=1), experiment, confidence)
    return Reduction(experiment, tuple(steps), fitted, experiment.response - fitted, bend)


def _model(experiment: Experiment, terms: tuple[Term, ...], confidence: float) -> Model:
    design = experiment.design(terms)
    fit = least_squares(design, experiment.response)
    if exact := fit.residual_squares <= EXACT**2 * fit.total_squares:
        noise = min(columns.rounding(experiment.response), float(experiment.response.std()) / 100)
        fit = replace(fit, residual_squares=noise**2 * fit.freedom)
    lengths = columns.unit_columns(design)[1]
    explained = max(fit.total_squares - fit.residual_squares, 0.0)
    return Model(
        terms=terms,
        kept=tuple(term in experiment.kept for term in terms),
        fit=fit,
        exact=exact,
        t_values=tuple((abs(fit.slopes) / fit.errors).tolist()),
        t_critical=critical.student(fit.freedom, confidence),
        betas=tuple((fit.slopes * lengths / math.sqrt(fit.total_squares)).tolist()),
        inflation=tuple(((fit.errors * lengths / fit.sd) ** 2).tolist()),
        fisher=explained / len(terms) / fit.sd**2 if terms else 0.0,
        fisher_critical=critical.fisher(len(terms), fit.freedom, confidence) if terms else 0.0,
    )
