"""The note's text and its program."""

import pytest
from support import example_note, note_of, prose, run_program, table

from .specs import DESIGN, ODD, ODD_SPEC


def test_the_design_note_tells_a_boundary_optimum_from_an_inner_one():
    bound, free = prose(note_of(DESIGN)), prose(note_of(DESIGN.replace("+ y\n", "+ (y - 2)^2\n")))
    assert "Активно неравенство (1.2)" in bound
    assert "уменьшить правую часть ограничения (1.2) от 1 до 0,9, значение целевой функции уменьшится на 2 %" in bound
    assert "Оптимум лежит внутри допустимой области" in free
    assert "несколько локальных экстремумов" not in free
    assert "несколько локальных экстремумов" in prose(example_note("23-feeder"))


def test_the_design_note_keeps_clear_of_the_users_letters_and_prefixes_its_answer():
    """The load is matched at R = r, and then takes E²/4r."""
    note = note_of(
        "topic: 23\nobjective: {symbol: P, unit: Вт, maximize: E^2*R/(R + r)^2}\n"
        "variables: {R: 1…20 кОм}\nconstants: {E: 12 В, r: 4 кОм}"
    )
    symbols = [row[0] for row in table(note, "tab:identifiers") if row[0] not in ("", "–")]
    assert len(symbols) == len(set(symbols))
    assert "R = 4 кОм; при этом P = 9 мВт" in prose(note)
    assert "W = 0,96" in prose(note)


def test_a_bound_that_stands_on_the_left_is_eased_there():
    text = prose(note_of(DESIGN.replace("y >= 1", "{name: Зазор, condition: 1 <= y <= 4}")))
    assert (
        "уменьшить левую часть ограничения (1.2) «зазор» от 1 до 0,9, значение целевой функции уменьшится на 2 %"
        in text
    )


def test_an_eased_side_that_holds_a_variable_is_given_with_its_share():
    """In a ≥ 1,5b the step of 1,6 is a tenth of 15,81 см, not a change of the ratio 1,5."""
    changes = [row[0] for row in table(example_note("23-enclosure"), "tab:results-changes")]
    assert changes[-3].endswith("«объём корпуса» от 2000 до 1800")
    assert changes[-1].endswith("«соотношение сторон» на 1,6 (10 % её значения)")


def test_a_slack_inequality_is_not_said_to_leave_the_optimum_free():
    """The feeder's l2 ≤ 4·l1 is slack at the answer, yet it cuts off a deeper minimum near l1 = 6,3."""
    text = prose(example_note("23-feeder"))
    assert "неравенство выполнено с запасом" in text
    assert "не сдерживают" not in text


@pytest.mark.parametrize("language", ["python", "pascal", "c"])
def test_odd_names_and_undefined_points_leave_the_note_and_the_program_whole(language, tmp_path):
    note = note_of(ODD_SPEC, language=language)
    assert ODD in prose(note)
    assert run_program(note.companions, tmp_path) == note.protocol
