"""The numbers that a note puts into the formulas of nodes, and the digits that they are printed with."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from engine.laws import Exponential
from engine.shared.structure import calculation
from engine.shared.structure.model import Element, Gate, Group, Logic, Permanent, Standby
from engine.shared.structure.standby import standby_terms
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.shared.structure.design import Block, Design, postfix, words

MOST_ROWS = 15  # nodes in a table of results
SURE, NEVER = 1 - 1e-12, 1e-7  # probabilities beyond these are not printed
RARE = 1e-6  # a smaller chance of failure is printed in place of the nines
Pair = tuple[float, float]


Value = TypeVar("Value")


@dataclass(frozen=True)
class Connection(Generic[Value]):
    """A group of a network. `members` are parts' labels and earlier groups' numbers.

    In an electrical network a value is a pair, (short, open).
    """

    number: int
    group: Group | Gate
    members: list[str | int]
    inputs: list[Value]
    value: Value

    def powers(self, side: int | None = None) -> list[tuple[float, int]]:
        """The members' values, or their shorts (0) or opens (1), each with how often it occurs."""
        inputs: list[Any] = self.inputs
        return list(Counter(value if side is None else value[side] for value in inputs).items())


def connections(
    block: Block, parts: Sequence[Value], join: Callable[[Any, list[Value]], Value]
) -> list[Connection[Value]]:
    """The groups of a network, inner ones first. `join` gives a group's value from those of its members."""
    assert isinstance(block.unit, Permanent | Logic)
    found: list[Connection[Value]] = []
    leaves = zip(block.labels, parts, strict=True)

    def visit(member: Element | Group | Gate) -> tuple[str | int, Value]:
        if isinstance(member, Element):
            return next(leaves)
        visited = [visit(inner) for inner in member.members]
        members, inputs = [name for name, _ in visited], [value for _, value in visited]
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

    `served` is the load times the chance that a switch-over succeeds. The formula of a warm reserve also takes
    `g`, and the `factors` h and h + 1.
    """

    load: float
    served: float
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


def gap(life: float, required: float) -> Marked:
    """Their difference as a reader finds it from the life's four printed digits, unless those hide it."""
    printed = float(f"{life:.4g}") - required
    return numbers.num(abs(printed), 4) if printed * (life - required) > 0 else numbers.num(abs(life - required), 2)


class NodeWorking:
    """What templates/shared/nodes.md.j2 and redundancy.md.j2 need of `working`. All is at the given time."""

    chance, equals, term = staticmethod(chance), staticmethod(equals), staticmethod(term)
    risk, times, postfix, gap = staticmethod(risk), staticmethod(times), staticmethod(postfix), staticmethod(gap)

    def __init__(self, design: Design, calculated: calculation.Calculated, time: float) -> None:
        self.design, self._calculated, self._time, self._at = design, calculated, time, np.array([time])
        self.plain_rate = sum(map(calculation.constant_rate, design.structure))

    def probability(self, block: Block) -> float:
        return self._calculated.nodes[block.number - 1]

    def chances(self, member: Element | Group) -> Chances:
        works, shorted, opened = (float(state[0]) for state in calculation.states(member, self._at))
        return Chances(works, 1 - works, shorted, opened)

    def network(self, block: Block) -> list[Connection[Pair]]:
        def pair(member: Element | Group) -> Pair:
            found = self.chances(member)
            return found.shorted, found.opened

        return connections(block, list(map(pair, block.unit.parts)), lambda group, _: pair(group))

    def works(self, what: Element | Gate | Standby) -> float:
        """The probability of no failure of a part, of a logical group, or of one chain of a standby node."""
        found = what.law.survival(self._at) if isinstance(what, Standby) else calculation.gate_survival(what, self._at)
        return float(found[0])

    def fails(self, p: float) -> float:
        return 1 - p

    def gates(self, block: Block) -> list[Connection[float]]:
        return connections(block, list(map(self.works, block.unit.parts)), lambda gate, _: self.works(gate))

    def bridged(self, bridge: Connection[float], joined: bool) -> float:
        """The probability that a bridge works, given that its middle member does or does not."""
        return float(calculation.bridge_survival(np.array([*bridge.inputs[:4], float(joined)])))

    def ways(self, vote: Connection[float]) -> list[tuple[int, int, int]]:
        """The states of a vote of like members, if its sum is fit to be written out."""
        assert isinstance(vote.group, Gate)
        spares = len(vote.inputs) - vote.group.needed
        is_fit = len(vote.powers()) == 1 and spares <= 3 and 0.001 < vote.value < 0.999
        return _states(len(vote.inputs), spares) if is_fit else []

    def vote_terms(self, vote: Connection[float]) -> list[Marked]:
        assert isinstance(vote.group, Gate)
        terms = calculation.vote_terms([np.array([p]) for p in vote.inputs], vote.group.needed)
        return _summands([float(term[0]) for term in terms])

    def exposure(self, unit: Standby) -> Exposure:
        assert isinstance(unit.law, Exponential)
        load, waiting = unit.working * unit.law.rate * self._time, unit.waiting_rate * self._time
        h = unit.switch * load / waiting if waiting else 0.0
        return Exposure(load, unit.switch * load, waiting, -math.expm1(-waiting), (h, h + 1))

    def is_written_out(self, block: Block) -> bool:
        """Whether the sum of the node's formula is short and needs few digits. Otherwise only its terms are shown."""
        unit, p, spares = block.unit, self.probability(block), _sizes(block)[1]
        if block.form in ("cold", "warm"):
            return (spares <= 4 and p < 0.9999) if block.form == "cold" else (spares <= 2 and p < 0.999)
        is_binomial = not unit.may_misswitch if isinstance(unit, Standby) else len(block.kinds) == 1
        return is_binomial and spares <= 3 and 0.001 < p < 0.999

    def binomial(self, block: Block) -> list[tuple[int, int, int]]:
        return _states(*_sizes(block))

    def terms(self, block: Block) -> list[Marked]:
        """The terms whose sum is the node's P."""
        unit = block.unit
        assert isinstance(unit, Permanent | Standby)
        terms = calculation.loss_terms(unit, self._at) if isinstance(unit, Permanent) else standby_terms(unit, self._at)
        return _summands([float(term[0]) for term in terms])


def _summands(values: Sequence[float]) -> list[Marked]:
    """All with one decimal more than their sum is printed with."""
    p = sum(values)
    places = max(numbers.decimals_for(1 - p) + 1 + (1 - p < RARE), 5) if 0.99 < p <= SURE else 5
    least = 10.0**-places if p > 1e-3 else 1e-3
    return [numbers.fixed(value, places) if value >= least else term(value) for value in values]


def _states(total: int, spares: int) -> list[tuple[int, int, int]]:
    """For each state that works: the ways to reach it, the failed members and the intact ones."""
    return [(math.comb(total, lost), lost, total - lost) for lost in range(spares + 1)]


def _sizes(block: Block) -> tuple[int, int]:
    """How many like members the node has, and how many of them it can lose."""
    if isinstance(unit := block.unit, Standby):
        return unit.working + unit.spares, unit.spares
    return len(unit.parts), len(unit.parts) - len(block.bare)
