"""The parts list by GOST 2.701 (перечень элементов), and the framed diagrams that it belongs to."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from reportgen import resources
from reportgen.figures.canvas import Canvas
from reportgen.figures.sheets import Graphic, Part
from reportgen.topics.shared import designators


def arranged(parts: Iterable[Part]) -> list[Part]:
    """In the order of the designators, with like single neighbours in one row."""
    rows: list[Part] = []
    ordered = sorted(parts, key=lambda part: designators.split(part.designators))
    for like, members in groupby(ordered, lambda part: replace(part, designators="")):
        marks = [part.designators for part in members]
        for run in designators.runs(marks) if like.count == 1 else ([mark] for mark in marks):
            rows.append(replace(like, designators=designators.contract(run), count=like.count * len(run)))
    return rows


def graphics(
    structure: Canvas | None = None, circuit: Canvas | None = None, parts: Sequence[Part] = ()
) -> list[Graphic]:
    """The device's diagrams, then its parts list if there are parts. At least one diagram is needed."""
    words = resources.words()["graphics"]
    drawn = (("structure", structure, "Э1"), ("circuit", circuit, "Э3"))
    sheets = [Graphic(words[kind], [drawing], code=code) for kind, drawing, code in drawn if drawing]
    return sheets + [Graphic(words["parts"], parts=arranged(parts), code="П" + sheets[-1].code)] * bool(parts)
