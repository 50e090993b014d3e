"""The keys that any topic takes."""

from dataclasses import dataclass

from engine.run import DEFAULT_SEED, MAX_REALIZATIONS, MAX_SEED, MIN_REALIZATIONS
from reportgen import resources
from reportgen.figures.image import Image
from reportgen.messages import tr
from reportgen.spec import files, kinds, quantities
from reportgen.spec.declarations import Group, Key, Kind, optional, required
from reportgen.spec.nodes import Node
from reportgen.spec.own_program import ProgramGroup
from reportgen.spec.own_text import RevisionGroup, TextGroup
from reportgen.spec.quantities import Quantity

FORMAT = 1


@dataclass(frozen=True)
class TitlePage:
    """What is empty becomes a line to fill in."""

    ministry: str = ""
    university: str = ""
    faculty: str = ""
    department: str = ""
    discipline: str = ""
    student: str = ""
    group: str = ""
    supervisor: str = ""
    consultant: str = ""
    city: str = ""
    year: str = ""
    issued: str = ""
    due: str = ""
    variant: str = ""


@dataclass(frozen=True)
class Subject:
    """The spec's `device`: its name, and a key of the circuit library or the user's own picture."""

    name: str = ""
    circuit: str = ""
    schematic: Image | None = None
    is_process: bool = False


@dataclass(frozen=True)
class Simulation:
    realizations: int | None = None
    confidence: float = 0.95
    error: Quantity | None = None
    shown: int | None = None


def format_version(node: Node) -> int:
    if quantities.number(node) != FORMAT:
        raise node.error(
            tr("format {text} is not known", text=node.text()),
            tr("this version of reportgen reads format {format}", format=FORMAT),
        )
    return FORMAT


def _confidence(node: Node) -> float:
    if not 0.5 <= (level := quantities.probability(node)) <= 0.9999:
        raise node.error(tr('"{text}" must be from 0,5 to 0,9999', text=node.text()), tr("the usual level is 0,95"))
    return level


def _error(node: Node) -> Quantity:
    error = quantities.quantity()(node)
    quantities.above_zero(node, error.value)
    return error


def _schematic(node: Node) -> Image:
    from reportgen.spec.pictures import read_picture

    return read_picture(files.beside(node))


def _line(label: str, example: str) -> Key[str]:
    return optional(kinds.text(200), label, "Незаполненное поле станет в записке чертой.", example, default="")


class TitleGroup(Group):
    ministry = _line("Министерство", "Министерство образования Республики Беларусь")
    university = _line("Университет", "Белорусский государственный университет информатики и радиоэлектроники")
    faculty = _line("Факультет", "название факультета")
    department = _line("Кафедра", "название кафедры")
    discipline = _line("Дисциплина", "Теоретические основы конструирования, технологии и надёжности")
    student = _line("Студент", "Фамилия И. О.")
    group = _line("Группа", "012601")
    supervisor = _line("Руководитель", "Фамилия И. О.")
    consultant = _line("Консультант", "Фамилия И. О.")
    city = _line("Город", "Минск")
    year = _line("Год", "2026")
    issued = _line("Дата выдачи задания", "07.09.2026")
    due = _line("Срок сдачи проекта", "14.12.2026")
    variant = _line("Вариант", "7")


_CIRCUITS = {key: str(circuit["name"]) for key, circuit in resources.data("circuits.yaml").items()}
_CIRCUIT = Kind("choice", lambda node: str(node.choice({key: key for key in _CIRCUITS})), options=_CIRCUITS)


class DeviceGroup(Group):
    name = optional(kinds.text(200), "Название", "В именительном падеже.", "Реле времени", default="")
    circuit = optional(
        _CIRCUIT, "Типовая схема", "Даёт рисунок, формулу и состав элементов.", "voltage-divider", default=""
    )
    schematic = optional(Kind("file", _schematic), "Своя схема", "Рисунок в формате PNG, JPEG или SVG.")
    kind = optional(
        kinds.choice({"device": ["устройство"], "process": ["технологический процесс", "процесс"]}),
        "Объект",
        "У технологического процесса нет ни электрической схемы, ни перечня элементов.",
        "process",
        default="device",
        topics="2 3 4 5 6 7 10 11",
    )


class SimulationGroup(Group):
    realizations = optional(
        kinds.integer(MIN_REALIZATIONS, MAX_REALIZATIONS),
        "Число реализаций",
        "Если не указано, выбирается по допустимой ошибке.",
        "10000",
    )
    confidence = optional(
        kinds.number(_confidence), "Доверительная вероятность", "Для всех интервалов записки.", "0,95", default=0.95
    )
    error = optional(kinds.quantity(_error), "Допустимая ошибка", "В единицах оцениваемой величины.", "0,005")
    shown = optional(kinds.integer(5, 10), "Реализаций в таблице", "От 5 до 7; заявок – от 7 до 10.", "7")


class Common(Group):
    format = optional(kinds.number(format_version), "Версия формата", "Менять не нужно.", "1", default=FORMAT)
    topic = required(kinds.text(), "Тема", "Номер от 1 до 27 или parts-stress.", "10")
    seed = optional(
        kinds.integer(0, MAX_SEED), "Начальное число", "С него начинаются случайные числа.", "1", default=DEFAULT_SEED
    )
    title_page = optional(kinds.group(TitleGroup), "Титульный лист", "Эти сведения попадут и в лист задания.")
    device = optional(kinds.either(kinds.group(DeviceGroup), kinds.text(200)), "Устройство", "Объект исследования.")
    simulation = optional(kinds.group(SimulationGroup), "Моделирование", "Без этого раздела всё выбирается само.")
    text = optional(kinds.group(TextGroup), "Свой текст", "Сохраняется при каждой сборке записки.")
    program = optional(
        kinds.either(kinds.group(ProgramGroup), kinds.listed(kinds.FILE)),
        "Своя программа",
        "Даёт записке листинг, схемы алгоритма и список идентификаторов.",
    )
    revisions = optional(kinds.listed(kinds.group(RevisionGroup)), "Доработки", "Ответы на замечания руководителя.")
    literature = optional(
        kinds.either(kinds.named(kinds.text(1000)), kinds.listed(kinds.text(1000))),
        "Свои источники",
        "В список литературы попадут те, на которые есть ссылка.",
    )


def title_page(node: Node) -> TitlePage:
    with node.record() as record:
        return TitlePage(**{key.name: str(record.get(key)) for key in TitleGroup.declared()})


def subject(node: Node) -> Subject:
    if node.is_text:
        return Subject(node.text(200))
    with node.record() as record:
        name, circuit = record.get(DeviceGroup.name), record.get(DeviceGroup.circuit)
        schematic, kind = record.get(DeviceGroup.schematic), record.get(DeviceGroup.kind)
    return Subject(name or _CIRCUITS.get(circuit, ""), circuit, schematic, kind == "process")


def simulation(node: Node, shown: tuple[int, int]) -> Simulation:
    with node.record() as record:
        return Simulation(
            record.get(SimulationGroup.realizations),
            record.get(SimulationGroup.confidence),
            record.get(SimulationGroup.error),
            record.get(SimulationGroup.shown, quantities.integer(*shown)),
        )
