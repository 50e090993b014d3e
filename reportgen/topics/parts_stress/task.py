"""Reads the spec of a parts-stress prediction."""

import re
from dataclasses import dataclass
from functools import cached_property

from engine.laws import Exponential
from engine.parts_stress.model import CLASSES, Assembly, StressedPart
from engine.shared.structure.model import Element
from reportgen import resources
from reportgen.messages import tr, tr_later
from reportgen.spec import names, tolerances
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Faults, Node, Record
from reportgen.spec.sources import Source
from reportgen.spec.tolerances import Value
from reportgen.topics.parts_stress.keys import FACTOR, RowGroup, Spec
from reportgen.topics.shared import designators, requirement
from reportgen.topics.shared.structure import elements, tables
from reportgen.topics.shared.structure.design import LONG_LIST, StructureTask
from reportgen.topics.shared.structure.nodes import Stock, read_design

COLDEST, HOTTEST = -60.0, 125.0
MOST_ROWS = 2000
MOST_FACTORS = 12
DEFAULT_LOAD = 0.5
DEFAULT_POWER = 0.125
_BY_LETTERS = {"R": "resistor", "VD": "diode", "VT": "transistor"}
_VALUES = {"resistor": ("Ом", "resistance"), "electrolytic": ("Ф", "capacitance"), "ceramic": ("Ф", "capacitance")}
_QUANTITIES = {"resistance": tr_later("resistance"), "capacitance": tr_later("capacitance")}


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
    source: Source | None

    @property
    def name(self) -> str:
        return self.element.name


@dataclass(frozen=True)
class StressTask(StructureTask):
    rows: tuple[Row, ...]
    ambient: float
    overheat: float
    environment: float
    demand: requirement.Requirement | None

    @property
    def celsius(self) -> float:
        return self.ambient + self.overheat

    @property
    def is_long(self) -> bool:
        return len(self.rows) > LONG_LIST

    @cached_property
    def assembly(self) -> Assembly:
        rows = {name: k for k, row in enumerate(self.rows) for name in row.designators}
        rows |= {row.name: k for k, row in enumerate(self.rows)}
        rests = (block.elements[0].name for block in self.design.blocks if block.implied)
        rows |= {name: rows[name.partition(",")[0]] for name in rests if name not in rows}
        return Assembly(
            tuple(row.part for row in self.rows), self.design.structure, rows, self.celsius, self.environment
        )


def read(root: Record, subject: Subject) -> StressTask:
    with root:
        ambient, overheat, environment = root.get(Spec.ambient), root.get(Spec.overheat), root.get(Spec.environment)
        rows, nodes = root.need(Spec.elements, _rows), root.get(Spec.nodes)
        time, gamma = root.get(Spec.time), root.get(Spec.gamma)
        demand = root.get(Spec.required, requirement.read)
    if not COLDEST <= ambient + overheat <= HOTTEST:
        message = tr_later("with the overheat the parts are at {celsius:g} °C; the limits are {low:g} to {high:g} °C")
        raise root.node.at("ambient").error(tr(message, celsius=ambient + overheat, low=COLDEST, high=HOTTEST))
    design = read_design(
        nodes, [Stock(row.element, row.part.count, row.ratio is not None, row.designators) for row in rows]
    )
    if nodes and not design.reserved:
        raise nodes.error(tr("no node has a reserve"), tr("leave nodes out: all the elements are then in series"))
    assumed = frozenset(key.name for key in (Spec.overheat, Spec.environment, Spec.gamma) if not root.has(key))
    return StressTask(subject, design, time, gamma, assumed, rows, ambient, overheat, environment, demand)


def _rows(node: Node) -> tuple[Row, ...]:
    table = tables.listed(node)
    rows = tuple(table.entries(_row, MOST_ROWS).values())
    owners: dict[str, Row] = {}
    with Faults() as faults:
        for row in rows:
            if taken := [name for name in row.designators if owners.setdefault(name, row) is not row]:
                message = tr('{designator} is already in "{row}"', designator=taken[0], row=owners[taken[0]].name)
                faults.add(table.at(row.name).error(message))
    if len(own := {key for row in rows for key in row.part.given}) > 2 * MOST_FACTORS:
        message = tr_later("{factors} different factors are more than the limit of {most}")
        raise node.error(tr(message, factors=len(own), most=2 * MOST_FACTORS))
    return rows


def _factors(node: Node) -> dict[str, float]:
    known = {names.loose(factor["name"]): key for key, factor in resources.words("parts_stress")["factors"].items()}
    given = node.entries(FACTOR.read, MOST_FACTORS)
    if load := names.find("Kн", given):
        raise node.at(load).error(tr("the load is not a factor of the rate"), tr("give it as load"))
    if long := [name for name in given if not 0 < len(name) <= 20]:
        raise node.at(long[0]).error(tr("a factor's name must have from 1 to 20 characters"))
    factors = {
        known.get(names.loose(name), re.sub("^[Ккk]", "K", name) if len(name) < 7 else name): value
        for name, value in given.items()
    }
    if len(factors) < len(given):
        raise node.error(tr("one factor is given twice, in different letters"))
    return factors


def _row(node: Node) -> Row:
    name = elements.element_name(node)
    with node.record() as record:
        kind, title, part_type = record.get(RowGroup.class_), record.get(RowGroup.name), record.get(RowGroup.type)
        value, power = record.get(RowGroup.value, lambda n: n), record.get(RowGroup.power)
        load, count, base_rate = record.get(RowGroup.load), record.get(RowGroup.count), record.get(RowGroup.base_rate)
        given = record.get(RowGroup.factors, _factors) or {}
        ratio, waiting = record.get(RowGroup.short_to_open), record.get(RowGroup.standby_rate)
        source = record.get(RowGroup.source)
    marks = designators.expand(node, name)
    kind = kind or _implied_class(node, marks, base_rate is not None)
    rating = _rating(node, kind, value, given)
    if kind == "other" and not base_rate:
        raise node.error(tr('"{key}" is missing', key="base_rate"), tr("the class other has no rate of its own"))
    if kind in ("solder", "board") and not count:
        hint = tr("give the number of joints") if kind == "solder" else tr("give the number of plated holes")
        raise node.error(tr('"{key}" is missing', key="count"), hint)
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
    if load is not None and not part.is_stressed:
        node.at("load").warn(tr("the model of this row does not depend on the load"), tr("remove it"))
    element = Element(name, Exponential(part.base_rate), elements.short_share(ratio), waiting)
    title = title or resources.words("parts_stress")["classes"][kind]["title"] or designators.kind_of(name)
    assumed = frozenset(key for key in lacks if lacks[key])
    return Row(element, part, title, part_type, rating, marks, ratio, assumed, source)


def _implied_class(node: Node, marks: tuple[str, ...], has_rate: bool) -> str:
    letters = {designators.split(mark)[0] for mark in marks}
    if len(letters) == 1 and (kind := _BY_LETTERS.get(min(letters))):
        return kind
    if has_rate and "C" not in letters:
        return "other"
    raise node.error(tr('"{key}" is missing', key="class"), tr("use one of: {names}", names=", ".join(CLASSES)))


def _rating(node: Node, kind: str, value: Node | None, given: dict[str, float]) -> Value | None:
    unit, factor = _VALUES.get(kind, (None, ""))
    if not value:
        if unit and factor not in given:
            hint = tr("the rate of this class depends on the {quantity}", quantity=tr(_QUANTITIES[factor]))
            raise node.error(tr('"{key}" is missing', key="value"), hint)
        return None
    rating = tolerances.value(unit)(value)
    if unit and not 0 < rating.number <= (1 if unit == "Ф" else 1e12):
        message = tr('"{text}" is not a real {quantity}', text=value.text(), quantity=tr(_QUANTITIES[factor]))
        raise value.error(message, tr("write it like {example}", example="100 мкФ" if unit == "Ф" else "2,2 кОм"))
    return rating
