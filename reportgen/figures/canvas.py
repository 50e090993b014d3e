"""A small vector canvas for diagrams: millimetres, y downwards, black on white.

Labels may hold simple `$formulas$`; pass users' text through `markup.literal`.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from reportgen.document import fonts
from reportgen.document.latex import label_runs, merged
from reportgen.document.style import MM_PER_POINT
from reportgen.document.tree import Break, Inline, Text
from reportgen.figures.image import Image

Point = tuple[float, float]
Anchor = Literal["left", "center", "right"]
THIN, NORMAL, THICK = 0.18, 0.3, 0.6
BLACK, GREY, LIGHT, WHITE = 0, 170, 225, 255
SMALLEST_TYPE = 9.0
DASH = (2.0, 1.2)
BASELINE = 0.34  # ems under the middle of a label
_DROPS = {"": BASELINE, "sub": BASELINE + 0.22, "sup": BASELINE - 0.38}


@dataclass(frozen=True)
class Stroke:
    """A polyline, or a polygon if `closed`. `fill` is a grey level."""

    points: tuple[Point, ...]
    width: float = NORMAL
    closed: bool = False
    fill: int | None = None
    dashed: bool = False


@dataclass(frozen=True)
class Label:
    """One line of text that starts at `x`, with the middle of its capitals at `y`."""

    x: float
    y: float
    runs: tuple[Text, ...]
    size: float

    @property
    def box(self) -> tuple[float, float, float, float]:
        half = self.size * MM_PER_POINT / 2
        return self.x, self.y - half, self.x + fonts.width(list(self.runs), self.size), self.y + half * 1.2

    def placed_runs(self) -> Iterator[tuple[Text, float, float, float]]:
        """Each run with the start of its baseline and its size, in mm."""
        x, em = self.x, self.size * MM_PER_POINT
        for run in self.runs:
            yield run, x, self.y + _DROPS[run.script] * em, em * (fonts.SCRIPT_SIZE if run.script else 1)
            x += fonts.run_width(run, self.size)

    def glyphs(self) -> Iterator[tuple[str, Path, float, float, float]]:
        """The same for each character, with its font file."""
        for run, x, y, em in self.placed_runs():
            for character in run.text:
                file, advance = fonts.glyph(character, run.italic, run.bold)
                yield character, file, x, y, em
                x += advance * em


@dataclass(frozen=True)
class Raster:
    x: float
    y: float
    image: Image


def line_height(size: float) -> float:
    return size * MM_PER_POINT * 1.15


def text_width(label: str, size: float = 11) -> float:
    return fonts.width(label_runs(label), size)


def wrapped(label: str, width: float, size: float = 11) -> list[list[Text]]:
    """The label's lines in a column of this width; a newline forces a break."""
    content: list[Inline] = []
    for line in label.split("\n"):
        content += [Break(), *label_runs(line)]
    return fonts.wrap(content[1:], size, width)


def text_height(label: str, width: float, size: float = 11) -> float:
    return len(wrapped(label, width, size)) * line_height(size)


def arc(x: float, y: float, radius: float, start: float = 0, end: float = 360) -> list[Point]:
    """Points along a circle, by degrees clockwise from the right."""
    steps = max(4, round(abs(end - start) / 10))
    angles = [math.radians(start + (end - start) * k / steps) for k in range(steps + 1)]
    return [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]


@dataclass
class Canvas:
    """Draw anywhere and finish with `cropped`, or give the size at the start. Lines lie under all labels."""

    width: float = 0.0
    height: float = 0.0
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    rasters: list[Raster] = field(default_factory=list)

    def line(self, *points: Point, width: float = NORMAL, dashed: bool = False) -> None:
        self.strokes.append(Stroke(points, width, dashed=dashed))

    def arrow(self, *points: Point, width: float = NORMAL, dashed: bool = False, head: float = 2.4) -> None:
        self.line(*points, width=width, dashed=dashed)
        (x0, y0), (x, y) = points[-2:]
        angle = math.atan2(y - y0, x - x0)
        barbs = [(x - head * math.cos(angle + turn), y - head * math.sin(angle + turn)) for turn in (0.3, -0.3)]
        self.polygon([(x, y), *barbs], width=THIN, fill=BLACK)

    def polygon(
        self, points: Sequence[Point], *, width: float = NORMAL, fill: int | None = None, dashed: bool = False
    ) -> None:
        self.strokes.append(Stroke(tuple(points), width, True, fill, dashed))

    def rect(
        self,
        x: float,
        y: float,
        w: float,
        h: float,
        *,
        width: float = NORMAL,
        fill: int | None = None,
        dashed: bool = False,
    ) -> None:
        """From the upper left corner."""
        self.polygon([(x, y), (x + w, y), (x + w, y + h), (x, y + h)], width=width, fill=fill, dashed=dashed)

    def circle(self, x: float, y: float, radius: float, *, width: float = NORMAL, fill: int | None = WHITE) -> None:
        self.polygon(arc(x, y, radius)[:-1], width=width, fill=fill)

    def dot(self, x: float, y: float) -> None:
        self.circle(x, y, 0.6, width=THIN, fill=BLACK)

    def text(
        self,
        x: float,
        y: float,
        label: str,
        *,
        size: float = 11,
        anchor: Anchor = "center",
        width: float = 1e4,
        bold: bool = False,
    ) -> None:
        """Text centred on `y`, wrapped to `width`."""
        lines = wrapped(label, width / 1.07 if bold else width, size)
        for k, line in enumerate(lines):
            runs = merged([replace(run, bold=bold) for run in line])
            shift = {"left": 0.0, "center": 0.5, "right": 1.0}[anchor] * fonts.width(runs, size)
            self.labels.append(Label(x - shift, y + (k - (len(lines) - 1) / 2) * line_height(size), tuple(runs), size))

    def box(
        self, x: float, y: float, w: float, h: float, label: str, *, size: float = 11, width: float = NORMAL
    ) -> None:
        """A white rectangle with text in its middle."""
        self.rect(x, y, w, h, width=width, fill=WHITE)
        self.text(x + w / 2, y + h / 2, label, size=size, width=w - 3)

    def place(self, other: "Canvas", x: float, y: float, scale: float = 1.0) -> None:
        """Copies another canvas with its origin at (x, y)."""
        for stroke in other.strokes:
            self.strokes.append(replace(stroke, points=tuple((x + a * scale, y + b * scale) for a, b in stroke.points)))
        for label in other.labels:
            self.labels.append(Label(x + label.x * scale, y + label.y * scale, label.runs, label.size * scale))
        for raster in other.rasters:
            image = replace(raster.image, width=raster.image.width * scale, height=raster.image.height * scale)
            self.rasters.append(Raster(x + raster.x * scale, y + raster.y * scale, image))

    def cropped(self, margin: float = 1.0) -> "Canvas":
        """A canvas just large enough for what is drawn."""
        boxes = [label.box for label in self.labels] + [(*p, *p) for stroke in self.strokes for p in stroke.points]
        boxes += [(r.x, r.y, r.x + r.image.width, r.y + r.image.height) for r in self.rasters]
        left, top = min(box[0] for box in boxes) - margin, min(box[1] for box in boxes) - margin
        tight = Canvas(max(box[2] for box in boxes) + margin - left, max(box[3] for box in boxes) + margin - top)
        tight.place(self, -left, -top)
        return tight

    @property
    def size(self) -> tuple[float, float]:
        return self.width, self.height


def picture_canvas(image: Image) -> Canvas:
    return Canvas(image.width, image.height, rasters=[Raster(0, 0, image)])
