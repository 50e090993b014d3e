"""The queueing engine against closed forms, an event-by-event simulation, and exact fractions."""

import math
import tracemalloc
from collections import deque
from dataclasses import replace
from fractions import Fraction
from heapq import heappop, heappush

import numpy as np
import pytest
from scipy.special import stdtrit

from engine.errors import UnsolvableError
from engine.laws import Constant, Exponential, Lognormal, Normal, Uniform, Weibull
from engine.queueing.calculation.formulas import calculate
from engine.queueing.calculation.inference import Observations
from engine.queueing.model import System, moments, scaled
from engine.queueing.simulation import dispatch, process, station
from engine.queueing.simulation.batches import student
from engine.queueing.simulation.check import check_case
from engine.queueing.solution import fewest, simulate, simulate_in_full, solve_queue
from engine.run import Run

LOSS = System(2, Exponential(3600 / 650), Normal(0.25, 0.05), places=0)
WAITING = System(3, Exponential(4), Exponential(2))
LIMITED = System(2, Exponential(6), Exponential(10 / 3), places=2)
IMPATIENT = replace(LIMITED, places=None, patience=Exponential(3))
MIXED = System(3, Weibull(12, 1.2), Lognormal(-1.2, 0.6), places=2, patience=Uniform(0.05, 0.3))
SYSTEMS = [LOSS, WAITING, LIMITED, IMPATIENT, MIXED]


@pytest.mark.parametrize(
    ("system", "expected"),
    [
        (LOSS, {"refusal": 0.286725664, "idle": 0.299115044}),
        (WAITING, {"refusal": 0, "idle": 1 / 9, "queued": 4 / 9, "queue_length": 8 / 9, "wait": 2 / 9}),
        (LIMITED, {"refusal": 0.182498401, "idle": 0.13907819, "queue_length": 0.567772802, "wait": 0.0946288003}),
        (IMPATIENT, {"refusal": 0.231373504, "idle": 0.162229555, "queue_length": 0.462747009, "wait": 0.0771245014}),
        (System(1, Exponential(0.8), Constant(1)), {"wait": 2.0, "idle": 0.2}),  # M/D/1: ρ/(2μ(1 − ρ))
        (System(1, Exponential(2), Exponential(2), places=3), {"refusal": 0.2, "idle": 0.2, "queue_length": 1.2}),
    ],
)
def test_the_formulas_give_known_values(system, expected):
    found = calculate(system)
    assert found.exact
    assert {name: getattr(found.values, name) for name in expected} == pytest.approx(expected, rel=1e-6)


def test_the_formulas_hold_for_two_hundred_channels():
    terms = [Fraction(190**k, math.factorial(k)) for k in range(201)]
    refusal = terms[-1] / sum(terms)
    system = System(200, Exponential(190), Exponential(1))
    assert calculate(replace(system, places=0)).values.refusal == pytest.approx(float(refusal))
    assert calculate(system).values.queued == pytest.approx(float(refusal / (1 - Fraction(19, 20) * (1 - refusal))))


@pytest.mark.parametrize(
    "system",
    [MIXED, replace(WAITING, service=Constant(0.5)), replace(LIMITED, shift=8), replace(LOSS, arrivals=Constant(1))],
)
def test_the_formulas_do_not_claim_what_they_do_not_cover(system):
    assert not calculate(system).exact


def by_events(system, arrivals, services, patiences):
    """Each request's start, or why it has none, from an event list and an explicit queue."""
    events = [(moment, 2, k) for k, moment in enumerate(arrivals)]
    free, queue, starts = system.channels, deque(), {}
    while events:
        now, kind, k = heappop(events)
        if kind == 0:
            free += 1
        elif kind == 1 and k in queue:
            queue.remove(k)
            starts[k] = station.GAVE_UP
        elif kind == 2 and not free and len(queue) == system.places:
            starts[k] = station.NO_PLACE
        elif kind == 2:
            queue.append(k)
            if patiences is not None:
                heappush(events, (now + patiences[k], 1, k))
        if free and queue:
            first, free = queue.popleft(), free - 1
            starts[first] = now
            heappush(events, (now + services[first], 0, first))
    return [starts[k] for k in range(len(arrivals))]


@pytest.mark.parametrize("system", [*SYSTEMS, replace(WAITING, arrivals=Exponential(5.9))])
def test_lanes_give_the_starts_of_an_event_list_bit_for_bit(system):
    (chunk,) = process.chunks(system, station.FEWEST_LANES * station.LANE + 77, 5)
    patiences = None if chunk.patience is None else chunk.patience.tolist()
    assert chunk.start.tolist() == by_events(system, chunk.arrival.tolist(), chunk.service.tolist(), patiences)


@pytest.mark.parametrize("system", [*SYSTEMS, System(2, Constant(1), Constant(1), places=0)])
def test_busy_periods_side_by_side_get_the_channels_of_the_plain_loop(system, monkeypatch):
    def channels():
        dispatcher = dispatch.Dispatcher(system, 5)
        return [dispatcher.assign(chunk).tolist() for chunk in process.chunks(system, 9000, 5)]

    monkeypatch.setattr(process, "CHUNK", 2000)
    abreast = channels()
    monkeypatch.setattr(dispatch, "MOST_ABREAST", 0)
    assert abreast == channels()


@pytest.mark.parametrize("system", [MIXED, replace(MIXED, shift=8, dispatch="least_loaded")])
def test_the_size_of_a_chunk_changes_no_estimate(system, monkeypatch):
    whole, loads, _ = simulate_in_full(system, 40_000, Run())
    monkeypatch.setattr(process, "CHUNK", 17_000)
    parts, other_loads, _ = simulate_in_full(system, 40_000, Run())
    assert vars(parts.totals) == pytest.approx(vars(whole.totals))
    assert [load.high for load in other_loads] == pytest.approx([load.high for load in loads])


@pytest.mark.parametrize("system", [LOSS, WAITING, LIMITED, IMPATIENT])
def test_the_intervals_cover_the_exact_values_as_often_as_they_say(system):
    exact = calculate(system).values
    runs = [simulate(system, 10_000, Run(seed)).estimates for seed in range(200)]
    names = ["idle", "load", "absolute_throughput"] + ["refusal"] * system.refuses
    for name in names + ["wait", "queue_length", "queued"] * (system.places != 0):
        covered = sum(getattr(run, name).covers(getattr(exact, name)) for run in runs)
        assert 180 <= covered <= 198, name  # 190, with a deviation of 3


@pytest.mark.parametrize("confidence", [0.5, 0.9, 0.95, 0.9973, 0.9999])
def test_students_coefficient(confidence):
    assert student(confidence) == pytest.approx(stdtrit(19, (1 + confidence) / 2), abs=5.1e-4)


def test_a_shift_starts_empty_and_its_overtime_is_not_counted():
    """Requests come at 1, 2, 3, 4 of each 4,5 h and take 2 h: they wait 0, 1, 2, 3 h, and 0, 1, 1,5, 0,5 h of it in the shift."""
    outcome = simulate(System(1, Constant(1), Constant(2), places=5, shift=4.5), 400, Run())
    found = outcome.estimates
    assert outcome.totals.shifts == 100
    assert [found.idle.value, found.load.value] == pytest.approx([1 / 4.5, 3.5 / 4.5])
    assert [found.wait.value, found.queue_length.value] == pytest.approx([1.5, 3 / 4.5])


def test_the_least_loaded_rule_evens_the_load_better_than_chance():
    def gap(rule):
        outcome, loads, _ = simulate_in_full(replace(WAITING, dispatch=rule), 5000, Run())
        assert np.mean([load.value for load in loads]) == pytest.approx(outcome.estimates.load.value)
        return np.ptp([load.value for load in loads])

    assert gap("least_loaded") < gap("random") / 3 < 0.02


@pytest.mark.parametrize(
    ("system", "expected"),
    [
        (LOSS, {"refusal": 0.6, "idle": 0.8, "wait": 0}),
        (WAITING, {"refusal": 0, "idle": 0.5, "wait": (8 + 16 + 21) / 5}),
        (LIMITED, {"refusal": 0.4, "idle": 0.7, "wait": 8 / 5}),
        (IMPATIENT, {"refusal": 0.4, "idle": 0.7, "wait": (5 + 5 + 1) / 5}),
        (MIXED, {"refusal": 0.4, "idle": 0.7, "wait": (5 + 1) / 5}),
    ],
)
def test_the_check_case_is_as_worked_by_hand(system, expected):
    found = check_case(system).outcome.estimates
    assert {name: getattr(found, name).value for name in expected} == pytest.approx(expected)


def test_the_stretch_shows_every_fate_from_an_empty_system():
    stretch = simulate_in_full(MIXED, 20_000, Run(shown=8))[2]
    assert {request.fate for request in stretch.requests} == {"served", "waited", "no_place", "gave_up"}
    assert np.diff([request.number for request in stretch.requests]).tolist() == [1] * 7
    assert stretch.earlier == ()


def test_the_stretch_finds_a_rare_refusal_in_a_later_chunk(monkeypatch):
    monkeypatch.setattr(process, "CHUNK", 50)
    stretch = simulate_in_full(System(200, Exponential(190), Exponential(1), places=0), 3000, Run())[2]
    refused = next(request for request in stretch.requests if request.fate == "no_place")
    present = [r for r in (*stretch.earlier, *stretch.requests) if r.arrival < refused.arrival < r.departure]
    assert sorted(request.channel for request in present) == list(range(1, 201))


def test_a_refusal_that_never_happens_gets_a_bound():
    refusal = simulate(replace(LOSS, channels=20), 3000, Run()).estimates.refusal
    assert (refusal.value, refusal.high) == (0, pytest.approx(1 - 0.05 ** (1 / 3000)))


@pytest.mark.parametrize(("start", "answer"), [(1, 1), (1, 200), (200, 1), (7, 8), (8, 8), (9, 8), (50, 33)])
def test_the_search_finds_the_fewest_channels(start, answer):
    assert fewest(lambda count: count >= answer, start, 1) == answer


def test_a_long_queue_that_has_not_filled_does_not_hide_an_overload():
    study = solve_queue(System(6, Exponential(3.5), Exponential(1), places=10_000), 0.05, Run(realizations=3000))
    assert study.recommended.system.channels == 4


def test_a_load_of_one_without_a_limit_is_refused():
    with pytest.raises(UnsolvableError, match="overloaded") as caught:
        solve_queue(System(3, Exponential(10), Constant(0.1 + 0.2 - 1e-16)), 1.0, Run())
    assert caught.value.facts["needed"] == 4


def test_memory_does_not_grow_with_the_requests(monkeypatch):
    monkeypatch.setattr(process, "CHUNK", 1000)

    def peak(count):
        tracemalloc.start()
        simulate_in_full(IMPATIENT, count, Run())
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    student(0.95)
    assert peak(20 * process.AT_ONCE * 1000) < 1.2 * peak(2 * process.AT_ONCE * 1000)


@pytest.mark.parametrize(
    ("seen", "verdict"),
    [((650, 585, 20), "covered"), ((60, 42, 25), "overlapping"), ((15, 5, 30), "normal"), ((17, 8.5, 40), "lognormal")],
)
def test_a_law_is_inferred_as_in_the_guide(seen, verdict):
    assert Observations(*seen).verdict == verdict


def test_the_guides_interval():
    interval = Observations(650, 585, 20).mean_interval
    assert (round(interval.low), round(interval.high)) == (394, 906)


@pytest.mark.parametrize("law", [Exponential(3), Weibull(2, 1.5), Normal(1, 1), Lognormal(0.2, 0.4), Uniform(1, 3)])
def test_moments_are_those_of_the_drawn_times_in_any_unit(law):
    drawn = 60 * law.draw(np.random.default_rng(1).random((200_000, law.uniforms)))
    assert moments(scaled(law, 60)) == pytest.approx((drawn.mean(), drawn.std()), rel=0.01)
