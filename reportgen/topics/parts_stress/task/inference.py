"""What a part's designator, name, type and footprint tell of it. The patterns are in data/lists.yaml."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from reportgen import resources
from reportgen.spec import names, numerals

_GENERAL = ("diode", "resistor", "transistor")  # their types also begin those of narrower classes
_NUMBER = r"(?<![\w.])(?<!\d,)(?!0\d)(\d+(?:[.,]\d+)?|[.,]\d+)"
_END = r"(?![^\W_]|[.,]\d)"
_SMALL = {"p": 1e-12, "п": 1e-12, "n": 1e-9, "н": 1e-9, "u": 1e-6, "μ": 1e-6, "мк": 1e-6, "m": 1e-3, "м": 1e-3}
_LARGE = {"r": 1.0, "k": 1e3, "к": 1e3, "meg": 1e6, "m": 1e6, "м": 1e6, "g": 1e9, "г": 1e9}
_UNITS = {
    "Ом": ("ом|ohms?|ω", _LARGE),
    "Ф": ("ф|f", _SMALL),
    "Гн": ("гн|h", _SMALL),
    "Гц": ("гц|hz", _LARGE),
    "В": ("в|v(?:dc|ac)?", {"k": 1e3, "к": 1e3}),
    "Вт": ("вт|w", {"m": 1e-3, "м": 1e-3}),
}


def patterns() -> Any:
    return resources.data("parts_stress/data/lists.yaml")


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W_])(?:{pattern})", re.IGNORECASE)


@cache
def _families() -> dict[str, list[str]]:
    return {letters: kinds for group, kinds in patterns()["letters"].items() for letters in group.split()}


def letters_of(mark: str) -> str:
    """Of a designator, which may have a repeated block's name before or after it: AMP1_R4, C1_OUT2."""
    ends = (re.sub(r"^\w+_(?=[A-Z]{1,3}\d+$)", "", mark.upper()), mark.upper())
    found = [re.sub(r"[^A-Z].*", "", end.lstrip("0123456789")) for end in ends]
    return next((letters for letters in found if letters in _families()), found[0])


def _has(pattern: str | None, *texts: str) -> bool:
    return bool(pattern) and any(_compiled(pattern).search(text) for text in texts)


def _plain(text: str) -> str:
    return re.sub(r"(?<=\b\d{4}),", " ", numerals.signs(text).replace("_", " "))


@dataclass(frozen=True)
class Clues:
    """`texts` are the row's value, name, type and description, the most trusted first."""

    letters: str
    texts: tuple[str, ...]
    footprint: str = ""
    heading: str = ""

    @cached_property
    def _text(self) -> str:
        return " | ".join(map(_plain, self.texts))

    @cached_property
    def _case(self) -> str:
        return _plain(self.footprint)

    @cached_property
    def _spellings(self) -> set[str]:
        """In either alphabet, and without the name of an editor's library."""
        text = " | ".join(_plain(re.sub(r"^[\w-]+:(?=\S)", "", text, flags=re.ASCII)) for text in self.texts)
        return {text, names.cyrillic(text.upper()), names.latin(text.upper())}

    @property
    def allowed(self) -> list[str]:
        """The classes that the letters stand for."""
        return [kind.rstrip("!") for kind in _families().get(self.letters, ())]

    @property
    def is_hardware(self) -> bool:
        rule = patterns()["hardware"]
        is_part = self.letters in _families() and not {"connector", "led", "thermistor"} & set(self.allowed)
        is_named = any(_compiled(rule["words"]).match(_plain(text)) for text in self.texts)
        return self.letters in rule["letters"] or (not is_part and (is_named or _has(rule["cases"], self._case)))

    def kind(self) -> tuple[str, str] | None:
        """The class, and what shows it: the name, the footprint, the heading or the letters."""
        rules, allowed = patterns()["classes"], self.allowed
        usual = next((kind[:-1] for kind in _families().get(self.letters, ()) if kind.endswith("!")), None)
        if usual != "connector" and _has(patterns()["foreign"], self._text, self._case):
            return None
        own = {kind: rule for kind, rule in rules.items() if kind in allowed}
        if "ic-digital" in allowed and not _has(patterns()["discrete_cases"], self._case):
            own |= {kind: {"words": own[kind]["words"]} for kind in ("fet", "transistor") if kind in own}
        for kind, rule in own.items():
            if kind not in _GENERAL and _has(rule.get("types"), *self._spellings):
                return kind, "name"
        for kind, rule in own.items():
            if _has(rule["words"], self._text) or _has(rule.get("types"), *self._spellings):
                return kind, "name"
            if _has(rule["words"], self._case):
                return kind, "footprint"
        for kind, rule in own.items():
            if _has(rule["words"], self.heading) or _has(rule.get("types"), self.heading):
                return kind, "heading"
            if _has(rule.get("cases"), self._case, self._text):
                return kind, "footprint"
        return self._against_letters(usual)

    def _against_letters(self, usual: str | None) -> tuple[str, str] | None:
        """Editors give U to anything, and people their own letters: then only one plain word is trusted."""
        rules = patterns()["classes"]
        said = [kind for kind, rule in rules.items() if _has(rule["words"], self._text, self._case)]
        is_circuit = "ic-analog" in self.allowed and _has(patterns()["circuit_cases"], self._case)
        is_named = _has(patterns()["circuit"], self._text, self.heading)
        if usual == "diode" and (is_named or (is_circuit and not _has("sot", self._case))):
            return None
        if usual:
            is_other = any(_compiled(rules[kind]["words"]).match(self._text) for kind in said) and usual != "connector"
            is_unit = usual.startswith("ic-") and re.match("(?!Микросх)[А-Я][а-яё]{4}", self._text)
            return None if is_unit or (is_other and re.match("[А-я]", self._text)) else (usual, "letters")
        if not self.allowed:
            said = said or [kind for kind, rule in rules.items() if _has(rule.get("types"), *self._spellings)]
        if not self.allowed and not said:  # such parts are often named after their purpose
            for kind in ("connector", "switch"):
                if _has(rules[kind]["words"], self.heading):
                    return kind, "heading"
        if "resistor" in said:  # of thick film, or in a ceramic case
            said = [kind for kind in said if kind not in _families()["C"]]
        narrow = [kind for kind in said if kind not in _GENERAL] or said
        return (narrow[0], "name") if len(narrow) == 1 and not is_circuit and self.letters != "C" else None

    def style(self, kind: str) -> str:
        rules = patterns()["styles"].get(kind, {})
        return next((style for style, pattern in rules.items() if _has(pattern, *self._spellings, self._case)), "")

    def quantity(self, unit: str) -> float | None:
        """Written with its unit anywhere, or else as a marking such as 4k7, or else as a bare number or a maker's code."""
        spelled, prefixes = _UNITS[unit]
        prefix = "|".join(sorted(prefixes, key=len, reverse=True))
        forms = [rf"{_NUMBER} ?({prefix}|)() ?(?:{spelled}){_END}"]
        if unit in ("Ом", "Ф", "Гн", "Гц"):
            forms.append(rf"{_NUMBER}({prefix})(\d{{0,2}})(?:{spelled})?{_END}")
        if unit in ("Ф", "Гн"):
            forms.append(rf"^{_NUMBER} ({prefix})()(?: |$)")  # 0,1 мк, by GOST 2.702
            forms.append(rf"^[CL](\d+(?:\.\d+)?)({prefix})()(?:{spelled}){_END}")  # C22pF
        if unit == "Ом":
            forms.append(rf"^[ABCWR](\d+)([km])(\d?){_END}")  # a potentiometer's taper, as in B25k; or R10K
            forms += [r"^()(r)(\d{1,3})(?: |$)", rf"^{_NUMBER} ?({prefix}|)()(?: ?[ /±(] ?\d.*[%wт]\)?| \d{{4}})?$"]
            forms.append(patterns()["coded"]["resistance"])
        for text in (_compiled(patterns()["series"]).sub("", _plain(text)) for text in self.texts):
            text = re.sub(r"\b1/(\d+) ?(?=W|Вт)", lambda m: str(1 / (int(m[1]) or 1)), text)
            for match in filter(None, (re.search(form, text, re.IGNORECASE) for form in forms)):
                whole, letter, fraction = match[1].replace(",", "."), match[2], match[3]
                if not (fraction and "." in whole):
                    scale = 1e-3 if unit == "Ом" and letter in ("m", "м") else prefixes.get(letter.lower(), 1.0)
                    return numerals.scaled(float(f"{whole}.{fraction}" if fraction else whole), scale)
        codes = (re.search(patterns()["coded"]["capacitance"], names.latin(text)) for text in self.texts if unit == "Ф")
        return next((float(f"{code[1]}e{int(code[2]) - 12}") for code in codes if code), None)

    def rated_power(self) -> float | None:
        """Of a resistor, it may stand in its type with no unit."""
        found = (_compiled(patterns()["rated_power"]).search(text) for text in sorted(self._spellings))
        stated = self.quantity("Вт") or Clues("", (self.footprint,)).quantity("Вт")
        return stated or next((float(match[1].replace(",", ".")) for match in found if match), None)

    def chip_power(self) -> float | None:
        sizes = patterns()["chip_power"]
        match = re.search(rf"(?<!\d)({'|'.join(sizes)})(?!\d)", f"{self._case} {self._text}")
        return float(sizes[match[1]]) if match else None

    def pins(self) -> int | None:
        for text in (self._case, self._text):
            if match := re.search(r"(?<![\d.])([12]|0[12])[xх](\d\d?)(?![\d.]|mm)", text, re.IGNORECASE):
                return int(match[1]) * int(match[2]) or None
            if match := _compiled(patterns()["pins"]).search(text) or re.search(r"\dP\d+X[\dX]+-(\d+)[NLM]?\b", text):
                return int(match[1]) or None
        return None
