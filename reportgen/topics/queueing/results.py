"""A study as results.json and the terminal give it, with times in hours."""

from dataclasses import asdict, fields
from typing import Any

from engine.estimates import Interval
from engine.queueing.model import Characteristics
from engine.queueing.simulation.batches import Outcome
from engine.queueing.solution import Study
from reportgen.messages import tr, tr_later
from reportgen.spec.laws import law_title
from reportgen.topics.base import interval_json, interval_text, short_run
from reportgen.topics.queueing.task import Flow, QueueTask

REFUSALS = {
    "overloaded": (
        tr_later(
            "the system is overloaded: the load per channel is {load:.3g}, so the queue grows without end; "
            "it needs at least {needed} channels"
        ),
        tr_later("write channels: {needed}, or limit the queue with places or patience (topic 27)"),
    )
}
_LABELS = {
    "arrivals": tr_later("Arrivals"),
    "service": tr_later("Service"),
    "patience": tr_later("Patience"),
    "refusal": tr_later("Refusal probability"),
    "throughput": tr_later("Relative throughput"),
    "absolute_throughput": tr_later("Absolute throughput"),
    "idle": tr_later("Idle probability"),
    "queued": tr_later("Share that queues"),
    "queue_length": tr_later("Mean queue length"),
    "wait": tr_later("Mean wait"),
    "load": tr_later("Channel load"),
    "overtime": tr_later("Mean overtime"),
}
_UNITS = {"absolute_throughput": tr_later("1/h"), "wait": tr_later("h"), "overtime": tr_later("h")}


def _factor(task: QueueTask, name: str) -> float:
    return 1 / task.unit.per_hour if name in ("wait", "overtime") else task.printed(name, 1.0)


def in_hours(task: QueueTask, outcome: Outcome) -> dict[str, Interval]:
    names = (field.name for field in fields(Characteristics))
    found = {name: getattr(outcome.estimates, name) for name in names} | {"overtime": outcome.overtime}
    return {name: estimate.times(_factor(task, name)) for name, estimate in found.items() if estimate}


def _calculated(task: QueueTask, study: Study) -> dict[str, float]:
    return {name: value * _factor(task, name) for name, value in asdict(study.calculation.values).items()}


def _simulated(task: QueueTask, outcome: Outcome) -> dict[str, float]:
    return {k: v for name, found in in_hours(task, outcome).items() for k, v in interval_json(found, name).items()}


def _flow(flow: Flow) -> dict[str, Any]:
    found = {"law": flow.law.name, "mean": flow.law.mean, "sd": flow.law.sd}
    if seen := flow.observations:
        found |= {"mean_low": seen.mean_interval.low, "mean_high": seen.mean_interval.high}
    return found


def as_json(task: QueueTask, study: Study) -> dict[str, Any]:
    system, totals, exact = task.system, study.given.totals, study.calculation.exact
    return {
        **{flow.key: _flow(flow) for flow in task.flows},
        "offered_load": system.offered,
        "simulated": _simulated(task, study.given)
        | {"gave_up": totals.gave_up / totals.requests, "channel_loads": [load.value for load in study.channel_loads]},
        "analytic": _calculated(task, study) if exact else None,
        "approximate": None if exact else _calculated(task, study),
        "shifts": totals.shifts if system.shift else None,
        "required_realizations": study.size.required,
        "neighbours": [{"channels": other.system.channels} | _simulated(task, other) for other in study.neighbours],
        "target": task.target if system.refuses else task.target / task.unit.per_hour,
        "recommended_channels": study.recommended.system.channels,
        "faster_service": _simulated(task, study.faster),
    }


def _flow_text(flow: Flow) -> str:
    law = law_title(flow.law.name)
    law = tr("{law} (inferred)", law=law) if flow.observations else law
    return tr("{law}, mean {mean:.5g} h", law=law, mean=flow.mean)


def summary(task: QueueTask, study: Study) -> list[tuple[str, str]]:
    calculated, rows = _calculated(task, study), [(tr(_LABELS[flow.key]), _flow_text(flow)) for flow in task.flows]
    for name, found in in_hours(task, study.given).items():
        if name in (*task.characteristics, "overtime"):
            text = interval_text(found, tr(_UNITS.get(name, "")))
            exact = tr("{estimate}, exact {value:.5g}", estimate=text, value=calculated.get(name, 0.0))
            rows.append((tr(_LABELS[name]), exact if study.calculation.exact else text))
    if task.system.refuses:
        aim = tr("refusal at most {target:g}", target=task.target)
    else:
        aim = tr("wait at most {target:.4g} h", target=task.target / task.unit.per_hour)
    return [*rows, (tr("Recommended channels"), f"{study.recommended.system.channels} ({aim})")]


def warnings(task: QueueTask, study: Study) -> list[str]:
    return short_run(study.size.requests, study.size.required)
