"""A constraint eased by a factor, in a way that does not depend on the side on which its terms are written.

With every term brought to one side, the constant term is multiplied or divided by the factor. If there is none, the
terms that stand against the others at the optimum are multiplied by it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce
from typing import Literal

import numpy as np

from engine.design.model import Constraint, DesignProblem, Point
from engine.formula import Binary, Formula, Negative, Number, Variable

Term = tuple[float, Formula]


@dataclass(frozen=True)
class Eased:
    """Where it comes to changing one number of the constraint as written, `place` is that number's."""

    constraint: Constraint
    place: Literal["left", "right", "term"] | None = None
    before: float = 0.0
    after: float = 0.0


def summands(formula: Formula, sign: float = 1.0) -> list[Term]:
    """As written, each with its sign."""
    match formula:
        case Binary("+" | "-" as operator, left, right):
            return summands(left, sign) + summands(right, sign if operator == "+" else -sign)
        case Negative(operand):
            return summands(operand, -sign)
    return [(sign, formula)]


def terms(problem: DesignProblem, formula: Formula, sign: float = 1.0) -> list[Term]:
    """The summands, with the brackets opened after a constant factor, and those of named formulas too."""
    found: list[Term] = []
    for own, part in summands(formula, sign):
        match part:
            case Variable(name) if name in dict(problem.definitions):
                inner = terms(problem, dict(problem.definitions)[name], own)
            case Binary("*" | "/" as operator, left, right) if not problem.uses(right):
                inner = [(s, Binary(operator, term, right)) for s, term in terms(problem, left, own)]
            case Binary("*", left, right) if not problem.uses(left):
                inner = [(s, Binary("*", left, term)) for s, term in terms(problem, right, own)]
            case _:
                inner = []
        found += inner if len(inner) > 1 else [(own, part)]
    return found


def variants(problem: DesignProblem, constraint: Constraint, best: Point, factor: float) -> Iterator[Eased]:
    """One for an inequality and two for an equality; none where it compares with zero and has nothing to scale."""
    parts = terms(problem, constraint.left) + terms(problem, constraint.right, -1.0)
    values = [sign * _value(problem, part, best) for sign, part in parts]
    constant = sum(value for value, (_, part) in zip(values, parts, strict=True) if not problem.uses(part))
    for way in {"<=": [-1.0], ">=": [1.0], "=": [-1.0, 1.0]}[constraint.relation]:  # of left minus right
        if abs(constant) > 1e-9 * sum(map(abs, values)):
            amount = constant * (factor if way * constant > 0 else 1 / factor) - constant
            yield _shifted(problem, constraint, best, float(f"{amount:.3g}"))
        elif min(values) < 0 < max(values):
            signed = [(sign if value >= 0 else -sign, part) for value, (sign, part) in zip(values, parts, strict=True)]
            left = _sum([term for term, value in zip(signed, values, strict=True) if value >= 0])
            right = _sum([term for term, value in zip(signed, values, strict=True) if value < 0])
            left, right = (_times(factor, left), right) if way > 0 else (left, _times(factor, right))
            yield Eased(replace(constraint, left=left, right=right))


def _value(problem: DesignProblem, formula: Formula, point: Point) -> float:
    return float(problem.evaluator([formula])(np.array(point.x))[0])


def _times(factor: float, formula: Formula) -> Formula:
    return Binary("*", Number(factor), formula)


def _sum(parts: list[Term]) -> Formula:
    (sign, first), *rest = parts
    start = first if sign > 0 else Negative(first)
    return reduce(lambda total, term: Binary("+" if term[0] > 0 else "-", total, term[1]), rest, start)


def _shifted(problem: DesignProblem, constraint: Constraint, best: Point, amount: float) -> Eased:
    """With the amount added to the left side, or taken from the right."""
    right = Binary("-" if amount > 0 else "+", constraint.right, Number(abs(amount)))
    eased = replace(constraint, right=right)
    sides: list[tuple[Literal["left", "right"], float, Formula]] = [
        ("right", -1.0, constraint.right),
        ("left", 1.0, constraint.left),
    ]
    whole = [(place, sign, _value(problem, side, best)) for place, sign, side in sides if not problem.uses(side)]
    fixed = [
        (sign, value)
        for sign, part in summands(constraint.left) + summands(constraint.right, -1.0)
        if not problem.uses(part) and (value := _value(problem, part, best))
    ]
    if whole and (whole[0][2] or len(fixed) != 1):
        place, sign, value = whole[0]
        return Eased(eased, place, value, value + sign * amount)
    if len(fixed) == 1:
        return Eased(eased, "term", fixed[0][1], fixed[0][1] + fixed[0][0] * amount)
    return Eased(eased)
