import openpyxl
import pytest

from reportgen import SpecError
from reportgen.variants.roster import read_roster

NAMES = ["Первый А. Б.", "Вторая-Третья В. Г.", "Д'Четвёртый Е."]


@pytest.mark.parametrize(
    ("name", "text", "encoding"),
    [
        ("a.txt", "{}\r\n\r\n {} \r\n{}", "cp1251"),
        ("a.txt", "Список группы 012601\n1. {}\n2) {}\n3\t{}\nВсего: 3", "utf-16"),
        ("a.txt", "ФИО\n{}\n{}\n{}", "utf-8"),
        ("a.csv", "{}\n{}\n{}", "utf-8-sig"),
        ("a.csv", "1;{};бюджет\n2;{};платно\n3;{};бюджет", "cp1251"),
        (
            "a.csv",
            "Группа 012601;;\n;;\n№ п/п;Форма;Ф.И.О. студента\n1;Бюджет;{}\n2;Бюджет;{}\n3;Платно;{}\nДекан;;Фамилия И. О.",
            "cp1251",
        ),
        ("a.csv", 'id,name\n1,"{}"\n2,{}\n3,{}', "utf-8"),
    ],
)
def test_lists_as_an_office_saves_them(name, text, encoding, tmp_path):
    (tmp_path / name).write_bytes(text.format(*NAMES).encode(encoding))
    assert read_roster(tmp_path / name)[0] == NAMES


@pytest.mark.parametrize("header", [["№", "Фамилия", "Имя", "Отчество"], []])
def test_a_name_spread_over_columns(header, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        header,
        [1, "Первая", "Имярек", "Отчествовна"],
        [2, "Второй", "Имярек", None],
        [3, "Третий", "Имя", "Ович"],
    ):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert read_roster(tmp_path / "a.xlsx")[0] == ["Первая Имярек Отчествовна", "Второй Имярек", "Третий Имя Ович"]


def test_what_is_passed_over_or_repeated_is_reported(tmp_path):
    (tmp_path / "a.txt").write_text("Список группы\nПервый\nПервый", "utf-8")
    names, warnings = read_roster(tmp_path / "a.txt")
    assert names == ["Первый", "Первый"]
    assert [warning.split("a.txt:")[1] for warning in warnings] == [
        '1: "Список группы" is not taken for a student',
        '3: "Первый" is listed twice, and gets two variants',
    ]


@pytest.mark.parametrize("text", ["", "№;ФИО\n1;\n"])
def test_an_empty_roster_is_an_error(text, tmp_path):
    (tmp_path / "a.csv").write_text(text, "utf-8")
    with pytest.raises(SpecError, match="holds no names"):
        read_roster(tmp_path / "a.csv")


def test_marks_footers_and_signatures_are_not_students(tmp_path):
    lines = [
        "1) Первый - 5",
        "2) Вторая А. Н 4+",
        "3) Третий-Четвёртый (зачтено)",
        "Общий уровень заданий: 1",
        "Подпись ______",
        "Минск 2026",
    ]
    (tmp_path / "a.txt").write_text("\n".join(lines), "utf-8")
    names, warnings = read_roster(tmp_path / "a.txt")
    assert (names, len(warnings)) == (["Первый", "Вторая А. Н", "Третий-Четвёртый"], 3)
