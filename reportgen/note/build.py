"""Builds one note into a folder."""

import json
from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path

from reportgen import workers
from reportgen.figures.image import Image
from reportgen.figures.plot import Plot
from reportgen.figures.rendering import render
from reportgen.note.compose import compose
from reportgen.note.publish import publish
from reportgen.options import NOTE_FORMATS, Options, check_choice
from reportgen.output import Report, write_folder
from reportgen.topics.assignment import Solution
from reportgen.writers import pdf


def _plots(solution: Solution) -> dict[str, Image]:
    figures = solution.assignment.topic.figures(solution.assignment.task, solution.result)
    return {name: render(figure) for name, figure in figures.items() if isinstance(figure, Plot)}


def note_files(
    solution: Solution, options: Options, helper: Executor = workers.HERE
) -> tuple[dict[str, bytes], list[str]]:
    """The files by name, and the warnings."""
    for name in options.formats:
        check_choice("format", name, NOTE_FORMATS)
    composed = helper.submit(compose, solution, options)
    _, engine = pdf.writer(options.pdf_engine)  # loads while the helper works
    plots = _plots(solution) if engine == "typst" and helper is not workers.HERE else {}  # Typst loads at once
    note = composed.result()
    draft = replace(note.draft, drawings={**note.draft.drawings, **plots})
    published = publish(draft, options.formats, helper, options.pdf_engine)
    files = {f"note.{name}": content for name, content in published.files.items()}
    files["results.json"] = (json.dumps(solution.json(), indent=2, ensure_ascii=False, allow_nan=False) + "\n").encode()
    files |= note.companions
    for name in note.draft.pictures:
        image = published.images[name]
        files[f"figures/{name}.png"] = image.png
        if image.svg:
            files[f"figures/{name}.svg"] = image.svg.encode()
    return files, note.warnings + published.warnings


def save(files: dict[str, bytes], warnings: list[str], folder: Path, options: Options) -> Report:
    return Report(write_folder(folder, files, force=options.force, replaces=("figures/", "program.")), warnings)


def build_note(solution: Solution, folder: Path, options: Options, helper: Executor = workers.HERE) -> Report:
    return save(*note_files(solution, options, helper), folder, options)
