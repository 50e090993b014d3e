"""Random assignments and their key."""

from support import parsed

from ..shared.optimization import check_draws, drawn, worthwhile


def test_variants_differ_and_many_are_worth_solving():
    check_draws("22", least_worthwhile=2)


def test_a_group_is_alike_in_effort_and_meets_both_goals():
    goals = set()
    for group in "abcd":
        tasks = [assignment.task for assignment in drawn("22", group, 4)]
        assert len({(len(task.stages), len(task.resources), bool(task.time)) for task in tasks}) == 1
        goals |= {bool(task.problem.required) for task in tasks}
    assert goals == {False, True}


def test_a_variant_that_steepest_descent_or_one_limit_would_solve_is_rejected():
    spec = "topic: 22\nstages: {A: {probability: 0.9, cost: %d, mass: 1}, B: {probability: 0.8, cost: %d, mass: 1}}\n"
    assert not worthwhile(parsed(spec % (1, 1) + "limits: {cost: 5}"))  # with equal costs the descent is exact: 2, 3
    assert worthwhile(parsed(spec % (1, 4) + "limits: {cost: 9}"))  # 1, 2 gives 0,864; the descent stops at 5, 1
    assert not worthwhile(parsed(spec % (1, 4) + "limits: {cost: 9, mass: 50}"))
