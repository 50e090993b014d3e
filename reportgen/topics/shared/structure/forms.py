"""Finds the list itself among what surrounds it: other sheets, an editor's preamble, a form's frames and title blocks."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby, zip_longest

from reportgen.messages import tr
from reportgen.spec import names
from reportgen.spec.books import layout
from reportgen.spec.books.page import Page
from reportgen.spec.sheets import Row, is_running
from reportgen.topics.shared import designators
from reportgen.topics.shared.structure.design import words

_BLOCK_GAP = 4  # lines of a title block that may pass without one of its words
_SAME = 0.8  # the share of their designators that two views of one list have in common
_RANGE = re.compile(r"([A-Z]+)(\d{1,5})(?: ?(?:[-‐-―…]|\.{2,3}) ?\1?(\d{1,3})\b)?")
KeyOf = Callable[[str], str | None]


def marks(cell: str) -> list[str]:
    """The designators, if the cell begins with one that has the usual letters."""
    text = names.latin(cell.lstrip("> "))
    found = _RANGE.findall(text) if re.match(words("forms")["mark"], text) else []
    return [f"{own}{k}" for own, a, b in found for k in range(int(a), max(int(a), int(b or 0)) + 1)]


def marked_column(rows: Iterable[Sequence[str]]) -> tuple[int, list[str]]:
    """The column with the most designators, and they."""
    columns = [[found for cell in column if (found := marks(cell))] for column in zip_longest(*rows, fillvalue="")]
    best = max(range(len(columns)), key=lambda k: len({tuple(found) for found in columns[k]}))
    return best, [mark for found in columns[best] for mark in found]


def own_pages(pages: Sequence[Page], key_of: KeyOf) -> list[Page]:
    """Sheets with no designator in common are one list; of several views of one list the first will do.

    Nothing for two boards, or for two versions of one.
    """
    lists, headers = list[tuple[Page, set[str]]](), list[tuple[str, ...]]()
    for page in pages:
        rows = [row for _, row in sorted(page.rows.items())]
        start, found = _named_header(rows, key_of), set(marked_column(rows)[1])
        if len(found) > (2 if start is None else 0):
            lists.append((page, found))
            headers.append(tuple(rows[start or 0]))
    if not lists:
        headed = [page for page in pages if _named_header(list(page.rows.values()), key_of) is not None]
        return [] if len(headed) > 1 else headed or [pages[0]]
    (first, own), *others = lists
    every = own.union(*(found for _, found in others))
    if sum(len(found) for _, found in lists) == len(every):
        return [page for page, _ in lists]
    if len(own) < _SAME * len(every) or headers[0] in headers[1:]:
        return []
    if lacking := designators.contract(sorted(every - own, key=designators.split)):
        layout.warn(first, 0, tr("only on the other sheets, and not counted: {names}", names=lacking))
    return [first]


def is_list(rows: Sequence[Row], key_of: KeyOf) -> bool:
    """Whether any heading is known, or a column holds designators."""
    cells = [row.cells for row in rows]
    return any(key_of(cell) for row in cells[:50] for cell in row if cell) or len(marked_column(cells)[1]) > 2


def _named_header(rows: Sequence[Sequence[str]], key_of: KeyOf) -> int | None:
    keys = ({key_of(cell) for cell in row if cell} - {None} for row in rows[:50])
    return next((k for k, found in enumerate(keys) if "element" in found and len(found) > 1), None)


def _header(rows: Sequence[Sequence[str]], key_of: KeyOf) -> int | None:
    """It names the designators; or it is the row above them that names most; or else any that names three columns."""
    if (start := _named_header(rows, key_of)) is not None or not rows:
        return start
    column, found = marked_column(rows)
    first = next(k for k, row in enumerate(rows) if marks(row[column])) if len(found) > 2 else 50
    known = [len({key_of(cell) for cell in row if cell} - {None}) for row in rows[:first]]
    return known.index(max(known)) if max(known, default=0) > (0 if len(found) > 2 else 2) else None


def unframed(rows: list[Row], key_of: KeyOf, is_text: bool) -> tuple[list[Row], bool]:
    """The header and the rows under it, and whether they stood in a form. Without a header, all the rows."""
    if (start := _header([row.cells for row in rows], key_of)) is None:
        return rows, False
    end = next((k for k, row in enumerate(rows) if k > start and _says("end", row.cells)), None)
    header, *body = rows[start:end]
    stamps = [row.line for row in body if _says("title_block", row.cells)]
    columns = [key_of(cell) for cell in header.cells]
    own = [key for key, _ in groupby(key for key in columns if key)]
    is_framed = stamps or columns.count("name") > 1 or _says("margin", [row.cells[0] for row in body])
    if is_framed and own in (["element", "name", "count"], [*words("forms")["columns"]]):
        return _of_form(header, body, columns, stamps), True
    titles = [cell or _unnamed(k, header, body, is_text) for k, cell in enumerate(header.cells)]
    folded = [names.fold(title) for title in titles]
    apart = (f"{title} [{k + 1}]" if title and folded[k] in folded[:k] else title for k, title in enumerate(titles))
    return [Row(header.line, tuple(apart)), *(row for row in body if row.cells != header.cells)], False


def _says(pattern: str, cells: Sequence[str]) -> bool:
    return any(re.fullmatch(words("forms")[pattern], cell, re.IGNORECASE) for cell in cells if cell)


def _unnamed(column: int, header: Row, body: Sequence[Row], is_text: bool) -> str:
    """A nameless column that is full of words or values describes the parts. Another is known by its number, to be passed over.

    In a text file, one after the last heading stays nameless and is refused, since a split decimal may have filled it.
    """
    cells = [row.cells[column] for row in body]
    is_safe = any(header.cells[column:]) or not is_text
    wordy = r"(?=.{2}).*[^\W\d]" if is_safe else r"[^\W\d]{3}"
    if sum(bool(re.match(wordy, cell)) for cell in cells) > len(cells) / 2:
        return "description"
    return f"[{column + 1}]" if is_safe and any(cells) and not is_running(cells) else ""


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
