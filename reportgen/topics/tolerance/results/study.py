"""Topics 2–5."""

from collections.abc import Callable, Iterable
from dataclasses import asdict

from engine.tolerance.model import BRANCHES, Limits
from engine.tolerance.simulation.spread import Observation, Spread
from engine.tolerance.solution.study import DRIFTS, FACTORS, OPERATION, Study
from reportgen.messages import tr, tr_later
from reportgen.topics.base import interval_json, interval_text
from reportgen.topics.tolerance.findings import study as findings
from reportgen.topics.tolerance.results import common
from reportgen.topics.tolerance.results.common import Json, Line, deviations_text, sample_json, scatter_text
from reportgen.topics.tolerance.task import ToleranceTask


def _study_json(task: ToleranceTask, study: Study, answer: Callable[[Observation], Json]) -> Json:
    """The `answer` to the topic's question is given for the device and after each measure."""
    return {
        **common.task_json(task),
        **answer(study.observed),
        "required_realizations": study.observed.plan.demand.required,
        "improvements": [common.measure_json(task, step.measure) | answer(step.observed) for step in study.remedies],
    }


def _spread_json(spread: Spread) -> Json:
    return sample_json(spread.sample) | (interval_json(spread.inside, "probability") if spread.inside else {})


def _field_json(task: ToleranceTask, field: Limits) -> Json:
    """A zero nominal has no tolerance in percent."""
    tolerance = {"tolerance": asdict(task.device.deviations(field))} if task.output.nominal else {}
    return {"field": asdict(field)} | tolerance


def _by_name(task: ToleranceTask, values: Iterable[float]) -> Json:
    return {parameter.name: value + 0.0 for parameter, value in zip(task.parameters, values, strict=True)}


def accuracy_json(task: ToleranceTask, study: Study) -> Json:
    def answer(observed: Observation) -> Json:
        spread = observed.spreads["production"]
        return {"factors": {"production": _spread_json(spread)}} | _field_json(task, spread.field)

    return _study_json(task, study, answer)


def accuracy_summary(task: ToleranceTask, study: Study) -> list[Line]:
    spread = study.observed.spreads["production"]
    return [
        common.nominal_line(task),
        (tr("Simulated"), scatter_text(spread.sample.mean, spread.sample.sd, task.output.unit)),
        (tr("Production tolerance"), deviations_text(task, task.device.deviations(spread.field))),
        *([(tr("P(inside the given tolerance)"), interval_text(spread.inside))] if spread.inside else []),
    ]


def compared_json(task: ToleranceTask, study: Study) -> Json:
    linear, found = study.linear, findings.compared_accuracy(task, study)
    analytic = {"mean": linear.centre, "sd": linear.production.sd} | _field_json(task, found.calculated)
    return accuracy_json(task, study) | {
        "analytic": analytic | {"second_order": dict(zip(("mean", "sd"), found.second, strict=True))},
        "slopes": _by_name(task, linear.slopes),
        **({"sensitivity": _by_name(task, linear.influences)} if linear.influences else {}),
        "shares": _by_name(task, found.linear_shares),
    }


def compared_summary(task: ToleranceTask, study: Study) -> list[Line]:
    mean, sd = study.linear.centre, study.linear.production.sd
    return [
        *accuracy_summary(task, study),
        (tr("Calculated"), scatter_text(mean, sd, task.output.unit)),
        (tr("Calculated tolerance"), deviations_text(task, task.device.deviations(Limits.about(mean, sd)))),
    ]


def stability_json(task: ToleranceTask, study: Study) -> Json:
    def drift_json(drifts: Json, temperature: Limits, ageing: Limits) -> Json:
        return {"drift": drifts, "temperature_tolerance": asdict(temperature), "ageing_tolerance": asdict(ageing)}

    def answer(observed: Observation) -> Json:
        drifts = {name: sample_json(observed.spreads[name].sample) for name in DRIFTS}
        return drift_json(drifts, observed.field(BRANCHES), observed.field(["ageing"]))

    fields = findings.stability(task, study).calculated
    drifts = {name: dict(zip(("mean", "sd"), study.linear.drift(name), strict=True)) for name in DRIFTS}
    return _study_json(task, study, answer) | {
        "analytic": drift_json(drifts, fields["temperature"], fields["ageing"]),
        "sensitivity": _by_name(task, study.linear.influences or ()),
        **(interval_json(study.inside, "probability") if study.inside else {}),
    }


def stability_summary(task: ToleranceTask, study: Study) -> list[Line]:
    found, rows = findings.stability(task, study), []
    labels: dict[str, str] = {b: tr("Drift at {t:+g} °C", t=task.device.temperature(b)) for b in BRANCHES}
    for name, spread in study.observed.spreads.items():
        texts = scatter_text(spread.sample.mean, spread.sample.sd, "%"), scatter_text(*study.linear.drift(name), "%")
        rows.append((labels.get(name, tr("Drift with age")), *texts))
    for name, label in {"temperature": tr("Temperature tolerance"), "ageing": tr("Ageing tolerance")}.items():
        rows.append(
            (label, deviations_text(task, found.simulated[name]), deviations_text(task, found.calculated[name]))
        )
    both = tr_later("{simulated}; calculated {calculated}")
    return [common.nominal_line(task), *((label, tr(both, simulated=a, calculated=b)) for label, a, b in rows)]


def operation_json(task: ToleranceTask, study: Study) -> Json:
    def answer(observed: Observation) -> Json:
        branches = {branch: _spread_json(observed.spreads[f"all_{branch}"]) for branch in BRANCHES}
        return {"branches": branches} | _field_json(task, observed.field(OPERATION))

    found = findings.operation(task, study)
    return _study_json(task, study, answer) | {
        "factors": {name: sample_json(study.observed.spreads[name].sample) for name in FACTORS},
        "dominant_factor": found.ranking.dominant,
        "analytic": _field_json(task, found.calculated),
    }


def operation_summary(task: ToleranceTask, study: Study) -> list[Line]:
    found, spreads = findings.operation(task, study), study.observed.spreads
    samples = [(tr("Production alone"), spreads["production"].sample)]
    samples += [(tr("All at {t:+g} °C", t=task.device.temperature(b)), spreads[f"all_{b}"].sample) for b in BRANCHES]
    return [
        common.nominal_line(task),
        *((label, scatter_text(sample.mean, sample.sd, task.output.unit)) for label, sample in samples),
        common.dominant_line(found.ranking),
        (tr("Operating tolerance"), deviations_text(task, found.field)),
    ]
