"""Reference designators (позиционные обозначения) and their ranges, by GOST 2.710."""

import re
from collections.abc import Iterable
from itertools import groupby

from reportgen import resources
from reportgen.messages import tr
from reportgen.spec import names
from reportgen.spec.nodes import Node

LONGEST_RANGE = 1000
_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,5})(?:\s*(?:[-‐-―−…÷]|\.{2,3})\s*([A-Z]{0,3})([0-9]{1,5}))?")


def expand(node: Node, name: str) -> tuple[str, ...]:
    """R1-R3, R7 as R1, R2, R3, R7; nothing for a name such as «Пайка». Faults are laid at the `node`."""
    found: list[str] = []
    for piece in re.split(r"\s*[,;]\s*|(?<=\d)\s+(?=[A-Z])", names.latin(name.upper())):
        if not (match := _RANGE.fullmatch(piece)):
            return ()
        first, last = int(match[2]), int(match[4] or match[2])
        if match[3] not in (None, "", match[1]) or not 0 <= last - first < LONGEST_RANGE:
            message = tr('"{text}" is not a range of up to {most} designators', text=piece, most=LONGEST_RANGE)
            raise node.error(message, tr("write it like {example}", example="R1-R5"))
        found += [f"{match[1]}{number}" for number in range(first, last + 1)]
    if len(set(found)) < len(found):
        raise node.error(tr("a designator is repeated here"))
    return tuple(found)


def split(designator: str) -> tuple[str, int, str]:
    """The letters, the number (0 if there is none) and what follows. As a key it sorts R2 before R10."""
    letters, number, rest = re.findall(r"(?s)^(\D*)(\d*)(.*)", designator)[0]
    return letters, int(number or 0), rest


def kind_of(designator: str) -> str:
    """The Russian noun for a part such as VD1, or nothing."""
    return str(resources.words()["parts"].get(names.latin(split(designator)[0]), ""))


def runs(designators: Iterable[str]) -> list[list[str]]:
    """Neighbours with the same letters and consecutive numbers, together; A1.1 and A1.2 are such too."""

    def run(placed: tuple[int, str]) -> object:
        match = re.fullmatch(r"(\D*|\D*\d+\.)([1-9]\d*)", placed[1])
        return (match[1], int(match[2]) - placed[0]) if match else placed

    return [[name for _, name in members] for _, members in groupby(enumerate(designators), run)]


def contract(designators: Iterable[str]) -> str:
    """R1, R2 for two consecutive ones, and R1…R3 for more."""
    return ", ".join(f"{run[0]}…{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs(designators))
