"""The tables of a DOCX, through python-docx. Tracked changes count as accepted."""

import io
from dataclasses import replace
from pathlib import Path
from typing import Any

import docx
from docx.oxml.ns import qn

from reportgen.spec.books.page import Merge, Page, raised

_MARKS = {qn("w:tab"): " ", qn("w:br"): " ", qn("w:noBreakHyphen"): "-"}


def pages(content: bytes, path: Path) -> list[Page]:
    """A table that repeats the header of the one before continues it. Lines are the rows' numbers."""
    found: list[Page] = []
    heading, line = None, 0
    for table in docx.Document(io.BytesIO(content)).tables:
        rows = table._tbl.xpath("./w:tr[not(w:trPr/w:del)]")
        if (top := [_text(cell) for row in rows[:1] for cell in row.tc_lst]) != heading:
            heading, line = top, 0
            found.append(Page(path, str(len(found) + 1)))
        else:
            rows = rows[1:]
        _fill(found[-1], rows, line)
        line += len(rows)
    return found


def _fill(page: Page, rows: list[Any], before: int) -> None:
    above: dict[int, int] = {}  # the merge that each column's last cell began
    for line, row in enumerate(rows, before + 1):
        column = row.grid_before
        for cell in row.tc_lst:
            if cell.vMerge == "continue" and column in above:
                page.merges[above[column]] = replace(page.merges[above[column]], bottom=line)
            else:
                above[column] = len(page.merges)
                page.merges.append(Merge(line, column, line, column + cell.grid_span - 1))
                page.put(line, column, _text(cell))
            column += cell.grid_span


def _text(cell: Any) -> str:
    def words(run: Any) -> str:
        text = "".join(part.text or "" if part.tag.endswith("}t") else _MARKS.get(part.tag, "") for part in run)
        place = run.find(f"{qn('w:rPr')}/{qn('w:vertAlign')}")
        is_high = run.getparent().tag == qn("m:sup") or (place is not None and place.get(qn("w:val")) == "superscript")
        return raised(text) if is_high else text

    runs = ".//w:r[not(w:rPr/w:vanish or ancestor::w:moveFrom)] | .//m:r"
    return " ".join("".join(map(words, paragraph.xpath(runs))) for paragraph in cell.iter(qn("w:p")))
