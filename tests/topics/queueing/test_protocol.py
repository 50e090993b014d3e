"""The printed program against the engine."""

import pytest
from support import check_note, note_of, run_program

from .specs import spec


@pytest.mark.parametrize(
    "queue",
    [
        "channels: 9, places: 1, arrivals: {law: constant, mean: 1 мин}, service: {law: constant, mean: 12 мин}, "
        "patience: {law: constant, mean: 2 мин}, dispatch: least_loaded",
        "channels: 1, arrivals: {mean: 1}, service: {law: normal, mean: 1, sd: 1}, patience: {mean: 2}, shift: 8 ч",
        "channels: 2, places: 1, arrivals: {law: erlang, order: 2, mean: 5 мин}, service: {law: Эрланга, order: 9, mean: 0,2}",
        "channels: 2, places: 2, arrivals: {mean: 5e4}, service: {mean: 9e4}, patience: {mean: 5e4}",
    ],
)
def test_the_program_agrees_on_ties_empty_shifts_and_long_times(queue, tmp_path):
    note = note_of(spec(27, queue, 3000))
    check_note(note)
    assert run_program(note.companions, tmp_path) == note.protocol
