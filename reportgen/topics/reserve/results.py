"""A plan as results.json and the terminal give it."""

from typing import Any

from engine.reserve.solution import ReserveResult
from reportgen.messages import figures, tr, tr_later
from reportgen.topics.reserve.task import ReserveTask
from reportgen.topics.shared.optimization import listing

REFUSALS = listing.REFUSALS | {
    "unreachable": (
        tr_later("{required:.12g} cannot be reached: the limits allow {reached:.{digits}f} at most"),
        tr_later("lower the required probability or raise the limits"),
    ),
    "conflict": (
        tr_later("no choice of types meets all the limits, even without spares"),
        tr_later("raise one of the limits or add types"),
    ),
}


def as_json(task: ReserveTask, result: ReserveResult) -> dict[str, Any]:
    plan = result.plan
    return {
        "probability": plan.probability,
        "initial_probability": task.problem.alike(1, plan.types).probability,
        "units": {stage.name: n for stage, n in zip(task.stages, plan.units, strict=True)},
        "types": {stage.name: k for stage, k in zip(task.stages, task.type_numbers(plan), strict=True)},
        "totals": {r.key: r.json(spent) for r, spent in zip(task.resources, plan.spent, strict=True)},
    }


def summary(task: ReserveTask, result: ReserveResult) -> list[tuple[str, str]]:
    plan = result.plan
    rows = [
        (tr("Units of {stage}", stage=s.name), tr("{count} of type {type}", count=n, type=k) if s.types[1:] else str(n))
        for s, n, k in zip(task.stages, plan.units, task.type_numbers(plan), strict=True)
    ]
    for r, spent, limit in zip(task.resources, plan.spent, task.problem.limits, strict=True):
        total = tr("{spent} of {limit}", spent=r.plain(spent), limit=r.plain(limit)) if limit else r.plain(spent)
        rows.append((tr("Total {amount}", amount=r.term), total))
    return [
        *rows,
        (tr("P without spares"), figures("{p:.6g}", p=task.problem.alike(1, plan.types).probability)),
        (tr("P(no failure)"), tr("{p:.6g}  (failure {q:.3g})", p=plan.probability, q=plan.failure)),
    ]


def warnings(task: ReserveTask, result: ReserveResult) -> list[str]:
    idle = [tr("no stage gets a spare unit")] if max(result.plan.units) == 1 else []
    return idle + listing.slowness(result.passes[-1].admitted, result.passes[-1].kept)
