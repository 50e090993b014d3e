"""What topics 2 to 5 share: a simulated field of the output or of its drift, and the measures that narrow it."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any

from engine.tolerance.model import Limits
from engine.tolerance.spread import Observation
from engine.tolerance.study import Study
from reportgen.topics.tolerance import family, reading
from reportgen.topics.tolerance.family import ToleranceTopic, limits_json, measure_json, task_json
from reportgen.topics.tolerance.task import ToleranceTask


class StudyTopic(ToleranceTopic[Study]):
    def realizations(self, result: Study) -> int:
        return result.observed.plan.realizations

    @abstractmethod
    def concluded(self, task: ToleranceTask, observed: Observation) -> dict[str, Any]:
        """The answer to the topic's question, for the given device and after each measure."""

    def results(self, task: ToleranceTask, result: Study) -> dict[str, Any]:
        steps = [measure_json(task, step.measure) | self.concluded(task, step.observed) for step in result.remedies]
        return {
            **task_json(task),
            **self.concluded(task, result.observed),
            "required_realizations": result.observed.plan.demand.required,
            "improvements": steps,
        }

    def context(self, task: ToleranceTask, result: Study) -> Mapping[str, object]:
        return {"check": reading.check_case(task, result.linear), **family.HELPERS, "plan": result.observed.plan}


def field_json(task: ToleranceTask, field: Limits) -> dict[str, Any]:
    """A zero nominal has no tolerance in percent."""
    tolerance = {"tolerance": limits_json(task.device.deviations(field))} if task.output.nominal else {}
    return {"field": limits_json(field)} | tolerance


def by_name(task: ToleranceTask, values: Iterable[float]) -> dict[str, float]:
    return {parameter.name: value + 0.0 for parameter, value in zip(task.parameters, values, strict=True)}
