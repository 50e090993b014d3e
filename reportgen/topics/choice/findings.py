"""What the note of topic 24 concludes: how the methods compare, what the limits cost, and which to ease."""

from dataclasses import dataclass
from typing import Literal

from engine.choice.calculation import enumerated
from engine.choice.improvement import Relief, relief
from engine.choice.model import ChoiceProblem, Variant
from engine.choice.simulation import random_search
from engine.choice.solution import ChoiceResult
from reportgen.topics.choice.task import ChoiceTask
from reportgen.topics.shared import realism
from reportgen.topics.shared.findings import Measure, exactly
from reportgen.topics.shared.optimization import amounts, effort

_MOST_ENUMERATED = 200_000
_TENTHS = (1, 2, 3)
_NARROW = 0.02  # of a limit


@dataclass(frozen=True)
class Difference:
    """A positive difference of the objective in the spec's unit, with its share of the optimum where that has a meaning."""

    amount: float
    share: float | None


@dataclass(frozen=True)
class Accuracy:
    """How a random search that found something did. `gap` is None at the optimum, which it may reach as a `twin`.

    `hits` are the starts that ended there, and `lost` those that ended outside the limits; `worst` is the worst end,
    if it is not the record. `success` is the chance of a whole search at the `hit_rate`, or None above 0.99.
    """

    gap: Difference | None
    twin: bool
    hits: int
    hit_rate: float
    success: float | None
    lost: int
    worst: int | None


@dataclass(frozen=True)
class Retry:
    """A search that missed the optimum, run again with more `trials` in a start, of which so many were `hits`."""

    trials: int
    hits: int


@dataclass(frozen=True)
class Workload:
    """The evaluations of `dynamic` programming, and the method that needs fewer.

    Trying every choice `rivals` the search, or both methods. The search is `early` if it met the optimum first.
    Dynamic programming is `preferred` for its economy or for the search's miss; a cheaper search that hit is a trade-off.
    """

    dynamic: int
    cheaper: Literal["dynamic", "search", "neither"]
    rivals: Literal["both", "search"] | None
    early: bool
    preferred: Literal["economy", "accuracy", "trade-off"]


@dataclass(frozen=True)
class Price:
    """What the limits cost: the `free` optimum is better by `loss`. The `leaders` lose most, `part_loss` each if losses add up.

    The `advice` is the most useful of the `reliefs`, and has this `gain`. A lesser easing, to `enough`, gives the same choice.
    """

    free: int
    loss: float
    leaders: tuple[str, ...]
    part_loss: float | None
    reliefs: tuple[Relief, ...]
    advice: Relief | None
    gain: Difference | None
    enough: int | None


@dataclass(frozen=True)
class Enumeration:
    """By trying every choice: how many are admissible, their best objective, and whether that is the optimum's."""

    admissible: int
    best: int
    agrees: bool


@dataclass(frozen=True)
class Realism:
    """The limits, by column, that the optimum keeps so `narrowly` that the parts' scatter may break them; `exactly` if none has any room.

    `life`, and the `mean` in hours, follow from a total failure rate.
    The probability of working is judged in `reliability`, if it is extreme;
    one that meets a limit of its own is not called low.
    """

    narrowly: tuple[int, ...]
    exactly: bool
    mean: float | None
    life: realism.Life | None
    reliability: Literal["low", "idealized"] | None


@dataclass(frozen=True)
class Findings:
    """`slacks` are what is left of each limit, by column and in the spec's units. Limits that leave the free optimum have no `price`."""

    accuracy: Accuracy | None
    workload: Workload
    slacks: dict[int, float]
    price: Price | None
    enumeration: Enumeration | None
    retry: Retry | None
    realism: Realism


def of(task: ChoiceTask, result: ChoiceResult) -> Findings:
    problem, best, enumeration = task.problem, result.dynamic.best, None
    if problem.combinations <= _MOST_ENUMERATED:
        admissible, least = enumerated(problem)
        enumeration = Enumeration(admissible, least, least == best.totals[0])
    slacks = {j: task.resources[j].apart(problem.limits[j] or 0, best.totals[j]) for j in problem.limited}
    return Findings(
        _accuracy(task, result),
        _workload(problem, result),
        slacks,
        _price(task, best),
        enumeration,
        _retry(task, result),
        _realism(task, best),
    )


def _difference(task: ChoiceTask, best: Variant, other: Variant) -> Difference | None:
    goal = task.resources[0]
    amount, optimum = goal.apart(other.totals[0], best.totals[0]), goal.value(best.totals[0])
    relative = optimum > 0 and not amounts.mentions(goal.unit, ("дБ", "dB", "%"))
    return Difference(amount, amount / optimum if relative else None) if amount else None


def _retry(task: ChoiceTask, result: ChoiceResult) -> Retry | None:
    optimum, (starts, trials) = result.dynamic.best.totals[0], task.counts
    if result.random.hits(optimum) or not (more := effort.longer(starts, trials)):
        return None
    return Retry(more, random_search(task.problem, result.random.seed, starts, more).hits(optimum))


def _realism(task: ChoiceTask, best: Variant) -> Realism:
    limits = {j: task.problem.limits[j] or 0 for j in task.problem.limited}
    narrowly = tuple(j for j, limit in limits.items() if limit - best.totals[j] <= _NARROW * abs(limit))
    spent = all(limits[j] == best.totals[j] for j in narrowly)
    mean, failure, demanded = None, None, False
    for j, (r, total) in enumerate(zip(task.resources, task.totals(best.choices), strict=True)):
        if r.title == amounts.title("rate") and r.is_rate and r.json(total) > 0:
            mean = 1 / r.json(total)
        elif r.multiplies and r.title in map(amounts.title, ("probability", "failure_probability")):
            failure, demanded = 1 - r.json(total) if r.more_is_better else r.json(total), j in limits
    life = realism.of_life(mean, 0) if mean else None
    if failure is None or 1e-6 <= failure <= (1 if demanded else 0.1 + 1e-9):
        return Realism(narrowly, spent, mean, life, None)
    return Realism(narrowly, spent, mean, life, "low" if failure > 0.1 else "idealized")


def _accuracy(task: ChoiceTask, result: ChoiceResult) -> Accuracy | None:
    best, search = result.dynamic.best, result.random
    if not search.best:
        return None
    found, hits, starts = search.best.variant, search.hits(best.totals[0]), len(search.ends)
    gap, success = _difference(task, best, found), 1 - (1 - hits / starts) ** starts
    ends = [end.variant.totals[0] for end in search.ends if not end.excess]
    return Accuracy(
        gap,
        not gap and found.choices != best.choices,
        hits,
        hits / starts,
        None if success > 0.99 else success,
        starts - len(ends),
        max(ends) if max(ends) > found.totals[0] else None,
    )


def _workload(problem: ChoiceProblem, result: ChoiceResult) -> Workload:
    dynamic, search, found = sum(result.dynamic.tried), result.random.evaluations, result.random.best
    hit = bool(result.random.hits(result.dynamic.best.totals[0]))
    return Workload(
        dynamic,
        "dynamic" if dynamic < search else "search" if search < dynamic else "neither",
        "both"
        if problem.combinations <= min(dynamic, search)
        else "search"
        if problem.combinations <= search
        else None,
        hit and found is not None and found.number < min(dynamic, search),
        "economy" if dynamic <= search else "trade-off" if hit else "accuracy",
    )


def losses(problem: ChoiceProblem, best: Variant) -> list[int]:
    """By how much each part's chosen option is worse than its best."""
    return [options[k][0] - min(options)[0] for options, k in zip(problem.options, best.choices, strict=True)]


def _price(task: ChoiceTask, best: Variant) -> Price | None:
    if not any(lost := losses(task.problem, best)):
        return None
    leaders = tuple(part.name for part, loss in zip(task.parts, lost, strict=True) if loss == max(lost))
    for tenths in _TENTHS:
        reliefs = _reliefs(task, tenths)
        if advice := _most_useful(best, reliefs):
            break
    goal, free = task.resources[0], task.problem.least(0)
    gain = _difference(task, best, advice.variant) if advice else None
    part_loss = None if goal.multiplies else goal.apart(max(lost), 0)
    enough = None
    if advice and not task.resources[advice.column].multiplies and advice.variant.totals[advice.column] < advice.limit:
        enough = advice.variant.totals[advice.column]
    return Price(free, goal.apart(free, best.totals[0]), leaders, part_loss, reliefs, advice, gain, enough)


def _reliefs(task: ChoiceTask, tenths: int) -> tuple[Relief, ...]:
    problem = task.problem
    eased = {j: task.resources[j].eased(problem.limits[j] or 0, problem.span(j), tenths) for j in problem.limited}
    return tuple(filter(None, (relief(problem, j, limit) for j, limit in eased.items())))


def _most_useful(best: Variant, reliefs: tuple[Relief, ...]) -> Relief | None:
    """Gains are taken from zero, since a whole total's last digit counts however long it is."""
    measures = (Measure(r, exactly(0), exactly(best.totals[0] - r.variant.totals[0])) for r in reliefs)
    useful = [measure for measure in measures if measure.significant]
    return max(useful, key=lambda measure: measure.gain).lever if useful else None
