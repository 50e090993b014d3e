"""The method of multipliers with Nelder and Mead's simplex inside: the twin of templates/design/passages/refine.py.j2.

As in the random search, a vertex comes from exact arithmetic and depends on the formulas only through comparisons,
which are made on values rounded well above the last bits in which languages differ.
"""

import math
from collections.abc import Sequence

import numpy as np

from engine.arrays import Flags, Floats
from engine.design.calculation.domain import Guard, all_guards
from engine.design.model import DesignProblem, Point
from engine.design.simulation import MARGIN, Search

FIRST_WEIGHT, LAST_WEIGHT = 10.0, 1e7
TOLERANCE = 1e-6
ROUNDS, MOVES = 40, 150  # at most; the moves of a round are for each variable
_ROUNDER, _WORST = 1e4, 1e300


class Simplex:
    """`needed` gathers the guards that some point broke. `units` are the formulas' scales at the last refined point."""

    def __init__(self, problem: DesignProblem, search: Search) -> None:
        self._problem, self._scales = problem, search.scales
        self._functions = [problem.scalar(formula) for formula in problem.formulas]
        self._guards = {guard: problem.scalar(guard.formula) for guard in all_guards(problem)}
        self._equal, self._sign = problem.equalities.tolist(), problem.sign
        self._checked = [(guard, self._guards[guard]) for guard in search.guards]
        self.units = list(search.scales)
        self.evaluations = 0

    @property
    def needed(self) -> tuple[Guard, ...]:
        checked = {guard for guard, _ in self._checked}
        return tuple(guard for guard in self._guards if guard in checked)

    def figures(self, x: list[float]) -> list[float] | None:
        """The objective and the residuals, or None where they are undefined."""
        self.evaluations += 1
        try:
            if self._checked and not all(guard.holds(function(x)) for guard, function in self._checked):
                return None
            return [function(x) for function in self._functions]
        except (ArithmeticError, ValueError):
            failed = next(((guard, f) for guard, f in self._guards.items() if not guard.holds(f(x))), None)
            self._checked += [failed] if failed and failed not in self._checked else []
            return None

    def defined(self, points: Floats) -> Flags:
        """For a column of each point."""
        holds = np.ones(points.shape[1], dtype=bool)
        for guard, function in self._guards.items():
            kept = guard.holds(self._problem.evaluator([guard.formula])(points)[0])
            if (holds & ~kept).any() and (guard, function) not in self._checked:
                self._checked.append((guard, function))
            holds &= kept
        return holds

    def refined(self, start: Sequence[float], free: Sequence[int]) -> tuple[Point, bool] | None:
        """Where moving the `free` variables leads, and whether that is admissible. None for an undefined start."""
        x, weight, before, span = list(start), FIRST_WEIGHT, _WORST, 0.1
        multipliers = [0.0] * len(self._equal)
        if (now := self.figures(x)) is None:
            return None
        for _ in range(ROUNDS):
            self._measure(x, now)
            unit, *units = self.units
            shifts = [m * s / (2 * weight * unit) for m, s in zip(multipliers, units, strict=True)]
            x, old = self._descend(x, free, span, weight, shifts), now[0]
            now = self.figures(x) or now
            misfit = 0.0
            for j, (g, scale, shift) in enumerate(zip(now[1:], units, shifts, strict=True)):
                moved = g / scale + shift if self._equal[j] else max(g / scale + shift, 0.0)
                misfit = max(misfit, abs(moved - shift))
                multipliers[j] = 2 * weight * unit * moved / scale
            if misfit > TOLERANCE and misfit > 0.25 * before:
                weight *= 10
            if weight > LAST_WEIGHT or (misfit <= TOLERANCE and abs(now[0] - old) <= TOLERANCE * unit):
                break
            before, span = misfit, 0.01
        return Point(tuple(x), now[0]), misfit <= TOLERANCE

    def _edge(self, x: list[float], i: int, span: float) -> list[float]:
        """The point with one variable moved by this share of its size, towards the inside of its range."""
        low, high = self._problem.low[i], self._problem.high[i]
        step = span * min(max(abs(x[i]), 0.01 * (high - low)), high - low)
        return [*x[:i], x[i] - step if x[i] + step > high else x[i] + step, *x[i + 1 :]]

    def _measure(self, x: list[float], now: list[float]) -> None:
        self.units = [1e-9 * min(scale, 1.0) for scale in self._scales]
        self.units[0] += 0.01 * abs(now[0])
        for i in range(len(x)):
            for j, value in enumerate(self.figures(self._edge(x, i, 0.01)) or []):
                self.units[j] += 10 * abs(value - now[j])

    def _descend(
        self, x: list[float], free: Sequence[int], span: float, weight: float, shifts: list[float]
    ) -> list[float]:
        terms = list(zip(range(1, len(self.units)), self.units[1:], shifts, self._equal, strict=True))
        low, high, unit, count = self._problem.low, self._problem.high, self.units[0], len(free)

        def merit(point: list[float]) -> float:
            if (values := self.figures(point)) is None:
                return _WORST
            total = self._sign * values[0] / unit
            for j, scale, shift, equal in terms:
                moved = values[j] / scale + shift
                if moved > 0 or equal:
                    total += weight * moved * moved
            return total + _ROUNDER - _ROUNDER if math.isfinite(total) else _WORST

        def along(share: float) -> tuple[list[float], float]:
            point = x[:]
            for i, middle in zip(free, centre, strict=True):
                value = middle + share * (middle - far[i])
                point[i] = low[i] if value < low[i] else high[i] if value > high[i] else value
            return point, merit(point)

        vertices = [x, *(self._edge(x, i, span) for i in free)]
        merits = [merit(vertex) for vertex in vertices]
        for _ in range(MOVES * count):
            best, worst = merits.index(min(merits)), merits.index(max(merits))
            if merits[worst] - merits[best] <= MARGIN:
                break
            far, others, centre = vertices[worst], vertices[:worst] + vertices[worst + 1 :], []
            for i in free:
                total = 0.0
                for vertex in others:
                    total += vertex[i]
                centre.append(total / count)
            point, value = along(1.0)
            if value < merits[best]:
                if (longer := along(2.0))[1] < value:
                    point, value = longer
            elif value >= max(merits[:worst] + merits[worst + 1 :]):
                point, value = along(0.5 if value < merits[worst] else -0.5)
            if value < merits[worst]:
                vertices[worst], merits[worst] = point, value
                continue
            for k, vertex in enumerate(vertices):
                if k != best:
                    vertices[k] = [(a + b) / 2 for a, b in zip(vertex, vertices[best], strict=True)]
                    merits[k] = merit(vertices[k])
        return vertices[merits.index(min(merits))]
