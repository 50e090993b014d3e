"""From pages to the rows of one table: the choice of a page, its hidden rows, merged cells and a header of two rows."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise, zip_longest
from pathlib import Path

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec import names, units
from reportgen.spec.books.page import Page
from reportgen.spec.nodes import Node, TextError

Pick = Callable[[Sequence[Page]], list[Page]]
_ASIDE = re.compile(
    r"(?i)черновик|стар[аыо]|копия|архив|справ|инструкц|пояснен|\b(?:draft|old|copy|readme|notes?|help)\b"
)


def is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+−.,]*\d[-+−\d\s.,eE]*", cell))


def warn(page: Page, line: int, message: str, hint: str = "") -> None:
    Node(str(page.path), line, (), "").warn(message, hint)


def chosen(pages: Sequence[Page], path: Path, name: str, likely: str = "", pick: Pick | None = None) -> list[Page]:
    """The page of this `name`; else the one whose title holds the word `likely`; else the only one that is plainly meant.

    A reader that knows its table can `pick` the pages that hold it, if it finds any.
    """
    titles = [page.title for page in pages if page.rows]
    example = f"{path.name}#{next(iter(titles), 1)}"
    hint = tr("name the sheet after the file, like {example}", example=example)
    if name:
        if page := next((page for page in pages if names.loose(page.title) == names.loose(name)), None):
            return [page]
        raise file_error(
            path, tr('there is no sheet "{name}"', name=name), names.suggestion(name, filter(None, titles))
        )
    filled = [page for page in pages if page.rows and not page.hidden]
    named = [page for page in filled if likely and re.search(rf"(?<!\d){re.escape(likely)}(?!\d)", page.title)]
    tables = [page for page in filled if sum(sum(map(bool, row)) > 1 for row in page.rows.values()) > 1] or filled
    meant = named or [page for page in tables if not _ASIDE.search(page.title)] or tables
    if len(meant) > 1 and pick and (own := pick(meant)):
        meant = own
    elif len(meant) > 1:
        raise file_error(
            path, tr("several sheets hold a table: {names}", names=", ".join(p.title for p in meant)), hint
        )
    if others := ", ".join(page.title for page in filled if page not in meant):
        read = '", "'.join(page.title for page in meant)
        warn(meant[0], 0, tr('the sheet "{name}" is read, and not: {others}', name=read, others=others), hint)
    return meant or [Page(path, "")]


def visible_rows(page: Page) -> dict[int, list[str]]:
    """All of one width, with a merged cell's text in each of its places."""
    width = max(map(len, page.rows.values()), default=0)
    rows = {line: row + [""] * (width - len(row)) for line, row in sorted(page.rows.items())}
    header = _join_header(page, rows)
    used = {k for row in rows.values() for k, cell in enumerate(row) if cell}
    lone = {line for line, row in rows.items() if sum(map(bool, row)) == 1}  # a title, or the heading of a group
    for merge in page.merges:
        if merge.top in rows and merge.top != header and merge.left < width and (text := rows[merge.top][merge.left]):
            across = [merge.left] if merge.top in lone else [k for k in used if merge.left <= k <= merge.right]
            for line in range(merge.top, min(merge.bottom, merge.top + len(page.rows)) + 1):
                for k in across if line in rows else ():
                    rows[line][k] = text
    if hidden := sorted(page.hidden_rows & set(rows)):
        listed = ", ".join([*map(str, hidden[:10]), *["…"] * (len(hidden) > 10)])
        message = tr("hidden rows are left out: {lines}", lines=listed)
        warn(page, hidden[0], message, tr("unhide them to have them read, or delete them"))
    for k in sorted(page.hidden_columns & used):
        name = next(row[k] for row in rows.values() if row[k])
        warn(
            page,
            0,
            tr('the hidden column "{name}" is read like the others', name=name),
            tr("delete it if it is not meant"),
        )
    return {line: row for line, row in rows.items() if line not in page.hidden_rows}


def _join_header(page: Page, rows: dict[int, list[str]]) -> int | None:
    """Makes one row of a header that takes two, and returns its line. A CSV shows its merges only as gaps."""
    first = [line for line in list(rows)[:12] if sum(map(bool, rows[line])) > 1][:2]
    for top in first if len(rows) > 2 else ():
        if top + 1 not in rows or any(map(is_number, rows[top])):
            continue
        pairs = [(bool(upper), bool(lower)) for upper, lower in zip_longest(rows[top], rows[top + 1])]
        gaps = (True, False) in pairs and ((True, True), (False, True)) in pairwise(pairs)
        merged = top == first[0] and any((merge.top, merge.bottom) == (top, top + 1) for merge in page.merges)
        stub = next((pair for pair in pairs if any(pair)), None) == (True, False)
        if merged or (gaps and stub and not any(map(is_number, rows[top + 1]))):
            rows[top] = _headings(rows[top], rows.pop(top + 1))
            return top
    return None


def _headings(uppers: list[str], lowers: list[str]) -> list[str]:
    """«Сопротивление, кОм» over «R1» is «R1, кОм»; «Номинал» over «кОм» is «Номинал, кОм»."""
    headings, group = [], ""
    for k, (upper, lower) in enumerate(zip(uppers, lowers, strict=True)):
        group = upper or (group if lower else "")
        name, _, unit = group.partition(", ")
        spans = bool(lower) and (not upper or (not "".join(uppers[k + 1 : k + 2]) and any(lowers[k + 1 : k + 2])))
        if not lower or not group:
            headings.append(lower or upper)
        elif _is_unit(lower.strip("()[]")) and not spans:
            headings.append(f"{group}, {lower.strip('()[]')}")
        else:
            stands_alone = spans and lowers.count(lower) == 1 and not is_number(lower)
            headings.append(
                (lower if stands_alone else f"{name} {lower}") + f", {unit}" * bool(unit and "," not in lower)
            )
    return headings


def _is_unit(text: str) -> bool:
    try:
        return bool(units.parse(text))
    except TextError:
        return text.rstrip(".") == "шт"
