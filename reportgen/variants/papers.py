"""The instructor's papers: the sheets, the table of variants and the key."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportgen import resources, topics
from reportgen.document import markdown, numbering, numbers, table_layout, tree
from reportgen.document.markup import Marked, fill, reveal
from reportgen.document.style import Style
from reportgen.figures.image import Drawing
from reportgen.note import front, templates
from reportgen.options import Options
from reportgen.spec import styles
from reportgen.topics.recipe import Answer
from reportgen.variants.drawing import Variant, draw_variant, essence
from reportgen.variants.seating import Seat
from reportgen.writers import spreadsheets
from reportgen.writers.draft import Draft

_SHEET_ROW, _SHEET_FIGURE, _SHEET_GAP = 6.0, 75.0, 8.0  # mm, mm, points


@dataclass(frozen=True)
class Entry:
    """All that the papers need of one variant."""

    seat: Seat
    spec: str
    data: dict[str, Any]
    sheet: list[tree.Block]
    drawings: dict[str, Drawing]
    brief: dict[str, Marked]
    answers: list[Answer]
    assumptions: list[Marked]
    realizations: int | None

    @property
    def essence(self) -> str:
        return essence(self.seat.topic, self.data)

    @property
    def title(self) -> str:
        return topics.title(self.seat.topic)


def prepare(seat: Seat, options: Options, taken: frozenset[str] = frozenset()) -> Entry:
    variant = draw_variant(seat, taken)
    assignment, result = variant.solution.assignment, variant.solution.result
    task, recipe = assignment.task, assignment.topic.recipe()
    answers, assumptions = recipe.answers(task, result), recipe.assumptions(task, result)
    sheet, drawings = _sheet(variant, options)
    return Entry(
        seat,
        variant.spec,
        variant.data,
        sheet,
        drawings,
        recipe.brief(task),
        answers,
        assumptions,
        assignment.topic.realizations(result),
    )


def _sheet(variant: Variant, options: Options) -> tuple[list[tree.Block], dict[str, Drawing]]:
    """Its pictures get names that no other variant has."""
    assignment = variant.solution.assignment
    drawings = dict(assignment.topic.task_figures(assignment.task))
    kinds = [graphic.kind for graphic in assignment.topic.graphics(assignment.task)]
    blocks = front.assignment_sheet(assignment, kinds, options.templates, drawings)
    own = {}
    for figure in blocks:
        if isinstance(figure, tree.Figure):
            own[name := f"{variant.seat.number}-{figure.picture}"] = drawings[figure.picture]
            figure.picture = name
    return blocks, own


def _draft(document: tree.Document, style: Style, drawings: dict[str, Drawing]) -> Draft:
    numbering.number(document, {})
    table_layout.lay_out(document, style)
    return Draft(document, style, drawings)


def sheets(entries: Sequence[Entry], options: Options) -> Draft:
    """In small type and low rows, so that a sheet fits the two sides of a leaf."""
    blocks: list[tree.Block] = []
    for entry in entries:
        page = entry.seat.title_page
        label = reveal(fill(resources.words()["sheet_label"], group=page.group, variant=page.variant))
        blocks += [tree.Part(f"part-{page.variant}", label, options.duplex), *entry.sheet]
    drawings = {name: drawing for entry in entries for name, drawing in entry.drawings.items()}
    style = styles.read(options.style)
    compact = replace(
        style, body=style.small, caption=style.small, row_height=_SHEET_ROW, gap=_SHEET_GAP, figure_height=_SHEET_FIGURE
    )
    return _draft(tree.Document(blocks, numbered_pages=False), compact, drawings)


def summary(name: str, group: str, entries: Sequence[Entry], options: Options) -> Draft:
    """`name` is "variants" or "key"."""
    template = f"variants/{name}.md.j2"
    headings = list(dict.fromkeys(heading for entry in entries for heading in entry.brief))
    text = templates.prose(
        template, {"group": group, "entries": entries, "brief_headings": headings, "printed": _printed}
    )
    return _draft(tree.Document(markdown.parse(text, template)), styles.read(options.style), {})


def _printed(answer: Answer) -> tuple[str, str]:
    """The answer and its range, with the digits that the range allows."""
    if isinstance(answer.value, str):
        return answer.value, ""
    scale = numbers.scale(answer.value, answer.unit)
    if answer.low is None or answer.high is None:
        return scale.quantity(answer.value) if isinstance(answer.value, float) else numbers.with_unit(
            numbers.exact(answer.value), answer.unit
        ), ""
    error = scale(answer.high - answer.low) / 6
    value, low, high = (numbers.to_error(scale(number), error) for number in (answer.value, answer.low, answer.high))
    return numbers.with_unit(value, scale.unit), numbers.with_unit(f"{low}…{high}", scale.unit)


def _plain(markup: str) -> str:
    blocks = markdown.parse(f"| {markup} |\n|-|\n", "key")
    return " ".join(spreadsheets.cell_text(passage) for passage in tree.passages(blocks[0])).strip()


def key_workbook(entries: Sequence[Entry]) -> bytes:
    words = resources.words()["key"]
    answers: list[list[spreadsheets.Value]] = [words["who"] + words["answer"]]
    assumptions: list[list[spreadsheets.Value]] = [words["who"] + words["assumption"]]
    for entry in entries:
        seat = entry.seat
        who: list[spreadsheets.Value] = [
            seat.number,
            seat.title_page.student,
            int(seat.topic) if seat.topic.isdigit() else seat.topic,
        ]
        for answer in entry.answers:
            value = _plain(answer.value) if isinstance(answer.value, str) else answer.value
            ends: list[spreadsheets.Value] = ["" if end is None else end for end in (answer.low, answer.high)]
            answers.append([*who, _plain(answer.label), value, *ends, reveal(answer.unit)])
        assumptions += [[*who, _plain(sentence)] for sentence in entry.assumptions]
    return spreadsheets.xlsx(
        dict(zip(words["sheets"], map(spreadsheets.Worksheet, (answers, assumptions)), strict=True))
    )
