"""Random assignments and their key."""

from support import parsed

from ..shared.optimization import check_draws, drawn, worthwhile


def test_variants_differ_and_most_are_worth_solving():
    check_draws("23", least_worthwhile=12)


def test_a_group_is_alike_in_effort_and_meets_several_problems():
    for group in "abc":
        tasks = [assignment.task for assignment in drawn("23", group, 3)]
        assert len({len(task.variables) for task in tasks}) == 1
        assert len({task.subject.name for task in tasks}) == 3


def test_a_constraint_that_could_be_left_out_within_the_tolerance_is_rejected():
    """x + 4/x is 4 at x = 2, 4,0002 at 2,02 and 4,33 at 3."""
    spec = "topic: 23\nobjective: {minimize: x + 4/x}\nvariables: {x: 1…9}\nconstraints: [x >= %s]"
    assert [worthwhile(parsed(spec % least)) for least in (1.5, 2.02, 3)] == [False, False, True]
