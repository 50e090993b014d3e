"""The flow of a student's Python program, which has no block markers: its statements and comments stand in."""

import ast
import textwrap
from pathlib import Path

from reportgen.document.markup import Marked, fill, literal
from reportgen.messages import tr
from reportgen.program import reader
from reportgen.program.flow import Flow, FlowBuilder
from reportgen.program.model import Marker, ProgramError
from reportgen.program.printer import loop

_UNDRAWABLE: dict[type, str] = {
    ast.Try: "try",
    ast.TryStar: "try",
    ast.Match: "match",
    ast.Yield: "yield",
    ast.YieldFrom: "yield",
}
_UNDRAWABLE |= {
    ast.AsyncFunctionDef: "async",
    ast.AsyncFor: "async",
    ast.AsyncWith: "async",
    ast.ClassDef: "class",
}
_SILENT = (ast.Import, ast.ImportFrom, ast.FunctionDef, ast.Global, ast.Nonlocal, ast.Pass)
_LINES_IN_A_BLOCK = 4
_MAX_BLOCKS = 300


def flows(module: ast.Module, source: str, path: Path) -> tuple[dict[str, Flow], list[str]]:
    """The flow of the main program and of each function, and a warning for each that cannot be drawn."""
    bodies = {"": _unwrapped(module.body)} | {
        n.name: _unwrapped(n.body) for n in ast.walk(module) if isinstance(n, ast.FunctionDef)
    }
    match bodies[""]:
        case [ast.Expr(ast.Call(ast.Name(name), []))] if name in bodies:
            bodies[""] = bodies.pop(name)
    found, warnings = {}, []
    trailing, alone = reader.comments(source + "\n")
    for name, body in bodies.items():
        what = tr("no flowchart for {name}", name=name) if name else tr("no flowchart for the main program")
        nodes = [node for statement in body for node in ast.walk(statement)]
        if culprit := next((node for node in nodes if type(node) in _UNDRAWABLE or _is_stray(node, body)), None):
            construct = _UNDRAWABLE.get(type(culprit), type(culprit).__name__.lower())
            warnings.append(
                tr(
                    '{path}:{line}: {what}: "{construct}" cannot be drawn',
                    path=path,
                    line=getattr(culprit, "lineno", 0),
                    what=what,
                    construct=construct,
                )
            )
        elif sum(isinstance(node, ast.stmt) for node in nodes) > _MAX_BLOCKS:
            warnings.append(
                tr(
                    "{path}: {what}: it has more than the limit of {most} statements",
                    path=path,
                    what=what,
                    most=_MAX_BLOCKS,
                )
            )
        elif body:
            found[name] = _SourceFlow(trailing, alone).build(body)
    return found, warnings


def _is_stray(node: ast.AST, body: list[ast.stmt]) -> bool:
    """A break or continue outside a loop, which the parser lets through."""
    if not isinstance(node, ast.Break | ast.Continue):
        return False
    loops = [inner for statement in body for inner in ast.walk(statement) if isinstance(inner, ast.For | ast.While)]
    return not any(node in ast.walk(statement) for inner in loops for statement in inner.body)


def _unwrapped(body: list[ast.stmt]) -> list[ast.stmt]:
    """Without what does nothing, and with the bodies of `with` and of the `__main__` test in their places."""
    kept: list[ast.stmt] = []
    for node in body:
        if isinstance(node, ast.If) and "__name__" in ast.unparse(node.test):
            kept += _unwrapped(node.body)
        elif isinstance(node, ast.With):
            for item in node.items:
                opening = (
                    ast.Assign([item.optional_vars], item.context_expr)
                    if item.optional_vars
                    else ast.Expr(item.context_expr)
                )
                kept.append(ast.copy_location(opening, node))
            kept += _unwrapped(node.body)
        elif isinstance(node, ast.If | ast.For | ast.While):
            node.body, node.orelse = _unwrapped(node.body), _unwrapped(node.orelse)
            kept.append(node)
        elif not _is_silent(node):
            kept.append(node)
    return kept


def _is_silent(node: ast.stmt) -> bool:
    match node:
        case ast.AnnAssign(value=None) | ast.Expr(ast.Constant()):
            return True
    return isinstance(node, _SILENT)


def _short(node: ast.AST, width: int = 56) -> Marked:
    text = ast.unparse(node)
    return literal(text if len(text) <= width else text[: width - 1] + "…")


class _SourceFlow(FlowBuilder):
    """Neighbouring statements of one kind share a block until a comment starts a new one."""

    def __init__(self, trailing: dict[int, str], alone: dict[int, str]) -> None:
        super().__init__()
        self._trailing = trailing
        self._alone = alone
        self._last_kind = ""
        self._targets: list[str] = []
        self._explained = False

    def _comment_above(self, node: ast.stmt) -> Marked:
        return literal(textwrap.shorten(self._alone.get(node.lineno - 1, ""), 200, placeholder="…"))

    def plain(self, node: ast.stmt, first: bool) -> None:
        called = {ast.unparse(inner.func) for inner in ast.walk(node) if isinstance(inner, ast.Call)}
        kind = (
            "input"
            if "input" in called
            else "output"
            if "print" in called
            else "return"
            if isinstance(node, ast.Return)
            else "process"
        )
        comment = self._comment_above(node)
        block, row = self.last
        if first or comment or kind != self._last_kind or block.text.count("\n") + 1 >= _LINES_IN_A_BLOCK:
            row = self.row(comment)
            block = self.add("data" if kind in ("input", "output") else "process", "", row)
            self._targets, self._explained = [], bool(comment)
        block.text = f"{block.text}\n{_short(node)}".lstrip("\n")
        self._last_kind = kind
        stored = [
            n for n in ast.walk(node) if isinstance(getattr(n, "ctx", None), ast.Store) and not isinstance(n, ast.Tuple)
        ]
        self._targets += [f"`{_short(target, 30)}`" for target in stored]
        if not self._explained:
            names = Marked(", ".join(dict.fromkeys(self._targets)))
            row.purpose = fill(self.words["assignment" if kind == "process" and names else kind], names=names)

    def is_structure(self, node: ast.For | ast.While | ast.If) -> bool:
        return True

    def marker(self, node: ast.For | ast.While | ast.If) -> Marker:
        comment = self._comment_above(node) or literal(self._trailing.get(node.lineno, "")[:200])
        if isinstance(node, ast.For):
            return Marker(
                "", f"{fill(self.words['loop_over'], name=_short(node.target))} {comment}".strip().removesuffix(".")
            )
        return Marker(
            _short(node.test, 44) + "?", comment or fill(self.words["condition"], test=_short(node.test, 200))
        )

    def loop_texts(self, node: ast.For) -> tuple[str, str, str]:
        name = _short(node.target, 20)
        try:
            over = loop(node)
        except ProgramError:
            return "", fill(self.words["next_item"], name=name, items=_short(node.iter, 24)), ""
        test = f"{name} {'>' if over.down else '<'} {_short(over.stop, 24)}?"
        return f"{name} = {_short(over.first)}", test, f"{name} = {name} {'−' if over.down else '+'} 1"
