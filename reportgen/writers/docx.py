"""The DOCX: python-docx keeps the package, and the body is written as XML."""

import io
from collections.abc import Mapping
from functools import cache, partial
from itertools import count
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from reportgen import resources
from reportgen.document import tree
from reportgen.document.style import PAGE_HEIGHT, PAGE_WIDTH, Style, twips
from reportgen.figures.image import Image
from reportgen.writers import archive, docx_sheets, docx_styles, docx_tables, labels
from reportgen.writers.docx_runs import FIELD_END, Runs, field, field_start, paragraph, text
from reportgen.writers.draft import LEGEND_INDENT, LISTING_TAIL, Draft, space_before

_NAMESPACES = nsdecls("w", "m", "r", "wp", "a", "pic")
_UNUSED_PARTS = ("stylesWithEffects", "customXml", "thumbnail", "webSettings")


def write(draft: Draft, images: Mapping[str, Image], pages: Mapping[str, int] | None = None) -> bytes:
    """`pages` gives each heading's page."""
    document, style = draft.document, draft.style
    package: Any = docx.Document()
    for relationships in (package.part.rels, package.part.package.rels):
        for key in [key for key, link in relationships.items() if link.reltype.endswith(_UNUSED_PARTS)]:
            del relationships[key]
    runs = Runs(document, cache(partial(_embed, package.part)))
    body = _Body(draft, images, pages or {}, runs)
    _replace(package.element.body, body.write())  # block by block: lxml moves one large tree in quadratic time
    _replace(package.styles.element, docx_styles.styles(style))
    _replace(
        package.part.part_related_by(RELATIONSHIP_TYPE.NUMBERING).element, docx_styles.numbering(style, body.lists)
    )
    _replace(package.settings.element, docx_styles.settings())
    if document.numbered_pages:
        _number_pages(package, document, style)
    for section, part in zip(package.sections, (b for b in document.blocks if isinstance(b, tree.Part)), strict=False):
        _put(section, "header", text(part.label + " ") + field("PAGE", "1"))
    properties = package.core_properties
    properties.title, properties.author = document.title[:255], document.author[:255]
    properties.comments, properties.language = "", "ru-RU"
    file = io.BytesIO()
    package.save(file)
    return archive.timeless(file.getvalue())


def _embed(part: Any, picture: bytes | str) -> str:
    if isinstance(picture, bytes):
        return str(part.get_or_add_image(io.BytesIO(picture))[0])
    name = PackURI(f"/word/media/drawing{len(part.rels)}.svg")
    return str(part.relate_to(Part(name, "image/svg+xml", picture.encode(), part.package), RELATIONSHIP_TYPE.IMAGE))


def _number_pages(package: Any, document: tree.Document, style: Style) -> None:
    """The framed sheets are the last section. Their number stands in the frame's corner, whatever the style."""

    number, framed = field("PAGE", "1"), isinstance(document.blocks[-1], tree.Sheet)
    _put(package.sections[-1 - framed], "header" if style.page_number == "top" else "footer", number)
    for name in ("header", "footer") if framed else ():
        _put(package.sections[-1], name, "")


def _put(section: Any, name: str, content: str) -> None:
    margin = getattr(section, name)
    margin.is_linked_to_previous = False
    _replace(margin._element, paragraph(name.title() if content else "Spacer", content))


def _replace(element: Any, xml: str) -> None:
    element[:] = parse_xml(f"<w:root {_NAMESPACES}>{xml}</w:root>")


class _Body:
    def __init__(self, draft: Draft, images: Mapping[str, Image], pages: Mapping[str, int], runs: Runs) -> None:
        self._blocks = draft.document.blocks
        self._style = draft.style
        self._draft = draft
        self._images = images
        self._pages = pages
        self._runs = runs
        self._words = resources.words()
        self._part: tree.Part | None = None
        self.lists = 0

    def write(self) -> str:
        blocks = self._blocks
        parts = [self._block(*around) for around in zip(blocks, [None, *blocks], [*blocks[1:], None], strict=False)]
        if isinstance(blocks[-1], tree.Table | tree.Equation | tree.Sheet):
            parts.append(paragraph("Spacer", ""))
        return (
            "".join(parts)
            + self._padding()
            + (docx_sheets.section() if isinstance(blocks[-1], tree.Sheet) else self._section())
        )

    def _padding(self) -> str:
        return paragraph("Spacer", "", new_page=True) * bool(self._part and self._part.padded)

    def _section(self) -> str:
        style = self._style
        margins = " ".join(f'w:{side}="{twips(getattr(style, side))}"' for side in ("top", "right", "bottom", "left"))
        edge = twips(style.top / 2 - 2.5)
        side = '<w:type w:val="oddPage"/>' * bool(self._part and self._part.front_side)
        restart = '<w:pgNumType w:start="1"/>' * bool(self._part)
        return (
            f'<w:sectPr>{side}<w:pgSz w:w="{twips(PAGE_WIDTH)}" w:h="{twips(PAGE_HEIGHT)}"/>'
            f'<w:pgMar {margins} w:header="{edge}" w:footer="{edge}" w:gutter="0"/>{restart}</w:sectPr>'
        )

    def _block(self, block: tree.Block, previous: tree.Block | None, following: tree.Block | None) -> str:
        """The styles of headings and captions hold the gap under them; where another gap is wanted, it is taken off."""
        runs, style = self._runs, self._style
        before = space_before(block, previous, style)
        gives_gap = isinstance(previous, tree.Heading) or (
            isinstance(previous, tree.Figure) and labels.captions(previous)
        )
        if gives_gap and before == style.gap and not isinstance(block, tree.Heading | tree.Table | tree.Figure):
            before = 0
        after = None if not following or space_before(following, block, style) == style.gap else 0.0
        match block:
            case tree.Heading():
                return self._heading(block, before, after)
            case tree.Paragraph(foot=True):
                frame = f'w:w="{twips(style.width)}" w:wrap="around" w:vAnchor="margin" w:hAnchor="margin" w:yAlign="bottom"'
                return paragraph("Normal", runs.inlines(block.content), frame=frame, align="center") + paragraph(
                    "Spacer", ""
                )
            case tree.Paragraph():
                indent = "" if block.indent else 'w:firstLine="0"'
                name, align = "SmallText" if block.small else "BodyText", block.align * (block.align != "justify")
                if name == "BodyText" and before == style.gap:
                    name, before = "TextAfterTable", 0
                return paragraph(
                    name,
                    runs.inlines(block.content),
                    keep=block.keep,
                    whole=block.whole,
                    before=before or None,
                    indent=indent,
                    align=align,
                )
            case tree.ListBlock():
                items = [runs.inlines(item) for item in block.items]
                return self._list("ListNumber" if block.ordered else "ListBullet", items, before, block.whole)
            case tree.Equation():
                return docx_tables.equation(block, self._draft.lines(block), previous, runs, style)
            case tree.Legend():
                hanging = f'w:left="{twips(LEGEND_INDENT)}" w:hanging="{twips(LEGEND_INDENT)}"'
                return "".join(
                    paragraph("Legend", runs.inlines(line), indent=hanging * (not k))
                    for k, line in enumerate(block.lines)
                )
            case tree.Table():
                return docx_tables.table(block, before, runs, style)
            case tree.Figure():
                return self._figure(block, before, after)
            case tree.Code():
                lines = [
                    runs.inlines([tree.Text(line)]).replace("<w:r>", "<w:r><w:rPr><w:noProof/></w:rPr>")
                    for line in block.lines
                ]
                return "".join(
                    paragraph("Listing", line, keep=1 < len(lines) - k <= LISTING_TAIL, before=None if k else before)
                    for k, line in enumerate(lines)
                )
            case tree.Sheet(form=form) if form:
                follows = isinstance(previous, tree.Sheet)
                sheet = docx_sheets.sheet(form, self._images[form.backdrop], runs, new_page=follows)
                return paragraph("Spacer", "", section=self._section()) * (not follows) + sheet
            case tree.Part():
                end = self._padding() + paragraph("Spacer", "", section=self._section()) if previous else ""
                self._part = block
                return end
            case tree.Contents():
                return self._contents(block.headings, before)
            case tree.Bibliography():
                return self._sources(block.entries, before)
        return paragraph("Spacer", "", section=self._section())

    def _sources(self, entries: list[str], before: float) -> str:
        """Their numbers are a sequence and no list, since a reference to a list's item would repeat its brackets."""
        left, _, right = self._style.source_label.partition("1")
        numbers = (
            self._runs.bookmark(f"source/{k}", field(rf"SEQ {self._words['source']} \* ARABIC", str(k)))
            for k in count(1)
        )
        return "".join(
            paragraph(
                "Bibliography", text(left) + number + text(f"{right}\xa0{entry}"), before=None if k else before or None
            )
            for k, (entry, number) in enumerate(zip(entries, numbers, strict=False))
        )

    def _list(self, name: str, items: list[str], before: float, whole: bool = False) -> str:
        self.lists += name != "ListBullet"
        numbering = None if name == "ListBullet" else docx_styles.DASH_LIST + self.lists
        return "".join(
            paragraph(
                name, item, keep=whole and k < len(items) - 1, numbering=numbering, before=None if k else before or None
            )
            for k, item in enumerate(items)
        )

    def _heading(self, heading: tree.Heading, before: float, after: float | None) -> str:
        runs, title = self._runs, self._runs.inlines(labels.title(heading, self._style))
        name = f"Heading{heading.level}"
        if heading.level == 1 and heading.kind != "numbered":
            name = f"{heading.kind.title()}Heading"
        automatic = heading.number[:1].isdigit()
        if heading.kind == "appendix":
            word = text(self._style.appendix + " ")
            if self._style.contents_case == "sentence" and self._style.appendix.isupper():
                word = text(self._style.appendix.capitalize() + " ").replace("<w:r>", "<w:r><w:rPr><w:caps/></w:rPr>")
            letter = word + runs.bookmark(heading.id, text(heading.number))
            title = runs.inlines([tree.Break()]).join([letter, text(f"({heading.status})"), title])
        elif automatic:
            title = runs.bookmark(heading.id, title)
        elif heading.number:
            title = runs.bookmark(heading.id, text(heading.number)) + text(" ") + title
        lower = heading.level > 1
        return paragraph(
            name,
            runs.bookmark(f"toc/{heading.id}", title) + runs.restarts() * (automatic and not lower),
            numbering=0 if lower and not automatic else None,
            new_page=False if heading.runs_on else None,
            before=None if before == self._style.gap * lower else before,
            after=after,
            indent=f'w:firstLine="{twips(self._style.indent)}"' * (lower and not automatic),
        )

    def _contents(self, headings: list[tree.Heading], before: float) -> str:
        entries = []
        for k, heading in enumerate(headings):
            name = self._runs.name(f"toc/{heading.id}")
            page = field(rf"PAGEREF {name} \h", str(self._pages.get(heading.id, "")))
            title = self._runs.inlines(labels.entry(heading, self._style))
            entry = f'<w:hyperlink w:anchor="{name}">{title}<w:r><w:tab/></w:r>{page}</w:hyperlink>'
            start = field_start(r'TOC \o "1-3" \h \z \u') * (not k)
            entries.append(
                paragraph(
                    f"TOC{heading.level}",
                    start + entry + FIELD_END * (heading is headings[-1]),
                    before=None if k else before or None,
                )
            )
        return "".join(entries)

    def _figure(self, figure: tree.Figure, before: float, after: float | None) -> str:
        runs, word = self._runs, self._words["figure"]
        picture = runs.picture(
            self._images[figure.picture], *self._draft.figure_size(figure), tree.plain_text(figure.caption)
        )
        parts = [paragraph("Picture", picture, before=None if before == self._style.gap else before)]
        if not (figure.number or figure.legend):
            parts[0] = parts[0].replace('"Picture"/>', '"Picture"/><w:keepNext w:val="0"/>', 1)
        if figure.legend:
            parts.append(
                paragraph(
                    "Caption",
                    runs.inlines(figure.legend),
                    keep=bool(figure.number),
                    after=0 if figure.number else after,
                )
            )
        if figure.number:
            parts.append(
                paragraph(
                    "Caption",
                    text(word + " ") + runs.number(figure, word) + text(" – ") + runs.inlines(figure.caption),
                    after=after,
                )
            )
        return "".join(parts)
