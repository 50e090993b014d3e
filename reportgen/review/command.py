"""The check command: outcomes, copies with comments and a summary sheet."""

import io
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import docx
from docx.text.paragraph import Paragraph

from reportgen.document.style import Style
from reportgen.errors import SpecError, file_error
from reportgen.messages import tr
from reportgen.options import Options
from reportgen.output import distinct_names
from reportgen.review import findings
from reportgen.review.findings import Review
from reportgen.review.package import W
from reportgen.spec import styles
from reportgen.spec.files import clean
from reportgen.writers import archive, spreadsheets

_MOST_COMMENTS = 15  # of one kind


@dataclass(frozen=True)
class Outcome:
    """`findings` have the keys of the JSON. `copy` is the note with its comments."""

    file: Path
    findings: list[dict[str, str | int]] = field(default_factory=list)
    unjudged: list[str] = field(default_factory=list)
    error: str = ""
    copy: bytes = b""

    @property
    def exit_code(self) -> int:
        return 2 if self.error else 1 if self.findings else 0

    def lines(self) -> Iterator[str]:
        count = len(self.findings)
        yield (
            tr("{file}: findings: {count}", file=self.file, count=count)
            if count
            else tr("{file}: no findings", file=self.file)
        )
        yield from (f"  {found['rule']}  {found['place']}\n       {found['message']}" for found in self.findings)
        yield "  " + tr("not judged: {what}", what="; ".join(self.unjudged))


def check_all(paths: Iterable[Path], options: Options, *, commented: bool) -> Iterator[Outcome]:
    style = styles.read(options.style)
    return (_check(path, style, commented) for path in dict.fromkeys(paths))


def _check(path: Path, style: Style, commented: bool) -> Outcome:
    try:
        review = findings.review(path, style)
        copy = _commented(review) if commented else b""
    except SpecError as error:
        return Outcome(path, error=str(error))
    found: list[dict[str, str | int]] = [
        {"rule": f.rule, "place": f.place, "message": f.message, "count": len(f.faults)} for f in review.findings
    ]
    return Outcome(path, found, review.unjudged, copy=copy)


def as_json(outcomes: Iterable[Outcome], *, ascii_only: bool) -> str:
    listed = [
        {"file": str(o.file), "findings": o.findings, "unjudged": o.unjudged} | ({"error": o.error} if o.error else {})
        for o in outcomes
    ]
    return json.dumps(listed, indent=2, ensure_ascii=ascii_only)


def files(outcomes: Sequence[Outcome]) -> dict[str, bytes]:
    """The copies, and for several notes the summary."""
    names = distinct_names([outcome.file for outcome in outcomes])
    written = {
        f"{name}.checked.docx": outcome.copy for name, outcome in zip(names, outcomes, strict=True) if outcome.copy
    }
    return written | ({"summary.xlsx": _summary(outcomes)} if len(outcomes) > 1 else {})


def keep_originals(paths: Iterable[Path], folder: Path, names: Iterable[str]) -> None:
    targets = {(folder / name).resolve() for name in names}
    for path in paths:
        if path.resolve() in targets:
            raise file_error(
                path, tr("a copy with comments would replace this file"), tr("choose another place with -o")
            )


def _commented(review: Review) -> bytes:
    try:
        document = docx.Document(io.BytesIO(review.package.content))
    except Exception:  # python-docx lets the errors of zipfile, lxml and its own parts through
        raise review.package.damaged() from None
    elements = list(document.element.body.iter(f"{W}p"))
    for finding in review.findings if elements else ():
        for k, fault in enumerate(finding.faults[:_MOST_COMMENTS]):
            element = elements[fault.paragraph.position if fault.paragraph else 0]
            while (
                box := next(element.iterancestors(f"{W}p"), None)
            ) is not None:  # Word shows no comment in a text box
                element = box
            paragraph = Paragraph(element, document)
            text = tr(
                "Rule {rule}: {message}", rule=finding.rule, message=findings.worded(fault) if k else finding.message
            )
            comment = document.add_comment(paragraph.runs or paragraph.add_run(), clean(text), "reportgen", "rg")
            del comment._comment_elm.attrib[f"{W}date"]  # the same note gives the same copy
    document.save(saved := io.BytesIO())
    return archive.timeless(saved.getvalue())


def _summary(outcomes: Sequence[Outcome]) -> bytes:
    totals: list[list[spreadsheets.Value]] = [[tr("File"), tr("Findings"), tr("Rules"), tr("Error")]]
    details: list[list[spreadsheets.Value]] = [[tr("File"), tr("Rule"), tr("Place"), tr("Finding")]]
    for outcome in outcomes:
        name, rules = clean(str(outcome.file)), dict.fromkeys(str(found["rule"]) for found in outcome.findings)
        totals.append([name, "" if outcome.error else len(outcome.findings), "; ".join(rules), clean(outcome.error)])
        details += [
            [name, *(clean(str(found[key])) for key in ("rule", "place", "message"))] for found in outcome.findings
        ]
    return spreadsheets.xlsx(
        {tr("Summary"): spreadsheets.Worksheet(totals), tr("Findings"): spreadsheets.Worksheet(details)}
    )
