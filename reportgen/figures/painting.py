"""Paints a canvas as PNG, for the DOCX, and as SVG, for editing."""

import base64
import io
import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from pathlib import Path
from xml.sax.saxutils import escape

from fontTools.pens.svgPathPen import SVGPathPen
from PIL import Image, ImageDraw, ImageFont

from reportgen.document import fonts
from reportgen.document.style import MM_PER_POINT, PAGE_HEIGHT
from reportgen.document.tree import Text
from reportgen.figures.canvas import DASH, WHITE, Canvas, Point, Stroke

DPI = 300
_PIXELS = DPI / 25.4
_DASH, _GAP = DASH


@cache
def _ink(file: Path, character: str, pixels: int) -> tuple[Image.Image, int, int]:
    """A character's mask and its offset from the start of the baseline."""
    face = _face(file, pixels)
    left, top, right, bottom = map(int, face.getbbox(character, anchor="ls"))
    mask = Image.new("L", (right - left, bottom - top))
    ImageDraw.Draw(mask).text((-left, -top), character, 255, face, "ls")
    return mask, left, top


@cache
def _face(file: Path, pixels: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(file), pixels, layout_engine=ImageFont.Layout.BASIC)


def _dashes(points: list[Point]) -> Iterator[list[Point]]:
    for (x0, y0), (x1, y1) in pairwise(points):
        length = math.hypot(x1 - x0, y1 - y0)
        for k in range(math.ceil(length / (_DASH + _GAP))):
            ends = (k * (_DASH + _GAP) / length, min((k * (_DASH + _GAP) + _DASH) / length, 1))
            yield [(x0 + (x1 - x0) * t, y0 + (y1 - y0) * t) for t in ends]


def png(canvas: Canvas) -> bytes:
    """A full-page sheet is black ink on nothing, so that it does not hide the page number under it."""
    image = Image.new("L", (round(canvas.width * _PIXELS), round(canvas.height * _PIXELS)), WHITE)
    for raster in canvas.rasters:
        size = (max(1, round(raster.image.width * _PIXELS)), max(1, round(raster.image.height * _PIXELS)))
        inset = Image.open(io.BytesIO(raster.image.png)).convert("L").resize(size, Image.Resampling.LANCZOS)
        image.paste(inset, (round(raster.x * _PIXELS), round(raster.y * _PIXELS)))
    draw = ImageDraw.Draw(image)
    for stroke in canvas.strokes:
        points = [*stroke.points, *stroke.points[: stroke.closed]]
        if stroke.fill is not None:
            draw.polygon([(x * _PIXELS, y * _PIXELS) for x, y in points], fill=stroke.fill)
        for piece in _dashes(points) if stroke.dashed else [points] if stroke.width else []:
            pixels = [(round(x * _PIXELS), round(y * _PIXELS)) for x, y in piece]
            draw.line(pixels, fill=0, width=round(stroke.width * _PIXELS), joint="curve")
    for label in canvas.labels:
        for character, font, x, y, em in label.glyphs():
            mask, left, top = _ink(font, character, max(round(em * _PIXELS), 1))
            image.paste(0, (round(x * _PIXELS) + left, round(y * _PIXELS) + top), mask)
    file = io.BytesIO()
    clear = {}
    if canvas.height == PAGE_HEIGHT:
        image.putpalette(bytes(3 * 256))
        clear = {"transparency": bytes(range(WHITE, -1, -1))}
    image.save(file, "PNG", dpi=(DPI, DPI), compress_level=3, **clear)
    return file.getvalue()


def svg(canvas: Canvas, *, outlines: bool = False) -> str:
    """In tenths of a millimetre."""
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{canvas.width:.2f}mm" height="{canvas.height:.2f}mm" '
        f'viewBox="0 0 {canvas.width * 10:.1f} {canvas.height * 10:.1f}" font-family="{fonts.serif().name}">'
    ]
    for raster in canvas.rasters:
        parts.append(
            f'<image x="{raster.x * 10:.1f}" y="{raster.y * 10:.1f}" width="{raster.image.width * 10:.1f}" '
            f'height="{raster.image.height * 10:.1f}" '
            f'xlink:href="data:image/png;base64,{base64.b64encode(raster.image.png).decode()}"/>'
        )
    parts += _paths(canvas.strokes)
    parts += _glyphs(canvas) if outlines else []
    for label in [] if outlines else canvas.labels:
        for run, x, y, em in label.placed_runs():
            style = ' font-style="italic"' * run.italic + ' font-weight="bold"' * run.bold
            x += fonts.run_width(Text(" "), em / MM_PER_POINT) * (len(run.text) - len(run.text.lstrip(" ")))
            if text := escape(run.text.strip(" ")):
                parts.append(f'<text x="{x * 10:.1f}" y="{y * 10:.1f}" font-size="{em * 10:.1f}"{style}>{text}</text>')
    return "\n".join([*parts, "</svg>\n"])


@cache
def _outline(file: Path, character: str) -> str:
    glyphs = fonts.font(file).getGlyphSet()
    glyphs[fonts.glyph_name(file, character)].draw(pen := SVGPathPen(glyphs, lambda value: f"{value:.0f}"))
    return str(pen.getCommands())


def _glyphs(canvas: Canvas) -> list[str]:
    shapes: dict[str, int] = {}
    uses = []
    for character, file, x, y, em in (glyph for label in canvas.labels for glyph in label.glyphs()):
        if shape := _outline(file, character):
            scale = 10 * em / fonts.font(file)["head"].unitsPerEm
            place = f"matrix({scale:.5f} 0 0 {-scale:.5f} {10 * x:.1f} {10 * y:.1f})"
            uses.append(f'<use xlink:href="#g{shapes.setdefault(shape, len(shapes))}" transform="{place}"/>')
    return ["<defs>", *(f'<path id="g{k}" d="{shape}"/>' for shape, k in shapes.items()), "</defs>", *uses]


def _paths(strokes: list[Stroke]) -> Iterator[str]:
    """Neighbours that look alike and are not filled share one element."""
    groups: list[tuple[str, list[str]]] = []
    for stroke in strokes:
        fill = "none" if stroke.fill is None else "#" + f"{stroke.fill:02x}" * 3
        look = f'fill="{fill}"' + (f' stroke="#000" stroke-width="{stroke.width * 10:.1f}"' if stroke.width else "")
        look += f' stroke-dasharray="{_DASH * 10:g} {_GAP * 10:g}"' * stroke.dashed
        if not groups or groups[-1][0] != look or stroke.fill is not None:
            groups.append((look, []))
        groups[-1][1].append(
            "M" + "L".join(f"{x * 10:.1f} {y * 10:.1f}" for x, y in stroke.points) + "Z" * stroke.closed
        )
    return (f'<path {look} d="{"".join(paths)}"/>' for look, paths in groups)
