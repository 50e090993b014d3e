"""Fits the trends to a specimen, tells which of them the data allow, and chooses one."""

import math
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Floats
from engine.extrapolation.model import SHAPES, Drift, Shape, Trend, powers
from engine.shared.observations import columns, critical
from engine.shared.observations.least_squares import Fit, least_squares

_EXACT = 1e-9  # the residual's share of the parameter's deviation


@dataclass(frozen=True)
class Comparison:
    """The trends of one specimen. A `plausible` one has at most `ratio` times the least variance of those that qualify.

    The parabola qualifies if its square term is significant, that is, the data are `curved`, and it is not `turning`:
    its vertex lies in the first two thirds of the observation or before. A turning one may still be plausible.
    """

    trends: tuple[Trend, ...]
    curved: bool
    turning: bool
    ratio: float
    plausible: tuple[Trend, ...]

    @property
    def choice(self) -> Trend:
        """The best forecaster of the last points; of equals, the earlier."""
        options = [trend for trend in self.plausible if trend.shape.degree == 1 or not self.turning]
        least = min(trend.miss for trend in options)
        return next(trend for trend in options if trend.miss <= least * (1 + columns.TIE))


def variance_ratio(count: int, confidence: float) -> float:
    return round(critical.fisher(count - 2, count - 2, confidence), 6)


def compare(drift: Drift, values: Floats, confidence: float) -> Comparison:
    shapes = [s for s in SHAPES if len(values) > s.degree + 1 and (values.min() > 0 or not s.log_value)]
    trends = tuple(_fitted(shape, drift, values, confidence) for shape in shapes)
    line, second = trends[:2]
    gain = line.fit.residual_squares - second.fit.residual_squares
    curved = second.shape.degree == 2 and gain > second.t_critical**2 * second.variance
    turning = curved and second.vertex > drift.times[0] + 2 * drift.span / 3
    least = min(trend.variance for trend in trends if trend.shape.degree == 1 or (curved and not turning))
    ratio = variance_ratio(len(values), confidence)
    plausible = tuple(t for t in trends if t.variance <= ratio * least and (curved or t.shape.degree == 1))
    return Comparison(trends, curved, bool(turning), ratio, plausible)


def _fitted(shape: Shape, drift: Drift, values: Floats, confidence: float) -> Trend:
    argument = np.log(drift.times + drift.shift) if shape.log_time else drift.times
    origin, early = float(argument.mean()), len(values) - drift.held_out
    design, straight = powers(argument - origin, shape.degree), np.log(values) if shape.log_value else values
    fit = least_squares(design, straight)
    trend = Trend(shape, drift.shift, origin, fit, critical.student(fit.freedom, confidence))
    if fit.residual_squares <= _EXACT**2 * fit.total_squares:
        return replace(trend, fit=replace(fit, residual_squares=0.0))

    def squares(own: Fit, start: int) -> float:
        return float(((values[start:] - trend.restored(own.predict(design[start:]))) ** 2).sum())

    miss = math.sqrt(squares(least_squares(design[:early], straight[:early]), early) / drift.held_out)
    variance = squares(fit, 0) / fit.freedom
    return replace(trend, variance=variance, miss=miss if miss**2 > 1e-12 * variance else 0.0)
