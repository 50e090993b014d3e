"""The lines of the instructor's key."""

from engine.estimates import Interval, Sample
from engine.tolerance.model import BRANCHES, Branch, Limits
from engine.tolerance.solution.combined import CombinedResult
from engine.tolerance.solution.gradual import GradualResult
from engine.tolerance.solution.selection import Selection
from engine.tolerance.solution.study import DRIFTS, OPERATION, Study
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal, math
from reportgen.topics.recipe import Answer
from reportgen.topics.tolerance.findings.common import ranking
from reportgen.topics.tolerance.task import PERCENT, Primary, ToleranceTask, deviations
from reportgen.topics.tolerance.variants.sheets import words


def _label(key: str, task: ToleranceTask, case: str = "", **values: object) -> Marked:
    return fill(words()["answers"][key], y=task.output.symbol, case=Marked(case), **values)


def _at(task: ToleranceTask, branch: Branch) -> Marked:
    return _label("at", task, t=numbers.with_unit(numbers.signed(task.device.temperature(branch)), "°C"))


def _nominal(task: ToleranceTask) -> Answer:
    return Answer(_label("nominal", task), task.output.scale(task.output.nominal), task.output.scale.unit)


def _moments(task: ToleranceTask, sample: Sample, case: str = "") -> list[Answer]:
    """Of the output or, where the topic is on stability, of its change."""
    scale, prefix = (PERCENT, "drift_") if task.stability else (task.output.scale, "")
    mean, sd = _label(prefix + "mean", task, case), _label(prefix + "sd", task, case)
    return [
        Answer.simulated(mean, scale(sample.mean), scale(sample.mean_error), scale.unit),
        Answer.simulated(sd, scale(sample.sd), scale(sample.sd_error), scale.unit),
    ]


def _field(task: ToleranceTask, key: str, field: Limits, error: float | None = None) -> list[Answer]:
    """In percent. Without an error it is calculated, not simulated."""
    edges = {_label(edge, task, field=_label(key, task)): getattr(field, edge) for edge in ("low", "high")}
    if error is None:
        return [Answer(label, value, "%") for label, value in edges.items()]
    return [Answer.simulated(label, value, error, "%") for label, value in edges.items()]


def _probability(task: ToleranceTask, key: str, estimate: Interval, case: str = "") -> Answer:
    return Answer.simulated(_label(key, task, case), estimate.value, estimate.error, least=0, most=1)


def accuracy(task: ToleranceTask, result: Study) -> list[Answer]:
    spread, device = result.observed.spreads["production"], task.device
    field = _field(task, "production", device.deviations(spread.field), spread.edge_error * abs(device.gain))
    return [_nominal(task), *_moments(task, spread.sample), *field]


def compared_accuracy(task: ToleranceTask, result: Study) -> list[Answer]:
    linear, scale = result.linear, task.output.scale
    influences = zip(task.parameters, linear.influences or (), strict=False)
    return [
        *accuracy(task, result),
        Answer(_label("sd", task, _label("calculated", task)), scale(linear.production.sd), scale.unit),
        *(Answer(_label("influence", task, x=parameter.symbol), value) for parameter, value in influences),
    ]


def stability(task: ToleranceTask, result: Study) -> list[Answer]:
    spreads, lines = result.observed.spreads, []
    cases = {"ageing": _label("aged", task)} | {branch: _at(task, branch) for branch in BRANCHES}
    for name in DRIFTS:
        lines += _moments(task, spreads[name].sample, cases[name])
    error = max(spreads[branch].edge_error for branch in BRANCHES)
    lines += _field(task, "temperature", result.observed.field(BRANCHES), error)
    return lines + _field(task, "ageing", spreads["ageing"].field, spreads["ageing"].edge_error)


def operation(task: ToleranceTask, result: Study) -> list[Answer]:
    spreads, device, lines = result.observed.spreads, task.device, [_nominal(task)]
    for branch in BRANCHES:
        lines += _moments(task, spreads[f"all_{branch}"].sample, _at(task, branch))
    error = max(spreads[name].edge_error for name in OPERATION) * abs(device.gain)
    return lines + _field(task, "operation", device.deviations(result.observed.field(OPERATION)), error)


def selection(task: ToleranceTask, result: Selection) -> list[Answer]:
    def named(part: Primary) -> str:
        tolerance = part.value.value.tolerance
        choice = deviations(tolerance, part.scale) if tolerance and not task.drifts else literal(part.type)
        return f"{math(part.symbol)}{numbers.NBSP}–{numbers.NBSP}{choice}"

    menus, after = zip(task.menus, result.picks, strict=True), result.after
    chosen = "; ".join(named(menu.offers[k].primary) for menu, k in menus if menu.origin != "fixed")
    return [
        Answer(_label("choice", task), Marked(chosen)),
        Answer(_label("cost", task), round(after.design.cost or 0.0, 6)),
        *_field(task, "chosen", after.design.field),
        *_field(task, "confirmed", after.field, after.error),
    ]


def gradual(task: ToleranceTask, result: GradualResult) -> list[Answer]:
    factor = ranking(task, result.factors, result.worst, result.linear).dominant
    return [
        _nominal(task),
        *_moments(task, result.branches[result.worst].output, _at(task, result.worst)),
        *(_probability(task, "gradual", result.branches[b].probability, _at(task, b)) for b in BRANCHES),
        _probability(task, "parametric", result.probability),
        Answer(_label("factor", task), literal(resources.words("tolerance")["factors"][factor])),
    ]


def combined(task: ToleranceTask, result: CombinedResult) -> list[Answer]:
    outcome = result.outcome
    return [
        _nominal(task),
        _probability(task, "gradual", outcome.gradual.probability),
        _probability(task, "sudden", outcome.sudden),
        _probability(task, "total", outcome.probability),
    ]
