"""The keys of topic 22."""

from reportgen.messages import tr
from reportgen.spec import kinds, quantities
from reportgen.spec.declarations import Group, optional, required
from reportgen.spec.nodes import Node
from reportgen.topics.shared.optimization import amounts

LEAST_FAILURE = 1e-9


def _required(node: Node) -> float:
    if (chance := quantities.probability(node)) > 1 - LEAST_FAILURE:
        raise node.error(tr('"{text}" is above the limit of 0,999999999', text=node.text()))
    return chance


class Unit(amounts.Amounts):
    name = optional(
        kinds.text(amounts.NAME_LENGTH), "Название типа", "Без него останется номер.", "серийный", default=""
    )
    probability = optional(
        kinds.PROBABILITY, "Вероятность безотказной работы", "Одного блока за всё время работы.", "0,92"
    )
    rate = optional(kinds.RATE, "Интенсивность отказов", "Вместо вероятности; нужно время работы.", "3e-5 1/ч")
    mean = optional(kinds.TIME, "Средняя наработка до отказа", "Вместо вероятности; нужно время работы.", "40000 ч")


class Spec(Group):
    stages = required(
        kinds.named(kinds.listed(kinds.group(Unit))),
        "Участки резервирования",
        "Соединены последовательно; данные одного блока или список типов на выбор.",
    )
    limits = optional(
        kinds.named(amounts.LIMIT), "Пределы затрат", "Если нет требуемой вероятности, ищется самый надёжный план."
    )
    required_ = optional(
        kinds.number(_required), "Требуемая вероятность", "Ищется самый дешёвый план, который её обеспечивает.", "0,98"
    )
    minimize = optional(
        kinds.text(), "Что экономить", "Вид затрат при требуемой вероятности; по умолчанию стоимость.", "mass"
    )
    max_units = optional(
        kinds.integer(2, 100), "Наибольшее число блоков на участке", "Вместе с основным; одно для всех участков.", "3"
    )
    time = optional(kinds.TIME, "Время работы", "Нужно, если заданы интенсивности отказов или наработки.", "5000 ч")
