"""Random assignments and their key."""

import pytest
import yaml
from support import check_note, note_of, parsed

from reportgen import topics
from reportgen.topics.recipe import Dice


@pytest.mark.parametrize("key", ["25", "26", "27"])
def test_variants_are_valid_varied_and_mostly_worthwhile(key):
    recipe = topics.get(key).recipe()
    draws = [{"topic": key, **recipe.draw(Dice(f"{key}/{k}"))} for k in range(50)]
    texts = [yaml.safe_dump(draw, allow_unicode=True, sort_keys=False) for draw in draws]
    assignments = [parsed(text) for text in texts]
    assert len({str(assignment.task.system) for assignment in assignments}) == 50
    assert len({tuple(recipe.brief(assignment.task)) for assignment in assignments}) == 1
    solved = [(assignment.task, assignment.solve().result) for assignment in assignments[:8]]
    assert sum(recipe.worthwhile(*pair) for pair in solved) >= 6
    for task, result in solved:
        *simulated, channels = recipe.answers(task, result)
        assert all(answer.low <= answer.value <= answer.high for answer in simulated)
        assert channels.value.split()[0].rstrip(",") == str(result.recommended.system.channels)
        assert len(recipe.assumptions(task, result)) >= sum(bool(flow.observations) for flow in task.flows)
    check_note(note_of(texts[0]))
