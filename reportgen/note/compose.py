"""Composes a note: runs the templates and gathers the pictures and the program."""

from dataclasses import dataclass
from pathlib import Path

from reportgen import resources, topics
from reportgen.document import markdown, numbering, table_layout, tree
from reportgen.document.markup import fill, literal, reveal
from reportgen.document.style import Style
from reportgen.figures import sheets, title_block
from reportgen.figures.flowchart import flowchart
from reportgen.figures.image import Drawing
from reportgen.figures.method_tree import method_tree
from reportgen.figures.sheets import Graphic
from reportgen.messages import tr
from reportgen.note import front, templates
from reportgen.note.own_program import Chart, describe
from reportgen.note.own_text import Weaver
from reportgen.options import Options
from reportgen.program.views import views
from reportgen.spec import styles
from reportgen.spec.nodes import remarks
from reportgen.topics.assignment import Assignment, Solution
from reportgen.writers import floats
from reportgen.writers.draft import Draft


@dataclass(frozen=True)
class Note:
    """`companions` are the program and the data that it reads, by file name."""

    draft: Draft
    companions: dict[str, bytes]
    protocol: str
    warnings: list[str]


def compose(solution: Solution, options: Options) -> Note:
    assignment, result = solution.assignment, solution.result
    topic, task = assignment.topic, assignment.task
    context = front.task_context(assignment) | {"result": result, "run": solution.run}
    context |= {"findings": topic.findings(task, result), "working": topic.working(task, result, solution.run)}
    program = views(templates.program(topic.program_template, context), options.language)
    topic.replay(program.session, task, result)

    graphics, drawings = topic.graphics(task), dict(topic.task_figures(task))
    blocks = front.title_page(assignment, options.templates, drawings)
    blocks += front.assignment_sheet(assignment, [graphic.kind for graphic in graphics], options.templates, drawings)
    drawings |= topic.figures(task, result)
    words = resources.words()["graphics"]
    own = describe(assignment.program) if assignment.program else None
    charts = own.charts if own else [Chart("", program.flow.rows, flowchart(program.flow.blocks))]
    titles = [words["routine"] + " " + chart.routine if chart.routine else words["flowchart"] for chart in charts]
    graphics = [
        *graphics,
        *(Graphic(title, chart.sheets) for title, chart in zip(titles, charts, strict=True)),
        Graphic(words["methods"], [method_tree(*topic.methods(task))]),
    ]
    forms: dict[str, tree.Form] = {}
    about_language = front.public_context(assignment) | {"language": options.language}
    context |= {
        "program": program,
        "charts": charts,
        "identifiers": own.identifiers if own else program.identifiers,
        "own_sources": [(s.path.name, s.language, _lines(s.text.expandtabs(4))) for s in own.sources] if own else [],
        "language_passage": templates.replaceable("language.md.j2", options.templates, about_language)[0],
        "sheets": _frame(graphics, assignment, drawings, forms),
        "listing": _lines(program.listing),
        "protocol": _lines(program.session.printed),
    }
    blocks += markdown.parse(templates.prose(topic.note_template, context), topic.note_template)

    for sheet in blocks:
        if isinstance(sheet, tree.Sheet):
            sheet.form = forms[sheet.picture]
    style = styles.read(options.style)
    document = tree.Document(blocks, topics.title(topic.key), assignment.title_page.student)
    warnings = solution.warnings() + (own.warnings if own else []) + _finish(document, assignment, drawings, style)
    table_layout.lay_out(document, style)
    companions = {program.file: program.listing.encode(), **topic.files(task)}
    floats.settle(draft := Draft(document, style, drawings))
    return Note(draft, companions, program.session.printed, warnings)


def _lines(text: str) -> list[str]:
    return [literal(line) for line in text.rstrip("\n").split("\n")]


def _frame(
    graphics: list[Graphic], assignment: Assignment, drawings: dict[str, Drawing], forms: dict[str, tree.Form]
) -> list[dict[str, object]]:
    """Adds the framed sheets to `drawings` and `forms`; returns each document's kind and the names of its sheets."""
    page, words = assignment.title_page, resources.words()["stamp"]
    group = reveal(fill(words["group"], group=page.group)) if page.group else ""
    stamp = title_block.Stamp(assignment.subject.name, page.student, page.supervisor, group)
    listed: list[dict[str, object]] = []
    for number, graphic in enumerate(graphics, 1):
        framed = {f"sheet-{number}-{k}": sheet for k, sheet in enumerate(sheets.framed(graphic, stamp), 1)}
        for name, sheet in framed.items():
            drawings[name], drawings[backdrop := f"{name}-backdrop"] = sheet.whole, sheet.backdrop
            forms[name] = tree.Form(graphic.kind, backdrop, sheet.stamp, sheet.rows)
        listed.append({"kind": graphic.kind, "names": list(framed)})
    return listed


def _finish(document: tree.Document, assignment: Assignment, drawings: dict[str, Drawing], style: Style) -> list[str]:
    """Adds the student's own text and numbers everything. Returns warnings about that text."""
    spec = assignment.root.file
    weaver = Weaver(document.blocks, drawings, Path(spec).parent)
    with remarks() as doubts:
        weaver.weave(assignment.text, assignment.revisions)
    built_in = resources.data("literature.yaml") | (
        resources.data("literature-2003.yaml") if style.records == "7.1-2003" else {}
    )
    cited = numbering.number(document, built_in | assignment.literature)
    faults = [str(fault) for fault in numbering.reference_faults(document) if not fault.file.endswith(".j2")]
    unused = [
        tr("{spec}: [@{key}] is never cited, so the literature leaves it out", spec=spec, key=key)
        for key in assignment.literature
        if key not in cited
    ]
    return weaver.warnings + list(map(str, doubts)) + faults + unused
