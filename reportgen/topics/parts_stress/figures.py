"""The plots by the names that the templates use, and the parts list."""

from collections import Counter

from engine.parts_stress.solution import Prediction
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import reveal
from reportgen.figures.image import Drawing
from reportgen.figures.sheets import Graphic, Part
from reportgen.topics.parts_stress.task import Row, StressTask
from reportgen.topics.parts_stress.working import predicted
from reportgen.topics.shared.designators import contract
from reportgen.topics.shared.structure.figures import shares_plot, sheets, spares_remark, survival_plot


def of_result(task: StressTask, result: Prediction) -> dict[str, Drawing]:
    words, total = resources.words("parts_stress")["plots"], result.rate
    figures: dict[str, Drawing] = {"survival": survival_plot(predicted(task, result), result.calculated, task.time)}
    if len(task.rows) > 1:
        shares = [(row.name, rated.rate / total) for row, rated in zip(task.rows, result.rows, strict=True)]
        figures["shares"] = shares_plot(words["group"], words["share"], shares)
    return figures


def graphics(task: StressTask) -> list[Graphic]:
    counts, spares = Counter[int](), Counter[int]()
    for name, count in task.design.counts.items():
        counts[task.assembly.rows[name]] += count
        spares[task.assembly.rows[name]] += task.design.spares[name]
    parts = [
        Part(contract(row.designators), _described(row), counts[k], spares_remark(spares[k]))
        for k, row in enumerate(task.rows)
        if row.part.kind not in ("solder", "board") and not task.is_long
    ]
    return sheets(task, parts)


def _described(row: Row) -> str:
    """A row's line in the parts list."""
    value = numbers.si(row.value.number, row.value.unit) if row.value else ""
    if row.value and (field := row.value.tolerance) and field.relative:
        value += f" {numbers.span(field.low, field.high)}{numbers.NBSP}%"
    power = numbers.si(row.part.power, "Вт") if row.part.power and "power" not in row.assumed else ""
    text = (
        reveal(" ".join(filter(None, [row.title if row.designators else row.name, row.type, power, value]))) or row.name
    )
    return text[0].upper() + text[1:]
