"""The structure diagram of a design, the framed sheets and the plots."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from engine.reliability.solution import Calculated, Reliability
from engine.shared.structure.calculation import survival
from engine.shared.structure.model import Element, Group, Permanent, Plain, Standby, unreserved
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import fill, literal
from reportgen.figures import circuits, structure
from reportgen.figures.canvas import Canvas, picture_canvas
from reportgen.figures.plot import Axis, Bars, Curve, Layer, Plot, Points, Rule
from reportgen.figures.sheets import Graphic, Part
from reportgen.figures.structure import Piece
from reportgen.spec.common import Subject
from reportgen.topics.shared.structure.design import Block, Design, ReliabilityTask

_SYMBOLS = {"R": "resistor", "C": "capacitor", "VD": "diode"}
_MOST_NODES = 30
_MOST_BARS = 7


def _short(text: str, length: int = 40) -> str:
    """Users' text as a label. The tables have it in full."""
    return literal(text if len(text) <= length else text[: length - 5] + "…" + text[-4:])


def diagram(design: Design) -> Canvas:
    skipped = resources.words("reliability")["diagram"]["skipped"]

    def pieces(blocks: Sequence[Block]) -> list[Piece]:
        return [_node(block, bool(design.reserved)) for block in blocks]

    blocks = design.blocks
    if len(blocks) > _MOST_NODES:
        return structure.chain([*pieces(blocks[:12]), structure.gap(skipped), *pieces(blocks[-1:])], skipped)
    return structure.chain(pieces(blocks), skipped)


def _node(block: Block, framed: bool) -> Piece:
    words, unit, remark = resources.words("reliability")["diagram"], block.unit, ""
    if isinstance(unit, Plain):
        piece = structure.box(
            _short(unit.element.name) + f"\n{fill(words['count'], count=unit.count)}" * (unit.count > 1)
        )
    elif isinstance(unit, Permanent):
        piece = _network(unit.network, iter(block.labels))
        remark = fill(words["needed"], needed=unit.needed, count=len(unit.parts)) if unit.needed > 1 else ""
        piece = piece if piece.fits else structure.box(fill(words["network"], count=len(unit.parts)))
    else:
        piece = _standby(unit, block.labels)
        remark = fill(words["spare"], reserve=resources.words("reliability")["reserves"][unit.reserve])
    title = fill(words["node"], number=block.number) + (f". {_short(block.title)}" if block.title else "")
    return structure.framed(piece, title, remark) if framed else piece


def _network(member: Element | Group, labels: Iterator[str]) -> Piece:
    if isinstance(member, Group):
        pieces = [_network(inner, labels) for inner in member.members]
        return structure.series(pieces) if member.joint == "series" else structure.parallel(pieces)
    label, match = _short(next(labels)), re.fullmatch(r"(R|C|VD)\d{0,4}", member.name)
    return structure.symbol(_SYMBOLS[match[1]], label) if match else structure.box(label)


def _standby(unit: Standby, labels: Sequence[str]) -> Piece:
    def boxes(names: Sequence[str]) -> list[Piece]:
        if len(names) <= 3:
            return [structure.box(_short(name)) for name in names]
        return [
            *boxes(names[:1]),
            structure.gap(resources.words("reliability")["diagram"]["skipped"]),
            *boxes(names[-1:]),
        ]

    return structure.standby(structure.series(boxes(labels[: unit.working])), boxes(labels[unit.working :]))


def schemes(subject: Subject, design: Design) -> dict[str, Canvas]:
    """The structure diagram, and the circuit if the spec gives one."""
    if subject.schematic:
        return {"scheme": picture_canvas(subject.schematic), "structure": diagram(design)}
    return ({"scheme": circuits.draw(subject.circuit)} if subject.circuit else {}) | {"structure": diagram(design)}


def spares_remark(spares: int) -> str:
    return resources.words("reliability")["parts"]["spares"].replace("<count>", str(spares)) if spares else ""


def parts_list(task: ReliabilityTask) -> list[Part]:
    """A row for each element but the solder joints, under the designators that the diagram gives to its parts."""
    words, design, parts = resources.words("reliability")["parts"], task.design, []
    for entry in () if task.is_long else task.entries:
        if re.match(words["joints"], entry.title or entry.name, re.IGNORECASE):
            continue
        count, has_designator = design.counts[entry.name], entry.name.isascii() or entry.title
        title = (entry.title or words["element"]) if has_designator else entry.name
        marks = _designators(design, entry.name) if has_designator else ""
        parts.append(Part(marks, title[0].upper() + title[1:], count, spares_remark(design.spares[entry.name])))
    return parts


def _designators(design: Design, name: str) -> str:
    """VD1, VD2 or VD1–VD4; the bare name if it is no designator or its parts cannot be numbered."""
    labels = [
        label
        for block in design.blocks
        for label, part in zip(block.labels, block.unit.parts, strict=False)
        if part.name == name
    ]
    if name.isalpha() and [other.rstrip("0123456789 ") for other in design.counts].count(name) == 1:
        labels = [f"{name}{k + 1}" for k in range(design.counts[name])]
    if len(labels) < design.counts[name] or not re.fullmatch(r"[A-Z]{1,3}[0-9]*", name):
        return name
    return ", ".join(labels) if len(labels) < 3 else f"{labels[0]}–{labels[-1]}"


def graphics(subject: Subject, design: Design, parts: Sequence[Part]) -> list[Graphic]:
    words, drawn = resources.words()["graphics"], schemes(subject, design)
    sheets = [Graphic(words["structure"], [drawn["structure"]], code="Э1")]
    if "scheme" in drawn:
        sheets.append(Graphic(words["circuit"], [drawn["scheme"]], code="Э3"))
    ordered = sorted(
        parts, key=lambda p: [int(x) if k % 2 else x for k, x in enumerate(re.split("([0-9]+)", p.designators))]
    )
    return sheets + [Graphic(words["parts"], parts=ordered, code="П" + sheets[-1].code)] * bool(parts)


def survival_plot(design: Design, calculated: Calculated, time: float, result: Reliability | None = None) -> Plot:
    words, end = resources.words("reliability")["plots"], calculated.horizon
    factor, unit = (
        (1e6, words["millions"]) if end >= 3e6 else (1e3, words["thousands"]) if end >= 1e4 else (1.0, words["hours"])
    )
    t = np.linspace(0, 1, 240) ** 1.5 * end
    x = (t / factor).tolist()
    label = words["calculated"] if result or design.reserved else ""
    layers: list[Layer] = [Curve(x, survival(design.structure, t).tolist(), label)]
    if result:
        layers.append(
            Points(
                [mark / factor for mark in result.marks], [p.value for p in result.simulated.curve], words["simulated"]
            )
        )
    if design.reserved:
        layers.append(Curve(x, survival(tuple(map(unreserved, design.structure)), t).tolist(), words["bare"], "dashed"))
    if end / 100 < time < end:
        layers.append(Rule("x", time / factor, words["given"], "dotted"))
    return Plot(
        Axis(fill(words["time"], unit=unit), 0, end / factor), Axis(words["probability"], 0, 1.04), layers, height=72
    )


def shares_plot(axis: str, label: str, shares: Sequence[tuple[str, float]]) -> Plot:
    """Bars in percent, the largest first; the smallest of many are joined."""
    ranked = [(_short(name, 18), 100 * share) for name, share in sorted(shares, key=lambda pair: -pair[1])]
    if len(ranked) > _MOST_BARS:
        others = resources.words("reliability")["plots"]["others"]
        ranked[_MOST_BARS - 1 :] = [(others, sum(share for _, share in ranked[_MOST_BARS - 1 :]))]
    heights = [share for _, share in ranked]
    bars = Bars(range(len(ranked)), heights, captions=[numbers.fixed(h, 1) if h >= 0.05 else "< 0,1" for h in heights])
    return Plot(Axis(axis, categories=[name for name, _ in ranked]), Axis(label), [bars], 160, 64)
