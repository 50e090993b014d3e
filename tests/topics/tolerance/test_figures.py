"""The parts list, and a user's picture in the place of a library circuit."""

import io

import pytest
from PIL import Image
from support import parsed

from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.topics.assignment import read_assignment
from reportgen.topics.shared.parts_list import arranged
from reportgen.topics.tolerance.figures.parts_list import parts

CONDITIONS = "temperature: -10…+50 °C\ntime: 5000 ч\n"


def rows(parameters, circuit="", formula=""):
    lines = "".join(f"  {line}\n" for line in parameters)
    spec = f"topic: 10\ndevice:\n  circuit: {circuit}\noutput:\n  formula: {formula}\n  tolerance: ±5 %\n"
    listed = arranged(parts(parsed(f"{spec}parameters:\n{lines}{CONDITIONS}").task))
    return [(p.designators, p.name.replace("\xa0", " "), p.count, p.remark.replace("\xa0", " ")) for p in listed]


def test_what_the_task_leaves_open_is_chosen_and_marked():
    assert rows(["R1: {value: 3 кОм ±5 %, type: МЛТ-0.25}", "R2: 12 кОм ±1 %"], "inverting-amplifier") == [
        ("DA1", "Микросхема К140УД7", 1, "Тип принят"),
        ("R1", "Резистор МЛТ-0,25-3 кОм ±5 %", 1, ""),
        ("R2", "Резистор С2-33-0,125-12 кОм ±1 %", 1, "Тип и мощность приняты"),
        ("R3", "Резистор ОМЛТ-0,125-2,4 кОм ±5 %", 1, "Тип, номинал и мощность приняты"),
    ]


def test_like_neighbours_share_a_row():
    values = {1: 1, 2: 1, 3: 1, 4: 2, 5: 1, 7: 1, 9: 3, 10: 3}
    parameters = [f"R{k}: {{value: {v} кОм ±5 %, type: ОМЛТ, power: 0.5 Вт}}" for k, v in reversed(values.items())]
    listed = rows(parameters, formula="+".join(f"R{k}" for k in values))
    assert [(row[0], row[2]) for row in listed] == [("R1…R3", 3), ("R4", 1), ("R5", 1), ("R7", 1), ("R9, R10", 2)]
    assert listed[0][1:] == ("Резистор ОМЛТ-0,5-1 кОм ±5 %", 3, "")


@pytest.mark.parametrize(
    ("capacitor", "name", "remark"),
    [
        ("{value: 1 нФ ±5 %, type: К10-17 М47}", "К10-17-50 В-М47-1 нФ ±5 %", "Напряжение принято"),
        ("0,68 мкФ ±10 %", "К73-17-250 В-0,68 мкФ ±10 %", "Тип и напряжение приняты"),
        ("{value: 0.68 мкФ ±10 %, tc: ±0.06 %/°C}", "К78-2-250 В-0,68 мкФ ±10 %", "Тип и напряжение приняты"),
        (
            "{value: 0.68 мкФ ±10 %, tc: ±0.001 %/°C}",
            "К78-2-250 В-0,68 мкФ ±10 %",
            "Тип и напряжение приняты; отбор по стабильности",
        ),
        ("{value: 0.1 мкФ ±1 %, type: К73-17}", "К73-17-250 В-0,1 мкФ ±1 %", "Напряжение принято; отбор по допуску"),
        ("{value: 0.1 мкФ ±10 %, type: К71-7}", "К71-7-250 В-0,1 мкФ ±5 %", "Напряжение принято; в расчёте ±10 %"),
    ],
)
def test_a_capacitors_type_agrees_with_its_data(capacitor, name, remark):
    assert rows(["R1: 1 кОм ±5 %", f"C1: {capacitor}"], "rc-low-pass")[0] == ("C1", f"Конденсатор {name}", 1, remark)


def test_a_semiconductor_is_listed_once_under_its_designator():
    parameters = ["Uст: {type: КС156А}", "Kоу: {type: К140УД8}", "Rвх: {type: К140УД8}", "R2: 1 кОм ±5 %", "R3: 2 кОм"]
    listed = {row[0]: row[1] for row in rows(parameters, "zener-reference")}
    assert list(listed) == ["DA1", "R1", "R2", "R3", "VD1"]
    assert (listed["DA1"], listed["VD1"]) == ("Микросхема К140УД8", "Стабилитрон КС156А")
    assert listed["R1"] == "Резистор ОМЛТ-0,125-1,8 кОм ±5 %"  # (15 − 5,6) В at 5 мА is 1880 Ом


def test_parts_with_names_of_the_users_own_are_listed():
    parameters = ["Rос: {value: 10 кОм ±5 %, type: С2-23}", "Ku: {type: 140УД7}", "a: {value: 2 ±0.1, element: ZQ1}"]
    assert [row[:2] for row in rows(parameters, formula="Rос * Ku * a")] == [
        ("Rос", "Резистор С2-23-0,125-10 кОм ±5 %"),
        ("ZQ1", "Резонатор"),
        ("–", "Микросхема 140УД7"),
    ]


def test_odd_parts_are_listed_as_typed():
    parameters = ["R1: {value: 1…2 кОм, type: 'X*1 & $y$', tc: 0, ageing: 0}", "L1: 10 мГн ±5 %", "C1: 1 пФ ±1 %"]
    assert [row[1] for row in rows(parameters, formula="R1 * L1 * C1")] == [
        "Конденсатор 1 пФ ±1 %",
        "Катушка индуктивности 10 мГн ±5 %",
        "Резистор X*1 & $y$-0,125-1…2 кОм",
    ]


@pytest.mark.parametrize("name", ["схема.png", "photo.JPG", "drawing.svg"])
def test_a_users_picture_takes_the_place_of_the_library_circuit(name, tmp_path):
    if name.endswith(".svg"):
        svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 60 30"><path d="M0 0H60V30H0" fill="#00f"/></svg>'
        (tmp_path / name).write_text(svg)
    else:
        Image.new("RGB", (600, 300), "blue").save(tmp_path / name)
    spec = f"topic: 10\ndevice: {{circuit: inverting-amplifier, schematic: {name}}}\noutput: {{tolerance: ±5 %}}\n"
    spec += "parameters:\n  R1: {value: 1 кОм ±5 %, type: ОМЛТ}\n  R2: {value: 2 кОм ±5 %, type: ОМЛТ}\n"
    (tmp_path / "spec.yaml").write_text(spec + CONDITIONS, encoding="utf-8")
    assignment = read_assignment(tmp_path / "spec.yaml")
    drawings = compose(assignment.solve(), Options()).draft.drawings
    drawings = [drawing for title, drawing in drawings.items() if not title.endswith("-backdrop")]
    shown = [raster.image for drawing in drawings for raster in getattr(drawing, "rasters", [])]
    assert len(shown) == 2  # in the text and on the framed sheet
    for image in shown:
        assert image.width / image.height == pytest.approx(2, rel=0.01)
        assert Image.open(io.BytesIO(image.png)).getpixel((50, 50)) == pytest.approx((0, 0, 255), abs=3)
    assert [part.designators for part in arranged(parts(assignment.task))] == ["DA1", "R1", "R2"]


def test_the_list_has_the_elements_of_topic_11_and_a_rated_power():
    spec = """topic: 11
output: {formula: R1 * C1, tolerance: ±50 %}
parameters: {R1: {value: "0,05 Ом ±1 %", power: 1 Вт}, C1: {value: 2200 мкФ ±20 %, type: К50-35}}
elements: {VD1-VD4: {rate: 2e-7 1/ч}, C1: {rate: 5e-7 1/ч}, T1: {rate: 9e-7 1/ч}, Пайка: {count: 14, rate: 4e-8 1/ч}}
"""
    assignment = parsed(spec + CONDITIONS)
    listed = arranged(parts(assignment.task))
    assert [(p.designators, p.count) for p in listed] == [("C1", 1), ("R1", 1), ("T1", 1), ("VD1…VD4", 4)]
    assert [p.name.replace("\xa0", " ") for p in listed[1:]] == ["Резистор 50 мОм ±1 %, 1 Вт", "Трансформатор", "Диод"]
    assert any("failures of R1 are not counted" in warning for warning in assignment.solve().warnings())
