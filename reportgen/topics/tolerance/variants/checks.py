"""Whether a variant tests its topic: its answer is not trivial, and the usual blunder misses the key's range."""

import itertools
import math
from dataclasses import replace

from engine.estimates import Interval
from engine.tolerance.calculation.linear import linearise
from engine.tolerance.calculation.search import TIE, Picks
from engine.tolerance.model import BRANCHES, Limits
from engine.tolerance.simulation.spread import Spread
from engine.tolerance.solution.combined import CombinedResult
from engine.tolerance.solution.gradual import GradualResult
from engine.tolerance.solution.selection import Selection
from engine.tolerance.solution.study import OPERATION, Study
from reportgen.topics.recipe import SPREAD
from reportgen.topics.tolerance.findings.common import ranking
from reportgen.topics.tolerance.task import ToleranceTask
from reportgen.topics.tolerance.variants import laws

_NARROWEST, _WIDEST = 0.3, 45.0  # percent of the nominal that a field worth studying reaches
_LEAST_LIKELY, _MOST_LIKELY = 0.6, 0.99
_APART = 1.5 * SPREAD  # errors: a blunder is simulated too, so it must clear the range with room to spare
_DOUBT = 0.03  # a load this near to one is judged either way by a simulation


def _misses(blunder: float, value: float, error: float) -> bool:
    return abs(blunder - value) > _APART * error


def _is_off(blunder: float, estimate: Interval) -> bool:
    return _misses(blunder, estimate.value, estimate.error)


def _has_a_field(task: ToleranceTask, result: Study) -> bool:
    field = result.observed.field(result.observed.spreads)
    return _NARROWEST <= (field if task.stability else task.device.deviations(field)).reach(0) <= _WIDEST


def accuracy(task: ToleranceTask, result: Study) -> bool:
    """The blunders: adding the tolerances as in the worst case, and leaving out the correlation."""
    spread, device = result.observed.spreads["production"], task.device
    worst = sum(abs(s) * p.initial.half_width for s, p in zip(result.linear.slopes, device.parameters, strict=True))
    lawful = [spread.sample.sd, *(linearise(other).production.sd for other in laws.devices(task).values())]
    shift = abs(spread.sample.mean - device.centre)
    edges = [(3 * sd + side * shift, spread.edge_error * sd / spread.sample.sd) for sd in lawful for side in (-1, 1)]
    if not all(_misses(worst, edge, error) for edge, error in edges):
        return False
    return _has_a_field(task, result) and _feels_correlation(task, spread, "production")


def _feels_correlation(task: ToleranceTask, spread: Spread, factor: str) -> bool:
    if not task.device.correlations:
        return True
    apart = linearise(replace(task.device, correlations=()))
    sd = apart.production.sd if factor == "production" else apart.drift(factor)[1]
    return _misses(sd, spread.sample.sd, spread.sample.sd_error)


def stability(task: ToleranceTask, result: Study) -> bool:
    """The blunders: taking one branch for both, and leaving out the correlation."""
    spreads = result.observed.spreads
    narrow, wide = sorted((spreads[branch].sample for branch in BRANCHES), key=lambda sample: sample.sd)
    is_felt = any(_feels_correlation(task, spread, name) for name, spread in spreads.items())
    return _has_a_field(task, result) and _misses(narrow.sd, wide.sd, wide.sd_error) and is_felt


def operation(task: ToleranceTask, result: Study) -> bool:
    """The blunder: giving the production tolerance for the operating one."""
    spreads = result.observed.spreads
    made: Limits = spreads["production"].field
    used, error = result.observed.field(OPERATION), max(spreads[name].edge_error for name in OPERATION)
    return _has_a_field(task, result) and (_misses(made.low, used.low, error) or _misses(made.high, used.high, error))


def has_a_clear_optimum(task: ToleranceTask, load: float = 1.0) -> bool:
    """Whether one mixed combination is the cheapest within this load, beyond doubt, and the usual blunder finds another.

    In topic 6 that is the worst case; in topic 7, leaving out ageing.
    """
    problem = task.problem
    picks = problem.search.cheapest(load * (1 + _DOUBT))
    if not picks or not _is_mixed(task, picks) or problem.picked(picks).load > load * (1 - _DOUBT):
        return False
    costs = {
        other: sum(row[k].cost for row, k in zip(problem.options, other, strict=True))
        for other in itertools.product(*(range(menu.count) for menu in task.menus))
    }
    rivals = (
        other for other, cost in costs.items() if other != picks and math.isclose(cost, costs[picks], abs_tol=TIE)
    )
    if any(problem.picked(other).load <= load * (1 + _DOUBT) for other in rivals):
        return False
    if task.drifts:
        return replace(problem, device=replace(problem.device, time=0.0)).search.cheapest(load) != picks

    def worst_case(chosen: Picks) -> float:
        offers = zip(problem.weights, task.menus, chosen, strict=True)
        return sum(abs(weight) * menu.offers[k].primary.model.initial.half_width for weight, menu, k in offers)

    fitting = [other for other in costs if worst_case(other) <= load * problem.limits.half_width]
    blunder = min(fitting, key=costs.__getitem__, default=None)
    return not blunder or blunder not in (picks, *(p.search.cheapest(load) for p in laws.problems(task).values()))


def _is_mixed(task: ToleranceTask, picks: Picks) -> bool:
    """Whether the parts differ both in their places in the lists and in what is chosen."""
    chosen = [(k, menu.offers[k].primary) for menu, k in zip(task.menus, picks, strict=True) if menu.origin != "fixed"]
    return len({k for k, _ in chosen}) > 1 and len({(p.type, p.value.value.tolerance) for _, p in chosen}) > 1


def selection(task: ToleranceTask, result: Selection) -> bool:
    after = result.after
    confirmed = after.design.fits and after.fits and not after.is_marginal
    return confirmed and not result.before.design.fits and has_a_clear_optimum(task)


def _may_fail(result: GradualResult) -> bool:
    """The blunder: counting the devices that are within the limits when new."""
    share = result.probability
    return _LEAST_LIKELY <= share.value <= _MOST_LIKELY and _is_off(result.start.value, share)


def gradual(task: ToleranceTask, result: GradualResult) -> bool:
    return _may_fail(result) and not ranking(task, result.factors, result.worst, result.linear).tied


def combined(task: ToleranceTask, result: CombinedResult) -> bool:
    """The blunder: leaving out either kind of failure."""
    outcome = result.outcome
    both = all(_is_off(one.value, outcome.probability) for one in (outcome.sudden, outcome.gradual.probability))
    return both and _may_fail(outcome.gradual) and outcome.probability.value >= _LEAST_LIKELY
