"""A table of numbers as a note shows it."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

import numpy as np

from engine.arrays import Floats
from reportgen.document import numbers, symbols
from reportgen.document.markup import Marked
from reportgen.spec.common import Subject

LISTED_ROWS = 200
"""A longer table is summarised in the note."""
_LISTED_VALUES = 600  # in the program's text; more go to its data file
_LINES_IN_TEXT = 20
_TEXT_WIDTH = 165.0  # mm
_SYMBOL = re.compile(r"[Δ∆]?[^\W\d_]_?[^\W_]{0,7}")
_WORD = re.compile(r"[БГДЁЖЗИЙЛПУФЦ-Яа-я][а-яё]+|[А-ЯЁ]{3,}|[А-ЯЁ][а-яё]{4,}|Ток|Вес|Тип|Темп|Срок|Сила|Ход|[a-z]{3,}")


def is_symbol(name: str) -> bool:
    """Uвх and h21 are symbols; «Ток» and «Шум на выходе» are words."""
    return bool(_SYMBOL.fullmatch(name)) and not _WORD.fullmatch(name) and not symbols.symbol(name).startswith("\\text")


@dataclass(frozen=True)
class Column:
    """`name` is the user's, for results.json. `label` is short enough for formulas, tables and the protocol."""

    name: str
    label: str
    title: str
    unit: str
    values: Floats

    @property
    def symbol(self) -> Marked:
        return symbols.symbol(self.label)

    @property
    def suffix(self) -> Marked:
        return numbers.Scale(1.0, self.unit).suffix

    @property
    def heading(self) -> Marked:
        return Marked(f"${self.symbol}${self.suffix}")

    @property
    def mean(self) -> float:
        return float(self.values.mean())

    @property
    def sd(self) -> float:
        return float(self.values.std(ddof=1))

    @property
    def low(self) -> float:
        return float(self.values.min())

    @property
    def high(self) -> float:
        return float(self.values.max())

    @cached_property
    def decimals(self) -> int | None:
        """Those of the longest value, or None where the values are better shown one by one."""
        sample = self.values[:LISTED_ROWS].tolist()
        decimals = max(-int(Decimal(f"{value:.10g}").normalize().as_tuple().exponent) for value in sample)
        return max(decimals, 0) if decimals <= 6 and 1e-3 <= max(map(abs, sample)) < 1e9 else None

    def cell(self, value: float) -> Marked:
        """A datum, with all its digits."""
        if self.decimals is None or abs(round(value, self.decimals) - value) > 1e-10 * abs(value):
            return numbers.exact(float(value))
        return numbers.fixed(value, self.decimals)

    def estimate(self, value: float, scatter: float | None = None) -> Marked:
        """A calculated value, down to the third digit of the scatter."""
        return rounded(value, (self.sd if scatter is None else scatter) / 100)

    def quantity(self, text: str) -> Marked:
        return numbers.with_unit(text, self.unit)


def rounded(value: float, step: float) -> Marked:
    """Down to the leading digit of `step`, but with every digit of a moderate whole part."""
    if step <= abs(value) * 1e-12:
        return numbers.num(float(value), 6)
    decimals = -math.floor(math.log10(step))
    size = max(abs(value), 100 * step)
    if size < 1e-3 or (size >= 1e7 and decimals < 0):
        digits = math.floor(math.log10(abs(value))) + decimals + 1 if value else 0
        return numbers.sig(value, digits) if digits > 0 else Marked("0")
    return numbers.fixed(value, max(decimals, 0))


@dataclass(frozen=True)
class Table:
    """`inline` says that the spec itself holds it, so that the assignment sheet has no file to refer to."""

    columns: tuple[Column, ...]
    inline: bool = True

    @property
    def count(self) -> int:
        return len(self.columns[0].values)

    @property
    def summarised(self) -> bool:
        return self.count > LISTED_ROWS

    @property
    def in_file(self) -> bool:
        return self.summarised or self.count * len(self.columns) > _LISTED_VALUES

    @cached_property
    def _width(self) -> float:
        """In mm, by the longest cells and headings."""
        widths = (
            max(
                2.15 * max(len(c.cell(v)) for v in c.values[:LISTED_ROWS].tolist()),
                1.9 * len(c.label) + 2,
                2.4 * len(c.unit),
            )
            for c in self.columns
        )
        return 8.5 + sum(width + 3.6 for width in widths)

    @property
    def folds(self) -> int:
        """How many runs of rows stand side by side."""
        shortest = 6 if len(self.columns) < 3 else 10
        return max(min(int(_TEXT_WIDTH // self._width), math.ceil(self.count / shortest), 4), 1)

    @property
    def in_text(self) -> bool:
        """Whether it is short enough for the body of the note."""
        return math.ceil(self.count / self.folds) * math.ceil(self._width / _TEXT_WIDTH) <= _LINES_IN_TEXT

    def lines(self) -> list[list[Marked]]:
        """The cells to print, with the row's number first, bold between runs; a summarised table gives its first rows."""
        count = 10 * self.folds if self.summarised else self.count
        mark = "**" if self.folds > 1 else ""
        rows = [
            [Marked(f"{mark}{j + 1}{mark}"), *(column.cell(column.values[j]) for column in self.columns)]
            for j in range(count)
        ]
        height = math.ceil(count / self.folds)
        rows += [[Marked("")] * len(rows[0])] * (height * self.folds - count)
        return [[cell for row in rows[start::height] for cell in row] for start in range(height)]


@dataclass(frozen=True)
class TableTask:
    """`cautions` are warnings about the table's columns."""

    subject: Subject
    table: Table
    cautions: tuple[str, ...]


def matrix(columns: Sequence[Column]) -> Floats:
    return np.column_stack([column.values for column in columns])
