"""What the note of topic 23 concludes: whether the methods agree, what holds the optimum, and what to ease."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from engine.design import improvement
from engine.design.improvement import Easing, Shift
from engine.design.model import DesignProblem, Point
from engine.design.solution import DesignResult
from engine.formula import Binary, Formula, variables
from reportgen.document import numbers
from reportgen.topics.design.task import DesignTask
from reportgen.topics.design.working import check_case, denoised, measurable, noise, sides

Outcome = Literal["unrefined", "unimproved", "refined_only", "same", "inexact_equality", "close", "fell_short"]


@dataclass(frozen=True)
class Distance:
    """From a value of the objective to the optimum. It has a `share` of the optimum while it is the smaller."""

    amount: float
    share: float | None
    negligible: bool


@dataclass(frozen=True)
class Agreement:
    """The search against its refinement. Where both gave a point, they are the `same` to six digits or have a `gap`."""

    outcome: Outcome
    same: bool = False
    gap: Distance | None = None


@dataclass(frozen=True)
class Ends:
    """The starts that ended at admissible points. They `stalled` if a boundary kept them apart near one optimum."""

    count: int
    low: float
    high: float
    alike: bool
    stalled: bool


@dataclass(frozen=True)
class Position:
    """The inequalities that are `active` at the optimum, from 0, and the bound that each variable is at."""

    active: tuple[int, ...]
    bounds: tuple[str | None, ...]

    @property
    def held(self) -> bool:
        return bool(self.active) or any(self.bounds)


@dataclass(frozen=True)
class Terms:
    """The objective's positive summands with their values and shares, and the one that is clearly the largest."""

    rows: tuple[tuple[Formula, float, float], ...]
    leader: int | None


@dataclass(frozen=True)
class Sensitivity:
    """`leaders` are the variables whose relative change matters most; none is named if one is `at_zero`."""

    shifts: tuple[tuple[Shift, Shift], ...]
    at_zero: bool
    leaders: tuple[int, ...]


@dataclass(frozen=True)
class Relaxation:
    """An easing as a designer would make it: a bound or one side of a constraint is `raised` or lowered by `step`.

    A bound or a side with no variable goes from `before` to `after`. Any other side moves by a `share`, if a small one.
    """

    easing: Easing
    gain: Distance
    on_left: bool
    raised: bool
    step: float
    before: float | None = None
    after: float | None = None
    share: float | None = None


@dataclass(frozen=True)
class Findings:
    """The optimum is `confirmed` as global by several starts. `relaxations` go from the most useful.

    The losses are those of the next local optimum, of an admissible check case, and of the optimum `rounded`.
    """

    agreement: Agreement
    ends: Ends | None
    position: Position
    confirmed: bool
    terms: Terms | None
    sensitivity: Sensitivity
    relaxations: tuple[Relaxation, ...]
    rounded: Point | None
    rounding_loss: Distance | None
    rival_loss: Distance | None
    check_loss: Distance | None


def of(task: DesignTask, result: DesignResult) -> Findings:
    problem, best = task.problem, result.best
    active = tuple(k for k, flag in enumerate(result.active) if flag and not problem.equalities[k])
    sensitivity, check = _sensitivity(problem, best), check_case(problem, result)
    rounded = None if sensitivity.at_zero else improvement.rounded(problem, best)
    worse = check.admissible and problem.sign * (check.point.value - best.value) > 1e3 * noise(result)
    return Findings(
        _agreement(problem, result),
        _ends(result, bool(active)),
        Position(active, tuple(improvement.bound_at(problem, best, i) for i in range(len(best.x)))),
        reached_twice(result),
        _terms(problem, best),
        sensitivity,
        tuple(_relaxation(problem, result, easing) for easing in improvement.easings(problem, result)),
        rounded,
        _distance(result, rounded) if rounded else None,
        _distance(result, result.optima[1].point) if len(result.optima) > 1 else None,
        _distance(result, check.point) if worse and measurable(result) else None,
    )


def reached_twice(result: DesignResult) -> bool:
    return result.optima[0].starts > 1


def _distance(result: DesignResult, point: Point) -> Distance:
    amount, size = abs(point.value - result.best.value), abs(result.best.value)
    return Distance(amount, amount / size if measurable(result) and amount < size else None, amount < 1e-5 * size)


def _alike(result: DesignResult, first: float, second: float, digits: int) -> bool:
    """The note says that they coincide in the digits that it prints."""
    return numbers.num(denoised(result, first), digits) == numbers.num(denoised(result, second), digits)


def _agreement(problem: DesignProblem, result: DesignResult) -> Agreement:
    best, found, refined = result.best, result.search.point, result.refined
    if not found or not refined:
        return Agreement("refined_only" if refined else "unrefined")
    same, lag = _alike(result, found.value, refined.value, 6), problem.sign * (found.value - best.value)
    if best != refined:
        return Agreement("unimproved", same, _distance(result, refined))
    if same:
        return Agreement("same", same)
    close = lag < 0.01 * (abs(best.value) if measurable(result) else result.search.scales[0])
    inexact = lag < 0 and problem.equalities.any()
    return Agreement(
        "inexact_equality" if inexact else "close" if close else "fell_short", gap=_distance(result, found)
    )


def _ends(result: DesignResult, constrained: bool) -> Ends | None:
    if not (values := [end.point.value for end in result.search.ends if end.admissible]):
        return None
    low, high = min(values), max(values)
    stalled = constrained and len(result.optima) == 1 and high - low > 0.02 * abs(result.best.value)
    return Ends(len(values), low, high, _alike(result, low, high, 5), stalled)


def _sensitivity(problem: DesignProblem, best: Point) -> Sensitivity:
    shifts = tuple(improvement.shifts(problem, best, i) for i in range(len(best.x)))
    at_zero = any(up.step > 0.1 * abs(x) for x, (_, up) in zip(best.x, shifts, strict=True))
    effects = [max(abs(shift.change or 0) for shift in pair) for pair in shifts]
    leaders = tuple(i for i, effect in enumerate(effects) if effect >= 0.9 * max(effects) > 0 and not at_zero)
    return Sensitivity(shifts, at_zero, leaders)


def _summands(formula: Formula) -> list[Formula]:
    if isinstance(formula, Binary) and formula.operator == "+":
        return [*_summands(formula.left), formula.right]
    return [formula]


def _terms(problem: DesignProblem, best: Point) -> Terms | None:
    parts = _summands(problem.objective)
    values = problem.evaluator(parts)(np.array(best.x)).tolist()
    if not (2 <= len(parts) <= 6 and min(values) > 1e-6 * best.value > 1e-15):
        return None
    rows = tuple((part, value, value / best.value) for part, value in zip(parts, values, strict=True))
    second, largest = sorted(values)[-2:]
    return Terms(rows, values.index(largest) if largest > 1.05 * second else None)


def _relaxation(problem: DesignProblem, result: DesignResult, easing: Easing) -> Relaxation:
    amount, fixed = easing.amount, set(problem.names).isdisjoint
    plain = Relaxation(easing, _distance(result, easing.point), False, amount > 0, abs(amount))
    if easing.kind != "constraint":
        bound = getattr(problem, easing.kind)[easing.index]
        return replace(plain, before=bound, after=bound + amount)
    constraint, (left, right) = problem.constraints[easing.index], sides(problem, result.best.x)[easing.index]
    if fixed(variables(constraint.left)):
        return replace(plain, on_left=True, raised=amount < 0, before=left, after=left - amount)
    if fixed(variables(constraint.right)):
        return replace(plain, before=right, after=right + amount)
    return replace(plain, share=abs(amount / right) if abs(amount) < 0.2 * abs(right) else None)
