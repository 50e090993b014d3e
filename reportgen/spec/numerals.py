"""Numbers as people type them, and the one spelling to which every quantity is brought first."""

import re
import unicodedata

from reportgen.messages import tr
from reportgen.spec import limits
from reportgen.spec.nodes import TextError

UNSIGNED = r"(?:10\^[+-]?\d+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+|\*10\^[+-]?\d+)?)"
NUMBER = rf"[+-]?{UNSIGNED}"

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_PLAIN = re.compile(r"-?[0-9]{1,15}(?:[.,][0-9]{1,20})?")
_RULES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"\.{2,}|÷|⋯|‥", "…"),
        (r"\+ ?/? ?-(?= ?[\d(])|плюс[- ]минус|∓", "±"),
        (r"минус ?", "-"),
        (r"плюс ?", "+"),
        (r"^от (.+?) до ", r"\1…"),
        (r"(?<![\d.,^])\d{1,3}(?:[ '’]\d{3})+(?!\d)", lambda match: re.sub(r"\D", "", match[0])),
        (r"(?<=\d),(?=\d)", "."),
        (r"(?<=\d)[eе](?=[+-]?\d)", "e"),
        (r"(?<=[\d)]) ?[*xх] ?10 ?(?:\^|\*\*) ?", "*10^"),
        (r"10\^[({]([+-]?\d+)[)}]", r"10^\1"),
        (r"(?<=[\d ])[oо](?=[cс]$)", "°"),
        (r" ?… ?", "…"),
        (r"([+±-]) (?=[\d(])", r"\1"),
    )
]


def signs(text: str) -> str:
    """Brings dashes, multiplication signs, degree signs, superscripts and spaces to one form."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda match: "^" + match[0].translate(_SUPERSCRIPTS), text)
    text = unicodedata.normalize("NFKC", re.sub("[º˚ᵒ]", "°", text))
    text = re.sub("[·⋅∙•×∗]", "*", re.sub("[‐-―−]", "-", text))
    return " ".join(text.replace("∕", "/").replace("⁄", "/").split())


def normalise(text: str) -> str:
    text = signs(text)
    for pattern, replacement in _RULES:
        text = pattern.sub(replacement, text)
    return text


def value(numeral: str) -> float:
    """A match of NUMBER as a float."""
    number = float(re.sub(r"^([+-]?)10\^", r"\g<1>1e", numeral).replace("*10^", "e"))
    if abs(number) > limits.MAGNITUDE or 0 < abs(number) < 1 / limits.MAGNITUDE:
        raise TextError(tr("{numeral} is outside the limits of magnitude, 1e-30 to 1e30", numeral=numeral))
    return number


def scaled(number: float, scale: float) -> float:
    """The product without binary noise, so that 4к7 and 4,7 кОм are the same float."""
    return float(f"{number * scale:.15g}")


def parse(text: str) -> float:
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", "."))
    if not re.fullmatch(NUMBER, numeral := normalise(text)):
        raise TextError(tr('"{text}" is not a number', text=text), tr("write it like 12,5 or 2e-6, with no unit"))
    return value(numeral)
