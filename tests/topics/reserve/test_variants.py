"""Random assignments and their key."""

import yaml
from support import check_note, note_of, parsed

from reportgen import topics
from reportgen.topics.recipe import Dice


def test_variants_differ_and_many_are_worth_solving():
    recipe = topics.get("22").recipe()
    texts = [
        yaml.safe_dump({"topic": "22", **recipe.draw(Dice(str(k)))}, allow_unicode=True, sort_keys=False)
        for k in range(50)
    ]
    assert len(set(texts)) == 50
    solved = [(s.assignment.task, s.result) for s in (parsed(text).solve() for text in texts[:16])]
    assert sum(recipe.worthwhile(*pair) for pair in solved) >= 2
    assert len({tuple(recipe.brief(task)) for task, _ in solved}) == 1
    for pair in solved:
        assert recipe.assumptions(*pair)
        assert all(a.low <= a.value <= a.high for a in recipe.answers(*pair) if a.low is not None)
    for text in texts[:2]:
        check_note(note_of(text))


def drawn(group, count):
    recipe = topics.get("22").recipe()
    specs = ({"topic": "22", **recipe.draw(Dice(f"{group}/{k}", group, k))} for k in range(count))
    return [parsed(yaml.safe_dump(spec, allow_unicode=True, sort_keys=False)) for spec in specs]


def worthwhile(assignment):
    return topics.get("22").recipe().worthwhile(assignment.task, assignment.solve().result)


def test_a_group_is_alike_in_effort_and_meets_both_goals():
    goals = set()
    for group in "abcd":
        tasks = [assignment.task for assignment in drawn(group, 4)]
        assert len({(len(task.stages), len(task.resources), bool(task.time)) for task in tasks}) == 1
        goals |= {bool(task.problem.required) for task in tasks}
    assert goals == {False, True}


def test_a_variant_that_steepest_descent_or_one_limit_would_solve_is_rejected():
    spec = "topic: 22\nstages: {A: {probability: 0.9, cost: %d, mass: 1}, B: {probability: 0.8, cost: %d, mass: 1}}\n"
    assert not worthwhile(parsed(spec % (1, 1) + "limits: {cost: 5}"))  # with equal costs the descent is exact: 2, 3
    assert worthwhile(parsed(spec % (1, 4) + "limits: {cost: 9}"))  # 1, 2 gives 0,864; the descent stops at 5, 1
    assert not worthwhile(parsed(spec % (1, 4) + "limits: {cost: 9, mass: 50}"))
