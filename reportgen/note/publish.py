"""Turns a draft into the bytes of its DOCX and PDF."""

from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import pairwise

from reportgen import workers
from reportgen.document import fonts, tree
from reportgen.figures.image import Image
from reportgen.messages import tr
from reportgen.options import PDF_ENGINES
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


def _pad(parts: list[tree.Part], layout: pdf.Pages) -> bool:
    """Gives an empty page to each part with an odd number of pages, and says whether there was any."""
    numbers = layout.page_numbers
    for part, (first, following) in zip(
        parts, pairwise([*(numbers[p.id] for p in parts), layout.page_count + 1]), strict=True
    ):
        part.padded = (following - first) % 2 == 1
    return any(part.padded for part in parts)


def publish(
    draft: Draft, formats: tuple[str, ...], helper: Executor = workers.HERE, engine: str = PDF_ENGINES[0]
) -> Published:
    """The `helper` draws the pictures and writes the DOCX while this process lays out and writes the PDF."""
    drawn = helper.submit(draft.images)
    parts = [block for block in draft.document.blocks if isinstance(block, tree.Part) and block.front_side]
    needs_pages = "pdf" in formats or parts or any(isinstance(block, tree.Contents) for block in draft.document.blocks)
    layout, warnings = None, []
    if needs_pages:
        lay_out, used = pdf.writer(engine)
        layout = lay_out(draft, drawn.result)
        layout = lay_out(draft, drawn.result) if _pad(parts, layout) else layout
        warnings += [tr("the Pango library is missing, so Typst lays the pages out")] * (used != engine)
    images = drawn.result()
    written = (
        helper.submit(_docx, draft, images, layout.page_numbers if layout else None) if "docx" in formats else None
    )
    files = {"pdf": layout.pdf()} if layout and "pdf" in formats else {}
    if layout and fonts.serif().fallback:
        warnings.append(
            tr("Times New Roman is missing, so page numbers may differ in Word: install it or fonts-liberation")
        )
    return Published(({"docx": written.result()} if written else {}) | files, images, warnings)
