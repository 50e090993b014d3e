"""A constrained objective over a box of continuous variables, and its values at many points at once."""

import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Literal

import numpy as np

from engine.arrays import Flags, Floats
from engine.formula import FUNCTIONS, Binary, Call, Formula, Negative, Number, Variable

Relation = Literal["<=", ">=", "="]
_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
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
class DesignProblem:
    names: tuple[str, ...]
    low: tuple[float, ...]
    high: tuple[float, ...]
    objective: Formula
    maximize: bool = False
    constraints: tuple[Constraint, ...] = ()
    constants: tuple[tuple[str, float], ...] = ()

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
        functions = [self._compiled(formula) for formula in formulas]

        def evaluate(points: Floats) -> Floats:
            values, rows = np.empty((len(functions), *points.shape[1:])), list(points)
            with np.errstate(all="ignore"):
                for k, function in enumerate(functions):
                    values[k] = function(rows)
            return values

        return evaluate

    def _compiled(self, formula: Formula) -> Callable[[list[Floats]], Any]:
        """Closures spare the search a walk over the tree at each of its thousands of steps."""
        match formula:
            case Variable(name) if name in self.names:
                return operator.itemgetter(self.names.index(name))
            case Binary(sign, left, right):
                operation, first, second = _OPERATORS[sign], self._compiled(left), self._compiled(right)
                return lambda rows: operation(first(rows), second(rows))
            case Negative(inner) | Call(_, inner):
                function = FUNCTIONS[formula.function] if isinstance(formula, Call) else operator.neg
                argument = self._compiled(inner)
                return lambda rows: function(argument(rows))
            case Variable(name):
                value = np.float64(dict(self.constants)[name])
            case _:
                value = np.float64(formula.value if isinstance(formula, Number) else math.pi)
        return lambda _: value


@dataclass(frozen=True)
class Point:
    x: tuple[float, ...]
    value: float
