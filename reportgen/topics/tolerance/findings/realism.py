"""Whether the deviations that were found are realistic (guide, 4.7)."""

from dataclasses import dataclass
from typing import Literal

from engine.tolerance.model import BRANCHES, Limits
from reportgen.spec.units import DECIBEL
from reportgen.topics.tolerance.task import Primary, ToleranceTask
from reportgen.topics.tolerance.task.output import MOST_DECIBELS

PRECISE, COARSE = 1.0, 30.0  # percent of the nominal: general-purpose parts give deviations between these
LARGE_DRIFT = 50.0  # percent: no coefficient holds over such a change

Level = Literal["precise", "usual", "coarse", "absolute"]


@dataclass(frozen=True)
class Realism:
    """The output deviates by up to `reach`, in the task's gauge, and its parameters by up to `widest` percent.

    The `overdrawn` parameters drift further than a linear law can be trusted. An output in decibels deviates by
    `decibels`, and `reach` is what they make of a voltage, in percent.
    """

    reach: float
    widest: float
    level: Level
    overdrawn: list[Primary]
    decibels: float | None


def _edges(parameter: Primary) -> tuple[float, ...]:
    """Of its field, in nominals or, for a value of which one bound is known, in means."""
    field = parameter.model.initial
    base = field.mean if parameter.value.value.form in ("min", "max") else parameter.model.nominal
    return (field.low / base, field.high / base) if base else (1.0,)


def _drifts(task: ToleranceTask, i: int) -> list[float]:
    """The extreme changes of a parameter, in percent."""
    device = task.device
    aged = device.parameters[i].ageing.scaled(device.time)
    heated = [device.coefficients(branch)[i].scaled(device.heating(branch)) for branch in BRANCHES if task.drifts]
    return [a + b for one in heated for a in (one.low, one.high) for b in (aged.low, aged.high)] or [0.0]


def realism(task: ToleranceTask, deviations: Limits) -> Realism:
    nominal, reach = task.device.nominal, deviations.reach(0)
    drifts = [_drifts(task, i) for i in range(len(task.parameters))]
    widest = max(
        abs(edge * (100 + drift) - 100)
        for parameter, changes in zip(task.parameters, drifts, strict=True)
        for edge in ((1.0,) if task.stability else _edges(parameter))
        for drift in changes
    )
    decibels = reach * (abs(nominal) / 100 or 1) if task.output.unit == DECIBEL else None
    reach = reach if decibels is None else 100 * (10 ** (min(decibels, MOST_DECIBELS) / 20) - 1)
    level: Level = "precise" if reach < PRECISE else "coarse" if reach > COARSE else "usual"
    overdrawn = [p for p, changes in zip(task.parameters, drifts, strict=True) if max(map(abs, changes)) > LARGE_DRIFT]
    return Realism(reach, widest, level if nominal or decibels is not None else "absolute", overdrawn, decibels)
