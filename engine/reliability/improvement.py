"""Measures for the weakest node, with their calculated effect."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from engine.laws import Exponential, Lognormal, Normal, Weibull
from engine.reliability.model import Mission
from engine.shared.structure.calculation import Indicators, hazard, indicators, is_worthwhile, probability_at
from engine.shared.structure.model import Group, LifeLaw, Permanent, Standby, Unit, with_elements

_MINOR = 0.08  # of the device's failures: with no weaker node than this, a single change is futile


@dataclass(frozen=True)
class Improvement:
    """`unit` is what the node becomes, and `after` the device with this measure and those before it.

    `measure` is "durable" (lives doubled), "all" (the same in every node), "spare", "branch" (one more member of
    a network), "trim" (fewer members) or "swap" (series for parallel).
    """

    measure: str
    node: int
    unit: Unit
    after: Indicators


class _Option(NamedTuple):
    measure: str
    node: int
    unit: Unit


def improvements(mission: Mission, weakest: Sequence[int]) -> tuple[Improvement, ...]:
    """The weakest node is rewired if that helps, or else gets better parts. The best other measure follows on top."""
    structure, time, gamma = mission.structure, mission.time, mission.gamma

    def chance(unit: Unit) -> float:
        return probability_at((unit,), time)

    def gain(option: _Option) -> float:
        return hazard(chance(structure[option.node])) - hazard(chance(option.unit))

    def options(node: int, changes: Callable[[Unit], Iterator[tuple[str, Unit]]]) -> list[_Option]:
        return [_Option(measure, node, unit) for measure, unit in changes(structure[node])]

    def durable(node: int) -> _Option:
        return _Option("durable", node, _durable(structure[node]))

    def taken(option: _Option) -> Improvement:
        nonlocal structure
        structure = (*structure[: option.node], option.unit, *structure[option.node + 1 :])
        return Improvement(*option, indicators(structure, time, gamma))

    worst = weakest[0]
    if 1 - chance(structure[worst]) < _MINOR * (1 - probability_at(structure, time)):
        doubled = tuple(map(_durable, structure))
        return (Improvement("all", worst, doubled[worst], indicators(doubled, time, gamma)),)
    rewired = [o for o in options(worst, _rewired) if is_worthwhile(chance(structure[worst]), chance(o.unit))]
    first = taken(max(rewired, key=gain, default=durable(worst)))
    others = [durable(worst)] if rewired else options(worst, _extended)
    for node in weakest[1:2]:
        others += [*options(node, _rewired), *options(node, _extended), durable(node)]
    if not others:
        return (first,)
    second = taken(max(others, key=gain))
    return (first, second) if is_worthwhile(first.after.probability, second.after.probability) else (first,)


def _extended(unit: Unit) -> Iterator[tuple[str, Unit]]:
    """The node with more reserve."""
    if isinstance(unit, Standby):
        yield "spare", replace(unit, spares=unit.spares + 1)
    elif isinstance(unit, Permanent):
        members = unit.network.members
        yield "branch", replace(unit, network=replace(unit.network, members=(*members, members[-1])))
    elif unit.count == 1:
        yield "spare", Standby(unit.element, 1, 1, "hot")


def _rewired(unit: Unit) -> Iterator[tuple[str, Unit]]:
    """The changes to a network that take no new parts."""
    if isinstance(unit, Permanent):
        if unit.needed == 1:
            yield "swap", Permanent(_swapped(unit.network))
        for kept in range(unit.needed, len(unit.network.members)):
            yield "trim", replace(unit, network=replace(unit.network, members=unit.network.members[:kept]))


def _swapped(group: Group) -> Group:
    members = tuple(_swapped(member) if isinstance(member, Group) else member for member in group.members)
    return Group("parallel" if group.joint == "series" else "series", members)


def _durable(unit: Unit) -> Unit:
    return with_elements(unit, lambda part: replace(part, law=_doubled(part.law), standby_rate=part.standby_rate / 2))


def _doubled(law: LifeLaw) -> LifeLaw:
    match law:
        case Exponential(rate):
            return Exponential(rate / 2)
        case Weibull(rho, beta):
            return Weibull(rho / 2**beta, beta)
        case Normal(mean, sd):
            return Normal(2 * mean, 2 * sd)
    return Lognormal(law.mu + math.log(2), law.sigma)
