"""Joins the rooms of topic 23."""

from engine.design.solution import DesignResult, reaches, solve_design
from engine.errors import UnsolvableError
from engine.run import Run
from reportgen.topics.base import Topic
from reportgen.topics.design import figures, findings, keys, protocol, results, variants, working
from reportgen.topics.design.task import reader
from reportgen.topics.design.task.reader import DesignTask

_MORE_STARTS = 100


class DesignTopic(Topic[DesignTask, DesignResult]):
    family, keys, refusals = "design", keys.Spec, results.REFUSALS
    read = staticmethod(reader.read)
    findings = staticmethod(findings.of)
    working = staticmethod(working.Working)
    summary = staticmethod(results.summary)
    warnings = staticmethod(results.warnings)
    replay = staticmethod(protocol.replay)
    task_figures = staticmethod(figures.of_task)
    graphics = staticmethod(figures.graphics)
    figures = staticmethod(figures.of_result)
    recipe = staticmethod(variants.DesignRecipe)
    results = staticmethod(results.as_json)

    def ignores(self, task: DesignTask) -> tuple[str, ...]:
        return "simulation.realizations", "simulation.error", "simulation.shown", "simulation.confidence"

    def solve(self, task: DesignTask, run: Run) -> DesignResult:
        """Where the spec leaves the number of starts to us, it is raised if the program falls short with the usual one."""
        starts, trials = task.counts
        try:
            result = solve_design(task.problem, run.seed, starts, trials)
            if not result.reached and not task.effort.starts and not task.effort.trials:
                more = solve_design(task.problem, run.seed, _MORE_STARTS, trials)
                result = (
                    more
                    if more.reached and reaches(more.region, more.search.scales[0], more.best, result.best)
                    else result
                )
            return result
        except UnsolvableError as error:
            raise results.named(task, error) from None


topic = DesignTopic
