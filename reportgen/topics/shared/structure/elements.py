"""Reads `elements`: the law of each element's life, its count and the kinds of its failures."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.laws import Constant, Exponential, Law, Lognormal, Uniform
from engine.shared.structure.model import Element, LifeLaw, Plain, Structure
from reportgen.messages import tr
from reportgen.spec import names
from reportgen.spec.laws import law_keys
from reportgen.spec.nodes import Node
from reportgen.topics.shared.designators import kind_of
from reportgen.topics.shared.structure import tables
from reportgen.topics.shared.structure.keys import MOST_PARTS, NAME_LENGTH, ElementGroup

LEAST_VARIATION = 0.01
MOST_SIGMA = 3.0


@dataclass(frozen=True)
class Entry:
    """An element as the spec gives it. `given` holds its law's numbers by key, `ratio` its shorts and opens."""

    element: Element
    title: str
    count: int
    given: dict[str, float]
    ratio: tuple[float, float] | None = None

    @property
    def name(self) -> str:
        return self.element.name

    @property
    def law(self) -> LifeLaw:
        return self.element.law

    @property
    def variation(self) -> float:
        """Of a law that is given by its mean and deviation."""
        return self.given["sd"] / self.given["mean"]


def read_elements(node: Node) -> tuple[Entry, ...]:
    entries = tuple(tables.listed(node).entries(_entry).values())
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
        keys = law_keys(record)
        title, count = record.get(ElementGroup.name), record.get(ElementGroup.count)
        kinds, waiting = record.get(ElementGroup.short_to_open), record.get(ElementGroup.standby_rate)
    law, name = _life_law(node, keys.law()), element_name(node)
    if isinstance(law, Exponential) and waiting > law.rate:
        message = tr("a waiting spare cannot fail faster than a working part")
        raise node.at("standby_rate").error(message, tr("check the two rates"))
    return Entry(Element(name, law, short_share(kinds), waiting), title or kind_of(name), count, keys.numbers, kinds)


def _life_law(node: Node, law: Law) -> LifeLaw:
    if isinstance(law, Uniform | Constant):
        message = tr("the {law} law does not describe an element's life", law=law.name)
        raise node.at("law").error(message, tr("use exponential, weibull, normal or lognormal"))
    if law.sd < LEAST_VARIATION * law.mean * (1 - 1e-9):
        message = tr("the life's deviation is below the limit of {least:.0%} of its mean", least=LEAST_VARIATION)
        raise node.error(message, tr("check the units"))
    if isinstance(law, Lognormal) and law.sigma > MOST_SIGMA:
        message = tr("sigma is above the limit of {most:g}", most=MOST_SIGMA)
        raise node.error(message, tr("mu and sigma are those of ln t, with t in hours"))
    return law
