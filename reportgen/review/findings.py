"""Judges one file. Faults of one kind make one finding."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from reportgen.document.style import Style
from reportgen.messages import tr
from reportgen.review import outline, paper
from reportgen.review.outline import Outline
from reportgen.review.package import Package
from reportgen.review.paper import FORMULA, OBJECT, Paragraph
from reportgen.review.rules import headings, items, page, references, required
from reportgen.review.rules.fault import Fault


@dataclass(frozen=True)
class Finding:
    """`place` is that of the first of its `faults`."""

    rule: str
    place: str
    message: str
    faults: list[Fault]


@dataclass(frozen=True)
class Review:
    package: Package
    findings: list[Finding]
    unjudged: list[str]


def review(path: Path, style: Style) -> Review:
    package = Package(path)
    try:
        note = outline.find(paper.read(package))
    except RecursionError:
        raise package.damaged() from None
    kinds: dict[tuple[str, str], list[Fault]] = defaultdict(list)
    for rules in (page, headings, items, references, required):
        for fault in rules.faults(note, style):
            kinds[fault.rule, fault.message].append(fault)
    findings = [
        Finding(rule, _place(note, faults[0].paragraph), _message(faults), faults)
        for (rule, _), faults in kinds.items()
    ]
    return Review(package, sorted(findings, key=lambda finding: (finding.rule == "4.7", finding.rule)), _unjudged(note))


def worded(fault: Fault) -> str:
    return f"{fault.message} ({fault.detail})" if fault.detail else fault.message


def _message(faults: list[Fault]) -> str:
    return (
        tr("{message}; places: {count}", message=worded(faults[0]), count=len(faults))
        if faults[1:]
        else worded(faults[0])
    )


def _quoted(paragraph: Paragraph) -> str:
    words = paragraph.words.replace(FORMULA, "…").replace(OBJECT, "…")
    return f"«{words if len(words) < 60 else words[:56].rpartition(' ')[0] + '…'}»"


def _place(note: Outline, paragraph: Paragraph | None) -> str:
    if not paragraph:
        return tr("the whole note")
    shown = paragraph
    if len(paragraph.words) < 4:
        shown = next((other for other in note.beside(paragraph, -1) if len(other.words) > 3), paragraph)
    text = _quoted(shown) if shown is paragraph else tr("after {words}", words=_quoted(shown))
    above = [heading for heading in note.headings if note.index(heading.paragraph) <= note.index(paragraph)]
    if not above or above[-1].paragraph is paragraph:
        return text
    return f"{above[-1].number if above[-1].number and not above[-1].name else above[-1].paragraph.words[:40]}, {text}"


def _unjudged(note: Outline) -> list[str]:
    paragraphs = note.paper.paragraphs
    doubts = {
        tr(
            "where pages break, the page numbers in the contents, the form of the sources, and what pictures show"
        ): True,
        tr("the numbering by sections, since no numbered heading was recognised"): not any(
            h.number for h in note.headings
        ),
        tr("the text within MathType formulas"): any(OBJECT in paragraph.text for paragraph in paragraphs),
        tr("the places of text boxes"): any(p.is_boxed and p.words and note.zones[p] == "body" for p in paragraphs),
        tr("the text before the tracked changes, which were taken as accepted"): note.paper.has_changes,
    }
    return [doubt for doubt, holds in doubts.items() if holds]
