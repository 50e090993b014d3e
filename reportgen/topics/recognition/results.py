"""A ranking of features and a pair of rules, as results.json and the terminal give them."""

from typing import Any

from engine.recognition.calculation.assumptions import Stray, Window
from engine.recognition.model import Errors
from engine.recognition.solution.forecast import Recognition, Trial
from engine.recognition.solution.informative import Feature, Informativeness
from reportgen.messages import figures, tr, tr_later
from reportgen.topics.recognition.findings import forecast
from reportgen.topics.recognition.task import ClassTask
from reportgen.topics.shared.observations.results import REFUSALS as TABLE_REFUSALS

_ADD = tr_later("add observations")
REFUSALS = TABLE_REFUSALS | {
    "few-rows": (tr_later("too few rows: {count} given, and at least {needed} needed for {features} features"), _ADD),
    "few-rows-single": (tr_later("too few rows: {count} given, and at least {needed} needed for 1 feature"), _ADD),
    "repeats-class": (
        tr_later('"{name}" is constant within each class, so it only repeats the class'),
        tr_later("leave it out with ignore: {name}"),
    ),
    "exact-window": (
        tr_later(
            'the deviation of "{name}" from its mean among reliable specimens repeats the class or another column'
        ),
        tr_later("leave it out with ignore: {name}"),
    ),
    "hangs-on-row": (
        tr_later('without row {row}, "{name}" is constant or collinear with other columns within the classes'),
        tr_later("add specimens, or leave it out with ignore: {name}"),
    ),
}
_METHODS = {"discriminant": tr_later("discriminant"), "threshold_logic": tr_later("threshold_logic")}


def _specimens(task: ClassTask) -> tuple[str, str]:
    reliable, failed = task.training.sizes
    return tr("Specimens"), tr("{reliable} reliable, {failed} failed", reliable=reliable, failed=failed)


def _windows_json(task: ClassTask, windows: tuple[Window, ...]) -> dict[str, Any]:
    return {task.training.names[w.feature]: {"centre": w.centre, "correlation": w.correlation} for w in windows}


def _stray_warnings(task: ClassTask, strays: tuple[Stray, ...]) -> list[str]:
    message = tr_later("row {row}: {name} = {value:.10g} is far from the rest of its class; check the reading")
    return [
        tr(message, row=own.row + 1, name=column.name, value=float(column.values[own.row]))
        for own in strays[:5]
        for column in [task.features[own.feature]]
    ]


def informative_json(task: ClassTask, result: Informativeness) -> dict[str, Any]:
    names = task.training.names
    return {
        "ranking": [names[feature.index] for feature in result.ranking],
        "features": {
            names[feature.index]: {
                "correlation": feature.correlation,
                "t_value": feature.t_value,
                "significant": feature.significant,
                "separation": feature.separation,
            }
            for feature in (result.plain[own.index] for own in result.ranking)
        },
        "windows": _windows_json(task, result.windows),
        "t_critical": result.t_critical,
        "redundant_pairs": [[names[i], names[k]] for i, k in result.redundant_pairs],
        "recommended": [names[i] for i in result.recommended],
    }


def informative_summary(task: ClassTask, result: Informativeness) -> list[tuple[str, str]]:
    def judged(feature: Feature) -> str:
        verdict = tr("significant") if feature.significant else tr("not significant")
        if feature.window:
            verdict = tr("significant as the deviation from {centre:.5g}", centre=feature.window.centre)
        return figures("r {r:+.3f}, t {t:.2f}, {verdict}", r=feature.correlation, t=feature.t_value, verdict=verdict)

    names = task.training.names
    return [
        _specimens(task),
        *((names[feature.index], judged(feature)) for feature in result.ranking),
        (tr("Recommended"), ", ".join(names[i] for i in result.recommended) or tr("no features")),
    ]


def informative_warnings(task: ClassTask, result: Informativeness) -> list[str]:
    none = tr("no feature is significantly related to the class")
    return [*task.cautions, *_stray_warnings(task, result.strays), *[none] * (not result.recommended)]


def _errors_json(errors: Errors) -> dict[str, float]:
    return {"correct": errors.correct, "producer_risk": errors.producer_risk, "consumer_risk": errors.consumer_risk}


def _trial_json(trial: Trial) -> dict[str, Any]:
    return {
        "training": _errors_json(trial.training),
        "leave_one_out": _errors_json(trial.held_out),
        "scores": trial.new_scores.tolist(),
        "predictions": trial.predictions,
    }


def _confident(task: ClassTask, result: Recognition) -> list[int | None]:
    """The class that the note gives each new specimen, if any."""
    new = forecast.of(task, result).screening
    return [1 if j in new.reliable else 2 if j in new.failing else None for j in range(1, len(task.new) + 1)]


def forecast_json(task: ClassTask, result: Recognition) -> dict[str, Any]:
    def named(values: Any) -> dict[str, Any]:
        return dict(zip(task.training.names, values.tolist(), strict=True))

    linear, logic = result.discriminant, result.logic
    rules = {
        "discriminant": {"intercept": linear.intercept, "weights": named(linear.weights)},
        "threshold_logic": {
            "thresholds": named(logic.thresholds),
            "reliable_above": named(logic.above),
            "weights": named(logic.weights),
            "sum_threshold": logic.bar,
        },
    }
    return {
        "method": task.method,
        **_trial_json(result.trials[task.method]),
        **{name: rule | _trial_json(result.trials[name]) for name, rule in rules.items()},
        "windows": _windows_json(task, result.windows),
        "windowed": _trial_json(result.windowed.trial) if result.windowed else None,
        "confident": _confident(task, result),
    }


def forecast_summary(task: ClassTask, result: Recognition) -> list[tuple[str, str]]:
    shares = tr_later("{correct:.3f} correct; producer's risk {producer_risk:.3f}, consumer's {consumer_risk:.3f}")
    trial, confident = result.trials[task.method], _confident(task, result)
    return [
        _specimens(task),
        (tr("Method"), tr(_METHODS[task.method])),
        (tr("Training set"), tr(shares, **_errors_json(trial.training))),
        (tr("Leave-one-out"), tr(shares, **_errors_json(trial.held_out))),
        *[(tr("New specimens' classes"), ", ".join(map(str, trial.predictions)))] * bool(trial.predictions),
        *[(tr("Confident classes"), ", ".join(str(own or "?") for own in confident))]
        * (confident != trial.predictions),
    ]


def forecast_warnings(task: ClassTask, result: Recognition) -> list[str]:
    far = tr_later("these new specimens lie outside the training set, and get no confident class: {numbers}")
    window = tr_later(
        "the classes differ in the scatter of {names}, which the two rules cannot use; the note's analysis tries deviations"
    )
    names = ", ".join(task.training.names[own.feature] for own in result.windows)
    useless = tr("the rule does no better than measuring nothing")
    return [
        *task.cautions,
        *_stray_warnings(task, result.strays),
        *[tr(window, names=names)] * bool(names),
        *[useless] * (forecast.of(task, result).benefit == "none"),
        *[tr(far, numbers=", ".join(map(str, result.unusual)))] * bool(result.unusual),
    ]
