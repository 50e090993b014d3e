"""The numbers that a note puts into the formulas of nodes, and the digits that they are printed with."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from engine.shared.structure import calculation
from engine.shared.structure.model import Element, Group, Permanent, Standby, unreserved
from engine.shared.structure.standby import exponential_terms
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.shared.structure.design import Block, Design, postfix, words

MOST_ROWS = 15  # nodes in a table of results
SURE, NEVER = 1 - 1e-12, 1e-7  # probabilities beyond these are not printed
RARE = 1e-6  # a smaller chance of failure is printed in place of the nines
Pair = tuple[float, float]


@dataclass(frozen=True)
class Connection:
    """A group of a network. `members` are parts' labels and earlier groups' numbers; pairs are (short, open)."""

    number: int
    group: Group
    members: list[str | int]
    inputs: list[Pair]
    value: Pair

    def powers(self, side: int) -> list[tuple[float, int]]:
        """The members' shorts (0) or opens (1), each with how often it occurs."""
        return list(Counter(pair[side] for pair in self.inputs).items())


def connections(block: Block, parts: Sequence[Pair], join: Callable[[Group, list[Pair]], Pair]) -> list[Connection]:
    """The groups of a network, inner ones first."""
    assert isinstance(block.unit, Permanent)
    found: list[Connection] = []
    leaves = zip(block.labels, parts, strict=True)

    def visit(member: Element | Group) -> tuple[str | int, Pair]:
        if isinstance(member, Element):
            return next(leaves)
        members, inputs = map(list, zip(*map(visit, member.members), strict=True))
        found.append(Connection(len(found) + 1, member, members, inputs, join(member, inputs)))
        return len(found), found[-1].value

    visit(block.unit.network)
    return found


@dataclass(frozen=True)
class Chances:
    works: float
    fails: float
    shorted: float
    opened: float


@dataclass(frozen=True)
class Exposure:
    """A node of exponential parts with cold or warm spares: `load` is kλt, and `waiting` is λt of a waiting spare.

    The formula of a warm reserve also takes `g`, and the `factors` h and h + 1.
    """

    load: float
    waiting: float
    g: float
    factors: Pair


def chance(p: float) -> Marked:
    """A probability in prose."""
    if not NEVER <= p <= SURE:
        return Marked(words("chance")["sure" if p > SURE else "never"])
    if 1 - p < RARE:
        return Marked(numbers.NBSP.join(("1", numbers.MINUS, risk(p))))
    return numbers.probability(p, 4)


def risk(p: float) -> Marked:
    """The probability of failure, in prose."""
    return numbers.sig(1 - p, 3) if p <= SURE else Marked(words("chance")["riskless"])


def equals(p: float) -> Marked:
    """A probability as the right side of an equation."""
    return Marked(r"\approx 1" if p > SURE else r"\approx 0" if p < NEVER else f"= {chance(p)}")


def term(p: float) -> Marked:
    """A probability inside a formula."""
    if not 1e-30 <= p <= SURE:
        return numbers.fixed(p)
    if 1 - p < RARE:
        return numbers.fixed(p, 2 - math.floor(math.log10(1 - p)))
    return numbers.probability(p, 5) if p > 0.1 else numbers.num(p, 4)


def times(ratio: float) -> Marked:
    """2,5 раза."""
    rounded, nouns = round(ratio, 2 if ratio < 2 else 1 if ratio < 20 else 0), words("times")
    return numbers.with_unit(numbers.num(rounded), numbers.plural(rounded, *nouns) if ratio < 1e4 else nouns[-1])


class NodeWorking:
    """What templates/shared/nodes.md.j2 and redundancy.md.j2 need of `working`. All is at the given time."""

    chance, equals, term = staticmethod(chance), staticmethod(equals), staticmethod(term)
    risk, times, postfix = staticmethod(risk), staticmethod(times), staticmethod(postfix)

    def __init__(self, design: Design, calculated: calculation.Calculated, time: float) -> None:
        self.design, self._calculated, self._time, self._at = design, calculated, time, np.array([time])
        self.plain_rate = sum(map(calculation.constant_rate, design.structure))

    def probability(self, block: Block) -> float:
        return self._calculated.nodes[block.number - 1]

    def chances(self, member: Element | Group) -> Chances:
        works, shorted, opened = (float(state[0]) for state in calculation.states(member, self._at))
        return Chances(works, 1 - works, shorted, opened)

    def network(self, block: Block) -> list[Connection]:
        def pair(member: Element | Group) -> Pair:
            found = self.chances(member)
            return found.shorted, found.opened

        return connections(block, list(map(pair, block.unit.parts)), lambda group, _: pair(group))

    def exposure(self, unit: Standby) -> Exposure:
        rate, waiting = _rates(unit)
        h = rate / waiting if waiting else 0.0
        return Exposure(rate * self._time, waiting * self._time, -math.expm1(-waiting * self._time), (h, h + 1))

    def is_written_out(self, block: Block) -> bool:
        """Whether the sum of the node's formula is short and needs few digits. Otherwise only its terms are shown."""
        p, spares = self.probability(block), _spares(block)
        if block.form in ("cold", "warm"):
            return (spares <= 4 and p < 0.9999) if block.form == "cold" else (spares <= 2 and p < 0.999)
        return len(block.kinds) == 1 and spares <= 3 and 0.001 < p < 0.999

    def binomial(self, block: Block) -> list[tuple[int, int, int]]:
        """For each state that the node works in: the ways to reach it, the failed parts and the intact ones."""
        total = len(block.unit.parts)
        return [(math.comb(total, lost), lost, total - lost) for lost in range(_spares(block) + 1)]

    def terms(self, block: Block) -> list[Marked]:
        """The terms whose sum is the node's P, all with one decimal more than it has."""
        unit, p = block.unit, self.probability(block)
        if isinstance(unit, Permanent):
            values = [float(value[0]) for value in calculation.loss_terms(unit, self._at)]
        elif isinstance(unit, Standby) and unit.reserve != "hot":
            values = [float(value[0]) for value in exponential_terms(*_rates(unit), unit.spares, self._at)]
        else:
            part = self.chances(unit.element)
            values = [ways * part.works**intact * part.fails**lost for ways, lost, intact in self.binomial(block)]
        places = max(numbers.decimals_for(1 - p) + 1 + (1 - p < RARE), 5) if 0.99 < p <= SURE else 5
        least = 10.0**-places if p > 1e-3 else 1e-3
        return [numbers.fixed(value, places) if value >= least else term(value) for value in values]


def _spares(block: Block) -> int:
    return len(block.unit.parts) - unreserved(block.unit).count


def _rates(unit: Standby) -> Pair:
    """Of all the working parts together, and of a waiting one."""
    waiting = unit.element.standby_rate if unit.reserve == "warm" else 0.0
    return calculation.constant_rate(unreserved(unit)), waiting
