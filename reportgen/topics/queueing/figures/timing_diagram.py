"""Draws the timing diagram: an axis for arrivals, each channel, each place in the queue, and refusals."""

import math
from collections.abc import Callable, Mapping, Sequence

from engine.sample_size import round_error
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import fill
from reportgen.figures.canvas import GREY, LIGHT, THICK, THIN, WHITE, Canvas, text_width
from reportgen.topics.queueing.working.timing import Stay, Timing

WIDTH, MARGIN, BAR, TYPE = 134.0, 3.0, 4.6, 10

Position = Callable[[float], float]


def timing_diagram(timing: Timing, unit: str) -> Canvas:
    words, canvas = resources.words("queueing")["timing"], Canvas()
    length = timing.end - timing.start or 1.0

    def position(moment: float) -> float:
        return MARGIN + (moment - timing.start) / length * (WIDTH - 2 * MARGIN)

    def axis(y: float, title: str) -> None:
        canvas.arrow((0, y), (WIDTH + 4, y))
        canvas.text(-2, y - 2, title, size=11, anchor="right")

    y = 0.0
    axis(y, words["arrivals"])
    _marks(canvas, y, {number: position(moment) for number, moment in enumerate(timing.arrivals, 1)})
    for title, lanes, shade in (("channel", timing.channels, LIGHT), ("place", timing.places, WHITE)):
        for number, stays in lanes.items():
            y += 13 if any(_narrow(stay, position) for stay in stays) else 9
            _stays(canvas, y, stays, position, shade, timing.end if timing.cut else None)
            axis(y, fill(words[title], number=number))
    if timing.refusals is not None:
        y += 13 if timing.refusals else 9
        axis(y, words["refusals"])
        _marks(canvas, y, {number: position(moment) for number, moment in timing.refusals.items()})
    guides = Canvas()
    for moment in timing.arrivals:
        guides.line((position(moment), 0), (position(moment), y), width=THIN, dashed=True)
    canvas.strokes[:0] = guides.strokes
    _scale(canvas, y + 5, timing.start, length, position)
    canvas.text(-2, y + 9, fill(words["time"], unit=unit), size=11, anchor="right")
    return canvas.cropped()


def _narrow(stay: Stay, position: Position) -> bool:
    return bool(stay.request) and position(stay.end) - position(stay.start) < text_width(str(stay.request), TYPE) + 0.8


def _stays(canvas: Canvas, y: float, stays: Sequence[Stay], position: Position, shade: int, cut: float | None) -> None:
    """A stay that lasts beyond `cut` is left open."""
    above = {}
    for stay in stays:
        left, right = position(stay.start), position(stay.end)
        canvas.rect(left, y - BAR, right - left, BAR, width=0, fill=shade if stay.request else GREY)
        canvas.line((left, y), (left, y - BAR), (right, y - BAR), *[(right, y)] * (stay.end != cut))
        if _narrow(stay, position):
            above[stay.request] = (left + right) / 2
        elif stay.request:
            canvas.text((left + right) / 2, y - BAR / 2, str(stay.request), size=TYPE)
    _numbers(canvas, y - BAR, above)


def _marks(canvas: Canvas, y: float, marks: Mapping[int, float]) -> None:
    for x in marks.values():
        canvas.line((x, y - BAR + 1), (x, y), width=THICK)
    _numbers(canvas, y - BAR + 1, marks)


def _numbers(canvas: Canvas, y: float, marks: Mapping[int, float]) -> None:
    """Over their marks; moved apart, with leaders, where they would touch."""
    ordered = sorted(marks.items(), key=lambda mark: mark[1])
    placed = list(zip(ordered, _spread([x for _, x in ordered], 3.9), strict=True))
    for (number, _), at in placed:
        width = text_width(str(number), TYPE) + 1.6
        canvas.rect(at - width / 2, y - 5.4, width, 5.2, width=0, fill=WHITE)  # hides the guide lines
        canvas.text(at, y - 3, str(number), size=TYPE)
    for (_, x), at in placed:
        if abs(at - x) > 0.5:
            canvas.line((x, y), (at, y - 1.3), width=THIN)


def _spread(wanted: Sequence[float], pitch: float) -> list[float]:
    """Ascending positions at least `pitch` apart and within the axis, each as near to the wanted one as may be."""
    forward, backward = list(wanted), list(wanted)
    for k in range(1, len(wanted)):
        forward[k] = max(forward[k], forward[k - 1] + pitch)
        backward[-k - 1] = min(backward[-k - 1], backward[-k] - pitch)
    last = len(wanted) - 1
    return [
        min(max((a + b) / 2, MARGIN + k * pitch), WIDTH - (last - k) * pitch)
        for k, (a, b) in enumerate(zip(forward, backward, strict=True))
    ]


def _scale(canvas: Canvas, y: float, start: float, length: float, position: Position) -> None:
    step = round_error(length / (5 if start + length < 1e4 else 3))
    decimals = max(0, -math.floor(math.log10(step)))
    canvas.arrow((0, y), (WIDTH + 4, y))
    for k in range(math.ceil(start / step), math.floor((start + length) / step) + 1):
        x = position(k * step)
        canvas.line((x, y), (x, y + 1.5))
        canvas.text(x, y + 4, numbers.fixed(k * step, decimals), size=TYPE)
