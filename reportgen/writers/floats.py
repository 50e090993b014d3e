"""Avoids half-empty pages: after a short end of a section, and before a figure or table that does not fit.

The pages are only estimated, but no page break is forced, so a wrong estimate does no harm.
"""

from itertools import accumulate

from reportgen.document import fonts, table_layout, tree
from reportgen.document.style import MM_PER_POINT, Type
from reportgen.writers import draft as spacing
from reportgen.writers.draft import Draft

_TOLERABLE_GAP = 70.0  # points, about four lines
_FEWEST_ROWS = 4  # on each side of a break in a short table


def settle(draft: Draft) -> None:
    """Lets the next section run on, lets the table break, or moves the text that follows the figure up before it."""
    _Pages(draft).settle()


def _goes_on(block: tree.Block) -> bool:
    """Whether the block continues the sentence before it."""
    return isinstance(block, tree.Equation | tree.Legend) or (isinstance(block, tree.Paragraph) and not block.indent)


class _Pages:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._style = draft.style
        self._blocks = draft.document.blocks
        self._page = draft.style.height / MM_PER_POINT
        self._used = 0.0
        self._turned = False

    def settle(self) -> None:
        blocks, index = self._blocks, 0
        while index < len(blocks):
            if isinstance(first := blocks[index], tree.Heading) and first.level == 1:
                short_tail = self._turned and self._used < self._style.run_on * self._page
                first.runs_on = short_tail and first.kind in ("numbered", "plain")
                self._used, self._turned = self._used * first.runs_on, False
            end = self._unit_end(index)
            pieces = self._pieces(index, end)
            room = self._page - self._used
            if end == index + 1 and pieces and pieces[0] > room > _TOLERABLE_GAP and self._fill(index, room):
                continue
            for k, piece in enumerate(pieces):
                if self._used + piece > self._page:
                    self._turned = True
                    self._used = (
                        self._carried(blocks[end - 1])
                        if k
                        else -spacing.space_before(first, blocks[index - 1], self._style)
                    )
                self._used += piece
            index = end

    def _carried(self, block: tree.Block) -> float:
        """What a block that runs on repeats at the top of the next page."""
        if not isinstance(block, tree.Table) or block.parts[0].whole:
            return 0.0
        return self._style.caption.leading + 2 + sum(self._rows(block.parts[0])[: block.grid.head])

    def _unit_end(self, index: int) -> int:
        """The end of the run of blocks that belong together."""
        blocks = self._blocks
        while index + 1 < len(blocks):
            following = blocks[index + 1]
            continues = (
                isinstance(following, tree.Paragraph)
                and not following.indent
                and isinstance(blocks[index], tree.Equation)
            )
            if not (continues or isinstance(blocks[index], tree.Heading) or getattr(blocks[index], "keep", False)):
                break
            index += 1
        return index + 1

    def _fill(self, index: int, room: float) -> bool:
        blocks, block = self._blocks, self._blocks[index]
        if not isinstance(block, tree.Table | tree.Figure) or not block.number:
            return False
        if isinstance(block, tree.Table) and (grid := block.parts[0]).whole:
            heights = list(accumulate(self._rows(grid), initial=self._caption(block) + 2 * self._style.gap))
            if len(grid.rows) - grid.head >= 2 * _FEWEST_ROWS and heights[grid.head + _FEWEST_ROWS] < room:
                grid.whole = False
                return True
        end = self._unit_end(index + 1) if index + 1 < len(blocks) else index + 1
        while end < len(blocks) and _goes_on(blocks[end]):
            end = self._unit_end(end)
        text = blocks[index + 1 : end]
        if not text or not all(
            isinstance(b, tree.Paragraph | tree.ListBlock | tree.Equation | tree.Legend) for b in text
        ):
            return False
        if end < len(blocks) and isinstance(following := blocks[end], tree.Heading) and following.level == 1:
            return False  # it would end its section on a page of its own
        if sum(self._pieces(index + 1, end)) > room + self._style.gap:
            return False
        blocks[index:end] = [*text, block]
        return True

    def _pieces(self, start: int, end: int) -> list[float]:
        """The heights, in points, of the stretches between the places where a page may end."""
        pieces: list[float] = []
        for index in range(start, end):
            block, previous = self._blocks[index], self._blocks[index - 1] if index else None
            first, *rest = self._heights(block, previous) or [0.0]
            first += spacing.space_before(block, previous, self._style)
            pieces = [*pieces[:-1], sum(pieces[-1:]) + first, *rest]
        return pieces

    def _heights(self, block: tree.Block, previous: tree.Block | None) -> list[float]:
        style = self._style
        match block:
            case tree.Heading():
                return [
                    sum(self._lines(block.content, style.body, style.indent))
                    + 2 * style.body.leading * (block.kind == "appendix")
                ]
            case tree.Paragraph():
                lines = self._lines(
                    block.content, style.small if block.small else style.body, style.indent * block.indent
                )
                return [sum(lines)] if block.keep or block.whole else lines
            case tree.ListBlock():
                lines = [line for item in block.items for line in self._lines(item, style.body, style.indent + 4)]
                return [sum(lines)] if block.whole else lines
            case tree.Legend():
                return [
                    line for content in block.lines for line in self._lines(content, style.body, spacing.LEGEND_INDENT)
                ]
            case tree.Equation():
                return [spacing.formula_height(self._draft.lines(block), style, previous)]
            case tree.Figure():
                captions = [sum(self._lines(text, style.caption, 28)) for text in (block.caption, block.legend) if text]
                return [self._draft.figure_size(block)[1] / MM_PER_POINT + style.figure_gap + sum(captions)]
            case tree.Table():
                return [
                    piece
                    for k, grid in enumerate(block.parts)
                    for piece in self._table_part(block, grid, style.gap * bool(k))
                ]
        return []

    def _lines(self, content: list[tree.Inline], type_: Type, indent: float) -> list[float]:
        """The first two and the last two lines stay together."""
        filler = tree.Text("i" * round(indent / fonts.run_width(tree.Text("i"), type_.size)))
        count = len(fonts.wrap([filler, *content], type_.size, self._style.width, spacing.LEAST_SPACE))
        return [lines * type_.leading for lines in ([count] if count < 4 else [2, *[1] * (count - 4), 2])]

    def _rows(self, grid: tree.Grid) -> list[float]:
        return [height / MM_PER_POINT for height in table_layout.row_heights(grid, self._style)]

    def _caption(self, table: tree.Table) -> float:
        return sum(self._lines(table.caption, self._style.caption, 28)) + spacing.CAPTION_GAP if table.number else 0.0

    def _table_part(self, table: tree.Table, grid: tree.Grid, before: float) -> list[float]:
        label = 0 if grid.whole else self._style.caption.leading - 3
        pieces = [before + self._caption(table) + label + spacing.TABLE_EDGE]
        for r, height in enumerate(self._rows(grid)):
            pieces[-1] += height
            pieces += [0.0] * (not grid.keeps_with_next(r))
        return [piece for piece in pieces if piece]
