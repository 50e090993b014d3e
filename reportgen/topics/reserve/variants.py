"""Variants of topic 22."""

import math
from dataclasses import replace

from engine.reserve.improvement import uniform_plan
from engine.reserve.model import Plan, ReserveProblem
from engine.reserve.solution import ReserveResult, solve_reserve
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal
from reportgen.topics.recipe import Answer, Dice, Recipe, typed
from reportgen.topics.reserve.task import ReserveTask
from reportgen.topics.shared.optimization import variant_words

_TOLERANCE = 2e-4


class ReserveRecipe(Recipe[ReserveTask, ReserveResult]):
    def draw(self, dice: Dice) -> dict[str, object]:
        device, names = dice.pick(list(resources.variants("reserve")["devices"].items()))
        common = dice.common()
        dropped = dice.shuffled(names)[: common.integer(1, 2)]
        keys = ["cost", dice.pick(["mass", "volume"])] if common.chance(0.5) else ["cost"]
        time = dice.pick([2000, 5000, 10000]) if common.chance(0.6) else None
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
        if len(keys) == 1 and variant_words.in_turn(dice, [False, True]):
            return spec | {"required": typed(dice.pick([0.95, 0.96, 0.97, 0.98, 0.99]))}
        factor = dice.uniform(2.3, 3.1)
        totals = {key: sum(row[key] for row in rows.values()) * factor * dice.uniform(0.96, 1.04) for key in keys}
        return spec | {"limits": {key: variant_words.amount(key, round(total, -1)) for key, total in totals.items()}}

    def worthwhile(self, task: ReserveTask, result: ReserveResult) -> bool:
        """Even spares, spares added one by one, and a limit left out must each give another answer."""
        problem, plan = task.problem, result.plan
        if not 0.8 < plan.probability < 0.999:
            return False
        blunders = [uniform_plan(problem, plan.types), _greedy(problem)]
        for j in task.limited if len(task.limited) > 1 else ():
            alone = tuple(limit if k == j else None for k, limit in enumerate(problem.limits))
            blunders.append(solve_reserve(replace(problem, limits=alone)).plan)
        return all(abs(other.probability - plan.probability) > _TOLERANCE for other in blunders if other)

    def brief(self, task: ReserveTask) -> dict[str, Marked]:
        words, required = resources.variants("reserve"), task.problem.required
        goal = fill(words["cheapest"], required=numbers.exact(required)) if required else Marked(words["most_reliable"])
        limits = variant_words.limits(task.resources, task.problem.limits) or Marked(words["unlimited"])
        return dict(
            zip(words["brief"], (literal(task.subject.name), literal(len(task.stages)), goal, limits), strict=True)
        )

    def answers(self, task: ReserveTask, result: ReserveResult) -> list[Answer]:
        labels, plan = resources.variants("reserve")["answers"], result.plan
        chance = plan.probability
        return [
            Answer(Marked(labels["units"]), Marked(", ".join(map(str, plan.units)))),
            Answer(Marked(labels["spares"]), Marked(", ".join(str(n - 1) for n in plan.units))),
            Answer(Marked(labels["probability"]), chance, "", chance - _TOLERANCE, chance + _TOLERANCE),
            *(variant_words.total(resource, spent) for resource, spent in zip(task.resources, plan.spent, strict=True)),
        ]

    def assumptions(self, task: ReserveTask, result: ReserveResult) -> list[Marked]:
        words = resources.variants("reserve")["assumptions"]
        return [Marked(words["loaded"]), *[Marked(words["exponential"])] * any(not s.probability for s in task.types)]


def _greedy(problem: ReserveProblem) -> Plan:
    """Steepest descent: each spare goes where it gains most for the leading resource."""
    plan, j = problem.alike(1), problem.minimized
    while not (problem.required and plan.probability >= problem.required):
        steps = (problem.plan([n + (i == k) for i, n in enumerate(plan.units)]) for k in range(len(plan.units)))
        if not (fitting := [s for s in steps if all(s.spent[k] <= (problem.limits[k] or 0) for k in problem.limited)]):
            break
        gains = [(plan.loss - step.loss) / (step.spent[j] - plan.spent[j]) for step in fitting]
        plan = fitting[gains.index(max(gains))]
    return plan


def _reliability(dice: Dice, time: int | None) -> dict[str, str]:
    chance = dice.integer(68, 95) / 100
    if not time:
        return {"probability": typed(chance)}
    return {"rate": variant_words.amount("rate", float(f"{-math.log(chance) / time:.2g}"))}
