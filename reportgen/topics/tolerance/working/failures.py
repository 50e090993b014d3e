"""Topics 10 and 11: the digits of the field, and the lives of the elements."""

from engine.run import Run
from engine.shared.structure.calculation import life_at
from engine.tolerance.model import BRANCHES
from engine.tolerance.solution.combined import CombinedResult
from engine.tolerance.solution.gradual import GradualResult
from reportgen.topics.shared.structure import elements
from reportgen.topics.tolerance.task import ToleranceTask
from reportgen.topics.tolerance.working.common import Working


class Gradual(Working):
    """The field is printed to within `step`."""

    def __init__(self, task: ToleranceTask, result: GradualResult, run: Run) -> None:
        super().__init__(task, result.linear, result.plan)
        self.step = task.output.scale(result.branches[result.worst].output.sd) / 3


def gamma_life(task: ToleranceTask) -> float | None:
    return life_at(elements.in_series(task.elements), task.gamma) if task.gamma else None


class Combined(Working):
    """The shown realizations have `lives`, and are `sound` in a branch or not. An interval misses with the `risk`."""

    def __init__(self, task: ToleranceTask, result: CombinedResult, run: Run) -> None:
        gradual = result.outcome.gradual
        super().__init__(task, gradual.linear, gradual.plan)
        self.gamma_life, self.checked_life = gamma_life(task), elements.check_life(task.elements[0].law)
        self.lives, self.risk = result.lives.min(axis=0), 1 - run.confidence
        ends = {b: zip(gradual.shown.output(branch=b, aged=True), self.lives, strict=True) for b in BRANCHES}
        self.sound = {b: [task.limits.covers(y) and life >= task.device.time for y, life in ends[b]] for b in BRANCHES}
