"""The keys of an element and of a node, and those of the time and the level that a device is judged at."""

import re

from engine.shared.structure.model import Reserve
from reportgen.messages import tr
from reportgen.spec import kinds, limits, numerals, quantities, sources
from reportgen.spec.declarations import Group, Kind, optional, required
from reportgen.spec.laws import LawGroup, law_kind
from reportgen.spec.nodes import Node, TextError
from reportgen.topics.shared.structure import network

MOST_PARTS = limits.ELEMENTS
MOST_SPARES = 20
NAME_LENGTH = 200
TIMES = (1e-6, 1e12)  # hours


def _ratio(text: str) -> tuple[float, float]:
    sides = re.split(r"\s*(?:[:/∶]|\bк\b)\s*", text)
    if len(sides) == 2 and all(sides):
        short, opened = (numerals.parse(side.rstrip("% ")) for side in sides)
        if min(short, opened) >= 0 and short + opened > 0:
            return short, opened
    message = tr('"{text}" is not a ratio of shorts to opens', text=text)
    raise TextError(message, tr("write it like {example}", example="1:4"))


def _mission(node: Node) -> float:
    low, high = TIMES
    if not low <= (hours := quantities.hours(node)) <= high:
        raise node.error(tr('"{text}" must be from {low:g} to {high:g} hours', text=node.text(), low=low, high=high))
    return hours


def _gamma(node: Node) -> float:
    if not 0.5 <= (level := quantities.probability(node)) <= 0.99999:
        message = tr('"{text}" must be from 50 % to 99,999 %', text=node.text())
        raise node.error(message, tr("the usual levels are 90, 95 and 99 %"))
    return level


def _switch(node: Node) -> float:
    return 1.0 if re.fullmatch(r"1([.,]0*)?|100\s*%", node.text()) else quantities.probability(node)


_PERMANENT, _STANDBY = "12 13 14 18 parts-stress", "15 16 17 18 parts-stress"  # topics
_NAME = kinds.text(NAME_LENGTH)
_PARTS = kinds.integer(1, MOST_PARTS)
_LAW = law_kind("exponential", "weibull", "normal", "lognormal")
_RESERVE: Kind[Reserve] = kinds.choice(
    {"cold": ("ненагруженный", "холодный"), "warm": ("облегчённый", "тёплый"), "hot": ("нагруженный", "горячий")}
)


class PartGroup(Group):
    """What any listed part has, however its failure rate is given."""

    name = optional(_NAME, "Наименование", "Если не указано, подбирается по обозначению.", "Реле", default="")
    short_to_open = optional(
        Kind("text", lambda node: node.parse(_ratio)),
        "Соотношение замыканий и обрывов",
        "Нужно элементам, которые резервируются постоянно.",
        "1:4",
    )
    standby_rate = optional(
        kinds.RATE, "Интенсивность отказов в резерве", "Нужна для облегчённого резерва.", "2e-6 1/ч", default=0.0
    )


class ElementGroup(PartGroup):
    law = optional(_LAW, "Закон распределения", "Если не указан, принимается экспоненциальный.", "normal")
    mean = optional(kinds.TIME, "Среднее время до отказа", "Для всех законов, кроме закона Вейбулла.", "50000 ч")
    rate, sd, rho = LawGroup.rate, LawGroup.sd, LawGroup.rho
    beta, mu, sigma = LawGroup.beta, LawGroup.mu, LawGroup.sigma
    scale = optional(
        kinds.TIME, "Характеристическая наработка η", "Закон Вейбулла, вместо ρ: P = exp(−(t/η)^β).", "80000 ч"
    )
    median = optional(kinds.TIME, "Медиана времени до отказа", "Логарифмически нормальный закон, вместо μ.", "30000 ч")
    count = optional(_PARTS, "Количество", "Если не указано, определяется по обозначениям: R1…R4 – четыре.", "4")
    source = sources.key()


ELEMENTS = kinds.either(kinds.named(kinds.group(ElementGroup)), kinds.FILE)
"""The kind of a key that `elements.read_elements` reads."""


class NodeGroup(Group):
    name = optional(_NAME, "Название узла", "Приводится в тексте и на схеме.", "Выпрямитель", default="")
    permanent = optional(
        kinds.FORMULA,
        "Схема постоянного резервирования",
        "Последовательное (series) и параллельное (parallel) соединение элементов.",
        network.EXAMPLE,
        topics=_PERMANENT,
    )
    needed = optional(
        kinds.integer(1, network.MOST_PARTS),
        "Необходимое число элементов",
        "Сколько элементов простого соединения должны оставаться исправными.",
        "2",
        default=1,
        topics=_PERMANENT,
    )
    logic = optional(
        kinds.FORMULA,
        "Структурная схема надёжности",
        "Для элементов с одним видом отказа: цепи, ветви, голосование (vote) и мостик (bridge).",
        network.LOGIC_EXAMPLE,
        topics="12 13 14 18",
    )
    element = optional(
        _NAME, "Элемент", "Для узла без резерва или с замещением; series(A1, A2) – резервируется вся цепь.", "A1"
    )
    working = optional(_PARTS, "Число основных элементов", "Сколько элементов работает одновременно.", "1")
    spares = optional(
        kinds.integer(0, MOST_SPARES),
        "Число резервных элементов",
        "Каждый из них может заменить любой основной.",
        "1",
        default=0,
        topics=_STANDBY,
    )
    reserve = optional(
        _RESERVE, "Вид резерва", "В каком режиме резервные элементы ждут включения.", "cold", topics=_STANDBY
    )
    switch = optional(
        kinds.number(_switch),
        "Вероятность успешного переключения",
        "Неудачное переключение на резерв означает отказ узла.",
        "0,95",
        default=1.0,
        topics="15 16 17 18",
    )


NODES = kinds.listed(kinds.group(NodeGroup))
TIME = required(
    kinds.quantity(_mission, "ч"), "Заданное время работы", "За это время оценивается безотказность.", "1000 ч"
)
GAMMA = optional(kinds.number(_gamma), "Уровень γ", "Для гамма-процентной наработки до отказа.", "90 %", default=0.95)
