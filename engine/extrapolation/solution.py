"""Fits the trends to each specimen, and continues the chosen one."""

import math
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Flags, Floats
from engine.errors import UnsolvableError
from engine.estimates import Interval
from engine.extrapolation.model import SHAPES, Drift, Shape, Trend, powers
from engine.shared.observations import columns, critical
from engine.shared.observations.least_squares import least_squares

_EXACT = 1e-9  # the residual's share of the parameter's deviation


@dataclass(frozen=True)
class Forecast:
    """One specimen. `safe_time` is when the interval touches a limit; a time is None if that never happens.

    `fisher` tests the trend against a constant, and is None for an exact fit. `prolonged` is the
    interval that observations at `Drift.further_times` would give at the same trend and scatter.
    """

    trends: tuple[Trend, ...]
    chosen: Trend
    interval: Interval
    time_to_limit: float | None
    safe_time: float | None
    fisher: float | None
    fisher_critical: float
    prolonged: Interval

    @property
    def best(self) -> Trend:
        return _best(self.trends)


@dataclass(frozen=True)
class Extrapolation:
    """`worst` is the specimen that meets a limit first or, if none does, the one that changes most."""

    specimens: tuple[Forecast, ...]
    worst: int

    @property
    def forecast(self) -> Forecast:
        """That of the worst specimen."""
        return self.specimens[self.worst]


def solve_trends(drift: Drift, confidence: float) -> Extrapolation:
    needed = (drift.shape or SHAPES[0]).degree + 2
    if len(drift.times) < needed:
        raise UnsolvableError("few-rows", ("data",), count=len(drift.times), needed=needed)
    found = [_forecast(drift, k, confidence) for k in range(len(drift.names))]

    def danger(k: int) -> tuple[float, float]:
        time = found[k].time_to_limit
        return math.inf if time is None else time, -abs(found[k].interval.value - drift.values[0, k])

    return Extrapolation(tuple(found), min(range(len(found)), key=danger))


def _trend(shape: Shape, drift: Drift, values: Floats, confidence: float) -> Trend:
    argument = np.log(drift.times + drift.shift) if shape.log_time else drift.times
    origin = float(argument.mean())
    fit = least_squares(powers(argument - origin, shape.degree), np.log(values) if shape.log_value else values)
    trend = Trend(shape, drift.shift, origin, fit, critical.student(fit.freedom, confidence))
    if fit.residual_squares <= _EXACT**2 * fit.total_squares:
        return replace(trend, fit=replace(fit, residual_squares=0.0))
    return replace(trend, variance=float(((values - trend.at(drift.times)) ** 2).sum()) / fit.freedom)


def _best(trends: tuple[Trend, ...]) -> Trend:
    """Of equals, the earlier."""
    least = min(trend.variance for trend in trends)
    return next(trend for trend in trends if trend.variance <= least * (1 + columns.TIE))


def _forecast(drift: Drift, specimen: int, confidence: float) -> Forecast:
    name, values = drift.names[specimen], drift.values[:, specimen]
    shapes = [s for s in SHAPES if len(values) > s.degree + 1 and (values.min() > 0 or not s.log_value)]
    if drift.shape and drift.shape not in shapes:
        raise UnsolvableError("not-positive", ("model",), shape=drift.shape.name, name=name, least=float(values.min()))
    trends = tuple(_trend(shape, drift, values, confidence) for shape in shapes)
    trend = trends[shapes.index(drift.shape)] if drift.shape else _best(trends)
    interval, fit = trend.forecast(drift.target), trend.fit
    if trend.shape.log_value and not 1e-40 < interval.low <= interval.high < 1e40:
        raise UnsolvableError("runaway", ("time",), shape=trend.shape.name, name=name)
    explained = max(fit.total_squares - fit.residual_squares, 0.0) / trend.shape.degree
    return Forecast(
        trends=trends,
        chosen=trend,
        interval=interval,
        time_to_limit=_crossing(drift, trend, 0),
        safe_time=_crossing(drift, trend, 1),
        fisher=explained / fit.sd**2 if fit.sd else None,
        fisher_critical=critical.fisher(trend.shape.degree, fit.freedom, confidence),
        prolonged=_prolonged(drift, trend, confidence),
    )


def _crossing(drift: Drift, trend: Trend, side: int) -> float | None:
    """The first time at a limit: a scan with steps that grow by 1 %, then bisection."""

    def outside(times: Floats) -> Flags:
        return drift.outside(trend.at(times, -side), trend.at(times, side))

    start = float(drift.times[0])
    steps = math.ceil(math.log1p((drift.horizon - start) / drift.span) / math.log(1.01))
    grid = np.minimum(start + drift.span * (1.01 ** np.arange(steps + 1) - 1), drift.horizon)
    hits = np.flatnonzero(outside(grid))
    if not len(hits):
        return None
    before, after = grid[max(hits[0] - 1, 0)], grid[hits[0]]
    for _ in range(5):
        grid = np.linspace(before, after, 257)
        first = int(np.append(outside(grid[:-1]), True).argmax())
        before, after = grid[max(first - 1, 0)], grid[first]
    return float(f"{after:.12g}")


def _prolonged(drift: Drift, trend: Trend, confidence: float) -> Interval:
    design = trend.design(np.concatenate([drift.times, drift.further_times]))
    longer = least_squares(design, trend.fit.predict(design))
    fit = replace(longer, residual_squares=trend.fit.sd**2 * longer.freedom)
    return replace(trend, fit=fit, t_critical=critical.student(fit.freedom, confidence)).forecast(drift.target)
