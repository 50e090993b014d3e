"""Topic 5: the operating tolerance."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from engine.run import Run
from engine.tolerance.model import BRANCHES, Branch, Limits
from engine.tolerance.spread import Observation
from engine.tolerance.study import FACTORS, OPERATION, Study, solve_operation
from reportgen.topics.tolerance import family, protocol, reading
from reportgen.topics.tolerance.spec import Question
from reportgen.topics.tolerance.study import StudyTopic, field_json
from reportgen.topics.tolerance.task import ToleranceTask

if TYPE_CHECKING:
    from reportgen.figures.image import Drawing
    from reportgen.program.session import Session


class OperationTopic(StudyTopic):
    question = Question(drifts=True)

    def solve(self, task: ToleranceTask, run: Run) -> Study:
        return solve_operation(task.device, task.output.limits, run, family.adjustable(task))

    def concluded(self, task: ToleranceTask, observed: Observation) -> dict[str, Any]:
        branches = {branch: family.spread_json(observed.spreads[f"all_{branch}"]) for branch in BRANCHES}
        return {"branches": branches} | field_json(task, observed.field(OPERATION))

    def results(self, task: ToleranceTask, result: Study) -> dict[str, Any]:
        return super().results(task, result) | {
            "factors": {name: family.sample_json(result.observed.spreads[name].sample) for name in FACTORS},
            "dominant_factor": _factors(task, result)[0].key,
            "analytic": field_json(task, _calculated(result)),
        }

    def summary(self, task: ToleranceTask, result: Study) -> list[tuple[str, str]]:
        observed, lines = result.observed, [family.nominal_line(task)]
        labels = {"production": "Production alone"} | {
            f"all_{b}": f"All at {family.end_text(task, b)}" for b in BRANCHES
        }
        for name, label in labels.items():
            sample = observed.spreads[name].sample
            lines.append((label, family.scatter_text(sample.mean, sample.sd, task.output.unit)))
        tolerance = family.deviations_text(task, task.device.deviations(observed.field(OPERATION)))
        return [*lines, ("Dominant factor", _factors(task, result)[0].key), ("Operating tolerance", tolerance)]

    def context(self, task: ToleranceTask, result: Study) -> Mapping[str, object]:
        found = {"worst": _worst(task, result), "factors": _factors(task, result), "calculated": _calculated(result)}
        return {**super().context(task, result), **found}

    def replay(self, session: Session, task: ToleranceTask, result: Study) -> None:
        protocol.start(session)
        protocol.realizations(session, protocol.operated(result.observed.shown))
        protocol.estimates(session, (spread.sample for spread in result.observed.spreads.values()))
        session.call("conclude")
        session.call("print_results")

    def figures(self, task: ToleranceTask, result: Study) -> Mapping[str, Drawing]:
        from reportgen.topics.tolerance import fields, plots

        words, spreads, deviations = self.words["fields"], result.observed.spreads, task.device.deviations
        worst, field = spreads[f"all_{_worst(task, result)}"], result.observed.field(OPERATION)
        rows = [fields.Row(words["production"], deviations(spreads["production"].field))]
        rows += [
            fields.Row(fields.at_end(words["all"], task, b), deviations(spreads[f"all_{b}"].field)) for b in BRANCHES
        ]
        rows.append(fields.Row(words["operating"], deviations(field), total=True))
        error = max(spreads[name].edge_error for name in OPERATION) * abs(task.device.gain)
        return {
            "fields": fields.diagram(task, rows, error, deviations(field)),
            "histogram": plots.histogram(worst.histogram, task.output, task.output.limits, worst.field),
            "factors": plots.factors(task, [*(spreads[name].sample for name in FACTORS), worst.sample]),
        }


def _worst(task: ToleranceTask, result: Study) -> Branch:
    """The branch that reaches farther from the nominal."""
    return max(BRANCHES, key=lambda b: result.observed.spreads[f"all_{b}"].field.reach(task.output.nominal))


def _factors(task: ToleranceTask, result: Study) -> list[reading.Factor]:
    samples = {name: result.observed.spreads[name].sample for name in FACTORS}
    return reading.ranked_factors(samples, _worst(task, result), result.linear)


def _calculated(result: Study) -> Limits:
    return Limits.union(Limits.about(result.linear.mean(branch), result.linear.sd(branch)) for branch in BRANCHES)
