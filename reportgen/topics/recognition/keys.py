"""The keys of topics 20 and 21."""

from reportgen import resources
from reportgen.spec import kinds
from reportgen.spec.declarations import optional, required
from reportgen.topics.shared.observations.keys import COLUMN, TABLE, Observations

_METHOD = kinds.choice({name: [label] for name, label in resources.words("recognition")["rules"].items()})


class Spec(Observations):
    response = required(COLUMN, "Столбец классов", "В нём 1 – надёжный экземпляр, 2 – отказавший.", "Класс")
    reliable = optional(
        kinds.text(),
        "Отметка надёжных",
        "Нужна, если классы обозначены не числами 1 и 2. Для столбца наработок – условие: не менее 10000.",
        "годен",
    )
    method = optional(
        _METHOD, "Основное правило", "По нему даётся прогноз.", "discriminant", default="discriminant", topics="21"
    )
    specimens = optional(TABLE, "Новые экземпляры", "Их признаки: столбцы значений либо файл.", topics="21")
