"""Reads `nodes`, and places the parts that no node takes in series with them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from engine.shared.structure.model import Element, Gate, Group, Logic, Permanent, Plain, Reserve, Standby, Unit
from engine.shared.structure.standby import is_convolved
from reportgen.messages import tr, tr_later
from reportgen.spec import limits, names
from reportgen.spec.nodes import Faults, Node, TextError
from reportgen.topics.shared.designators import contract, expand
from reportgen.topics.shared.structure import network
from reportgen.topics.shared.structure.design import Design, designed
from reportgen.topics.shared.structure.keys import NAME_LENGTH, NodeGroup

MOST_NODES = 2000
MOST_WORKING = 100
MOST_CONVOLVED = 30
MOST_LINKS = 30


@dataclass(frozen=True)
class Stock:
    """Parts that nodes may take. `aliases` are the designators of single ones."""

    element: Element
    count: int
    has_ratio: bool
    aliases: Sequence[str] = ()


def read_design(
    nodes: Node | None, stocks: Sequence[Stock], reserve: Reserve | None = None, *, simple: bool = True
) -> Design:
    """`reserve` is the kind that a node with spares has unless it says otherwise.

    A `simple` design has no logical structures, no spares for whole chains and no switch-overs that can fail.
    """
    if not nodes:
        marks = {stock.element.name: stock.aliases for stock in stocks}
        return designed([], [Plain(stock.element, stock.count) for stock in stocks], marks)
    reader = _Reader(stocks, reserve, simple)
    placed = nodes.items(reader.node, MOST_NODES)
    convolved = {unit for unit, _ in placed if isinstance(unit, Standby) and is_convolved(unit)}
    if len(convolved) > MOST_CONVOLVED:
        raise nodes.error(
            tr(
                "more than the limit of {most} different nodes have cold or warm spares and no exponential law",
                most=MOST_CONVOLVED,
            )
        )
    rests = [reader.rest(stock, nodes) for stock in stocks]
    marks = {rest.element.name: reader.free(stock) for stock, rest in zip(stocks, rests, strict=True)}
    return designed(placed, [rest for rest in rests if rest.count], marks)


def _places(group: Group) -> Iterator[tuple[str, Group]]:
    """Each part's name with the group that holds it."""
    for member in group.members:
        yield from _places(member) if isinstance(member, Group) else [(member.name, group)]


class _Reader:
    def __init__(self, stocks: Sequence[Stock], reserve: Reserve | None, simple: bool) -> None:
        self._reserve, self._simple = reserve, simple
        self._stocks = {alias: stock for stock in stocks for alias in stock.aliases}
        self._stocks |= {stock.element.name: stock for stock in stocks}
        self._names = {names.fold(name): name for name in self._stocks}
        self._working, self._spares, self._places = Counter[str](), Counter[str](), Counter[str]()
        self._mentioned: set[str] = set()

    def free(self, stock: Stock) -> list[str]:
        """The designators that no node names."""
        return [alias for alias in stock.aliases if alias not in self._mentioned or alias == stock.element.name]

    def rest(self, stock: Stock, nodes: Node) -> Plain:
        """The parts that no node took, under their own designators if a node named the others.

        A count may include the spares of a node that names the whole stock.
        """
        left = stock.count - self._working[stock.element.name]
        if left < 0 and stock.count > 1:
            message = tr_later("the nodes take {taken} parts of {name}, but {count} are listed; the nodes are followed")
            nodes.warn(tr(message, taken=stock.count - left, name=stock.element.name, count=stock.count))
        if 0 < len(free := self.free(stock)) == left < stock.count:
            return Plain(replace(stock.element, name=contract(free)), left)
        return Plain(stock.element, max(left, 0) if left != self._spares[stock.element.name] else 0)

    def node(self, node: Node) -> tuple[Unit, str]:
        if node.is_text:
            hint = tr("write - permanent: series(C, C), or - element: A1")
            raise node.error(tr("a node is a group of keys"), hint)
        with node.record() as record:
            title = record.get(NodeGroup.name)
            group = record.get(NodeGroup.permanent, lambda n: n.parse(self._network, limits.FORMULA_LENGTH))
            logic = record.get(NodeGroup.logic, self._logic)
            needed, links = record.get(NodeGroup.needed), record.get(NodeGroup.element, self._links)
            working, spares = record.get(NodeGroup.working), record.get(NodeGroup.spares)
            reserve, switch = record.get(NodeGroup.reserve), record.get(NodeGroup.switch)
        if [bool(group), bool(logic), bool(links)].count(True) != 1:
            message = tr('a node takes one of "permanent", "logic" and "element"')
            raise node.error(message, tr("put each in a node of its own"))
        standby = (NodeGroup.working, NodeGroup.spares, NodeGroup.reserve, NodeGroup.switch)
        with Faults() as faults:
            for key in filter(record.has, (() if links else standby) + (() if group else (NodeGroup.needed,))):
                message = tr('this key belongs with "{key}"', key="element" if key in standby else "permanent")
                faults.add(node.at(key.name).error(message))
        if group:
            return self._checked(node, self._permanent(node, replace(group, needed=needed))), title
        if logic:
            return self._checked(node, logic), title
        if switch < 1:
            self._refuse_if_simple(node.at("switch"), tr("a switch-over that can fail"), "15–18")
        for idle in filter(record.has, () if spares else (NodeGroup.reserve, NodeGroup.switch)):
            if not record.has(NodeGroup.spares):
                raise node.at(idle.name).error(
                    tr("the number of spares is missing"), tr("add a line such as spares: 1")
                )
            node.at(idle.name).warn(tr("the node has no spares, so this has no effect"))
        assert links
        unit = self._standby(node, links, working, spares, reserve or self._reserve)
        return self._checked(node, replace(unit, switch=switch) if isinstance(unit, Standby) else unit), title

    def _refuse_if_simple(self, node: Node, form: str, topics: str) -> None:
        if self._simple:
            hint = tr("topics {topics} take it: give them the rates that this one finds", topics=topics)
            raise node.error(tr("this topic does not calculate {form}", form=form), hint)

    def _gate(self, node: Node) -> Gate:
        def elements(word: str) -> list[Element]:
            name = self._names.get(names.fold(word))
            is_row = name and self._stocks[name].element.name == name
            marks = self._stocks[name].aliases if name and is_row else () if name else expand(node, word)
            return [self._element(mark) for mark in marks or [word]]

        return node.parse(lambda text: network.parse_logic(text, elements), limits.FORMULA_LENGTH)

    def _logic(self, node: Node) -> Logic:
        self._refuse_if_simple(node, tr("voting, bridges and other logical structures"), "12–14, 18")
        unit = Logic(self._gate(node))
        counts = Counter(part.name for part in unit.parts)
        if twice := [name for name in counts if counts[name] > 1 and self._is_one_part(name)]:
            message = tr("{names}: one part cannot stand in two places of a structure", names=", ".join(twice))
            raise node.error(
                message, tr("use vote(k, …) or bridge(a, b, c, d, e), or give each part its own designator")
            )
        if all(gate.joint == "series" for gate in unit.network.gates):
            raise node.error(tr("this structure has no reserve"), tr("parts that no node names are in series anyway"))
        self._working.update(self._stocks[part.name].element.name for part in unit.parts)
        return unit

    def _links(self, node: Node) -> tuple[Element, ...]:
        """An element, or those of a chain."""
        if "(" not in node.text(limits.FORMULA_LENGTH) or names.fold(node.text(limits.FORMULA_LENGTH)) in self._names:
            return (node.parse(self._element, NAME_LENGTH),)
        self._refuse_if_simple(node, tr("spares for a whole chain"), "15–18")
        chain = self._gate(node)
        if any(gate.joint != "series" for gate in chain.gates) or len(chain.parts) > MOST_LINKS:
            message = tr("spares serve one element, or a series(…) of up to {most}", most=MOST_LINKS)
            raise node.error(message, tr("hot spares of any structure can be written as logic: parallel(…)"))
        return chain.parts

    def _is_one_part(self, name: str) -> bool:
        """Whether the name is the designator of a single part, such as VD1."""
        stock = self._stocks[name]
        return bool(re.fullmatch(r"[A-Z]{1,3}\d+", name)) and (name in stock.aliases or stock.count == 1)

    def _checked(self, node: Node, unit: Unit) -> Unit:
        """One designator in two different places may be meant as one part, which is not what is calculated."""
        places = set(_places(unit.network)) if isinstance(unit, Permanent) else {(p.name, None) for p in unit.parts}
        self._places.update(name for name, _ in places)
        if twice := {name for name, _ in places if self._places[name] > 1 and self._is_one_part(name)}:
            message = tr_later("{names}: named in several places; each mention is taken as a separate part")
            hint = tr("give separate parts their own designators; topics 12–14 take a bridge as logic: bridge(…)")
            node.warn(tr(message, names=", ".join(sorted(twice))), hint)
        return unit

    def _element(self, word: str) -> Element:
        if not (name := self._names.get(names.fold(word))):
            raise TextError(tr('there is no element "{name}"', name=word), names.suggestion(word, self._stocks))
        self._mentioned.add(name)
        return replace(self._stocks[name].element, name=name)

    def _network(self, text: str) -> Permanent:
        return Permanent(network.parse_network(text, self._element))

    def _permanent(self, node: Node, unit: Permanent) -> Permanent:
        stocks = [self._stocks[part.name] for part in unit.parts]
        if lacking := sorted({stock.element.name for stock in stocks if not stock.has_ratio}):
            message = tr("the ratio of shorts to opens is missing for {names}", names=", ".join(lacking))
            raise node.at("permanent").error(message, tr("add a line such as short_to_open: 1:4 to the element"))
        if unit.needed > 1 and not unit.network.is_plain:
            raise node.at("needed").error(tr("this key suits only a group with no groups inside"))
        if unit.needed >= (parts := len(unit.parts)):
            message = tr("{needed} needed of {parts} parts leaves no reserve", needed=unit.needed, parts=parts)
            hint = tr("give less than {parts}, or write the node with element and working", parts=parts)
            raise node.at("needed").error(message, hint)
        self._working.update(stock.element.name for stock in stocks)
        return unit

    def _standby(
        self, node: Node, links: tuple[Element, ...], working: int | None, spares: int, reserve: Reserve | None
    ) -> Plain | Standby:
        element, *chain = links
        if chain and not spares:
            raise node.error(tr("the number of spares is missing"), tr("add a line such as spares: 1"))
        stock = self._stocks[element.name]
        count = stock.count if element.name == stock.element.name and not chain else 1
        if spares and count > 1 and not working:
            message = tr(
                "{name} has {parts} parts, so it is unclear how many of them work here", name=element.name, parts=count
            )
            raise node.error(
                message, tr("add working: {parts} if the spares serve them all, or working: 1", parts=count)
            )
        working = working or max(count - self._working[element.name], 1)
        for link in links:
            self._working[self._stocks[link.name].element.name] += working
            self._spares[link.name] += spares
        if not spares:
            return Plain(element, working)
        if not reserve:
            raise node.error(tr("the kind of reserve is missing"), tr("add reserve: cold, warm or hot"))
        if reserve == "warm" and (lacking := [link.name for link in links if not link.standby_rate]):
            message = tr("a warm spare needs the standby_rate of {name}", name=lacking[0])
            raise node.at("reserve").error(message, tr("add a line such as standby_rate: 2e-5 1/ч to the element"))
        if working > MOST_WORKING:
            message = tr("spares may serve no more than the limit of {most} parts", most=MOST_WORKING)
            raise node.at("working").error(message)
        return Standby(element, working, spares, reserve, tuple(chain))
