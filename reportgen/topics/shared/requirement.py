"""The key `required`: the least probability of working, the least mean life, or both."""

import re
from dataclasses import dataclass

from reportgen.messages import tr
from reportgen.spec import kinds, numerals, quantities
from reportgen.spec.declarations import Key, optional
from reportgen.spec.nodes import Node


@dataclass(frozen=True)
class Requirement:
    """`mean_life` is in hours. At least one of the two is given."""

    probability: float | None = None
    mean_life: float | None = None


def _one(node: Node) -> tuple[str, float]:
    text = re.sub(r"(?i)^(?:[^\d≥>=]*(?:≥|>=?|=)|(?:\S+ )?не ?(?:менее|меньше|ниже))\s*", "", node.text())
    bare = Node(node.file, node.line, node.path, text)
    if "%" in text or (re.fullmatch(numerals.NUMBER, numerals.normalise(text)) and quantities.number(bare) <= 1):
        return "probability", quantities.probability(bare)
    if re.fullmatch(numerals.NUMBER, numerals.normalise(text)) and quantities.number(bare) <= 100:
        raise node.error(tr('"{text}" may be a percentage or a time', text=text), tr("add % or ч"))
    return "mean_life", quantities.hours(bare)


def read(node: Node) -> Requirement:
    given = node.items(_one)
    if len(dict(given)) < len(given):
        raise node.error(tr("give one probability, one mean life, or one of each"))
    return Requirement(**dict(given))


def key(topics: str = "") -> Key[Node | None]:
    """For a group's attribute `required`; pass `read` to the record."""
    told = "Наименьшая допустимая вероятность безотказной работы, наименьшее среднее время работы или список из обоих."
    return optional(kinds.listed(kinds.quantity(_one)), "Требование к надёжности", told, topics=topics)
