"""The reliability diagrams, and the probability against the budget."""

from collections.abc import Sequence

from engine.reserve.improvement import budget_curve
from engine.reserve.model import Plan
from engine.reserve.solution import ReserveResult, solve_reserve
from reportgen import resources
from reportgen.figures.canvas import LIGHT, WHITE, Canvas
from reportgen.figures.image import Drawing
from reportgen.figures.plot import Axis, Curve, Layer, Plot, Points, Rule
from reportgen.figures.sheets import Graphic, Part
from reportgen.topics.reserve.task import ReserveTask
from reportgen.topics.reserve.working import plotted_by_failure
from reportgen.topics.shared import designators
from reportgen.topics.shared.optimization import drawings

_BOX, _PITCH = 5.5, 7.5


def of_task(task: ReserveTask) -> dict[str, Drawing]:
    return {"scheme": _chain([1] * len(task.stages)), **drawings.circuit(task.subject)}


def of_result(task: ReserveTask, result: ReserveResult) -> dict[str, Drawing]:
    return {"reserved": _chain(result.plan.units), "curve": _curve(task, result.plan)}


def graphics(task: ReserveTask) -> list[Graphic]:
    """The device as designed, with its spares."""
    plan, parts = solve_reserve(task.problem).plan, []
    for i, (stage, n, k) in enumerate(zip(task.stages, plan.units, task.type_numbers(plan), strict=True), 1):
        words = resources.words("reserve")["parts"]
        kind = stage.types[k - 1].name or (f"{words['type']} {k}" if len(stage.types) > 1 else "")
        remark = f"{words['spare']} {n - 1}" if n > 1 else ""
        marks = f"A{i}" if n == 1 else designators.contract(f"A{i}.{unit + 1}" for unit in range(n))
        parts.append(Part(marks, f"{stage.name} ({kind})" if kind else stage.name, n, remark))
    return drawings.graphics(task.subject, _chain(plan.units), parts)


def _chain(units: Sequence[int]) -> Canvas:
    """Stages in series, each of so many units in parallel. Spares are grey; a tall stage is drawn with a gap."""
    canvas, rows = Canvas(), drawings.rows(len(units), 8)
    tallest, top = (7, 7, 5, 4)[len(rows) - 1] if len(rows) <= 4 else 1, 0.0
    pitch = min((drawings.WIDTH - 8) / len(rows[0]), 30)
    for row in rows:
        height = min(max(units[i] for i in row), tallest) * _PITCH
        y, end = top + height / 2, 4 + pitch * len(row)
        for k, i in enumerate(row):
            _stage(canvas, (4 + pitch * k, y), pitch, i + 1, units[i], tallest)
        top += height + 6
        if row is rows[0]:
            canvas.line((0, y), (4, y))
            canvas.circle(0, y, 0.9)
        else:
            canvas.line((0, top - height - 9), (0, y), (4, y))
        if row is rows[-1]:
            canvas.line((end, y), (end + 4, y))
            canvas.circle(end + 4, y, 0.9)
        else:
            canvas.line((end, y), (end + 3, y), (end + 3, top - 3), (0, top - 3))
    return canvas.cropped()


def _stage(canvas: Canvas, start: tuple[float, float], pitch: float, number: int, units: int, tallest: int) -> None:
    (x, middle), drawn = start, min(units, tallest)
    left, right, inset = x + pitch * 0.06, x + pitch * 0.94, pitch * 0.08
    levels = [middle + (k - (drawn - 1) / 2) * _PITCH for k in range(drawn)]
    for outer, inner in ((x, left), (x + pitch, right)):
        canvas.line((outer, middle), (inner, middle))
        if drawn > 1:
            canvas.line((inner, levels[0]), (inner, levels[-1]))
    for k, y in enumerate(levels):
        if units > drawn and k == drawn - 2:
            canvas.text(x + pitch / 2, y - 1, "…")
            continue
        label = f"A{number}" + (
            "" if units == 1 else f"×{units}" if drawn == 1 else f".{units if k == drawn - 1 else k + 1}"
        )
        canvas.line((left, y), (right, y))
        canvas.rect(left + inset, y - _BOX / 2, right - left - 2 * inset, _BOX, fill=LIGHT if k else WHITE)
        canvas.text(x + pitch / 2, y, label, size=11 if pitch > 22 else 9)


def _curve(task: ReserveTask, optimum: Plan) -> Plot:
    words, curve = resources.words("reserve")["plots"], budget_curve(task.problem, optimum)
    j, required = task.problem.minimized, task.problem.required
    resource, limit = task.resources[j], task.problem.limits[j]
    spent = [resource.value(plan.spent[j]) for plan in curve]
    rare = plotted_by_failure(optimum)
    *heights, best = (plan.failure if rare else plan.probability for plan in (*curve, optimum))
    layers: list[Layer] = [
        Curve(spent, heights, words["plans"], marker="o"),
        Points([resource.value(optimum.spent[j])], [best], words["optimum"], "s", filled=True, size=7),
    ]
    if required:
        layers.append(Rule("y", 1 - required if rare else required, words["required"]))
    elif limit and resource.value(limit) <= 1.5 * spent[-1]:
        layers.append(Rule("x", resource.value(limit), words["limit"]))
    return Plot(Axis(resource.label), Axis(words["failure" if rare else "probability"], log=rare), layers, height=72)
