"""What the tests share."""

import os
import re
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

from reportgen import SpecError, topics
from reportgen.document import numbering, tree
from reportgen.document.style import MM_PER_POINT
from reportgen.figures.canvas import Canvas
from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.topics.assignment import parse_assignment, read_assignment
from reportgen.writers.draft import formula_width

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
every_family = pytest.mark.parametrize("family", topics.FAMILIES)


def needs(*tools):
    """Skips where a tool is absent, except in CI."""
    for tool in tools:
        if not shutil.which(tool):
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{tool} is not installed")


def example_text(name):
    return (EXAMPLES / f"{name}.yaml").read_text(encoding="utf-8")


def example_names(family):
    starts = tuple(key.zfill(2) for key in topics.FAMILIES[family].split())
    return sorted(path.stem for path in EXAMPLES.glob("*.yaml") if path.stem.startswith(starts))


def parsed(text):
    """The assignment of a spec's text, as if it stood among the examples."""
    return parse_assignment(text, str(EXAMPLES / "spec.yaml"))


def results(text, realizations=None, seed=None):
    return parsed(text).solve(seed, realizations).json()["results"]


def findings_of(text, realizations=None, seed=None):
    solution = parsed(text).solve(seed, realizations)
    return solution.assignment.topic.findings(solution.assignment.task, solution.result)


def problems(text):
    """The faults that reading and solving the spec reports."""
    with pytest.raises(SpecError) as caught:
        parsed(text).solve()
    return caught.value.problems


def note_of(text, **options):
    return compose(parsed(text).solve(), Options(**options))


@cache
def example_solution(name):
    return read_assignment(EXAMPLES / f"{name}.yaml").solve()


@cache
def example_note(name, language="python"):
    return compose(example_solution(name), Options(language=language))


def prose(note):
    """The note's text with ordinary spaces, a passage a line, without formulas on lines of their own and listings."""
    passages = (passage for block in note.draft.document.blocks for passage in tree.passages(block))
    return "\n".join(map(tree.plain_text, passages)).replace("\xa0", " ")


def table(note, label):
    """The cells of the table with this label, row by row."""
    found = next(block for block in note.draft.document.blocks if isinstance(block, tree.Table) and block.id == label)
    return [[tree.plain_text(cell.content).replace("\xa0", " ") for cell in row] for row in found.grid.rows]


SLIPS = r"\{\{|\{%|\{[#.-]|\\[a-z]{2,}|\$|_\{|\*\*|\b(?:nan|inf|None|True|False)\b|\de[-+]\d"
SLIPS += r"|[\ue000-\uf8ff]| [,.;:](?!\.)|[,;]\.|(?<!\.)\.\.(?!\.)|\( | \)"


def check_note(note):
    """The rules that can be checked on the tree."""
    draft = note.draft
    assert [str(fault) for fault in numbering.reference_faults(draft.document)] == []
    assert [line for line in prose(note).split("\n") if re.search(SLIPS, line)] == []
    labels = {block.id for block in draft.document.blocks if isinstance(block, tree.Table)}
    assert {"tab:blocks", "tab:identifiers"} <= labels
    assert any(label.startswith("tab:results") for label in labels)
    assert any(label.startswith(("tab:realizations", "tab:working")) for label in labels)
    for block in draft.document.blocks:
        if isinstance(block, tree.Equation):
            widest = max(line.width for line in draft.lines(block)) * MM_PER_POINT
            assert widest <= formula_width(block.numbered, draft.style), block.latex
        elif isinstance(block, tree.Code):
            assert [line for line in block.lines if len(line) > 77] == []
        elif isinstance(block, tree.Figure | tree.Sheet) and isinstance(
            drawing := draft.drawings[block.picture], Canvas
        ):
            scale = draft.figure_size(block)[0] / drawing.width if isinstance(block, tree.Figure) else 1
            assert min((label.size for label in drawing.labels), default=9) * scale >= 8.99, block.picture


def run_program(files, folder):
    """Writes the files, compiles the program if it needs that, runs it and returns what it prints."""
    for name, content in files.items():
        (folder / name).write_bytes(content)

    def run(*command):
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", timeout=300)
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
        return done.stdout

    if "program.c" in files:
        needs("gcc")
        run("gcc", "-Wall", "-Werror", "-O1", "program.c", "-o", "program", "-lm")
    elif "program.pas" in files:
        needs("fpc")
        run("fpc", "program.pas")
    else:
        return run(sys.executable, "-I", "-S", "program.py")
    return run(str(folder / "program"))


def cli(*arguments, cwd=None, env=None):
    command = [sys.executable, "-m", "reportgen", *map(str, arguments)]
    return subprocess.run(
        command, cwd=cwd, env=os.environ | (env or {}), capture_output=True, encoding="utf-8", errors="replace"
    )
