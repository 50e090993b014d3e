"""The pieces of results.json, of the summary and of the warnings that the topics share."""

import math
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from engine.estimates import Sample
from engine.formula import variables
from engine.tolerance.improvement import Measure
from engine.tolerance.model import BRANCHES, Limits
from reportgen.messages import figures, tr, tr_later
from reportgen.topics.tolerance.findings.common import Ranking
from reportgen.topics.tolerance.task import ToleranceTask

Json = dict[str, Any]
Line = tuple[str, str]
_FACTORS = {"production": tr_later("production"), "temperature": tr_later("temperature"), "ageing": tr_later("ageing")}


def task_json(task: ToleranceTask) -> Json:
    fields = {parameter.name: parameter.model.initial for parameter in task.initial}
    return {
        "nominal": task.output.nominal,
        **({"limits": edges_json(task.limits)} if task.output.limits else {}),
        "parameters": {name: {"mean": f.mean, "sd": f.sd, "law": f.law} for name, f in fields.items()},
    }


def edges_json(field: Limits) -> Json:
    return {name: edge if math.isfinite(edge) else None for name, edge in asdict(field).items()}


def sample_json(sample: Sample) -> dict[str, float]:
    return {"mean": sample.mean, "sd": sample.sd, "mean_error": sample.mean_error, "sd_error": sample.sd_error}


def measure_json(task: ToleranceTask, measure: Measure) -> Json:
    return {"measure": measure.kind, "parameters": [task.parameters[c.parameter].name for c in measure.changes]}


def nominal_line(task: ToleranceTask) -> Line:
    value = figures("{value:.6g} {unit}", value=task.output.nominal, unit=task.output.unit)
    return tr("Nominal {name}", name=task.output.name), value.rstrip()


def dominant_line(ranking: Ranking) -> Line:
    return tr("Dominant factor"), tr(_FACTORS[ranking.dominant])


def scatter_text(mean: float, sd: float, unit: str) -> str:
    return tr("mean {mean:.5g}, sd {sd:.3g} {unit}", mean=mean, sd=sd, unit=unit).rstrip()


def bound_text(field: Limits) -> str:
    return figures("{sign} {bound:.6g}", sign="≤" if field.side > 0 else "≥", bound=field.bound)


def deviations_text(task: ToleranceTask, field: Limits) -> str:
    unit = "%" if task.output.nominal else task.output.unit
    if field.side:
        return f"{bound_text(field)} {unit}".rstrip()
    return tr("{low:+.3g} to {high:+.3g} {unit}", low=field.low, high=field.high, unit=unit).rstrip()


def point_text(point: Mapping[str, float]) -> str:
    return ", ".join(figures("{name} = {value:.6g}", name=name, value=value) for name, value in point.items())


def warnings(task: ToleranceTask) -> list[str]:
    device, used = task.device, variables(task.device.formula)
    sides = {device.side(branch) for branch in BRANCHES}
    drifting = task.offered if task.drifts else ()
    lacks = {
        tr_later("{name} is not in the formula"): [p for p in task.parameters if p.name not in used],
        tr_later("{name} has no tc, which is taken as zero"): [
            p for p in drifting if all(getattr(p, side).origin == "default" for side in sides)
        ],
        tr_later("{name} has no ageing, which is taken as zero"): [p for p in drifting if p.ageing.origin == "default"],
    }
    return list(dict.fromkeys(tr(fact, name=p.name) for fact, parameters in lacks.items() for p in parameters))
