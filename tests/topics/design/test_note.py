"""The note's text and its program."""

import re

import pytest
from support import example_note, note_of, prose, run_program, table

from .specs import BEAM, DESIGN, ODD, ODD_SPEC, SPRING, VESSEL, quadratic, spec


def test_the_design_note_tells_a_boundary_optimum_from_an_inner_one():
    bound, free = prose(note_of(DESIGN)), prose(note_of(DESIGN.replace("+ y\n", "+ (y - 2)^2\n")))
    assert "Активно неравенство (1.2)" in bound
    assert (
        "уменьшить правую часть ограничения (1.2) с 1 до 0,9091, значение целевой функции уменьшится на 1,8 %" in bound
    )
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
        "уменьшить левую часть ограничения (1.2) «зазор» с 1 до 0,9091, значение целевой функции уменьшится на 1,8 %"
        in text
    )


def test_a_constraint_with_no_constant_term_is_eased_by_a_factor():
    changes = [row[0] for row in table(example_note("23-enclosure"), "tab:results-changes")]
    assert changes[-3].endswith("«объём корпуса» с 2000 до 1818")
    assert changes[-1].endswith("«соотношение сторон» в 1,1 раза")


def test_a_note_cites_five_works():
    assert len(set(re.findall(r"\[(\d)\]", prose(note_of(DESIGN))))) >= 5


FORMS = {
    "named formulas": (BEAM, 1.724852),
    "a narrow valley": (SPRING, 0.0126652),
    "steps": (VESSEL, 6059.714),
    "open ranges": (quadratic("не менее 0"), 1 / 9),
    "too many combinations, some undefined": (
        spec(
            "minimize: 1/a + a/4 + (b - c)^2 + (c - 2)^2", ", ".join(f"{x}: {{range: 0…9, step: 0.05}}" for x in "abc")
        ),
        1,
    ),
    "a list beside a continuous variable": (
        spec("maximize: x*y", "x: {values: [1, 3, 8]}, y: 0…9", "constraints: [x + y = 10]"),
        21,
    ),
}


@pytest.mark.parametrize(("name", "language"), list(zip(FORMS, ["python", "pascal", "c"] * 2, strict=True)))
def test_the_program_reaches_the_answer(name, language, tmp_path):
    text, value = FORMS[name]
    note = note_of(text, language=language)
    assert run_program(note.companions, tmp_path) == note.protocol
    assert float(re.search(r"Решение: функция (\S+)", note.protocol)[1]) == pytest.approx(value, rel=1e-5)
    assert note.warnings == []


def test_a_program_that_falls_short_is_said_to():
    note = note_of(spec("minimize: x/10 - 9*exp(-(5*(x - 29))^2)", "x: 1…30", "search: {starts: 1, trials: 10}"))
    assert "Программа до этого решения не доходит" in prose(note)
    assert "stops short" in note.warnings[0]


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


def test_a_linear_optimum_is_global():
    spec = "topic: 23\nobjective: {maximize: 30*a + b/0.02}\nvariables: {a: 0…200, b: 0…200}\nconstraints: [%s <= 400]"
    assert "Задача линейна, поэтому найденный максимум глобальный" in prose(note_of(spec % "2*(a + 2*b)"))
    assert "линейн" not in prose(note_of(spec % "a*b"))


def test_a_count_at_its_bound_is_eased_by_a_tenth_and_has_no_scatter():
    """2300 at 400, and 2243,6 at 440."""
    text = prose(note_of("topic: 23\nobjective: {minimize: 600000/n + 2*n}\nvariables: {n: {range: 1…400, step: 1}}"))
    assert "до 440, значение целевой функции уменьшится на 2,5" in text
    assert "440,0" not in text
    assert "назначения допусков" not in text


def test_an_eased_optimum_stays_on_the_edge_of_a_root():
    """3,42 + 0,836 · 3,527 + √2,527 = 7,9582."""
    spec = """topic: 23
objective: {minimize: 3.42*d + sqrt(d - 1) + 0.836*a + sqrt(a - 1)}
variables: {d: 0…40, a: 0.1…1000000}
search: {starts: 8, trials: 60}
constraints: [d + a = 4.98, d + a <= 6.73, a >= 1.52]
"""
    assert "7,9582" in prose(note_of(spec))


def test_an_inner_optimum_blames_no_requirement_and_a_temperature_has_its_caveat():
    text = prose(
        note_of("""topic: 23
objective: {maximize: 98 - 0.004*(T - 255)^2 - c*(v - 1.2)^2}
variables: {T: {range: 230…280, unit: °C}, v: 0.5…2.5}
constants: {c: 3}
search: {starts: 5, trials: 60}
constraints: [{name: производительность, condition: v >= 0.8}]
""")
    )
    assert "пересмотре требований" not in text
    assert "зависит от выбора нуля шкалы" in text
    assert "Постоянная величина:" in text
    assert "Ещё одно требование" in text
