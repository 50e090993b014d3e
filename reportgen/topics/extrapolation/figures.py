"""The diagram of the work, and the plots of trends and forecasts."""

from typing import Any

import numpy as np

from engine.extrapolation.model import Drift
from engine.extrapolation.solution import Extrapolation
from reportgen import resources
from reportgen.figures.canvas import Canvas
from reportgen.figures.image import Drawing
from reportgen.figures.plot import Axis, Band, Curve, Dash, Layer, Plot, Points, Rule
from reportgen.topics.extrapolation.task import DriftTask
from reportgen.topics.shared.observations.figures import axis, points, stages

_STYLES: tuple[tuple[Dash, str], ...] = (("solid", ""), ("dashed", ""), ("dashdot", ""), ("dotted", ""), ("solid", "^"))


def structure(task: DriftTask) -> Canvas:
    return stages(resources.words("extrapolation")["structure"]["19"]["stages"], [task.output])


def of_result(task: DriftTask, result: Extrapolation) -> dict[str, Drawing]:
    found: dict[str, Drawing] = {"forecast": _forecast(task, result), "trends": _trends(task, result)}
    return found | ({"specimens": _specimens(task, result)} if len(result.specimens) > 1 else {})


def _words() -> Any:
    return resources.words("extrapolation")["plots"]


def _limits(drift: Drift, low: float, high: float) -> list[Rule]:
    """Those near enough to the values from `low` to `high` not to flatten the plot."""
    near = [
        v for v in (drift.low, drift.high) if v is not None and low - 4 * (high - low) <= v <= high + 4 * (high - low)
    ]
    return [Rule("y", value, "" if k else _words()["limit"], "dashdot") for k, value in enumerate(near)]


def _forecast(task: DriftTask, result: Extrapolation) -> Plot:
    """Runs on to the limit if the trend meets it soon after the forecast time."""
    drift, found, words = task.drift, result.forecast, _words()
    start, meets, trend = float(drift.times[0]), found.time_to_limit or 0.0, found.chosen
    end = max(drift.target, meets if meets <= 2 * drift.target else 0)
    times = np.linspace(start, end + 0.03 * (end - start), 200)
    low, high = found.band(times)
    layers: list[Layer] = [
        points(drift.times, drift.values[:, result.worst], words["observed"]),
        Curve(times.tolist(), trend.at(times).tolist(), words["trend"]),
        *[Band(times.tolist(), low.tolist(), high.tolist(), words["band"])] * bool(trend.fit.sd),
        Points([drift.target], [found.interval.value], words["forecast"], "s", filled=True, size=6),
        *_limits(drift, float(low.min()), float(high.max())),
    ]
    own = np.concatenate([trend.at(times, -1), trend.at(times, 1), drift.values[:, result.worst]])
    least, most = float(own.min() - 3 * np.ptp(own)), float(own.max() + 3 * np.ptp(own))  # a rival may run away
    ends = (least if low.min() < least else None, most if high.max() > most else None)
    return Plot(Axis(words["time"]), axis(words["parameter"], task.output, *ends), layers, height=80)


def _trends(task: DriftTask, result: Extrapolation) -> Plot:
    """A trend that runs away leaves the frame."""
    drift, found, words = task.drift, result.forecast, _words()
    times, values = np.linspace(drift.times[0], drift.target, 200), drift.values[:, result.worst]
    layers: list[Layer] = [points(drift.times, values, words["observed"])]
    for trend, (dash, marker) in zip(found.trends, _STYLES, strict=False):
        grid = np.linspace(drift.times[0], drift.target, 25) if marker else times
        label = resources.words("extrapolation")["shapes"][trend.shape.name]
        layers.append(Curve(grid.tolist(), trend.at(grid).tolist(), label, dash, marker))
    own, drawn = np.append(found.chosen.at(times), values), np.array([trend.at(times) for trend in found.trends])
    room = float(np.ptp(own))
    low = max(min(drawn.min(), own.min()), own.min() - 2 * room) - room / 15
    high = min(max(drawn.max(), own.max()), own.max() + 2 * room) + room / 15
    return Plot(Axis(words["time"]), axis(words["parameter"], task.output, float(low), float(high)), layers, height=76)


def _specimens(task: DriftTask, result: Extrapolation) -> Plot:
    words, intervals = _words(), [found.interval for found in result.specimens]
    places = range(len(intervals))
    layers: list[Layer] = [
        Curve([k, k], [interval.low, interval.high], "" if k else words["band"], marker="_")
        for k, interval in enumerate(intervals)
    ]
    layers += [
        Points(places, [interval.value for interval in intervals], words["forecast"], "s", filled=True),
        Points(places, task.drift.values[0].tolist(), words["first"]),
    ]
    values = [*task.drift.values[0].tolist(), *(end for interval in intervals for end in (interval.low, interval.high))]
    layers += _limits(task.drift, min(values), max(values))
    return Plot(
        Axis(words["specimen"], categories=[str(k + 1) for k in places]), axis(words["parameter"], task.output), layers
    )
