"""Tokens of a student's program, and the comments that explain its names."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from pygments.lexers import get_lexer_by_name

from reportgen.document.markup import literal
from reportgen.program.identifiers import Identifier
from reportgen.program.model import Meaning

_GROUPS = (("Token.Comment.Preproc", "directive"), ("Token.Comment", "comment"), ("Token.Literal", "literal"))
_PIECES = re.compile(r"[^\W\d]\w*|\d[\w.]*|:=|::|\S")


@dataclass(frozen=True)
class Token:
    text: str
    line: int
    offset: int

    @property
    def is_word(self) -> bool:
        return self.text.isidentifier()


@dataclass(frozen=True)
class Remark:
    """A comment without its marks. One that is `alone` has no code before it on its line."""

    text: str
    line: int
    last_line: int
    offset: int
    alone: bool
    amid_code: bool


@dataclass(frozen=True)
class Declaration:
    token: Token
    kind: str
    scope: str = ""
    docstring: str = ""


END = Token("", 0, 0)


def scan(source: str, language: str) -> tuple[list[Token], list[Remark], list[Token]]:
    """The code, with each literal as one token, the comments, and the preprocessor's words."""
    spans: list[tuple[str, int, str]] = []
    for offset, kind, text in get_lexer_by_name(language).get_tokens_unprocessed(source + "\n"):
        group = next((name for prefix, name in _GROUPS if str(kind).startswith(prefix)), "code")
        if spans and spans[-1][0] == group and (group != "comment" or not re.match(r"\{|\(\*|/[/*]|#", text)):
            spans[-1] = (group, spans[-1][1], spans[-1][2] + text)
        else:
            spans.append((group, offset, text))
    code: list[Token] = []
    directives: list[Token] = []
    remarks, line = [], 1
    for group, offset, text in spans:
        if group == "comment":
            body = re.sub(r"^(?:\{|\(\*+|/\*+|//+|#+)|(?:\}|\*+\)|\*+/)$|(?m:^\s*\*+ )", "", text.strip())
            alone = not source[source.rfind("\n", 0, offset) + 1 : offset].strip()
            amid_code = bool(re.match(r" *[,;)]", source[offset + len(text) : offset + len(text) + 20]))
            if re.search(r"\w", body) and not body.startswith(("$", "!", " -*-")):
                remarks.append(
                    Remark(
                        " ".join(body.split()).strip("-=* "),
                        line,
                        line + text.strip().count("\n"),
                        offset,
                        alone,
                        amid_code,
                    )
                )
        elif group == "literal":
            code.append(Token("0", line, offset))
        else:
            for row, part in enumerate(text.split("\n")):
                found = [Token(match[0], line + row, offset + match.start()) for match in _PIECES.finditer(part)]
                (code if group == "code" else directives).extend(found)
                offset += len(part) + 1
        line += text.count("\n")
    return code, remarks, directives


class Cursor:
    """Reads tokens one by one; past the last it gives END."""

    def __init__(self, tokens: list[Token], *, ignore_case: bool = False) -> None:
        self._tokens = tokens
        self._ignore_case = ignore_case
        self.position = 0

    def token(self, ahead: int = 0) -> Token:
        return self._tokens[self.position + ahead] if self.position + ahead < len(self._tokens) else END

    def peek(self, ahead: int = 0) -> str:
        text = self.token(ahead).text
        return text.lower() if self._ignore_case else text

    def take(self) -> Token:
        self.position += 1
        return self.token(-1)

    def accept(self, *texts: str) -> bool:
        found = self.peek() in texts
        self.position += found
        return found

    def skip_to(self, *texts: str) -> None:
        """Stops before one of the texts outside brackets, or before a bracket that closes an outer one."""
        depth = 0
        while (text := self.peek()) and (depth or (text not in texts and text not in ")]}")):
            depth += (text in "([{") - (text in ")]}")
            self.position += 1


def explained(
    declarations: Iterable[Declaration], remarks: list[Remark], *, ignore_case: bool = False
) -> list[Identifier]:
    """Each name with the comment beside it or, failing that, above it. A routine's may also stand just under it."""
    declared = sorted(declarations, key=lambda declaration: declaration.token.offset)
    on_line: dict[int, list[Declaration]] = defaultdict(list)
    for declaration in declared:
        on_line[declaration.token.line].append(declaration)
    comments = _Comments(remarks)
    spellings: dict[str, str] = {}
    found: dict[tuple[str, str], Identifier] = {}
    for declaration in declared:
        name = declaration.token.text
        name = spellings.setdefault(name.lower() if ignore_case else name, name)
        text = comments.about(declaration, on_line) or declaration.docstring
        if (name, declaration.scope) not in found or not found[name, declaration.scope].meaning.description:
            found[name, declaration.scope] = Identifier(
                name, declaration.kind, Meaning(literal(text[:400])), declaration.scope
            )
    return list(found.values())


class _Comments:
    def __init__(self, remarks: list[Remark]) -> None:
        self._beside: dict[int, list[Remark]] = defaultdict(list)
        self._alone_ending = {remark.last_line: remark for remark in remarks if remark.alone}
        for remark in remarks:
            self._beside[remark.line].append(remark)

    def _above(self, line: int) -> str:
        remark = self._alone_ending.get(line - 1)
        parts: list[str] = []
        while remark and len(parts) < 6:
            parts.insert(0, remark.text)
            remark = self._alone_ending.get(remark.line - 1)
        return " ".join(parts)

    def about(self, declaration: Declaration, on_line: dict[int, list[Declaration]]) -> str:
        token, neighbours = declaration.token, on_line[declaration.token.line]
        after = [remark for remark in self._beside[token.line] if remark.offset > token.offset]
        in_header = any(other.kind == "routine" for other in neighbours)
        names = [other.token.text for other in neighbours]
        if declaration.kind == "index":  # of a comprehension: the comment is about the whole statement
            return ""
        if declaration.kind == "routine":
            under = [r.text for r in self._beside[token.line + 1] if r.alone and not on_line.get(r.last_line + 1)]
            text = (
                self._above(token.line)
                or "".join(r.text for r in after[-1:])
                or declaration.docstring
                or "".join(under)
            )
            return (
                _parts(text, names).get(token.text.lower())
                or re.split(_naming(names[1:]), text)[0].strip(" ,;:")
                or text
            )
        text = after[0].text if after else self._above(token.line)
        if parts := _parts(text, names):
            return parts.get(token.text.lower(), "")
        return text if (after and after[0].amid_code) or not in_header else ""


def _naming(names: list[str]) -> str:
    return rf"(?i)(?:^|(?<=[,;.:(]))\s*({'|'.join(map(re.escape, names)) or '(?!)'})\s*(?:[-–—]+|:)\s+"


def _parts(text: str, names: list[str]) -> dict[str, str]:
    """«m - среднее, s - СКО» explains each name in turn."""
    pieces = re.split(_naming(names), text)[1:]
    return {name.lower(): part.strip(" ,;") for name, part in zip(pieces[::2], pieces[1::2], strict=True)}
