"""The parts of diagrams and plots that the topics on tables share."""

from collections.abc import Sequence

from engine.arrays import Floats
from reportgen.document.markup import Marked, fill, math
from reportgen.figures import circuits
from reportgen.figures.canvas import Canvas, picture_canvas, text_height
from reportgen.figures.plot import Axis, Points
from reportgen.spec.common import Subject
from reportgen.topics.shared.observations.table import Column

TYPE_SIZE = 12
CROWD = 300  # points


def circuit(subject: Subject) -> Canvas | None:
    if subject.schematic:
        return picture_canvas(subject.schematic)
    return circuits.draw(subject.circuit) if subject.circuit else None


def symbols(columns: Sequence[Column], most: int) -> list[Marked]:
    labels = [math(column.symbol) for column in columns]
    return labels if len(labels) <= most else [*labels[: most - 2], Marked("…"), labels[-1]]


def stages(names: Sequence[str], columns: Sequence[Column]) -> Canvas:
    """Six stages of the work: three from left to right, and three back under them."""
    listed = Marked(", ".join(symbols(columns, 4)))
    texts = [fill(text, x=listed) for text in names]
    canvas, width, gap = Canvas(), 48.0, 9.0
    height = max(text_height(text, width - 3, TYPE_SIZE) for text in texts) + 5
    for k, text in enumerate(texts):
        x, y = (k if k < 3 else 5 - k) * (width + gap), (height + gap) * (k >= 3)
        canvas.box(x, y, width, height, text, size=TYPE_SIZE)
        if k == 2:
            canvas.arrow((x + width / 2, height), (x + width / 2, height + gap))
        elif k < 5:
            start, end = (x + width, x + width + gap) if k < 2 else (x, x - gap)
            canvas.arrow((start, y + height / 2), (end, y + height / 2))
    return canvas.cropped()


def axis(title: str, column: Column, low: float | None = None, high: float | None = None) -> Axis:
    return Axis(fill(title, x=column.heading), low, high)


def points(x: Floats, y: Floats, label: str = "", marker: str = "o", filled: bool = False) -> Points:
    """A crowd is drawn in dots."""
    return Points(x.tolist(), y.tolist(), label, marker, filled or len(x) > CROWD, size=5 if len(x) <= CROWD else 1.2)
