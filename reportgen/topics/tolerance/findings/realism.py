"""Whether the deviations that were found are realistic (guide, 4.7)."""

from dataclasses import dataclass
from typing import Literal

from engine.tolerance.model import BRANCHES, Limits
from reportgen.topics.tolerance.task import Primary, ToleranceTask

PRECISE, COARSE = 1.0, 30.0  # percent of the nominal: general-purpose parts give deviations between these
LARGE_DRIFT = 50.0  # percent: no coefficient holds over such a change


@dataclass(frozen=True)
class Realism:
    """The output deviates by up to `reach`, in the task's gauge, and its parameters by up to `widest` percent.

    The `overdrawn` parameters drift further than a linear law can be trusted.
    """

    reach: float
    widest: float
    level: Literal["precise", "usual", "coarse", "absolute"]
    overdrawn: list[Primary]


def _tolerance(parameter: Primary) -> float:
    """The larger deviation, in percent of the nominal or, for a value of which one bound is known, of the mean."""
    field = parameter.model.initial
    base = field.mean if parameter.value.value.form in ("min", "max") else parameter.model.nominal
    return 100 * Limits(field.low, field.high).reach(base) / abs(base) if base else 0.0


def realism(task: ToleranceTask, deviations: Limits) -> Realism:
    device, reach = task.device, deviations.reach(0)
    drifts = [0.0] * len(task.parameters)
    for branch in BRANCHES if task.drifts else ():
        for i, (tc, parameter) in enumerate(zip(device.coefficients(branch), device.parameters, strict=True)):
            heated, aged = tc.scaled(device.heating(branch)), parameter.ageing.scaled(device.time)
            drifts[i] = max(drifts[i], *(abs(a + b) for a in (heated.low, heated.high) for b in (aged.low, aged.high)))
    made = [0.0 if task.stability else _tolerance(parameter) for parameter in task.parameters]
    return Realism(
        reach,
        max(tolerance + drift for tolerance, drift in zip(made, drifts, strict=True)),
        "absolute" if not device.nominal else "precise" if reach < PRECISE else "coarse" if reach > COARSE else "usual",
        [parameter for parameter, drift in zip(task.parameters, drifts, strict=True) if drift > LARGE_DRIFT],
    )
