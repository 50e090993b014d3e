"""Measures for the weakest node, with their calculated effect."""

import math
from bisect import bisect_left
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from engine.laws import Exponential, Lognormal, Normal, Weibull
from engine.reliability.model import Mission
from engine.shared.structure.calculation import Indicators, indicators, is_worthwhile, probability_at
from engine.shared.structure.model import (
    Group,
    LifeLaw,
    Logic,
    Permanent,
    Plain,
    Standby,
    Structure,
    Unit,
    with_elements,
)
from engine.shared.structure.upkeep import upkeeps

WORTH = 0.03  # the least part of the device's risk of failure that a measure must remove
MOST_TIMES = 100  # the longest lives that are tried for a requirement, against the given ones
SURE = 1 - 1e-7  # a probability above this needs no improving
_MINOR = 0.08  # of the device's failures: with no weaker node than this, a single change is futile
_TIMES = (1.05, 1.1, 1.2, 1.3, 1.4, 1.5, 1.7, 2, 2.5, 3, 4, 5, 7, 10, 20, 50, MOST_TIMES)
_MOST_ADDED = 5  # spares


@dataclass(frozen=True)
class Option:
    """`unit` is what the node becomes.

    `measure` is "durable" (lives `amount` times as long), "all" (the same in every node), "spare" (`amount` more),
    "branch" (one more member of a network), "trim" (fewer members), "swap" (series for parallel), "burn-in" (for
    `amount` hours), "renewal" (new parts after `amount` hours) or "switch" (it succeeds with probability `amount`).
    """

    measure: str
    node: int
    unit: Unit
    amount: float = 1

    def applied(self, structure: Structure) -> Structure:
        if self.measure == "all":
            return tuple(durable(unit, self.amount) for unit in structure)
        return (*structure[: self.node], self.unit, *structure[self.node + 1 :])


@dataclass(frozen=True, kw_only=True)
class Improvement(Option):
    """`after` is the device with this measure."""

    after: Indicators


def measured(option: Option, mission: Mission) -> Improvement:
    return Improvement(**vars(option), after=indicators(option.applied(mission.structure), mission.time, mission.gamma))


def improvements(mission: Mission, weakest: Sequence[int], unspared: Collection[int] = ()) -> tuple[Improvement, ...]:
    """Up to two measures, the second on top of the first; none if nothing is worth doing. `unspared` nodes get no spares.

    The weakest node is rewired or treated as its law suggests if that helps, or else gets better parts.
    """
    time, worst = mission.time, weakest[0]

    def best(options: Sequence[Option], structure: Structure) -> Option | None:
        before = probability_at(structure, time)
        chances = [probability_at(option.applied(structure), time) for option in options]
        if not options or before >= SURE or 1 - max(chances) > (1 - WORTH) * (1 - before):
            return None
        return options[chances.index(max(chances))]

    def doubled(node: int, structure: Structure, measure: str = "durable") -> Option:
        return Option(measure, node, durable(structure[node], 2), 2)

    given, first = mission.structure, None
    alone = probability_at((given[worst],), time)
    if 1 - alone >= _MINOR * (1 - probability_at(given, time)):
        fitting = [o for o in fitted(given, worst, time) if is_worthwhile(alone, probability_at((o.unit,), time))]
        first = best(fitting, given) or best([doubled(worst, given)], given)
    if not first:
        everywhere = best([doubled(worst, given, "all")], given)
        return (measured(everywhere, mission),) if everywhere else ()
    changed, others = first.applied(given), list[Option]()
    if first.measure in ("swap", "trim"):
        others.append(doubled(worst, changed))
    elif first.measure != "renewal" and worst not in unspared:
        others += extended(changed, worst)
    for node in weakest[1:2]:
        others += [*fitted(changed, node, time), doubled(node, changed)]
        others += extended(changed, node) if node not in unspared else ()
    steps = (first, mission), (best(others, changed), replace(mission, structure=changed))
    return tuple(measured(option, before) for option, before in steps if option)


def remedies(
    mission: Mission, node: int, meets: Callable[[Structure], bool], unspared: Collection[int] = ()
) -> tuple[Improvement, ...]:
    """The least change of each kind that `meets` a requirement on its own: in the `node`, or else in all the parts."""
    given = mission.structure

    def suffices(option: Option) -> bool:
        return meets(option.applied(given))

    def least(measure: str, ladder: Sequence[float]) -> Option | None:
        options = [Option(measure, node, durable(given[node], times), times) for times in ladder]
        return next(iter(options[bisect_left(options, True, key=suffices) :]), None)

    added = (option for more in range(1, _MOST_ADDED + 1) for option in extended(given, node, more))
    found = [
        next(filter(suffices, fitted(given, node, mission.time)), None),
        next(filter(suffices, added), None) if node not in unspared else None,
        least("durable", _TIMES[:-3]) or least("all", _TIMES),
    ]
    return tuple(measured(option, mission) for option in found if option)


def extended(structure: Structure, node: int, more: int = 1) -> Iterator[Option]:
    """The node with more reserve."""
    unit = structure[node]
    if isinstance(unit, Standby):
        yield Option("spare", node, replace(unit, spares=unit.spares + more), more)
    elif isinstance(unit, Permanent) and more == 1:
        members = unit.network.members
        yield Option("branch", node, replace(unit, network=replace(unit.network, members=(*members, members[-1]))))
    elif isinstance(unit, Logic) and more == 1:
        if (gate := unit.network).joint in ("parallel", "vote") and not gate.is_majority:
            yield Option("branch", node, Logic(replace(gate, members=(*gate.members, gate.members[-1]))))
    elif isinstance(unit, Plain) and unit.count == 1:
        yield Option("spare", node, Standby(unit.element, 1, more, "hot"), more)


def fitted(structure: Structure, node: int, time: float) -> Iterator[Option]:
    """What takes no better parts: another wiring or switch, burn-in against early failures, replacement against wear."""
    unit = structure[node]
    if isinstance(unit, Permanent):
        if unit.needed == 1:
            yield Option("swap", node, Permanent(_swapped(unit.network)))
        for kept in range(unit.needed, len(unit.network.members)):
            network = replace(unit.network, members=unit.network.members[:kept])
            yield Option("trim", node, replace(unit, network=network))
    if isinstance(unit, Standby) and unit.may_misswitch:
        switch = round(1 - (1 - unit.switch) / 10, 12)
        yield Option("switch", node, replace(unit, switch=switch), switch)
    for upkeep in upkeeps(unit, time):
        yield Option(upkeep.measure, node, upkeep.unit, upkeep.hours)


def _swapped(group: Group) -> Group:
    members = tuple(_swapped(member) if isinstance(member, Group) else member for member in group.members)
    return Group("parallel" if group.joint == "series" else "series", members)


def durable(unit: Unit, times: float) -> Unit:
    """With mean lives so many times as long, waiting too. A normal law keeps its deviation, the others their shape."""

    def longer(law: LifeLaw) -> LifeLaw:
        match law:
            case Exponential(rate):
                return Exponential(rate / times)
            case Weibull(rho, beta):
                return Weibull(rho / times**beta, beta)
            case Normal(mean, sd):
                return Normal(times * mean, sd)
        return Lognormal(law.mu + math.log(times), law.sigma)

    return with_elements(unit, lambda part: replace(part, law=longer(part.law), standby_rate=part.standby_rate / times))
