"""A row of the parts list: its class, its model and the data that the model takes."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace

from engine.laws import Exponential
from engine.parts_stress.model import SURROUNDINGS, StressedPart
from engine.shared.structure.model import Element
from reportgen import resources
from reportgen.errors import SpecError
from reportgen.messages import tr, tr_later
from reportgen.spec import names, numerals, tolerances
from reportgen.spec.nodes import Node
from reportgen.spec.sources import Source
from reportgen.spec.tolerances import Value
from reportgen.topics.parts_stress.keys import CLASS, FACTOR, RowGroup
from reportgen.topics.parts_stress.task import handbook
from reportgen.topics.parts_stress.task.handbook import MOST_FACTORS, SERVICE, Entry, Library
from reportgen.topics.parts_stress.task.inference import Clues
from reportgen.topics.parts_stress.task.lists import Item
from reportgen.topics.shared import designators
from reportgen.topics.shared.structure import elements

DEFAULT_LOAD = 0.5
LONGEST_CASE = 20  # characters of a footprint that is printed
WIRING = ("solder", "board")
_BY_LETTERS = {"R": "resistor", "VD": "diode", "VT": "transistor"}
_SIMPLE_CLASSES = {*_BY_LETTERS.values(), "electrolytic", "ceramic", "other", *WIRING}
_SIMPLE_KEYS = {"class", "name", "type", "value", "power", "load", "count", "base_rate", "factors"}
_SIMPLE_KEYS |= {"short_to_open", "standby_rate"}
_VALUES = {  # by unit: the model's variable, its unit, the largest real value, an example and the quantity
    "Ом": ("R", 1.0, 1e12, "2,2 кОм", tr_later("resistance")),
    "Ф": ("C", 1e-6, 1.0, "100 мкФ", tr_later("capacitance")),
    "Гц": ("f", 1e6, 1e10, "16 МГц", tr_later("frequency")),
    "Гн": ("", 1.0, 1e3, "10 мкГн", tr_later("inductance")),
}


@dataclass(frozen=True)
class Row:
    """`assumed` names the keys that were left to their defaults, and `inferred` those that the row's words gave.

    `basis` is what showed an inferred class. `quoted` data stand in the title or the type.
    `element` has the base rate for its law.
    """

    element: Element
    part: StressedPart
    entry: Entry
    title: str
    type: str = ""
    footprint: str = ""
    value: Value | None = None
    power: float | None = None
    voltage: float | None = None
    pins: int = 0
    designators: tuple[str, ...] = ()
    ratio: tuple[float, float] | None = None
    source: Source | None = None
    assumed: frozenset[str] = frozenset()
    inferred: frozenset[str] = frozenset()
    basis: str = ""
    quoted: frozenset[str] = frozenset()

    @property
    def name(self) -> str:
        return self.element.name

    @property
    def label(self) -> str:
        """The name, with the designators that an editor strings together put into ranges."""
        is_tidy = not re.search(r",\S", self.name) and self.name.count(",") + self.name.count(" ") < 4
        return self.name if is_tidy or not self.designators else self.listing

    @property
    def place(self) -> list[tuple[str, int, str]]:
        """A key that sorts the rows by their designators."""
        return sorted(map(designators.split, self.designators))

    @property
    def has_load(self) -> bool:
        """Whether the spec gives it."""
        return "load" not in self.assumed and bool(self.part.load or "K" in self.part.inputs)

    @property
    def is_unexposed(self) -> bool:
        """Whether nothing allows for the environment."""
        return _is_unexposed(self.part)

    @property
    def is_load_derived(self) -> bool:
        return "load" in self.inferred

    def shows(self, key: str) -> bool:
        """Whether the datum is the user's own and is not already in the title or the type."""
        return key not in self.quoted and not (key == "power" and "chip" in self.inferred)

    @property
    def listing(self) -> str:
        return designators.contract(sorted(self.designators, key=designators.split))


def class_words(kind: str) -> dict[str, str]:
    return dict(resources.words("parts_stress")["classes"][kind])


def _by_letters(item: Item) -> str | None:
    """The class of a row that gives none, if its letters or its own base rate settle it."""
    if len(item.letters) == 1 and (kind := _BY_LETTERS.get(min(item.letters))):
        return kind
    return "other" if "base_rate" in item.keys and "C" not in item.letters else None


def is_simple(item: Item) -> bool:
    """Whether the row needs nothing from its name, and no class but the first eight."""
    keys = item.keys
    try:
        kind = CLASS.read(keys["class"]) if "class" in keys else _by_letters(item)
    except SpecError:
        return False
    is_rated = "value" in keys or "factors" in keys or "unit" not in class_words(kind or "other")
    return kind in _SIMPLE_CLASSES and is_rated and set(keys) <= _SIMPLE_KEYS and not item.more


def read(item: Item, library: Library, is_simple: bool) -> Row:
    """In a simple list the names are only printed."""
    node, clues, keys = item.node, item.clues(), RowGroup
    with node.record() as record:
        kind, style, title = record.get(keys.class_), record.get(keys.style), record.get(keys.name)
        part_type, typed = record.get(keys.type), record.get(keys.value, lambda n: n)
        power, voltage, working = record.get(keys.power), record.get(keys.voltage), record.get(keys.working_voltage)
        load, overheat, pins = record.get(keys.load), record.get(keys.overheat), record.get(keys.pins)
        count, base_rate, own = record.get(keys.count), record.get(keys.base_rate), record.get(keys.factors)
        ratio, waiting, source = record.get(keys.short_to_open), record.get(keys.standby_rate), record.get(keys.source)
        footprint, _ = record.get(keys.footprint), record.get(keys.fitted)
    kind, basis = (kind, "") if kind else _class(item, clues, is_simple)
    words, inferred = class_words(kind), {"class"} if basis else set()
    entry = library.entry(kind, _style(node, library, kind, style, clues), node)
    given = _factors(own, entry, kind) if own else {}
    part = StressedPart(
        kind, entry.model, count or len(item.marks) or 1, base_rate or entry.model.base_rate, given=given
    )
    _check_wiring(node, part, count)
    unit, needs = words.get("unit"), part.inputs
    value, is_typed = _value(node, typed, clues, unit, needs, is_simple)
    if typed and not is_typed:
        part_type = " ".join(dict.fromkeys(filter(None, [typed.text()[:120], part_type])))

    read_power = clues.rated_power() if unit == "Ом" or "P" in needs else None
    if is_simple and read_power and not power and "P" in needs and read_power != entry.page.power:
        node.warn(tr("the name suggests {power:g} W, but the usual power is taken", power=read_power), tr("give power"))
    found = {
        "value": not is_typed and value,
        "style": not style and entry.style,
        "power": not power and not is_simple and (power := read_power),
        "chip": not power and unit == "Ом" and not is_simple and (power := clues.chip_power()),
        "voltage": not voltage and unit == "Ф" and not is_simple and (voltage := clues.quantity("В")),
        "pins": not pins and not is_simple and int(words["pins"]) > 2 and (pins := clues.pins()),
    }
    if working and unit == "Ф" and load is None and "K" in needs:
        load = found["load"] = _voltage_load(node.at("working_voltage"), working, voltage)
    elif working:
        node.at("working_voltage").warn(tr("this serves only to find the load of a capacitor"), tr("remove it"))
    if load is not None and "K" not in needs:
        node.at("load").warn(tr("the model of this row does not depend on the load"), tr("remove it"))
    if overheat is not None and "T" not in needs:
        node.at("overheat").warn(tr("the model of this row does not depend on the temperature"), tr("remove it"))
    lacks = {
        "base_rate": not base_rate,
        "load": load is None and "K" in needs,
        "power": not power and "P" in needs,
        "overheat": overheat is None and "T" in needs and bool(entry.page.overheat),
        "pins": not pins,
    }
    pins = pins or int(resources.words("parts_stress")["style_pins"].get(entry.style, words["pins"]))
    ratings = {"N": float(pins)} | ({"P": power or entry.page.power} if "P" in needs else {})
    if value and unit and (variable := _VALUES[unit][0]):
        ratings[variable] = numerals.scaled(value.number, 1 / _VALUES[unit][1])
    if lacking := sorted(needs - {*ratings, "T", "K", "Cp", "Pd"}):
        raise node.error(tr("the handbook's model takes {name}, which this class has not", name=lacking[0]))
    load = DEFAULT_LOAD if lacks["load"] else load or 0.0
    overheat = (entry.page.overheat if overheat is None else overheat) * ("T" in needs)
    part = replace(part, load=load, overheat=overheat, ratings=ratings, by_power=unit == "Ом")
    if not is_simple and title and not re.search("[А-я][а-яё]{3}", title):  # a bare type or value, as under a heading
        title, part_type = "", " ".join(dict.fromkeys(filter(None, [title, part_type])))
    printed = Clues("", (title, part_type))
    shown = {"value": unit and printed.quantity(unit), "power": printed.rated_power(), "voltage": printed.quantity("В")}
    return Row(
        Element(item.name, Exponential(part.base_rate), elements.short_share(ratio), waiting),
        part,
        entry,
        title or words["title"] or designators.kind_of(item.name),
        part_type,
        case if len(case := footprint.rpartition(":")[2]) <= LONGEST_CASE else "",
        value,
        power,
        voltage,
        pins,
        item.marks,
        ratio,
        source,
        frozenset(key for key in lacks if lacks[key]),
        frozenset(inferred | {key for key in found if found[key]}),
        basis,
        frozenset(key for key, number in shown.items() if found[key] and number is not None),
    )


def _class(item: Item, clues: Clues, is_simple: bool) -> tuple[str, str]:
    kind, found = _by_letters(item), clues.kind()
    if kind == "other" or (kind and is_simple):
        if found and kind not in ("other", found[0]):
            message = tr("the name suggests {found}, but {kind} is taken", found=found[0], kind=kind)
            item.node.warn(message, tr("give class"))
        return kind, ""
    if not found:
        options = ", ".join(clues.allowed or CLASS.options)
        hint = tr("give class ({names}) or base_rate, here or under corrections; or fitted: no", names=options)
        raise item.node.error(tr('"{key}" is missing, and the row does not show it', key="class"), hint)
    if found[1] == "letters" and found[0] in ("diode", "transistor") and clues.texts:
        message = tr("only the designator shows the class: {kind} is taken", kind=found[0])
        item.node.warn(message, tr("give class"))
    return found if clues.texts or clues.footprint or not kind else (kind, "")


def _style(node: Node, library: Library, kind: str, typed: str | None, clues: Clues) -> str:
    styles = library.styles(kind)
    if not typed:
        return style if (style := clues.style(kind)) in styles else ""
    if typed not in styles and typed in handbook.built_in(handbook.MIL).classes.get(kind, ()):
        node.at("style").warn(tr("this handbook has one model for all styles of the class"), tr("remove it"))
        return ""
    return node.at("style").choice({style or "usual": style for style in styles})


def _is_unexposed(part: StressedPart) -> bool:
    return not part.model.factors and SURROUNDINGS not in part.given


def _check_wiring(node: Node, part: StressedPart, count: int | None) -> None:
    if not part.base_rate:
        raise node.error(tr('"{key}" is missing', key="base_rate"), tr("the class other has no rate of its own"))
    if part.kind in WIRING and not count:
        hint = tr("give the number of joints") if part.kind == "solder" else tr("give the number of plated holes")
        raise node.error(tr('"{key}" is missing', key="count"), hint)
    if _is_unexposed(part):
        node.warn(tr("the handbook has no factor of the environment for this row"), tr("give πE under factors"))


def _voltage_load(node: Node, working: float, rated: float | None) -> float:
    if not rated:
        raise node.error(tr('"{key}" is missing', key="voltage"), tr("the load is the working voltage over the rated"))
    if working > rated:
        raise node.error(tr("this is above the rated {volts:g} V", volts=rated), tr("the models hold no overload"))
    return float(f"{working / rated:.3g}")


def _factors(node: Node, entry: Entry, kind: str) -> dict[str, float]:
    usual = resources.words("parts_stress")["factors"]
    spellable = [*(name for name in usual if name.startswith("K") or entry.book.environments), *entry.model.factors]
    known = {names.loose(form): name for name in spellable for form in (name, name.replace("π", "pi"))}
    typed = node.entries(FACTOR.read, MOST_FACTORS)
    if load := names.find("Kн", typed):
        raise node.at(load).error(tr("the load is not a factor of the rate"), tr("give it as load"))
    if long := [name for name in typed if not 0 < len(name) <= 20]:
        raise node.at(long[0]).error(tr("a factor's name must have from 1 to 20 characters"))
    given = {
        known.get(names.loose(name), re.sub("^[Ккk]", "K", name) if len(name) < 7 else name): value
        for name, value in typed.items()
    }
    if len(given) < len(typed):
        raise node.error(tr("one factor is given twice, in different letters"))
    if entry.borrowed and SURROUNDINGS in given and SERVICE in entry.model.factors:
        return {SERVICE: 1.0} | given  # the environment counts once
    for name in (name for name in given if kind != "other" and name in usual and name not in entry.model.factors):
        node.warn(
            tr("the model has no {name}, so it is one more factor", name=name), tr("remove it if it is not meant")
        )
    return given


def _value(
    node: Node, typed: Node | None, clues: Clues, unit: str | None, needs: frozenset[str], is_simple: bool
) -> tuple[Value | None, bool]:
    """The value, and whether it stood alone under its key."""
    if not unit:
        with suppress(SpecError):
            if typed and ((found := tolerances.value(None)(typed)).unit or is_simple):
                return found, True
        return None, False
    variable, _, most, example, quantity = _VALUES[unit]
    value, fault = None, None
    try:
        value = tolerances.value(unit)(typed) if typed else None
    except SpecError as error:
        fault = error
    is_bare = typed and not is_simple and unit != "Ом" and re.fullmatch(r"[\d.,]+", typed.text())
    if typed and value and (is_bare or not 0 <= value.number <= most or not (value.number or unit == "Ом")):
        message = tr('"{text}" is not a real {quantity}', text=typed.text(), quantity=tr(quantity))
        value, fault = None, typed.error(message, tr("write it like {example}", example=example))
    if value:
        return value, True
    number = None if is_simple and not typed else clues.quantity(unit)
    if number is not None and (0 < number <= most or (unit == "Ом" and not number)):
        return Value("exact", number, unit), False
    if variable in needs:
        hint = tr("the rate of this class depends on the {quantity}", quantity=tr(quantity))
        raise fault or node.error(tr('"{key}" is missing', key="value"), hint)
    return None, False
