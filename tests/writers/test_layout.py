"""The guide's layout rules, measured on the pages of both outputs."""

import re
import zipfile
from itertools import groupby

import docx
import pytest
from pages import MM, pages_of, read_pages
from support import EXAMPLES, cli, needs

from reportgen import SpecError
from reportgen.document import markdown, tree
from reportgen.document.style import load_style
from reportgen.note.publish import publish
from reportgen.spec import styles
from reportgen.writers import pdf
from reportgen.writers.draft import Draft


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("note")
    assert cli("build", EXAMPLES / "10-inverting-amplifier.yaml", "-o", folder).returncode == 0
    typst = ("-o", folder / "typst", "--pdf-engine", "typst", "--format", "pdf")
    assert cli("build", EXAMPLES / "10-inverting-amplifier.yaml", *typst).returncode == 0
    return folder


@pytest.fixture(scope="module", params=["note.pdf", "typst/note.pdf", "note.docx"])
def pages(request, folder):
    return pages_of(folder / request.param)


def find(pages, pattern):
    return [(number, line) for number, page in enumerate(pages, 1) for line in page if re.fullmatch(pattern, line.text)]


def test_text_keeps_to_the_margins(pages):
    graphics = find(pages, "Графический материал")[-1][0]  # the framed sheets follow
    lines = [line for page in pages[:graphics] for line in page if not (line.text.isdigit() and line.top < 15)]
    assert min(line.left for line in lines) == pytest.approx(30, abs=0.6)
    assert max(line.right for line in lines) == pytest.approx(200, abs=0.6)
    assert 19 < min(line.top for line in lines) < max(line.bottom for line in lines) < 278


def test_pages_are_numbered_at_the_top_right_from_the_contents_on(pages):
    ((contents, _),) = find(pages, "СОДЕРЖАНИЕ")
    shown = [
        [line.text for line in page if line.bottom < 19 and line.right > 199 and line.text.isdigit()] for page in pages
    ]
    assert shown == [[str(number)] * (number >= contents) for number in range(1, len(pages) + 1)]


def test_the_contents_have_the_right_pages(pages):
    ((contents, _),) = find(pages, "СОДЕРЖАНИЕ")
    rows = groupby(pages[contents - 1], key=lambda line: round(line.top, 1))
    text = "\n".join(" ".join(line.text for line in sorted(row, key=lambda line: line.left)) for _, row in rows)
    entries = re.findall(r"(?m)^(\d(?:\.\d)? [^.\n]+?) ?(?:\. ?){3,}(\d+)$", text)
    assert len(entries) > 15
    for title, page in entries:
        assert title.partition(" ")[2] in " ".join(line.text for line in pages[int(page) - 1])


def test_sections_are_centred_and_subsections_indented(pages):
    for _, line in find(pages, r"\d [А-Я ]+|ВВЕДЕНИЕ|ЗАКЛЮЧЕНИЕ|Приложение [А-Я]")[-9:]:
        assert (line.left + line.right) / 2 == pytest.approx(115, abs=1)
    assert find(pages, r"1\.1 Исходные данные")[-1][1].left == pytest.approx(42.5, abs=0.5)


def test_captions_and_formula_numbers_stand_in_their_places(pages):
    tables, figures = find(pages, r"Таблица \S+ – .*"), find(pages, r"Рисунок \S+ – .*")
    numbers = [line for _, line in find(pages, r"\(\d\.\d+\)") if line.left > 100]
    assert min(map(len, (tables, figures, numbers))) >= 4
    assert {round(line.left) for _, line in tables} == {30}
    assert {round((line.left + line.right) / 2) for _, line in figures} == {115}
    assert {round(line.right) for line in numbers} == {200}


def test_a_long_table_repeats_its_header_under_a_label(pages):
    ((first, _),) = find(pages, "Таблица 3.2 – .*")
    for page in pages[first : first + 2]:
        assert [line.text for line in page[1:3]] == ["Продолжение табл. 3.2", "Обозначение параметра"]
        assert page[1].right > 197


def test_table_rows_are_at_least_8_mm(pages):
    steps = [find(pages, text)[0][1].top for text in ("Постановка задачи", "Обзор методов и пояснение метода решения")]
    assert 7.95 < steps[1] - steps[0] < 8.5


@pytest.mark.parametrize("file", ["note.pdf", "typst/note.pdf"])
def test_the_pdf_shows_no_label_on_a_tables_first_page(folder, file):
    pages = read_pages(folder / file)
    assert find(pages, "Таблица 3.2 – .*")[0][0] + 1 == find(pages, "Продолжение табл. 3.2")[0][0]


def test_the_docx_has_named_styles_and_live_fields(folder):
    styles = docx.Document(folder / "note.docx").styles
    assert cli("check", folder / "note.docx").returncode == 0
    assert styles["Normal"].font.name == "Times New Roman"
    with zipfile.ZipFile(folder / "note.docx") as package:
        body, definitions = (package.read(f"word/{part}.xml").decode() for part in ("document", "styles"))
    assert "Theme" not in definitions
    assert all(
        mark in body for mark in ("<m:oMathPara>", r"TOC \o", "SEQ Рисунок", "SEQ Таблица", "SEQ Формула", "PAGEREF")
    )
    assert set(re.findall(r"REF (_\w+)", body)) <= set(re.findall(r'bookmarkStart w:id="\d+" w:name="(\w+)"', body))


@pytest.mark.parametrize(("inner", "options"), [("", ()), ("typst", ("--pdf-engine", "typst", "--format", "pdf"))])
def test_the_same_spec_gives_the_same_bytes(inner, options, folder, tmp_path):
    spec, elsewhere = EXAMPLES / "10-inverting-amplifier.yaml", {"PYTHONHASHSEED": "7", "TZ": "UTC-9"}
    assert cli("build", spec, "-o", tmp_path, *options, env=elsewhere).returncode == 0
    again = [path.relative_to(tmp_path) for path in tmp_path.rglob("*") if path.is_file()]
    assert len(again) > 10
    assert [name for name in again if (tmp_path / name).read_bytes() != (folder / inner / name).read_bytes()] == []


@pytest.mark.parametrize(("kind", "engine"), [("pdf", "weasyprint"), ("pdf", "typst"), ("docx", "typst")])
def test_the_newer_standard(kind, engine, tmp_path):
    options = ("--style", "STP-2024", "--format", kind, "--pdf-engine", engine)
    assert cli("build", EXAMPLES / "10-timer.yaml", "-o", tmp_path, *options).returncode == 0
    pages = pages_of(tmp_path / f"note.{kind}")
    number, title = find(pages, "ВВЕДЕНИЕ")[-1]
    *text, foot = pages[number - 1]
    tops = sorted({round(line.top, 1) for line in text})
    assert (foot.text, round(foot.right), foot.top > 277) == (str(number), 195, True)
    assert max(line.right for line in text) == pytest.approx(195, abs=0.6)
    assert (tops[2] - tops[1]) / MM == pytest.approx(18, abs=0.4)
    assert (title.left + title.right) / 2 == pytest.approx(112.5, abs=1)
    sections = find(pages, r"\d [А-Я ]+")
    assert [(round(line.left), line.top < 23) for _, line in sections] == [pytest.approx((42.5, True), abs=1)] * 5
    for pattern in (
        r"3 Решение задачи на ЭВМ ?\..*",
        "СПИСОК ИСПОЛЬЗОВАННЫХ ИСТОЧНИКОВ",
        "ПРИЛОЖЕНИЕ А",
        r"\[\d\] Боровиков, С\. М\. .*",
    ):
        assert find(pages, pattern), pattern
    for pattern in (r"Продолжение таблицы 3\.2", r"Таблица 1\.1 – .*"):
        line = find(pages, pattern)[-1][1]
        assert (round(line.left), line.bottom - line.top) == (
            30,
            pytest.approx(text[-1].bottom - text[-1].top, abs=0.2),
        )


def test_a_department_brings_its_own_style(tmp_path):
    (path := tmp_path / "кафедра.yaml").write_text("base: stp-2024\nleft: 25\nbody: [13, 19,5]\n", "utf-8")
    style = styles.read(str(path))
    assert (style.left, style.right, style.body.size, style.body.leading) == (25, 15, 13, 19.5)
    path.write_text("left: 250\nsection: left\n", "utf-8")
    with pytest.raises(SpecError, match=r'(?s):1: left: .*:2: section: unknown key.*"sections"'):
        styles.read(str(path))


def test_a_pdf_does_not_depend_on_the_clock_without_harfbuzz_subset(monkeypatch):
    if pdf.writer("weasyprint")[1] != "weasyprint":
        needs("Pango")
    monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    draft = Draft(tree.Document(markdown.parse("Строка.", "text.md")), load_style("guide"), {})
    written = set()
    for now in (1.7e9, 1.8e9):
        monkeypatch.setattr("time.time", lambda now=now: now)
        written.add(publish(draft, ("pdf",)).files["pdf"])
    assert len(written) == 1
