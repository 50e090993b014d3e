"""The note's sentences follow the data."""

import pytest
from support import check_note, example_note, example_text, note_of, prose, table

from ..shared.observations.specs import (
    found,
    spec,
)


def test_the_check_case_agrees_with_the_program():
    _, by_hand, by_program = table(example_note("19-capacitors"), "tab:check")
    assert by_hand[1:] == by_program[1:]


@pytest.mark.parametrize(
    ("old", "new", "phrase"),
    [
        ("limit: 90", "limit: 90", "постепенного отказа не ожидается"),
        ("limit: 90", "limit: 98", "постепенный отказ не исключён"),
        ("limit: 90", "limit: 100…130", "прогнозируется постепенный отказ"),
        ("limit: 90", "limit: ±130", "составляет от −130 до 130"),
        ("limit: 90", "limit: 112", "уже в период наблюдения"),
        ("limit: 90", "limit: не более 150", "Тренд не достигает границы"),
        ("limit: 90", "", "наработка до отказа не оценивается"),
        ("time: 6000", "time: 20000", "Упреждение превышает длительность"),
        ("model: linear", "model: power", "По условию задачи для прогноза принята степенная"),
        ("120.4, 118.1, 117.0, 114.6, 113.3, 110.8, 109.7", "120, 119, 118, 117, 116, 115, 114", "стягивается в точку"),
    ],
)
def test_the_verdicts_of_a_forecast_follow_the_data(old, new, phrase):
    note = note_of(example_text("19-transistor").replace(old, new))
    check_note(note)
    assert phrase in prose(note)
    assert bool(note.warnings) == ("Упреждение" in phrase or "степенная" in phrase)


def test_a_runaway_forecast_is_rounded_and_gets_no_impossible_advice():
    text = prose(
        note_of(spec(topic=19, data={"t": [0, 240, 720], "I": [1, 1.3, 2.1]}, time=8760, limit=5, model="exponential"))
    )
    assert "в пределах от 660 до 98 000" in text
    assert "более чем в десять раз превышает" in text
    assert "отбирать экземпляры" not in text


def test_selection_by_the_first_value_covers_the_shortfall_of_the_interval():
    lowest = found("19-capacitors")["forecast_low"]
    assert 17.9 < 390 - lowest <= 18
    assert "хотя бы на 18 мкФ больше, чем у рассмотренного" in prose(example_note("19-capacitors"))
