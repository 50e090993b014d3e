import json
import re
import shutil
import subprocess
import sys
import zipfile

import docx
import pytest
from support import EXAMPLES, cli, example_text, needs, run_program

import reportgen

TIMER = EXAMPLES / "10-timer.yaml"
ODD = "P < 0,95 & $x_1$ {{ 7*7 }} *) |"


def test_topics_lists_all_28():
    listed = [line.split()[0] for line in cli("topics").stdout.split("\n") if line[:13].strip()]
    assert listed == [*map(str, range(1, 28)), "parts-stress"]


def test_new_writes_a_spec_that_solves_and_keeps_an_existing_one(tmp_path):
    assert cli("new", "10", cwd=tmp_path).stdout.strip() == "topic-10.yaml"
    assert "P(no gradual failure)" in cli("solve", "topic-10.yaml", cwd=tmp_path).stdout
    again = cli("new", "10", cwd=tmp_path)
    assert (again.returncode, again.stderr.split("\n")[0]) == (2, "topic-10.yaml: the file exists")


@pytest.mark.parametrize("encoding", ["utf-8", "cp866", "cp1252"])
def test_json_is_the_same_on_any_console_and_through_the_api(encoding):
    done = cli("solve", TIMER, "--json", "--seed", "5", "--realizations", "2000", env={"PYTHONIOENCODING": encoding})
    assert json.loads(done.stdout) == reportgen.solve(reportgen.load(TIMER), seed=5, realizations=2000)
    assert json.loads(done.stdout)["realizations"] == 2000
    assert cli("solve", TIMER, env={"PYTHONIOENCODING": encoding}).returncode == 0


def test_bad_input_gives_its_place_and_writes_nothing(tmp_path):
    (tmp_path / "a.yaml").write_text(example_text("10-timer").replace("470 кОм ±1 %", "470 кОм ±"), "utf-8")
    done = cli("build", "a.yaml", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith('a.yaml:14: parameters.R1.value: "470 кОм ±" has no tolerance')
    assert [path.name for path in tmp_path.iterdir()] == ["a.yaml"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve", "missing.yaml"],
        ["new", "99"],
        ["solve", TIMER, "--realizations", "1"],
        ["build", TIMER, "--format", "odt"],
        ["solve", "."],
    ],
)
def test_bad_arguments_exit_with_2_and_no_traceback(arguments, tmp_path):
    done = cli(*arguments, cwd=tmp_path)
    assert done.returncode == 2
    assert done.stderr
    assert "Traceback" not in done.stderr


def test_one_bad_spec_does_not_stop_a_batch_and_users_text_stays_text(tmp_path):
    needs("pdftotext")
    (folder := tmp_path / "мои работы").mkdir()
    (folder / "плохой.yaml").write_text("topic: 10\n", "utf-8")
    odd = example_text("10-timer").replace("Реле времени", ODD + "\x07").replace("напряжение питания", ODD + " \\")
    (folder / "годный вариант.yaml").write_text(odd + f"title_page:\n  student: {ODD}\n", "utf-8")
    done = cli("build", "плохой.yaml", "годный вариант.yaml", "--realizations", "500", cwd=folder)
    assert (done.returncode, done.stderr[:13]) == (2, "плохой.yaml:1")
    built = folder / "out/годный вариант"
    assert f"устройство «{ODD}»" in "\n".join(
        paragraph.text for paragraph in docx.Document(built / "note.docx").paragraphs
    )
    text = subprocess.run(["pdftotext", built / "note.pdf", "-"], capture_output=True, encoding="utf-8").stdout
    assert f"устройство «{ODD}»" in " ".join(text.split())
    assert ODD.replace("&", "&amp;").replace("<", "&lt;") in (built / "figures/scheme.svg").read_text("utf-8")
    assert ODD in (built / "program.py").read_text("utf-8")
    assert "Реализация 5" in run_program({"program.py": (built / "program.py").read_bytes()}, tmp_path)


def test_without_pango_typst_writes_the_pdf_and_edits_are_kept(tmp_path):
    (tmp_path / "weasyprint.py").write_text("print('banner')\nraise OSError('no Pango')")
    shutil.copy(TIMER, tmp_path / "a.yaml")
    done = cli("build", "a.yaml", cwd=tmp_path, env={"PYTHONPATH": str(tmp_path)})
    assert done.returncode == 0
    assert "banner" not in done.stdout
    assert done.stderr.startswith("warning: the Pango library is missing, so Typst")
    assert done.stderr.count("\n") == 1 + ("Times New Roman is missing" in done.stderr)
    with zipfile.ZipFile(tmp_path / "out/note.docx") as package:
        assert re.search(rb"PAGEREF.{0,200}>5<", package.read("word/document.xml"))
    assert (tmp_path / "out/note.pdf").read_bytes().startswith(b"%PDF")
    (tmp_path / "out/note.docx").write_bytes(b"my edits")
    assert cli("build", "a.yaml", cwd=tmp_path, env={"PYTHONPATH": str(tmp_path)}).returncode == 2
    assert (tmp_path / "out/note.docx").read_bytes() == b"my edits"


@pytest.mark.parametrize("engine", ["weasyprint", "typst"])
def test_the_api_builds_with_the_fallback_fonts(engine, tmp_path):
    script = (
        "import sys, reportgen; from reportgen.document import fonts; fonts._installed = dict;"
        "print(*reportgen.build(reportgen.load(sys.argv[1]), sys.argv[2], formats=['pdf'], language='c', pdf_engine=sys.argv[3]))"
    )
    done = subprocess.run([sys.executable, "-c", script, TIMER, tmp_path, engine], capture_output=True, text=True)
    assert "install it or fonts-liberation" in done.stderr
    assert "program.c" in done.stdout
    assert (tmp_path / "note.pdf").read_bytes().startswith(b"%PDF")
