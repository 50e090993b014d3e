"""Parses an electrical network such as parallel(series(VD, VD), 2*R), and a logical one such as vote(2, 3*A)."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Generic, TypeVar

from engine.shared.structure.model import Element, Gate, Group, Joint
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
LOGIC_EXAMPLE = "vote(2, A1, A2, A3)"
_GATES = {"vote": ("vote", "голосование", "мажор"), "bridge": ("bridge", "мост", "мостик")}
Whole = TypeVar("Whole", Group, Gate)
Word = TypeVar("Word", bound=str)


def parse_network(text: str, element: Callable[[str], Element]) -> Group:
    """`element` finds an element by name or raises TextError. A group inside one of its own kind joins it."""
    return _Electrical(text, lambda word: [element(word)]).whole()


def parse_logic(text: str, elements: Callable[[str], list[Element]]) -> Gate:
    """`elements` finds the parts that a name or a range of designators stands for."""
    return _Logical(text, elements).whole()


class _Parser(ABC, Generic[Whole]):
    example: str

    def __init__(self, text: str, elements: Callable[[str], list[Element]]) -> None:
        self._tokens = [token.strip() for token in re.split(r"([(),;])", text) if token.strip()][::-1]
        self._elements = elements

    def whole(self) -> Whole:
        first, *others = self._member(0)
        if self._tokens:
            raise self._malformed(tr('"{text}" stands after the end of the network', text=self._tokens[-1]))
        if others or isinstance(first, Element):
            raise self._malformed(tr("a network is series(…) or parallel(…) of two parts or more"))
        return first

    @abstractmethod
    def _group(self, word: str, depth: int) -> Element | Whole:
        """What follows the word and its opening bracket."""

    def _skip(self, *marks: str) -> bool:
        return bool(self._tokens and self._tokens[-1] in marks and self._tokens.pop())

    def _member(self, depth: int) -> list[Element | Whole]:
        """An element or a group, as many times as a factor before it says."""
        if not self._tokens:
            raise self._malformed(tr("an element or a group is missing at the end"))
        if self._tokens[-1] in ("(", ")", ",", ";"):
            raise self._malformed(tr('an element or a group is missing before "{text}"', text=self._tokens[-1]))
        word: str = self._tokens.pop()
        times = 1
        if factor := re.fullmatch(r"([1-9][0-9]{0,5})\s*[*×]\s*(.+)", word):
            times, word = int(factor[1]), factor[2]
        found: list[Element | Whole] = [self._group(word, depth + 1)] if self._skip("(") else [*self._elements(word)]
        _check_size(times * sum(map(_size, found)))
        return found * times

    def _members(self, depth: int) -> list[Element | Whole]:
        """Up to the closing bracket."""
        if depth > MOST_DEPTH:
            raise TextError(tr("groups are nested deeper than the limit of {most}", most=MOST_DEPTH))
        members: list[Element | Whole] = []
        while not members or self._skip(",", ";"):
            members += self._member(depth)
            _check_size(sum(map(_size, members)))
        if not self._tokens:
            raise self._malformed(tr("a bracket is not closed"))
        if not self._skip(")"):
            raise self._malformed(tr('a comma is missing before "{text}"', text=self._tokens[-1]))
        return members

    def _malformed(self, message: str) -> TextError:
        return TextError(message, tr("write it like {example}", example=self.example))


class _Electrical(_Parser[Group]):
    example = EXAMPLE

    def _group(self, word: str, depth: int) -> Element | Group:
        if gate := _meant(word, _GATES):
            message = tr("{name}(…) is not calculated with shorts and opens apart", name=gate)
            raise TextError(message, tr("for one kind of failure, write logic in place of permanent"))
        if not (joint := _meant(word, _SPELLINGS)):
            raise TextError(tr('"{text}" is not a kind of connection', text=word), names.suggestion(word, _SPELLINGS))
        members: list[Element | Group] = []
        for member in self._members(depth):
            members += member.members if isinstance(member, Group) and member.joint == joint else [member]
        return Group(joint, tuple(members)) if len(members) > 1 else members[0]


class _Logical(_Parser[Gate]):
    example = LOGIC_EXAMPLE

    def _group(self, word: str, depth: int) -> Element | Gate:
        special = _meant(word, _GATES)
        if not (joint := special or _meant(word, _SPELLINGS)):
            hint = names.suggestion(word, [*_SPELLINGS, *_GATES])
            raise TextError(tr('"{text}" is not a kind of connection', text=word), hint)
        votes = self._tokens.pop() if joint == "vote" and self._tokens else ""
        if joint == "vote" and not (re.fullmatch("[1-9][0-9]{0,3}", votes) and self._skip(",", ";")):
            raise self._malformed(tr("vote(…) starts with the number of members that must work"))
        members = tuple(self._members(depth))
        if joint == "bridge":
            if len(members) != 5:
                hint = tr("bridge(a, b, c, d, e) works by a–c, b–d, a–e–d or b–e–c")
                raise TextError(tr("a bridge has five members, not {count}", count=len(members)), hint)
            return Gate("bridge", members, 2)
        needed = int(votes) if votes else len(members) if joint == "series" else 1
        if needed > len(members):
            raise self._malformed(tr("{needed} members must work, of only {count}", needed=needed, count=len(members)))
        gate = Gate("series" if needed == len(members) else "parallel" if needed == 1 else "vote", members, needed)
        return gate if len(members) > 1 else members[0]


def _meant(word: str, spellings: Mapping[Word, tuple[str, ...]]) -> Word | None:
    typed = names.loose(word.rstrip("."))
    return next((key for key, words in spellings.items() if typed in map(names.loose, words)), None)


def _size(member: Element | Group | Gate) -> int:
    return 1 if isinstance(member, Element) else len(member.parts)


def _check_size(parts: int) -> None:
    if parts > MOST_PARTS:
        raise TextError(tr("the network has more than the limit of {most} parts", most=MOST_PARTS))
