"""Random drifts, and their key."""

import math
from collections.abc import Callable
from typing import Any

from engine.extrapolation.model import Trend
from engine.extrapolation.solution import Extrapolation, crossing
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.extrapolation.task import DriftTask
from reportgen.topics.recipe import Answer, Dice, typed
from reportgen.topics.shared.observations.variants import (
    TableRecipe,
    accepts,
    bounded,
    described,
    in_turn,
    listed,
    readings,
)

_PROGRESS: tuple[Callable[[float], float], ...] = (
    lambda x: x,
    lambda x: 0.55 * x + 0.45 * x * x,
    lambda x: math.log1p(6 * x) / math.log(7),
    lambda x: (1 - math.exp(-0.7 * x)) / (1 - math.exp(-0.7)),
)
"""Ways to go from 0 to 1 as the time goes from 0 to the failure."""
_LIVES = ((0.78, 0.88), (1.15, 1.35))  # in forecast times


def _drift(dice: Dice, catalogue: Any) -> dict[str, object]:
    """The times start above zero, so that the answer depends on no convention about their logarithm.

    The courses take turns, and every other part fails before the forecast time.
    """
    entry, progress = dice.pick(catalogue["drifts"]), in_turn(dice, _PROGRESS)
    symbol, title, unit = entry["output"]
    step, count = dice.pick((100, 200, 250, 400, 500, 1000)), dice.common().integer(8, 12)
    last, start = step * count, dice.uniform(*entry["start"])
    limit = float(f"{start * (1 + dice.uniform(*entry['change'])):.2g}")
    target = step * round(count * dice.uniform(1.45, 1.8))
    life = target * dice.uniform(*in_turn(dice, _LIVES, len(_PROGRESS)))
    noise = abs(limit - start) * dice.uniform(0.008, 0.018)
    times = range(step, last + 1, step)
    values = [start + (limit - start) * progress(time / life) + noise * bounded(dice) for time in times]
    return {
        "device": {"name": entry["device"]},
        "data": {"t": list(map(str, times)), symbol: readings(values, 2 * noise)},
        "response": symbol,
        "parameters": {symbol: described(title, unit)},
        "time": f"{target} {catalogue['hours']}",
        "limit": f"{catalogue['bounds'][limit > start]} {typed(limit)} {unit}".strip(),
    }


def _lawful(task: DriftTask, result: Extrapolation) -> list[Trend]:
    """The chosen trend, then those that a student may defend as well: the plausible ones, and the closest fit.

    A parabola that turns back before the forecast time is not among them.
    """
    found = result.forecast
    turns = found.comparison.turning and found.trends[1].vertex < task.drift.target
    usable = [trend for trend in found.trends if trend.shape.degree == 1 or not turns]
    shapes = {trend.shape for trend in (*found.comparison.plausible, min(usable, key=lambda own: own.variance))}
    return [found.chosen, *(trend for trend in usable if trend.shape in shapes - {found.chosen.shape})]


class DriftRecipe(TableRecipe[DriftTask, Extrapolation]):
    family = "extrapolation"

    def draw(self, dice: Dice) -> dict[str, object]:
        return _drift(dice, self.catalogue)

    def worthwhile(self, task: DriftTask, result: Extrapolation) -> bool:
        """A clear verdict. An interval of ±t·s, which does not widen with the lead, must miss the key."""
        found, drift = result.forecast, task.drift
        time, last = found.time_to_limit, float(drift.times[-1])
        if time is None or not 1.1 * last < time < 2.5 * last or abs(time / drift.target - 1) < 0.03:
            return False
        for trend in _lawful(task, result):
            high, value = self._forecast(task, trend)[-1], trend.forecast(drift.target).value
            if accepts(high, value + trend.t_critical * math.sqrt(trend.variance)):
                return False
        return True

    def brief(self, task: DriftTask) -> dict[str, Marked]:
        drift = task.drift
        bound = numbers.with_unit(numbers.exact(drift.low or drift.high or 0.0), task.output.unit)
        limit = Marked(f"{self.catalogue['bounds'][drift.low is None]} {bound}")
        return self.row(task, output=listed([task.output]), time=numbers.exact(drift.target), limit=limit)

    def _shape(self, trend: Trend) -> str:
        return str(resources.words(self.family)["shapes"][trend.shape.name])

    def _forecast(self, task: DriftTask, trend: Trend) -> list[Answer]:
        own, name = trend.forecast(task.drift.target), self._shape(trend).capitalize()
        values = {"forecast": own.value, "low": own.low, "high": own.high}
        return [self.number(key, value, own.error / 10, task.output.unit, model=name) for key, value in values.items()]

    def _failure(self, task: DriftTask, trend: Trend) -> Answer:
        time, name = crossing(task.drift, trend, 0), self._shape(trend).capitalize()
        if time is None:
            return self.text("crossing", self.catalogue["never"], model=name)
        return self.number("crossing", time, time / 100, self.catalogue["hours"], model=name)

    def answers(self, task: DriftTask, result: Extrapolation) -> list[Answer]:
        found, time = result.forecast, result.forecast.time_to_limit
        return [
            self.text("shape", self._shape(found.chosen)),
            self.text("verdict", self.catalogue["verdicts"][time is not None and time <= task.drift.target]),
            *(
                own
                for trend in _lawful(task, result)
                for own in (*self._forecast(task, trend), self._failure(task, trend))
            ),
        ]

    def assumptions(self, task: DriftTask, result: Extrapolation) -> list[Marked]:
        return self.assumed("trend", *["rivals"] * (len(_lawful(task, result)) > 1), "interval")
