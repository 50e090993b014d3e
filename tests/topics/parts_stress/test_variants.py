"""The family's variants."""

import yaml
from support import (
    check_note,
    note_of,
    parsed,
)

from reportgen import topics
from reportgen.topics.recipe import Dice


def test_variants_are_valid_varied_and_mostly_worthwhile():
    key = "parts-stress"
    recipe = topics.get(key).recipe()
    texts = [
        yaml.safe_dump({"topic": key, **recipe.draw(Dice(str(k)))}, allow_unicode=True, sort_keys=False)
        for k in range(12)
    ]
    solved = [(solution.assignment.task, solution.result) for solution in (parsed(text).solve() for text in texts)]
    assert len(set(texts)) == 12
    assert sum(recipe.worthwhile(*pair) for pair in solved) >= 7
    assert len({tuple(recipe.brief(task)) for task, _ in solved}) == 1
    assert all(a.low is None or a.low <= a.value <= a.high for a in recipe.answers(*solved[0]))
    assert recipe.assumptions(*solved[0])
    check_note(note_of(texts[0]))
