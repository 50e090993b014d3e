"""YAML as people type it, read into nodes. Every scalar stays text: to YAML 1.1, 1:4 is 64 and 012601 is octal."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import yaml

from reportgen.errors import SpecError, file_error
from reportgen.messages import tr
from reportgen.spec import limits
from reportgen.spec.files import clean
from reportgen.spec.nodes import Faults, Node

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_MAX_REPAIRS = 100
_SPACE = "[ \xa0\u2000-\u200a\u202f\u3000]"
_PAIR = re.compile(r"""( *(?:- +)?[^\s:#'"\[{][^:#]*: +| *- +)(\S.*?)( +#.*)?\s*""")
_QUOTED = re.compile(r"""'(?:[^']|'')*'|"(?:[^"\\]|\\.)*\"""")


def _cause(fault: yaml.MarkedYAMLError) -> str:
    """PyYAML's own words are English, and speak of tokens and blocks."""
    causes = {
        "flow": tr("a bracket is not closed, or a comma is missing inside it"),
        "quoted": tr("a quote is not closed, or holds a backslash"),
        r"simple\skey": tr("the line has no colon"),
        r"mapping\s(?:values|keys)|block": tr("the line is indented wrongly, or has a colon or a dash too many"),
        "token|alias|anchor|tag|directive": tr("a value that starts with a sign such as %, @ or * needs quotes"),
    }
    said = f"{fault.context} {fault.problem}"
    known = (
        cause for pattern, cause in causes.items() if fault.context or "mapping" in said if re.search(pattern, said)
    )
    return next(known, str(fault.problem))


def parse(text: str, file: str) -> Node:
    text = re.sub(r"\A(\s*)```\w*|```\s*\Z", r"\1", text)  # pasted from a chat
    text = re.sub(rf"(?m)^(?:{_SPACE}|\t)+", lambda match: re.sub(_SPACE, " ", match[0]), text)
    text = re.sub(rf"(?m)^([ \t]*)[-–—−](?:{_SPACE}|\t)+", r"\1- ", text)
    text = re.sub(rf":(?:{_SPACE}|\t)", ": ", text)
    if not (tabbed := re.search(r"(?m)^ *\t[ \t]*[^\s#]", text)):
        return _parse_repairing(re.sub(r"(?m)^[ \t]+(?=#|$)", _expand(1), text), file)
    trees, errors = [], []
    for width in (2, 4, 8):
        try:
            trees.append(_parse_repairing(re.sub(r"(?m)^[ \t]+", _expand(width), text), file))
        except SpecError as error:
            errors.append(error)
    if not trees:
        raise errors[0]
    if any(tree != trees[0] for tree in trees):
        line = text.count("\n", 0, tabbed.start()) + 1
        raise file_error(
            file, tr("tabs and spaces are mixed, so the nesting is unclear"), tr("indent with spaces only"), line
        )
    return trees[0]


def _expand(width: int) -> Any:
    return lambda match: match[0].expandtabs(width)


def _parse_repairing(text: str, file: str) -> Node:
    """Where a line stops the parser only because its value is unquoted text, quotes the value and goes on."""
    lines = text.split("\n")
    first_error = None
    for _ in range(_MAX_REPAIRS if len(text) < 100_000 else 5):
        try:
            return _Builder("\n".join(lines), file).document()
        except yaml.MarkedYAMLError as error:
            marks = [mark.line for mark in (error.context_mark, error.problem_mark) if mark]
            if not first_error or marks[-1] > first_error[0]:
                first_error = (marks[-1], error)
            if not any(_repair(lines, line) for line in (*reversed(marks), marks[-1] - 1) if 0 <= line < len(lines)):
                break
        except yaml.YAMLError as error:
            raise file_error(file, tr("this is not YAML: {error}", error=error)) from None
    assert first_error
    line, fault = first_error
    if fault.context_mark and re.search("flow|quoted|simple key", fault.context or ""):
        line = fault.context_mark.line
    hint = tr("check the indentation, the space after each colon, and that quotes and brackets are closed")
    raise file_error(
        file, tr("the YAML is broken here: {problem}", problem=_cause(fault)), hint, min(line + 1, len(lines))
    )


def _repair(lines: list[str], index: int) -> bool:
    if tight := re.fullmatch(r"( *(?:- +)?[a-zA-Z_]+:)([^\s:].*)", lines[index]):
        lines[index] = f"{tight[1]} {tight[2]}"
        return True
    pair = _PAIR.fullmatch(lines[index])
    if not pair or _QUOTED.fullmatch(value := pair[2]):
        return False
    if value[0] in "[{" and not value.startswith("{{"):
        is_text = bool(re.fullmatch(r"\[[^\]]*\] *[^\s,\]].*", value))
    elif value[0] in "'\"":
        is_text = value.count(value[0]) > 1
    else:
        is_text = bool(re.search(r": |:$|^[*&!%@`|>,?\]}]|^\{\{|^- ", value)) and not re.fullmatch(r"[|>][-+]?", value)
    if is_text:
        lines[index] = pair[1] + "'" + value.replace("'", "''") + "'"
    return is_text


class _Builder:
    def __init__(self, text: str, file: str) -> None:
        self._aliases = set(re.findall(r"\*([\w-]+)", text))
        self._file = file
        self._events: Iterator[Any] = yaml.parse(text, Loader=_LOADER)
        self._anchors: dict[str, Node] = {}
        self._faults = Faults()
        self._count = 0

    def document(self) -> Node:
        starts: Iterator[Any] = (event for event in self._events if isinstance(event, yaml.NodeEvent))
        with self._faults:
            root = self._node(first, (), 1) if (first := next(starts, None)) else None
            if not root or root.value == "":
                raise file_error(
                    self._file, tr("the file is empty"), tr("`reportgen new TOPIC` writes a spec to start from")
                )
            for extra in starts:
                if getattr(extra, "value", None) != "":
                    raise file_error(
                        self._file, tr("a second document starts here"), tr("remove ---"), extra.start_mark.line + 1
                    )
        return root

    def _node(self, event: Any, path: tuple[str, ...], line: int) -> Node:
        self._spend(path, line)
        start = event.start_mark
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise yaml.MarkedYAMLError(
                    problem=tr("*{anchor} has no anchor", anchor=event.anchor), problem_mark=start
                )
            return self._copy(self._anchors[event.anchor], path, line)
        if event.tag or (event.anchor and isinstance(event, yaml.ScalarEvent) and event.anchor not in self._aliases):
            # YAML would drop the first word of such a text.
            raise yaml.MarkedYAMLError(problem=tr("a value that starts with ! or & needs quotes"), problem_mark=start)
        value: str | list[Node] | dict[str, Node]
        if isinstance(event, yaml.ScalarEvent):
            value = "" if not event.style and event.value in ("~", "null") else clean(event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._sequence(path, bool(event.flow_style))
        else:
            value = self._mapping(path, bool(event.flow_style))
        node = Node(self._file, line, path, value)
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _spend(self, path: tuple[str, ...], line: int) -> None:
        self._count += 1
        if self._count > limits.YAML_VALUES:
            message = tr(
                "with its aliases the file holds more than the limit of {most:,} values", most=limits.YAML_VALUES
            )
            raise file_error(self._file, message, line=line)
        if len(path) > limits.YAML_DEPTH:
            raise file_error(
                self._file, tr("the nesting is deeper than the limit of {most}", most=limits.YAML_DEPTH), line=line
            )

    def _copy(self, node: Node, path: tuple[str, ...], line: int) -> Node:
        self._spend(path, line)
        value = node.value
        if isinstance(value, list):
            value = [self._copy(item, (*path, item.key), line) for item in value]
        elif isinstance(value, dict):
            value = {key: self._copy(child, (*path, key), line) for key, child in value.items()}
        return Node(self._file, line, path, value)

    def _children(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _sequence(self, path: tuple[str, ...], flow: bool) -> list[Node]:
        events, items = [], []
        for number, event in enumerate(self._children(), 1):
            events.append(event)
            items.append(self._node(event, (*path, str(number)), event.start_mark.line + 1))
        if not flow or not items or not all(_is_plain(event) for event in events):
            return items
        groups = [[items[0]]]
        for (before, after), item in zip(pairwise(events), items[1:], strict=True):
            if _split_number(before, after):
                groups[-1].append(item)
            else:
                groups.append([item])
        if len(groups) == len(items) and not any(";" in item.raw() for item in items):
            return items
        return self._decimal_commas(groups, path)

    def _decimal_commas(self, groups: list[list[Node]], path: tuple[str, ...]) -> list[Node]:
        """In [0,35, 1,1] and [0,35; 1,1] a comma between digits is decimal; in [1,5,2] nobody can tell."""
        items = [item for group in groups for item in group]
        if any(re.search(r"\d\.\d", item.raw()) for item in items):
            return items
        pieces = [(group[0].line, part) for group in groups for part in ",".join(i.raw() for i in group).split(";")]
        if len(pieces) == 1 or any(re.search(r",\d+,", part) for _, part in pieces):
            hint = tr("put a space after each comma that separates values: [1,5, 2, 3,25]")
            self._faults.add(Node(self._file, items[0].line, path, "").error(tr("are these commas decimal?"), hint))
        return [Node(self._file, line, (*path, str(n)), part.strip()) for n, (line, part) in enumerate(pieces, 1)]

    def _mapping(self, path: tuple[str, ...], flow: bool) -> dict[str, Node]:
        mapping: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        last: tuple[str, Any] | None = None
        for key_event in self._children():
            line = key_event.start_mark.line + 1
            if not isinstance(key_event, yaml.ScalarEvent):
                raise yaml.MarkedYAMLError(problem=tr("a key must be plain text"), problem_mark=key_event.start_mark)
            key, event = " ".join(clean(key_event.value).split()), next(self._events)
            child = self._node(event, (*path, key), line)
            if flow and last and child.value == "" and _split_number(last[1], key_event):
                whole = mapping[last[0]]
                mapping[last[0]] = Node(self._file, whole.line, whole.path, f"{whole.value},{key}")
                last = (last[0], key_event)
                continue
            if key == "<<":
                merged = self._merged(child, path, merged)
                continue
            if len(key) > limits.TEXT_LENGTH:
                raise file_error(
                    self._file, tr("a name is longer than {most} characters", most=limits.TEXT_LENGTH), line=line
                )
            if key in mapping:
                self._faults.add(
                    child.error(
                        tr("this key is already given on line {line}", line=mapping[key].line),
                        tr("keep one of the two"),
                    )
                )
            mapping[key], last = child, (key, event)
        return merged | mapping

    def _merged(self, node: Node, path: tuple[str, ...], earlier: dict[str, Node]) -> dict[str, Node]:
        """In a list the first group that has a key gives it. YAML does not say which of two `<<` does."""
        found: dict[str, Node] = {}
        for group in node.value if isinstance(node.value, list) else [node]:
            found = {name: self._copy(item, (*path, name), node.line) for name, item in group.mapping().items()} | found
        for name in found.keys() & earlier.keys():
            if found[name].value != earlier[name].value:
                hint = tr("write one list, like <<: [*first, *second], in which the first prevails")
                self._faults.add(node.error(tr('two lines with << give different values of "{key}"', key=name), hint))
        return found | earlier


def _is_plain(event: Any) -> bool:
    return isinstance(event, yaml.ScalarEvent) and not event.style


def _split_number(before: Any, after: Any) -> bool:
    """Whether only a comma stands between a digit that ends one scalar and a digit that starts the next."""
    if not (_is_plain(before) and _is_plain(after) and before.value[-1:].isdigit() and after.value[:1].isdigit()):
        return False
    return (before.end_mark.line, before.end_mark.column + 1) == (after.start_mark.line, after.start_mark.column)
