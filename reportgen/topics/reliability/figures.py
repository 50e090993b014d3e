"""The plots by the names that the templates use, and the parts list."""

import re
from collections import Counter, defaultdict

from engine.laws import Exponential
from engine.reliability.solution import Reliability
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import reveal
from reportgen.figures.image import Drawing
from reportgen.figures.sheets import Graphic, Part
from reportgen.topics.reliability.task import ReliabilityTask
from reportgen.topics.shared.designators import contract, split
from reportgen.topics.shared.structure.design import is_code
from reportgen.topics.shared.structure.elements import Entry
from reportgen.topics.shared.structure.figures import shares_plot, sheets, spares_remark, survival_plot


def of_result(task: ReliabilityTask, result: Reliability) -> dict[str, Drawing]:
    design, words, simulated = task.design, resources.words("reliability")["plots"], result.simulated
    points = [(mark, p.value) for mark, p in zip(result.marks, simulated.curve, strict=True)]
    figures: dict[str, Drawing] = {"survival": survival_plot(design, result.calculated, task.time, points)}
    if len(design.blocks) > 1:
        names = [str(block.number) if design.reserved else block.elements[0].name for block in design.blocks]
        shares = [(name, n / simulated.plan.realizations) for name, n in zip(names, simulated.culprits, strict=True)]
        figures["shares"] = shares_plot(words["node" if design.reserved else "element"], words["share"], shares)
    return figures


def graphics(task: ReliabilityTask) -> list[Graphic]:
    """The parts list has a row for each element but the solder joints, under the diagram's designators.

    Rows of one title but different laws say what they differ in, which also keeps them from being merged.
    """
    words, design, parts = resources.words("reliability")["parts"], task.design, []
    counts, spares, labels = Counter[int](), Counter[int](), defaultdict[int, list[str]](list)
    for name, count in design.counts.items():
        counts[task.index[name]] += count
        spares[task.index[name]] += design.spares[name]
    for block in design.blocks:
        for label, part in zip(block.labels, block.unit.parts, strict=False):
            labels[task.index[part.name]].append(label)
    for k, entry in () if task.is_long else enumerate(task.entries):
        if task.is_joint(entry.name):
            continue
        marks = _designators(task, entry, labels[k], counts[k]) if entry.name.isascii() or entry.title else ""
        marks = marks or (contract(entry.designators) if entry.designators else "")
        title = (entry.title or words["element"]) if marks else entry.name
        has_namesake = any(other.title == entry.title and other.law != entry.law for other in task.entries)
        remarks = [spares_remark(spares[k]), _law_remark(entry) if has_namesake and marks else ""]
        parts.append(Part(marks, title[0].upper() + title[1:], counts[k], "; ".join(filter(None, remarks))))
    return sheets(task, parts)


def _designators(task: ReliabilityTask, entry: Entry, labels: list[str], count: int) -> str:
    """VD1, VD2 or VD1…VD4; the bare name if it is no designator or its parts cannot be numbered."""
    name = entry.name
    if is_code(name) and [split(other.name)[0] for other in task.entries].count(name) == 1:
        labels = [f"{name}{k + 1}" for k in range(count)]
    if len(labels) == count and all(re.fullmatch(r"[A-Z]{1,3}[0-9.]+", label) for label in labels):
        return contract(sorted(labels, key=lambda label: (*split(label)[:2], len(label), label)))
    return contract(entry.designators) or name


def _law_remark(entry: Entry) -> str:
    words, law = resources.words("reliability")["parts"], entry.law
    kind, value = ("rate", law.rate) if isinstance(law, Exponential) else ("mean", law.mean)
    return str(words[kind]).replace("<value>", reveal(numbers.num(value, 6)))
