"""Properties as they resolve through styles and lists (ECMA-376, 17.7.2), and the numbers that lists show."""

import re
from collections import defaultdict

from reportgen.review.package import Element, Package, W

Properties = dict[str, str]
"""By `tag` or `tag.attribute`, such as "jc" and "ind.left". A switch with no value is "1"."""

_UNITS = {"": 1.0, "pt": 20.0, "mm": 1440 / 25.4, "cm": 14400 / 25.4, "in": 1440.0}
_LETTERS = {"russian": "абвгдежзиклмнопрстуфхцчшщыэюя", "letter": "abcdefghijklmnopqrstuvwxyz"}


def own(holder: Element) -> Properties:
    """What a `pPr`, an `rPr` or the like says itself."""
    found: Properties = {}
    for child in () if holder is None else holder.iterchildren(f"{W}*"):
        tag = child.tag[len(W) :]
        if tag == "numPr":
            found |= own(child)
        elif tag not in ("rPr", "sectPr"):
            found[tag] = child.get(f"{W}val", "1")
            for name, value in child.items():
                found[f"{tag}.{name[len(W) :]}"] = value
    if "ind.firstLine" in found or "ind.hanging" in found:
        found["ind.first"] = "-" + found["ind.hanging"] if "ind.hanging" in found else found["ind.firstLine"]
    if "spacing.line" in found:
        found.setdefault("spacing.lineRule", "auto")
    return found


def is_on(properties: Properties, name: str) -> bool:
    return properties.get(name, "0") not in ("0", "false", "off", "none", "nil")


def amount(properties: Properties, name: str, default: float = 0) -> float:
    """A count, or a length in twentieths of a point."""
    match = re.fullmatch(r"(-?\d{1,9}(?:\.\d+)?)(pt|mm|cm|in|)", properties.get(name, ""))
    return float(match[1]) * _UNITS[match[2]] if match else default


class Formatting:
    def __init__(self, package: Package) -> None:
        styles, lists = package.linked("styles"), package.linked("numbering")
        self._styles = {style.get(f"{W}styleId"): style for style in styles.iter(f"{W}style")}
        usual = (
            s
            for s in self._styles.values()
            if s.get(f"{W}type") == "paragraph" and s.get(f"{W}default") in ("1", "true")
        )
        self._usual = next((style.get(f"{W}styleId") for style in usual), "")
        self._defaults = {
            kind: own(styles.find(f"{W}docDefaults/{W}{kind}Default/{W}{kind}")) for kind in ("pPr", "rPr")
        }
        self._resolved: dict[tuple[str, str], Properties] = {}
        self._abstract = {a.get(f"{W}abstractNumId"): a for a in lists.iter(f"{W}abstractNum")}
        self._lists = {number.get(f"{W}numId"): number for number in lists.iter(f"{W}num")}
        self._counts: dict[str, dict[int, int]] = defaultdict(dict)
        self._begun: set[str] = set()

    def _style(self, name: str, kind: str) -> Properties:
        if (name, kind) not in self._resolved:
            self._resolved[name, kind] = {}  # in case a style is based on itself
            if (style := self._styles.get(name)) is not None:
                base = self._style(own(style).get("basedOn", ""), kind)
                self._resolved[name, kind] = base | own(style.find(f"{W}{kind}")) | {"name": own(style).get("name", "")}
        return self._resolved[name, kind]

    def paragraph(self, direct: Properties, table_style: str) -> tuple[Properties, Properties]:
        """The paragraph's properties, and those that its runs start from."""
        name = direct.get("pStyle", "") if direct.get("pStyle") in self._styles else self._usual
        outer, runs = (self._defaults[k] | self._style(table_style, k) | self._style(name, k) for k in ("pPr", "rPr"))
        level = self._level(outer | direct)
        listed = own(level.find(f"{W}pPr")) if level is not None else {}
        return (outer | listed if "numId" in direct else listed | outer) | direct, runs

    def run(self, base: Properties, holder: Element) -> Properties:
        direct = own(holder)
        return base | self._style(direct.get("rStyle", ""), "rPr") | direct

    def _level(self, properties: Properties, depth: int | None = None) -> Element:
        if (number := self._lists.get(properties.get("numId"))) is None:
            return None
        wanted = str(int(amount(properties, "ilvl")) if depth is None else depth)
        holders = (number, self._abstract.get(own(number).get("abstractNumId"), number))
        return next((level for h in holders for level in h.iter(f"{W}lvl") if level.get(f"{W}ilvl") == wanted), None)

    def label(self, properties: Properties) -> str:
        """The number or the bullet of the next paragraph of a list."""
        if (level := self._level(properties)) is None:
            return ""
        name, depth = properties["numId"], int(amount(properties, "ilvl"))
        counts = self._counts[own(self._lists[name]).get("abstractNumId", name)]
        for override in self._lists[name].iter(f"{W}lvlOverride") if name not in self._begun else ():
            if "startOverride" in own(override) and override.get(f"{W}ilvl", "").isdigit():
                counts[int(override.get(f"{W}ilvl"))] = int(amount(own(override), "startOverride")) - 1
        self._begun.add(name)
        levels = [own(self._level(properties, k)) for k in range(min(depth, 8) + 1)]
        for k, outer in enumerate(levels):
            counts.setdefault(k, int(amount(outer, "start")) - (k == depth))
        counts[depth] = counts.get(depth, 0) + 1
        for deeper in [k for k in counts if k > depth]:
            del counts[deeper]
        if own(level).get("numFmt") == "bullet":
            return "–"
        shown = {str(k + 1): _shown(counts[k], outer.get("numFmt", "")) for k, outer in enumerate(levels)}
        return re.sub(r"%(\d)", lambda match: shown.get(match[1], ""), own(level).get("lvlText.val", ""))


def _shown(count: int, form: str) -> str:
    letters = next((letters for name, letters in _LETTERS.items() if name in form.lower()), "")
    text = (
        letters[(count - 1) % len(letters)]
        if letters
        else ""
        if form == "none"
        else "I"
        if "Roman" in form
        else str(count)
    )
    return text.upper() if "upper" in form.lower() else text
