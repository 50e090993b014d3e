"""The way to the PDF writer, which cannot even be imported where Pango is missing."""

import contextlib
import io
import sys
import warnings
from collections.abc import Callable, Mapping
from functools import cache
from typing import Protocol

from reportgen.figures.image import Image
from reportgen.messages import tr
from reportgen.writers.draft import Draft


class Pages(Protocol):
    @property
    def page_numbers(self) -> dict[str, int]: ...

    @property
    def page_count(self) -> int: ...

    def pdf(self, images: Mapping[str, Image]) -> bytes: ...


@cache
def writer() -> Callable[[Draft], Pages] | None:
    """None where Pango is missing."""
    try:
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():  # it prints a banner as it fails
            warnings.filterwarnings("ignore", "HarfBuzz-Subset")  # our WeasyPrint does without it
            from reportgen.writers.pdf_layout import Layout
    except OSError:
        return None
    return Layout


def pango_hint() -> str:
    if sys.platform == "win32":
        return tr("install MSYS2 and run `pacman -S mingw-w64-x86_64-pango` in it, or save the DOCX as PDF from Word")
    if sys.platform == "darwin":
        return tr("run `brew install pango`")
    return tr("run `apt-get install libpango-1.0-0 libpangoft2-1.0-0`")
