"""The keys of topics 2–7, 10 and 11."""

from reportgen.messages import tr
from reportgen.spec import kinds, laws, names, numerals, quantities, sources, tolerances, units
from reportgen.spec.declarations import Group, Kind, optional, required
from reportgen.spec.nodes import Node
from reportgen.topics.shared import requirement
from reportgen.topics.shared.formulas import WithFormulas
from reportgen.topics.shared.structure.keys import ELEMENTS

MAX_COST = 1_000_000
DRIFTING, LIMITED, CHOOSING = "4 5 7 10 11", "6 7 10 11", "6 7"


def _unit(node: Node) -> str:
    """The formula gives unprefixed units, so кГц means the same as Гц: the note chooses its own prefix."""
    text = numerals.signs(node.text(20))
    return "" if text in ("-", "1") else node.parse(lambda _: units.parse(text).base)


def _cost(node: Node) -> float:
    if not 0 <= (cost := quantities.number(node)) <= MAX_COST:
        message = tr('"{text}" must be from 0 to {most:,}', text=node.text(), most=MAX_COST)
        raise node.error(message, tr("give all costs in one unit, unnamed"))
    return cost


def _variation(node: Node) -> float:
    if (ratio := quantities.probability(node)) >= 1 / 3:
        raise node.error(tr('"{text}" must be below 1/3', text=node.text()), tr("the guide advises 0,1 to 0,3"))
    return ratio


def _symbol(limit: int) -> Kind[str]:
    return Kind("text", lambda node: names.spelling(node.text(limit)))


TITLE = kinds.text(120)
VALUE = kinds.quantity(tolerances.value())
TOLERANCE = kinds.quantity(tolerances.tolerance)
TC = kinds.quantity(tolerances.temperature_drift)
AGEING = kinds.quantity(tolerances.ageing)


class OutputGroup(Group):
    symbol = optional(_symbol(24), "Обозначение", "Буквы и цифры; индекс пишется слитно.", "Uвых", default="")
    name = optional(TITLE, "Наименование", "В именительном падеже.", "выходное напряжение", default="")
    unit = optional(Kind("text", _unit), "Единица измерения", "Для безразмерного параметра не указывается.", "В")
    formula = optional(
        kinds.FORMULA, "Математическая модель", "Для схемы из библиотеки необязательна.", "Uвх * R2 / (R1 + R2)"
    )
    tolerance = optional(
        kinds.quantity(lambda node: node.parse(tolerances.parse_limits)),
        "Допуск",
        "Отклонения, границы, «не менее 20 дБ» или «5 В ±2 %». В темах 4 и 7 ограничивает только уход от температуры и старения.",
        "±5 %",
        needed_by=LIMITED,
    )


class Sides(Group):
    hot = optional(TC, "Выше +20 °C", "Температурный коэффициент при нагреве.", "±0,07 %/°C")
    cold = optional(TC, "Ниже +20 °C", "Температурный коэффициент при охлаждении.", "±0,12 %/°C")


class PartGroup(Group):
    """What a parameter says of its part, and a choice may override."""

    value = optional(VALUE, "Значение", "Номинал с допуском, диапазон или граница: «не менее 300 кОм».", "3 кОм ±5 %")
    type = optional(
        kinds.text(60), "Тип элемента", "По нему недостающие данные берутся из каталога.", "МЛТ", default=""
    )
    law = optional(
        laws.law_kind("normal", "uniform"), "Закон распределения", "Если не указан, выбирается по допуску.", "normal"
    )
    variation = optional(
        kinds.number(_variation), "Отношение СКО к среднему", "Для «не менее» и «не более»; по умолчанию 0,2.", "0,2"
    )
    tc = optional(
        kinds.either(kinds.group(Sides), TC),
        "Температурный коэффициент",
        "Один или отдельно выше и ниже +20 °C. Можно писать и (-750 ±120) ppm/°C, и -2 мВ/°C.",
        "±0,07 %/°C",
        topics=DRIFTING,
    )
    ageing = optional(
        AGEING, "Старение", "Коэффициент в %/ч или изменение за известное время.", "±5 % за 15000 ч", topics=DRIFTING
    )
    power = optional(kinds.amount("Вт"), "Номинальная мощность", "Указывается в перечне элементов.", "0,25 Вт")
    source = sources.key()


class ChoiceGroup(PartGroup):
    name = optional(kinds.text(60), "Название варианта", "Печатается вместо номера.", "прецизионный", default="")
    tolerance = optional(TOLERANCE, "Допуск", "Заменяет допуск параметра при том же номинале.", "±1 %")
    cost = required(kinds.number(_cost), "Стоимость", "В любых единицах, одинаковых для всех вариантов.", "2,5")


class ParameterGroup(PartGroup):
    name = optional(TITLE, "Наименование", "В именительном падеже.", "коэффициент усиления", default="")
    element = optional(_symbol(20), "Элемент", "Позиционное обозначение элемента с этим параметром.", "DA1", default="")
    operation = optional(
        kinds.text(80),
        "Операция",
        "Операция технологического процесса, которая даёт параметр.",
        "напыление",
        default="",
    )
    choices = optional(
        kinds.listed(kinds.group(ChoiceGroup)),
        "Варианты исполнения",
        "Если их нет ни у одного параметра, перебираются стандартные допуски или типы из каталога.",
        topics=CHOOSING,
    )


class Spec(WithFormulas):
    output = optional(
        kinds.group(OutputGroup), "Выходной параметр", "Неуказанное берётся из библиотеки схем.", needed_by=LIMITED
    )
    parameters = required(
        kinds.named(kinds.either(kinds.group(ParameterGroup), VALUE)), "Первичные параметры", "Имена – как в формуле."
    )
    correlations = optional(
        kinds.named(kinds.between(-1, 1)), "Коэффициенты корреляции", "Для пар параметров, например «R1, R2»."
    )
    temperature = optional(
        kinds.TEMPERATURE_RANGE,
        "Диапазон рабочих температур",
        "Устройство исследуется на обоих его краях.",
        "-10…+50 °C",
        topics=DRIFTING,
        needed_by=DRIFTING,
    )
    time = optional(
        kinds.TIME,
        "Заданное время работы",
        "За него учитывается старение.",
        "5000 ч",
        topics=DRIFTING,
        needed_by=DRIFTING,
    )
    catalogue = optional(kinds.FILE, "Свой каталог типов", "Дополняет и исправляет встроенный.", "parts.yaml")
    elements = required(ELEMENTS, "Безотказность элементов", "Отказ любого из них – отказ устройства.", topics="11")
    gamma = optional(
        kinds.PROBABILITY, "Уровень γ", "Для гамма-процентной наработки до внезапного отказа.", "90 %", topics="11"
    )
    required = requirement.key("10 11")


NODES = optional(kinds.text(), "Узлы", "Резервирования в теме 11 нет.", topics="18", name="nodes")
"""Topic 11 asks for it only to refuse it with a hint."""
