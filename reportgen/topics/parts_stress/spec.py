"""Reads the spec of a parts-stress prediction."""

from dataclasses import dataclass
from functools import cached_property

from engine.reliability.prediction import Assembly
from reportgen.spec import quantities
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Node, Record
from reportgen.topics.parts_stress.rows import Row, read_rows
from reportgen.topics.reliability.spec import DEFAULT_GAMMA, gamma_level, mission
from reportgen.topics.shared.structure.design import LONG_LIST, Design
from reportgen.topics.shared.structure.nodes import Stock, read_design

TEMPERATURES = (-60.0, 125.0)


@dataclass(frozen=True)
class StressTask:
    """`assumed` names the keys that the spec left to their defaults."""

    subject: Subject
    rows: tuple[Row, ...]
    design: Design
    ambient: float
    overheat: float
    environment: float
    time: float
    gamma: float
    assumed: frozenset[str]

    @property
    def celsius(self) -> float:
        return self.ambient + self.overheat

    @property
    def is_long(self) -> bool:
        return len(self.rows) > LONG_LIST

    @cached_property
    def assembly(self) -> Assembly:
        rows = {name: k for k, row in enumerate(self.rows) for name in row.designators}
        rows |= {row.name: k for k, row in enumerate(self.rows)}
        rests = (block.elements[0].name for block in self.design.blocks if block.implied)
        rows |= {name: rows[name.partition(",")[0]] for name in rests if name not in rows}
        return Assembly(
            tuple(row.part for row in self.rows), self.design.structure, rows, self.celsius, self.environment
        )


def read_task(root: Record, subject: Subject) -> StressTask:
    with root:
        ambient = root.need("ambient", quantities.temperature)
        overheat = root.get("overheat", _overheat, 0.0)
        environment = root.get("environment", quantities.between(0.1, 100), 1.0)
        rows = root.need("elements", read_rows)
        nodes = root.get("nodes", lambda node: node)
        time = root.need("time", mission)
        gamma = root.get("gamma", gamma_level, DEFAULT_GAMMA)
    if not TEMPERATURES[0] <= ambient + overheat <= TEMPERATURES[1]:
        message = f"with the overheat the parts are at {ambient + overheat:g} °C"
        raise root.node.at("ambient").error(f"{message}; the limits are {TEMPERATURES[0]:g} to {TEMPERATURES[1]:g} °C")
    design = read_design(
        nodes, [Stock(row.element, row.part.count, row.ratio is not None, row.designators) for row in rows]
    )
    if nodes and not design.reserved:
        raise nodes.error("no node has a reserve", "leave nodes out: all the elements are then in series")
    assumed = frozenset(key for key in ("overheat", "environment", "gamma") if not root.has(key))
    return StressTask(subject, rows, design, ambient, overheat, environment, time, gamma, assumed)


def _overheat(node: Node) -> float:
    if (degrees := quantities.temperature(node)) < 0:
        raise node.error(f'"{node.text()}" cannot be below zero')
    return degrees
