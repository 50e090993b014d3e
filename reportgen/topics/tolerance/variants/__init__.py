"""Assignment variants for topics 2 to 7, 10 and 11."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from reportgen.document.markup import Marked
from reportgen.topics.base import Result
from reportgen.topics.recipe import Answer, Dice, Recipe
from reportgen.topics.tolerance.task import ToleranceTask
from reportgen.topics.tolerance.variants import answers, checks, processes, requirements, sheets, specs
from reportgen.topics.tolerance.variants.specs import Spec


@dataclass(frozen=True)
class ToleranceRecipe(Recipe[ToleranceTask, Result]):
    drawn: Callable[[Dice], Spec]
    judged: Callable[[ToleranceTask, Result], bool]
    answered: Callable[[ToleranceTask, Result], list[Answer]]

    def draw(self, dice: Dice) -> dict[str, object]:
        return self.drawn(dice)

    def worthwhile(self, task: ToleranceTask, result: Result) -> bool:
        return self.judged(task, result)

    def brief(self, task: ToleranceTask) -> dict[str, Marked]:
        return sheets.brief(task)

    def answers(self, task: ToleranceTask, result: Result) -> list[Answer]:
        return self.answered(task, result)

    def assumptions(self, task: ToleranceTask, result: Result) -> list[Marked]:
        return sheets.assumptions(task)


def recipe(key: str) -> Recipe[ToleranceTask, Any]:
    recipes: dict[str, Recipe[ToleranceTask, Any]] = {
        "2": ToleranceRecipe(lambda dice: _subject(dice, drifts=False), checks.accuracy, answers.accuracy),
        "3": ToleranceRecipe(_as_made, checks.accuracy, answers.compared_accuracy),
        "4": ToleranceRecipe(_drifting, checks.stability, answers.stability),
        "5": ToleranceRecipe(_in_service, checks.operation, answers.operation),
        "6": ToleranceRecipe(_tolerance_choice, checks.selection, answers.selection),
        "7": ToleranceRecipe(_type_choice, checks.selection, answers.selection),
        "10": ToleranceRecipe(requirements.with_limits, checks.gradual, answers.gradual),
        "11": ToleranceRecipe(requirements.with_rates, checks.combined, answers.combined),
    }
    return recipes[key]


def _subject(dice: Dice, *, drifts: bool, precise: bool = False) -> Spec:
    if processes.is_due(dice):
        return processes.given(dice, drifts=drifts)
    return specs.given_parts(dice, drifts=drifts, precise=precise)


def _as_made(dice: Dice) -> Spec:
    return specs.given_parts(dice, drifts=False)


def _drifting(dice: Dice) -> Spec:
    """A process loses its correlation, which is of sizes that do not drift."""
    spec = _subject(dice, drifts=True)
    return {key: value for key, value in spec.items() if key != "correlations" or not processes.is_due(dice)}


def _in_service(dice: Dice) -> Spec:
    return requirements.drifting(dice, lambda: _subject(dice, drifts=True, precise=dice.chance(0.5)))


def _tolerance_choice(dice: Dice) -> Spec:
    source = processes if processes.is_due(dice) else specs
    return requirements.between_extremes("6", source.tolerances_to_choose(dice), dice)


def _type_choice(dice: Dice) -> Spec:
    return requirements.between_extremes("7", specs.types_to_choose(dice), dice)
