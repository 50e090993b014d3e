"""A structure with the names that a note gives to its nodes and parts."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from engine.shared.structure.model import (
    Element,
    Gate,
    Group,
    Logic,
    Permanent,
    Plain,
    Standby,
    Structure,
    Unit,
    unreserved,
)
from reportgen import resources
from reportgen.spec.common import Subject
from reportgen.topics.shared.designators import contract, runs

LONG_LIST = 40
"""More elements than this go to an appendix."""


def words(section: str) -> Any:
    return resources.data("shared/structure.yaml")[section]


@dataclass(frozen=True)
class Block:
    """A node. `title` is the user's name for it; an `implied` one holds parts that no node of the spec took."""

    number: int
    unit: Unit
    title: str
    labels: tuple[str, ...]
    implied: bool

    @property
    def name(self) -> str:
        return self.title or ", ".join(element.name for element in self.elements)

    @property
    def form(self) -> str:
        """plain; series, parallel or mixed; logic; cold, warm or hot."""
        if isinstance(self.unit, Permanent):
            return self.unit.network.joint if self.unit.network.is_plain else "mixed"
        return self.unit.reserve if isinstance(self.unit, Standby) else self.unit.kind

    @property
    def elements(self) -> list[Element]:
        return [self.unit.element] if isinstance(self.unit, Plain) else list(dict.fromkeys(self.unit.parts))

    @property
    def runs(self) -> list[str]:
        """The elements' names, with consecutive designators together: A1…A3."""
        return list(map(contract, runs(element.name for element in self.elements)))

    @property
    def bare(self) -> tuple[Element, ...]:
        """The parts that are left when the reserve is taken away. Like parts keep their own names."""
        if isinstance(self.unit, Permanent) and len(self.kinds) == 1:
            return self.unit.parts[: self.unit.needed]
        return unreserved(self.unit).parts

    @property
    def kinds(self) -> list[Element]:
        """One of each set of elements that differ only in name."""
        kinds = {(element.law, element.short_share): element for element in reversed(self.elements)}
        return [element for element in self.elements if element in kinds.values()]


@dataclass(frozen=True)
class Design:
    blocks: tuple[Block, ...]

    @cached_property
    def structure(self) -> Structure:
        return tuple(block.unit for block in self.blocks)

    @cached_property
    def reserved(self) -> list[Block]:
        return [block for block in self.blocks if not isinstance(block.unit, Plain)]

    @cached_property
    def networks(self) -> list[Block]:
        return [block for block in self.blocks if isinstance(block.unit, Permanent)]

    @cached_property
    def logics(self) -> list[Block]:
        return [block for block in self.blocks if isinstance(block.unit, Logic)]

    @property
    def gates(self) -> list[Gate]:
        return [gate for unit in self.structure if isinstance(unit, Logic) for gate in unit.network.gates]

    @property
    def has_chains(self) -> bool:
        return any(isinstance(unit, Standby) and unit.chain for unit in self.structure)

    @property
    def has_switches(self) -> bool:
        """Whether some switch-over can fail."""
        return any(isinstance(unit, Standby) and unit.may_misswitch for unit in self.structure)

    @cached_property
    def standbys(self) -> list[Block]:
        return [block for block in self.blocks if isinstance(block.unit, Standby)]

    @property
    def reserves(self) -> list[str]:
        return [form for form in ("cold", "warm", "hot") if any(block.form == form for block in self.standbys)]

    @property
    def has_mixed(self) -> bool:
        return any(block.form == "mixed" for block in self.networks)

    @property
    def has_needed(self) -> bool:
        """Whether some network needs more than one intact part."""
        return any(isinstance(unit, Permanent) and unit.needed > 1 for unit in self.structure)

    @property
    def is_numbered(self) -> bool:
        """Whether the diagram tells like parts apart by numbers of its own."""
        return any(block.labels != tuple(part.name for part in block.unit.parts) for block in self.reserved)

    @cached_property
    def counts(self) -> Counter[str]:
        """How many parts bear each element's name, spares included."""
        counts = Counter[str]()
        for unit in self.structure:
            counts.update({unit.element.name: unit.count} if isinstance(unit, Plain) else (p.name for p in unit.parts))
        return counts

    @property
    def bare(self) -> Counter[str]:
        """The counts that are left when the reserve is taken away."""
        return Counter(part.name for block in self.blocks for part in block.bare)

    @cached_property
    def spares(self) -> Counter[str]:
        spares = Counter[str]()
        for unit in self.structure:
            spares.update([link.name for link in unit.links] * unit.spares if isinstance(unit, Standby) else [])
        return spares

    @property
    def parts(self) -> int:
        return self.counts.total()


def is_code(name: str) -> bool:
    """Whether the name is the letters of a designator, such as VD."""
    return bool(re.fullmatch("[A-Z]{1,3}", name))


def designed(
    nodes: Sequence[tuple[Unit, str]], rest: Sequence[Plain] = (), marks: Mapping[str, Sequence[str]] | None = None
) -> Design:
    """Like parts are told apart by their own `marks`, or as VD1, VD2 or, where that would mislead, A1.1, A1.2.

    A long plain group gets no labels.
    """
    units = [*nodes, *((unit, "") for unit in rest)]
    listed = [() if isinstance(unit, Plain) and unit.count > LONG_LIST else unit.parts for unit, _ in units]
    totals, seen = Counter(part.name for parts in listed for part in parts), Counter[str]()
    taken = [*totals, *(mark for row in (marks or {}).values() for mark in row)]
    numbered = {name.rstrip("0123456789 ") for name in taken if name[-1].isdigit()}

    def label(name: str) -> str:
        seen[name] += 1
        if marks and len(marks.get(name, ())) == totals[name]:
            return marks[name][seen[name] - 1]
        is_clear = name[-1].isalpha() and name not in numbered
        point = "." if not is_clear else "" if name.isascii() and name.isalpha() else " "
        return f"{name}{point}{seen[name]}" if totals[name] > 1 or (is_clear and is_code(name)) else name

    return Design(
        tuple(
            Block(k + 1, unit, title, tuple(label(part.name) for part in parts), k >= len(nodes))
            for k, ((unit, title), parts) in enumerate(zip(units, listed, strict=True))
        )
    )


def postfix(member: Element | Group) -> Iterator[Element | str]:
    """The network as the program holds it: each joint follows the two things that it connects."""
    if isinstance(member, Element):
        yield member
        return
    for k, inner in enumerate(member.members):
        yield from postfix(inner)
        if k:
            yield member.joint


@dataclass(frozen=True)
class StructureTask:
    """`assumed` names the keys that the spec left to their defaults."""

    subject: Subject
    design: Design
    time: float
    gamma: float
    assumed: frozenset[str]
