"""Turns the parameters' `choices`, or standard tolerances and catalogue types in their place, into menus."""

import math
from collections.abc import Sequence
from dataclasses import replace

from engine.tolerance.model import Parameter, Scatter
from reportgen import resources
from reportgen.messages import all_of, tr
from reportgen.spec.nodes import Faults, Node
from reportgen.spec.tolerances import Tolerance
from reportgen.topics.tolerance.task import Menu, Offer, Primary, catalogue
from reportgen.topics.tolerance.task.parameters import ParameterKeys, Setting, primary

MAX_CHOOSING = 20  # parameters with choices
_DRIFTS = ("hot", "cold", "ageing")


def read_menus(
    node: Node, given: Sequence[tuple[ParameterKeys, Setting]], *, drifts: bool
) -> tuple[tuple[Primary, ...], tuple[Menu, ...]]:
    """The parameters as given, and a menu for each. Default choices apply only if the spec has none at all."""
    with Faults() as faults:
        bases = [_base(keys, setting, faults) for keys, setting in given]
    listed = any(keys.choices for keys, _ in given)
    free = [base.is_part for base in bases]
    if not any(free) and not drifts:
        free = [base.value.given and bool(base.model.nominal) and _has_nominal(base) for base in bases]
    menus = []
    with Faults() as faults:
        for (keys, setting), base, is_free in zip(given, bases, free, strict=True):
            with faults.collect():
                choices = keys.choices if listed or not is_free else _defaults(keys, setting, base, drifts)
                menus.append(_menu(keys, choices, setting, base, drifts))
    _check_count(node, sum(menu.origin != "fixed" for menu in menus), drifts)
    if not drifts:
        bases = [base if menu.origin == "fixed" else _at_nominal(base) for base, menu in zip(bases, menus, strict=True)]
    return tuple(bases), tuple(menus)


def _base(keys: ParameterKeys, setting: Setting, faults: Faults) -> Primary:
    """A parameter with no value of its own takes the nominal of its first choice."""
    given = keys if keys.value or not keys.choices else _merged(keys, keys.choices[0], setting)
    return faults.read(
        keys.node, lambda _: primary(replace(given, source=keys.source), replace(setting, needs=frozenset()))
    )


def _has_nominal(parameter: Primary) -> bool:
    return parameter.value.value.form not in ("min", "max")


def _at_nominal(parameter: Primary) -> Primary:
    nominal = parameter.model.nominal
    return replace(parameter, model=replace(parameter.model, initial=Scatter(nominal, nominal)))


def _check_count(node: Node, count: int, drifts: bool) -> None:
    if not count:
        needed = all_of(["tc", "ageing", "cost"] if drifts else ["tolerance", "cost"])
        hint = tr("give a parameter its choices, each with {keys}", keys=needed)
        raise node.error(tr("there is nothing to choose from"), hint)
    if count > MAX_CHOOSING:
        hint = tr("give choices only to the parameters that matter most")
        message = tr("{count} parameters to choose are more than the limit of {most}", count=count, most=MAX_CHOOSING)
        raise node.error(message, hint)


def _defaults(keys: ParameterKeys, setting: Setting, base: Primary, drifts: bool) -> tuple[ParameterKeys, ...]:
    if drifts:
        entries = catalogue.alternatives(setting.name, base.value.value, setting.types)
        own = catalogue.find(keys.type, setting.name, setting.types) if keys.type else None
        if own:  # the given type stands in for a listed one with the same data
            entries = [replace(e, type=own.type) if replace(own, type=e.type, cost=e.cost) == e else e for e in entries]
        return tuple(ParameterKeys(keys.node, type=entry.type, cost=entry.cost or 0.0) for entry in entries)
    grades = resources.data("tolerance/data/grades.yaml")
    return tuple(
        ParameterKeys(keys.node, tolerance=Tolerance(-float(percent), float(percent), "%"), cost=float(cost))
        for percent, cost in grades["costs"].items()
        if _has_nominal(base) and (base.unit == "Ом" or float(percent) >= float(grades["finest_other"]))
    )


def _merged(keys: ParameterKeys, choice: ParameterKeys, setting: Setting) -> ParameterKeys:
    """What the catalogue knows of a choice's type comes before what the parameter says of its original part."""
    entry = catalogue.find(choice.type, setting.name, setting.types) if choice.type else None
    inherited = {
        key: getattr(keys, key)
        for key in ("value", "title", "element", "operation", "type", "law", "variation", "power", *_DRIFTS)
        if not getattr(choice, key) and not (key in ("value", *_DRIFTS) and getattr(entry, key, None))
    }
    return replace(choice, **inherited)


def _menu(keys: ParameterKeys, choices: Sequence[ParameterKeys], setting: Setting, base: Primary, drifts: bool) -> Menu:
    if not choices:
        only = Offer(primary(keys, setting), 0.0)
        return Menu((only,), only, "fixed")
    offers = []
    with Faults() as faults:
        for choice in choices:
            with faults.collect():
                offers.append(Offer(primary(_merged(keys, choice, setting), setting), choice.cost, choice.label))
                _check_offer(choice.node, offers[-1].primary, base, drifts)
    start = min(offers, key=lambda offer: offer.cost or 0.0)
    if is_given := bool(keys.value) and _is_complete(base, setting, drifts):
        alike = (offer for offer in offers if base.type in ("", offer.primary.type))
        start = next((offer for offer in alike if _same(offer.primary.model, base.model, drifts)), Offer(base, None))
    return Menu(tuple(offers), start, "spec" if keys.choices else "default", is_given)


def _check_offer(node: Node, offered: Primary, base: Primary, drifts: bool) -> None:
    if offered.unit != base.unit:
        raise node.at("value").error(tr("this value has another kind of unit than the parameter's"))
    if drifts and all(getattr(offered, key).origin == "default" for key in _DRIFTS):
        raise node.error(tr("this choice has neither tc nor ageing"), tr("give them, or a type from the catalogue"))
    if not drifts and offered.value.value.form == "exact":
        raise node.error(
            tr('"{key}" is missing', key="tolerance"), tr("write it like {example}", example="tolerance: ±5 %")
        )


def _is_complete(parameter: Primary, setting: Setting, drifts: bool) -> bool:
    if drifts:
        return all(getattr(parameter, key).origin != "default" for key in setting.needs)
    return parameter.value.value.form != "exact"


def _same(first: Parameter, second: Parameter, drifts: bool) -> bool:
    fields = [(getattr(first, key), getattr(second, key)) for key in (_DRIFTS if drifts else ("initial",))]
    return all(math.isclose(a.low, b.low) and math.isclose(a.high, b.high) for a, b in fields)
