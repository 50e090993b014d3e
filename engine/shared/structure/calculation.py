"""P(t), the mean life (guide, 6.27) and the gamma-percent life of any structure, without simulation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.errors import UnsolvableError
from engine.laws import Exponential
from engine.shared.structure.model import Element, Gate, Group, Logic, Permanent, Plain, Structure, Unit, unreserved
from engine.shared.structure.standby import standby_survival

SHORTEST_LIFE = 1e-6  # hours
_SCAN = np.logspace(-40, 40, 321)
_POINTS = 6001
_SURE = 1 - 1e-7  # a probability above this needs no improving
_WORTH = 0.03  # the least part of the hazard that a measure must remove to be worth proposing


@dataclass(frozen=True)
class Indicators:
    mean_life: float
    probability: float
    gamma_life: float


@dataclass(frozen=True)
class Calculated:
    """`nodes` holds each node's P at the given time, `bare` the device without its reserve, `horizon` a plot's end."""

    device: Indicators
    nodes: tuple[float, ...]
    bare: Indicators | None
    horizon: float

    @property
    def weakest(self) -> list[int]:
        """The nodes, the least reliable first."""
        return sorted(range(len(self.nodes)), key=self.nodes.__getitem__)


def states(member: Element | Group, t: Floats) -> tuple[Floats, Floats, Floats]:
    """The probabilities of working, of being shorted and of being open. Sums of positive terms keep the tails exact."""
    if isinstance(member, Element):
        alive = member.law.survival(t)
        return alive, (1 - alive) * member.short_share, (1 - alive) * (1 - member.short_share)
    series = member.joint == "series"
    alive, bypassed, broken = np.zeros_like(t), np.ones_like(t), np.zeros_like(t)
    for inner in member.members:
        works, shorted, opened = states(inner, t)
        harmless, fatal = (shorted, opened) if series else (opened, shorted)
        broken = broken + (alive + bypassed) * fatal
        alive, bypassed = alive * (works + harmless) + bypassed * works, bypassed * harmless
    return (alive, bypassed, broken) if series else (alive, broken, bypassed)


def loss_terms(unit: Permanent, t: Floats) -> list[Floats]:
    """For a plain group: the probabilities of 0, 1, … harmless failures and no other, as far as `needed` allows."""
    terms = [np.ones_like(t)] + [np.zeros_like(t)] * (len(unit.parts) - unit.needed)
    for part in unit.parts:
        works, shorted, opened = states(part, t)
        harmless = shorted if unit.network.joint == "series" else opened
        terms = [term * works + (terms[lost - 1] * harmless if lost else 0) for lost, term in enumerate(terms)]
    return terms


def vote_terms(chances: Sequence[Floats], needed: int) -> list[Floats]:
    """The probabilities that 0, 1, … members have failed, as far as `needed` allows."""
    terms = [np.ones_like(chances[0])] + [np.zeros_like(chances[0])] * (len(chances) - needed)
    for p in chances:
        terms = [term * p + (terms[lost - 1] * (1 - p) if lost else 0) for lost, term in enumerate(terms)]
    return terms


def gate_survival(member: Element | Gate, t: Floats) -> Floats:
    if isinstance(member, Element):
        return member.law.survival(t)
    found = {inner: gate_survival(inner, t) for inner in set(member.members)}
    chances = [found[inner] for inner in member.members]
    if member.joint == "bridge":
        return bridge_survival(np.array(chances))
    return np.asarray(np.minimum(np.sum(vote_terms(chances, member.needed), axis=0), 1.0))


def bridge_survival(chances: Floats) -> Floats:
    def either(first: Floats, second: Floats) -> Floats:
        return first + (1 - first) * second

    a, b, c, d, e = chances
    return np.asarray(e * either(a, b) * either(c, d) + (1 - e) * either(a * c, b * d))


def unit_survival(unit: Unit, t: Floats) -> Floats:
    if isinstance(unit, Plain):
        law, at = unit.element.law, unit.renewal
        renewed = np.where(t > at, law.survival(np.maximum(t - at, 0)), 1.0) if at else 1.0
        return (law.survival(np.minimum(t, at or np.inf)) * renewed) ** unit.count
    if isinstance(unit, Permanent):
        return np.minimum(np.sum(loss_terms(unit, t), axis=0) if unit.needed > 1 else states(unit.network, t)[0], 1.0)
    return gate_survival(unit.network, t) if isinstance(unit, Logic) else standby_survival(unit, t)


def constant_rate(unit: Unit) -> float:
    """The failure rate of a node whose life is exponential, and zero for any other."""
    if isinstance(unit, Plain) and isinstance(unit.element.law, Exponential):
        return unit.count * unit.element.law.rate
    return 0.0


def survival(structure: Structure, t: Floats) -> Floats:
    alive = np.exp(-sum(map(constant_rate, structure)) * t)
    for unit in structure:
        if not constant_rate(unit):
            alive = alive * unit_survival(unit, t)
    return alive


def probability_at(structure: Structure, time: float) -> float:
    return float(survival(structure, np.array([time]))[0])


def mean_life(structure: Structure) -> float:
    """The integral of P(t) by trapezoids in ln t, between limits that a coarse scan finds."""
    if all(map(constant_rate, structure)):
        return 1 / sum(map(constant_rate, structure))
    weights = _SCAN * survival(structure, _SCAN)
    if not (peak := weights.max()):
        return 0.0
    last = min(int(np.flatnonzero(weights > 1e-11 * peak)[-1]) + 1, len(_SCAN) - 1)
    logs, step = np.linspace(np.log(1e-7 * peak), np.log(_SCAN[last]), _POINTS, retstep=True)
    weights = np.exp(logs) * survival(structure, np.exp(logs))
    return float(weights[0] + step * (weights.sum() - (weights[0] + weights[-1]) / 2))


def life_at(structure: Structure, level: float) -> float:
    """The time at which P(t) falls to `level`; zero if it starts below that."""
    if all(map(constant_rate, structure)):
        return float(-np.log(level) / sum(map(constant_rate, structure)))
    grid = _SCAN
    for _ in range(5):
        if not (above := int(np.argmax(survival(structure, grid) < level))):
            return 0.0 if grid is _SCAN else float(grid[0])
        grid = np.linspace(grid[above - 1], grid[above], 101)
    return float(grid[50])


def indicators(structure: Structure, time: float, gamma: float) -> Indicators:
    return Indicators(mean_life(structure), probability_at(structure, time), life_at(structure, gamma))


def calculate(structure: Structure, time: float, gamma: float) -> Calculated:
    device = indicators(structure, time, gamma)
    if device.mean_life < SHORTEST_LIFE:
        raise UnsolvableError("short-life", ("elements",), least=SHORTEST_LIFE)
    reserved = not all(isinstance(unit, Plain) for unit in structure)
    return Calculated(
        device,
        tuple(probability_at((unit,), time) for unit in structure),
        indicators(tuple(map(unreserved, structure)), time, gamma) if reserved else None,
        max(life_at(structure, 0.04), device.mean_life),
    )


def is_worthwhile(before: float, after: float) -> bool:
    """Whether a rise in the probability of no failure is more than a trifle."""
    return before < _SURE and hazard(after) < (1 - _WORTH) * hazard(before)


def hazard(probability: float) -> float:
    return -math.log(min(max(probability, 1e-300), 1 - 1e-12))
