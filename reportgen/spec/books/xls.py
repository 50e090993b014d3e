"""The XLS of Excel 97–2003, through xlrd."""

import io
from datetime import timedelta
from itertools import pairwise
from pathlib import Path
from typing import Any

import xlrd

from reportgen.spec.books.page import Merge, Page, raised, shown

_SUPERSCRIPT = 1


def pages(content: bytes, path: Path) -> list[Page]:
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    return [_page(book, sheet, Page(path, sheet.name, hidden=bool(sheet.visibility))) for sheet in book.sheets()]


def _page(book: Any, sheet: Any, page: Page) -> Page:
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            page.put(row + 1, column, _text(book, cell, sheet.rich_text_runlist_map.get((row, column), [])))
    page.hidden_rows = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
    page.hidden_columns = {column for column, info in sheet.colinfo_map.items() if info.hidden}
    page.merges = [Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells]
    return page


def _text(book: Any, cell: Any, runs: list[tuple[int, int]]) -> str:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        edges = pairwise([(0, 0), *runs, (len(cell.value), 0)])
        parts = ((cell.value[start:end], book.font_list[font].escapement) for (start, font), (end, _) in edges)
        return "".join(raised(text) if place == _SUPERSCRIPT else text for text, place in parts)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code[cell.value])
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return shown(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else None)
    pattern = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        return shown(cell.value, pattern)
    is_time = cell.value < 1 or "[h" in pattern.lower()
    return shown(timedelta(cell.value) if is_time else xlrd.xldate_as_datetime(cell.value, book.datemode))
