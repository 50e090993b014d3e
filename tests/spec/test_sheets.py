"""Tables as spreadsheets save them and people type them."""

from datetime import date

import openpyxl
import pytest

from reportgen import SpecError
from reportgen.spec import limits
from reportgen.spec.sheets import read_rows, sheet_of


def read_sheet(path):
    return sheet_of(read_rows(path), path)


HEADER = ("Ток", "Uвых")
ROWS = [("1,5", "20"), ("2", "31,25"), ("2,5", "44")]
BODY = "1,5;20\n2;31,25\n2,5;44\n"


@pytest.fixture
def saved(tmp_path):
    def save(content, encoding="utf-8"):
        (path := tmp_path / "table.csv").write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def workbook(tmp_path):
    def save(*tables, hidden=False):
        book = openpyxl.Workbook()
        for k, rows in enumerate(tables):
            sheet = book.create_sheet(f"Лист{k + 1}") if k else book.active
            sheet.sheet_state = "hidden" if k and hidden else "visible"
            for row in rows:
                sheet.append(row)
        book.save(path := tmp_path / "table.xlsx")
        return path

    return save


def content(path):
    sheet = read_sheet(path)
    return sheet.header.cells, [row.cells for row in sheet.rows]


def fault(path):
    with pytest.raises(SpecError) as caught:
        read_sheet(path)
    return caught.value.problems[0]


@pytest.mark.parametrize(
    "text",
    [
        f"Ток;Uвых\n{BODY}",
        f"Ток;Uвых\n{BODY}".replace(";", "\t").replace("\n", "\r\n"),
        'Ток,Uвых\n"1,5",20\n2,"31,25"\n"2,5",44',
        f"sep=;\nТок;Uвых\n{BODY}",
        f"Результаты измерений, опыт 3;\n;\nТок;Uвых\n{BODY}",
        "\n Ток ; Uвых\xa0\n\n1,5 ;  20\n;\n2;31,25;;\n2,5;44\n\n",
        f"Ток;Uвых\n{BODY}Итого:;95,25\nСреднее;31,75\nПримечание: при +20 °C\n",
        ";Ток;Uвых\n0;1,5;20\n1;2;31,25\n2;2,5;44\n",
        ";Ток;Uвых\n;1,5;20\n;2;31,25\n;2,5;44\nВсего;6;95,25\n",
        "Ток;Uвых\n1,5;20\nТок;Uвых\n2;31,25\n2,5;44\n",
    ],
    ids=["semicolons", "tabs", "quoted", "sep", "title", "spaces", "totals", "index", "totals-aside", "header-again"],
)
def test_every_way_of_saving_gives_the_same_table(saved, text):
    assert content(saved(text)) == (HEADER, ROWS)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251", "cp866"])
def test_the_encoding_is_recognised(saved, encoding):
    assert content(saved(f"Ток;Uвых\n{BODY}", encoding)) == (HEADER, ROWS)


def test_a_title_of_two_cells_is_not_the_header(saved):
    assert content(saved("Таблица 1;Измерения\na;b;c\n1;5;3\n4;5;6\n"))[0] == ("a", "b", "c")


def test_a_surname_that_starts_like_a_total_is_kept(saved):
    assert content(saved("Фамилия;Группа\nИванов;1\nМаксимов;1\n"))[1][-1] == ("Максимов", "1")


def test_rows_keep_their_lines_for_errors(saved):
    sheet = read_sheet(saved("Опыт 3\n\nТок;Uвых\n1;2\n\n3;4\n5;6\n"))
    cell = sheet.cell(sheet.rows[1], 1)
    assert (cell.line, cell.path, cell.value) == (6, ("Uвых",), "4")
    assert [node.value for node in sheet.columns().mapping()["Ток"].value] == ["1", "3", "5"]


def test_bare_rows_need_no_header(saved):
    assert [(row.line, row.cells) for row in read_rows(saved(";Иванов\n;\n;Петров\n"))] == [
        (1, ("Иванов",)),
        (3, ("Петров",)),
    ]


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("Ток,Uвых\n1,5,20\n2,5,31\n3,5,44\n", 2, "a column with no name"),
        ("Ток,Uвых\n1,5,20,1\n2,5,31,2\n3,5,44,3\n", 2, "a column with no name"),
        (BODY, 1, "no header"),
        ("С1;C1\n1;2\n", 1, 'two columns are named "C1"'),
        ("Ток;Uвых\n", 0, "needs a header and at least one row"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), 0, "protected by a password"),
        (b"PK\x03\x04 cut short", 0, "not a readable XLSX"),
        (";".join(["a"] * (limits.COLUMNS + 1)) + "\n1;2\n", 0, "limit of 200 columns"),
        ("a;b\n" + "1;2\n" * (2 * limits.ROWS), 0, "limit of 100,000 rows"),
    ],
    ids=["split", "split-all", "headless", "twice", "empty", "xls", "damaged", "wide", "long"],
)
def test_a_bad_table_is_refused_with_its_cause(saved, text, line, message):
    problem = fault(saved(text))
    assert message in problem.message
    assert problem.line == line


def test_a_workbook_gives_numbers_text_and_dates_alike(workbook):
    rows = [["Измерения"], [], [None, "Ток", "Дата"], [None, 0.1 + 0.2, date(2024, 2, 1)], [None, " 2,5 ", "вчера"]]
    assert content(workbook(rows)) == (("Ток", "Дата"), [("0.3", "01.02.2024"), ("2,5", "вчера")])


def test_two_visible_tables_are_ambiguous(workbook):
    table = [["a", "b"], [1, 2], [3, 4]]
    assert "several sheets hold a table" in fault(workbook(table, table)).message
    assert content(workbook(table, [["c", "d"], [5, 6], [7, 8]], hidden=True))[0] == ("a", "b")
