"""The plots by the names that the templates use, and the parts list."""

import re

from engine.reliability.solution import Reliability
from reportgen import resources
from reportgen.figures.image import Drawing
from reportgen.figures.sheets import Graphic, Part
from reportgen.topics.reliability.task import ReliabilityTask
from reportgen.topics.shared.structure.design import Design
from reportgen.topics.shared.structure.figures import shares_plot, sheets, spares_remark, survival_plot


def of_result(task: ReliabilityTask, result: Reliability) -> dict[str, Drawing]:
    design, words, simulated = task.design, resources.words("reliability")["plots"], result.simulated
    points = [(mark, p.value) for mark, p in zip(result.marks, simulated.curve, strict=True)]
    figures: dict[str, Drawing] = {"survival": survival_plot(design, result.calculated, task.time, points)}
    if len(design.blocks) > 1:
        names = [str(block.number) if design.reserved else block.elements[0].name for block in design.blocks]
        shares = [(name, n / simulated.plan.realizations) for name, n in zip(names, simulated.culprits, strict=True)]
        figures["shares"] = shares_plot(words["node" if design.reserved else "element"], words["share"], shares)
    return figures


def graphics(task: ReliabilityTask) -> list[Graphic]:
    """The parts list has a row for each element but the solder joints, under the diagram's designators."""
    words, design, parts = resources.words("reliability")["parts"], task.design, []
    for entry in () if task.is_long else task.entries:
        if re.match(words["joints"], entry.title or entry.name, re.IGNORECASE):
            continue
        count, has_designator = design.counts[entry.name], entry.name.isascii() or entry.title
        title = (entry.title or words["element"]) if has_designator else entry.name
        marks = _designators(design, entry.name) if has_designator else ""
        parts.append(Part(marks, title[0].upper() + title[1:], count, spares_remark(design.spares[entry.name])))
    return sheets(task, parts)


def _designators(design: Design, name: str) -> str:
    """VD1, VD2 or VD1…VD4; the bare name if it is no designator or its parts cannot be numbered."""
    labels = [
        label
        for block in design.blocks
        for label, part in zip(block.labels, block.unit.parts, strict=False)
        if part.name == name
    ]
    if name.isalpha() and [other.rstrip("0123456789 ") for other in design.counts].count(name) == 1:
        labels = [f"{name}{k + 1}" for k in range(design.counts[name])]
    if len(labels) < design.counts[name] or not re.fullmatch(r"[A-Z]{1,3}[0-9]*", name):
        return name
    return ", ".join(labels) if len(labels) < 3 else f"{labels[0]}…{labels[-1]}"
