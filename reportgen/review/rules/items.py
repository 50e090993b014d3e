"""Figures, tables and formulas: 2.5–2.8, 3–5 and 8.3."""

import re
from collections.abc import Iterator
from itertools import takewhile

from reportgen.document.style import MM_PER_POINT, Style
from reportgen.messages import tr
from reportgen.review.formatting import amount, is_on
from reportgen.review.outline import Item, Kind, Outline
from reportgen.review.paper import OBJECT, Paragraph, Row, Table
from reportgen.review.rules.fault import Fault, touches

_PICTURE = 80.0  # pt: anything lower may be a formula or an icon


def faults(outline: Outline, style: Style) -> Iterator[Fault]:
    yield from _numbering(
        outline, "figure", "2.5", tr("figures are numbered in turn within a section, like 1.2: renumber this one")
    )
    yield from _numbering(
        outline, "table", "2.7", tr("tables are numbered in turn within a section, like 1.2: renumber this one")
    )
    yield from _numbering(
        outline, "formula", "2.8", tr("formulas are numbered in turn within a section, like (1.2): renumber this one")
    )
    yield from _figures(outline)
    yield from _tables(outline, style)
    for formula in outline.formulas:
        yield from _formula(outline, formula)


def _numbering(outline: Outline, kind: Kind, rule: str, message: str) -> Iterator[Fault]:
    """One slip is one fault: the next number may follow either the wrong one or the right one."""
    expected: dict[str, set[int]] = {}
    previous = None
    for item in outline.of_kind(kind):
        head, _, last = item.number.rpartition(".")
        is_appendix = outline.zones[item.paragraph] == "appendix"
        if (
            previous
            and previous.number == item.number
            and re.search(r"(?i)\bлист \d|продолжение|окончание", item.title)
        ):
            continue
        wanted = expected.setdefault(item.section or head, {1})
        is_known = head == item.section or (
            head in outline.clauses and not any(h.number == head for h in outline.headings)
        )
        if int(last) not in wanted or (item.section and not is_known):
            yield Fault("8.3" if is_appendix else rule, item.paragraph, message)
        expected[item.section or head] = {int(last) + 1} | ({min(wanted) + 1} if int(last) not in wanted else set())
        previous = item


def _has_title(outline: Outline, item: Item) -> bool:
    after = outline.neighbour(item.paragraph, 1)
    is_own_line = after and not after.table and after.words and (after.align == "center" or item.kind == "table")
    return bool(item.title or (is_own_line and (item.kind == "figure" or outline.table_of(item.paragraph))))


def _figures(outline: Outline) -> Iterator[Fault]:
    captions = {item.paragraph for item in outline.of_kind("figure")}
    for item in outline.of_kind("figure"):
        paragraph = item.paragraph
        if not paragraph.words.casefold().startswith("рисунок"):
            yield Fault("2.5", paragraph, tr("a caption is shortened: write «Рисунок» in full"))
        if not _has_title(outline, item):
            yield Fault("3.2", paragraph, tr("a figure has no title: add it after the number and a dash"))
        is_placed = paragraph.is_pushed or paragraph.table or paragraph.is_boxed or paragraph.indent > 70
        if paragraph.align != "center" and not is_placed and len(paragraph.words) < 65:
            yield Fault("3.2", paragraph, tr("a figure's caption must stand in the centre: centre it"))
        above, below = outline.beside(paragraph, -1, 12), outline.neighbour(paragraph, 1)
        if (
            below
            and below.picture_height
            and not any(p.picture_height or p.table or p.is_mono for p in (paragraph, *above))
        ):
            yield Fault("3.2", paragraph, tr("a caption stands above its figure: move it below"))
    for paragraph, zone in outline.zones.items():
        is_picture = zone == "body" and paragraph.picture_height > _PICTURE and not (paragraph.table or paragraph.words)
        if is_picture and not _is_named(outline, paragraph, captions):
            yield Fault("3.2", paragraph, tr("a picture has no caption: add «Рисунок», its number and its title below"))


def _is_named(outline: Outline, picture: Paragraph, captions: set[Paragraph]) -> bool:
    """Whether anything like a caption follows it before the text goes on, or a table's stands above it."""
    index, paragraphs = outline.index(picture), outline.paper.paragraphs
    below = takewhile(lambda p: len(p.words) < 250 or p in captions, paragraphs[index + 1 : index + 30])
    above = (
        p for p in paragraphs[max(index - 4, 0) : index] if p not in captions or outline.neighbour(p, 1) is picture
    )
    is_table = any(re.match(r"(?i)рис(?:унок|\.| )|табл|листинг|продолжение", p.words) for p in above)
    return is_table or any(re.match(r"(?i)рис(?:унок|\.| )", p.words) for p in below)


def _tables(outline: Outline, style: Style) -> Iterator[Fault]:
    captioned = {}
    for item in outline.of_kind("table"):
        paragraph = item.paragraph
        captioned[outline.table_of(paragraph)] = paragraph
        if not _has_title(outline, item):
            yield Fault("4.1", paragraph, tr("a table has no title: add it after the number and a dash"))
        if paragraph.align in ("center", "right"):
            yield Fault("2.7", paragraph, tr("a table's caption must stand at the left: align it left"))
        if is_on(paragraph.look, "u"):
            yield Fault("4.1", paragraph, tr("a table's title is underlined: remove the line"))
    for label in outline.continuations:
        if not label.is_pushed and label.align.replace("both", "left") != style.continued_side:
            side = tr("at the right") if style.continued_side == "right" else tr("at the left")
            yield Fault("2.7", label, tr("«Продолжение табл.» must stand {side}: align it so", side=side))
    for table, caption in captioned.items():
        if table:
            yield from _grid(table, caption, style)
    formulas = {paragraph.table for paragraph in outline.formulas}
    for table in dict.fromkeys(p.table for p, zone in outline.zones.items() if zone == "body" and p.table):
        filled = [row for row in table.rows if sum(bool(cell.words) for cell in row.cells) > 1]
        if (
            table in captioned
            or table in formulas
            or len(filled) < 3
            or any(p.picture_height for p in table.paragraphs)
        ):
            continue
        above = [p for p in outline.beside(table.paragraphs[0], -1, 12) if p.words][:2]
        near = (*above, table.paragraphs[0], outline.neighbour(table.paragraphs[-1], 1))
        is_named = any(p and re.match("(?i)табл|рис|продолжение|окончание", p.words) for p in near)
        is_legend = any(re.match(r"(?i)где\b|[-–—]", cell.words) for cell in filled[0].cells)
        if not (is_named or is_legend or (above and above[0].table)):
            first = next(p for p in table.paragraphs if p.words)
            yield Fault("4.1", first, tr("a table has no caption: add «Таблица», its number and its title above"))


def _height(row: Row, table: Table) -> float:
    """In mm, or infinite if a cell's text may wrap."""
    stated = amount(row.properties, "trHeight") / 20
    if row.properties.get("trHeight.hRule") == "exact":
        return stated * MM_PER_POINT
    for cell in row.cells:
        room = amount(cell.properties, "tcW.w") / 20 - 11 if cell.properties.get("tcW.type") == "dxa" else 25
        lines = 0.0
        for p in cell.paragraphs:
            if (
                len(p.words) * p.size * 0.62 + max(p.indent, 0) > room
                or re.search("[\n\ue000\ue001]", p.text)
                or p.picture_height
            ):
                return float("inf")
            lines += p.leading + p.points("spacing.before") + p.points("spacing.after")
        if "vMerge" in cell.properties or "tcMar" in cell.properties:
            return float("inf")
        stated = max(stated, lines + table.padding)
    return stated * MM_PER_POINT


def _is_subheading(row: Row) -> bool:
    first, *others = row.cells
    stands_out = len(others) > 1 or first.words.endswith(":") or is_on(first.paragraphs[0].look, "b") or not first.words
    return stands_out and not any(cell.words for cell in others)


def _grid(table: Table, caption: Paragraph, style: Style) -> Iterator[Fault]:
    rows = [row for row in table.rows if len(row.cells) > 1 and all(cell.paragraphs for cell in row.cells)]
    if len(rows) < 2:
        return
    head = rows[0].cells
    if re.match(r"(?i)(?:№|N|номер) ?п ?[./\\] ?п|№$", head[0].words):
        yield Fault("4.2", head[0].paragraphs[0], tr("a table has the column «№ п/п»: remove it"))
    for cell in head:
        if re.match("[а-яё]{5}", cell.words):
            yield Fault(
                "4.2", cell.paragraphs[0], tr("a column's heading starts with a small letter: make it a capital")
            )
        if cell.has_diagonal:
            yield Fault("4.2", cell.paragraphs[0], tr("a cell is divided diagonally: give it one heading"))
    if (lowest := min(_height(row, table) for row in rows)) < style.row_height - 0.7:
        message = tr(
            "a table's rows must be at least {height:g} mm high: set that in its properties", height=style.row_height
        )
        yield Fault("4.2", caption, message, tr("now {found:.0f} mm", found=lowest))
    is_split = any(p.was_page_top for row in rows[1:] for p in row.cells[0].paragraphs[:1])
    is_continued = any(re.match("(?i)продолжение", paragraph.words) for paragraph in table.paragraphs)
    if is_split and not is_continued and not any(is_on(row.properties, "tblHeader") for row in table.rows[:2]):
        yield Fault("4.3", caption, tr("a table runs on to the next page without its header: repeat the header there"))
    cells = [cell for row in rows[1:] if not _is_subheading(row) for cell in row.cells[1:]]
    if any(
        all(p.is_empty for p in cell.paragraphs) and not {"vMerge", "hMerge"} & set(cell.properties) for cell in cells
    ):
        yield Fault("4.4", caption, tr("a table has empty cells: put a dash in each"))


def _formula(outline: Outline, formula: Paragraph) -> Iterator[Fault]:
    others = set(outline.formulas)
    above, after = outline.neighbour(formula, -1), outline.neighbour(formula, 1)
    runs_on = above is not None and above.words.rstrip().endswith(tuple("=+-–−×·"))  # its first line is typed apart
    if not formula.table and above not in others and not runs_on and touches(outline, formula, -1):
        yield Fault("5.2", formula, tr("a formula touches the text: leave a line above and below it"))
    if not after or after.table or not re.match(r"(?i)где\b", after.words):
        return
    if re.match(r"Где|где ?:", after.words):
        yield Fault("5.1", after, tr("«где» takes a small letter and no colon: write it so"))
    parts = formula.table.paragraphs if formula.table else [formula]
    bare = re.sub(r"#? ?\([^()]*\d\)([.,]?)$", r"\1", " ".join(part.words for part in parts).strip()).strip()
    if bare and not bare.endswith((",", OBJECT, "□")) and not any(part.picture_height for part in parts):
        yield Fault("5.1", formula, tr("a formula before «где» must end with a comma: add it"))
    lines = [line for line in after.text.split("\n") if line.strip()]
    for paragraph in outline.beside(after, 1):
        if (
            paragraph.table
            or paragraph in others
            or not re.match(r"\s*\S{1,12}(?:(?:,| и) \S{1,12})*\s*[-–—−]\s", paragraph.text)
        ):
            break
        lines += [line for line in paragraph.text.split("\n") if line.strip()]
    defined = [line.strip() for line in lines if re.search(r"[-–—−]\s", line)]
    if any(re.search(r"[-–—]\s.*[;,]\s+\S{1,8}\s[-–—]\s[а-я]", line[:600]) for line in defined):
        yield Fault("5.1", after, tr("several symbols are explained on one line: give each its own"))
    elif len(defined) == len(lines) and any(not line.endswith((";", ":")) for line in defined[:-1]):
        yield Fault(
            "5.1", after, tr("each line under «где» ends with a semicolon, and the last with a full stop: mend them")
        )
