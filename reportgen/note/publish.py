"""Turns a draft into the bytes of its DOCX and PDF."""

from concurrent.futures import Executor
from dataclasses import dataclass

from reportgen import workers
from reportgen.document import fonts, tree
from reportgen.figures.image import Image
from reportgen.messages import tr
from reportgen.writers import pdf
from reportgen.writers.draft import Draft


@dataclass(frozen=True)
class Published:
    """`files` is keyed by format."""

    files: dict[str, bytes]
    images: dict[str, Image]
    warnings: list[str]


def _docx(draft: Draft, images: dict[str, Image], pages: dict[str, int] | None) -> bytes:
    from reportgen.writers import docx

    return docx.write(draft, images, pages)


def publish(draft: Draft, formats: tuple[str, ...], helper: Executor = workers.HERE) -> Published:
    """The `helper` draws the pictures and writes the DOCX while this process lays out and writes the PDF."""
    drawn = helper.submit(draft.images)
    needs_pages = "pdf" in formats or any(isinstance(block, tree.Contents) for block in draft.document.blocks)
    layout = lay_out(draft) if needs_pages and (lay_out := pdf.writer()) else None
    images = drawn.result()
    written = (
        helper.submit(_docx, draft, images, layout.page_numbers if layout else None) if "docx" in formats else None
    )
    files = {"pdf": layout.pdf(images)} if layout and "pdf" in formats else {}
    warnings = []
    if "pdf" in formats and not layout:
        warnings.append(tr("no PDF was written, since the Pango library is missing: {hint}", hint=pdf.pango_hint()))
    if layout and fonts.serif().fallback:
        warnings.append(
            tr("Times New Roman is missing, so page numbers may differ in Word: install it or fonts-liberation")
        )
    return Published(({"docx": written.result()} if written else {}) | files, images, warnings)
