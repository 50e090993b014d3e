"""The PDF, through WeasyPrint."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any
from xml.etree import ElementTree

from cssselect2 import ElementWrapper
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from reportgen.document import fonts
from reportgen.figures.canvas import Canvas
from reportgen.figures.image import Image
from reportgen.writers import html
from reportgen.writers.draft import Draft
from reportgen.writers.pdf_pictures import Pixels, Vectors

_RULE = 0.5 * 96 / 72  # half a point, in CSS pixels


class Layout:
    """A document laid out in pages."""

    def __init__(self, draft: Draft, images: Callable[[], Mapping[str, Image]]) -> None:
        writer = html.HtmlWriter(draft)
        source, fetcher, faces = writer.write(), _fetcher(), FontConfiguration()
        sheet = CSS(string=html.css(draft.style, draft.document.numbered_pages), url_fetcher=fetcher, font_config=faces)

        class Page(HTML):  # type: ignore[misc]
            def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
                """Ours stands in for the browser's defaults, whose many rules take long to match."""
                return [sheet]

        self._images = images
        pictures = {
            url: self._picture(draft, item, url.removeprefix(html.SCHEME)) for url, item in writer.pictures.items()
        }
        page = Page(string="", url_fetcher=fetcher)
        page.etree_element = ElementTree.fromstring(source)  # the HTML parser would take a second
        page.wrapper_element = ElementWrapper.from_html_root(page.etree_element)
        self._pages = page.render(font_config=faces, cache=pictures)
        self._finish_tables()

    def _picture(self, draft: Draft, item: str | Canvas, key: str) -> object:
        drawing = draft.drawings[item] if isinstance(item, str) else item
        return (
            Vectors(drawing, key) if isinstance(drawing, Canvas) else Pixels(key, lambda: self._images()[str(item)].png)
        )

    @property
    def page_numbers(self) -> dict[str, int]:
        """The page of each label."""
        numbered = reversed(list(enumerate(self._pages.pages, 1)))
        return {anchor: number for number, page in numbered for anchor in page.anchors}

    @property
    def page_count(self) -> int:
        return len(self._pages.pages)

    def _finish_tables(self) -> None:
        """Rules the cells, and empties the first copy of «Продолжение табл.», which repeats with the header."""
        labels = set()
        for page in self._pages.pages:
            cells = [box for box in page._page_box.descendants() if type(box).__name__ == "TableCellBox"]
            page.paint = partial(
                _paint_ruled, page.paint, [box for box in cells if "lined" in box.element.get("class")]
            )
            for box in cells:
                if "blank-first" in box.element.get("class") and box.element not in labels:
                    labels.add(box.element)
                    box.children = []

    def pdf(self) -> bytes:
        with _fixed_font_dates():
            return bytes(self._pages.write_pdf())


@contextmanager
def _fixed_font_dates() -> Iterator[None]:
    """Without HarfBuzz-Subset the fonts are cut by fontTools, which dates them by the clock unless it is given a date."""
    ours = "SOURCE_DATE_EPOCH" not in os.environ
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")
    try:
        yield
    finally:
        if ours:
            os.environ.pop("SOURCE_DATE_EPOCH", None)


def _paint_ruled(paint: Callable[[Any, float], None], cells: list[Any], stream: Any, scale: float = 1) -> None:
    """CSS borders are filled shapes, which vanish in a zoomed-out view and take long to paint; strokes do neither."""
    paint(stream, scale)
    with stream.stacked():
        stream.transform(a=scale, d=scale)
        stream.set_line_width(_RULE)
        for cell in cells:
            stream.rectangle(cell.border_box_x(), cell.border_box_y(), cell.border_width(), cell.border_height())
        stream.stroke()


def _fetcher() -> Any:
    """Serves the fallback fonts, and nothing else: no file and no URL."""
    faces = {
        f"{html.SCHEME}font/{file.name}": file for family in (fonts.serif(), fonts.mono()) for file in family.files
    }

    class FontsOnly(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            return URLFetcherResponse(url, faces[url].read_bytes())

    return FontsOnly(fail_on_errors=True)
