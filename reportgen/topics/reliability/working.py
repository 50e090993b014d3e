"""The intermediate numbers that a note shows: worked nodes, the check case, the rows of the first realizations."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from engine.estimates import Interval
from engine.laws import Exponential
from engine.shared.structure import calculation
from engine.shared.structure.model import Element, Group, Permanent, Standby, Unit, unreserved
from engine.shared.structure.sampling import Parts, unit_life
from engine.shared.structure.standby import exponential_terms
from reportgen.topics.shared.structure.design import Block, Design

MOST_ROWS = 15
_MOST_SHOWN = 60  # rows of the realizations table
_SMALL_GROUP = 4
Pair = tuple[float, float]


@dataclass(frozen=True)
class Connection:
    """A group of a network. `members` are parts' labels and earlier groups' numbers; pairs are (short, open)."""

    number: int
    group: Group
    members: list[str | int]
    inputs: list[Pair]
    value: Pair

    def powers(self, side: int) -> list[tuple[float, int]]:
        """The members' shorts (0) or opens (1), each with how often it occurs."""
        return list(Counter(pair[side] for pair in self.inputs).items())


def connections(block: Block, parts: Sequence[Pair], join: Callable[[Group, list[Pair]], Pair]) -> list[Connection]:
    """The groups of a network, inner ones first."""
    assert isinstance(block.unit, Permanent)
    found: list[Connection] = []
    leaves = zip(block.labels, parts, strict=True)

    def visit(member: Element | Group) -> tuple[str | int, Pair]:
        if isinstance(member, Element):
            return next(leaves)
        members, inputs = map(list, zip(*map(visit, member.members), strict=True))
        found.append(Connection(len(found) + 1, member, members, inputs, join(member, inputs)))
        return len(found), found[-1].value

    visit(block.unit.network)
    return found


def chances(member: Element | Group, time: float) -> tuple[float, float, float]:
    """Of working, of a short and of an open."""
    works, shorted, opened = calculation.states(member, np.array([time]))
    return float(works[0]), float(shorted[0]), float(opened[0])


def network_chances(block: Block, time: float) -> list[Connection]:
    parts = [chances(part, time)[1:] for part in block.unit.parts]
    return connections(block, parts, lambda group, _: chances(group, time)[1:])


def terms(block: Block, time: float) -> list[float]:
    """The terms whose sum is the node's P, where its formula is a sum."""
    unit, at = block.unit, np.array([time])
    if isinstance(unit, Permanent):
        return [float(term[0]) for term in calculation.loss_terms(unit, at)]
    assert isinstance(unit, Standby)
    law, total = unit.element.law, len(unit.parts)
    if unit.reserve == "hot":
        p = chances(unit.element, time)[0]
        return [math.comb(total, lost) * p ** (total - lost) * (1 - p) ** lost for lost in range(unit.spares + 1)]
    assert isinstance(law, Exponential)
    waiting = unit.element.standby_rate if unit.reserve == "warm" else 0.0
    return [float(term[0]) for term in exponential_terms(unit.working * law.rate, waiting, unit.spares, at)]


def check_network(block: Block) -> list[Connection]:
    """Part l lives 1000·l hours; odd ones short and even ones open."""
    lives = [1000.0 * (k + 1) for k in range(len(block.labels))]

    def join(group: Group, inputs: list[Pair]) -> Pair:
        shorts, opens = zip(*inputs, strict=True)
        return (max(shorts), min(opens)) if group.joint == "series" else (min(shorts), max(opens))

    return connections(block, [(math.inf, t) if k % 2 else (t, math.inf) for k, t in enumerate(lives)], join)


@dataclass(frozen=True)
class Effect:
    """A node's P and mean life without its reserve and with it."""

    block: Block
    bare_probability: float
    probability: float
    bare_life: float
    life: float

    @property
    def is_harmful(self) -> bool:
        return self.probability < self.bare_probability * (1 - 1e-12)

    @property
    def shortens(self) -> bool:
        return self.life < self.bare_life * (1 - 1e-5)


def effects(design: Design, time: float) -> list[Effect]:
    """Harmful reserves first, if there are too many nodes to list."""

    def chance(unit: Unit) -> float:
        return calculation.probability_at((unit,), time)

    pairs = [(block, chance(unreserved(block.unit)), chance(block.unit)) for block in design.reserved]
    listed = sorted(
        sorted(pairs, key=lambda row: (row[2] >= row[1], row[2]))[:MOST_ROWS], key=lambda row: row[0].number
    )
    return [
        Effect(b, bare, p, calculation.mean_life((unreserved(b.unit),)), calculation.mean_life((b.unit,)))
        for b, bare, p in listed
    ]


def listed_nodes(design: Design, probabilities: Sequence[float]) -> list[Block]:
    """All the nodes, or the least reliable of many."""
    return sorted(sorted(design.blocks, key=lambda b: probabilities[b.number - 1])[:MOST_ROWS], key=lambda b: b.number)


@dataclass(frozen=True)
class Shown:
    """A node in the first realizations. Without `parts` only its own life is printed."""

    block: Block
    lives: list[float]
    parts: Parts | None


@dataclass(frozen=True)
class FirstRealizations:
    """`rest` is the shortest life among the nodes that have no rows, if there are any."""

    nodes: list[Shown]
    rest: list[float]
    lives: list[float]
    culprits: list[Block]


def first_realizations(design: Design, drawn: Sequence[Parts]) -> FirstRealizations:
    lives = np.array([unit_life(unit, parts) for unit, parts in zip(design.structure, drawn, strict=True)])
    culprits = [design.blocks[k] for k in lives.argmin(axis=0)]
    rows = dict(_rows(design, culprits))
    nodes = [Shown(design.blocks[k], lives[k].tolist(), drawn[k] if rows[k] else None) for k in sorted(rows)]
    rest = np.delete(lives, list(rows), axis=0)
    return FirstRealizations(
        nodes, rest.min(axis=0).tolist() if len(rest) else [], lives.min(axis=0).tolist(), culprits
    )


def _rows(design: Design, culprits: list[Block]) -> Iterator[tuple[int, bool]]:
    """The nodes that get rows, and whether their parts do. Those that failed first always get one."""
    room = _MOST_SHOWN
    few = design.parts <= 40
    for k in dict.fromkeys(block.number - 1 for block in (*culprits, *design.reserved, *design.blocks)):
        size = len(design.blocks[k].labels)
        full = 1 < size < room and (few or size <= _SMALL_GROUP or design.blocks[k].form != "plain")
        if room > (0 if len(design.blocks) <= _MOST_SHOWN else _MOST_SHOWN - 20) or design.blocks[k] in culprits:
            room -= 1 + full * (size + 1)
            yield k, full


def distance(estimate: Interval, value: float) -> float:
    """How far the value is from the estimate, in half-widths of the interval on its side."""
    reach = estimate.high - estimate.value if value > estimate.value else estimate.value - estimate.low
    if math.isclose(value, estimate.value, rel_tol=1e-9):
        return 0.0
    return abs(value - estimate.value) / reach if reach else 1e9
