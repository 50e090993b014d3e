"""The names that a C program declares. Headers are not read, so a type is recognised by its place."""

from reportgen.program.identifiers import Identifier
from reportgen.survey.tokens import Cursor, Declaration, Token, explained, scan

_TYPES = {"void", "char", "short", "int", "long", "float", "double", "signed", "unsigned", "bool", "_Bool"}
_QUALIFIERS = {
    "const",
    "static",
    "extern",
    "volatile",
    "register",
    "auto",
    "inline",
    "restrict",
    "typedef",
    "far",
    "near",
}
_TAGS = {"struct", "union", "enum"}
_STATEMENTS = {"return", "goto", "else", "do", "case", "default", "break", "continue", "if", "while", "for", "switch"}
_STATEMENTS |= {"sizeof", "using", "namespace", "delete", "new"}


def identifiers(source: str) -> list[Identifier]:
    code, remarks, directives = scan(source, "c")
    parser = _Parser(code)
    for before, word, name in zip(directives, directives[1:], directives[2:], strict=False):
        if (before.text, word.text) == ("#", "define") and name.is_word:
            takes_arguments = source.startswith("(", name.offset + len(name.text))
            parser.found.append(Declaration(name, "routine" if takes_arguments else "constant"))
    while parser.tokens.peek():
        parser.statements("", "variable")
    return explained(parser.found, remarks)


class _Parser:
    def __init__(self, code: list[Token]) -> None:
        self.tokens = Cursor(code)
        self.found: list[Declaration] = []
        self._prototypes: dict[str, Token] = {}

    def statements(self, scope: str, kind: str) -> None:
        """Up to and including the brace that closes them."""
        tokens = self.tokens
        while tokens.peek() and not tokens.accept("}"):
            if tokens.accept("{"):
                self.statements(scope, kind)
            elif tokens.accept("for") and tokens.accept("("):
                self._declaration(scope, kind)
                tokens.skip_to(")")
            elif tokens.accept("if", "while", "switch") and tokens.accept("("):
                tokens.skip_to(")")
            elif (tokens.token().is_word and tokens.peek(1) == ":") or tokens.peek() == "case":
                tokens.skip_to(":")
            elif not tokens.accept(";", ")", "]", ":", "else", "do") and not self._declaration(scope, kind):
                tokens.skip_to(";", "{")

    def _names_a_type(self) -> bool:
        """An unknown word is a type if a name follows it, perhaps behind stars, and then what may follow a declarator."""
        tokens = self.tokens
        if not tokens.token().is_word or tokens.peek() in _STATEMENTS:
            return False
        ahead = 1
        while tokens.peek(ahead) in ("*", "&", "const"):
            ahead += 1
        return tokens.token(ahead).is_word and tokens.peek(ahead + 1) in (";", ",", "=", "[", "(", ")")

    def _specifiers(self, scope: str) -> set[str]:
        tokens, words = self.tokens, set[str]()
        while True:
            word = tokens.peek()
            if word in _TAGS:
                self._tagged(scope)
            elif word in _TYPES or word in _QUALIFIERS or (words <= _QUALIFIERS and self._names_a_type()):
                tokens.take()
            else:
                return words
            words.add(word)

    def _tagged(self, scope: str) -> None:
        tokens = self.tokens
        is_enum = tokens.take().text == "enum"
        tag = tokens.take() if tokens.token().is_word else None
        if not tokens.accept("{"):
            return
        if tag:
            self.found.append(Declaration(tag, "type", scope))
        if not is_enum:
            self.statements(scope, "field")
            return
        while tokens.token().is_word:
            self.found.append(Declaration(tokens.take(), "constant", scope))
            tokens.skip_to(",")
            tokens.accept(",")
        tokens.accept("}")

    def _declaration(self, scope: str, kind: str) -> bool:
        tokens = self.tokens
        implicit_int = not scope and kind != "field" and tokens.token().is_word and tokens.peek(1) == "("
        words = self._specifiers(scope)
        if not words and not implicit_int:
            return False
        kind = "type" if "typedef" in words else "constant" if "const" in words else kind
        while not self._declarator(scope, kind) and tokens.accept(","):
            pass
        return True

    def _declarator(self, scope: str, kind: str) -> bool:
        """Returns whether it was a function with its body."""
        tokens = self.tokens
        is_pointer = tokens.peek() == "(" and tokens.peek(1) == "*"
        tokens.position += is_pointer
        while tokens.accept("*", "&", "const", "restrict"):
            pass
        name = tokens.take() if tokens.token().is_word else None
        if name and not is_pointer and kind not in ("parameter", "type") and tokens.accept("("):
            return self._function(name)
        if name:
            self.found.append(Declaration(name, "array" if tokens.peek() == "[" and kind != "type" else kind, scope))
        if is_pointer:
            tokens.skip_to(")")
            tokens.accept(")")
        tokens.skip_to(",", ";")
        return False

    def _function(self, name: Token) -> bool:
        """A prototype counts only if the program defines that function, since it may be a library's."""
        tokens, start = self.tokens, len(self.found)
        while tokens.peek() and not tokens.accept(")"):
            position = tokens.position
            self._specifiers(name.text)
            self._declarator(name.text, "parameter")
            tokens.position += tokens.peek() == "," or (tokens.position == position and tokens.peek() != ")")
        if not tokens.accept("{"):
            del self.found[start:]
            self._prototypes.setdefault(name.text, name)
            return False
        self.found += [Declaration(token, "routine") for token in (self._prototypes.get(name.text), name) if token]
        self.statements(name.text, "variable")
        return True
