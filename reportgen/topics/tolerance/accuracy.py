"""Topics 2 and 3: accuracy by Monte Carlo, alone and beside the probabilistic method."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from engine.run import Run
from engine.tolerance.model import Limits
from engine.tolerance.spread import Observation
from engine.tolerance.study import Study, solve_accuracy
from reportgen.topics.base import interval_text
from reportgen.topics.tolerance import family, protocol, reading
from reportgen.topics.tolerance.spec import Question
from reportgen.topics.tolerance.study import StudyTopic, by_name, field_json
from reportgen.topics.tolerance.task import ToleranceTask

if TYPE_CHECKING:
    from reportgen.figures.image import Drawing
    from reportgen.program.session import Session


class AccuracyTopic(StudyTopic):
    question = Question()

    def solve(self, task: ToleranceTask, run: Run) -> Study:
        return solve_accuracy(task.device, task.output.limits, run, family.adjustable(task))

    def concluded(self, task: ToleranceTask, observed: Observation) -> dict[str, Any]:
        spread = observed.spreads["production"]
        return {"factors": {"production": family.spread_json(spread)}} | field_json(task, spread.field)

    def summary(self, task: ToleranceTask, result: Study) -> list[tuple[str, str]]:
        spread = result.observed.spreads["production"]
        return [
            family.nominal_line(task),
            ("Simulated", family.scatter_text(spread.sample.mean, spread.sample.sd, task.output.unit)),
            ("Production tolerance", family.deviations_text(task, task.device.deviations(spread.field))),
            *([("P(inside the given tolerance)", interval_text(spread.inside))] if spread.inside else []),
        ]

    def replay(self, session: Session, task: ToleranceTask, result: Study) -> None:
        spread = result.observed.spreads["production"]
        protocol.start(session)
        protocol.realizations(session, protocol.drawn(result.observed.shown))
        protocol.estimates(session, [spread.sample])
        session.set({"y_least": spread.extremes.low, "y_most": spread.extremes.high})
        if spread.inside:
            session.set({"good": spread.inside.events})
        session.call("conclude")
        session.call("print_results")

    def figures(self, task: ToleranceTask, result: Study) -> Mapping[str, Drawing]:
        from reportgen.topics.tolerance import plots

        spread = result.observed.spreads["production"]
        return {"histogram": plots.histogram(spread.histogram, task.output, task.output.limits, spread.field)}


class ComparedAccuracyTopic(AccuracyTopic):
    def results(self, task: ToleranceTask, result: Study) -> dict[str, Any]:
        linear, second = result.linear, reading.second_order(result)
        analytic = {"mean": linear.centre, "sd": linear.production.sd} | field_json(task, _calculated(result))
        return super().results(task, result) | {
            "analytic": analytic | {"second_order": {"mean": second.mean, "sd": second.sd}},
            "slopes": by_name(task, linear.slopes),
            **({"sensitivity": by_name(task, linear.influences)} if linear.influences else {}),
            "shares": by_name(task, reading.shares(linear.production)),
        }

    def summary(self, task: ToleranceTask, result: Study) -> list[tuple[str, str]]:
        linear = result.linear
        return [
            *super().summary(task, result),
            ("Calculated", family.scatter_text(linear.centre, linear.production.sd, task.output.unit)),
            ("Calculated tolerance", family.deviations_text(task, task.device.deviations(_calculated(result)))),
        ]

    def replay(self, session: Session, task: ToleranceTask, result: Study) -> None:
        session.call("find_means")
        session.call("calculate")
        super().replay(session, task, result)

    def context(self, task: ToleranceTask, result: Study) -> Mapping[str, object]:
        return {**super().context(task, result), "calculated": _calculated(result)}

    def figures(self, task: ToleranceTask, result: Study) -> Mapping[str, Drawing]:
        from reportgen.topics.tolerance import fields, plots

        spread, words, linear = result.observed.spreads["production"], self.words["fields"], result.linear
        rows = [
            fields.Row(words["simulated"], task.device.deviations(spread.field)),
            fields.Row(words["calculated"], task.device.deviations(_calculated(result))),
        ]
        normal = linear.centre, linear.production.sd
        return {
            "histogram": plots.histogram(spread.histogram, task.output, task.output.limits, normal=normal),
            "fields": fields.diagram(task, rows, spread.edge_error * abs(task.device.gain)),
        }


def _calculated(result: Study) -> Limits:
    return Limits.about(result.linear.centre, result.linear.production.sd)
