"""The sheet, the type and the page numbers: 1.2–1.4 and 2.1."""

import re
from collections.abc import Iterator

from reportgen.document.style import MM_PER_POINT, PAGE_HEIGHT, PAGE_WIDTH, Style
from reportgen.messages import figures, tr
from reportgen.review.formatting import amount, is_on
from reportgen.review.outline import Outline
from reportgen.review.paper import SINGLE, Paragraph, Section
from reportgen.review.rules.fault import Fault

_SLACK = 2.6  # mm: the guide's margins are «примерно» these


def faults(outline: Outline, style: Style) -> Iterator[Fault]:
    text = [p for p in outline.prose if outline.zones[p] == "body"]
    firsts = {paragraph.section: paragraph for paragraph in reversed(text)}
    for index, first in sorted(firsts.items()):
        yield from _sheet(outline.paper.sections[index], first, style)
        yield from _numbers(outline.paper.sections[index], first, style)
    yield from _title_page(outline)
    yield from _type(outline, [paragraph for paragraph in text if len(paragraph.words) > 80], style)


def _sheet(section: Section, first: Paragraph, style: Style) -> Iterator[Fault]:
    def mm(name: str) -> float:
        return abs(amount(section.properties, name)) / 20 * MM_PER_POINT

    width, height = mm("pgSz.w"), mm("pgSz.h")
    if width and (abs(min(width, height) - PAGE_WIDTH) > 2 or abs(max(width, height) - PAGE_HEIGHT) > 2):
        detail = tr("{width:.0f} by {height:.0f} mm", width=width, height=height)
        yield Fault("1.2", first, tr("the sheet is not A4: choose A4 in the page setup"), detail)
    sides = {"left": tr("left"), "right": tr("right"), "top": tr("top"), "bottom": tr("bottom")}
    for side, name in sides.items() if "pgMar" in section.properties and width <= height else ():
        found, wanted = mm(f"pgMar.{side}") + mm("pgMar.gutter") * (side == "left"), getattr(style, side)
        if abs(found - wanted) > _SLACK:
            message = tr("the {side} margin must be {wanted:g} mm: set it in the page setup", side=name, wanted=wanted)
            yield Fault("1.2", first, message, tr("now {found:.0f} mm", found=found))


def _numbers(section: Section, first: Paragraph, style: Style) -> Iterator[Fault]:
    shown = {"top": section.numbers.get("header.default"), "bottom": section.numbers.get("footer.default")}
    wanted = tr("at the top right") if style.page_number == "top" else tr("at the bottom right")
    if not any(shown.values()):
        yield Fault("2.1", first, tr("the pages have no numbers: insert them {place}", place=wanted))
    for edge, number in shown.items():
        if not number:
            continue
        is_unknown = number.is_boxed or number.table or "\t" in number.text or "framePr" in number.properties
        is_allowed = edge == style.page_number and (is_unknown or number.align == "right")
        if not is_allowed and not (edge == "bottom" and style.bottom_number == "allowed"):
            yield Fault("2.1", first, tr("the page number is out of place: put it {place}", place=wanted))
        if number.size > style.body.size or number.size < 10:
            message = tr("the page number must be {size:g} pt: set that in the header or footer", size=style.small.size)
            yield Fault("1.4", first, message, _now(number.size))
    if section.properties.get("pgNumType.fmt", "decimal") != "decimal":
        yield Fault("2.1", first, tr("pages are numbered in Arabic figures: change the format of the numbers"))


def _title_page(outline: Outline) -> Iterator[Fault]:
    front = [p for p in outline.paper.paragraphs if outline.zones[p] == "front" and p.words]
    if not any(re.search("(?i)министерство|университет|учреждение", paragraph.words) for paragraph in front[:8]):
        return
    first, *others = outline.paper.sections
    page = "first" if is_on(first.properties, "titlePg") else "default"
    may_be_covered = any(p.is_boxed or p.picture_height for p, zone in outline.zones.items() if zone == "front")
    if (first.numbers.get(f"header.{page}") or first.numbers.get(f"footer.{page}")) and not may_be_covered:
        yield Fault("2.1", front[0], tr("the title page shows a number: turn on a different first page in the header"))
    for index, section in enumerate(others, 1):
        opening = next((p for p in outline.paper.paragraphs if p.section == index and p.words), None)
        is_numbered = opening and any(section.numbers.values()) and outline.zones[opening] in ("contents", "body")
        if is_numbered and amount(section.properties, "pgNumType.start") == 1:
            yield Fault("2.1", opening, tr("the page numbers start again here: continue them from the title page"))


def _now(size: float) -> str:
    return tr("now {size:g} pt", size=round(size, 1))


def _is_coloured(paragraph: Paragraph) -> bool:
    colour = paragraph.look.get("color", "")
    return bool(re.fullmatch("[0-9A-Fa-f]{6}", colour)) and max(bytes.fromhex(colour)) > 0x60


def _type(outline: Outline, text: list[Paragraph], style: Style) -> Iterator[Fault]:
    body = style.body
    least = min(style.least_size, body.size)
    sizes = (
        figures("{least:g}–{size:g}", least=least, size=body.size)
        if least < body.size
        else figures("{size:g}", size=least)
    )
    near_figures = {outline.neighbour(item.paragraph, way) for item in outline.of_kind("figure") for way in (-1, 1)}
    for paragraph in text:
        is_extra = paragraph.size == style.small.size and (
            paragraph in near_figures or re.match(r"Примечани|\*", paragraph.words)
        )
        if not least <= paragraph.size <= body.size and not is_extra:
            yield Fault(
                "1.4",
                paragraph,
                tr("the main text must be {sizes} pt: set that size", sizes=sizes),
                _now(paragraph.size),
            )
        steps = (SINGLE * paragraph.size, body.leading, SINGLE * least)
        if not 0.92 * min(steps) <= paragraph.leading <= 1.085 * max(steps[:2]) and not is_extra:
            spacing = tr("single") if body.leading < 1.01 * SINGLE * body.size else tr("{size:g} pt", size=body.leading)
            message = tr("the line spacing must be {spacing}: set it in the paragraph's format", spacing=spacing)
            yield Fault("1.4", paragraph, message, _now(paragraph.leading))
    for paragraph in filter(_is_coloured, [*(heading.paragraph for heading in outline.headings), *text]):
        yield Fault("1.3", paragraph, tr("the text is not black: set its colour to automatic"))
    captions = [item.paragraph for item in outline.of_kind("figure")]
    for paragraphs, size, message in (
        (
            captions,
            style.caption.size,
            tr("a figure's caption must be {size:g} pt: set that size", size=style.caption.size),
        ),
        (
            outline.sources,
            style.sources.size,
            tr("the literature must be {size:g} pt: set that size", size=style.sources.size),
        ),
    ):
        yield from (Fault("1.4", p, message, _now(p.size)) for p in paragraphs if p.size != size and not p.table)
    for table in filter(None, (outline.table_of(item.paragraph) for item in outline.of_kind("table"))):
        filled = sorted((p for p in table.paragraphs if p.words and not p.is_mono), key=lambda p: p.size)
        if filled and (usual := filled[len(filled) // 2]).size not in (style.small.size, style.caption.size):
            message = tr("the text of a table must be {size:g} pt: set that size", size=style.small.size)
            yield Fault("1.4", usual, message, _now(usual.size))
