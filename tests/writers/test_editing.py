"""The DOCX after the edits that a student makes, laid out again by LibreOffice."""

import copy
import io
import re
import subprocess
import zipfile

import docx
import pytest
from docx.shared import Mm
from pages import MM, pages_of
from PIL import Image
from support import EXAMPLES, cli, needs


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("note")
    done = cli("build", EXAMPLES / "10-timer.yaml", "-o", folder, "--format", "docx", "--pdf-engine", "typst")
    assert done.returncode == 0
    return folder / "note.docx"


def paragraph(document, start, style):
    return next(p for p in document.paragraphs if p.text.startswith(start) and p.style.name.startswith(style))


def pasted(element, before):
    """As in a word processor, a copy has the fields but not the bookmarks."""
    before.addprevious(twin := copy.deepcopy(element))
    for mark in twin.xpath(".//w:bookmarkStart | .//w:bookmarkEnd"):
        mark.getparent().remove(mark)
    return twin


@pytest.fixture(scope="module")
def edited(built, tmp_path_factory):
    needs("soffice")
    if not re.match(
        r"LibreOffice [2-9]\d", subprocess.run(["soffice", "--version"], capture_output=True, text=True).stdout
    ):
        needs("LibreOffice 24.2 or newer")
    document = docx.Document(built)
    first, caption = paragraph(document, "ПОСТАНОВКА", "Heading 1"), paragraph(document, "Рисунок 1.1", "Caption")
    first.insert_paragraph_before("НОВЫЙ РАЗДЕЛ", "Heading 1")
    first.insert_paragraph_before("Новый подраздел", "Heading 2")
    first.insert_paragraph_before("Над рисунком.", "Body Text")
    Image.new("L", (10, 10)).save(png := io.BytesIO(), "PNG")
    first.insert_paragraph_before("", "Body Text").add_run().add_picture(png, height=Mm(60))
    first.insert_paragraph_before("Под рисунком.", "Body Text")
    pasted(caption._p, first._p)
    pasted(caption._p, caption._p)
    blocks = next(
        table for table in document.tables if "Номера функциональных" in table.cell(1 % len(table.rows), 0).text
    )
    for _ in range(40):
        pasted(blocks.rows[-1]._tr, blocks.rows[-1]._tr)
    next(cell for cell in document.tables[-1]._cells if cell.text == "Утв.").text = "Утв. я"
    document.save(path := tmp_path_factory.mktemp("edited") / "note.docx")
    return pages_of(path)


def lines(pages, pattern):
    return [line for page in pages for line in page if re.fullmatch(pattern, line.text)]


def test_a_new_section_and_new_figures_renumber_the_rest(edited):
    assert [line.text.split()[1] for line in lines(edited, r"Рисунок \S+ – .*")][:3] == ["1.1", "2.1", "2.2"]
    assert [line.text.split()[1] for line in lines(edited, r"Таблица \S+ – .*")][:1] == ["2.1"]
    assert lines(edited, r"Таблица В\.1 – .*")
    assert re.search(r"рисунк\w+ 2\.2", " ".join(line.text for page in edited for line in page))
    numbers = [line.text for line in lines(edited, r"\(\d\.\d+\)") if line.left > 150]
    assert [number for number in numbers if number.startswith("(3.")][:2] == ["(3.1)", "(3.2)"]


def test_new_text_looks_like_ours_and_a_pasted_picture_shows_whole(edited):
    patterns = ("1 НОВЫЙ РАЗДЕЛ", r"1\.1 Новый подраздел", r"Над рисунком\.", r"Под рисунком\.")
    section, subsection, above, below = (lines(edited, pattern)[0] for pattern in patterns)
    assert [(subsection.top - section.top) / MM, (above.top - subsection.top) / MM] == pytest.approx([32, 32], abs=1)
    assert (subsection.left, above.left) == pytest.approx((42.5, 42.5), abs=0.5)
    assert below.top - above.bottom > 59


def test_a_table_that_grows_says_so_on_each_new_page(edited):
    assert len([page for page in edited if page[1].text == "Продолжение табл. 4.1"]) >= 2


def test_a_title_block_is_text_and_the_parts_list_a_table(edited, built):
    assert [line.text for line in edited[-1] if line.text.startswith("Утв")] == ["Утв. я"]
    tables = docx.Document(built).tables
    place = next(k for k, table in enumerate(tables) if table.cell(0, 0).text.startswith("Поз.\nобозначение"))
    assert [round(column.width.mm) for column in tables[place].columns] == [20, 110, 10, 45]
    assert round(sum(row.height.mm for row in tables[place + 1].rows)) == 40
    assert "Масштаб" not in [cell.text for cell in tables[place + 1]._cells]


def test_formulas_have_one_font_and_drawings_stay_sharp(built):
    with zipfile.ZipFile(built) as package:
        body, settings = (package.read(f"word/{part}.xml").decode() for part in ("document", "settings"))
    assert body.count("<m:r>") == body.count('w:ascii="Cambria Math"') > 100
    assert body.count("svgBlip ") >= 4
    assert "doNotAutoCompressPictures" in settings
