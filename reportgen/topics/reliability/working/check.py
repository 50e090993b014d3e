"""The check case: the program's routines on round lives, worked here without it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from engine.shared.structure.model import Gate, Group, Logic, Standby, unreserved
from engine.shared.structure.sampling import BRIDGE_PATHS
from reportgen.topics.reliability.task import ReliabilityTask
from reportgen.topics.shared.structure.design import Block
from reportgen.topics.shared.structure.elements import check_life
from reportgen.topics.shared.structure.working import Pair, connections


class CheckedNetwork:
    """Part l lives 1000·l hours; odd ones short and even ones open.

    The network is `broken` when it shorts or opens, and `depleted` when too few parts are left.
    """

    def __init__(self, block: Block) -> None:
        def join(group: Group, inputs: list[Pair]) -> Pair:
            shorts, opens = zip(*inputs, strict=True)
            return (max(shorts), min(opens)) if group.joint == "series" else (min(shorts), max(opens))

        self.block, self.lives = block, [1000.0 * (k + 1) for k in range(len(block.labels))]
        moments = [(math.inf, t) if k % 2 else (t, math.inf) for k, t in enumerate(self.lives)]
        self.groups = connections(block, moments, join)
        self.broken, self.depleted = min(self.groups[-1].value), self.lives[-len(unreserved(block.unit).parts)]


class CheckedLogic:
    """Part l lives 1000·l hours."""

    def __init__(self, block: Block) -> None:
        def join(gate: Gate, lives: list[float]) -> float:
            return max(self.paths(lives)) if gate.joint == "bridge" else sorted(lives)[-gate.needed]

        self.block, self.lives = block, [1000.0 * (k + 1) for k in range(len(block.labels))]
        self.groups = connections(block, self.lives, join)
        self.life = self.groups[-1].value

    @staticmethod
    def paths(lives: Sequence[float]) -> list[float]:
        """How long each path through a bridge lasts."""
        return [min(lives[k] for k in path) for path in BRIDGE_PATHS]


@dataclass(frozen=True)
class Turn:
    """A spare is called for at `now`. It works `until` a later moment, or is dead by then, or is `lost`."""

    now: float
    until: float | None
    lost: bool


class CheckedStandby:
    """`places` working parts and two spares with round lives, followed turn by turn.

    If it is to `misswitch`, the switch-over to the second spare fails.
    """

    waits = (1000.0, 6000.0)

    def __init__(self, reserve: str, places: int, misswitch: bool = False) -> None:
        self.reserve, self.places, self.misswitch = reserve, places, misswitch
        self.lives = (3000.0, 2000.0, 4000.0, 5000.0)[: places + 2]
        self.working, self.spares = self.lives[:places], self.lives[places:]
        self.turns, ends = list[Turn](), sorted(self.working)
        for life, wait in zip(self.spares, self.waits, strict=True):
            now, lasts = ends[0], {"cold": math.inf, "warm": wait, "hot": life}[reserve]
            lost = misswitch and len(self.turns) == 1
            self.turns.append(
                Turn(now, None if lasts <= now or lost else life if reserve == "hot" else now + life, lost)
            )
            ends = sorted([self.turns[-1].until or now, *ends[1:]])
        self.life = ends[0]


def _joints(block: Block) -> set[str]:
    return {gate.joint for gate in block.unit.network.gates} if isinstance(block.unit, Logic) else set()


class Check:
    """An element of each law, the smallest networks, each kind of standby and a chain; `lives` answers them in this order."""

    never = math.inf

    def __init__(self, task: ReliabilityTask) -> None:
        design = task.design
        smallest = min(design.networks, key=lambda block: len(block.labels), default=None)
        sliding = {unit.reserve for unit in design.structure if isinstance(unit, Standby) and unit.is_sliding}
        self.laws = [next(entry for entry in task.entries if entry.law.name == name) for name in task.laws]
        self.network = CheckedNetwork(smallest) if smallest else None
        self.standbys = [CheckedStandby(reserve, 2 if reserve in sliding else 1) for reserve in design.reserves]
        self.standbys += [CheckedStandby(reserve, 1, True) for reserve in design.reserves[:1] if design.has_switches]
        self.group = (3000.0, 2000.0, 4000.0) if design.has_chains or not design.reserved else ()
        richest = min(design.logics, key=lambda block: (-len(_joints(block)), len(block.labels)), default=None)
        self.logic = CheckedLogic(richest) if richest else None
        self.lives = [check_life(entry.law) for entry in self.laws]
        self.lives += [min(self.network.broken, self.network.depleted)] if self.network else []
        self.lives += [node.life for node in (self.logic, *self.standbys) if node] + sorted(self.group)[:1]

    def passed(self, answers: Sequence[float]) -> bool:
        return all(abs(life - answer) <= 1e-6 * life for life, answer in zip(self.lives, answers, strict=True))
