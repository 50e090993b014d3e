"""A constrained objective over a box of variables, and its values at one point or many at once."""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Literal

import numpy as np

from engine.arrays import Flags, Floats
from engine.formula import FUNCTIONS, Binary, Call, Formula, Negative, Number, Variable, substituted, variables

Relation = Literal["<=", ">=", "="]
_Operations = Mapping[str, Callable[..., Any]]
_ARITHMETIC: _Operations = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_OF_ARRAYS: _Operations = {**_ARITHMETIC, **FUNCTIONS, "^": operator.pow, "number": np.float64}
_OF_FLOATS: _Operations = {
    **_ARITHMETIC,
    **{name: getattr(math, {"ln": "log", "lg": "log10", "abs": "fabs"}.get(name, name)) for name in FUNCTIONS},
    "^": math.pow,
    "number": float,
}


@dataclass(frozen=True)
class Constraint:
    """`item` is its number in the spec's list, from 1; a double inequality makes two constraints of one item."""

    left: Formula
    relation: Relation
    right: Formula
    item: int = 1

    @property
    def residual(self) -> Formula:
        """Positive where an inequality is broken."""
        return Binary("-", self.right, self.left) if self.relation == ">=" else Binary("-", self.left, self.right)


@dataclass(frozen=True)
class Grid:
    """The values of a discrete variable: those `listed`, or else a `step` apart from its lower bound.

    `beyond` are the next ones below and above its range, where there are any.
    """

    step: float = 0.0
    listed: tuple[float, ...] = ()
    beyond: tuple[float | None, float | None] = (None, None)


@dataclass(frozen=True)
class DesignProblem:
    """An open side of a range is infinite. `grids` are by the variable's place. `definitions` are named formulas."""

    names: tuple[str, ...]
    low: tuple[float, ...]
    high: tuple[float, ...]
    objective: Formula
    maximize: bool = False
    constraints: tuple[Constraint, ...] = ()
    constants: tuple[tuple[str, float], ...] = ()
    definitions: tuple[tuple[str, Formula], ...] = ()
    grids: tuple[tuple[int, Grid], ...] = ()

    def __getstate__(self) -> dict[str, object]:
        """Without the cached closures, which cannot go to another process."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def sign(self) -> float:
        """What turns the objective into one to minimise."""
        return -1.0 if self.maximize else 1.0

    @property
    def formulas(self) -> list[Formula]:
        return [self.objective, *(constraint.residual for constraint in self.constraints)]

    def expanded(self, formula: Formula) -> Formula:
        return substituted(formula, dict(self.definitions))

    def uses(self, formula: Formula) -> set[str]:
        """The variables that the formula depends on."""
        return set(variables(self.expanded(formula))) & set(self.names)

    @property
    def is_linear(self) -> bool:
        """Whether the objective and all the constraints are linear as written."""
        return all(self._is_affine(self.expanded(formula)) for formula in self.formulas)

    def _is_affine(self, formula: Formula) -> bool:
        match formula:
            case Binary("+" | "-", left, right):
                return self._is_affine(left) and self._is_affine(right)
            case Binary("*" | "/", inner, factor) if not self.uses(factor):
                return self._is_affine(inner)
            case Binary("*", factor, inner) if not self.uses(factor):
                return self._is_affine(inner)
            case Negative(inner):
                return self._is_affine(inner)
        return isinstance(formula, Variable) or not self.uses(formula)

    @cached_property
    def allowed(self) -> dict[int, Floats]:
        """The values of each discrete variable, in a box with no open side."""

        def stepped(i: int, step: float) -> Floats:
            return np.asarray(self.low[i] + np.arange(math.floor(self.widths[i] / step + 1e-9) + 1) * step)

        return {i: np.array(grid.listed) if grid.listed else stepped(i, grid.step) for i, grid in self.grids}

    def sizes(self, x: Floats | Sequence[float], least: float = 1e-4) -> Floats:
        """The length over which each variable changes noticeably near x."""
        return np.asarray(np.minimum(np.maximum(np.abs(x), least * self.widths), self.widths))

    @cached_property
    def widths(self) -> Floats:
        return np.asarray(np.subtract(self.high, self.low))

    @cached_property
    def equalities(self) -> Flags:
        return np.array([constraint.relation == "=" for constraint in self.constraints], dtype=bool)

    @cached_property
    def figures(self) -> Callable[[Floats], Floats]:
        """The objective and each constraint's residual."""
        return self.evaluator(self.formulas)

    @cached_property
    def sides(self) -> Callable[[Floats], Floats]:
        """The left and the right side of each constraint in turn."""
        return self.evaluator([side for c in self.constraints for side in (c.left, c.right)])

    def evaluator(self, formulas: Sequence[Formula]) -> Callable[[Floats], Floats]:
        """A function from a row for each variable to a row for each formula; NaN or infinity where it is undefined."""
        functions = [self._compiled(formula, _OF_ARRAYS) for formula in formulas]

        def evaluate(points: Floats) -> Floats:
            values, rows = np.empty((len(functions), *points.shape[1:])), list(points)
            with np.errstate(all="ignore"):
                for k, function in enumerate(functions):
                    values[k] = function(rows)
            return values

        return evaluate

    def scalar(self, formula: Formula) -> Callable[[list[float]], float]:
        """A function of one point that computes, and raises, as the note's program in Python does."""
        return self._compiled(formula, _OF_FLOATS)

    def _compiled(self, formula: Formula, operations: _Operations) -> Callable[[list[Any]], Any]:
        """Closures spare the search a walk over the tree at each of its thousands of steps."""
        match formula:
            case Variable(name) if name in self.names:
                return operator.itemgetter(self.names.index(name))
            case Variable(name) if name in dict(self.definitions):
                return self._compiled(dict(self.definitions)[name], operations)
            case Binary(sign, left, right):
                operation = operations[sign]
                first, second = self._compiled(left, operations), self._compiled(right, operations)
                return lambda rows: operation(first(rows), second(rows))
            case Negative(inner) | Call(_, inner):
                function = operations[formula.function] if isinstance(formula, Call) else operator.neg
                argument = self._compiled(inner, operations)
                return lambda rows: function(argument(rows))
            case Variable(name):
                value = dict(self.constants)[name]
            case _:
                value = formula.value if isinstance(formula, Number) else math.pi
        number = operations["number"](value)
        return lambda _: number


@dataclass(frozen=True)
class Point:
    x: tuple[float, ...]
    value: float
