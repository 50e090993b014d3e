"""Fields of the output's deviation, one under another on a common axis, as in the guide's figure 6.8."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from engine.tolerance.model import Branch, Limits
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import fill
from reportgen.figures.canvas import GREY, LIGHT, THIN, Canvas, text_width
from reportgen.topics.tolerance.task import ToleranceTask

_WIDTH, _LABELS, _PITCH, _BAR = 165.0, 50.0, 12.0, 5.0


@dataclass(frozen=True)
class Row:
    """`label` is a key in words.yaml; the label of a `branch` names its temperature."""

    label: str
    field: Limits
    branch: Branch = "hot"
    total: bool = False


def diagram(task: ToleranceTask, rows: Sequence[Row], error: float, guides: Limits | None = None) -> Canvas:
    """The fields are in the task's gauge, and their ends are labelled to within `error`. `guides` are dashed."""
    canvas, gauge, words = Canvas(), task.gauge, resources.words("tolerance")["fields"]
    edges = [edge for row in rows for edge in (row.field.low, row.field.high) if math.isfinite(edge)]
    whole = Limits(min(0, *edges), max(0, *edges))

    def text(edge: float) -> str:
        return task.edge(edge, error) if math.isfinite(edge) else words["above" if edge > 0 else "below"]

    room = max(text_width(text(edge)) for row in rows for edge in (row.field.low, row.field.high)) + 3
    left, right, bottom = _LABELS + room, _WIDTH - room, _PITCH * (len(rows) - 0.3)

    def x(value: float) -> float:
        return left + (right - left) * (min(max(value, whole.low), whole.high) - whole.low) / (whole.width or 1.0)

    for k, row in enumerate(rows):
        y, start, end = k * _PITCH, x(row.field.low), x(row.field.high)
        heat = numbers.with_unit(numbers.signed(task.device.temperature(row.branch)), "°C")
        canvas.text(0, y, fill(words[row.label], t=heat), anchor="left", width=_LABELS - 2)
        canvas.rect(start, y - _BAR / 2, max(end - start, 0.2), _BAR, fill=GREY if row.total else LIGHT)
        canvas.text(start - 1.5, y, text(row.field.low), anchor="right")
        canvas.text(end + 1.5, y, text(row.field.high), anchor="left")
        gap = y + _BAR / 2, min(y + _PITCH - _BAR / 2, bottom)  # between the rows, where no number stands
        canvas.line((x(0), y - _BAR / 2 if start <= x(0) <= end else gap[0]), (x(0), gap[1]), width=THIN)
        for edge in filter(math.isfinite, (guides.low, guides.high)) if guides else ():
            canvas.line((x(edge), gap[0]), (x(edge), gap[1]), dashed=True)
    canvas.arrow((_LABELS, bottom), (_WIDTH, bottom))
    canvas.text(x(0), bottom + 3.5, "0")
    canvas.text((_LABELS + _WIDTH) / 2, bottom + 9, words["change" if task.stability else "deviation"] + gauge.suffix)
    return canvas.cropped()
