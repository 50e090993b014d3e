"""The rules of docs/architecture.md."""

import ast
import graphlib
import re
import subprocess
import sys

import pytest
from support import ROOT, every_family

FORBIDDEN = {
    "engine": ("reportgen", "pathlib", "yaml"),
    "reportgen/spec": (
        "reportgen.topics",
        "reportgen.note",
        "reportgen.writers",
        "reportgen.program",
        "reportgen.variants",
    ),
    "reportgen/document": (
        "reportgen.topics",
        "reportgen.note",
        "reportgen.writers",
        "reportgen.figures",
        "docx",
        "weasyprint",
    ),
    "reportgen/figures": ("reportgen.topics", "reportgen.note", "reportgen.writers", "reportgen.program"),
    "reportgen/program": ("reportgen.topics", "reportgen.note", "reportgen.writers", "reportgen.survey"),
    "reportgen/survey": ("reportgen.topics", "reportgen.note", "reportgen.writers"),
    "reportgen/writers": ("reportgen.topics", "reportgen.note", "reportgen.program", "engine"),
    "reportgen/topics": ("reportgen.note", "reportgen.writers", "reportgen.variants"),
    "reportgen/review": ("reportgen.topics", "reportgen.note", "engine"),
    "reportgen/web": (
        "engine",
        *(f"reportgen.topics.{path.parent.name}" for path in ROOT.glob("reportgen/topics/*/topic.py")),
    ),
    "reportgen/note": ("reportgen.variants", "docx", "weasyprint", "lxml"),
}
SEAMS = {
    "reportgen.cli": "a command loads only what it runs",
    "reportgen.api": "the same, since the command line imports the package",
    "reportgen.note.batch": "child processes start before the parent's long imports",
    "reportgen.note.publish": "python-docx loads in the process that writes the DOCX",
    "reportgen.writers.pdf": "WeasyPrint cannot be imported without Pango",
    "reportgen.figures.rendering": "matplotlib loads in the process that draws",
    "reportgen.console": "rich, for a slow run alone",
    "reportgen.document.fonts": "fontTools, which solve does without",
    "reportgen.document.latex": "latex2mathml, likewise",
    "reportgen.spec.common": "Pillow and resvg, for a spec with a picture",
    "reportgen.spec.sheets": "the libraries of office files, which a CSV does without",
    "engine.special": "SciPy, which most runs do without",
}
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for top in ("engine", "reportgen")
    for path in (ROOT / top).rglob("*.py")
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", FORBIDDEN)
def test_data_flows_one_way(folder):
    banned = tuple(f"{name}." for name in (*FORBIDDEN[folder], "scipy.stats"))
    assert [
        (path.name, name)
        for path in (ROOT / folder).rglob("*.py")
        for name in imports(path)
        if f"{name}.".startswith(banned)
    ] == []


@every_family
def test_only_the_registry_knows_a_family_and_no_room_knows_the_topic(family):
    homes = (f"reportgen.topics.{family}.", f"engine.{family}.")
    for module, path in MODULES.items():
        known = (f"reportgen.topics.{family}.topic.",) if f"{module}.".startswith(homes) else homes
        assert [name for name in imports(path) if f"{name}.".startswith(known)] == [], module


def test_no_import_makes_a_cycle():
    """Late imports and those for type checking count too."""
    used = {
        module: {name if name in MODULES else name.rpartition(".")[0] for name in imports(path)} - {module}
        for module, path in MODULES.items()
    }
    assert set(graphlib.TopologicalSorter(used).static_order()) >= set(MODULES)


def late_imports(path):
    functions = (node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.FunctionDef))
    return {node.lineno for f in functions for node in ast.walk(f) if isinstance(node, ast.Import | ast.ImportFrom)}


def test_late_imports_are_few_and_stand_at_the_seams():
    late = {module: len(lines) for module, path in MODULES.items() if (lines := late_imports(path))}
    assert set(late) == set(SEAMS)
    assert sum(late.values()) <= 30


def test_the_engine_holds_no_russian():
    assert [path.name for path in (ROOT / "engine").rglob("*.py") if re.search("[А-я]", path.read_text("utf-8"))] == []


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [(["topics"], {"numpy"}), (["solve", str(ROOT / "examples/10-inverting-amplifier.yaml")], {"scipy"})],
)
def test_quick_commands_load_nothing_heavy(arguments, unwanted):
    log = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "reportgen", *arguments], capture_output=True, text=True
    ).stderr
    loaded = {line.rpartition("|")[2].strip() for line in log.split("\n")}
    assert "click" in loaded
    assert loaded & {*unwanted, "matplotlib", "weasyprint", "docx", "jinja2", "rich"} == set()
