"""What the reader of any language finds in one file."""

from dataclasses import dataclass, field

from reportgen.program.steps import Steps

MOST_NAMES = 5000
DEEPEST = 100
"""Levels of statements within statements, and of brackets."""


class TooManyError(Exception):
    """The program declares more than `MOST_NAMES`."""


class TooDeepError(Exception):
    """The program is nested deeper than `DEEPEST`."""


@dataclass(frozen=True)
class Comment:
    """With its marks. `before` and `after` are the rest of its first and last lines."""

    text: str
    line: int
    offset: int
    before: str
    after: str


@dataclass(frozen=True)
class Declaration:
    """`kind` and `scope` are those of an `Identifier`. `top` is the first line of the statement, where that is not `line`.

    A `prototype` names a routine without defining it; its parameters have that routine's name there too.
    """

    name: str
    line: int
    offset: int
    kind: str
    scope: str = ""
    docstring: str = ""
    top: int = 0
    prototype: str = ""


@dataclass(frozen=True)
class Routine:
    """Its steps hold the source's own text. The statements outside any routine have no name."""

    name: str
    line: int
    steps: Steps


@dataclass
class Unit:
    """`unread` are the first and last lines of what did not parse."""

    declarations: list[Declaration] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)
    routines: list[Routine] = field(default_factory=list)
    unread: list[tuple[int, int]] = field(default_factory=list)
    ignores_case: bool = False

    def declare(self, declaration: Declaration) -> None:
        if len(self.declarations) == MOST_NAMES:
            raise TooManyError
        self.declarations.append(declaration)
