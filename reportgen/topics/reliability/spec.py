"""Reads the spec of topics 8, 9 and 12–18, and checks that it describes its topic."""

from engine.shared.structure.model import Reserve
from reportgen.spec import quantities
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Node, Record
from reportgen.topics.shared.structure.design import Design, ReliabilityTask
from reportgen.topics.shared.structure.elements import check_parts, read_elements
from reportgen.topics.shared.structure.nodes import Stock, read_design

DEFAULT_GAMMA = 0.95
TIMES = (1e-6, 1e12)  # hours
_RESERVES: dict[str, Reserve] = {"15": "cold", "16": "warm", "17": "hot"}
_TOPICS = {"series": "12", "parallel": "13", "mixed": "14", "cold": "15", "warm": "16", "hot": "17"}
_SUBJECTS = {
    "8": "no redundancy",
    "9": "no redundancy",
    "12": "permanent redundancy in series",
    "13": "permanent redundancy in parallel",
    "14": "permanent redundancy with a mixed connection",
    "15": "a cold reserve",
    "16": "a warm reserve",
    "17": "a hot reserve",
    "18": "several kinds of redundancy",
}


def read_task(key: str, root: Record, subject: Subject) -> ReliabilityTask:
    with root:
        entries = root.need("elements", read_elements)
        nodes = root.get("nodes", lambda node: node)
        time = root.need("time", mission)
        gamma = root.get("gamma", gamma_level)
    stocks = [Stock(entry.element, entry.count, entry.ratio is not None) for entry in entries]
    design = read_design(nodes, stocks, _RESERVES.get(key))
    check_parts(root.node.at("nodes"), design.parts)
    _check_topic(key, design, root.node)
    return ReliabilityTask(subject, entries, design, time, gamma or DEFAULT_GAMMA, gamma is not None)


def mission(node: Node) -> float:
    if not TIMES[0] <= (hours := quantities.hours(node)) <= TIMES[1]:
        raise node.error(f'"{node.text()}" must be from {TIMES[0]:g} to {TIMES[1]:g} hours')
    return hours


def gamma_level(node: Node) -> float:
    if not 0.5 <= (level := quantities.probability(node)) <= 0.99999:
        raise node.error(f'"{node.text()}" must be from 50 % to 99,999 %', "the usual levels are 90, 95 and 99 %")
    return level


def _fitting(design: Design) -> str:
    keys = {_TOPICS[block.form] for block in design.reserved}
    if not keys:
        return "8" if len({block.elements[0].law.name for block in design.blocks}) == 1 else "9"
    return keys.pop() if len(keys) == 1 else "18" if design.standbys else "14"


def _check_topic(key: str, design: Design, root: Node) -> None:
    fitting = _fitting(design)
    if _SUBJECTS[key] == _SUBJECTS[fitting] or (key == "18" and design.reserved):
        return
    stray = next((block for block in design.reserved if _TOPICS[block.form] != key), None)
    place = (
        root.at("nodes", str(stray.number), "reserve" if stray.unit.kind == "standby" else "permanent")
        if stray
        else root.at("topic")
    )
    found = _SUBJECTS[_TOPICS[stray.form] if stray else fitting]
    message = f"topic {key} is about a device with {_SUBJECTS[key]}, but this {'node' if stray else 'one'} has {found}"
    raise place.error(message, f"write topic: {fitting}, or change the nodes")
