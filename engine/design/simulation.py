"""Random search with a shrinking step and restarts: the twin of the first part of templates/design/program.py.j2.

A trial point comes from exact arithmetic on random numbers and depends on the formulas only through earlier verdicts.
A verdict needs a gain above `MARGIN`, far beyond the last bits in which languages' pow and exp differ.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Flags, Floats
from engine.design.calculation.domain import Guard, all_guards
from engine.design.model import DesignProblem, Point
from engine.errors import UnsolvableError
from engine.streams import uniform_stream

FIRST_STEP, LAST_STEP = 0.5, 1e-4
MARGIN = 1e-11
EQUALITY_TOLERANCE = 1e-3
UNDEFINED = 1e30
SHOWN = 7
_SAMPLE = 2000
_PENALTIES = (1.0, 100.0, 1e4)


@dataclass(frozen=True)
class Trial:
    """`excess` sums the inequalities' scaled residuals and `misfit` the squares of the equalities'."""

    point: Point
    excess: float
    misfit: float
    accepted: bool = True

    @property
    def defined(self) -> bool:
        return self.excess < UNDEFINED

    @property
    def admissible(self) -> bool:
        return self.excess <= MARGIN and self.misfit <= EQUALITY_TOLERANCE**2


@dataclass(frozen=True)
class Search:
    """`scales` are those of the objective and the residuals; `guards` are the ones that some trial broke.
    `penalty` weighs the equalities.

    `trace` is the objective after each trial of the `best` start, and NaN while that breaks an inequality.
    """

    scales: tuple[float, ...]
    shrink: float
    penalty: float
    guards: tuple[Guard, ...]
    first: tuple[Trial, ...]
    ends: tuple[Trial, ...]
    best: int | None
    trace: Floats

    @property
    def point(self) -> Point | None:
        return None if self.best is None else self.ends[self.best].point

    @property
    def evaluations(self) -> int:
        return len(self.ends) * len(self.trace)


def sample(problem: DesignProblem) -> Floats:
    """Fixed points all over the box, a column each."""
    shares = uniform_stream(0, 1).random((len(problem.names), _SAMPLE))
    return np.asarray(np.array(problem.low)[:, None] + problem.widths[:, None] * shares)


def scales(problem: DesignProblem) -> tuple[float, ...]:
    """Each formula's interquartile range over the box, to one digit."""
    found = []
    for k, values in enumerate(problem.figures(sample(problem))):
        finite = np.sort(values[np.abs(values) < UNDEFINED])
        if not len(finite):
            where = ("constraints", str(problem.constraints[k - 1].item)) if k else ("objective",)
            raise UnsolvableError("undefined", where)
        noise = 1e-12 * abs(finite[len(finite) // 2])
        spreads = finite[len(finite) * 3 // 4] - finite[len(finite) // 4], finite[-1] - finite[0]
        spread = next((spread for spread in spreads if spread > max(noise, 1e-100)), 0.0)
        if not k and not spread:
            raise UnsolvableError("constant", ("objective",))
        found.append(float(f"{spread:.0e}") or 1.0)
    return tuple(found)


def random_search(problem: DesignProblem, seed: int, starts: int, trials: int) -> Search:
    """The equalities weigh more if most starts fail to meet them, as where a product of variables is drawn to zero."""
    for penalty in _PENALTIES:
        search = _guarded_search(problem, seed, starts, trials, penalty)
        if 2 * sum(end.misfit > 1e3 * EQUALITY_TOLERANCE**2 for end in search.ends) <= starts:
            break
    return search


def _guarded_search(problem: DesignProblem, seed: int, starts: int, trials: int, penalty: float) -> Search:
    """All starts advance together. The run is repeated with any guard that one of its trials broke."""
    shares = uniform_stream(seed, 0).random((starts, trials, len(problem.names))).transpose(1, 2, 0)
    possible = all_guards(problem)
    needed: list[Guard] = []
    while True:
        walk = _Walk(problem, needed, penalty)
        search, points = walk.run(shares)
        values = problem.evaluator([guard.formula for guard in possible])(points.transpose(1, 0, 2))
        broken = [g for g, row in zip(possible, values, strict=True) if g in needed or not g.holds(row).all()]
        if broken == needed:
            return search
        needed = broken


class _Walk:
    def __init__(self, problem: DesignProblem, needed: list[Guard], penalty: float) -> None:
        self._penalty = penalty
        self._problem, self._guards, self._scales = problem, needed, scales(problem)
        self._guarded = problem.evaluator([guard.formula for guard in needed])

    def run(self, shares: Floats) -> tuple[Search, Floats]:
        """The search, and every point that it tried."""
        problem = self._problem
        low, high, widths = (np.array(row)[:, None] for row in (problem.low, problem.high, problem.widths))
        shrink, step = float(f"{(LAST_STEP / FIRST_STEP) ** (1 / len(shares)):.6g}"), FIRST_STEP
        points, history = widths * (2 * shares - 1), np.empty((len(shares), 3, shares.shape[2]))
        x = points[0] = low + widths * shares[0]
        with np.errstate(all="ignore"):
            marks = history[0] = self._marks(x)
            first = [_trial(x, marks, 0)]
            for k in range(1, len(shares)):
                new_x = points[k] = np.minimum(np.maximum(x + step * points[k], low), high)
                new_marks = self._marks(new_x)
                accepted = self._better(new_marks, marks, step)
                if k < SHOWN:
                    first.append(_trial(new_x, new_marks, 0, bool(accepted[0])))
                x, marks = np.where(accepted, new_x, x), np.where(accepted, new_marks, marks)
                history[k] = marks
                step *= shrink
        ends = tuple(_trial(x, marks, start) for start in range(x.shape[1]))
        best = self._best(ends)
        trace = np.where(history[:, 1, best or 0] <= MARGIN, history[:, 0, best or 0], np.nan)
        return Search(self._scales, shrink, self._penalty, tuple(self._guards), tuple(first), ends, best, trace), points

    def _marks(self, x: Floats) -> Floats:
        """Rows of the objective, the excess and the misfit."""
        figures, marks = self._problem.figures(x), np.zeros((3, x.shape[1]))
        marks[0] = figures[0]
        for constraint, residual, scale in zip(self._problem.constraints, figures[1:], self._scales[1:], strict=True):
            if constraint.relation == "=":
                marks[2] += (residual / scale) ** 2
            else:
                marks[1] += np.maximum(residual / scale, 0.0)
        defined = np.isfinite(marks[0] + marks[1] + marks[2])
        if self._guards:
            for guard, values in zip(self._guards, self._guarded(x), strict=True):
                defined &= guard.holds(values)
        if not defined.all():
            marks[:, ~defined] = [[0.0], [UNDEFINED], [0.0]]
        return marks

    def _better(self, new: Floats, old: Floats, step: float) -> Flags:
        drop = old - new
        gain = drop[0] * self._problem.sign / self._scales[0] + self._penalty * drop[2] / step
        better: Flags = np.where(old[1] > MARGIN, drop[1] > MARGIN, (new[1] <= MARGIN) & (gain > MARGIN))
        return better

    def _best(self, ends: tuple[Trial, ...]) -> int | None:
        best, sign = None, self._problem.sign
        for k, end in enumerate(ends):
            gain = np.inf if best is None else (ends[best].point.value - end.point.value) * sign / self._scales[0]
            if end.admissible and gain > MARGIN:
                best = k
        return best


def _trial(x: Floats, marks: Floats, start: int, accepted: bool = True) -> Trial:
    value, excess, misfit = marks[:, start].tolist()
    return Trial(Point(tuple(x[:, start].tolist()), value), excess, misfit, accepted)
