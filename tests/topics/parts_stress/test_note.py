"""The words of the note."""

import pytest
from support import (
    check_note,
    example_note,
    example_text,
    note_of,
    parsed,
    prose,
    run_program,
    table,
)

from reportgen import resources
from reportgen.note.compose import compose
from reportgen.options import Options

from .specs import mil, solved_list, spec


def test_the_leading_group_and_the_measure_follow_the_data():
    assert "Наибольшая доля, 35,7 %, приходится на группу C1, C2" in prose(example_note("parts-stress"))
    text = prose(note_of(example_text("parts-stress").replace("count: 234", "count: 9000")))
    assert "приходится на группу «Пайка волной»" in text


def test_each_factor_has_its_origin_and_each_default_is_stated():
    origins = {row[0]: row[2] for row in table(example_note("parts-stress"), "tab:origins")}
    assert (origins["Kф"], origins["KC"][:7]) == ("Задано", "Найдено")
    text = prose(note_of(spec("R1: {value: 1к}")))
    assert "Коэффициент нагрузки не задан для группы R1" in text
    assert "Номинальная мощность не задана для группы R1" in text


def test_models_of_one_class_are_told_apart_by_their_groups():
    titles = [row[0] for row in table(example_note("parts-stress-reserve"), "tab:models")]
    assert {"Резисторы", "Прочие элементы группы A1", "Прочие элементы группы XP1"} <= set(titles)


def test_a_column_of_millionths_has_no_second_power_of_ten():
    rows = {row[0]: row for row in table(example_note("parts-stress"), "tab:results-rates")}
    assert list(rows["Пайка волной"][2:5]) == ["0,00034", "0,00085", "0,1989"]


@pytest.mark.parametrize(("rate", "digits"), [("3.98947e-6", 4), ("1.00049e-6", 5)])
def test_the_sum_has_the_digits_that_its_worked_formulas_need(rate, digits):
    assignment = parsed(spec(f"A1: {{base_rate: {rate}}}"))
    solution = assignment.solve()
    assert assignment.topic.working(assignment.task, solution.result, solution.run).rate_digits == digits


@pytest.mark.parametrize(
    "text",
    [
        spec("Блок: {base_rate: 1e-2}"),
        mil("VD1: {load: 0.2}", "DD1: {pins: 20}", "R1: {load: 0}", "C1: {class: tantalum, value: 1 мкФ}"),
        spec("VD1: {load: 0}", more="nodes: [{element: VD1, spares: 3, reserve: hot}]\n"),
        spec(
            "C1: {class: ceramic, value: 1 пФ, load: 1}",
            more="overheat: 100\nnodes: [{element: C1, spares: 1, reserve: cold}]\n",
        ),
        spec(*(f"R{k}: {{value: {k} кОм, factors: {{K{k % 20}: 2}}}}" for k in range(1, 50))),
    ],
)
def test_an_unusual_list_gives_a_sound_note_and_program(text, tmp_path):
    note = note_of(text)
    check_note(note)
    assert run_program(note.companions, tmp_path) == note.protocol


def test_a_rows_source_is_cited_among_five_works_or_more():
    note = note_of(
        spec("VD1: {base_rate: 1e-6, source: 'my-book, с. 36'}", more="literature: {my-book: Справочник.}\n")
    )
    assert ("источник данных – [" in prose(note), ", с. 36]" in prose(note), note.warnings) == (True, True, [])
    assert "[5]" in prose(example_note("parts-stress"))


@pytest.mark.parametrize(
    ("required", "words"),
    [("990000 ч", ("вырастут более чем на 1 %", "почти без запаса")), ("1020000 ч", ("уменьшить на 2 %", "близок к"))],
)
def test_a_thin_margin_is_given_in_percent_and_is_not_trusted(required, words):
    text = prose(note_of(spec("A1: {base_rate: 1e-6}", more=f"required: {required}\n")))
    assert [said in text for said in (*words, "ненадёжен", "доработка не нужна")] == [True, True, True, False]


def test_a_factor_is_explained_for_the_classes_in_the_list():
    def meaning(*rows):
        return {row[0]: row[1] for row in table(note_of(mil(*rows)), "tab:origins")}["πL"]

    assert meaning("SB1: {load: 0.3}") == "Нагрузку контактов"
    assert meaning("DD1: {pins: 14}") == "Освоенность производства микросхемы"


def test_a_part_with_no_factor_of_the_environment_is_named():
    assert "Для группы A1 коэффициент условий" in prose(note_of(mil("A1: {base_rate: 1e-6}", environment="GM")))


def test_every_work_has_its_record_in_both_forms():
    assert list(resources.data("literature-2003.yaml")) == list(resources.data("literature.yaml"))


def test_the_conclusion_names_only_what_was_allowed_for():
    text = prose(note_of(spec("A1: {base_rate: 1e-6}")))
    assert "показатели безотказности РЭУ;" in text
    assert "При температуре элементов" not in text


def test_a_boards_note_shows_what_was_read_borrowed_and_assumed():
    note = example_note("parts-stress-board")
    read = {row[0]: row[-1] for row in table(note, "tab:given")}
    assert read["C8"] == "Конденсаторы электролитические (по наименованию); 470 мкФ; 25 В"
    assert read["DD1"].endswith("20 выводов; модель MIL-HDBK-217F")
    for words in ("УХЛ4 как допущение принято Kэ = 2,5", "не из самого справочника", "по одному соединению на вывод"):
        assert words in prose(note)
    assert "паяных соединений не учтены" not in prose(note)
    assert "паяных соединений не учтены" in prose(note_of(spec("VD1: {load: 0.5}")))


@pytest.mark.parametrize("language", ["python", "pascal", "c"])
def test_a_long_list_has_its_sheets_and_a_program_that_reads_it(tmp_path, language):
    rows = "".join(f"R{k};{k} кОм\nU{k};74HC00\n" for k in range(1, 36))
    note = compose(solved_list(tmp_path, "Reference;Value\n" + rows), Options(language=language))
    check_note(note)
    assert ["Перечень элементов", "А4", "2"] in table(note, "tab:sheets")
    assert run_program(note.companions, tmp_path) == note.protocol
