"""The note's text and its program."""

import re

import pytest
from support import check_note, example_note, example_text, note_of, parsed, prose, run_program, table

from .specs import ODD, ODD_SPEC, RESERVE, TYPES


def test_the_reserve_note_follows_the_data():
    note = example_note("22-transmitter")
    assert "Больше всего блоков (6) получил участок A2 «Модулятор»" in prose(note)
    assert ["Устройство в целом", "17", "0,00958", "45,7", "97"] in table(note, "tab:results")
    swapped = example_text("22-transmitter").replace("0,80", "0,40")
    assert "получил участок A1 «Возбудитель»" in prose(note_of(swapped))


@pytest.mark.parametrize(
    ("limits", "sentence"),
    [
        ("limits: {cost: 3}", "не оставляет места ни для одного резервного блока"),
        ("required: 0.7", "выполняется и без резерва"),
        ("limits: {cost: 3000}", "Заданные пределы надёжность не сдерживают"),
    ],
)
def test_the_reserve_note_names_a_degenerate_answer(limits, sentence):
    note = note_of(RESERVE.replace("limits:\n  cost: 8", limits))
    check_note(note)
    assert sentence in prose(note)


def test_the_reserve_note_gives_only_a_reason_that_holds():
    weak = prose(note_of(RESERVE.replace("cost: 2", "cost: 1").replace("cost: 8", "cost: 5")))
    twins = prose(note_of(RESERVE.replace("0.8, cost: 2, mass: 1", "0.9, cost: 1, mass: 2").replace(": 8", ": 5")))
    assert "получил участок A2 «B». Его блок наименее надёжен" in weak
    assert "оптимальный план не единственный" in twins


def test_a_raised_limit_is_said_to_cost_something_only_if_the_plan_changes():
    assert "повышение предела не снижает стоимости" in prose(example_note("22-relay-station"))
    assert "достигается ценой роста" in prose(example_note("22-transmitter"))


@pytest.mark.parametrize("language", ["python", "pascal", "c"])
def test_odd_names_and_undefined_points_leave_the_note_and_the_program_whole(language, tmp_path):
    note = note_of(ODD_SPEC, language=language)
    assert ODD in prose(note)
    assert run_program(note.companions, tmp_path) == note.protocol


@pytest.mark.parametrize("language", ["python", "pascal", "c"])
def test_the_program_chooses_the_same_types(language, tmp_path):
    note = note_of(
        TYPES.replace("limits: {cost: 13, weight: 30}", "limits: {weight: 12}\nrequired: 0.9"), language=language
    )
    check_note(note)
    assert run_program(note.companions, tmp_path) == note.protocol


def test_the_parts_list_has_the_designed_units():
    """Three light units and three of 0,95 weigh 30."""
    assignment = parsed(TYPES)
    parts = assignment.topic.graphics(assignment.task)[-1].parts
    assert [(part.name, part.count) for part in parts] == [("A (лёгкий)", 3), ("B (тип 1)", 3)]
    assert [part.designators for part in parts] == ["A1.1…A1.3", "A2.1…A2.3"]


def test_five_works_are_cited():
    assert len(set(re.findall(r"\[(\d+)\]", prose(note_of(RESERVE))))) >= 5


def test_the_most_units_of_a_stage_hold_the_plan_and_one_more_is_tried():
    """0,99 · 0,96 with two units each; with three, cost 8 allows 2 and 3, and failure falls from 0,0496 to 0,0179."""
    note = note_of(RESERVE + "max_units: 2")
    check_note(note)
    text = prose(note)
    assert "Вероятность безотказной работы равна 0,9504" in text
    assert "где число блоков уже равно наибольшему допустимому" in text
    assert "число блоков на участке до 3, вероятность отказа устройства снизится на 64" in text


def test_the_amount_that_is_spared_is_named():
    text = prose(note_of(RESERVE.replace("limits:\n  cost: 8", "required: 0.98\nminimize: mass")))
    assert "а масса наименьшая" in text
    assert "уменьшить вдвое, масса возрастёт" in text


def test_a_very_reliable_device_is_plotted_by_its_failure():
    note = note_of(RESERVE.replace("limits:\n  cost: 8", "required: 0.99999"))
    assert note.draft.drawings["curve"].y.log
    assert not note_of(RESERVE).draft.drawings["curve"].y.log


def test_reliability_given_in_three_ways_takes_one_column():
    stages = "{A: {probability: 0.9, cost: 1}, B: {rate: 1e-4, cost: 1}, C: {mean: 5000, cost: 1}}"
    text = prose(note_of(f"topic: 22\ntime: 1000\nlimits: {{cost: 6}}\nstages: {stages}"))
    assert "Показатель надёжности" in text
    assert "λ – интенсивность отказов" in text
    assert "Заданный предел не превышен" in text
