"""Framed A4 sheets (GOST 2.104) and the parts list (GOST 2.701)."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, zip_longest

from reportgen import resources
from reportgen.document.markup import literal
from reportgen.document.style import PAGE_HEIGHT, PAGE_WIDTH
from reportgen.document.tree import Box, plain_text
from reportgen.figures import title_block
from reportgen.figures.canvas import SMALLEST_TYPE, THICK, Canvas, text_width, wrapped
from reportgen.figures.title_block import Stamp

LEFT, TOP, RIGHT, BOTTOM = 20.0, 5.0, 205.0, 292.0
NUMBER_INSET = 7.8  # from the right edge of the paper to the page number, which the writers put in the corner cell
FIELD_TOP = 15.0
FIELD_WIDTH = RIGHT - LEFT - 8
"""The widest drawing that a sheet takes without scaling."""

_PARTS_COLUMNS = (20.0, 110.0, 10.0, 45.0)
_PARTS_HEADER, _PARTS_ROW = 15.0, 8.0


def field_height(sheet: int) -> float:
    """The tallest drawing that the sheet with this index takes."""
    return BOTTOM - (title_block.LATER if sheet else title_block.DRAWING) - FIELD_TOP - 4


@dataclass(frozen=True)
class Part:
    """A row of the parts list, in plain text."""

    designators: str
    name: str
    count: int = 1
    remark: str = ""


@dataclass(frozen=True)
class Graphic:
    """One document of the graphic material: drawings to centre, a sheet each, or a parts list.

    `kind` is its name, such as «Схема электрическая принципиальная»; `code` is its code by GOST 2.701, if any.
    """

    kind: str
    drawings: Sequence[Canvas] = ()
    parts: Sequence[Part] = ()
    code: str = ""


@dataclass(frozen=True)
class Framed:
    """A `whole` sheet, and the same in pieces: the frame with its drawing, the title block and a parts list's cells."""

    whole: Canvas
    backdrop: Canvas
    stamp: list[Box]
    rows: list[Box]


def framed(graphic: Graphic, stamp: Stamp) -> list[Framed]:
    lists, found = _parts_sheets(graphic.parts), []
    backdrops = [Canvas(PAGE_WIDTH, PAGE_HEIGHT) for _ in lists] or [
        _centred(d, k) for k, d in enumerate(graphic.drawings)
    ]
    for index, (backdrop, rows) in enumerate(zip(backdrops, lists or [[]] * len(backdrops), strict=True)):
        backdrop.rect(LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP, width=THICK)
        backdrop.line((RIGHT - 10, TOP), (RIGHT - 10, TOP + 7), (RIGHT, TOP + 7), width=THICK)
        height = title_block.LATER if index else title_block.TEXT if rows else title_block.DRAWING
        if index:
            boxes = title_block.later(graphic.code, index + 1)
        else:
            boxes = title_block.first(height, graphic.kind, graphic.code, stamp, len(backdrops))
        whole = Canvas(PAGE_WIDTH, PAGE_HEIGHT)
        whole.place(backdrop, 0, 0)
        title_block.paint(whole, rows, LEFT, TOP)
        title_block.paint(whole, boxes, LEFT, BOTTOM - height)
        found.append(Framed(whole, backdrop, boxes, rows))
    return found


def _centred(drawing: Canvas, index: int) -> Canvas:
    """A small drawing is enlarged a little, and one too large is reduced."""
    sheet, height = Canvas(PAGE_WIDTH, PAGE_HEIGHT), field_height(index)
    fit = min(FIELD_WIDTH / drawing.width, height / drawing.height)
    scale = fit if fit < 1 else min(max(fit * 0.85, 1), 1.3) if drawing.height < height / 2 and not index else 1.0
    x = (LEFT + RIGHT - drawing.width * scale) / 2
    sheet.place(drawing, x, FIELD_TOP + (0 if index else (height - drawing.height * scale) / 2), scale)
    return sheet


def _designator_lines(text: str) -> list[str]:
    """A list or a range may break if small type does not help, and a designator never does."""
    lines = [""]
    for piece in re.findall(r"[^,…]*[,…]|[^,…]+", text):
        if lines[-1] and text_width(literal(lines[-1] + piece), SMALLEST_TYPE) > _PARTS_COLUMNS[0] - 1.5:
            lines.append("")
        lines[-1] = (lines[-1] + piece).lstrip()
    return lines


def _parts_sheets(parts: Sequence[Part]) -> list[list[Box]]:
    """An entry too long for its cell runs on into the rows below, on one sheet."""
    pages: list[list[tuple[str, ...]]] = []
    for part in parts:
        name, remark = (
            [plain_text(list(line)) for line in wrapped(literal(text), _PARTS_COLUMNS[c] - 3.5, 11)]
            for c, text in ((1, part.name), (3, part.remark))
        )
        rows = list(zip_longest(_designator_lines(part.designators), name, [str(part.count)], remark, fillvalue=""))
        for k, row in enumerate(rows):
            needed = len(rows) if not k and len(rows) < 10 else 1
            if not pages or len(pages[-1]) + needed > _field(len(pages) - 1) // _PARTS_ROW:
                pages.append([])
            pages[-1].append(row)
    return [_parts_sheet(rows, _field(index)) for index, rows in enumerate(pages)]


def _field(sheet: int) -> float:
    """The height under the header. A little is left for the paragraph that Word needs between two tables."""
    return BOTTOM - (title_block.LATER if sheet else title_block.TEXT) - TOP - _PARTS_HEADER - 0.5


def _parts_sheet(rows: list[tuple[str, ...]], height: float) -> list[Box]:
    boxes, count = [], int(height // _PARTS_ROW)
    for c, (x, width) in enumerate(zip(accumulate(_PARTS_COLUMNS, initial=0.0), _PARTS_COLUMNS, strict=False)):
        lines = tuple(
            (line, SMALLEST_TYPE if width < 25 else 11)
            for line in resources.words()["parts_list"]["columns"][c].split("\n")
        )
        boxes.append(Box(x, 0, width, _PARTS_HEADER, lines))
        for k in range(count):
            text = rows[k][c] if k < len(rows) else ""
            size = 11 if c % 2 or text_width(literal(text)) <= width - 1.5 else SMALLEST_TYPE
            thin = "t" * (k > 0) + "b"
            tall = _PARTS_ROW + (height % _PARTS_ROW) * (k == count - 1)
            boxes.append(
                Box(
                    x,
                    _PARTS_HEADER + k * _PARTS_ROW,
                    width,
                    tall,
                    ((text, size),),
                    "left" if c % 2 else "center",
                    thin,
                )
            )
    return boxes
