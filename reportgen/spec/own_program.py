"""The student's own program, as the spec names it."""

from dataclasses import dataclass, field
from pathlib import Path

from reportgen.spec import files, kinds, limits
from reportgen.spec.declarations import Group, optional, required
from reportgen.spec.nodes import Node


@dataclass(frozen=True)
class Explanation:
    """Of a name, or of `routine.name`. Both texts are as typed."""

    meaning: str = ""
    symbol: str = ""
    node: Node | None = None


@dataclass(frozen=True)
class OwnProgram:
    files: list[Path]
    names: dict[str, Explanation] = field(default_factory=dict)


class NameGroup(Group):
    meaning = optional(
        kinds.text(400), "Пояснение", "Заменит комментарий из программы.", "число реализаций", default=""
    )
    symbol = optional(kinds.text(20), "Обозначение", "Как в формулах записки.", "N", default="")


class ProgramGroup(Group):
    files = required(kinds.listed(kinds.FILE), "Файлы программы", "Python, Паскаль, C, C++, C#, Java или MATLAB.")
    names = optional(
        kinds.named(kinds.either(kinds.group(NameGroup), kinds.text(400))),
        "Пояснения к идентификаторам",
        "Для имён, у которых в программе нет комментария.",
    )


def _files(node: Node) -> list[Path]:
    return node.items(files.beside, limits.PROGRAM_FILES)


def _explanation(node: Node) -> Explanation:
    if node.is_text:
        return Explanation(node.text(400), node=node)
    with node.record() as record:
        return Explanation(record.get(NameGroup.meaning), record.get(NameGroup.symbol), node)


def program(node: Node) -> OwnProgram:
    if node.is_text or node.is_list:
        return OwnProgram(_files(node))
    with node.record() as record:
        names = record.get(
            ProgramGroup.names, lambda given: {k: _explanation(v) for k, v in given.mapping().items()}, {}
        )
        return OwnProgram(record.need(ProgramGroup.files, _files), names)
