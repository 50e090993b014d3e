"""Joins the rooms of topic 24."""

from engine.choice.solution import ChoiceResult, solve_choice
from engine.errors import UnsolvableError
from engine.run import Run
from reportgen.topics.base import NO_SIMULATION, Topic
from reportgen.topics.choice import figures, findings, keys, protocol, results, task, variants, working
from reportgen.topics.choice.task import ChoiceTask


class ChoiceTopic(Topic[ChoiceTask, ChoiceResult]):
    family, keys, refusals = "choice", keys.Spec, results.REFUSALS
    read = staticmethod(task.read)
    findings = staticmethod(findings.of)
    working = staticmethod(working.Working)
    summary = staticmethod(results.summary)
    warnings = staticmethod(results.warnings)
    replay = staticmethod(protocol.replay)
    task_figures = staticmethod(figures.of_task)
    graphics = staticmethod(figures.graphics)
    figures = staticmethod(figures.of_result)
    recipe = staticmethod(variants.ChoiceRecipe)
    results = staticmethod(results.as_json)

    def solve(self, task: ChoiceTask, run: Run) -> ChoiceResult:
        try:
            return solve_choice(task.problem, run.seed, *task.counts)
        except UnsolvableError as error:
            raise results.named(task, error) from None

    def ignores(self, task: ChoiceTask) -> tuple[str, ...]:
        return tuple(key for key in NO_SIMULATION if key != "seed")


topic = ChoiceTopic
