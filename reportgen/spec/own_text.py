"""The student's own sections, revision pages and sources, as the spec names them."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.messages import tr
from reportgen.spec import files, kinds, limits
from reportgen.spec.declarations import Group, Kind, optional
from reportgen.spec.nodes import Node

SECTIONS = {
    "introduction": "Введение",
    "task": "Постановка задачи",
    "given": "Исходные данные",
    "derived": "Получение недостающих данных",
    "goal": "Формулировка задачи",
    "method": "Метод решения задачи",
    "survey": "Обзор методов",
    "merits": "Достоинства и ограничения метода",
    "computer": "Решение задачи на ЭВМ",
    "algorithm": "Алгоритм решения",
    "check": "Контрольный вариант",
    "results": "Результаты решения",
    "analysis": "Анализ результатов",
    "conclusion": "Заключение",
}
"""The sections that every note has, by the labels of templates/note.md.j2."""


@dataclass(frozen=True)
class Passage:
    """A Markdown file."""

    path: Path
    source: str


@dataclass(frozen=True)
class OwnText:
    replace: dict[str, Passage] = field(default_factory=dict)
    extend: dict[str, Passage] = field(default_factory=dict)
    appendices: list[Passage] = field(default_factory=list)


@dataclass(frozen=True)
class Revision:
    """The answer to one of the supervisor's remarks: a Markdown file, or plain text."""

    remark: int
    title: str
    answer: Passage | str


def _passage(node: Node) -> Passage:
    path = files.beside(node)
    source = files.read_text(path, limits.MARKDOWN_BYTES)
    source = re.sub(r"(?<!\w)\xa0|\xa0(?!\w)", " ", source)  # beside markup, a no-break space would turn it into text
    return Passage(path, re.sub(r"(?m)^ *•\s*", "- ", source))


_PASSAGE = Kind("file", _passage)
_SECTIONS: type[Group] = type(
    "Sections",
    (Group,),
    {name: optional(_PASSAGE, title, "Файл с текстом в разметке Markdown.") for name, title in SECTIONS.items()},
)


class TextGroup(Group):
    replace = optional(kinds.group(_SECTIONS), "Заменить разделы", "Свой текст встанет на место готового.")
    extend = optional(kinds.group(_SECTIONS), "Дополнить разделы", "Свой текст продолжит готовый.")
    appendices = optional(kinds.listed(_PASSAGE), "Приложения", "Первый заголовок файла станет названием приложения.")


class RevisionGroup(Group):
    remark = optional(kinds.integer(1, 999), "Номер замечания", "Если не указан, берётся по порядку.", "1")
    title = optional(
        kinds.text(), "Суть замечания", "Печатается в заголовке.", "обоснование числа реализаций", default=""
    )
    file = optional(_PASSAGE, "Файл с ответом", "Текст в разметке Markdown.")
    text = optional(Kind("text", Node.raw), "Ответ", "Простой текст вместо файла.", "Число реализаций увеличено.")


def _by_section(node: Node) -> dict[str, Passage]:
    with node.record() as record:
        return {key.name: passage for key in _SECTIONS.declared() if (passage := record.get(key, _passage))}


def text(node: Node) -> OwnText:
    with node.record() as record:
        return OwnText(
            record.get(TextGroup.replace, _by_section, {}),
            record.get(TextGroup.extend, _by_section, {}),
            record.get(TextGroup.appendices, lambda listed: listed.items(_passage, limits.APPENDICES), []),
        )


def revisions(node: Node) -> list[Revision]:
    def read(item: Node) -> Revision:
        with item.record() as record:
            remark = record.get(RevisionGroup.remark) or (int(item.key) if item.key.isdigit() else 1)
            title = record.get(RevisionGroup.title)
            file, typed = record.get(RevisionGroup.file), record.get(RevisionGroup.text)
        if bool(file) == bool(typed):
            raise item.error(tr("a revision needs either file or text"))
        return Revision(remark, title, file or typed or "")

    return node.items(read, limits.REVISIONS)


def literature(node: Node) -> dict[str, str]:
    """By the key to cite. The items of a list have the keys 1, 2 and so on."""

    def read(entry: Node) -> tuple[str, str]:
        if not re.fullmatch(r"[^\W_]+(?:[-_:][^\W_]+)*", entry.key):
            raise entry.error(tr("this key cannot be cited"), tr("use letters, digits and hyphens, like ivanov-2010"))
        return entry.key, entry.text(1000)

    return dict(node.items(read, limits.SOURCES) if node.is_list else node.entries(read, limits.SOURCES).values())
