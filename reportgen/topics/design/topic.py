"""Joins the rooms of topic 23."""

from engine.design.solution import DesignResult, solve_design
from engine.errors import UnsolvableError
from engine.run import Run
from reportgen.topics.base import Topic
from reportgen.topics.design import figures, findings, keys, protocol, results, task, variants, working
from reportgen.topics.design.task import DesignTask


class DesignTopic(Topic[DesignTask, DesignResult]):
    family, keys, refusals = "design", keys.Spec, results.REFUSALS
    read = staticmethod(task.read)
    findings = staticmethod(findings.of)
    working = staticmethod(working.Working)
    summary = staticmethod(results.summary)
    warnings = staticmethod(results.warnings)
    replay = staticmethod(protocol.replay)
    task_figures = staticmethod(figures.of_task)
    graphics = staticmethod(figures.graphics)
    figures = staticmethod(figures.of_result)
    recipe = staticmethod(variants.DesignRecipe)
    results = staticmethod(results.as_json)

    def solve(self, task: DesignTask, run: Run) -> DesignResult:
        try:
            return solve_design(task.problem, run.seed, *task.counts)
        except UnsolvableError as error:
            raise results.named(task, error) from None


topic = DesignTopic
