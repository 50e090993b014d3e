"""Variants of the topics on accuracy, stability and gradual failures."""

import json
import math
from functools import cache

import pytest
import yaml
from support import parsed
from test_examples import check_note

from reportgen import resources, topics
from reportgen.document.markup import reveal
from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.topics.recipe import E24, Dice
from reportgen.topics.tolerance.figures.parts_list import parts
from reportgen.topics.tolerance.task import catalogue

every_topic = pytest.mark.parametrize("key", ["2", "3", "4", "5", "6", "7", "10", "11"])


def drawn(key, number):
    return topics.get(key).recipe().draw(Dice(f"{key}/{number}"))


def assignment(key, number):
    return parsed(yaml.safe_dump({"topic": key, **drawn(key, number)}, allow_unicode=True, sort_keys=False))


@cache
def issued(key):
    """Those of ten draws that are worth solving."""
    solutions = [assignment(key, number).solve() for number in range(10)]
    return [s for s in solutions if topics.get(key).recipe().worthwhile(s.assignment.task, s.result)]


def text(marked):
    return reveal(marked).replace("\xa0", " ")


@every_topic
def test_most_draws_are_worth_solving_and_have_one_form_of_row(key):
    assert len(issued(key)) >= 6
    assert [warning for solution in issued(key) for warning in solution.warnings()] == []
    assert len({tuple(topics.get(key).recipe().brief(s.assignment.task)) for s in issued(key)}) == 1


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
    check_note(compose(issued(key)[0], Options()))


def test_draws_differ_and_cover_the_library():
    draws = [drawn("5", number) for number in range(100)]
    assert draws[7] == drawn("5", 7)
    assert len({json.dumps(draw) for draw in draws}) == 100
    assert {draw["device"]["circuit"] for draw in draws} == set(resources.data("circuits.yaml"))


def test_the_parts_are_real_ones_and_the_circuits_work():
    for number in range(60):
        task = assignment("5", number).task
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
        "Для $U_{ст}$ (тип КС156А) принято значение 5,6 В ±10 %.",
        "Закон распределения $U_{ст}$ и $R_{3}$ – нормальный.",
        "Закон распределения $R_{2}$ – равномерный.",
    ]
    assert lines[4] == (
        "Для $R_{2}$ и $R_{3}$ (тип ОМЛТ) принято: температурный коэффициент ±0,07 %/°C выше +20 °C"
        " и ±0,12 %/°C ниже +20 °C, старение ±10 % за 25 000 ч."
    )
