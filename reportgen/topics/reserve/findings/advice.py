"""What to change in a redundant device. A higher limit has a known price and a better unit has none, so they are not ranked."""

from dataclasses import dataclass

from engine.reserve import improvement
from engine.reserve.improvement import Change
from engine.reserve.model import Plan, ReserveProblem
from reportgen.topics.shared.findings import Measure, exactly

_TENTHS = (1, 2, 3)
_WORTH = 0.01
_SETTLED = 1e-9  # a failure probability that is not worth lowering


@dataclass(frozen=True)
class Share:
    value: float

    @property
    def negligible(self) -> bool:
        return self.value < 0.001

    @property
    def overwhelming(self) -> bool:
        return self.value > 0.99


@dataclass(frozen=True)
class Advice:
    """The change lowers the spending, or the failure probability, by `gain`. That is None where failure stays almost
    certain, and only the probability of working shows the effect."""

    change: Change
    gain: Share | None


@dataclass(frozen=True)
class Improvement:
    """Of the `changes` that were tried, the best raised `limit`, a `deeper` reserve and the better `unit`, if worth making.

    `stricter` is what half the allowed failure costs more. A `settled` plan is too reliable to improve.
    """

    changes: tuple[Change, ...]
    limit: Advice | None
    deeper: Advice | None
    unit: Advice | None
    stricter: Share | None
    settled: bool


def objective(problem: ReserveProblem, plan: Plan) -> float:
    return plan.spent[problem.minimized] if problem.required else plan.failure


def of(problem: ReserveProblem, plan: Plan, leader: int) -> Improvement:
    """Limits rise by a tenth, or by more until that helps."""
    if not problem.required and plan.failure < _SETTLED:
        return Improvement((), None, None, None, None, True)
    for tenths in _TENTHS:
        limits = improvement.raised_limits(problem, plan, tenths)
        if limit := _best(problem, plan, limits):
            break
    units, demands = improvement.better_unit(problem, plan, leader), improvement.stricter_demand(problem)
    stricter = next((Share(objective(problem, c.plan) / objective(problem, plan) - 1) for c in demands), None)
    deeper = improvement.deeper_reserve(problem, plan)
    changes = (*limits, *deeper, *units, *demands)
    return Improvement(changes, limit, _best(problem, plan, deeper), _best(problem, plan, units), stricter, False)


def _best(problem: ReserveProblem, plan: Plan, changes: list[Change]) -> Advice | None:
    def merit(plan: Plan) -> float:
        return plan.spent[problem.minimized] if problem.required else plan.loss

    best = min(changes, key=lambda change: merit(change.plan), default=None)
    if not best or not Measure(best, exactly(merit(plan)), exactly(merit(best.plan)), lower_is_better=True).significant:
        return None
    if (gain := 1 - objective(problem, best.plan) / objective(problem, plan)) >= _WORTH or problem.required:
        return Advice(best, Share(gain))
    return Advice(best, None) if plan.loss - best.plan.loss >= _WORTH else None
