"""Topics 2–5: the parameters' contributions by the probabilistic method."""

from engine.run import Run
from engine.tolerance.solution.study import DRIFTS, Study
from reportgen.topics.tolerance.task import ToleranceTask
from reportgen.topics.tolerance.working.common import Working, root


class Operation(Working):
    def __init__(self, task: ToleranceTask, study: Study, run: Run) -> None:
        super().__init__(task, study.linear, study.observed.plan)


class Accuracy(Working):
    """The sample's extremes are printed to within `step`."""

    def __init__(self, task: ToleranceTask, study: Study, run: Run) -> None:
        super().__init__(task, study.linear, study.observed.plan)
        scale, effect = task.output.scale, study.linear.production
        self.root = root(task.device, [effect.spreads], 1 / scale.factor, scale(effect.sd))
        self.step = scale(study.observed.spreads["production"].sample.sd) / 30


class Stability(Working):
    """`parts` are each parameter's shift and deviation in percent, by case. The `root` is of the widest case."""

    cases = DRIFTS

    def __init__(self, task: ToleranceTask, study: Study, run: Run) -> None:
        super().__init__(task, study.linear, study.observed.plan)
        linear, widest, percent = study.linear, study.observed.widest, 100 / study.linear.centre
        effects = [linear.effect(name) for name in DRIFTS]
        indices = range(len(task.parameters))
        self.parts = [[(e.shifts[i] * percent, e.spreads[i] * percent) for e in effects] for i in indices]
        self.root = root(task.device, [linear.effect(widest).spreads], percent, linear.drift(widest)[1])
