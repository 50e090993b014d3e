"""A forecast as results.json and the terminal give it."""

from typing import Any

from engine.extrapolation.solution import Extrapolation, Forecast
from reportgen.messages import tr, tr_later
from reportgen.topics.base import interval_json, interval_text
from reportgen.topics.extrapolation.findings import is_rough, misfits
from reportgen.topics.extrapolation.task import DriftTask

REFUSALS = {
    "few-rows": (
        tr_later("too few rows: {count} given, and at least {needed} needed to fit the trend and estimate its scatter"),
        tr_later("add observations"),
    ),
    "not-positive": (
        tr_later('the {shape} trend needs values above zero, but "{name}" falls to {least:g}'),
        tr_later("choose another model, or leave the key out"),
    ),
    "runaway": (
        tr_later('by this time the {shape} trend of "{name}" leaves all reasonable bounds'),
        tr_later("forecast for a nearer time, or choose another model"),
    ),
}
_TRENDS = {
    "linear": tr_later("linear trend"),
    "parabola": tr_later("parabola trend"),
    "exponential": tr_later("exponential trend"),
    "logarithmic": tr_later("logarithmic trend"),
    "power": tr_later("power trend"),
}


def _forecast_json(forecast: Forecast) -> dict[str, Any]:
    return {
        "model": forecast.chosen.shape.name,
        "coefficients": list(forecast.chosen.coefficients),
        "variances": {trend.shape.name: trend.variance for trend in forecast.trends},
        "held_out_errors": {trend.shape.name: trend.miss for trend in forecast.trends},
        "plausible": [trend.shape.name for trend in forecast.comparison.plausible],
        **interval_json(forecast.interval, "forecast"),
        "time_to_limit": forecast.time_to_limit,
        "time_to_limit_low": forecast.safe_time,
    }


def as_json(task: DriftTask, result: Extrapolation) -> dict[str, Any]:
    return {
        **_forecast_json(result.forecast),
        "time_shift": task.drift.shift,
        "worst_specimen": task.drift.names[result.worst],
        "specimens": dict(zip(task.drift.names, map(_forecast_json, result.specimens), strict=True)),
    }


def summary(task: DriftTask, result: Extrapolation) -> list[tuple[str, str]]:
    lines = []
    for name, found in zip(task.drift.names, result.specimens, strict=True):
        forecast = f"{interval_text(found.interval, task.output.unit)}, {tr(_TRENDS[found.chosen.shape.name])}"
        lines.append((tr("{name} at {time:g} h", name=name, time=task.drift.target), forecast))
        if task.drift.limited:
            when = tr("never") if found.time_to_limit is None else tr("at {time:.5g} h", time=found.time_to_limit)
            lines.append((tr("{name} meets the limit", name=name), when))
    return lines


def warnings(task: DriftTask, result: Extrapolation) -> list[str]:
    far = tr_later("the forecast reaches {reach:.3g} times the observed period beyond the data, so it is rough")
    found = [*task.cautions, *[tr(far, reach=task.drift.reach)] * is_rough(task.drift)]
    stray = tr_later(
        "{name} = {value:.10g} at {time:g} h is far from the trend of the other rows, which gives {expected:.4g}"
    )
    for column, own in zip(task.specimens, result.specimens, strict=True):
        if blunder := own.blunder:
            value, time = float(column.values[blunder.row]), float(task.drift.times[blunder.row])
            found.append(tr(stray, name=column.name, value=value, time=time, expected=blunder.expected))
        if task.drift.shape and misfits(own):
            message = tr_later('the given trend does not fit "{name}", and another does far better: {trend}')
            found.append(tr(message, name=column.name, trend=tr(_TRENDS[own.best.shape.name])))
    return found
