"""The listing in Python."""

import ast
from typing import ClassVar

from reportgen.program.model import Routine, Type, Variable
from reportgen.program.printer import ATOM, COMMA, SOFT, Field, Loop, Printer, pieces
from reportgen.program.scope import MATH


def _annotation(kind: Type) -> str:
    return "list[" * kind.rank + {"uint64": "int", "file": "TextIO"}.get(kind.base, kind.base) + "]" * kind.rank


def _escaped(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")


class PythonPrinter(Printer):
    COMMENT = "#"
    OPERATORS: ClassVar = {
        **{ast.Or: ("or", 1), ast.And: ("and", 2), ast.Not: ("not ", 3)},
        **{
            ast.Lt: ("<", 4),
            ast.LtE: ("<=", 4),
            ast.Gt: (">", 4),
            ast.GtE: (">=", 4),
            ast.Eq: ("==", 4),
            ast.NotEq: ("!=", 4),
        },
        **{
            ast.BitOr: ("|", 5),
            ast.BitXor: ("^", 6),
            ast.BitAnd: ("&", 7),
            ast.LShift: ("<<", 8),
            ast.RShift: (">>", 8),
        },
        **{ast.Add: ("+", 9), ast.Sub: ("-", 9), ast.Mult: ("*", 10), ast.Div: ("/", 10)},
        **{ast.FloorDiv: ("//", 10), ast.Mod: ("%", 10), ast.USub: ("-", 11), ast.Pow: ("**", 12)},
    }

    def header(self) -> None:
        self.line("import sys")
        if functions := sorted(self.names & {*MATH, "floor", "pi"}):
            self.line(f"from math import {', '.join(functions)}")
        if "open" in self.names:
            self.line("from typing import TextIO")
        self.line()
        for variable in self.program.globals:
            self.declare(variable)

    def footer(self) -> None:
        self.line()
        self.line('if __name__ == "__main__":')
        self.line('    sys.stdout.reconfigure(encoding="utf-8")')
        self.line("    main()")

    def define(self, routine: Routine) -> None:
        self.line()
        self.comment(routine.meaning.description[:1].upper() + routine.meaning.description[1:])
        ending = f") -> {_annotation(routine.returns)}:"
        self.line(f"def {routine.name}(" + ending * (not routine.parameters))
        with self.indented():
            for parameter in routine.parameters:
                self.line(f"{parameter.name}: {_annotation(parameter.type)},", parameter.meaning.description)
        if routine.parameters:
            self.line(ending)
        assigned = routine.assigned()
        shared = [variable.name for variable in self.program.globals if variable.name in assigned]
        with self.indented():
            for start in range(0, len(shared), 4):
                self.line("global " + ", ".join(shared[start : start + 4]))
        self.block(routine.body)

    def declare(self, variable: Variable) -> None:
        head = f"{variable.name}: {_annotation(variable.type)}"
        if variable.sizes and not variable.value:
            zero = {"float": "0.0", "bool": "False", "str": '""'}.get(variable.type.base, "0")
            value = f"[{zero}] * {self.text(variable.sizes[-1], ATOM).replace(SOFT, ' ')}"
            for size in variable.sizes[-2::-1]:
                value = f"[{value}{SOFT}for _ in range({self.text(size)})]"
            head += f" = {value}"
        elif variable.sizes and variable.value:
            head += f" = {self.elements(variable.value, '[]', variable.type)}"
        elif variable.value:
            self.scope.check_assignment(variable.type, variable.value)
            head = self._joined(head + " = ", variable.value)
        self.line(head, variable.meaning.description)

    def _joined(self, head: str, value: ast.expr, tail: str = "") -> str:
        """Python breaks a line only inside brackets."""
        code = self.text(value)
        return (
            head
            + (
                code
                if self.fits(head + code + tail) or (isinstance(value, ast.Call) and code[0] != "(")
                else f"({code})"
            )
            + tail
        )

    def assign(self, target: ast.expr, value: ast.expr, operator: ast.operator | None) -> None:
        self.line(self._joined(f"{self.text(target)} {self.OPERATORS[type(operator)][0] if operator else ''}= ", value))

    def count(self, over: Loop, body: list[ast.stmt]) -> None:
        bounds = [self.text(over.first), self.text(over.stop), *["-1"] * over.down]
        self.line(f"for {over.name} in range({COMMA.join(bounds[bounds[0] == '0' and not over.down :])}):")
        self.block(body)

    def repeat(self, node: ast.While) -> None:
        self.line(self._joined("while ", node.test, ":"))
        self.block(node.body)

    def choose(self, branches: list[tuple[ast.expr | None, list[ast.stmt]]]) -> None:
        for k, (test, body) in enumerate(branches):
            self.line(self._joined("elif " if k else "if ", test, ":") if test else "else:")
            self.block(body)

    def simple(self, node: ast.Return | ast.Break | ast.Continue | ast.Expr) -> None:
        value = getattr(node, "value", None)
        word = "" if isinstance(node, ast.Expr) else type(node).__name__.lower()
        self.line(self._joined(f"{word} ".lstrip(), value) if value else word)

    def write(self, parts: list[str | Field], newline: bool) -> None:
        chunks = [""]
        for part in parts:
            if isinstance(part, str):
                code = _escaped(part).replace("{", "{{").replace("}", "}}")
            else:
                spec = f"{part.width or ''}" + (
                    f".{part.places}{part.kind}" if part.kind in "fe" else "d" * bool(part.width)
                )
                code = "{" + self.text(part.value).replace(SOFT, " ") + f":{spec}" * bool(spec) + "}"
            if chunks[-1] and not self.fits(f'print(f"{chunks[-1]}{code}")'):
                chunks.append("")
            chunks[-1] += code
        strings = SOFT.join(("f" if "{" in chunk or "}" in chunk else "") + f'"{chunk}"' for chunk in chunks if chunk)
        self.line(f"print({COMMA.join(filter(None, [strings, '' if newline else 'end=' + chr(34) * 2]))})")

    def string(self, text: str) -> str:
        return SOFT.join(f'"{_escaped(piece)}"' for piece in pieces(text) or [""])

    def special(self, node: ast.expr) -> tuple[str, int] | None:
        match node:
            case ast.Call(ast.Name("uint64"), [value]):
                return self.text(value, ATOM), ATOM
            case ast.Call(ast.Name("wrap"), [value]):
                return f"{self.text(value, ATOM)} % 2**64", 10
            case ast.Call(ast.Attribute(file, method)):
                return f"{self.text(file)}.{method}()", ATOM
            case ast.BinOp(base, ast.Pow(), ast.Constant(2)):
                return f"{self.text(base, ATOM)} ** 2", 12
            case ast.BinOp(base, ast.Pow(), exponent):
                return f"{self.text(base, ATOM)} ** {self.text(exponent, ATOM)}", 12
            case ast.Compare(left, [first, second], [middle, right]):
                signs = [self.OPERATORS[type(operator)][0] for operator in (first, second)]
                return (
                    f"{self.text(left, 5)} {signs[0]} {self.text(middle, 5)}{SOFT}{signs[1]} {self.text(right, 5)}",
                    4,
                )
        return None
