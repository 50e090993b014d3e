"""CSV, with any separator that spreadsheets use, and the columns that Eagle aligns with spaces."""

import csv
import re
from itertools import pairwise
from pathlib import Path

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec.books.page import Page


def page(text: str, path: Path) -> Page:
    if re.match(r"(?i)\s*<(?:\?xml|!doctype|html|table)", text):
        raise file_error(path, tr("this is a web page or XML, not a table"), tr("save it as XLSX or CSV"))
    if header := re.search(r"(?m)^(?:Part|Qty) +Value +(?:Device|Package) .*", text[:2000]):
        return _aligned(text, header[0], path)
    if declared := re.match(r'"?sep=(.)"?\n', text):
        text = text[declared.end() - 1 :]
    lines, mark = [line + "\n" for line in text.split("\n")], declared[1] if declared else _delimiter(text)
    reader, found, first = csv.reader(lines, delimiter=mark, skipinitialspace=True), Page(path, ""), 0
    try:
        for cells in reader:
            if _runs_away(lines[first : reader.line_num], mark, len(cells)):
                raise csv.Error
            if any(cells := [" ".join(cell.split()) for cell in cells]):
                found.add(first + 1, cells)
            first = reader.line_num
    except csv.Error:
        hint = tr("close the quote or remove it")
        raise file_error(path, tr("a quote opened in this row swallows the rows below"), hint, first + 1) from None
    return found


def _aligned(text: str, header: str, path: Path) -> Page:
    """Each cell starts under its heading."""
    starts, found = [match.start() for match in re.finditer(r"\S+(?: \(\w+\))?", header)], Page(path, "")
    for number, line in enumerate(text.split("\n"), 1):
        if any(cells := [" ".join(line[start:end].split()) for start, end in pairwise([*starts, None])]):
            found.add(number, cells)
    return found


def _runs_away(lines: list[str], mark: str, width: int) -> bool:
    """Whether a record of several lines is not one cell with line breaks, but whole rows behind a stray quote."""
    if len(filled := [line for line in lines if line.strip()]) < 2:
        return False
    list(csv.reader(lines, delimiter=mark, skipinitialspace=True, strict=True))
    return width > 2 and all(line.count(mark) == width - 1 for line in filled)


def _delimiter(text: str) -> str:
    """A comma may be decimal, so any other separator that most lines hold wins."""
    lines = re.sub(r'(?m)(?:^|(?<=[;,\t|]))"(?:[^"]|"")*"(?=[;,\t|]|$)', "", text[:20_000]).split("\n")
    lines = [line.strip(" ") for line in lines if line.strip()]
    return next((mark for mark in ";\t|" if sum(mark in line for line in lines) > len(lines) / 2), ",")
