"""Joins the rooms of topics 20 and 21."""

from typing import Any

from engine.recognition.solution.forecast import Recognition, solve_recognition
from engine.recognition.solution.informative import Informativeness, solve_informative
from engine.run import Run
from reportgen.figures.canvas import Canvas
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Record
from reportgen.topics.recognition import figures, keys, protocol, results, task, variants, working
from reportgen.topics.recognition.findings import forecast, informative
from reportgen.topics.recognition.task import ClassTask
from reportgen.topics.shared.observations.base import TableTopic
from reportgen.topics.shared.observations.working import Result


class ClassTopic(TableTopic[ClassTask, Result]):
    family, keys, refusals = "recognition", keys.Spec, results.REFUSALS
    observations = staticmethod(protocol.observations)

    def read(self, root: Record, subject: Subject) -> ClassTask:
        return task.read(root, subject, self.key)

    def structure(self, task: ClassTask) -> Canvas:
        return figures.structure(task, self.key)


class InformativeTopic(ClassTopic[Informativeness]):
    findings = staticmethod(informative.of)
    working = staticmethod(working.InformativeWorking)
    summary = staticmethod(results.informative_summary)
    warnings = staticmethod(results.informative_warnings)
    results = staticmethod(results.informative_json)
    figures = staticmethod(figures.of_informative)
    recipe = staticmethod(variants.InformativeRecipe)

    def solve(self, task: ClassTask, run: Run) -> Informativeness:
        return solve_informative(task.training, run.confidence)


class ForecastTopic(ClassTopic[Recognition]):
    findings = staticmethod(forecast.of)
    working = staticmethod(working.ForecastWorking)
    summary = staticmethod(results.forecast_summary)
    warnings = staticmethod(results.forecast_warnings)
    results = staticmethod(results.forecast_json)
    figures = staticmethod(figures.of_forecast)
    recipe = staticmethod(variants.ForecastRecipe)

    def solve(self, task: ClassTask, run: Run) -> Recognition:
        return solve_recognition(task.training, task.new, task.method, run.confidence)


def topic(key: str) -> ClassTopic[Any]:
    return InformativeTopic(key) if key == "20" else ForecastTopic(key)
