"""Reads topic 24: the parts with their options, the objective and the limits."""

from dataclasses import dataclass
from itertools import islice

from engine.choice.model import ChoiceProblem, Row
from reportgen.messages import tr
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Faults, Node, Record
from reportgen.topics.choice.keys import Option, Spec
from reportgen.topics.shared.optimization import amounts, chances, effort
from reportgen.topics.shared.optimization.amounts import Amount, Column, Resource
from reportgen.topics.shared.optimization.effort import Effort

MOST_PARTS, MOST_OPTIONS = 50, 30
_STARTS, _TRIALS_PER_OPTION = 10, 10


@dataclass(frozen=True)
class Assembly:
    """A part of the device. An option's name may be empty; `rows` hold its figures for all the task's resources."""

    name: str
    options: tuple[str, ...]
    rows: tuple[Row, ...]


@dataclass(frozen=True)
class ChoiceTask:
    """`resources` start with the problem's columns: the objective, then the limited ones. The rest are only reported."""

    subject: Subject
    parts: tuple[Assembly, ...]
    resources: tuple[Resource, ...]
    problem: ChoiceProblem
    effort: Effort

    @property
    def columns(self) -> tuple[Resource, ...]:
        return self.resources[: len(self.problem.limits)]

    @property
    def chances(self) -> list[Resource]:
        return [resource for resource in self.resources if resource.multiplies]

    @property
    def option_count(self) -> int:
        return sum(len(part.options) for part in self.parts)

    @property
    def counts(self) -> tuple[int, int]:
        """The starts of the random search, and the trials of each."""
        return self.effort.counts(_STARTS, _TRIALS_PER_OPTION * self.option_count)

    def totals(self, choices: Row) -> Row:
        return tuple(map(sum, zip(*(part.rows[k] for part, k in zip(self.parts, choices, strict=True)), strict=True)))


_Option = tuple[str, list[Amount]]


def read(root: Record, subject: Subject) -> ChoiceTask:
    with root:
        given = root.need(Spec.parts, _parts)
        goals = {key.name: root.get(key) for key in (Spec.minimize, Spec.maximize)}
        limits = root.need(Spec.limits, lambda node: node.entries(amounts.limit, amounts.MOST_RESOURCES))
        search = root.get(Spec.search, effort.read, Effort())
    keys, parts = given
    named = [(goal, word) for goal, word in goals.items() if word]
    if len(named) != 1:
        hint = tr("write it like {example}", example="minimize: " + keys[0])
        node = root.node.at("maximize" if named else "parts")
        raise node.error(tr('exactly one of "minimize" and "maximize" is needed'), hint)
    goal, word = named[0]
    objective, bounds = amounts.index_of(word, keys, root.node.at(goal)), amounts.limits_by_index(limits, keys)
    if objective in bounds:
        raise bounds[objective].node.error(tr("the objective cannot also be limited"), tr("limit another amount"))
    wanted = {objective: (root.node.at(goal), -1 if goal == "maximize" else 1)}
    order = list(dict.fromkeys([objective, *bounds, *range(len(keys))]))
    options = [row for _, part in parts for _, row in part]
    columns = [_column(keys[j], [row[j] for row in options], bounds.get(j), wanted.get(j)) for j in order]
    rows = zip(*(column.wholes for column in columns), strict=True)
    assemblies = tuple(
        Assembly(name, tuple(title for title, _ in part), tuple(islice(rows, len(part)))) for name, part in parts
    )
    width = 1 + len(bounds)
    problem = ChoiceProblem(
        tuple(tuple(row[:width] for row in part.rows) for part in assemblies), tuple(c.limit for c in columns[:width])
    )
    task = ChoiceTask(subject, assemblies, tuple(column.resource for column in columns), problem, search)
    _check_limits(task, list(bounds.values()))
    return task


def _column(key: str, entries: list[Amount], bound: Amount | None, goal: tuple[Node, int] | None) -> Column:
    """`goal` is the objective's line, with the sign that makes less better."""
    if natural := chances.sign_of(key, entries):
        if goal and goal[1] != natural:
            right = "maximize: " if natural < 0 else "minimize: "
            hint = tr("write it like {example}", example=right + key)
            raise goal[0].error(tr("this seeks the least reliable device"), hint)
        return chances.column(key, entries, bound, natural)
    sign = goal[1] if goal else -1 if bound and bound.at_least else 1
    if sign < 0 and amounts.title(key) == key and all(not a.unit and 0.5 <= a.value < 1 for a in entries):
        entries[0].node.warn(
            tr('"{key}" is summed over the parts', key=key), tr('if it is a probability, name it "probability"')
        )
    return amounts.exact(key, entries, bound, sign)


def _parts(node: Node) -> tuple[list[str], list[tuple[str, list[_Option]]]]:
    keys = amounts.common_keys(node, ["name"])
    parts = node.entries(
        lambda part: (amounts.name(part), part.items(lambda n: _option(n, keys), MOST_OPTIONS)), MOST_PARTS
    )
    amounts.check_keys(node, keys, "- {name: сталь, cost: 4, mass: 9}")
    if all(len(options) == 1 for _, options in parts.values()):
        hint = tr("list two or more options of a part")
        raise node.error(tr("there is nothing to choose: every part has one option"), hint)
    return keys, list(parts.values())


def _option(node: Node, keys: list[str]) -> _Option:
    with node.record() as record:
        return record.get(Option.name), amounts.row(record, keys)


def _check_limits(task: ChoiceTask, bounds: list[Amount]) -> None:
    with Faults() as faults:
        for j, bound in enumerate(bounds, 1):
            if (least := task.problem.least(j)) > task.problem.column_limits[j]:
                total = task.resources[j].plain(least)
                if task.resources[j].more_is_better:
                    message = tr("this limit cannot be met: the largest possible total is {total}", total=total)
                else:
                    message = tr("this limit cannot be met: the least possible total is {total}", total=total)
                faults.add(bound.node.error(message, tr("relax the limit or add options")))
