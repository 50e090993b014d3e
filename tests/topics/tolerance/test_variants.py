"""Variants of the topics on accuracy, stability and gradual failures."""

import json
import math
from collections import Counter
from functools import cache

import pytest
import yaml
from pages import pages_of
from support import cli, parsed, prose
from test_examples import check_note

from reportgen import resources, topics
from reportgen.document.markup import reveal
from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.topics.recipe import E24, Dice
from reportgen.topics.tolerance.figures.parts_list import parts
from reportgen.topics.tolerance.task import catalogue
from reportgen.variants import seating
from reportgen.variants.drawing import draw_variant
from reportgen.variants.group import read_group

every_topic = pytest.mark.parametrize("key", ["2", "3", "4", "5", "6", "7", "10", "11"])


def drawn(key, number, group=""):
    return topics.get(key).recipe().draw(Dice(f"{key}/{number}", group, number))


def solved(data):
    return parsed(yaml.safe_dump(data, allow_unicode=True, sort_keys=False)).solve()


def assignment(key, number):
    return parsed(yaml.safe_dump({"topic": key, **drawn(key, number)}, allow_unicode=True, sort_keys=False))


@cache
def group(key):
    return [draw_variant(seat) for seat in seating.seats(read_group("012601", key, 6, None, 1, None))]


def issued(key):
    return [variant.solution for variant in group(key)]


def key_of(solution):
    task = solution.assignment.task
    return {text(a.label): a for a in topics.get(task.topic).recipe().answers(task, solution.result)}


def accepts(answer, value):
    return answer.low <= value <= answer.high


def text(marked):
    return reveal(marked).replace("\xa0", " ")


@every_topic
def test_a_group_is_alike_in_effort_and_has_one_form_of_row(key):
    tasks = [solution.assignment.task for solution in issued(key)]
    sizes = [len(task.parameters) for task in tasks]
    assert max(sizes) - min(sizes) <= 1 and min(sizes) >= 3
    assert len({len(task.device.correlations) for task in tasks if key != "4" or not task.subject.is_process}) == 1
    assert {menu.count for task in tasks for menu in task.menus} <= {1, 4}
    assert len({tuple(topics.get(key).recipe().brief(task)) for task in tasks}) == 1
    assert sum(task.subject.is_process for task in tasks) == (2 if key in ("2", "4", "5", "6") else 0)


@every_topic
def test_a_sheet_leaves_no_datum_to_a_reference_book(key):
    for task in (solution.assignment.task for solution in issued(key)):
        offered = [offer.primary for menu in task.menus for offer in menu.offers] or task.parameters
        assert all(p.value.given for p in offered)
        assert not task.drifts or all(p.hot.given and p.cold.given and p.ageing.given for p in offered)


@pytest.mark.parametrize(
    ("key", "asked"),
    [
        ("3", "найти коэффициенты влияния"),
        ("4", "в процентах от начального значения"),
        ("6", "самое дешёвое сочетание"),
        ("10", "какой фактор преобладает"),
        ("11", "отказ любого элемента считать отказом"),
    ],
)
def test_a_sheet_asks_for_what_the_key_marks(key, asked):
    assert asked in prose(compose(issued(key)[0], Options())).replace("\xa0", " ")


@pytest.mark.parametrize(("key", "number"), [("7", "012601"), ("11", "012617")])
def test_a_sheet_describes_each_type_once_and_fits_two_pages(key, number, tmp_path):
    options = ("--topic", key, "--group", number, "--count", "6", "--format", "pdf", "--pdf-engine", "typst")
    done = cli("variants", *options, "-o", tmp_path, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    pages = [" ".join(line.text for line in page) for page in pages_of(tmp_path / "sheets.pdf")]
    assert len(pages) == 12
    assert "".join(pages[:2]).count("выше +20") == (4 if key == "7" else 1)


@pytest.mark.parametrize("key", ["2", "3"])
def test_the_worst_case_misses_every_range_of_the_key(key):
    for solution in issued(key):
        device = solution.assignment.task.device
        worst = 0.0
        for i, parameter in enumerate(device.parameters):
            low, high = (
                device.output([*device.means[:i], edge, *device.means[i + 1 :]])
                for edge in (parameter.initial.low, parameter.initial.high)
            )
            worst += abs(50 * (high - low) / device.nominal)
        assert not any(accepts(a, worst) for label, a in key_of(solution).items() if "верхняя" in label)


def test_one_branch_does_not_pass_for_the_other():
    for solution in issued("4"):
        hot, cold = (a for label, a in key_of(solution).items() if label.startswith("СКО") and "°C" in label)
        assert not accepts(hot, cold.value) and not accepts(cold, hot.value)


def test_the_production_tolerance_does_not_pass_for_the_operating_one():
    for variant in group("5"):
        made, used = key_of(solved(variant.data | {"topic": 2})), key_of(variant.solution)
        assert not all(
            accepts(used[f"Эксплуатационный допуск, {edge}"], made[f"Производственный допуск, {edge}"].value)
            for edge in ("нижняя граница", "верхняя граница")
        )


def test_types_chosen_without_ageing_are_not_the_answer():
    for variant in group("7"):
        assert solved(variant.data | {"topic": 7, "time": "1 ч"}).result.picks != variant.solution.result.picks


def test_the_factors_lead_in_turn_and_new_devices_do_not_give_the_answer():
    keys = [key_of(solution) for solution in issued("10")]
    assert sorted(Counter(key["Преобладающий фактор"].value for key in keys).values()) == [2, 2, 2]
    for key, solution in zip(keys, issued("10"), strict=True):
        assert not accepts(key["Итоговая вероятность отсутствия постепенного отказа"], solution.result.start.value)


def test_both_kinds_of_failure_count_and_prevail_in_turn():
    prevailing = []
    for key in map(key_of, issued("11")):
        gradual, sudden = (
            key[f"Вероятность отсутствия {kind} отказа"].value for kind in ("постепенного", "внезапного")
        )
        assert not any(accepts(key["Вероятность безотказной работы"], one) for one in (gradual, sudden))
        prevailing.append(sudden < gradual)
    assert prevailing == [False, True] * 3


def test_the_key_answers_under_normal_and_under_uniform_laws():
    parameters = {"R1": "3 кОм ±3 %", "R2": "4 кОм ±6 %"}
    key = key_of(
        solved({"topic": 3, "output": {"symbol": "R", "formula": "R1 + R2", "unit": "Ом"}, "parameters": parameters})
    )
    calculated = {label[label.find("методу") + 6 :]: a.value for label, a in key.items() if "методу" in label}
    assert calculated == pytest.approx(
        {
            "": math.hypot(0.09 / math.sqrt(3), 0.08),
            " (при нормальных законах)": math.hypot(0.03, 0.08),
            " (при равномерных законах)": math.hypot(0.09, 0.24) / math.sqrt(3),
        }
    )
    assert accepts(key["СКО $R$ (при равномерных законах)"], math.hypot(0.09, 0.24) / math.sqrt(3))


@every_topic
def test_another_correct_run_falls_within_the_key(key):
    recipe, solution = topics.get(key).recipe(), issued(key)[0]
    task = solution.assignment.task
    other = {answer.label: answer.value for answer in recipe.answers(task, solution.assignment.solve(seed=77).result)}
    ranged = [answer for answer in recipe.answers(task, solution.result) if answer.low is not None]
    assert len(ranged) >= 2
    for answer in ranged:
        assert answer.low < other[answer.label] < answer.high


@every_topic
def test_a_variant_makes_a_proper_note(key):
    check_note(compose(issued(key)[1], Options()))  # a process, where the topic has them


def test_draws_differ_and_cover_the_library():
    draws = [drawn("2", number) for number in range(200)]
    assert draws[7] == drawn("2", 7)
    assert len({json.dumps(draw) for draw in draws}) > 195
    subjects = {draw["device"].get("circuit") or draw["device"]["name"] for draw in draws}
    assert subjects == {
        *(circuit for circuit in resources.data("circuits.yaml") if not circuit.startswith("rc-")),
        *(p["name"] for p in resources.variants("tolerance")["processes"]),
    }


def test_the_parts_are_real_ones_and_the_circuits_work():
    for number in range(0, 180, 3):
        task = assignment("4", number).task
        for part in (parameter for parameter in task.parameters if parameter.is_part):
            value = part.value.value
            assert round(value.number / 10 ** math.floor(math.log10(value.number * 1.001) - 1), 6) in E24
            assert value.tolerance in catalogue.part_type(part.type).tolerances
        if "DA1" in (row.designators for row in parts(task)) and task.output.unit == "В":
            assert abs(task.output.nominal) <= 10.01


def test_the_key_says_what_was_taken_for_implicit_data():
    task = parsed(
        "topic: 5\ndevice: {circuit: zener-reference}\ntemperature: -10…+50 °C\ntime: 2000 ч\nparameters:\n"
        "  Uст: {type: КС156А}\n  R2: {value: 1 кОм ±5 %, type: ОМЛТ}\n  R3: {value: 510 Ом ±10 %, type: ОМЛТ}\n"
    ).task
    lines = [text(line) for line in topics.get("5").recipe().assumptions(task, None)]
    assert lines[:3] == [
        "Принято, что $U_{ст}$ (тип КС156А) составляет 5,6 В ±10 %.",
        "Закон распределения $U_{ст}$ и $R_{3}$ – нормальный.",
        "Закон распределения $R_{2}$ – равномерный.",
    ]
    assert lines[4] == (
        "Для $R_{2}$ и $R_{3}$ (тип ОМЛТ) принято: температурный коэффициент ±0,07 %/°C выше +20 °C"
        " и ±0,12 %/°C ниже +20 °C, старение ±10 % за 25 000 ч."
    )
