"""Random drifts, and their key."""

import math
from collections.abc import Callable
from typing import Any

from engine.extrapolation.solution import Extrapolation
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.extrapolation.task import DriftTask
from reportgen.topics.recipe import Answer, Dice, typed
from reportgen.topics.shared.observations.variants import TableRecipe, bounded, described, listed, readings

_PROGRESS: tuple[Callable[[float], float], ...] = (
    lambda x: x,
    lambda x: 0.55 * x + 0.45 * x * x,
    lambda x: math.log1p(6 * x) / math.log(7),
    lambda x: (1 - math.exp(-0.7 * x)) / (1 - math.exp(-0.7)),
)
"""Ways to go from 0 to 1 as the time goes from 0 to the failure."""


def _drift(dice: Dice, catalogue: Any) -> dict[str, object]:
    """The times start above zero, so that the answer depends on no convention about their logarithm."""
    entry, progress = dice.pick(catalogue["drifts"]), dice.pick(_PROGRESS)
    symbol, title, unit = entry["output"]
    step, count = dice.pick((100, 200, 250, 400, 500, 1000)), dice.integer(8, 12)
    last, start = step * count, dice.uniform(*entry["start"])
    limit = float(f"{start * (1 + dice.uniform(*entry['change'])):.2g}")
    life, noise = last * dice.uniform(1.35, 1.95), abs(limit - start) * dice.uniform(0.008, 0.018)
    times = range(step, last + 1, step)
    values = [start + (limit - start) * progress(time / life) + noise * bounded(dice) for time in times]
    return {
        "device": {"name": entry["device"]},
        "data": {"t": list(map(str, times)), symbol: readings(values, 2 * noise)},
        "response": symbol,
        "parameters": {symbol: described(title, unit)},
        "time": f"{step * round(count * dice.uniform(1.3, 1.8))} {catalogue['hours']}",
        "limit": f"{catalogue['bounds'][limit > start]} {typed(limit)} {unit}".strip(),
    }


class DriftRecipe(TableRecipe[DriftTask, Extrapolation]):
    family = "extrapolation"

    def draw(self, dice: Dice) -> dict[str, object]:
        return _drift(dice, self.catalogue)

    def worthwhile(self, task: DriftTask, result: Extrapolation) -> bool:
        time, last = result.forecast.time_to_limit, float(task.drift.times[-1])
        return time is not None and not result.forecast.blunder and 1.15 * last < time < 2.5 * last

    def brief(self, task: DriftTask) -> dict[str, Marked]:
        drift = task.drift
        bound = numbers.with_unit(numbers.exact(drift.low or drift.high or 0.0), task.output.unit)
        limit = Marked(f"{self.catalogue['bounds'][drift.low is None]} {bound}")
        return self.row(task, output=listed([task.output]), time=numbers.exact(drift.target), limit=limit)

    def answers(self, task: DriftTask, result: Extrapolation) -> list[Answer]:
        found, unit = result.forecast, task.output.unit
        slack, time = found.interval.error / 10, found.time_to_limit
        return [
            self.text("shape", resources.words(self.family)["shapes"][found.chosen.shape.name]),
            self.number("forecast", found.interval.value, slack, unit, task.output),
            self.number("low", found.interval.low, slack, unit),
            self.number("high", found.interval.high, slack, unit),
            *([self.number("crossing", time, time / 100, self.catalogue["hours"])] if time else []),
        ]

    def assumptions(self, task: DriftTask, result: Extrapolation) -> list[Marked]:
        return self.assumed("trend", "interval")
