"""The keys of topic 24."""

from reportgen.spec import kinds
from reportgen.spec.declarations import Group, optional, required
from reportgen.topics.shared.optimization import amounts, effort


class Option(amounts.Amounts):
    name = optional(kinds.text(amounts.NAME_LENGTH), "Название", "Без него останется номер.", "стальной", default="")
    rate = optional(amounts.AMOUNT, "Интенсивность отказов", "В отличие от вероятностей, складывается.", "2e-6 1/ч")


class Spec(Group):
    parts = required(
        kinds.named(kinds.listed(kinds.group(Option))), "Составные части", "Для каждой выбирается один из вариантов."
    )
    minimize = optional(kinds.text(), "Минимизируемый показатель", "Его сумма должна быть наименьшей.", "cost")
    maximize = optional(kinds.text(), "Максимизируемый показатель", "Задаётся вместо минимизируемого.", "power")
    limits = required(kinds.named(amounts.LIMIT), "Пределы сумм", "Нижний предел пишется так: «не менее 60».")
    search = optional(kinds.group(effort.Search), "Случайный поиск", "По умолчанию 10 серий, по 10 проб на вариант.")
