"""Parses an electrical network such as parallel(series(VD, VD), 2*R)."""

import re
from collections.abc import Callable

from engine.shared.structure.model import Element, Group, Joint
from reportgen.messages import tr
from reportgen.spec import names
from reportgen.spec.nodes import TextError

MOST_DEPTH = 8
MOST_PARTS = 100
EXAMPLE = "parallel(series(VD, VD), series(VD, VD))"
_SPELLINGS: dict[Joint, tuple[str, ...]] = {
    "series": ("series", "serial", "последовательно", "посл"),
    "parallel": ("parallel", "параллельно", "парал", "пар"),
}
_JOINTS = {names.loose(word): joint for joint, words in _SPELLINGS.items() for word in words}


def parse_network(text: str, element: Callable[[str], Element]) -> Group:
    """`element` finds an element by name or raises TextError. A group inside one of its own kind joins it."""
    parser = _Parser(text, element)
    members = parser.member(0)
    if parser.tokens:
        raise _malformed(tr('"{text}" stands after the end of the network', text=parser.tokens[-1]))
    if len(members) > 1 or not isinstance(members[0], Group):
        raise _malformed(tr("a network is series(…) or parallel(…) of two parts or more"))
    return members[0]


class _Parser:
    def __init__(self, text: str, element: Callable[[str], Element]) -> None:
        self.tokens = [token.strip() for token in re.split(r"([(),;])", text) if token.strip()][::-1]
        self._element = element

    def _skip(self, *marks: str) -> bool:
        return bool(self.tokens and self.tokens[-1] in marks and self.tokens.pop())

    def member(self, depth: int) -> list[Element | Group]:
        """An element or a group, as many times as a factor before it says."""
        if not self.tokens:
            raise _malformed(tr("an element or a group is missing at the end"))
        if self.tokens[-1] in ("(", ")", ",", ";"):
            raise _malformed(tr('an element or a group is missing before "{text}"', text=self.tokens[-1]))
        word, times = self.tokens.pop(), 1
        if factor := re.fullmatch(r"([1-9][0-9]{0,5})\s*[*×]\s*(.+)", word):
            times, word = int(factor[1]), factor[2]
        member = self._group(word, depth + 1) if self._skip("(") else self._element(word)
        _check_size(times * _size(member))
        return [member] * times

    def _group(self, word: str, depth: int) -> Element | Group:
        if not (joint := _JOINTS.get(names.loose(word.rstrip(".")))):
            raise TextError(tr('"{text}" is not a kind of connection', text=word), names.suggestion(word, _SPELLINGS))
        if depth > MOST_DEPTH:
            raise TextError(tr("groups are nested deeper than the limit of {most}", most=MOST_DEPTH))
        members: list[Element | Group] = []
        while not members or self._skip(",", ";"):
            for member in self.member(depth):
                members += member.members if isinstance(member, Group) and member.joint == joint else [member]
            _check_size(sum(map(_size, members)))
        if not self.tokens:
            raise _malformed(tr("a bracket is not closed"))
        if not self._skip(")"):
            raise _malformed(tr('a comma is missing before "{text}"', text=self.tokens[-1]))
        return Group(joint, tuple(members)) if len(members) > 1 else members[0]


def _malformed(message: str) -> TextError:
    return TextError(message, tr("write it like {example}", example=EXAMPLE))


def _size(member: Element | Group) -> int:
    return len(member.parts) if isinstance(member, Group) else 1


def _check_size(parts: int) -> None:
    if parts > MOST_PARTS:
        raise TextError(tr("the network has more than the limit of {most} parts", most=MOST_PARTS))
