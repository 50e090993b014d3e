"""A spec as the fields of a form, and back. Both ways follow the declared keys alone.

Fields are named by paths such as `parameters/0/value`. `path/#` is the number of rows, `path/0/@` a row's own name,
and `path/?` the chosen one of several forms, whose fields are under `path/=0`, `path/=1` and so on.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from reportgen import topics
from reportgen.messages import tr
from reportgen.spec import names, yaml_tree
from reportgen.spec.common import Common
from reportgen.spec.declarations import Key, Kind
from reportgen.spec.nodes import Node

Fields: TypeAlias = dict[str, str]
MOST_ROWS = 300
_COMPOUND = ("group", "list", "named", "either")
_PLAIN = re.compile(r"[^\W_](?:[^:#\n]*[^\s:#])?|[-+±(][^\s:#][^:#\n]*(?<!\s)")


@dataclass(frozen=True)
class _Value:
    """Text, or the items or entries of a list or mapping, with the path of its field."""

    path: str
    text: str = ""
    items: list[tuple[str | None, _Value]] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.text or self.items)


def is_scalar(kind: Kind[Any]) -> bool:
    return kind.shape not in _COMPOUND


def is_lines(kind: Kind[Any]) -> bool:
    """A list that is typed a value a line."""
    return kind.shape == "list" and is_scalar(kind.parts[0]) and kind.parts[0].shape != "file"


def shorthand(kind: Kind[Any]) -> Key[Any] | None:
    """Where a value may stand for a whole group, as `R1: 3 кОм` does, the key that it gives."""
    if kind.shape != "either" or len(kind.parts) != 2 or not (group := kind.parts[0].group):
        return None
    short, keys = kind.parts[1], group.declared()
    if sum(key.kind is short for key in keys) > 1:
        return None
    return next((key for key in keys if key.kind.shape == short.shape), None)


def simplest(kind: Kind[Any]) -> Kind[Any]:
    return kind.parts[0] if shorthand(kind) else kind


@dataclass
class Form:
    topic: str
    fields: Fields

    @staticmethod
    def of(text: str, file: str) -> Form:
        """Raises `SpecError` if the spec holds anything for which the form has no place."""
        root = yaml_tree.parse(text, file)
        given = root.at("topic")
        if not (topic := topics.find(given.text()) if root.mapping() and given is not root else None):
            raise given.error(tr('"topic" is missing'), tr("add a line such as topic: 10"))
        form = Form(topic, {})
        form._take_keys(form.keys, root, "")
        form.fields["topic"] = topic
        return form

    @property
    def keys(self) -> list[Key[Any]]:
        """In the order of a spec: which topic and what device, the topic's own, then the other common ones."""
        first = [Common.format, Common.topic, Common.title_page, Common.device]
        rest = [key for key in Common.declared() if all(key is not other for other in first)]
        return [*first, *topics.get(self.topic).keys.declared(self.topic), *rest]

    def children(self, kind: Kind[Any]) -> list[Key[Any]]:
        return kind.group.declared(self.topic) if kind.group else []

    def number(self, path: str) -> int:
        text = self.fields.get(path, "")
        return min(int(text), MOST_ROWS) if re.fullmatch("[0-9]{1,6}", text) else 0

    def rows(self, path: str) -> list[str]:
        return [f"{path}/{k}" for k in range(self.number(f"{path}/#"))]

    def chosen(self, kind: Kind[Any], path: str) -> int:
        """Until one is chosen, the form of a single value if there is one."""
        is_single = f"{path}/?" not in self.fields and is_scalar(kind.parts[-1]) and kind.parts[0].shape == "group"
        return len(kind.parts) - 1 if is_single else min(self.number(f"{path}/?"), len(kind.parts) - 1)

    def is_filled(self, kind: Kind[Any], path: str) -> bool:
        return bool(self._value(kind, path))

    def _take_keys(self, keys: list[Key[Any]], node: Node, prefix: str) -> None:
        known, seen = {names.loose(key.name): key for key in keys}, set()
        for name, child in node.mapping().items():
            key = known.get(names.loose(name))
            if not key or key.name in seen:
                raise child.error(
                    tr("the form has no field for this key"), names.suggestion(name, (k.name for k in keys))
                )
            seen.add(key.name)
            self._take(key.kind, child, prefix + key.name)

    def _take(self, kind: Kind[Any], node: Node, path: str) -> None:
        if node.value == "":
            return
        if is_scalar(kind):
            self.fields[path] = node.raw()
        elif (key := shorthand(kind)) and not isinstance(node.value, dict):
            self._take(key.kind, node, f"{path}/{key.name}")
        elif (kind := simplest(kind)).shape == "group":
            self._take_keys(self.children(kind), node, f"{path}/")
        elif kind.shape == "either":
            index = next((k for k, part in enumerate(kind.parts) if _fits(part, node)), 0)
            self.fields[f"{path}/?"] = str(index)
            self._take(kind.parts[index], node, f"{path}/={index}")
        else:
            rows = (
                node.mapping().values()
                if kind.shape == "named"
                else node.value
                if isinstance(node.value, list)
                else [node]
            )
            if is_lines(kind):
                self.fields[path] = "\n".join(" ".join(row.raw().split()) for row in rows)
                return
            if len(rows) > MOST_ROWS:
                raise node.error(
                    tr("{size} entries are more than the limit of {limit}", size=len(rows), limit=MOST_ROWS)
                )
            self.fields[f"{path}/#"] = str(len(rows))
            for k, row in enumerate(rows):
                self.fields |= {f"{path}/{k}/@": row.key} if kind.shape == "named" else {}
                self._take(kind.parts[0], row, f"{path}/{k}")

    def _group(self, keys: list[Key[Any]], path: str) -> _Value:
        values = ((key.name, self._value(key.kind, f"{path}/{key.name}".lstrip("/"))) for key in keys)
        return _Value(path, items=[(name, value) for name, value in values if value])

    def _value(self, kind: Kind[Any], path: str) -> _Value:
        text = self.fields.get(path, "").strip()
        if is_lines(kind) and "\n" in text:
            return _Value(path, items=[(None, _Value(path, line.strip())) for line in text.split("\n")])
        if is_scalar(kind) or is_lines(kind):
            return _Value(path, text)
        if kind.shape == "group" or shorthand(kind):
            return self._group(self.children(simplest(kind)), path)
        if kind.shape == "either":
            return self._value(kind.parts[index := self.chosen(kind, path)], f"{path}/={index}")
        rows = [(self.fields.get(f"{row}/@", "").strip(), self._value(kind.parts[0], row)) for row in self.rows(path)]
        return _Value(
            path, items=[(name if kind.shape == "named" else None, value) for name, value in rows if name or value]
        )

    def spec(self) -> tuple[str, dict[str, str]]:
        """Its text, and the path of the field for each key as a `Problem` spells it."""
        self.fields |= {"format": "1", "topic": self.topic}
        root = self._group(self.keys, "")
        return "".join(f"{line}\n" for line in _lines(root, "")), dict(_paths(root, ()))

    def walk(self, kind: Kind[Any] | None = None, path: str = "") -> Iterator[tuple[Kind[Any], str]]:
        """Every value in use, with those that hold it."""
        if kind:
            yield (kind := simplest(kind)), path
        for key in self.children(kind) if kind else self.keys:
            yield from self.walk(key.kind, f"{path}/{key.name}".lstrip("/"))
        if kind and kind.shape == "either":
            yield from self.walk(kind.parts[index := self.chosen(kind, path)], f"{path}/={index}")
        elif kind and kind.parts:
            yield from (found for row in self.rows(path) for found in self.walk(kind.parts[0], row))


def _fits(kind: Kind[Any], node: Node) -> bool:
    return (
        is_scalar(kind) if node.is_text else kind.shape == "list" if node.is_list else kind.shape in ("group", "named")
    )


def _quoted(text: str) -> str:
    return text if _PLAIN.fullmatch(text) and text != "null" else json.dumps(text, ensure_ascii=False)


def _lines(value: _Value, indent: str) -> Iterator[str]:
    for name, item in value.items:
        head = "-" if name is None else f"{_quoted(name)}:"
        inner = list(_lines(item, indent + "  "))
        if name is None and inner and item.items[0][0] is not None:
            yield f"{indent}- {inner.pop(0).lstrip()}"
        else:
            yield f"{indent}{head} {_quoted(item.text) if item.text else ''}".rstrip()
        yield from inner


def _paths(value: _Value, key: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    yield ".".join(key), value.path
    for number, (name, item) in enumerate(value.items, 1):
        yield from _paths(item, (*key, str(number) if name is None else name))
