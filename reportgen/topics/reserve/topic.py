"""Joins the rooms of topic 22."""

from engine.reserve.solution import ReserveResult, solve_reserve
from engine.run import Run
from reportgen.topics.base import NO_SIMULATION, Topic
from reportgen.topics.reserve import figures, findings, keys, protocol, results, task, variants, working
from reportgen.topics.reserve.task import ReserveTask


class ReserveTopic(Topic[ReserveTask, ReserveResult]):
    family, keys, refusals = "reserve", keys.Spec, results.REFUSALS
    read = staticmethod(task.read)
    findings = staticmethod(findings.of)
    working = staticmethod(working.Working)
    summary = staticmethod(results.summary)
    warnings = staticmethod(results.warnings)
    replay = staticmethod(protocol.replay)
    task_figures = staticmethod(figures.of_task)
    graphics = staticmethod(figures.graphics)
    figures = staticmethod(figures.of_result)
    recipe = staticmethod(variants.ReserveRecipe)
    results = staticmethod(results.as_json)

    def solve(self, task: ReserveTask, run: Run) -> ReserveResult:
        return solve_reserve(task.problem)

    def ignores(self, task: ReserveTask) -> tuple[str, ...]:
        return NO_SIMULATION


topic = ReserveTopic
