"""Finds the parts of a note by what they look like, since real notes use no styles and type their numbers."""

import re
from dataclasses import dataclass, field
from typing import Literal

from reportgen.review.formatting import is_on
from reportgen.review.paper import FORMULA, OBJECT, Paper, Paragraph, Table

Zone = Literal["front", "contents", "body", "sources", "appendix"]
Kind = Literal["figure", "table", "formula"]
NUMBER = r"(?:\d{1,3}|[А-ЯA-Z]\.? ?\d{1,3})(?:\.\d{1,3}){0,3}(?!\d)"
_NAMED = {
    "contents": r"содержание|оглавление",
    "introduction": r"введение",
    "conclusion": r"заключение",
    "sources": r"литература|библиографи\w+(?: список)?|список (?:\w+ ){0,3}(?:литературы|источников)(?: и литературы)?",
}
_APPENDIX = re.compile(r"(?i:приложение)(?: ?№? ?([А-ЯA-Z]|\d{1,2})(?![\w-])[.:]?(?: (.*))?)?")
_NUMBERED = re.compile(r"(?:(?i:глава|раздел) )?(\d{1,2}(?:\.\d{1,2}){0,3})(\.?)(?: |(?=[А-ЯЁ]))(\S.*)")
_CAPTION = re.compile(
    rf"(?i:(рисунок|рис\.?)|(таблица|табл\.))\s?№? ?({NUMBER})\.?(?:$| ?[-–—−‒―:] ?(.*)| (?![а-яё(])(.*))"
)
_CONTINUED = re.compile(r"(?i)(?:продолжение|окончание) табл")
_FORMULA_NUMBER = re.compile(rf"\( ?({NUMBER}) ?\)[.,]?$")
_ENTRY = re.compile(r"(.*?)[\s.…_]*(?:(?<=[\s.…_])(\d{1,3}))?", re.DOTALL)


@dataclass(frozen=True)
class Heading:
    """`name` is a key of `_NAMED`, "appendix" or empty. An appendix has its letter for a `number`."""

    paragraph: Paragraph
    number: str
    title: str
    name: str = ""
    has_dot: bool = False

    @property
    def level(self) -> int:
        return self.number.count(".") + 1


@dataclass(frozen=True)
class Item:
    """A figure or a table by its caption, or a formula. `section` is the number or letter of the section that holds it."""

    kind: Kind
    paragraph: Paragraph
    number: str
    title: str
    section: str


@dataclass(frozen=True)
class Entry:
    """A line of the contents."""

    paragraph: Paragraph
    text: str
    page: str


@dataclass
class Outline:
    """`formulas` are all that stand on lines of their own; `clauses` are the numbers that open any paragraph."""

    paper: Paper
    zones: dict[Paragraph, Zone] = field(default_factory=dict)
    headings: list[Heading] = field(default_factory=list)
    clauses: set[str] = field(default_factory=set)
    entries: list[Entry] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    continuations: list[Paragraph] = field(default_factory=list)
    formulas: list[Paragraph] = field(default_factory=list)
    prose: list[Paragraph] = field(default_factory=list)
    sources: list[Paragraph] = field(default_factory=list)
    _indices: dict[Paragraph, int] = field(default_factory=dict)

    def of_kind(self, kind: Kind) -> list[Item]:
        return [item for item in self.items if item.kind == kind]

    def named(self, name: str) -> list[Heading]:
        return [heading for heading in self.headings if heading.name == name]

    def index(self, paragraph: Paragraph) -> int:
        self._indices = self._indices or {other: k for k, other in enumerate(self.paper.paragraphs)}
        return self._indices[paragraph]

    def beside(self, paragraph: Paragraph, way: int, count: int = 40) -> list[Paragraph]:
        """The next paragraphs up (-1) or down (1), outside text boxes and its own table."""
        paragraphs, found = self.paper.paragraphs, list[Paragraph]()
        k = self.index(paragraph) + way
        while 0 <= k < len(paragraphs) and len(found) < count:
            if not paragraphs[k].is_boxed and (
                found or not paragraph.table or paragraphs[k].table is not paragraph.table
            ):
                found.append(paragraphs[k])
            k += way
        return found

    def neighbour(self, paragraph: Paragraph, way: int) -> Paragraph | None:
        """The next one that shows something, or belongs to a table."""
        return next((other for other in self.beside(paragraph, way) if other.table or not other.is_empty), None)

    def table_of(self, caption: Paragraph) -> Table | None:
        """The title may take a line of its own under the number."""
        near = [p for p in self.beside(caption, 1, 8) if p.table or not p.is_empty][:2]
        return caption.table or next((paragraph.table for paragraph in near if paragraph.table), None)


def plain(text: str) -> str:
    """For comparing titles."""
    return re.sub(r"[\W_]+", "", text.casefold().replace("ё", "е"))


def normal(number: str) -> str:
    """«A 1» with a Latin letter is «А.1»."""
    return re.sub(r"^(\D)\.? ?(?=\d)", r"\1.", number.translate(str.maketrans("ABCEHKMPTX", "АВСЕНКМРТХ")))


def find(paper: Paper) -> Outline:
    outline = Outline(paper)
    start, end = _contents(paper.paragraphs)
    outline.entries = _entries(paper.paragraphs[start + 1 : max(end, 0)])
    listed = {plain(entry.text) for entry in outline.entries}
    zone: Zone = "front"
    section = ""
    for k, paragraph in enumerate(paper.paragraphs):
        heading = None if start < k < end else _heading(paragraph, listed, zone, k < start)
        if heading:
            outline.headings.append(heading)
            if heading.level == 1:
                section = normal(heading.number)
            zone = (
                "appendix"
                if heading.name == "appendix" or zone == "appendix"
                else "sources"
                if heading.name == "sources"
                else "body"
            )
        zone = "contents" if start <= k < end else "body" if k == end and zone == "contents" else zone
        outline.zones[paragraph] = zone
        if zone in ("body", "appendix") and (clause := _NUMBERED.match(paragraph.words)) and not paragraph.table:
            outline.clauses.add(clause[1])
        if heading or not paragraph.words or zone in ("front", "contents"):
            continue
        if zone == "sources":
            outline.sources.append(paragraph)
        else:
            _classify(outline, paragraph, section)
    if zone == "front" and not outline.headings:
        outline.zones = dict.fromkeys(paper.paragraphs, "body")
        for paragraph in filter(lambda other: other.words, paper.paragraphs):
            _classify(outline, paragraph, "")
    return outline


def _name(words: str) -> str:
    bare = re.sub(r"^\d{1,2}\.? ?|[.:]$", "", words).casefold() if len(words) < 80 else ""
    return next((name for name, pattern in _NAMED.items() if re.fullmatch(pattern, bare)), "")


def _is_entry(paragraph: Paragraph) -> bool:
    return bool(
        paragraph.table
        or re.search(r"PAGEREF|\bTOC\b", paragraph.fields)
        or re.match(r"(?i)toc \d", paragraph.properties.get("name", ""))
        or re.search(r"(?:\t|\.{3}|…|\s{3})[\s.]*\d{1,3}\s*$|\.{5}|…{2}", paragraph.text[-300:])
    )


def _contents(paragraphs: list[Paragraph]) -> tuple[int, int]:
    """From its heading to the first paragraph that is not its own. The assignment sheet may use the word too."""
    for start, heading in enumerate(paragraphs):
        is_field = re.search(r"\bTOC\b(?!.*\\c)", heading.fields)
        if not is_field and (_name(heading.words) != "contents" or heading.table):
            continue
        start, end, strays, seen = start - bool(is_field), start + 1, 0, set[str]()
        for k, paragraph in enumerate(paragraphs[start + 1 : start + 1500], start + 1):
            if _is_entry(paragraph) and not (paragraph.table and strays):
                end, strays = k + 1, 0
            elif paragraph.words and not paragraph.is_boxed:
                is_listed = any(plain(paragraph.words) == other for other in seen)
                if is_listed or paragraph.opens_page or len(paragraph.words) > 200 or (strays := strays + 1) > 40:
                    break
            seen.add(plain(re.sub(r"\d+\s*$", "", paragraph.words)))
        else:
            k = end
        rest = [p for p in paragraphs[end:k] if p.words]  # entries with no page
        return start, k if len(rest) > 2 or (rest and paragraphs[k].opens_page) else end
    return -1, -1


def _entries(paragraphs: list[Paragraph]) -> list[Entry]:
    """A row of a table is one entry, and so are the lines of a long title."""
    lines: list[tuple[Paragraph, str]] = []
    for paragraph in paragraphs:
        if not paragraph.table:
            lines.append((paragraph, paragraph.words * (not paragraph.is_boxed)))
        elif not lines or lines[-1][0].table is not paragraph.table:
            rows = (row for row in paragraph.table.rows if row.cells and row.cells[0].paragraphs)
            lines += [(row.cells[0].paragraphs[0], " ".join(cell.words for cell in row.cells).strip()) for row in rows]
    entries: list[Entry] = []
    for paragraph, line in lines:
        if not re.search(r"[^\W\d]{2}", line) or not (match := _ENTRY.fullmatch(line[:400])):
            continue
        is_own = _NUMBERED.match(line) or _name(match[1]) or _APPENDIX.match(line)
        if entries and not entries[-1].page and not is_own:
            entries[-1] = Entry(entries[-1].paragraph, f"{entries[-1].text} {match[1]}", match[2] or "")
        else:
            entries.append(Entry(paragraph, match[1], match[2] or ""))
    return entries


def _heading(paragraph: Paragraph, listed: set[str], zone: Zone, is_front: bool) -> Heading | None:
    words = paragraph.words
    if is_front or paragraph.table or paragraph.is_boxed or paragraph.is_mono or not 0 < len(words) < 250:
        return None
    numbered = _NUMBERED.fullmatch(words)
    is_styled = paragraph.properties.get("outlineLvl", "9") != "9"
    is_capitals = is_on(paragraph.look, "caps") or (words.isupper() and bool(re.search("[А-Я]{4}", words)))
    is_bold, is_centred = is_on(paragraph.look, "b"), paragraph.align == "center"
    stands_out = is_styled or is_capitals or is_bold or is_centred or paragraph.opens_page
    if (name := _name(words)) and (
        stands_out or not (numbered or words.endswith((":", "."))) or plain(words) in listed
    ):
        if zone == "appendix" or (name == "contents" and zone != "front"):
            return None
        return Heading(paragraph, numbered[1] if numbered else "", words, name)
    if (appendix := _APPENDIX.fullmatch(words)) and zone != "front" and (stands_out or not appendix[2]):
        is_sentence = re.match("[а-я]", appendix[2] or "") and not is_styled
        return None if is_sentence else Heading(paragraph, appendix[1] or "", appendix[2] or "", "appendix")
    if (
        not numbered
        or zone == "appendix"
        or words.endswith((";", ","))
        or not re.match(r"[«\"]?[А-ЯЁA-Z]", numbered[3])
    ):
        return None
    is_known = plain(words) in listed or (is_styled and (is_bold or is_capitals or not words.endswith(".")))
    if "." in numbered[1]:
        is_title = not re.search(r"[.:] [А-Я]|:$", numbered[3]) and (is_bold or not words.endswith("."))
        is_heading = is_known or (is_title and zone == "body" and (is_bold or len(words) < 100))
    else:
        is_heading = is_known or (zone != "sources" and is_capitals + is_bold + is_centred + paragraph.opens_page > 1)
    return Heading(paragraph, numbered[1], numbered[3], has_dot=bool(numbered[2])) if is_heading else None


def _classify(outline: Outline, paragraph: Paragraph, section: str) -> None:
    words, table = paragraph.words, paragraph.table
    is_layout = not table or (len(table.rows) < 9 and all(len(row.cells) < 4 for row in table.rows))
    number = _FORMULA_NUMBER.search(words[-20:])
    rest = words[: len(words) - len(number[0])] if number else words
    is_bare = not re.search("[А-Яа-яA-Za-z]{2}", rest)
    is_set_off = number and re.search(r"(?:\t|\s{3}|#)\s*\([^()]*\)[.,]?\s*$", paragraph.text[-60:])
    if _CONTINUED.match(words):
        outline.continuations.append(paragraph)
    elif len(words) < 400 and (caption := _CAPTION.fullmatch(words)):
        kind: Kind = "figure" if caption[1] else "table"
        outline.items.append(Item(kind, paragraph, normal(caption[3]), caption[4] or caption[5] or "", section))
    elif paragraph.is_mono:
        return
    elif number and is_layout and (is_bare or is_set_off or ("=" in rest and not re.search("[а-я]{5}", rest))):
        outline.items.append(Item("formula", paragraph, normal(number[1]), "", section))
        outline.formulas.append(paragraph)
    elif is_bare and not table and (FORMULA in words or OBJECT in words):
        outline.formulas.append(paragraph)
    elif not table and not paragraph.is_boxed and len(re.findall("[а-яё]", words)) > 0.4 * len(words):
        outline.prose.append(paragraph)
