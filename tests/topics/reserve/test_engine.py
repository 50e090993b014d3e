"""The engine against brute force and closed forms."""

import importlib.util
import itertools
import math
import random
from fractions import Fraction

import numpy as np
import pytest
from support import (
    ROOT,
    example_text,
    results,
)

from engine.errors import UnsolvableError
from engine.reserve.model import ReserveProblem
from engine.reserve.solution import solve_reserve
from engine.shared.optimization import frontier


@pytest.mark.parametrize(("rows", "columns"), [(0, 2), (1, 2), (300, 2), (40, 3), (1500, 3), (700, 5)])
def test_the_undominated_rows_are_those_of_the_definition(rows, columns):
    points = np.random.default_rng(rows).integers(0, 25, (rows, columns)).astype(float)
    points[:, 0] -= points[:, 1:].sum(axis=1)  # a trade-off, so that many rows survive

    def beaten(k):
        no_worse, equal = (points <= points[k]).all(axis=1), (points == points[k]).all(axis=1)
        return (no_worse & ~equal).any() or equal[:k].any()

    assert frontier.undominated(points).tolist() == [k for k in range(rows) if not beaten(k)]


def random_reserve(dice):
    stages, kinds = dice.randint(1, 4), dice.randint(1, 3)
    chances = [dice.choice([0.5, 0.8, 0.9, dice.randint(30, 99) / 100]) for _ in range(stages)]
    amounts = [(dice.randint(3, 9), *(dice.randint(0, 9) for _ in range(kinds - 1))) for _ in range(stages)]
    limits = [sum(column) + dice.randint(1, 24) for column in zip(*amounts, strict=True)]
    return ReserveProblem(tuple(chances), tuple(amounts), tuple(limits))


def admissible_plans(problem):
    """Each plan within the limits: its exact probability and its cost. No stage can take more than nine units."""
    failures = [1 - Fraction(str(p)) for p in problem.probabilities]
    every = np.array(list(itertools.product(range(1, 10), repeat=len(failures))))
    spent = every @ np.array(problem.amounts)
    fits = (spent <= problem.limits).all(axis=1)
    return {
        tuple(units): (math.prod(1 - q**n for q, n in zip(failures, units, strict=True)), cost)
        for units, cost in zip(every[fits].tolist(), spent[fits, 0].tolist(), strict=True)
    }


def test_the_most_reliable_plan_agrees_with_brute_force():
    dice = random.Random(22)
    for _ in range(200):
        problem = random_reserve(dice)
        plans, found = admissible_plans(problem), solve_reserve(problem)
        best = max(chance for chance, _ in plans.values())
        assert float(plans[found.plan.units][0]) == pytest.approx(float(best), abs=2e-12), problem
        assert found.bound <= -math.log(best) + 1e-9


def test_the_cheapest_plan_agrees_with_brute_force_and_is_the_most_reliable_at_its_cost():
    dice, refused = random.Random(23), 0
    for _ in range(200):
        free, required = random_reserve(dice), dice.choice(["0.5", "0.72", "0.9", "0.96", "0.99"])
        problem = ReserveProblem(free.probabilities, free.amounts, free.limits, float(required))
        plans = admissible_plans(problem)
        ranked = sorted((cost, -chance) for chance, cost in plans.values() if chance >= Fraction(required))
        if ranked:
            chance, cost = plans[solve_reserve(problem).plan.units]
            assert (cost, -chance) == ranked[0], problem
        else:
            refused += 1
            with pytest.raises(UnsolvableError, match="unreachable"):
                solve_reserve(problem)
    assert 20 < refused < 150


def test_sixty_like_stages_share_the_spares_evenly_without_a_search_of_their_orders():
    found = solve_reserve(ReserveProblem((0.8,) * 60, ((1,),) * 60, (210,)))
    assert found.plan.probability == pytest.approx((1 - 0.2**3) ** 30 * (1 - 0.2**4) ** 30)
    assert max(found.passes[-1].kept) < 200


@pytest.fixture(scope="module")
def peer():
    spec = importlib.util.spec_from_file_location("milp_reserve", ROOT / "benchmarks" / "milp_reserve.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


@pytest.mark.parametrize(("stages", "seed"), [(14, 1), (14, 2), (20, 3)])
def test_a_large_problem_agrees_with_milp(peer, stages, seed):
    assert results(peer.spec_text(stages, seed))["probability"] == pytest.approx(peer.best_probability(stages, seed))


@pytest.mark.parametrize("mass", [159, 170, 191])
def test_fyffes_problem_agrees_with_milp(peer, mass):
    text = example_text("22-fyffe").replace("mass: 170", f"mass: {mass}")
    assert results(text)["probability"] == pytest.approx(peer.fyffe_probability(mass=mass), abs=1e-12)


@pytest.mark.parametrize("limits", [(4, 4), (7, 7), (5, 6)])
def test_types_that_cannot_meet_the_limits_together_are_refused(limits):
    """Three stages of (1, 3) or (3, 1) take (3, 9), (5, 7), (7, 5) or (9, 3); six take twice as much in all."""
    stages = 6 if limits == (7, 7) else 3
    with pytest.raises(UnsolvableError, match="conflict"):
        solve_reserve(ReserveProblem((0.9,) * 2 * stages, ((1, 3), (3, 1)) * stages, limits, sizes=(2,) * stages))
