"""A ranking of features and a pair of rules, as results.json and the terminal give them."""

from typing import Any

from engine.recognition.model import Errors
from engine.recognition.solution.forecast import Recognition, Trial
from engine.recognition.solution.informative import Feature, Informativeness
from reportgen.messages import figures, tr, tr_later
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
    "hangs-on-row": (
        tr_later('without row {row}, "{name}" is constant or collinear with other columns within the classes'),
        tr_later("add specimens, or leave it out with ignore: {name}"),
    ),
}
_METHODS = {"discriminant": tr_later("discriminant"), "threshold_logic": tr_later("threshold_logic")}


def _specimens(task: ClassTask) -> tuple[str, str]:
    reliable, failed = task.training.sizes
    return tr("Specimens"), tr("{reliable} reliable, {failed} failed", reliable=reliable, failed=failed)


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
            for feature in result.ranking
        },
        "t_critical": result.t_critical,
        "redundant_pairs": [[names[i], names[k]] for i, k in result.redundant_pairs],
        "recommended": [names[i] for i in result.recommended],
    }


def informative_summary(task: ClassTask, result: Informativeness) -> list[tuple[str, str]]:
    def judged(feature: Feature) -> str:
        verdict = tr("significant") if feature.significant else tr("not significant")
        return figures("r {r:+.3f}, t {t:.2f}, {verdict}", r=feature.correlation, t=feature.t_value, verdict=verdict)

    names = task.training.names
    return [
        _specimens(task),
        *((names[feature.index], judged(feature)) for feature in result.ranking),
        (tr("Recommended"), ", ".join(names[i] for i in result.recommended) or tr("none")),
    ]


def informative_warnings(task: ClassTask, result: Informativeness) -> list[str]:
    return [*task.cautions, *[tr("no feature is significantly related to the class")] * (not result.recommended)]


def _errors_json(errors: Errors) -> dict[str, float]:
    return {"correct": errors.correct, "producer_risk": errors.producer_risk, "consumer_risk": errors.consumer_risk}


def _trial_json(trial: Trial) -> dict[str, Any]:
    return {
        "training": _errors_json(trial.training),
        "leave_one_out": _errors_json(trial.held_out),
        "scores": trial.new_scores.tolist(),
        "predictions": trial.predictions,
    }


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
    }


def forecast_summary(task: ClassTask, result: Recognition) -> list[tuple[str, str]]:
    shares = tr_later("{correct:.3f} correct; producer's risk {producer_risk:.3f}, consumer's {consumer_risk:.3f}")
    trial = result.trials[task.method]
    return [
        _specimens(task),
        (tr("Method"), tr(_METHODS[task.method])),
        (tr("Training set"), tr(shares, **_errors_json(trial.training))),
        (tr("Leave-one-out"), tr(shares, **_errors_json(trial.held_out))),
        *[(tr("New specimens' classes"), ", ".join(map(str, trial.predictions)))] * bool(trial.predictions),
    ]


def forecast_warnings(task: ClassTask, result: Recognition) -> list[str]:
    far = tr_later("these new specimens lie outside the training set's range: {numbers}")
    return [*task.cautions, *[tr(far, numbers=", ".join(map(str, task.unusual)))] * bool(task.unusual)]
