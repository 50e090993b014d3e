"""The names that a Python program binds."""

import ast
import warnings
from collections.abc import Iterator
from pathlib import Path

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.program.identifiers import Identifier
from reportgen.survey.tokens import Declaration, Token, explained, scan

_ARRAY_MAKERS = ("list", "sorted", "array", "zeros", "ones", "empty", "linspace", "arange")
_MAX_DEPTH = 100


def parse(source: str, path: Path) -> ast.Module:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            module = ast.parse(source)
    except SyntaxError as error:
        raise file_error(
            path, tr("this is not valid Python 3: {message}", message=error.msg), line=error.lineno or 0
        ) from None
    except (RecursionError, MemoryError):
        raise file_error(path, tr("the program is nested too deeply to read")) from None
    level: list[ast.AST] = [module]
    for _ in range(_MAX_DEPTH):
        level = [child for node in level for child in ast.iter_child_nodes(node)]
    if level:
        raise file_error(path, tr("the program is nested deeper than the limit of {most}", most=_MAX_DEPTH))
    return module


def identifiers(module: ast.Module, source: str) -> list[Identifier]:
    """A name is explained where it is first bound: a later comment tells of the step, not of the name."""
    starts = [0]
    for line in source.split("\n"):
        starts.append(starts[-1] + len(line) + 1)
    lines = source.split("\n")
    first: dict[tuple[str, str], Declaration] = {}
    for node, name, kind, scope in _bindings(module, "", set()):
        column = len(lines[node.lineno - 1].encode()[: node.col_offset].decode(errors="ignore"))
        docstring = (ast.get_docstring(node) or "") if isinstance(node, ast.FunctionDef | ast.ClassDef) else ""
        token = Token(name, node.lineno, starts[node.lineno - 1] + column)
        if name not in ("_", "self", "cls"):
            first.setdefault(
                (name, scope), Declaration(token, kind, scope, " ".join(docstring.split("\n\n")[0].split()))
            )
    return explained(first.values(), scan(source, "python")[1])


def _is_array(node: ast.expr | None) -> bool:
    match node:
        case ast.BinOp(left, ast.Mult(), right):
            return _is_array(left) or _is_array(right)
        case ast.Call(ast.Name(name) | ast.Attribute(attr=name)) | ast.Subscript(ast.Name(name)) | ast.Name(name):
            return name in _ARRAY_MAKERS
    return isinstance(node, ast.List | ast.ListComp | ast.Tuple)


def _bindings(
    parent: ast.AST, scope: str, shared: set[str]
) -> Iterator[tuple[ast.stmt | ast.expr | ast.arg | ast.ExceptHandler, str, str, str]]:
    """The node, name, kind and scope of each binding. `shared` holds the names that the routine declares global."""
    for node in ast.iter_child_nodes(parent):
        match node:
            case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
                yield node, node.name, "type" if isinstance(node, ast.ClassDef) else "routine", scope
                yield from _bindings(node, node.name, set())
                continue
            case ast.comprehension(target):
                yield from ((name, name.id, "index", scope) for name in ast.walk(target) if isinstance(name, ast.Name))
            case ast.Global(names) | ast.Nonlocal(names):
                shared |= set(names)
            case ast.arg(name, annotation):
                yield node, name, "array" if _is_array(annotation) else "parameter", scope
            case ast.Name(name, ast.Store()):
                whole = isinstance(parent, ast.Assign | ast.AnnAssign)
                is_array = whole and (
                    _is_array(getattr(parent, "value", None)) or _is_array(getattr(parent, "annotation", None))
                )
                yield node, name, "array" if is_array else "variable", "" if name in shared else scope
            case ast.Attribute(ast.Name("self"), name, ast.Store()):
                yield node, name, "field", ""
            case ast.ExceptHandler(name=str(name)):
                yield node, name, "variable", scope
        yield from _bindings(node, scope, shared)
