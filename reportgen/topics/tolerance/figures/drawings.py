"""The device's circuit or structure diagram, alone and on framed sheets with its parts list."""

from dataclasses import replace

from reportgen import resources
from reportgen.document.markup import Marked, literal, math
from reportgen.figures import circuits
from reportgen.figures.canvas import Canvas, picture_canvas, text_height, text_width
from reportgen.figures.sheets import Graphic
from reportgen.topics.shared import designators, parts_list
from reportgen.topics.tolerance.figures.parts_list import parts
from reportgen.topics.tolerance.task import ToleranceTask

_MOST_INPUTS, _LONGEST_MARKS = 10, 120


def scheme(task: ToleranceTask) -> Canvas:
    if task.subject.schematic:
        return picture_canvas(task.subject.schematic)
    return circuits.draw(task.subject.circuit) if task.subject.circuit else _structure(task)


def _structure(task: ToleranceTask) -> Canvas:
    """The parameters enter the device from the left, and what disturbs them from above."""
    words, canvas = resources.words("tolerance")["structure"], Canvas()
    labels = [math(parameter.symbol) for parameter in task.parameters]
    if len(labels) > _MOST_INPUTS:
        labels[_MOST_INPUTS - 2 : -1] = [Marked("…")]
    name, width = literal(task.subject.name or words["device"]), 84.0
    marks = designators.contract(sorted(task.designators, key=designators.split))
    if task.elements and 0 < len(marks) <= _LONGEST_MARKS:
        name = Marked(f"{name}\n({literal(marks)})")
    height = max(6.5 * len(labels) + 3, text_height(name, width - 3, 12) + 8, 22)
    canvas.box(0, 0, width, height, name, size=12)
    for k, label in enumerate(labels):
        y = height / 2 + 6.5 * (k - (len(labels) - 1) / 2)
        canvas.arrow((-14, y), (0, y))
        canvas.text(-15.5, y, label, size=12, anchor="right")
    factors = words["factors"][: 3 if task.drifts else 1]
    widths = [max(text_width(line) for line in factor.split("\n")) + 4 for factor in factors]
    for k, factor in enumerate(factors):
        x = (width - sum(widths)) / 2 + sum(widths[:k]) + widths[k] / 2
        canvas.arrow((x, -8), (x, 0))
        canvas.text(x, -9 - text_height(factor, 1e4) / 2, factor)
    canvas.arrow((width, height / 2), (width + 14, height / 2))
    canvas.text(width + 15.5, height / 2, math(task.output.symbol), size=12, anchor="left")
    return canvas.cropped()


def graphics(task: ToleranceTask) -> list[Graphic]:
    """Where parts are chosen, the list names the chosen ones."""
    if task.menus:
        task = replace(task, parameters=tuple(offer.primary for offer in task.picked(task.problem.picks)))
    if task.subject.circuit or task.subject.schematic:
        return parts_list.graphics(circuit=scheme(task), parts=parts(task))
    return parts_list.graphics(structure=scheme(task), parts=parts(task))
