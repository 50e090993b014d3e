"""How a spec's keys are declared, once for the reader, the docs, the starter specs and any form.

    class Queue(Group):
        channels = required(kinds.integer(1, 1000), "Число каналов", "Сколько заявок обслуживается сразу.", "2")

A key takes the name of its attribute, without a closing underscore. Rules between keys are code in a family's `task`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar, overload

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
Shape = Literal["text", "number", "quantity", "range", "choice", "formula", "file", "group", "list", "named", "either"]


@dataclass(frozen=True)
class Kind(Generic[T_co]):
    """What a value is, and its reader, a function of a `Node`. `kinds` makes them.

    `unit` is that of a bare number. `options` are a choice's values with their Russian labels. `parts` are the kind
    of the items of a list or of named entries, or the forms that "either" allows.
    """

    shape: Shape
    read: Callable[[Any], T_co]
    unit: str = ""
    options: Mapping[str, str] = field(default_factory=dict)
    group: type[Group] | None = None
    parts: tuple[Kind[object], ...] = ()


@dataclass
class Key(Generic[T_co]):
    """`label` and `help` are Russian. `example` is a value as it is typed; a group has none.

    `topics` are those that have a use for the key, or empty for all. `needed_by` are those that require an optional one.
    """

    kind: Kind[T_co]
    label: str
    help: str
    example: str
    required: bool = False
    default: Any = None
    topics: tuple[str, ...] = ()
    needed_by: tuple[str, ...] = ()
    name: str = ""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = self.name or name.rstrip("_")


class Group:
    """The keys of one mapping, as attributes. A subclass adds to the keys of its bases."""

    @classmethod
    def declared(cls, topic: str | None = None) -> list[Key[object]]:
        found = {name: key for base in reversed(cls.__mro__) for name, key in vars(base).items()}
        keys = [key for key in found.values() if isinstance(key, Key)]
        return [key for key in keys if topic is None or not key.topics or topic in key.topics]


def required(kind: Kind[T], label: str, help: str, example: str = "", *, topics: str = "", name: str = "") -> Key[T]:
    """`topics` are parted by spaces. `name` is for a key that has another kind in other topics."""
    return Key(kind, label, help, example, True, None, tuple(topics.split()), (), name)


@overload
def optional(
    kind: Kind[T], label: str, help: str, example: str = "", *, topics: str = "", needed_by: str = "", name: str = ""
) -> Key[T | None]: ...
@overload
def optional(kind: Kind[T], label: str, help: str, example: str = "", *, default: T, topics: str = "") -> Key[T]: ...
def optional(
    kind: Kind[T],
    label: str,
    help: str,
    example: str = "",
    *,
    default: Any = None,
    topics: str = "",
    needed_by: str = "",
    name: str = "",
) -> Key[Any]:
    return Key(kind, label, help, example, False, default, tuple(topics.split()), tuple(needed_by.split()), name)
