"""The numbers that the note of topic 22 and its program work out beside the plan."""

import math

from engine.reserve.improvement import budget_curve
from engine.reserve.model import Plan
from engine.reserve.solution import ReserveResult, probability_by_losses
from engine.run import Run
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.reserve.task import ReserveTask
from reportgen.topics.shared.optimization import listing


class Working:
    """`weights`, the constraints' multipliers, are in the spec's units. `chance_format` is the protocol's.

    `deciding` is the limit, if any, that sets the first type's most units, when the `others` take their least;
    the spec's own most may be `deciding_cap` instead.
    `sifting` has the branches of each level in the last pass: all, cut, dominated and kept.
    """

    def __init__(self, task: ReserveTask, result: ReserveResult, run: Run) -> None:
        problem, plan, last = task.problem, result.plan, result.passes[-1]
        self.base = base = problem.alike(1, plan.types)
        most, first = problem.most_units, problem.amounts[0]
        self.failures = [1 - p for p in problem.probabilities]
        self.allowed_failure = problem.required and 1 - problem.required
        self.least = [problem.least(j) for j in range(len(first))]
        self.others = [
            total - min(problem.amounts[t][j] for t in problem.stages[0]) for j, total in enumerate(self.least)
        ]
        rooms = zip(first, problem.limits, self.others, strict=True)
        self.deciding = next(
            (j for j, (a, b, used) in enumerate(rooms) if a and b and (b - used) // a == most[0]), None
        )
        self.deciding_cap = most[0] == problem.max_units
        count = math.prod(float(len(options)) for options in problem.options)
        self.combinations = numbers.num(count, 7 if count < 1e7 else 2)
        checked = [options[min(1, len(options) - 1)] for options in problem.options]
        self.check = check = problem.plan([n for _, n in checked], [t for t, _ in checked])
        by_program, rarest = probability_by_losses(problem, check), min(check.probability, plan.probability)
        decimals = min(
            max(6, 2 - math.floor(math.log10(min(plan.failure, check.failure))), 3 - math.floor(math.log10(rarest))), 12
        )
        self.chance_format = Marked(".4e" if rarest < 1e-6 else f".{decimals}f")
        self.check_by_program = numbers.sig(by_program, 5) if rarest < 1e-6 else numbers.fixed(by_program, decimals)
        self.scales = scales = [1.0 if j is None else task.resources[j].scale for j in problem.columns]
        self.weights = [weight * scale / scales[0] for weight, scale in zip(result.weights, scales, strict=True)][1:]
        self.terms_sum = sum(result.terms)
        self.sifting = [(n, n - a, a - k, k) for n, a, k in zip(last.branches, last.admitted, last.kept, strict=True)]
        self.spending = [[n * a for a in problem.amounts[t]] for n, t in zip(plan.units, plan.types, strict=True)]
        self.units = sum(plan.units)
        self.curve, self.by_failure = budget_curve(problem, plan), plotted_by_failure(plan)
        self.per_thousand = numbers.num(1000 * plan.failure, 2 if plan.failure < 0.01 else 3)
        self.per_thousand_before = numbers.num(1000 * base.failure, 3)

        self.room = max(listing.room(walk.admitted, walk.kept) for walk in result.passes)
        largest = zip(check.spent, plan.spent, problem.limits, *problem.amounts, strict=True)
        self.amount_format = listing.amount_format(task.resources, [max(a or 0 for a in column) for column in largest])
        self.option_counts = [len(options) for options in problem.options]
        self.first_types = [*(rows[0] for rows in problem.stages), len(most)]
        self.amount_rows = [[0.0 if j is None else float(row[j]) for j in problem.columns] for row in problem.amounts]

    def objective(self, value: float, digits: int = 5) -> Marked:
        """A value of the search's objective, in the spec's units."""
        return numbers.sig(value / self.scales[0], digits)

    @staticmethod
    def chance(plan: Plan) -> Marked:
        return numbers.sig(plan.probability, 3) if plan.probability < 0.01 else numbers.probability(plan.probability, 4)

    @staticmethod
    def as_read(ratio: float) -> float:
        """The number that a noun agrees with after a ratio of two digits; larger ones all read like a hundred."""
        return min(float(f"{ratio:.2g}"), 100)


def plotted_by_failure(optimum: Plan) -> bool:
    """On a scale of P, the plans around so reliable an optimum would merge."""
    return optimum.failure < 0.002
