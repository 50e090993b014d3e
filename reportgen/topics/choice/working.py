"""The numbers that the note of topic 24 and its program work out beside the two answers."""

from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from engine.choice.calculation import Dynamic
from engine.choice.model import Row
from engine.choice.solution import ChoiceResult
from engine.run import Run
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.choice.task import ChoiceTask
from reportgen.topics.shared.optimization import effort, listing

_TABLE_ROWS = 60


@dataclass(frozen=True)
class StateRow:
    """A state of a step. `number` and `parent` are places among their steps' states, from 1, by the first limited total."""

    number: int
    parent: int
    option: int
    totals: Row
    optimal: bool


@dataclass(frozen=True)
class ChancePrint:
    """How the program prints a probability: what stands `before` the exponent of its loss, and the format."""

    before: Marked
    format: Marked


class Working:
    """`steps` hold the states to show: the `whole` list, or those around the optimum's.

    `draws` is how often, on average, a start assigns each option of the part that has the `most_options`.
    """

    def __init__(self, task: ChoiceTask, result: ChoiceResult, run: Run) -> None:
        problem, dynamic, (starts, trials) = task.problem, result.dynamic, task.counts
        sizes = [len(options) for options in problem.options]
        self.rounded = problem.combinations >= 1e7
        self.combinations = numbers.num(float(problem.combinations), 3 if self.rounded else 7)
        self.most_options = max(sizes)
        self.draws = 2 * (trials - 1) / len(sizes) / max(sizes)
        self.success = effort.success(0.3, starts)
        self.check = problem.variant((0,) * len(sizes))
        self.whole = sum(dynamic.kept) <= _TABLE_ROWS
        self.steps = _steps(dynamic, _TABLE_ROWS if self.whole else max(_TABLE_ROWS * 2 // 3 // len(sizes), 1))

        self.room = listing.room([level.admitted for level in dynamic.levels], dynamic.kept)
        largest = [max(-problem.least(j), problem.most(j), abs(limit or 0)) for j, limit in enumerate(problem.limits)]
        self.amount_format = listing.amount_format(task.columns, largest)
        self.chance_prints = {
            j: ChancePrint(
                Marked("" if r.more_is_better else "1 - "),
                Marked("12.4e" if r.more_is_better and r.value(problem.most(j)) < 0.001 else f"12.{r.decimals}f"),
            )
            for j, r in enumerate(task.columns)
            if r.multiplies
        }
        self.first_rows = [0, *accumulate(sizes[:-1])]
        self.option_rows = [[float(value) for value in row] for options in problem.options for row in options]
        self.spans = [float(problem.span(j)) for j in range(len(problem.limits))]


def _steps(dynamic: Dynamic, shown: int) -> list[list[StateRow]]:
    steps, before = [], np.zeros(1, np.int64)
    for level, chosen in zip(dynamic.levels, dynamic.path, strict=True):
        order = np.lexsort(level.states.T[:2])
        places = np.argsort(order) + 1
        start = max(min(places[chosen] - 1 - shown // 2, len(order) - shown), 0)
        rows = []
        for s in order[start : start + shown].tolist():
            parent, totals = int(before[level.parents[s]]), tuple(map(int, level.states[s]))
            rows.append(StateRow(int(places[s]), parent, int(level.options[s]), totals, s == chosen))
        steps.append(rows)
        before = places
    return steps
