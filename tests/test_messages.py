"""Every message comes in Russian as well as in English."""

import ast
import re
import shutil
import string
import subprocess
import sys
import zipfile
from types import SimpleNamespace

import messages as catalogues
import pytest
from support import EXAMPLES, ROOT, cli, every_family, example_names, example_solution

from reportgen import messages, topics

every_catalogue = pytest.mark.parametrize("domain", catalogues.domains())
PROSE = re.compile(r"\b[A-Za-z][a-z]+,? [a-z]{2,}\b|^,? (?:and|or|to|of) $")
INTERNAL = {"ValueError", "TypeError", "OverflowError", "NotImplementedError", "RuntimeError", "AssertionError"}
NOT_PROSE = (
    "program/",
    "spec/books/word.py",
    "survey/grammars.py",
    "survey/sources.py",
    "writers/html.py",
    "writers/docx",
    "web/typeset.py",
    "figures/painting.py",
    "figures/plotting.py",
)  # they spell out code and markup


def fields(message):
    return {(name, spec) for _, name, spec, _ in string.Formatter().parse(message) if name}


@every_catalogue
def test_every_message_is_translated_with_its_fields(domain):
    """`python tools/messages.py` adds the new ones to the catalogue."""
    stored = {message.id: message.string for message in catalogues.stored(domain) if message.id}
    assert set(stored) == {message.id for message in catalogues.current(domain) if message.id}
    for english, russian in stored.items():
        for form in [russian] if isinstance(english, str) else russian:
            assert form, english
            assert fields(form) == fields(english if isinstance(english, str) else english[1]), english


@every_catalogue
def test_catalogues_agree_on_a_message_that_they_share(domain):
    own = {message.id: message.string for message in catalogues.stored(domain) if message.id}
    others = (message for other in catalogues.domains() for message in catalogues.stored(other))
    assert [message.id for message in others if own.get(message.id, message.string) != message.string] == []


def bare_texts(node):
    """Strings, but for docstrings, patterns, messages in the catalogue, lists of words and programmers' errors."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node
    skipped = [node.value] if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant) else []
    if isinstance(node, ast.Call):
        name = ast.unparse(node.func)
        if name in INTERNAL or name.startswith("re.") or name.endswith('".split') or name.endswith("'.split"):
            return
        skipped = [text for text in node.args[:2] if name in catalogues.KEYWORDS and isinstance(text, ast.Constant)]
    for child in ast.iter_child_nodes(node):
        if child not in skipped:
            yield from bare_texts(child)


@every_catalogue
def test_no_english_sentence_bypasses_the_catalogue(domain):
    paths = [path for path in catalogues.PACKAGE.rglob("*.py") if catalogues.domain_of(path) == domain]
    assert [
        f"{path.name}:{text.lineno}: {text.value}"
        for path in paths
        if not path.relative_to(catalogues.PACKAGE).as_posix().startswith(NOT_PROSE)
        for text in bare_texts(ast.parse(path.read_text("utf-8")))
        if PROSE.search(text.value)
    ] == []


@every_family
def test_the_summary_has_no_english_in_russian(family, monkeypatch):
    solutions = [example_solution(name) for name in example_names(family)]
    monkeypatch.setenv("REPORTGEN_LANG", "ru")
    for solution in solutions:
        text = "\n".join(" ".join(row) for row in solution.summary()).replace("parts-stress", "")
        assert re.findall(r"\b[A-Za-z][a-z]{2,}\b|\d h\b|\b(?:to|of|at|in)\b|\d\.\d", text) == [], text


@every_family
def test_every_refusal_of_the_engine_is_worded(family):
    engine = ROOT / "engine"
    sources = "".join(path.read_text("utf-8") for path in (engine / family).rglob("*.py"))
    worded = {cause for key in topics.FAMILIES[family].split() for cause in topics.get(key).refusals}
    assert set(re.findall(r'UnsolvableError\(\s*f?"(.*?)"', sources)) <= worded


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ({"REPORTGEN_LANG": "RU", "LANG": "en_US.UTF-8"}, "ru"),
        ({"REPORTGEN_LANG": "en", "LANG": "ru_RU.UTF-8"}, "en"),
        ({"LANG": "ru_BY.UTF-8"}, "ru"),
        ({"LANG": "be_BY.UTF-8"}, "ru"),
        ({"LANG": "ru_RU.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "de_DE.UTF-8"}, "en"),
        ({}, "en"),
    ],
)
def test_the_variable_chooses_the_language_and_else_the_system(variables, language, monkeypatch):
    monkeypatch.setattr(messages, "sys", SimpleNamespace(platform="linux"))
    monkeypatch.setattr(messages, "os", SimpleNamespace(environ=variables))
    assert messages.language() == language


@pytest.mark.parametrize(("number", "language"), [(0x0419, "ru"), (0x0819, "ru"), (0x0423, "ru"), (0x0409, "en")])
def test_windows_gives_its_language_by_number(number, language, monkeypatch):
    kernel = SimpleNamespace(GetUserDefaultUILanguage=lambda: number)
    monkeypatch.setattr(messages, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(messages, "ctypes", SimpleNamespace(windll=SimpleNamespace(kernel32=kernel)))
    monkeypatch.delenv("REPORTGEN_LANG")
    assert messages.language() == language


def test_numbers_are_russian_and_a_users_text_is_left_alone(monkeypatch):
    monkeypatch.setenv("REPORTGEN_LANG", "ru")
    text = messages.tr('"{text}" must be a whole number from {low} to {high:,}', text="1.5, {x}", low=0.5, high=12345)
    assert text == "значение «1.5, {x}» должно быть целым числом от 0,5 до 12 345"


@pytest.mark.parametrize(
    "arguments",
    [
        *(
            f"{command} --help"
            for command in ("", "topics", "new", "solve", "build", "tables", "variants", "check", "serve")
        ),
        *("solve", "sovle", "solve a b", "solve a --sed 1", "solve a --seed", "solve a --seed b", "solve a --json=1"),
        *("build a --style b", "build a --format b", "variants", "new 99", "solve a", "solve bad.yaml"),
    ],
)
def test_the_command_line_speaks_russian(arguments, tmp_path):
    (tmp_path / "bad.yaml").write_text("topic: 25\nqueue: [1\n")
    done = cli(*arguments.split(), cwd=tmp_path, env={"REPORTGEN_LANG": "ru"})
    names = r"--?[a-z-]+|reportgen|topics?|new|so[lv]+e|build|tables|variants|check|serve|[Pp]ython|[Pp]ascal|guide|stp|docx|pdf"
    text = re.sub(names + "|xlsx|csv|bad|yaml|out|weasyprint|[Tt]ypst|Pango", "", done.stdout + done.stderr)
    assert re.search("[а-я]{4}", text)
    assert re.findall(r"[a-z]{2,}", text) == [], done.stdout + done.stderr


def test_json_is_the_same_in_both_languages():
    english, russian = (
        cli("solve", EXAMPLES / "10-timer.yaml", "--json", env={"REPORTGEN_LANG": code}) for code in ("en", "ru")
    )
    assert english.stdout == russian.stdout != ""


def test_a_wheel_built_from_the_sources_holds_the_compiled_catalogues(tmp_path):
    """As in an install from a git URL, no compiled catalogue is there beforehand."""
    skipped = shutil.ignore_patterns(".*", "*.mo", "*.egg-info", "__pycache__", "build", "out*/", "tests", "docs")
    source = shutil.copytree(ROOT, tmp_path / "source", ignore=skipped)
    script = "import sys; from setuptools import build_meta; build_meta.build_wheel(sys.argv[1])"
    subprocess.run([sys.executable, "-c", script, tmp_path], cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        names = set(wheel.namelist())
    code = {path.relative_to(ROOT).as_posix() for top in ("engine", "reportgen") for path in (ROOT / top).rglob("*.py")}
    compiled = {f"reportgen/locale/ru/LC_MESSAGES/{domain}.mo" for domain in ("click", *catalogues.domains())}
    assert code | compiled | {"reportgen/templates/note.md.j2"} <= names
