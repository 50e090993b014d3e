"""Joins the rooms of topics 8, 9 and 12–18."""

from collections.abc import Mapping

from engine.reliability.solution import Reliability, solve_reliability
from engine.run import Run
from reportgen.spec import units
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Record
from reportgen.spec.quantities import HOUR
from reportgen.topics.base import Topic
from reportgen.topics.reliability import figures, findings, keys, protocol, results, task, variants, working
from reportgen.topics.reliability.task import ReliabilityTask
from reportgen.topics.shared.structure.figures import of_task


class SuddenTopic(Topic[ReliabilityTask, Reliability]):
    family, keys, refusals = "reliability", keys.Spec, results.REFUSALS
    findings = staticmethod(findings.of)
    working = staticmethod(working.Working)
    summary = staticmethod(results.summary)
    warnings = staticmethod(results.warnings)
    results = staticmethod(results.as_json)
    replay = staticmethod(protocol.replay)
    task_figures = staticmethod(of_task)
    graphics = staticmethod(figures.graphics)
    figures = staticmethod(figures.of_result)

    def read(self, root: Record, subject: Subject) -> ReliabilityTask:
        return task.read(root, subject, self.key)

    def solve(self, task: ReliabilityTask, run: Run) -> Reliability:
        return solve_reliability(task.mission, run)

    def error_in_units(self, task: ReliabilityTask, error: float, unit: str) -> float | None:
        """A time of an hour or more is the error of the mean life."""
        hours = {units.SECOND: error / HOUR, "": error}.get(unit, 0)
        return hours if hours >= 1 else super().error_in_units(task, error, unit)

    def realizations(self, result: Reliability) -> int:
        return result.simulated.plan.realizations

    def methods(self, task: ReliabilityTask) -> tuple[str, Mapping[str, list[str]], list[str]]:
        methods = self.words["methods"]["redundancy" if task.design.reserved else "series"]
        return methods["root"], methods["groups"], methods["used"]

    def recipe(self) -> variants.SuddenRecipe:
        return variants.SuddenRecipe(self.key)


topic = SuddenTopic
