"""What the pools' processes do, with the same code as the commands. Each works in its visitor's folder of uploads."""

import contextlib
import io
import shutil
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import pypdfium2

from reportgen import topics, workers
from reportgen.errors import Problem, SpecError
from reportgen.messages import tr
from reportgen.note import tables, templates
from reportgen.note.build import note_files
from reportgen.options import TABLE_FORMATS, Options
from reportgen.program.identifiers import Identifier
from reportgen.review import command
from reportgen.spec.common import TitlePage
from reportgen.spec.own_program import Explanation, OwnProgram
from reportgen.survey import reading
from reportgen.topics.assignment import Solution, parse_assignment
from reportgen.variants import record
from reportgen.variants.group import read_group
from reportgen.variants.issue import write_variants
from reportgen.web import typeset
from reportgen.web.pool import Tell
from reportgen.writers import pdf

SPEC, ALL = "задание.yaml", "all.zip"
ENGINE = "typst"  # the faster, and the same on every machine
_MOST_PAGES = 120


@dataclass(frozen=True)
class Preview:
    """`problems` stop the work. `assumptions` are HTML."""

    problems: list[Problem] = field(default_factory=list)
    doubts: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    summary: list[tuple[str, str]] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Made:
    """`files` and `pictures` are names in the folder of results."""

    files: list[str]
    pictures: list[str]
    warnings: list[str]
    outcomes: list[command.Outcome] = field(default_factory=list)


@dataclass(frozen=True)
class Order:
    """For a group's variants. `roster` names an upload, or is empty."""

    group: str
    topics: str
    count: int | None
    roster: str
    seed: int
    title_page: TitlePage
    redraw: list[int]


def warm_up() -> None:
    for key in topics.KEYS:
        topics.get(key)
    with contextlib.suppress(SpecError):
        preview(lambda stage, share: None, topics.starter(topics.KEYS[0]))


def warm_up_builder() -> None:
    templates.preload()
    pdf.writer(ENGINE)


def preview(tell: Tell, text: str) -> Preview:
    try:
        solution = parse_assignment(text, SPEC).solve()
    except SpecError as error:
        return Preview(list(error.problems))
    assignment = solution.assignment
    doubts = list(dict.fromkeys(assignment.doubts))
    warnings = [warning.removeprefix(f"{SPEC}: ") for warning in solution.warnings()[len(doubts) :]]
    assumed = assignment.topic.recipe().assumptions(assignment.task, solution.result)
    return Preview([], doubts, warnings, solution.summary()[1:], [typeset.sentence(sentence) for sentence in assumed])


def _solved(tell: Tell, text: str) -> Solution:
    solution = parse_assignment(text, SPEC).solve(
        progress=lambda done, total: tell(tr("Simulating"), done / max(total, 1) / 3)
    )
    tell(tr("Writing the note"), 0.4)
    return solution


def note(tell: Tell, text: str, options: Options, folder: Path) -> Made:
    files, warnings = note_files(_solved(tell, text), options)
    own = {path.name: path.read_bytes() for path in Path().iterdir() if path.name not in files}
    made = _made(tell, folder, files | {SPEC: text.encode()}, warnings, "note.pdf", own)
    return replace(made, files=["note.docx", "note.pdf", ALL])


def spec_tables(tell: Tell, text: str, options: Options, folder: Path) -> Made:
    return _made(tell, folder, *tables.spec_files(_solved(tell, text), replace(options, formats=TABLE_FORMATS)))


def names(tell: Tell) -> tuple[list[Identifier], list[str]]:
    found = reading.read(sorted(Path().iterdir()))
    return found.identifiers, found.warnings


def program_tables(tell: Tell, given: dict[str, Explanation], options: Options, folder: Path) -> Made:
    tell(tr("Drawing the flowcharts"), 0.3)
    files, warnings = tables.program_files(
        OwnProgram(sorted(Path().iterdir()), given), replace(options, formats=TABLE_FORMATS)
    )
    return replace(_made(tell, folder, files, warnings), pictures=[name for name in files if name.endswith(".png")])


def variants(tell: Tell, order: Order, options: Options, folder: Path) -> Made:
    """The record goes from the uploads into the folder, and back for the next time."""
    tell(tr("Drawing variants"), 0.2)
    roster = Path(order.roster) if order.roster else None
    group = replace(
        read_group(order.group, order.topics, order.count, roster, order.seed, None), title_page=order.title_page
    )
    kept, issued = Path(record.FILE).resolve(), folder / "issued"
    issued.mkdir(parents=True)
    if kept.is_file():
        record.read(Path())
        shutil.copy(kept, issued)
    with contextlib.chdir(issued):
        report = write_variants(group, Path(), replace(options, force=True), order.redraw, workers.HERE)
        files = {path.as_posix(): path.read_bytes() for path in report.files}
    kept.write_bytes(files[record.FILE])
    return _made(tell, folder, files, [*report.changes, *report.warnings], "sheets.pdf")


def check(tell: Tell, options: Options, folder: Path) -> Made:
    paths, outcomes = sorted(Path().iterdir()), []
    for outcome in command.check_all(paths, options, commented=True):
        outcomes.append(outcome)
        tell(tr("Checking"), len(outcomes) / len(paths))
    made = _made(tell, folder, command.files(outcomes), [])
    return replace(made, outcomes=[replace(outcome, copy=b"") for outcome in outcomes])


def _pages(content: bytes) -> Iterator[bytes]:
    document = pypdfium2.PdfDocument(content)
    for number in range(min(len(document), _MOST_PAGES)):
        document[number].render(scale=1.4, grayscale=True).to_pil().save(file := io.BytesIO(), "PNG", compress_level=1)
        yield file.getvalue()
    document.close()


def _made(
    tell: Tell,
    folder: Path,
    files: Mapping[str, bytes],
    warnings: list[str],
    shown: str = "",
    own: Mapping[str, bytes] = {},
) -> Made:
    """The archive holds the visitor's `own` files too, so that its spec builds again."""
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(folder / ALL, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in {**own, **files}.items():
            archive.writestr(name, content)
    tell(tr("Preparing the pages"), 0.85)
    pictures = {f"page-{number}.png": page for number, page in enumerate(_pages(files[shown]) if shown else (), 1)}
    for name, content in {**files, **pictures}.items():
        if "/" not in name:
            (folder / name).write_bytes(content)
    offered = [name for name in files if name.endswith((".docx", ".pdf", ".xlsx", record.FILE))]
    return Made([*offered, ALL] * bool(files), list(pictures), warnings)
