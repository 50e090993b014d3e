"""The entries of a parts list, from the spec or a file, with the spec's corrections and without what is not fitted."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from reportgen.messages import tr
from reportgen.spec import names
from reportgen.spec.nodes import Faults, Node
from reportgen.topics.parts_stress.keys import RowGroup
from reportgen.topics.parts_stress.task.inference import Clues, letters_of, patterns
from reportgen.topics.shared import designators
from reportgen.topics.shared.structure import elements, forms, tables

MOST_ROWS = 2000
_RATINGS = ("power", "voltage")


@dataclass(frozen=True)
class Item:
    """A row's keys, and what else its line says. `absence` is "column" or "text", as it is marked not fitted."""

    node: Node
    name: str
    marks: tuple[str, ...]
    more: tuple[str, ...] = ()
    heading: str = ""
    absence: str = ""

    @property
    def keys(self) -> dict[str, Node]:
        known = {names.loose(key.name): key.name for key in RowGroup.declared()}
        return {known.get(names.loose(k), k): child for k, child in self.node.mapping().items() if child.value != ""}

    @property
    def letters(self) -> set[str]:
        return set(map(letters_of, self.marks))

    def clues(self) -> Clues:
        texts = {key: child.value for key, child in self.keys.items() if isinstance(child.value, str)}
        own = [texts[key] for key in ("value", "name", "type") if key in texts] + [self.name] * (not self.marks)
        letters = min(self.letters) if len(self.letters) == 1 else ""
        if not self.marks and re.search(patterns()["capacitor"], " ".join([*own, *self.more]), re.IGNORECASE):
            letters = "C"
        return Clues(letters, (*own, *self.more), texts.get("footprint", ""), self.heading)


def read(node: Node, corrections: Node | None) -> tuple[list[Item], bool]:
    """The items, and whether every column was understood."""
    is_filed = node.is_text or (isinstance(node.value, list) and all(item.is_text for item in node.value))
    if is_filed:
        table = tables.read(node, patterns()["columns"])
        lines = Node(table.header.file, table.header.line, (), {name: table.record(name) for name in table.lines})
        pieces = (piece for name in table.lines for piece in name.split("_"))
        is_marked = any(map(forms.marks, pieces))  # or else they are part numbers
        items = lines.entries(lambda record: _of_line(record, table.lines[record.key], is_marked), MOST_ROWS)
    else:
        items = node.entries(_of_spec, MOST_ROWS)
    owners: dict[str, Item] = {}
    with Faults() as faults:
        for item in items.values():
            if taken := [mark for mark in item.marks if owners.setdefault(mark, item) is not item]:
                message = tr('{designator} is already in "{row}"', designator=taken[0], row=owners[taken[0]].name)
                faults.add(item.node.error(message))
    found = list(items.values())
    for fix in corrections.entries(_of_spec, MOST_ROWS).values() if corrections else ():
        found = _corrected(found, fix)
    return found, not is_filed or table.is_whole


def _of_spec(node: Node) -> Item:
    name = elements.element_name(node)
    node.mapping()
    return Item(node, name, designators.expand(node, name))


def _of_line(node: Node, line: tables.Line, is_marked: bool) -> Item:
    """Editors put anything into their columns: what does not suit its key stays only as a clue."""
    name, keys = names.spelling(node.key), dict(node.mapping())
    marks = (designators.expand(node, name) or _odd_marks(node, name) * is_marked) if line["element"] else ()
    if not marks and not line["count"] and re.match(r"[^\W\d]{1,4} ?\d+\S?\s*[,;/&+]", line["element"]):
        raise node.error(tr("these designators cannot be counted"), tr("write it like {example}", example="R1, R3-R5"))
    odd = [key for key, most in (("description", 0), ("type", 60), ("name", 200)) if len(line[key]) > most]
    odd += [key for key in _RATINGS if line[key] and not re.fullmatch(r"[\d.,]+ ?[^\W\d]*", line[key])]
    more = (*(str(keys.pop(key).value) for key in odd), *line.more)
    mark = line.unfitted_mark
    if len(marks) > 1 and 0 < len(set(re.findall(r"\w+", names.spelling(mark))) & set(marks)) < len(marks):
        raise node.error(tr("only some parts of this row are not fitted"), tr("give them a row of their own"))
    absence = "column" if line.is_struck_out else "text" if mark else ""
    return Item(replace(node, value=keys), name, marks, more, line.heading, absence)


def _odd_marks(node: Node, name: str) -> tuple[str, ...]:
    """Designators that GOST 2.710 would not allow, such as CONN1, U$2, R5*, J_PWR or C1,2."""
    for _ in range(name.count(",")):
        name = re.sub(r"\b([^\W\d]{1,3})([\d-]+), ?(?=[\d-]+(?:,|$))", r"\1\2,\1", name, count=1)
    pieces = re.split(r"\s*[,;]\s*|(?<=[\d*])\s+(?=[A-Z])", names.latin(name) if re.search(r"\d", name) else name)
    if not all(re.fullmatch(r"[A-Za-z][\w$.*+/?#'-]*|\d+[A-Za-z][\w.+-]*", piece, re.ASCII) for piece in pieces):
        return ()
    return tuple(dict.fromkeys(m for piece in pieces for m in designators.expand(node, piece.rstrip("*")) or [piece]))


def _corrected(items: list[Item], fix: Item) -> list[Item]:
    """A row of which the correction names a part is split."""
    wanted = {names.fold(mark) for mark in fix.marks or re.split(r"\s*,\s*", fix.name)}

    def pieces(item: Item) -> Iterator[Item]:
        named = tuple(mark for mark in item.marks if names.fold(mark) in wanted)
        if len(named) == len(item.marks) > 0 or names.fold(item.name) == names.fold(fix.name):
            yield _changed(item, item.name, item.marks, item.keys, fix)
        elif named:
            keys = {key: child for key, child in item.keys.items() if key != "count"}
            rest = tuple(mark for mark in item.marks if mark not in named)
            yield _changed(item, designators.contract(rest), rest, keys, None)
            yield _changed(item, designators.contract(named), named, keys, fix)
        else:
            yield item

    found = [piece for item in items for piece in pieces(item)]
    if len(found) == len(items) and all(new is old for new, old in zip(found, items, strict=True)):
        raise fix.node.error(tr('there is no element "{name}"', name=fix.name))
    return found


def _changed(item: Item, name: str, marks: tuple[str, ...], keys: Mapping[str, Node], fix: Item | None) -> Item:
    node = replace(item.node, path=(*item.node.path[:-1], name), value={**keys, **(fix.keys if fix else {})})
    replaced = tuple(str(keys[key].value) for key in ("value", "name", "type") if fix and key in keys.keys() & fix.keys)
    return replace(item, node=node, name=name, marks=marks, more=(*item.more, *replaced))
