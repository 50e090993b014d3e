"""The pieces of a structure diagram for voting and for a bridge."""

from collections.abc import Sequence

from reportgen.figures import structure
from reportgen.figures.canvas import Canvas, text_width
from reportgen.figures.structure import SIZE, Piece

_LEAD = 3.0


def vote(pieces: Sequence[Piece], needed: int) -> Piece:
    """The branches, then a circle that says how many of them must work."""
    canvas, label = Canvas(), f"{needed}/{len(pieces)}"
    radius = text_width(label, SIZE) / 2 + 1.8
    width = 2 * radius + _LEAD + 1
    canvas.line((0, 0), (width, 0))
    canvas.circle(1 + radius, 0, radius)
    canvas.text(1 + radius, 0, label, size=SIZE)
    return structure.series([structure.parallel(pieces), Piece(canvas, width, radius, radius)])


def bridge(pieces: Sequence[Piece]) -> Piece:
    """The upper branch holds a and c, the lower one b and d, and e joins their middles."""
    a, b, c, d, e = pieces
    canvas, left = Canvas(), _LEAD + max(a.width, b.width)
    right = left + e.width
    end = right + max(c.width, d.width)
    top, bottom = -e.above - 2.5 - max(a.below, c.below), e.below + 2.5 + max(b.above, d.above)
    for first, second, y in ((a, c, top), (b, d, bottom)):
        canvas.line((_LEAD + first.width, y), (end - second.width, y))
        canvas.place(first.canvas, _LEAD, y)
        canvas.place(second.canvas, end - second.width, y)
    canvas.place(e.canvas, left, 0)
    for x, y in ((left, top), (right, bottom)):
        canvas.line((x, 0), (x, y))
        canvas.dot(x, y)
    for x, terminal in ((_LEAD, 0), (end, end + _LEAD)):
        canvas.line((x, top), (x, bottom))
        canvas.line((x, 0), (terminal, 0))
        canvas.dot(x, 0)
    return Piece(canvas, end + _LEAD, max(a.above, c.above) - top, bottom + max(b.below, d.below))
