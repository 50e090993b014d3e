"""Branch and bound: Lagrangian bounds, dominance, and a threshold that doubles."""

import math
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Floats
from engine.errors import UnsolvableError
from engine.reserve.calculation import multipliers
from engine.reserve.model import GRID, Plan, ReserveProblem
from engine.shared.optimization import frontier
from engine.shared.optimization.frontier import Level


@dataclass(frozen=True)
class Pass:
    """One walk down the tree under a threshold. For each level: its branches, those admitted, and those kept."""

    threshold: float
    branches: tuple[int, ...]
    admitted: tuple[int, ...]
    kept: tuple[int, ...]


@dataclass(frozen=True)
class ReserveResult:
    """`terms` are the stages' least weighted sums, `bound` is the root's, and `path_bounds` lead to the optimum."""

    plan: Plan
    objective: float
    weights: tuple[float, ...]
    terms: tuple[float, ...]
    bound: float
    passes: tuple[Pass, ...]
    path_bounds: tuple[float, ...]


def solve_reserve(problem: ReserveProblem) -> ReserveResult:
    if problem.required:
        _check_reachable(problem, problem.required)
    if not all(problem.options):
        raise UnsolvableError("conflict", ("limits",))
    tree = _Tree(problem)
    worst = sum(options[:, 0].max() for options in tree.stages)
    gap, passes = abs(tree.bound) / 500 + 1e-13, []
    while True:
        levels = tree.walk(gap)
        parents = [1, *(len(level.states) for level in levels)]
        branches = tuple(count * len(options) for count, options in zip(parents, tree.stages, strict=False))
        passes.append(Pass(tree.bound + gap, branches, tuple(level.admitted for level in levels), tuple(parents[1:])))
        if parents[-1] and (objective := levels[-1].states[:, 0].min()) <= tree.bound + gap:
            break
        if tree.bound + gap > 2 * worst:
            raise UnsolvableError("conflict", ("limits",))
        gap *= 2
    path = list(zip(levels, frontier.best_path(levels), strict=True))
    chosen = [options[level.options[s]] for options, (level, s) in zip(problem.options, path, strict=True)]
    return ReserveResult(
        problem.plan([n for _, n in chosen], [t for t, _ in chosen]),
        float(objective),
        tuple(tree.weights.tolist()),
        tuple(tree.terms),
        tree.bound,
        tuple(passes),
        tuple(float(tree.weighted(level.states[s]) + tree.tails[i + 1]) for i, (level, s) in enumerate(path)),
    )


def _check_reachable(problem: ReserveProblem, required: float) -> None:
    if not any(problem.limits) and not problem.max_units:
        return
    best = solve_reserve(replace(problem, required=None))
    if best.objective > problem.column_limits[1]:
        digits = max(4, 3 - math.floor(math.log10(min(1 - required, max(best.plan.probability, 1e-9)))))
        reached = math.floor(best.plan.probability * 10**digits) / 10**digits
        raise UnsolvableError("unreachable", ("required",), required=required, reached=reached, digits=digits)


def probability_by_losses(problem: ReserveProblem, plan: Plan) -> float:
    """A plan's probability as the note's program finds it, from the sum of the rounded losses."""
    column = problem.columns.index(None)
    return math.exp(-sum(_options(problem, t, n)[-1, column] for t, n in zip(plan.types, plan.units, strict=True)))


def _options(problem: ReserveProblem, row: int, most: int) -> Floats:
    failures = np.cumprod(np.full(most, 1 - problem.probabilities[row]))
    losses, units = (GRID - np.log(1 - failures)) - GRID, np.arange(1.0, most + 1)
    return np.column_stack([losses if j is None else units * problem.amounts[row][j] for j in problem.columns])


class _Tree:
    """The arithmetic goes in the order of templates/reserve/program.py.j2."""

    def __init__(self, problem: ReserveProblem) -> None:
        self.stages = [
            np.vstack([_options(problem, t, problem.most_units[t]) for t in rows]) for rows in problem.stages
        ]
        limits = np.array(problem.column_limits)
        self.weights = multipliers(self.stages, limits)
        self._rooms = limits - frontier.least_remainders(self.stages)
        self._sums = [self.weighted(options) for options in self.stages]
        self.terms = [float(sums.min()) for sums in self._sums]
        self._priced = float(self.weighted(np.append(0.0, limits[1:])))
        self.tails = np.cumsum([-self._priced, *self.terms[::-1]])[::-1]
        self.bound = float(self.tails[0])

    def weighted(self, rows: Floats) -> Floats:
        total = rows[..., 0]
        for j in range(1, len(self.weights)):
            total = total + self.weights[j] * rows[..., j]
        return total

    def walk(self, gap: float) -> list[Level]:
        levels = [frontier.root(len(self.weights))]
        for i, options in enumerate(self.stages):
            hopeful = np.flatnonzero(self._sums[i] <= self.terms[i] + gap + 1e-9 * (self._priced + gap))
            sums = frontier.candidates(levels[-1], options[hopeful])
            fits = (sums <= self._rooms[i + 1]).all(axis=2)
            promising = self.weighted(sums) + self.tails[i + 1] <= self.bound + gap
            levels.append(frontier.sifted(sums, fits & promising, hopeful))
        return levels[1:]
