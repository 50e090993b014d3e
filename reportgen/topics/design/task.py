"""Reads topic 23: the objective, the variables, the constants and the constraints."""

import re
from dataclasses import dataclass
from itertools import pairwise

from engine.design.model import Constraint, DesignProblem, Relation
from engine.formula import Formula, variables
from reportgen import resources
from reportgen.document import symbols
from reportgen.document.markup import Marked
from reportgen.messages import tr
from reportgen.spec import formulas, limits, names
from reportgen.spec.common import Subject
from reportgen.spec.declarations import Key
from reportgen.spec.nodes import Faults, Node, Record, TextError
from reportgen.topics.design.keys import Condition, Constant, Described, Objective, Spec, Variable
from reportgen.topics.shared.optimization import effort
from reportgen.topics.shared.optimization.effort import Effort

MOST_VARIABLES, MOST_CONSTRAINTS = 20, 30
_STARTS, _TRIALS_PER_VARIABLE = 20, 150
_RELATIONS: dict[str, Relation] = {
    **dict.fromkeys(("<=", "=<", "≤", "⩽", "<"), "<="),
    **dict.fromkeys((">=", "=>", "≥", "⩾", ">"), ">="),
    **dict.fromkeys(("==", "="), "="),
}
_RELATION = re.compile(f"({'|'.join(sorted(_RELATIONS, key=len, reverse=True))})")


@dataclass(frozen=True)
class Named:
    """The objective, a variable or a constant. `unit` is the one in which the formulas hold it."""

    name: str
    title: str = ""
    unit: str = ""

    @property
    def symbol(self) -> Marked:
        return symbols.symbol(self.name)


@dataclass(frozen=True)
class DesignTask:
    """`titles` name the problem's constraints, and may be empty."""

    subject: Subject
    objective: Named
    variables: tuple[Named, ...]
    constants: tuple[Named, ...]
    titles: tuple[str, ...]
    problem: DesignProblem
    effort: Effort

    @property
    def counts(self) -> tuple[int, int]:
        """The starts of the random search, and the trials of each."""
        return self.effort.counts(_STARTS, _TRIALS_PER_VARIABLE * len(self.variables))

    @property
    def letters(self) -> dict[str, Marked]:
        """The symbols of the method, by their usual letters: none starts like one of the user's, if that can be helped."""
        taken = {named.symbol[0] for named in (self.objective, *self.variables, *self.constants)}
        return {
            usual: Marked(next((letter for letter in usual + spares if letter not in taken), usual))
            for usual, spares in resources.words("design")["letters"].items()
        }


def read(root: Record, subject: Subject) -> DesignTask:
    given = (root.node.at(key.name).value for key in (Spec.variables, Spec.constants) if root.has(key))
    known = [names.spelling(name) for group in given if isinstance(group, dict) for name in group]
    with root:
        ranges = root.need(Spec.variables, lambda node: node.entries(_variable, MOST_VARIABLES))
        values = root.get(Spec.constants, lambda node: node.entries(_constant, limits.PARAMETERS)) or {}
        goal = root.need(Spec.objective, lambda node: _objective(node, known) if known else None)
        items = root.get(Spec.constraints, lambda node: _constraints(node, known)) or []
        search = root.get(Spec.search, effort.read, Effort())
    assert goal
    objective, formula, maximize = goal
    conditions = [pair for item in items for pair in item]
    problem = DesignProblem(
        tuple(ranges),
        tuple(low for _, low, _ in ranges.values()),
        tuple(high for _, _, high in ranges.values()),
        formula,
        maximize,
        tuple(constraint for constraint, _ in conditions),
        tuple((name, value) for name, (_, value) in values.items()),
    )
    _check_names(root.node, problem)
    named = tuple(entry[0] for entry in ranges.values()), tuple(entry[0] for entry in values.values())
    return DesignTask(subject, objective, *named, tuple(title for _, title in conditions), problem, search)


def _described(node: Node, key: Key[object]) -> tuple[Node, str, str]:
    """The value's node, its title and its unit's label, from a bare value or a record."""
    if not re.fullmatch(formulas.NAME, node.key) or len(node.key) > 20:
        raise node.error(tr("this cannot be a name in a formula"), tr("use up to 20 letters and digits, like b or R1"))
    if node.is_text:
        return node, "", ""
    with node.record() as record:
        return record.need(key, lambda n: n), record.get(Described.name), record.get(Described.unit)


def _named(node: Node, title: str, label: str, unit: str) -> Named:
    if label and unit:
        hint = tr(
            'a value with a unit enters the formulas in unprefixed SI units; with "unit" alone it enters as typed'
        )
        raise node.at("unit").error(tr("the unit is given twice"), hint)
    return Named(names.spelling(node.key), title, label or unit)


def _variable(node: Node) -> tuple[Named, float, float]:
    value, title, label = _described(node, Variable.range)
    low, high = Variable.range.kind.read(value)
    if high.value - low.value < 1e-6 * abs(high.value):
        raise value.error(tr("the range is too narrow to search"), tr('move a fixed value to "constants"'))
    return _named(node, title, label, high.unit), low.value, high.value


def _constant(node: Node) -> tuple[Named, float]:
    value, title, label = _described(node, Constant.value)
    quantity = Constant.value.kind.read(value)
    return _named(node, title, label, quantity.unit), quantity.value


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
        raise node.at("symbol").error(tr('"{text}" already names a variable or a constant', text=symbol))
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
    used = [set(variables(formula)) & set(problem.names) for formula in problem.formulas]
    with Faults() as faults:
        for name, _ in problem.constants:
            if names.find(name, problem.names):
                faults.add(root.at("constants", name).error(tr("this name is already a variable's")))
        for name in problem.names:
            if used[0] and not any(name in names_used for names_used in used):
                message = tr("this variable is in neither the objective nor a constraint")
                faults.add(root.at("variables", name).error(message, tr("remove it")))
        places = [("objective",), *(("constraints", str(constraint.item)) for constraint in problem.constraints)]
        for place, names_used in zip(places, used, strict=True):
            if not names_used:
                faults.add(root.at(*place).error(tr("this formula has no variable in it")))
