"""An optimum as results.json and the terminal give it."""

from collections.abc import Sequence
from typing import Any, cast

from engine.design.model import Point
from engine.design.solution import DesignResult
from engine.errors import UnsolvableError
from reportgen.messages import figures, tr, tr_later
from reportgen.topics.design.findings import certainty
from reportgen.topics.design.task.reader import DesignTask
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
    "unbounded": (
        tr_later("the objective has no optimum: it keeps improving towards the open side of this range"),
        tr_later("give both ends of the range, or add the constraint that limits it"),
    ),
    "no-values": (
        tr_later("no combination of the discrete values was found to meet the constraints"),
        tr_later("allow more values, or write an equality as a range, like 0,99 <= a/b <= 1,01"),
    ),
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
    point = zip(task.problem.names, cast(Sequence[float], error.facts.get("point", ())), strict=False)
    place = ", ".join(figures("{name} = {x:.4g}", name=name, x=x) for name, x in point)
    return UnsolvableError(error.cause, error.where, place=place, **error.facts)


def _point_json(task: DesignTask, point: Point | None) -> dict[str, Any]:
    if not point:
        return {"objective": None, "optimum": None}
    return {"objective": point.value, "optimum": dict(zip(task.problem.names, point.x, strict=True))}


def as_json(task: DesignTask, result: DesignResult) -> dict[str, Any]:
    conditions = zip(sides(result.region, result.best.x), result.active, strict=True)
    return {
        **_point_json(task, result.best),
        "constraints": [{"left": left, "right": right, "active": active} for (left, right), active in conditions],
        "random": _point_json(task, result.search.point) | {"evaluations": result.search.evaluations},
        "refined": _point_json(task, result.finish.point),
        "checked": _point_json(task, result.checked),
        "local_optima": [_point_json(task, o.point) | {"starts": o.starts} for o in result.optima],
    }


def _quantity(value: float, unit: str = "") -> str:
    return figures("{value:.6g} {unit}", value=value, unit=unit).rstrip()


def summary(task: DesignTask, result: DesignResult) -> list[tuple[str, str]]:
    goal, found = task.objective, result.search.point
    active = [str(k) for k, flag in enumerate(result.active, 1) if flag]
    alone = tr_later("Random search, as if continuous") if task.problem.grids else tr_later("Random search alone")
    extremum = tr_later("Maximum of {name}") if task.problem.maximize else tr_later("Minimum of {name}")
    return [
        *((v.name, _quantity(x, v.unit)) for v, x in zip(task.variables, result.best.x, strict=True)),
        (tr(extremum, name=goal.name), _quantity(result.best.value, goal.unit)),
        (tr(alone), _quantity(found.value) if found else tr("no admissible point")),
        (tr("Active constraints"), ", ".join(active) or tr("none")),
        (tr("Local optima found"), str(len(result.optima))),
    ]


def warnings(task: DesignTask, result: DesignResult) -> list[str]:
    if not result.reached:
        return [
            tr(
                "the note's program stops short of the answer, and the note says so; raise search.trials or narrow the ranges"
            )
        ]
    doubt = tr("there are several local optima and few starts led to the best; raise search.starts to be surer of it")
    return [doubt] if len(result.optima) > 1 and result.optima[0].starts < 3 and certainty(result) == "open" else []
