"""What the note of topic 24 concludes: how the methods compare, what the limits cost, and which to ease."""

from dataclasses import dataclass
from typing import Literal

from engine.choice.calculation import enumerated
from engine.choice.improvement import Relief, eased_limits
from engine.choice.model import ChoiceProblem, Variant
from engine.choice.solution import ChoiceResult
from reportgen.topics.choice.task import ChoiceTask

_MOST_ENUMERATED = 200_000


@dataclass(frozen=True)
class Difference:
    """A positive difference of the objective, with its share of the optimum where that is positive."""

    amount: int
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
class Workload:
    """The evaluations of `dynamic` programming, and the method that needs fewer.

    Trying every choice `rivals` the search, or both methods. The search is `early` if it met the optimum first.
    """

    dynamic: int
    cheaper: Literal["dynamic", "search", "neither"]
    rivals: Literal["both", "search"] | None
    early: bool


@dataclass(frozen=True)
class Price:
    """What the limits cost: the `free` optimum is better by `loss`. The `leaders` lose most, `part_loss` each.

    The `advice` is the most useful of the `reliefs`, and has this `gain`.
    """

    free: int
    loss: int
    leaders: tuple[str, ...]
    part_loss: int
    reliefs: tuple[Relief, ...]
    advice: Relief | None
    gain: Difference | None


@dataclass(frozen=True)
class Enumeration:
    """By trying every choice: how many are admissible, their best objective, and whether that is the optimum's."""

    admissible: int
    best: int
    agrees: bool


@dataclass(frozen=True)
class Findings:
    """`slacks` are what is left of each limit, by column. Limits that leave the free optimum have no `price`."""

    accuracy: Accuracy | None
    workload: Workload
    slacks: dict[int, int]
    price: Price | None
    enumeration: Enumeration | None


def of(task: ChoiceTask, result: ChoiceResult) -> Findings:
    problem, best, enumeration = task.problem, result.dynamic.best, None
    if problem.combinations <= _MOST_ENUMERATED:
        admissible, least = enumerated(problem)
        enumeration = Enumeration(admissible, least, least == best.totals[0])
    slacks = {j: limit - best.totals[j] for j, limit in enumerate(problem.limits) if limit is not None}
    return Findings(_accuracy(task, result), _workload(problem, result), slacks, _price(task, best), enumeration)


def _difference(task: ChoiceTask, best: Variant, other: Variant) -> Difference | None:
    amount, optimum = abs(other.totals[0] - best.totals[0]), best.totals[0] * task.resources[0].sign
    return Difference(amount, amount / optimum if optimum > 0 else None) if amount else None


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
    return Workload(
        dynamic,
        "dynamic" if dynamic < search else "search" if search < dynamic else "neither",
        "both" if problem.combinations <= dynamic else "search" if problem.combinations <= search else None,
        found is not None and found.variant.totals[0] == result.dynamic.best.totals[0] and found.number < dynamic,
    )


def losses(problem: ChoiceProblem, best: Variant) -> list[int]:
    """By how much each part's chosen option is worse than its best."""
    return [options[k][0] - min(options)[0] for options, k in zip(problem.options, best.choices, strict=True)]


def _price(task: ChoiceTask, best: Variant) -> Price | None:
    if not any(lost := losses(task.problem, best)):
        return None
    leaders = tuple(part.name for part, loss in zip(task.parts, lost, strict=True) if loss == max(lost))
    reliefs = tuple(eased_limits(task.problem, best))
    useful = (relief for relief in reliefs if relief.variant.totals[0] < best.totals[0])
    advice = min(useful, key=lambda relief: relief.variant.totals[0], default=None)
    gain = _difference(task, best, advice.variant) if advice else None
    return Price(task.problem.least(0), sum(lost), leaders, max(lost), reliefs, advice, gain)
