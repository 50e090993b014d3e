"""The spec's `formulas`: named intermediate formulas, which may use one another in any order.

known = [*parameters, *formulas.declared(root)]
named = root.get(WithFormulas.formulas, lambda node: formulas.read(node, parameters), Definitions())
named.check_use(root.node, [output])  # after the record's block; `output` was read over `known`
whole = named.expanded(output)
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from engine.formula import Binary, Call, Formula, Negative, Variable, substituted, value_at, variables
from reportgen.document import symbols
from reportgen.document.markup import Marked
from reportgen.messages import tr
from reportgen.spec import formulas, kinds, limits, names
from reportgen.spec.declarations import Group, optional, required
from reportgen.spec.nodes import Node, Record

MOST_FORMULAS, MOST_OPERATIONS = 30, 5000


class Intermediate(Group):
    formula = required(kinds.FORMULA, "Формула", "В неё могут входить и другие промежуточные величины.", "U^2/R")
    name = optional(kinds.text(100), "Наименование", "Так величина названа в записке.", "мощность", default="")
    unit = optional(kinds.text(30), "Единица измерения", "Только подпись к значению формулы.", "Вт", default="")


class WithFormulas(Group):
    formulas = optional(
        kinds.named(kinds.either(kinds.group(Intermediate), kinds.FORMULA)),
        "Промежуточные величины",
        "Формулы с именами, которые можно использовать в других формулах.",
    )


@dataclass(frozen=True)
class Definition:
    """`formula` is as it was written, with the names of other definitions in it."""

    name: str
    formula: Formula
    title: str = ""
    unit: str = ""

    @property
    def symbol(self) -> Marked:
        return symbols.symbol(self.name)


@dataclass(frozen=True)
class Definitions:
    """Each comes after those that it uses, and otherwise in the spec's order."""

    items: tuple[Definition, ...] = ()

    def __iter__(self) -> Iterator[Definition]:
        return iter(self.items)

    def __len__(self) -> int:
        return len(self.items)

    def expanded(self, formula: Formula) -> Formula:
        """The formula with no defined name left in it."""
        return substituted(formula, {item.name: item.formula for item in self})

    def values(self, given: Mapping[str, float]) -> dict[str, float]:
        """The given values, and that of each definition."""
        found = dict(given)
        for item in self:
            found[item.name] = value_at(item.formula, found)
        return found

    def used_by(self, users: Iterable[Formula]) -> "Definitions":
        """Directly or through one another."""
        wanted = {name for formula in users for name in variables(formula)}
        for item in reversed(self.items):
            if item.name in wanted:
                wanted.update(variables(item.formula))
        return Definitions(tuple(item for item in self if item.name in wanted))

    def check_use(self, root: Node, users: Sequence[Formula]) -> "Definitions":
        """Those that `users` need. Warns of the others, and refuses a formula that is too large when written out."""
        used, sizes = self.used_by(users), dict[str, tuple[int, int]]()
        for item in self:
            if item in used.items:
                sizes[item.name] = _size(item.formula, sizes)
            else:
                root.at("formulas", item.name).warn(tr("no other formula uses this one"), tr("use it or remove it"))
        for count, depth in (_size(formula, sizes) for formula in users if used):
            if count > MOST_OPERATIONS or depth > limits.FORMULA_DEPTH:
                message = tr(
                    "written out in full, a formula exceeds the limit of {most} operations or {depth} levels",
                    most=MOST_OPERATIONS,
                    depth=limits.FORMULA_DEPTH,
                )
                raise root.at("formulas").error(message)
        return used


def declared(root: Record) -> list[str]:
    """The defined names, for reading the formulas that use them, even if a definition has a fault."""
    given = root.node.at("formulas").value if root.has(WithFormulas.formulas) else None
    return [names.spelling(name) for name in given] if isinstance(given, dict) else []


def check_name(node: Node) -> None:
    """Of an entry whose key is to stand in formulas."""
    if not re.fullmatch(formulas.NAME, node.key) or len(node.key) > 20:
        raise node.error(tr("this cannot be a name in a formula"), tr("use up to 20 letters and digits, like b or R1"))


def read(node: Node, known: Iterable[str]) -> Definitions:
    """`known` are the names that the spec gives elsewhere."""
    taken = list(known)
    every = [*taken, *map(names.spelling, node.mapping())]

    def entry(child: Node) -> Definition:
        check_name(child)
        if names.find(child.key, taken):
            raise child.error(tr("this name is already taken"), tr("give the formula another name"))
        if child.is_text:
            return Definition(names.spelling(child.key), formulas.read(child, every))
        with child.record() as record:
            formula = record.need(Intermediate.formula, lambda n: formulas.read(n, every))
            title, unit = record.get(Intermediate.name), record.get(Intermediate.unit)
        return Definition(names.spelling(child.key), formula, title, unit)

    found = node.entries(entry, MOST_FORMULAS)
    uses = {name: [other for other in variables(item.formula) if other in found] for name, item in found.items()}
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        circle = error.args[1][::-1]
        message = tr("this formula is defined through itself: {circle}", circle=" → ".join(circle))
        raise node.at(circle[0]).error(message) from None
    ordered: dict[str, Definition] = {}
    while waiting := [name for name in found if name not in ordered]:
        ready = next(name for name in waiting if all(other in ordered for other in uses[name]))
        ordered[ready] = found[ready]
    return Definitions(tuple(ordered.values()))


def _size(formula: Formula, defined: Mapping[str, tuple[int, int]]) -> tuple[int, int]:
    """The operations and the depth of the formula written out, without writing it out."""
    match formula:
        case Variable(name):
            return defined.get(name, (0, 1))
        case Negative(inner) | Call(_, inner):
            parts = [_size(inner, defined)]
        case Binary(_, left, right):
            parts = [_size(left, defined), _size(right, defined)]
        case _:
            return 0, 1
    return 1 + sum(count for count, _ in parts), 1 + max(depth for _, depth in parts)
