"""Looks part types up in templates/catalogue.yaml and in a user's file of the same format."""

import re
from dataclasses import dataclass
from functools import cache
from itertools import product

from reportgen import resources
from reportgen.spec import files, names, yaml_tree
from reportgen.spec.nodes import Node
from reportgen.spec.tolerances import Drift, Value
from reportgen.topics.tolerance.task import Primary, ToleranceTask
from reportgen.topics.tolerance.task.catalogue_file import Catalogue, PartType, Property, read_catalogue
from reportgen.topics.tolerance.task.datum import Datum

_POWER = re.compile(r"[ \-–]+(0[.,]\d+|[12])(?: ?Вт)?$")


@dataclass(frozen=True)
class Entry:
    """What the catalogue knows of one parameter of one type. `cost` is relative, and always an assumption."""

    type: str
    kind: str
    title: str = ""
    value: Datum[Value] | None = None
    hot: Datum[Drift] | None = None
    cold: Datum[Drift] | None = None
    ageing: Datum[Drift] | None = None
    cost: float | None = None


@cache
def built_in() -> Catalogue:
    return read_catalogue(yaml_tree.parse(resources.text("catalogue.yaml"), "catalogue.yaml"), ())


def read_own(node: Node) -> Catalogue:
    """Reads the spec's key `catalogue`: the built-in types, extended and overridden by the file that it names."""
    path = files.beside(node)
    return read_catalogue(yaml_tree.parse(files.read_text(path), str(path)), built_in())


def types(own: Catalogue | None = None) -> list[str]:
    return [part.name for part in own or built_in()]


def part_type(name: str, own: Catalogue | None = None) -> PartType | None:
    """A resistor may be named with its power, as in МЛТ-0,25."""
    return next(
        (part for typed in (name, _POWER.sub("", name)) for part in own or built_in() if part.spelled(typed)), None
    )


def power(name: str) -> float | None:
    """The watts in a name like МЛТ-0,25."""
    found = _POWER.search(name)
    return float(found[1].replace(",", ".")) if found else None


def find(name: str, parameter: str, own: Catalogue | None = None) -> Entry | None:
    """None for an unknown type; an entry with no data for a parameter that a known type lacks."""
    if not (part := part_type(name, own)):
        return None
    spelling = part.spelled(name) or f"{part.spelled(_POWER.sub('', name))}-{power(name):g}".replace(".", ",")
    return _entry(part, spelling, _property(part, parameter) or Property(""))


def alternatives(parameter: str, value: Value, own: Catalogue | None = None) -> list[Entry]:
    """The types that are made with this resistance or capacitance and tolerance, the cheapest first."""
    fitting = [
        _entry(part, part.name, found)
        for part in own or built_in()
        if part.cost and part.fits(value) and (found := _property(part, parameter))
    ]
    return sorted((entry for entry in fitting if entry.hot and entry.cold and entry.ageing), key=lambda e: e.cost or 0)


def excess(task: ToleranceTask, entry: Entry, parameter: Primary | None) -> float:
    """By how many percent the type may drift beyond what the task gives for the parameter."""
    if not parameter or not task.drifts:
        return 0.0
    device, total = task.device, 0.0
    spans = {"hot": device.heating("hot"), "cold": -device.heating("cold"), "ageing": device.time}
    for key, span in spans.items():
        if getattr(parameter, key).origin != "default":
            made: Drift = getattr(entry, key).value.in_percent(parameter.model.initial.mean)
            given: Drift = getattr(parameter, key).value
            total += max(span, 0) * (max(given.low - made.low, 0) + max(made.high - given.high, 0))
    return round(total, 9)


def _entry(part: PartType, spelling: str, found: Property) -> Entry:
    return Entry(spelling, part.kind, found.title, found.value, found.hot, found.cold, found.ageing, part.cost)


def _property(part: PartType, parameter: str) -> Property | None:
    """Kоу2 is the Kоу of another part, and any name that starts with R is the only parameter of a resistor."""
    stems = [parameter, re.sub(r"[\d_]+$", "", parameter), *[parameter[:1]] * (len(part.properties) == 1)]
    for stem, same in product(stems, (names.fold, names.loose)):
        for known in part.properties:
            if same(stem) in map(same, (known.name, *known.aliases)):
                return known
    return None
