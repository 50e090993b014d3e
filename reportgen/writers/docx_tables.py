"""WordprocessingML for tables, and for formulas, which stand in tables without lines."""

import io
from functools import cache

from PIL import Image as Pillow

from reportgen import resources
from reportgen.document import tree
from reportgen.document.style import MM_PER_POINT, Style, twips
from reportgen.figures.image import Image
from reportgen.writers import draft, omml
from reportgen.writers.docx_runs import Runs, field, paragraph, text
from reportgen.writers.equations import LINE_GAP, Line

_RULE = 0.5 * MM_PER_POINT  # a row's line adds to its height
_NO_LINES = (
    "<w:tcBorders>" + "".join(f'<w:{side} w:val="nil"/>' for side in ("top", "left", "right")) + "</w:tcBorders>"
)


@cache
def _white() -> Image:
    file = io.BytesIO()
    Pillow.new("L", (8, 8), 255).save(file, "PNG")
    return Image(1, 1, file.getvalue())


def _margins(padding: float) -> str:
    return "".join(f'<w:{side} w:w="{twips(padding)}" w:type="dxa"/>' for side in ("left", "right"))


def frame(widths: list[float], rows: list[str], padding: float, *, ruled: bool, indent: float = 0) -> str:
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{"TableGrid" if ruled else "TableNormal"}"/>'
        f'<w:tblW w:w="{sum(map(twips, widths))}" w:type="dxa"/><w:tblInd w:w="{twips(indent)}" w:type="dxa"/>'
        '<w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{_margins(padding)}</w:tblCellMar></w:tblPr><w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _row(cells: list[str], height: float, *, header: bool = False) -> str:
    least = f'<w:trHeight w:val="{twips(height)}" w:hRule="atLeast"/>' * bool(height)
    return f"<w:tr><w:trPr><w:cantSplit/>{least}{'<w:tblHeader/>' * header}</w:trPr>{''.join(cells)}</w:tr>"


def cell(width: float, content: str, properties: str = "", align: str = "center") -> str:
    return f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>{properties}<w:vAlign w:val="{align}"/></w:tcPr>{content}</w:tc>'


def equation(block: tree.Equation, lines: list[Line], previous: tree.Block | None, runs: Runs, style: Style) -> str:
    middle = draft.formula_width(block.numbered, style)
    side = (style.width - middle) / 2
    lift = style.gap if isinstance(previous, tree.Equation) else None
    formulas = "".join(
        paragraph(
            "Formula",
            f"<m:oMathPara>{omml.equation(line.latex)}</m:oMathPara>",
            keep=block.keep,
            before=LINE_GAP if k else None,
            after=lift if line is lines[-1] else None,
        )
        for k, line in enumerate(lines)
    )
    number = text("(") + runs.number(block, resources.words()["formula"]) + text(")") if block.numbered else ""
    cells = [
        cell(side, paragraph("Spacer", "", keep=block.keep)),
        cell(middle, formulas),
        cell(side, paragraph("Normal", number, keep=block.keep, after=lift, align="right")),
    ]
    # LibreOffice keeps a table with the next paragraph only if it has two rows, so a row of one point is added.
    rows = [_row(cells, (draft.formula_height(lines, style, previous) - block.keep) * MM_PER_POINT)]
    if block.keep:
        rows.append(_row([cell(style.width, paragraph("Spacer", "", keep=True), '<w:gridSpan w:val="3"/>')], 0))
    return frame([side, middle, side], rows, 0, ruled=False)


def table(block: tree.Table, before: float, runs: Runs, style: Style) -> str:
    return "".join(_part(block, k, style.gap if k else before, runs, style) for k in range(len(block.parts)))


def _part(block: tree.Table, index: int, before: float, runs: Runs, style: Style) -> str:
    """A long table repeats a row that says «Продолжение табл.»; a white picture hides its first copy."""
    grid, words = block.parts[index], resources.words()
    labelled = bool(block.number) and not grid.whole
    continued = text(style.continued + " ") + field(rf"REF {runs.name(block.id)} \h \* CHARFORMAT", block.number)
    rows = [_grid_row(block, grid, r, runs, style) for r in range(len(grid.rows))]
    if labelled:
        label = paragraph("TableLabel", continued, keep=True)
        look = f'<w:gridSpan w:val="{len(grid.widths)}"/>{_NO_LINES}<w:tcMar>{_margins(0)}</w:tcMar>'
        rows.insert(0, _row([cell(style.width, label, look)], 0, header=True))
    if block.number and not index:
        title = (
            text(words["table"] + " ") + runs.number(block, words["table"]) + text(" – ") + runs.inlines(block.caption)
        )
        above = paragraph(
            "TableCaption", title, before=None if before == style.gap else before, after=0 if labelled else None
        )
        if labelled:
            size = (style.width, (style.caption.leading + 2) * MM_PER_POINT)
            above += paragraph(
                "Spacer", runs.floating(_white(), ("column", "paragraph"), size, words["cover"]), keep=True
            )
    elif block.number and not labelled:
        above = paragraph("TableCaption", continued, align=style.continued_side)
    else:
        above = paragraph("Spacer", "", keep=True, before=max(before - 1, 0))
    return above + frame(grid.widths, rows, 0 if block.plain else style.cell_padding, ruled=not block.plain)


def _grid_row(block: tree.Table, grid: tree.Grid, r: int, runs: Runs, style: Style) -> str:
    cells = []
    keep = grid.keeps_with_next(r) if r < len(grid.rows) - 1 else block.keep
    for c, item in enumerate(grid.rows[r]):
        if item.merge == "left":
            continue
        span = grid.column_span(r, c)
        properties = f'<w:gridSpan w:val="{span}"/>' * (span > 1)
        properties += "<w:vMerge/>" if item.merge else '<w:vMerge w:val="restart"/>' * (grid.row_span(r, c) > 1)
        align = grid.align(r, c)
        usual = "left" if block.plain else "center"
        content = paragraph(
            "FormText" if block.plain else "TableText",
            runs.inlines(item.content),
            keep=keep,
            align=align * (align != usual),
        )
        cells.append(cell(sum(grid.widths[c : c + span]), content, properties, "top" if block.plain else "center"))
    return _row(cells, 0 if block.plain else style.row_height - _RULE, header=r < grid.head)
