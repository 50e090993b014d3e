"""How a topic makes assignment variants, and what the instructor's key says of them."""

import random
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from reportgen.document.markup import Marked

Task = TypeVar("Task")
Result = TypeVar("Result")
T = TypeVar("T")

E24 = (10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91)
SPREAD = 2.2
"""Half-widths of a 95 % interval within which two correct runs of one size agree 998 times in 1000."""


class Dice:
    """Random choices that stay the same in every version of Python, which promises that only of `random()`.

    `turn` is the variant's number, for taking outcomes in turn, and `common` gives what a whole group shares.
    """

    def __init__(self, seed: str, group: str = "", turn: int = 0) -> None:
        self._random = random.Random(seed).random
        self._group, self.turn = group or seed, turn

    def common(self) -> "Dice":
        """Dice that fall alike for every variant of a group, so that its variants can be alike in effort."""
        return Dice(f"{self._group}/common")

    def uniform(self, low: float, high: float) -> float:
        return low + (high - low) * self._random()

    def integer(self, low: int, high: int) -> int:
        """Both ends included."""
        return low + int((high - low + 1) * self._random())

    def chance(self, probability: float) -> bool:
        return self._random() < probability

    def normal(self, mean: float = 0.0, sd: float = 1.0) -> float:
        return mean + sd * (sum(self._random() for _ in range(12)) - 6)

    def pick(self, options: Sequence[T]) -> T:
        return options[self.integer(0, len(options) - 1)]

    def shuffled(self, options: Sequence[T]) -> list[T]:
        return sorted(options, key=lambda _: self._random())

    def e24(self, low: float, high: float, every: int = 1) -> float:
        """A value of the E24 series; `every` 2 gives E12 and 4 gives E6."""
        values = [float(f"{digits}e{power}") for power in range(-14, 9) for digits in E24[::every]]
        return self.pick([value for value in values if low * 0.999 <= value <= high * 1.001])


def typed(value: float, digits: int = 6) -> str:
    """A number as a spec is written: with a decimal comma."""
    return f"{value:.{digits}g}".replace(".", ",").replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")


@dataclass(frozen=True)
class Answer:
    """A line of the key. `label` and a text `value` are Markdown. A correct solution falls between `low` and `high`."""

    label: Marked
    value: float | Marked
    unit: str = ""
    low: float | None = None
    high: float | None = None

    @staticmethod
    def simulated(
        label: str, value: float, error: float, unit: str = "", *, least: float | None = None, most: float | None = None
    ) -> "Answer":
        """`error` is the half-width of the 95 % interval at the number of realizations that the guide's rule gives."""
        low, high = value - SPREAD * error, value + SPREAD * error
        return Answer(
            Marked(label),
            value,
            unit,
            low if least is None else max(low, least),
            high if most is None else min(high, most),
        )


class Recipe(ABC, Generic[Task, Result]):
    @abstractmethod
    def draw(self, dice: Dice) -> dict[str, object]:
        """`device` and the family's keys of a spec, as dicts, lists and strings, with any data inline."""

    @abstractmethod
    def worthwhile(self, task: Task, result: Result) -> bool:
        """False for a variant whose answer is trivial. One that cannot be solved is redrawn without asking."""

    @abstractmethod
    def brief(self, task: Task) -> dict[str, Marked]:
        """The variant's row in the table of all variants: three to six cells by heading, the same headings each time."""

    @abstractmethod
    def answers(self, task: Task, result: Result) -> list[Answer]: ...

    @abstractmethod
    def assumptions(self, task: Task, result: Result) -> list[Marked]:
        """What was taken for the data that the sheet leaves implicit, a Russian sentence each."""
