"""Reads the family's keys into a task."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from engine.tolerance.model import BRANCHES, NORMAL_TEMPERATURE, Correlation, Device
from reportgen import resources
from reportgen.messages import tr
from reportgen.spec import limits, names, quantities, units
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Faults, Node, Record, TextError
from reportgen.topics.shared import formulas, requirement
from reportgen.topics.shared.structure import elements
from reportgen.topics.tolerance.keys import CHOOSING, DRIFTING, LIMITED, NODES, Spec
from reportgen.topics.tolerance.task import Primary, ToleranceTask, catalogue, choices, doubts, output, parameters

MOST_GROUPS, MOST_OPERATIONS = 200, 12
PROCESS_TOPICS = ("2", "3", "4", "5", "6")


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
    if subject.is_process:
        _check_process(root.node, subject, topic)
    every = [*known, *formulas.declared(root)] if known else []
    with root:
        entries, gamma = (root.need(Spec.elements, _elements), root.get(Spec.gamma)) if sudden else ((), None)
        if sudden:
            root.get(NODES, _refuse_nodes)
        keys = root.need(Spec.parameters, lambda node: node.entries(read_keys, limits.PARAMETERS))
        given = root.get(Spec.output, lambda node: output.read_keys(node, every), output.OutputKeys())
        named = root.get(Spec.formulas, lambda node: formulas.read(node, known), formulas.Definitions())
        correlations = root.get(Spec.correlations, lambda node: _correlations(node, known), ())
        temperatures = (root.need(Spec.temperature) if drifts else root.get(Spec.temperature)) or normal
        time = (root.need(Spec.time) if drifts else root.get(Spec.time)) or 0.0
        level = root.get(Spec.required, _required) if topic in ("10", "11") else None
        types = root.get(Spec.catalogue, catalogue.read_own)
    library = resources.data("circuits.yaml")[subject.circuit]["output"] if subject.circuit else {}
    written = given.formula or output.library_formula(root.node, library, every)
    named = named.check_use(root.node, [written])
    conditions = Device(named.expanded(written), (), correlations, temperatures, time)
    needs = frozenset({"ageing", *(conditions.side(b) for b in BRANCHES if conditions.heating(b))} if drifts else ())
    linked = {index for pair in correlations for index in (pair.first, pair.second)}
    settings = [
        parameters.Setting(name, i in linked, needs, subject.circuit, types, subject.is_process)
        for i, name in enumerate(keys)
    ]
    given_keys = list(zip(keys.values(), settings, strict=True))
    if choosing:
        primaries, menus = choices.read_menus(listed, given_keys, drifts=drifts)
    else:
        primaries, menus = _primaries(given_keys), ()
    device = replace(conditions, parameters=tuple(primary.model for primary in primaries))
    studied = output.read(root.node, given, library, device, primaries, topic in LIMITED.split())
    if any(primary.unit for primary in primaries):
        named = formulas.Definitions(tuple(replace(item, unit=_unprefixed(item.unit)) for item in named))
    task = ToleranceTask(
        topic, subject, studied, primaries, device, menus, types, entries, gamma, written, named, level
    )
    if len(task.operations.keys() - {""}) > MOST_OPERATIONS:
        message = tr("a process may have up to {most} operations", most=MOST_OPERATIONS)
        raise listed.error(message, tr("join neighbouring operations under one name"))
    if any(item.name == studied.name for item in named):
        raise root.node.at("formulas", studied.name).error(
            tr("this name is already taken"), tr("give the formula another name")
        )
    if task.stability and not (device.nominal and device.centre):
        hint = tr("topic 5 gives the tolerance of such an output in its own unit")
        raise root.node.at("output", "formula").error(
            tr("the nominal output is zero, so its drift has no percentage"), hint
        )
    if choosing and task.limits.side and device.deviations(task.limits).half_width <= 0:
        message = tr("the nominal output is not inside this limit, and no choice of parts moves a nominal")
        hint = tr("change a nominal first: topic {topic} can tell which", topic=5 if drifts else 2)
        raise root.node.at("output", "tolerance").error(message, hint)
    doubts.report(root.node, task, list(keys.values()))
    return task


def _unprefixed(label: str) -> str:
    """A formula gives unprefixed units: м² for мм². An unknown unit that may have a prefix is left out."""

    def base(word: re.Match[str]) -> str:
        try:
            return units.parse(word[0]).base
        except TextError:
            if units.prefix(word[0][0]) and len(word[0]) > 1:
                raise
            return word[0]

    try:
        return re.sub(r"[^\W\d²³]+", base, label)
    except TextError:
        return ""


def _check_process(root: Node, subject: Subject, topic: str) -> None:
    if topic not in PROCESS_TOPICS:
        message = tr("topic {topic} studies a device and its parts, not a process", topic=topic)
        hint = tr("take topic {topic} for a process", topic=6 if topic == "7" else 5)
        raise root.at("device", "kind").error(message, hint)
    if subject.circuit:
        raise root.at("device", "circuit").error(tr("a process has no circuit"), tr("remove it"))


def _required(node: Node) -> float | None:
    found = requirement.read(node)
    if found.mean_life:
        message = tr("this topic finds a probability at the given time, not a mean life")
        raise node.error(message, tr("require a probability, or take topic 9 for the mean life to a sudden failure"))
    return found.probability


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
