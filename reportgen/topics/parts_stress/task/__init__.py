"""Reads the spec of a parts-stress prediction."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from engine.formula import Formula, Number, Variable, substituted
from engine.laws import Exponential
from engine.parts_stress.model import SURROUNDINGS, VARIABLES, Assembly, Factor, StressedPart, rated
from engine.shared.structure.model import Element, Permanent, Standby
from reportgen import resources
from reportgen.document import symbols
from reportgen.document.markup import Marked
from reportgen.messages import tr, tr_later
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Faults, Node, Record
from reportgen.topics.parts_stress.keys import CLASS, RowGroup, Spec
from reportgen.topics.parts_stress.task import handbook, lists, rows
from reportgen.topics.parts_stress.task.handbook import MOST_FACTORS, SERVICE, Entry, Library
from reportgen.topics.parts_stress.task.lists import Item
from reportgen.topics.parts_stress.task.rows import WIRING, Row
from reportgen.topics.shared import designators, requirement
from reportgen.topics.shared.structure.design import LONG_LIST, Design, StructureTask
from reportgen.topics.shared.structure.nodes import Stock, read_design

COLDEST, HOTTEST = -60.0, 125.0
_FRACTION = re.compile(r"\\frac" + r"\{((?:[^{}]|\{[^{}]*\})*)\}" * 2)


@dataclass(frozen=True)
class StressTask(StructureTask):
    """`ambient` is the hot end of a range that starts at `coldest`. `joints` is the row of estimated solder joints.

    `unfitted` and `hardware` are the designators that are left out. `has_models` if the assignment states the models.
    """

    rows: tuple[Row, ...]
    library: Library
    coldest: float
    ambient: float
    overheat: float
    demand: requirement.Requirement | None
    joints: Row | None
    unfitted: str
    hardware: str
    has_models: bool

    @property
    def celsius(self) -> float:
        return self.ambient + self.overheat

    @property
    def environment(self) -> float:
        return self.library.factor

    @property
    def is_long(self) -> bool:
        return len(self.rows) > LONG_LIST

    def picked(self, numbers: Sequence[int]) -> list[Row]:
        return [self.rows[k] for k in numbers]

    @staticmethod
    def spelled(formula: Formula, constants: Iterable[tuple[str, float]] = ()) -> Marked:
        """A handbook's formula in the note's symbols."""
        told = resources.words("parts_stress")["variables"]
        shown: dict[str, Formula] = {name: Variable(told[name]["symbol"]) for name in told if "symbol" in told[name]}
        return symbols.latex(substituted(formula, shown | {name: Number(value) for name, value in constants}))

    def in_line(self, law: Factor) -> Marked:
        """With its constants put in, and with slashes for fractions."""

        def slashed(match: re.Match[str]) -> str:
            top = f"({match[1]})" if re.search(" [-+] ", match[1]) else match[1]
            bottom = f"({match[2]})" if re.search("[ ·]", match[2]) else match[2]
            return f"{top}/{bottom}" + r" \cdot" * bool(re.match(r" (?![-+]|\\cdot)", match.string[match.end() :]))

        return Marked(_FRACTION.sub(slashed, self.spelled(law.formula, law.constants)))

    @cached_property
    def models(self) -> dict[Entry, dict[str, Factor]]:
        """The handbook's pages in use, each with the factors that some row takes from it."""
        found: dict[Entry, dict[str, Factor]] = {}
        for row in (row for row in self.rows if row.part.kind != "other"):
            found.setdefault(row.entry, {}).update({k: law for k, law in row.part.laws.items() if k != SERVICE})
        return found

    @property
    def variables(self) -> list[str]:
        used = {name for laws in self.models.values() for law in laws.values() for name in law.inputs}
        return [name for name in VARIABLES if name in used]

    @cached_property
    def assembly(self) -> Assembly:
        places = {name: k for k, row in enumerate(self.rows) for name in row.designators}
        places |= {row.name: k for k, row in enumerate(self.rows)}
        rests = (block.elements[0].name for block in self.design.blocks if block.implied)
        places |= {name: places[re.split("[,…]", name)[0]] for name in rests if name not in places}
        found = tuple(rated(row.part, self.celsius) for row in self.rows)
        return Assembly(found, self.design.structure, places, self.ambient, self.overheat)


def read(root: Record, subject: Subject) -> StressTask:
    with root:
        ambient, overheat, environment = root.get(Spec.ambient), root.get(Spec.overheat), root.get(Spec.environment)
        book = root.get(Spec.handbook, handbook.read) or handbook.built_in(handbook.COURSE)
        has_models = root.get(Spec.models) == "given"
        corrections, nodes, estimate = root.get(Spec.corrections), root.get(Spec.nodes), root.get(Spec.joints)
        listed = root.need(Spec.elements, lambda node: lists.read(node, corrections))
        time, gamma, demand = root.get(Spec.time), root.get(Spec.gamma), root.get(Spec.required, requirement.read)
    (coldest, hottest), (items, is_whole), place = ambient, listed, root.node.at
    if not COLDEST <= hottest + overheat <= HOTTEST:
        message = tr_later("with the overheat the parts are at {celsius:g} °C; the limits are {low:g} to {high:g} °C")
        raise place("ambient").error(tr(message, celsius=hottest + overheat, low=COLDEST, high=HOTTEST))
    library = handbook.library(book, environment, place("environment"))
    is_simple = is_whole and book.key == handbook.COURSE and not corrections and all(map(rows.is_simple, items))
    kept, unfitted, hardware = _sorted_out(items, is_simple, place("elements"))
    with Faults() as faults:
        found = [faults.read(item.node, lambda _, item=item: rows.read(item, library, is_simple)) for item in kept]  # type: ignore[misc]
    if len(own := {key for row in found for key in row.part.given}) > 2 * MOST_FACTORS:
        message = tr_later("{factors} different factors are more than the limit of {most}")
        raise place("elements").error(tr(message, factors=len(own), most=2 * MOST_FACTORS))
    joints = _joints(found, library, place("joints")) if estimate == "estimate" else None
    ordered = [*found, joints] if joints else list(found)
    if not is_simple:
        ordered.sort(key=lambda row: (list(CLASS.options).index(row.part.kind), row.entry.style, row.place))
    stocks = [Stock(row.element, row.part.count, row.ratio is not None, row.designators) for row in ordered]
    design = read_design(nodes, stocks)
    if nodes and not design.reserved:
        raise nodes.error(tr("no node has a reserve"), tr("leave nodes out: all the elements are then in series"))
    _warn_of_unused(root, design, list(zip(kept, found, strict=True)), bool(joints))
    assumed = frozenset(key.name for key in (Spec.overheat, Spec.environment, Spec.gamma) if not root.has(key))
    conditions = (library, coldest, hottest, overheat, demand, joints, unfitted, hardware, has_models)
    return StressTask(subject, design, time, gamma, assumed, tuple(ordered), *conditions)


def _sorted_out(items: Sequence[Item], is_simple: bool, node: Node) -> tuple[list[Item], str, str]:
    """The parts; and the designators of those that are not fitted, and of what is no part."""
    kept, unfitted, hardware = list[Item](), list[Item](), list[Item]()
    for item in items:
        keys = item.keys
        fitted = RowGroup.fitted.kind.read(keys["fitted"]) if "fitted" in keys else ""
        if is_simple and item.absence == "text":
            item.node.warn(tr("this row says that it is not fitted, but is counted"), tr("remove it"))
            kept.append(item)
        elif fitted == "no" or (item.absence and not fitted):
            unfitted.append(item)
        else:
            is_part = keys.keys() & {"class", "base_rate"} or is_simple or not item.clues().is_hardware
            (kept if is_part else hardware).append(item)
    if not kept:
        raise node.error(tr("the list has no fitted parts"))
    marks = (
        sorted((m for item in out for m in item.marks or [item.name]), key=designators.split)
        for out in (unfitted, hardware)
    )
    absent, mechanical = map(designators.contract, marks)
    if absent:
        node.warn(tr("not fitted, and left out: {names}", names=absent))
    if mechanical:
        node.warn(tr("no electrical parts, and left out: {names}", names=mechanical), tr("give a class to count one"))
    return kept, absent, mechanical


def _joints(found: Sequence[Row], library: Library, node: Node) -> Row | None:
    """A joint for each pin."""
    name = resources.words("parts_stress")["joints"]
    count = sum(row.part.count * row.pins for row in found if row.part.kind not in WIRING)
    if not count or any(row.part.kind == "solder" or row.name == name for row in found):
        node.warn(tr("the list gives its joints or has no parts, so they are not estimated"), tr("remove it"))
        return None
    entry = library.entry("solder", "", node)
    part = StressedPart("solder", entry.model, count, entry.model.base_rate)
    title = rows.class_words("solder")["title"]
    return Row(Element(name, Exponential(part.base_rate)), part, entry, title, assumed=frozenset(["base_rate"]))


def _warn_of_unused(root: Record, design: Design, pairs: Sequence[tuple[Item, Row]], has_joints: bool) -> None:
    place = root.node.at
    if not any("T" in row.part.inputs for _, row in pairs):
        place("ambient").warn(tr("no model in the list depends on the temperature"))
    is_felt = has_joints or any({SERVICE, SURROUNDINGS} & set(row.part.laws) for _, row in pairs)
    if root.has(Spec.environment) and not is_felt:
        place("environment").warn(tr("no row takes its factor of the environment from here"), tr("remove it"))
    wired = {part.name for unit in design.structure if isinstance(unit, Permanent) for part in unit.parts}
    warm = {
        part.name
        for unit in design.structure
        if isinstance(unit, Standby) and unit.reserve == "warm"
        for part in unit.parts
    }
    for item, row in pairs:
        own = {row.name, *row.designators}
        idle = {"short_to_open": not own & wired, "standby_rate": not own & warm}
        idle["pins"] = not has_joints and "N" not in row.part.inputs
        for key in (key for key in idle if idle[key] and key in item.keys):
            item.keys[key].warn(tr("nothing in this task depends on this key"), tr("remove it"))
