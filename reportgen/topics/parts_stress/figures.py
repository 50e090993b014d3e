"""The plots by the names that the templates use, the structure diagram and the parts list."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from engine.parts_stress.solution import Prediction
from engine.shared.structure.model import Plain
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import literal, reveal
from reportgen.figures.canvas import THIN, Canvas
from reportgen.figures.image import Drawing
from reportgen.figures.sheets import Graphic, Part
from reportgen.topics.parts_stress.findings import totals
from reportgen.topics.parts_stress.task import StressTask
from reportgen.topics.parts_stress.task.rows import WIRING, Row, class_words
from reportgen.topics.parts_stress.working import is_board, predicted
from reportgen.topics.shared.structure import figures
from reportgen.topics.shared.structure.design import designed, words

_BARS = 10


def _drawn(task: StressTask) -> StressTask:
    """A board with no reserve is drawn class by class."""
    if task.design.reserved or not is_board(task):
        return task
    counts = Counter[str]()
    for row in task.rows:
        counts[class_words(row.part.kind)["plural"]] += row.part.count
    classes = [Plain(replace(task.rows[0].element, name=name), count) for name, count in counts.items()]
    return replace(task, design=designed([], classes))


def of_task(task: StressTask) -> dict[str, Canvas]:
    return figures.of_task(_drawn(task))


def of_result(task: StressTask, result: Prediction) -> dict[str, Drawing]:
    labels, total = resources.words("parts_stress")["plots"], result.rate
    drawn: dict[str, Drawing] = {
        "survival": figures.survival_plot(predicted(task, result), result.calculated, task.time)
    }
    shares = [(task.rows[k].label, result.rows[k].rate / total) for k in result.ranked]
    if is_board(task):
        classes = [(class_words(found.kind)["plural"], found.share) for found in totals(result)]
        if len(classes) > _BARS:
            classes[_BARS - 1 :] = [(words("plots")["others"], sum(share for _, share in classes[_BARS - 1 :]))]
        return drawn | {"classes": _bars(classes), "shares": _bars(shares[:_BARS])}
    return drawn | (
        {"shares": figures.shares_plot(labels["group"], labels["share"], shares)} if len(shares) > 1 else {}
    )


def _bars(shares: Sequence[tuple[str, float]]) -> Canvas:
    """Lying bars, which leave room for long names."""
    canvas, longest = Canvas(), max(share for _, share in shares)
    for k, (name, share) in enumerate(shares):
        y, length = 6.5 * k, 62 * share / longest
        canvas.text(-2, y + 2.25, literal(name if len(name) <= 34 else name[:33] + "…"), anchor="right")
        canvas.polygon([(0, y), (length, y), (length, y + 4.5), (0, y + 4.5)], width=THIN, fill=210)
        percent = numbers.fixed(100 * share, 1) if share >= 0.0005 else words("percent")["none"]
        canvas.text(length + 2, y + 2.25, numbers.with_unit(percent, "%"), anchor="left")
    canvas.line((0, -1), (0, 6.5 * len(shares) - 1))
    return canvas.cropped()


def graphics(task: StressTask) -> list[Graphic]:
    counts, spares = Counter[int](), Counter[int]()
    for name, count in task.design.counts.items():
        counts[task.assembly.places[name]] += count
        spares[task.assembly.places[name]] += task.design.spares[name]
    parts = [
        Part(row.listing, _described(row), counts[k], figures.spares_remark(spares[k]))
        for k, row in enumerate(task.rows)
        if row.part.kind not in WIRING
    ]
    return figures.sheets(_drawn(task), parts)


def _described(row: Row) -> str:
    """A row's line in the parts list. What was read from its name is not said again."""
    value = numbers.si(row.value.number, row.value.unit) if row.value and row.shows("value") else ""
    if value and row.value and (field := row.value.tolerance) and field.relative:
        value += f" {numbers.span(field.low, field.high)}{numbers.NBSP}%"
    ratings = ((row.power, "power", "Вт"), (row.voltage, "voltage", "В"))
    rated = [numbers.si(number, unit) for number, key, unit in ratings if number and row.shows(key)]
    text = (
        reveal(" ".join(filter(None, [row.title if row.designators else row.name, row.type, *rated, value])))
        or row.name
    )
    return text[0].upper() + text[1:]
