"""The keys of topic 23."""

from reportgen.spec import kinds, quantities
from reportgen.spec.declarations import Group, Kind, optional, required
from reportgen.topics.shared.formulas import WithFormulas
from reportgen.topics.shared.optimization import effort

SERIES = ("E3", "E6", "E12", "E24", "E48", "E96", "E192")
_NAME, _UNIT = kinds.text(100), kinds.text(30)
_RANGE, _VALUE = Kind("range", lambda node: node), kinds.quantity(quantities.quantity())
STANDARD = kinds.choice({name: [f"ряд {name}"] for name in SERIES})


class Described(Group):
    name = optional(_NAME, "Наименование", "Так величина названа в записке.", "площадь заготовки", default="")
    unit = optional(_UNIT, "Единица измерения", "Только подпись: числа идут в формулы как есть.", "мм²", default="")


class Objective(Described):
    symbol = optional(kinds.text(20), "Обозначение", "По умолчанию F, а если эта буква занята, то Z.", "S")
    minimize = optional(kinds.FORMULA, "Минимизируемая функция", "Формула из параметров и постоянных.", "2*(a + b)")
    maximize = optional(kinds.FORMULA, "Максимизируемая функция", "Задаётся вместо минимизируемой.", "a*b")


class Variable(Described):
    range = optional(
        _RANGE, "Диапазон", "Можно и «не менее 0». Значения с единицей, как «15…60 мм», переводятся в СИ.", "15…60"
    )
    step = optional(_VALUE, "Шаг", "Отсчитывается от нижней границы; для целых чисел равен 1.", "0,5")
    values = optional(
        kinds.either(kinds.listed(_VALUE), STANDARD),
        "Допустимые значения",
        "Список или ряд, например E24, в диапазоне.",
    )


class Constant(Described):
    value = required(_VALUE, "Значение", "Значение с единицей, как «4 кОм», переводится в СИ.", "20000")


class Condition(Group):
    condition = required(kinds.FORMULA, "Условие", "Две или три формулы со знаками <=, >= или =.", "a*b >= 200")
    name = optional(_NAME, "Наименование", "Какая величина ограничена.", "площадь платы", default="")


class Spec(Group):
    objective = required(kinds.group(Objective), "Целевая функция", "Показатель качества, выраженный через параметры.")
    variables = required(
        kinds.named(kinds.either(kinds.group(Variable), _RANGE)), "Параметры", "Что оптимизируется и в каких пределах."
    )
    constants = optional(
        kinds.named(kinds.either(kinds.group(Constant), _VALUE)), "Постоянные", "Остальные величины в формулах."
    )
    formulas = WithFormulas.formulas
    constraints = optional(
        kinds.listed(kinds.either(kinds.group(Condition), kinds.FORMULA)), "Ограничения", "Неравенства и равенства."
    )
    search = optional(kinds.group(effort.Search), "Случайный поиск", "По умолчанию 20 серий, по 150 проб на параметр.")
