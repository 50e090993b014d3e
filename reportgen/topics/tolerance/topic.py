"""Joins the rooms of topics 2–7, 10 and 11."""

from abc import abstractmethod
from collections.abc import Mapping
from typing import Any

from engine.errors import UnsolvableError
from engine.run import Run
from engine.tolerance.solution.combined import CombinedResult, solve_combined
from engine.tolerance.solution.gradual import GradualResult, solve_gradual
from engine.tolerance.solution.selection import Selection, solve_selection
from engine.tolerance.solution.study import Study, solve_accuracy, solve_operation, solve_stability
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Record
from reportgen.topics.base import Result, Topic
from reportgen.topics.recipe import Recipe
from reportgen.topics.shared.structure.elements import in_series
from reportgen.topics.tolerance import figures, keys, protocol, results, variants
from reportgen.topics.tolerance.figures import drawings
from reportgen.topics.tolerance.findings import failures as failure_findings
from reportgen.topics.tolerance.findings import selection as selection_findings
from reportgen.topics.tolerance.findings import study as study_findings
from reportgen.topics.tolerance.findings.levers import levers
from reportgen.topics.tolerance.results import common
from reportgen.topics.tolerance.results import failures as failure_results
from reportgen.topics.tolerance.results import selection as selection_results
from reportgen.topics.tolerance.results import study as study_results
from reportgen.topics.tolerance.task import ToleranceTask, reader
from reportgen.topics.tolerance.working import failures as failure_working
from reportgen.topics.tolerance.working import selection as selection_working
from reportgen.topics.tolerance.working import study as study_working


class ToleranceTopic(Topic[ToleranceTask, Result]):
    family, keys, refusals = "tolerance", keys.Spec, results.REFUSALS
    task_figures = staticmethod(figures.of_task)
    graphics = staticmethod(drawings.graphics)

    def read(self, root: Record, subject: Subject) -> ToleranceTask:
        return reader.read_task(root, subject, self.key)

    @abstractmethod
    def _solve(self, task: ToleranceTask, run: Run) -> Result: ...

    def solve(self, task: ToleranceTask, run: Run) -> Result:
        try:
            return self._solve(task, run)
        except UnsolvableError as error:
            if isinstance(point := error.facts.get("point"), dict):
                error.facts["point"] = common.point_text(point)
            raise

    def error_in_units(self, task: ToleranceTask, error: float, unit: str) -> float | None:
        """Of the probability, of the mean drift in percent, or of the mean output, in its unit or in percent."""
        if self.key in ("10", "11"):
            return super().error_in_units(task, error, unit)
        if task.stability:
            return error if unit in ("", "%") else None
        if unit == "%" and task.output.unit != "%":
            return error * abs(task.output.nominal) / 100
        return error if unit in ("", task.output.unit) else None

    def warnings(self, task: ToleranceTask, result: Result, /) -> list[str]:
        return common.warnings(task)

    def methods(self, task: ToleranceTask, /) -> tuple[str, Mapping[str, list[str]], list[str]]:
        def worded(text: str) -> str:
            for old, new in self.words["process_methods"].items() if task.subject.is_process else ():
                text = text.replace(old, new)
            return text

        root, groups, used = super().methods(task)
        return worded(root), {name: list(map(worded, group)) for name, group in groups.items()}, used

    def recipe(self) -> Recipe[ToleranceTask, Result]:
        return variants.recipe(self.key)


class StudyTopic(ToleranceTopic[Study]):
    def _solve(self, task: ToleranceTask, run: Run) -> Study:
        if task.stability:
            return solve_stability(task.device, task.output.limits, run, levers(task))
        solve = solve_operation if task.drifts else solve_accuracy
        return solve(task.device, task.output.limits, run, levers(task))

    def realizations(self, result: Study) -> int:
        return result.observed.plan.realizations


class AccuracyTopic(StudyTopic):
    findings = staticmethod(study_findings.accuracy)
    working = staticmethod(study_working.Accuracy)
    results = staticmethod(study_results.accuracy_json)
    summary = staticmethod(study_results.accuracy_summary)
    replay = staticmethod(protocol.accuracy)
    figures = staticmethod(figures.accuracy)


class ComparedAccuracyTopic(StudyTopic):
    findings = staticmethod(study_findings.compared_accuracy)
    working = staticmethod(study_working.Accuracy)
    results = staticmethod(study_results.compared_json)
    summary = staticmethod(study_results.compared_summary)
    replay = staticmethod(protocol.compared_accuracy)
    figures = staticmethod(figures.compared_accuracy)


class StabilityTopic(StudyTopic):
    findings = staticmethod(study_findings.stability)
    working = staticmethod(study_working.Stability)
    results = staticmethod(study_results.stability_json)
    summary = staticmethod(study_results.stability_summary)
    replay = staticmethod(protocol.stability)
    figures = staticmethod(figures.stability)


class OperationTopic(StudyTopic):
    findings = staticmethod(study_findings.operation)
    working = staticmethod(study_working.Operation)
    results = staticmethod(study_results.operation_json)
    summary = staticmethod(study_results.operation_summary)
    replay = staticmethod(protocol.operation)
    figures = staticmethod(figures.operation)


class SelectionTopic(ToleranceTopic[Selection]):
    findings = staticmethod(selection_findings.of)
    working = staticmethod(selection_working.Choosing)
    results = staticmethod(selection_results.as_json)
    summary = staticmethod(selection_results.summary)
    warnings = staticmethod(selection_results.warnings)
    replay = staticmethod(protocol.selection)
    figures = staticmethod(figures.selection)

    def _solve(self, task: ToleranceTask, run: Run) -> Selection:
        return solve_selection(task.problem, run)

    def realizations(self, result: Selection) -> int:
        return result.after.observed.plan.realizations


class GradualTopic(ToleranceTopic[GradualResult]):
    findings = staticmethod(failure_findings.gradual)
    working = staticmethod(failure_working.Gradual)
    results = staticmethod(failure_results.gradual_json)
    summary = staticmethod(failure_results.gradual_summary)
    replay = staticmethod(protocol.gradual)
    figures = staticmethod(figures.gradual)

    def _solve(self, task: ToleranceTask, run: Run) -> GradualResult:
        return solve_gradual(task.device, task.limits, run, levers(task), task.required)

    def realizations(self, result: GradualResult) -> int:
        return result.plan.realizations


class CombinedTopic(ToleranceTopic[CombinedResult]):
    findings = staticmethod(failure_findings.combined)
    working = staticmethod(failure_working.Combined)
    results = staticmethod(failure_results.combined_json)
    summary = staticmethod(failure_results.combined_summary)
    warnings = staticmethod(failure_results.combined_warnings)
    replay = staticmethod(protocol.combined)
    figures = staticmethod(figures.combined)

    def _solve(self, task: ToleranceTask, run: Run) -> CombinedResult:
        return solve_combined(task.device, task.limits, in_series(task.elements), run, levers(task), task.required)

    def realizations(self, result: CombinedResult) -> int:
        return result.outcome.sudden.trials


def topic(key: str) -> Topic[ToleranceTask, Any]:
    topics: dict[str, type[ToleranceTopic[Any]]] = {
        "2": AccuracyTopic,
        "3": ComparedAccuracyTopic,
        "4": StabilityTopic,
        "5": OperationTopic,
        "6": SelectionTopic,
        "7": SelectionTopic,
        "10": GradualTopic,
        "11": CombinedTopic,
    }
    return topics[key](key)
