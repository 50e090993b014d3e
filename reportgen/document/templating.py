"""The Jinja2 environment. What a template spells out is markup; whatever Python hands it is text."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from jinja2 import BaseLoader, StrictUndefined, nodes, pass_context
from jinja2.compiler import CodeGenerator, Frame
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.visitor import NodeTransformer

from reportgen.document import numbers, symbols
from reportgen.document.markup import Marked, capital, literal, math, uncapital


def _finalize(value: object) -> Marked:
    if value is None or isinstance(value, bool | list | tuple | dict):
        raise TypeError(f"a template cannot print {value!r:.60}")
    return numbers.exact(value) if isinstance(value, int | float) else literal(value)


def _join(items: Iterable[object], separator: str = "") -> Marked:
    return Marked(literal(separator).join(map(_finalize, items)))


class _Literals(NodeTransformer):
    """Marks string literals, and makes `~` join markup and text without HTML's escaping."""

    def visit_Const(self, node: nodes.Const) -> nodes.Expr:
        if not isinstance(node.value, str):
            return node
        return nodes.Filter(node, "marked", [], [], None, None, lineno=node.lineno)

    def visit_Concat(self, node: nodes.Concat) -> nodes.Expr:
        items = nodes.List([self.visit(item) for item in node.nodes], lineno=node.lineno)
        return nodes.Filter(items, "join", [], [], None, None, lineno=node.lineno)


class _Generator(CodeGenerator):
    def visit_Template(self, node: nodes.Template, frame: Frame | None = None) -> None:
        super().visit_Template(_Literals().visit(node).set_environment(self.environment), frame)


class _Environment(ImmutableSandboxedEnvironment):
    code_generator_class = _Generator
    intercepted_binops = frozenset(["*", "**"])

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        """A user's template must not be able to fill the memory with one operation."""
        size = max((abs(operand) for operand in (left, right) if isinstance(operand, int)), default=0)
        repeats = isinstance(left, str | list | tuple) or isinstance(right, str | list | tuple)
        if (repeats and size > 10_000) or (operator == "**" and isinstance(right, int) and right > 400):
            raise OverflowError("the result is too large")
        return super().call_binop(context, operator, left, right)

    def preprocess(self, source: str, name: str | None = None, filename: str | None = None) -> str:
        """A line of nothing but tags vanishes; any other keeps its end, even after a tag."""
        lines = source.split("\n")
        return "\n".join(
            line[:-2] + "+%}" if re.search(r"[^-+]%\}$", line) and re.sub(r"\{%.*?%\}", "", line).strip() else line
            for line in lines
        )


FILTERS: dict[str, Callable[..., Any]] = {
    "marked": Marked,
    "join": _join,
    "capital": capital,
    "uncapital": uncapital,
    "math": math,
    "symbol": symbols.symbol,
    "indexed": symbols.indexed,
    "latex": symbols.latex,
    "num": numbers.num,
    "sig": numbers.sig,
    "fixed": numbers.fixed,
    "signed": numbers.signed,
    "operand": numbers.operand,
    "squared": numbers.squared,
    "decimals": numbers.decimals_for,
    "to_error": numbers.to_error,
    "probability": numbers.probability,
    "probabilities": numbers.probabilities,
    "in_percent": numbers.in_percent,
    "share": numbers.share,
    "percent": numbers.percent,
    "unit": lambda number, unit: numbers.with_unit(_finalize(number), unit),
    "si": numbers.si,
    "scale": numbers.scale,
    "span": numbers.span,
    "plural": numbers.plural,
    "counted": numbers.counted,
    "series": numbers.series,
}


def environment(loader: BaseLoader, finalize: Callable[[object], Marked] = _finalize) -> ImmutableSandboxedEnvironment:
    jinja = _Environment(
        loader=loader,
        undefined=StrictUndefined,
        autoescape=True,  # so that a macro's result counts as markup; `finalize` does the escaping
        finalize=pass_context(lambda _, value: finalize(value)),  # without a context Jinja would escape constants first
        optimized=False,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        comment_start_string="{##",  # {# starts a label in our Markdown
        comment_end_string="##}",
        auto_reload=False,
    )
    jinja.filters.update(FILTERS)
    jinja.globals.update(zip=zip)
    return jinja
