"""The lines of the instructor's key."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from engine.estimates import Interval, Sample
from engine.run import Run
from engine.tolerance.calculation.linear import LinearModel, linearise
from engine.tolerance.calculation.search import Picks
from engine.tolerance.improvement import Levers
from engine.tolerance.model import BRANCHES, Branch, Limits
from engine.tolerance.simulation.spread import Case, Observation, observe
from engine.tolerance.solution.combined import CombinedResult, solve_combined
from engine.tolerance.solution.gradual import GradualResult, solve_gradual
from engine.tolerance.solution.selection import Selection
from engine.tolerance.solution.study import DRIFTS, OPERATION, PRODUCTION, Study
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal, math
from reportgen.topics.recipe import Answer
from reportgen.topics.shared.structure.elements import in_series
from reportgen.topics.tolerance.findings.common import ranking
from reportgen.topics.tolerance.task import PERCENT, Primary, ToleranceTask, deviations
from reportgen.topics.tolerance.variants import laws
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


def _under(law: str, answers: list[Answer]) -> list[Answer]:
    return [replace(answer, label=fill(words()["answers"][law], answer=answer.label)) for answer in answers]


def _otherwise(task: ToleranceTask, cases: Mapping[str, Case], size: int) -> Iterator[tuple[str, Observation]]:
    """The same number of realizations under each other set of laws."""
    for law, device in laws.devices(task).items():
        yield law, observe(device, cases, Run(realizations=size), task.output.limits)


def _tolerance(task: ToleranceTask, key: str, observed: Observation, cases: Mapping[str, Case]) -> list[Answer]:
    error = max(observed.spreads[name].edge_error for name in cases) * abs(task.device.gain)
    return _field(task, key, task.device.deviations(observed.field(cases)), error)


def _accuracy(task: ToleranceTask, observed: Observation) -> list[Answer]:
    return _moments(task, observed.spreads["production"].sample) + _tolerance(task, "production", observed, PRODUCTION)


def accuracy(task: ToleranceTask, result: Study) -> list[Answer]:
    lines = [_nominal(task), *_accuracy(task, result.observed)]
    for law, observed in _otherwise(task, PRODUCTION, result.observed.plan.realizations):
        lines += _under(law, _accuracy(task, observed)[1:])
    return lines


def compared_accuracy(task: ToleranceTask, result: Study) -> list[Answer]:
    def calculated(linear: LinearModel) -> Answer:
        return Answer(_label("sd", task, _label("calculated", task)), scale(linear.production.sd), scale.unit)

    scale, influences = task.output.scale, zip(task.parameters, result.linear.influences or (), strict=False)
    lines = [_nominal(task), *_accuracy(task, result.observed), calculated(result.linear)]
    lines += [Answer(_label("influence", task, x=parameter.symbol), value) for parameter, value in influences]
    for law, observed in _otherwise(task, PRODUCTION, result.observed.plan.realizations):
        lines += _under(law, [*_accuracy(task, observed)[1:], calculated(linearise(observed.shown.device))])
    return lines


def stability(task: ToleranceTask, result: Study) -> list[Answer]:
    spreads, lines = result.observed.spreads, []
    cases = {"ageing": _label("aged", task)} | {branch: _at(task, branch) for branch in BRANCHES}
    for name in DRIFTS:
        lines += _moments(task, spreads[name].sample, cases[name])
    error = max(spreads[branch].edge_error for branch in BRANCHES)
    lines += _field(task, "temperature", result.observed.field(BRANCHES), error)
    lines += _field(task, "ageing", spreads["ageing"].field, spreads["ageing"].edge_error)
    fields = {name: Limits.about(*result.linear.drift(name)) for name in DRIFTS}
    lines += _field(task, "temperature_calculated", Limits.union(fields[branch] for branch in BRANCHES))
    return lines + _field(task, "ageing_calculated", fields["ageing"])


def operation(task: ToleranceTask, result: Study) -> list[Answer]:
    lines = [_nominal(task)]
    for branch in BRANCHES:
        lines += _moments(task, result.observed.spreads[f"all_{branch}"].sample, _at(task, branch))
    lines += _tolerance(task, "operation", result.observed, OPERATION)
    for law, observed in _otherwise(task, OPERATION, result.observed.plan.realizations):
        lines += _under(law, _tolerance(task, "operation", observed, OPERATION))
    return lines


def _chosen(task: ToleranceTask, picks: Picks | None) -> list[Answer]:
    def named(part: Primary) -> str:
        tolerance = part.value.value.tolerance
        choice = deviations(tolerance, part.scale) if tolerance and not task.drifts else literal(part.type)
        return f"{math(part.symbol)}:{numbers.NBSP}{choice}"

    if not picks:
        return [Answer(_label("choice", task), _label("none", task))]
    offers = [offer for menu, offer in zip(task.menus, task.picked(picks), strict=True) if menu.origin != "fixed"]
    return [
        Answer(_label("choice", task), Marked("; ".join(named(offer.primary) for offer in offers))),
        Answer(_label("cost", task), round(sum(offer.cost or 0.0 for offer in offers), 6)),
    ]


def selection(task: ToleranceTask, result: Selection) -> list[Answer]:
    after = result.after
    lines = _chosen(task, result.picks) + _field(task, "chosen", after.design.field)
    lines += _field(task, "confirmed", after.field, after.error)
    for law, problem in laws.problems(task).items():
        lines += _under(law, _chosen(task, problem.search.cheapest()))
    return lines


def gradual(task: ToleranceTask, result: GradualResult) -> list[Answer]:
    factor = ranking(task, result.factors, result.worst, result.linear).dominant
    lines = [
        _nominal(task),
        *_moments(task, result.branches[result.worst].output, _at(task, result.worst)),
        *(_probability(task, "gradual", result.branches[b].probability, _at(task, b)) for b in BRANCHES),
        _probability(task, "parametric", result.probability),
        _factor(task, factor),
    ]
    run = Run(realizations=result.plan.realizations)
    for law, device in laws.devices(task).items():
        other = solve_gradual(device, task.limits, run, Levers())
        lines += _under(law, [_probability(task, "parametric", other.probability)])
        if (leading := ranking(task, other.factors, other.worst, other.linear).dominant) != factor:
            lines += _under(law, [_factor(task, leading)])
    return lines


def _factor(task: ToleranceTask, key: str) -> Answer:
    return Answer(_label("factor", task), literal(resources.words("tolerance")["factors"][key]))


def combined(task: ToleranceTask, result: CombinedResult) -> list[Answer]:
    outcome = result.outcome
    lines = [
        _nominal(task),
        _probability(task, "gradual", outcome.gradual.probability),
        _probability(task, "sudden", outcome.sudden),
        _probability(task, "total", outcome.probability),
    ]
    run = Run(realizations=outcome.sudden.trials)
    for law, device in laws.devices(task).items():
        other = solve_combined(device, task.limits, in_series(task.elements), run, Levers()).outcome
        shares = {"gradual": other.gradual.probability, "total": other.probability}
        lines += _under(law, [_probability(task, key, share) for key, share in shares.items()])
    return lines
