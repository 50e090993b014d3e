"""The document tree. Numbering fills in the `number` and `text` fields that the parser leaves empty."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

Align = Literal["justify", "left", "center", "right"]


@dataclass(frozen=True)
class Place:
    file: str = ""
    line: int = 0


@dataclass(frozen=True)
class Text:
    text: str
    bold: bool = False
    italic: bool = False
    script: Literal["", "sub", "sup"] = ""
    code: bool = False


@dataclass(frozen=True)
class Math:
    """An inline formula that needs more than italics and scripts."""

    latex: str


@dataclass(frozen=True)
class Break:
    pass


@dataclass
class Reference:
    target: str
    place: Place
    text: str = ""


@dataclass
class Citation:
    keys: tuple[str, ...]
    detail: str
    place: Place
    numbers: tuple[int, ...] = ()


Inline = Text | Math | Break | Reference | Citation


@dataclass
class Heading:
    """A "front" heading is left out of the contents. An appendix has a `status`, such as «обязательное».

    A heading of the first level opens a page unless it `runs_on`.
    """

    level: int
    content: list[Inline]
    kind: Literal["numbered", "plain", "front", "appendix"] = "numbered"
    id: str = ""
    status: str = ""
    runs_on: bool = False
    number: str = ""
    place: Place = Place()


@dataclass
class Paragraph:
    """`before` is extra space in points; `foot` pins it to the page's foot.

    A `whole` one is never broken; `keep` also holds it on one page with what follows.
    """

    content: list[Inline]
    align: Align = "justify"
    indent: bool = True
    small: bool = False
    before: float = 0
    keep: bool = False
    foot: bool = False
    whole: bool = False


@dataclass
class ListBlock:
    items: list[list[Inline]]
    ordered: bool
    whole: bool = False


@dataclass
class Equation:
    latex: str
    numbered: bool = True
    id: str = ""
    number: str = ""
    keep: bool = False
    place: Place = Place()


@dataclass
class Legend:
    """The lines after a formula, the first starting with «где»."""

    lines: list[list[Inline]]


@dataclass
class Cell:
    content: list[Inline]
    merge: Literal["", "left", "up"] = ""


@dataclass
class Grid:
    """A table, or one part of a table that is too wide. Widths are in mm; a `whole` one stays on one page."""

    rows: list[list[Cell]]
    head: int
    aligns: list[Align | None]
    widths: list[float] = field(default_factory=list)
    whole: bool = True

    def column_span(self, row: int, column: int) -> int:
        rest = self.rows[row][column + 1 :]
        return 1 + next((k for k, cell in enumerate(rest) if cell.merge != "left"), len(rest))

    def align(self, row: int, column: int) -> Align:
        return "center" if row < self.head or self.column_span(row, column) > 1 else self.aligns[column] or "left"

    def keeps_with_next(self, row: int) -> bool:
        """No page may end with the header, one row of a table, a row that titles others, or amid a merged cell."""
        if row == len(self.rows) - 1:
            return False
        titles_others = len(self.aligns) > 1 and self.column_span(row, 0) == len(self.aligns)
        merged = any(cell.merge == "up" for cell in self.rows[row + 1])
        return self.whole or row <= self.head or row == len(self.rows) - 2 or titles_others or merged

    def row_span(self, row: int, column: int) -> int:
        rest = self.rows[row + 1 :]
        return 1 + next((k for k, cells in enumerate(rest) if cells[column].merge != "up"), len(rest))


@dataclass
class Table:
    """With no caption it has no number; a `plain` one has no lines either. `stub` columns repeat in each part."""

    grid: Grid
    caption: list[Inline] = field(default_factory=list)
    id: str = ""
    number: str = ""
    plain: bool = False
    stub: int = 1
    before: float = 0
    keep: bool = False
    parts: list[Grid] = field(default_factory=list)
    place: Place = Place()


@dataclass
class Figure:
    """With no caption it has no number. The legend stands between the picture and the caption."""

    picture: str
    caption: list[Inline] = field(default_factory=list)
    legend: list[Inline] = field(default_factory=list)
    id: str = ""
    number: str = ""
    place: Place = Place()


@dataclass
class Code:
    lines: list[str]


@dataclass(frozen=True)
class Box:
    """A cell of a form, in mm. Its `lines` have their sizes; `thin` names its thin sides by their first letters."""

    x: float
    y: float
    width: float
    height: float
    lines: tuple[tuple[str, float], ...] = ()
    align: Literal["left", "center", "right"] = "center"
    thin: str = ""

    @property
    def inset(self) -> float:
        return 0.8 if self.height < 8 else 1.5 if self.align == "left" else 6.0

    def aligned(self, side: Literal["left", "center", "right"]) -> "Box":
        return replace(self, align=side)


@dataclass
class Form:
    """A sheet in the pieces that can be edited: the picture behind them, the title block and a parts list's cells."""

    kind: str
    backdrop: str
    stamp: list[Box]
    rows: list[Box]


@dataclass
class Sheet:
    """A picture that fills a page of its own."""

    picture: str
    form: Form | None = None


@dataclass
class Contents:
    headings: list[Heading] = field(default_factory=list)


@dataclass
class Bibliography:
    entries: list[str] = field(default_factory=list)


@dataclass
class NumberedPages:
    """The pages before this block count but show no number."""


@dataclass
class Part:
    """Opens a paper that is handed out on its own. Its pages count from one, under its `label`.

    One that starts on a `front_side` is `padded` with an empty page if it would end on one.
    """

    id: str
    label: str
    front_side: bool = False
    padded: bool = False


Block = (
    Heading
    | Paragraph
    | ListBlock
    | Equation
    | Legend
    | Table
    | Figure
    | Code
    | Sheet
    | Contents
    | Bibliography
    | NumberedPages
    | Part
)


@dataclass
class Document:
    """Without `numbered_pages` no page shows a number; with it, all do unless a `NumberedPages` block says where."""

    blocks: list[Block]
    title: str = ""
    author: str = ""
    numbered_pages: bool = True


def passages(block: Block) -> Iterator[list[Inline]]:
    """Every run of inline content in a block, in reading order."""
    match block:
        case Heading() | Paragraph():
            yield block.content
        case ListBlock():
            yield from block.items
        case Legend():
            yield from block.lines
        case Table():
            yield block.caption
            yield from (cell.content for row in block.grid.rows for cell in row)
        case Figure():
            yield block.legend
            yield block.caption


def plain_text(content: list[Inline]) -> str:
    return "".join(map(_plain, content))


def _plain(inline: Inline) -> str:
    match inline:
        case Text() | Reference():
            return inline.text
        case Citation():
            return "[" + ", ".join([*map(str, inline.numbers), *filter(None, [inline.detail])]) + "]"
        case Math():
            return inline.latex
    return " "
