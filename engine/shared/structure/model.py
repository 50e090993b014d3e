"""The structure of a device: the one model behind the calculation, the simulation, the program and the drawing."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import ClassVar, Literal

from engine.laws import Exponential, Lognormal, Normal, Weibull

LifeLaw = Exponential | Weibull | Normal | Lognormal
Joint = Literal["series", "parallel"]
Reserve = Literal["cold", "warm", "hot"]


@dataclass(frozen=True)
class Element:
    """A kind of part. `short_share` of its failures are shorts; `standby_rate` applies while it is a warm spare."""

    name: str
    law: LifeLaw
    short_share: float = 0.0
    standby_rate: float = 0.0


@dataclass(frozen=True)
class Group:
    """An electrical connection. Each mention of an element is a separate part."""

    joint: Joint
    members: tuple[Element | Group, ...]

    @property
    def parts(self) -> tuple[Element, ...]:
        return tuple(part for m in self.members for part in (m.parts if isinstance(m, Group) else (m,)))

    @property
    def is_plain(self) -> bool:
        return all(isinstance(member, Element) for member in self.members)


@dataclass(frozen=True)
class Plain:
    """Parts with no reserve: the first failure is the node's.

    Those that still work after `renewal` hours are replaced by new ones, once. That is calculated, but not simulated.
    """

    kind: ClassVar[str] = "plain"
    element: Element
    count: int = 1
    renewal: float | None = None

    @property
    def parts(self) -> tuple[Element, ...]:
        return (self.element,) * self.count


@dataclass(frozen=True)
class Permanent:
    """Fails once it is open or shorted, or when fewer than `needed` parts of a plain group are intact."""

    kind: ClassVar[str] = "permanent"
    network: Group
    needed: int = 1

    @property
    def parts(self) -> tuple[Element, ...]:
        return self.network.parts


@dataclass(frozen=True)
class Standby:
    """Any spare may replace any of the `working` parts, through an ideal switch."""

    kind: ClassVar[str] = "standby"
    element: Element
    working: int
    spares: int
    reserve: Reserve

    @property
    def parts(self) -> tuple[Element, ...]:
        return (self.element,) * (self.working + self.spares)

    @property
    def is_sliding(self) -> bool:
        return self.working > 1


Unit = Plain | Permanent | Standby
"""A node of the device."""
Structure = tuple[Unit, ...]
"""Nodes in series: the device fails with the first of them."""


def unreserved(unit: Unit) -> Plain:
    """The node with its reserve taken away. Of a network, the first element stays."""
    if isinstance(unit, Permanent):
        return Plain(unit.parts[0], unit.needed)
    return Plain(unit.element, unit.working) if isinstance(unit, Standby) else unit


def with_elements(unit: Unit, change: Callable[[Element], Element]) -> Unit:
    """The same node built of other elements."""

    def network(group: Group) -> Group:
        return replace(group, members=tuple(network(m) if isinstance(m, Group) else change(m) for m in group.members))

    if isinstance(unit, Permanent):
        return replace(unit, network=network(unit.network))
    return replace(unit, element=change(unit.element))
