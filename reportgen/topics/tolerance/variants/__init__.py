"""Assignment variants for topics 2 to 7, 10 and 11."""

import json
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from engine.tolerance.calculation.linear import linearise
from engine.tolerance.calculation.search import Picks
from engine.tolerance.model import BRANCHES
from engine.tolerance.solution.combined import CombinedResult
from engine.tolerance.solution.gradual import GradualResult
from engine.tolerance.solution.selection import Selection
from engine.tolerance.solution.study import Study
from reportgen.document.markup import Marked
from reportgen.topics.assignment import parse_assignment
from reportgen.topics.base import Result
from reportgen.topics.recipe import Answer, Dice, Recipe, typed
from reportgen.topics.tolerance.task import ToleranceTask
from reportgen.topics.tolerance.variants import answers, sheets, specs
from reportgen.topics.tolerance.variants.specs import Spec

_PERCENTS = (0.5, 0.6, 0.8, 1, 1.2, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9, 10, 12, 15, 18, 20, 25, 30)
_NARROWEST, _WIDEST = 0.3, 45.0  # percent of the nominal that a field worth studying reaches
_LEAST_LIKELY, _MOST_LIKELY = 0.6, 0.99
_MOST_DURABLE = 0.995  # the probability of no sudden failure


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
        "2": ToleranceRecipe(_as_made, _has_a_field, answers.accuracy),
        "3": ToleranceRecipe(_as_made, _has_a_field, answers.compared_accuracy),
        "4": ToleranceRecipe(_in_service, _has_a_field, answers.stability),
        "5": ToleranceRecipe(_in_service, _has_a_field, answers.operation),
        "6": ToleranceRecipe(_tolerance_choice, _needs_a_search, answers.selection),
        "7": ToleranceRecipe(_type_choice, _needs_a_search, answers.selection),
        "10": ToleranceRecipe(_with_limits, _may_fail, answers.gradual),
        "11": ToleranceRecipe(_with_rates, _may_fail_both_ways, answers.combined),
    }
    return recipes[key]


def _as_made(dice: Dice) -> Spec:
    return specs.given_parts(dice, drifts=False)


def _in_service(dice: Dice) -> Spec:
    return specs.given_parts(dice, drifts=True)


def _requiring(spec: Spec, percent: float) -> Spec:
    """The spec with the round tolerance nearest to this one."""
    nearest = min(_PERCENTS, key=lambda option: abs(math.log(option / percent)))
    return spec | {"output": spec["output"] | {"tolerance": f"±{typed(nearest)} %"}}


def _draft(key: str, spec: Spec) -> ToleranceTask:
    """The task with a tolerance of ±1 %, from which a real one is worked out."""
    text = json.dumps({"topic": key} | _requiring(spec, 1), ensure_ascii=False)
    task: ToleranceTask = parse_assignment(text, "variant").task
    return task


def _with_limits(dice: Dice) -> Spec:
    return _limited(_in_service(dice), dice)


def _with_rates(dice: Dice) -> Spec:
    """The time is long enough for sudden failures to count."""
    spec = _limited(_in_service(dice) | {"time": f"{dice.pick((6000, 8000, 10000))} ч"}, dice)
    return spec | {"elements": specs.failure_rates(dice, spec["device"]["circuit"])}


def _limited(spec: Spec, dice: Dice) -> Spec:
    """The limits lie one or two root-mean-square deviations from the nominal."""
    device = _draft("10", spec).device
    linear, sds = linearise(device), dice.uniform(1.3, 2.1)
    reach = max(math.hypot(linear.mean(b) - device.nominal, linear.sd(b)) for b in BRANCHES)
    return _requiring(spec, sds * reach * abs(device.gain))


def _between_extremes(key: str, spec: Spec, dice: Dice) -> Spec:
    """A requirement that the cheapest parts miss, and whose optimum mixes grades and has some room to spare."""
    task = _draft(key, spec)
    problem = task.problem
    loosest = problem.design(problem.start).load
    for percent in dice.shuffled([p for p in _PERCENTS if 1.1 * problem.least_load < p < 0.8 * loosest]):
        picks = problem.search.cheapest(percent)
        if picks and _is_mixed(task, picks) and problem.picked(picks).load < 0.96 * percent:
            return _requiring(spec, percent)
    return _requiring(spec, math.sqrt(loosest * problem.least_load))


def _is_mixed(task: ToleranceTask, picks: Picks) -> bool:
    """Whether the parts differ both in their places in the lists and in what is chosen."""
    chosen = [(k, menu.offers[k].primary) for menu, k in zip(task.menus, picks, strict=True) if menu.origin != "fixed"]
    return len({k for k, _ in chosen}) > 1 and len({(p.type, p.value.value.tolerance) for _, p in chosen}) > 1


def _tolerance_choice(dice: Dice) -> Spec:
    return _between_extremes("6", specs.tolerances_to_choose(dice), dice)


def _type_choice(dice: Dice) -> Spec:
    return _between_extremes("7", specs.types_to_choose(dice), dice)


def _has_a_field(task: ToleranceTask, result: Study) -> bool:
    field = result.observed.field(result.observed.spreads)
    return _NARROWEST <= (field if task.stability else task.device.deviations(field)).reach(0) <= _WIDEST


def _needs_a_search(task: ToleranceTask, result: Selection) -> bool:
    after = result.after
    confirmed = after.design.fits and after.fits and not after.is_marginal
    return confirmed and not result.before.design.fits and _is_mixed(task, result.picks)


def _may_fail(task: ToleranceTask, result: GradualResult) -> bool:
    return _LEAST_LIKELY <= result.probability.value <= _MOST_LIKELY


def _may_fail_both_ways(task: ToleranceTask, result: CombinedResult) -> bool:
    outcome = result.outcome
    is_sudden = outcome.sudden.value <= _MOST_DURABLE
    return is_sudden and _may_fail(task, outcome.gradual) and outcome.probability.value >= _LEAST_LIKELY
