"""The object as a black box, the course of the random search, and sections of the objective."""

import numpy as np

from engine.design.calculation.sections import Section
from engine.design.solution import DesignResult
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, math
from reportgen.figures.canvas import Canvas, text_height, text_width
from reportgen.figures.image import Drawing
from reportgen.figures.plot import Axis, Curve, Layer, Plot, Points, Rule
from reportgen.figures.sheets import Graphic
from reportgen.topics.design.task.reader import DesignTask
from reportgen.topics.design.task.variables import Named
from reportgen.topics.design.working import sections
from reportgen.topics.shared.optimization import drawings

_MOST_INPUTS, _MOST_MARKS = 10, 40


def of_task(task: DesignTask) -> dict[str, Drawing]:
    return {"scheme": _black_box(task), **drawings.circuit(task.subject)}


def of_result(task: DesignTask, result: DesignResult) -> dict[str, Drawing]:
    cuts = sections(task.problem, result).items()
    plots: dict[str, Drawing] = {f"section-{i}": _section(task, result, i, cut) for i, cut in cuts}
    return plots | ({"convergence": _convergence(task, result)} if result.search.point else {})


def graphics(task: DesignTask) -> list[Graphic]:
    return drawings.graphics(task.subject, _black_box(task))


def _black_box(task: DesignTask) -> Canvas:
    """Variables enter from the left and the objective leaves at the right; the other conditions act from above."""
    canvas, labels, output = Canvas(), [math(v.symbol) for v in task.variables], math(task.objective.symbol)
    conditions = ("constants", task.constants), ("constraints", task.titles)
    above = [resources.words("design")[key] for key, there in conditions if there]
    if len(labels) > _MOST_INPUTS:
        labels[_MOST_INPUTS - 2 : -1] = [Marked("…")]
    title, width = drawings.title(task.subject), 76.0
    height = max(6.5 * len(labels) + 3, text_height(title, width - 3, 12) + 8, 20)
    canvas.box(0, 0, width, height, title, size=12)
    size = 12 if max(map(text_width, [*labels, output])) < 25 else 9
    for k, label in enumerate(labels):
        y = height / 2 + 6.5 * (k - (len(labels) - 1) / 2)
        canvas.arrow((-11, y), (0, y))
        canvas.text(-12.5, y, label, size=size, anchor="right")
    for k, label in enumerate(above):
        x = width * (k + 0.5) / len(above)
        canvas.arrow((x, -8), (x, 0))
        canvas.text(x, -11, label)
    canvas.arrow((width, height / 2), (width + 11, height / 2))
    canvas.text(width + 12.5, height / 2, output, size=size, anchor="left", width=36)
    return canvas.cropped()


def _label(word: str, named: Named, scale: numbers.Scale | None = None) -> str:
    return (
        fill(resources.words("design")["plots"][word], symbol=named.symbol)
        + (scale or numbers.Scale(1, named.unit)).suffix
    )


def _convergence(task: DesignTask, result: DesignResult) -> Plot:
    words, trace = resources.words("design")["plots"], result.search.trace
    layers: list[Layer] = [
        Curve(range(1, len(trace) + 1), trace.tolist(), words["current"], steps=True),
        Rule("y", result.best.value, words["refined"]),
    ]
    return Plot(
        Axis(words["trial"], 1, len(trace), log=True), Axis(_label("objective", task.objective)), layers, height=62
    )


def _section(task: DesignTask, result: DesignResult, variable: int, cut: Section) -> Plot:
    """The objective far from the optimum's level, as near a pole, is left out."""
    best = result.best
    distances = np.abs(cut.values - best.value)
    reach = max(6 * np.nanmedian(distances), np.nanquantile(distances, 0.9))
    words, named = resources.words("design")["plots"], task.variables[variable]
    scale = numbers.scale(float(np.abs(cut.points[variable]).mean()), named.unit)
    values, x = np.where(distances <= reach, cut.values, np.nan), (cut.points[variable] / scale.factor).tolist()
    layers: list[Layer] = []
    if (~cut.holds & np.isfinite(values)).any():
        layers.append(Curve(x, values.tolist(), words["broken"], "dotted"))
    if not cut.pinned:
        label = words["admissible" if layers else "section"]
        layers.append(Curve(x, np.where(cut.holds, values, np.nan).tolist(), label))
    if 0 < len(allowed := result.region.allowed.get(variable, ())) <= _MOST_MARKS:
        marks = np.interp(allowed, cut.points[variable], values)
        shown = np.isfinite(marks)
        layers.append(
            Points((np.array(allowed)[shown] / scale.factor).tolist(), marks[shown].tolist(), words["values"])
        )
    layers.append(Points([scale(best.x[variable])], [best.value], words["point"], filled=True, size=6))
    return Plot(Axis(_label("variable", named, scale)), Axis(_label("objective", task.objective)), layers, height=58)
