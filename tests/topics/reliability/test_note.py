"""The words of the note."""

import re

import pytest
import yaml
from support import (
    check_note,
    example_names,
    example_note,
    example_text,
    note_of,
    parsed,
    prose,
    run_program,
    table,
)

from .specs import spec


def test_the_note_says_when_redundancy_does_harm():
    text = prose(note_of(spec(12, "permanent: series(A, A, A)")))
    assert "такое резервирование вредно" in text
    assert "обрывы составляют 80 % отказов" in text
    assert "заменить в узле 1 (A) последовательное соединение параллельным" in text
    assert "вредно" not in prose(example_note("12-series-capacitors"))


def test_a_harmful_reserve_that_cannot_be_swapped_is_dropped():
    note = note_of(spec(13, "permanent: parallel(5*A)\n    needed: 2", "rate: 5e-5, short_to_open: '7:3'", "4000"))
    assert "оставить в узле 1 (A) два элемента из пяти (отказаться от резерва)" in prose(note)
    assert table(note, "tab:results-improvements")[2][1:3] == ["10 000", "0,6703"]  # 1/2λ and exp(−2λt)


def test_a_rare_miss_is_not_blamed_on_a_long_tail():
    text = prose(example_note("17-hot-standby"))
    assert "для среднего времени до отказа и вероятности безотказной работы. Столь большое случайное" in text


def test_the_note_says_which_measures_make_the_gamma_life_reach_the_time():
    assert "Уже с первой мерой гамма-процентная наработка" in prose(example_note("14-diode-quad"))
    assert "наработка достигает заданного времени работы" in prose(example_note("12-series-capacitors"))
    assert "Уже с первой" not in prose(example_note("12-series-capacitors"))
    assert "остаётся меньше заданного времени работы" in prose(example_note("15-cold-standby"))


def test_a_proposed_hot_spare_brings_its_formula_unless_the_method_has_one():
    assert "пока исправен хотя бы один" in prose(example_note("08-amplifier-stage"))
    assert "пока исправен хотя бы один" not in prose(example_note("17-hot-standby"))


def test_only_the_abbreviations_in_use_are_explained():
    assert "где «посл.» означает последовательное соединение." in prose(example_note("14-diode-quad"))
    assert "где «пар.» означает параллельное соединение." in prose(example_note("18-combined"))
    deep = note_of(spec(14, "permanent: series(A, parallel(A, series(A, A)))"))
    assert "последовательное соединение, а «пар.» – параллельное." in prose(deep)


def test_the_weakest_element_follows_the_data():
    assert "имеет элемент VT1 (транзистор)" in prose(example_note("08-amplifier-stage"))
    assert "имеет группа C (конденсатор)" in prose(
        note_of(example_text("08-amplifier-stage").replace("1,2e-6", "9e-6"))
    )


def test_the_realizations_can_be_checked_by_hand():
    rows = {row[0]: row[1:] for row in table(example_note("15-cold-standby"), "tab:realizations")}

    def lives(title):
        return [float(cell.replace(" ", "").replace(",", ".")) for cell in rows[title]]

    sums = [sum(column) for column in zip(*map(lives, ("A1.1", "A1.2 (резерв)", "A1.3 (резерв)")), strict=True)]
    assert lives("Узел 1") == pytest.approx(sums, abs=2)
    assert lives("Устройство") == list(map(min, lives("Узел 1"), lives("Узел 2 (A2)")))


@pytest.mark.parametrize(
    "text",
    [
        spec(8, element="mean: 3 мин", time="20 с"),
        spec(8, element="rate: 1e-9", time="1"),
        spec(17, "{element: A, spares: 5}", "rate: 1e-9", "1"),
        spec(15, "{element: A, spares: 1}", "rate: 1", "1e9"),
        spec(9, element="law: normal, mean: 100, sd: 200, count: 9"),
        spec(9, element="law: weibull, rho: 0.3, beta: 0.15")
        + "simulation: {realizations: 100, shown: 7}\ngamma: 99,99 %\n",
        spec(14, "permanent: parallel(10*series(9*A))", "rate: 1e-5, short_to_open: '0:1'"),
    ],
)
def test_extreme_data_give_a_sound_note(text):
    check_note(note_of(text))


def test_users_text_comes_out_as_typed(tmp_path):
    name = "P < 0,95 & $x_1$ {{ 7*7 }} *) |"
    nodes = [{"name": name, "element": name, "spares": "1"}, {"element": name}]
    note = note_of(
        yaml.safe_dump({"topic": 15, "elements": {name: {"name": name, "rate": "1e-4"}}, "nodes": nodes, "time": 100})
    )
    assert f"узел 2 ({name})" in prose(note)
    assert name + ".2 (резерв)" in [row[0] for row in table(note, "tab:realizations")]
    assert run_program(note.companions, tmp_path) == note.protocol


def test_a_long_list_goes_to_an_appendix_and_its_realizations_are_grouped():
    elements = "".join(f"  R{k}: {{rate: {k}e-8}}\n" for k in range(1, 121))
    note = note_of(f"topic: 8\ntime: 1000\nelements:\n{elements}")
    check_note(note)
    rows = table(note, "tab:realizations")
    assert len(rows) < 30
    assert set(rows[-2][1:]) <= {row[0] for row in rows}
    assert len(table(note, "tab:given")) == 121
    assert "удвоить среднее время до отказа всех элементов" in prose(note)


def test_a_near_tie_of_culprits_is_put_down_to_chance():
    text = prose(note_of("topic: 8\ntime: 1000\nseed: 12\nelements:\n  R1: {rate: 1.01e-5}\n  C1: {rate: 1e-5}\n"))
    assert re.search(r"становится элемент C1 .* Близкую долю, .*, даёт элемент R1 .*случайной ошибкой", text)


def test_a_rare_failure_is_given_as_a_number_and_not_claimed_for_the_simulation():
    text = prose(note_of(spec(17, "{element: A, spares: 2}", "rate: 1e-6", "1000")))  # (1 − exp(−0.001))³
    assert "составляет 9,99·10−10" in text
    assert "подтвердить его не может" in text
    assert "доработка устройства не даст практического выигрыша" in text
    assert "Считать этот результат сроком службы нереально" in text


def test_no_requirement_is_invented():
    text = prose(example_note("08-amplifier-stage"))
    assert "Требование к безотказности не задано" in text
    assert "недостаточна" not in text


def test_both_numbers_of_realizations_are_worked_out():
    assert "Для вероятности, при её оценке" in prose(example_note("08-amplifier-stage"))
    assert "Для среднего времени до отказа, при оценке" in prose(note_of(spec(8) + "simulation: {error: '0,002'}\n"))


def test_a_node_may_name_one_part_of_a_row(tmp_path):
    note = note_of("topic: 17\ntime: 1000\nelements: {A1-A7: {rate: 1e-4}}\nnodes: [{element: A2, spares: 1}]")
    check_note(note)
    assert "узел 2 (A1, A3…A7)" in prose(note)
    assert run_program(note.companions, tmp_path) == note.protocol


@pytest.mark.parametrize("name", example_names("reliability"))
def test_a_note_cites_five_works_or_more(name):
    assert len(set(re.findall(r"\[(\d+)\]", prose(example_note(name))))) >= 5


def test_a_source_is_cited_for_its_element():
    text = spec(8, element="rate: 2e-5, source: 'my-book, с. 36'") + "literature: {my-book: Справочник заказчика.}\n"
    assert re.search(r"элемента A взяты из \[\d, с. 36\]", prose(note_of(text)))


def test_a_switch_that_can_fail_is_not_called_faultless():
    text = prose(example_note("18-voting-and-chain"))
    assert "переключатели резерва безотказны" not in text
    assert "неудачное переключение означает отказ узла" in text


@pytest.mark.parametrize(
    "nodes",
    [
        "{element: 'series(A, B)', working: 2, spares: 2, reserve: cold, switch: 0.6}",
        "{logic: 'bridge(A, vote(2, A, B, B, A), B, parallel(A, B), series(A, B))'}, {permanent: 'series(A, A)'}",
        "{permanent: 'parallel(A, A)'}, {element: 'series(B, A)', spares: 2, reserve: hot, switch: 0.5}, {element: B}",
    ],
)
def test_the_program_prints_the_protocol_for_any_mix_of_nodes(nodes, tmp_path):
    elements = "A: {rate: 1e-4, short_to_open: '1:1'}, B: {law: normal, mean: 9000, sd: 5000}"
    text = f"topic: 18\ntime: 3000\nsimulation: {{realizations: 300}}\nelements: {{{elements}}}\nnodes: [{nodes}]\n"
    check_note(note := note_of(text))
    assert run_program(note.companions, tmp_path) == note.protocol


SUPPLY = """
topic: 9
elements:
  T1: {law: weibull, scale: 700000 ч, beta: 0.8}
  VD1…VD4: {rate: 5e-7}
  M1: {name: вентилятор, law: lognormal, median: 30000 ч, sigma: 0.5}
time: 10000 ч
required: 0,9
"""


def test_a_weibull_scale_and_a_lognormal_median_are_turned_into_the_guides_parameters():
    nodes = parsed(SUPPLY).solve().result.calculated.nodes
    assert nodes == pytest.approx([0.967139, 0.980199, 0.985998], abs=2e-6)  # exp(-70^-0.8), exp(-0.02), Φ(2 ln 3)
    text = prose(note_of(SUPPLY))
    assert "μ = 10,309" in text and "«VD1…VD4»" not in text


def test_the_conclusion_names_the_part_that_ends_most_lives_beside_the_weakest_at_the_given_time():
    text = prose(note_of(SUPPLY))
    assert "заданным временем, причиной отказа чаще всего становится элемент M1" in text
    assert "Эта наработка меньше" not in text


def test_designators_in_a_row_are_contracted_and_none_is_repeated_in_the_device_without_reserve():
    elements = "elements: {VD1…VD5: {rate: 4e-6, short_to_open: '9:1'}}"
    node = "{permanent: 'series(VD1, VD2, VD3, VD4, VD5)', needed: 3}"
    text = prose(note_of(f"topic: 12\ntime: 10000\n{elements}\nnodes: [{node}]\n"))
    assert "в узле 1 (VD1…VD5)" in text
    assert "его состав: VD1 – 1 шт., VD2 – 1 шт., VD3 – 1 шт." in text


@pytest.mark.parametrize(
    ("mean", "words"),
    [(94_647, "94 650 ч больше требуемого на 14 650 ч"), (79_998, "80 000 ч меньше требуемого на 2 ч")],
)
def test_a_margin_follows_from_the_printed_life_unless_its_digits_hide_it(mean, words):
    assert words in prose(note_of(spec(8, element=f"mean: {mean}") + "required: 80000 ч\n"))


def test_a_risk_that_the_reserve_makes_too_small_to_print_is_still_reported():
    text = prose(note_of(spec(17, "{element: A, spares: 4}", "rate: 2e-4", "10")))  # 0.002⁵
    assert "равная без резерва 0,00200, становится менее 10−12" in text


def test_advice_for_all_parts_says_that_one_is_not_enough_and_meets_both_requirements():
    elements = "elements: {R1: {rate: 5e-6}, C1: {rate: 4e-6}}"
    text = prose(note_of(f"topic: 8\ntime: 26000\n{elements}\nrequired: [0.95, 100000 ч]\n"))
    assert "не дают требуемой безотказности. Чтобы выполнить оба требования, достаточно увеличить в 5 раз" in text
    assert "Для выполнения обоих требований" in text


def test_the_path_that_is_kept_without_the_reserve_is_named_for_like_parts_too():
    assert "оставлены записанные первыми" in prose(note_of(spec(14, "logic: parallel(series(A, A), A)", "rate: 1e-5")))


def test_a_lone_part_is_renewed_by_its_name():
    text = prose(note_of(spec(9, element="law: normal, mean: 3000, sd: 600", time="2500")))
    assert "через 1250 ч работы однократно заменить элемент A новым" in text


@pytest.mark.parametrize(("time", "rare"), [("10000", False), ("10", True)])
def test_failures_are_called_rare_by_their_probability_and_not_by_the_mean_life(time, rare):
    text = prose(note_of(spec(9, element="law: weibull, rho: 2e-3, beta: 0.5", time=time)))  # 57 years; 18 % and 0.6 %
    assert ("говорит о редкости" in text, "эксплуатации редки" in text, "Не означает оно" not in text) == (rare,) * 3


def test_the_same_measure_is_not_spelt_out_twice():
    text = prose(note_of("topic: 8\ntime: 1000\nelements: {R1: {rate: 2e-5}, C1: {rate: 1e-5}}\n"))
    assert "средним временем до отказа, а затем сделать то же в позиции C1." in text


def test_a_miss_is_measured_against_its_own_side_of_a_lopsided_interval():
    note = note_of(spec(17, "{element: A, spares: 3}", "rate: 1e-4", "10"))
    _, calculated, simulated, interval, inside = table(note, "tab:results")[3]
    low, high = map(int, interval.split("…"))
    assert inside == "Нет" and int(simulated) - low < int(simulated) - int(calculated) < (high - low) / 2
    assert "лишь немного больше расстояния от оценки до соответствующей границы" in prose(note)
