"""Random assignments and their key."""

import yaml
from support import check_note, note_of, parsed

from reportgen import topics
from reportgen.topics.recipe import Dice


def test_variants_differ_and_most_are_worth_solving():
    recipe = topics.get("23").recipe()
    texts = [
        yaml.safe_dump({"topic": "23", **recipe.draw(Dice(str(k)))}, allow_unicode=True, sort_keys=False)
        for k in range(50)
    ]
    assert len(set(texts)) == 50
    solved = [(s.assignment.task, s.result) for s in (parsed(text).solve() for text in texts[:16])]
    assert sum(recipe.worthwhile(*pair) for pair in solved) >= 12
    assert len({tuple(recipe.brief(task)) for task, _ in solved}) == 1
    for pair in solved:
        assert recipe.assumptions(*pair)
        assert all(a.low <= a.value <= a.high for a in recipe.answers(*pair) if a.low is not None)
    for text in texts[:2]:
        check_note(note_of(text))


def drawn(group, count):
    recipe = topics.get("23").recipe()
    specs = ({"topic": "23", **recipe.draw(Dice(f"{group}/{k}", group, k))} for k in range(count))
    return [parsed(yaml.safe_dump(spec, allow_unicode=True, sort_keys=False)) for spec in specs]


def worthwhile(assignment):
    return topics.get("23").recipe().worthwhile(assignment.task, assignment.solve().result)


def test_a_group_is_alike_in_effort_and_meets_several_problems():
    for group in "abc":
        tasks = [assignment.task for assignment in drawn(group, 3)]
        assert len({len(task.variables) for task in tasks}) == 1
        assert len({task.subject.name for task in tasks}) == 3


def test_a_constraint_that_could_be_left_out_within_the_tolerance_is_rejected():
    """x + 4/x is 4 at x = 2, 4,0002 at 2,02 and 4,33 at 3."""
    spec = "topic: 23\nobjective: {minimize: x + 4/x}\nvariables: {x: 1…9}\nconstraints: [x >= %s]"
    assert [worthwhile(parsed(spec % least)) for least in (1.5, 2.02, 3)] == [False, False, True]
