"""The names that a Pascal program declares."""

from reportgen.program.identifiers import Identifier
from reportgen.program.reserved import PASCAL_KEYWORDS
from reportgen.survey.tokens import Cursor, Declaration, Token, explained, scan

_ROUTINES = ("procedure", "function", "constructor", "destructor")
_DIRECTIVES = (
    "forward",
    "external",
    "overload",
    "inline",
    "cdecl",
    "stdcall",
    "far",
    "near",
    "assembler",
    "register",
    "virtual",
    "override",
    "interrupt",
)


def identifiers(source: str) -> list[Identifier]:
    code, remarks, _ = scan(source, "pascal")
    parser = _Parser(code)
    while parser.tokens.peek():
        parser.block("")
    return explained(parser.found, remarks, ignore_case=True)


class _Parser:
    def __init__(self, code: list[Token]) -> None:
        self.tokens = Cursor(code, ignore_case=True)
        self.found: list[Declaration] = []
        self._array_types: set[str] = set()
        self._headers_only = False

    def _is_name(self, ahead: int = 0) -> bool:
        return self.tokens.token(ahead).is_word and self.tokens.peek(ahead) not in PASCAL_KEYWORDS - {"out", "self"}

    def _starts(self, *following: str) -> bool:
        return self._is_name() and self.tokens.peek(1) in following

    def block(self, scope: str) -> None:
        """Declarations, then the body that ends them."""
        tokens = self.tokens
        while word := tokens.peek():
            tokens.take()
            if word in ("begin", "asm"):
                self._body(scope)
                return
            if word in ("interface", "implementation"):
                self._headers_only = word == "interface"
            elif word in ("var", "threadvar"):
                while self._starts(",", ":"):
                    self._typed_names("variable", scope)
                    self._finish()
            elif word in ("const", "type"):
                while self._starts("=", ":"):
                    self._definition(word, scope)
            elif word == "label":
                self.found += [Declaration(token, "label", scope) for token in self._names()]
            elif word in _ROUTINES:
                self._routine(scope, has_body=not self._headers_only)

    def _finish(self) -> None:
        self.tokens.skip_to(";")
        self.tokens.accept(";")

    def _names(self) -> list[Token]:
        names = []
        while self._is_name() or self.tokens.peek().isdigit():
            names.append(self.tokens.take())
            if not self.tokens.accept(","):
                break
        return [name for name in names if name.is_word]

    def _typed_names(self, kind: str, scope: str) -> None:
        names = self._names()
        is_array = self.tokens.accept(":") and self._type(scope)
        self.found += [Declaration(name, "array" if is_array else kind, scope) for name in names]

    def _definition(self, section: str, scope: str) -> None:
        name, sign = self.tokens.take(), self.tokens.take().text
        is_array = (section == "type" or sign == ":") and self._type(scope)
        if section == "type" and is_array:
            self._array_types.add(name.text.lower())
        self.found.append(
            Declaration(name, "type" if section == "type" else "array" if is_array else "constant", scope)
        )
        self._finish()

    def _type(self, scope: str) -> bool:
        """Takes in an enumeration's constants and a record's fields. Returns whether the type is an array."""
        tokens = self.tokens
        tokens.accept("packed")
        is_array = tokens.peek() == "array" or tokens.peek() in self._array_types
        if tokens.accept("array", "set", "file"):
            tokens.skip_to("of", ";")
            if tokens.accept("of"):
                self._type(scope)
        elif tokens.accept("("):
            self.found += [Declaration(token, "constant", scope) for token in self._names()]
            tokens.skip_to(")")
            tokens.accept(")")
        elif tokens.accept("record", "object", "class") and tokens.peek() not in (";", "of"):
            self._fields(scope)
        return is_array

    def _fields(self, scope: str) -> None:
        tokens = self.tokens
        while tokens.peek() and not tokens.accept("end"):
            if tokens.accept(*_ROUTINES):
                self._routine(scope, has_body=False)
            elif self._starts(",", ":") and tokens.peek(2) != "(":
                self._typed_names("field", scope)
            else:
                tokens.take()

    def _routine(self, scope: str, *, has_body: bool) -> None:
        tokens = self.tokens
        if not self._is_name():
            return
        name = tokens.take()
        while tokens.accept("."):
            name = tokens.take()
        self.found.append(Declaration(name, "routine", scope))
        if tokens.accept("("):
            while tokens.peek() and not tokens.accept(")"):
                if not self._starts(",", ":", ";", ")"):
                    tokens.take()  # var, const, out or a separator
                    continue
                self._typed_names("parameter", name.text)
                tokens.skip_to(";")
        self._finish()
        while tokens.peek() in _DIRECTIVES:
            has_body = has_body and tokens.peek() not in ("forward", "external")
            self._finish()
        if has_body:
            self.block(name.text)

    def _body(self, scope: str) -> None:
        """Newer dialects declare variables among the statements too."""
        depth = 1
        while depth and (word := self.tokens.peek()):
            self.tokens.take()
            depth += (word in ("begin", "case", "try", "asm")) - (word == "end")
            if word == "var":
                self._typed_names("variable", scope)
