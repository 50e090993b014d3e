"""Reading a spec, and a list in a file."""

import openpyxl
import pytest
from support import (
    cli,
    parsed,
    problems,
    results,
)

from reportgen import SpecError
from reportgen.topics.assignment import read_assignment

from .specs import mil, solved_list, spec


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
        (spec("U1: {type: XYZ123}"), 5, "the row does not show it"),
        (spec("C1: {class: film, value: 1 мкФ, voltage: 16 В, working_voltage: 20 В}"), 5, "above the rated 16 V"),
        (spec("VD1: {load: 0.5}", more="environment: GF\n"), 6, 'no factor for "GF"'),
        (mil("VD1: {load: 0.5}", environment=2), 7, 'no factor for "2"'),
        (mil("K1: {class: relay}", environment="CL"), 5, "no figure for this class in CL"),
        (spec("VD1: {load: 0.5}", more="corrections: {VD2: {load: 0.1}}\n"), 6, 'no element "VD2"'),
        (spec("VD1: {fitted: no}"), 4, "no fitted parts"),
        (
            spec("VD1: {load: 0.5}", more="nodes: [{element: VD1, spares: 1, reserve: cold, switch: 0.9}]\n"),
            6,
            "does not calculate",
        ),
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


def classes(solution):
    return {name: (row["class"], row["count"]) for name, row in solution.json()["results"]["elements"].items()}


@pytest.mark.parametrize(
    ("line", "inferred"),
    [
        ("R1;Резистор С2-33-2-220 кОм ±5 %;;", {"class": "resistor", "value": 220e3, "power": 2}),
        ("R1;Резистор С2-23-10 кОм;;", {"class": "resistor", "value": 10e3}),
        ("R1;МЛТ-0,25-4к7;;", {"class": "resistor", "value": 4700, "power": 0.25}),
        ("R1;Резистор СП3-19а-0,5-4,7 кОм;;", {"class": "variable-resistor", "value": 4700, "power": 0.5}),
        ("R1;;330 1206;", {"class": "resistor", "value": 330, "power": 0.25}),
        ("R1;;5m 1/2W;", {"class": "resistor", "value": 0.005, "power": 0.5}),
        ("R1;RC0603FR-075K1L;;", {"class": "resistor", "value": 5100, "power": 0.1}),
        ("AMP1_R4;0R1 1%;;", {"class": "resistor", "value": 0.1}),
        ("C1;Конденсатор К73-17-630 В-0,1 мкФ ±10 %;;", {"class": "film", "value": 1e-7, "voltage": 630}),
        ("C1;K50-35 470 мкФ;;", {"class": "electrolytic", "value": 470e-6}),
        ("C1;;1uF/50V;C_1206_3216Metric", {"class": "ceramic", "value": 1e-6, "voltage": 50}),
        ("C1;;104;0603", {"class": "ceramic", "value": 1e-7}),
        ("C1;GRM188R60J106KE47D;;", {"class": "ceramic", "value": 1e-5}),
        ("C1;;220u;Capacitor_THT:CP_Radial_D6.3mm_P2.50mm", {"class": "electrolytic"}),
        ("C1;;100uF;CP_EIA-3528-15", {"class": "tantalum"}),
        ("D1;;ORANGE;0402", {"class": "led"}),
        ("D1;;BZX84C5V1;Diode_SMD:D_SOT-23", {"class": "zener"}),
        ("D1;Микросхема К561ЛА7;;", {"class": "ic-digital"}),
        ("Q1;;AO3401A;SOT-23", {"class": "fet"}),
        ("IC1;;6502board:555N;6502board:DIL08", {"class": "ic-analog", "pins": 8}),
        ("U1;MCU with LDO regulator;STM32F103;LQFP-48_7x7mm", {"class": "ic-digital", "style": "cpu-32", "pins": 48}),
        ("U1;USB-C receptacle;;", {"class": "connector"}),
        ("J1;;OLED;PinHeader_2x04_P2.54mm", {"class": "connector", "pins": 8}),
        ("> R1;;R10K;", {"class": "resistor", "value": 1e4}),
        ("RV1;Potentiometer;B25k;", {"class": "variable-resistor", "value": 25e3}),
        ("C1;;C22pF;C0805", {"class": "ceramic", "value": 22e-12}),
        ("C1;0,22 мк X7R;;", {"class": "ceramic", "value": 0.22e-6}),
        ("D1;;3v9;", {"class": "zener"}),
        ("D1;Red LED, Round Lamp;;", {"class": "led"}),
        ("U1;LDO;;WSON200X200X080-7N", {"class": "ic-analog"}),  # these sizes are no numbers of pins
        ("U1;;MAX232;PDIP300-P16", {"class": "ic-digital"}),
        ("Y1;32.768K;;", {"class": "crystal", "value": 32768}),
        ("C1;К10-17в-Н90-0,1 мкФ;;", {"class": "ceramic", "value": 1e-7}),  # not 17 V
        ("C1;К10-17б-50В-0,1 мкФ;;", {"class": "ceramic", "value": 1e-7, "voltage": 50}),
        ("R1;RC0805FR-078K2;;", {"class": "resistor", "value": 8200, "power": 0.125}),
        ("R1;;200;RES-ADJ-SMD", {"class": "variable-resistor"}),
        ("R1;;4k7;Res_1/8W", {"class": "resistor", "power": 0.125}),
        ("AR1;Res Thick Film 12K Ohm;;", {"class": "resistor", "value": 12e3}),
        ("K1;;TS-1;KEY-SMD_4P", {"class": "switch"}),
        ("X2;;11.0592 MHz;", {"class": "crystal"}),
        ("U5;;WS2813;", {"class": "led"}),
        ("D1;;GLED;0603", {"class": "led"}),
        ("U1;;SI2302;SOT-23", {"class": "fet"}),
        ("L1_A1, L1_A2;;47uH;0603", {"class": "inductor"}),
        ("C1;CGA3E2X7R1H223K080AA;;", {"class": "ceramic", "value": 22e-9}),
    ],
)
def test_a_rows_words_give_its_class_and_ratings(tmp_path, line, inferred):
    solution = solved_list(tmp_path, f"Designator;Наименование;Value;Footprint;Цена\n{line};1\n")
    (row,) = solution.json()["results"]["elements"].values()
    assert row["inferred"] == pytest.approx(inferred)


@pytest.mark.parametrize(
    "line",
    ["C1;100n;", "C1;220;0603", "U1;XYZ123;SOIC-8", "U1;RY3730;SOT-23-6_Led", "Q1;X1;", "R1;n/a;0603", "BT1;CR2032;",
     "U1;Arduino Nano;", "R1;Фоторезистор 10 кОм;", "DA1;Датчик пассажиропотока;", "K1;Диод;",
     "D1;XYZ123;SOIC-8", "IC1;SI8600;SO08", "D1;Микросхема 9999ЯЯ1;"],
)  # fmt: skip
def test_what_a_row_does_not_show_is_refused_by_its_line(tmp_path, line):
    with pytest.raises(SpecError) as caught:
        solved_list(tmp_path, f"Reference;Value;Footprint\nVD9;1N4148;SOD-123\n{line}\n")
    assert [(problem.file[-8:], problem.line) for problem in caught.value.problems] == [("list.csv", 3)]


def test_an_export_leaves_out_what_is_not_fitted_and_says_so(tmp_path):
    table = """Source:,board.kicad_sch
Item,Reference(s),Value,Footprint,DNP,Price
1,"R1,R2",4k7,R_0603,,1
2,R3,0,R_0603,,1
3,R4,10k,R_0603,DNP,1
4,R5,1k DNF,R_0603,,1
5,H1,MountingHole,MountingHole_3mm,,1
Collated Components:
1,"R1,R2",4k7,R_0603,,1
"""
    solution = solved_list(tmp_path, table)
    assert classes(solution) == {"R1,R2": ("resistor", 2), "R3": ("resistor", 1)}
    said = " ".join(solution.warnings())
    assert all(words in said for words in ("passed over: Price", "left out: R4, R5", "left out: H1"))


def test_a_form_is_read_through_its_frames_headings_and_sheets(tmp_path):
    book = openpyxl.Workbook()
    head = ["Поз. обозна-чение", "Наименование", None, "Кол.", "Примечание"]
    pages = {
        "1": [["Перв. примен.", *head], [None, None, "Стабилитроны"], [None, "VD1,", "ZD-5", None, 3], [None, "VD2, VD3"],
              ["Справ. №", "C1", "Конденсатор электролитический", None, 1], [None, None, "100 мкФ"],
              [None, "Изм.", "Лист", "№ докум.", "Подп."], [None, None, "Таймер"], [None, "Н. контр."]],
        "2": [[None, *head], ["Инв. № подл.", "VT1", "КП303", None, 1]],
    }  # fmt: skip
    for title, rows in pages.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        sheet.merge_cells("C1:D1")
    book.save(tmp_path / "list.xlsx")
    found = classes(solved_list(tmp_path, "", name='["list.xlsx#1", "list.xlsx#2"]'))
    assert found == {"C1": ("electrolytic", 1), "VD1, VD2, VD3": ("zener", 3), "VT1": ("fet", 1)}
    assert "only this sheet" in " ".join(solved_list(tmp_path, "", name="list.xlsx#1").warnings())


def test_designators_may_stand_under_name_and_a_count_to_buy_is_reported(tmp_path):
    solution = solved_list(tmp_path, "Name,Quantity,Component\nD1,10,Red LED\n")
    assert (classes(solution), "count of 10" in solution.warnings()[0]) == ({"D1": ("led", 10)}, True)


def test_columns_with_odd_names_or_none_are_read_and_holes_are_left_out(tmp_path):
    table = "Circuit Ref Numbers;;Component Description;Per Board\nR1,R2;S;Resistor 1k;2\nM1;S;MTG HOLE;1\n"
    solution = solved_list(tmp_path, table)
    assert classes(solution) == {"R1,R2": ("resistor", 2)}
    assert all(words in " ".join(solution.warnings()) for words in ("passed over: [2]", "left out: M1"))


HEAD = ["Designator", "Value", "Qty"]
FIVE = [[f"R{k}", "1k", 1] for k in range(1, 6)]


def solved_book(folder, **tables):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in tables.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(folder / "list.xlsx")
    return solved_list(folder, "", name="list.xlsx")


def test_sheets_with_no_designator_in_common_are_one_list(tmp_path):
    prices = [["Shop", "Sum"], ["A", 1], ["B", 2]]
    solution = solved_book(tmp_path, Shops=prices, A=[HEAD, ["R1, R2", "1k", 2]], B=[HEAD, ["VD1", "1N4148", 1]])
    assert classes(solution) == {"R1, R2": ("resistor", 2), "VD1": ("diode", 1)}
    assert all(words in " ".join(solution.warnings()) for words in ("as one list: A, B", "and not: Shops"))


def test_a_fault_on_one_of_several_sheets_names_it(tmp_path):
    with pytest.raises(SpecError) as caught:
        solved_book(tmp_path, A=[HEAD, *FIVE], B=[HEAD, ["VD1", "1N4148", 1], ["U1", "XYZ", 1]])
    assert [(problem.file[-11:], problem.line) for problem in caught.value.problems] == [("list.xlsx#B", 3)]


def test_of_several_views_of_a_list_the_first_is_read_and_what_it_lacks_is_named(tmp_path):
    places = [["Designator", "Footprint", "X"], *([f"R{k}", "0603", k] for k in range(1, 7))]
    solution = solved_book(tmp_path, Parts=[HEAD, *FIVE], Places=places)
    assert classes(solution) == {f"R{k}": ("resistor", 1) for k in range(1, 6)}
    assert all(words in " ".join(solution.warnings()) for words in ("and not: Places", "not counted: R6"))


@pytest.mark.parametrize("other", [[HEAD, *FIVE], [["Ref", "Value"], ["R1", "2k"], ["C1", "1n"], ["C2", "1n"]]])
def test_two_versions_or_two_boards_are_refused(tmp_path, other):
    with pytest.raises(SpecError, match="several sheets hold a table: A, B"):
        solved_book(tmp_path, A=[HEAD, *FIVE], B=other)


@pytest.mark.parametrize(
    "head",
    ["Ref Des (top);Part Value;PCB Package;Qty/Board;Total price", "Где;Номинал детали;Тип корпуса;Кол.;Цена",
     "Part;Value;Footprint;Qty;Quantity", ";;;Кол-во;Цена", "Ref;Value;Footprint;Quantity (per board);Quantity (total)",
     "位号;值;封装;数量;Price"],
)  # fmt: skip
def test_columns_are_found_by_a_pattern_or_by_their_contents(tmp_path, head):
    table = f"{head}\nR1,R2;4k7;R0805;2;20\nC1;100n;C0603;1;10\nC2-C4;1uF;C0603;3;30\n"
    solution = solved_list(tmp_path, table)
    assert classes(solution) == {"R1,R2": ("resistor", 2), "C1": ("ceramic", 1), "C2-C4": ("ceramic", 3)}
    assert solution.json()["results"]["elements"]["R1,R2"]["inferred"]["power"] == 0.125


def test_part_numbers_do_not_take_the_place_of_the_designators(tmp_path):
    table = "Part;Where;Qty\nBC547;Q1;1\nBC557;Q2;1\n1N4148;D1 D2;2\n"
    assert classes(solved_list(tmp_path, table)) == {
        "Q1": ("transistor", 1),
        "Q2": ("transistor", 1),
        "D1 D2": ("diode", 2),
    }


def test_of_several_counts_that_of_the_designators_is_taken_or_none(tmp_path):
    table = "Ref;Value;Quantity;Qty\nR1-R3;1k;30;3\nR4-R8;2k;50;5\nR9;3k;10;1\n"
    assert [count for _, count in classes(solved_list(tmp_path, table)).values()] == [3, 5, 1]
    with pytest.raises(SpecError, match='two columns give "count"'):
        solved_list(tmp_path, "Ref;Value;Quantity;Qty\nR1;1k;10;5\nR2;2k;10;5\n")


def test_a_diode_known_only_by_its_designator_brings_a_warning(tmp_path):
    solution = solved_list(tmp_path, "Ref;Value;Footprint\nD1;XYZ1;SOD-123\nD2;1N4148;SOD-123\n")
    (said,) = solution.warnings()
    assert "D1: only the designator shows the class: diode" in said


@pytest.mark.parametrize(
    "head", ["Value;Device;Package;Qty", "Element;Opis;Package;Sztuk", "Description;Description 2;Case;Qty"]
)
def test_a_list_with_counts_needs_no_designators(tmp_path, head):
    table = f"{head}\n100k;Resistor;0603;2\n1uF;Capacitor;0805;11\nTL072A;;SOIC8;3\n"
    found = classes(solved_list(tmp_path, table))
    assert found == {"100k": ("resistor", 2), "1uF": ("ceramic", 11), "TL072A": ("ic-analog", 3)}


def test_a_short_list_shows_its_designators_under_any_heading(tmp_path):
    table = "Wo;Value;Qty\nR1;1k;1\nLED1;Red;1\n"
    assert classes(solved_list(tmp_path, table)) == {"R1": ("resistor", 1), "LED1": ("led", 1)}


def test_numbers_share_the_letters_before_them_and_other_shorthand_is_refused(tmp_path):
    assert classes(solved_list(tmp_path, "Ref;Value\nR1,2, 5-7,R9;1k\n")) == {"R1,2, 5-7,R9": ("resistor", 6)}
    with pytest.raises(SpecError, match=r"list.csv:3: .* cannot be counted"):
        solved_list(tmp_path, "Ref;Value\nR1;1k\nR2 & R3;Resistor 1k\n")


def test_a_remark_under_the_list_is_no_part(tmp_path):
    solution = solved_list(tmp_path, "Ref;Value;Qty\nL1;10uH;1\nL2;1uH;1\n;;\nL1: use any ferrite 0805;;\n")
    assert (list(classes(solution)), "not as a part" in solution.warnings()[0]) == (["L1", "L2"], True)


def test_columns_aligned_with_spaces_are_read(tmp_path):
    table = """Partlist

Part Value      Package Position (mm) Orientation

C7   22 pF, 50V C0603   (1.5 2)       R90
JP1             1X02    (3 4)         R180
R2   4k7        R0805   (5 6)         R270
"""
    solution = solved_list(tmp_path, table, name="list.txt")
    assert classes(solution) == {"C7": ("ceramic", 1), "JP1": ("connector", 1), "R2": ("resistor", 1)}
    assert solution.warnings() == []


def test_footprints_that_are_not_in_the_circuit_are_left_out(tmp_path):
    table = "Ref;Package;Qty;Value\nG***;Art;1;LOGO\nG***;Art2;1;LOGO\n,,;;3;\nREF**,REF**;Fiducial;2;\nR1;0603;1;1k\n"
    solution = solved_list(tmp_path, table)
    assert classes(solution) == {"R1": ("resistor", 1)}
    assert all(words in " ".join(solution.warnings()) for words in (":4: this row has only a count", "LOGO (3)"))


def test_without_designators_a_value_may_come_twice(tmp_path):
    table = "Value;Description;Package;Qty\n1k;Resistor;0603;2\n1k;Resistor;1206;5\n"
    assert classes(solved_list(tmp_path, table)) == {"1k": ("resistor", 2), "1k (3)": ("resistor", 5)}


def test_connectors_named_after_their_purpose_take_the_class_of_their_heading(tmp_path):
    table = "Ref;Name;Qty\nConnectors;;\nFAN, PUMP;AB-2;2\nJ1;AB-3;1\nMOTOR;AB-4;1\n"
    assert {kind for kind, _ in classes(solved_list(tmp_path, table)).values()} == {"connector"}
    for other in (
        "Ref;Name;Qty\nConnectors;;\nJ1;AB-3;1\nM1;AB-4;1\n",
        "Ref;Name;Qty\nDiodes;;\nD1;AB;1\nFAN;AB-4;1\n",
    ):
        with pytest.raises(SpecError, match=r"list.csv:4: .*does not show it"):
            solved_list(tmp_path, other)


@pytest.mark.parametrize(
    ("table", "fault"),
    [("Shop;;\nA;1;2\nB;3;4\n", "no list of elements"), ("J1;Header\nJ2;Header\nJ3;Jack\nJ4;Jack\n", "has no header")],
)
def test_a_table_with_no_known_heading_is_refused_as_such(tmp_path, table, fault):
    with pytest.raises(SpecError, match=fault):
        solved_list(tmp_path, table)


def test_corrections_split_class_and_remove_rows(tmp_path):
    table = "Reference;Value;Qty\nC1-C4;100n;4\nBT1;CR2032;1\n"
    fixes = "corrections:\n  C1-C4: {class: ceramic}\n  C2: {class: film}\n  BT1: {fitted: no}\n"
    assert classes(solved_list(tmp_path, table, fixes)) == {"C1, C3, C4": ("ceramic", 3), "C2": ("film", 1)}


def test_the_names_in_a_fully_typed_list_change_nothing_but_bring_a_warning():
    named = parsed(spec("VD1: {name: Стабилитрон}", "R1: {name: С2-33-2-1 кОм, value: 1к}")).solve()
    assert named.json()["results"]["rate"] == results(spec("VD1: {load: 0.5}", "R1: {value: 1к}"))["rate"]
    assert ["suggests zener" in named.warnings()[0], "suggests 2 W" in named.warnings()[1]] == [True, True]


@pytest.mark.parametrize(
    "key", ["load: 0.9", "overheat: 10", "pins: 3", "short_to_open: '1:4'", "working_voltage: 5 В"]
)
def test_a_key_that_acts_on_nothing_is_reported(key):
    (said,) = parsed(spec("VD1: {load: 0.5}", f"A1: {{base_rate: 1e-6, {key}}}")).solve().warnings()
    assert f":6: elements.A1.{key.partition(':')[0]}" in said


OWN = """title: Справочник кафедры
classes:
  диод:
    base_rate: 1e-6
    factors:
      Kт: {formula: A*K*T/298, A: 4}
      Kш: {by: K, up_to: {0.5: 3}, formula: 7}
"""


def test_the_users_own_handbook_is_read_and_its_faults_have_their_lines(tmp_path):
    (tmp_path / "own.yaml").write_text(OWN, "utf-8")
    more = "handbook: own.yaml\nenvironment: 5\n"
    found = solved_list(tmp_path, "element;load\nVD1;0.5\nFU1;\n", more).json()["results"]["elements"]
    assert (found["VD1"]["rate"], found["FU1"]["rate"]) == pytest.approx((1e-6 * 2 * 3 * 5, 0.01e-6 * 5))
    (tmp_path / "own.yaml").write_text(OWN.replace("A*K", "A*X"), "utf-8")
    with pytest.raises(SpecError) as caught:
        solved_list(tmp_path, "", more)
    assert [(problem.file[-8:], problem.line) for problem in caught.value.problems] == [("own.yaml", 6)]


def test_the_russian_summary_keeps_the_capitals_of_an_abbreviation(tmp_path):
    (tmp_path / "a.yaml").write_text(mil("Q1: {type: AO3400}"), "utf-8")
    assert "прочитано: МОП-транзисторы" in cli("solve", tmp_path / "a.yaml", env={"REPORTGEN_LANG": "ru"}).stdout
