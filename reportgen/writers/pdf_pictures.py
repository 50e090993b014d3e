"""Pictures as WeasyPrint's image objects.

A canvas is painted straight into the PDF, with its text as outlines, which is many times quicker than through SVG.
Other pictures are fetched only when the page is painted, so the layout need not wait for them.
"""

import io
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from fontTools.pens.basePen import BasePen
from PIL import Image
from weasyprint.images import RasterImage

from reportgen.document import fonts
from reportgen.figures.canvas import DASH, Canvas, Point, Stroke


class _Picture:
    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[None, None, None]:
        """The page gives every picture its size."""
        return None, None, None


class Pixels(_Picture):
    def __init__(self, name: str, png: Callable[[], bytes]) -> None:
        self._name = name
        self._png = png

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        content = self._png()
        RasterImage(Image.open(io.BytesIO(content)), self._name, content, cache={}).draw(stream, width, height, style)


class Vectors(_Picture):
    def __init__(self, canvas: Canvas, name: str) -> None:
        self._canvas = canvas
        self._name = name

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        canvas = self._canvas
        stream.transform(a=width / canvas.width, d=height / canvas.height)
        for k, raster in enumerate(canvas.rasters):
            with stream.stacked():
                stream.transform(e=raster.x, f=raster.y)
                Pixels(f"{self._name}r{k}", raster.image.png.__bytes__).draw(
                    stream, raster.image.width, raster.image.height, style
                )
        operators = ["0 G 1 j", *map(_stroke, canvas.strokes), "0 g"]
        for label in canvas.labels:
            for character, file, x, y, em in label.glyphs():
                if outline := _outline(file, character):
                    scale = em / fonts.font(file)["head"].unitsPerEm
                    operators.append(f"q {scale:.6f} 0 0 {-scale:.6f} {x:.2f} {y:.2f} cm {outline} f Q")
        stream.stream.append("\n".join(operators).encode())


def _stroke(stroke: Stroke) -> str:
    path = (
        " ".join(f"{x:.2f} {y:.2f} {'l' if k else 'm'}" for k, (x, y) in enumerate(stroke.points))
        + " h" * stroke.closed
    )
    fill = "" if stroke.fill is None else f"{stroke.fill / 255:.2f} g "
    paint = ("B" if stroke.width else "f") if fill else "S"
    return f"{stroke.width:.2f} w [{f'{DASH[0]} {DASH[1]}' * stroke.dashed}] 0 d {fill}{path} {paint}"


class _PdfPen(BasePen):  # type: ignore[misc]
    def __init__(self, glyphs: Any) -> None:
        super().__init__(glyphs)
        self.operators: list[str] = []

    def _put(self, operator: str, *points: Point) -> None:
        self.operators += [*(f"{x:.0f} {y:.0f}" for x, y in points), operator]

    def _moveTo(self, point: Point) -> None:
        self._put("m", point)

    def _lineTo(self, point: Point) -> None:
        self._put("l", point)

    def _curveToOne(self, *points: Point) -> None:
        self._put("c", *points)


@cache
def _glyph_set(file: Path) -> Any:
    return fonts.font(file).getGlyphSet()


@cache
def _outline(file: Path, character: str) -> str:
    pen = _PdfPen(_glyph_set(file))
    _glyph_set(file)[fonts.glyph_name(file, character)].draw(pen)
    return " ".join(pen.operators)
