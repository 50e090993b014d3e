"""Assignment variants for parts-stress prediction."""

from collections import Counter
from typing import Any

from engine.parts_stress.solution import Prediction
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal, reveal
from reportgen.topics.parts_stress.findings import strain
from reportgen.topics.parts_stress.task import StressTask
from reportgen.topics.recipe import Answer, Dice, Recipe, typed
from reportgen.topics.shared.structure.design import words as shared_words

_ROUNDING = 0.02  # what a correct calculation with rounded factors may be off by


def _words() -> Any:
    return shared_words("variants") | resources.variants("parts_stress")


def _value(number: float, unit: str) -> str:
    return reveal(numbers.si(number, unit)).replace(numbers.NBSP, " ")


def _elements(dice: Dice) -> dict[str, object]:
    rows: dict[str, object] = {}
    used = Counter[str]()

    def add(letters: str, most: int, keys: dict[str, str]) -> None:
        first, last = used[letters] + 1, used[letters] + dice.integer(1, most)
        used[letters] = last
        name = f"{letters}{first}" + {0: "", 1: f", {letters}{last}"}.get(last - first, f"-{letters}{last}")
        rows[name] = keys | (
            {} if "base_rate" in keys or dice.chance(0.1) else {"load": typed(dice.integer(2, 7) / 10)}
        )

    for low, high in dice.shuffled(((10, 910), (1e3, 91e3), (110e3, 910e3)))[: dice.integer(2, 3)]:
        power = _value(dice.pick((0.125, 0.25, 0.5, 1.0)), "Вт")
        add("R", 6, {"class": "resistor", "value": _value(dice.e24(low, high), "Ом") + " ±5 %", "power": power})
    add("C", 3, {"class": "electrolytic", "value": _value(dice.e24(4.7e-6, 680e-6, 4), "Ф")})
    add("C", 5, {"class": "ceramic", "value": _value(dice.e24(100e-12, 470e-9, 4), "Ф")})
    add("VD", 4, {"class": "diode"})
    add("VT", 4, {"class": "transistor"})
    if dice.chance(0.6):
        add("DA", 2, {"class": "other", "base_rate": typed(dice.e24(0.02, 0.3, 2) * 1e-6) + " 1/ч"})
    rate = typed(dice.e24(0.004, 0.04, 2) * 1e-6) + " 1/ч"
    add("XP", 2, {"class": "other", "name": _words()["connector"], "base_rate": rate})
    joints = 2 * used.total() + used["VT"] + 6 * used["DA"] + 4 * used["XP"]
    rows[_words()["solder"]] = {"class": "solder", "count": str(joints)}
    return rows | {_words()["board"]: {"class": "board", "count": str(joints // dice.integer(2, 6))}}


class StressRecipe(Recipe[StressTask, Prediction]):
    def draw(self, dice: Dice) -> dict[str, object]:
        return {
            "device": {"name": dice.pick(_words()["devices"])},
            "ambient": f"{dice.integer(5, 11) * 5} °C",
            "overheat": f"{dice.integer(1, 4) * 5} °C",
            "environment": typed(dice.pick((1.5, 2, 2.5, 3, 4, 5))),
            "elements": _elements(dice),
            "time": f"{dice.pick((2000, 3000, 5000, 8000, 10000, 15000))} ч",
            "gamma": f"{dice.pick((90, 95, 98, 99))} %",
        }

    def worthwhile(self, task: StressTask, result: Prediction) -> bool:
        return 0.6 <= result.calculated.device.probability <= 0.995 and all(strain(row) < 5 for row in result.rows)

    def brief(self, task: StressTask) -> dict[str, Marked]:
        cells = {
            "device": literal(task.subject.name),
            "parts": numbers.exact(sum(len(row.designators) for row in task.rows)),
            "heat": numbers.exact(task.celsius),
            "environment": numbers.exact(task.environment),
            "time": numbers.exact(task.time),
        }
        return {_words()["brief"][key]: cell for key, cell in cells.items()}

    def answers(self, task: StressTask, result: Prediction) -> list[Answer]:
        hours, device = _words()["hours"], result.calculated.device
        labels, p = _words()["indicators"] | _words()["answers"], device.probability

        def rounded(key: str, value: float, unit: str) -> Answer:
            return Answer(Marked(labels[key]), value, unit, value * (1 - _ROUNDING), value * (1 + _ROUNDING))

        return [
            rounded("rate", result.rate, labels["per_hour"]),
            rounded("mean_life", device.mean_life, hours),
            Answer(Marked(labels["probability"]), p, "", p ** (1 + _ROUNDING), p ** (1 - _ROUNDING)),
            rounded("gamma_life", device.gamma_life, hours),
            Answer(Marked(labels["leader"]), literal(task.rows[result.ranked[0]].name)),
        ]

    def assumptions(self, task: StressTask, result: Prediction) -> list[Marked]:
        words = _words()["assumptions"]
        loads = [
            fill(words["load"], name=row.name, load=numbers.exact(row.part.load))
            for row in task.rows
            if "load" in row.assumed
        ]
        powers = [
            fill(words["power"], name=row.name, power=numbers.si(row.part.ratings["P"], "Вт"))
            for row in task.rows
            if "power" in row.assumed
        ]
        return [Marked(words["models"]), *loads, *powers]
