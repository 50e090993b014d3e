"""XLSX, through openpyxl's streaming parser: its read-only sheets drop merges and hidden rows, and its full ones keep
a cell for every place in a merge."""

import io
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from openpyxl.cell.rich_text import CellRichText
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import COL_TAG, FORMULA_TAG, ROW_TAG, VALUE_TAG, WorkSheetParser
from openpyxl.xml.constants import ARC_STYLE, SHEET_MAIN_NS
from openpyxl.xml.functions import fromstring, iterparse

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
        """A formula that gave empty text has the type "str". EasyEDA saves some text as the number NaN."""
        if element.findtext(VALUE_TAG) == "NaN":
            element.set("t", "str")
        return {
            **super().parse_cell(element),
            "formula": element.find(FORMULA_TAG) is not None and element.get("t") != "str",
        }


def pages(content: bytes, archive: zipfile.ZipFile, path: Path) -> list[Page]:
    reader: Any = ExcelReader(io.BytesIO(content), read_only=True, data_only=True, rich_text=True)
    reader.read_manifest()
    reader.read_strings()
    reader.read_workbook()
    books = (archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
    by_script = any(re.search(rb'fullCalcOnLoad="(?:1|true)"', xml) for xml in books)  # such a file stores zeros
    formats, found = _formats(archive), []
    dates, spans = ({k for k in formats if fits(formats[k])} for fits in (is_date_format, is_timedelta_format))
    for sheet, link in reader.parser.find_sheets():
        if link.target in reader.valid_files:
            with archive.open(link.target) as source:
                parser = _Parser(source, reader.shared_strings, True, reader.wb.epoch, dates, spans, True)
                page = Page(path, sheet.name, hidden=sheet.state != "visible")
                found.append(_page(parser, page, formats, (None, 0) if by_script else (None,)))
    return found


def _formats(archive: zipfile.ZipFile) -> dict[int, str]:
    """The number format of each style. The rest is not read, since openpyxl refuses what some programs put there."""
    if ARC_STYLE not in archive.namelist():
        return {}
    root = fromstring(archive.read(ARC_STYLE))
    own = {int(code.attrib["numFmtId"]): code.get("formatCode", "") for code in root.iterfind("{*}numFmts/{*}numFmt")}
    numbers = (int(style.get("numFmtId", 0)) for style in root.iterfind("{*}cellXfs/{*}xf"))
    return {k: own.get(number) or BUILTIN_FORMATS.get(number, "") for k, number in enumerate(numbers)}


def _page(parser: Any, page: Page, formats: dict[int, str], unsaved: tuple[object, ...]) -> Page:
    for line, cells in parser.rows(page.merges):
        for cell in cells:
            if cell["formula"] and cell["value"] in unsaved:
                page.uncomputed.append(line)
            page.put(line, cell["column"] - 1, _text(cell["value"], formats.get(cell["style_id"], "")))
    page.hidden_rows = {int(line) for line, row in parser.row_dimensions.items() if row.get("hidden") in ("1", "true")}
    for column in parser.column_dimensions.values():
        if column.get("hidden") in ("1", "true"):
            page.hidden_columns |= set(range(int(column["min"]) - 1, min(int(column["max"]), WIDEST)))
    return page


def _text(value: object, pattern: str) -> str:
    if isinstance(value, CellRichText):
        runs = ((str(run), getattr(getattr(run, "font", None), "vertAlign", None)) for run in value)
        return unescape("".join(raised(text) if place == "superscript" else text for text, place in runs))
    return unescape(shown(value, pattern))
