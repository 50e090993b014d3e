"""What the writers take, and the sizes and spacing that they both give its blocks."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.document import tree
from reportgen.document.style import MM_PER_POINT, Style, twips
from reportgen.figures.canvas import Canvas
from reportgen.figures.image import Drawing, Image
from reportgen.figures.rendering import render
from reportgen.writers import equations
from reportgen.writers.equations import Line

CAPTION_GAP = 6.0  # points between a caption and its table
LEGEND_INDENT = 8.0  # mm: the width of «где»
TABLE_EDGE = 0.5  # points that a table's outer lines add to its rows
LEAST_SPACE = 0.8  # of its width: a word processor squeezes the spaces of a justified line to fit one more word
LEAST_SCALE = 0.85  # of a figure that is reduced to save room, so that its text stays legible
LISTING_TAIL = 12  # the last lines of a listing, which stay on one page


@dataclass(frozen=True)
class Placed:
    """A formula's block in a PDF, in points: each line's picture with its left, top, width and height."""

    lines: list[tuple[Canvas, float, float, float, float]]
    height: float
    number_top: float


@dataclass(frozen=True)
class Draft:
    """A numbered document with the drawings that it names."""

    document: tree.Document
    style: Style
    drawings: Mapping[str, Drawing]

    def lines(self, equation: tree.Equation) -> list[Line]:
        width = formula_width(equation.numbered, self.style) / MM_PER_POINT
        return equations.set_display(equation.latex, self.style.body.size, width)

    def figure_size(self, figure: tree.Figure) -> tuple[float, float]:
        """Reduced, if need be, to fit the page with its caption."""
        width, height = self.drawings[figure.picture].size
        scale = min(1.0, self.style.width / width, (self.style.height - 35) / height)
        scale = min(scale, max(self.style.figure_height / height, LEAST_SCALE))
        return width * scale, height * scale

    def placed(self, equation: tree.Equation, previous: tree.Block | None) -> Placed:
        lines, style = self.lines(equation), self.style
        height, top = formula_height(lines, style, previous), 0 if isinstance(previous, tree.Equation) else style.gap
        room, boxes, y = formula_width(equation.numbered, style) / MM_PER_POINT, [], top
        for line in lines:
            scale = min(1.0, room / line.width)
            left = (style.width / MM_PER_POINT - line.width * scale) / 2
            boxes.append(
                (line.canvas, left, y + line.height * (1 - scale) / 2, line.width * scale, line.height * scale)
            )
            y += line.height + equations.LINE_GAP
        return Placed(boxes, height, (top + height - style.gap - style.body.leading) / 2)

    @property
    def pictures(self) -> list[str]:
        return list(dict.fromkeys(b.picture for b in self.document.blocks if isinstance(b, tree.Figure | tree.Sheet)))

    def images(self) -> dict[str, Image]:
        backdrops = [b.form.backdrop for b in self.document.blocks if isinstance(b, tree.Sheet) and b.form]
        return {name: render(self.drawings[name]) for name in self.pictures + backdrops}


def row_height(style: Style) -> float:
    """In points, rounded as a DOCX stores it: over a page of rows the difference can cost one."""
    return twips(style.row_height) / 20


def formula_width(numbered: bool, style: Style) -> float:
    """In mm."""
    return style.width - 2 * (equations.NUMBER_COLUMN if numbered else 1)


def formula_height(lines: list[Line], style: Style, previous: tree.Block | None) -> float:
    """In points, with a free line above and below. Two formulas in a row share the line between them."""
    free = style.gap * (1 if isinstance(previous, tree.Equation) else 2)
    return sum(line.height for line in lines) + equations.LINE_GAP * (len(lines) - 1) + free


def space_before(block: tree.Block, previous: tree.Block | None, style: Style) -> float:
    """In points. Only blocks have space before them, so the two formats need not agree on collapsing margins."""
    own = block.before if isinstance(block, tree.Paragraph | tree.Table) else 0
    if (
        previous is None
        or isinstance(previous, tree.Part)
        or (isinstance(block, tree.Heading) and block.level == 1 and not block.runs_on)
    ):
        return own
    if isinstance(block, tree.Equation) or isinstance(previous, tree.Equation):
        return own
    spaced = (tree.Heading, tree.Table, tree.Figure, tree.Code)
    if any(isinstance(b, spaced) and not (isinstance(b, tree.Table) and b.plain) for b in (block, previous)):
        return own or style.gap
    return own
