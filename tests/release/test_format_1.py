"""What format 1 (commit 03253c8) promised. `stored/` holds what that release wrote or shipped: never edit it."""

import inspect
import json
import re
import shutil
import zipfile
from pathlib import Path

import docx
import pytest
from support import cli

import reportgen
from reportgen import topics

STORED = Path(__file__).parent / "stored"
RESULT_KEYS = json.loads((STORED / "result-keys.json").read_text("utf-8"))
SPEC = STORED / "specs/12-series-capacitors.yaml"
FLAGS = {
    "topics": "",
    "new": "-o --output --force",
    "solve": "--json --seed --realizations",
    "build": "-o --output --format --seed --realizations --force --language --style --templates",
    "tables": "-o --output --format --seed --realizations --force --language --style",
    "variants": "--topic --group --count --roster --seed --title-page -o --output --format --force --style --templates",
}
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def typed_paths(value, path=""):
    """Each key's path, with * for the items of a list, and the kind of its value."""
    yield path, {bool: "flag", int: "number", float: "number", str: "text", type(None): "null"}.get(type(value))
    items = value.items() if isinstance(value, dict) else [("*", item) for item in value] if type(value) is list else []
    for key, item in items:
        yield from typed_paths(item, f"{path}/{key}")


def test_the_stored_specs_cover_all_28_kinds():
    assert {topics.find(re.match(r"\d+|parts-stress", name)[0]) for name in RESULT_KEYS} == set(topics.KEYS)


@pytest.mark.parametrize("name", RESULT_KEYS)
def test_a_stored_spec_solves_and_keeps_its_keys_of_results(name):
    """A list may be empty now, and a value null or no longer null, where a result was corrected."""
    found = set(typed_paths(reportgen.solve(reportgen.load(STORED / f"specs/{name}.yaml"))))
    paths = {path for path, _ in found}
    for path, kind in (entry.rsplit(" ", 1) for entry in RESULT_KEYS[name]):
        emptied = "/*" in path and path.partition("/*")[0] in paths and path.partition("/*")[0] + "/*" not in paths
        assert emptied or (path in paths if kind in ("null", "empty") else (path, kind) in found), path


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_keeps_its_flags(command):
    done = cli(command, "--help")
    assert done.returncode == 0
    assert set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", done.stdout)) >= {*FLAGS[command].split(), "-h", "--help"}


def test_the_flags_keep_their_values_and_the_files_their_names(tmp_path):
    run = ("--seed", "3", "--realizations", "500", "--force", "--style", "stp-2024")
    assert cli("build", SPEC, "-o", tmp_path / "a", "--format", "docx", "--language", "pascal", *run).returncode == 0
    assert (
        cli("tables", SPEC, "-o", tmp_path / "b", "--format", "docx,xlsx,csv", "--language", "c", *run).returncode == 0
    )
    group = ("--topic", "12,25", "--group", "012601", "--count", "2", "--seed", "2", "--style", "guide")
    assert cli("variants", *group, "--format", "docx", "--output", tmp_path / "c").returncode == 0
    written = "a/note.docx a/program.pas a/figures b/tables.docx b/tables.xlsx b/blocks.csv b/identifiers.csv"
    written += " b/realizations.csv b/results.csv c/sheets.docx c/variants.docx c/key.docx c/key.xlsx c/specs/01.yaml"
    assert [name for name in written.split() if not (tmp_path / name).exists()] == []
    results = json.loads((tmp_path / "a/results.json").read_text("utf-8"))
    assert [results[key] for key in ("format", "topic", "seed", "realizations")] == [1, 12, 3, 500]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_exit_codes(language, tmp_path):
    (tmp_path / "bad.yaml").write_text("topic: 12\n")
    runs = {
        ("--version",): 0,
        ("solve", SPEC, "--json"): 0,
        ("solve", "bad.yaml"): 2,
        ("solve", SPEC, "--no-such-flag"): 2,
        ("new", "12", "-o", "bad.yaml"): 2,
        ("new", "12", "-o", "bad.yaml/spec.yaml"): 1,
    }
    assert {run: cli(*run, cwd=tmp_path, env={"REPORTGEN_LANG": language}).returncode for run in runs} == runs


def test_the_python_api(tmp_path):
    def signature(function):
        found = inspect.signature(function).parameters.values()
        return [(p.name, p.kind == p.KEYWORD_ONLY, "needed" if p.default is p.empty else p.default) for p in found]

    run = [("seed", True, None), ("realizations", True, None)]
    assert set(reportgen.__all__) >= set(
        "EditedFileError OutputError ReportgenError SpecError build load solve".split()
    )
    assert signature(reportgen.load)[:1] == [("path", False, "needed")]
    assert signature(reportgen.solve)[:3] == [("spec", False, "needed"), *run]
    assert signature(reportgen.build)[:2] == [("spec", False, "needed"), ("folder", False, "needed")]
    options = {"formats": ("docx", "pdf"), "force": False, "language": "python", "style": "guide", "templates": None}
    assert set(signature(reportgen.build)) >= {*run, *((name, True, usual) for name, usual in options.items())}
    assert issubclass(reportgen.EditedFileError, reportgen.OutputError)
    assert issubclass(reportgen.OutputError, reportgen.ReportgenError)
    (path := tmp_path / "bad.yaml").write_text(SPEC.read_text("utf-8") + "sead: 3\n", "utf-8")
    with pytest.raises(reportgen.ReportgenError) as caught:
        reportgen.load(str(path))
    (fault,) = caught.value.problems
    assert isinstance(caught.value, reportgen.SpecError)
    assert (fault.file, fault.line, fault.key) == (str(path), len(path.read_text("utf-8").splitlines()), "sead")
    assert "seed" in fault.hint
    assert fault.message


def test_a_departments_templates_and_a_students_text(tmp_path):
    spec = reportgen.load(STORED / "own-text/spec.yaml")
    reportgen.build(spec, tmp_path, formats=["docx"], language="c", templates=STORED / "department")
    text = "\n".join(paragraph.text for paragraph in docx.Document(tmp_path / "note.docx").paragraphs)
    text = text.replace("\xa0", " ")
    assert re.search(r"Тема \d+: [а-я].+; устройство «\w.+»; подпись _{7}\n", text)
    assert re.search(r"Поля: ([^|]*\|){14}\n", text)
    assert re.search(r"Документы: Схема.*; Схема алгоритма", text)
    assert "Язык программы: c." in text
    assert "Доработка по замечанию 1" in text


def test_a_folder_that_the_release_wrote_is_taken_up_and_its_edits_are_kept(tmp_path):
    with zipfile.ZipFile(STORED / "output.zip") as archive:
        archive.extractall(tmp_path / "clean")
    (shutil.copytree(tmp_path / "clean", tmp_path / "edited") / "program.py").write_text("# mine")
    spec = reportgen.load(SPEC)
    with pytest.raises(reportgen.EditedFileError, match=r"^[^\n]*program\.py[^\n]*\n  hint"):
        reportgen.build(spec, tmp_path / "edited", formats=["docx"], seed=2)
    assert (tmp_path / "edited/program.py").read_text() == "# mine"
    paths = reportgen.build(spec, tmp_path / "clean", formats=["docx"], seed=2, language="c")
    assert {path.name for path in paths} >= {"note.docx", "results.json", "program.c"}
    assert not (tmp_path / "clean/program.py").exists()
    manifest = json.loads((tmp_path / "clean/.reportgen.json").read_text())
    assert (manifest["format"], len(manifest["files"]["note.docx"])) == (1, 64)
