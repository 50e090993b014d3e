"""The note's text and its program."""

import re

import pytest
from support import check_note, note_of, prose, results, run_program, table

from .specs import CHANCES, CHOICE, FAILURES, ODD, ODD_SPEC


def test_a_limit_is_eased_until_that_helps():
    text = CHOICE.replace("mass: 0.2", "mass: 21").replace("mass: 0.1", "mass: 10").replace("0.3", "35")
    assert "предел массы до 42, стоимость уменьшится на 2 (50 %)" in prose(note_of(text))


def test_the_stage_table_marks_the_optimal_path():
    rows = table(note_of(CHOICE), "tab:working")
    assert [row[2:] for row in rows if row[0].endswith("*")] == [["2", "3", "0,1"], ["1", "4", "0,3"]]


def test_the_choice_note_admits_a_failed_search():
    parts = "".join(f"  P{i}: [{{cost: 1, mass: 2}}, {{cost: 2, mass: 1}}]\n" for i in range(24))
    text = f"topic: 24\nparts:\n{parts}minimize: cost\nsearch: {{starts: 1, trials: 10}}\nlimits: {{mass: 24}}"
    lost, short = note_of(text), note_of(text.replace("mass: 24", "mass: 48"))
    check_note(lost)
    assert "Случайный поиск допустимого набора не нашёл" in prose(lost)
    assert results(text)["random"]["objective"] is None
    assert "Случайный поиск оптимума не достиг" in prose(short)


@pytest.mark.parametrize("language", ["python", "pascal", "c"])
def test_odd_names_and_undefined_points_leave_the_note_and_the_program_whole(language, tmp_path):
    note = note_of(ODD_SPEC, language=language)
    assert ODD in prose(note)
    assert run_program(note.companions, tmp_path) == note.protocol


@pytest.mark.parametrize("language", ["python", "pascal", "c"])
@pytest.mark.parametrize("text", [CHANCES, FAILURES], ids=["objective", "limit"])
def test_the_program_prints_probabilities(text, language, tmp_path):
    note = note_of(text, language=language)
    check_note(note)
    assert run_program(note.companions, tmp_path) == note.protocol
    assert ("0.810000" if text is CHANCES else "0.190000") in str(note.protocol)


def test_five_works_are_cited():
    assert len(set(re.findall(r"\[(\d+)\]", prose(note_of(CHOICE))))) >= 5


def test_a_rate_is_per_hour_and_advice_names_the_limit_that_is_enough():
    spec = """topic: 24
parts:
  A: [{rate: 8e-6 1/ч, cost: 10}, {rate: 3e-6 1/ч, cost: 13}]
  B: [{rate: 2e-6 1/ч, cost: 90}]
minimize: rate
limits: {cost: 100}
"""
    text = " ".join(prose(note_of(spec)).split())
    assert "1/ч" not in text
    assert "устройства: 100 000 ч" in text
    assert "Для этого достаточно и предела 103." in text
    assert "Запаса по стоимости нет" in text
