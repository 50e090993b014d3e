"""Topic 11: sudden and gradual failures together."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from engine.run import Run
from engine.shared.structure.calculation import life_at
from engine.tolerance.combined import CombinedResult, Outcome, solve_combined
from engine.tolerance.gradual import FACTORS
from reportgen.document import numbers
from reportgen.spec import quantities
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Node, Record
from reportgen.topics.base import Topic, interval_json, interval_text
from reportgen.topics.shared.structure import elements
from reportgen.topics.tolerance import family, gradual, protocol, reading
from reportgen.topics.tolerance.family import ToleranceTopic
from reportgen.topics.tolerance.spec import Question
from reportgen.topics.tolerance.task import ToleranceTask

if TYPE_CHECKING:
    from reportgen.figures.image import Drawing
    from reportgen.program.session import Session

MOST_GROUPS = 200


class CombinedTopic(ToleranceTopic[CombinedResult]):
    question = Question(drifts=True, needs_tolerance=True)

    def read(self, root: Record, subject: Subject) -> ToleranceTask:
        entries, gamma = root.need("elements", _elements), root.get("gamma", quantities.probability)
        root.get("nodes", _refuse_nodes)
        return replace(super().read(root, subject), elements=entries, gamma=gamma)

    def error_in_units(self, task: ToleranceTask, error: float, unit: str) -> float | None:
        return Topic.error_in_units(self, task, error, unit)

    def solve(self, task: ToleranceTask, run: Run) -> CombinedResult:
        return solve_combined(task.device, task.limits, elements.in_series(task.elements), run, family.adjustable(task))

    def realizations(self, result: CombinedResult) -> int:
        return result.outcome.sudden.trials

    def results(self, task: ToleranceTask, result: CombinedResult) -> dict[str, Any]:
        outcome, sudden, weakest = result.outcome, math.prod(result.survivals), task.elements[result.weakest].name
        inside = reading.normal_probability(outcome.gradual.linear, task.limits, outcome.worst)
        measures = [
            family.measure_json(task, step.measure) if step.measure else {"measure": "life", "elements": [weakest]}
            for step in result.steps
        ]
        return {
            **gradual.gradual_json(task, outcome.gradual),
            **_outcome_json(outcome),
            "worst_branch": outcome.worst,
            "failures": dict(zip(("gradual", "sudden", "both"), outcome.failures, strict=True)),
            "weakest": weakest,
            "analytic": {
                "sudden": {"probability": sudden} | ({"gamma_life": _gamma_life(task)} if task.gamma else {}),
                "gradual": {"probability": inside},
                "probability": sudden * inside,
            },
            "improvements": [
                one | _outcome_json(step.outcome) for one, step in zip(measures, result.steps, strict=True)
            ],
        }

    def summary(self, task: ToleranceTask, result: CombinedResult) -> list[tuple[str, str]]:
        outcome = result.outcome
        return [
            family.nominal_line(task),
            ("P(no gradual failure)", interval_text(outcome.gradual.probability)),
            ("P(no sudden failure)", f"{interval_text(outcome.sudden)}; calculated {math.prod(result.survivals):.5g}"),
            ("Weakest element", task.elements[result.weakest].name),
            ("P(no failure)", interval_text(outcome.probability)),
        ]

    def warnings(self, task: ToleranceTask, result: CombinedResult) -> list[str]:
        unused = [entry.name for entry in task.elements if entry.ratio or entry.element.standby_rate]
        texts = [f"{name} has short_to_open or standby_rate, which only redundancy uses" for name in unused]
        return super().warnings(task, result) + texts

    def context(self, task: ToleranceTask, result: CombinedResult) -> Mapping[str, object]:
        from reportgen.topics.shared.structure.elements import check_life

        return gradual.gradual_context(task, result.outcome.gradual) | {
            "survival": math.prod(result.survivals),
            "gamma_life": _gamma_life(task) if task.gamma else None,
            "checked_life": check_life(task.elements[0].law),
        }

    def replay(self, session: Session, task: ToleranceTask, result: CombinedResult) -> None:
        outcome = result.outcome
        session.call("print_input")
        session.call("print_elements")
        session.call("check_case")
        session.call("check_life")
        lives = {"t_group": result.lives, "t_first": result.lives.min(axis=0)}
        protocol.realizations(session, protocol.operated(outcome.gradual.shown) | lives, "print_full")
        gradual.replay_gradual(session, outcome.gradual)
        session.set({f"sound_{branch}": share.events for branch, share in outcome.joint.items()})
        session.set({"n_alive": outcome.sudden.events, "blamed": outcome.blamed, "p_final": outcome.probability.value})
        session.call("print_results")

    def figures(self, task: ToleranceTask, result: CombinedResult) -> Mapping[str, Drawing]:
        from reportgen.figures.plot import Axis, Bars, Plot
        from reportgen.topics.tolerance import plots

        outcome, words = result.outcome, self.words["plots"]
        worst = outcome.gradual.branches[outcome.gradual.worst]
        shares = [100 * count / outcome.sudden.trials for count in outcome.failures]
        captions = [numbers.to_error(share, 500 / outcome.sudden.trials) for share in shares]
        bars = Bars(range(len(shares)), shares, captions=captions)
        return {
            "histogram": plots.histogram(worst.histogram, task.output, task.limits),
            "convergence": plots.convergence(outcome.trace, outcome.probability, outcome.gradual.plan.confidence),
            "factors": plots.factors(task, [*(outcome.gradual.factors[name] for name in FACTORS), worst.output]),
            "failures": Plot(Axis(categories=words["failures"]), Axis(words["share"]), [bars], 150, 56),
        }


def _elements(node: Node) -> tuple[elements.Entry, ...]:
    if len(node.mapping()) > MOST_GROUPS:
        hint = "join like parts into one element with a count"
        raise node.error(f"{len(node.mapping())} elements are more than this topic's limit of {MOST_GROUPS}", hint)
    return elements.read_elements(node)


def _refuse_nodes(node: Node) -> None:
    raise node.error("topic 11 has no redundancy", "remove the nodes, or take topic 18 for a device with a reserve")


def _gamma_life(task: ToleranceTask) -> float:
    assert task.gamma
    return life_at(elements.in_series(task.elements), task.gamma)


def _outcome_json(outcome: Outcome) -> dict[str, Any]:
    return {
        **interval_json(outcome.probability, "probability"),
        "gradual": interval_json(outcome.gradual.probability, "probability"),
        "sudden": interval_json(outcome.sudden, "probability"),
    }
