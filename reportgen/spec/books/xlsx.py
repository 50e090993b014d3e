"""XLSX, through openpyxl's streaming parser: its read-only sheets drop merges and hidden rows, and its full ones keep
a cell for every place in a merge."""

import io
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import COL_TAG, FORMULA_TAG, ROW_TAG, WorkSheetParser
from openpyxl.xml.constants import SHEET_MAIN_NS
from openpyxl.xml.functions import iterparse

from reportgen.spec.books.page import WIDEST, Merge, Page, raised, shown


class _Parser(WorkSheetParser):
    def rows(self, merges: list[Merge]) -> Iterator[Any]:
        """Unlike `parse`, it passes over margins, filters and rules, which other programs write as openpyxl forbids."""
        for _, element in iterparse(self.source):
            if element.tag == COL_TAG:
                self.parse_column_dimensions(element)
            elif element.tag == f"{{{SHEET_MAIN_NS}}}mergeCell":
                left, top, right, bottom = (edge or 1 for edge in range_boundaries(element.get("ref")))
                merges.append(Merge(top, left - 1, bottom, right - 1))
            elif element.tag == ROW_TAG:
                yield self.parse_row(element)
                element.clear()

    def parse_cell(self, element: Any) -> Any:
        """A formula that gave empty text has the type "str"."""
        return {
            **super().parse_cell(element),
            "formula": element.find(FORMULA_TAG) is not None and element.get("t") != "str",
        }


def pages(content: bytes, archive: zipfile.ZipFile, path: Path) -> list[Page]:
    book: Any = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, rich_text=True)
    books = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
    by_script = any(re.search(rb'fullCalcOnLoad="(?:1|true)"', xml) for xml in books)  # such a file stores zeros
    return [
        _page(book, sheet, Page(path, sheet.title), (None, 0) if by_script else (None,)) for sheet in book.worksheets
    ]


def _page(book: Any, sheet: Any, page: Page, unsaved: tuple[object, ...]) -> Page:
    with sheet._get_source() as source:
        parser: Any = _Parser(
            source, sheet._shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats, True
        )
        for line, cells in parser.rows(page.merges):
            for cell in cells:
                if cell.pop("formula") and cell["value"] in unsaved:
                    page.uncomputed.append(line)
                page.put(line, cell["column"] - 1, _text(ReadOnlyCell(sheet, **cell)))
    page.hidden = sheet.sheet_state != "visible"
    page.hidden_rows = {int(line) for line, row in parser.row_dimensions.items() if row.get("hidden") in ("1", "true")}
    for column in parser.column_dimensions.values():
        if column.get("hidden") in ("1", "true"):
            page.hidden_columns |= set(range(int(column["min"]) - 1, min(int(column["max"]), WIDEST)))
    return page


def _text(cell: Any) -> str:
    if isinstance(cell.value, CellRichText):
        runs = ((str(run), getattr(getattr(run, "font", None), "vertAlign", None)) for run in cell.value)
        return unescape("".join(raised(text) if place == "superscript" else text for text, place in runs))
    return unescape(shown(cell.value, cell.number_format if cell.value is not None else ""))
