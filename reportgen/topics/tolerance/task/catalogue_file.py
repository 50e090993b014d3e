"""Reads a file of part types."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from reportgen.messages import tr
from reportgen.spec import limits, names
from reportgen.spec.nodes import Node, Reader
from reportgen.spec.tolerances import Drift, Tolerance, Value
from reportgen.topics.tolerance.keys import AGEING, TC, VALUE
from reportgen.topics.tolerance.keys.catalogue import NAME, PERCENTAGE, PropertyGroup, Sourced, TypeGroup
from reportgen.topics.tolerance.task.datum import Datum

T = TypeVar("T")

MOST_TYPES = 1000
_LONGEST_LIST = 30


@dataclass(frozen=True)
class Property:
    """A parameter of a type."""

    name: str
    aliases: tuple[str, ...] = ()
    title: str = ""
    value: Datum[Value] | None = None
    hot: Datum[Drift] | None = None
    cold: Datum[Drift] | None = None
    ageing: Datum[Drift] | None = None


@dataclass(frozen=True)
class PartType:
    """`span` and `tolerances` say what is made; `size` is what the parts list assumes, such as 63 В."""

    name: str
    kind: str = ""
    aliases: tuple[str, ...] = ()
    cost: float | None = None
    span: Value | None = None
    tolerances: tuple[Tolerance, ...] = ()
    size: str = ""
    properties: tuple[Property, ...] = ()

    def spelled(self, typed: str) -> str:
        """The name or alias that was meant, or nothing."""
        return self._spellings.get(_key(typed), "")

    @cached_property
    def _spellings(self) -> dict[str, str]:
        return {_key(name): name for name in (*self.aliases, self.name)}

    def fits(self, value: Value) -> bool:
        """Whether it is made with this nominal value, and with this tolerance or a tighter one."""
        if not self.span or not self.span.tolerance or self.span.unit != value.unit:
            return False
        return self.holds(value) and inside((value.number, value.number), self.span.tolerance.about(self.span.number))

    def holds(self, value: Value) -> bool:
        """False if none of its tolerances is tight enough for the value."""
        if not value.tolerance or not self.tolerances:
            return True
        return any(inside(made.about(value.number), value.tolerance.about(value.number)) for made in self.tolerances)


def inside(inner: tuple[float, float], outer: tuple[float, float]) -> bool:
    slack = (outer[1] - outer[0]) * 1e-12
    return outer[0] - slack <= inner[0] and inner[1] <= outer[1] + slack


Catalogue = tuple[PartType, ...]


def _key(name: str) -> str:
    return names.loose(re.sub(r"(?i)групп[аы]|гр\.|[(),]", "", name))


def read_catalogue(root: Node, base: Catalogue) -> Catalogue:
    """A type that `base` has keeps whatever the file does not say."""
    known = {_key(name): part for part in base for name in (part.name, *part.aliases)}
    read = root.entries(lambda node: _part_type(node, known.get(_key(node.key))), MOST_TYPES).values()
    parts = {part.name: part for part in read}
    return (*parts.values(), *(part for part in base if part.name not in parts))


def _part_type(node: Node, old: PartType | None) -> PartType:
    start = old or PartType(node.key)
    with node.record() as record:
        cited = source.citation if (source := record.get(TypeGroup.source)) else ""
        if cited and node.at("parameters") is node:
            node.at("source").warn(tr("this source covers no data"), tr("give the data that it holds beside it"))
        return PartType(
            start.name,
            (record.get(TypeGroup.kind) if old else record.need(TypeGroup.kind)) or start.kind,
            (*start.aliases, *record.get(TypeGroup.aliases, _aliases, ())),
            record.get(TypeGroup.cost) or start.cost,
            record.get(TypeGroup.range) or start.span,
            record.get(
                TypeGroup.tolerances, lambda n: tuple(n.items(PERCENTAGE.read, _LONGEST_LIST)), start.tolerances
            ),
            record.get(TypeGroup.size) or start.size,
            record.get(TypeGroup.parameters, lambda n: _properties(n, start.properties, cited), start.properties),
        )


def _aliases(node: Node) -> tuple[str, ...]:
    return tuple(node.items(NAME.read, _LONGEST_LIST))


def _properties(node: Node, base: tuple[Property, ...], cited: str) -> tuple[Property, ...]:
    known = {names.fold(name): old for old in base for name in (old.name, *old.aliases)}
    read = node.entries(
        lambda n: _property(n, known.get(names.fold(n.key)) or Property(n.key), cited), limits.PARAMETERS
    )
    return tuple({found.name: found for found in (*base, *read.values())}.values())


def _property(node: Node, old: Property, cited: str) -> Property:
    with node.record() as record:
        both = record.get(PropertyGroup.tc, _datum(TC.read, cited))
        return replace(
            old,
            aliases=(*old.aliases, *record.get(PropertyGroup.aliases, _aliases, ())),
            title=record.get(PropertyGroup.name) or old.title,
            value=record.get(PropertyGroup.value, _datum(VALUE.read, cited), old.value),
            hot=record.get(PropertyGroup.hot, _datum(TC.read, cited), both or old.hot),
            cold=record.get(PropertyGroup.cold, _datum(TC.read, cited), both or old.cold),
            ageing=record.get(PropertyGroup.ageing, _datum(AGEING.read, cited), old.ageing),
        )


def _datum(reader: Reader[T], cited: str) -> Callable[[Node], Datum[T]]:
    def read(node: Node) -> Datum[T]:
        if node.is_text:
            return Datum(reader(node), "catalogue", cited)
        with node.record() as record:
            return Datum(record.need(Sourced.value, reader), "catalogue", record.get(Sourced.source) or cited)

    return read
