"""The way to the two PDF writers. WeasyPrint cannot even be imported where Pango is missing."""

import contextlib
import io
import warnings
from collections.abc import Callable, Mapping
from functools import cache
from typing import Protocol

from reportgen.figures.image import Image
from reportgen.writers.draft import Draft


class Pages(Protocol):
    @property
    def page_numbers(self) -> dict[str, int]: ...

    @property
    def page_count(self) -> int: ...

    def pdf(self) -> bytes: ...


@cache
def writer(engine: str) -> tuple[Callable[[Draft, Callable[[], Mapping[str, Image]]], Pages], str]:
    """What lays a draft out, given the way to its rendered pictures; and the engine that it really is."""
    if engine == "weasyprint":
        with contextlib.suppress(OSError), contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "HarfBuzz-Subset")  # our WeasyPrint does without it
            from reportgen.writers import pdf_layout  # it prints a banner as it fails

            return pdf_layout.Layout, engine
    from reportgen.writers import typst_layout

    return typst_layout.Layout, "typst"
