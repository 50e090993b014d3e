"""Parses a user's formula into the engine's tree. Nothing is ever passed to `eval`."""

import re
from collections.abc import Iterable
from functools import cache

from engine.formula import FUNCTIONS, Binary, Call, Formula, Negative, Number, Pi, Variable
from reportgen.messages import tr
from reportgen.spec import limits, names, numerals
from reportgen.spec.nodes import Node, TextError

NAME = r"[^\W\d]\w*"
_TOKEN = re.compile(rf"\s*((?:\d+(?:[.,]\d+)?|\.\d+)(?:[eEеЕ][+-]?\d+)?|{NAME}|\*\*|\S)")
_ALIASES = {
    "tg": "tan",
    "arctg": "atan",
    "arctan": "atan",
    "arcsin": "asin",
    "arccos": "acos",
    "log10": "lg",
    "√": "sqrt",
}
_FUNCTIONS = {name: name for name in FUNCTIONS} | _ALIASES
_CLOSING = {"(": ")", "[": "]", "{": "}"}


def read(node: Node, known: Iterable[str]) -> Formula:
    """The node's formula over the known names."""
    return node.parse(lambda text: parse(text, known), limits.FORMULA_LENGTH)


def parse(text: str, known: Iterable[str]) -> Formula:
    """Accepts a leading «K =», decimal commas and implied products such as 2R1 or 2πR1C1."""
    body = re.sub(rf"^{NAME}(?:\([^()=]*\))? ?= ?", "", numerals.signs(text))
    parser = _Parser(_TOKEN.findall(body), {names.fold(name): name for name in known})
    formula = parser.sum(0)
    if parser.ahead:
        raise parser.unexpected()
    if _depth(formula) > limits.FORMULA_DEPTH:
        raise _too_deep()
    return formula


def _too_deep() -> TextError:
    return TextError(tr("the formula is nested deeper than the limit of {most} operations", most=limits.FORMULA_DEPTH))


def _depth(formula: Formula) -> int:
    depth, level = 0, [formula]
    while level:
        depth += 1
        level = [child for node in level for child in vars(node).values() if not isinstance(child, str | float)]
    return depth


class _Parser:
    def __init__(self, tokens: list[str], known: dict[str, str]) -> None:
        self._known = known
        self._tokens = [part for token in tokens for part in self._separate(token)][::-1]

    @property
    def ahead(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    def unexpected(self) -> TextError:
        if not self.ahead:
            return TextError(tr("the formula ends too early"), tr("check the brackets and the last operation"))
        hint = tr(
            "check the brackets; the operations are + - * / ^ and the functions are {names}", names=", ".join(FUNCTIONS)
        )
        return TextError(
            tr(
                '"{ahead}" is not expected here, in "{names}"', ahead=self.ahead, names=" ".join(self._tokens[::-1][:8])
            ),
            hint,
        )

    def _separate(self, token: str) -> list[str]:
        """A word that is not a name may be a product of names, if it splits in one way only."""
        if not re.fullmatch(NAME, token) or names.fold(token) in self._known or _is_builtin(token):
            return [token]
        if token.lower() == "log":
            raise TextError(tr('"log" may be natural or decimal'), tr("write ln or lg"))

        @cache
        def splits(word: str) -> list[list[str]]:
            heads = [word[:n] for n in range(1, len(word) + 1)]
            heads = [head for head in heads if names.fold(head) in self._known or head in ("pi", "π")]
            return [[head, *rest] for head in heads for rest in splits(word[len(head) :])][:2] if word else [[]]

        if len(token) <= 60 and len(ways := splits(token)) == 1:
            return ways[0]
        raise TextError(
            tr('"{token}" in the formula is not a known name', token=token),
            names.suggestion(token, self._known.values()),
        )

    def sum(self, depth: int) -> Formula:
        left = self._product(depth)
        while self.ahead in ("+", "-"):
            left = Binary(self._tokens.pop(), left, self._product(depth))
        return left

    def _product(self, depth: int) -> Formula:
        left, divided = self._signed(depth), False
        while True:
            if self.ahead in ("*", "/", ":", "÷"):
                divided = self._tokens.pop() != "*"
                left = Binary("/" if divided else "*", left, self._signed(depth))
            elif self.ahead in _CLOSING or self.ahead == "√" or re.fullmatch(NAME, self.ahead):
                if divided:
                    message = tr('it is unclear whether "{ahead}" is in the denominator', ahead=self.ahead)
                    raise TextError(message, tr("use brackets: 1/(2*R1) or (1/2)*R1"))
                left = Binary("*", left, self._power(depth))
            else:
                return left

    def _signed(self, depth: int) -> Formula:
        if depth > limits.FORMULA_DEPTH:
            raise _too_deep()
        if self.ahead in ("+", "-"):
            return Negative(self._signed(depth + 1)) if self._tokens.pop() == "-" else self._signed(depth + 1)
        return self._power(depth)

    def _power(self, depth: int) -> Formula:
        base = self._atom(depth)
        if self.ahead not in ("^", "**"):
            return base
        self._tokens.pop()
        return Binary("^", base, self._signed(depth + 1))

    def _atom(self, depth: int) -> Formula:
        token = self.ahead
        if depth > limits.FORMULA_DEPTH:
            raise _too_deep()
        if token in _CLOSING or token == "|":
            self._tokens.pop()
            inner = self.sum(depth + 2)
            if self.ahead != _CLOSING.get(token, "|"):
                raise (
                    self.unexpected()
                    if self.ahead
                    else TextError(tr('"{token}" is not closed in the formula', token=token))
                )
            self._tokens.pop()
            return Call("abs", inner) if token == "|" else inner
        if re.match(r"\.?\d", token):
            return Number(numerals.parse(self._tokens.pop()))
        if token != "_" and names.fold(token) in self._known:
            return Variable(self._known[names.fold(self._tokens.pop())])
        if not _is_builtin(token):
            raise self.unexpected()
        word = names.latin(self._tokens.pop().lower())
        if word not in _FUNCTIONS:
            return Pi()
        if self.ahead not in _CLOSING and token != "√":
            raise TextError(
                tr('"{token}" needs its argument in brackets', token=token), tr("write {token}(x)", token=token)
            )
        return Call(_FUNCTIONS[word], self._atom(depth + 1))


def _is_builtin(token: str) -> bool:
    return token.lower() in ("pi", "π", "пи") or names.latin(token.lower()) in _FUNCTIONS
