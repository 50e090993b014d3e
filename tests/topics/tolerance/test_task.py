"""What the family refuses and on which line; look-ups in the built-in catalogue, and a user's own file."""

import re

import pytest
from pytest import approx
from support import findings_of, note_of, parsed, problems, prose, results
from test_keys import all_keys, check_declarations, check_page

from reportgen import SpecError
from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.spec.tolerances import parse_ageing, parse_temperature_drift, parse_value
from reportgen.topics.assignment import read_assignment
from reportgen.topics.tolerance.keys.catalogue import TypeGroup
from reportgen.topics.tolerance.task import catalogue

from .specs import COIL, even

HEAD = "output:\n  formula: R2 / R1\n  tolerance: ±5 %\nparameters:\n  R1: 1 кОм ±5 %\n  R2:\n    value: 2 кОм\n"
CONDITIONS = "temperature: -10…+50 °C\ntime: 1000 ч\n"


def faults(topic, text):
    return [(problem.line, problem.message) for problem in problems(f"topic: {topic}\n{text}")]


@pytest.mark.parametrize("topic", [2, 4, 5, 10])
def test_an_undefined_formula_shows_a_realization(topic):
    spec = "output:\n  formula: sqrt(a - 0,95)\n  tolerance: ±5 %\nparameters:\n  a: 1 ±20 %\n" + CONDITIONS
    [(line, message)] = faults(topic, spec)
    shown = re.fullmatch(r"the formula is undefined for some realizations, such as a = ([\d.]+)", message)
    assert line == 3
    assert 0.8 <= float(shown[1]) < 0.95


def test_impossible_correlations_are_refused():
    spec = "output:\n  formula: a + b + c\n  tolerance: ±5 %\nparameters:\n  a: 1 ±9 %\n  b: 1 ±9 %\n  c: 1 ±9 %\n"
    spec += "correlations:\n  a, b: 0,9\n  b, c: 0,9\n  a, c: -0,5\n" + CONDITIONS
    for topic in (3, 6, 10):
        assert faults(topic, spec) == [(9, "these correlations cannot hold together")]


@pytest.mark.parametrize(
    ("topic", "tail", "line", "message"),
    [
        (2, "    choices:\n      - {tolerance: ±1 %, cost: 1}\n", 9, "only topics 6 and 7 choose among parts"),
        (6, "    choices:\n      - tolerance: ±1 %\n", 10, '"cost" is missing'),
        (6, "    choices:\n      - cost: 2\n", 10, '"tolerance" is missing'),
        (6, "    choices:\n      - {tolerance: ±1 %, cost: -1}\n", 10, '"-1" must be from 0 to 1,000,000'),
        (
            6,
            "    choices:\n      - {tolerance: ±1 В, cost: 1}\n",
            10,
            "the tolerance has no unit, or one of the wrong kind",
        ),
        (7, "    choices:\n      - cost: 2\n" + CONDITIONS, 10, "this choice has neither tc nor ageing"),
        (7, "    choices:\n      - {type: Х9, cost: 2}\n" + CONDITIONS, 10, 'the type "Х9" is not in the catalogue'),
        (4, CONDITIONS, 5, "the output has no random drift, so there is nothing to simulate"),
        (11, CONDITIONS, 1, '"elements" is missing'),
        (11, CONDITIONS + "elements:\n  R: {rate: 1e-6}\nnodes:\n  - element: R\n", 13, "topic 11 has no redundancy"),
        (2, "simulation:\n  error: 5 Гц\n", 10, "this error does not suit the topic's result"),
    ],
)
def test_a_fault_names_its_line_and_cause(topic, tail, line, message):
    assert faults(topic, HEAD + tail) == [(line, message)]


def test_all_the_faulty_choices_are_reported_at_once():
    spec = HEAD + "    choices:\n      - cost: 2\n      - {tolerance: ±1 %, cost: 1}\n      - cost: 3\n"
    assert [line for line, _ in faults(6, spec)] == [10, 12]


def test_an_output_of_zero_has_no_drift_in_percent():
    spec = "output:\n  formula: a - b\nparameters:\n  a: 1 ±5 %\n  b: 1 ±5 %\n" + CONDITIONS
    assert faults(4, spec) == [(3, "the nominal output is zero, so its drift has no percentage")]
    assert faults(4, spec.replace("b: 1 ", "b: 0,99 "))[0][1].startswith("the output passes through zero")


def test_too_many_parameters_to_choose_are_refused():
    names = [f"R{k}" for k in range(1, 22)]
    spec = f"output:\n  formula: {' + '.join(names)}\n  tolerance: ±1 %\nparameters:\n"
    spec += "".join(f"  {name}: 1 кОм\n" for name in names)
    assert faults(6, spec) == [(5, "21 parameters to choose are more than the limit of 20")]


def warned(text):
    return "\n".join(parsed(text).solve().warnings())


@pytest.mark.parametrize("topic", [2, 3, 6])
def test_unused_conditions_and_drifts_are_reported_at_their_lines(topic):
    spec = f"topic: {topic}\n{HEAD}    tc: ±0,1 %/°C\n    ageing: ±1e-4 %/ч\n{CONDITIONS}"
    assert re.findall(r":(\d+).*production scatter alone", warned(spec)) == ["9", "10", "11", "12"]


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("law: uniform", "its law is not used"),
        ("type: К73-17", "a part of another kind"),
        ("type: КТ315Б", "the catalogue has no R2"),
        ("type: МЛТ-0,25\n    power: 1 Вт", "names another power"),
        ("ageing: -20…0 % за 100 ч", "may lose 100 %"),
        ("tc: {hot: ±0.1 %/°C, cold: ±0.2 %/°C}", "does not reach this side"),
    ],
)
def test_what_does_not_act_is_reported(keys, said):
    assert said in warned(f"topic: 5\n{HEAD}    {keys}\ntemperature: +25…+50 °C\ntime: 1000 ч\n")


@pytest.mark.parametrize(
    ("output", "low", "high"),
    [
        ("formula: -R2/R1, tolerance: ±1 дБ", -11.2202, -8.9125),
        ("formula: R2/R1, tolerance: 19…22 дБ", 8.9125, 12.5893),
        ("formula: R2/R1, unit: Вт, tolerance: -3…0 дБ", 5.0119, 10),
        ("formula: 20*lg(R2/R1), tolerance: ±1 дБ", 19, 21),
        ("formula: R2 + R1, unit: кОм, tolerance: ±2", 9000, 13000),
    ],
)
def test_a_tolerance_is_in_the_unit_that_was_meant(output, low, high):
    task = parsed(f"topic: 2\noutput: {{{output}}}\nparameters: {{R1: 1 кОм ±5 %, R2: 10 кОм}}\n").task
    assert (task.limits.low, task.limits.high) == pytest.approx((low, high), abs=1e-4)


def test_decibels_in_a_product_are_reported():
    assert "number of decibels" in warned("topic: 2\noutput: {formula: K*U}\nparameters: {K: 20 ±1 дБ, U: 1 В}\n")


def test_every_group_of_a_ceramic_capacitor_is_tried():
    spec = """topic: 7
output: {unit: Гц, formula: 1/(2*pi*sqrt(L1*C1)), tolerance: ±0.25 %}
parameters: {L1: {value: 10 мкГн ±5 %, tc: +60…+90 ppm/°C, ageing: ±0.1 % за 5000 ч}, C1: 220 пФ ±5 %}
temperature: -40…+60 °C
time: 5000 ч
"""
    assert findings_of(spec, 500).chosen[1].primary.type == "К10-17 М75"


def choosing(value, choice, tolerance):
    output = f"output: {{formula: a, tolerance: {tolerance}}}"
    return f"topic: 6\n{output}\nparameters:\n  a: {{value: {value}, choices: [{{tolerance: {choice}, cost: 1}}]}}\n"


def test_a_uniform_output_inside_its_limits_passes_though_three_deviations_do_not():
    found = findings_of(choosing("1", "±5 %", "±6 %"), 3000)
    assert (found.check, found.after.value, bool(found.shortfall)) == ("counted", 1, True)


def test_a_start_that_is_better_than_every_choice_is_kept():
    text = prose(note_of(choosing("1 ±1 %", "±20 %", "±6 %")))
    assert "Следует сохранить исходное сочетание" in text
    assert "тоже ему отвечают" not in text


def test_the_error_may_be_in_the_outputs_unit_or_in_percent():
    spec = "topic: 2\noutput:\n  formula: U\n  unit: В\nparameters:\n  U: 5 В ±10 %\nsimulation:\n  error: "
    assert parsed(spec + "10 мВ\n").run.error == pytest.approx(0.01)
    assert parsed(spec + "0,2 %\n").run.error == pytest.approx(0.01)


SPEC = """topic: 10
catalogue: parts.yaml
device: {circuit: rc-low-pass}
output: {tolerance: ±8 %}
parameters:
  R1: {value: 10 кОм ±5 %, type: омлт}
  C1: {value: 10 нФ ±5 %, type: WIMA FKP2}
temperature: -10…+50 °C
time: 5000 ч
"""
OWN = """FKP2:
  kind: Конденсатор
  aliases: [WIMA FKP2]
  size: 63 В
  cost: 0,1
  range: 100 пФ…33 нФ
  parameters:
    C:
      tc: {value: -0,03…-0,01 %/°C, source: "лист данных *FKP2* & $x$"}
      ageing: ±0,3 % за 10000 ч
ОМЛТ:
  parameters:
    R:
      hot: ±0,06 %/°C
"""


def assignment(folder, own=OWN, spec=SPEC):
    (folder / "parts.yaml").write_text(own, encoding="cp1251")
    (folder / "spec.yaml").write_text(spec, encoding="utf-8")
    return read_assignment(folder / "spec.yaml")


def test_omlt_has_the_figures_of_the_course():
    entry = catalogue.find("ОМЛТ", "R1")
    assert (entry.hot.value.high, entry.cold.value.low) == (0.07, -0.12)
    assert entry.ageing.value.high == pytest.approx(10 / 25000)


@pytest.mark.parametrize(
    ("typed", "parameter", "printed"),
    [
        ("омлт", "Rос", "ОМЛТ"),
        ("МЛТ-0,25", "R12", "МЛТ-0,25"),
        ("млт 0.5 Вт", "R1", "МЛТ-0,5"),
        ("C2-23", "R1", "С2-23"),
        ("C2–29B", "R1", "С2-29В"),
        ("С2-33Н-1", "R1", "С2-33Н-1"),
        ("K10-17 H90", "C1", "К10-17 Н90"),
        ("К10-17б-М47", "С2", "К10-17б М47"),
        ("К10-17 (группа М1500)", "Cф", "К10-17 М1500"),
        ("К73-17", "C1", "К73-17"),
        ("К78-2", "C1", "К78-2"),
        ("к50-35", "C1", "К50-35"),
        ("KP140УД7", "Ku", "КР140УД7"),
        ("К140УД8", "Kоу2", "К140УД8"),
        ("140УД9", "Rвх", "140УД9"),
        ("140 уд 11", "Uсм", "140УД11"),
        ("KC133A", "Uст", "КС133А"),
        ("КС139А", "Uст1", "КС139А"),
        ("2С156А", "rст", "2С156А"),
        ("КС168А", "Uz", "КС168А"),
        ("КТ315Б", "h21э", "КТ315Б"),
    ],
)
def test_types_and_parameters_are_found_as_people_type_them(typed, parameter, printed):
    entry = catalogue.find(typed, parameter)
    assert entry.type == printed
    assert None not in (entry.hot, entry.cold, entry.ageing)


def test_nothing_is_guessed():
    assert catalogue.find("К10-17", "C1") is None  # its groups differ a hundredfold
    assert catalogue.find("140УД7", "Kосс").value is None
    assert catalogue.find("ОМЛТ", "C1").hot is None


@pytest.mark.parametrize("name", ["КС133А", "КС139А", "КС147А", "КС156А", "КС168А"])
def test_a_zener_has_the_voltage_that_its_name_says(name):
    assert catalogue.find(name, "Uст").value.value.number == pytest.approx(int(name[3:5]) / 10)


@pytest.mark.parametrize(("group", "millionths"), [("П33", 33), ("МП0", 0), ("М47", -47), ("М750", -750)])
def test_a_ceramic_has_the_mean_coefficient_that_its_group_says(group, millionths):
    tc = catalogue.find(f"К10-17 {group}", "C1").hot.value
    assert (tc.low + tc.high) / 2 * 1e4 == pytest.approx(millionths)


@pytest.mark.parametrize(
    ("parameter", "value", "expected"),
    [
        ("R1", "10 кОм ±5 %", ["ОМЛТ", "С2-33", "С2-23", "С2-29В"]),
        ("R1", "10 кОм ±0,5 %", ["С2-23", "С2-29В"]),
        ("R1", "4,7 МОм", ["ОМЛТ", "С2-33", "С2-23"]),
        ("C1", "0,68 мкФ ±10 %", ["К73-17", "К78-2"]),
        ("C1", "2,2 пФ ±10 %", ["К10-17 М47", "К10-17 МП0", "К10-17 П33"]),
        ("C1", "100 мкФ ±20 %", ["К50-35"]),
        ("Uвх", "5 В", []),
    ],
)
def test_alternatives_are_made_with_the_value_and_come_cheapest_first(parameter, value, expected):
    assert [entry.type for entry in catalogue.alternatives(parameter, parse_value(value))] == expected


def test_a_users_file_extends_and_overrides(tmp_path):
    task = assignment(tmp_path).task
    resistor, capacitor = task.parameters
    assert (resistor.hot.value.high, resistor.cold.value.high) == (0.06, 0.12)
    assert (capacitor.cold.value.low, capacitor.ageing.source) == (-0.03, "")
    assert catalogue.alternatives("C1", capacitor.value.value, task.catalogue)[0].type == "FKP2"
    assert catalogue.find("ОМЛТ", "R1").hot.value.high == 0.07


def test_the_note_repeats_a_source_as_typed(tmp_path):
    text = prose(compose(assignment(tmp_path).solve(), Options()))
    assert "лист данных *FKP2* & $x$" in text
    assert "Значения без указанного источника являются допущениями" in text


def test_every_fault_of_a_users_file_has_its_line(tmp_path):
    own = OWN.replace("  kind: Конденсатор\n", "  cost2: 1\n").replace("100 пФ…33 нФ", "33 нФ")
    with pytest.raises(SpecError) as caught:
        assignment(tmp_path, own.replace("за 10000 ч", "").replace("hot:", "hott:"))
    found = [(p.line, p.message) for p in caught.value.problems if p.file.endswith("parts.yaml")]
    assert found == [
        (1, '"kind" is missing'),
        (2, "unknown key"),
        (6, '"33 нФ" is not a range'),
        (10, '"±0,3 %" is not a drift with its unit'),
        (14, "unknown key"),
    ]


def test_a_missing_file_is_blamed_on_the_spec(tmp_path):
    with pytest.raises(SpecError, match=r'spec.yaml:2: catalogue: there is no file "other.yaml"'):
        assignment(tmp_path, spec=SPEC.replace("parts.yaml", "other.yaml"))


def test_the_keys_of_a_catalogue_file_are_declared_and_documented():
    check_declarations(all_keys(TypeGroup))
    assert check_page(list(all_keys(TypeGroup)), "catalogue.md") == set()


def test_a_realization_is_shown_with_decimal_commas_in_russian(monkeypatch):
    monkeypatch.setenv("REPORTGEN_LANG", "ru")
    [(_, message)] = faults(2, "output:\n  formula: sqrt(a - 0,95)\nparameters:\n  a: 1 ±20 %\n")
    assert re.search(r"например при a = 0,\d+$", message)


SOURCED = """topic: 4
output: {symbol: I, unit: мА, formula: (U - Uбэ)/R1}
parameters:
  U: {value: 5 В ±1 %, tc: (-75 ±12) ppm/°C, ageing: ±1e-5 %/ч}
  Uбэ: {value: "0,65 В ±0,05 В", tc: -2 мВ/°C, ageing: ±1e-5 %/ч}
  R1: {value: 1 кОм ±5 %, tc: ±100 ppm/°C, ageing: ±1e-4 %/ч, source: "handbook, с. 12"}
temperature: -10…+60 °C
time: 1000 ч
literature: {handbook: Название справочника}
"""


@pytest.mark.parametrize("text", ["(-750 ±120) ppm/°C", "-0,075 ± 0,012 %/°C", "(-750 ± 120)·10^-6 1/°C"])
def test_a_drift_about_a_centre(text):
    drift = parse_temperature_drift(text)
    assert (drift.low, drift.high) == pytest.approx((-0.087, -0.063))


def test_a_drift_in_the_unit_of_a_negative_parameter_turns_over():
    drift = parse_ageing("0…+10 мВ за 1000 ч").in_percent(-5)
    assert (drift.low, drift.high, drift.period) == pytest.approx((-2e-4, 0, 1000))


def test_drifts_in_volts_are_used_shown_and_cited():
    assert results(SOURCED, 300)["analytic"]["drift"]["hot"]["mean"] == pytest.approx((2 - 0.375) * 4 / 4.35, abs=1e-3)
    text = prose(note_of(SOURCED)).replace("\xa0", " ")
    assert "−2 мВ/°C составляет −0,3077 %/°C" in text
    assert re.search(r"взяты из \[\d+, с. 12]", text)
    assert "not the parameter's unit" in problems(SOURCED.replace("мВ/", "мА/"))[0].message


def test_a_type_cites_its_source_and_a_choice_has_its_name(tmp_path):
    (tmp_path / "parts.yaml").write_text(
        "Р1: {kind: Резистор, source: 'book, с. 7', parameters: {R: {tc: ±0.01 %/°C, ageing: ±1e-5 %/ч}}}", "utf-8"
    )
    choices = "    choices: [{name: точный, type: Р1, cost: 1}]\n"
    (spec := tmp_path / "spec.yaml").write_text(
        f"topic: 7\n{HEAD}{choices}{CONDITIONS}catalogue: parts.yaml\nliterature: {{book: Справочник}}\n", "utf-8"
    )
    text = prose(compose(read_assignment(spec).solve(), Options())).replace("\xa0", " ")
    assert re.search(r"источник – \[\d+, с. 7]", text)
    assert "являются допущениями и с техническими" not in text
    assert "«точный»" in text


@pytest.mark.parametrize(
    ("tolerance", "low", "high"),
    [
        ("не менее 0,96 кОм", 960, None),
        ("≤ 1040 Ом", None, 1040),
        ("0…1040 Ом", 0, 1040),
        ("1,1 кОм ±10 %", 990, 1210),
        ("1010…1030 Ом", 1010, 1030),
        ("не более 2 %", 980, 1020),
    ],
)
def test_forms_of_limits(tolerance, low, high):
    found = results(even(tolerance), 20_000)
    assert found["limits"] == approx({"low": low, "high": high})
    assert found["probability"] == approx((min(high or 1050, 1050) - max(low or 0, 950)) / 100, abs=0.01)
    assert "meets_requirement" not in found


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (even("±5 %") + "required: 5000 ч\n", "not a mean life"),
        (even("±5 %") + "device: {kind: process}\n", "not a process"),
        (even("не менее 95 %"), "the output is not"),
        (even("не менее 1,1 кОм", 6), "moves a nominal"),
    ],
    ids=["life", "process", "percent", "missed"],
)
def test_what_cannot_be_solved_is_refused_by_name(text, told):
    assert told in str(problems(text))


def test_a_named_formula_is_shown_in_the_unit_that_it_gives():
    assert [(item.name, item.unit) for item in parsed(COIL).task.definitions] == [("D", "м"), ("S", "м²")]
    for label, shown in (("рад/мс", "рад/с"), ("мКл", ""), ("Тл", "Тл")):
        assert parsed(COIL.replace("мм²", label)).task.definitions.items[1].unit == shown
