"""Warns, at its line, of whatever a spec gives that has no effect or contradicts the rest."""

from collections.abc import Iterator, Sequence

from engine.formula import variables
from engine.tolerance.model import BRANCHES
from reportgen.messages import figures, tr
from reportgen.spec import names, units
from reportgen.spec.nodes import Node
from reportgen.topics.tolerance.task import Primary, ToleranceTask, catalogue, is_joint, marks_of, output
from reportgen.topics.tolerance.task.parameters import ParameterKeys


def report(root: Node, task: ToleranceTask, given: Sequence[ParameterKeys]) -> None:
    for keys, parameter in zip(given, task.parameters, strict=True):
        forms = [form for form in task.offered if form.name == parameter.name]
        for part in (keys, *keys.choices):
            _drifts(part.node, task)
            _part(part, parameter, task)
        _parameter(root, keys, forms, task)
    if not task.drifts:
        _unused(root, task, "temperature", "time")
    if task.output.misses:
        value = figures("{nominal:.6g} {unit}", nominal=task.output.nominal, unit=task.output.unit).rstrip()
        place = root.at("output", "tolerance")
        message = tr('"{text}" does not hold the nominal output, {value}', text=place.text(), value=value)
        place.warn(message, tr("check the formula, or change a nominal to bring the output inside"))
    if task.undrawn:
        message = tr("this circuit's drawing lacks {names}", names=", ".join(task.undrawn))
        root.at("device", "circuit").warn(message, tr("give your own drawing in device.schematic"))
    _own_types(root.at("catalogue"), task)
    _elements(root.at("elements"), task)


def _present(node: Node, *keys: str) -> Iterator[Node]:
    return (found for key in keys if len((found := node.at(key)).path) > len(node.path) and found.value != "")


def _unused(node: Node, task: ToleranceTask, *keys: str) -> None:
    for found in _present(node, *keys):
        message = tr("topic {topic} deals with production scatter alone, so this is not used", topic=task.topic)
        found.warn(message, tr("remove it, or take topic {topic}", topic=7 if task.menus else 5))


def _drifts(node: Node, task: ToleranceTask) -> None:
    if not task.drifts:
        _unused(node, task, "tc", "ageing")
        return
    idle = [side for side in BRANCHES if side not in map(task.device.side, BRANCHES)]
    for tc in _present(node, "tc"):
        for found in _present(tc, *idle):
            found.warn(tr("the temperature range does not reach this side of +20 °C, so this is not used"))


def _part(keys: ParameterKeys, parameter: Primary, task: ToleranceTask) -> None:
    """A parameter or one of its choices against its type."""
    value, node = keys.value or parameter.value.value, keys.node
    if keys.value and value.tolerance and value.tolerance.relative and not value.number:
        node.warn(tr("a percentage of zero gives no scatter"), tr("give the tolerance in units"))
    if keys.source and not any((keys.value, keys.tolerance, keys.hot, keys.cold, keys.ageing, keys.choices, keys.cost)):
        node.at("source").warn(tr("this source covers no data"), tr("give the data that it holds beside it"))
    if keys.power and (named := catalogue.power(keys.type)) and named != keys.power:
        node.at("power").warn(tr("the type {name} names another power", name=keys.type))
    if not keys.type or not (known := catalogue.part_type(keys.type, task.catalogue)):
        return
    entry = catalogue.find(keys.type, parameter.name, task.catalogue)
    if known.span and value.unit and known.span.unit != value.unit and parameter.is_part:
        node.at("type").warn(tr("the type {name} is a part of another kind", name=known.name))
    elif task.drifts and entry and not (entry.hot or entry.ageing) and not (keys.hot or keys.cold or keys.ageing):
        message = tr("the catalogue has no {parameter} for the type {name}", parameter=parameter.name, name=known.name)
        node.at("type").warn(message, tr("it knows {names}", names=", ".join(p.name for p in known.properties)))


def _parameter(root: Node, keys: ParameterKeys, forms: Sequence[Primary], task: ToleranceTask) -> None:
    first, node = forms[0], keys.node
    if task.subject.is_process and keys.element:
        node.at("element").warn(tr("a process has operations, not elements"), tr("name one in operation"))
    if keys.operation and not task.subject.is_process:
        node.at("operation").warn(tr("only a process has operations"), tr("remove it, or give device.kind: process"))
    if not any(form.model.initial.sd for form in forms):
        if keys.law:
            node.at("law").warn(tr("{name} has no tolerance, so its law is not used", name=first.name))
        if first.correlated and not task.drifts:
            root.at("correlations").warn(tr("{name} has no tolerance, so its correlation is not used", name=first.name))
    if any(parameter.name == first.name for parameter in task.exhausted):
        message = tr("{name} may lose 100 % or more, which a linear drift cannot describe", name=first.name)
        node.warn(message, tr("check its tc and ageing against the temperature and the time"))
    is_level = first.unit == units.DECIBEL != task.output.unit and first.name in variables(task.device.formula)
    if is_level and not output.raises_ten(output.formula_text(root)):
        message = tr("{name} enters the formula as a number of decibels, not as a factor", name=first.name)
        node.warn(message, tr("write 10^({name}/20) for the factor, or give output.unit: дБ", name=first.name))


def _own_types(node: Node, task: ToleranceTask) -> None:
    if not task.catalogue:
        return
    used = [catalogue.part_type(parameter.type, task.catalogue) for parameter in task.offered if parameter.type]
    own = [part for part in task.catalogue if part not in catalogue.built_in()]
    unpriced = [part.name for part in own if part not in used and not (part.cost and part.span)]
    if unpriced and task.drifts and any(menu.origin == "default" for menu in task.menus):
        message = tr("{names}: a type with no cost or no range is not tried", names=", ".join(unpriced))
        node.warn(message, tr("give both in the file"))
    elif len(unpriced) == len(own):
        node.warn(tr("no type of this file is used"), tr("name one in a parameter's type"))


def _elements(node: Node, task: ToleranceTask) -> None:
    """Only where every row names its parts can one be seen to be missing."""
    for entry in task.elements:
        for found in _present(node.at(entry.name), "short_to_open", "standby_rate"):
            found.warn(tr("topic 11 has no redundancy, so this is not used"), tr("remove it"))
    if not task.elements or not all(marks_of(entry) or is_joint(entry) for entry in task.elements):
        return
    failing = {mark for entry in task.elements for mark in marks_of(entry)}
    parts = dict.fromkeys(names.latin(parameter.element) for parameter in task.parameters if parameter.element)
    if lacking := [mark for mark in parts if mark not in failing]:
        message = tr("the sudden failures of {names} are not counted", names=", ".join(lacking))
        node.warn(message, tr("add them to the elements"))
