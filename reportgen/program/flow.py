"""Lays a routine's steps out as a numbered list of blocks: the source of the flowchart and the block table."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

from reportgen import resources
from reportgen.document.markup import Marked
from reportgen.figures.flowchart import Block, Shape
from reportgen.program.steps import Action, Choice, Guard, Jump, Labelled, Loop, Steps


@dataclass
class BlockRow:
    """A row of the block table. `line` is where its blocks start in the source."""

    numbers: list[int]
    purpose: Marked
    text: str = ""
    line: int = 0

    @property
    def label(self) -> str:
        return ", ".join(map(str, self.numbers))


@dataclass(frozen=True)
class Flow:
    blocks: list[Block]
    rows: list[BlockRow]


class TooLongError(Exception):
    """The steps make more blocks than were allowed."""


@dataclass(eq=False)
class _Node:
    """A block, or with no row a mere point where lines meet."""

    row: BlockRow | None = None
    shape: Shape = "process"
    text: str = ""
    next: _Node | None = None
    otherwise: _Node | None = None


@dataclass(frozen=True)
class _Context:
    """Where each kind of jump leads from inside a statement, and what must be done on the way out of it."""

    targets: dict[str, _Node] = field(default_factory=dict)
    label: str = ""
    final: Steps = ()


def chart(steps: Steps, most: int = 10_000) -> Flow:
    """What cannot be reached is left out."""
    return _Builder(most).build(steps)


def _landing(node: _Node | None) -> _Node | None:
    seen = set()
    while node and not node.row and node not in seen:
        seen.add(node)
        node = node.next
    return node if node and node.row else None


def _reached(start: _Node) -> set[_Node]:
    found, waiting = {start}, [start]
    for node in waiting:
        fresh = {other for other in (node.next, node.otherwise) if other} - found
        found |= fresh
        waiting += fresh
    return found


class _Builder:
    def __init__(self, most: int) -> None:
        self._words, self._room = resources.words()["flow"], most
        self._nodes: list[_Node] = []
        self._rows: list[BlockRow] = []
        self._open: _Node | None = None
        self._end = _Node()
        self._contexts = [_Context({"return": self._end, "raise": self._end})]
        self._labels: dict[str, _Node] = defaultdict(lambda: _Node(next=self._end))

    def build(self, steps: Steps) -> Flow:
        ends = self._row(self._words["ends"])
        start = self._add("terminator", self._words["start"], ends)
        self._steps(steps)
        self._place(self._end)
        kept = {self._add("terminator", self._words["end"], ends)} | _reached(start)
        nodes = [node for node in self._nodes if node.row and node in kept]
        index: dict[_Node | None, int] = {node: k for k, node in enumerate(nodes)}
        for node in nodes:
            assert node.row
            node.row.numbers.append(index[node] + 1)
        blocks = [Block(n.shape, n.text, index.get(_landing(n.next)), index.get(_landing(n.otherwise))) for n in nodes]
        return Flow(blocks, sorted((row for row in self._rows if row.numbers), key=lambda row: row.numbers))

    def _row(self, purpose: str, text: str = "", line: int = 0) -> BlockRow:
        self._rows.append(BlockRow([], Marked(purpose), text, line))
        return self._rows[-1]

    def _go(self, target: _Node) -> None:
        if self._open:
            self._open.next = target
        self._open = None

    def _place(self, node: _Node) -> _Node:
        self._go(node)
        self._nodes.append(node)
        self._open = node
        return node

    def _add(self, shape: Shape, text: str, row: BlockRow, otherwise: _Node | None = None) -> _Node:
        if (room := self._room - 1) < 0:
            raise TooLongError
        self._room = room
        return self._place(_Node(row, shape, text, otherwise=otherwise))

    def _inside(self, context: _Context, steps: Steps) -> None:
        self._contexts.append(context)
        self._steps(steps)
        self._contexts.pop()

    def _steps(self, steps: Steps, label: str = "") -> None:
        for step in steps:
            match step:
                case Action(text, line, purpose, is_data):
                    self._add("data" if is_data else "process", text, self._row(purpose, text, line))
                case Choice():
                    self._choice(step)
                case Loop():
                    self._loop(step, label)
                case Guard():
                    self._guard(step)
                case Jump():
                    self._jump(step)
                case Labelled(name, body):
                    self._place(self._labels[name])
                    self._contexts.append(_Context({"break": (after := _Node())}, name + ":"))
                    self._steps(body, name)
                    self._contexts.pop()
                    self._place(after)

    def _choice(self, choice: Choice) -> None:
        after, fallen, rest = _Node(), _Node(), self._place(_Node())
        default: _Node | None = None
        self._open = None
        for case in choice.cases:
            if case.text:
                self._open, rest = rest, _Node()
                self._add("decision", case.text, self._row(case.purpose, case.text, case.line), rest)
            else:
                default = fallen
            self._place(fallen)
            fallen = _Node()
            self._inside(_Context({"break": after} if choice.falls else {}), case.body)
            self._go(fallen if choice.falls else after)
        rest.next, fallen.next = default or after, after
        self._place(after)

    def _loop(self, loop: Loop, label: str) -> None:
        row = self._row(loop.purpose, loop.caption or loop.text, loop.line)
        again, done, after = _Node(), _Node(), _Node()
        if loop.start:
            self._add("process", loop.start, row)
        head = self._place(_Node())
        if loop.text and loop.form == "while":
            self._add("decision", loop.text, row, done)
        self._inside(_Context({"break": after, "continue": again}, label), loop.body)
        self._place(again)
        if loop.step:
            self._add("process", loop.step, row)
        if loop.text and loop.form != "while":
            self._add("decision", loop.text, row, head if loop.form == "until" else done)
        elif not _landing(head) and again in _reached(head):
            self._add("process", self._words["idle"], row)
        self._go(done if loop.text and loop.form == "until" else head)
        self._place(done)
        self._steps(loop.otherwise)
        self._place(after)

    def _guard(self, guard: Guard) -> None:
        """The test for an exception follows the body; it stands first where the body never runs to its end."""
        caught, after, cut = _Node(), _Node(), len(guard.body)
        if guard.handlers and cut and isinstance(guard.body[-1], Jump):
            cut -= guard.body[-1].kind != "raise"
        entry, row = self._place(_Node()), self._row(self._words["may_fail"])
        self._contexts.append(_Context(final=guard.final))
        self._inside(_Context({"raise": caught} if guard.handlers else {}), guard.body[:cut])
        self._place(caught)
        if guard.handlers and caught not in _reached(entry):
            entry.row, entry.shape, entry.text, entry.otherwise = row, "decision", self._words["no_failure"], caught
        for handler in guard.handlers:
            row = self._row(handler.purpose, handler.text, handler.line)
            self._add("decision", handler.text, row, passed := _Node())
            self._steps(handler.body)
            self._go(after)
            self._place(passed)
        self._steps([*guard.body[cut:], *guard.otherwise])
        self._contexts.pop()
        self._place(after)
        self._steps(guard.final)

    def _jump(self, jump: Jump) -> None:
        if jump.kind == "goto":
            self._go(self._labels[jump.label])
            return
        outer, target = self._contexts, self._end
        for depth in reversed(range(len(outer))):
            context = outer[depth]
            is_meant = context.label.rstrip(":") == jump.label if jump.label else not context.label.endswith(":")
            if is_meant and jump.kind in context.targets:
                target = context.targets[jump.kind]
                break
            self._contexts = outer[:depth]
            self._steps(context.final)
        self._contexts = outer
        self._go(target)
