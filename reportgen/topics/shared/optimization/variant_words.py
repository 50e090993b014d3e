"""What the variants of topics 22 to 24 share: turns, and amounts as a spec and the instructor's key write them."""

from collections.abc import Sequence

from reportgen import resources
from reportgen.document.markup import Marked, literal
from reportgen.document.numbers import NBSP
from reportgen.topics.recipe import Answer, Dice, T, typed
from reportgen.topics.shared.optimization.amounts import Resource


def in_turn(dice: Dice, options: Sequence[T]) -> T:
    """Each round starts one further, so a topic that gets every second or third variant still meets all the options."""
    return options[sum(divmod(dice.turn, len(options))) % len(options)]


def amount(key: str, value: float) -> str:
    return f"{typed(value)} {resources.words('shared/optimization')['units'][key]}"


def limits(kinds: Sequence[Resource], bounds: Sequence[int | None]) -> Marked:
    pairs = ((r, bound) for r, bound in zip(kinds, bounds, strict=False) if bound is not None)
    return Marked("; ".join(f"{literal(r.title)} {'≤' if r.sign > 0 else '≥'}{NBSP}{r.quantity(b)}" for r, b in pairs))


def total(resource: Resource, whole: int) -> Answer:
    return Answer(literal(resource.title.capitalize()), resource.quantity(whole))
