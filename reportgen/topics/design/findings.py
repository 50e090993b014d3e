"""What the note of topic 23 concludes: whether the methods agree, what holds the optimum, and what to ease."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.design import improvement
from engine.design.calculation import discrete, easing, optima, refine
from engine.design.improvement import Bound, Easing, Shift
from engine.design.model import DesignProblem, Point
from engine.design.solution import DesignResult
from engine.formula import Formula
from reportgen.document import numbers
from reportgen.topics.design.task.reader import DesignTask
from reportgen.topics.design.working import check_case, denoised, measurable, noise
from reportgen.topics.shared.findings import whole_percents

Certainty = Literal["proved", "linear", "likely", "open"]
_LEAST_STARTS, _LEAST_SHARE = 5, 0.25  # of the starts that must lead to an optimum which is likely to be global
_SPREAD, _SHARP = 0.01, 0.05  # a variable's deviation, and the loss from it that makes an optimum sharp


@dataclass(frozen=True)
class Distance:
    """Between two values of the objective. It has a `share` of the optimum while it is the smaller."""

    amount: float
    share: float | None
    negligible: bool


@dataclass(frozen=True)
class Agreement:
    """The search against its `refinement`, and the program's answer against the `check`, each with any gap."""

    refinement: Literal["no_search", "failed", "same", "improved", "inexact_equality", "worse"]
    gain: Distance | None
    check: Literal["same", "no_better", "better", "alone"]
    lag: Distance | None


@dataclass(frozen=True)
class Ends:
    """The starts that ended at admissible points. They `stalled` if they lie apart though all lead to one optimum."""

    count: int
    low: float
    high: float
    alike: bool
    stalled: bool


@dataclass(frozen=True)
class Position:
    """The inequalities that are `active` at the optimum, from 0, and the bound that each variable is at.

    `barring` are slack inequalities that a better next value of a discrete variable breaks. The optimum is on the
    `edge` of where the objective is defined. Along a `balanced` variable the slopes of its terms cancel.
    """

    active: tuple[int, ...]
    bounds: tuple[str | None, ...]
    barring: tuple[int, ...]
    edge: bool
    balanced: tuple[int, ...]

    @property
    def held(self) -> bool:
        return bool(self.active) or any(self.bounds) or self.edge


@dataclass(frozen=True)
class Terms:
    """The objective's positive summands with their values and percents, and the one that is clearly the largest."""

    rows: tuple[tuple[Formula, float, float], ...]
    leader: int | None


@dataclass(frozen=True)
class Sensitivity:
    """`shifts` are by variable, for those not at `zero`. The `leaders`' matter most. It is `strict` if each one harms."""

    shifts: dict[int, tuple[Shift, Shift]]
    zero: tuple[int, ...]
    leaders: tuple[int, ...]
    strict: bool


@dataclass(frozen=True)
class Relaxation:
    """An easing as a designer would make it. The number that it changes, if it is one, is `raised` or lowered."""

    easing: Easing
    gain: Distance
    of_bound: bool
    raised: bool


@dataclass(frozen=True)
class Realism:
    """Variables that are `fractional` counts, `unreal` sizes of zero or less, or `open` on one side.

    `spread_loss` is the worst from one variable off by a hundredth, which may make the optimum `sharp`.
    Variables that are all `counted` in ones have no scatter in production.
    """

    fractional: tuple[int, ...]
    unreal: tuple[int, ...]
    unreal_objective: bool
    open: tuple[int, ...]
    spread_loss: Distance | None
    sharp: bool
    counted: bool

    @property
    def sound(self) -> bool:
        return not (self.fractional or self.unreal or self.unreal_objective)


@dataclass(frozen=True)
class Findings:
    """`certainty` is that the optimum is global, as that of a linear problem always is.

    `relaxations` go from the most useful; the first two may be `tied`.
    Some limit that holds the optimum is `unmoved` if it is zero or the end of a list. The losses are those of the next
    local optimum, of an admissible check case, of the optimum `rounded`, and from the variables being discrete.
    """

    agreement: Agreement
    ends: Ends | None
    position: Position
    certainty: Certainty
    single: bool
    terms: Terms | None
    sensitivity: Sensitivity
    relaxations: tuple[Relaxation, ...]
    tied: bool
    tried: bool
    unmoved: bool
    realism: Realism
    rounded: Point | None
    rounding_loss: Distance | None
    rival_loss: Distance | None
    check_loss: Distance | None
    discrete_loss: Distance | None


def of(task: DesignTask, result: DesignResult) -> Findings:
    box, best, relaxed = result.region, result.best, result.optima[0].point
    check, rounded, movable = check_case(result), improvement.rounded(box, best), _movable(task.problem, result)
    worse = check.admissible and box.sign * (check.point.value - best.value) > 1e3 * noise(result)
    eased = tuple(_relaxation(result, found) for found in improvement.easings(task.problem, result))
    pure = box.grids and not discrete.is_mixed(box)
    return Findings(
        _agreement(result),
        _ends(result),
        _position(task.problem, result),
        certainty(result),
        discrete.ties(box, best) < 2 if pure else bool(box.grids) or result.optima[0].single,
        _terms(box, best),
        _sensitivity(result),
        eased,
        len(eased) > 1 and eased[1].gain.amount > 0.98 * eased[0].gain.amount,
        any(movable),
        not all(movable),
        _realism(task, result),
        rounded,
        _distance(result, rounded.value) if rounded else None,
        _distance(result, result.optima[1].point.value) if len(result.optima) > 1 and not box.grids else None,
        _distance(result, check.point.value) if worse and measurable(result) else None,
        None if optima.is_equal(result.search.scales[0], best, relaxed) else _distance(result, relaxed.value),
    )


def certainty(result: DesignResult) -> Certainty:
    box = result.region
    if box.grids and not discrete.is_mixed(box):
        return "proved" if discrete.is_complete(box) else "open"
    if box.is_linear and not box.grids:
        return "linear"
    return "likely" if result.optima[0].starts >= max(_LEAST_STARTS, _LEAST_SHARE * len(result.search.ends)) else "open"


def _distance(result: DesignResult, value: float, other: float | None = None) -> Distance:
    """From the optimum, unless from another value."""
    other = result.best.value if other is None else other
    amount, size = abs(denoised(result, value) - denoised(result, other)), abs(other)
    relative = measurable(result) and amount < size
    return Distance(amount, amount / size if relative else None, amount < optima.EQUAL * size)


def _alike(result: DesignResult, first: float, second: float, digits: int) -> bool:
    """The note says that they coincide in the digits that it prints."""
    return numbers.num(denoised(result, first), digits) == numbers.num(denoised(result, second), digits)


def _agreement(result: DesignResult) -> Agreement:
    box, found, own, checked = result.region, result.search.point, result.finish.point, result.checked
    refined, gain = result.finish.first if box.grids else own, None
    refinement: Literal["no_search", "failed", "same", "improved", "inexact_equality", "worse"]
    if not found or not refined:
        refinement = "failed" if found else "no_search"
    elif _alike(result, found.value, refined.value, 6):
        refinement = "same"
    else:
        gain, improved = _distance(result, refined.value, found.value), box.sign * (found.value - refined.value) > 0
        refinement = "improved" if improved else "inexact_equality" if box.equalities.any() else "worse"
    if not own or not result.reached:
        return Agreement(refinement, gain, "better" if own else "alone", _distance(result, own.value) if own else None)
    same = checked and optima.is_equal(result.search.scales[0], checked, own)
    return Agreement(refinement, gain, "same" if same else "no_better", None)


def _ends(result: DesignResult) -> Ends | None:
    if not (values := [end.point.value for end in result.search.ends if end.admissible]):
        return None
    low, high, together = min(values), max(values), result.optima[0].starts == len(result.search.ends)
    stalled = together and measurable(result) and high - low > 0.02 * abs(result.best.value)
    return Ends(len(values), low, high, _alike(result, low, high, 5), stalled)


def _position(problem: DesignProblem, result: DesignResult) -> Position:
    box, best = result.region, result.best
    active = tuple(k for k, flag in enumerate(result.active) if flag and not box.equalities[k])
    bounds = tuple(improvement.bound_at(problem, result, i) for i in range(len(best.x)))
    barring: set[int] = set()
    for i, values in box.allowed.items():
        place = int(np.abs(values - best.x[i]).argmin())
        for value in values[max(place - 1, 0) : place + 2].tolist():
            x = (*best.x[:i], value, *best.x[i + 1 :])
            if box.sign * (best.value - box.figures(np.array(x))[0]) > 1e-9 * abs(best.value):
                barring.update(np.flatnonzero(refine.broken(box, x) & ~np.array(result.active, dtype=bool)).tolist())
    inner = [i for i, side in enumerate(bounds) if not side and i not in box.allowed]
    edge = any(i in inner for i in improvement.at_edge(box, best))
    parts = easing.terms(box, box.objective)
    values, slopes = refine.linearized(box, box.evaluator([part for _, part in parts]), np.array(best.x))
    pulls = np.array([sign for sign, _ in parts])[:, None] * slopes * box.sizes(best.x)
    whole = np.abs(pulls).sum(axis=0)
    balanced = (whole > 1e-2 * np.abs(values).sum() + 1e3 * noise(result)) & (np.abs(pulls.sum(axis=0)) < 1e-3 * whole)
    return Position(active, bounds, tuple(sorted(barring)), edge, tuple(i for i in inner if balanced[i]))


def _sensitivity(result: DesignResult) -> Sensitivity:
    box, best = result.region, result.best
    shifts = improvement.shifts(box, best)
    effects = {i: max(abs(denoised(result, shift.change or 0)) for shift in pair) for i, pair in shifts.items()}
    leaders = tuple(i for i, effect in effects.items() if effect >= 0.9 * max(effects.values()) > 0)
    harms = all(box.sign * denoised(result, shift.change or 0) > 0 for pair in shifts.values() for shift in pair)
    zero = tuple(i for i in range(len(best.x)) if i not in shifts)
    return Sensitivity(shifts, zero, leaders if len(shifts) > 1 else (), harms and not zero)


def _terms(problem: DesignProblem, best: Point) -> Terms | None:
    signs, parts = zip(*easing.summands(problem.objective), strict=True)
    values = problem.evaluator(parts)(np.array(best.x)).tolist()
    if not (2 <= len(parts) <= 6 and min(signs) > 0 and min(values) > 1e-6 * best.value > 1e-15):
        return None
    permilles = whole_percents([10 * value / best.value for value in values])
    rows = tuple(zip(parts, values, (permille / 10 for permille in permilles), strict=True))
    second, largest = sorted(values)[-2:]
    return Terms(rows, values.index(largest) if largest > 1.05 * second else None)


def _movable(problem: DesignProblem, result: DesignResult) -> list[bool]:
    """For each constraint and bound that holds the optimum, whether it can be eased by a factor."""
    box, factor = result.region, improvement.FACTORS[0]
    sides = {i: improvement.bound_at(problem, result, i) for i in range(len(box.names))}
    return [
        *(any(easing.variants(box, box.constraints[k], result.best, factor)) for k in improvement.holding(result)),
        *(improvement.moved_bound(box, i, side, factor) is not None for i, side in sides.items() if side),
    ]


def _relaxation(result: DesignResult, found: Easing) -> Relaxation:
    change = found.change
    return Relaxation(
        found, _distance(result, found.point.value), isinstance(change, Bound), change.after > change.before
    )


def _realism(task: DesignTask, result: DesignResult) -> Realism:
    box, best = result.region, result.best
    changes = [shift.change for pair in improvement.shifts(box, best, _SPREAD).values() for shift in pair]
    worst = max((box.sign * change for change in changes if change is not None), default=0.0)
    whole = {i for i, grid in box.grids if grid.step == 1}
    counted = all(
        i in whole and (v.unit in ("", "шт", "шт.") or v.is_of("count")) for i, v in enumerate(task.variables)
    )
    loss = _distance(result, best.value + worst) if worst > 0 and measurable(result) and not counted else None
    named = list(enumerate(zip(task.variables, best.x, strict=True)))
    return Realism(
        tuple(i for i, (v, x) in named if v.is_of("count") and abs(x - round(x)) > 1e-4 * abs(x)),
        tuple(i for i, (v, x) in named if x <= 0 and (v.is_of("size") or v.is_of("count"))),
        task.objective.is_of("size") and denoised(result, best.value) <= 0,
        tuple(
            i
            for i, width in enumerate(task.problem.widths)
            if math.isinf(width) and not improvement.bound_at(task.problem, result, i)
        ),
        loss,
        bool(loss) and worst > _SHARP * abs(best.value),
        counted,
    )
