"""Random assignments and their key."""

import itertools

from ..shared.optimization import check_draws, drawn, worthwhile


def test_variants_differ_and_many_are_worth_solving():
    check_draws("24", least_worthwhile=2)


def test_a_group_is_alike_in_effort_and_differs_in_goals():
    for group in "abc":
        tasks = [assignment.task for assignment in drawn("24", group, 4)]
        assert len({(task.problem.combinations, len(task.problem.limited)) for task in tasks}) == 1
        assert len({task.resources[0].key for task in tasks}) > 1


def test_leaving_out_any_limit_misses_the_key():
    problems = [a.task.problem for group in "abc" for a in drawn("24", group, 6) if worthwhile(a)]
    assert problems
    for problem in problems:
        totals = [tuple(map(sum, zip(*rows, strict=True))) for rows in itertools.product(*problem.options)]
        best = {
            left_out: min(
                t[0] for t in totals if all(t[j] <= problem.limits[j] for j in problem.limited if j != left_out)
            )
            for left_out in [None, *problem.limited]
        }
        assert all(best[j] < best[None] for j in problem.limited)
