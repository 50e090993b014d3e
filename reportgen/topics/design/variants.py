"""Variants of topic 23."""

import copy

from engine.design import improvement
from engine.design.solution import DesignResult
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal, math
from reportgen.topics.design.task.reader import DesignTask
from reportgen.topics.recipe import Answer, Dice, Recipe, typed

_TOLERANCE = 0.01


class DesignRecipe(Recipe[DesignTask, DesignResult]):
    def draw(self, dice: Dice) -> dict[str, object]:
        spec = copy.deepcopy(dice.pick(resources.variants("design")["problems"]))
        for constant in spec["constants"].values():
            least, largest, step = constant["value"]
            constant["value"] = typed(least + step * dice.integer(0, round((largest - least) / step)))
        return dict(spec, device={"name": spec["device"]})

    def worthwhile(self, task: DesignTask, result: DesignResult) -> bool:
        """Random search must come near the answer, and that must not be a corner of the ranges."""
        best, found = result.best, result.search.point
        inside = any(not improvement.bound_at(task.problem, result, i) for i in range(len(best.x)))
        near = found is not None and abs(found.value - best.value) < _TOLERANCE * abs(best.value)
        return inside and near and result.reached

    def brief(self, task: DesignTask) -> dict[str, Marked]:
        words, constants = resources.variants("design"), zip(task.constants, task.problem.constants, strict=True)
        cells = (
            literal(task.subject.name),
            fill(words["goals"]["maximize" if task.problem.maximize else "minimize"], title=task.objective.title),
            Marked(", ".join(math(variable.symbol) for variable in task.variables)),
            Marked("; ".join(math(f"{named.symbol} = {numbers.exact(value)}") for named, (_, value) in constants)),
        )
        return dict(zip(words["brief"], cells, strict=True))

    def answers(self, task: DesignTask, result: DesignResult) -> list[Answer]:
        labels, goal, value = resources.variants("design")["answers"], task.objective, result.best.value
        low, high = sorted(value + task.problem.sign * share * abs(value) for share in (-_TOLERANCE / 10, _TOLERANCE))
        return [
            Answer(fill(labels["objective"], symbol=goal.symbol), value, goal.unit, low, high),
            *(
                Answer(fill(labels["variable"], symbol=v.symbol), x, v.unit)
                for v, x in zip(task.variables, result.best.x, strict=True)
            ),
        ]

    def assumptions(self, task: DesignTask, result: DesignResult) -> list[Marked]:
        words = resources.variants("design")["assumptions"]
        return [Marked(words[key]) for key in ("whole" if task.problem.grids else "continuous", "tolerance")]
