"""Reading a spec, and a list in a file."""

import openpyxl
import pytest
from support import (
    parsed,
    problems,
    results,
)

from reportgen import SpecError
from reportgen.topics.assignment import read_assignment

from .specs import spec


@pytest.mark.parametrize(("name", "count"), [("R1-R5", 5), ("С1…С3, С7", 4), ("VD2–4", 3), ("r1 r2", 2), ("Разъём", 1)])
def test_the_count_comes_from_the_designators(name, count):
    assert results(spec(f"{name}: {{class: other, base_rate: 1e-6}}"))["rate"] == pytest.approx(count * 1e-6)


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (spec("C1: {value: 1 мкФ}"), 5, '"class" is missing'),
        (spec("R1: {load: 0.5}"), 5, '"value" is missing'),
        (spec("R1: {value: 1 мкФ}"), 5, "wrong kind of unit"),
        (spec("C1: {class: ceramic, value: 100}"), 5, "not a real capacitance"),
        (spec("VD1: {load: 1.2}"), 5, "must be from 0 to 1"),
        (spec("VD1: {factors: {Кн: 0.4}}"), 5, "the load is not a factor"),
        (spec("DA1: {class: other}"), 5, '"base_rate" is missing'),
        (spec("Пайка: {class: solder}"), 5, '"count" is missing'),
        (spec("VD5-VD1: {load: 0.5}"), 5, "not a range"),
        (spec("VD1-VD3: {load: 0.5}", "VD3: {load: 0.5}"), 6, 'VD3 is already in "VD1-VD3"'),
        (spec("VD1: {load: 0.5}", more="overheat: 120\n"), 2, "the parts are at 145 °C"),
        (spec("VD1: {load: 1}", more="overheat: 100\n"), 5, "the rate of VD1 comes to"),
        (
            spec("VD1: {standby_rate: 1e-3}", more="nodes: [{element: VD1, spares: 1, reserve: warm}]\n"),
            5,
            "cannot fail faster",
        ),
    ],
)
def test_an_error_names_its_line_and_cause(text, line, message):
    (problem,) = problems(text)
    assert (problem.line, message in problem.message) == (line, True), problem


def from_workbook(folder, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(folder / "list.xlsx")
    (folder / "spec.yaml").write_text(
        "topic: parts-stress\nambient: 50\nenvironment: 2,5\ntime: 100\nelements: list.xlsx\n"
    )
    return read_assignment(folder / "spec.yaml").solve().json()["results"]


def test_a_workbook_gives_the_same_rates(tmp_path):
    head = ["№", "Поз. обозначение", "Номинал, кОм", "Кн", "Кф"]
    found = from_workbook(tmp_path, [head, [1, "R1-R5", 2.2, 0.4, "–"], [2, "VD1, VD2", None, 0.4, 1.5]])
    assert found["rate"] == pytest.approx(5.01340832e-7 + 4.05186582e-7)


@pytest.mark.parametrize(
    ("rows", "line", "message"),
    [
        ([["element", "lod"], ["VD1", 0.4]], 1, 'the column "lod" is not known'),
        ([["element", "Код"], ["VD1", 0.4]], 1, 'the column "Код" is not known'),
        ([["class", "load"], ["diode", 0.4]], 1, 'the column "element" is missing'),
        ([["element", "load"], ["VD1", 0.4], ["VD1", 0.5]], 3, "already on line 2"),
        ([["element", "load"], ["VD1", 0.4], ["VD2", 4]], 3, "must be from 0 to 1"),
    ],
)
def test_an_error_in_a_list_names_the_file_and_its_row(tmp_path, rows, line, message):
    with pytest.raises(SpecError) as caught:
        from_workbook(tmp_path, rows)
    (problem,) = caught.value.problems
    assert (problem.file.endswith("list.xlsx"), problem.line, message in problem.message) == (True, line, True), problem


def test_the_spares_of_one_designator_do_not_swallow_the_rest_of_its_row():
    text = spec("VD1-VD6: {load: 0.5}", more="nodes: [{element: VD1, spares: 5, reserve: cold}]\n")
    assignment = parsed(text)
    assert [len(unit.parts) for unit in assignment.task.design.structure] == [6, 5]
    (part,) = assignment.topic.graphics(assignment.task)[-1].parts
    assert (part.count, part.remark) == (11, "Из них в резерве: 5")
