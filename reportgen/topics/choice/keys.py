"""The keys of topic 24."""

from reportgen.spec import kinds
from reportgen.spec.declarations import Group, optional, required
from reportgen.topics.shared.optimization import amounts, effort


class Option(amounts.Amounts):
    name = optional(kinds.text(amounts.NAME_LENGTH), "Название", "Без него останется номер.", "стальной", default="")
    rate = optional(amounts.AMOUNT, "Интенсивность отказов", "Складывается по устройству.", "2e-6 1/ч")
    probability = optional(
        amounts.AMOUNT, "Вероятность безотказной работы", "Вероятности частей перемножаются.", "0,98"
    )


class Spec(Group):
    parts = required(
        kinds.named(kinds.listed(kinds.group(Option))), "Составные части", "Для каждой выбирается один из вариантов."
    )
    minimize = optional(
        kinds.text(), "Минимизируемый показатель", "Для устройства в целом он должен быть наименьшим.", "cost"
    )
    maximize = optional(kinds.text(), "Максимизируемый показатель", "Задаётся вместо минимизируемого.", "power")
    limits = required(kinds.named(amounts.LIMIT), "Пределы показателей", "Нижний предел пишется так: «не менее 60».")
    search = optional(kinds.group(effort.Search), "Случайный поиск", "По умолчанию 10 серий, по 10 проб на вариант.")
