"""What a designer can change, as far as a parameter's part and name tell."""

import re
from typing import Literal

from engine.tolerance.improvement import Levers
from reportgen.topics.tolerance.task import Primary, ToleranceTask

Nature = Literal["semiconductor", "external"]
_JUNCTION = re.compile(
    r"^(?:U_?(?:бэ|эб|be|пр|д)|φ_?т)\d*\b|база\W+эмиттер|прямое (?:падение|напряжение)", re.IGNORECASE
)
_GAIN = re.compile(r"^h_?21|передачи тока", re.IGNORECASE)
_EXTERNAL = re.compile(r"\b(?:сети|нагрузки|монтажа|среды|паразитн\w+|входного сигнала)\b", re.IGNORECASE)


def _is(pattern: re.Pattern[str], parameter: Primary) -> bool:
    return bool(pattern.search(parameter.name) or pattern.search(parameter.title))


def nature(parameter: Primary) -> Nature | None:
    """Why no choice of parts steadies the parameter, if none does."""
    if parameter.is_part:
        return None
    if parameter.element.startswith("VT") or _is(_JUNCTION, parameter) or _is(_GAIN, parameter):
        return "semiconductor"
    return "external" if not parameter.element and _is(_EXTERNAL, parameter) else None


def is_sortable(parameter: Primary) -> bool:
    """Whether its tolerance can be narrowed. Transistors are sorted by their gain, but not by a junction's voltage."""
    return nature(parameter) != "external" and (parameter.is_part or not _is(_JUNCTION, parameter))


def _is_adjustable(parameter: Primary) -> bool:
    """An exact number with no unit, such as a count of turns, cannot be moved by a few percent."""
    return bool(parameter.operation and (parameter.unit or parameter.model.initial.sd))


def levers(task: ToleranceTask) -> Levers:
    numbered = list(enumerate(task.parameters))
    return Levers(
        frozenset(i for i, parameter in numbered if parameter.is_part or _is_adjustable(parameter)),
        frozenset(i for i, parameter in numbered if is_sortable(parameter)),
        frozenset(i for i, parameter in numbered if not nature(parameter)),
        frozenset(i for i, parameter in numbered if parameter.law_given),
    )
