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
