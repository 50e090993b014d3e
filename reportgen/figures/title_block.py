"""The title blocks of GOST 2.104 as cells, which are painted on a sheet and make a table in the DOCX."""

from dataclasses import dataclass
from itertools import accumulate

from reportgen import resources
from reportgen.document.markup import literal
from reportgen.document.tree import Box
from reportgen.figures.canvas import SMALLEST_TYPE, THICK, THIN, Canvas, text_height

WIDTH = 185.0
DRAWING, TEXT, LATER = 55.0, 40.0, 15.0
"""The heights of form 1, form 2 and form 2a."""
_SIDE = (7.0, 10.0, 23.0, 15.0, 10.0)


@dataclass(frozen=True)
class Stamp:
    """What the title block says, in plain text. What is empty stays blank."""

    product: str
    author: str = ""
    checker: str = ""
    organisation: str = ""


def _fitted(text: str, size: float, width: float, height: float) -> tuple[str, float]:
    """In smaller type if need be and, failing that, cut short."""
    while text and text_height(literal(text), width - 1.5, size) > height:
        if size > SMALLEST_TYPE:
            size -= 1
        else:
            text = text.rstrip("…")[: min(len(text) - 2, 400)] + "…"
    return text, size


def _row(x: float, y: float, height: float, cells: list[tuple[float, str]], thin: str = "") -> list[Box]:
    edges = accumulate((width for width, _ in cells), initial=x)
    return [
        Box(left, y, w, height, ((text, SMALLEST_TYPE),), thin=thin)
        for left, (w, text) in zip(edges, cells, strict=False)
    ]


def _side(blank_rows: int, roles: list[str], stamp: Stamp) -> list[Box]:
    """The five left columns: the changes, their headings, and who signs."""
    boxes = _row(0, 5 * blank_rows, 5, list(zip(_SIDE, resources.words()["stamp"]["columns"], strict=True)))
    for row in range(blank_rows):
        boxes += _row(0, 5 * row, 5, [(width, "") for width in _SIDE], "t" * (row > 0) + "b" * (row < blank_rows - 1))
    for row, (role, name) in enumerate(zip(roles, (stamp.author, stamp.checker, *[""] * len(roles)), strict=False)):
        cells = [(17.0, role), (23.0, _fitted(_surname(name), SMALLEST_TYPE, 23, 5)[0]), (15.0, ""), (10.0, "")]
        signed = _row(0, 5 * (blank_rows + 1 + row), 5, cells, "t" * (row > 0) + "b" * (row < len(roles) - 1))
        boxes += [box.aligned("left") for box in signed]
    return boxes


def _surname(name: str) -> str:
    """A title block names people by surname alone. Ranks are in small letters, and initials have stops."""
    words = [word for word in name.replace(".", ". ").split() if word[0].isupper() and not word.endswith(".")]
    return words[0].rstrip(",") if words else name


def first(height: float, kind: str, code: str, stamp: Stamp, count: int) -> list[Box]:
    """Of a drawing or of a text document, by its `height`. A single sheet has no number."""
    words, number = resources.words()["stamp"], "1" * (count > 1)
    boxes = [
        Box(65, 0, 120, 15, ((code, 16),), "right"),
        Box(65, 15, 70, 25, (_fitted(stamp.product, 13, 69, 14.5), _fitted(kind, 10, 69, 9))),
        Box(135, height - 15, 50, 15, (_fitted(stamp.organisation, 11, 49, 13),)),
    ]
    tall = 15 if height == DRAWING else 5
    boxes += [Box(135 + 5 * k, 20, 5, tall, thin="l" * (k > 0) + "r" * (k < 2)) for k in range(3)]
    if height == TEXT:
        boxes += _row(135, 15, 5, [(15, words["marks"][0]), (15, words["sheet"]), (20, words["sheets"])])
        boxes += _row(150, 20, 5, [(15, number), (20, str(count))])
        return boxes + _side(2, words["text_roles"], stamp)
    boxes += _row(135, 15, 5, list(zip((15, 17, 18), words["marks"], strict=True))) + _row(
        150, 20, 15, [(17, ""), (18, "")]
    )
    counts = _row(135, 35, 5, [(20, f"{words['sheet']} {number}".strip()), (30, f"{words['sheets']} {count}")])
    return [*boxes, *(box.aligned("left") for box in counts), Box(65, 40, 70, 15), *_side(4, words["roles"], stamp)]


def later(code: str, number: int) -> list[Box]:
    counter = [*_row(175, 0, 7, [(10, resources.words()["stamp"]["sheet"])]), Box(175, 7, 10, 8, ((str(number), 11),))]
    return [Box(65, 0, 110, 15, ((code, 16),), "right"), *counter, *_side(2, [], Stamp(""))]


def paint(sheet: Canvas, boxes: list[Box], left: float, top: float) -> None:
    for box in boxes:
        x, y = left + box.x, top + box.y
        corners = [(x, y), (x + box.width, y), (x + box.width, y + box.height), (x, y + box.height)]
        for k, side in enumerate("trbl"):
            sheet.line(corners[k], corners[(k + 1) % 4], width=THIN if side in box.thin else THICK)
        room = box.width - (1.5 if box.width > 20 else 0)
        heights = [text_height(literal(text), room, size) if text else 0 for text, size in box.lines]
        at = {"left": x + box.inset, "center": x + box.width / 2, "right": x + box.width - box.inset}[box.align]
        for (text, size), above, own in zip(box.lines, accumulate(heights, initial=0.0), heights, strict=False):
            middle = y + (box.height - sum(heights)) / 2 + above + own / 2
            sheet.text(at, middle, literal(text), size=size, anchor=box.align, width=room)
