"""Formulas and marked-up sentences as HTML, with MathML, which browsers set themselves."""

import re
from xml.etree import ElementTree

from markupsafe import Markup

from reportgen.document import latex, markdown, symbols, tree
from reportgen.spec import formulas, limits
from reportgen.spec.nodes import TextError
from reportgen.web.form import Form

_RELATIONS = {"<=": r"\le", "≤": r"\le", ">=": r"\ge", "≥": r"\ge", "==": "="}


def _math(source: str) -> Markup:
    inner = "".join(ElementTree.tostring(child, "unicode") for child in latex.mathml(source))
    return Markup(f'<math displaystyle="true">{inner}</math>')


def sentence(marked: str) -> Markup:
    pieces = []
    for inline in (i for block in markdown.parse(marked, "") for passage in tree.passages(block) for i in passage):
        if isinstance(inline, tree.Math):
            pieces.append(_math(inline.latex))
        elif isinstance(inline, tree.Text):
            piece = Markup.escape(inline.text)
            for tag in filter(None, ("i" * inline.italic, inline.script)):
                piece = Markup(f"<{tag}>{piece}</{tag}>")
            pieces.append(piece)
    return Markup("").join(pieces)


def _formula(text: str, known: list[str]) -> Markup:
    """A name that the form does not have yet is still shown."""
    for names in (
        known,
        [*known, *(name for name in re.findall(formulas.NAME + r"\b(?! ?\()", text) if name not in ("pi", "π"))],
    ):
        try:
            sides = re.split(r"(<=|>=|==|[<>=≤≥])", text)
            parts = [
                f" {_RELATIONS.get(side, side)} " if k % 2 else symbols.latex(formulas.parse(side.strip(), names))
                for k, side in enumerate(sides)
            ]
            return _math("".join(parts))
        except (TextError, latex.LatexError):
            continue
    return Markup()


def of_form(form: Form) -> dict[str, Markup]:
    """By the path of each formula's field."""
    known = [value.strip() for name, value in form.fields.items() if name.endswith("/@")][: 5 * limits.PARAMETERS]
    typed = [(path, form.fields.get(path, "")) for kind, path in form.walk() if kind.shape == "formula"]
    return {path: _formula(text, known) for path, text in typed[:100] if 0 < len(text) <= limits.FORMULA_LENGTH}
