"""The keys of topic 19."""

from reportgen import resources
from reportgen.messages import tr
from reportgen.spec import kinds, limits
from reportgen.spec.declarations import Kind, optional, required
from reportgen.spec.nodes import Node
from reportgen.topics.shared.observations.keys import COLUMN, DescriptionGroup, Observations
from reportgen.topics.shared.observations.table import is_symbol

_MODEL = kinds.choice({name: [label] for name, label in resources.words("extrapolation")["shapes"].items()})


def _symbol(node: Node) -> str:
    if not is_symbol(node.text()):
        raise node.error(tr('"{text}" is not a symbol', text=node.text()), tr("write it like Uвых; words go in name"))
    return node.text()


class OutputGroup(DescriptionGroup):
    symbol = optional(Kind("text", _symbol), "Обозначение", "Под ним параметр входит в формулы.", "Uвых", default="")


class Spec(Observations):
    response = optional(kinds.listed(COLUMN), "Экземпляры", "Заголовки их столбцов. Если не указаны, берутся все.")
    model = optional(
        _MODEL, "Модель тренда", "Если не указана, выбирается по ошибке прогноза последних измерений.", "linear"
    )
    time = required(kinds.TIME, "Наработка для прогноза", "Должна быть позже последнего измерения.", "7000 ч")
    limit = optional(
        kinds.text(limits.QUANTITY_LENGTH),
        "Граница работоспособности",
        "Наименьшее или наибольшее допустимое значение параметра либо их диапазон; можно в процентах от начального.",
        "не менее 90",
    )
    output = optional(
        kinds.group(OutputGroup), "Прогнозируемый параметр", "Его описание, если столбцы названы по экземплярам."
    )
