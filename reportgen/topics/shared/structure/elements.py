"""Reads `elements`: the law of each element's life, its count and the kinds of its failures."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.laws import Constant, Exponential, Law, Lognormal, Normal, Uniform
from engine.shared.structure.model import Element, LifeLaw, Plain, Structure
from reportgen.errors import SpecError
from reportgen.messages import tr
from reportgen.spec import names
from reportgen.spec.laws import LawKeys
from reportgen.spec.nodes import Node
from reportgen.spec.sources import Source
from reportgen.topics.shared.designators import expand, kind_of
from reportgen.topics.shared.structure import tables
from reportgen.topics.shared.structure.keys import MOST_PARTS, NAME_LENGTH, ElementGroup

LEAST_VARIATION = 0.01
MOST_SIGMA = 3.0
_MOST_POWER = 600  # of e, within a float's range
_TYPE = re.compile(r"[А-ЯЁ]+\d+-\d+")  # К10-17 is a type, not the parts from K10 to K17


@dataclass(frozen=True)
class Entry:
    """An element as the spec gives it. `given` holds its law's numbers by key, `ratio` its shorts and opens.

    A row such as R1…R4 has `designators`, one for each of its parts; a row with a single name has none.
    """

    element: Element
    title: str
    count: int
    given: dict[str, float]
    ratio: tuple[float, float] | None = None
    designators: tuple[str, ...] = ()
    source: Source | None = None

    @property
    def name(self) -> str:
        return self.element.name

    @property
    def law(self) -> LifeLaw:
        return self.element.law

    @property
    def stillborn(self) -> float:
        """The share of parts whose normal law gives them no life at all, unless it is negligible."""
        share = 1 - float(self.law.survival(np.array(0.0))) if isinstance(self.law, Normal) else 0.0
        return share if share >= 1e-4 else 0.0

    @property
    def variation(self) -> float:
        """Of a law that is given by its mean and deviation."""
        return self.given["sd"] / self.given["mean"]


def read_elements(node: Node) -> tuple[Entry, ...]:
    table, owners = tables.listed(node), dict[str, str]()
    rows = table.entries(_entry)
    for key, entry in rows.items():
        marks = entry.designators or (entry.name,)
        if twice := next((mark for mark in marks if mark in owners), None):
            message = tr('{name} is also in the row "{row}", so it is counted twice', name=twice, row=owners[twice])
            table.at(key).warn(message, tr("give each designator in one row"))
        owners |= dict.fromkeys(marks, entry.name)
    entries = tuple(rows.values())
    check_parts(node, sum(entry.count for entry in entries))
    return entries


def in_series(entries: Sequence[Entry]) -> Structure:
    return tuple(Plain(entry.element, entry.count) for entry in entries)


def check_parts(node: Node, parts: int) -> None:
    if parts > MOST_PARTS:
        hint = tr("join like parts with an exponential law into one element with their total rate")
        raise node.error(tr("{parts} parts are more than the limit of {most}", parts=parts, most=MOST_PARTS), hint)


def element_name(node: Node) -> str:
    if not node.key.strip() or len(node.key) > NAME_LENGTH:
        raise node.error(tr("an element's name must have from 1 to {most} characters", most=NAME_LENGTH))
    return names.spelling(node.key)


def check_life(law: LifeLaw) -> float:
    """The life for r = 0,5, or for the two uniform numbers that give a normal number of 1."""
    return float(law.draw(np.array([0.5] if law.uniforms == 1 else [-math.expm1(-0.5), 0.0])))


def short_share(given: tuple[float, float] | None) -> float:
    return given[0] / sum(given) if given else 0.0


def _entry(node: Node) -> Entry:
    if node.is_text and node.value:
        hint = tr("write rate: {text} on an indented line under it", text=node.text())
        raise node.error(tr("an element is a group of keys"), hint)
    with node.record() as record:
        group = ElementGroup
        law_name, source = record.get(group.law), record.get(group.source)
        keys = (
            group.rate,
            group.mean,
            group.sd,
            group.rho,
            group.scale,
            group.beta,
            group.mu,
            group.median,
            group.sigma,
        )
        given = {key.name: value for key in keys if (value := record.get(key)) is not None}
        title, count = record.get(ElementGroup.name), record.get(ElementGroup.count)
        kinds, waiting = record.get(ElementGroup.short_to_open), record.get(ElementGroup.standby_rate)
    law = _life_law(node, LawKeys(node, law_name, _canonical(node, law_name, given), None).law())
    name = element_name(node)
    if isinstance(law, Exponential) and waiting > law.rate:
        message = tr("a waiting spare cannot fail faster than a working part")
        raise node.at("standby_rate").error(message, tr("check the two rates"))
    marks = _designators(node, count)
    element = Element(name, law, short_share(kinds), waiting)
    is_of_one_kind = len(set(map(kind_of, marks))) <= 1
    title = title or (kind_of(name) if is_of_one_kind and not _TYPE.fullmatch(node.key) else "")
    entry = Entry(element, title, count or len(marks) or 1, given, kinds, marks, source)
    if entry.stillborn > 0.01:
        message = tr("by this normal law {share:.1%} of the parts are dead from the start", share=entry.stillborn)
        node.at("sd").warn(message, tr("for so wide a scatter the lognormal or Weibull law fits better"))
    return entry


def _canonical(node: Node, law: str | None, given: dict[str, float]) -> dict[str, float]:
    """Weibull's scale as rho, and a lognormal median as mu."""
    for key, owner, shape in (("scale", "weibull", "beta"), ("median", "lognormal", "sigma")):
        if key in given and (law != owner or set(given) != {key, shape}):
            raise node.at(key).error(tr("this key goes only with law: {law} and {shape}", law=owner, shape=shape))
    if "scale" in given:
        if abs(power := given["beta"] * math.log(given["scale"])) > _MOST_POWER:
            raise node.at("beta").error(tr("this shape is too steep for such a scale"), tr("use the normal law"))
        return {"rho": math.exp(-power), "beta": given["beta"]}
    return {"mu": math.log(given["median"]), "sigma": given["sigma"]} if "median" in given else given


def _designators(node: Node, count: int | None) -> tuple[str, ...]:
    """The several parts that a row's name lists, unless its `count` says otherwise."""
    try:
        marks = () if _TYPE.fullmatch(node.key) else expand(node, node.key)
    except SpecError:
        if not count:
            node.warn(tr("this is no list of designators, so it is one part"), tr("write it like R1-R5, or give count"))
        return ()
    if len(marks) > 1 and count not in (None, len(marks)):
        message = tr("the name lists {listed} parts, but {count} are counted", listed=len(marks), count=count)
        node.at("count").warn(message, tr("leave count out, or mend the designators"))
        return ()
    return marks if len(marks) > 1 else ()


def _life_law(node: Node, law: Law) -> LifeLaw:
    assert not isinstance(law, Uniform | Constant)
    if law.sd < LEAST_VARIATION * law.mean * (1 - 1e-9):
        message = tr("the life's deviation is below the limit of {least:.0%} of its mean", least=LEAST_VARIATION)
        raise node.error(message, tr("check the units"))
    if isinstance(law, Lognormal) and law.sigma > MOST_SIGMA:
        message = tr("sigma is above the limit of {most:g}", most=MOST_SIGMA)
        raise node.error(message, tr("mu and sigma are those of ln t, with t in hours"))
    return law
