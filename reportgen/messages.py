"""Messages in the user's language: English in the source, Russian from the gettext catalogues in `locale/`.

    tr('"{text}" must be from {low:g} to {high:,}', text=text, low=0.5, high=10_000)

A message is a whole sentence with named fields. Numbers get the language's own comma and groups of digits.
"""

import ctypes
import gettext
import os
import string
import sys
from collections.abc import Iterable
from functools import cache
from pathlib import Path

LOCALE = Path(__file__).parent / "locale"
VARIABLE = "REPORTGEN_LANG"
LANGUAGES = ("en", "ru")
_READ_RUSSIAN = {"ru": 0x19, "be": 0x23}  # with their numbers in Windows; the course is taught in Minsk
_RUSSIAN_DIGITS = str.maketrans(",.", " ,")


def language() -> str:
    chosen = os.environ.get(VARIABLE, "").strip().lower()[:2]
    return chosen if chosen in LANGUAGES else "ru" if _system_reads_russian() else "en"


def _system_reads_russian() -> bool:
    if sys.platform == "win32":
        return ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF in _READ_RUSSIAN.values()
    named = (os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    return next(filter(None, named), "")[:2] in _READ_RUSSIAN


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    """The common catalogue and each family's own, as one."""
    joined = gettext.NullTranslations()
    for path in sorted(LOCALE.glob(f"{code}/LC_MESSAGES/*.mo")):
        with path.open("rb") as file:
            joined.add_fallback(gettext.GNUTranslations(file))
    return joined


class _Formatter(string.Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        text = format(value, format_spec)
        return text.translate(_RUSSIAN_DIGITS) if isinstance(value, int | float) and language() == "ru" else text


def figures(pattern: str, /, **values: object) -> str:
    """Fills a pattern that has no words to translate, such as "{mean:.5g} {unit}"."""
    return _Formatter().format(pattern, **values) if values else pattern


def tr(message: str, /, **values: object) -> str:
    return figures(_catalogue(language()).gettext(message) if message else "", **values)


def tr_later(message: str) -> str:
    """Enters a constant into the catalogue; pass it through `tr` when it is shown."""
    return message


def all_of(items: Iterable[str]) -> str:
    """a, b and c."""
    *head, last = items
    return tr("{first} and {last}", first=", ".join(head), last=last) if head else last
