"""A fault is planted for each rule, and found under its clause alone."""

import pytest
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.shared import Mm, Pt, RGBColor
from typed_note import LONG, Note, xml

from reportgen.document.style import load_style
from reportgen.review.findings import review


def found(note, tmp_path, style="guide"):
    return review(note.saved(tmp_path / "note.docx"), load_style(style)).findings


def remove(element):
    element.getparent().remove(element)


def retyped(old, new):
    return lambda note: note.retype(old, new)


def aligned(start, align):
    return lambda note: setattr(note.at(start), "alignment", align)


def font(start, name, value):
    return lambda note: setattr(note.at(start).runs[0].font, name, value)


def shaped(start, name, value):
    return lambda note: setattr(note.at(start).paragraph_format, name, value)


def no_contents(note):
    for paragraph in note.document.paragraphs[1:10]:
        remove(paragraph._p)
    note.retype("Итак.", LONG * 300)


def unbroken(note):
    note.at("ВВЕДЕНИЕ").paragraph_format.page_break_before = False


PLANTED = [
    ("1.2", "left margin", lambda note: setattr(note.section, "left_margin", Mm(20))),
    ("1.2", "not A4", lambda note: setattr(note.section, "page_height", Mm(279))),
    ("1.3", "not black", lambda note: setattr(note.at("Итак").runs[0].font.color, "rgb", RGBColor(0, 0, 200))),
    ("1.4", "main text", lambda note: setattr(note.document.styles["Normal"].font, "size", Pt(11))),
    ("1.4", "line spacing", shaped("Итак", "line_spacing", 1.5)),
    ("1.4", "figure's caption", font("Рисунок 1.1", "size", Pt(14))),
    ("1.4", "literature", font("1 Первая", "size", Pt(14))),
    ("1.5", "centre", aligned("1 ПОСТ", Align.LEFT)),
    ("1.5", "paragraph indent", aligned("1.2 Реш", Align.CENTER)),
    ("1.5", "full stop", retyped("ЗАДАЧИ", "ЗАДАЧИ.")),
    ("1.5", "underlined", font("1.1 Исх", "underline", True)),
    ("1.5", "hyphenated", retyped("ПОСТАНОВКА", "ПОСТА\xadНОВКА")),
    ("1.5", "touches", lambda note: remove(note.at("1.1 Исх")._p.getnext())),
    ("2.1", "no numbers", lambda note: note.section.header.paragraphs[0].clear()),
    ("2.1", "out of place", lambda note: setattr(note.section.header.paragraphs[0], "alignment", Align.LEFT)),
    ("2.1", "title page", lambda note: setattr(note.section, "different_first_page_header_footer", False)),
    ("2.2", "number ends", retyped("1 ПОСТ", "1. ПОСТ")),
    ("2.2", "take no number", retyped("ЗАКЛЮЧЕНИЕ", "2 ЗАКЛЮЧЕНИЕ")),
    ("2.3", "sequence", retyped("1.2 Решение", "1.3 Решение")),
    ("2.4", "sequence", lambda note: note.at("Расчёт").insert_paragraph_before("\t1.2.2 Итог")),
    ("2.5", "in full", retyped("Рисунок 1.1", "Рис. 1.1")),
    ("2.5", "in turn", lambda note: [note.retype(f"{word} 1.1", f"{word} 1") for word in ("Рисунок", "рисунке")]),
    (
        "2.7",
        "in turn",
        lambda note: [note.retype(f"{word} 1.2", f"{word} 1.4") for word in ("Таблица", " и", "таблицу")],
    ),
    ("2.7", "at the left", aligned("Таблица 1.1", Align.RIGHT)),
    ("2.7", "at the right", lambda note: note.at("Расчёт").insert_paragraph_before("Продолжение табл. 1.2")),
    ("2.8", "in turn", retyped("(1.1)", "(2.1)")),
    ("3.1", "no reference", retyped("на рисунке 1.1", "ниже")),
    ("3.2", "no title", retyped(" – Усилитель", "")),
    ("3.2", "centre", aligned("Рисунок 1.1", Align.LEFT)),
    ("3.2", "above", lambda note: note.at("Рисунок 1.1")._p.addnext(note.at("Рисунок 1.1")._p.getprevious())),
    ("3.2", "no caption", lambda note: (remove(note.at("Рисунок 1.1")._p), note.retype("на рисунке 1.1", "ниже"))),
    ("4.1", "no reference", retyped("таблицы 1.1 и", "таблицу")),
    ("4.1", "no title", retyped(" – Список идентификаторов", "\t")),
    ("4.2", "№ п/п", retyped("Элемент", "№ п/п")),
    ("4.2", "small letter", retyped("Наработка", "наработка")),
    ("4.2", "8 mm", lambda note: setattr(note.document.tables[1].rows[1], "height", Mm(5))),
    (
        "4.2",
        "diagonally",
        lambda note: note.cell(0, 0)._tc.tcPr.append(xml('<w:tcBorders><w:tl2br w:val="single"/></w:tcBorders>')),
    ),
    (
        "4.3",
        "without its header",
        lambda note: note.cell(2, 0).paragraphs[0].runs[0]._r.insert(1, xml("<w:lastRenderedPageBreak/>")),
    ),
    ("4.4", "empty cells", lambda note: note.cell(1, 1).paragraphs[0].clear()),
    ("5.1", "no colon", retyped("где a", "где: a")),
    ("5.1", "comma", retyped("a / b,", "a / b")),
    ("5.1", "semicolon", retyped("разброс;", "разброс,")),
    ("5.1", "one line", retyped("разброс;", "разброс; c – запас;")),
    ("5.2", "touches", lambda note: remove(note.at("N =")._p.getprevious())),
    ("6.1", "lacks", retyped("Итак.", "Итак [7].")),
    ("6.2", "lacks", retyped("Итак.", "Итак (рисунок 1.5).")),
    ("6.3", "lacks", retyped("Итак.", "Итак (табл. 3.1).")),
    ("6.4", "lacks", retyped("формуле (1.1)", "формуле (1.2)")),
    ("6.5", "см.", retyped("см. таблицу", "таблица")),
    ("7.1", "never cited", retyped(" и [2, с. 5]", "")),
    ("7.1", "order", retyped("[1] и [2, с. 5]", "[2] и [1]")),
    ("8.2", "start a page", shaped("Приложение А", "page_break_before", False)),
    ("8.2", "its kind", retyped("(обязательное)", "")),
    (
        "8.2",
        "letters in turn",
        lambda note: [note.retype(f"{word} А", f"{word} В") for word in ("Приложение", "Рисунок")],
    ),
    ("8.3", "in turn", retyped("Рисунок А.1", "Рисунок 2.1")),
    ("9.1", "missing from", retyped("1.2 Решение\t", "1.2 Расчёт\t")),
    ("9.1", "note lacks", lambda note: note.at("Заключение\t"[:-1]).insert_paragraph_before("2 Экономика\t9")),
    ("9.1", "no contents", no_contents),
    ("9.2", "of their own", unbroken),
    ("4.7", "identifiers", retyped("Список идентификаторов", "Имена")),
    ("4.7", "table of realizations", retyped("– Реализации", "– Наработки")),
    ("4.7", "not justified", retyped("Требуемое число", "Число")),
    ("4.7", "parts list", retyped("перечень элементов", "чертёж")),
    ("4.7", "flowchart", retyped("Схема алгоритма", "Чертёж")),
    ("4.7", "method's place", retyped("его место среди других методов", "он")),
]


@pytest.mark.parametrize(("rule", "words", "plant"), PLANTED, ids=[f"{rule} {words}" for rule, words, _ in PLANTED])
def test_a_planted_fault_is_found(rule, words, plant, tmp_path):
    plant(note := Note())
    findings = [(finding.rule, words in finding.message) for finding in found(note, tmp_path)]
    assert [pair for pair in findings if pair[0] != "4.7" or rule == "4.7"] == [(rule, True)]


def at_the_bottom(note):
    note.section.header.paragraphs[0].clear()
    note.number(note.section.footer).alignment = Align.CENTER


def tracked(note):
    deleted = '<w:del w:id="1" w:author="A"><w:r><w:delText> (рисунок 9.9)</w:delText></w:r></w:del>'
    note.at("Итак")._p.append(xml(deleted))
    note.retype(" и [2, с. 5]", "")
    note.at("Итак")._p.append(xml('<w:ins w:id="2" w:author="A"><w:r><w:t> См. [2].</w:t></w:r></w:ins>'))


def in_a_table(note):
    formula, (cell, number) = note.at("N ="), (table := note.document.add_table(1, 2)).rows[0].cells
    cell.paragraphs[0]._p.append(
        xml('<w:r><w:object><OLEObject xmlns="urn:o" ProgID="Equation.DSMT4"/></w:object></w:r>')
    )
    number.text = "(1.1)"
    formula._p.getparent().replace(formula._p, table._tbl)


def in_a_box(note):
    caption, holder = note.at("Рисунок 1.1")._p, xml("<w:p><w:r><w:pict><w:txbxContent/></w:pict></w:r></w:p>")
    caption.addprevious(holder)
    holder[0][0][0].append(caption)


def by_a_list(note):
    lists = note.document.part.numbering_part.element
    levels = "".join(
        f'<w:lvl w:ilvl="{k}"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="{text}"/></w:lvl>'
        for k, text in enumerate(("%1", "%1.%2"))
    )
    lists.insert(0, xml(f'<w:abstractNum w:abstractNumId="90">{levels}</w:abstractNum>'))
    lists.append(xml('<w:num w:numId="90"><w:abstractNumId w:val="90"/></w:num>'))
    for start in ("1 ПОСТ", "1.1 Исх", "1.2 Реш"):
        paragraph = note.at(start)
        paragraph.runs[0].text = paragraph.text.partition(" ")[2]
        paragraph._p.pPr.append(xml(f'<w:numPr><w:ilvl w:val="{start.count(".")}"/><w:numId w:val="90"/></w:numPr>'))


ALLOWED = {
    "as typed": lambda note: None,
    "13 pt": lambda note: setattr(note.document.styles["Normal"].font, "size", Pt(13)),
    "a page number at the bottom": at_the_bottom,
    "tracked changes": tracked,
    "MathType in a table": in_a_table,
    "a caption in a text box": in_a_box,
    "headings numbered by a list": by_a_list,
    "a formula on two lines": lambda note: note.at("N =").insert_paragraph_before("M = a + b ="),
    "an index and an interval": retyped("Итак.", "Итак, a[5] лежит в интервале [3, 9]."),
    "another book's table": retyped("Итак.", "Итак, по таблице 5.3 [1] всё сходится."),
}


@pytest.mark.parametrize("case", ALLOWED)
def test_what_the_guide_allows_is_no_fault(case, tmp_path):
    ALLOWED[case](note := Note())
    assert [(finding.rule, finding.place, finding.message) for finding in found(note, tmp_path)] == []


def test_the_style_gives_the_values(tmp_path):
    messages = " ".join(finding.message for finding in found(Note(), tmp_path, "stp-2024"))
    for words in ("right margin must be 15", "bottom right", "caption must be 14", "paragraph indent"):
        assert words in messages


def test_many_of_a_kind_are_one_finding_with_its_place(tmp_path):
    (note := Note()).retype(" [1] и [2, с. 5]", "")
    ((place, message),) = [(finding.place, finding.message) for finding in found(note, tmp_path)]
    assert (place, message[-9:]) == ("ЛИТЕРАТУРА, «1 Первая книга.»", "places: 2")
