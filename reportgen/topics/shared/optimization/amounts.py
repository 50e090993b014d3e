"""Cost, mass and other figures that add up over a device, read exactly as whole numbers of their last digit."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations
from typing import ClassVar

from engine.shared.optimization.frontier import loosened
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, literal
from reportgen.messages import figures, language, tr
from reportgen.spec import kinds, names, numerals, quantities, units
from reportgen.spec.declarations import Group, optional, required
from reportgen.spec.nodes import Faults, Node, Reader, Record, TextError

MOST_RESOURCES = 10
NAME_LENGTH = 100
_MOST_DIGITS = 12
_BOUND = re.compile(r"(?:(не менее|не меньше|≥|>=)|не более|не больше|≤|<=) ?", re.IGNORECASE)


@dataclass(frozen=True)
class Amount:
    """A number as typed, with its unit and its place. A limit may be said to be `at_least` or `at_most`."""

    node: Node
    value: float
    unit: str
    at_least: bool = False
    at_most: bool = False


@dataclass(frozen=True)
class Resource:
    """Its amounts are whole numbers of 10^-`decimals` of `unit`, with the `sign` that makes less better."""

    key: str
    title: str
    unit: str
    decimals: int
    sign: int = 1
    multiplies: ClassVar[bool] = False

    @property
    def scale(self) -> float:
        return float(self.sign * 10**self.decimals)

    def value(self, whole: float) -> float:
        return float(whole / self.scale) + 0.0

    def json(self, whole: int) -> float:
        """In the unprefixed unit where the unit is a known one, and a time in hours."""
        unit = _known(self.unit) or units.PLAIN
        hours = {units.SECOND: 1 / quantities.HOUR, f"1/{units.SECOND}": quantities.HOUR}.get(unit.base, 1.0)
        return numerals.scaled(self.value(whole), unit.scale * hours)

    def number(self, whole: float) -> Marked:
        return numbers.num(self.value(whole), 15)

    def cell(self, whole: float) -> Marked:
        """With the same decimals throughout a column."""
        return numbers.fixed(self.value(whole), self.decimals) if self.decimals <= 4 else self.number(whole)

    @property
    def printed_unit(self) -> str:
        """ч⁻¹ for 1/ч."""
        return re.sub(r"^1 ?/ ?([^\W\d²³]+)$", r"\1⁻¹", self.unit)

    def quantity(self, whole: float) -> Marked:
        return numbers.with_unit(self.number(whole), self.printed_unit)

    def plain(self, whole: int) -> str:
        """For the terminal."""
        return figures("{value:.12g} {unit}", value=self.value(whole), unit=self.unit).rstrip()

    @property
    def term(self) -> str:
        """Its name in the terminal's summary."""
        return self.title if language() == "ru" else self.key

    @property
    def is_rate(self) -> bool:
        """Whether `json` gives it per hour."""
        return (_known(self.unit) or units.PLAIN).base == f"1/{units.SECOND}"

    @property
    def more_is_better(self) -> bool:
        return self.sign < 0

    def apart(self, first: int, second: int) -> float:
        """How far two totals differ, in the spec's unit."""
        return abs(self.value(first - second))

    def difference(self, value: float) -> Marked:
        return numbers.with_unit(numbers.num(value, 15), self.printed_unit)

    def eased(self, limit: int, span: int, tenths: int) -> int:
        return loosened(limit, span, tenths)

    @property
    def _forms(self) -> Sequence[str]:
        quoted = [f"показател{ending} «{self.title}»" for ending in "ьяю"]
        return _known_forms(self.key) or [*quoted, "m"]

    @property
    def nominative(self) -> str:
        return self._forms[0]

    @property
    def genitive(self) -> str:
        return self._forms[1]

    @property
    def dative(self) -> str:
        return self._forms[2]

    def agreeing(self, *forms: str) -> str:
        """Of a masculine, feminine, neuter and plural form, or of a singular and a plural one."""
        gender = "mfnp".index(self._forms[3])
        return forms[gender if len(forms) == 4 else gender // 3]

    @property
    def label(self) -> Marked:
        """The title with the unit, for a heading or an axis."""
        return Marked(literal(self.title[:1].upper() + self.title[1:]) + numbers.Scale(1, self.printed_unit).suffix)


@dataclass(frozen=True)
class Column:
    resource: Resource
    wholes: list[int]
    limit: int | None


def name(node: Node) -> str:
    """The name of a stage or a part, which is its key."""
    if not 0 < len(text := " ".join(node.key.split())) <= NAME_LENGTH:
        raise node.error(tr("a name must have from 1 to {most} characters", most=NAME_LENGTH))
    return text


def amount(node: Node) -> Amount:
    return Amount(node, *node.parse(_split))


def limit(node: Node) -> Amount:
    """47, «не более 47» or «не менее 47»."""
    bound = _BOUND.match(node.text())
    value, unit = node.parse(lambda text: _split(text[bound.end() :] if bound else text))
    return Amount(node, value, unit, bool(bound and bound[1]), bool(bound and not bound[1]))


def _split(text: str) -> tuple[float, str]:
    """The unit is any text, kept as typed."""
    value, unit = quantities.split(numerals.normalise(text), text, tr("12,5 or 12,5 кг"))
    tails = (text[k:].strip() for k in range(len(text), 0, -1))
    typed = next((tail for tail in tails if numerals.normalise(tail) == unit), unit)
    return value, "1" * typed.startswith("/") + typed


AMOUNT, LIMIT = kinds.quantity(amount), kinds.quantity(limit)
_ADDS_UP = "Складывается по устройству; единица измерения любая."
_ANY = required(AMOUNT, "Показатель", _ADDS_UP, "3", topics="22 24")


class Amounts(Group):
    """The usual amounts of a stage or an option. Users may name others, which `row` reads in the same way."""

    cost = optional(AMOUNT, "Стоимость", _ADDS_UP, "35 руб.")
    mass = optional(AMOUNT, "Масса", _ADDS_UP, "120 г")
    volume = optional(AMOUNT, "Объём", _ADDS_UP, "80 см³")
    power = optional(AMOUNT, "Мощность", _ADDS_UP, "2 Вт")


def row(record: Record, keys: Sequence[str], reader: Reader[Amount] = amount) -> list[Amount]:
    """The record's amounts under the `common_keys`, every one of which it must have."""
    return [record.need(replace(_ANY, name=key), reader) for key in keys]


def _known(unit: str) -> units.Unit | None:
    try:
        return units.parse(unit)
    except TextError:
        return None


def common_keys(parts: Node, own: Iterable[str]) -> list[str]:
    """The resources: keys, other than the topic's `own`, that at least half of the records have.

    Reading each record against them then tells a misspelt key from a forgotten one.
    """
    records = [
        item for part in parts.mapping().values() for item in (part.value if isinstance(part.value, list) else [part])
    ]
    keys = [key for node in records if isinstance(node.value, dict) for key in node.value]
    counts, skipped = Counter(map(names.loose, keys)), {names.loose(key) for key in own}
    chosen: dict[str, str] = {}
    for key in keys:
        if names.loose(key) not in skipped and 2 * counts[names.loose(key)] >= len(records):
            chosen.setdefault(names.loose(key), key)
    return list(chosen.values())


def check_keys(node: Node, keys: Sequence[str], example: str) -> None:
    if not keys:
        raise node.error(tr("no cost, mass or other amount is given"), tr("write each like {example}", example=example))
    if len(keys) > MOST_RESOURCES:
        message = tr("{count} kinds of amounts are more than the limit of {most}", count=len(keys), most=MOST_RESOURCES)
        raise node.error(message)
    for first, second in combinations(keys, 2):
        if title(first) == title(second):
            node.warn(tr('"{first}" and "{second}" get one title in the note', first=first, second=second))


def _known_forms(key: str) -> list[str] | None:
    known = resources.words("shared/optimization")["resources"].items()
    return next((forms for word, forms in known if names.loose(key) in map(names.loose, (word, forms[0]))), None)


def title(key: str) -> str:
    return (_known_forms(key) or [key])[0]


def mentions(key: str, stems: Iterable[str]) -> bool:
    return any(names.loose(stem) in names.loose(key) for stem in stems)


def index_of(word: str, keys: Sequence[str], node: Node) -> int:
    """The resource that a key, or else its Russian title, names."""
    for spelled in (str, title):
        for j, key in enumerate(keys):
            if names.loose(spelled(word)) == names.loose(spelled(key)):
                return j
    raise node.error(tr('"{text}" is not among the amounts that are given', text=word), names.suggestion(word, keys))


def limits_by_index(limits: dict[str, Amount], keys: Sequence[str]) -> dict[int, Amount]:
    found: dict[int, Amount] = {}
    with Faults() as faults:
        for word, given in limits.items():
            with faults.collect():
                if (first := found.setdefault(index_of(word, keys, given.node), given)) is not given:
                    raise given.node.error(tr("this limit is already given on line {line}", line=first.node.line))
    return found


def exact(key: str, entries: Sequence[Amount], bound: Amount | None, sign: int = 1) -> Column:
    """In the first unit that is named, which a bare number takes too."""
    amounts = [*entries, bound] if bound else entries
    unit = next((a.unit for a in amounts if a.unit), "")
    _doubt(key, amounts, unit)
    with Faults() as faults:
        values = [Decimal(0)] * len(amounts)
        for k, given in enumerate(amounts):
            with faults.collect():
                values[k] = Decimal(repr(_converted(given, unit))).normalize()
    places = [-int(value.as_tuple().exponent) for value in values]
    decimals = max(0, *places)
    wholes = [sign * int(value.scaleb(decimals)) for value in values]
    if max(map(abs, wholes)) >= 10**_MOST_DIGITS:
        guilty = amounts[places.index(decimals)] if decimals else max(amounts, key=lambda a: abs(a.value))
        message = tr("the amounts of {key} span more than the limit of {most} digits", key=key, most=_MOST_DIGITS)
        raise guilty.node.error(message, tr("round them, or give them in another unit"))
    return Column(
        Resource(key, title(key), unit, decimals, sign), wholes[: len(entries)], wholes[-1] if bound else None
    )


def _doubt(key: str, amounts: Sequence[Amount], unit: str) -> None:
    ratio = title(key) == title("gain") and not mentions(unit, ("дБ", "dB"))
    if ratio or mentions(key, resources.words("shared/optimization")["not_additive"]):
        hint = tr("give a figure that adds up, such as a failure rate or a gain in дБ")
        amounts[0].node.warn(tr('"{key}" is summed over the device, but such figures do not add up', key=key), hint)
    if len({a.unit.rstrip(".") for a in amounts if a.unit}) > 1:
        for bare in (a for a in amounts if a.value and not a.unit):
            bare.node.warn(tr('this number has no unit and is taken in "{unit}"', unit=unit))


def _converted(given: Amount, unit: str) -> float:
    if not given.unit or given.unit.replace(" ", "").rstrip(".") == unit.replace(" ", "").rstrip("."):
        return given.value
    own, wanted = _known(given.unit), _known(unit)
    if not own or not wanted or own.base != wanted.base:
        message = tr('"{given}" cannot be converted to "{unit}"', given=given.unit, unit=unit)
        raise given.node.error(message, tr("give all these amounts in one unit"))
    return numerals.scaled(given.value, own.scale / wanted.scale)
