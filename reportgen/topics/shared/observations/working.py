"""How the notes print statistics, and fitted formulas with their numbers."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from engine.arrays import Floats
from engine.run import Run
from engine.shared.observations import critical
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.shared.observations.table import TableTask

Task = TypeVar("Task", bound=TableTask)
Result = TypeVar("Result")


@dataclass(frozen=True)
class TableWorking(Generic[Task, Result]):
    task: Task
    result: Result
    run: Run

    @property
    def level(self) -> Marked:
        """The level of significance."""
        return numbers.num(1 - self.run.confidence)

    @property
    def strict_level(self) -> Marked:
        """That of the tests of assumptions."""
        return numbers.num(1 - critical.strict(self.run.confidence))

    @property
    def rows(self) -> range:
        """The observations that a table of worked values shows."""
        return range(min(self.task.table.count, 7))

    @staticmethod
    def statistic(value: float) -> Marked:
        return numbers.sig(value, 3) if value > 9999 else numbers.fixed(value, 2 if value < 100 else 0)


def coefficient(value: float, reach: float, allowed: float) -> Marked:
    """With four digits, or as many as keep its term, whose multiplier is up to `reach`, within `allowed`."""
    term = abs(value) * reach
    if term < 1e-6 * allowed:
        return Marked("0")
    digits = min(max(4, math.ceil(math.log10(term / allowed)) + 1), 12)
    if 1e7 <= abs(value) < 10.0**digits:  # a power of ten would save nothing
        return numbers.fixed(value, digits - 1 - math.floor(math.log10(abs(value))))
    return numbers.num(value, digits)


def linear_form(terms: Iterable[tuple[str, str]]) -> Marked:
    """The sum of printed coefficients times their multipliers; the free term's is empty."""
    text = ""
    for number, multiplier in terms:
        if number != "0":
            sign = " - " if number.startswith(numbers.MINUS) else " + "
            text += sign + number.removeprefix(numbers.MINUS) + (rf" \cdot {multiplier}" if multiplier else "")
    return Marked(text.removeprefix(" + ").strip() or "0")


def coefficients(intercept: float, slopes: Floats, rows: Floats, allowed: float) -> list[Marked]:
    """Those of a linear formula, each with the digits that it needs on these rows."""
    pairs = zip([intercept, *slopes.tolist()], [1.0, *np.abs(rows).max(axis=0).tolist()], strict=True)
    return [coefficient(value, reach, allowed) for value, reach in pairs]
