"""Keeps users' text apart from our markup.

On its way into Markdown, LaTeX or a program, every character of a user's text that could mean something
there is swapped for a private-use one, and swapped back after parsing. No parser ever sees it, so no
parser's escaping rules matter. The file reader removes private-use characters from all input.
"""

import re
import string

_ACTIVE = string.punctuation.replace(",", "") + " "
_HIDE = {ord(character): 0xE000 + ord(character) for character in _ACTIVE}
_SHOW = {hidden: shown for shown, hidden in _HIDE.items()}
_HIDE |= {ord("\n"): _HIDE[ord(" ")], ord("\t"): _HIDE[ord(" ")]}
HIDDEN = "\ue020-\ue07e"
"""The swapped characters, as a range for a regular expression."""


class Marked(str):
    """Markup of our own, which goes into a template as it is."""

    def __html__(self) -> str:
        return self


def literal(value: object) -> Marked:
    """The value as markup that shows exactly its text. Markup stays as it is."""
    return Marked(value if hasattr(value, "__html__") else str(value).translate(_HIDE))


def reveal(text: str) -> str:
    return text.translate(_SHOW)


def fill(pattern: str, **values: object) -> Marked:
    """Puts values in the place of `<name>` in a label from words.yaml."""
    return Marked(re.sub(r"<(\w+)>", lambda match: literal(values[match[1]]), pattern))


def math(latex: str) -> Marked:
    return Marked(f"${latex}$")


def capital(text: str) -> str:
    """Unlike Jinja's capitalize, leaves the other letters alone."""
    return _retyped(text, "".join(text[:1]).upper() + "".join(text[1:]))


def _retyped(old: str, new: str) -> str:
    return Marked(new) if hasattr(old, "__html__") else new


def uncapital(text: str) -> str:
    """Lowers the first letter of a Russian word, but not of an abbreviation or a designator."""
    return _retyped(text, re.sub(r"^[А-ЯЁ](?=[а-яё]{2})", lambda match: match[0].lower(), text))
