"""The tables command: a note's tables on their own, or the tables of a student's program."""

from dataclasses import replace
from pathlib import Path

from engine.run import Progress
from reportgen import resources
from reportgen.document import markdown, numbering, table_layout, tree
from reportgen.figures.flowchart import flowchart
from reportgen.figures.image import Drawing
from reportgen.messages import tr
from reportgen.note import templates
from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.output import Report, write_folder
from reportgen.program import identifiers
from reportgen.spec import styles
from reportgen.survey import reading
from reportgen.topics.assignment import read_assignment
from reportgen.writers import docx, spreadsheets
from reportgen.writers.draft import Draft

_WANTED = ("tab:blocks", "tab:identifiers", "tab:realizations", "tab:working", "tab:results")


def write_tables(
    source: Path, folder: Path, options: Options, seed: int | None, realizations: int | None, progress: Progress
) -> Report:
    if reading.language_of(source):
        draft, warnings = _program_tables(source, options)
    else:
        note = compose(read_assignment(source).solve(seed, realizations, progress), options)
        tables = [
            _detached(b) for b in note.draft.document.blocks if isinstance(b, tree.Table) and b.id.startswith(_WANTED)
        ]
        draft, warnings = Draft(tree.Document([*tables], numbered_pages=False), note.draft.style, {}), note.warnings
    return Report(write_folder(folder, _files(draft, options.formats), force=options.force), warnings)


def _detached(table: tree.Table) -> tree.Table:
    """Its references become plain text, since what they point at stays behind in the note."""
    for passage in tree.passages(table):
        passage[:] = [
            tree.Text(tree.plain_text([i])) if isinstance(i, tree.Reference | tree.Citation) else i for i in passage
        ]
    return replace(table, keep=False)


def _program_tables(source: Path, options: Options) -> tuple[Draft, list[str]]:
    found = reading.read(source)
    rows, warnings = identifiers.rows(found.identifiers), list(found.warnings)
    if blank := sum(not row.is_explained for row in rows):
        mark = resources.words()["identifiers"]["to_fill"]
        warnings.append(
            tr(
                "{text}: {blank} of {count} identifiers have no comment; their rows say {mark}",
                text=source,
                blank=blank,
                count=len(rows),
                mark=mark,
            )
        )
    drawings: dict[str, Drawing] = {}
    charts = []
    for number, (routine, flow) in enumerate(found.flows.items(), 1):
        pictures = {f"flowchart-{number}-{k}": sheet for k, sheet in enumerate(flowchart(flow.blocks), 1)}
        drawings |= pictures
        charts.append({"routine": routine, "rows": flow.rows, "pictures": list(pictures)})
    text = templates.prose("program-tables.md.j2", {"identifiers": rows, "charts": charts})
    document, style = (
        tree.Document(markdown.parse(text, "program-tables.md.j2"), numbered_pages=False),
        styles.read(options.style),
    )
    numbering.number(document, {})
    table_layout.lay_out(document, style)
    return Draft(document, style, drawings), warnings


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
