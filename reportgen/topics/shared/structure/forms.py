"""Finds the list itself among what surrounds it: an editor's preamble, or the frames and title blocks of a form."""

import re
from collections.abc import Callable, Sequence
from itertools import groupby

from reportgen.spec.sheets import Row, is_running
from reportgen.topics.shared.structure.design import words

_BLOCK_GAP = 4  # lines of a title block that may pass without one of its words
KeyOf = Callable[[str], str | None]


def unframed(rows: list[Row], key_of: KeyOf) -> tuple[list[Row], bool]:
    """The header and the rows under it, and whether they stood in a form. Without a header, all the rows."""
    keys = ({key_of(cell) for cell in row.cells if cell} - {None} for row in rows[:50])
    start = next((k for k, found in enumerate(keys) if "element" in found and len(found) > 1), None)
    if start is None:
        return rows, False
    end = next((k for k, row in enumerate(rows) if k > start and _says("end", row.cells)), None)
    header, *body = rows[start:end]
    stamps = [row.line for row in body if _says("title_block", row.cells)]
    columns = [key_of(cell) for cell in header.cells]
    own = [key for key, _ in groupby(key for key in columns if key)]
    is_framed = stamps or columns.count("name") > 1 or _says("margin", [row.cells[0] for row in body])
    if is_framed and own in (["element", "name", "count"], [*words("forms")["columns"]]):
        return _of_form(header, body, columns, stamps), True
    return [
        Row(header.line, tuple(cell or _unnamed(k, header, body) for k, cell in enumerate(header.cells))),
        *body,
    ], False


def _says(pattern: str, cells: Sequence[str]) -> bool:
    return any(re.fullmatch(words("forms")[pattern], cell, re.IGNORECASE) for cell in cells if cell)


def _unnamed(column: int, header: Row, body: Sequence[Row]) -> str:
    """A nameless column that is full of words describes the parts. Another is known by its number, to be passed over.

    One after the last heading stays nameless and is refused, since a split decimal may have filled it.
    """
    cells = [row.cells[column] for row in body]
    if sum(bool(re.match(r"[^\W\d]{3}", cell)) for cell in cells) > len(cells) / 2:
        return "description"
    return f"[{column + 1}]" if any(header.cells[column:]) and any(cells) and not is_running(cells) else ""


def _of_form(header: Row, body: Sequence[Row], columns: Sequence[str | None], stamps: Sequence[int]) -> list[Row]:
    """Merged cells repeat their text, and each page may part its columns elsewhere."""
    first, name, count = (columns.index(key) for key in ("element", "name", "count"))
    found = [Row(header.line, tuple(words("forms")["columns"]))]
    for row in body:
        mark = next(filter(None, row.cells[first:name]), "")
        near = [line for line in stamps if abs(line - row.line) <= _BLOCK_GAP]
        if row.line in near or (near and min(near) < row.line < max(near) and not mark) or mark == header.cells[first]:
            continue
        texts = [text for text, _ in groupby(row.cells[name:]) if text]
        title = texts.pop(0) if any(row.cells[name:count]) else ""
        number = texts.pop(0) if texts and texts[0].isdigit() else ""
        cells = (mark, title, number, " ".join(texts))
        if any(cells) and cells != found[-1].cells:
            found.append(Row(row.line, cells))
    return found
