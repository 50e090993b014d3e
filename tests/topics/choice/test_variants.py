"""Random assignments and their key."""

import itertools

import yaml
from support import check_note, note_of, parsed

from reportgen import topics
from reportgen.errors import SpecError
from reportgen.topics.recipe import Dice


def test_variants_differ_and_many_are_worth_solving():
    recipe = topics.get("24").recipe()
    texts = [
        yaml.safe_dump({"topic": "24", **recipe.draw(Dice(str(k)))}, allow_unicode=True, sort_keys=False)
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
    recipe = topics.get("24").recipe()
    specs = ({"topic": "24", **recipe.draw(Dice(f"{group}/{k}", group, k))} for k in range(count))
    return [parsed(yaml.safe_dump(spec, allow_unicode=True, sort_keys=False)) for spec in specs]


def worthwhile(assignment):
    try:
        return topics.get("24").recipe().worthwhile(assignment.task, assignment.solve().result)
    except SpecError:
        return False


def test_a_group_is_alike_in_effort_and_differs_in_goals():
    for group in "abc":
        tasks = [assignment.task for assignment in drawn(group, 4)]
        assert len({(task.problem.combinations, len(task.problem.limited)) for task in tasks}) == 1
        assert len({task.resources[0].key for task in tasks}) > 1


def test_leaving_out_any_limit_misses_the_key():
    problems = [a.task.problem for group in "abc" for a in drawn(group, 6) if worthwhile(a)]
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
