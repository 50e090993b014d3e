"""The spec's `search`: how much work a random search does."""

from dataclasses import dataclass

from reportgen.messages import tr
from reportgen.spec import kinds
from reportgen.spec.declarations import Group, optional
from reportgen.spec.nodes import Node

_MOST_TRIALS, _MOST_IN_A_START = 300_000, 10_000


@dataclass(frozen=True)
class Effort:
    """`trials` are those of one start. What is None is the topic's to choose."""

    starts: int | None = None
    trials: int | None = None

    def counts(self, starts: int, trials: int) -> tuple[int, int]:
        """With these defaults."""
        return self.starts or starts, self.trials or trials


class Search(Group):
    starts = optional(kinds.integer(1, 100), "Число серий", "Каждая серия начинается со своей случайной точки.", "20")
    trials = optional(
        kinds.integer(10, _MOST_IN_A_START), "Число проб в серии", "Чем их больше, тем точнее поиск.", "300"
    )


def read(node: Node) -> Effort:
    with node.record() as record:
        effort = Effort(record.get(Search.starts), record.get(Search.trials))
    if (effort.starts or 1) * (effort.trials or 1) > _MOST_TRIALS:
        raise node.error(tr("starts × trials is more than the limit of {most:,}", most=_MOST_TRIALS))
    return effort


def longer(starts: int, trials: int) -> int | None:
    """Five times the trials, or as many as a spec may ask for; None if that is no more."""
    more = min(5 * trials, _MOST_IN_A_START, _MOST_TRIALS // starts)
    return more if more > trials else None


def success(chance: float, starts: int) -> float | None:
    """The probability that at least one start succeeds; None if it is above 0.9999."""
    failure = (1 - chance) ** starts
    return None if failure < 1e-4 else 1 - failure
