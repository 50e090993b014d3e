"""The steps of a Pascal routine. Newer dialects declare variables among the statements too."""

from dataclasses import replace

from reportgen.program.steps import Action, Case, Choice, Guard, Jump, Labelled, Loop, Step, Steps
from reportgen.survey.model import Declaration
from reportgen.survey.pascal.tokens import Cursor, Token

_CLOSERS = ("end", "until", "except", "finally", "finalization", "else", "otherwise", "")
_ENDS = (";", *_CLOSERS)
_OPENERS = ("begin", "if", "for", "while", "repeat", "case", "try", "with", "then", "do")


class Statements:
    def __init__(self, tokens: Cursor, scope: str) -> None:
        self._tokens, self._scope = tokens, scope

    def sequence(self) -> Steps:
        """Up to a word that closes it, which is left to the caller."""
        tokens, found = self._tokens, list[Step]()
        while tokens.peek() not in _CLOSERS:
            start = tokens.position
            found += self._statement()
            if not tokens.accept(";") and tokens.peek() not in _CLOSERS:
                tokens.doubt()
                tokens.position += tokens.position == start
        return found

    def to_end(self) -> Steps:
        tokens, found = self._tokens, [*self.sequence()]
        while tokens.peek() not in ("end", "finalization", ""):
            tokens.doubt()
            tokens.take()
            found += self.sequence()
        if tokens.peek() != "finalization":
            tokens.expect("end")
        return found

    def _declare(self, token: Token, kind: str = "variable") -> None:
        if token.is_name:
            self._tokens.unit.declare(Declaration(token.text, token.line, token.offset, kind, self._scope))

    def _before(self, word: str) -> str:
        text = self._tokens.until(word, ";", *_OPENERS, "end")
        self._tokens.expect(word)
        return text or "…"

    def _statement(self) -> Steps:
        tokens = self._tokens
        word, line = tokens.peek(), tokens.token().line
        with tokens:
            if tokens.peek(1) == ":" and (tokens.token().is_name or word.isdigit()):
                tokens.position += 2
                return [Labelled(word, self._statement())]
            if tokens.accept("begin"):
                return self.to_end()
            if tokens.accept("asm"):
                text = tokens.until("end")
                tokens.expect("end")
                return [Action(f"asm {text}", line)]
            if tokens.accept("with"):
                return [Action(f"with {self._before('do')}", line), *self._statement()]
            if word in ("if", "case", "try"):
                return [self._branch() if word == "if" else self._case() if word == "case" else self._guard()]
            if word in ("for", "foreach", "while", "repeat") or (
                word == "loop" and tokens.peek(1) not in (":=", ";", "(")
            ):
                return [self._loop()]
            return self._simple()

    def _simple(self) -> Steps:
        tokens = self._tokens
        word, line, start = tokens.peek(), tokens.token().line, tokens.position
        if tokens.accept("var", "const") or (word == "(" and tokens.peek(1) == "var"):
            while tokens.accept("(", ",", "var") or tokens.token().is_name:
                self._declare(tokens.take()) if tokens.token().is_name else None
        is_anonymous = False
        while tokens.until(*_ENDS, *_OPENERS, "procedure", "function") or is_anonymous:
            is_anonymous = is_anonymous or tokens.accept("procedure", "function")
            if not is_anonymous:
                break
            if tokens.accept("begin"):
                self.to_end()
                is_anonymous = False
            elif not tokens.take().word:
                break
        text = tokens.since(start)
        if word in ("break", "continue", "goto"):
            return [
                Jump("goto", text.split()[-1].lower())
                if word == "goto"
                else Jump("break" if word == "break" else "continue")
            ]
        if word in ("exit", "halt", "raise"):
            return [Action(text, line)] * (text.lower() != "exit") + [Jump("raise" if word == "raise" else "return")]
        return [Action(text, line)] if text and (word != "var" or "=" in text) else []

    def _branch(self) -> Step:
        tokens, cases = self._tokens, []
        while tokens.peek() == "if":
            line = tokens.take().line
            cases.append(Case(self._before("then"), line, self._statement()))
            if not tokens.accept("else"):
                return Choice(cases)
        return Choice([*cases, Case("", tokens.token().line, self._statement())])

    def _case(self) -> Step:
        tokens, cases = self._tokens, []
        tokens.take()
        subject = self._before("of")
        while tokens.peek() not in _CLOSERS:
            line, start = tokens.token().line, tokens.position
            cases.append(Case(f"{subject} = {self._before(':')}", line, self._statement()))
            if not tokens.accept(";") and tokens.position == start:
                tokens.take()
        tokens.accept("else", "otherwise")
        return Choice([*cases, Case("", tokens.token().line, self.to_end())])

    def _loop(self) -> Step:
        tokens = self._tokens
        first = tokens.take()
        if first.word == "repeat":
            body, line = self.sequence(), tokens.token().line
            tokens.expect("until")
            test = tokens.until(*_ENDS)
            return Loop(test * (test.lower() != "false"), line, body, "until")
        if first.word in ("while", "loop"):
            test = self._before("do")
            loop = Loop(test * (test.lower() != "true"), first.line, self._statement())
            return loop if first.word == "while" else replace(loop, index="k", items=f"1..{test}")
        if tokens.accept("var") or tokens.peek(1) == ":":
            self._declare(tokens.token())
        index = tokens.token().text
        tokens.until(":=", "in", "do", ";")
        if tokens.accept("in"):
            items = self._before("do")
            return Loop("…", first.line, self._statement(), index=index, items=items)
        tokens.expect(":=")
        start = f"{index} := {tokens.until('to', 'downto', 'do', ';')}"
        test, sign = (">=", "-") if tokens.peek() == "downto" else ("<=", "+")
        tokens.expect("to" if sign == "+" else "downto")
        test, step = f"{index} {test} {self._before('do')}", f"{index} := {index} {sign} 1"
        return Loop(test, first.line, self._statement(), start=start, step=step, index=index)

    def _guard(self) -> Step:
        tokens = self._tokens
        tokens.take()
        body, handlers = self.sequence(), []
        if tokens.accept("finally"):
            return Guard(body, [], final=self.to_end())
        line = tokens.token().line
        tokens.expect("except")
        while tokens.peek() == "on":
            line = tokens.take().line
            if tokens.peek(1) == ":":
                self._declare(tokens.take())
                tokens.take()
            handlers.append(Case(self._before("do"), line, self._statement()))
            tokens.accept(";")
        takes_rest = tokens.accept("else") or not handlers
        return Guard(body, handlers + [Case("", line, self.to_end())][:takes_rest])
