"""The names and routines of a Pascal program."""

import re

from reportgen.survey.model import Declaration, Routine, Unit
from reportgen.survey.pascal.statements import Statements
from reportgen.survey.pascal.tokens import Cursor, Token

_ROUTINES = ("procedure", "function", "constructor", "destructor", "operator")
_DIRECTIVES = re.compile(
    "forward|external|overload|inline|cdecl|stdcall|safecall|pascal|far|near|assembler|register|virtual|dynamic"
    "|override|reintroduce|abstract|static|message|interrupt|export|deprecated|default|extensionmethod"
)
_SECTIONS = ("private", "protected", "public", "published", "strict", "class", "var", "const", "type", "static", "auto")


def read(source: str) -> Unit:
    parser = _Parser(tokens := Cursor(source))
    if tokens.accept("##", "###"):  # PascalABC's short form, with no `begin`
        tokens.unit.routines.append(Routine("", 1, Statements(tokens, "").sequence()))
    while tokens.peek():
        parser.block("", "", 1)
        if tokens.accept("."):
            break
    return tokens.unit


class _Parser:
    def __init__(self, tokens: Cursor) -> None:
        self._tokens = tokens
        self._array_types: set[str] = set()
        self._headers_only = False

    def _starts(self, *following: str) -> bool:
        return self._tokens.token().is_name and self._tokens.peek(1) in following

    def _declare(self, names: list[Token], kind: str, scope: str) -> None:
        for name in names:
            self._tokens.unit.declare(Declaration(name.text, name.line, name.offset, kind, scope))

    def block(self, scope: str, title: str, line: int) -> None:
        """Declarations, then the body that ends them."""
        tokens = self._tokens
        while word := tokens.peek():
            if word in ("begin", "initialization", "finalization", "asm", "end"):
                steps = Statements(tokens, scope).to_end() if word != "end" and tokens.take().word != "asm" else ()
                tokens.unit.routines.append(Routine(title, line, steps))
                if word in ("asm", "end"):
                    tokens.until("end")
                    tokens.expect("end")
                return
            if tokens.accept("interface", "implementation"):
                self._headers_only = word == "interface"
            elif tokens.accept("program", "unit", "library", "uses", "exports"):
                self._finish()
            elif not self._section(scope, "variable", has_body=not self._headers_only) and not tokens.accept(
                ";", "class"
            ):
                tokens.doubt()
                tokens.take()

    def _section(self, scope: str, kind: str, *, has_body: bool) -> bool:
        tokens = self._tokens
        if tokens.accept("var", "threadvar"):
            while self._starts(",", ":", ":="):
                self._typed_names(kind, scope)
                self._finish()
        elif (word := tokens.peek()) in ("const", "type", "resourcestring"):
            tokens.take()
            while self._starts("=", ":", "<"):
                self._definition(word, scope)
        elif tokens.accept("label"):
            self._declare(self._names(), "label", scope)
        elif word in _ROUTINES:
            with tokens:
                self._routine(scope, has_body=has_body)
        else:
            return False
        return True

    def _finish(self) -> None:
        self._tokens.until(";", "end", "begin")
        self._tokens.accept(";")

    def _names(self) -> list[Token]:
        names = []
        while self._tokens.token().is_name or self._tokens.peek().isdigit():
            names.append(self._tokens.take())
            if not self._tokens.accept(","):
                break
        return [name for name in names if name.is_name]

    def _typed_names(self, kind: str, scope: str) -> None:
        names = self._names()
        self._declare(names, "array" if self._tokens.accept(":") and self._type(scope) else kind, scope)

    def _generic(self) -> None:
        if self._tokens.accept("<"):
            self._tokens.until(">", "=", ";")
            self._tokens.accept(">")

    def _definition(self, section: str, scope: str) -> None:
        name = self._tokens.take()
        self._generic()
        is_array = (self._tokens.take().text == ":" or section == "type") and self._type(scope)
        if section == "type" and is_array:
            self._array_types.add(name.word)
        self._declare([name], "type" if section == "type" else "array" if is_array else "constant", scope)
        self._finish()
        self._directives()

    def _type(self, scope: str) -> bool:
        """Takes in an enumeration's constants and a record's fields. Returns whether the type is an array."""
        tokens = self._tokens
        tokens.accept("packed", "auto", "abstract", "sealed")
        is_array = tokens.peek() in ("array", "tarray") or tokens.peek() in self._array_types
        with tokens:
            if tokens.accept("array", "set", "file"):
                tokens.until("of", ";")
                if tokens.accept("of"):
                    self._type(scope)
            elif tokens.accept("("):
                while names := self._names():
                    self._declare(names, "constant", scope)
                    tokens.until(",")
                    tokens.accept(",")
                tokens.until()
                tokens.accept(")")
            elif tokens.accept("procedure", "function"):
                self._parameters(scope)
            elif tokens.accept("record", "object", "class", "interface"):
                if tokens.accept("("):
                    tokens.until()
                    tokens.accept(")")
                if tokens.peek() not in (";", "of"):
                    self._members(scope)
        return is_array

    def _members(self, scope: str) -> None:
        tokens = self._tokens
        while tokens.peek() and not tokens.accept("end"):
            if tokens.accept("property"):
                self._declare(self._names(), "field", scope)
                self._finish()
            elif tokens.accept("case"):
                if self._starts(":"):
                    self._declare(self._names(), "field", scope)
                tokens.until("of", "end")
            elif tokens.peek() in _ROUTINES:
                with tokens:
                    self._routine(scope, has_body=False, is_member=True)
            elif self._starts("="):
                self._definition("type" if tokens.peek(2) in ("class", "record", "array", "(", "^") else "const", scope)
            elif self._starts(",", ":", ":=") and tokens.peek() not in _SECTIONS and not self._is_variant():
                self._typed_names("field", scope)
                tokens.until(";", "end")
            else:
                tokens.take()

    def _is_variant(self) -> bool:
        """`short, open: (resistance: real)` labels a variant, where `mode: (short, open)` declares a field."""
        tokens, ahead = self._tokens, 1
        while tokens.peek(ahead) == "," and ahead < 200:
            ahead += 2
        if tokens.peek(ahead + 1) != "(":
            return False
        ahead += 3
        while tokens.peek(ahead) == "," and ahead < 400:
            ahead += 2
        return tokens.peek(ahead) == ":" or tokens.peek(ahead - 1) == ")"

    def _parameters(self, routine: str) -> None:
        tokens = self._tokens
        if tokens.accept("("):
            while tokens.peek() not in ("", "begin") and not tokens.accept(")"):
                if self._starts(",", ":", ";", ")", ":="):
                    self._typed_names("parameter", routine)
                    tokens.until(";")
                else:
                    tokens.take()  # var, const, out or a separator

    def _directives(self) -> list[str]:
        found = []
        while _DIRECTIVES.fullmatch(self._tokens.peek()) and self._tokens.peek(1) not in (":", "=", ",", ":="):
            found.append(self._tokens.peek())
            self._finish()
        return found

    def _routine(self, scope: str, *, has_body: bool, is_member: bool = False) -> None:
        tokens = self._tokens
        first, names = tokens.take(), []
        while tokens.token().is_name:
            names.append(tokens.take())
            self._generic()
            if not tokens.accept("."):
                break
        name = names[-1].text if names else first.text
        self._declare(names[-1:], "routine", scope)
        tokens.until("(", ";", ":=", "begin")
        self._parameters(name)
        is_short = ":=" in tokens.until(";", "begin", "end")
        tokens.accept(";")
        is_elsewhere = {"forward", "external"} & set(self._directives())
        if not is_short and not is_elsewhere and (has_body or (is_member and tokens.peek() == "begin")):
            self.block(name, ".".join(part.text for part in names) or name, first.line)
