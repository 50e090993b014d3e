"""The laws that a student may lawfully take in place of the guide's advice: all normal, or all uniform."""

from dataclasses import replace
from typing import Literal

from engine.tolerance.model import Device, Parameter
from engine.tolerance.solution.selection import Problem
from reportgen.topics.tolerance.task import Primary, ToleranceTask

Law = Literal["normal", "uniform"]
_LAWS: tuple[Law, Law] = ("normal", "uniform")


def is_open(parameter: Primary) -> bool:
    """Whether the sheet leaves its law to the student. A correlated or one-sided value can only be normal."""
    return not (parameter.law_given or parameter.correlated or parameter.value.value.form in ("min", "max"))


def _under(parameter: Primary, law: Law) -> Parameter:
    model = parameter.model
    return replace(model, initial=replace(model.initial, law=law)) if is_open(parameter) else model


def devices(task: ToleranceTask) -> dict[Law, Device]:
    """Those that differ from the task's own."""
    found = {law: replace(task.device, parameters=tuple(_under(p, law) for p in task.parameters)) for law in _LAWS}
    return {law: device for law, device in found.items() if device != task.device}


def problems(task: ToleranceTask) -> dict[Law, Problem]:
    """None for a choice of types, since a drift does not depend on the law of the initial value."""

    def under(law: Law) -> Problem:
        menus = (tuple(replace(o.choice, parameter=_under(o.primary, law)) for o in m.offers) for m in task.menus)
        return replace(task.problem, menus=tuple(menus))

    return {} if task.drifts else {law: found for law in _LAWS if (found := under(law)) != task.problem}
