"""Reads a user's PNG, JPEG or SVG. It becomes plain pixels, so nothing in it can reach a file or a URL."""

import io
import re
import warnings
from pathlib import Path

import resvg_py
from lxml import etree
from PIL import Image as Pillow
from PIL import ImageOps

from reportgen.document import fonts
from reportgen.errors import file_error
from reportgen.figures.image import Image
from reportgen.messages import tr
from reportgen.spec import files, limits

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
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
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


def _rasterise(content: bytes, path: Path) -> bytes:
    try:
        root = etree.fromstring(content, etree.XMLParser(resolve_entities=False, no_network=True, remove_pis=True))
    except etree.XMLSyntaxError as error:
        raise file_error(
            path, tr("this is not a readable SVG"), tr("save it again, or as PNG"), error.lineno or 0
        ) from None
    etree.strip_elements(root, etree.Entity, with_tail=False)
    for element in root.iter("*"):
        for name, link in element.attrib.items():
            if not str(name).endswith("href") or etree.QName(element).localname == "a":
                continue
            if not re.match(r"#|data:image/(?:png|jpe?g);base64,(?:iVBOR|/9j/)", str(link).strip()):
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
