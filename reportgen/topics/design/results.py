"""An optimum as results.json and the terminal give it."""

from typing import Any

from engine.design.model import Point
from engine.design.solution import DesignResult
from engine.errors import UnsolvableError
from reportgen.messages import figures, tr, tr_later
from reportgen.topics.design.findings import reached_twice
from reportgen.topics.design.task import DesignTask
from reportgen.topics.design.working import sides

_POLE = tr_later("narrow the ranges so that no divisor or logarithm's argument reaches zero")
REFUSALS = {
    "undefined": (
        tr_later("the formula cannot be computed within the variables' ranges"),
        tr_later("look for a division by zero, or a root or logarithm of a negative number"),
    ),
    "undefined-together": (
        tr_later("the formulas cannot be computed together within the variables' ranges"),
        tr_later("narrow the ranges to where they make sense"),
    ),
    "constant": (tr_later("the objective does not change with the variables"), tr_later("check its formula")),
    "grows": (tr_later("the objective has no finite optimum: it grows without end near {place}"), _POLE),
    "falls": (tr_later("the objective has no finite optimum: it falls without end near {place}"), _POLE),
    "conflict": (
        tr_later("no point was found that meets this constraint together with those before it"),
        tr_later("relax one of them or widen the variables' ranges"),
    ),
    "unmet": (
        tr_later("no point within the variables' ranges was found to meet this constraint"),
        tr_later("its sides come about as close as {left:.3g} and {right:.3g}; relax it or widen the ranges"),
    ),
}


def named(task: DesignTask, error: UnsolvableError) -> UnsolvableError:
    """A refusal's point, if it has one, written out as its `place`."""
    point = zip(task.problem.names, error.facts.get("point", ()), strict=False)
    place = ", ".join(figures("{name} = {x:.4g}", name=name, x=x) for name, x in point)
    return UnsolvableError(error.cause, error.where, place=place, **error.facts)


def _point_json(task: DesignTask, point: Point | None) -> dict[str, Any]:
    if not point:
        return {"objective": None, "optimum": None}
    return {"objective": point.value, "optimum": dict(zip(task.problem.names, point.x, strict=True))}


def as_json(task: DesignTask, result: DesignResult) -> dict[str, Any]:
    conditions = zip(sides(task.problem, result.best.x), result.active, strict=True)
    return {
        **_point_json(task, result.best),
        "constraints": [{"left": left, "right": right, "active": active} for (left, right), active in conditions],
        "random": _point_json(task, result.search.point) | {"evaluations": result.search.evaluations},
        "refined": _point_json(task, result.refined),
        "local_optima": [_point_json(task, o.point) | {"starts": o.starts} for o in result.optima],
    }


def _quantity(value: float, unit: str = "") -> str:
    return figures("{value:.6g} {unit}", value=value, unit=unit).rstrip()


def summary(task: DesignTask, result: DesignResult) -> list[tuple[str, str]]:
    goal, found = task.objective, result.search.point
    active = [str(k) for k, flag in enumerate(result.active, 1) if flag]
    extremum = tr_later("Maximum of {name}") if task.problem.maximize else tr_later("Minimum of {name}")
    return [
        *((v.name, _quantity(x, v.unit)) for v, x in zip(task.variables, result.best.x, strict=True)),
        (tr(extremum, name=goal.name), _quantity(result.best.value, goal.unit)),
        (tr("Random search alone"), _quantity(found.value) if found else tr("no admissible point")),
        (tr("Active constraints"), ", ".join(active) or tr("none")),
        (tr("Local optima found"), str(len(result.optima))),
    ]


def warnings(task: DesignTask, result: DesignResult) -> list[str]:
    if not result.search.point:
        return [tr("random search alone met no admissible point; raise search.trials or narrow the ranges")]
    doubt = tr("there are several local optima and the best was reached once; raise search.starts to be surer of it")
    return [doubt] if len(result.optima) > 1 and not reached_twice(result) else []
