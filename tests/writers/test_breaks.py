"""Where a page may end, on texts that meet the page's foot at every offset."""

import pages
import pytest

from reportgen.document import markdown, numbering, table_layout, tree
from reportgen.document.markup import literal
from reportgen.document.style import load_style
from reportgen.figures.canvas import Canvas
from reportgen.note.publish import publish
from reportgen.writers import floats
from reportgen.writers.draft import Draft


def draft_of(text):
    document, style = tree.Document(markdown.parse(text, "text.md"), numbered_pages=False), load_style("guide")
    numbering.number(document, {})
    table_layout.lay_out(document, style)
    return Draft(document, style, {"plot": Canvas(100, 120)})


def pages_of(text, kind, folder):
    form, engine = ("docx", "weasyprint") if kind == "docx" else ("pdf", kind)
    (path := folder / f"text.{form}").write_bytes(publish(draft_of(text), (form,), engine=engine).files[form])
    return [[line.text for line in page] for page in pages.pages_of(path)]


def section(lines, ending):
    return "# Раздел\n\n" + "Строка.\n\n" * lines + ending + "\n\n"


@pytest.mark.parametrize("kind", ["weasyprint", "typst", "docx"])
def test_a_legend_stays_with_its_formula(kind, tmp_path):
    ending = "## Подраздел\n\nТок равен\n\n$$I = U / R$$\n\nгде $U$ – напряжение"
    found = pages_of("".join(section(lines, ending) for lines in range(33, 41)), kind, tmp_path)
    tops = [page[0] for page in found if "Раздел" not in page[0]]
    assert 0 < len(tops) < 8
    assert all(top.endswith("Подраздел") for top in tops)


@pytest.mark.parametrize("kind", ["weasyprint", "typst", "docx"])
def test_a_listing_leaves_no_short_tail(kind, tmp_path):
    found = pages_of(section(0, "```\n" + "line\n" * 59 + "```"), kind, tmp_path)
    assert [page.count("line") for page in found] == [47, 12]


@pytest.mark.parametrize("kind", ["weasyprint", "typst", "docx"])
def test_a_justified_line_squeezes_its_spaces_for_one_more_word(kind, tmp_path):
    line = "Моделирование по событиям от неё свободно, но требует вести список будущих"
    (page,) = pages_of(f"{'ш' * 40} {line} событий.", kind, tmp_path)
    assert page[1:] == [line, "событий."]


@pytest.mark.parametrize("kind", ["weasyprint", "typst"])
def test_any_text_stays_text_and_inside_the_margins(kind, tmp_path):
    odd, long = '#read("note.typ") ] $x$ <a> @b // -- ... \\u{41} *c* _d_ "e"', "ш" * 150
    (page,) = pages_of(f"{literal(odd)}\n\n| {long} | 1 |\n|-|-|\n| 2 | 3 |\n\n{long}", kind, tmp_path)
    assert page[0] == odd
    assert "".join(page).count("ш") == 300


def test_a_figure_never_parts_two_formulas_of_one_sentence():
    ending = "![График](plot)\n\nГраницы равны\n\n$$a = 1,$$\n\n$$b = 2.$$\n\nКонец."
    moved = 0
    for lines in range(22, 40):
        floats.settle(draft := draft_of(section(lines, ending)))
        order = [type(block) for block in draft.document.blocks if isinstance(block, tree.Figure | tree.Equation)]
        assert order[1] is tree.Equation
        moved += order[2] is tree.Figure
    assert moved
