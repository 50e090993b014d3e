"""What the tests of the variants of topics 22–24 share."""

import yaml
from support import check_note, note_of, parsed

from reportgen import topics
from reportgen.errors import SpecError
from reportgen.topics.recipe import Dice


def _text(key, dice):
    return yaml.safe_dump({"topic": key, **topics.get(key).recipe().draw(dice)}, allow_unicode=True, sort_keys=False)


def check_draws(key, least_worthwhile):
    """Fifty draws differ; of the first sixteen, so many are worth solving, and each has a sound key."""
    recipe, texts = topics.get(key).recipe(), [_text(key, Dice(str(k))) for k in range(50)]
    assert len(set(texts)) == 50
    solved = [(s.assignment.task, s.result) for s in (parsed(text).solve() for text in texts[:16])]
    assert sum(recipe.worthwhile(*pair) for pair in solved) >= least_worthwhile
    assert len({tuple(recipe.brief(task)) for task, _ in solved}) == 1
    for pair in solved:
        assert recipe.assumptions(*pair)
        assert all(a.low <= a.value <= a.high for a in recipe.answers(*pair) if a.low is not None)
    for text in texts[:2]:
        check_note(note_of(text))


def drawn(key, group, count):
    return [parsed(_text(key, Dice(f"{group}/{k}", group, k))) for k in range(count)]


def worthwhile(assignment):
    try:
        return assignment.topic.recipe().worthwhile(assignment.task, assignment.solve().result)
    except SpecError:
        return False
