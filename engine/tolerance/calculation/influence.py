"""A relative influence coefficient as a formula.

Logarithmic differentiation turns products into sums, so the result is as short as one derived by hand.
"""

from functools import reduce

from engine.formula import (
    ONE,
    TWO,
    ZERO,
    Binary,
    Call,
    Formula,
    Negative,
    Number,
    Variable,
    add,
    derivative,
    divide,
    multiply,
    negate,
    power,
    variables,
)


def influence(formula: Formula, name: str) -> Formula:
    """(x / y) ∂y/∂x."""
    if name not in variables(formula):
        return ZERO
    match formula:
        case Variable():
            return ONE
        case Negative(inner) | Call("abs", inner):
            return influence(inner, name)
        case Call("sqrt", inner):
            return _times(divide(ONE, TWO), influence(inner, name))
        case Call("exp", inner):
            return _swing(inner, name)
        case Call("ln", inner):
            return (
                _over(_swing(inner, name), multiply(inner, formula))
                if _is_sum(inner)
                else _over(influence(inner, name), formula)
            )
        case Binary("*", u, v):
            return _sum(influence(u, name), influence(v, name))
        case Binary("/", u, v):
            return _sum(influence(u, name), negate(influence(v, name)))
        case Binary("^", u, v) if name not in variables(v):
            return _times(v, influence(u, name))
    return _over(_swing(formula, name), formula)


def slope(formula: Formula, name: str) -> Formula:
    """∂y/∂x, with its signs brought to the front."""
    return _tidied(derivative(formula, name))


def _tidied(formula: Formula) -> Formula:
    match formula:
        case Negative(inner):
            return negate(_tidied(inner))
        case Binary("*" | "/" | "+" as operator, u, v):
            return {"*": _times, "/": _over, "+": _sum}[operator](_tidied(u), _tidied(v))
        case Binary("-", u, v):
            return _sum(_tidied(u), negate(_tidied(v)))
    return formula


def size(formula: Formula) -> int:
    """The number of operands and operations."""
    match formula:
        case Negative(inner) | Call(_, inner):
            return 1 + size(inner)
        case Binary(_, left, right):
            return 1 + size(left) + size(right)
    return 1


def _swing(formula: Formula, name: str) -> Formula:
    """x ∂y/∂x."""
    if name not in variables(formula):
        return ZERO
    match formula:
        case Binary("*", u, v) if _constant(influence(formula, name)) is None:
            return _sum(_times(_swing(u, name), v), _times(u, _swing(v, name)))
        case Binary("/", u, v) if name not in variables(v):
            return _over(_swing(u, name), v)
        case Binary("/", u, v) if name not in variables(u) and _is_sum(v):
            return negate(_over(_times(u, _swing(v, name)), power(v, TWO)))
        case Binary("^", u, Number(degree)) if _is_sum(u) and degree >= 2:
            return _times(_times(Number(degree), _swing(u, name)), power(u, Number(degree - 1)))
        case Call("sqrt", inner) if _is_sum(inner):
            return _over(_swing(inner, name), multiply(TWO, formula))
        case Binary("+", u, v):
            return _sum(_swing(u, name), _swing(v, name))
        case Binary("-", u, v):
            return _sum(_swing(u, name), negate(_swing(v, name)))
        case Negative(inner):
            return negate(_swing(inner, name))
        case Call(function, inner) if function not in ("abs", "sqrt", "exp", "ln"):
            outer = derivative(Call(function, Variable("")), "")
            return _times(_swing(inner, name), _filled(outer, inner))
        case Binary("^", _, v) if name in variables(v):
            return _times(Variable(name), derivative(formula, name))
    return _times(influence(formula, name), formula)


def _filled(pattern: Formula, argument: Formula) -> Formula:
    match pattern:
        case Variable():
            return argument
        case Negative(inner):
            return Negative(_filled(inner, argument))
        case Call(function, inner):
            return Call(function, _filled(inner, argument))
        case Binary(operator, left, right):
            return Binary(operator, _filled(left, argument), _filled(right, argument))
    return pattern


def _is_sum(formula: Formula) -> bool:
    return isinstance(formula, Binary) and formula.operator in "+-"


def _constant(formula: Formula) -> float | None:
    match formula:
        case Number(value) | Negative(Number(value)):
            return -value if isinstance(formula, Negative) else value
    return None


def _sum(u: Formula, v: Formula) -> Formula:
    first, second = _constant(u), _constant(v)
    if first is None or second is None:
        return _complement(u, v) or _complement(v, u) or add(u, v)
    return Number(first + second) if first + second >= 0 else Negative(Number(-first - second))


def _terms(formula: Formula) -> list[Formula]:
    match formula:
        case Binary("+", u, v):
            return _terms(u) + _terms(v)
        case Binary("-", u, v):
            return _terms(u) + [negate(term) for term in _terms(v)]
    return [formula]


def _complement(one: Formula, fraction: Formula) -> Formula | None:
    """1 − a / (a + b) as b / (a + b), and the same with the other sign."""
    if _constant(one) == -1:
        found = _complement(ONE, negate(fraction))
        return found and negate(found)
    match negate(fraction):
        case Binary("/", part, whole) if one == ONE:
            rest = _terms(whole)
            for term in _terms(part):
                if term not in rest:
                    return None
                rest.remove(term)
            return _over(reduce(add, [ZERO, *rest]), whole)
    return None


def _times(u: Formula, v: Formula) -> Formula:
    if isinstance(u, Negative):
        return negate(_times(u.operand, v))
    return negate(_times(u, v.operand)) if isinstance(v, Negative) else multiply(u, v)


def _over(u: Formula, v: Formula) -> Formula:
    if u == v:
        return ONE
    return negate(divide(u.operand, v)) if isinstance(u, Negative) else divide(u, v)
