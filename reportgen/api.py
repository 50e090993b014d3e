"""The Python API. Its imports wait for the first call, so that the command line starts quickly."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen.options import Options

if TYPE_CHECKING:
    from reportgen.topics.assignment import Assignment


def load(path: str | PathLike[str]) -> Assignment:
    """Reads and checks a spec. Pass the result to `solve` or `build`; its attributes are not public."""
    from reportgen.topics.assignment import read_assignment

    return read_assignment(Path(path))


def solve(spec: Assignment, *, seed: int | None = None, realizations: int | None = None) -> dict[str, Any]:
    """What results.json holds."""
    solution = spec.solve(seed, realizations)
    for message in solution.warnings():
        warnings.warn(message, stacklevel=2)
    return solution.json()


def build(
    spec: Assignment,
    folder: str | PathLike[str],
    *,
    formats: Iterable[str] = ("docx", "pdf"),
    seed: int | None = None,
    realizations: int | None = None,
    force: bool = False,
    language: str = "python",
    style: str = "guide",
    templates: str | PathLike[str] | None = None,
    pdf_engine: str = "weasyprint",
) -> list[Path]:
    """Writes the note and its companions into the folder, and returns their paths."""
    from reportgen.note.build import build_note

    chosen = (formats,) if isinstance(formats, str) else tuple(formats)
    options = Options(chosen, language, style, Path(templates) if templates else None, force, pdf_engine=pdf_engine)
    report = build_note(spec.solve(seed, realizations), Path(folder), options)
    for message in report.warnings:
        warnings.warn(message, stacklevel=2)
    return report.files
