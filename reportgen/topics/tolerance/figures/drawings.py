"""The device's circuit or structure diagram, alone and on framed sheets with its parts list."""

from dataclasses import replace

from reportgen import resources
from reportgen.document.markup import Marked, fill, literal, math
from reportgen.figures import circuits
from reportgen.figures.canvas import Canvas, picture_canvas, text_height, text_width
from reportgen.figures.sheets import Graphic
from reportgen.topics.shared import designators, parts_list
from reportgen.topics.tolerance.figures.parts_list import parts
from reportgen.topics.tolerance.task import ToleranceTask

_MOST_INPUTS, _MOST_GIVEN, _LONGEST_MARKS = 10, 5, 120


def scheme(task: ToleranceTask) -> Canvas:
    if task.subject.schematic:
        return picture_canvas(task.subject.schematic)
    if any(task.operations):
        return _route(task)
    return circuits.draw(task.subject.circuit) if task.subject.circuit else _structure(task)


def _structure(task: ToleranceTask) -> Canvas:
    """The parameters enter the device from the left, and what disturbs them from above."""
    words, canvas = resources.words("tolerance")["structure"], Canvas()
    labels = [math(parameter.symbol) for parameter in task.parameters]
    if len(labels) > _MOST_INPUTS:
        labels[_MOST_INPUTS - 2 : -1] = [Marked("…")]
    name, width = literal(task.subject.name or words["process" if task.subject.is_process else "device"]), 84.0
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


def _route(task: ToleranceTask) -> Canvas:
    """The operations of a process from top to bottom, each with the parameters that it gives."""
    words, canvas, width, top = resources.words("tolerance")["structure"], Canvas(), 76.0, 0.0
    for name, parameters in task.operations.items():
        labels = [math(parameter.symbol) for parameter in parameters]
        if len(labels) > _MOST_GIVEN:
            labels[_MOST_GIVEN - 2 : -1] = [Marked("…")]
        title = literal(name[:1].upper() + name[1:] or words["inputs"])
        height = max(text_height(title, width - 3, 12) + 4, 10)
        canvas.box(0, top, width, height, title, size=12)
        canvas.arrow((width, top + height / 2), (width + 10, top + height / 2))
        canvas.text(width + 11.5, top + height / 2, Marked(", ".join(labels)), size=12, anchor="left")
        canvas.arrow((width / 2, top + height), (width / 2, top + height + 6))
        top += height + 6
    canvas.text(width / 2, top + 3.5, fill(words["product"], y=task.output.symbol), size=12)
    return canvas.cropped()


def graphics(task: ToleranceTask) -> list[Graphic]:
    """Where parts are chosen, the list names the chosen ones."""
    if task.subject.is_process:
        return [Graphic(resources.words("tolerance")["structure"]["sheet"], [scheme(task)])]
    if task.menus:
        task = replace(task, parameters=tuple(offer.primary for offer in task.picked(task.problem.picks)))
    if task.subject.circuit or task.subject.schematic:
        return parts_list.graphics(circuit=scheme(task), parts=parts(task))
    return parts_list.graphics(structure=scheme(task), parts=parts(task))
