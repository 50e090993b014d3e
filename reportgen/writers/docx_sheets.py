"""WordprocessingML for a framed sheet: a picture behind the text, and tables for the title block and the parts list."""

from itertools import pairwise

from reportgen.document import tree
from reportgen.document.style import MM_PER_POINT, PAGE_HEIGHT, PAGE_WIDTH, twips
from reportgen.figures import sheets
from reportgen.figures.image import Image
from reportgen.writers import docx_tables
from reportgen.writers.docx_runs import Runs, field, paragraph, text
from reportgen.writers.docx_styles import NUMBER_LINE

_SIDES = {"t": "top", "l": "left", "b": "bottom", "r": "right"}
_THIN, _THICK = 4, 14  # eighths of a point
_SPACER, _LINE = MM_PER_POINT, _THICK / 16 * MM_PER_POINT  # an empty paragraph, and half a thick line


def section() -> str:
    """The margins are the frame, less the paragraph that holds the picture."""
    margins = f'w:top="{twips(sheets.TOP - _SPACER - _LINE)}" w:right="{twips(PAGE_WIDTH - sheets.RIGHT)}" w:bottom="{twips(2)}"'
    return (
        f'<w:sectPr><w:pgSz w:w="{twips(PAGE_WIDTH)}" w:h="{twips(PAGE_HEIGHT)}"/>'
        f'<w:pgMar {margins} w:left="{twips(sheets.LEFT)}" w:header="0" w:footer="0" w:gutter="0"/></w:sectPr>'
    )


def sheet(form: tree.Form, backdrop: Image, runs: Runs, *, new_page: bool) -> str:
    """All stands in the flow of the page: LibreOffice breaks a floating table of this height. So does the page number."""
    picture = runs.floating(backdrop, ("page", "page"), (PAGE_WIDTH, PAGE_HEIGHT), form.kind, behind=True)
    inset = f'w:right="{twips(sheets.NUMBER_INSET - (PAGE_WIDTH - sheets.RIGHT))}"'
    number = paragraph("SheetNumber", field("PAGE", "1"), indent=inset)
    top, used = (_table(form.rows, number), _height(form.rows) + _LINE) if form.rows else (number, NUMBER_LINE)
    gap = sheets.BOTTOM - sheets.TOP - used - _height(form.stamp) - _SPACER
    below = paragraph("Spacer", "", before=max(gap, 0) / MM_PER_POINT) + _table(form.stamp)
    return paragraph("Spacer", picture, new_page=new_page) + top + below


def _height(boxes: list[tree.Box]) -> float:
    return max(box.y + box.height for box in boxes)


def _table(boxes: list[tree.Box], corner: str = "") -> str:
    """The boxes' edges make the grid. The `corner` goes into the top right cell."""
    xs = sorted({edge for box in boxes for edge in (box.x, box.x + box.width)})
    ys = sorted({edge for box in boxes for edge in (box.y, box.y + box.height)})
    rows = []
    for top, bottom in pairwise(ys):
        crossed = sorted((box for box in boxes if box.y <= top < box.y + box.height), key=lambda box: box.x)
        cells = "".join(
            _cell(
                box,
                xs.index(box.x + box.width) - xs.index(box.x),
                top,
                bottom,
                corner * (box is crossed[-1] and not top),
            )
            for box in crossed
        )
        rows.append(
            f'<w:tr><w:trPr><w:cantSplit/><w:trHeight w:val="{twips(bottom) - twips(top)}" w:hRule="exact"/></w:trPr>{cells}</w:tr>'
        )
    return docx_tables.frame([right - left for left, right in pairwise(xs)], rows, 0, ruled=False, indent=-_LINE)


def _cell(box: tree.Box, span: int, top: float, bottom: float, corner: str) -> str:
    merge = "<w:vMerge/>" if top > box.y else '<w:vMerge w:val="restart"/>' * (bottom < box.y + box.height)
    lines = "".join(
        f'<w:{name} w:val="single" w:sz="{_THIN if side in box.thin else _THICK}" w:space="0" w:color="000000"/>'
        for side, name in _SIDES.items()
    )
    indent = f'w:{box.align}="{twips(box.inset)}"' * (box.align != "center")
    content = "".join(
        paragraph("SheetText", text(words, size), indent=indent, align=box.align)
        for words, size in [line for line in box.lines if line[0] and top == box.y] or [("", 0)]
    )
    properties = f'<w:gridSpan w:val="{span}"/>' * (span > 1) + f"{merge}<w:tcBorders>{lines}</w:tcBorders>"
    return docx_tables.cell(box.width, corner + content, properties, "top" if corner else "center")
