"""Workbooks and documents, read as the user sees them. LibreOffice saved the files in `books/` from one workbook."""

import zipfile
from pathlib import Path

import docx
import openpyxl
import pytest

from reportgen import SpecError
from reportgen.spec import sheets, yaml_tree
from reportgen.spec.books.page import shown
from reportgen.spec.nodes import remarks
from reportgen.variants.roster import read_roster

BOOKS = Path(__file__).parent / "books"


def content(path, name=""):
    sheet = sheets.sheet_of(sheets.read_rows(path, name), path)
    return [sheet.header.cells, *(row.cells for row in sheet.rows)]


def workbook(path, **tables):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in tables.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_every_format_gives_what_the_cells_show(kind):
    with remarks() as said:
        found = content(BOOKS / f"parts.{kind}")
    assert found == [
        ("Поз.", "Номинал", "Нагрузка", "Интенсивность", "КЗ:обрыв", "Дата"),
        ("Резисторы", "", "", "", "", ""),
        ("R1", "220 кОм", "50.5 %", "2·10⁻⁶", "1:04", "01.02.2024"),
        ("R2", "4.7k", "50.5 %", "1.5e-07", "25:50", ""),
        ("R4", "1.2345", "0.25", "3 1/ч", "a b", ""),
    ]
    assert [(remark.line, remark.message) for remark in said] == [
        (0, 'the sheet "Перечень" is read, and not: Черновик'),
        (7, "hidden rows are left out: 7"),
    ]
    assert content(BOOKS / f"parts.{kind}", "черновик") == [("a", "b"), ("1", "2"), ("3", "4")]


@pytest.mark.parametrize(
    ("value", "pattern", "text"),
    [
        (0.07, "0.0%", "7 %"),
        (5, '0" %"', "5 %"),
        (5, '"±"0"%"', "±5%"),
        (4.7, r"General\ \м\к\Ф", "4.7 мкФ"),
        (-3, '0.0" В";[Red]-0.0" В"', "-3 В"),
        (2.5, '0.0"·10⁻⁶"', "2.5·10⁻⁶"),
        (1234.5, '#,##0.00\\ "₽"', "1234.5"),
        (1234.5, "_-* #,##0.00\\ [$р.-419]_-", "1234.5"),
        (0.25, "# ?/?", "0.25"),
        (7, "@", "7"),
        (7, '"R"0', "R7"),
    ],
)
def test_a_number_format_gives_meaning_and_takes_no_digits(value, pattern, text):
    assert shown(value, pattern) == text


@pytest.mark.parametrize(
    ("old", "new", "cell"),
    [
        (b'left="0.75"', b'left=""', "7"),
        (b"<pageMargins", b'<autoFilter ref="1:2"><filterColumn colId="x"/></autoFilter><pageMargins', "7"),
        (b"<xf ", b'<xf xxid="0" ', "7"),
        (b"<v>7</v>", b"<v>NaN</v>", "NaN"),
    ],
)
def test_what_other_programs_put_into_a_workbook_does_not_stop_it(tmp_path, old, new, cell):
    with zipfile.ZipFile(workbook(tmp_path / "a.xlsx", A=[["a", "b"], ["x", 7]])) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    assert any(old in part for part in parts.values())
    with zipfile.ZipFile(tmp_path / "b.xlsx", "w") as changed:
        for name, part in parts.items():
            changed.writestr(name, part.replace(old, new))
    assert content(tmp_path / "b.xlsx") == [("a", "b"), ("x", cell)]


def test_an_xml_spreadsheet_named_xls_gives_what_the_cells_show(tmp_path):
    def cell(text, kind="String", more=""):
        return f'<Cell {more}><Data ss:Type="{kind}">{text}</Data></Cell>'

    space = '"urn:schemas-microsoft-com:office:spreadsheet"'
    (tmp_path / "a.xls").write_text(
        f"""<?xml version="1.0"?><Workbook xmlns={space} xmlns:ss={space}><Styles>
        <Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style></Styles><Worksheet ss:Name="A"><Table>
        <Row>{cell("Поз.")}{cell("b")}{cell("c")}</Row>
        <Row>{cell("R1")}{cell(0.5, "Number", 'ss:StyleID="p" ss:MergeDown="1"')}{cell("10<Sup>-6</Sup>")}</Row>
        <Row>{cell("R2")}{cell("1899-12-31T01:04:00.000", "DateTime", 'ss:Index="3"')}</Row>
        <Row ss:Index="9" ss:Hidden="1">{cell("R3")}</Row></Table></Worksheet></Workbook>""",
        "utf-8",
    )
    with remarks() as said:
        assert content(tmp_path / "a.xls") == [("Поз.", "b", "c"), ("R1", "50 %", "10⁻⁶"), ("R2", "50 %", "1:04")]
    assert [remark.message for remark in said] == ["hidden rows are left out: 9"]


def test_a_formula_without_its_value_is_refused_unless_it_is_a_total(tmp_path):
    rows = [["a", "b"], [1, 2], [3, 4]]
    assert len(content(workbook(tmp_path / "a.xlsx", one=[*rows, ["Итого", "=SUM(B2:B3)"]]))) == 3
    with pytest.raises(SpecError, match=r"b\.xlsx:4: a formula"):
        content(workbook(tmp_path / "b.xlsx", one=[*rows, [5, "=A4+1"]]))


@pytest.mark.parametrize("named", ["a.xlsx#Опыт 2", "a.xlsx, лист «Опыт 2»", "a.xlsx!опыт 2"])
def test_a_spec_names_one_of_several_sheets(named, tmp_path):
    workbook(tmp_path / "a.xlsx", **{f"Опыт {k}": [["x", "y"], [k, 2], [3, 4]] for k in (1, 2)})
    root = yaml_tree.parse(f"named: {named}\nbare: a.xlsx", str(tmp_path / "spec.yaml"))
    assert sheets.beside(root.at("named")).rows[0].cells == ("2", "2")
    with pytest.raises(SpecError, match="Опыт 1, Опыт 2"):
        sheets.beside(root.at("bare"))


def test_the_sheet_of_the_group_is_its_roster(tmp_path):
    lists = {
        "гр. 012601": [["ФИО"], ["Первый А. А."]],
        "гр. 012602": [["№", "ФИО"], [1, "Второй Б."], [2, "Третий В."]],
    }
    path = workbook(tmp_path / "a.xlsx", **lists)
    assert read_roster(path, "012601")[0] == ["Первый А. А."]
    assert read_roster(path.with_name("a.xlsx#гр. 012602"), "012601")[0] == ["Второй Б.", "Третий В."]


def test_a_documents_table_with_merges_a_raised_power_and_a_continuation(tmp_path):
    document = docx.Document()
    for rows in ([("R1", "2·10", "0,5"), ("R2", "3", "")], [("R3", "4", "0,1")]):
        table = document.add_table(0, 3)
        for row in [("Поз.", "λ", "Нагрузка"), *rows]:
            for cell, text in zip(table.add_row().cells, row, strict=True):
                cell.text = text
        document.add_paragraph("Продолжение таблицы")
    first = document.tables[0]
    first.cell(1, 1).paragraphs[0].add_run("−6").font.superscript = True
    first.cell(1, 2).merge(first.cell(2, 2))
    document.save(tmp_path / "a.docx")
    assert content(tmp_path / "a.docx")[1:] == [("R1", "2·10⁻⁶", "0,5"), ("R2", "3", "0,5"), ("R3", "4", "0,1")]


@pytest.mark.parametrize(
    ("text", "table"),
    [
        ("PKn;y\n1;2\n", [("PKn", "y"), ("1", "2")]),
        ('a;b;c\n1;"две\nстроки";3\n', [("a", "b", "c"), ("1", "две строки", "3")]),
        ('a;b\n1;"Кварц" РК169\n', [("a", "b"), ("1", "Кварц РК169")]),
        (
            "№;Сопротивление, кОм;;K\n;R1;R2;\n1;2;3;4\n2;3;4;5\n",
            [("№", "R1, кОм", "R2, кОм", "K"), ("1", "2", "3", "4"), ("2", "3", "4", "5")],
        ),
        ("Поз.;Тип;Кол.\n1;2;3\nR1;МЛТ;4\n", [("Поз.", "Тип", "Кол."), ("R1", "МЛТ", "4")]),
        ("x;y;z\n1;2;3\n2;5;4\n", [("x", "y", "z"), ("1", "2", "3"), ("2", "5", "4")]),
    ],
)
def test_a_csv_as_it_is_saved(text, table, tmp_path):
    (tmp_path / "a.csv").write_text(text, "utf-8")
    assert content(tmp_path / "a.csv") == table


@pytest.mark.parametrize("rest", ["R2;2;\nR3;3;\n", 'R2;2;"свой\nR3;3;\n', 'R2;2;экран 5"\nR3;3;\n'])
def test_an_unclosed_quote_is_refused_at_its_row(rest, tmp_path):
    (tmp_path / "a.csv").write_text(f'a;b;c\nR1;1;"импорт\n{rest}', "utf-8")
    with pytest.raises(SpecError, match=r"a\.csv:2: a quote"):
        content(tmp_path / "a.csv")


def test_every_merge_key_of_a_spec_counts():
    groups = "a: &a {x: 1, y: 2}\nb: &b {y: 3, z: 4}\nc: &c {w: 5}\n"
    merged = yaml_tree.parse(groups + "d:\n  <<: [*a, *b]\n  <<: *c\n  x: 6", "spec").at("d")
    assert {key: node.value for key, node in merged.value.items()} == {"x": "6", "y": "2", "z": "4", "w": "5"}
    with pytest.raises(SpecError, match=r'spec:6: .* two lines with << give different values of "y"'):
        yaml_tree.parse(groups + "d:\n  <<: *a\n  <<: *b", "spec")
