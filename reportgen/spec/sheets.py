"""Reads a table from CSV or XLSX, as spreadsheets save it, into rows of text with their line numbers."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, time
from pathlib import Path

from reportgen.errors import SpecError, file_error
from reportgen.messages import tr
from reportgen.spec import files, limits, names
from reportgen.spec.nodes import Faults, Node

_TOTALS = re.compile(
    r"(?:(?:общий )?итог[ои]?|всего|сумма|Σ|∑|средн(?:ее|ие)(?: значени[ея])?|ско|дисперсия|мин(?:имум)?|макс(?:имум)?"
    r"|(?:grand )?totals?|sum|mean|average|min|max)[.:]?|(?:итого|всего) .*",
    re.IGNORECASE,
)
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


def read_rows(path: Path) -> list[Row]:
    """The rows that hold anything, without the columns that hold nothing."""
    content = files.read_bytes(path, limits.DATA_FILE_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise file_error(path, tr("this is an old or password-protected Excel file"), tr("save it as XLSX or CSV"))
    raw = _workbook_rows(content, path) if content.startswith(b"PK") else _csv_rows(files.decode(content, path), path)
    rows = [row for row in raw if any(row.cells)]
    used = sorted({k for row in rows for k, cell in enumerate(row.cells) if cell})
    if len(used) > limits.COLUMNS:
        raise file_error(path, tr("the table has more than the limit of {most} columns", most=limits.COLUMNS))
    return [Row(row.line, tuple(row.cells[k] if k < len(row.cells) else "" for k in used)) for row in rows]


def read_sheet(path: Path) -> Sheet:
    """The table under its header, without a title above it, totals and notes below it, or unnamed row numbers."""
    return sheet_of(read_rows(path), path)


def sheet_of(rows: list[Row], path: Path) -> Sheet:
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
    if start and all(map(_is_number, filter(None, rows[start].cells))) and _is_header(rows[start - 1]):
        start -= 1  # decimal commas have split the rows
    header = rows[start]
    body = [row for row in rows[start + 1 :] if row.cells != header.cells]
    if all(_is_number(cell) for cell in header.cells if cell) or not body:
        raise file_error(path, tr("the table has no header"), tr("name the columns in the first row"), header.line)
    return header, body


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+−.,]*\d[-+−\d\s.,eE]*", cell))


def _is_header(row: Row) -> bool:
    return sum(map(bool, row.cells)) > 1 and not any(map(_is_number, row.cells))


def _tidy(cell: str) -> str:
    return " ".join(cell.split())


def _too_long(path: Path) -> SpecError:
    return file_error(path, tr("the table has more than the limit of {most:,} rows", most=limits.ROWS))


def _csv_rows(text: str, path: Path) -> list[Row]:
    if text.count("\n") > 2 * limits.ROWS:
        raise _too_long(path)
    if declared := re.match(r'"?sep=(.)"?\n', text):
        text = text[declared.end() - 1 :]
    reader = csv.reader(
        io.StringIO(text), delimiter=declared[1] if declared else _delimiter(text), skipinitialspace=True
    )
    try:
        rows = [Row(reader.line_num, tuple(map(_tidy, cells))) for cells in reader if cells]
    except csv.Error as error:
        raise file_error(
            path, tr("the CSV is broken: {error}", error=error), tr("check the quotes"), reader.line_num
        ) from None
    if len(rows) > limits.ROWS + 10:
        raise _too_long(path)
    return rows


def _delimiter(text: str) -> str:
    """A comma may be decimal, so any other separator that most lines hold wins."""
    lines = [re.sub(r'"[^"]*"', "", line).strip(" ") for line in text[:20_000].split("\n") if line.strip()]
    return next((mark for mark in ";\t|" if sum(mark in line for line in lines) > len(lines) / 2), ",")


def _workbook_rows(content: bytes, path: Path) -> list[Row]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
                raise file_error(
                    path, tr("unpacked, the file exceeds the limit of {most} MB", most=limits.UNPACKED_BYTES // 10**6)
                )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            tables = {}
            for sheet in book.worksheets:
                sheet.reset_dimensions()
                rows = []
                for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
                    if any(cells := tuple(map(_cell_text, values[: 10 * limits.COLUMNS]))):
                        rows.append(Row(line, cells))
                    if len(rows) > limits.ROWS + 10:
                        raise _too_long(path)
                if rows and sheet.sheet_state == "visible":
                    tables[sheet.title] = rows
    except SpecError:
        raise
    except Exception:  # openpyxl lets every kind of error out of a damaged file
        raise file_error(path, tr("this is not a readable XLSX workbook"), tr("save it again as XLSX or CSV")) from None
    wide = {
        title: rows for title, rows in tables.items() if len(rows) > 2 and sum(map(bool, rows[-1].cells)) > 1
    } or tables
    if len(wide) > 1:
        raise file_error(
            path, tr("several sheets hold a table: {wide}", wide=", ".join(wide)), tr("keep one, or hide the others")
        )
    return next(iter(wide.values()), [])


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, date | time):
        return f"{value:%d.%m.%Y}" if isinstance(value, date) else f"{value:%H:%M}"
    return "" if value is None else _tidy(files.clean(str(value)))
