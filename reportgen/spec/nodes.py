"""A spec's values with their places, and the means to read them while collecting every error.

A reader is a function from a `Node` to a value that raises `SpecError`:

    with node.record() as record:
        rate, name = record.get(Element.rate), record.get(Element.name)
        nodes = record.need(Element.nodes, read_nodes)  # a group of keys, or a value that depends on others

Inside the block a failed read returns a dummy. Leaving the block raises all the faults together, with
those of keys that nobody asked for, so use the values only after it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Self, TypeVar, cast, overload

from reportgen.errors import Problem, SpecError
from reportgen.messages import tr
from reportgen.spec import limits, names
from reportgen.spec.declarations import Key

T = TypeVar("T")
D = TypeVar("D")
Reader = Callable[["Node"], T]
_REMARKS: ContextVar[list[Problem] | None] = ContextVar("remarks", default=None)


@contextmanager
def remarks() -> Iterator[list[Problem]]:
    """Gathers what `Node.warn` is told while a spec is read."""
    token = _REMARKS.set(found := list[Problem]())
    try:
        yield found
    finally:
        _REMARKS.reset(token)


class TextError(ValueError):
    """A fault in a piece of text, raised by a parser that does not know where the text stands."""

    def __init__(self, message: str, hint: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.hint = hint


@dataclass(frozen=True)
class Node:
    """Text, a list or a mapping. A value in a mapping has the line of its key."""

    file: str
    line: int
    path: tuple[str, ...]
    value: str | list[Node] | dict[str, Node]

    def error(self, message: str, hint: str = "") -> SpecError:
        return SpecError([Problem(self.file, self.line, ".".join(self.path), message, hint)])

    def warn(self, message: str, hint: str = "") -> None:
        """For a value that is accepted, but is unused or doubtful."""
        if (found := _REMARKS.get()) is not None:
            found += self.error(message, hint).problems

    @property
    def is_text(self) -> bool:
        return isinstance(self.value, str)

    @property
    def is_list(self) -> bool:
        return isinstance(self.value, list)

    @property
    def key(self) -> str:
        return self.path[-1]

    def raw(self) -> str:
        """The text with its line breaks."""
        if not isinstance(self.value, str):
            hint = tr("put text that starts with a bracket in quotes")
            raise self.error(tr("a single value is expected here, not a list or a group of keys"), hint)
        return self.value.strip()

    def text(self, limit: int = limits.TEXT_LENGTH) -> str:
        """The text on one line."""
        text = " ".join(self.raw().split())
        if not text:
            raise self.error(tr("the value is missing"))
        if len(text) > limit:
            raise self.error(tr("the text is longer than the limit of {limit} characters", limit=limit))
        return text

    def parse(self, parser: Callable[[str], T], limit: int = limits.QUANTITY_LENGTH) -> T:
        try:
            return parser(self.text(limit))
        except TextError as error:
            raise self.error(error.message, error.hint) from None

    def choice(self, options: Mapping[str, T]) -> T:
        """The option that the text names, in any case and layout."""
        word = self.text()
        for option, value in options.items():
            if names.loose(option) == names.loose(word):
                return value
        raise self.error(tr('"{text}" is not known here', text=word), names.suggestion(word, options))

    def items(self, reader: Reader[T], limit: int = limits.ROWS) -> list[T]:
        """Reads each item of a list; a single value counts as a list of one."""
        nodes = self.value if isinstance(self.value, list) else [self]
        self._check_size(len(nodes), limit)
        with Faults() as faults:
            return [faults.read(node, reader) for node in nodes]

    def entries(self, reader: Reader[T], limit: int = limits.ELEMENTS) -> dict[str, T]:
        """Reads each value of a mapping whose keys are the user's own names."""
        mapping = self.mapping()
        self._check_size(len(mapping), limit)
        seen: dict[str, Node] = {}
        with Faults() as faults:
            for name, node in mapping.items():
                if (first := seen.setdefault(names.fold(name), node)) is not node:
                    faults.add(
                        node.error(
                            tr('this is the same name as "{key}" on line {line}', key=first.key, line=first.line)
                        )
                    )
            return {names.spelling(name): faults.read(node, reader) for name, node in mapping.items()}

    def mapping(self) -> dict[str, Node]:
        if self.value == "":
            return {}
        if not isinstance(self.value, dict):
            hint = tr("write each key on its own indented line, with a space after the colon")
            raise self.error(tr("a group of keys is expected here"), hint)
        return self.value

    def record(self) -> Record:
        return Record(self)

    def at(self, *path: str) -> Node:
        """The deepest node that exists along the path, for an error's line. Items are numbered from 1."""
        if not path or isinstance(self.value, str):
            return self
        children = self.value if isinstance(self.value, list) else list(self.value.values())
        for same in (names.fold, names.loose):
            if child := next((node for node in children if same(node.key) == same(path[0])), None):
                return child.at(*path[1:])
        return self

    def _check_size(self, size: int, limit: int) -> None:
        if not size:
            raise self.error(tr("at least one entry is needed"))
        if size > limit:
            raise self.error(tr("{size} entries are more than the limit of {limit}", size=size, limit=limit))


class Faults:
    """Collects errors and raises them together at the end of a `with` block."""

    def __init__(self) -> None:
        self._problems: list[Problem] = []

    def add(self, error: SpecError) -> None:
        self._problems.extend(error.problems)

    @contextmanager
    def collect(self) -> Iterator[None]:
        try:
            yield
        except SpecError as error:
            self.add(error)

    def read(self, node: Node, reader: Reader[T]) -> T:
        try:
            return reader(node)
        except SpecError as error:
            self.add(error)
            return cast(T, None)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, SpecError):
            self.add(error)
        elif error:
            return
        if self._problems:
            raise SpecError(self._problems) from None


class Record(Faults):
    """A mapping with fixed keys. A key with an empty value counts as left out."""

    def __init__(self, node: Node) -> None:
        super().__init__()
        self.node = node
        self._asked: list[str] = []
        self._missing: list[str] = []
        self._given: dict[str, Node] = {}
        for key, child in node.mapping().items():
            if (first := self._given.setdefault(names.loose(key), child)) is not child:
                self.add(
                    child.error(
                        tr("this key is already given on line {line}", line=first.line), tr("keep one of the two")
                    )
                )

    def has(self, key: Key[object]) -> bool:
        child = self._given.get(names.loose(key.name))
        return child is not None and child.value != ""

    @overload
    def get(self, key: Key[T]) -> T: ...
    @overload
    def get(self, key: Key[object], reader: Reader[T]) -> T | None: ...
    @overload
    def get(self, key: Key[object], reader: Reader[T], default: D) -> T | D: ...
    def get(self, key: Any, reader: Any = None, default: Any = None) -> Any:
        """The value by the key's own reader and default, or by those that are given."""
        self._asked.append(key.name)
        if self.has(key):
            return self.read(self._given[names.loose(key.name)], reader or key.kind.read)
        if key.required:
            self._missing.append(key.name)
        return default if reader else key.default

    @overload
    def need(self, key: Key[T | None]) -> T: ...
    @overload
    def need(self, key: Key[object], reader: Reader[T]) -> T: ...
    def need(self, key: Any, reader: Any = None) -> Any:
        """As `get`, for a key that this spec must have."""
        if not self.has(key):
            self._missing.append(key.name)
        return self.get(key, reader)

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if error is None:
            asked = {names.loose(key) for key in self._asked}
            hints = [
                (child, names.suggestion(child.key, self._asked)) for k, child in self._given.items() if k not in asked
            ]
            for child, hint in hints:
                self.add(child.error(tr("unknown key"), hint))
            for key in self._missing:
                if not any(
                    f'"{key}"' in hint or f"«{key}»" in hint for _, hint in hints
                ):  # a misspelt key is one fault, not two
                    self.add(
                        self.node.at(key).error(
                            tr('"{key}" is missing', key=key), tr("`reportgen new` writes a spec to start from")
                        )
                    )
        super().__exit__(kind, error, traceback)
