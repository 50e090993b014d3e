"""The two methods' choices as results.json and the terminal give them."""

from typing import Any, cast

from engine.choice.model import Row, Variant
from engine.choice.solution import ChoiceResult
from engine.errors import UnsolvableError
from reportgen.messages import all_of, tr, tr_later
from reportgen.topics.choice.task import ChoiceTask
from reportgen.topics.shared.optimization import listing

REFUSALS = listing.REFUSALS | {
    "conflict": (
        tr_later("this limit cannot be met together with that on {others}: the best total is {total}"),
        tr_later("relax one of the limits or add options"),
    )
}


def named(task: ChoiceTask, error: UnsolvableError) -> UnsolvableError:
    """The engine knows the amounts only as columns."""
    if error.cause != "conflict":
        return error
    *others, resource = task.resources[1 : cast(int, error.facts["column"]) + 1]
    total = resource.plain(cast(int, error.facts["total"]))
    return UnsolvableError("conflict", ("limits", resource.key), others=all_of(r.key for r in others), total=total)


def _variant_json(task: ChoiceTask, choices: Row) -> dict[str, Any]:
    totals = task.totals(choices)
    return {
        "objective": task.resources[0].json(totals[0]),
        "choices": {part.name: k + 1 for part, k in zip(task.parts, choices, strict=True)},
        "totals": {r.key: r.json(total) for r, total in zip(task.resources, totals, strict=True)},
    }


def as_json(task: ChoiceTask, result: ChoiceResult) -> dict[str, Any]:
    optimum, search = result.dynamic.best, result.random
    found: dict[str, Any] = dict.fromkeys(("objective", "choices", "totals", "gap", "found_at"))
    if best := search.best:
        goal, ends = task.resources[0], (best.variant.totals[0], optimum.totals[0])
        gap = goal.apart(*ends) if goal.multiplies else abs(goal.json(ends[0] - ends[1]))
        found = _variant_json(task, best.variant.choices) | {"gap": gap, "found_at": best.number}
    work = {"evaluations": search.evaluations, "starts": len(search.ends), "hits": search.hits(optimum.totals[0])}
    return {
        "dynamic": _variant_json(task, optimum.choices) | {"evaluations": sum(result.dynamic.tried)},
        "random": found | work,
    }


def summary(task: ChoiceTask, result: ChoiceResult) -> list[tuple[str, str]]:
    optimum, search, goal = result.dynamic.best, result.random, task.resources[0]

    def outcome(variant: Variant | None, count: int) -> str:
        found = f"{goal.term} {goal.plain(variant.totals[0])}" if variant else tr("nothing within the limits")
        return tr("{found} in {count} evaluations", found=found, count=count)

    chosen = zip(task.parts, optimum.choices, strict=True)
    totals = zip(task.resources, task.totals(optimum.choices), strict=True)
    return [
        *((p.name, tr("option {number} {name}", number=k + 1, name=p.options[k]).rstrip()) for p, k in chosen),
        *((tr("Total {amount}", amount=r.term), r.plain(total)) for r, total in totals),
        (tr("Dynamic programming"), outcome(optimum, sum(result.dynamic.tried))),
        (tr("Random search"), outcome(search.best.variant if search.best else None, search.evaluations)),
    ]


def warnings(task: ChoiceTask, result: ChoiceResult) -> list[str]:
    lost = [] if result.random.best else [tr("random search found nothing within the limits; raise search.trials")]
    return lost + listing.slowness([level.admitted for level in result.dynamic.levels], result.dynamic.kept)
