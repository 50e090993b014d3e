"""Reads topic 22: the stages, and the limits or the required probability."""

import math
from dataclasses import dataclass

from engine.reserve.model import Plan, ReserveProblem
from reportgen.messages import tr
from reportgen.spec import names, quantities
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Faults, Node, Record
from reportgen.topics.reserve.keys import LEAST_FAILURE, Spec, Unit
from reportgen.topics.shared.optimization import amounts, chances
from reportgen.topics.shared.optimization.amounts import Amount, Resource

MOST_STAGES, MOST_TYPES = 60, 10
_LEAST_PROBABILITY = 0.01
_RESERVE_KEYS = ("reserve", "standby", "резерв", "резервирование")
_OWN = ("probability", "rate", "mean")


@dataclass(frozen=True)
class UnitType:
    """The name may be empty. Reliability is given as one of the three; `rate` is per hour and `mean` in hours."""

    name: str
    probability: float | None
    rate: float | None
    mean: float | None


@dataclass(frozen=True)
class Stage:
    name: str
    types: tuple[UnitType, ...]


@dataclass(frozen=True)
class ReserveTask:
    subject: Subject
    stages: tuple[Stage, ...]
    resources: tuple[Resource, ...]
    time: float | None
    problem: ReserveProblem

    @property
    def types(self) -> list[UnitType]:
        """In the order of the problem's rows."""
        return [unit for stage in self.stages for unit in stage.types]

    @property
    def typed(self) -> bool:
        """Whether some stage has a choice of types."""
        return len(self.types) > len(self.stages)

    @property
    def measures(self) -> list[str]:
        """The ways in which the units' reliability is given."""
        return [key for key in _OWN if any(getattr(unit, key) for unit in self.types)]

    @property
    def limited(self) -> list[int]:
        return self.problem.limited

    def type_numbers(self, plan: Plan) -> list[int]:
        """Within their stages, from 1."""
        return [rows.index(t) + 1 for rows, t in zip(self.problem.stages, plan.types, strict=True)]


_Row = tuple[Node, UnitType, list[Amount]]


def read(root: Record, subject: Subject) -> ReserveTask:
    _refuse_standby(root.node)
    with root:
        given = root.need(Spec.stages, _stages)
        limits = root.get(Spec.limits, lambda n: n.entries(_upper_limit, amounts.MOST_RESOURCES))
        required, minimize, time = root.get(Spec.required_), root.get(Spec.minimize), root.get(Spec.time)
        max_units = root.get(Spec.max_units)
    keys, named = given
    if not limits and not required:
        hint = tr("add {limits} or {required}", limits="limits: {cost: 47}", required="required: 0,99")
        raise root.node.at("stages").error(tr('"limits" or "required" is missing'), hint)
    stages = tuple(Stage(name, tuple(unit for _, unit, _ in types)) for name, types in named)
    rows = [row for _, types in named for row in types]
    with Faults() as faults:
        probabilities = []
        for node, unit, _ in rows:
            with faults.collect():
                probabilities.append(_probability(node, unit, time))
        bounds = amounts.limits_by_index(limits or {}, keys)
        minimized = _minimized(root.node, keys, minimize, required, bounds)
        columns = [amounts.exact(key, [row[j] for *_, row in rows], bounds.get(j)) for j, key in enumerate(keys)]
    problem = ReserveProblem(
        tuple(probabilities),
        tuple(zip(*(column.wholes for column in columns), strict=True)),
        tuple(column.limit for column in columns),
        required,
        minimized,
        tuple(len(stage.types) for stage in stages),
        max_units,
    )
    task = ReserveTask(subject, stages, tuple(column.resource for column in columns), time, problem)
    _check_budget(task, [node for node, *_ in rows], bounds)
    return task


def _refuse_standby(node: Node) -> None:
    """A kind of reserve, which would otherwise be taken for a misspelt key or for an amount."""
    if isinstance(node.value, str):
        return
    for child in node.value.values() if isinstance(node.value, dict) else node.value:
        if child.is_text and names.loose(child.key) in _RESERVE_KEYS:
            hint = tr("remove this key; other kinds of reserve are evaluated in topics 15 to 18")
            raise child.error(tr("topic 22 optimizes loaded spares only, and takes no kind of reserve"), hint)
        if node.path or child.key == "stages":
            _refuse_standby(child)


def _stages(node: Node) -> tuple[list[str], list[tuple[str, list[_Row]]]]:
    keys = amounts.common_keys(node, ("name", *_OWN))
    stages = node.entries(
        lambda stage: (amounts.name(stage), stage.items(lambda n: _unit(n, keys), MOST_TYPES)), MOST_STAGES
    )
    amounts.check_keys(node, keys, "Усилитель: {probability: 0.8, cost: 3}")
    return keys, list(stages.values())


def _unit(node: Node, keys: list[str]) -> _Row:
    with node.record() as record:
        reliability = record.get(Unit.probability), record.get(Unit.rate), record.get(Unit.mean)
        name, row = record.get(Unit.name), amounts.row(record, keys, _amount)
    if sum(value is not None for value in reliability) != 1:
        hint = tr("write it like {example}", example="probability: 0,8")
        raise node.error(tr('exactly one of "probability", "rate" and "mean" is needed'), hint)
    for key, given in zip(keys, row, strict=True):
        if chances.sign_of(key, [given]):
            hint = tr("write it like {example}", example="probability: 0,8")
            raise given.node.error(tr('a unit has one probability, under the key "probability"'), hint)
    return node, UnitType(name, *reliability), row


def _amount(node: Node) -> Amount:
    if (amount := amounts.amount(node)).value < 0:
        raise node.error(tr('"{text}" must not be negative', text=node.text()))
    return amount


def _upper_limit(node: Node) -> Amount:
    if (limit := amounts.limit(node)).at_least:
        hint = tr("a least probability goes in required")
        raise node.error(tr("a limit on what the units use must be an upper one"), hint)
    quantities.above_zero(node, limit.value)
    return limit


def _probability(node: Node, unit: UnitType, time: float | None) -> float:
    if not unit.probability and not time:
        hint = tr("add a line such as {example}", example="time: 1000 ч")
        raise node.error(tr('a "rate" or a "mean" needs the "time" of work'), hint)
    chance = unit.probability or math.exp(-(time or 0) * (unit.rate or 1 / (unit.mean or 1)))
    if not _LEAST_PROBABILITY <= chance <= 1 - LEAST_FAILURE:
        message = tr("a unit's probability is {chance:.12g}, but must be from 0,01 to 0,999999999", chance=chance)
        raise node.error(message, "" if unit.probability else tr("check the rate and the time"))
    return float(f"{chance:.15g}")


def _minimized(root: Node, keys: list[str], word: str | None, required: float | None, bounds: dict[int, Amount]) -> int:
    """The resource to spend least, which is also the one that the note's curve follows."""
    if word and not required:
        hint = tr("without them the probability is made highest")
        raise root.at("minimize").error(tr('"minimize" needs "required"'), hint)
    if word:
        return amounts.index_of(word, keys, root.at("minimize"))
    allowed = list(range(len(keys))) if required else sorted(bounds)
    costs = [j for j in allowed if amounts.title(keys[j]).casefold() == amounts.title("cost")]
    free = [j for j in allowed if j not in bounds] or allowed
    if required and not costs and len(free) > 1:
        hint = tr("add a line such as {example}", example="minimize: " + keys[0])
        raise root.at("required").error(tr("it is unclear which amount to spend least"), hint)
    return (costs or free)[0]


def _check_budget(task: ReserveTask, units: list[Node], bounds: dict[int, Amount]) -> None:
    problem = task.problem
    counted = [problem.minimized] if problem.required else task.limited
    with Faults() as faults:
        for j, limit in enumerate(problem.limits):
            if limit is not None and (base := problem.least(j)) > limit:
                total = task.resources[j].plain(base)
                message = tr("this limit cannot be met: one unit of each stage already takes {total}", total=total)
                faults.add(bounds[j].node.error(message, tr("raise the limit")))
        for node, row in zip(units, problem.amounts, strict=True):
            if not any(row[j] for j in counted):
                unused = tr(" or ").join(task.resources[j].key for j in counted)
                message = tr("a unit takes no {amounts}, so nothing bounds their number", amounts=unused)
                faults.add(node.error(message, tr("give an amount above zero")))
