"""The trends and the forecast as the note prints them."""

import math

import numpy as np

from engine.arrays import Floats
from engine.estimates import Interval
from engine.extrapolation.model import SHAPES, Trend
from engine.extrapolation.solution import Extrapolation, Forecast
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.extrapolation import protocol
from reportgen.topics.extrapolation.task import DriftTask
from reportgen.topics.shared.observations.table import rounded
from reportgen.topics.shared.observations.working import TableWorking, coefficient, linear_form


class Working(TableWorking[DriftTask, Extrapolation]):
    """What takes no forecast is about the worst specimen."""

    shapes = SHAPES

    @property
    def observations(self) -> Floats:
        return protocol.observations(self.task)

    @property
    def critical_values(self) -> list[float]:
        return protocol.critical_values(self.task, self.run.confidence)

    @property
    def own_interval(self) -> Interval:
        """The chosen trend's, before it is widened to its rivals."""
        return self.result.forecast.chosen.forecast(self.task.drift.target)

    @property
    def rows(self) -> range:
        return range(10 if self.task.table.count > 12 else self.task.table.count)

    @property
    def residuals(self) -> list[tuple[Marked, Marked]]:
        """The trend and the deviation from it, in each row that is shown."""
        trend, measured = self.result.forecast.chosen, self.task.specimens[self.result.worst]
        scatter, fitted = 3 * trend.variance**0.5 or measured.sd / 10, trend.at(self.task.drift.times).tolist()
        estimate = self.task.output.estimate
        return [(estimate(fitted[j], scatter), estimate(measured.values[j] - fitted[j], scatter)) for j in self.rows]

    @property
    def spread(self) -> float:
        return float(self.result.forecast.chosen.spread(np.array([self.task.drift.target]))[0])

    @property
    def half_width(self) -> float:
        """Of the prediction interval, in the straightened variable."""
        trend = self.result.forecast.chosen
        return trend.t_critical * trend.fit.sd * self.spread

    @property
    def stations(self) -> list[float]:
        """A few round times between the last observation and the forecast time, which ends the list."""
        last, target = float(self.task.drift.times[-1]), self.task.drift.target
        power = 10.0 ** math.floor(math.log10((target - last) / 5))
        step = next(power * digit for digit in (1, 2, 5, 10) if 5 * power * digit >= target - last)
        times = (step * (math.floor(last / step) + k) for k in range(1, 6))
        return [*(time for time in times if time < target - step / 10), target]

    @property
    def prolongation(self) -> Marked:
        """How much longer the further observations make the whole."""
        drift = self.task.drift
        return numbers.percent(
            100 * (drift.further_times[-1] - drift.times[-1]) / drift.span, 2 if drift.reach < 2 else 3
        )

    def ahead(self, trend: Trend) -> Marked:
        """Any trend's forecast, to be set beside the chosen one's; nothing for one that runs away."""
        found, value = self.result.forecast, trend.forecast(self.task.drift.target).value
        if not abs(value) < 1e40:
            return Marked("")
        if not found.chosen.fit.sd and trend.variance:
            return numbers.num(value, 4)
        near = abs(value) < 100 * (abs(found.interval.value) + self.task.specimens[self.result.worst].sd)
        return self.shown(found, value) if near else numbers.sig(value, 3)

    def equation(self, trend: Trend) -> Marked:
        """The trend with its numbers, to enough digits to give the forecast."""
        drift = self.task.drift
        reach = float(np.abs(trend.argument(np.array([drift.times[0], drift.target]))).max())
        allowed = max(trend.fit.sd / 20, 1e-5 * (trend.fit.total_squares / trend.fit.count) ** 0.5)
        texts = [coefficient(value, reach**power, allowed) for power, value in enumerate(trend.coefficients)]
        time = f"(t + {numbers.exact(trend.shift)})" if trend.shift else "t"
        if trend.shape.name == "power":
            return Marked(rf"\exp({texts[0]}) \cdot {time}^{{{texts[1]}}}")
        line = linear_form(zip(texts, ["", rf"\ln {time}" if trend.shape.log_time else "t", "t^2"], strict=False))
        return Marked(rf"\exp({line})") if trend.shape.log_value else line

    def shown(self, forecast: Forecast, value: float) -> Marked:
        """A value of the parameter, with the digits that the chosen trend's interval allows."""
        interval = forecast.chosen.forecast(self.task.drift.target)
        if forecast.chosen.shape.log_value and interval.high > 3 * interval.low:
            return numbers.sig(value, 2)
        if (error := min(interval.value - interval.low, interval.high - interval.value)) <= 0:
            return rounded(value, 0.0)
        if abs(value - interval.value) > 100 * error and abs(value) > 10 * abs(interval.value):
            return numbers.sig(value, 3)
        decimals = numbers.decimals_for(error / 3)
        return rounded(round(value, decimals) if decimals < 0 else value, 1.01 * 10.0**-decimals)
