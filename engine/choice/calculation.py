"""The exact methods: dynamic programming, and trying every choice."""

from dataclasses import dataclass

import numpy as np

from engine.choice.model import ChoiceProblem, Variant
from engine.shared.optimization import frontier
from engine.shared.optimization.frontier import Level


@dataclass(frozen=True)
class Dynamic:
    """`path` holds the optimum's state in each level, and `tried` the continuations examined there."""

    best: Variant
    levels: tuple[Level, ...]
    path: tuple[int, ...]
    tried: tuple[int, ...]

    @property
    def kept(self) -> list[int]:
        return [len(level.states) for level in self.levels]


def dynamic_programming(problem: ChoiceProblem) -> Dynamic | None:
    """None if no choice keeps all the limits."""
    stages = [np.array(options, dtype=np.float64) for options in problem.options]
    rooms = np.array(problem.column_limits) - frontier.least_remainders(stages)
    levels = [frontier.root(len(problem.limits))]
    for options, room in zip(stages, rooms[1:], strict=True):
        sums = frontier.candidates(levels[-1], options)
        levels.append(frontier.sifted(sums, (sums <= room).all(axis=2), np.arange(len(options))))
    if not len(levels[-1].states):
        return None
    tried = tuple(len(level.states) * len(options) for level, options in zip(levels, stages, strict=False))
    path = frontier.best_path(levels[1:])
    choices = tuple(int(level.options[s]) for level, s in zip(levels[1:], path, strict=True))
    return Dynamic(problem.variant(choices), tuple(levels[1:]), tuple(path), tried)


def enumerated(problem: ChoiceProblem) -> tuple[int, int]:
    """By trying every choice: how many keep the limits, and their least objective."""
    sums = np.zeros((1, len(problem.limits)))
    for options in problem.options:
        sums = (sums[:, None] + np.array(options)).reshape(-1, len(problem.limits))
    objectives = sums[(sums <= problem.column_limits).all(axis=1), 0]
    return len(objectives), int(objectives.min())
