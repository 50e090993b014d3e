"""The steps of a note's program. A block runs from its marker to the next; a loop or branch with markers inside is drawn."""

import ast
import re
from collections.abc import Sequence

from reportgen import resources
from reportgen.document.markup import Marked, fill
from reportgen.program.model import Marker, Program, ProgramError
from reportgen.program.printer import loop
from reportgen.program.steps import Action, Case, Choice, Jump, Loop, Step, Steps


def marked_steps(program: Program) -> Steps:
    return _Marked(program).steps(program.main.body)


class _Marked:
    def __init__(self, program: Program) -> None:
        self._markers = program.markers
        known = (*program.globals, *program.main.locals)
        self._symbols = {v.name: v.meaning.symbol for v in known if v.meaning.symbol and not v.type.rank}

    def steps(self, body: Sequence[ast.stmt]) -> Steps:
        found: list[Step] = []
        for node in body:
            if isinstance(node, ast.Break | ast.Continue):
                found.append(Jump("break" if isinstance(node, ast.Break) else "continue"))
            elif isinstance(node, ast.For | ast.While | ast.If) and self._is_drawn(node):
                found.append(self._structure(node))
            elif marker := self._markers.get(node.lineno):
                found.append(Action(marker.text, node.lineno, marker.purpose, marker.data))
            elif not (found and isinstance(found[-1], Action)) and not isinstance(node, ast.AnnAssign):
                raise ProgramError(node, "this statement belongs to no block: put a #> marker before it")
            if isinstance(node, ast.Return):
                found.append(Jump("return"))
        return found

    def _is_drawn(self, node: ast.For | ast.While | ast.If) -> bool:
        leaves = isinstance(node, ast.If) and any(
            isinstance(s, ast.Break | ast.Continue) for s in (*node.body, *node.orelse)
        )
        return leaves or any(node.lineno < line <= (node.end_lineno or 0) for line in self._markers)

    def _structure(self, node: ast.For | ast.While | ast.If) -> Step:
        is_endless = isinstance(node, ast.While) and isinstance(node.test, ast.Constant)
        if not (marker := Marker("", "") if is_endless else self._markers.get(node.lineno)):
            raise ProgramError(node, "a drawn loop or branch needs a #> marker")
        body, line = self.steps(node.body), node.lineno
        if isinstance(node, ast.If):
            return Choice([Case(marker.text, line, body, marker.purpose), Case("", line, self.steps(node.orelse))])
        if isinstance(node, ast.While):
            return Loop(marker.text, line, body, purpose=marker.purpose)
        words, over = resources.words()["flow"], loop(node)
        name, last, stop = self._latex(node.target), self._latex(over.last), self._latex(over.stop)
        test = rf"\ge {last}" if over.down else rf"\le {last}" if len(last) <= len(stop) else f"< {stop}"
        index = Marked(f"${name}$")
        return Loop(
            f"${name} {test}$?",
            line,
            body,
            start=f"${name} = {self._latex(over.first)}$",
            step=f"${name} = {name} {'-' if over.down else '+'} 1$",
            purpose=fill(words["loop"], index=index) + " " + marker.purpose,
            caption=fill(words["loop_short"], index=index),
        )

    def _latex(self, node: ast.expr) -> str:
        def symbol(match: re.Match[str]) -> str:
            if match[0] not in self._symbols:
                raise ProgramError(node, f"{match[0]} bounds a drawn loop, so it needs a $symbol$")
            return "{" + self._symbols[match[0]] + "}"

        return re.sub(r"[A-Za-z_]\w*", symbol, ast.unparse(node)).replace("*", r"\cdot ")
