"""Reads the family's keys into a task."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from engine.formula import FUNCTIONS, Formula, variables
from engine.tolerance.model import BRANCHES, NORMAL_TEMPERATURE, Correlation, Device, Limits
from reportgen import resources
from reportgen.messages import figures, tr, tr_later
from reportgen.spec import formulas, limits, names, quantities
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Faults, Node, Record
from reportgen.spec.tolerances import Tolerance
from reportgen.topics.shared.structure import elements
from reportgen.topics.tolerance.keys import CHOOSING, DRIFTING, LIMITED, NODES, OutputGroup, Spec
from reportgen.topics.tolerance.task import Output, Primary, ToleranceTask, catalogue, choices, parameters

MOST_GROUPS = 200


@dataclass(frozen=True)
class _OutputKeys:
    symbol: str = ""
    title: str = ""
    unit: str | None = None
    formula: Formula | None = None
    tolerance: Tolerance | None = None


def read_task(root: Record, subject: Subject, topic: str) -> ToleranceTask:
    drifts, choosing = topic in DRIFTING.split(), topic in CHOOSING.split()
    read_keys, sudden = partial(parameters.read_keys, choosing=choosing), topic == "11"
    listed = root.node.at("parameters")
    known = (
        [names.spelling(name) for name in listed.value]
        if listed is not root.node and isinstance(listed.value, dict)
        else []
    )
    normal = (NORMAL_TEMPERATURE, NORMAL_TEMPERATURE)
    with root:
        entries, gamma = (root.need(Spec.elements, _elements), root.get(Spec.gamma)) if sudden else ((), None)
        if sudden:
            root.get(NODES, _refuse_nodes)
        keys = root.need(Spec.parameters, lambda node: node.entries(read_keys, limits.PARAMETERS))
        given = root.get(Spec.output, lambda node: _output_keys(node, known), _OutputKeys())
        correlations = root.get(Spec.correlations, lambda node: _correlations(node, known), ())
        temperatures = (root.need(Spec.temperature) if drifts else root.get(Spec.temperature)) or normal
        time = (root.need(Spec.time) if drifts else root.get(Spec.time)) or 0.0
        types = root.get(Spec.catalogue, catalogue.read_own)
    library = resources.data("circuits.yaml")[subject.circuit]["output"] if subject.circuit else {}
    formula = given.formula or _library_formula(root.node, library, known)
    conditions = Device(formula, (), correlations, temperatures, time)
    needs = frozenset({"ageing", *(conditions.side(b) for b in BRANCHES if conditions.heating(b))} if drifts else ())
    linked = {index for pair in correlations for index in (pair.first, pair.second)}
    settings = [parameters.Setting(name, i in linked, needs, subject.circuit, types) for i, name in enumerate(keys)]
    given_keys = list(zip(keys.values(), settings, strict=True))
    if choosing:
        primaries, menus = choices.read_menus(listed, given_keys, drifts=drifts)
    else:
        primaries, menus = _primaries(given_keys), ()
    device = replace(conditions, parameters=tuple(primary.model for primary in primaries))
    output = _output(root.node.at("output"), given, library, device, topic in LIMITED.split())
    task = ToleranceTask(topic, subject, output, primaries, device, menus, types, entries, gamma)
    if task.stability and not (device.nominal and device.centre):
        hint = tr("topic 5 gives the tolerance of such an output in its own unit")
        raise root.node.at("output", "formula").error(
            tr("the nominal output is zero, so its drift has no percentage"), hint
        )
    return task


def _elements(node: Node) -> tuple[elements.Entry, ...]:
    if (count := len(node.mapping())) > MOST_GROUPS:
        message = tr("{count} elements are more than this topic's limit of {most}", count=count, most=MOST_GROUPS)
        raise node.error(message, tr("join like parts into one element with a count"))
    return elements.read_elements(node)


def _refuse_nodes(node: Node) -> None:
    raise node.error(
        tr("topic 11 has no redundancy"), tr("remove the nodes, or take topic 18 for a device with a reserve")
    )


def _primaries(given: Sequence[tuple[parameters.ParameterKeys, parameters.Setting]]) -> tuple[Primary, ...]:
    primaries = []
    with Faults() as faults:
        for keys, setting in given:
            with faults.collect():
                primaries.append(parameters.primary(keys, setting))
    return tuple(primaries)


def _output_keys(node: Node, known: Sequence[str]) -> _OutputKeys:
    with node.record() as record:
        symbol, title, unit = record.get(OutputGroup.symbol), record.get(OutputGroup.name), record.get(OutputGroup.unit)
        formula = record.get(OutputGroup.formula, lambda n: formulas.read(n, known) if known else None)
        return _OutputKeys(symbol, title, unit, formula, record.get(OutputGroup.tolerance))


def _library_formula(root: Node, library: dict[str, str], known: Sequence[str]) -> Formula:
    if not library:
        raise root.at("output").error(
            tr('"{key}" is missing', key="output.formula"), tr("give it, or name a library circuit in device.circuit")
        )
    circuit = root.at("device", "circuit")
    used = [name for name in re.findall(formulas.NAME, library["formula"]) if name not in ("pi", *FUNCTIONS)]
    if lacking := [name for name in used if not names.find(name, known)]:
        message = tr_later("this circuit's formula, {formula}, needs the parameters {names}")
        raise circuit.error(
            tr(message, formula=library["formula"], names=", ".join(dict.fromkeys(lacking))),
            tr("add them, or give output.formula"),
        )
    return formulas.parse(library["formula"], known)


def _correlations(node: Node, known: Sequence[str]) -> tuple[Correlation, ...]:
    seen: set[frozenset[str]] = set()

    def read(entry: Node) -> Correlation:
        typed = [part for part in re.split(r"\s+(?:и|and)\s+|[\s,;–—-]+", entry.key) if part]
        pair = [names.find(part, known) or "" for part in typed]
        if len(typed) != 2 or (pair[0] == pair[1] and pair[0]):
            raise entry.error(
                tr("a correlation joins two different parameters"), tr("write it like {example}", example="R1, R2: 0,8")
            )
        for part, name in zip(typed, pair, strict=True):
            if not name:
                raise entry.error(tr('"{text}" is not a parameter', text=part), names.suggestion(part, known))
        if frozenset(pair) in seen:
            raise entry.error(tr("this pair is given twice"))
        seen.add(frozenset(pair))
        return Correlation(known.index(pair[0]), known.index(pair[1]), quantities.between(-1, 1)(entry))

    return tuple(pair for pair in node.entries(read).values() if pair.r) if known else ()


def _output(node: Node, given: _OutputKeys, library: dict[str, str], device: Device, needs_tolerance: bool) -> Output:
    nominal = device.nominal
    if not variables(device.formula):
        raise node.at("formula").error(tr("the formula uses none of the parameters"))
    if not all(
        math.isfinite(value) and abs(value) < limits.MAGNITUDE for value in (nominal, device.output(device.means))
    ):
        hint = tr(
            "look for a division by zero, or a root or logarithm of a negative number; values are in Ом, Ф, В and so on"
        )
        raise node.at("formula").error(tr("the formula is undefined or too large at the nominal values"), hint)
    if given.symbol and names.fold(given.symbol) != names.fold(library.get("symbol", "")):
        library = {}  # another output of the same circuit
    unit = library.get("unit", "") if given.unit is None else given.unit
    name, title = given.symbol or library.get("symbol", "y"), given.title or library.get("name", "")
    if not given.tolerance:
        if needs_tolerance:
            raise node.error(
                tr('"{key}" is missing', key="output.tolerance"),
                tr("write it like {example}", example="tolerance: ±5 %"),
            )
        return Output(name, title, unit, nominal, None, None)
    unit = unit or ("" if given.tolerance.relative else given.tolerance.unit)
    return Output(name, title, unit, nominal, *_limits(node.at("tolerance"), given.tolerance, nominal, unit))


def _limits(node: Node, tolerance: Tolerance, nominal: float, unit: str) -> tuple[Tolerance | None, Limits]:
    """A range that holds the nominal gives the limits themselves; one that holds zero gives deviations."""
    if tolerance.high - tolerance.low <= 1e-12 * (100 if tolerance.relative else abs(nominal)):
        raise node.error(tr("the tolerance has no width"))
    if tolerance.relative and not nominal:
        raise node.error(
            tr("the nominal output is zero, so a percentage of it means nothing"), tr("give the tolerance in units")
        )
    if not tolerance.relative and tolerance.unit not in ("", unit):
        raise node.error(
            tr("the tolerance is in {given}, but the output is in {unit}", given=tolerance.unit, unit=unit)
        )
    holds_nominal, holds_zero = (tolerance.low <= value <= tolerance.high for value in (nominal, 0))
    if tolerance.relative or tolerance.low == -tolerance.high or (holds_zero and not (holds_nominal and nominal)):
        return tolerance, Limits(*tolerance.about(nominal))
    if holds_nominal and not holds_zero:
        return None, Limits(tolerance.low, tolerance.high)
    text, value = node.text(), figures("{nominal:.6g} {unit}", nominal=nominal, unit=unit).rstrip()
    vague = tr('"{text}" may be limits or deviations', text=text)
    apart = tr('"{text}" does not hold the nominal output, {value}', text=text, value=value)
    raise node.error(vague if holds_zero else apart, tr("check the formula, or give the tolerance in percent"))
