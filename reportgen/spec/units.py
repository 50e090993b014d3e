"""Units in Russian and Latin letters, abbreviated or spelt out."""

import re
from dataclasses import dataclass

from reportgen.messages import tr
from reportgen.spec import names
from reportgen.spec.nodes import TextError


@dataclass(frozen=True)
class Unit:
    """`base` is the unprefixed unit as a note prints it, and "" for a plain number."""

    base: str
    scale: float = 1.0


PLAIN = Unit("")
SECOND, DEGREE, PERCENT, DECIBEL = "с", "°C", "%", "дБ"

_BASES = {
    "Ом": r"ом(?:а|ов)?|ohms?|om|ω",
    "Ф": r"ф|фарад(?:а|ы)?|f",
    "Гн": r"гн|генри|h",
    "В": r"в|вольт(?:а|ов)?|v",
    "А": r"а|ампер(?:а|ов)?|a",
    "Вт": r"вт|ватт(?:а|ов)?|w",
    "Гц": r"гц|герц(?:а|ев)?|hz",
    "См": r"сименс(?:а|ов)?",
    SECOND: r"с|сек|секунд[аыу]?|s|sec",
    "м": r"м|метр(?:а|ов)?|m",
}
_PREFIXES = {
    1e-12: r"п|пико|p",
    1e-9: r"н|нано|n",
    1e-6: r"мк|микро|u|μ|µ|mk",
    1e-3: r"милли",
    1e3: r"к|кило|k",
    1e6: r"мега?|meg",
    1e9: r"г|гига|g",
}
_WHOLE = {
    r"%|процент(?:а|ов)?": Unit(PERCENT),
    r"ppm|млн\^-1": Unit(PERCENT, 1e-4),
    r"[°оo][cс]|°|град(?:ус(?:а|ов)?)?(?:цельсия|с|c)?|degc?": Unit(DEGREE),
    r"мин|минут[аыу]?|min": Unit(SECOND, 60),
    r"ч|час(?:а|ов)?|hr|hours?": Unit(SECOND, 3600),
    r"тыс\.?(?:ч|час(?:а|ов)?)": Unit(SECOND, 3.6e6),
    r"сут|сутки|суток|день|дня|дней|days?": Unit(SECOND, 86400),
    r"нед|недел[яиью]|weeks?": Unit(SECOND, 7 * 86400),
    r"мес|месяц(?:а|ев|ы)?|months?": Unit(SECOND, 730 * 3600),
    r"год|года|лет|years?": Unit(SECOND, 8760 * 3600),
    r"дб|db": Unit(DECIBEL),
    r"кг|kg": Unit("кг"),
    r"раза?": PLAIN,
}
_CASED = {
    "h": Unit(SECOND, 3600),
    "см": Unit("м", 0.01),
    "cm": Unit("м", 0.01),
    "г": Unit("кг", 1e-3),
    "мм": Unit("м", 1e-3),
}
_CASED |= {prefix + "См": Unit("См", scale) for prefix, scale in (("", 1.0), ("м", 1e-3), ("мк", 1e-6))}


def parse(text: str) -> Unit:
    """A unit, or a ratio of two such as мА/В or 1/ч."""
    word = re.sub(r"\s", "", text).rstrip(".")
    if word.endswith("^-1") and not word.startswith("млн"):
        word = "1/" + word[:-3]
    above, slash, below = word.partition("/")
    if not slash:
        return _simple(word, text) if word else PLAIN
    top, bottom = PLAIN if above in ("", "1") else _simple(above, text), _simple(below, text)
    return Unit(f"{top.base or 1}/{bottom.base}", top.scale / bottom.scale)


def prefix(letters: str) -> float | None:
    """The multiplier that a prefix stands for, where its case can be trusted."""
    if letters in ("м", "m", "М", "M"):
        return 1e-3 if letters.islower() else 1e6
    return next((scale for scale, pattern in _PREFIXES.items() if re.fullmatch(pattern, letters.lower())), None)


def _simple(word: str, text: str) -> Unit:
    for reading in (word, names.cyrillic(word), names.latin(word)):
        if unit := _known(reading, text):
            return unit
    raise TextError(
        tr('the unit "{text}" is not known', text=text.strip()),
        tr("use Ом, Ф, Гн, В, А, Вт, Гц, м, с, мин, ч, °C or %"),
    )


def _known(word: str, text: str) -> Unit | None:
    if word in _CASED:
        return _CASED[word]
    for pattern, unit in _WHOLE.items():
        if re.fullmatch(pattern, word, re.IGNORECASE):
            return unit
    for base, pattern in _BASES.items():
        if not (match := re.fullmatch(f"(.*?)({pattern})", word, re.IGNORECASE)):
            continue
        if not match[1]:
            return Unit(base)
        if match[1] in "мМmM" and not _case_is_meant(match[1], match[2], base):
            raise TextError(
                tr('"{text}" may mean milli or mega', text=text.strip()), tr("write м{unit} or М{unit}", unit=base)
            )
        if scale := prefix(match[1]):
            return Unit(base, scale)
    return None


def _case_is_meant(letter: str, rest: str, base: str) -> bool:
    """мОм and МОм are clear; мом and МОМ are not. Mega is no reading of мв or ма, and МВ is Caps Lock."""
    if base not in ("Ом", "Гц"):
        return letter.islower()
    return rest == "Ω" or (not (letter + rest).isupper() and not (letter + rest).islower())
