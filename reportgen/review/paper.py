"""A DOCX as its reader sees it, with tracked changes accepted: paragraphs, tables and sections. Lengths are in points."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from reportgen.review.formatting import Formatting, Properties, amount, is_on, own
from reportgen.review.package import Element, Package, W

_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_LINK = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_UNSEEN = {f"{W}{tag}" for tag in ("del", "moveFrom", "pPr", "rPr", "sdtPr")}
_SIGNS = {
    f"{W}tab": "\t",
    f"{W}ptab": "\t",
    f"{W}cr": "\n",
    f"{W}noBreakHyphen": "-",
    f"{W}softHyphen": "\xad",
    f"{W}sym": "□",
}
_GRAPHICS = {f"{W}drawing", f"{W}pict", f"{W}object"}
_MONO = re.compile(r"(?i)courier|consol|mono|cascadia|menlo|code")
_ALIGNS = {"start": "left", "end": "right", "distribute": "both"}
SINGLE = 1.15
"""The line of Times New Roman, in sizes."""
FORMULA, OBJECT = "\ue000", "\ue001"
"""What stands in a paragraph's text for a native equation, and for one of MathType, which cannot be read."""


@dataclass(eq=False)
class Paragraph:
    """`text` starts with its number in a list. `look` is that of most of its letters. `position` counts the file's `w:p`."""

    position: int
    properties: Properties
    section: int
    text: str = ""
    look: Properties = field(default_factory=dict)
    table: Table | None = None
    is_boxed: bool = False
    picture_height: float = 0
    fields: str = ""
    opens_page: bool = False
    ends_page: bool = False
    was_page_top: bool = False

    @property
    def words(self) -> str:
        return " ".join(self.text.replace("\xad", "").split())

    @property
    def is_empty(self) -> bool:
        return not self.text.strip() and not self.picture_height

    @property
    def size(self) -> float:
        return amount(self.look, "sz", 20) / 2

    @property
    def is_mono(self) -> bool:
        return bool(_MONO.search(self.look.get("rFonts.ascii", "")))

    @property
    def align(self) -> str:
        return _ALIGNS.get(name := self.properties.get("jc", "left"), name)

    def points(self, name: str) -> float:
        return amount(self.properties, name) / 20

    @property
    def indent(self) -> float:
        """Of its first line."""
        return (self.points("ind.left") or self.points("ind.start")) + self.points("ind.first")

    @property
    def is_pushed(self) -> bool:
        """Whether tabs or spaces move its text, to a place that we cannot tell."""
        return bool(re.match(r"\s*\t|\s{3}", self.text))

    @property
    def leading(self) -> float:
        line, rule = amount(self.properties, "spacing.line", 240), self.properties.get("spacing.lineRule", "auto")
        single = SINGLE * self.size
        return single * line / 240 if rule == "auto" else line / 20 if rule == "exact" else max(single, line / 20)


@dataclass(eq=False)
class Cell:
    properties: Properties
    has_diagonal: bool
    paragraphs: list[Paragraph] = field(default_factory=list)

    @property
    def words(self) -> str:
        return " ".join(filter(None, (paragraph.words for paragraph in self.paragraphs)))


@dataclass(eq=False)
class Row:
    properties: Properties
    cells: list[Cell] = field(default_factory=list)


@dataclass(eq=False)
class Table:
    """`padding` is above and below a cell's text, together."""

    padding: float
    rows: list[Row] = field(default_factory=list)

    @property
    def paragraphs(self) -> list[Paragraph]:
        return [paragraph for row in self.rows for cell in row.cells for paragraph in cell.paragraphs]


@dataclass(frozen=True)
class Section:
    """`numbers` are the paragraphs that show the page's number, by "header.default", "footer.first" and so on."""

    properties: Properties
    numbers: dict[str, Paragraph | None]


@dataclass(frozen=True)
class Paper:
    paragraphs: list[Paragraph]
    sections: list[Section]
    has_changes: bool


def read(package: Package) -> Paper:
    reader = _Reader(package.body, formatting := Formatting(package))
    sections: list[Section] = []
    for holder in [*reader.breaks, package.body.find(f"{W}sectPr")]:
        numbers = dict(sections[-1].numbers) if sections else {}
        for link in () if holder is None else holder.iterchildren(f"{W}headerReference", f"{W}footerReference"):
            part = package.part(package.links.get(link.get(_LINK), ("", ""))[1])
            shown = _Reader(part, formatting).paragraphs if part is not None else []
            key = f"{link.tag[len(W) :].removesuffix('Reference')}.{link.get(f'{W}type')}"
            numbers[key] = next((p for p in shown if re.search(r"(?i)\bPAGE\b", p.fields)), None)
        sections.append(Section(own(holder), numbers))
    is_broken = False
    for before, paragraph in zip([None, *reader.paragraphs], reader.paragraphs, strict=False):
        is_new = before and before.section != paragraph.section
        is_broken |= bool(is_new and sections[paragraph.section].properties.get("type") != "continuous")
        paragraph.opens_page |= is_broken
        is_broken = paragraph.ends_page or (paragraph.opens_page and paragraph.is_empty)
    return Paper(reader.paragraphs, sections, next(package.body.iter(f"{W}ins", f"{W}del"), None) is not None)


def _children(parent: Element, *tags: str) -> Iterator[Element]:
    """Through content controls and other wrappers."""
    for child in parent.iterchildren("*"):
        if child.tag in tags:
            yield child
        elif child.tag not in _UNSEEN:
            yield from _children(child, *tags)


def _height(graphic: Element) -> float:
    if (extent := next(graphic.iter("{*}extent"), None)) is not None:
        return amount(dict(extent.items()), "cy") / 12700
    styles = " ".join(shape.get("style", "") for shape in graphic.iterchildren("*"))
    return amount({"": "".join(re.findall(r"(?:^|[; ])height:([\d.]+[a-z]{2})", styles)[:1])}, "") / 20


class _Reader:
    def __init__(self, root: Element, formatting: Formatting) -> None:
        self._formatting = formatting
        self._positions = {element: k for k, element in enumerate(root.iter(f"{W}p"))}
        self.paragraphs: list[Paragraph] = []
        self.breaks: list[Element] = []
        self._blocks(root, None, "", False)

    def _blocks(self, parent: Element, table: Table | None, table_style: str, is_boxed: bool) -> None:
        for block in _children(parent, f"{W}p", f"{W}tbl"):
            if block.tag == f"{W}p":
                self._paragraph(block, table, table_style, is_boxed)
            else:
                self._table(block, table, is_boxed)

    def _table(self, element: Element, outer: Table | None, is_boxed: bool) -> None:
        """A table within a cell is just more of that cell's paragraphs."""
        margins = own(element.find(f"{W}tblPr/{W}tblCellMar"))
        table = Table((amount(margins, "top.w") + amount(margins, "bottom.w")) / 20)
        style = own(element.find(f"{W}tblPr")).get("tblStyle", "")
        for line in _children(element, f"{W}tr"):
            if "del" in (row := Row(own(line.find(f"{W}trPr")))).properties:
                continue
            table.rows.append(row)
            for box in _children(line, f"{W}tc"):
                borders, start = own(box.find(f"{W}tcPr/{W}tcBorders")), len(self.paragraphs)
                self._blocks(box, outer or table, style, is_boxed)
                is_split = is_on(borders, "tl2br") or is_on(borders, "tr2bl")
                row.cells.append(Cell(own(box.find(f"{W}tcPr")), is_split, self.paragraphs[start:]))

    def _paragraph(self, element: Element, table: Table | None, table_style: str, is_boxed: bool) -> None:
        holder = element.find(f"{W}pPr")
        properties, base = self._formatting.paragraph(own(holder), table_style)
        mark = self._formatting.run(base, None if holder is None else holder.find(f"{W}rPr"))
        paragraph = Paragraph(self._positions[element], properties, len(self.breaks), "", mark, table, is_boxed)
        paragraph.opens_page = is_on(properties, "pageBreakBefore")
        looks: Counter[tuple[tuple[str, str], ...]] = Counter()
        boxes: list[Element] = []
        paragraph.fields = " ".join(simple.get(f"{W}instr", "") for simple in element.iter(f"{W}fldSimple"))
        for run in _children(element, f"{W}r", f"{_M}oMath"):
            if run.tag != f"{W}r":
                paragraph.text += FORMULA + "".join(
                    re.findall(r"[,.;]?\s*(?:#.*)?$", "".join(run.itertext(f"{_M}t"))[-60:])[:1]
                )
            elif not is_on(look := self._formatting.run(base, run.find(f"{W}rPr")), "vanish"):
                start = len(paragraph.text)
                self._run(run, paragraph, boxes)
                if count := len(paragraph.text[start:].strip()):
                    looks[
                        tuple(
                            (key, look[key]) for key in ("sz", "b", "u", "caps", "color", "rFonts.ascii") if key in look
                        )
                    ] += count
        if looks:
            paragraph.look = dict(looks.most_common(1)[0][0])
        if not paragraph.is_empty or not (is_on(mark, "del") or is_on(mark, "vanish")):
            is_break = paragraph.is_empty and (paragraph.ends_page or element.find(f"{W}pPr/{W}sectPr") is not None)
            label = "" if is_break else self._formatting.label(properties)
            paragraph.text = f"{label} {paragraph.text}" if label and not paragraph.is_empty else paragraph.text
            self.paragraphs.append(paragraph)
        for box in boxes:
            self._blocks(box, None, "", True)
        if holder is not None and (section := holder.find(f"{W}sectPr")) is not None:
            self.breaks.append(section)

    def _run(self, run: Element, paragraph: Paragraph, boxes: list[Element]) -> None:
        for part in run.iterchildren("*"):
            if part.tag == f"{W}t":
                paragraph.text += re.sub("[\ue000-\uf8ff]", "□", part.text or "")
                paragraph.ends_page &= not (part.text or "").strip()
            elif part.tag == f"{W}br" and part.get(f"{W}type") == "page":
                paragraph.opens_page |= paragraph.is_empty
                paragraph.ends_page = True
            elif part.tag == f"{W}br" or part.tag in _SIGNS:
                paragraph.text += _SIGNS.get(part.tag, "\n")
            elif part.tag == f"{W}instrText":
                paragraph.fields += part.text or ""
            elif part.tag == f"{W}lastRenderedPageBreak":
                paragraph.was_page_top |= paragraph.is_empty
            elif part.tag in _GRAPHICS or part.tag.endswith("AlternateContent"):
                graphic = part if part.tag in _GRAPHICS or not len(part) else part[0]
                boxes += (inner := list(_children(graphic, f"{W}txbxContent")))
                if any(re.match("Equation|Mathcad", ole.get("ProgID", "")) for ole in graphic.iter("{*}OLEObject")):
                    paragraph.text += OBJECT
                elif len(inner) != 1 or next(graphic.iter("{*}blip"), None) is not None:
                    paragraph.picture_height = max(paragraph.picture_height, _height(graphic), 1)
