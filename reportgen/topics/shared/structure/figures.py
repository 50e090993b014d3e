"""The structure diagram of a design, the framed sheets and the plots."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from engine.shared.structure.calculation import Calculated, survival
from engine.shared.structure.model import Element, Gate, Group, Logic, Permanent, Plain, Standby, unreserved
from reportgen.document import numbers
from reportgen.document.markup import fill, literal
from reportgen.figures import circuits, structure
from reportgen.figures.canvas import Canvas, picture_canvas
from reportgen.figures.plot import Axis, Bars, Curve, Layer, Plot, Points, Rule
from reportgen.figures.sheets import Graphic, Part
from reportgen.figures.structure import Piece
from reportgen.topics.shared import parts_list
from reportgen.topics.shared.structure import gates
from reportgen.topics.shared.structure.design import Block, Design, StructureTask, words

_SYMBOLS = {"R": "resistor", "C": "capacitor", "VD": "diode"}
_MOST_NODES = 30
_MOST_BARS = 7


def _short(text: str, length: int = 40) -> str:
    """Users' text as a label. The tables have it in full."""
    return literal(text if len(text) <= length else text[: length - 5] + "…" + text[-4:])


def diagram(design: Design) -> Canvas:
    skipped = words("diagram")["skipped"]

    def pieces(blocks: Sequence[Block]) -> list[Piece]:
        return [_node(block, bool(design.reserved)) for block in blocks]

    blocks = design.blocks
    if len(blocks) > _MOST_NODES:
        return structure.chain([*pieces(blocks[:12]), structure.gap(skipped), *pieces(blocks[-1:])], skipped)
    return structure.chain(pieces(blocks), skipped)


def _node(block: Block, framed: bool) -> Piece:
    terms, unit, remark = words("diagram"), block.unit, ""
    if isinstance(unit, Plain):
        many = f"{_short(unit.element.name)}\n{fill(terms['count'], count=unit.count)}"
        piece = structure.box(many if unit.count > 1 else _short(block.labels[0]))
    elif isinstance(unit, Permanent):
        piece = _network(unit.network, iter(block.labels))
        remark = fill(terms["needed"], needed=unit.needed, count=len(unit.parts)) if unit.needed > 1 else ""
        piece = piece if piece.fits else structure.box(fill(terms["network"], count=len(unit.parts)))
    elif isinstance(unit, Logic):
        piece = _logic(unit.network, iter(block.labels))
        piece = piece if piece.fits else structure.box(fill(terms["network"], count=len(unit.parts)))
    else:
        piece = _standby(unit, block.labels)
        remark = fill(terms["spare"], reserve=words("reserves")[unit.reserve])
        remark += fill(terms["switch"], switch=numbers.exact(unit.switch)) if unit.may_misswitch else ""
    title = fill(terms["node"], number=block.number) + (f". {_short(block.title)}" if block.title else "")
    return structure.framed(piece, title, remark) if framed else piece


def _network(member: Element | Group, labels: Iterator[str]) -> Piece:
    if isinstance(member, Group):
        pieces = [_network(inner, labels) for inner in member.members]
        return structure.series(pieces) if member.joint == "series" else structure.parallel(pieces)
    label, match = _short(next(labels)), re.fullmatch(r"(R|C|VD)\d{0,4}", member.name)
    return structure.symbol(_SYMBOLS[match[1]], label) if match else structure.box(label)


def _logic(member: Element | Gate, labels: Iterator[str]) -> Piece:
    if isinstance(member, Element):
        return structure.box(_short(next(labels)))
    pieces = [_logic(inner, labels) for inner in member.members]
    if member.joint == "vote":
        return gates.vote(pieces, member.needed)
    return {"series": structure.series, "parallel": structure.parallel, "bridge": gates.bridge}[member.joint](pieces)


def _standby(unit: Standby, labels: Sequence[str]) -> Piece:
    def abridged(pieces: Sequence[Piece], most: int) -> list[Piece]:
        return [*pieces] if len(pieces) <= most else [pieces[0], structure.gap(words("diagram")["skipped"]), pieces[-1]]

    size = len(unit.links)
    chains = [
        structure.series(abridged([structure.box(_short(name)) for name in labels[start : start + size]], 3))
        for start in range(0, len(labels), size)
    ]
    working = structure.series(abridged(chains[: unit.working], 2 if unit.chain else 3))
    piece = structure.standby(working, abridged(chains[unit.working :], 3))
    return piece if piece.fits else structure.box(fill(words("diagram")["chains"], count=len(chains)))


def of_task(task: StructureTask) -> dict[str, Canvas]:
    """The structure diagram, and the circuit if the spec gives one."""
    subject, drawn = task.subject, {"structure": diagram(task.design)}
    if subject.schematic:
        return {"scheme": picture_canvas(subject.schematic)} | drawn
    return ({"scheme": circuits.draw(subject.circuit)} if subject.circuit else {}) | drawn


def spares_remark(spares: int) -> str:
    return words("spares").replace("<count>", str(spares)) if spares else ""


def sheets(task: StructureTask, parts: Sequence[Part]) -> list[Graphic]:
    drawn = of_task(task)
    return parts_list.graphics(drawn["structure"], drawn.get("scheme"), parts)


def survival_plot(
    design: Design, calculated: Calculated, time: float, simulated: Sequence[tuple[float, float]] = ()
) -> Plot:
    """`simulated` holds times with the estimates of P at them."""
    terms, end = words("plots"), calculated.horizon
    factor, unit = (
        (1e6, terms["millions"]) if end >= 3e6 else (1e3, terms["thousands"]) if end >= 1e4 else (1.0, terms["hours"])
    )
    t = np.linspace(0, 1, 240) ** 1.5 * end
    x = (t / factor).tolist()
    label = terms["calculated"] if simulated or design.reserved else ""
    layers: list[Layer] = [Curve(x, survival(design.structure, t).tolist(), label)]
    if simulated:
        layers.append(Points([mark / factor for mark, _ in simulated], [p for _, p in simulated], terms["simulated"]))
    if design.reserved:
        layers.append(Curve(x, survival(tuple(map(unreserved, design.structure)), t).tolist(), terms["bare"], "dashed"))
    if end / 100 < time < end:
        layers.append(Rule("x", time / factor, terms["given"], "dotted"))
    return Plot(
        Axis(fill(terms["time"], unit=unit), 0, end / factor), Axis(terms["probability"], 0, 1.04), layers, height=72
    )


def shares_plot(axis: str, label: str, shares: Sequence[tuple[str, float]]) -> Plot:
    """Bars in percent, the largest first; the smallest of many are joined."""
    ranked = [(_short(name, 18), 100 * share) for name, share in sorted(shares, key=lambda pair: -pair[1])]
    if len(ranked) > _MOST_BARS:
        others = words("plots")["others"]
        ranked[_MOST_BARS - 1 :] = [(others, sum(share for _, share in ranked[_MOST_BARS - 1 :]))]
    heights = [share for _, share in ranked]
    bars = Bars(range(len(ranked)), heights, captions=[numbers.fixed(h, 1) if h >= 0.05 else "< 0,1" for h in heights])
    return Plot(Axis(axis, categories=[name for name, _ in ranked]), Axis(label), [bars], 160, 64)
