"""Joins the rooms of topic 19."""

from engine.extrapolation.solution import Extrapolation, solve_trends
from engine.run import Run
from reportgen.topics.extrapolation import figures, findings, keys, protocol, results, task, variants, working
from reportgen.topics.extrapolation.task import DriftTask
from reportgen.topics.shared.observations.base import TableTopic


class ExtrapolationTopic(TableTopic[DriftTask, Extrapolation]):
    family, keys, refusals = "extrapolation", keys.Spec, results.REFUSALS
    read = staticmethod(task.read)
    observations = staticmethod(protocol.observations)
    findings = staticmethod(findings.of)
    working = staticmethod(working.Working)
    summary = staticmethod(results.summary)
    warnings = staticmethod(results.warnings)
    results = staticmethod(results.as_json)
    structure = staticmethod(figures.structure)
    figures = staticmethod(figures.of_result)
    recipe = staticmethod(variants.DriftRecipe)

    def solve(self, task: DriftTask, run: Run) -> Extrapolation:
        return solve_trends(task.drift, run.confidence)


topic = ExtrapolationTopic
