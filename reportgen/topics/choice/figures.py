"""The device over its parts, and the course of the random search."""

from collections.abc import Sequence

from engine.choice.calculation import dynamic_programming
from engine.choice.solution import ChoiceResult
from reportgen import resources
from reportgen.document.markup import literal
from reportgen.figures.canvas import Canvas, text_height
from reportgen.figures.image import Drawing
from reportgen.figures.plot import Axis, Curve, Layer, Plot, Points, Rule
from reportgen.figures.sheets import Graphic, Part
from reportgen.spec.common import Subject
from reportgen.topics.choice.task import ChoiceTask
from reportgen.topics.shared.optimization import drawings


def of_task(task: ChoiceTask) -> dict[str, Drawing]:
    return {"scheme": _structure(task), **drawings.circuit(task.subject)}


def of_result(task: ChoiceTask, result: ChoiceResult) -> dict[str, Drawing]:
    return {"convergence": _convergence(task, result)} if result.random.best else {}


def graphics(task: ChoiceTask) -> list[Graphic]:
    """The parts list names the optimal options."""
    solved, word = dynamic_programming(task.problem), resources.words("choice")["option"]
    parts = [
        Part(f"A{i}", f"{part.name} ({part.options[k] or f'{word} {k + 1}'})")
        for i, (part, k) in enumerate(zip(task.parts, solved.best.choices if solved else (), strict=False), 1)
    ]
    return drawings.graphics(task.subject, _structure(task), parts)


def _structure(task: ChoiceTask) -> Canvas:
    """Where the parts' names would take too much room, the designators stand alone."""
    marks = {f"A{i}": literal(part.name) for i, part in enumerate(task.parts, 1)}
    named = _composition(task.subject, [f"{mark}\n{name}" for mark, name in marks.items()], 5)
    return named if named.height <= 110 else _composition(task.subject, list(marks), 10)


def _composition(subject: Subject, labels: Sequence[str], most: int) -> Canvas:
    canvas, rows = Canvas(), drawings.rows(len(labels), most)
    pitch = min((drawings.WIDTH - 3) / len(rows[0]), 46)
    middle, title = 3 + pitch * len(rows[0]) / 2, drawings.title(subject)
    y = text_height(title, 97, 12) + 5
    canvas.box(middle - 50, 0, 100, y, title, size=12)
    canvas.line((middle, y), (middle, y + 5))
    for row in rows:
        y += 5
        height = max(text_height(labels[i], pitch - 5.5, 10) for i in row) + 4
        centres = [3 + pitch * (k + 0.5) for k in range(len(row))]
        canvas.line((0 if len(rows) > 1 else centres[0], y), (centres[-1], y))
        for x, i in zip(centres, row, strict=True):
            canvas.line((x, y), (x, y + 4))
            canvas.box(x - pitch / 2 + 1.25, y + 4, pitch - 2.5, height, labels[i], size=10)
        if row is not rows[-1]:
            canvas.line((0, y), (0, y + height + 9))
        y += height + 4
    return canvas.cropped()


def _convergence(task: ChoiceTask, result: ChoiceResult) -> Plot:
    words = resources.words("choice")["plots"]
    goal, records, count = task.resources[0], result.random.records, result.random.evaluations
    trials, values = [r.number for r in records], [goal.value(r.variant.totals[0]) for r in records]
    layers: list[Layer] = [
        Curve([*trials, count], [*values, values[-1]], words["record"], steps=True),
        Points(trials, values, size=4),
        Rule("y", goal.value(result.dynamic.best.totals[0]), words["dynamic"]),
    ]
    return Plot(Axis(words["trial"], 0.9, count, log=True), Axis(goal.label), layers, height=70)
