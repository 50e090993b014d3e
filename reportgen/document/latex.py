"""LaTeX with Russian habits, as MathML or, where it is simple enough, as formatted text."""

import re
from dataclasses import replace
from functools import lru_cache
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from reportgen.document.markup import HIDDEN, reveal
from reportgen.document.numbers import NBSP
from reportgen.document.tree import Inline, Math, Text
from reportgen.messages import tr

SUPERSCRIPT_RUN = re.compile("([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)")
FROM_SUPERSCRIPT = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")
RELATIONS = "=<>≤≥≈≠→∈≪≫⇒"
OPERATIONS = "+−±×"
_MAX_DEPTH = 140
_ARITY = dict.fromkeys(("mfrac", "mroot", "msub", "msup", "munder", "mover"), 2) | {"msubsup": 3, "munderover": 3}
_WORD = rf"[А-Яа-яЁё°{HIDDEN}][А-Яа-яЁё°{HIDDEN}]*"
_UPRIGHT = re.compile(
    rf"(\\(?:text|operatorname|mathrm)\{{[^{{}}]*\}})|\d+(?:\xa0\d{{3}})+(?:,\d+)?|\d+,\d+|\xa0?°C|\xa0?{_WORD}|\xa0"
)


class LatexError(ValueError):
    pass


def _prepare(latex: str) -> str:
    latex = SUPERSCRIPT_RUN.sub(lambda match: f"^{{{match[0].translate(FROM_SUPERSCRIPT)}}}", latex)
    latex = _UPRIGHT.sub(lambda match: match[1] or rf"{{\text{{{match[0]}}}}}", latex)
    latex = re.sub(r"(?<!\\)%", r"\\%", latex)
    return latex.replace("−", "-").replace("·", r"\cdot ").replace("±", r"\pm ")


@lru_cache(maxsize=4096)
def mathml(latex: str) -> Element:
    """Without a namespace. Latin letters are italic and all others upright, as in Russian print. Shared: do not change it."""
    from latex2mathml.converter import convert

    bare = re.sub(r"\\[{}]", "", latex)
    if bare.count("{") != bare.count("}"):
        raise LatexError(tr("its braces do not match"))
    if re.search(r"\\(?:newcommand|renewcommand|def|newenvironment|DeclareMathOperator)\b", latex):
        raise LatexError(tr("macros cannot be defined"))
    try:
        source = convert(_prepare(latex), xmlns="", display="block")
        root = ElementTree.fromstring(re.sub(r"&(?!#x)", "&amp;", source).replace("<mtext><", "<mtext>&lt;"))
    except Exception:  # latex2mathml has a dozen error classes with no common base
        raise LatexError(tr("it is not valid LaTeX")) from None
    for element in root.iter():
        text = element.text or ""
        if text.startswith("\\") or text == "&":
            raise LatexError(tr("{text} is not supported", text=text))
        for name in ("href", "src", "style"):
            element.attrib.pop(name, None)
        element.text = reveal(text).replace("·", "⋅") or None
        if element.tag == "mi" and not re.fullmatch("[A-Za-z]", text):
            element.set("mathvariant", "normal")
    for element in list(root.iter()):
        if element.tag in ("mrow", "mtd", "msqrt", "mstyle"):
            _pair_brackets(element)
    level = [root]
    for _ in range(_MAX_DEPTH):
        if any(len(element) != _ARITY.get(element.tag, len(element)) for element in level):
            raise LatexError(tr("a fraction, root or index lacks a part"))
        level = [child for element in level for child in element]
    if level:
        raise LatexError(tr("it is nested too deeply"))
    return root


def _pair_brackets(row: Element) -> None:
    """Makes (…) and […] what \\left and \\right would, so that they grow and a power applies to the whole."""
    levels: list[list[Element]] = [[]]
    for child in row:
        mark = child[0] if child.tag in ("msup", "msub", "msubsup") else child
        bare = mark.tag in ("mo", "mi") and mark.get("fence") != "true"
        if bare and mark is child and mark.text in ("(", "["):
            levels.append([child])
        elif bare and len(levels) > 1 and f"{levels[-1][0].text}{mark.text}" in ("()", "[]"):
            group = Element("mrow")
            group.extend([*levels.pop(), mark])
            for fence, form in ((group[0], "prefix"), (mark, "postfix")):
                fence.tag, fence.attrib = "mo", {"fence": "true", "form": form}
            if mark is not child:
                child[0] = group
            levels[-1].append(group if mark is child else child)
        else:
            levels[-1].append(child)
    row[:] = [element for level in levels for element in level]


def is_unary(before: Element | None) -> bool:
    """Whether a sign after this element belongs to what follows it."""
    if before is None:
        return True
    return before.tag == "mspace" or (
        len(before.text or "") == 1 and (before.text or "") in f"{RELATIONS}{OPERATIONS}⋅([{{,;/…{NBSP}"
    )


@lru_cache(maxsize=4096)
def inline(latex: str) -> tuple[Inline, ...]:
    try:
        return tuple(merged(_runs(mathml(latex), Text(""))))
    except _NeedsLayoutError:
        return (Math(latex),)


def merged(runs: list[Text]) -> list[Text]:
    joined: list[Text] = []
    for run in runs:
        if joined and replace(joined[-1], text=run.text) == run:
            joined[-1] = replace(run, text=joined[-1].text + run.text)
        elif run.text:
            joined.append(run)
    return joined


class _NeedsLayoutError(Exception):
    pass


def _runs(element: Element, style: Text) -> list[Text]:
    text = (element.text or "").replace("⋅", "·").replace("∗", "*").replace("ϕ", "φ").replace("ϵ", "ε")
    if element.tag in ("mi", "mn", "mo", "mtext"):
        if text in ("∑", "∏", "∫"):
            raise _NeedsLayoutError
        return [replace(style, text=text, italic=element.tag == "mi" and "mathvariant" not in element.attrib)]
    if element.tag == "mspace":
        return [replace(style, text=NBSP)]
    if element.tag in ("msub", "msup", "msubsup"):
        runs = _runs(element[0], style)
        scripts = {"msub": ["sub"], "msup": ["sup"], "msubsup": ["sub", "sup"]}[element.tag]
        for child, script in zip(element[1:], scripts, strict=False):
            marks = _runs(child, replace(style, script=style.script or ("sub" if script == "sub" else "sup")))
            runs += [replace(run, script=style.script) if run.text in ("*", "′") else run for run in marks]
        return runs
    if element.tag not in ("math", "mrow", "mstyle"):
        raise _NeedsLayoutError
    runs, before = [], None
    for child in element:
        sign, own = child.text or "", _runs(child, style)
        space = replace(style, text="" if style.script else NBSP)
        if (
            len(sign) == 1
            and child.tag != "mtext"
            and (sign in RELATIONS or (sign in OPERATIONS and not is_unary(before)))
        ):
            own = [*([space] if before is not None else []), *own, space]
        elif child.tag == "mo" and sign in (",", ";"):
            own.append(replace(space, text="" if style.script else " "))
        elif (
            before is not None
            and before.tag != "mtext"
            and (before.text or "").isalpha()
            and len(before.text or "") > 1
        ):
            own = own if sign in ("(", "[") or (own[:1] and own[0].text[:1] in "([") else [space, *own]
        runs += own
        before = child
    return runs


def label_runs(label: str) -> list[Text]:
    """A drawing's label, which may hold simple `$formulas$`, as formatted text."""
    runs: list[Text] = []
    for k, piece in enumerate(label.split("$")):
        parts = inline(piece) if k % 2 else text_runs(piece, Text(""))
        runs += [part if isinstance(part, Text) else Text(reveal(piece)) for part in parts]
    return merged(runs)


def text_runs(text: str, style: Text) -> list[Text]:
    """Superscript digits become formatting, since few fonts have them all."""
    pieces = SUPERSCRIPT_RUN.split(reveal(text))
    return [
        replace(style, text=piece.translate(FROM_SUPERSCRIPT), script="sup") if k % 2 else replace(style, text=piece)
        for k, piece in enumerate(pieces)
        if piece
    ]
