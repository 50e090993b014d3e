"""The kinds of value that keys are declared with."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from reportgen.spec import files, limits, quantities, units
from reportgen.spec.declarations import Group, Kind
from reportgen.spec.nodes import Node, Reader

T = TypeVar("T")
S = TypeVar("S", bound=str)


def _unread(node: Node) -> Node:
    return node


NUMBER = Kind("number", quantities.number)
POSITIVE = Kind("number", quantities.positive)
PROBABILITY = Kind("number", quantities.probability)
TIME = Kind("quantity", quantities.hours, "ч")
TIME_RANGE = Kind("range", quantities.hours_range, "ч")
RATE = Kind("quantity", quantities.rate, "1/ч")
TEMPERATURE_RANGE = Kind("range", quantities.temperature_range, units.DEGREE)
FILE: Kind[Path] = Kind("file", files.beside)
FORMULA = Kind("formula", _unread)
"""It is read once its names are known."""


def text(limit: int = limits.TEXT_LENGTH) -> Kind[str]:
    return Kind("text", lambda node: node.text(limit))


def integer(low: int, high: int) -> Kind[int]:
    return Kind("number", quantities.integer(low, high))


def between(low: float, high: float) -> Kind[float]:
    return Kind("number", quantities.between(low, high))


def number(read: Reader[T]) -> Kind[T]:
    return Kind("number", read)


def quantity(read: Reader[T], unit: str = "") -> Kind[T]:
    return Kind("quantity", read, unit)


def amount(unit: str) -> Kind[float]:
    """A quantity above zero, such as a rated power."""
    return quantity(lambda node: quantities.above_zero(node, quantities.quantity(unit)(node).value), unit)


def choice(options: Mapping[S, Sequence[str]]) -> Kind[S]:
    """Each value has its Russian label, then any other spellings. All of them are understood."""
    spelled = {value: value for value in options} | {word: value for value, words in options.items() for word in words}
    return Kind("choice", lambda node: node.choice(spelled), options={key: words[0] for key, words in options.items()})


def group(keys: type[Group]) -> Kind[Node]:
    """Like the kinds below, it gives the node itself: the family passes its own reader to the record."""
    return Kind("group", _unread, group=keys)


def listed(item: Kind[object]) -> Kind[Node]:
    return Kind("list", _unread, parts=(item,))


def named(entry: Kind[object]) -> Kind[Node]:
    """A mapping whose keys are the user's own names."""
    return Kind("named", _unread, parts=(entry,))


def either(*forms: Kind[object]) -> Kind[Node]:
    """The fullest form comes first."""
    return Kind("either", _unread, parts=forms)
