"""Finds the table in a user's file, as rows of text with their line numbers. `books` reads the formats."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec import files, limits, names
from reportgen.spec.books import delimited, layout
from reportgen.spec.books.layout import is_number
from reportgen.spec.books.page import Page
from reportgen.spec.nodes import Faults, Node

_TOTALS = re.compile(
    r"(?:(?:общий )?итог[ои]?|всего|сумма|Σ|∑|средн(?:ее|ие)(?: значени[ея])?|ско|дисперсия|мин(?:имум)?|макс(?:имум)?"
    r"|(?:grand )?totals?|sum|mean|average|min|max)[.:]?|(?:итого|всего) .*",
    re.IGNORECASE,
)
_NAMED_SHEET = re.compile(r"(?i)(.+\.(?:xls[xm]?|ods|docx)) ?(?:[#!]|, ?(?:лист|таблица|sheet|table)\b) ?(.+)")
_EXCEL_XML = re.compile(rb"(?s)(?:\xef\xbb\xbf)?<\?xml.*<(?:ss:)?Workbook\b[^>]*:office:spreadsheet")
_NOTE = re.compile(r"[*#]|(?:примечани[ея]|источник|notes?|source)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Sheet:
    """A header and the rows under it, all of one width."""

    file: str
    header: Row
    rows: tuple[Row, ...]

    def cell(self, row: Row, column: int) -> Node:
        """The cell as a node, so that any reader takes it and its errors name the line and the column."""
        return Node(self.file, row.line, (self.header.cells[column],), row.cells[column])

    def columns(self) -> Node:
        """The table as if it were written inline: a mapping from each column's name to a list."""
        lists = {
            name: Node(self.file, self.header.line, (name,), [self.cell(row, k) for row in self.rows])
            for k, name in enumerate(self.header.cells)
        }
        return Node(self.file, self.header.line, (), lists)


def with_sheet(text: str) -> tuple[str, str]:
    """A file's name, and that of the sheet after it: «data.xlsx#Опыт 2» or «data.xlsx, лист Опыт 2»."""
    match = _NAMED_SHEET.fullmatch(text)
    return (match[1], match[2].strip("«»\"'")) if match else (text, "")


def pages_beside(node: Node, pick: layout.Pick | None = None) -> list[Page]:
    """The sheet that a spec's value names, or those that the reader picks."""
    file, sheet = with_sheet(node.text())
    return _pages(files.beside(replace(node, value=file)), sheet, "", pick)


def rows_beside(node: Node) -> tuple[list[Row], Path]:
    (page,) = pages_beside(node)
    return rows_of(page), page.path


def beside(node: Node) -> Sheet:
    return sheet_of(*rows_beside(node))


def read_rows(path: Path, sheet: str = "", likely: str = "") -> list[Row]:
    """`likely` is a word of the sheet's title."""
    return rows_of(*_pages(path, sheet, likely, None))


def _pages(path: Path, sheet: str, likely: str, pick: layout.Pick | None) -> list[Page]:
    content = files.read_bytes(path, limits.DATA_FILE_BYTES)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) or _EXCEL_XML.match(content[:2000]):
        from reportgen.spec.books import office

        return layout.chosen(office.pages(content, path), path, sheet, likely, pick)
    return [delimited.page(files.decode(content, path), path)]


def rows_of(page: Page) -> list[Row]:
    """The rows that hold anything, without the columns that hold nothing."""
    path, rows = page.path, [Row(line, tuple(cells)) for line, cells in layout.visible_rows(page).items()]
    passed = page.hidden_rows | {row.line for row in rows if _is_footer(row)} if page.uncomputed else set()
    for line in (line for line in page.uncomputed if line not in passed):
        hint = tr("open the file in Excel or LibreOffice and save it again")
        raise file_error(path, tr("a formula in this row was saved without its value"), hint, line)
    used = sorted({k for row in rows for k, cell in enumerate(row.cells) if cell})
    if len(used) > limits.COLUMNS:
        raise file_error(path, tr("the table has more than the limit of {most} columns", most=limits.COLUMNS))
    return [Row(row.line, tuple(row.cells[k] for k in used)) for row in rows]


def sheet_of(rows: list[Row], path: Path) -> Sheet:
    """The table under its header, without a title above it, totals and notes below it, or unnamed row numbers."""
    if len(rows) < 2:
        raise file_error(path, tr("the table needs a header and at least one row"))
    while len(rows) > 2 and _is_footer(rows[-1]):
        rows = rows[:-1]
    header, body = _header_and_body(rows, path)
    named = [k for k, name in enumerate(header.cells) if name]
    unnamed = [k for k, name in enumerate(header.cells) if not name and not is_running([r.cells[k] for r in body])]
    with Faults() as faults:
        for row in [row for row in body if any(row.cells[k] for k in unnamed)][:1]:
            hint = tr("name every column; with decimal commas, separate the columns with semicolons")
            faults.add(file_error(path, tr("this row has a value in a column with no name"), hint, row.line))
        seen: dict[str, int] = {}
        for k in named:
            if seen.setdefault(names.fold(header.cells[k]), k) != k:
                faults.add(
                    file_error(path, tr('two columns are named "{text}"', text=header.cells[k]), line=header.line)
                )
    header = Row(header.line, tuple(names.spelling(header.cells[k]) for k in named))
    return Sheet(str(path), header, tuple(Row(row.line, tuple(row.cells[k] for k in named)) for row in body))


def is_running(cells: Sequence[str]) -> bool:
    """Whether the cells count from 0 or from 1."""
    return len(cells) > 1 and cells[0] in ("0", "1") and all(c == str(k) for k, c in enumerate(cells, int(cells[0])))


def _is_footer(row: Row) -> bool:
    first, *rest = filter(None, row.cells)
    return bool(_TOTALS.fullmatch(first) or (not rest and _NOTE.match(first)))


def _header_and_body(rows: list[Row], path: Path) -> tuple[Row, list[Row]]:
    """The header is the first row that is about as full as the table's rows. A repeat of it is dropped."""
    filled = [sum(map(bool, row.cells)) for row in rows]
    usual = Counter(filled[len(filled) // 2 :]).most_common(1)[0][0]
    start = next(k for k, count in enumerate(filled) if count >= usual or (count > 1 and count == usual - 1))
    if start + 2 < len(rows) and filled[start] < filled[start + 1] and _is_header(rows[start + 1]):
        start += 1  # that was a title of several cells
    if start and all(map(is_number, filter(None, rows[start].cells))) and _is_header(rows[start - 1]):
        start -= 1  # decimal commas have split the rows
    header = rows[start]
    body = [row for row in rows[start + 1 :] if row.cells != header.cells]
    if len(body) > 1 and _numbers_the_columns(body):
        body = body[1:]
    if all(is_number(cell) for cell in header.cells if cell) or not body:
        raise file_error(path, tr("the table has no header"), tr("name the columns in the first row"), header.line)
    return header, body


def _numbers_the_columns(body: list[Row]) -> bool:
    """The row of 1, 2, 3 under a form's header. Above a column of numbers it may be data, unless the table is wide."""
    first, second = body[0].cells, body[1].cells
    return len(first) > 2 and first[0] == "1" and is_running(first) and (len(first) > 5 or not is_number(second[0]))


def _is_header(row: Row) -> bool:
    return sum(map(bool, row.cells)) > 1 and not any(map(is_number, row.cells))
