"""Turns typed cells into numbers, and stops at what could be read in two ways."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.arrays import Floats
from reportgen.messages import tr
from reportgen.spec import limits, numerals
from reportgen.spec.nodes import Faults, TextError
from reportgen.topics.shared.observations.source import DATE, Source

_SHOWN = 3  # faults of one column
_SUFFIX = re.compile(r"(.*?\d) ?((?:(?<= )1/)?[^\W\d_][^\d\s]*(?<![eE])|%|°[CС]?)")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:\.\d{3})+,\d+|(?:,\d{3}){2,}|(?:\.\d{3}){2,})")
_DAY = re.compile(r"\d\d?[.-](?:янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек)\w*")


def without_unit(source: Source) -> Source:
    """A unit that follows every value becomes the column's."""
    if not (first := _SUFFIX.fullmatch(source.cells[0])) or source.unit not in ("", first[2]):
        return source
    if not all(cell.endswith(first[2]) for cell in source.cells):
        return source
    return replace(source, unit=first[2], cells=tuple(cell.removesuffix(first[2]).strip() for cell in source.cells))


def numbers(source: Source) -> Floats:
    values, wrong = np.zeros(len(source.cells)), []
    for row, cell in enumerate(source.cells):
        try:
            values[row] = _number(cell)
        except TextError as error:
            wrong.append((row, error))
            if len(wrong) > 1000:
                break
    if len(wrong) > _SHOWN and len(wrong) == row + 1:
        hint = tr("if it is not a measurement, leave it out with ignore: {name}", name=source.name)
        fact = tr('the column holds no plain numbers, but text such as "{text}"', text=source.cells[0][:40])
        raise source.node.error(fact if source.cells[0] else tr("the column is empty"), hint)
    with Faults() as faults:
        for row, fault in wrong[:_SHOWN]:
            message = tr("row {row}: {fault}", row=row + 1, fault=fault.message)
            if len(wrong) > _SHOWN and row == wrong[_SHOWN - 1][0]:
                message = tr("{fault}; there are more such cells below", fault=message)
            faults.add(source.error(row, message, fault.hint))
    return values


def _number(cell: str) -> float:
    if cell in ("", "-", "–", "—"):
        raise TextError(tr("the cell is empty"), tr("fill it in, or delete the row"))
    if len(cell) > limits.QUANTITY_LENGTH:
        raise TextError(tr('"{text}" is not a number', text=cell[:40] + "…"))
    try:
        return numerals.parse(cell.removeprefix("'"))
    except TextError:
        if _GROUPED.fullmatch(cell):
            return numerals.parse(cell.replace(re.findall("[.,]", cell)[0], ""))
        if DATE.fullmatch(cell) or _DAY.fullmatch(cell):
            hint = tr("a spreadsheet turns 1.5 into a date: format the column as numbers and type the value again")
            raise TextError(tr('"{text}" is a date, not a number', text=cell), hint) from None
        raise


def check_marks(sources: Sequence[Source]) -> None:
    """Refuses 1,234 where the comma may separate thousands, and likewise 1.234.

    A mark is in doubt if it is never plainly decimal, while the other mark is or while it stands
    among whole numbers of three digits, as in 987 and 1,234.
    """
    texts = ["\n".join(source.cells) for source in sources]
    decimal = {
        mark: any(re.search(rf"(?m)\{mark}(?:\d\d?|\d{{4,}})(?![\d.,])|(?:^-?0|\d{{4}})\{mark}\d", t) for t in texts)
        for mark in ",."
    }
    with Faults() as faults:
        for source, text in zip(sources, texts, strict=True):
            for mark, other in (",.", ".,"):
                doubtful = re.search(rf"(?m)^-?[1-9]\d{{0,2}}\{mark}\d{{3}}$", text)
                if doubtful and not decimal[mark] and (decimal[other] or _among_hundreds(text, mark)):
                    row, cell = text.count("\n", 0, doubtful.start()), doubtful[0]
                    meanings = {"whole": cell.replace(mark, ""), "fraction": cell.replace(mark, ".")}
                    message = tr(
                        'row {row}: "{text}" may mean {whole} or {fraction}', row=row + 1, text=cell, **meanings
                    )
                    hint = tr("use one decimal mark in the whole table, and none between thousands")
                    faults.add(source.error(row, message, hint))


def _among_hundreds(text: str, mark: str) -> bool:
    return bool(re.search(r"(?m)^-?\d{3}$", text)) and not re.search(rf"\d{{3}}\{mark}", text)


def check_totals(sources: Sequence[Source], values: Floats) -> None:
    """A last row of sums has no label to know it by, so it is refused rather than dropped."""
    if len(values) < 5:
        return
    sums = np.isclose(values[:-1].sum(axis=0), values[-1], rtol=1e-3, atol=0) & (values[-1] != 0)
    if sums.sum() >= max(2, len(sources) - 1):
        raise sources[0].error(
            len(values) - 1, tr("the last row is the sum of the rows above it"), tr("delete the totals")
        )
