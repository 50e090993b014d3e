"""The title page and the assignment sheet. They see the task, and nothing of its result."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from reportgen import resources, topics
from reportgen.document import markdown
from reportgen.document.tree import Block
from reportgen.figures.image import Drawing
from reportgen.note import templates
from reportgen.note.own_text import load_pictures
from reportgen.topics.assignment import Assignment


def task_context(assignment: Assignment) -> dict[str, Any]:
    """What every built-in template sees."""
    return public_context(assignment) | {
        "device": assignment.subject,
        "task": assignment.task,
        "run": assignment.run,
        "significance": 1 - assignment.run.confidence,
        "words": assignment.topic.words,
    }


def public_context(assignment: Assignment) -> dict[str, Any]:
    """What a department's template may rely on."""
    key = assignment.topic.key
    return {
        "topic": {"key": key, "title": topics.title(key)},
        "title_page": asdict(assignment.title_page),
        "device": {"name": assignment.subject.name},
    }


def _blocks(name: str, variables: dict[str, Any], folder: Path | None, drawings: dict[str, Drawing]) -> list[Block]:
    blocks = markdown.parse(*templates.replaceable(name, folder, variables), directives=False)
    if folder:
        load_pictures(blocks, drawings, folder)
    return blocks


def title_page(assignment: Assignment, folder: Path | None, drawings: dict[str, Drawing]) -> list[Block]:
    return _blocks("title.md.j2", public_context(assignment), folder, drawings)


def assignment_sheet(
    assignment: Assignment, kinds: list[str], folder: Path | None, drawings: dict[str, Drawing]
) -> list[Block]:
    """`kinds` names the topic's own graphic documents."""
    words = resources.words()["graphics"]
    given = templates.prose(assignment.topic.given_template, task_context(assignment))
    variables = {"given": given, "graphic_material": [*kinds, words["flowchart"], words["methods"]]}
    return _blocks("assignment.md.j2", public_context(assignment) | variables, folder, drawings)
