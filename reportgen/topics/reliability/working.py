"""The check case, the rows of the first realizations, and the digits that the estimates are printed with."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from engine.estimates import Interval
from engine.reliability.improvement import WORTH, Improvement
from engine.reliability.simulation import is_time_error
from engine.reliability.solution import Reliability
from engine.run import Run
from engine.shared.structure import calculation
from engine.shared.structure.model import Group, Standby, unreserved
from engine.shared.structure.sampling import Parts, unit_life
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.reliability.task import ReliabilityTask
from reportgen.topics.shared.structure.design import LONG_LIST, Block, Design, words
from reportgen.topics.shared.structure.elements import check_life
from reportgen.topics.shared.structure.working import MOST_ROWS, NodeWorking, Pair, connections

MOST_PRINTED = 120  # parts whose lives the program prints for each of the first realizations
_MOST_SHOWN = 60  # rows of the realizations table
_SMALL_GROUP = 4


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
        self.broken, self.depleted = min(self.groups[-1].value), self.lives[-unreserved(block.unit).count]


@dataclass(frozen=True)
class Turn:
    """A spare is called for at `now`. It works `until` a later moment, or is dead by then."""

    now: float
    until: float | None


class CheckedStandby:
    """`places` working parts and two spares with round lives, followed turn by turn."""

    waits = (1000.0, 6000.0)

    def __init__(self, reserve: str, places: int) -> None:
        self.reserve, self.places = reserve, places
        self.lives = (3000.0, 2000.0, 4000.0, 5000.0)[: places + 2]
        self.working, self.spares = self.lives[:places], self.lives[places:]
        self.turns, ends = list[Turn](), sorted(self.working)
        for life, wait in zip(self.spares, self.waits, strict=True):
            now, lasts = ends[0], {"cold": math.inf, "warm": wait, "hot": life}[reserve]
            self.turns.append(Turn(now, None if lasts <= now else life if reserve == "hot" else now + life))
            ends = sorted([self.turns[-1].until or now, *ends[1:]])
        self.life = ends[0]


class Check:
    """An element of each law, the smallest network and each kind of standby; `lives` answers them in this order."""

    never = math.inf

    def __init__(self, task: ReliabilityTask) -> None:
        design = task.design
        smallest = min(design.networks, key=lambda block: len(block.labels), default=None)
        sliding = {unit.reserve for unit in design.structure if isinstance(unit, Standby) and unit.is_sliding}
        self.laws = [next(entry for entry in task.entries if entry.law.name == name) for name in task.laws]
        self.network = CheckedNetwork(smallest) if smallest else None
        self.standbys = [CheckedStandby(reserve, 2 if reserve in sliding else 1) for reserve in design.reserves]
        self.group = () if design.reserved else (3000.0, 2000.0, 4000.0)
        self.lives = [check_life(entry.law) for entry in self.laws]
        self.lives += [min(self.network.broken, self.network.depleted)] if self.network else []
        self.lives += [node.life for node in self.standbys] + sorted(self.group)[:1]

    def passed(self, answers: Sequence[float]) -> bool:
        return all(abs(life - answer) <= 1e-6 * life for life, answer in zip(self.lives, answers, strict=True))


@dataclass(frozen=True)
class ShownPart:
    label: str
    is_spare: bool
    lives: list[float]
    shorts: list[bool] | None
    waits: list[float] | None


@dataclass(frozen=True)
class ShownNode:
    """Without `parts` only the node's own life is printed."""

    block: Block
    lives: list[float]
    parts: list[ShownPart]


class FirstRealizations:
    """`rest` is the shortest life among the nodes that have no rows, if there are any."""

    def __init__(self, design: Design, drawn: Sequence[Parts], time: float) -> None:
        lives = np.array([unit_life(unit, parts) for unit, parts in zip(design.structure, drawn, strict=True)])
        self.lives = lives.min(axis=0).tolist()
        self.failed = [life < time for life in self.lives]
        self.culprits = [design.blocks[k] for k in lives.argmin(axis=0)]
        rows = dict(_rows(design, self.culprits))
        self.nodes = [
            ShownNode(design.blocks[k], lives[k].tolist(), list(_parts(design.blocks[k], drawn[k])) if rows[k] else [])
            for k in sorted(rows)
        ]
        rest = np.delete(lives, list(rows), axis=0)
        self.rest = rest.min(axis=0).tolist() if len(rest) else []


def _parts(block: Block, drawn: Parts) -> Iterator[ShownPart]:
    working = block.unit.working if isinstance(block.unit, Standby) else len(block.labels)
    for k, label in enumerate(block.labels):
        shorts = drawn.shorts[k].tolist() if drawn.shorts is not None else None
        waits = drawn.waits[k - working].tolist() if drawn.waits is not None and k >= working else None
        yield ShownPart(label, k >= working, drawn.lives[k].tolist(), shorts, waits)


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


def prints_parts(design: Design) -> bool:
    return design.parts <= MOST_PRINTED and len(design.blocks) <= LONG_LIST


def life_error(estimate: Interval) -> float:
    """What sets the digits of a simulated life."""
    return max(estimate.error, estimate.value / 1e5) if estimate.error < estimate.value / 3 else estimate.value / 10


def life(estimate: Interval, value: float | None = None) -> Marked:
    """A simulated life, or another value beside it, with the digits that its error allows."""
    return numbers.to_error(estimate.value if value is None else value, life_error(estimate))


def moment(t: float) -> Marked:
    """A life in a narrow column."""
    if 1e6 <= t < 9.995e6:
        return Marked(f"{numbers.fixed(t / 1e6, 2)}·10⁶")
    return numbers.fixed(t) if 1000 <= t < 1e6 else numbers.sig(t, 4 if 0.01 <= t < 1e6 else 3)


class Working(NodeWorking):
    """`listed` are all the nodes, or the least reliable of many. `given_error` says whose error the spec sets."""

    life, moment, node_rate = staticmethod(life), staticmethod(moment), staticmethod(calculation.constant_rate)

    def __init__(self, task: ReliabilityTask, result: Reliability, run: Run) -> None:
        design, simulated = task.design, result.simulated
        super().__init__(design, result.calculated, task.time)
        self.check, self.first = Check(task), FirstRealizations(design, result.shown, task.time)
        self.listed = [design.blocks[k] for k in sorted(result.calculated.weakest[:MOST_ROWS])]
        self.index = task.index
        self.prints_parts = prints_parts(design)
        self.given_error = "mean_life" if is_time_error(run.error) else "probability" if run.error else ""
        self.is_error_widened = simulated.demands[0].error > 0.0201 * simulated.mean_life.value
        self.failures = simulated.probability.trials - simulated.probability.events
        self.gamma_risk, self.miss_risk = 1 - task.gamma, 1 - run.confidence
        self.worth = WORTH
        self._simulated = simulated

    def laws_of(self, steps: Sequence[Improvement]) -> set[str]:
        """The laws of the parts that these measures make more durable."""
        everywhere = any(step.measure == "all" for step in steps)
        units = self.design.structure if everywhere else [s.unit for s in steps if s.measure == "durable"]
        return {part.law.name for unit in units for part in set(unit.parts)}

    def mean_life(self, block: Block) -> float:
        return calculation.mean_life((block.unit,))

    def blame(self, block: Block) -> Marked:
        """The node's percentage of the simulated failures."""
        part = 100 * self._simulated.culprits[block.number - 1] / self._simulated.plan.realizations
        return (
            numbers.fixed(part, 1) if 0.05 <= part < 99.95 else Marked(words("percent")["all" if part > 50 else "none"])
        )
