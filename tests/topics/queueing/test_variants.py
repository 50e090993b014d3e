"""Random assignments and their key."""

import math
from functools import cache

import pytest
import yaml
from support import check_note, note_of, parsed, prose

from reportgen import topics
from reportgen.document.markup import reveal
from reportgen.note import front, templates
from reportgen.topics.recipe import Dice
from reportgen.variants import seating
from reportgen.variants.drawing import draw_variant
from reportgen.variants.group import read_group

from .specs import spec, works_cited

KEYS = ["25", "26", "27"]


@cache
def variants(key):
    return [draw_variant(seat) for seat in seating.seats(read_group("012603", key, 7, None, 1, None))]


def key_of(solution):
    assignment = solution.assignment
    return assignment.topic.recipe().answers(assignment.task, solution.result)


def line(solution, *words):
    return next(answer for answer in key_of(solution) if all(word in reveal(answer.label) for word in words))


def accepts(answer, value):
    return answer.low <= value <= answer.high


def erlang_loss(channels, offered):
    terms = [offered**k / math.factorial(k) for k in range(channels + 1)]
    return terms[-1] / sum(terms)


@pytest.mark.parametrize("key", KEYS)
def test_draws_are_valid_and_varied(key):
    recipe = topics.get(key).recipe()
    draws = [{"topic": key, **recipe.draw(Dice(f"{key}/{k}", turn=k))} for k in range(35)]
    tasks = [parsed(yaml.safe_dump(draw, allow_unicode=True, sort_keys=False)).task for draw in draws]
    assert len({str(task.system) for task in tasks}) == 35
    assert len({tuple(recipe.brief(task)) for task in tasks}) == 1


@pytest.mark.parametrize("key", KEYS)
def test_a_group_is_alike_in_effort(key):
    def effort(task):
        system, observed = task.system, sum(bool(flow.observations) for flow in task.flows)
        return system.channels, bool(system.shift), bool(system.places), bool(system.patience), observed

    assert len({effort(variant.solution.assignment.task) for variant in variants(key)}) == 1


@pytest.mark.parametrize("key", KEYS)
def test_outcomes_are_spread_and_name_one_number_of_channels(key):
    chosen = [int(line(variant.solution, "число каналов").value) for variant in variants(key)]
    assert chosen == [variant.solution.result.recommended.system.channels for variant in variants(key)]
    assert len(set(chosen)) >= 3


@pytest.mark.parametrize("key", KEYS)
def test_some_variants_have_erlang_service_and_their_sheet_defines_it(key):
    erlang = [variant for variant in variants(key) if variant.data["queue"]["service"].get("law") == "erlang"]
    assert len(erlang) == 2
    note = note_of(erlang[0].spec)
    check_note(note)
    assert "есть сумма k независимых экспоненциальных этапов" in prose(note)
    assert len(works_cited(note)) >= 5


@pytest.mark.parametrize("key", KEYS)
def test_the_usual_blunders_miss_the_range(key):
    for solution in (variant.solution for variant in variants(key)):
        system = solution.assignment.task.system
        n, a = system.channels, system.service.mean / system.arrivals.mean
        loss = erlang_loss(n, a)
        assert not accepts(line(solution, "простоя"), 1 - line(solution, "загрузка").value)
        if key != "26":
            assert not accepts(line(solution, "необслуживания"), max(1 - n / a, 0))
            assert not accepts(line(solution, "загрузка"), a / n)
        if key == "27":
            assert not accepts(line(solution, "необслуживания"), loss)
        if key == "26" and system.service.name != "exponential":
            delay = n * loss / (n - a * (1 - loss))
            assert not accepts(line(solution, "время ожидания"), delay * system.service.mean / (n - a))


def test_a_variant_that_exponential_formulas_would_solve_is_rejected():
    """Weibull's law of shape 1,01 is all but exponential; Erlang's of order 4 is not."""

    def worthwhile(service):
        solution = parsed(spec(26, f"channels: 3, arrivals: {{rate: 2}}, service: {service}, target: 8 мин")).solve()
        return topics.get("26").recipe().worthwhile(solution.assignment.task, solution.result)

    assert worthwhile("{law: erlang, order: 4, mean: 1 ч}")
    assert not worthwhile("{law: weibull, rho: 1, beta: 1.01}")


def test_the_key_gives_the_wait_over_all_requests_and_over_the_served():
    """With all three rates 1 and one place, the states have probabilities 0,4, 0,4 and 0,2.

    Of all requests 0,4 queue, for 0,5 h on average; half of those are served, beside the 0,4 that do not wait.
    """
    queue = "channels: 1, places: 1, arrivals: {rate: 1}, service: {rate: 1}, patience: {rate: 1}"
    solution = parsed(spec(27, queue, 100_000)).solve()
    assert line(solution, "время ожидания").value == pytest.approx(0.2, rel=0.03)
    assert line(solution, "время ожидания", "по обслуженным").value == pytest.approx(0.1 / 0.6, rel=0.03)


def test_the_key_gives_the_throughput_with_overtime_and_without():
    """Ample channels serve all 6 requests of an hour, but need nearly half an hour more after a shift of 4."""
    queue = "channels: 20, arrivals: {rate: 6}, service: {law: constant, mean: 30 мин}, shift: 4 ч"
    solution = parsed(spec(25, queue, 40_000)).solve()
    assert accepts(line(solution, "Абсолютная", "без сверхурочного"), 6)
    assert accepts(line(solution, "Абсолютная"), 24 / (4.5 - (1 - math.exp(-3)) / 6))


def test_the_key_gives_other_laws_for_an_assumed_one():
    """By Pollaczek–Khinchine, any law with this mean and deviation gives 0,5·30·(1 + 0,04)/(2·0,5) = 15,6 min."""
    queue = "channels: 1, arrivals: {rate: 1}, service: {mean: 30 мин, sd: 6 мин, observed: 20}"
    solution = parsed(spec(26, queue, 50_000)).solve()
    assert accepts(line(solution, "логарифмически нормальный"), 15.6)
    assert accepts(line(solution, "равномерный"), 15.6)


@pytest.mark.parametrize("key", KEYS)
def test_the_sheet_names_every_symbol_of_the_key(key):
    variant = variants(key)[0]
    sheet = templates.prose("queueing/given.md.j2", front.task_context(variant.solution.assignment))
    symbols = {answer.label.split("$")[1] for answer in key_of(variant.solution) if "$" in answer.label}
    assert [symbol for symbol in symbols if f"${symbol}$" not in sheet] == []


@pytest.mark.parametrize("key", KEYS)
def test_the_sheet_asks_for_the_run_that_the_key_made(key):
    solution = variants(key)[0].solution
    sheet = templates.prose("queueing/given.md.j2", front.task_context(solution.assignment))
    assert f"неменее{solution.json()['realizations']}заявок" in "".join(reveal(sheet).split())
