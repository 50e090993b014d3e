"""Joins the rooms of topics 25–27."""

from engine.queueing.simulation.stretch import FEWEST_SHOWN, MOST_SHOWN
from engine.queueing.solution import Study, solve_queue
from engine.run import Run
from reportgen.spec import units
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Record
from reportgen.topics.base import NO_CIRCUIT, Topic
from reportgen.topics.queueing import figures, findings, keys, protocol, results, task, variants, working
from reportgen.topics.queueing.task import QueueTask


class QueueTopic(Topic[QueueTask, Study]):
    family, keys, refusals, shown = "queueing", keys.Spec, results.REFUSALS, (FEWEST_SHOWN, MOST_SHOWN)
    findings = staticmethod(findings.of)
    working = staticmethod(working.Working)
    summary = staticmethod(results.summary)
    warnings = staticmethod(results.warnings)
    results = staticmethod(results.as_json)
    replay = staticmethod(protocol.replay)
    task_figures = staticmethod(figures.of_task)
    graphics = staticmethod(figures.graphics)
    figures = staticmethod(figures.of_result)

    def read(self, root: Record, subject: Subject) -> QueueTask:
        return task.read(root, subject, self.key)

    def solve(self, task: QueueTask, run: Run) -> Study:
        return solve_queue(task.system, task.target, run)

    def error_in_units(self, task: QueueTask, error: float, unit: str) -> float | None:
        """Of the refusal probability or, in topic 26, of the mean wait."""
        if task.system.refuses:
            return super().error_in_units(task, error, unit)
        hours = {"": error, units.SECOND: error / 3600}.get(unit)
        return hours and float(f"{task.in_unit(hours):.6g}")

    def ignores(self, task: QueueTask) -> tuple[str, ...]:
        return NO_CIRCUIT

    def realizations(self, result: Study) -> int:
        return result.size.requests

    def recipe(self) -> variants.QueueRecipe:
        return variants.QueueRecipe(self.key)


topic = QueueTopic
