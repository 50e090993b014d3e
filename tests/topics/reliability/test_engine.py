"""The reliability engine against closed forms, enumeration and its own simulation."""

import itertools
import math
import random

import numpy as np
import pytest

from engine.laws import Exponential, Lognormal, Normal, Weibull
from engine.reliability import simulation
from engine.reliability.improvement import improvements
from engine.reliability.model import Mission
from engine.reliability.solution import solve_reliability
from engine.run import Run
from engine.shared.structure.calculation import life_at, mean_life, probability_at
from engine.shared.structure.model import Element, Gate, Group, Logic, Permanent, Plain, Standby
from engine.shared.structure.sampling import LifeSampler, Parts, unit_life


@pytest.mark.parametrize("scale", [1 / 60, 1.0, 1e4, 1e9])
@pytest.mark.parametrize("beta", [0.1, 0.3, 0.75, 2.0, 50.0])
def test_the_integral_gives_the_weibull_mean_at_any_scale(scale, beta):
    if beta == 50 and scale == 1e9:
        scale = 1e5  # rho would underflow
    structure = (Plain(Element("A", Weibull(scale**-beta, beta)), 3),)
    assert mean_life(structure) == pytest.approx(scale * 3 ** (-1 / beta) * math.gamma(1 + 1 / beta), rel=1e-6)
    assert life_at(structure, 0.9) == pytest.approx(scale * (-math.log(0.9) / 3) ** (1 / beta), rel=1e-6)


@pytest.mark.parametrize(
    "law",
    [Weibull(0.05, 0.3), Weibull(1e-3, 0.7), Weibull(1e-12, 3), Normal(1e4, 100), Lognormal(8, 2), Lognormal(-3, 0.1)],
)
def test_cold_spares_add_their_mean_lives(law):
    assert mean_life((Standby(Element("A", law), 1, 3, "cold"),)) == pytest.approx(4 * law.mean, rel=5e-4)


def test_a_sum_of_normal_lives_is_normal():
    node = Standby(Element("A", Normal(1000, 100)), 1, 3, "cold")
    assert probability_at((node,), 4200) == pytest.approx(0.158655, abs=2e-5)


@pytest.mark.parametrize(("working", "reserve"), list(itertools.product([1, 3], ["cold", "warm"])))
def test_the_convolution_gives_the_markov_chain_for_a_weibull_shape_of_one(working, reserve):
    waiting = 4e-5 if reserve == "warm" else 0
    expected = sum(1 / (working * 1e-4 + left * waiting) for left in range(3))
    nodes = [Standby(Element("A", law, 0, 4e-5), working, 2, reserve) for law in (Exponential(1e-4), Weibull(1e-4, 1))]
    assert [mean_life((node,)) for node in nodes] == pytest.approx([expected] * 2, rel=5e-5)
    assert probability_at(nodes[1:], 9000) == pytest.approx(probability_at(nodes[:1], 9000), abs=2e-5)


def test_a_bridge_of_unlike_parts_matches_the_enumeration_of_states():
    a, b, c, d = (Element(str(k), Exponential(k * 1e-4), share) for k, share in enumerate([0.1, 0.5, 0.9, 0.3], 1))
    network = Group("parallel", (Group("series", (a, Group("parallel", (b, c)))), d))
    expected = 0.0
    for states in itertools.product([0.0, 1.0, 1e12], repeat=4):  # the resistances of a short, a good part and an open
        ra, rb, rc, rd = (r + 1e-12 for r in states)
        if 1e-6 < 1 / (1 / (ra + 1 / (1 / rb + 1 / rc)) + 1 / rd) < 1e6:
            chances = [(math.exp(-part.law.rate * 3000), part.short_share) for part in (a, b, c, d)]
            expected += math.prod(
                p if r == 1 else (1 - p) * (1 - s if r else s) for (p, s), r in zip(chances, states, strict=True)
            )
    assert probability_at((Permanent(network),), 3000) == pytest.approx(expected, rel=1e-12)


def test_a_warm_spare_counts_if_it_is_alive_when_needed_however_long_it_then_works():
    node = Standby(Element("A", Exponential(1.0), 0, 0.5), 1, 2, "warm")
    parts = Parts(np.array([[3.0], [2.0], [40.0]]), waits=np.array([[1.0], [6.0]]))
    assert unit_life(node, parts).tolist() == [43.0]


def random_element(dice):
    scale = 10 ** dice.uniform(3.5, 4.5)
    beta = dice.uniform(0.5, 3)
    laws = [Exponential(1 / scale), Weibull(scale**-beta, beta), Normal(scale, scale * dice.uniform(0.1, 0.6))]
    return Element(
        "A",
        dice.choice([*laws, Lognormal(math.log(scale), dice.uniform(0.2, 1.2))]),
        dice.random(),
        dice.random() / scale,
    )


def random_group(dice, depth):
    members = [
        random_group(dice, depth - 1) if depth and dice.random() < 0.5 else random_element(dice)
        for _ in range(dice.randint(2, 3))
    ]
    return Group(dice.choice(["series", "parallel"]), tuple(members))


def random_node(dice):
    return dice.choice(
        [
            Plain(random_element(dice), dice.randint(1, 3)),
            Permanent(random_group(dice, 2)),
            Permanent(
                Group(dice.choice(["series", "parallel"]), tuple(random_element(dice) for _ in range(4))),
                dice.randint(2, 3),
            ),
            *(
                Standby(random_element(dice), dice.randint(1, 3), dice.randint(1, 3), kind)
                for kind in ("cold", "warm", "hot")
            ),
        ]
    )


@pytest.mark.parametrize("seed", range(60))
def test_calculation_and_simulation_agree_on_a_random_structure(seed):
    dice = random.Random(seed)
    structure = tuple(random_node(dice) for _ in range(dice.randint(1, 3)))
    time = 0.7 * mean_life(structure)
    result = solve_reliability(Mission(structure, time, 0.8), Run(seed + 1, 30_000, confidence=0.9999))
    for name in ("mean_life", "probability", "gamma_life"):
        assert getattr(result.simulated, name).covers(getattr(result.calculated.device, name)), name


def test_the_size_of_a_chunk_changes_nothing():
    dice = random.Random(5)
    structure = tuple(random_node(dice) for _ in range(8))
    pieces = LifeSampler(structure, 3)
    assert np.array_equal(LifeSampler(structure, 3).draw(50), np.hstack([pieces.draw(7), pieces.draw(43)]))


def test_the_gamma_life_is_counted_from_the_longest_even_when_most_lives_are_dropped(monkeypatch):
    monkeypatch.setattr(simulation, "_KEPT", 5000)
    lives = np.random.default_rng(1).permutation(100_000) + 1.0
    percentile = simulation.Percentile(0.95)
    for chunk in np.split(lives, 50):
        percentile.add(chunk)
    found = percentile.interval(1.96)
    assert (found.low, found.value, found.high) == (5001 - 136, 5001, 5001 + 136)


def test_a_harmful_connection_is_swapped_first():
    part = Element("C", Exponential(1e-5), short_share=0.1)
    steps = improvements(Mission((Permanent(Group("series", (part, part))),), 1e4, 0.9), [0])
    q = 1 - math.exp(-0.1)
    assert [step.measure for step in steps] == ["swap", "durable"]
    assert steps[0].after.probability == pytest.approx((1 - 0.1 * q) ** 2 - (0.9 * q) ** 2)


def test_a_reserve_that_is_too_large_is_trimmed():
    part = Element("C", Exponential(2e-5), short_share=0.8)
    first, _ = improvements(Mission((Permanent(Group("series", (part,) * 3)),), 1e4, 0.9), [0])
    q = 1 - math.exp(-0.2)
    assert (first.measure, len(first.unit.parts)) == ("trim", 2)
    assert first.after.probability == pytest.approx((1 - 0.2 * q) ** 2 - (0.8 * q) ** 2)


def test_a_second_measure_that_changes_next_to_nothing_is_left_out():
    structure = (Plain(Element("A", Exponential(1e-4)), 2), Plain(Element("B", Exponential(1e-7))))
    assert [step.measure for step in improvements(Mission(structure, 1e3, 0.9), [0, 1])] == ["durable"]


LAWS = [Exponential(1e-4), Weibull(0.01, 0.5), Normal(8000, 9000), Lognormal(9, 0.7)]


def test_nested_logic_matches_the_enumeration_of_states():
    parts = [Element(str(k), LAWS[k % 4]) for k in range(7)]
    node = Logic(Gate("bridge", (Gate("vote", tuple(parts[:3]), 2), *parts[3:]), 2))
    chances, expected = [float(part.law.survival(np.array(5000.0))) for part in parts], 0.0
    for states in itertools.product([0, 1], repeat=7):
        a, (b, c, d, e) = sum(states[:3]) >= 2, states[3:]
        if (a and c) or (b and d) or (a and e and d) or (b and e and c):
            expected += math.prod(p if works else 1 - p for p, works in zip(chances, states, strict=True))
    assert probability_at((node,), 5000) == pytest.approx(expected, rel=1e-12)
    assert (LifeSampler((node,), 1).draw(100_000) > 5000).mean() == pytest.approx(expected, abs=0.006)


@pytest.mark.parametrize(("reserve", "waiting"), [("cold", 0), ("warm", 3e-5), ("hot", 1e-4)])
@pytest.mark.parametrize("law", [Exponential(1e-4), Weibull(1e-4, 1)])
def test_a_switch_that_can_fail_gives_the_mean_of_the_markov_chain(law, reserve, waiting):
    expected = 0.0
    for left in range(4):
        expected = (1 + (0.8 * 2e-4 + left * waiting) * expected) / (2e-4 + left * waiting)
    node = Standby(Element("A", law, 0, 3e-5), 2, 3, reserve, switch=0.8)
    assert mean_life((node,)) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("reserve", "working"), list(itertools.product(["cold", "warm", "hot"], [1, 3])))
@pytest.mark.parametrize("laws", [LAWS[2:3], LAWS[1:]])
def test_chains_and_switches_are_simulated_as_they_are_calculated(laws, reserve, working):
    first, *chain = (Element(law.name, law, 0, 5e-5) for law in laws)
    node = Standby(first, working, 3, reserve, tuple(chain), 0.6)
    lives = LifeSampler((node,), 1).draw(100_000)[0]
    for time in (1, 1000, 6000):
        assert (lives > time).mean() == pytest.approx(probability_at((node,), time), abs=0.006)
