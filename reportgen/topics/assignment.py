"""A spec that was read and checked, and the same with its result."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from engine.errors import UnsolvableError
from engine.run import MAX_REALIZATIONS, MAX_SEED, MIN_REALIZATIONS, Progress, Run
from reportgen import resources, topics
from reportgen.errors import Problem, file_error
from reportgen.messages import tr, tr_later
from reportgen.spec import common, files, own_program, own_text, sources, yaml_tree
from reportgen.spec.common import Common, Subject, TitlePage
from reportgen.spec.nodes import Node, remarks
from reportgen.spec.own_program import OwnProgram
from reportgen.spec.own_text import OwnText, Revision
from reportgen.topics.base import Topic

RESULTS_FORMAT = 1
_REFUSALS = {
    "too-many": (
        tr_later("this error needs {needed:,} realizations; the limit is {most:,}"),
        tr_later("allow a larger simulation.error, or set simulation.realizations"),
    )
}


@dataclass(frozen=True)
class Assignment:
    root: Node
    topic: Topic[Any, Any]
    title_page: TitlePage
    subject: Subject
    run: Run
    task: Any
    text: OwnText
    revisions: list[Revision]
    literature: dict[str, str]
    doubts: list[Problem]
    program: OwnProgram | None = None

    def solve(
        self, seed: int | None = None, realizations: int | None = None, progress: Progress | None = None
    ) -> Solution:
        """The arguments override the spec's."""
        for name, value, low, high in (
            ("seed", seed, 0, MAX_SEED),
            ("realizations", realizations, MIN_REALIZATIONS, MAX_REALIZATIONS),
        ):
            if value is not None and not low <= value <= high:
                raise file_error(
                    "",
                    tr(
                        "{name} must be from {low} to {high:,}, not {value}", name=name, low=low, high=high, value=value
                    ),
                )
        run = replace(
            self.run, seed=self.run.seed if seed is None else seed, realizations=realizations or self.run.realizations
        )
        with _blaming(self.root, self.topic):
            return Solution(self, run, self.topic.solve(self.task, replace(run, progress=progress)))


@dataclass(frozen=True)
class Solution:
    assignment: Assignment
    run: Run
    result: Any

    def json(self) -> dict[str, Any]:
        topic = self.assignment.topic
        return {
            "format": RESULTS_FORMAT,
            "topic": int(topic.key) if topic.key.isdigit() else topic.key,
            "seed": self.run.seed,
            "realizations": topic.realizations(self.result),
            "results": topic.results(self.assignment.task, self.result),
        }

    def summary(self) -> list[tuple[str, str]]:
        topic, name = self.assignment.topic, self.assignment.subject.name
        count = topic.realizations(self.result)
        run = tr(
            "{count} (seed {seed}; intervals at {level:g} % confidence)",
            count=count,
            seed=self.run.seed,
            level=100 * self.run.confidence,
        )
        head = [
            (tr("Topic"), topic.key),
            *[(tr("Device"), name)] * bool(name),
            *[(tr("Realizations"), run)] * bool(count),
        ]
        return head + topic.summary(self.assignment.task, self.result)

    def warnings(self) -> list[str]:
        assignment = self.assignment
        found = [f"{assignment.root.file}: {text}" for text in assignment.topic.warnings(assignment.task, self.result)]
        ignored = assignment.topic.ignores(assignment.task)
        for name, path in (("seed", "seed"), ("realizations", "simulation.realizations")):
            if path in ignored and getattr(self.run, name) != getattr(assignment.run, name):
                found.append(tr("{file}: this topic has no use for --{name}", file=assignment.root.file, name=name))
        return [*map(str, dict.fromkeys(assignment.doubts)), *found]


@contextmanager
def _blaming(root: Node, topic: Topic[Any, Any]) -> Iterator[None]:
    try:
        yield
    except UnsolvableError as error:
        message, hint = (_REFUSALS | dict(topic.refusals))[error.cause]
        raise root.at(*error.where).error(tr(message, **error.facts), tr(hint, **error.facts)) from None


def read_assignment(path: Path) -> Assignment:
    return parse_assignment(files.read_text(path), str(path))


def parse_assignment(text: str, file: str) -> Assignment:
    root = yaml_tree.parse(text, file)
    record = root.record()
    if record.has(Common.format):
        common.format_version(root.at("format"))  # a later format may differ in anything, so say only this
    if not record.has(Common.topic):
        raise root.error(tr('"topic" is missing'), tr("add a line such as topic: 10"))
    topic = _topic(root.at("topic"))
    for key in (Common.format, Common.topic):
        record.get(key)
    seed = record.get(Common.seed)
    title_page = record.get(Common.title_page, common.title_page, TitlePage())
    subject = record.get(Common.device, common.subject, Subject())
    simulation = record.get(Common.simulation, lambda node: common.simulation(node, topic.shown), common.Simulation())
    own = record.get(Common.text, own_text.text, OwnText())
    program = record.get(Common.program, own_program.program)
    revisions = record.get(Common.revisions, own_text.revisions, list[Revision]())
    literature = record.get(Common.literature, own_text.literature, dict[str, str]())
    known = None if literature is None else [*literature, *resources.data("literature.yaml")]
    with _blaming(root, topic), remarks() as doubts, sources.citable(known):
        task = topic.read(record, subject or Subject())
        for path in (*topic.ignores(task), *["device.kind"] * (topic.key not in common.DeviceGroup.kind.topics)):
            if (node := root.at(*path.split("."))).value != "" and len(node.path) == path.count(".") + 1:
                node.warn(tr("this topic has no use for this key"), tr("remove it"))
    error = simulation.error and topic.error_in_units(task, simulation.error.value, simulation.error.unit)
    if simulation.error and not error and "simulation.error" not in topic.ignores(task):
        hint = tr("give it in the unit of the result; for a probability write a number such as 0,005")
        raise root.at("simulation", "error").error(tr("this error does not suit the topic's result"), hint)
    run = Run(seed, simulation.realizations, simulation.confidence, error or None, simulation.shown)
    return Assignment(root, topic, title_page, subject, run, task, own, revisions, literature, doubts, program)


def _topic(node: Node) -> Topic[Any, Any]:
    if not (key := topics.find(node.text())):
        raise node.error(tr(topics.UNKNOWN, topic=node.text()), tr(topics.HINT))
    return topics.get(key)
