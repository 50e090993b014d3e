"""MathML as Office Math, Word's native equations."""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, quoteattr

from reportgen.document.latex import OPERATIONS, RELATIONS, is_unary, mathml

_BIG = "∑∏∫"
_ACCENTS = {"^": "\u0302", "ˆ": "\u0302", "~": "\u0303", "˜": "\u0303", "˙": "\u0307", "¨": "\u0308", "→": "\u20d7"}
_BARS = "¯―‾_"
# LibreOffice reads these as markup of its own unless they are normal text.
_TEXT_SIGNS = "*∗|%;:#&{}[]()…!′/_^~"
_MATH_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'


def equation(latex: str) -> str:
    return f"<m:oMath>{_row(list(mathml(latex)))}</m:oMath>"


def _run(text: str, *, plain: bool = False) -> str:
    properties = "<m:rPr><m:nor/></m:rPr>" * plain + _MATH_FONT  # normal text would else take the paragraph's font
    return f'<m:r>{properties}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _part(tag: str, element: Element) -> str:
    content = _row([element])
    if tag in ("num", "den") and re.match(r"(?:<m:s\w+><m:e>)*<m:r><m:rPr><m:nor/>", content):
        content = _run("\u200b") + content  # LibreOffice sets a part that starts with normal text flush left
    return f"<m:{tag}>{content}</m:{tag}>"


def _is_sign(element: Element, signs: str) -> bool:
    return element.tag in ("mo", "mi") and len(element.text or "") == 1 and (element.text or "") in signs


def _row(elements: Sequence[Element]) -> str:
    if len(elements) == 1 and elements[0].tag in ("mrow", "mstyle"):
        elements = list(elements[0])
        if fenced := _fenced(elements):
            return fenced
        return _row(elements)
    parts = []
    index = 0
    while index < len(elements):
        element = elements[index]
        index += 1
        if _is_sign(element, _BIG) or (element.tag[:4] in ("msub", "mund") and _is_sign(element[0], _BIG)):
            end = _operand_end(elements, index)
            parts.append(_big_operator(element, elements[index:end]))
            index = end
        elif _is_sign(element, RELATIONS + OPERATIONS + "⋅"):
            last = all(_is_sign(rest, ",.") for rest in elements[index:])
            first = index == 1 and not _is_sign(element, "+−±")
            spaced = "" if len(elements) == 1 else " "
            text = element.text or ""
            parts.append(_run(spaced * last + text + spaced * first, plain=True) if first or last else _run(text))
        else:
            parts.append(_element(element))
    return "".join(parts)


def _operand_end(elements: Sequence[Element], start: int) -> int:
    """A sum reaches to the next sign."""
    for index in range(start + 1, len(elements)):
        if not is_unary(elements[index - 1]) and _is_sign(elements[index], RELATIONS + "+−±,;."):
            return index
    return len(elements)


def _fenced(elements: list[Element]) -> str:
    opens = bool(elements) and elements[0].get("fence") == "true" and elements[0].get("form") == "prefix"
    closes = len(elements) > 1 and elements[-1].get("fence") == "true" and elements[-1].get("form") == "postfix"
    if not (opens or closes):
        return ""
    first, last = (elements[0].text or "") * opens, (elements[-1].text or "") * closes
    marks = f"<m:begChr m:val={quoteattr(first)}/><m:endChr m:val={quoteattr(last)}/>"
    return f"<m:d><m:dPr>{marks}</m:dPr><m:e>{_row(elements[opens : len(elements) - closes])}</m:e></m:d>"


def _big_operator(element: Element, operand: Sequence[Element]) -> str:
    sign, *limits = list(element) or [element]
    hidden = '<m:subHide m:val="1"/>' * (not limits) + '<m:supHide m:val="1"/>' * (len(limits) < 2)
    place = "subSup" if sign.text == "∫" else "undOvr"
    ends = "".join(_part(tag, limits[k]) if k < len(limits) else f"<m:{tag}/>" for k, tag in enumerate(("sub", "sup")))
    properties = f'<m:naryPr><m:chr m:val="{sign.text}"/><m:limLoc m:val="{place}"/>{hidden}</m:naryPr>'
    return f"<m:nary>{properties}{ends}<m:e>{_row(operand)}</m:e></m:nary>"


def _element(element: Element) -> str:
    text, children = element.text or "", list(element)
    match element.tag:
        case "mi" | "mn" | "mo" | "mtext":
            word = len(text) > 1 and text.isalpha() and element.tag != "mtext"
            plain = (
                word
                or element.tag == "mtext"
                or text in _TEXT_SIGNS
                or (text.isalpha() and "mathvariant" in element.attrib)
            )
            return _run(text + "\u2009" * word, plain=plain) if text else ""
        case "mspace":
            width = element.get("width", "0")
            return (
                ""
                if width.startswith(("-", "neg"))
                else _run("\u2009" if width.startswith("0") else "\u2003", plain=True)
            )
        case "mfrac":
            bare = '<m:fPr><m:type m:val="noBar"/></m:fPr>' * (element.get("linethickness") == "0")
            return f"<m:f>{bare}{_part('num', children[0])}{_part('den', children[1])}</m:f>"
        case "msqrt":
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_row(children)}</m:e></m:rad>'
        case "mroot":
            return f"<m:rad>{_part('deg', children[1])}{_part('e', children[0])}</m:rad>"
        case "msub" | "munder" if children[0].text in ("max", "min", "lim") or element.tag == "munder":
            return f"<m:limLow>{_part('e', children[0])}{_part('lim', children[1])}</m:limLow>"
        case "msub":
            return f"<m:sSub>{_part('e', children[0])}{_part('sub', children[1])}</m:sSub>"
        case "msup":
            return f"<m:sSup>{_part('e', children[0])}{_part('sup', children[1])}</m:sSup>"
        case "msubsup" | "munderover":
            return f"<m:sSubSup>{_part('e', children[0])}{_part('sub', children[1])}{_part('sup', children[2])}</m:sSubSup>"
        case "mover":
            return _over(*children)
        case "mtable":
            columns = max(map(len, children), default=0)
            rows = (
                "".join(f"<m:e>{_row(list(cell))}</m:e>" for cell in row) + "<m:e/>" * (columns - len(row))
                for row in children
            )
            return "<m:m>" + "".join(f"<m:mr>{row}</m:mr>" for row in rows) + "</m:m>"
        case "mrow":
            return _row([element])
        case "mphantom":
            return ""
    return _row(children)


def _over(base: Element, mark: Element) -> str:
    if _is_sign(mark, _BARS):
        return f'<m:bar><m:barPr><m:pos m:val="top"/></m:barPr>{_part("e", base)}</m:bar>'
    if mark.text in _ACCENTS:
        return f'<m:acc><m:accPr><m:chr m:val="{_ACCENTS[mark.text]}"/></m:accPr>{_part("e", base)}</m:acc>'
    return f"<m:limUpp>{_part('e', base)}{_part('lim', mark)}</m:limUpp>"
