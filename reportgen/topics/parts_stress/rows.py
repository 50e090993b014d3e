"""Reads the rows of a parts list: designators, class, rating, load and factors."""

import re
from dataclasses import dataclass

from engine.laws import Exponential
from engine.reliability.stress import CLASSES, StressedPart
from engine.shared.structure.model import Element
from reportgen import resources
from reportgen.spec import names, quantities, tolerances
from reportgen.spec.nodes import Faults, Node
from reportgen.spec.tolerances import Value
from reportgen.topics.shared.structure import elements, tables

MOST_ROWS = 2000
MOST_COUNT = 100_000
MOST_FACTORS = 12
DEFAULT_LOAD = 0.5
DEFAULT_POWER = 0.125
_LONGEST_RANGE = 1000
_BY_LETTERS = {"R": "resistor", "VD": "diode", "VT": "transistor"}
_VALUES = {"resistor": ("Ом", "resistance"), "electrolytic": ("Ф", "capacitance"), "ceramic": ("Ф", "capacitance")}


@dataclass(frozen=True)
class Row:
    """`assumed` names the keys that the spec left to their defaults. `element` has the base rate for its law."""

    element: Element
    part: StressedPart
    title: str
    type: str
    value: Value | None
    designators: tuple[str, ...]
    ratio: tuple[float, float] | None
    assumed: frozenset[str]

    @property
    def name(self) -> str:
        return self.element.name


def read_rows(node: Node) -> tuple[Row, ...]:
    table = tables.listed(node)
    rows = tuple(table.entries(_row, MOST_ROWS).values())
    owners: dict[str, Row] = {}
    with Faults() as faults:
        for row in rows:
            if taken := [name for name in row.designators if owners.setdefault(name, row) is not row]:
                faults.add(table.at(row.name).error(f'{taken[0]} is already in "{owners[taken[0]].name}"'))
    if len(own := {key for row in rows for key in row.part.given}) > 2 * MOST_FACTORS:
        raise node.error(f"{len(own)} different factors are more than the limit of {2 * MOST_FACTORS}")
    return rows


def designators(node: Node, name: str) -> tuple[str, ...]:
    """R1-R3, R7 as R1, R2, R3, R7; nothing for a name such as «Пайка»."""
    found: list[str] = []
    for piece in re.split(r"\s*[,;]\s*|(?<=\d)\s+(?=[A-Z])", names.latin(name.upper())):
        if not (
            match := re.fullmatch(
                r"([A-Z]{1,3})([0-9]{1,5})(?:\s*(?:[-‐-―−…÷]|\.{2,3})\s*([A-Z]{0,3})([0-9]{1,5}))?", piece
            )
        ):
            return ()
        first, last = int(match[2]), int(match[4] or match[2])
        if match[3] not in (None, "", match[1]) or not 0 <= last - first < _LONGEST_RANGE:
            raise node.error(f'"{piece}" is not a range of up to {_LONGEST_RANGE} designators', "write it like R1-R5")
        found += [f"{match[1]}{number}" for number in range(first, last + 1)]
    if len(set(found)) < len(found):
        raise node.error("a designator is repeated here")
    return tuple(found)


def _class(node: Node) -> str:
    classes = resources.words("parts_stress")["classes"]
    return node.choice(
        {key: key for key in CLASSES} | {word: key for key in CLASSES for word in classes[key]["spellings"]}
    )


def _load(node: Node) -> float:
    found = quantities.quantity()(node)
    load = found.value / 100 if found.unit == "%" else found.value
    if found.unit not in ("", "%") or not 0 <= load <= 1:
        raise node.error(
            f'"{node.text()}" must be from 0 to 1',
            "it is the working load over the rated one; the models hold no overload",
        )
    return load


def _factors(node: Node) -> dict[str, float]:
    known = {names.loose(factor["name"]): key for key, factor in resources.words("parts_stress")["factors"].items()}
    given = node.entries(quantities.between(1e-4, 1e4), MOST_FACTORS)
    if load := names.find("Kн", given):
        raise node.at(load).error("the load is not a factor of the rate", "give it as load")
    if long := [name for name in given if not 0 < len(name) <= 20]:
        raise node.at(long[0]).error("a factor's name must have from 1 to 20 characters")
    factors = {
        known.get(names.loose(name), re.sub("^[Ккk]", "K", name) if len(name) < 7 else name): value
        for name, value in given.items()
    }
    if len(factors) < len(given):
        raise node.error("one factor is given twice, in different letters")
    return factors


def _row(node: Node) -> Row:
    name = elements.element_name(node)
    with node.record() as record:
        kind = record.get("class", _class)
        title = record.get("name", lambda n: n.text(elements.NAME_LENGTH), "")
        part_type = record.get("type", lambda n: n.text(60), "")
        value = record.get("value", lambda n: n)
        power = record.get("power", lambda n: quantities.above_zero(n, quantities.quantity("Вт")(n).value))
        load = record.get("load", _load)
        count = record.get("count", quantities.integer(1, MOST_COUNT))
        base_rate = record.get("base_rate", quantities.rate)
        given: dict[str, float] = record.get("factors", _factors, {})
        ratio = record.get("short_to_open", elements.ratio)
        waiting = record.get("standby_rate", quantities.rate, 0.0)
    marks = designators(node, name)
    kind = kind or _implied_class(node, marks, base_rate is not None)
    rating = _rating(node, kind, value, given)
    if kind == "other" and not base_rate:
        raise node.error('"base_rate" is missing', "the class other has no rate of its own")
    if kind in ("solder", "board") and not count:
        raise node.error('"count" is missing', f"give the number of {'joints' if kind == 'solder' else 'plated holes'}")
    lacks = {
        "base_rate": not base_rate,
        "load": load is None and bool(CLASSES[kind].form) and "mode" not in given,
        "power": not power and kind == "resistor" and "power" not in given,
    }
    part = StressedPart(
        kind,
        count or len(marks) or 1,
        base_rate or CLASSES[kind].base_rate,
        DEFAULT_LOAD if lacks["load"] else load or 0.0,
        rating.number if rating else 0.0,
        DEFAULT_POWER if lacks["power"] else power or 0.0,
        given,
    )
    element = Element(name, Exponential(part.base_rate), elements.short_share(ratio), waiting)
    title = title or resources.words("parts_stress")["classes"][kind]["title"] or elements.kind_of(name)
    return Row(element, part, title, part_type, rating, marks, ratio, frozenset(key for key in lacks if lacks[key]))


def _implied_class(node: Node, marks: tuple[str, ...], has_rate: bool) -> str:
    letters = {mark.rstrip("0123456789") for mark in marks}
    if len(letters) == 1 and (kind := _BY_LETTERS.get(min(letters))):
        return kind
    if has_rate and "C" not in letters:
        return "other"
    raise node.error('"class" is missing', "use one of: " + ", ".join(CLASSES))


def _rating(node: Node, kind: str, value: Node | None, given: dict[str, float]) -> Value | None:
    unit, factor = _VALUES.get(kind, (None, ""))
    if not value:
        if unit and factor not in given:
            raise node.error('"value" is missing', f"the rate of this class depends on the {factor}")
        return None
    rating = tolerances.value(unit)(value)
    if unit and not 0 < rating.number <= (1 if unit == "Ф" else 1e12):
        raise value.error(
            f'"{value.text()}" is not a real {factor}', f"write it like {'100 мкФ' if unit == 'Ф' else '2,2 кОм'}"
        )
    return rating
