"""The engine against brute force and closed forms."""

import itertools
import random

from engine.choice import calculation, simulation
from engine.choice.model import ChoiceProblem


def random_choice(dice):
    columns = dice.randint(2, 4)
    options = tuple(
        tuple(tuple(dice.randint(-3, 12) for _ in range(columns)) for _ in range(dice.randint(1, 4)))
        for _ in range(dice.randint(1, 5))
    )
    return ChoiceProblem(options, (None, *(dice.randint(2, 6) * len(options) for _ in range(columns - 1))))


def test_dynamic_programming_agrees_with_brute_force_and_random_search_never_beats_it():
    dice, solved, matched = random.Random(24), 0, 0
    for seed in range(300):
        problem = random_choice(dice)
        sums = [tuple(map(sum, zip(*rows, strict=True))) for rows in itertools.product(*problem.options)]
        within = [row for row in sums if all(a <= b for a, b in zip(row[1:], problem.limits[1:], strict=True))]
        found, search = calculation.dynamic_programming(problem), simulation.random_search(problem, seed, 3, 40)
        if not within:
            assert (found, search.best) == (None, None)
            continue
        assert found.best.totals in within
        assert found.best.totals[0] == min(within)[0]
        assert calculation.enumerated(problem) == (len(within), min(within)[0])
        assert all(record.variant.totals in within for record in search.records)
        solved += 1
        matched += bool(search.best) and search.best.variant.totals[0] == min(within)[0]
    assert 100 < solved < 290
    assert matched > 0.85 * solved
