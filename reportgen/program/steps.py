"""The control flow of a routine, in no particular language. `text` goes into a block and `purpose` into the block table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias


@dataclass(frozen=True)
class Action:
    text: str
    line: int
    purpose: str = ""
    is_data: bool = False


@dataclass(frozen=True)
class Case:
    """A test and what follows if it holds. One with no text takes whatever the others leave."""

    text: str
    line: int
    body: Steps
    purpose: str = ""


@dataclass(frozen=True)
class Choice:
    """In a `switch` of C's kind a case runs on into the next, and a break leaves it."""

    cases: Sequence[Case]
    falls: bool = False


@dataclass(frozen=True)
class Loop:
    """`text` is the test, and is empty in an endless loop. `otherwise` follows unless a break ends the loop.

    A loop "for" each of its `items` takes the next one in its test. `caption` names the loop in a listing's comment.
    """

    text: str
    line: int
    body: Steps
    form: Literal["while", "do", "until"] = "while"
    start: str = ""
    step: str = ""
    index: str = ""
    items: str = ""
    otherwise: Steps = ()
    purpose: str = ""
    caption: str = ""


@dataclass(frozen=True)
class Guard:
    """A `try`. The text of a handler is the kind of exception, or is empty for any."""

    body: Steps
    handlers: Sequence[Case]
    otherwise: Steps = ()
    final: Steps = ()


@dataclass(frozen=True)
class Jump:
    kind: Literal["break", "continue", "return", "raise", "goto"]
    label: str = ""


@dataclass(frozen=True)
class Labelled:
    label: str
    body: Steps


Step: TypeAlias = Action | Choice | Loop | Guard | Jump | Labelled
Steps: TypeAlias = Sequence[Step]
