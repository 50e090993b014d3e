"""The numbers that the note of topic 23 and its program work out beside the optimum, and how they are printed."""

import math
from dataclasses import dataclass

import numpy as np

from engine.design import improvement, simulation
from engine.design.calculation import discrete, refine, simplex
from engine.design.calculation.domain import Guard, all_guards, guards
from engine.design.calculation.sections import Section, section
from engine.design.model import DesignProblem, Grid, Point
from engine.design.simulation import Trial
from engine.design.solution import DesignResult
from engine.formula import value_at, variables
from engine.run import Run
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.design.task.reader import DesignTask
from reportgen.topics.shared.optimization import effort

_SECTIONS = 2
_ROUNDER = 1e5  # times the objective's size: adding and subtracting it drops the digits in which languages may differ


@dataclass(frozen=True)
class Check:
    """A point of round numbers; `values` holds the constants and named formulas too. `broken` are inequalities' residuals and scales."""

    point: Point
    values: dict[str, float]
    residuals: list[float]
    broken: list[tuple[float, float]]
    excess: float
    admissible: bool


@dataclass(frozen=True)
class Grids:
    """The discrete values as the program holds them: each variable's count, step, and `first` place in the `table`."""

    counts: list[int]
    steps: list[float]
    first: list[int]
    table: list[float]
    radius: int
    combinations: int
    complete: bool
    mixed: bool

    @staticmethod
    def of(problem: DesignProblem) -> "Grids":
        grids = [dict(problem.grids).get(i, Grid()) for i in range(len(problem.names))]
        return Grids(
            [len(problem.allowed.get(i, [0])) for i in range(len(grids))],
            [grid.step for grid in grids],
            [sum(len(grid.listed) for grid in grids[:i]) for i in range(len(grids))],
            [value for grid in grids for value in grid.listed],
            discrete.radius(problem),
            discrete.combinations(problem),
            discrete.is_complete(problem),
            discrete.is_mixed(problem),
        )


def _taken(waiting: list[Guard], wanted: list[Guard]) -> list[Guard]:
    found = [guard for guard in waiting if guard in wanted]
    waiting[:] = [guard for guard in waiting if guard not in wanted]
    return found


class Working:
    """`sides` are the constraints' at the optimum. `misfit` is the most that the search allows the equalities."""

    first_step, last_step, margin = simulation.FIRST_STEP, simulation.LAST_STEP, simulation.MARGIN
    misfit, undefined = simulation.EQUALITY_TOLERANCE**2, simulation.UNDEFINED
    first_weight, last_weight, tolerance = simplex.FIRST_WEIGHT, simplex.LAST_WEIGHT, simplex.TOLERANCE
    rounds, moves, gain, strict = simplex.ROUNDS, simplex.MOVES, discrete.GAIN, discrete.STRICT

    def __init__(self, task: DesignTask, result: DesignResult, run: Run) -> None:
        problem, scale, optimum = result.region, result.search.scales[0], abs(result.best.value)
        self._result, self._widths = result, problem.widths.tolist()
        self.success = effort.success(0.15, len(result.search.ends))
        self.check = check_case(result)
        self.sides = sides(problem, result.best.x)
        self.sections = sections(task.problem, result)
        self.prefix = numbers.scale(result.best.value, task.objective.unit if measurable(result) else "")

        size = scale if optimum < 1e-12 * scale else max(optimum, min(scale, 1e3 * optimum))
        self.rounder = float(f"{_ROUNDER * size:.0e}")
        used = {name for formula in problem.formulas for name in variables(problem.expanded(formula))}
        constants = zip(task.constants, problem.constants, strict=True)
        self.used_constants = [(named, value) for named, (name, value) in constants if name in used]
        self.narrowed = [i for i, width in enumerate(problem.widths) if width != task.problem.widths[i]]
        self.grid = Grids.of(problem) if problem.grids else None
        self.at_discrete_end = any(
            improvement.bound_at(task.problem, result, i) and any(g.beyond) for i, g in problem.grids
        )
        self.measurable = measurable(result)
        self.least_gain = discrete.least_gain(scale)
        given = dict(zip(problem.names, result.best.x, strict=True)) | dict(problem.constants)
        self.intermediate = task.definitions.values(given)
        waiting = list(result.finish.guards)
        self.guards = [_taken(waiting, guards(item.formula)) for item in task.definitions] + [waiting]
        """Those that the program tests before each named formula, and then before the others."""

    def value(self, value: float) -> float:
        return denoised(self._result, value)

    @staticmethod
    def excess(trial: Trial) -> float:
        return trial.excess if trial.excess > simulation.MARGIN else 0.0

    def x(self, value: float, variable: int, digits: int = 4) -> Marked:
        """A variable for a table."""
        return (numbers.num if self._is_discrete(value, variable) else numbers.sig)(
            *self._shown(value, variable, digits)
        )

    def quantity(self, value: float, variable: int, unit: str) -> Marked:
        """A variable with its unit, prefixed if that is one of the SI."""
        value, digits = self._shown(value, variable, 4)
        scale = numbers.scale(value, unit)
        return numbers.with_unit(numbers.num(value / scale.factor, digits), scale.unit)

    def _is_discrete(self, value: float, variable: int) -> bool:
        """Beyond its range too, where an eased bound lets it go."""
        box = self._result.region
        if not (grid := dict(box.grids).get(variable)):
            return False
        steps = round((value - box.low[variable]) / grid.step) if grid.step else 0
        near = [*grid.listed, *filter(None, grid.beyond), box.low[variable] + steps * grid.step]
        return bool(np.isclose(near, value, rtol=1e-12, atol=0).any())

    def _shown(self, value: float, variable: int, digits: int) -> tuple[float, int]:
        """A variable without the noise that stands for zero, and its digits: more where its range is narrow."""
        width = self._widths[variable]
        if not value or (abs(value) < 1e-6 * width and not self._result.best.x[variable]):
            return 0.0, digits
        if self._is_discrete(value, variable):
            return value, 10
        return value, digits + max(0, math.floor(math.log10(abs(value) / width)))


def noise(result: DesignResult) -> float:
    """A value of the objective up to this stands for zero."""
    exact = result.region.grids and not discrete.is_mixed(result.region)
    return min(1e-10 * result.search.scales[0], 1e-9) * (1e-5 if exact else 1)


def denoised(result: DesignResult, value: float) -> float:
    return value if abs(value) > noise(result) else 0.0


def measurable(result: DesignResult) -> bool:
    """Whether the optimum is far enough from zero to take shares of it."""
    return abs(result.best.value) > 1e3 * noise(result)


def sides(problem: DesignProblem, x: tuple[float, ...]) -> list[list[float]]:
    """Sides that differ only by rounding are made equal."""
    pairs = problem.sides(np.array(x)).reshape(-1, 2).tolist()
    equal = np.abs(refine.relative_residuals(problem, x)) < 1e-8
    return [[min(pair, key=abs)] * 2 if same else pair for pair, same in zip(pairs, equal, strict=True)]


def sections(problem: DesignProblem, result: DesignResult) -> dict[int, Section]:
    """The sections to plot, by variable: those of its formula, the ones inside their ranges first.

    Where equalities leave one degree of freedom, a second section would show the same points again.
    """
    used = [i for i, name in enumerate(problem.names) if name in problem.uses(problem.objective)]
    chosen = sorted(used, key=lambda i: bool(improvement.bound_at(problem, result, i)))[:_SECTIONS]
    cuts = {i: section(result.region, result.best, i) for i in sorted(chosen)}
    if len(problem.names) - problem.equalities.sum() > 1:
        return cuts
    return next(({i: cut} for i, cut in cuts.items() if cut.adjusted), cuts)


def check_case(result: DesignResult) -> Check:
    """The roundest point near the middle of the ranges, or else near the optimum, where all can be computed."""
    problem = result.region
    needed = all_guards(problem)
    guarded = problem.evaluator([guard.formula for guard in needed])

    def suits(x: tuple[float, ...]) -> bool:
        inside = all(problem.low[i] < value < problem.high[i] for i, value in enumerate(x) if i not in problem.allowed)
        holds = all(guard.holds(value) for guard, value in zip(needed, guarded(np.array(x)), strict=True))
        return inside and holds and bool((np.abs(problem.figures(np.array(x))) < simulation.UNDEFINED).all())

    places = [tuple(problem.low + 0.6 * problem.widths), result.best.x, *(end.point.x for end in result.search.ends)]
    points = (
        tuple(_round(problem, i, value, digits) for i, value in enumerate(place))
        for place in places
        for digits in (1, 2, 4)
    )
    x = next(filter(suits, points), result.best.x)
    values = dict(zip(problem.names, x, strict=True)) | dict(problem.constants)
    for name, formula in problem.definitions:
        values[name] = value_at(formula, values)
    relations, scales = [c.relation for c in problem.constraints], result.search.scales[1:]
    residuals = [b - a if sign == ">=" else a - b for sign, (a, b) in zip(relations, sides(problem, x), strict=True)]
    broken = [(g, s) for sign, g, s in zip(relations, residuals, scales, strict=True) if sign != "=" and g > 0]
    excess, point = sum(g / s for g, s in broken), Point(x, float(problem.figures(np.array(x))[0]))
    admissible = not refine.broken(problem, x).any()
    return Check(point, values, residuals, broken if excess > simulation.MARGIN else [], excess, admissible)


def _round(problem: DesignProblem, variable: int, value: float, digits: int) -> float:
    """To so many digits of the range's width, or to a discrete variable's nearest value."""
    if (allowed := problem.allowed.get(variable)) is not None:
        value, digits = allowed[np.abs(allowed - value).argmin()], 13
    return round(float(value), digits - 1 - math.floor(math.log10(problem.widths[variable] / 2))) + 0.0
