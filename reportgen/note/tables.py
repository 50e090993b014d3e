"""The tables command: a note's tables on their own, or the tables of a student's program."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from engine.run import Progress
from reportgen.document import markdown, numbering, table_layout, tree
from reportgen.errors import file_error
from reportgen.figures.image import Drawing
from reportgen.messages import tr
from reportgen.note import templates
from reportgen.note.compose import compose
from reportgen.note.own_program import describe
from reportgen.options import Options
from reportgen.output import Report, write_folder
from reportgen.spec import styles
from reportgen.spec.own_program import OwnProgram
from reportgen.survey.sources import is_program
from reportgen.topics.assignment import Solution, read_assignment
from reportgen.writers import docx, spreadsheets
from reportgen.writers.draft import Draft

_WANTED = ("tab:blocks", "tab:identifiers", "tab:realizations", "tab:working", "tab:results")


def write_tables(
    sources: Sequence[Path],
    folder: Path,
    options: Options,
    seed: int | None,
    realizations: int | None,
    progress: Progress,
) -> Report:
    if all(map(is_program, sources)):
        files, warnings = program_files(OwnProgram(list(sources)), options)
    elif len(sources) == 1:
        files, warnings = spec_files(read_assignment(sources[0]).solve(seed, realizations, progress), options)
    else:
        stray = next(source for source in sources if not is_program(source))
        raise file_error(stray, tr("give one spec, or the files of one program"))
    return Report(write_folder(folder, files, force=options.force, replaces=("flowchart-",)), warnings)


def spec_files(solution: Solution, options: Options) -> tuple[dict[str, bytes], list[str]]:
    """The files by name, and the warnings."""
    note = compose(solution, options)
    tables = [
        _detached(b) for b in note.draft.document.blocks if isinstance(b, tree.Table) and b.id.startswith(_WANTED)
    ]
    draft = Draft(tree.Document([*tables], numbered_pages=False), note.draft.style, {})
    return _files(draft, options.formats), note.warnings


def _detached(table: tree.Table) -> tree.Table:
    """Its references become plain text, since what they point at stays behind in the note."""
    for passage in tree.passages(table):
        passage[:] = [
            tree.Text(tree.plain_text([i])) if isinstance(i, tree.Reference | tree.Citation) else i for i in passage
        ]
    return replace(table, keep=False)


def program_files(program: OwnProgram, options: Options) -> tuple[dict[str, bytes], list[str]]:
    found = describe(program)
    drawings: dict[str, Drawing] = {
        f"flowchart-{number}-{k}": sheet
        for number, chart in enumerate(found.charts, 1)
        for k, sheet in enumerate(chart.sheets, 1)
    }
    text = templates.prose("program-tables.md.j2", {"identifiers": found.identifiers, "charts": found.charts})
    document, style = (
        tree.Document(markdown.parse(text, "program-tables.md.j2"), numbered_pages=False),
        styles.read(options.style),
    )
    numbering.number(document, {})
    table_layout.lay_out(document, style)
    return _files(Draft(document, style, drawings), options.formats), found.warnings


def _files(draft: Draft, formats: tuple[str, ...]) -> dict[str, bytes]:
    tables = [block for block in draft.document.blocks if isinstance(block, tree.Table)]
    sheets = [spreadsheets.worksheet(table.grid) for table in tables]
    images, files = draft.images(), {}
    if "docx" in formats:
        files["tables.docx"] = docx.write(draft, images, None)
    if "xlsx" in formats:
        titles = [f"{table.number} {spreadsheets.cell_text(table.caption)}" for table in tables]
        files["tables.xlsx"] = spreadsheets.xlsx(dict(zip(titles, sheets, strict=True)))
    if "csv" in formats:
        files |= {
            f"{t.id.removeprefix('tab:')}.csv": spreadsheets.csv_file(s) for t, s in zip(tables, sheets, strict=True)
        }
    return files | {f"{name}.png": image.png for name, image in images.items()}
