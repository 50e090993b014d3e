"""A folder of variants during the term: late students, new topics, mended names, and a folder of format 1."""

import json
import os
import re
import zipfile
from pathlib import Path

import pytest
from pages import pages_of
from support import ROOT, cli

from reportgen import SpecError
from reportgen.output import write_folder
from reportgen.variants import seating
from reportgen.variants.group import read_group
from reportgen.variants.record import Issued

NAMES = ["Первый А. А.", "Второй Б. Б.", "Третий В. В."]


def issue(folder, names, *more, topic="8,12", group="012601"):
    (folder / "roster.txt").write_text("\n".join(names), "utf-8")
    arguments = ("--topic", topic, "--group", group, "--roster", "roster.txt", "--format", "docx", *more)
    done = cli("variants", *arguments, cwd=folder)
    assert done.returncode == 0, done.stderr
    return done.stderr, specs(folder)


def specs(folder):
    return {path.stem: path.read_text("utf-8") for path in (folder / "out/specs").iterdir()}


def test_a_rerun_keeps_every_variant_and_says_what_changed(tmp_path):
    _, first = issue(tmp_path, NAMES)
    said, second = issue(tmp_path, ["Поздний Г. Г.", *NAMES[:0:-1]], "--redraw", "3", topic="8,12,22")
    assert sorted(second) == ["02 Второй Б. Б", "03 Третий В. В", "04 Поздний Г. Г"]
    assert [second[name] == first[name] for name in sorted(second)[:2]] == [True, False]
    assert "topic: 22" in second["04 Поздний Г. Г"]
    assert said.splitlines()[-4:] == [
        "variants kept as they were issued: 1",
        "variant 3 is drawn again: Третий В. В.",
        "variant 4 is added: Поздний Г. Г.",
        "variant 1 is no longer printed, but stays on record: Первый А. А.",
    ]
    assert "group 012601 in this folder are replaced" in issue(tmp_path, NAMES[:1], group="012602")[0]
    assert issue(tmp_path, [*NAMES, "Поздний Г. Г."], topic="8,12,22")[1] == first | second


def test_a_folder_of_format_1_is_taken_up(tmp_path):
    with zipfile.ZipFile(ROOT / "tests/release/stored/variants.zip") as archive:
        archive.extractall(tmp_path / "out")
    before = specs(tmp_path)
    _, after = issue(tmp_path, ["Поздний Г. Г.", *NAMES], topic="1,6,13,27")
    assert after.keys() - before.keys() == {"04 Поздний Г. Г"}
    assert {name: after[name].replace("'", "") for name in before} == {n: t.replace("'", "") for n, t in before.items()}
    assert json.loads((tmp_path / "out/issued.json").read_text("utf-8"))["format"] == 1


def numbers(students, earlier, tmp_path, redraw=()):
    (tmp_path / "roster.txt").write_text("\n".join(students), "utf-8")
    issued = [Issued(number, "8", {"student": name}, {}) for number, name in enumerate(earlier, 1)]
    seats = seating.seats(read_group("012601", "8", None, tmp_path / "roster.txt", 1, None), issued, redraw)
    return [seat.number for name in dict.fromkeys(students) for seat in seats if seat.title_page.student == name]


@pytest.mark.parametrize(
    ("now", "earlier", "expected"),
    [
        (["Второй Б.Б.", "Первый А. А."], ["ПЕРВЫЙ А. А.", "Второй Б. Б."], [2, 1]),
        (["Новый Н.", "Четвёртый Глеб Глебович"], ["Четвертый Г. Г."], [2, 1]),
        (["Двенадцатый Д. Д."], ["Двенатцатый Д. Д."], [1]),
        (["Первый Б. Б.", "Первый А. А."], ["Первый А. А."], [2, 1]),
        (["Первый Б. Б."], ["Первый А. А."], [2]),
        (["Первый А. А.", "Первый А. А.", "Второй"], ["Второй", "Первый А. А."], [2, 3, 1]),
        (["Первый", "Второй", "Третий"], ["", ""], [1, 2, 3]),
    ],
)
def test_a_student_is_known_under_a_mended_name(now, earlier, expected, tmp_path):
    assert numbers(now, earlier, tmp_path) == expected


def test_only_a_variant_that_exists_is_drawn_again(tmp_path):
    with pytest.raises(SpecError, match="no variant 7"):
        numbers(NAMES, NAMES, tmp_path, [7])


def test_a_name_that_changes_its_case_keeps_its_file_on_a_disk_that_ignores_case(tmp_path, monkeypatch):
    def on_disk(path):
        alike = [name for name in os.listdir(tmp_path) if name.casefold() == path.name.casefold()]  # noqa: PTH208
        return tmp_path / alike[0] if alike and path.parent == tmp_path else path

    for method in ("stat", "open", "unlink", "replace"):
        real = getattr(Path, method)
        monkeypatch.setattr(Path, method, lambda path, *a, real=real, **k: real(on_disk(path), *a, **k))
    for name, content in (("ИВАНОВ.yaml", b"1"), ("Иванов.yaml", b"2"), ("иванов.yaml", b"2")):
        write_folder(tmp_path, {name: content}, force=False, replaces=("",))
        assert {path.name: path.read_bytes() for path in tmp_path.glob("*.yaml")} == {name: content}


@pytest.mark.parametrize(("kind", "engine"), [("pdf", "weasyprint"), ("pdf", "typst"), ("docx", "typst")])
def test_sheets_start_on_front_sides_and_every_page_says_whose_it_is(kind, engine, tmp_path):
    """With the department's template, a sheet of topic 25 takes one page."""
    (tmp_path / "assignment.md.j2").write_text("# ЗАДАНИЕ {.front}\n\n{{ given }}\n", "utf-8")
    for options, count in ((("--topic", "6,7,18"), 3), (("--topic", "25", "--templates", ".", "--duplex"), 2)):
        folder = tmp_path / str(count)
        done = cli(
            "variants",
            "--group",
            "012601",
            "--count",
            count,
            "--format",
            kind,
            "--pdf-engine",
            engine,
            "-o",
            folder,
            *options,
            cwd=tmp_path,
        )
        assert done.returncode == 0, done.stderr
        path = folder / f"sheets.{kind}"
        pages = [" ".join(line.text for line in page) for page in pages_of(path)]
        labels = [re.findall(r"Группа 012601, вариант (\d), с\. (\d)", page) for page in pages]
        assert labels == [[(str(variant), page)] for variant in range(1, count + 1) for page in "12"]
        assert ["ЗАДАНИЕ" in page for page in pages] == [True, False] * count
