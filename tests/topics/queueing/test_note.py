"""The words of the note."""

import pytest
from support import example_names, example_note, note_of, prose, table

from .specs import FLOWS, number, spec, text_of, works_cited


@pytest.mark.parametrize(
    ("topic", "queue", "phrases"),
    [
        (25, f"channels: 2, {FLOWS}", ["нельзя признать", "добавить 3 канала", "одной этой меры недостаточно"]),
        (25, f"channels: 5, {FLOWS}", ["можно признать", "Заданное число каналов рекомендуется сохранить"]),
        (27, f"channels: 14, places: 3, {FLOWS}", ["Каналов больше, чем нужно", "Ни одна заявка не попала в очередь"]),
        (27, f"channels: 1, places: 2, {FLOWS}", ["главная причина потерь – нехватка производительности"]),
        (
            26,
            "channels: 1, arrivals: {mean: 2 с}, service: {law: normal, mean: 1 с, sd: 1 с}",
            ["заменяются нулём", "с точным"],
        ),
        (
            26,
            "channels: 2, arrivals: {mean: 60 с, sd: 42 с, observed: 25}, service: {mean: 1 мин}",
            ["Интервалы перекрываются"],
        ),
        (
            25,
            "channels: 200, arrivals: {rate: 190}, service: {mean: 1}",
            ["заявок недостаточно", "более ранним заявкам"],
        ),
    ],
)
def test_the_prose_follows_the_data(topic, queue, phrases):
    text = text_of(topic, queue, 6000)
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_exact_formulas_settle_a_borderline_choice():
    """Erlang's formula for a load of 1,8 and four channels gives 0,07503: just above the target."""
    text = text_of(25, f"channels: 3, {FLOWS}, target: 0,075", 10_000)
    assert "дают 0,07503 при n = 4" in text
    assert "увеличить число каналов до 5" in text


def test_faster_service_within_its_error_of_the_target_is_not_called_enough():
    """The run gives a wait of 4,7 minutes against a target of 5, and no formula is exact for this service."""
    text = text_of(
        26, "channels: 3, arrivals: {rate: 4}, service: {law: weibull, rho: 2, beta: 1,001}, target: 5 мин", 20_000
    )
    assert "надёжнее увеличить число каналов" in text
    assert "может заменить" not in text
    assert "Вместо этого" not in text


def test_the_conclusion_admits_a_value_outside_its_interval():
    admission = "не все расчётные значения попали"
    assert admission in prose(example_note("25-loss-system"))
    assert admission not in prose(example_note("26-waiting-system"))


def test_the_prose_agrees_with_the_printed_figures():
    """The share that waits is 0,4245, and the loads are 0,7308 and 0,7300."""
    note = example_note("27-limited-queue")
    text = prose(note).replace("\xa0", " ")
    assert [row[1] for row in table(note, "tab:results") if "Вероятность ожидания" in row[0]] == ["0,425"]
    assert "В очередь попадает 42,5 %" in text
    assert "различаются не более чем на 0,001" in text


def test_a_mean_that_follows_from_a_rate_is_worked_out():
    assert "M = 60/4 = 15 мин" in prose(example_note("26-waiting-system")).replace("\xa0", " ")


def test_refusal_and_throughput_add_up_to_one_as_printed():
    """Both end in 5 before rounding, and must not both be rounded up."""
    note = note_of(spec(25, f"channels: 2, {FLOWS}", 2000))
    refusal, throughput = (number(row[1]) for row in table(note, "tab:results")[1:3])
    assert refusal + throughput == pytest.approx(1)


def test_a_name_comes_out_as_typed():
    name = "P < 0,95 & $x_1$ {{ 7*7 }} *) |"
    assert f"«{name}»" in prose(note_of(spec(25, f"channels: 2, {FLOWS}", 500) + f"device: {{name: '{name}'}}"))


@pytest.mark.parametrize("name", example_names("queueing"))
def test_an_example_cites_five_or_more_works(name):
    assert len(works_cited(example_note(name))) >= 5


@pytest.mark.parametrize(("topic", "limit"), [(25, ""), (26, ""), (27, ", places: 2")])
@pytest.mark.parametrize(
    "flows",
    [
        "arrivals: {law: constant, mean: 10 мин}, service: {law: constant, mean: 15 мин}",
        "arrivals: {mean: 10 мин, sd: 9 мин, observed: 20}, service: {law: erlang, order: 3, mean: 15 мин}, shift: 8 ч",
    ],
    ids=["constant", "random"],
)
def test_every_note_cites_five_or_more_works(topic, limit, flows):
    """Constant times give the shortest list: nothing is drawn, so the work on random numbers is not cited."""
    assert len(works_cited(note_of(spec(topic, f"channels: 2, {flows}{limit}", 500)))) >= 5


def test_the_table_of_laws_gives_erlangs_order():
    queue = "channels: 2, arrivals: {rate: 4}, service: {law: erlang, order: 3, mean: 15 мин}"
    assert "\nЭрланга 3-го порядка\n" in text_of(26, queue, 500)


def test_a_queue_in_a_constant_flow_is_put_down_to_the_spread_of_service():
    queue = "channels: 2, arrivals: {law: constant, mean: 90 с}, service: {law: normal, mean: 150 с, sd: 30 с}"
    assert "вызвана в основном разбросом времени обслуживания" in text_of(26, queue, 2000)


def test_a_system_that_is_never_empty_gets_its_note():
    """The empty state is 6⁵⁰¹ times rarer than the full one, which is zero in floating point; 5/6 are lost."""
    assert "0,8333" in text_of(27, "channels: 1, places: 500, arrivals: {mean: 12 мин}, service: {mean: 72 мин}", 300)
