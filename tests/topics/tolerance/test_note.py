"""The family's numbers, and that the prose follows them."""

import itertools
import math
import re
from functools import reduce

import pytest
from pytest import approx
from support import (
    check_note,
    example_names,
    example_note,
    example_text,
    findings_of,
    note_of,
    parsed,
    prose,
    results,
    run_program,
    table,
)

from engine.tolerance.model import Limits
from reportgen.topics.tolerance.working import digits

from .specs import FILM, GAIN, MILD, STEADY, ratio, two_parts

QUICK = "simulation:\n  realizations: 2000\n"
FILTER = example_text("04-rc-filter")
OPERATED = FILTER.replace("topic: 4", "topic: 5")
AMPLIFIER = example_text("10-inverting-amplifier")
COMBINED = example_text("11-inverting-amplifier")

# From an independent implementation: a value and its tolerance at 200,000 realizations.
EXPECTED = {
    "2": (
        example_text("02-divider"),
        {
            "nominal": (5.46511628, 5.5e-06),
            "parameters.R1.sd": (236.71361, 0.00024),
            "parameters.R2.mean": (4935.0, 0.0049),
            "factors.production.mean": (5.6363964, 0.0029),
            "factors.production.sd": (0.239164095, 0.0024),
        },
    ),
    "3": (
        FILTER.replace("topic: 4", "topic: 3"),
        {
            "factors.production.mean": (31.2657863, 0.017),
            "factors.production.sd": (1.37408863, 0.014),
            "analytic.sd": (1.37609281, 0.00014),
            "sensitivity.C1": (-1.0, 1e-05),
        },
    ),
    "4": (
        FILTER,
        {
            "drift.hot.mean": (0.456967189, 0.0091),
            "drift.cold.sd": (1.20847836, 0.012),
            "drift.ageing.mean": (2.57150432, 0.011),
            "analytic.drift.hot.sd": (0.743303437, 7.4e-05),
            "analytic.drift.cold.mean": (-0.45, 0.0001),
            "analytic.drift.ageing.sd": (0.874960317, 8.7e-05),
        },
    ),
    "5": (
        OPERATED,
        {
            "branches.hot.mean": (32.2201137, 0.018),
            "branches.cold.sd": (1.48373869, 0.015),
            "tolerance.low": (-11.954996, 0.15),
            "tolerance.high": (17.3269179, 0.15),
        },
    ),
    "10": (
        AMPLIFIER,
        {
            "nominal": (-3.99985511, 4e-06),
            "parameters.Rвх.mean": (428571.429, 0.43),
            "factors.production.sd": (0.163571469, 0.0016),
            "factors.hot.sd": (0.052293447, 0.00052),
            "factors.cold.sd": (0.0224232422, 0.00022),
            "factors.ageing.sd": (0.0747338943, 0.00075),
            "branches.hot.sd": (0.187516695, 0.0019),
            "branches.cold.probability": (0.711602, 0.0051),
            "probability": (0.697759, 0.0051),
        },
    ),
    "11": (
        COMBINED,
        {
            "gradual.probability": (0.697759, 0.0051),
            "sudden.probability": (0.934260474, 0.0028),
            "analytic.sudden.probability": (0.934260474, 1e-8),
            "probability": (0.651888654, 0.0053),
        },
    ),
}


def text_of(spec):
    note = note_of(spec + QUICK)
    check_note(note)
    return prose(note)


@pytest.mark.parametrize("key", EXPECTED)
def test_the_results_agree_with_the_reference(key):
    spec, expected = EXPECTED[key]
    found = results(spec, 200_000)
    for path, (value, error) in expected.items():
        assert reduce(dict.get, path.split("."), found) == approx(value, abs=error), path


@pytest.mark.parametrize("topic", [5, 10])
@pytest.mark.parametrize(
    ("change", "factor"),
    [
        ({"tolerance": "±5 %"}, "производственный разброс"),
        ({"tc": "±0,2 %/°C"}, "температура"),
        ({"ageing": "-4…-3 % за 10000 ч"}, "старение"),
    ],
    ids=["production", "temperature", "ageing"],
)
def test_the_note_names_the_factor_that_dominates(topic, change, factor):
    text = text_of(ratio(topic, **change))
    assert f"главный фактор – {factor}." in text
    assert f"Сильнее всего на выходной параметр влияет {factor}." in text


def test_a_run_with_no_failure_gives_a_bound_and_needs_no_measure():
    text = text_of(ratio(10))
    assert "составляет не менее 0,9985" in text  # 0.05 ** (1 / 2000)
    assert "Изменять элементы и допуски на их параметры не требуется" in text


@pytest.mark.parametrize("extra", ["", "elements:\n  R1:\n    rate: 1e-5 1/ч\n"], ids=["10", "11"])
def test_without_gradual_failures_the_worse_branch_is_the_one_nearer_to_a_limit(extra):
    spec = ratio(11 if extra else 10, tc="±0,005 %/°C") + extra
    assert results(spec, 1000)["worst_branch"] == "hot"
    assert results(spec.replace("-10…+70", "-60…+25"), 1000)["worst_branch"] == "cold"


def test_a_drift_into_the_tolerance_is_told_with_its_cause():
    text = text_of(ratio(10, ageing="-4…-3 % за 10000 ч").replace("tolerance: ±3 %", "tolerance: 2…2,2"))
    assert "в основном из-за ухода R1" in text
    assert "у новых устройств вероятность ниже" in text


def test_no_nominal_is_moved_so_far_that_new_devices_would_fail():
    found = results(ratio(10, ageing="12…14 % за 10000 ч"), 1000)["improvements"]
    assert found[0]["measure"] == "ageing"


def test_the_cut_of_normal_numbers_explains_only_a_smaller_simulated_deviation():
    text = prose(note_of(AMPLIFIER + "seed: 2\n"))  # 0.1879 simulated, 0.1875 calculated
    assert "различаются менее чем на 1 %; такое расхождение объясняется случайной ошибкой оценки, а не" in text


def test_a_measure_taken_twice_is_recommended_once():
    assert "рекомендуется вчетверо уменьшить ТК R1." in text_of(ratio(4, tc="±0,3 %/°C"))


def test_an_asymmetric_tolerance_is_named_as_the_cause_of_the_shift():
    divider = example_text("02-divider")
    assert "допуск на R2 несимметричен" in text_of(divider)
    assert "несимметрич" not in text_of(divider.replace("-5…+15 %", "±10 %"))


def test_the_production_tolerance_is_the_field_rounded_outwards():
    spec = "topic: 2\noutput:\n  formula: R1\nparameters:\n  R1: 1 кОм ±4,55 %\nsimulation:\n  realizations: 100000\n"
    assert results(spec)["tolerance"] == approx({"low": -4.55 * 3**0.5, "high": 4.55 * 3**0.5}, abs=0.06)
    assert "производственный допуск ±7,9 %" in prose(note_of(spec))


def test_a_zero_first_derivative_is_explained():
    text = prose(example_note("03-matched-load"))
    assert "Первая производная по R2 при средних значениях равна нулю" in text
    assert "допуск следует назначать по результатам моделирования" in text
    assert "сузить поле допуска R2 с ±30 %" in text


def test_a_linear_output_leaves_the_calculation_enough():
    spec = "topic: 3\noutput:\n  formula: R1 + R2\nparameters:\n  R1: 3 кОм ±10 %\n  R2: 4 кОм ±10 %\n"
    note = note_of(spec)
    assert [row[-1] for row in table(note, "tab:working-shares")[1:]] == ["36,0", "64,0"]
    assert "Расхождение сопоставимо с погрешностью моделирования" in prose(note)


def test_the_overall_temperature_tolerance_covers_both_branches():
    spec = ratio(4, tc="0,05…0,11 %/°C")
    assert results(spec, 1000)["analytic"]["temperature_tolerance"] == approx({"low": -5.5, "high": 3.3}, abs=0.002)
    text = text_of(spec)
    assert "Нижнюю границу общего допуска определяет ветвь с температурой +70 °C" in text
    assert "ограничивает прежде всего температура" in text
    assert "ограничивает прежде всего старение" in text_of(ratio(4, ageing="±3 % за 10000 ч"))


def test_the_operating_tolerance_warns_when_it_misses_new_devices():
    assert "не охватывает всего поля новых устройств" in text_of(ratio(5, ageing="-4…-3 % за 10000 ч"))
    assert "не охватывает" not in text_of(ratio(5, tc="±0,2 %/°C"))


def test_the_note_names_the_commoner_kind_of_failure():
    assert "прежде всего постепенные отказы" in text_of(COMBINED)
    text = text_of(COMBINED.replace("rate: 0,6e-6", "rate: 40e-6"))
    assert "прежде всего внезапные отказы" in text
    assert "В первую очередь следует вдвое увеличить среднее время до отказа элементов группы R." in text


def test_an_output_that_is_nominally_zero_is_given_in_its_own_unit(tmp_path):
    spec = "topic: 2\noutput:\n  formula: U1 - U2\n  unit: В\nparameters:\n  U1: 5 В ±0,3 В\n  U2: 5 В ±0,4 В\n"
    assert "tolerance" not in results(spec)
    assert results(spec)["field"] == approx({"low": -0.495, "high": 0.495}, abs=0.02)
    note = note_of(spec + QUICK)
    assert "не в процентах, а в единицах самого параметра" in prose(note)
    assert run_program(note.companions, tmp_path) == note.protocol


def test_users_text_comes_out_as_typed():
    typed = "P < 0,95 & $x_1$ {{ 7*7 }} *) |"
    spec = COMBINED.replace("name: входное сопротивление", f"name: '{typed}'").replace("  DA1:\n", f"  '{typed} 2':\n")
    text = prose(note_of(spec + QUICK))
    assert f"Rвх – {typed}" in text
    assert f"элемента «{typed} 2»" in text


SHORT = "simulation:\n  realizations: 1000\n"
CHOICES = example_text("06-amplifier")
TIMER = example_text("07-timer")
RATIO = "topic: 6\noutput:\n  formula: R2 / R1\n  tolerance: ±4 %\nparameters:\n  R1: 1 кОм\n  R2: 3 кОм -5…+15 %\n"
COSTS = {20: 1, 10: 1.2, 5: 1.5, 2: 2.2, 1: 3, 0.5: 4.5, 0.25: 7, 0.1: 11}


@pytest.mark.parametrize(
    ("spec", "cost", "selection"),
    [(CHOICES, 5.4, {"R1": 3, "R2": 3}), (TIMER, 5, {"R1": 2, "C1": 2})],
    ids=["6", "7"],
)
def test_the_cheapest_choices_agree_with_the_reference(spec, cost, selection):
    found = results(spec + SHORT)
    assert (found["cost"], found["selection"]) == (approx(cost), selection)
    assert found["feasible"]
    assert found["confirmed"]
    assert found["before"]["load"] > 1


@pytest.mark.parametrize("spec", [CHOICES, TIMER], ids=["6", "7"])
def test_the_protocol_prints_the_realizations_under_the_combination_they_belong_to(spec, tmp_path):
    note = note_of(spec + SHORT)
    assert note.protocol.index("Выбранное сочетание") < note.protocol.index("Реализация 1")
    assert run_program(note.companions, tmp_path) == note.protocol


def test_without_choices_standard_tolerances_are_tried():
    def sd(percent):
        return percent / (3 if percent > 5 else math.sqrt(3))

    pairs = itertools.product(COSTS, repeat=2)
    least = min(COSTS[a] + COSTS[b] for a, b in pairs if 3 * math.hypot(sd(a), sd(b)) <= 4)
    found = results(RATIO + SHORT)
    assert found["cost"] == approx(least)
    assert found["before"]["cost"] is None
    assert "стоимости в условных единицах приняты как допущение" in prose(note_of(RATIO + SHORT))


def test_without_choices_the_catalogues_types_are_tried():
    spec = "topic: 7\noutput:\n  formula: R1\n  tolerance: ±1,5 %\nparameters:\n  R1:\n    value: 10 кОм ±5 %\n"
    note = note_of(spec + "    type: МЛТ\ntemperature: -10…+50 °C\ntime: 5000 ч\n" + SHORT)
    check_note(note)
    row = table(note, "tab:results-choice")[2]
    assert row[1] == "МЛТ"
    assert "МЛТ" not in row[3]


def test_opposite_drifts_are_chosen_to_cancel():
    choices = "    choices:\n      - {tc: ±0.001 %/°C, ageing: ±1e-6 %/ч, cost: 9}\n"
    choices += (
        "      - {tc: +0.1 %/°C, ageing: ±1e-6 %/ч, cost: 1}\n      - {tc: -0.1 %/°C, ageing: ±1e-6 %/ч, cost: 2}\n"
    )
    spec = (
        "topic: 7\noutput:\n  formula: R1 * C1\n  tolerance: ±1 %\ntemperature: 0…+50 °C\ntime: 1000 ч\nparameters:\n"
    )
    spec += f"  R1:\n    value: 1 кОм ±5 %\n{choices}  C1:\n    value: 1 мкФ ±5 %\n{choices}{SHORT}"
    assert results(spec)["selection"] == {"R1": 2, "C1": 3}
    assert "компенсируют друг друга" in prose(note_of(spec))


def test_when_nothing_fits_the_note_says_how_near_the_best_comes():
    spec = CHOICES.replace("  tolerance: ±5 %\nparam", "  tolerance: ±2 %\nparam") + SHORT
    found, note = results(spec), note_of(spec)
    nearest = 3 * math.hypot(2 / 3, 0.6 / math.sqrt(3), 0.6 / math.sqrt(3))
    assert (found["feasible"], found["selection"]) == (False, {"R1": 4, "R2": 4})
    assert found["least_load"] == approx(nearest / 2)
    assert "поле допуска пришлось бы расширить на 24 %" in prose(note)
    assert note.warnings[0].endswith("no combination meets the tolerance; the nearest gives -2.48 to +2.48 %")
    check_note(note)


def test_a_choice_that_the_simulation_refutes_is_reported_with_a_safer_one():
    spec = "topic: 6\noutput:\n  formula: 1 + (R1 / 1000 - 1)^2 * 20\n  tolerance: ±5 %\nparameters:\n  R1: 1 кОм\n"
    solution = parsed(spec + SHORT).solve()
    assert solution.json()["results"]["confirmed"] is False
    assert "the simulation does not confirm" in solution.warnings()[0]
    text = prose(note_of(spec + SHORT))
    assert "Моделирование не подтверждает расчёта" in text
    assert "Чтобы выполнить требование, можно взять другое сочетание" in text


@pytest.mark.parametrize("tolerance", ["±4 %", "-1…+3 %", "±0,01 %"])
def test_the_programs_own_search_agrees_when_parameters_are_correlated(tolerance, tmp_path):
    spec = RATIO.replace("R2 / R1", "R2 / R1 * R3").replace("±4 %", tolerance)
    note = note_of(spec + "  R3: 2 кОм\ncorrelations:\n  R1, R2: 0,9\nsimulation:\n  realizations: 200\n")
    assert run_program(note.companions, tmp_path) == note.protocol


def test_a_long_tail_is_not_hidden_behind_three_deviations():
    text = prose(example_note("03-matched-load"))
    assert "нужно рассчитывать на отклонения выходного параметра до 3,5 %" in text
    assert "пригодно там" not in text


def test_a_field_inside_the_limits_does_not_secure_a_long_tail():
    spec = example_text("03-matched-load").replace("  unit: Вт\n", "  unit: Вт\n  tolerance: ±1,6 %\n")
    text = prose(note_of(spec + "simulation:\n  realizations: 4000\n"))
    assert "укладывается в допуск, но за пределами поля оказывается больше устройств" in text
    assert "Заданный допуск не обеспечивается" in text


def test_a_nominal_that_misses_is_centred_first():
    text = two_parts("unit: В, formula: 12·R2/(R1 + R2), tolerance: 5 В ±1 %", "6,8 кОм", "4,7 кОм")
    found, note = results(text, 200_000), note_of(text)
    assert found["probability"] == approx(0.2303, abs=0.004)
    assert found["improvements"][0]["measure"] == "centring"
    assert "does not hold the nominal" in note.warnings[0]
    assert "совместить центр рассеивания" in prose(note)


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


@pytest.mark.parametrize("name", example_names("tolerance"))
def test_a_note_cites_five_works(name):
    assert re.search(r"\[5[,\]]", prose(example_note(name)))


@pytest.mark.parametrize("topic", [2, 3, 5, 10])
def test_at_a_resonance_the_parameter_with_no_slope_leads(topic):
    """The detuning reaches 50 Ом of 100, which takes 11 % off the current; R1 moves it by 2 %."""
    parts = {"R1": "100 Ом ±2 %", "L1": "1 мГн ±5 %"}
    text = (
        f"topic: {topic}\noutput: {{formula: '1/sqrt(R1^2 + (1,0001e6·L1 - 1000)^2)', tolerance: ±8 %}}\nparameters:\n"
    )
    text += "".join(f"  {name}: {{value: {value}, {STEADY}}}\n" for name, value in parts.items()) + MILD
    assert [parameter.name for parameter in findings_of(text).leaders.parameters] == ["L1"]
    assert "с учётом членов второго порядка" in text_of(text)


def test_decibels_are_judged_by_the_ratio_that_they_mean():
    """Two uniform ±5 % give 3σ = 12,2 %, or 1,06 дБ."""
    assert "до 1,1 дБ (в пересчёте на напряжение – 13 %)" in text_of(GAIN)


def test_printed_figures_agree_with_each_other():
    assert digits.margin(0.9115, 0.95, 3) == 0.038  # the estimate is printed as 0,912
    assert parsed(GAIN).task.ends(Limits(-6.9, 7)) == ["−6,9", "+7,0"]


def test_the_protocol_holds_a_field_of_thousands_of_percent():
    """The denominator passes through zero."""
    choices = "choices: [{tolerance: ±40 %, cost: 1}]"
    text = (
        f"topic: 6\noutput: {{formula: 1/(3 - b), tolerance: ±30 %}}\nparameters: {{b: {{value: '2,5', {choices}}}}}\n"
    )
    assert re.search(r"отклонения от -\d{4,}\.\d+ до \d{4,}", note_of(text + QUICK).protocol)
    text_of(text)
