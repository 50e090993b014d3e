"""The keys of a parts-stress prediction, and those of a handbook's file."""

import re

from reportgen import resources
from reportgen.messages import tr
from reportgen.spec import kinds, numerals, quantities, sources, tolerances
from reportgen.spec.declarations import Group, Kind, optional, required
from reportgen.spec.nodes import Node
from reportgen.topics.shared import requirement
from reportgen.topics.shared.structure.keys import GAMMA, NODES, TIME, PartGroup

MOST_COUNT = 100_000
MOST_OVERHEAT = 100.0  # of a part, above the others
FACTOR = kinds.between(1e-4, 1e4)
CLASS = kinds.choice(
    {
        key: [words["title"] or "прочее", *words["spellings"]]
        for key, words in resources.words("parts_stress")["classes"].items()
    }
)


def _load(node: Node) -> float:
    if not re.match(r"[-+−.,\d]", node.text()):
        quantities.number(node)  # its fault has the fitting hint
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


def _own_overheat(node: Node) -> float:
    if (degrees := _overheat(node)) > MOST_OVERHEAT:
        raise node.error(tr('"{text}" must be from {low} to {high}', text=node.text(), low=0, high=int(MOST_OVERHEAT)))
    return degrees


def _ambient(node: Node) -> tuple[float, float]:
    text = numerals.normalise(node.text())
    if quantities.ends(text) or text.startswith("±"):
        return quantities.temperature_range(node)
    return (degrees := quantities.temperature(node)), degrees


def _environment(node: Node) -> float | str:
    return node.text(60) if re.match(r"[^\W\d]", node.text()) else quantities.between(0.1, 100)(node)


_OWN_OVERHEAT = kinds.quantity(_own_overheat, "°C")
_YES = kinds.choice({"yes": ("да", "true"), "no": ("нет", "false")})


class RowGroup(PartGroup):
    class_ = optional(CLASS, "Класс элементов", "Задаёт модель отказов. Обычно следует из наименования.", "ceramic")
    style = optional(kinds.text(60), "Исполнение", "Разновидность класса в справочнике.", "rectifier")
    type = optional(kinds.text(60), "Тип", "Помогает определить класс.", "КТ815Б", default="")
    footprint = optional(kinds.text(), "Корпус", "Помогает определить класс и число выводов.", "SOIC-8", default="")
    value = optional(
        kinds.quantity(tolerances.value(None)),
        "Номинал",
        "Сопротивление, ёмкость или частота, можно с допуском.",
        "4,7 кОм ±5 %",
    )
    power = optional(kinds.amount("Вт"), "Номинальная мощность", "Для резистора по умолчанию 0,125 Вт.", "0,25 Вт")
    voltage = optional(kinds.amount("В"), "Номинальное напряжение", "Указывается для конденсаторов.", "25 В")
    working_voltage = optional(
        kinds.amount("В"), "Рабочее напряжение", "Вместе с номинальным даёт нагрузку конденсатора.", "12 В"
    )
    load = optional(
        kinds.number(_load),
        "Коэффициент нагрузки",
        "Отношение рабочей нагрузки к номинальной, по умолчанию 0,5.",
        "0,6",
    )
    overheat = optional(_OWN_OVERHEAT, "Собственный перегрев", "На сколько элемент горячее остальных.", "25 °C")
    pins = optional(kinds.integer(1, 5000), "Число выводов", "Нужно микросхемам и для оценки числа паек.", "14")
    count = optional(kinds.integer(1, MOST_COUNT), "Количество", "Если не указано, следует из обозначений.", "33")
    fitted = optional(_YES, "Устанавливается", "Элемент, который не устанавливается, не учитывается.", "no")
    base_rate = optional(kinds.RATE, "Базовая интенсивность отказов", "Заменяет типовое значение.", "0,05e-6 1/ч")
    factors = optional(
        kinds.named(FACTOR), "Поправочные коэффициенты", "Заменяют одноимённые типовые или дополняют их."
    )
    source = sources.key()


_ROWS = kinds.named(kinds.group(RowGroup))


class Spec(Group):
    handbook = optional(kinds.text(), "Справочник", "По умолчанию course; можно mil-217f или свой файл.", "mil-217f")
    models = optional(
        kinds.choice({"assumed": ("принять",), "given": ("заданы",)}),
        "Модели отказов",
        "Заданные модели печатаются в листе задания вместе с постоянными.",
        "given",
    )
    ambient = required(
        kinds.quantity(_ambient, "°C"), "Температура среды", "Значение или диапазон: берётся верхняя граница.", "35 °C"
    )
    overheat = optional(
        kinds.quantity(_overheat, "°C"), "Перегрев", "На сколько градусов элементы теплее среды.", "15 °C", default=0.0
    )
    environment = optional(
        Kind("text", _environment),
        "Условия эксплуатации",
        "Коэффициент Kэ, код справочника (GF) или климатическое исполнение (УХЛ4.1).",
        "2",
    )
    elements = required(
        kinds.either(_ROWS, kinds.FILE, kinds.listed(kinds.FILE)),
        "Элементы",
        "Группы под своими обозначениями (R1-R5) или файл с перечнем.",
    )
    corrections = optional(_ROWS, "Уточнения перечня", "Данные, которые заменяют или дополняют строки файла.")
    joints = optional(
        kinds.choice({"estimate": ("оценить", "оценка"), "listed": ("по перечню",)}),
        "Паяные соединения",
        "Их число можно оценить по выводам элементов.",
        "estimate",
    )
    nodes = optional(NODES, "Резервированные узлы", "Остальные элементы работают без резерва.")
    time, gamma = TIME, GAMMA
    required = requirement.key()


class StyleGroup(Group):
    """A model in a handbook. A style has what it leaves out from its class."""

    title = optional(kinds.text(120), "Название", "Во множественном числе.", "Резисторы плёночные")
    section = optional(kinds.text(30), "Раздел", "Приводится в записке.", "9.1")
    assumes = optional(kinds.text(), "Допущения", "Приводятся в записке.", "активная нагрузка")
    base_rate = optional(kinds.RATE, "Базовая интенсивность отказов", "В час.", "0,132e-6")
    overheat = optional(_OWN_OVERHEAT, "Собственный перегрев", "Если в строке он не задан.", "20 °C")
    power = optional(kinds.amount("Вт"), "Номинальная мощность", "Если в строке она не задана.", "0,5 Вт")
    quality = optional(FACTOR, "Лучший коэффициент качества", "Предлагается как мера.", "3")
    factors = optional(kinds.named(kinds.FORMULA), "Коэффициенты", "Числа, формулы, ступени или списки.")


class ClassGroup(StyleGroup):
    styles = optional(kinds.named(kinds.group(StyleGroup)), "Исполнения", "Разновидности класса.")


class HandbookGroup(Group):
    title = required(kinds.text(120), "Название", "Приводится в записке.", "MIL-HDBK-217F")
    source = sources.key()
    environments = optional(kinds.named(kinds.text(120)), "Условия эксплуатации", "Коды и их названия.")
    climates = optional(kinds.named(Kind("text", _environment)), "Категории размещения", "Коэффициент или код.")
    classes = required(kinds.named(kinds.group(ClassGroup)), "Классы", "Модели по классам элементов.")
