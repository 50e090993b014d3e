"""Reads topic 23: the objective, the variables, the constants and the constraints."""

import math
import re
from dataclasses import dataclass
from itertools import pairwise

from engine.design.model import Constraint, DesignProblem, Relation
from engine.formula import Formula, variables
from reportgen import resources
from reportgen.document.markup import Marked
from reportgen.messages import tr
from reportgen.spec import formulas, limits, names
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Faults, Node, Record, TextError
from reportgen.topics.design.keys import Condition, Objective, Spec
from reportgen.topics.design.task.variables import Named, constant, variable
from reportgen.topics.shared import formulas as intermediates
from reportgen.topics.shared.formulas import Definitions
from reportgen.topics.shared.optimization import effort
from reportgen.topics.shared.optimization.effort import Effort

MOST_VARIABLES, MOST_CONSTRAINTS = 20, 30
MOST_DISCRETE, MOST_MIXED = 12, 4
_STARTS, _TRIALS_PER_VARIABLE = 20, 150
_RELATIONS: dict[str, Relation] = {
    **dict.fromkeys(("<=", "=<", "≤", "⩽", "<"), "<="),
    **dict.fromkeys((">=", "=>", "≥", "⩾", ">"), ">="),
    **dict.fromkeys(("==", "="), "="),
}
_RELATION = re.compile(f"({'|'.join(sorted(_RELATIONS, key=len, reverse=True))})")


@dataclass(frozen=True)
class DesignTask:
    """`titles` name the problem's constraints, and may be empty."""

    subject: Subject
    objective: Named
    variables: tuple[Named, ...]
    constants: tuple[Named, ...]
    definitions: Definitions
    titles: tuple[str, ...]
    problem: DesignProblem
    effort: Effort

    @property
    def titled(self) -> dict[str, list[int]]:
        """The constraints that bear each title, from 0."""
        return {title: [k for k, own in enumerate(self.titles) if own == title] for title in self.titles if title}

    @property
    def bounds(self) -> list[list[float | None]]:
        """Each variable's, with None for an open side."""
        pairs = zip(self.problem.low, self.problem.high, strict=True)
        return [[end if math.isfinite(end) else None for end in pair] for pair in pairs]

    @property
    def counts(self) -> tuple[int, int]:
        """The starts of the random search, and the trials of each."""
        return self.effort.counts(_STARTS, _TRIALS_PER_VARIABLE * len(self.variables))

    @property
    def letters(self) -> dict[str, Marked]:
        """The symbols of the method, by their usual letters: none starts like one of the user's, if that can be helped."""
        own = (self.objective, *self.variables, *self.constants)
        taken = {named.symbol[0] for named in own} | {item.symbol[0] for item in self.definitions}
        return {
            usual: Marked(next((letter for letter in usual + spares if letter not in taken), usual))
            for usual, spares in resources.words("design")["letters"].items()
        }


def read(root: Record, subject: Subject) -> DesignTask:
    groups = (root.node.at(key.name).value for key in (Spec.variables, Spec.constants) if root.has(key))
    given = [names.spelling(name) for group in groups if isinstance(group, dict) for name in group]
    known = given and given + intermediates.declared(root)
    with root:
        ranges = root.need(Spec.variables, lambda node: node.entries(variable, MOST_VARIABLES))
        values = root.get(Spec.constants, lambda node: node.entries(constant, limits.PARAMETERS)) or {}
        defined = root.get(Spec.formulas, lambda node: intermediates.read(node, given) if given else None)
        goal = root.need(Spec.objective, lambda node: _objective(node, known) if known else None)
        items = root.get(Spec.constraints, lambda node: _constraints(node, known)) or []
        search = root.get(Spec.search, effort.read, Effort())
    assert goal
    objective, formula, maximize = goal
    conditions = [pair for item in items for pair in item]
    defined = (defined or Definitions()).check_use(root.node, [formula, *(c.residual for c, _ in conditions)])
    problem = DesignProblem(
        tuple(ranges),
        tuple(entry.low for entry in ranges.values()),
        tuple(entry.high for entry in ranges.values()),
        formula,
        maximize,
        tuple(constraint for constraint, _ in conditions),
        tuple((name, value) for name, (_, value) in values.items()),
        tuple((item.name, item.formula) for item in defined),
        tuple((i, entry.grid) for i, entry in enumerate(ranges.values()) if entry.grid),
    )
    _check_names(root.node, problem)
    _check_discrete(root.node.at("variables"), problem)
    named = tuple(entry.named for entry in ranges.values()), tuple(entry[0] for entry in values.values())
    return DesignTask(subject, objective, *named, defined, tuple(title for _, title in conditions), problem, search)


def _check_discrete(node: Node, problem: DesignProblem) -> None:
    if len(problem.grids) > (MOST_MIXED if len(problem.grids) < len(problem.names) else MOST_DISCRETE):
        message = tr(
            "discrete variables are limited to {mixed} beside continuous ones, and to {most} without them",
            mixed=MOST_MIXED,
            most=MOST_DISCRETE,
        )
        raise node.error(message, tr("leave the finest steps out and round those variables, or use topic 24"))


def _objective(node: Node, known: list[str]) -> tuple[Named, Formula, bool]:
    with node.record() as record:
        symbol = record.get(Objective.symbol) or next((s for s in "FZ" if not names.find(s, known)), "Fц")
        named = Named(symbol, record.get(Objective.name), record.get(Objective.unit))
        goals = Objective.minimize, Objective.maximize
        lowest, highest = (record.get(key, lambda n: formulas.read(n, known)) for key in goals)
    if not (formula := lowest or highest) or (lowest and highest):
        hint = tr("write it like {example}", example="minimize: 2*(a + b)")
        raise node.error(tr('exactly one of "minimize" and "maximize" is needed'), hint)
    if names.find(symbol, known):
        raise node.at("symbol").error(tr('"{text}" already names a variable, a constant or a formula', text=symbol))
    return named, formula, not lowest


def _constraints(node: Node, known: list[str]) -> list[list[tuple[Constraint, str]]]:
    def item(child: Node) -> list[tuple[Constraint, str]]:
        condition, title = child, ""
        if not child.is_text:
            with child.record() as record:
                condition, title = record.need(Condition.condition), record.get(Condition.name)
        number = int(child.key) if node.is_list else 1
        return [(c, title) for c in condition.parse(lambda text: _chain(text, known, number), limits.FORMULA_LENGTH)]

    return node.items(item, MOST_CONSTRAINTS) if known else []


def _chain(text: str, known: list[str], item: int) -> list[Constraint]:
    """a ≥ b, or a ≤ b ≤ c. A strict inequality is taken with its boundary, where an optimum may lie."""
    pieces = _RELATION.split(text)
    if len(pieces) not in (3, 5) or not all(piece.strip() for piece in pieces) or re.search("!=|≠", text):
        hint = tr("join two formulas with <=, >= or =, like a*b >= 200")
        raise TextError(tr('"{text}" is not a constraint', text=text), hint)
    sides = [formulas.parse(piece, known) for piece in pieces[::2]]
    return [
        Constraint(a, _RELATIONS[sign], b, item) for (a, b), sign in zip(pairwise(sides), pieces[1::2], strict=True)
    ]


def _check_names(root: Node, problem: DesignProblem) -> None:
    used = [problem.uses(formula) for formula in problem.formulas]
    named = {name for formula in problem.formulas for name in variables(problem.expanded(formula))}
    with Faults() as faults:
        for name, _ in problem.constants:
            if names.find(name, problem.names):
                faults.add(root.at("constants", name).error(tr("this name is already a variable's")))
            elif name not in named:
                root.at("constants", name).warn(tr("no formula uses this constant"), tr("use it or remove it"))
        for name in problem.names:
            if used[0] and not any(name in names_used for names_used in used):
                message = tr("this variable is in neither the objective nor a constraint")
                faults.add(root.at("variables", name).error(message, tr("remove it")))
        places = [("objective",), *(("constraints", str(constraint.item)) for constraint in problem.constraints)]
        for place, names_used in zip(places, used, strict=True):
            if not names_used:
                faults.add(root.at(*place).error(tr("this formula has no variable in it")))
