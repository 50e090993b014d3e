"""The keys of a file of part types: each type's name holds a `TypeGroup`."""

from reportgen.messages import tr
from reportgen.spec import kinds, sources, tolerances
from reportgen.spec.declarations import Group, Kind, optional, required
from reportgen.spec.nodes import Node
from reportgen.spec.tolerances import Tolerance, Value
from reportgen.topics.tolerance.keys import AGEING, TC, TITLE, VALUE


def _span(node: Node) -> Value:
    if (value := VALUE.read(node)).form != "range":
        hint = tr("write it like {example}", example="1 Ом…3 МОм")
        raise node.error(tr('"{text}" is not a range', text=node.text()), hint)
    return value


def _percentage(node: Node) -> Tolerance:
    if not (tolerance := tolerances.tolerance(node)).relative:
        hint = tr("write it like {example}", example="±1 %")
        raise node.error(tr('"{text}" is not in percent', text=node.text()), hint)
    return tolerance


NAME, PERCENTAGE = kinds.text(60), kinds.quantity(_percentage)


class Sourced(Group):
    value = required(kinds.text(), "Значение", "Записывается так же, как без источника.", "±0,02 %/°C")
    source = optional(kinds.text(200), "Источник", "Без него значение считается допущением.", "этикетка", default="")


def _sourced(kind: Kind[object]) -> Kind[Node]:
    return kinds.either(kinds.group(Sourced), kind)


class Aliased(Group):
    aliases = optional(kinds.listed(NAME), "Другие написания", "Их тоже можно употреблять в задании.")


class PropertyGroup(Aliased):
    name = optional(TITLE, "Наименование", "В именительном падеже.", "входное сопротивление")
    value = optional(_sourced(VALUE), "Значение", "Если оно определяется типом.", "не менее 300 кОм")
    tc = optional(_sourced(TC), "Температурный коэффициент", "Один на весь диапазон температур.", "±0,02 %/°C")
    hot = optional(_sourced(TC), "ТК выше +20 °C", "Заменяет общий коэффициент при нагреве.", "±0,07 %/°C")
    cold = optional(_sourced(TC), "ТК ниже +20 °C", "Заменяет общий коэффициент при охлаждении.", "±0,12 %/°C")
    ageing = optional(_sourced(AGEING), "Старение", "В %/ч или за известное время.", "±3 % за 25000 ч")


class TypeGroup(Aliased):
    kind = optional(NAME, "Вид элемента", "Для перечня элементов; новому типу обязателен.", "Резистор")
    cost = optional(kinds.POSITIVE, "Относительная стоимость", "Без неё тип не предлагается для выбора.", "1,2")
    range = optional(Kind("range", _span), "Диапазон номиналов", "Какие номиналы выпускаются.", "1 Ом…10 МОм")
    tolerances = optional(kinds.listed(PERCENTAGE), "Допуски", "Какие допуски выпускаются, в процентах.")
    size = optional(kinds.text(20), "Номинальное напряжение", "Для конденсатора в перечне элементов.", "63 В")
    source = sources.key()
    parameters = optional(
        kinds.named(kinds.group(PropertyGroup)), "Параметры", "Данные каждого параметра по его имени."
    )
