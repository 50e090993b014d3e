"""Finds the fonts, and measures text in them."""

import io
import os
import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from reportgen.document.style import MM_PER_POINT
from reportgen.document.tree import Break, Inline, Text, plain_text

SCRIPT_SIZE = 0.72  # of a subscript in a drawing, relative to its text
_STYLES = ("Regular", "Italic", "Bold", "BoldItalic")
_SERIF = {
    "Times New Roman": (
        ("times", "timesi", "timesbd", "timesbi"),
        ("Times New Roman", "Times New Roman Italic", "Times New Roman Bold", "Times New Roman Bold Italic"),
    ),
    "Liberation Serif": (tuple(f"LiberationSerif-{style}" for style in _STYLES),),
}
_MONO = {"Courier New": ((("cour",)), ("Courier New",)), "Liberation Mono": (("LiberationMono-Regular",),)}


@dataclass(frozen=True)
class Family:
    """`files` are regular, italic, bold and bold italic. A `fallback` is one of matplotlib's, not installed."""

    name: str
    files: tuple[Path, ...]
    fallback: bool = False


@cache
def _installed() -> dict[str, Path]:
    home = Path.home()
    folders = [Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts"), Path("/System/Library/Fonts/Supplemental")]
    folders += [Path("/Library/Fonts"), Path("/usr/share/fonts"), home / ".fonts", home / ".local/share/fonts"]
    walks = (entry for folder in folders for entry in os.walk(folder))
    return {name.lower(): Path(root, name) for root, _, files in walks for name in sorted(files)}


def _bundled(name: str, *stems: str) -> Family:
    package = find_spec("matplotlib")
    assert package and package.origin
    return Family(name, tuple(Path(package.origin).parent / f"mpl-data/fonts/ttf/{stem}.ttf" for stem in stems), True)


def _find(families: dict[str, tuple[tuple[str, ...], ...]]) -> Family | None:
    for name, spellings in families.items():
        for stems in spellings:
            files = [_installed().get(f"{stem.lower()}.ttf") for stem in stems]
            if all(files):
                return Family(name, tuple(filter(None, files)))
    return None


@cache
def serif() -> Family:
    stix = ("STIXGeneral", "STIXGeneralItalic", "STIXGeneralBol", "STIXGeneralBolIta")
    return _find(dict(_SERIF)) or _bundled("STIXGeneral", *stix)


@cache
def mono() -> Family:
    return _find(dict(_MONO)) or _bundled("DejaVu Sans Mono", "DejaVuSansMono")


@cache
def spare() -> Family:
    """For the characters that the others lack."""
    return _bundled("DejaVu Sans", "DejaVuSans")


@cache
def font(file: Path) -> Any:
    from fontTools.ttLib import TTFont

    return TTFont(io.BytesIO(file.read_bytes()), lazy=True)


@cache
def _characters(file: Path) -> dict[int, str]:
    return dict(font(file).getBestCmap())


def glyph_name(file: Path, character: str) -> str:
    return _characters(file).get(ord(character), ".notdef")


@cache
def glyph(character: str, italic: bool, bold: bool) -> tuple[Path, float]:
    """The file that has the character, and its advance in ems."""
    file = serif().files[italic + 2 * bold]
    if ord(character) not in _characters(file):
        file = spare().files[0]
    return file, font(file)["hmtx"][glyph_name(file, character)][0] / font(file)["head"].unitsPerEm


@lru_cache(maxsize=50_000)
def _ems(text: str, italic: bool, bold: bool) -> float:
    return sum(glyph(character, italic, bold)[1] for character in text)


def run_width(run: Text, size: float) -> float:
    """In mm, for a size in points."""
    ems = 0.6 * len(run.text) if run.code else _ems(run.text, run.italic, run.bold)
    return ems * size * (SCRIPT_SIZE if run.script else 1) * MM_PER_POINT


def width(runs: list[Text], size: float) -> float:
    return sum(run_width(run, size) for run in runs)


def words(content: list[Inline]) -> list[list[Text]]:
    """The pieces between which a line may break; an empty one is a forced break."""
    found: list[list[Text]] = [[]]
    for inline in content:
        if isinstance(inline, Break):
            found += [[], []] if found[-1] else [[]]
            continue
        run = inline if isinstance(inline, Text) else Text(re.sub(r"\\[a-z]+|[{} ^_]", "", plain_text([inline])))
        for k, piece in enumerate(run.text.split(" ")):
            if k and found[-1]:
                found.append([])
            if piece:
                found[-1].append(run if piece == run.text else replace(run, text=piece))
    return found if found[-1] else found[:-1]


def wrap(content: list[Inline], size: float, limit: float, squeeze: float = 1.0) -> list[list[Text]]:
    """The lines that the content takes in a column `limit` mm wide. A word wider than that is cut."""
    lines: list[list[Text]] = [[]]
    space, used = run_width(Text(" "), size) * squeeze, 0.0
    for word in words(content):
        pieces = [word] if width(word, size) <= limit else [[replace(run, text=c)] for run in word for c in run.text]
        for k, piece in enumerate(pieces):
            gap = [Text(" ")] if lines[-1] and not k else []
            needed = width(piece, size) + space * len(gap)
            if not piece or (lines[-1] and used + needed > limit):
                lines.append([])
                needed, used, gap = width(piece, size), 0.0, []
            lines[-1] += gap + piece
            used += needed
    return lines
