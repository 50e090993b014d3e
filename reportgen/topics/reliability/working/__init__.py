"""The rows of the first realizations, and the digits that the estimates are printed with."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from engine.estimates import Interval
from engine.reliability.improvement import MOST_TIMES, WORTH, Improvement
from engine.reliability.simulation import is_time_error
from engine.reliability.solution import Reliability
from engine.run import Run
from engine.shared.structure import calculation
from engine.shared.structure.model import Standby, Unit
from engine.shared.structure.sampling import Parts, unit_life
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.reliability.task import ReliabilityTask
from reportgen.topics.reliability.working.check import Check
from reportgen.topics.reliability.working.tables import Tables
from reportgen.topics.shared.structure.design import LONG_LIST, Block, Design, words
from reportgen.topics.shared.structure.working import MOST_ROWS, NodeWorking

MOST_PRINTED = 120  # parts whose lives the program prints for each of the first realizations
_MOST_SHOWN = 60  # rows of the realizations table
_SMALL_GROUP = 4


@dataclass(frozen=True)
class ShownPart:
    label: str
    is_spare: bool
    lives: list[float]
    shorts: list[bool] | None
    waits: list[float] | None


@dataclass(frozen=True)
class ShownNode:
    """Without `parts` only the node's own life is printed. `switched` has a row for each spare."""

    block: Block
    lives: list[float]
    parts: list[ShownPart]
    switched: list[list[bool]]


class FirstRealizations:
    """`rest` is the shortest life among the nodes that have no rows, if there are any."""

    def __init__(self, design: Design, drawn: Sequence[Parts], time: float) -> None:
        lives = np.array([unit_life(unit, parts) for unit, parts in zip(design.structure, drawn, strict=True)])
        self.lives = lives.min(axis=0).tolist()
        self.failed = [life < time for life in self.lives]
        self.culprits = [design.blocks[k] for k in lives.argmin(axis=0)]
        rows = dict(_rows(design, self.culprits))
        self.nodes = [_node(design.blocks[k], lives[k].tolist(), drawn[k] if rows[k] else None) for k in sorted(rows)]
        rest = np.delete(lives, list(rows), axis=0)
        self.rest = rest.min(axis=0).tolist() if len(rest) else []


def _node(block: Block, lives: list[float], drawn: Parts | None) -> ShownNode:
    switched = drawn.switched.tolist() if drawn and drawn.switched is not None else []
    return ShownNode(block, lives, list(_parts(block, drawn)) if drawn else [], switched)


def _parts(block: Block, drawn: Parts) -> Iterator[ShownPart]:
    working = block.unit.working * len(block.unit.links) if isinstance(block.unit, Standby) else len(block.labels)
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
        self.index, self.tables = task.index, Tables(design, task.index)
        self.prints_parts = prints_parts(design)
        self.given_error = "mean_life" if is_time_error(run.error) else "probability" if run.error else ""
        self.is_error_widened = simulated.demands[0].error > 0.0201 * simulated.mean_life.value
        self.failures = simulated.probability.trials - simulated.probability.events
        self.gamma_risk, self.miss_risk = 1 - task.gamma, 1 - run.confidence
        self.worth, self.most_times = WORTH, MOST_TIMES
        self._simulated = simulated

    def _made_durable(self, steps: Sequence[Improvement]) -> Sequence[Unit]:
        everywhere = any(step.measure == "all" for step in steps)
        return self.design.structure if everywhere else [step.unit for step in steps if step.measure == "durable"]

    def laws_of(self, steps: Sequence[Improvement]) -> set[str]:
        """The laws of the parts that these measures make more durable."""
        return {part.law.name for unit in self._made_durable(steps) for part in set(unit.parts)}

    def scales_waiting(self, steps: Sequence[Improvement]) -> bool:
        """Whether warm spares are among those parts."""
        return any(isinstance(unit, Standby) and unit.waiting_rate for unit in self._made_durable(steps))

    def mean_life(self, block: Block) -> float:
        return calculation.mean_life((block.unit,))

    def blame(self, block: Block) -> Marked:
        """The node's percentage of the simulated failures."""
        part = 100 * self._simulated.culprits[block.number - 1] / self._simulated.plan.realizations
        return (
            numbers.fixed(part, 1) if 0.05 <= part < 99.95 else Marked(words("percent")["all" if part > 50 else "none"])
        )
