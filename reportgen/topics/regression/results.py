"""A regression as results.json and the terminal give it."""

from typing import Any

from engine.regression.model import Experiment, Model
from engine.regression.solution import Regression, expanded
from reportgen.messages import figures, tr, tr_later
from reportgen.topics.regression.task import RegressionTask
from reportgen.topics.shared.observations.results import REFUSALS as TABLE_REFUSALS

_LINEAR = tr_later("use model: linear, or a lower degree")
_FEW_ROWS = tr_later(
    "too few rows: {count} given, and at least {needed} needed to estimate and test {coefficients} coefficients"
)
REFUSALS = TABLE_REFUSALS | {
    "few-rows": (_FEW_ROWS, tr_later("add observations, or list some factors in ignore")),
    "few-rows-nonlinear": (_FEW_ROWS, tr_later("add observations, or use model: linear or a lower degree")),
    "large-polynomial": (
        tr_later("a model is limited to {values:,} rows times terms, and a quadratic one to {factors} factors"),
        _LINEAR,
    ),
    "constant-term": (tr_later('the term "{name}" is the same in every row'), _LINEAR),
    "collinear-terms": (TABLE_REFUSALS["collinear"][0], _LINEAR),
    "exact-fit": (
        tr_later("the model fits every row exactly, so there is no scatter to test it against"),
        tr_later("give measured values of the response, not calculated ones"),
    ),
}


def _model_json(experiment: Experiment, model: Model) -> dict[str, Any]:
    names = [experiment.term_name(term) for term in model.terms]
    return {
        "factors": [experiment.names[i] for i in model.factors],
        "coefficients": {
            experiment.term_name(term) if term else "intercept": value
            for term, value in expanded(experiment, model).items()
        },
        "t_values": dict(zip(names, model.t_values, strict=True)),
        "t_critical": model.t_critical,
        "residual_sd": model.fit.sd,
        "r_squared": model.fit.r_squared,
        "fisher": model.fisher if names else None,
        "fisher_critical": model.fisher_critical if names else None,
    }


def as_json(task: RegressionTask, result: Regression) -> dict[str, Any]:
    experiment = task.experiment
    return {
        "observations": task.table.count,
        "correlations": dict(zip(experiment.names, result.correlations[0, 1:].tolist(), strict=True)),
        "full": _model_json(experiment, result.full),
        "dropped": [experiment.term_name(step.terms[step.weakest or 0]) for step in result.steps[:-1]],
        "final": _model_json(experiment, result.final),
        "blunders": [row + 1 for row in result.diagnosis.screening.rows],
        "sounder": _model_json(experiment, result.sounder.final) if result.sounder else None,
    }


def _equation(task: RegressionTask, model: Model) -> str:
    terms = (
        figures("{value:+.6g} {name}", value=value, name=name).removesuffix(" intercept")
        for name, value in _model_json(task.experiment, model)["coefficients"].items()
    )
    return f"{task.response.name} = {' '.join(terms).removeprefix('+')}"


def summary(task: RegressionTask, result: Regression) -> list[tuple[str, str]]:
    final = result.final
    fisher = tr("{value:.4g} (critical {critical:.4g})", value=final.fisher, critical=final.fisher_critical)
    return [
        (tr("Observations"), str(task.table.count)),
        (tr("Dropped"), ", ".join(as_json(task, result)["dropped"]) or tr("nothing")),
        (tr("Model"), _equation(task, final)),
        (tr("R squared"), figures("{value:.4f}", value=final.fit.r_squared)),
        (tr("Residual sd"), figures("{sd:.4g} {unit}", sd=final.fit.sd, unit=task.response.unit).rstrip()),
        *[(tr("Fisher's F"), fisher)] * bool(final.terms),
        *[(tr("Sounder model"), _equation(task, result.sound.final))] * bool(result.sounder),
    ]


def warnings(task: RegressionTask, result: Regression) -> list[str]:
    found, diagnosis, response = list(task.cautions), result.diagnosis, task.response
    misread = tr_later(
        "row {row}: {name} = {value:.10g} looks like a misreading, since the other rows give {expected:.4g}; "
        "the note's analysis leaves it out"
    )
    for own in diagnosis.screening.blunders:
        value = float(response.values[own.row])
        found.append(tr(misread, row=own.row + 1, name=response.name, value=value, expected=own.expected))
    if diagnosis.curved:
        form = diagnosis.experiment
        keys = [*["model: quadratic"] * form.quadratic, *[f"degree: {form.powers}"] * (form.powers > 1)]
        message = tr_later("the data curve more than the model, so the note's analysis uses a richer one: {keys}")
        found.append(tr(message, keys=", ".join(keys)))
    if diagnosis.oversized:
        message = tr_later(
            "the table is too large to try every term of degree {degree}, so a curve may go unnoticed; "
            "test for it on fewer rows or factors"
        )
        found.append(tr(message, degree=diagnosis.oversized))
    return found + [tr("no factor is significant, so the model is only the mean")] * (not result.sound.final.terms)
