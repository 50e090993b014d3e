"""The table of states in the programs of topics 22 and 24: its size, its limit and the format of its amounts."""

from collections.abc import Sequence

from reportgen.document.markup import Marked
from reportgen.messages import tr, tr_later
from reportgen.topics.shared.optimization.amounts import Resource

_SLOW = 3e7  # comparisons of states: about ten seconds of plain Python
REFUSALS = {
    "too-many-states": (
        tr_later("the exact solution needs more than the limit of {most:,} states at one step"),
        tr_later("drop a limit, or round the amounts to fewer digits"),
    )
}


def room(admitted: Sequence[int], kept: Sequence[int]) -> int:
    """Rows for the states of all finished levels and the candidates of one more, rounded up to a thousand."""
    return (max(sum(kept[:i]) + count for i, count in enumerate(admitted)) + 2) // 1000 * 1000 + 1000


def slowness(admitted: Sequence[int], kept: Sequence[int]) -> list[str]:
    if sum(a * b for a, b in zip(admitted, kept, strict=True)) < _SLOW:
        return []
    message = tr_later(
        "the note's program keeps up to {count:,} states a step and may run for minutes in Python; "
        "Pascal and C are quicker"
    )
    return [tr(message, count=max(kept))]


def amount_format(resources: Sequence[Resource], largest: Sequence[int]) -> Marked:
    """One format of twelve places for all the amounts that add up."""
    added = [(r, whole) for r, whole in zip(resources, largest, strict=True) if not r.multiplies]
    decimals = max((r.decimals for r, _ in added), default=0)
    fits = all(abs(r.value(whole)) < 10.0 ** (8 - decimals) for r, whole in added)
    return Marked(f"12.{decimals}f" if fits and decimals <= 6 else "12.4e")
