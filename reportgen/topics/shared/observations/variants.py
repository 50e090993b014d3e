"""Synthetic readings for assignment variants, and the lines of their key."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar, TypeVar

from reportgen import resources
from reportgen.document import markup
from reportgen.document.markup import Marked, fill, literal
from reportgen.topics.recipe import Answer, Dice, Recipe
from reportgen.topics.shared.observations.table import Column
from reportgen.topics.shared.observations.working import Result, Task

T = TypeVar("T")


def readings(values: Sequence[float], scatter: float) -> list[str]:
    """As an instrument that resolves a fifth of the scatter or better would show them."""
    decimals = max(0, -math.floor(math.log10(scatter / 5)))
    return [f"{value:.{decimals}f}".replace(".", ",") for value in values]


def described(name: str, unit: str) -> dict[str, str]:
    return {"name": name, "unit": unit} if unit else {"name": name}


def bounded(dice: Dice) -> float:
    return min(max(dice.normal(), -3.0), 3.0)


def listed(columns: Iterable[Column]) -> Marked:
    return Marked(", ".join(markup.math(column.symbol) for column in columns))


def in_turn(dice: Dice, options: Sequence[T], after: int = 0) -> T:
    """By the variant's number. It slips by one `after` so many, so as not to keep step with a choice of that period."""
    return options[(dice.turn + (dice.turn // after if after else 0)) % len(options)]


def accepts(answer: Answer, value: float) -> bool:
    return answer.low is not None and answer.high is not None and answer.low <= value <= answer.high


class TableRecipe(Recipe[Task, Result]):
    family: ClassVar[str]

    @property
    def catalogue(self) -> Any:
        """The family's variants.yaml, with the shared words."""
        shared, own = resources.variants("shared/observations"), resources.variants(self.family)
        return own | {part: words | own[part] for part, words in shared.items()}

    def row(self, task: Task, **cells: Marked) -> dict[str, Marked]:
        row = {"device": literal(task.subject.name), **cells, "count": literal(task.table.count)}
        return {self.catalogue["headings"][key]: cell for key, cell in row.items()}

    def label(self, key: str, **values: object) -> Marked:
        return fill(self.catalogue["key"][key], **values)

    def text(self, key: str, value: str, **values: object) -> Answer:
        return Answer(self.label(key, **values), Marked(value))

    def number(self, key: str, value: float, slack: float, unit: str = "", **values: object) -> Answer:
        """`slack` allows for a student's rounding."""
        return Answer(self.label(key, **values), value, unit, value - abs(slack), value + abs(slack))

    def assumed(self, *keys: str) -> list[Marked]:
        return [Marked(self.catalogue["assumptions"][key]) for key in ("synthetic", *keys)]
