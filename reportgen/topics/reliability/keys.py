"""The keys of topics 8, 9 and 12–18."""

from reportgen.spec.declarations import Group, optional, required
from reportgen.topics.shared import requirement
from reportgen.topics.shared.structure.keys import ELEMENTS, GAMMA, NODES, TIME

_RESERVED = "12 13 14 15 16 17 18"


class Spec(Group):
    elements = required(ELEMENTS, "Элементы", "Законы распределения времени до отказа или файл CSV либо XLSX с ними.")
    nodes = optional(
        NODES, "Узлы", "Отказ любого узла приводит к отказу устройства.", topics=_RESERVED, needed_by=_RESERVED
    )
    time, gamma = TIME, GAMMA
    required = requirement.key()
