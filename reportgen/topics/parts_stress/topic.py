"""Joins the rooms of the parts-stress topic."""

from engine.parts_stress.solution import Prediction, predict
from engine.run import Run
from reportgen.topics.base import NO_SIMULATION, Topic
from reportgen.topics.parts_stress import figures, findings, keys, protocol, results, task, variants, working
from reportgen.topics.parts_stress.task import StressTask


class PartsStressTopic(Topic[StressTask, Prediction]):
    family, keys, refusals = "parts_stress", keys.Spec, results.REFUSALS
    read = staticmethod(task.read)
    findings = staticmethod(findings.of)
    working = staticmethod(working.Working)
    summary = staticmethod(results.summary)
    warnings = staticmethod(results.warnings)
    results = staticmethod(results.as_json)
    replay = staticmethod(protocol.replay)
    files = staticmethod(protocol.files)
    task_figures = staticmethod(figures.of_task)
    graphics = staticmethod(figures.graphics)
    figures = staticmethod(figures.of_result)

    def solve(self, task: StressTask, run: Run) -> Prediction:
        return predict(task.assembly, [row.name for row in task.rows], task.time, task.gamma)

    def ignores(self, task: StressTask) -> tuple[str, ...]:
        return NO_SIMULATION

    def recipe(self) -> variants.StressRecipe:
        return variants.StressRecipe()


topic = PartsStressTopic
