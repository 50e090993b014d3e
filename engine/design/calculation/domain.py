"""Where a formula can be computed. Python and Pascal stop outside that, so the note's program tests it first."""

from dataclasses import dataclass
from typing import Any, Literal

from engine.arrays import Flags
from engine.design.model import DesignProblem
from engine.formula import ONE, Binary, Call, Formula, Negative, Number, value_at, variables

_LARGEST_EXPONENT = Number(200.0)
_TINY = Number(1e-300)


@dataclass(frozen=True)
class Guard:
    """The formula must stand in this relation to zero."""

    formula: Formula
    relation: Literal[">", ">=", "!="]

    def holds(self, values: Any) -> Flags:
        flags: Flags = values > 0 if self.relation == ">" else values >= 0 if self.relation == ">=" else values != 0
        return flags


def all_guards(problem: DesignProblem) -> list[Guard]:
    """In the order in which the note's program computes its formulas."""
    formulas = [*(formula for _, formula in problem.definitions), *problem.formulas]
    return list(dict.fromkeys(guard for formula in formulas for guard in guards(formula)))


def guards(formula: Formula) -> list[Guard]:
    """Inner ones first, so that each can be computed once those before it hold."""
    match formula:
        case Negative(operand):
            found = guards(operand)
        case Call(function, argument):
            found = guards(argument) + _of_call(function, argument)
        case Binary(operator, left, right):
            own = [Guard(right, "!=")] if operator == "/" else _of_power(left, right) if operator == "^" else []
            found = guards(left) + guards(right) + own
        case _:
            found = []
    return found


def _of_call(function: str, argument: Formula) -> list[Guard]:
    if function in ("ln", "lg", "sqrt"):
        return [Guard(argument, ">=" if function == "sqrt" else ">")]
    if function in ("asin", "acos"):
        return [Guard(Binary("-", ONE, Call("abs", argument)), ">=")]
    return [Guard(Binary("-", _LARGEST_EXPONENT, argument), ">=")] if function == "exp" else []


def _of_power(base: Formula, exponent: Formula) -> list[Guard]:
    logarithm = Binary("*", exponent, Call("ln", Binary("+", Call("abs", base), _TINY)))
    finite = Guard(Binary("-", _LARGEST_EXPONENT, logarithm), ">=")
    if variables(exponent):
        return [Guard(base, ">"), finite]
    power = value_at(exponent, {})
    if power.is_integer():
        return [Guard(base, "!="), finite] if power < 0 else [finite]
    return [Guard(base, ">" if power < 0 else ">="), finite]
