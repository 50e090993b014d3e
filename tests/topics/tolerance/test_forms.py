"""One-sided and missed limits, requirements, upkeep, processes and named formulas. Expected values are by hand."""

import math
import re

import pytest
from pytest import approx
from support import (
    check_note,
    example_names,
    example_note,
    findings_of,
    note_of,
    parsed,
    problems,
    prose,
    results,
    run_program,
)

from engine.tolerance.model import Limits
from reportgen.topics.tolerance.working import digits

STEADY = "tc: ±1 ppm/°C, ageing: ±1e-8 %/ч"
CONDITIONS = "temperature: +10…+40 °C\ntime: 1000 ч\n"
FILM = """topic: 6
device: {kind: process, name: Изготовление резистора}
output: {symbol: R, unit: кОм, formula: ρ·n, tolerance: ±10 %}
formulas: {n: l/b}
parameters:
  ρ: {value: 500 Ом/□ ±10 %, operation: напыление}
  l: 2 мм ±20 мкм
  b:
    value: 0,2 мм ±20 мкм
    operation: формирование рисунка
    choices: [{tolerance: ±20 мкм, cost: 1}, {name: фотолитография, tolerance: ±5 мкм, cost: 3}]
"""


def pair(output, first="10 кОм", second="100 кОм", topic=10):
    parts = f'  R1: {{value: "{first} ±5 %", {STEADY}}}\n  R2: {{value: "{second} ±5 %", {STEADY}}}\n'
    return f"topic: {topic}\noutput: {{{output}}}\nparameters:\n{parts}{CONDITIONS}"


def flat(tolerance, topic=10):
    """The output is uniform from 950 to 1050 Ом."""
    part = f"parameters: {{R1: {{value: 1 кОм ±5 %, {STEADY}}}}}\n"
    return f"topic: {topic}\noutput: {{formula: R1, unit: Ом, tolerance: '{tolerance}'}}\n{part}{CONDITIONS}"


GAIN = pair("unit: дБ, formula: 20·lg(R2/R1), tolerance: 'не менее 19,5 дБ'") + "required: 0,95\n"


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
    found = results(flat(tolerance), 20_000)
    assert found["limits"] == approx({"low": low, "high": high})
    assert found["probability"] == approx((min(high or 1050, 1050) - max(low or 0, 950)) / 100, abs=0.01)
    assert "meets_requirement" not in found


def test_a_single_limit_and_a_requirement():
    found = results(GAIN, 200_000)
    assert found["probability"] == approx(0.9098, abs=0.003)
    assert found["meets_requirement"] is False
    assert found["improvements"][-1]["probability"] > 0.95
    assert results(GAIN.replace("0,95", "0,85"))["improvements"] == []


def test_a_nominal_that_misses_is_centred_first():
    text = pair("unit: В, formula: 12·R2/(R1 + R2), tolerance: 5 В ±1 %", "6,8 кОм", "4,7 кОм")
    found, note = results(text, 200_000), note_of(text)
    assert found["probability"] == approx(0.2303, abs=0.004)
    assert found["improvements"][0]["measure"] == "centring"
    assert "does not hold the nominal" in note.warnings[0]
    assert "совместить центр рассеивания" in prose(note)


def test_wider_limits_meet_what_the_measures_do_not():
    easing = results(flat("±0,1 %") + "required: 0,9\n")["easing"]
    assert 90 <= easing["limits"]["high"] - easing["limits"]["low"] <= 94


def test_a_single_limit_in_the_choice_of_tolerances():
    """A uniform ±2 % has 3σ = 3,46 %, and a uniform ±5 % has 8,66 %."""
    found = results("topic: 6\noutput: {formula: R1, unit: Ом, tolerance: не менее 960 Ом}\nparameters: {R1: 1 кОм}\n")
    assert found["after"]["load"] == approx(2 * math.sqrt(3) / 4)


@pytest.mark.parametrize(
    ("beta", "rho", "measure", "hazard"),
    [(0.3, 0.05, "burn-in", 0.05 * (1100**0.3 - 100**0.3)), (3, 4e-10, "renewal", 0.1), (1, 4e-4, "life", 0.2)],
)
def test_the_advice_fits_the_law(beta, rho, measure, hazard):
    text = flat("±10 %", 11) + f"elements: {{R1: {{law: weibull, rho: {rho}, beta: {beta}}}}}\n"
    (step,) = results(text, 30_000)["improvements"]
    assert (step["measure"], step["probability"]) == (measure, approx(math.exp(-hazard), abs=0.008))


@pytest.mark.parametrize(
    "text", [FILM, GAIN, FILM.replace("±10 %}", "не более 5,5 кОм}", 1)], ids=["film", "gain", "single"]
)
@pytest.mark.parametrize("language", ["python", "pascal", "c"])
def test_the_program_takes_the_new_forms(text, language, tmp_path):
    note = note_of(text + "simulation: {realizations: 300}\n", language=language)
    check_note(note)
    assert run_program(note.companions, tmp_path) == note.protocol


def test_a_process_has_its_own_words_and_no_parts_list():
    assert parsed(FILM).task.output.nominal == approx(5000)
    for note in (note_of(FILM), example_note("05-film-resistor")):
        untitled = re.sub(r"«[^»]*\(или технологического процесса\)[^»]*»", "", prose(note))
        assert not re.findall(r"устройств|РЭУ|элемент|аппаратур", untitled)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (flat("±5 %") + "required: 5000 ч\n", "not a mean life"),
        (flat("±5 %") + "device: {kind: process}\n", "not a process"),
        (flat("не менее 95 %"), "the output is not"),
        (flat("не менее 1,1 кОм", 6), "moves a nominal"),
    ],
    ids=["life", "process", "percent", "missed"],
)
def test_what_cannot_be_solved_is_refused_by_name(text, told):
    assert told in str(problems(text))


@pytest.mark.parametrize("name", example_names("tolerance"))
def test_a_note_cites_five_works(name):
    assert re.search(r"\[5[,\]]", prose(example_note(name)))


COIL = """topic: 2
device: {kind: process}
output: {symbol: L, unit: мкГн, formula: "4e-7·pi·w^2·S/l", tolerance: не менее 11 мкГн}
formulas: {S: {formula: pi·D^2/4, unit: мм²}, D: {formula: Dк + d, unit: мм}}
parameters:
  Dк: 9,6 мм ±1 %
  d: 0,4 мм ±1 %
  l: {value: 14 мм ±5 %, operation: намотка}
  w: {value: 40, operation: намотка}
"""


def words(text):
    return prose(note_of(text)).replace("\xa0", " ")


def test_a_named_formula_is_shown_in_the_unit_that_it_gives():
    assert [(item.name, item.unit) for item in parsed(COIL).task.definitions] == [("D", "м"), ("S", "м²")]
    for label, shown in (("рад/мс", "рад/с"), ("мКл", ""), ("Тл", "Тл")):
        assert parsed(COIL.replace("мм²", label)).task.definitions.items[1].unit == shown


def test_a_count_of_turns_is_not_moved_by_a_few_percent():
    (moved,) = (one for one in findings_of(COIL).outlook.advice.steps if one.kind == "centring")
    assert [parameter.name for parameter in moved.parameters] == ["l"]


@pytest.mark.parametrize("topic", [2, 3, 5, 10])
def test_at_a_resonance_the_parameter_with_no_slope_leads(topic):
    """The detuning reaches 50 Ом of 100, which takes 11 % off the current; R1 moves it by 2 %."""
    parts = {"R1": "100 Ом ±2 %", "L1": "1 мГн ±5 %"}
    text = (
        f"topic: {topic}\noutput: {{formula: '1/sqrt(R1^2 + (1,0001e6·L1 - 1000)^2)', tolerance: ±8 %}}\nparameters:\n"
    )
    text += "".join(f"  {name}: {{value: {value}, {STEADY}}}\n" for name, value in parts.items()) + CONDITIONS
    assert [parameter.name for parameter in findings_of(text).leaders.parameters] == ["L1"]
    assert "с учётом членов второго порядка" in words(text)


def test_a_drift_multiplies_the_tolerance_in_the_widest_deviation():
    text = "topic: 5\noutput: {formula: a}\nparameters: {a: {value: 40…120, tc: '+0,5 %/°C', ageing: ±0 %/ч}}\n"
    assert findings_of(text + "temperature: -40…+40 °C\ntime: 1 ч\n").realism.widest == approx(100 * (1.5 * 1.1 - 1))


def test_decibels_are_judged_by_the_ratio_that_they_mean():
    """Two uniform ±5 % give 3σ = 12,2 %, or 1,06 дБ."""
    assert "до 1,1 дБ (в пересчёте на напряжение – 13 %)" in words(GAIN)


def test_printed_figures_agree_with_each_other():
    assert digits.margin(0.9115, 0.95, 3) == 0.038  # the estimate is printed as 0,912
    assert parsed(GAIN).task.ends(Limits(-6.9, 7)) == ["−6,9", "+7,0"]
