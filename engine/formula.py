"""A user's formula as a tree of allowed operations: its values and its derivatives."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.arrays import Floats


@dataclass(frozen=True)
class Number:
    value: float


@dataclass(frozen=True)
class Pi:
    pass


@dataclass(frozen=True)
class Variable:
    name: str


@dataclass(frozen=True)
class Negative:
    operand: Formula


@dataclass(frozen=True)
class Binary:
    operator: str  # one of + - * / ^
    left: Formula
    right: Formula


@dataclass(frozen=True)
class Call:
    function: str  # a key of FUNCTIONS
    argument: Formula


Formula = Number | Pi | Variable | Negative | Binary | Call

FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "lg": np.log10,
    "abs": np.abs,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
}
_OPERATORS = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power}
ZERO, ONE, TWO = Number(0.0), Number(1.0), Number(2.0)


def variables(formula: Formula) -> list[str]:
    """The names in the formula, in order of first use."""
    match formula:
        case Variable(name):
            return [name]
        case Negative(inner) | Call(_, inner):
            return variables(inner)
        case Binary(_, left, right):
            return list(dict.fromkeys(variables(left) + variables(right)))
    return []


def substituted(formula: Formula, definitions: Mapping[str, Formula]) -> Formula:
    """With each defined name replaced by its formula, which may hold other defined names but no circle of them."""
    match formula:
        case Variable(name) if name in definitions:
            return substituted(definitions[name], definitions)
        case Negative(operand):
            return Negative(substituted(operand, definitions))
        case Call(function, argument):
            return Call(function, substituted(argument, definitions))
        case Binary(operator, left, right):
            return Binary(operator, substituted(left, definitions), substituted(right, definitions))
    return formula


def evaluate(formula: Formula, values: Mapping[str, float | Floats]) -> Floats:
    """The formula element by element; NaN or infinity where it is undefined."""
    with np.errstate(all="ignore"):
        return np.asarray(_evaluate(formula, values), dtype=np.float64)


def value_at(formula: Formula, values: Mapping[str, float]) -> float:
    return float(evaluate(formula, values))


def _evaluate(formula: Formula, values: Mapping[str, float | Floats]) -> Any:
    match formula:
        case Variable(name):
            return values[name]
        case Binary(operator, left, right):
            return _OPERATORS[operator](_evaluate(left, values), _evaluate(right, values))
        case Number(value):
            return value
        case Negative(operand):
            return -_evaluate(operand, values)
        case Call(function, argument):
            return FUNCTIONS[function](_evaluate(argument, values))
    return math.pi


def derivative(formula: Formula, name: str) -> Formula:
    """The partial derivative, with zeros and ones folded away."""
    match formula:
        case Variable(other):
            return ONE if other == name else ZERO
        case Negative(operand):
            return negate(derivative(operand, name))
        case Call(function, argument):
            return multiply(_outer_derivative(function, argument), derivative(argument, name))
        case Binary(operator, u, v):
            return _binary_derivative(operator, u, v, derivative(u, name), derivative(v, name))
    return ZERO


def _binary_derivative(operator: str, u: Formula, v: Formula, du: Formula, dv: Formula) -> Formula:
    if operator == "+":
        return add(du, dv)
    if operator == "-":
        return add(du, negate(dv))
    if operator == "*":
        return add(multiply(du, v), multiply(u, dv))
    if operator == "/":
        return add(divide(du, v), negate(divide(multiply(u, dv), power(v, TWO))))
    lowered = Number(v.value - 1) if isinstance(v, Number) else Binary("-", v, ONE)
    by_exponent = multiply(multiply(Binary("^", u, v), Call("ln", u)), dv)
    return add(multiply(multiply(v, power(u, lowered)), du), by_exponent)


def _outer_derivative(function: str, u: Formula) -> Formula:
    arc = divide(ONE, Call("sqrt", Binary("-", ONE, power(u, TWO))))
    return {
        "sqrt": divide(ONE, multiply(TWO, Call("sqrt", u))),
        "exp": Call("exp", u),
        "ln": divide(ONE, u),
        "lg": divide(ONE, multiply(u, Call("ln", Number(10.0)))),
        "abs": divide(u, Call("abs", u)),
        "sin": Call("cos", u),
        "cos": negate(Call("sin", u)),
        "tan": divide(ONE, power(Call("cos", u), TWO)),
        "asin": arc,
        "acos": negate(arc),
        "atan": divide(ONE, add(ONE, power(u, TWO))),
    }[function]


def negate(u: Formula) -> Formula:
    if u == ZERO:
        return ZERO
    return u.operand if isinstance(u, Negative) else Negative(u)


def add(u: Formula, v: Formula) -> Formula:
    if ZERO in (u, v):
        return v if u == ZERO else u
    return Binary("-", u, v.operand) if isinstance(v, Negative) else Binary("+", u, v)


def multiply(u: Formula, v: Formula) -> Formula:
    if ZERO in (u, v):
        return ZERO
    if ONE in (u, v):
        return v if u == ONE else u
    return Binary("*", u, v)


def divide(u: Formula, v: Formula) -> Formula:
    return u if u == ZERO or v == ONE else Binary("/", u, v)


def power(u: Formula, v: Formula) -> Formula:
    if v == ZERO:
        return ONE
    return u if v == ONE else Binary("^", u, v)
