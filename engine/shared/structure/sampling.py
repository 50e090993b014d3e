"""Random lives of parts, nodes and devices (guide, 6.7, 6.10 and 6.11).

A realization reads one stream node by node: a life for each part, followed in a network by the kind of its
failure, and after a standby node's lives the standby life of each warm spare part, then the outcome of each
switch-over that can fail.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from engine.arrays import Flags, Floats
from engine.shared.structure.model import Element, Gate, Group, Logic, Permanent, Plain, Standby, Structure, Unit
from engine.streams import uniform_stream

_NUMBERS = 4_000_000  # uniform numbers in a chunk
BRIDGE_PATHS = ([0, 2], [1, 3], [0, 4, 3], [1, 4, 2])


@dataclass(frozen=True)
class Parts:
    """A row for each part of a node, a column for each realization.

    `waits` has a row for each warm spare part, and `switched` one for each spare.
    """

    lives: Floats
    shorts: Flags | None = None
    waits: Floats | None = None
    switched: Flags | None = None


class LifeSampler:
    """`draw(count).min(axis=0)` gives the device's lives. Ask for at most `chunk` at a time to keep memory flat."""

    def __init__(self, structure: Structure, seed: int, stream: int = 0) -> None:
        self._structure = structure
        self._uniform = uniform_stream(seed, stream)
        self._edges = [0, *accumulate(map(_width, structure))]
        self.chunk = min(max(_NUMBERS // self._edges[-1], 1), 50_000)

    def parts(self, count: int) -> Iterator[Parts]:
        """The next realizations in full, node by node."""
        numbers = self._uniform.random((count, self._edges[-1]))
        for unit, start, end in zip(self._structure, self._edges, self._edges[1:], strict=False):
            yield _drawn(unit, numbers[:, start:end])

    def draw(self, count: int) -> Floats:
        """The lives of the nodes: a row for each node, a column for each realization."""
        lives = np.empty((len(self._structure), count))
        for row, parts in enumerate(self.parts(count)):
            lives[row] = unit_life(self._structure[row], parts)
        return lives


def _width(unit: Unit) -> int:
    lives = sum(part.law.uniforms for part in unit.parts)
    if isinstance(unit, Permanent):
        return lives + len(unit.parts)
    if isinstance(unit, Standby):
        return lives + unit.spares * (len(unit.links) * (unit.reserve == "warm") + unit.may_misswitch)
    return lives


def _drawn(unit: Unit, numbers: Floats) -> Parts:
    if isinstance(unit, Permanent):
        lives, shorts, start = [], [], 0
        for part in unit.parts:
            lives.append(part.law.draw(numbers[:, start : start + part.law.uniforms]))
            shorts.append(numbers[:, start + part.law.uniforms] < part.short_share)
            start += part.law.uniforms + 1
        return Parts(np.array(lives), shorts=np.array(shorts))
    parts = unit.parts
    edges = [0, *accumulate(part.law.uniforms for part in parts)]
    if isinstance(unit, Logic) or (isinstance(unit, Standby) and unit.chain):
        working = np.array([part.law.draw(numbers[:, edges[k] : edges[k + 1]]) for k, part in enumerate(parts)])
    else:
        working = unit.element.law.draw(numbers[:, : edges[-1]].reshape(len(numbers), len(parts), -1)).T
    if not isinstance(unit, Standby):
        return Parts(working)
    rates = [link.standby_rate for link in unit.links] * unit.spares
    waits = -np.log(1 - numbers[:, edges[-1] : edges[-1] + len(rates)]) / rates if unit.reserve == "warm" else None
    switched = unit.switch > numbers[:, -unit.spares :].T if unit.may_misswitch else None
    return Parts(working, waits=None if waits is None else waits.T, switched=switched)


def unit_life(unit: Unit, parts: Parts) -> Floats:
    if isinstance(unit, Plain):
        return np.asarray(parts.lives.min(axis=0))
    if isinstance(unit, Standby):
        return _standby_life(unit, parts)
    if isinstance(unit, Logic):
        return _gate_life(unit.network, iter(parts.lives))
    life = np.minimum(*failure_times(unit.network, parts))
    return np.minimum(life, np.sort(parts.lives, axis=0)[-unit.needed]) if unit.needed > 1 else life


def failure_times(network: Group, parts: Parts) -> tuple[Floats, Floats]:
    """When the network becomes shorted and when it becomes open. One of the two is infinite."""
    assert parts.shorts is not None
    return _times(network, zip(parts.lives, parts.shorts, strict=True))


def _times(member: Element | Group, rows: Iterator[tuple[Floats, Flags]]) -> tuple[Floats, Floats]:
    """Not a closure: a recursive one would hold each chunk in a reference cycle."""
    if isinstance(member, Element):
        life, short = next(rows)
        return np.where(short, life, np.inf), np.where(short, np.inf, life)
    shorted, opened = zip(*(_times(inner, rows) for inner in member.members), strict=True)
    if member.joint == "series":
        return np.max(shorted, axis=0), np.min(opened, axis=0)
    return np.min(shorted, axis=0), np.max(opened, axis=0)


def _gate_life(member: Element | Gate, rows: Iterator[Floats]) -> Floats:
    if isinstance(member, Element):
        return next(rows)
    lives = np.array([_gate_life(inner, rows) for inner in member.members])
    if member.joint == "bridge":
        return np.asarray(np.max([lives[path].min(axis=0) for path in BRIDGE_PATHS], axis=0))
    return np.asarray(np.sort(lives, axis=0)[-member.needed])


def _standby_life(unit: Standby, parts: Parts) -> Floats:
    """Each spare in turn takes the place that fails first, if it is alive by then and the switch-over succeeds."""

    def chains(rows: Floats) -> Floats:
        return np.asarray(rows.reshape(-1, len(unit.links), rows.shape[1]).min(axis=1)) if unit.chain else rows

    lives, waits = chains(parts.lives), None if parts.waits is None else chains(parts.waits)
    if waits is not None and unit.outlasting:
        waits = np.where(waits > lives[unit.working :], waits, 0.0)
    ends, columns = lives[: unit.working].copy(), np.arange(lives.shape[1])
    stopped = np.full(len(columns), np.inf)
    for spare, life in enumerate(lives[unit.working :]):
        place = ends.argmin(axis=0)
        now = ends[place, columns]
        is_alive = life > now if unit.reserve == "hot" else np.True_ if waits is None else waits[spare] > now
        ends[place, columns] = np.where(is_alive, life if unit.reserve == "hot" else now + life, now)
        if parts.switched is not None:
            lost = is_alive & ~parts.switched[spare]
            stopped = np.minimum(stopped, np.where(lost, now, np.inf))
    return np.asarray(np.minimum(ends.min(axis=0), stopped))
