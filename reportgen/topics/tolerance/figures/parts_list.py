"""The parts list by GOST 2.701. The guide (4.7) has the student choose the types and sizes that a task leaves open."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from engine.formula import value_at
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import fill, reveal
from reportgen.figures.sheets import Part
from reportgen.spec import formulas, names
from reportgen.spec.nodes import TextError
from reportgen.spec.tolerances import Tolerance, Value
from reportgen.topics.recipe import E24
from reportgen.topics.shared.designators import kind_of, split
from reportgen.topics.shared.structure.elements import Entry
from reportgen.topics.tolerance.task import (
    UNITS,
    Primary,
    ToleranceTask,
    catalogue,
    deviations,
    is_joint,
    marks_of,
    rating,
    watts,
)
from reportgen.topics.tolerance.task.catalogue_file import PartType, inside

_USUAL_TOLERANCES = {"Ом": Tolerance(-5, 5, "%"), "Ф": Tolerance(-10, 10, "%")}
_USUAL_POWER = 0.125
_NO_DESIGNATOR = "–"


def parts(task: ToleranceTask) -> list[Part]:
    """One for each element of the circuit, of the parameters, and of those whose sudden failures count."""
    drawn = resources.data("circuits.yaml")[task.subject.circuit]["elements"] if task.subject.circuit else {}
    if task.subject.schematic:  # the user's drawing has the circuit's amplifier, but may lack its optional resistors
        drawn = {element: usual for element, usual in drawn.items() if "type" in usual}
    owners: dict[tuple[str, str], list[Primary]] = {(element, ""): [] for element in drawn}
    for parameter in task.parameters:
        if (element := _designator(parameter)) or parameter.type:
            owners.setdefault((element, "") if element else (_NO_DESIGNATOR, parameter.type), []).append(parameter)
    rows = [_row(task, element, own, drawn.get(element, {})) for (element, _), own in owners.items()]
    for entry in task.elements:
        rows = _with_element(rows, entry)
    return [
        replace(row, remark=_remark([], row.remark, _words()["undrawn"])) if row.designators in task.undrawn else row
        for row in rows
    ]


def _with_element(rows: list[Part], entry: Entry) -> list[Part]:
    """Joints are no parts, and a row such as «Резисторы» only sums up those that are listed already."""
    untyped, name = _remark([], _words()["untyped"]), entry.title or entry.name
    if not (marks := marks_of(entry)):
        stem = name.lower()[: max(len(name) - 2, 4)]
        if is_joint(entry) or any(stem in row.name.lower() for row in rows):
            return rows
        return [*rows, Part(_NO_DESIGNATOR, name[0].upper() + name[1:], entry.count)]
    listed, count = {names.latin(row.designators) for row in rows}, entry.count // len(marks)
    kinds = {
        mark: entry.title or kind_of(mark) or _words()["kinds"].get(split(mark)[0], _words()["part"]) for mark in marks
    }
    rows = [replace(row, count=count) if names.latin(row.designators) in marks else row for row in rows]
    return rows + [
        Part(mark, kind[0].upper() + kind[1:], count, untyped * (entry.title.lower() in ("", kind_of(mark))))
        for mark, kind in kinds.items()
        if mark not in listed
    ]


def _designator(parameter: Primary) -> str:
    """A resistor that is called Rос stands on its drawing under that name."""
    letter = names.latin(parameter.name[0])
    is_passive = UNITS.get(letter) == parameter.unit and parameter.kind == kind_of(letter).capitalize()
    return parameter.element or parameter.name * ((is_passive and bool(parameter.type)) or bool(parameter.power))


def _row(task: ToleranceTask, element: str, own: Sequence[Primary], usual: dict[str, Any]) -> Part:
    given = next((parameter for parameter in own if parameter.type), None)
    kind = given.kind if given and given.kind else kind_of(element).capitalize()
    unit = UNITS.get(names.latin(element[0])) if re.match(r".(?![A-Z])", element) else None
    if rated := next((p for p in own if p.unit == unit), None):
        return _passive(task, element, kind, rated.value.value, rated)
    if given:
        return Part(element, _with_power(f"{kind} {given.type}".strip(), own))
    if unit and (number := _standard_value(task, usual)):
        return _passive(task, element, kind, Value("exact", number, unit), None)
    if "type" in usual:
        return Part(element, _with_power(f"{kind} {usual['type']}", own), remark=_remark(["type"]))
    name = kind or own[0].title.capitalize() or element
    return Part(element, _with_power(name, own), remark=_remark([], _words()["untyped" if own else "unknown"]))


def _with_power(name: str, own: Sequence[Primary]) -> str:
    return next((f"{name}, {reveal(watts(p.power))}" for p in own if p.power), name)


def _standard_value(task: ToleranceTask, usual: dict[str, Any]) -> float | None:
    """What the library advises for a part that the formula does not hold, if the task has the data for it."""
    nominals = {parameter.name: parameter.model.nominal for parameter in task.parameters}
    try:
        wanted = value_at(formulas.parse(str(usual.get("value", 0)), nominals), nominals)
    except TextError:
        return None
    if not 0 < wanted < math.inf:
        return None
    power = math.floor(math.log10(wanted)) - 1
    return min((float(f"{digits}e{power}") for digits in (*E24, 100)), key=lambda value: abs(value - wanted))


def _passive(task: ToleranceTask, element: str, kind: str, value: Value, parameter: Primary | None) -> Part:
    assumed, notes = ["value"] * (not parameter), []
    if value.form == "exact" and value.unit in _USUAL_TOLERANCES:
        value = replace(value, form="tolerance", tolerance=_USUAL_TOLERANCES[value.unit])
        assumed = assumed or ["tolerance"]
    name = parameter.type if parameter else ""
    if not name and (entry := _nearest_type(task, element, value, parameter)):
        name, assumed = entry.type, ["type", *assumed]
        notes += [_words()["selected"]] * bool(catalogue.excess(task, entry, parameter))
    notes += [_words()["untyped"]] * (not name)
    known = catalogue.part_type(name, task.catalogue)
    if known and value.tolerance and (made := _made_tolerance(known, value)):
        notes.append(fill(_words()["calculated"], tolerance=deviations(value.tolerance, numbers.Scale(1, value.unit))))
        value = replace(value, tolerance=made)
    elif known and not known.holds(value):
        notes.append(_words()["sorted"])
    size = known.size if known else ""
    names_power = catalogue.power(name) and not (known and known.spelled(name))
    if value.unit == UNITS["R"] and name and not names_power:
        power = parameter.power if parameter else None
        size, assumed = numbers.exact(power or _USUAL_POWER), assumed + ["power"] * (not power)
    elif size:
        assumed.append("voltage")
    head, _, group = name.partition(" ") if known else (name, "", "")
    designation = "-".join(filter(None, [head, size.replace(" ", numbers.NBSP), group, reveal(rating(value))]))
    apart = [parameter] if parameter and not (value.unit == UNITS["R"] and name) else []
    return Part(element, _with_power(f"{kind} {designation}".strip(), apart), remark=_remark(assumed, *notes))


def _nearest_type(task: ToleranceTask, element: str, value: Value, parameter: Primary | None) -> catalogue.Entry | None:
    """The cheapest type that is as stable as the task says or, failing that, the nearest."""
    entries = catalogue.alternatives(element, value, task.catalogue)
    return min(entries, key=lambda entry: catalogue.excess(task, entry, parameter), default=None)


def _made_tolerance(known: PartType, value: Value) -> Tolerance | None:
    """The type's widest tolerance, where the task's is wider than any that is made."""
    if not known.tolerances or not value.tolerance or not value.tolerance.relative:
        return None
    widest = max(known.tolerances, key=lambda tolerance: tolerance.high - tolerance.low)
    is_tighter = inside((widest.low, widest.high), (value.tolerance.low, value.tolerance.high))
    return widest if is_tighter and widest != value.tolerance else None


def _words() -> Any:
    return resources.data("tolerance/data/parts-list.yaml")


def _remark(assumed: Sequence[str], *notes: str) -> str:
    words = _words()["assumed"]
    if assumed:
        verb = words["many"] if len(assumed) > 1 else words["verbs"][assumed[0]]
        notes = (f"{numbers.series(words['names'][key] for key in assumed)} {verb}", *notes)
    text = reveal("; ".join(filter(None, notes)))
    return text[:1].upper() + text[1:]
