"""Topic 4: drift with temperature and age, by Monte Carlo and by the probabilistic method."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from engine.run import Run
from engine.tolerance.model import BRANCHES, Limits
from engine.tolerance.spread import Observation
from engine.tolerance.study import DRIFTS, Study, solve_stability
from reportgen.topics.tolerance import family, protocol
from reportgen.topics.tolerance.spec import Question
from reportgen.topics.tolerance.study import StudyTopic, by_name
from reportgen.topics.tolerance.task import ToleranceTask

if TYPE_CHECKING:
    from reportgen.figures.image import Drawing
    from reportgen.program.session import Session


class StabilityTopic(StudyTopic):
    question = Question(drifts=True, stability=True)

    def solve(self, task: ToleranceTask, run: Run) -> Study:
        return solve_stability(task.device, run)

    def concluded(self, task: ToleranceTask, observed: Observation) -> dict[str, Any]:
        drifts = {name: family.spread_json(spread) for name, spread in observed.spreads.items()}
        return {"drift": drifts} | _tolerances_json(_simulated(observed))

    def results(self, task: ToleranceTask, result: Study) -> dict[str, Any]:
        drifts = {name: dict(zip(("mean", "sd"), result.linear.drift(name), strict=True)) for name in DRIFTS}
        return super().results(task, result) | {
            "analytic": {"drift": drifts} | _tolerances_json(_calculated(result)),
            "sensitivity": by_name(task, result.linear.influences or ()),
        }

    def summary(self, task: ToleranceTask, result: Study) -> list[tuple[str, str]]:
        lines, simulated, calculated = [family.nominal_line(task)], _simulated(result.observed), _calculated(result)
        for name, spread in result.observed.spreads.items():
            found = family.scatter_text(spread.sample.mean, spread.sample.sd, "%")
            expected = family.scatter_text(*result.linear.drift(name), "%")
            label = "Drift with age" if name == "ageing" else f"Drift at {family.end_text(task, name)}"
            lines.append((label, f"{found}; calculated {expected}"))
        for name in ("temperature", "ageing"):
            found, expected = (family.deviations_text(task, fields[name]) for fields in (simulated, calculated))
            lines.append((f"{name.capitalize()} tolerance", f"{found}; calculated {expected}"))
        return lines

    def context(self, task: ToleranceTask, result: Study) -> Mapping[str, object]:
        found = {"simulated": _simulated(result.observed), "calculated": _calculated(result), "cases": DRIFTS}
        return {**super().context(task, result), **found}

    def replay(self, session: Session, task: ToleranceTask, result: Study) -> None:
        shown = result.observed.shown
        protocol.start(session)
        drifts = np.array([case.of(shown) for case in DRIFTS.values()])
        protocol.realizations(session, protocol.drawn(shown) | {"drift": drifts})
        protocol.estimates(session, (spread.sample for spread in result.observed.spreads.values()))
        session.call("calculate")
        session.call("conclude")
        session.call("print_results")

    def figures(self, task: ToleranceTask, result: Study) -> Mapping[str, Drawing]:
        from reportgen.topics.tolerance import fields, plots

        words, spreads = self.words["fields"], result.observed.spreads
        simulated, calculated = _simulated(result.observed), _calculated(result)
        error = max(spreads[branch].edge_error for branch in BRANCHES)
        rows = [fields.Row(fields.at_end(words[f"drift_{b}"], task, b), simulated[b]) for b in BRANCHES]
        rows.append(fields.Row(words["overall"], simulated["temperature"], total=True))
        rows.append(fields.Row(words["overall_calculated"], calculated["temperature"], total=True))
        widest = result.observed.widest
        return {
            "fields": fields.diagram(task, rows, error, simulated["temperature"]),
            "histogram": plots.drift_histogram(spreads[widest].histogram, normal=result.linear.drift(widest)),
        }


def _with_overall(fields: dict[str, Limits]) -> dict[str, Limits]:
    return fields | {"temperature": Limits.union(fields[branch] for branch in BRANCHES)}


def _simulated(observed: Observation) -> dict[str, Limits]:
    return _with_overall({name: spread.field for name, spread in observed.spreads.items()})


def _calculated(result: Study) -> dict[str, Limits]:
    return _with_overall({name: Limits.about(*result.linear.drift(name)) for name in DRIFTS})


def _tolerances_json(fields: dict[str, Limits]) -> dict[str, Any]:
    return {f"{name}_tolerance": family.limits_json(fields[name]) for name in ("temperature", "ageing")}
