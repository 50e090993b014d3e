"""The tokens of a Pascal program, and a cursor over them."""

import re
from dataclasses import dataclass

from reportgen.program.reserved import PASCAL_KEYWORDS
from reportgen.survey.model import DEEPEST, Comment, TooDeepError, Unit

_TOKEN = re.compile(
    r"(?P<comment>\{[^}]*\}?|\(\*(?s:.*?)(?:\*\)|\Z)|//.*)|'[^'\n]*'?|[$#]+\w*|[^\W\d]\w*|\d+(?:\.\d+)?\w*|:=|\.\.|\S"
)
_KEYWORDS = PASCAL_KEYWORDS - {"out", "self", "absolute", "on", "operator"}


@dataclass(frozen=True)
class Token:
    """`word` is in small letters. `spaced` tokens have a space or a comment before them."""

    text: str
    word: str
    line: int
    offset: int
    spaced: bool = False

    @property
    def is_name(self) -> bool:
        return self.text.isidentifier() and self.word not in _KEYWORDS


class Cursor:
    """Reads tokens one by one; past the last it gives an empty one. The comments go into `unit`."""

    def __init__(self, source: str) -> None:
        self.unit, self.position, self._depth = Unit(ignores_case=True), 0, 0
        self._tokens: list[Token] = []
        line, seen, end = 1, 0, 0
        for match in _TOKEN.finditer(source):
            text, start = match[0], match.start()
            line, seen = line + source.count("\n", seen, start), start
            if match["comment"]:
                before = source[max(start - 200, 0) : start].rpartition("\n")[2]
                self.unit.comments.append(Comment(text, line, start, before, source[match.end() : match.end() + 20]))
                if not text.endswith(("}", "*)")) and not text.startswith("//"):
                    self.unit.unread.append((line, line + text.rstrip().count("\n")))
            else:
                self._tokens.append(Token(text, text.lower(), line, start, start != end))
                end = match.end()
        self._end = Token("", "", line, len(source))

    def token(self, ahead: int = 0) -> Token:
        return self._tokens[self.position + ahead] if self.position + ahead < len(self._tokens) else self._end

    def peek(self, ahead: int = 0) -> str:
        return self.token(ahead).word

    def take(self) -> Token:
        self.position += 1
        return self.token(-1)

    def accept(self, *words: str) -> bool:
        found = self.peek() in words
        self.position += found
        return found

    def expect(self, word: str) -> None:
        if not self.accept(word):
            self.doubt()

    def doubt(self) -> None:
        self.unit.unread.append((self.token().line, self.token().line))

    def until(self, *words: str) -> str:
        """Goes on to one of the words outside brackets, or to a bracket that closes an outer one. Returns the text passed."""
        depth, start = 0, self.position
        while (word := self.peek()) and (depth or (word not in words and word not in (")", "]"))):
            depth += (word in ("(", "[")) - (word in (")", "]"))
            self.position += 1
        return self.since(start)

    def since(self, start: int) -> str:
        return "".join(" " * t.spaced + t.text for t in self._tokens[start : min(self.position, start + 200)]).strip()

    def __enter__(self) -> None:
        """Counts the levels of nesting."""
        self._depth += 1
        if self._depth > 2 * DEEPEST:
            raise TooDeepError

    def __exit__(self, *error: object) -> None:
        self._depth -= 1
