"""The note's sentences follow the data."""

import numpy as np
import pytest
from support import check_note, example_note, note_of, prose, run_program, table

from ..shared.observations.specs import (
    spec,
    typed,
)


def test_the_check_case_agrees_with_the_program():
    _, by_hand, by_program = table(example_note("01-crystal-oscillator"), "tab:check")
    assert by_hand[1:] == by_program[1:]


@pytest.mark.parametrize(
    ("response", "phrases"),
    [
        (
            lambda a, b: 5 * a + b,
            ["сильнее всего влияет фактор a", "в среднем увеличивается", "Повышать степень модели нет оснований"],
        ),
        (lambda a, b: a - 5 * b, ["сильнее всего влияет фактор b", "в среднем уменьшается"]),
        (lambda a, b: 3 * a + 2 * a * a, ["заданной степени недостаточно", "Вдвое уменьшен разброс a"]),
        (lambda a, b: 3 * a, ["Фактор b при уровне значимости 0,05 из модели исключён"]),
        (lambda a, b: 0 * a, ["ни один член модели не оказался значимым"]),
    ],
)
def test_the_verdicts_of_a_regression_follow_the_data(response, phrases):
    a, b, noise = np.random.default_rng(7).normal(size=(3, 30))
    terms = np.column_stack([a**0, a, b, a * a, a * b, b * b])
    noise -= terms @ np.linalg.lstsq(terms, noise)[0]  # so that chance makes no term significant
    note = note_of(
        spec(topic=1, data={"a": typed(a), "b": typed(b), "y": typed(response(a, b) + noise / 4)}, response="y")
    )
    check_note(note)
    assert [phrase for phrase in phrases if phrase not in prose(note)] == []


def test_a_dropped_twin_of_a_kept_factor_is_not_called_harmless():
    a, b, c, noise = np.random.default_rng(3).normal(size=(4, 11))
    data = {"a": typed(a), "N": typed(a + b / 50), "c": typed(c), "y": typed(4 * a + noise)}
    text = prose(note_of(spec(topic=1, data=data, response="y")))
    assert "x2 – N" in text  # N is the number of rows
    assert "часть найденного влияния может принадлежать ему" in text
    assert "Ужесточать требования к фактору c для" in text


@pytest.mark.parametrize("language", ["python", "pascal", "c"])
def test_the_program_builds_powers_and_keeps_what_it_is_told_to(language, tmp_path):
    a, b, noise = np.random.default_rng(3).normal(size=(3, 25))
    data = {"a": typed(a), "b": typed(b), "y": typed(a**3 + noise / 5)}
    note = note_of(spec(topic=1, data=data, response="y", degree=4, model="quadratic", keep="b"), language=language)
    check_note(note)
    assert run_program(note.companions, tmp_path) == note.protocol
    assert "По условию сохранён незначимый член b" in prose(note)


def test_a_sounder_model_that_fits_exactly_is_not_given_a_real_scatter():
    note = note_of(spec(topic=1, data={"x": list(range(2, 10)), "y": [x * x for x in range(2, 10)]}, response="y"))
    check_note(note)
    assert "значения либо вычислены, либо грубо округлены" in prose(note)
    assert "относительно модели" not in prose(note)
