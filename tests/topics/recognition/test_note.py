"""The notes' sentences follow the data."""

import numpy as np
import pytest
from support import check_note, example_note, note_of, parsed, prose, run_program, table

from reportgen.note.compose import compose
from reportgen.options import Options

from ..shared.observations.specs import spec, typed

AWKWARD = "P < 0,95 & $x_1$ {{ 7*7 }} *) |"


def training(count, shifts):
    random = np.random.default_rng(count)
    classes = 1 + (random.permutation(count) < count // 3)
    features = {f"x{k}": typed(random.normal(5, 1, count) + shift * classes, 1) for k, shift in enumerate(shifts, 1)}
    return features | {"K": typed(classes, 0)}


@pytest.mark.parametrize("name", ["20-op-amps", "21-transistors"])
def test_the_check_case_agrees_with_the_program(name):
    _, by_hand, by_program = table(example_note(name), "tab:check")
    assert by_hand[1:] == by_program[1:]


@pytest.mark.parametrize(("count", "language"), [(31, "python"), (2000, "python"), (2000, "pascal"), (2000, "c")])
def test_the_program_finds_the_engines_errors_even_from_a_file(count, language, tmp_path):
    solution = parsed(spec(topic=21, data=training(count, (1.5, -1, 0)), response="K")).solve()
    note, results = compose(solution, Options(language=language)), solution.json()["results"]
    assert ("data.txt" in note.companions) == (count > 200)
    assert run_program(note.companions, tmp_path) == note.protocol
    expected = [
        "Pпр ={correct:7.4f}  Rи ={producer_risk:7.4f}  Rп ={consumer_risk:7.4f}".format(**results[method][trial])
        for trial in ("training", "leave_one_out")
        for method in ("discriminant", "threshold_logic")
    ]
    assert [line[line.index("Pпр") :] for line in note.protocol.split("\n") if "Pпр" in line] == expected


@pytest.mark.parametrize(
    ("topic", "shifts", "phrase"),
    [
        (20, (0, -3), "пониженное начальное значение"),
        (20, (0, 0), "информативных параметров не найдено"),
        (21, (9, 0), "Отсутствие ошибок в выборке не означает"),
        (21, (0, 0), "полагаться на его прогнозы нельзя"),
    ],
)
def test_the_verdicts_on_classes_follow_the_data(topic, shifts, phrase):
    note = note_of(spec(topic=topic, data=training(30, shifts), response="K"))
    check_note(note)
    assert phrase in prose(note)


def test_the_ends_of_the_interval_of_correct_forecasts_have_the_same_decimals():
    data = {"x": typed([*range(13), 40, *range(31, 43)], 0), "K": typed([1] * 14 + [2] * 12, 0)}
    text = prose(note_of(spec(topic=21, data=data, response="K")))
    assert "0,8036…0,9990 (по биномиальному закону)" in text  # Clopper and Pearson's, for 25 of 26
    assert "0,962 как на обучающей выборке, так и при скользящем контроле" in text


def test_a_name_of_any_characters_comes_out_as_typed():
    data = {AWKWARD if name == "x1" else name: values for name, values in training(20, (2, 1)).items()}
    solution = parsed(spec(topic=20, data=data, response="K")).solve()
    assert AWKWARD in solution.json()["results"]["ranking"]
    assert f"v1 – {AWKWARD}; x2" in prose(compose(solution, Options()))
