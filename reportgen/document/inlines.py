"""Markdown's inline tokens as the tree's text, formulas, references and citations."""

import re
from dataclasses import replace

from markdown_it.token import Token

from reportgen.document import latex
from reportgen.document.markup import reveal
from reportgen.document.numbers import NBSP
from reportgen.document.tree import Break, Citation, Inline, Place, Reference, Text
from reportgen.errors import file_error
from reportgen.messages import tr

_KEY = r"@(?!(?:fig|tab|eq|sec|app):)[\w:-]+"
_LINK = re.compile(rf"\[({_KEY}(?:[;,] ?{_KEY})*)(?:, ([^\]]+))?\]|(?<!\w)@((?:fig|tab|eq|sec|app):\w+(?:-\w+)*)")
_UNBREAKABLE = re.compile(
    r" (?=–|= |@(?:fig|tab|eq|sec|app):|\[@)|(?:(?<=\bсм\.)|(?<=№)|(?<=ГОСТ)|(?<=\bс\.)) |(?<=\d) (?=%|°C|ч\b)"
)


def check_latex(source: str, place: Place) -> None:
    try:
        latex.mathml(source)
    except latex.LatexError as error:
        raise file_error(
            place.file,
            tr("the formula {text} cannot be set: {error}", text=reveal(source)[:200], error=error),
            line=place.line,
        ) from None


def convert(tokens: list[Token], place: Place, *, keep_lines: bool = False) -> list[Inline]:
    """With `keep_lines` each line of the source ends in a `Break`."""
    content: list[Inline] = []
    style = Text("")
    for token in tokens:
        match token.type:
            case "text":
                content += _text(token.content, style, place)
            case "softbreak" | "hardbreak":
                content.append(Break() if keep_lines or token.type == "hardbreak" else replace(style, text=" "))
                place = replace(place, line=place.line + 1)
            case "strong_open" | "strong_close":
                style = replace(style, bold=token.nesting > 0)
            case "em_open" | "em_close":
                style = replace(style, italic=token.nesting > 0)
            case "code_inline":
                content.append(Text(reveal(token.content), code=True))
            case "math_inline" | "math_inline_double":
                check_latex(token.content, place)
                content += [
                    replace(part, bold=style.bold) if isinstance(part, Text) else part
                    for part in latex.inline(token.content)
                ]
            case "image":
                raise file_error(place.file, tr("a picture must stand in a paragraph of its own"), line=place.line)
    return content


def _text(text: str, style: Text, place: Place) -> list[Inline]:
    text = _UNBREAKABLE.sub(NBSP, text)
    content: list[Inline] = []
    position = 0
    for match in _LINK.finditer(text):
        content += latex.text_runs(text[position : match.start()], style)
        if match[3]:
            content.append(Reference(match[3], place))
        else:
            content.append(Citation(tuple(re.findall(r"@([\w:-]+)", match[1])), reveal(match[2] or ""), place))
        position = match.end()
    return content + list(latex.text_runs(text[position:], style))
