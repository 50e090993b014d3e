"""A prediction as results.json and the terminal give it."""

from typing import Any

from engine.parts_stress.solution import Prediction
from reportgen import resources
from reportgen.messages import tr, tr_later
from reportgen.topics.parts_stress.findings import STRAINED, compliance
from reportgen.topics.parts_stress.task import StressTask
from reportgen.topics.shared.structure import results
from reportgen.topics.shared.structure.results import INDICATORS, calculated_json, indicator_row

REFUSALS = results.REFUSALS | {
    "unreal-rate": (
        tr_later("the rate of {name} comes to {rate:.2g} per hour, outside {low:g} to {high:g}"),
        tr_later("check its factors, its load and the temperature"),
    ),
    "frail-spare": (tr_later("a waiting spare cannot fail faster than a working part, {rate:.3g} per hour"), ""),
}


def _name(factor: str) -> str:
    return str(resources.words("parts_stress")["factors"].get(factor, {}).get("name", factor))


def as_json(task: StressTask, result: Prediction) -> dict[str, Any]:
    total = result.rate
    rows = {
        row.name: {"class": row.part.kind, "count": row.part.count, "base_rate": row.part.base_rate}
        | ({"mode_factor": rated.factors["mode"]} if "mode" in rated.factors else {})
        | {"factors": {_name(key): value for key, value in rated.factors.items()}}
        | {"rate": rated.rate, "share": rated.rate / total}
        for row, rated in zip(task.rows, result.rows, strict=True)
    }
    found = calculated_json(task.design, result.calculated)
    verdict = {"meets_requirement": compliance(task.demand, result.calculated.device).met} if task.demand else {}
    return (
        {"elements": rows, "rate": total}
        | (found if task.design.reserved else {"analytic": found["analytic"]})
        | verdict
    )


def summary(task: StressTask, result: Prediction) -> list[tuple[str, str]]:
    total, leading = result.rate, [(task.rows[k].name, result.rows[k].rate) for k in result.ranked[:10]]
    verdicts = [compliance(task.demand, result.calculated.device).met] if task.demand else []
    return [
        *((name, tr("{rate:.4g} 1/h ({share:.1%})", rate=rate, share=rate / total)) for name, rate in leading),
        (tr("All listed parts"), tr("{rate:.5g} 1/h", rate=total)),
        *(indicator_row(result.calculated.device, name) for name in INDICATORS),
        *((tr("Required reliability"), tr("reached") if met else tr("not reached")) for met in verdicts),
    ]


def warnings(task: StressTask, result: Prediction) -> list[str]:
    found = []
    for row, rated in zip(task.rows, result.rows, strict=True):
        if 1 < len(row.designators) != row.part.count:
            message = tr_later("{name} has {designators} designators, but its count of {parts} is used")
            found.append(tr(message, name=row.name, designators=len(row.designators), parts=row.part.count))
        if (mode := rated.factors.get("mode", 0)) > STRAINED:
            message = tr_later("{name} has a mode factor of {mode:.3g}: check its load and the temperature")
            found.append(tr(message, name=row.name, mode=mode))
    return found
