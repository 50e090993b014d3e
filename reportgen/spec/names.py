"""Names as people type them in two keyboard layouts."""

import difflib
import re
from collections.abc import Iterable

from reportgen.messages import tr

_CYRILLIC, _LATIN = "АВЕКМНОРСТХаеорсухк", "ABEKMHOPCTXaeopcyxk"
_TO_LATIN = str.maketrans(_CYRILLIC, _LATIN)
_TO_CYRILLIC = str.maketrans(_LATIN, _CYRILLIC)
_LOOSE = str.maketrans("авекмнорстхуё", "abekmhopctxye")
_DESIGNATOR = re.compile(r"(?<!\w)[A-ZАВЕКМНОРСТХ]{1,3}\d+(?!\w)")


def latin(text: str) -> str:
    return text.translate(_TO_LATIN)


def cyrillic(text: str) -> str:
    return text.translate(_TO_CYRILLIC)


def fold(name: str) -> str:
    """Equal for names that look alike: С1 and C1, R_1 and R1. Case is kept, since r and R may differ."""
    return re.sub(r"[\s_]", "", latin(name))


def loose(word: str) -> str:
    """Equal for keys, laws and part types that differ in case, layout, spaces or dashes."""
    return re.sub(r"[\s_\-‐-―−]", "", word.casefold().translate(_LOOSE))


def spelling(name: str) -> str:
    """The name with its reference designators, such as С1, in Latin letters."""
    return _DESIGNATOR.sub(lambda match: latin(match[0]), name)


def find(name: str, known: Iterable[str]) -> str | None:
    """The known name that looks like this one."""
    return next((other for other in known if fold(other) == fold(name)), None)


def suggestion(word: str, known: Iterable[str]) -> str:
    """A hint for a word that is not among the known ones."""
    options = {loose(option): option for option in known}
    alike = [option for option in options if option[:1] == loose(word)[:1]]  # a first letter is seldom mistyped
    for among, least in ((options.keys(), 0.8), (alike, 0.7)):
        if close := difflib.get_close_matches(loose(word), among, 1, least):
            return tr('did you mean "{text}"?', text=options[close[0]])
    listed = list(options.values())
    return tr("use one of: {names}", names=", ".join(listed[:30] + ["…"] * (len(listed) > 30))) if listed else ""
