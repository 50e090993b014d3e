"""Variants of topic 23."""

import copy
from dataclasses import replace

from engine.design import improvement
from engine.design.calculation import refine
from engine.design.solution import DesignResult
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal, math
from reportgen.topics.design.task.reader import DesignTask
from reportgen.topics.recipe import Answer, Dice, Recipe, typed
from reportgen.topics.shared.optimization import variant_words

_TOLERANCE = 0.01


class DesignRecipe(Recipe[DesignTask, DesignResult]):
    def draw(self, dice: Dice) -> dict[str, object]:
        size = dice.common().integer(2, 3)
        problems = [
            problem for problem in resources.variants("design")["problems"] if len(problem["variables"]) == size
        ]
        spec = copy.deepcopy(variant_words.in_turn(dice, problems))
        for constant in spec["constants"].values():
            least, largest, step = constant["value"]
            constant["value"] = typed(least + step * dice.integer(0, round((largest - least) / step)))
        return dict(spec, device={"name": spec["device"]})

    def worthwhile(self, task: DesignTask, result: DesignResult) -> bool:
        """Random search must come near the answer, and that must not be a corner of the ranges.

        Some constraint must hold the optimum, and leaving out any that does must miss the key's range.
        """
        best, found, box = result.best, result.search.point, result.region
        inside = any(not improvement.bound_at(task.problem, result, i) for i in range(len(best.x)))
        near = found is not None and abs(found.value - best.value) < _TOLERANCE * abs(best.value)
        if not (inside and near and result.reached and any(result.active)):
            return False
        low, high = _accepted(task, result)
        others = ((*box.constraints[:k], *box.constraints[k + 1 :]) for k, held in enumerate(result.active) if held)
        scales = [result.search.scales[0]] * len(box.constraints)
        freed = (refine.refined(replace(box, constraints=rest), scales, best.x) for rest in others)
        return not any(low <= point.value <= high for point in freed if point)

    def brief(self, task: DesignTask) -> dict[str, Marked]:
        words, constants = resources.variants("design"), zip(task.constants, task.problem.constants, strict=True)
        cells = (
            literal(task.subject.name),
            fill(words["goals"]["maximize" if task.problem.maximize else "minimize"], title=task.objective.title),
            Marked(", ".join(math(variable.symbol) for variable in task.variables)),
            Marked(
                "; ".join(
                    numbers.with_unit(math(f"{named.symbol} = {numbers.exact(value)}"), named.unit)
                    for named, (_, value) in constants
                )
            ),
        )
        return dict(zip(words["brief"], cells, strict=True))

    def answers(self, task: DesignTask, result: DesignResult) -> list[Answer]:
        labels, goal, value = resources.variants("design")["answers"], task.objective, result.best.value
        return [
            Answer(
                fill(labels["objective"], symbol=goal.symbol, title=goal.title),
                value,
                goal.unit,
                *_accepted(task, result),
            ),
            *(
                Answer(fill(labels["variable"], symbol=v.symbol, title=v.title.capitalize()), x, v.unit)
                for v, x in zip(task.variables, result.best.x, strict=True)
            ),
        ]

    def assumptions(self, task: DesignTask, result: DesignResult) -> list[Marked]:
        words = resources.variants("design")["assumptions"]
        return [Marked(words[key]) for key in ("whole" if task.problem.grids else "continuous", "tolerance")]


def _accepted(task: DesignTask, result: DesignResult) -> tuple[float, float]:
    """A little better for rounding, and worse by the tolerance."""
    value = result.best.value
    low, high = sorted(value + task.problem.sign * share * abs(value) for share in (-_TOLERANCE / 10, _TOLERANCE))
    return low, high
