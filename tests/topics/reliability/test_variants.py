"""The family's variants."""

import math
from collections import Counter
from functools import cache

import numpy as np
import pytest
import yaml
from support import check_note, note_of, parsed

from reportgen import topics
from reportgen.topics.recipe import Dice
from reportgen.variants import seating
from reportgen.variants.drawing import draw_variant
from reportgen.variants.group import read_group

from .specs import spec

every_topic = pytest.mark.parametrize("key", ["8", "9", "12", "13", "14", "15", "16", "17", "18"])


@cache
def group(key):
    return [draw_variant(seat) for seat in seating.seats(read_group("012601", key, 8, None, 1, None))]


def key_of(solution):
    return solution.assignment.topic.recipe().answers(solution.assignment.task, solution.result)


@every_topic
def test_a_groups_variants_are_alike_in_effort(key):
    def effort(task):
        units = task.design.structure
        forms = Counter((u.kind, getattr(u, "spares", 0), len(getattr(u, "chain", ()))) for u in units)
        networks = [len(block.unit.parts) for block in task.design.networks]
        return str([sorted(forms.items()), networks, sorted(e.law.name for e in task.entries), bool(task.required)])

    recipe, tasks = topics.get(key).recipe(), [variant.solution.assignment.task for variant in group(key)]
    assert len(set(map(effort, tasks))) == len({tuple(recipe.brief(task)) for task in tasks}) == 1
    check_note(note_of(group(key)[0].spec))


@every_topic
def test_the_key_refuses_the_usual_blunder(key):
    for variant in group(key):
        task, (_, chance, *_) = variant.solution.assignment.task, key_of(variant.solution)
        if key in ("8", "9"):  # every law taken as exponential, and in topic 8 the counts forgotten
            wrong = math.exp(-task.time * sum((e.count if key == "9" else 1) / e.law.mean for e in task.entries))
        else:
            wrong = variant.solution.result.calculated.bare.probability
        assert not chance.low <= wrong <= chance.high


@every_topic
def test_outcomes_are_spread(key):
    lines = [{answer.label: answer.value for answer in key_of(variant.solution)} for variant in group(key)]
    for label in (label for label, value in lines[0].items() if "наименьшей" in label):
        assert len({line[label] for line in lines}) > 1
    verdicts = [value for line in lines for label, value in line.items() if label.startswith("Требование")]
    assert verdicts in ([], ["Не выполняется", "Выполняется"] * 4)


def test_some_groups_get_each_form():
    drawn = [
        yaml.safe_dump({"topic": key, **topics.get(key).recipe().draw(Dice("1", str(k)))}, allow_unicode=True)
        for key in ("14", "18")
        for k in range(16)
    ]
    for form in ("vote(", "bridge(", "element: series(", "switch:", "required:"):
        solution = parsed(next(text for text in drawn if form in text)).solve()
        recipe = solution.assignment.topic.recipe()
        assert not solution.warnings()
        assert recipe.brief(solution.assignment.task) and recipe.assumptions(solution.assignment.task, solution.result)


def test_the_key_also_answers_one_who_follows_the_guides_warm_reserve_to_the_letter():
    first, spare, wait = np.random.default_rng(5).exponential([1e4, 1e4, 2.5e4], (400_000, 3)).T
    lives = first + spare * (wait > first) * (wait > spare)
    text = spec(16, "{element: A, spares: 1}", "rate: 1e-4, standby_rate: 4e-5", "5000 ч")
    answers = key_of(parsed(text).solve())
    expected = (lives.mean(), (lives > 5000).mean(), np.quantile(lives, 0.05))
    assert all(a.low < value < a.high and "(6.30)" in a.label for a, value in zip(answers[-3:], expected, strict=True))
    assert lives.mean() < answers[0].low
