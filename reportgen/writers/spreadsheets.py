"""Tables as XLSX and CSV, with real numbers, and with text that a spreadsheet never takes for a formula."""

import csv
import io
import re
from collections.abc import Mapping
from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from reportgen import resources
from reportgen.document import tree
from reportgen.writers import archive

Value = str | float | int
_TO_SUPERSCRIPT = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_FROM_PRINT = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−,", "0123456789--.", " ")
_NUMBER = r"[−+]?(?:0|[1-9]\d{0,2}(?: \d{3})+|[1-9]\d{0,14})(?:,\d+)?(?:·10[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)?"
_PAIR = re.compile(rf"({_NUMBER})( ± |…)({_NUMBER})")


@dataclass(frozen=True)
class Worksheet:
    """The first `head` rows are headings."""

    rows: list[list[Value]]
    head: int = 1


def cell_text(content: list[tree.Inline]) -> str:
    parts = []
    for inline in content:
        text = tree.plain_text([inline])
        if isinstance(inline, tree.Text) and inline.script == "sup":
            text = text.translate(_TO_SUPERSCRIPT) if re.fullmatch(r"−?\d+", text) else f"^{text}"
        parts.append(text)
    return "".join(parts).replace("\xa0", " ")


def _value(text: str) -> Value:
    if not re.fullmatch(_NUMBER, text):
        return text
    numeral = text.replace("·10", "e").translate(_FROM_PRINT)
    return float(numeral) if re.search("[.e]", numeral) else int(numeral)


def worksheet(grid: tree.Grid) -> Worksheet:
    """A column of «4,0 ± 0,1» or «0,69…0,71» becomes two columns of numbers."""
    texts = [[cell_text(cell.content) for cell in row] for row in grid.rows]
    words = resources.words()["spreadsheets"]
    columns: list[list[Value]] = []
    for column in zip(*texts, strict=True):
        head, body = list(column[: grid.head]), column[grid.head :]
        pairs = [_PAIR.fullmatch(text) for text in body]
        kinds = {pair[2] for pair in pairs if pair}
        if len(kinds) != 1 or not head:
            columns.append([*head, *map(_value, body)])
            continue
        for group, suffix in zip((1, 3), words["interval" if kinds == {"…"} else "error"], strict=True):
            values = [
                _value(pair[group] if pair else text * (group == 1)) for pair, text in zip(pairs, body, strict=True)
            ]
            columns.append([*head[:-1], f"{head[-1]} {suffix}".strip(), *values])
    return Worksheet([list(row) for row in zip(*columns, strict=True)], grid.head)


def xlsx(sheets: Mapping[str, Worksheet]) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    wrapped, bold = Alignment(wrap_text=True, vertical="top"), Font(bold=True)
    for title, sheet in sheets.items():
        page = book.create_sheet(re.sub(r"[\[\]:*?/\\']", " ", title)[:31].strip())
        for r, row in enumerate(sheet.rows, 1):
            for c, value in enumerate(row, 1):
                cell = page.cell(r, c, None if value == "" else value)
                cell.alignment = wrapped
                if isinstance(value, str) and value:
                    cell.data_type = "s"
                    cell.quotePrefix = value[0] in "=+-@"
                if r <= sheet.head:
                    cell.font = bold
        for c, column in enumerate(zip(*sheet.rows, strict=True), 1):
            widest = max(len(value) if isinstance(value, str) else 10 for value in column)
            page.column_dimensions[get_column_letter(c)].width = min(max(widest + 2, 10), 60)
        page.freeze_panes = f"A{sheet.head + 1}"
    file = io.BytesIO()
    book.save(file)
    return archive.timeless(file.getvalue())


def csv_file(sheet: Worksheet) -> bytes:
    """As Excel with Russian settings reads it: a byte-order mark, semicolons and decimal commas."""

    def typed(value: Value) -> str:
        if isinstance(value, str):
            return "'" * value.startswith(("=", "+", "-", "@")) + value
        return repr(value).replace(".", ",").upper()

    file = io.StringIO()
    csv.writer(file, delimiter=";").writerows(map(typed, row) for row in sheet.rows)
    return file.getvalue().encode("utf-8-sig")
