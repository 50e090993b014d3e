"""Headings, appendices and the contents: 1.5, 2.2–2.4, 8.2 and 9."""

import re
import string
from collections.abc import Iterator

from reportgen.document.numbering import APPENDIX_LETTERS
from reportgen.document.style import Style
from reportgen.messages import tr
from reportgen.review.formatting import is_on
from reportgen.review.outline import Entry, Heading, Outline, normal, plain
from reportgen.review.paper import Paragraph
from reportgen.review.rules.fault import Fault, touches

_SHORT_NOTE = 25_000  # characters: ten full pages, which need no contents
_STATUS = re.compile(r"(?i)\( ?(?:обязательное|рекомендуемое|справочное|информационное) ?\)")


def faults(outline: Outline, style: Style) -> Iterator[Fault]:
    for heading in outline.headings:
        if heading.name != "appendix":
            yield from _look(outline, heading, style)
    yield from _sequence(outline)
    yield from _appendices(outline)
    yield from _contents(outline)


def _is_off_centre(paragraph: Paragraph) -> bool:
    return paragraph.align != "center" and not paragraph.is_pushed and paragraph.indent < 100


def _goes_on(outline: Outline, paragraph: Paragraph) -> bool:
    """Whether the next paragraph is its second line."""
    after = next(iter(outline.beside(paragraph, 1, 1)), paragraph)
    return bool(after.words) and is_on(after.look, "b") and is_on(paragraph.look, "b") and not after.words[0].isdigit()


def _look(outline: Outline, heading: Heading, style: Style) -> Iterator[Fault]:
    paragraph, rule = heading.paragraph, f"2.{min(heading.level, 3) + 1}"
    if heading.level == 1 and (style.sections == "center" or heading.name):
        if _is_off_centre(paragraph):
            yield Fault("1.5", paragraph, tr("this heading must stand in the centre: centre it"))
    elif paragraph.align in ("center", "right") or (paragraph.indent < 10 and not re.match(r"\s", paragraph.text)):
        yield Fault(
            "1.5", paragraph, tr("this heading must start at the paragraph indent: align it left and indent it")
        )
    if re.search(r"[^\W\d]{3}[)»]?\.$", paragraph.words) and heading.level < 3:
        yield Fault("1.5", paragraph, tr("a heading ends with a full stop: remove it"))
    if is_on(paragraph.look, "u"):
        yield Fault("1.5", paragraph, tr("a heading is underlined: remove the line"))
    if re.search("\xad|[а-яА-Я]-\\s*\n", paragraph.text):
        yield Fault("1.5", paragraph, tr("a word of a heading is hyphenated: remove the hyphen"))
    is_joined = touches(outline, paragraph, 1) and not _goes_on(outline, paragraph)
    if heading.level < 3 and (is_joined or (heading.level == 2 and touches(outline, paragraph, -1))):
        yield Fault("1.5", paragraph, tr("a heading touches the text: leave a line above and below it"))
    if heading.has_dot:
        yield Fault(rule, paragraph, tr("a heading's number ends with a full stop: remove it"))
    if heading.name and heading.number:
        yield Fault("2.2", paragraph, tr("the introduction, conclusion and literature take no number: remove it"))


def _sequence(outline: Outline) -> Iterator[Fault]:
    """A number is missed only if no paragraph at all starts with it."""
    seen: set[str] = set()
    section = ""
    for heading in outline.headings:
        if heading.name == "appendix" or not heading.number:
            section = ""
            continue
        *outer, last = heading.number.split(".")
        before = ".".join([*outer, str(int(last) - 1)])
        is_gap = int(last) > 1 and before not in outline.clauses
        is_stray = bool(outer and section and outer[0] != section and outer[0] not in outline.clauses - seen)
        if is_gap or is_stray or heading.number in seen:
            message = tr("a heading's number is out of sequence: renumber the headings")
            yield Fault(f"2.{min(heading.level, 3) + 1}", heading.paragraph, message)
        seen.add(heading.number)
        section = section if outer and is_stray else heading.number.split(".")[0]


def _appendices(outline: Outline) -> Iterator[Fault]:
    appendices = outline.named("appendix")
    letters = "".join(dict.fromkeys(heading.number for heading in appendices))
    is_latin = string.ascii_uppercase.replace("I", "").replace("O", "").startswith(letters)
    expected, seen = 0, set()
    for heading in appendices:
        paragraph, letter = heading.paragraph, normal(heading.number)
        if letter in seen and letter:  # a later sheet of the same one
            continue
        seen.add(letter)
        if not letter.isalpha() or (not is_latin and letter != APPENDIX_LETTERS[expected : expected + 1]):
            yield Fault("8.2", paragraph, tr("appendices take letters in turn (А, Б, В…): change this one's"))
        expected = APPENDIX_LETTERS.find(letter) + 1 if letter in APPENDIX_LETTERS else expected + 1
        if _runs_on(outline, paragraph):
            yield Fault("8.2", paragraph, tr("an appendix must start a page: put a page break before it"))
        if _is_off_centre(paragraph):
            yield Fault("8.2", paragraph, tr("the word «Приложение» must stand in the centre: centre it"))
        if not _STATUS.search(" ".join(p.words for p in (paragraph, *outline.beside(paragraph, 1, 5)))):
            message = tr("an appendix does not state its kind: write «(обязательное)» or «(справочное)» under the word")
            yield Fault("8.2", paragraph, message)


def _runs_on(outline: Outline, paragraph: Paragraph) -> bool:
    """Empty lines or a tall picture may have pushed it to a new page."""
    above = outline.beside(paragraph, -1, 3)
    is_pushed = not any(other.words for other in above) or any(o.picture_height > 400 or o.was_page_top for o in above)
    return not (paragraph.opens_page or paragraph.was_page_top or is_pushed)


def _is_of(entry: Entry, heading: Heading) -> bool:
    """A heading may run on into a second paragraph."""
    listed, typed = plain(entry.text), plain(heading.paragraph.words)
    if heading.name == "appendix":
        return normal(listed.removeprefix("приложение")[:1].upper()) == normal(heading.number) or listed == "приложения"
    return listed.startswith(typed) or (
        bool(heading.name) and listed.strip(string.digits) == typed.strip(string.digits)
    )


def _contents(outline: Outline) -> Iterator[Fault]:
    body = [paragraph for paragraph, zone in outline.zones.items() if zone == "body"]
    if "contents" not in outline.zones.values():
        if sum(len(paragraph.words) for paragraph in body) > _SHORT_NOTE:
            yield Fault("9.1", None, tr("the note has no contents: add them before the introduction"))
        return
    if not outline.entries:
        return
    headings = [heading for heading in outline.headings if heading.name != "contents" and heading.level < 3]
    message = tr("a heading is missing from the contents, or differs there: update the contents")
    for heading in headings:
        if not any(_is_of(entry, heading) for entry in outline.entries):
            yield Fault("9.1", heading.paragraph, message)
    text = plain(" ".join(p.words[:300] for p, zone in outline.zones.items() if zone != "contents" and not p.table))
    numbers = {heading.number for heading in headings}
    for entry in outline.entries:
        number, title = re.split(r"[^\d.]", entry.text)[0].strip("."), plain(entry.text)[:60]
        is_known = (
            number in numbers - {""}
            or title.startswith(("приложени", "содержание"))
            or title.lstrip(string.digits) in text
        )
        if not is_known:
            yield Fault(
                "9.1", entry.paragraph, tr("the contents list a heading that the note lacks: update the contents")
            )
        elif not entry.page and not title.startswith("приложения"):
            yield Fault("9.1", entry.paragraph, tr("a line of the contents has no page number: add it"))
    opening = next((paragraph for paragraph in body if paragraph.words), None)
    if opening and outline.index(opening) > outline.index(outline.entries[-1].paragraph) and _runs_on(outline, opening):
        yield Fault("9.2", opening, tr("the contents need a sheet of their own: put a page break after them"))
