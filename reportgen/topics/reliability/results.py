"""The indicators as results.json and the terminal give them."""

from typing import Any

from engine.reliability.solution import Reliability
from reportgen.messages import figures, tr
from reportgen.topics.base import interval_json, interval_text, short_run
from reportgen.topics.reliability.task import ReliabilityTask
from reportgen.topics.shared.structure import results
from reportgen.topics.shared.structure.findings import compliance
from reportgen.topics.shared.structure.results import INDICATORS, calculated_json, indicator_row
from reportgen.topics.shared.structure.working import RARE, SURE

REFUSALS = results.REFUSALS


def as_json(task: ReliabilityTask, result: Reliability) -> dict[str, Any]:
    found, simulated = calculated_json(task.design, result.calculated), result.simulated
    for node, count in zip(found["nodes"], simulated.culprits, strict=True):
        node["failure_share"] = count / simulated.plan.realizations
    estimates = {
        key: value for name in INDICATORS for key, value in interval_json(getattr(simulated, name), name).items()
    }
    if task.required:
        found["meets_requirement"] = compliance(task.required, result.calculated.device).met
    return found | {
        "simulated": estimates | {"sd": simulated.sd},
        "agreement": {name: getattr(simulated, name).covers(found["analytic"][name]) for name in INDICATORS},
        "required_realizations": simulated.plan.demand.required,
    }


def summary(task: ReliabilityTask, result: Reliability) -> list[tuple[str, str]]:
    calculated, rows = result.calculated, []
    for name, (_, unit) in INDICATORS.items():
        label, value = indicator_row(calculated.device, name)
        rows.append((tr("{label}, calculated", label=label), value))
        rows.append((tr("{label}, simulated", label=label), interval_text(getattr(result.simulated, name), tr(unit))))
    if 1 - RARE < (p := calculated.device.probability) <= SURE:
        rows.append((tr("P(failure), calculated"), figures("{value:.3g}", value=1 - p)))
    if bare := calculated.bare:
        value = tr("mean life {life:.6g} h, P {probability:.6g}", life=bare.mean_life, probability=bare.probability)
        rows.append((tr("Without reserve"), value))
    if task.required:
        is_met = compliance(task.required, calculated.device).met
        rows.append((tr("Requirement"), tr("met") if is_met else tr("not met")))
    return [*rows, (tr("Weakest node"), task.design.blocks[calculated.weakest[0]].name)]


def warnings(task: ReliabilityTask, result: Reliability) -> list[str]:
    design = task.design
    found = [
        tr("{parts} of {name} in no node: taken in series, with no reserve", parts=len(b.unit.parts), name=b.name)
        for b in design.blocks
        if b.implied and design.reserved
    ]
    if task.topic == "9" and len(task.laws) == 1:
        found.append(tr("topic 9 is about different laws, but all the elements have the same one"))
    if task.topic == "18" and not ((design.networks or design.logics) and design.standbys):
        found.append(
            tr("topic 18 is about permanent and standby redundancy together, but the device has only one of them")
        )
    plan = result.simulated.plan
    return found + short_run(plan.realizations, plan.demand.required)
