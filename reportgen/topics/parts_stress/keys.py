"""The keys of a parts-stress prediction."""

from reportgen import resources
from reportgen.messages import tr
from reportgen.spec import kinds, quantities, sources, tolerances
from reportgen.spec.declarations import Group, optional, required
from reportgen.spec.nodes import Node
from reportgen.topics.shared import requirement
from reportgen.topics.shared.structure.keys import GAMMA, NODES, TIME, PartGroup

MOST_COUNT = 100_000
FACTOR = kinds.between(1e-4, 1e4)
_CLASS = kinds.choice({key: words["spellings"] for key, words in resources.words("parts_stress")["classes"].items()})


def _load(node: Node) -> float:
    found = quantities.quantity()(node)
    load = found.value / 100 if found.unit == "%" else found.value
    if found.unit not in ("", "%") or not 0 <= load <= 1:
        hint = tr("it is the working load over the rated one; the models hold no overload")
        raise node.error(tr('"{text}" must be from {low} to {high}', text=node.text(), low=0, high=1), hint)
    return load


def _overheat(node: Node) -> float:
    if (degrees := quantities.temperature(node)) < 0:
        raise node.error(tr('"{text}" cannot be below zero', text=node.text()))
    return degrees


class RowGroup(PartGroup):
    class_ = optional(_CLASS, "Класс элементов", "Задаёт модель отказов. Для R, VD и VT можно не указывать.", "ceramic")
    type = optional(kinds.text(60), "Тип", "Только приводится в таблицах и перечне элементов.", "КТ815Б", default="")
    value = optional(
        kinds.quantity(tolerances.value(None)),
        "Номинал",
        "Сопротивление или ёмкость, можно с допуском.",
        "4,7 кОм ±5 %",
    )
    power = optional(kinds.amount("Вт"), "Номинальная мощность", "Для резистора по умолчанию 0,125 Вт.", "0,25 Вт")
    load = optional(
        kinds.number(_load),
        "Коэффициент нагрузки",
        "Отношение рабочей нагрузки к номинальной, по умолчанию 0,5.",
        "0,6",
    )
    count = optional(kinds.integer(1, MOST_COUNT), "Количество", "Если не указано, следует из обозначений.", "33")
    base_rate = optional(kinds.RATE, "Базовая интенсивность отказов", "Заменяет типовое значение.", "0,05e-6 1/ч")
    factors = optional(
        kinds.named(FACTOR), "Поправочные коэффициенты", "Заменяют одноимённые типовые или дополняют их."
    )
    source = sources.key()


_ROWS = kinds.either(kinds.named(kinds.group(RowGroup)), kinds.FILE)


class Spec(Group):
    ambient = required(kinds.TEMPERATURE, "Температура среды", "Температура воздуха вокруг устройства.", "35 °C")
    overheat = optional(
        kinds.quantity(_overheat, "°C"), "Перегрев", "На сколько градусов элементы теплее среды.", "15 °C", default=0.0
    )
    environment = optional(
        kinds.between(0.1, 100), "Коэффициент эксплуатации", "Учитывает жёсткость условий работы.", "2", default=1.0
    )
    elements = required(_ROWS, "Элементы", "Группы под своими обозначениями (R1-R5) или файл CSV либо XLSX с ними.")
    nodes = optional(NODES, "Резервированные узлы", "Остальные элементы работают без резерва.")
    time, gamma = TIME, GAMMA
    required = requirement.key()
