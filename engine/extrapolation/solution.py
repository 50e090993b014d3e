"""Fits the trends to each specimen, and continues the chosen one."""

import math
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Flags, Floats
from engine.errors import UnsolvableError
from engine.estimates import Interval
from engine.extrapolation.calculation import Comparison, compare
from engine.extrapolation.model import SHAPES, Drift, Trend
from engine.shared.observations import blunders, columns, critical
from engine.shared.observations.least_squares import least_squares


@dataclass(frozen=True)
class Blunder:
    """An observation far from the chosen trend through the others, and the forecast `without` it."""

    row: int
    expected: float
    without: "Forecast"


@dataclass(frozen=True)
class Forecast:
    """One specimen. Its `interval` covers those of the `covered` trends: the given one, or else all plausible ones.

    `safe_time` is when that interval touches a limit; a time is None if that never happens. `fisher` tests the trend
    against a constant, and is None for an exact fit. `prolonged` is the chosen trend's own interval after
    observations at `Drift.further_times`, at the same trend and scatter.
    """

    comparison: Comparison
    chosen: Trend
    covered: tuple[Trend, ...]
    interval: Interval
    time_to_limit: float | None
    safe_time: float | None
    fisher: float | None
    fisher_critical: float
    prolonged: Interval
    blunder: Blunder | None = None

    @property
    def trends(self) -> tuple[Trend, ...]:
        return self.comparison.trends

    @property
    def exact(self) -> bool:
        return not self.chosen.fit.sd

    def band(self, times: Floats) -> tuple[Floats, Floats]:
        return _band(self.covered, times)

    def at(self, time: float) -> Interval:
        return _interval(self.chosen, self.covered, time)

    @property
    def best(self) -> Trend:
        """The trend of the least variance; of equals, the earlier."""
        least = min(trend.variance for trend in self.trends)
        return next(trend for trend in self.trends if trend.variance <= least * (1 + columns.TIE))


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
    found = [_screened(drift, k, confidence) for k in range(len(drift.names))]

    def danger(k: int) -> tuple[float, float]:
        time = found[k].time_to_limit
        return math.inf if time is None else time, -abs(found[k].interval.value - drift.values[0, k])

    return Extrapolation(tuple(found), min(range(len(found)), key=danger))


def _band(trends: tuple[Trend, ...], times: Floats) -> tuple[Floats, Floats]:
    return np.min([t.at(times, -1) for t in trends], axis=0), np.max([t.at(times, 1) for t in trends], axis=0)


def _interval(chosen: Trend, covered: tuple[Trend, ...], time: float) -> Interval:
    low, high = _band(covered, np.array([time]))
    return Interval(chosen.forecast(time).value, float(low[0]), float(high[0]))


def _forecast(drift: Drift, specimen: int, confidence: float) -> Forecast:
    name, values = drift.names[specimen], drift.values[:, specimen]
    if drift.shape and drift.shape.log_value and values.min() <= 0:
        raise UnsolvableError("not-positive", ("model",), shape=drift.shape.name, name=name, least=float(values.min()))
    comparison = compare(drift, values, confidence)
    trend = next((own for own in comparison.trends if own.shape == drift.shape), None) or comparison.choice
    own, fit = trend.forecast(drift.target), trend.fit
    if trend.shape.log_value and not 1e-40 < own.low <= own.high < 1e40:
        raise UnsolvableError("runaway", ("time",), shape=trend.shape.name, name=name)
    covered = (trend,) if drift.shape or not fit.sd else comparison.plausible
    explained = max(fit.total_squares - fit.residual_squares, 0.0) / trend.shape.degree
    touches = (crossing(drift, other, 1) for other in covered)
    return Forecast(
        comparison=comparison,
        chosen=trend,
        covered=covered,
        interval=_interval(trend, covered, drift.target),
        time_to_limit=crossing(drift, trend, 0),
        safe_time=min((time for time in touches if time is not None), default=None),
        fisher=explained / fit.sd**2 if fit.sd else None,
        fisher_critical=critical.fisher(trend.shape.degree, fit.freedom, confidence),
        prolonged=_prolonged(drift, trend, confidence),
    )


def _screened(drift: Drift, specimen: int, confidence: float) -> Forecast:
    """A blunder must stand out from every plausible trend, so that a wrong shape is not taken for one."""
    found, values = _forecast(drift, specimen, confidence), drift.values[:, specimen]
    suspects, noise = list[blunders.Suspect](), columns.rounding(values)
    for trend in (found.chosen, *(other for other in found.comparison.plausible if other is not found.chosen)):
        straight, scale = (np.log(values), float(values.min())) if trend.shape.log_value else (values, 1.0)
        own = blunders.screen(trend.design(drift.times), straight, confidence, noise / scale, 1).blunders
        suspects += own
        if not own or own[0].row != suspects[0].row:
            return found
    row = suspects[0].row
    rest = replace(drift, times=np.delete(drift.times, row), values=np.delete(drift.values, row, 0))
    expected = float(found.chosen.restored(np.array([suspects[0].expected]))[0])
    return replace(found, blunder=Blunder(row, expected, _forecast(rest, specimen, confidence)))


def crossing(drift: Drift, trend: Trend, side: int) -> float | None:
    """The first time at a limit: a scan with steps that grow by 1 %, then bisection."""

    def outside(times: Floats) -> Flags:
        return drift.outside(trend.at(times, -side), trend.at(times, side))

    if not drift.limited:
        return None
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
