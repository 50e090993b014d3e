"""Reads the spec of topics 8, 9 and 12–18, and checks that it describes its topic."""

import re
from dataclasses import dataclass
from functools import cached_property

from engine.reliability.model import Mission
from engine.shared.structure.model import Reserve
from reportgen import resources
from reportgen.messages import tr, tr_later
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Node, Record
from reportgen.topics.reliability.keys import Spec
from reportgen.topics.shared import requirement
from reportgen.topics.shared.structure.design import LONG_LIST, Block, Design, StructureTask
from reportgen.topics.shared.structure.elements import Entry, check_parts, read_elements
from reportgen.topics.shared.structure.nodes import Stock, read_design

RESERVES: dict[str, Reserve] = {"15": "cold", "16": "warm", "17": "hot"}
_TOPICS = {"series": "12", "parallel": "13", "mixed": "14", "cold": "15", "warm": "16", "hot": "17"}
_SUBJECTS = {
    "8": tr_later("no redundancy"),
    "9": tr_later("no redundancy"),
    "12": tr_later("permanent redundancy in series"),
    "13": tr_later("permanent redundancy in parallel"),
    "14": tr_later("permanent redundancy with a mixed connection"),
    "15": tr_later("a cold reserve"),
    "16": tr_later("a warm reserve"),
    "17": tr_later("a hot reserve"),
    "18": tr_later("several kinds of redundancy"),
}


@dataclass(frozen=True)
class ReliabilityTask(StructureTask):
    topic: str
    entries: tuple[Entry, ...]
    required: requirement.Requirement | None

    @property
    def mission(self) -> Mission:
        return Mission(self.design.structure, self.time, self.gamma)

    @property
    def is_long(self) -> bool:
        return len(self.entries) > LONG_LIST

    @property
    def laws(self) -> list[str]:
        return list(dict.fromkeys(entry.law.name for entry in self.entries))

    @property
    def has_constant_rate(self) -> bool:
        return self.laws == ["exponential"] and not self.design.reserved

    @cached_property
    def index(self) -> dict[str, int]:
        """The place in `entries` for the name of any part: a row's, one of its designators or the rest of them."""
        index = {mark: k for k, entry in enumerate(self.entries) for mark in entry.designators}
        index |= {entry.name: k for k, entry in enumerate(self.entries)}
        rests = {name for name in self.design.counts if name not in index}
        return index | {name: index[re.split("[,…]", name)[0]] for name in rests}

    @cached_property
    def titles(self) -> dict[str, str]:
        return {name: self.entries[k].title for name, k in self.index.items()}

    def is_joint(self, name: str) -> bool:
        """Whether the element stands for solder joints, which are no purchased parts."""
        pattern = resources.words("reliability")["parts"]["joints"]
        return bool(re.match(pattern, self.titles[name] or name, re.IGNORECASE))


def read(root: Record, subject: Subject, topic: str) -> ReliabilityTask:
    with root:
        entries, nodes = root.need(Spec.elements, read_elements), root.get(Spec.nodes)
        time, gamma = root.get(Spec.time), root.get(Spec.gamma)
        required = root.get(Spec.required, requirement.read)
    stocks = [Stock(entry.element, entry.count, entry.ratio is not None, entry.designators) for entry in entries]
    design = read_design(nodes, stocks, RESERVES.get(topic), simple=False)
    check_parts(root.node.at("nodes"), design.parts)
    _check_topic(topic, design, root.node)
    assumed = frozenset(() if root.has(Spec.gamma) else [Spec.gamma.name])
    task = ReliabilityTask(subject, design, time, gamma, assumed, topic, entries, required)
    _warn_of_unused(task, root.node.at("elements"))
    return task


def _warn_of_unused(task: ReliabilityTask, elements: Node) -> None:
    def rows(blocks: list[Block]) -> set[int]:
        return {task.index[element.name] for block in blocks for element in block.elements}

    wired, warm = rows(task.design.networks), rows([b for b in task.design.standbys if b.form == "warm"])
    for k, entry in enumerate(task.entries):
        if entry.ratio and k not in wired:
            message = tr("{name} is in no permanent node, so its shorts and opens count alike", name=entry.name)
            elements.at(entry.name, "short_to_open").warn(message)
        if entry.element.standby_rate and k not in warm:
            message = tr("{name} has no warm spares, so its standby rate has no effect", name=entry.name)
            elements.at(entry.name, "standby_rate").warn(message)


def _topic_of(block: Block, asked: str) -> str:
    """A logical structure suits any topic of permanent redundancy."""
    return _TOPICS.get(block.form) or (asked if asked in ("12", "13") else "14")


def _fitting(design: Design, asked: str) -> str:
    keys = {_topic_of(block, asked) for block in design.reserved}
    if not keys:
        return "8" if len({block.elements[0].law.name for block in design.blocks}) == 1 else "9"
    return keys.pop() if len(keys) == 1 else "18" if design.standbys else "14"


def _check_topic(key: str, design: Design, root: Node) -> None:
    fitting = _fitting(design, key)
    if _SUBJECTS[key] == _SUBJECTS[fitting] or (key == "18" and design.reserved):
        return
    if stray := next((block for block in design.reserved if _topic_of(block, key) != key), None):
        place = root.at("nodes", str(stray.number), "reserve" if stray.unit.kind == "standby" else stray.unit.kind)
        message = tr_later("topic {topic} is about a device with {wanted}, but this node has {found}")
    else:
        place = root.at("topic")
        message = tr_later("topic {topic} is about a device with {wanted}, but this one has {found}")
    wanted, found = (tr(_SUBJECTS[topic]) for topic in (key, _topic_of(stray, key) if stray else fitting))
    hint = tr("write topic: {topic}, or change the nodes", topic=fitting)
    raise place.error(tr(message, topic=key, wanted=wanted, found=found), hint)
