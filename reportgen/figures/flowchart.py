"""A flowchart by GOST 19.701: blocks in columns, jumps in lanes beside them, connectors between columns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Literal

from reportgen import resources
from reportgen.document.fonts import width, words
from reportgen.document.latex import label_runs
from reportgen.figures import sheets
from reportgen.figures.canvas import SMALLEST_TYPE, WHITE, Canvas, Point, arc, text_height

Shape = Literal["terminator", "process", "data", "decision"]

_HALF = 25.0  # of a block's width
_SIZE = 10
_MOST_SQUEEZE = _SIZE / SMALLEST_TYPE  # a drawing this much too tall is reduced, if that saves a sheet
_GAP = 6.0  # between blocks
_RADIUS = 3.0
_SLANT = 3.5
_LANE = 2.6
_TALL = 36.0  # a rhombus
_COLUMN_PITCH = 88.0
_LETTERS = "АБВГДЕЖИКЛМНПРСТУФХЦШЩЭЮЯ"


@dataclass(eq=False)
class Block:
    """Exits are indices of blocks. From a decision `next` is «Да» and `otherwise` is «Нет»."""

    shape: Shape
    text: str
    next: int | None = None
    otherwise: int | None = None


@dataclass(frozen=True)
class _Edge:
    source: int
    target: int
    sideways: bool
    answer: str
    left: bool = False

    @property
    def falls(self) -> bool:
        return not self.sideways and self.target == self.source + 1


def flowchart(blocks: Sequence[Block]) -> list[Canvas]:
    """A drawing for each sheet, of two columns at most."""
    return _Chart(blocks).draw()


def _edges(blocks: Sequence[Block]) -> list[_Edge]:
    words, edges = resources.words()["flow"], []
    for index, block in enumerate(blocks):
        if block.otherwise is not None and block.next is not None:
            swapped = block.otherwise == index + 1 != block.next
            edges += [
                _Edge(index, block.next, swapped, words["yes"]),
                _Edge(index, block.otherwise, not swapped, words["no"]),
            ]
        elif block.next is not None:
            edges.append(_Edge(index, block.next, False, ""))
    return [replace(edge, left=_goes_left(edge, edges)) for edge in edges]


def _goes_left(edge: _Edge, edges: list[_Edge]) -> bool:
    """Backward jumps do, and so does one over an else branch, which on the right would cross the line to that branch."""
    if edge.target <= edge.source:
        return True
    crosses = any(other.sideways and other.source < edge.source < other.target < edge.target for other in edges)
    leaves_loop = any(other.target <= edge.source <= other.source < edge.target for other in edges)
    return crosses and not leaves_loop


def _text_room(block: Block) -> float:
    """The width to wrap at. In a rhombus it is the one that makes the rhombus lowest."""
    if block.shape != "decision":
        return 2 * _HALF - 3 - 2 * _SLANT * (block.shape == "data")
    return min((20.0, 24.0, 28.0, 32.0, 36.0, 40.0), key=lambda room: (_rhombus_height(block.text, room), -room))


def _rhombus_height(text: str, room: float) -> float:
    cut = any(width(word, _SIZE) > room for word in words(list(label_runs(text))))
    return max(14.0, (text_height(text, room, _SIZE) + 0.5) / (1 - (room + 1) / (2 * _HALF))) + 100 * (
        cut and room < 40
    )


def _height(block: Block) -> float:
    if block.shape == "decision":
        return _rhombus_height(block.text, _text_room(block))
    return max(8.0, text_height(block.text, _text_room(block), _SIZE) + 3.5)


class _Chart:
    def __init__(self, blocks: Sequence[Block]) -> None:
        self._blocks = blocks
        self._edges = _edges(blocks)
        self._heights = [_height(block) for block in blocks]
        self._columns = min(map(self._break_columns, (1.0, _MOST_SQUEEZE)), key=lambda columns: (len(columns) + 1) // 2)
        self._column_of = {index: k for k, column in enumerate(self._columns) for index in column}
        far = sorted(
            {edge.target for edge in self._edges if self._column_of[edge.source] != self._column_of[edge.target]}
        )
        self._letters = {t: _LETTERS[k % len(_LETTERS)] + str(k // len(_LETTERS) or "") for k, t in enumerate(far)}

    def _entries(self, index: int, column: range) -> list[str]:
        """What joins the line above a block, from the top: "far" (a connector), "back" and "forward"."""
        kinds = {
            "far" if edge.source not in column else "back" if edge.source >= index else "forward"
            for edge in self._edges
            if edge.target == index and not (edge.falls and edge.source in column)
        }
        return [kind for kind in ("far", "forward", "back") if kind in kinds]

    def _positions(self, column: range) -> tuple[dict[int, float], float]:
        """The top of each block, and the column's height."""
        tops, y = {}, 0.0
        for index in column:
            y += sum(7.0 if kind == "far" else 3.0 for kind in self._entries(index, column))
            tops[index] = y + (_GAP if index else 4)
            y = tops[index] + self._heights[index]
            for edge in self._edges:
                if edge.source == index and not edge.sideways:
                    y += 10 if edge.target not in column else 1.5 * bool(edge.answer) + 3 * (not edge.falls)
        return tops, y

    def _break_columns(self, squeeze: float) -> list[range]:
        """As few columns as fit, and on each sheet two of about one height."""
        columns: list[range] = []
        total = len(self._blocks)

        def longest(start: int, room: float) -> range:
            end = next(
                (end for end in range(start + 2, total + 1) if self._positions(range(start, end))[1] > room), total + 1
            )
            return range(start, end - 1)

        while (start := columns[-1].stop if columns else 0) < total:
            room = sheets.field_height(len(columns) // 2) * squeeze - 3
            left = longest(start, room)
            right = longest(left.stop, room) if left.stop < total else None
            if right and right.stop == total - 1 and len(right) > 3:
                right = range(right.start, total - 3)  # «Конец» does not get a sheet to itself
            elif right and right.stop == total:
                splits = [(range(start, cut), range(cut, total)) for cut in range(start + 1, total)]
                left, right = min(splits, key=lambda pair: self._awkwardness(pair, room))
            columns += [left, right] if right else [left]
        return columns

    def _awkwardness(self, pair: tuple[range, range], room: float) -> float:
        height = max(self._positions(column)[1] for column in pair)
        connectors = sum((edge.source in pair[0]) != (edge.target in pair[0]) for edge in self._edges)
        return height + 25 * connectors + 1000 * (height > room)

    def draw(self) -> list[Canvas]:
        drawings = []
        for first in range(0, len(self._columns), 2):
            sheet, x = Canvas(), 0.0
            for column in self._columns[first : first + 2]:
                part = self._column(column).cropped(0)
                sheet.place(part, x, 0)
                x += max(part.width + 5, _COLUMN_PITCH if part.width < 75 else 0)
            drawings.append(sheet.cropped())
        return drawings

    def _column(self, column: range) -> Canvas:
        canvas, (tops, _) = Canvas(), self._positions(column)
        joins: dict[tuple[int, str], float] = {}
        for index in column:
            self._block(canvas, index, tops[index])
            entries = self._entries(index, column)
            for k, kind in enumerate(reversed(entries)):
                joins[index, kind] = tops[index] - 4.5 - 3 * k - 2 * (kind == "far")
            fed = any(edge.falls and edge.target == index and edge.source in column for edge in self._edges)
            if entries and not fed:
                canvas.line((0, joins[index, entries[0]]), (0, tops[index]))
            if "far" in entries:
                y = joins[index, "far"]
                if fed:
                    canvas.arrow((-12, y), (0, y))
                self._connector(canvas, (-12 * fed, y - (not fed)), index)
        own = [edge for edge in self._edges if edge.source in column]
        lanes = self._lanes([edge for edge in own if edge.target in column and not edge.falls], own, column)
        for edge in own:
            self._edge(canvas, edge, tops, joins, lanes)
        return canvas

    def _lanes(self, jumps: list[_Edge], edges: list[_Edge], column: range) -> dict[tuple[int, bool], float]:
        """The x of each target's lane: the shortest innermost."""
        spans: dict[tuple[int, bool], tuple[int, int]] = {}
        for edge in jumps:
            key, ends = _lane_key(edge), (2 * edge.source + (not edge.sideways), 2 * edge.target - 1)
            spans[key] = (min(*ends, *spans.get(key, ends)), max(*ends, *spans.get(key, ends)))
        connectors = [2 * edge.source for edge in edges if edge.sideways and edge.target not in column]
        levels: dict[tuple[int, bool], int] = {}
        for key, (low, high) in sorted(spans.items(), key=lambda item: item[1][1] - item[1][0]):
            crossed = [levels[k] for k in levels if k[1] == key[1] and spans[k][0] <= high and low <= spans[k][1]]
            least = 3 if not key[1] and any(low <= row <= high for row in connectors) else 0
            levels[key] = next(level for level in count(least) if level > max(crossed, default=-1))
        return {key: (-1 if key[1] else 1) * (_HALF + 5 + _LANE * level) for key, level in levels.items()}

    def _edge(
        self,
        canvas: Canvas,
        edge: _Edge,
        tops: dict[int, float],
        joins: dict[tuple[int, str], float],
        lanes: dict[tuple[int, bool], float],
    ) -> None:
        top, height = tops[edge.source], self._heights[edge.source]
        lane = lanes.get(_lane_key(edge), 0.0) if edge.target in tops and not edge.falls else 0.0
        side = -1 if lane < 0 else 1
        start = (side * _HALF, top + height / 2) if edge.sideways else (0.0, top + height)
        if edge.answer:
            x, y = (
                (start[0] - side * 1.5, start[1] - 3.4)
                if edge.sideways
                else (-4.5 if lane > 0 else 4.5, start[1] + 1.9)
            )
            if edge.sideways and height > _TALL:  # its sides are steep, so the word stands clear of the corner
                x, y = start[0] + side * 3.2, start[1] + (4.8 if edge.target <= edge.source else -4.8)
            canvas.text(x, y, edge.answer, size=_SIZE)
        if edge.target not in tops:
            centre = (start[0] + 6.5, start[1]) if edge.sideways else (0.0, start[1] + 7.5)
            canvas.line(start, centre)
            self._connector(canvas, centre, edge.target)
        elif edge.falls:
            canvas.line(start, (0, tops[edge.target]))
        else:
            turn = start[1] + 3.5 * (not edge.sideways)
            y = joins[edge.target, "back" if edge.target <= edge.source else "forward"]
            canvas.arrow(start, (start[0], turn), (lane, turn), (lane, y), (0, y))

    def _connector(self, canvas: Canvas, centre: Point, target: int) -> None:
        canvas.circle(*centre, _RADIUS)
        canvas.text(*centre, self._letters[target], size=_SIZE)

    def _block(self, canvas: Canvas, index: int, top: float) -> None:
        block, height = self._blocks[index], self._heights[index]
        middle, bottom = top + height / 2, top + height
        outlines: dict[Shape, list[Point]] = {
            "process": [(-_HALF, top), (_HALF, top), (_HALF, bottom), (-_HALF, bottom)],
            "data": [(_SLANT - _HALF, top), (_HALF, top), (_HALF - _SLANT, bottom), (-_HALF, bottom)],
            "decision": [(0, top), (_HALF, middle), (0, bottom), (-_HALF, middle)],
            "terminator": arc(_HALF - height / 2, middle, height / 2, -90, 90)
            + arc(height / 2 - _HALF, middle, height / 2, 90, 270),
        }
        canvas.polygon(outlines[block.shape], fill=WHITE)
        canvas.text(0, middle, block.text, size=_SIZE, width=_text_room(block))
        x, y = (
            (-_HALF * 0.72, top + height * 0.1)
            if block.shape == "decision"
            else (-_HALF + 1 + _SLANT * (block.shape != "process"), top - 1.9)
        )
        canvas.text(x, y, str(index + 1), size=_SIZE, anchor="left")


def _lane_key(edge: _Edge) -> tuple[int, bool]:
    return edge.target, edge.left
