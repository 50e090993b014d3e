"""Topic 24 as a whole: dynamic programming, and random search beside it."""

from dataclasses import dataclass

from engine.choice.calculation import Dynamic, dynamic_programming
from engine.choice.model import ChoiceProblem
from engine.choice.simulation import RandomChoice, random_search
from engine.errors import UnsolvableError


@dataclass(frozen=True)
class ChoiceResult:
    dynamic: Dynamic
    random: RandomChoice


def solve_choice(problem: ChoiceProblem, seed: int, starts: int, trials: int) -> ChoiceResult:
    """A refusal blames the first limit that cannot join those before it, and gives the best total of its column."""
    if dynamic := dynamic_programming(problem):
        return ChoiceResult(dynamic, random_search(problem, seed, starts, trials))
    nearest = ((j, dynamic_programming(problem.refocused(j))) for j in problem.limited[1:])
    j, total = next((j, d.best.totals[0]) for j, d in nearest if d and d.best.totals[0] > problem.column_limits[j])
    raise UnsolvableError("conflict", column=j, total=total)
