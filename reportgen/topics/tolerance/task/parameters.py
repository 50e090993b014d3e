"""Reads one primary parameter and derives what the spec leaves out."""

import re
from dataclasses import dataclass, replace

from engine.tolerance.model import DEFAULT_VARIATION, Parameter, Scatter, bounded_scatter, usual_scatter
from reportgen import resources
from reportgen.messages import all_of, tr, tr_later
from reportgen.spec import formulas, names, tolerances
from reportgen.spec.nodes import Node, Reader, Record
from reportgen.spec.sources import Source
from reportgen.spec.tolerances import Drift, Tolerance, Value
from reportgen.topics.shared import designators
from reportgen.topics.tolerance.keys import TC, ChoiceGroup, ParameterGroup, PartGroup, Sides
from reportgen.topics.tolerance.task import UNITS, Primary, catalogue
from reportgen.topics.tolerance.task.catalogue_file import Catalogue
from reportgen.topics.tolerance.task.datum import Datum

MAX_CHOICES = 20
_NO_DRIFT = Datum(Drift(0.0, 0.0), "default")


@dataclass(frozen=True)
class ParameterKeys:
    """A parameter as the spec gives it, or one of its choices."""

    node: Node
    value: Value | None = None
    title: str = ""
    element: str = ""
    type: str = ""
    law: str | None = None
    variation: float | None = None
    hot: Drift | None = None
    cold: Drift | None = None
    ageing: Drift | None = None
    power: float | None = None
    tolerance: Tolerance | None = None
    cost: float = 0.0
    label: str = ""
    source: Source | None = None
    choices: tuple["ParameterKeys", ...] = ()
    operation: str = ""


@dataclass(frozen=True)
class Setting:
    """What a parameter's data depend on. `needs` holds those of "hot", "cold" and "ageing" that the task will use."""

    name: str
    correlated: bool
    needs: frozenset[str]
    circuit: str
    types: Catalogue | None
    is_process: bool = False


def read_keys(node: Node, *, choosing: bool) -> ParameterKeys:
    name = names.spelling(node.key)
    if not re.fullmatch(formulas.NAME, name) or len(name) > 24:
        raise node.error(
            tr("this name cannot stand in a formula"), tr("use up to 24 letters and digits, like R1 or Uвх")
        )
    value = tolerances.value(UNITS.get(name[0]) if name[1:].isdigit() else None)
    if node.is_text:
        return ParameterKeys(node, value(node))

    def choices(listed: Node) -> list[ParameterKeys]:
        if not choosing:
            raise listed.error(
                tr("only topics 6 and 7 choose among parts"), tr("remove the choices, or change the topic")
            )
        return listed.items(lambda item: _choice(item, value), MAX_CHOICES)

    with node.record() as record:
        keys = _part_keys(record, value)
        title, element = record.get(ParameterGroup.name), record.get(ParameterGroup.element)
        operation, listed = record.get(ParameterGroup.operation), record.get(ParameterGroup.choices, choices, [])
    return replace(keys, title=title, element=element, operation=operation, choices=tuple(listed))


def _choice(node: Node, value: Reader[Value]) -> ParameterKeys:
    with node.record() as record:
        tolerance, cost = record.get(ChoiceGroup.tolerance), record.get(ChoiceGroup.cost)
        return replace(_part_keys(record, value), tolerance=tolerance, cost=cost, label=record.get(ChoiceGroup.name))


def _part_keys(record: Record, value: Reader[Value]) -> ParameterKeys:
    """The keys that a choice may override."""
    hot, cold = record.get(PartGroup.tc, _temperature_drifts) or (None, None)
    return ParameterKeys(
        record.node,
        record.get(PartGroup.value, value),
        type=record.get(PartGroup.type),
        law=record.get(PartGroup.law),
        variation=record.get(PartGroup.variation),
        hot=hot,
        cold=cold,
        ageing=record.get(PartGroup.ageing),
        power=record.get(PartGroup.power),
        source=record.get(PartGroup.source),
    )


def _temperature_drifts(node: Node) -> tuple[Drift | None, Drift | None]:
    if node.is_text:
        return (drift := TC.read(node)), drift
    with node.record() as record:
        return record.get(Sides.hot), record.get(Sides.cold)


def primary(keys: ParameterKeys, setting: Setting) -> Primary:
    name, correlated, words = setting.name, setting.correlated, resources.words("tolerance")
    entry = (keys.type and catalogue.find(keys.type, name, setting.types)) or None
    value = Datum(keys.value) if keys.value else entry and entry.value
    drifts = {
        key: Datum(own) if (own := getattr(keys, key)) else getattr(entry, key, None)
        for key in ("hot", "cold", "ageing")
    }
    lacking = ["value"] * (not value) + [key for key in sorted(setting.needs) if not drifts[key]]
    _check_complete(keys, setting, known=bool(entry), lacking=lacking)
    assert value
    if keys.tolerance:
        value = Datum(_toleranced(keys.node.at("tolerance"), value.value, keys.tolerance))
    variation = Datum(keys.variation) if keys.variation else Datum(DEFAULT_VARIATION, "default")
    initial = _scatter(keys, value.value, variation.value, correlated)
    hot, cold, ageing = (
        _in_percent(keys.node.at(key if key == "ageing" else "tc"), drift or _NO_DRIFT, value.value.unit, initial.mean)
        for key, drift in drifts.items()
    )
    nominal = initial.mean if value.value.form in ("min", "max") else value.value.number
    model = Parameter(name, nominal, initial, *(Scatter(d.value.low, d.value.high) for d in (hot, cold, ageing)))
    drawn_title, drawn_element = _drawn(setting.circuit, name)
    element = keys.element or drawn_element or (name if name[0] in UNITS and name[1:].isdigit() else "")
    element, operation = ("", keys.operation) if setting.is_process else (element, "")
    title = keys.title or drawn_title or (entry and entry.title) or words["quantities"].get(value.value.unit, "")
    kind = entry.kind if entry else designators.kind_of(element).capitalize()
    part_type = entry.type if entry else keys.type
    laws_and_drifts = variation, bool(keys.law), correlated, hot, cold, ageing
    return Primary(model, title, element, kind, part_type, value, *laws_and_drifts, keys.power, keys.source, operation)


def _in_percent(node: Node, drift: Datum[Drift], unit: str, mean: float) -> Datum[Drift]:
    if drift.value.unit not in ("", unit):
        message = tr("this drift is in {given}, which is not the parameter's unit", given=drift.value.unit)
        raise node.error(message, tr("give it in percent, or in the unit of the value"))
    if drift.value.unit and not mean:
        hint = tr("give its typical value in place of zero")
        raise node.error(tr("a drift is kept as a share of the mean value, which is zero here"), hint)
    return replace(drift, value=drift.value.in_percent(mean))


def _drawn(circuit: str, name: str) -> tuple[str, str]:
    """The parameter's title and the designator of its part; empty where the circuit library does not say."""
    known = resources.data("circuits.yaml")[circuit].get("parameters", {}) if circuit else {}
    fields = known.get(names.find(name, known), {})
    return fields.get("name", ""), fields.get("element", "")


def _toleranced(node: Node, value: Value, tolerance: Tolerance) -> Value:
    if value.form in ("min", "max"):
        raise node.error(
            tr("a value with one limit has no nominal for a tolerance"), tr("give this choice its own value")
        )
    if tolerance.relative and (not value.number or tolerance.low <= -100):
        raise node.error(tr("this percentage gives no field about the nominal"), tr("give the tolerance in units"))
    if not tolerance.relative and tolerance.unit != value.unit:
        hint = tr("end it with % or with {unit}", unit=value.unit) if value.unit else tr("end it with %")
        raise node.error(tr("the tolerance has no unit, or one of the wrong kind"), hint)
    return Value("tolerance", value.number, value.unit, tolerance)


def _check_complete(keys: ParameterKeys, setting: Setting, *, known: bool, lacking: list[str]) -> None:
    if lacking and keys.type and not known:
        fields = all_of(dict.fromkeys("tc" if key in ("hot", "cold") else key for key in lacking))
        nearest = names.suggestion(keys.type, catalogue.types(setting.types))
        hint = tr_later("give {keys} yourself, here or in a file named by the key catalogue, or {nearest}")
        message = tr('the type "{name}" is not in the catalogue', name=keys.type)
        raise keys.node.at("type").error(message, tr(hint, keys=fields, nearest=nearest))
    if "value" in lacking and (part := catalogue.part_type(keys.type, setting.types) if keys.type else None):
        listed = ", ".join(p.name for p in part.properties)
        hint = tr("give the value yourself; the catalogue knows {names} of this type", names=listed)
        raise keys.node.error(tr('"value" is missing, and the type {name} does not give it', name=part.name), hint)
    if "value" in lacking:
        raise keys.node.error(
            tr('"{key}" is missing', key="value"), tr("write it like {example}", example="value: 3 кОм ±5 %")
        )
    for side in {"hot", "cold"} & set(lacking):
        if keys.hot or keys.cold:
            raise keys.node.at("tc").error(tr('"{key}" is missing, and the temperature range needs it', key=side))


def _scatter(keys: ParameterKeys, value: Value, variation: float, correlated: bool) -> Scatter:
    if keys.law == "uniform" and (correlated or value.form in ("min", "max")):
        linked, bounded = (
            tr("a correlated parameter is taken as normal"),
            tr("a value with one limit is taken as normal"),
        )
        raise keys.node.at("law").error(linked if correlated else bounded, tr("remove the law, or write law: normal"))
    if value.form == "min" or value.form == "max":
        return bounded_scatter(value.number, value.form, variation)
    if keys.variation:
        raise keys.node.at("variation").error(tr("variation goes only with «не менее» or «не более»"), tr("remove it"))
    low, high = value.tolerance.about(value.number) if value.tolerance else (value.number, value.number)
    if keys.law:
        return Scatter(low, high, "uniform" if keys.law == "uniform" else "normal")
    return usual_scatter(low, high, correlated)
