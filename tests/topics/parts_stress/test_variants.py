"""The family's variants."""

import re
from collections import Counter
from functools import cache
from math import exp

import pytest
import yaml
from support import check_note, note_of, parsed, prose

from reportgen import topics
from reportgen.document.markup import reveal
from reportgen.note import front, templates
from reportgen.topics.recipe import Dice

from .specs import mil, spec

RECIPE = topics.get("parts-stress").recipe()


@cache
def variant(turn):
    for attempt in range(20):
        data = {"topic": "parts-stress", **RECIPE.draw(Dice(f"{turn}/{attempt}", turn=turn))}
        solution = parsed(text := yaml.safe_dump(data, allow_unicode=True, sort_keys=False)).solve()
        if RECIPE.worthwhile(solution.assignment.task, solution.result):
            return text, solution.assignment.task, solution.result
    raise AssertionError("no worthwhile variant")


def by_the_sheet(row, t):
    """The rate of one part in millionths, with no Kэ."""
    k, f, value = row.part.load, t + 150 * row.part.load, row.value and row.value.number
    match row.part.kind:
        case "resistor":
            steps = (1 if value < 1e3 else 0.7 if value < 1e5 else 2) * (0.7 if row.power <= 0.5 else 1.5)
            return 0.132 * 0.26 * exp(0.5078 * (t / 343) ** 9.278 + (k * t / 273 / 0.878) ** 0.886) * steps
        case "electrolytic":
            size = 0.2 * (value * 1e6) ** 0.23
            return 0.52 * 0.0359 * ((k / 0.55) ** 3 + 1) * exp(4.09 * (t / 358) ** 5.9) * size
        case "ceramic":
            return 0.065 * 5.909e-7 * ((k / 0.3) ** 3 + 1) * exp(14.3 * t / 398) * 0.4 * (value * 1e12) ** 0.12
        case "diode":
            return 0.728 * 44.1025 * exp(-2138 / f + (f / 448) ** 17.7) * 0.6 * 0.7
        case "transistor":
            return 0.352 * 5.2 * exp(-1162 / f + (f / 448) ** 13.8) * 0.7 * 0.5 * 0.5
    return 0.00034 if row.part.kind == "solder" else row.part.base_rate * 1e6


def sheet(text):
    return reveal(templates.prose("parts_stress/given.md.j2", front.task_context(parsed(text))))


@pytest.mark.parametrize("turn", range(10))
def test_the_key_accepts_the_sheets_solution_and_no_usual_blunder(turn):
    _, task, result = variant(turn)
    rate, *_, leader = RECIPE.answers(task, result)
    groups = {row.label: row.part.count * by_the_sheet(row, 273 + task.celsius) for row in task.rows}
    assert sum(groups.values()) * task.environment == pytest.approx(rate.value)
    assert reveal(leader.value) == max(groups, key=groups.get)
    cool = sum(row.part.count * by_the_sheet(row, 273 + task.ambient) for row in task.rows)
    single = sum(by_the_sheet(row, 273 + task.celsius) for row in task.rows)
    assert max(cool * task.environment, single * task.environment, sum(groups.values())) < rate.low


def test_variants_are_alike_in_effort_leave_nothing_to_assume_and_have_various_leaders():
    drawn = [variant(turn) for turn in range(25)]
    assert len({text for text, _, _ in drawn}) == 25
    assert len({(*(row.part.kind for row in task.rows), *RECIPE.brief(task)) for _, task, _ in drawn}) == 1
    assert not any(row.assumed & {"load", "power"} or task.assumed for _, task, _ in drawn for row in task.rows)
    leaders = Counter(task.rows[result.ranked[0]].part.kind for _, task, result in drawn)
    assert (len(leaders) >= 4, max(leaders.values()) <= 12) == (True, True)


def test_the_sheet_gives_the_constants_and_the_note_does_not_call_them_assumed():
    text, task, result = variant(0)
    numbers = set(re.findall(r"\d+(?:,\d+)?", sheet(text)))
    assert numbers >= {"1,32", "0,5078", "9,278", "0,0359", "5,909", "44,1025", "2138", "1162", "0,23", "3,4", "273"}
    assert "указать группу" in sheet(text)
    assert "·0,52·" in reveal(RECIPE.assumptions(task, result)[-1])
    check_note(note := note_of(text))
    assert all(words in prose(note) for words in ("отказов указаны в задании", "2138/(T + 150Kн) + ((T + 150Kн)/448)"))


def test_a_sheet_has_the_models_only_on_request_and_of_any_handbook():
    assert "0,5078" not in sheet(spec("R1: {value: 1к}"))
    given = sheet(mil("DD1: {pins: 14}", environment="GF") + "models: given\n")
    assert all(words in given for words in ("0,35", "1,08", "π_{E} = 2", "заменяют суммой"))
