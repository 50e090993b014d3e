"""Short specs for the topics on tables, and the checks that they all pass."""

import re
from decimal import Decimal

import numpy as np
import pytest
import yaml
from support import check_note, example_solution, parsed, problems

from reportgen import topics
from reportgen.note import front, templates
from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.program.views import views
from reportgen.topics.recipe import Dice
from reportgen.variants import seating
from reportgen.variants.drawing import draw_variant
from reportgen.variants.group import read_group

X, Y = "[2, 4, 5, 7, 8]", "[4.1, 7.9, 10.2, 13.8, 16.1]"
FIGURE = r"-?\d+\.\d+(?:e[-+]\d+)?"
VERDICT = (
    r"(?<=Исключён член )\S+|(?<=Принята модель: )\w+|Модель \w+|не достигается"
    r"|\S+(?= +r =)|информативен|избыточен|незначим|выше|ниже|(?<=\d  )[12](?= |$)"
)


def found(name):
    return example_solution(name).json()["results"]


def spec(**keys):
    return yaml.safe_dump(keys, allow_unicode=True, sort_keys=False)


def typed(values, decimals=2):
    return [f"{value:.{decimals}f}" for value in values]


def inline(topic, response, *columns, more=""):
    """The first column is on line 4."""
    return f"topic: {topic}\nresponse: {response}\ndata:\n" + "".join(f"  {column}\n" for column in columns) + more


def precise(topic, columns, **keys):
    return spec(
        topic=topic, data={name: [f"{value:.10g}" for value in values] for name, values in columns.items()}, **keys
    )


def variant(key, number):
    return spec(topic=key, **topics.get(key).recipe().draw(Dice(f"protocol {number}")))


def check_refusal(text, line, message):
    (problem,) = problems(text)
    assert message in problem.message
    assert problem.line == line


def group_of(key, count=12, group="012601"):
    """The task, the result and the key's lines of each variant."""
    recipe = topics.get(key).recipe()
    drawn = (draw_variant(seat).solution for seat in seating.seats(read_group(group, key, count, None, 1, None)))
    return [(own.assignment.task, own.result, recipe.answers(own.assignment.task, own.result)) for own in drawn]


def check_variants(key):
    recipe = topics.get(key).recipe()
    texts = {spec(topic=key, **recipe.draw(Dice(f"variant {k}", "group", k))) for k in range(30)}
    solutions = [parsed(text).solve() for text in sorted(texts)]
    good = [s for s in solutions if recipe.worthwhile(s.assignment.task, s.result)]
    assert len(texts) == 30
    assert len(good) >= 5
    assert len({tuple(recipe.brief(s.assignment.task)) for s in good}) == 1
    assert len({(s.assignment.task.table.count, len(s.assignment.task.table.columns)) for s in solutions}) == 1
    for solution in good:
        task, result = solution.assignment.task, solution.result
        assert task.table.in_text
        assert all(a.low <= a.value <= a.high for a in recipe.answers(task, result) if a.low is not None)
        assert "синтетические" in recipe.assumptions(task, result)[0]
    check_note(compose(good[0], Options()))


def sheet(text):
    assignment = parsed(text)
    return templates.prose(assignment.topic.given_template, front.task_context(assignment))


def protocol(solution):
    """As the note has it, without the rest of the note."""
    assignment, result = solution.assignment, solution.result
    topic, task = assignment.topic, assignment.task
    context = front.task_context(assignment) | {"result": result, "run": solution.run}
    context["working"] = topic.working(task, result, solution.run)
    session = views(templates.program(topic.program_template, context), "python").session
    topic.replay(session, task, result)
    return session.printed


def triangle(matrix):
    return matrix[np.tril_indices(len(matrix))].tolist()


def check_protocol(text, figures):
    """The programs share no code with the engine, so each figure and verdict is held to the engine's `figures`."""
    solution = parsed(text).solve()
    below_the_check_case = "\n".join(protocol(solution).split("\n")[3:])
    printed = re.findall(f"{FIGURE}|{VERDICT}", below_the_check_case, re.MULTILINE)
    expected = figures(solution.assignment.task, solution.result)
    for shown, value in zip(printed, expected, strict=True):
        if isinstance(value, str):
            assert shown == value
        else:
            assert float(shown) == pytest.approx(value, abs=0.51 * 10.0 ** Decimal(shown).as_tuple().exponent, rel=0)
