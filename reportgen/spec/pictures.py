"""Reads a user's PNG, JPEG or SVG. It becomes plain pixels, so nothing in it can reach a file or a URL."""

import io
import re
import warnings
from pathlib import Path
from typing import Any

import resvg_py
from lxml import etree
from PIL import Image as Pillow
from PIL import ImageFile, ImageOps

from reportgen.document import fonts
from reportgen.errors import file_error
from reportgen.figures.image import Image
from reportgen.messages import tr
from reportgen.spec import files, limits
from reportgen.spec.nodes import Node

_LONGEST_SIDE = 2400  # pixels
_WIDEST, _TALLEST = 160.0, 110.0  # mm on the page
_SCREEN_DPI = 110


def read_picture(path: Path) -> Image:
    content = files.read_bytes(path, limits.PICTURE_BYTES)
    if path.suffix.lower() == ".svg":
        content = _rasterise(content, path)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            opened = Pillow.open(io.BytesIO(content), formats=["PNG", "JPEG"])
            if opened.width * opened.height > limits.PICTURE_PIXELS:
                raise Pillow.DecompressionBombError
            picture = _eight_bit(_whole(opened)).convert("RGBA")
    except Pillow.DecompressionBombError:
        raise file_error(
            path, tr("the picture has more than the limit of {most:,} pixels", most=limits.PICTURE_PIXELS)
        ) from None
    except (OSError, ValueError, SyntaxError):
        raise file_error(path, tr("this is not a readable picture"), tr("save it as PNG, JPEG or SVG")) from None
    scale = min(25.4 / _SCREEN_DPI, _WIDEST / picture.width, _TALLEST / picture.height)
    width, height = picture.width * scale, picture.height * scale
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    file = io.BytesIO()
    Pillow.alpha_composite(Pillow.new("RGBA", picture.size, "white"), picture).convert("RGB").save(file, "PNG")
    return Image(width, height, file.getvalue())


def _whole(opened: Pillow.Image) -> Pillow.Image:
    """WeasyPrint, once imported, has Pillow accept files that are cut short."""
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        opened.load()
        return ImageOps.exif_transpose(opened)
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient


def _eight_bit(picture: Pillow.Image) -> Pillow.Image:
    """Pillow would clip 16-bit greys to white."""
    return picture.convert("I").point(lambda grey: grey / 256).convert("L") if picture.mode.startswith("I") else picture


def _for_paper(css: str, variables: dict[str, str]) -> str:
    """The light one of two colours, and a variable's value or its fallback. The renderer knows neither function."""

    def value(match: re.Match[str]) -> str:
        first, rest = [*re.split(r",(?![^()]*\))", match[2], maxsplit=1), ""][:2]
        return (variables.get(first.strip(), rest) if match[1] == "var" else first).strip() or "inherit"

    for _ in range(5):
        css = re.sub(r"\b(var|light-dark)\(((?:[^()]|\([^()]*\))*)\)", value, css)
    return css


def _draw_texts(root: Any, path: Path) -> None:
    """The renderer skips HTML in a foreignObject. Unless the file has a fallback for it, its words become SVG text."""
    for foreign in list(root.iter("{*}foreignObject")):
        words, parent = " ".join(" ".join(foreign.itertext()).split()), foreign.getparent()
        if words and not (etree.QName(parent).localname == "switch" and foreign.getnext() is not None):
            x, y, width, height = (
                float((re.findall(r"^-?[\d.]+$", foreign.get(key, "").removesuffix("px")) or [0])[0])
                for key in ("x", "y", "width", "height")
            )
            place = {"x": f"{x + width / 2}", "y": f"{y + height / 2 + 4}", "text-anchor": "middle", "font-size": "12"}
            foreign.addprevious(text := etree.Element(foreign.tag.replace("foreignObject", "text"), place))
            text.text = words
            message = tr('the HTML text "{text}" is drawn plain, and perhaps out of place', text=words[:40])
            Node(str(path), foreign.sourceline or 0, (), "").warn(message, tr("save it as PNG"))
        parent.remove(foreign)


def _rasterise(content: bytes, path: Path) -> bytes:
    try:
        root = etree.fromstring(content, etree.XMLParser(resolve_entities=False, no_network=True, remove_pis=True))
    except etree.XMLSyntaxError as error:
        raise file_error(
            path, tr("this is not a readable SVG"), tr("save it again, or as PNG"), error.lineno or 0
        ) from None
    etree.strip_elements(root, etree.Entity, with_tail=False)
    _draw_texts(root, path)
    variables = dict(
        re.findall(r"(--[\w-]+) *: *([^;}\"]+)", re.sub(r"(?s)@media.*?\}\s*\}", "", content.decode(errors="replace")))
    )
    for element in root.iter("*"):
        if etree.QName(element).localname == "style":
            element.text = _for_paper(element.text or "", variables)
        for key in ("style", "fill", "stroke", "color", "stop-color"):
            if css := element.get(key):
                element.set(key, _for_paper(css, variables))
        for name, link in element.attrib.items():
            if not str(name).endswith("href") or etree.QName(element).localname == "a":
                continue
            if not re.match(r"#|data:image/(?:png|jpe?g);base64,\s*(?:iVBOR|/9j/)", str(link).strip()):
                hint = tr("embed what it links to, or save the picture as PNG")
                message = tr('the SVG links to "{text}"', text=str(link)[:60])
                raise file_error(path, message, hint, element.sourceline or 0)  # type: ignore[arg-type]
    family = fonts.serif()
    try:
        return bytes(
            resvg_py.svg_to_bytes(
                svg_string=etree.tostring(root, encoding="unicode"),
                width=_LONGEST_SIDE,
                height=_LONGEST_SIDE,
                dpi=96,
                font_files=[str(file) for file in family.files],
                font_family=family.name,
                serif_family=family.name,
                sans_serif_family=family.name,
            )
        )
    except ValueError as error:
        raise file_error(path, tr("this SVG cannot be drawn: {error}", error=error), tr("save it as PNG")) from None
