"""Assignment variants for parts-stress prediction."""

from collections import Counter
from typing import Any

from engine.parts_stress.model import Rated, rated
from engine.parts_stress.solution import Prediction
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal, reveal
from reportgen.topics.parts_stress.findings import strain
from reportgen.topics.parts_stress.task import StressTask
from reportgen.topics.recipe import Answer, Dice, Recipe, typed
from reportgen.topics.shared import designators
from reportgen.topics.shared.structure.design import words as shared_words

_ROUNDING = 0.02  # what a correct calculation with rounded factors may be off by
_CLEAR = 2.5 * _ROUNDING
_LEADERS = ("resistor", "electrolytic", "diode", "ceramic", "transistor")


def _words() -> Any:
    return shared_words("variants") | resources.variants("parts_stress")


def _value(number: float, unit: str) -> str:
    return reveal(numbers.si(number, unit)).replace(numbers.NBSP, " ")


def _terms(row: Rated) -> Marked:
    terms = (row.part.count, row.part.base_rate * 1e6, *row.factors.values())
    return Marked("·".join(numbers.num(float(term)) for term in terms))


def _elements(dice: Dice) -> dict[str, object]:
    """Always the same classes. They take turns at being many and hard worked, so that the leading group varies."""
    rows: dict[str, object] = {}
    used, favoured = Counter[str](), _LEADERS[dice.turn % len(_LEADERS)]

    def add(letters: str, keys: dict[str, str]) -> None:
        is_favoured = keys["class"] == favoured
        first, last = used[letters] + 1, used[letters] + (dice.integer(4, 8) if is_favoured else dice.integer(1, 3))
        used[letters], load = last, dice.integer(5, 7) if is_favoured else dice.integer(2, 4)
        name = designators.contract(f"{letters}{k}" for k in range(first, last + 1))
        rows[name] = keys | ({} if "base_rate" in keys else {"load": typed(load / 10)})

    for low, high in dice.shuffled(((10, 910), (1e3, 91e3), (110e3, 910e3)))[:2]:
        power = _value(dice.pick((0.125, 0.25, 0.5, 1.0)), "Вт")
        add("R", {"class": "resistor", "value": _value(dice.e24(low, high), "Ом"), "power": power})
    add("C", {"class": "electrolytic", "value": _value(dice.e24(4.7e-6, 680e-6, 4), "Ф")})
    add("C", {"class": "ceramic", "value": _value(dice.e24(100e-12, 470e-9, 4), "Ф")})
    add("VD", {"class": "diode"})
    add("VT", {"class": "transistor"})
    add("DA", {"class": "other", "base_rate": typed(dice.e24(0.02, 0.1, 2) * 1e-6) + " 1/ч"})
    joints = 2 * used.total() + used["VT"] + 6 * used["DA"]
    return rows | {_words()["solder"]: {"class": "solder", "count": str(joints)}}


def _blunders(task: StressTask, result: Prediction) -> list[float]:
    """The sum with no overheat, with no mode factors, and with one part for each group."""
    return [
        sum(rated(row.part, task.ambient).rate for row in task.rows),
        sum(row.rate / row.duty for row in result.rows),
        sum(row.unit_rate for row in result.rows),
    ]


class StressRecipe(Recipe[StressTask, Prediction]):
    def draw(self, dice: Dice) -> dict[str, object]:
        return {
            "device": {"name": dice.pick(_words()["devices"])},
            "models": "given",
            "ambient": f"{dice.integer(5, 11) * 5} °C",
            "overheat": f"{dice.integer(2, 4) * 5} °C",
            "environment": typed(dice.pick((1.5, 2, 2.5, 3, 4, 5))),
            "elements": _elements(dice),
            "time": f"{dice.pick((2000, 3000, 5000, 8000, 10000, 15000))} ч",
            "gamma": f"{dice.pick((90, 95, 98, 99))} %",
        }

    def worthwhile(self, task: StressTask, result: Prediction) -> bool:
        """Rounding must neither change the leading group nor let a blunder pass."""
        first, second = (result.rows[k].rate for k in result.ranked[:2])
        return (
            0.6 <= result.calculated.device.probability <= 0.995
            and all(strain(row) < 5 for row in result.rows)
            and second < first * (1 - _CLEAR)
            and all(abs(wrong / result.rate - 1) > _CLEAR for wrong in _blunders(task, result))
        )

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
            rounded("rate", result.rate * 1e6, ""),
            rounded("mean_life", device.mean_life, hours),
            Answer(Marked(labels["probability"]), p, "", p ** (1 + _ROUNDING), p ** (1 - _ROUNDING)),
            rounded("gamma_life", device.gamma_life, hours),
            Answer(Marked(labels["leader"]), literal(task.rows[result.ranked[0]].label)),
        ]

    def assumptions(self, task: StressTask, result: Prediction) -> list[Marked]:
        words = _words()["assumptions"]
        loads = [
            fill(words["load"], name=row.label, load=numbers.exact(row.part.load))
            for row in task.rows
            if "load" in row.assumed
        ]
        powers = [
            fill(words["power"], name=row.label, power=numbers.si(row.part.ratings["P"], "Вт"))
            for row in task.rows
            if "power" in row.assumed
        ]
        products = (
            fill(words["product"], name=row.label, terms=_terms(found), rate=numbers.num(found.rate * 1e6, 3))
            for row, found in zip(task.rows, result.rows, strict=True)
        )
        rates = fill(words["rates"], products=Marked("; ".join(products)))
        return [Marked(words["given" if task.has_models else "models"]), *loads, *powers, rates]
