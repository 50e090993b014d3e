"""What is accepted as a table, and what is said of a bad one."""

import re

import numpy as np
import pytest
from support import check_note, example_note, note_of, problems, prose, results, table

from reportgen import SpecError
from reportgen.topics.assignment import read_assignment

from .specs import X, Y, inline, spec, typed

LINE = [[2, 4, 5, 7, 8], [4.1, 7.9, 10.2, 13.8, 16.1]]


@pytest.fixture
def from_file(tmp_path):
    def read(table, keys="topic: 1\nresponse: y\n"):
        (tmp_path / "table.csv").write_text(table, encoding="utf-8")
        (tmp_path / "spec.yaml").write_text(f"{keys}data: table.csv\n", encoding="utf-8")
        return read_assignment(tmp_path / "spec.yaml")

    return read


@pytest.mark.parametrize(
    "table",
    [
        "x, кОм;y (В)\n2;4,1\n4;7,9\n5;10,2\n7;13,8\n8;16,1\n",
        "№ п/п;x;y\n;кОм;В\n1;2;4,1\n2;4;7,9\n3;5;10,2\n4;7;13,8\n5;8;16,1\n",
        "N;x;y\n1;2 кОм;4,1 В\n2;4 кОм;7,9 В\n3;5 кОм;10,2 В\n4;7 кОм;13,8 В\n5;8 кОм;16,1 В\n",
        "Измерения\nx [кОм];2;4;5;7;8\ny [В];4,1;7,9;10,2;13,8;16,1\n",
    ],
    ids=["units-in-headings", "row-of-units", "units-in-cells", "across"],
)
def test_units_and_row_numbers_are_told_from_the_data(from_file, table):
    columns = from_file(table).task.table.columns
    assert [(column.name, column.unit) for column in columns] == [("x", "кОм"), ("y", "В")]
    assert [column.values.tolist() for column in columns] == LINE


@pytest.mark.parametrize(
    "values", ["[4,1; 7,9; 10,2; 13,8; 16,1]", "4,1 7,9 10,2 13,8 16,1", "4.1, 7.9, 10.2, 13.8, 16.1"]
)
def test_an_inline_column_may_be_typed_in_several_ways(values):
    assert results(inline(1, "y", f"x: {X}", f"y: {values}")) == results(inline(1, "y", f"x: {X}", f"y: {Y}"))


def test_remarks_are_left_out_with_a_warning_that_ignore_silences(from_file):
    table = "Дата;x;y\n" + "".join(f"0{x}.02.2024;{x};{y}\n" for x, y in zip(*LINE, strict=True))
    (warning,) = from_file(table).solve().warnings()
    assert '"Дата" holds no numbers' in warning
    assert from_file(table, "topic: 1\nresponse: y\nignore: дата\n").solve().warnings() == []


def test_a_column_is_found_by_the_symbol_that_ends_its_heading(from_file):
    table = "Шум;Ток коллектора Iк, мА\n" + "".join(f"{x};{y}\n" for x, y in zip(*LINE, strict=True))
    noise, current = from_file(table, "topic: 1\nresponse: Iк\n").task.table.columns
    assert (noise.label, noise.title, current.label, current.title) == ("x1", "Шум", "Iк", "Ток коллектора")


@pytest.mark.parametrize(
    ("rows", "line", "message"),
    [
        ("2;4\n4;\n5;9\n7;12\n", 3, "row 2: the cell is empty"),
        ("2;4\n4;#ДЕЛ/0!\n5;9\n7;12\n", 3, 'row 2: "#ДЕЛ/0!" is not a number'),
        ("2;4\n4;5\n5;01.май\n7;12\n", 4, '"01.май" is a date'),
        ("2;987\n4;1,234\n5;1,402\n7;1,950\n", 3, '"1,234" may mean 1234 or 1.234'),
        ("2,5;1.100\n4;1.234\n5;1.402\n7;1.950\n", 2, '"1.100" may mean 1100 or 1.100'),
        ("2;4\n4;7\n5;9\n7;15\n18;35\n", 6, "the last row is the sum of the rows above it"),
    ],
)
def test_a_bad_cell_is_named_by_file_line_and_column(from_file, rows, line, message):
    with pytest.raises(SpecError) as caught:
        from_file("x;y\n" + rows)
    (problem,) = caught.value.problems
    assert (problem.file.endswith("table.csv"), problem.line) == (True, line)
    assert message in problem.message
    assert problem.key == "y"


def test_the_faults_of_all_columns_are_reported_together():
    found = problems(inline(1, "y", "x: [2, 4, a, 7, 8]", "z: [3, 3, 3, 3, 3]", "y: [4, 8, 10, b, 16]"))
    assert [problem.key for problem in found] == ["data.x", "data.z", "data.y"]


def test_a_table_of_thousands_of_rows_is_summarised_in_an_appendix():
    x = np.arange(3000) / 100
    note = note_of(spec(topic=1, data={"x": typed(x), "y": typed(2 * x + np.cos(x * 70))}, response="y"))
    check_note(note)
    assert table(note, "tab:data-summary")[1][:3] == ["x", "0,00", "29,99"]
    assert len(table(note, "tab:data")) == 11
    assert note.companions["data.txt"].count(b"\n") == 6000


@pytest.mark.parametrize("name", ["01-crystal-oscillator", "19-transistor", "20-op-amps", "21-transistors"])
def test_a_note_cites_five_works_or_more(name):
    assert len(set(re.findall(r"\[\d+\]", prose(example_note(name))))) >= 5
