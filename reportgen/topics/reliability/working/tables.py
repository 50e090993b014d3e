"""The structure in the arrays of the note's program."""

from itertools import accumulate

from engine.shared.structure.model import Element, Gate, Logic, Permanent, Standby
from engine.shared.structure.sampling import BRIDGE_PATHS
from reportgen.topics.shared.structure.design import Design, postfix


def _gate_codes(member: Element | Gate, index: dict[str, int]) -> list[int]:
    """Each gate follows its n members as −(1000k + n), where k of them must work; a bridge has k = 0."""
    if isinstance(member, Element):
        return [index[member.name]]
    needed = 0 if member.joint == "bridge" else member.needed
    return [*(code for m in member.members for code in _gate_codes(m, index)), -1000 * needed - len(member.members)]


def _fewest(member: Element | Gate) -> int:
    """The fewest parts with which it works."""
    if isinstance(member, Element):
        return 1
    sizes = [_fewest(inner) for inner in member.members]
    if member.joint == "bridge":
        return min(sum(sizes[k] for k in path) for path in BRIDGE_PATHS)
    return sum(sorted(sizes)[: member.needed])


class Tables:
    """The nodes as the program's arrays hold them. A node's parts are its `members`, repeated if there are more."""

    def __init__(self, design: Design, index: dict[str, int]) -> None:
        self.links, self.members, self.needed = list[list[int]](), list[list[int]](), list[int]()
        for unit in design.structure:
            if isinstance(unit, Permanent):
                codes = {"series": -1, "parallel": -2}
                links = [codes[item] if isinstance(item, str) else index[item.name] for item in postfix(unit.network)]
                members, needed = unit.parts[:1], unit.needed
            elif isinstance(unit, Logic):
                links, members, needed = _gate_codes(unit.network, index), unit.parts, _fewest(unit.network)
            elif isinstance(unit, Standby):
                links, members, needed = [], unit.links, unit.working
            else:
                links, members, needed = [], (unit.element,), unit.count
            self.links.append(links)
            self.members.append([index[part.name] for part in members])
            self.needed.append(needed)
        self.link_starts = [0, *accumulate(map(len, self.links))]
        self.member_starts = [0, *accumulate(map(len, self.members))][:-1]
