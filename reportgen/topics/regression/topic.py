"""Joins the rooms of topic 1."""

from engine.regression.solution import Regression, solve_regression
from engine.run import Run
from reportgen.topics.regression import figures, findings, keys, protocol, results, task, variants, working
from reportgen.topics.regression.task import RegressionTask
from reportgen.topics.shared.observations.base import TableTopic


class RegressionTopic(TableTopic[RegressionTask, Regression]):
    family, keys, refusals = "regression", keys.Spec, results.REFUSALS
    read = staticmethod(task.read)
    observations = staticmethod(protocol.observations)
    findings = staticmethod(findings.of)
    working = staticmethod(working.Working)
    summary = staticmethod(results.summary)
    warnings = staticmethod(results.warnings)
    results = staticmethod(results.as_json)
    structure = staticmethod(figures.structure)
    figures = staticmethod(figures.of_result)
    recipe = staticmethod(variants.RegressionRecipe)

    def solve(self, task: RegressionTask, run: Run) -> Regression:
        return solve_regression(task.experiment, run.confidence)


topic = RegressionTopic
