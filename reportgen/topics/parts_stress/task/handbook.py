"""Handbooks of failure rates, built in or the user's own, and their models in the conditions of a task."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache

from engine.formula import Number
from engine.parts_stress.model import DIE, PACKAGE, SURROUNDINGS, VARIABLES, Factor, Model
from reportgen import resources
from reportgen.messages import tr
from reportgen.spec import files, formulas, names, quantities, yaml_tree
from reportgen.spec.nodes import Node
from reportgen.spec.sources import Source
from reportgen.topics.parts_stress.keys import CLASS, FACTOR, ClassGroup, HandbookGroup, Spec, StyleGroup

COURSE, MIL = "course", "mil-217f"
SERVICE = "Kэ"  # the factor of the environment in a handbook that has no codes for it
MOST_FACTORS = 12
_NAMES = {"course": COURSE, "курс": COURSE, "mil217f": MIL, "milhdbk217f": MIL, "mil217": MIL, "mil": MIL}
_CLIMATE = re.compile(r"(УХЛ|ХЛ|ТВ|ТС|У|Т|О|(ТМ|ОМ|М|В))-?([1-5])(\.[12])?(?:ПО)?(?:ГОСТ15150(?:-69)?)?")
Law = Factor | tuple[float, ...]
"""A tuple has a value for each environment."""


@dataclass(frozen=True, eq=False)
class Page:
    """What a handbook says of a class or of one of its styles. `overheat` and `power` are for rows that give none."""

    title: str = ""
    section: str = ""
    assumes: str = ""
    base_rate: float = 0.0
    overheat: float = 0.0
    power: float = 0.125
    quality: float | None = None
    laws: Mapping[str, Law] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Handbook:
    """`key` is empty for the user's own. `classes` hold their pages by style, the class's own under no name."""

    key: str
    title: str
    source: Source | None
    environments: Mapping[str, str]
    climates: Mapping[str, float | str]
    classes: Mapping[str, Mapping[str, Page]]


@dataclass(frozen=True, eq=False)
class Entry:
    """A page in the conditions of a task. A `borrowed` one is from another handbook than the task's."""

    style: str
    page: Page
    book: Handbook
    borrowed: bool
    model: Model


@dataclass(frozen=True)
class Library:
    """A handbook and an environment: its `code` if the handbook has codes, else its `factor`."""

    book: Handbook
    factor: float = 1.0
    code: str = ""
    climate: str = ""
    _entries: dict[tuple[str, str], Entry] = field(default_factory=dict, repr=False)

    def styles(self, kind: str) -> Mapping[str, Page]:
        return self._holder(kind).classes.get(kind, {"": Page()})

    def entry(self, kind: str, style: str, node: Node) -> Entry:
        if (kind, style) not in self._entries:
            book, page = self._holder(kind), self.styles(kind)[style]
            factors = {name: self._factor(book, law, node) for name, law in page.laws.items()}
            if not self.code:  # a borrowed model stands in its mildest conditions, and SERVICE does the rest
                if book.environments and PACKAGE not in factors:
                    del factors[SURROUNDINGS]
                factors.setdefault(SERVICE, Factor(Number(self.factor)))
            model = Model(page.base_rate, factors, page.quality)
            self._entries[kind, style] = Entry(style, page, book, book is not self.book, model)
        return self._entries[kind, style]

    def _holder(self, kind: str) -> Handbook:
        return self.book if kind in self.book.classes or kind == "other" else built_in(MIL)

    def _factor(self, book: Handbook, law: Law, node: Node) -> Factor:
        if isinstance(law, Factor):
            return law
        values = dict(zip(book.environments, law, strict=False))
        if self.code and self.code not in values:
            message = tr("{handbook} has no figure for this class in {code}", handbook=book.title, code=self.code)
            raise node.error(message, tr("give class: other with its base_rate"))
        return Factor(Number(values.get(self.code, law[0])))


@cache
def built_in(key: str) -> Handbook:
    name = f"parts_stress/data/{key}.yaml"
    return _handbook(yaml_tree.parse(resources.text(name), name), key)


def read(node: Node) -> Handbook:
    if key := _NAMES.get(re.sub(r"[\s_-]", "", node.text().lower())):
        return built_in(key)
    if "." not in node.text():
        hint = tr("write course, mil-217f or the name of a YAML file")
        raise node.error(tr('"{text}" is not known here', text=node.text()), hint)
    path = files.beside(node)
    return _handbook(yaml_tree.parse(files.read_text(path), str(path)), "")


def library(book: Handbook, given: float | str | None, node: Node) -> Library:
    """`node` is that of the environment."""
    climate = ""
    if isinstance(given, str) and (match := _CLIMATE.fullmatch(names.cyrillic(given.upper().replace(" ", "")))):
        climate, given = match[1] + match[3] + (match[4] or ""), book.climates.get("М" * bool(match[2]) + match[3], "")
    codes = {names.loose(code): code for code in book.environments}
    if not codes and not isinstance(given, str):
        return Library(book, given or 1.0, climate=climate)
    if code := codes.get(names.loose(str(given))) or (given is None and next(iter(codes.values()))):
        return Library(book, code=code, climate=climate)
    hint = tr("give Kэ as a number, or a climatic category such as УХЛ4.1; codes such as GF need handbook: mil-217f")
    if codes or climate:
        hint = tr("use one of: {names}", names=", ".join(codes.values())) if codes else tr("give Kэ as a number")
    raise node.error(tr('the handbook has no factor for "{text}"', text=node.text()), hint)


def _handbook(root: Node, key: str) -> Handbook:
    keys = HandbookGroup
    with root.record() as record:
        title, source = record.get(keys.title), record.get(keys.source)
        codes = record.get(keys.environments, lambda node: node.entries(Node.text, 50)) or {}
        climates = record.get(keys.climates, lambda node: node.entries(Spec.environment.kind.read, 20)) or {}
        classes = record.need(keys.classes, lambda node: node.entries(lambda entry: _class(entry, len(codes)), 100))
    by_category = {names.cyrillic(name): value for name, value in climates.items() if value}
    return Handbook(key, title, source, codes, by_category, dict(classes.values()))


def _class(node: Node, environments: int) -> tuple[str, dict[str, Page]]:
    kind = CLASS.read(replace(node, value=node.key))
    page, styles = _page(node, Page(resources.words("parts_stress")["classes"][kind]["plural"]), environments, True)
    pages = styles.entries(lambda style: _page(style, page, environments, False)[0], 50) if styles else {}
    return kind, {"": page} | pages


def _page(node: Node, usual: Page, environments: int, is_class: bool) -> tuple[Page, Node | None]:
    with node.record() as record:
        given = {key.name: record.get(key) for key in StyleGroup.declared() if key is not StyleGroup.factors}
        laws = record.get(StyleGroup.factors, lambda n: n.entries(lambda law: _law(law, environments), MOST_FACTORS))
        styles = record.get(ClassGroup.styles) if is_class else None
    known = {names.loose(name): name for name in resources.words("parts_stress")["factors"]}
    laws = {**usual.laws, **{known.get(names.loose(name), name): law for name, law in (laws or {}).items()}}
    page = replace(usual, laws=laws, **{name: value for name, value in given.items() if value is not None})  # type: ignore[arg-type]
    if not page.base_rate:
        raise node.error(tr('"{key}" is missing', key="base_rate"))
    needed = [SURROUNDINGS] * bool(environments) + [DIE, SURROUNDINGS] * (PACKAGE in laws)
    if lacking := [name for name in needed if name not in laws]:
        raise node.error(tr('"{key}" is missing', key="factors." + lacking[0]))
    return page, styles


def _law(node: Node, environments: int) -> Law:
    if len(node.key) > 20:
        raise node.error(tr("a factor's name must have from 1 to 20 characters"))
    if node.is_list:
        if len(values := node.items(FACTOR.read, 50)) > environments:
            raise node.error(tr("a list must have no more values than there are environments"))
        return tuple(values)
    parts = {"formula": node} if node.is_text else dict(node.mapping())
    formula, by = parts.pop("formula", None), parts.pop("by", None)
    inclusive, steps = "up_to" in parts, parts.pop("up_to", None) or parts.pop("below", None)
    if not formula or bool(by) != bool(steps):
        hint = tr("write it like {example}", example="{by: R, below: {1000: 1.5}, formula: 0.7}")
        raise node.error(tr("a factor needs its formula, and steps need their variable"), hint)
    if taken := [name for name in parts if names.latin(name) in VARIABLES]:
        raise parts[taken[0]].error(tr("a constant cannot have the name of a variable"))
    constants = tuple((name, quantities.number(value)) for name, value in parts.items())
    pairs = steps.mapping().items() if steps else ()
    bounds = sorted((quantities.number(replace(value, value=bound)), FACTOR.read(value)) for bound, value in pairs)
    variable = by.choice({name: name for name in VARIABLES}) if by else ""
    return Factor(formulas.read(formula, [*VARIABLES, *parts]), constants, variable, tuple(bounds), inclusive)
