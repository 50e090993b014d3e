"""The structure of a device: the one model behind the calculation, the simulation, the program and the drawing."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import ClassVar, Literal

import numpy as np

from engine.arrays import Floats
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
class Gate:
    """Works while `needed` of its members do. A bridge of a, b, c, d, e works by a–c, b–d, a–e–d or b–e–c."""

    joint: Literal["series", "parallel", "vote", "bridge"]
    members: tuple[Element | Gate, ...]
    needed: int

    @property
    def parts(self) -> tuple[Element, ...]:
        return tuple(part for m in self.members for part in (m.parts if isinstance(m, Gate) else (m,)))

    @property
    def gates(self) -> tuple[Gate, ...]:
        """The inner ones first, and this one last."""
        return (*(gate for m in self.members if isinstance(m, Gate) for gate in m.gates), self)

    @property
    def is_majority(self) -> bool:
        return self.joint == "vote" and len(self.members) == 2 * self.needed - 1


@dataclass(frozen=True)
class Weakest:
    """The law of the shortest of several lives. `mean` and `sd` are only scales for a grid."""

    name: ClassVar[str] = "weakest"
    laws: tuple[LifeLaw, ...]

    @property
    def mean(self) -> float:
        return min(law.mean for law in self.laws)

    @property
    def sd(self) -> float:
        return self.mean * min(law.sd / law.mean for law in self.laws)

    def survival(self, t: Floats) -> Floats:
        return np.asarray(np.prod([law.survival(t) for law in self.laws], axis=0))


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
class Logic:
    """Parts with one kind of failure, joined by what the node needs of them."""

    kind: ClassVar[str] = "logic"
    network: Gate

    @property
    def parts(self) -> tuple[Element, ...]:
        return self.network.parts


@dataclass(frozen=True)
class Standby:
    """Any spare may replace any of the `working` parts. With a `chain` after the element, whole chains are replaced.

    A switch-over to a live spare succeeds with the probability `switch`; a failed one ends the node.
    `outlasting` takes the guide's (6.30) to the letter: a warm spare counts only if its standby life also exceeds its
    working life. That is simulated, but not calculated.
    """

    kind: ClassVar[str] = "standby"
    element: Element
    working: int
    spares: int
    reserve: Reserve
    chain: tuple[Element, ...] = ()
    switch: float = 1.0
    outlasting: bool = False

    @property
    def links(self) -> tuple[Element, ...]:
        """What is replaced as one."""
        return (self.element, *self.chain)

    @property
    def parts(self) -> tuple[Element, ...]:
        return self.links * (self.working + self.spares)

    @property
    def law(self) -> LifeLaw | Weakest:
        """Of the links together."""
        laws = tuple(link.law for link in self.links)
        rates = [law.rate for law in laws if isinstance(law, Exponential)]
        return Exponential(sum(rates)) if len(rates) == len(laws) else Weakest(laws) if self.chain else laws[0]

    @property
    def waiting_rate(self) -> float:
        return sum(link.standby_rate for link in self.links) if self.reserve == "warm" else 0.0

    @property
    def may_misswitch(self) -> bool:
        return self.switch < 1

    @property
    def is_sliding(self) -> bool:
        return self.working > 1


Unit = Plain | Permanent | Logic | Standby
"""A node of the device."""
Structure = tuple[Unit, ...]
"""Nodes in series: the device fails with the first of them."""


def unreserved(unit: Unit) -> Plain | Logic:
    """The node with its reserve taken away. Of a network the first element stays, and of a majority one channel."""
    if isinstance(unit, Plain):
        return unit
    if isinstance(unit, Permanent):
        return Plain(unit.parts[0], unit.needed)
    parts = unit.links * unit.working if isinstance(unit, Standby) else _first_path(unit.network)
    return Plain(parts[0], len(parts)) if len(set(parts)) == 1 else Logic(Gate("series", parts, len(parts)))


def _first_path(member: Element | Gate) -> tuple[Element, ...]:
    if isinstance(member, Element):
        return (member,)
    kept = member.members[0:3:2] if member.joint == "bridge" else member.members[: member.needed]
    return tuple(part for inner in (kept[:1] if member.is_majority else kept) for part in _first_path(inner))


def with_elements(unit: Unit, change: Callable[[Element], Element]) -> Unit:
    """The same node built of other elements."""

    def network(group: Group) -> Group:
        return replace(group, members=tuple(network(m) if isinstance(m, Group) else change(m) for m in group.members))

    def logic(gate: Gate) -> Gate:
        return replace(gate, members=tuple(logic(m) if isinstance(m, Gate) else change(m) for m in gate.members))

    if isinstance(unit, Permanent):
        return replace(unit, network=network(unit.network))
    if isinstance(unit, Logic):
        return Logic(logic(unit.network))
    if isinstance(unit, Standby):
        return replace(unit, element=change(unit.element), chain=tuple(map(change, unit.chain)))
    return replace(unit, element=change(unit.element))
