"""The keys that give a table."""

from reportgen.spec import kinds
from reportgen.spec.declarations import Group, optional, required

COLUMN = kinds.text()
TABLE = kinds.either(kinds.named(kinds.listed(kinds.text())), kinds.FILE)


class DescriptionGroup(Group):
    name = optional(kinds.text(200), "Название", "Как величина называется в записке.", "ток утечки", default="")
    unit = optional(kinds.text(20), "Единица измерения", "В ней записаны значения в таблице.", "мкА", default="")


class Observations(Group):
    data = required(TABLE, "Таблица наблюдений", "Столбцы значений с заголовками либо файл CSV или XLSX.")
    ignore = optional(kinds.listed(COLUMN), "Неучитываемые столбцы", "Заголовки столбцов, не нужных для расчёта.")
    parameters = optional(
        kinds.named(kinds.either(kinds.group(DescriptionGroup), kinds.text(200))),
        "Описания столбцов",
        "Название и единица измерения для каждого заголовка.",
    )
