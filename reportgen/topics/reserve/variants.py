"""Variants of topic 22."""

import math

from engine.reserve.solution import ReserveResult
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal
from reportgen.topics.recipe import Answer, Dice, Recipe, typed
from reportgen.topics.reserve.task import ReserveTask
from reportgen.topics.shared.optimization import variant_words


class ReserveRecipe(Recipe[ReserveTask, ReserveResult]):
    def draw(self, dice: Dice) -> dict[str, object]:
        device, names = dice.pick(list(resources.variants("reserve")["devices"].items()))
        dropped = dice.shuffled(names)[: dice.integer(1, 3)]
        keys = dice.pick([["cost"], ["cost", "mass"], ["cost", "mass"], ["cost", "volume"]])
        time = dice.pick([None, 2000, 5000, 10000])
        rows = {
            name: {key: dice.integer(12, 95) if key == "cost" else 10 * dice.integer(6, 60) for key in keys}
            for name in names
            if name not in dropped
        }
        stages = {
            name: _reliability(dice, time) | {key: variant_words.amount(key, value) for key, value in row.items()}
            for name, row in rows.items()
        }
        spec: dict[str, object] = {"device": {"name": device}, "stages": stages}
        if time:
            spec["time"] = variant_words.amount("time", time)
        if dice.chance(0.35):
            return spec | {"required": typed(dice.pick([0.95, 0.96, 0.97, 0.98, 0.99]))}
        factor = dice.uniform(2.3, 3.1)
        totals = {key: sum(row[key] for row in rows.values()) * factor * dice.uniform(0.96, 1.04) for key in keys}
        return spec | {"limits": {key: variant_words.amount(key, round(total, -1)) for key, total in totals.items()}}

    def worthwhile(self, task: ReserveTask, result: ReserveResult) -> bool:
        return len(set(result.plan.units)) > 1 and 0.8 < result.plan.probability < 0.999

    def brief(self, task: ReserveTask) -> dict[str, Marked]:
        words, required = resources.variants("reserve"), task.problem.required
        goal = fill(words["cheapest"], required=numbers.exact(required)) if required else Marked(words["most_reliable"])
        limits = variant_words.limits(task.resources, task.problem.limits)
        return dict(
            zip(words["brief"], (literal(task.subject.name), literal(len(task.stages)), goal, limits), strict=True)
        )

    def answers(self, task: ReserveTask, result: ReserveResult) -> list[Answer]:
        labels, plan = resources.variants("reserve")["answers"], result.plan
        return [
            Answer(Marked(labels["units"]), Marked(", ".join(map(str, plan.units)))),
            Answer(
                Marked(labels["probability"]), plan.probability, "", plan.probability - 2e-4, plan.probability + 2e-4
            ),
            *(variant_words.total(resource, spent) for resource, spent in zip(task.resources, plan.spent, strict=True)),
        ]

    def assumptions(self, task: ReserveTask, result: ReserveResult) -> list[Marked]:
        words = resources.variants("reserve")["assumptions"]
        return [Marked(words["loaded"]), *[Marked(words["exponential"])] * any(not s.probability for s in task.types)]


def _reliability(dice: Dice, time: int | None) -> dict[str, str]:
    chance = dice.integer(68, 95) / 100
    if not time:
        return {"probability": typed(chance)}
    return {"rate": variant_words.amount("rate", float(f"{-math.log(chance) / time:.2g}"))}
