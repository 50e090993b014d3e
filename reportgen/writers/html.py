"""The document as XHTML and CSS for WeasyPrint, measured as the DOCX writer measures it."""

import re
from dataclasses import replace
from html import escape
from itertools import groupby, pairwise
from string import Template
from typing import cast

from reportgen import resources
from reportgen.document import fonts, tree
from reportgen.document.style import Style
from reportgen.figures import sheets
from reportgen.figures.canvas import Canvas
from reportgen.writers import draft as spacing
from reportgen.writers import equations, labels
from reportgen.writers.draft import Draft

SCHEME = "asset:"
_EMPTY_PAGE = '<p class="empty-page">\xa0</p>'


def css(style: Style, numbered: bool) -> str:
    faces = [
        f'@font-face {{ font-family: "{family.name}"; src: url("{SCHEME}font/{file.name}"); '
        f"font-style: {'italic' if k % 2 else 'normal'}; font-weight: {'bold' if k > 1 else 'normal'} }}"
        for family in (fonts.serif(), fonts.mono())
        if family.fallback
        for k, file in enumerate(family.files)
    ]
    values = {
        **{name: getattr(style, name) for name in ("left", "right", "top", "bottom", "indent", "width", "page_number")},
        **{
            name: f"{size.size}pt/{size.leading}pt"
            for name in ("body", "small", "code", "caption", "sources")
            for size in [getattr(style, name)]
        },
        "row_height": spacing.row_height(style),
        "sheet_number": sheets.NUMBER_INSET,
        "padding": style.cell_padding,
        "serif": fonts.serif().name,
        "mono": fonts.mono().name,
        "caption_gap": spacing.CAPTION_GAP,
        "figure_gap": style.figure_gap,
        "continued_side": style.continued_side,
        "table_edge": spacing.TABLE_EDGE,
        "squeeze": round((spacing.LEAST_SPACE - 1) * fonts.glyph(" ", False, False)[1], 4),
        "legend_indent": spacing.LEGEND_INDENT,
        "counter": "counter(page)" if numbered else "none",
    }
    return "\n".join([*faces, Template(resources.text("note.css")).substitute(values)])


class HtmlWriter:
    """`pictures` collects what the page links to, by URL: the name of a drawing, or a set formula."""

    def __init__(self, draft: Draft) -> None:
        self._document = draft.document
        self._style = draft.style
        self._draft = draft
        self._size = draft.style.body.size
        self.pictures: dict[str, str | Canvas] = {}

    def write(self) -> str:
        blocks = self._document.blocks
        parts = [self._block(block, previous) for block, previous in zip(blocks, [None, *blocks], strict=False)]
        starts = [k for k, block in enumerate(blocks) if isinstance(block, tree.Part)]
        for start, end in pairwise([*starts, len(blocks)]):
            parts[end - 1] += _EMPTY_PAGE * cast(tree.Part, blocks[start]).padded + "</div>"
        front = next((k for k, block in enumerate(blocks) if isinstance(block, tree.NumberedPages)), 0)
        body = (f'<div class="front">{"".join(parts[:front])}</div>' if front else "") + "\n".join(parts[front:])
        head = f'<title>{escape(self._document.title)}</title><meta name="author" content="{escape(self._document.author)}"/>'
        return f'<html lang="ru"><head>{head}</head><body>{body}</body></html>'

    def _block(self, block: tree.Block, previous: tree.Block | None) -> str:
        before = spacing.space_before(block, previous, self._style)
        top = f' style="margin-top:{before}pt"' if before else ""
        self._size = (self._style.small if isinstance(block, tree.Table | tree.Figure) else self._style.body).size
        match block:
            case tree.Heading():
                return self._heading(block, top)
            case tree.Paragraph():
                names = [
                    block.align,
                    "indent" * block.indent,
                    "small" * block.small,
                    "keep" * block.keep,
                    "whole" * block.whole,
                    "foot" * block.foot,
                ]
                return f'<p class="{" ".join(filter(None, names))}"{top}>{self._inlines(block.content)}</p>'
            case tree.ListBlock():
                items = (f'<p class="justify indent">{self._inlines(item)}</p>' for item in labels.items(block))
                return f'<div class="{"whole" * block.whole}"{top}>{"".join(items)}</div>'
            case tree.Equation():
                return self._equation(block, previous)
            case tree.Legend():
                return "".join(
                    f'<p class="legend{" first" * (not k)}">{self._inlines(line)}</p>'
                    for k, line in enumerate(block.lines)
                )
            case tree.Table():
                return "".join(self._table(block, k, self._style.gap if k else before) for k in range(len(block.parts)))
            case tree.Figure():
                return self._figure(block, top)
            case tree.Code():
                lines = [f"<pre>{escape(line or ' ')}</pre>" for line in block.lines]
                head, tail = "".join(lines[: -spacing.LISTING_TAIL]), "".join(lines[-spacing.LISTING_TAIL :])
                return f'<div class="listing"{top}>{head}<div class="whole">{tail}</div></div>'
            case tree.Sheet():
                return f'<div class="sheet"><img src="{self._picture(block.picture)}"/></div>'
            case tree.Part():
                return f'<div class="part" id="{block.id}" data-label="{escape(block.label)}">'
            case tree.Contents():
                return f"<div{top}>{''.join(map(self._entry, block.headings))}</div>"
            case tree.Bibliography():
                entries = (
                    f'<p class="justify indent source">{self._inlines(e)}</p>'
                    for e in labels.sources(block, self._style)
                )
                return f"<div{top}>{''.join(entries)}</div>"
        return ""

    def _inlines(self, content: list[tree.Inline]) -> str:
        """WeasyPrint may break a line far too early at a word of several runs, or at a space that ends a run of words.

        So the first is made unbreakable outright, and the second gets an element of its own.
        """
        pieces: list[str] = []
        for inline in content:
            if isinstance(inline, tree.Text):
                pieces += [
                    word if word == " " else self._inline(replace(inline, text=word))
                    for word in re.findall("[^ ]+| ", inline.text)
                ]
            else:
                pieces.append(self._inline(inline))
        words = ("".join(group) for _, group in groupby(pieces, key=lambda piece: piece in (" ", "<br/>")))
        simple = r"(?: |<br/>)+|[^<]*|<(\w+)>[^<]*</\1>"
        line = "".join(
            word if re.fullmatch(simple, word) and not labels.UNBROKEN.fullmatch(word) else f"<span>{word}</span>"
            for word in words
        )
        return re.sub(r"( [^ <>]+) <", r"\1<q> </q><", line)

    def _inline(self, inline: tree.Inline) -> str:
        match inline:
            case tree.Text():
                text = escape(inline.text)
                for tag in filter(None, ("code" * inline.code, "i" * inline.italic, "b" * inline.bold, inline.script)):
                    text = f"<{tag}>{text}</{tag}>"
                return text
            case tree.Math():
                line = equations.set_line(inline.latex, self._size, compact=True)
                size = f"width:{line.width}pt;height:{line.height}pt;vertical-align:{-line.depth:.2f}pt"
                return f'<img class="math" src="{self._picture(line.canvas)}" style="{size}"/>'
            case tree.Reference() | tree.Citation():
                return escape(tree.plain_text([inline]))
        return "<br/>"

    def _picture(self, source: str | Canvas) -> str:
        self.pictures[url := f"{SCHEME}picture{len(self.pictures)}"] = source
        return url

    def _heading(self, heading: tree.Heading, top: str) -> str:
        names = ("center" if labels.is_centred(heading, self._style) else "indent") + " runs-on" * heading.runs_on
        text = self._inlines(labels.heading(heading, self._style))
        return f'<h{heading.level} id="{escape(heading.id)}" class="{names}"{top}>{text}</h{heading.level}>'

    def _entry(self, heading: tree.Heading) -> str:
        text = self._inlines(labels.entry(heading, self._style))
        return f'<p class="entry level{heading.level}"><a href="#{escape(heading.id)}">{text}</a></p>'

    def _equation(self, equation: tree.Equation, previous: tree.Block | None) -> str:
        placed = self._draft.placed(equation, previous)
        pictures = "".join(
            f'<img src="{self._picture(canvas)}" style="left:{x:.2f}pt;top:{y:.2f}pt;width:{width:.2f}pt;height:{height:.2f}pt"/>'
            for canvas, x, y, width, height in placed.lines
        )
        number = f'<p style="padding-top:{placed.number_top:.2f}pt">({equation.number})</p>' * equation.numbered
        return f'<div class="equation{" keep" * equation.keep}" style="height:{placed.height:.2f}pt">{pictures}{number}</div>'

    def _figure(self, figure: tree.Figure, top: str) -> str:
        width, height = self._draft.figure_size(figure)
        picture = f'<img src="{self._picture(figure.picture)}" style="width:{width:.2f}mm;height:{height:.2f}mm"/>'
        captions = "".join(f"<p>{self._inlines(line)}</p>" for line in labels.captions(figure))
        return f'<div class="figure"{top}>{picture}{captions}</div>'

    def _table(self, table: tree.Table, index: int, before: float) -> str:
        grid, caption, label = table.parts[index], "", ""
        if table.number and not grid.whole:
            kind, text = "continued" if index else "continued blank-first", escape(labels.continued(table, self._style))
            label = f'<tr><td class="{kind}" colspan="{len(grid.widths)}">{text}</td></tr>'
        if title := labels.table_title(table, index, self._style):
            look = self._style.continued_side if index else "tight" * bool(label)
            caption = f'<p class="caption {look}">{self._inlines(title)}</p>'
        rows = [self._row(grid, r, not table.plain) for r in range(len(grid.rows))]
        columns = "".join(f'<col style="width:{width}mm"/>' for width in grid.widths)
        head = f"<thead>{label}{''.join(rows[: grid.head])}</thead>" if grid.head else ""
        return (
            f'<div class="{"whole" * grid.whole}{" keep" * table.keep}" style="margin-top:{before}pt">{caption}'
            f'<table class="{"plain" if table.plain else "ruled"}"><colgroup>{columns}</colgroup>'
            f"{head}<tbody>{''.join(rows[grid.head :])}</tbody></table></div>"
        )

    def _row(self, grid: tree.Grid, r: int, ruled: bool) -> str:
        cells = []
        for c, cell in enumerate(grid.rows[r]):
            if not cell.merge:
                spans = {"colspan": grid.column_span(r, c), "rowspan": grid.row_span(r, c)}
                extra = "".join(f' {name}="{span}"' for name, span in spans.items() if span > 1)
                edges = " lined" * ruled + " top" * (not r)
                cells.append(f'<td class="{grid.align(r, c)}{edges}"{extra}>{self._inlines(cell.content)}</td>')
        keep = not grid.whole and r >= grid.head and grid.keeps_with_next(r)
        return f'<tr class="{"keep" * keep}">{"".join(cells)}</tr>'
