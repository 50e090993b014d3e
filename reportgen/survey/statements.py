"""Turns the statements of a tree-sitter tree into steps. The grammars name their nodes much alike."""

import re
from typing import Literal

from tree_sitter import Node

from reportgen.program.steps import Action, Case, Choice, Guard, Jump, Labelled, Loop, Step, Steps
from reportgen.survey.grammars import CLASSES, ROUTINES, STAR, Grammar
from reportgen.survey.model import DEEPEST, TooDeepError

_ROOTS = ("module", "source_file", "compilation_unit")
_BLOCKS = (
    "block",
    "compound_statement",
    "constructor_body",
    "global_statement",
    "else_clause",
    "finally_clause",
    *_ROOTS,
)
_WRAPPED = ("with", "using", "lock", "synchronized", "fixed", "checked", "unsafe")
_SILENT = re.compile(
    r"\w*(?:import|pass|nonlocal|empty|arguments)\w*_statement|preproc_(?!if)\w+|\w*namespace\w*|using_d\w+|\w+_operator"
    r"|(?:decorated|type)_definition|\w+_specifier|(?:alias|delegate)_declaration|global_attribute|identifier"
)
_BRANCHES = ("if_statement", "elif_clause", "elseif_clause", "preproc_if", "preproc_ifdef", "preproc_elif")
_JUMPS: dict[str, Literal["break", "continue", "return", "raise", "goto"]] = {
    "break_statement": "break",
    "continue_statement": "continue",
    "goto_statement": "goto",
    "return_statement": "return",
    "raise_statement": "raise",
    "throw_statement": "raise",
}
_ENDS_ALL = re.compile(r"(?:(?:sys|System|Environment)\.|std::)?(?:[eE]xit|quit|abort) ?\(")
_LONGEST = 600  # bytes of a statement that are looked at


def line_of(node: Node) -> int:
    return node.start_point[0] + 1


def text_of(node: Node | None) -> str:
    """The start of a node's source on one line, without comments."""
    if not node:
        return ""
    text, start = bytearray((node.text or b"")[:_LONGEST]), node.start_byte
    waiting = [node] if b"\n" in text or b"/*" in text else []
    for inner in waiting:
        if inner.type.endswith(("comment", "line_continuation")):
            text[inner.start_byte - start : inner.end_byte - start] = b" " * (inner.end_byte - inner.start_byte)
        elif len(waiting) < _LONGEST:
            waiting += (child for child in inner.named_children if child.start_byte - start < _LONGEST)
    return " ".join(text.decode(errors="ignore").replace(STAR, "*").split())


def steps(node: Node, grammar: Grammar) -> Steps:
    return _Statements(grammar).of(node)


def body(routine: Node, grammar: Grammar) -> Steps:
    found = routine.child_by_field_name("body") or _child(routine, "block", "try_statement", "arrow_expression_clause")
    if found and found.type == "arrow_expression_clause":
        return [Action(text_of(found.named_children[-1]), line_of(found))]
    initial = _child(routine, "field_initializer_list")
    return [Action(text_of(part), line_of(part)) for part in _code(initial)] + [*_Statements(grammar).of(found)]


def _code(node: Node | None) -> list[Node]:
    return [child for child in node.named_children if not child.type.endswith("comment")] if node else []


def _child(node: Node, *types: str) -> Node | None:
    return next((child for child in node.named_children if child.type in types), None)


def _body(node: Node) -> Node | None:
    return node.child_by_field_name("body") or node.child_by_field_name("consequence") or _child(node, "block")


def _test(node: Node | None) -> str:
    is_bracketed = node and node.type in ("parenthesized_expression", "condition_clause", "parenthesis")
    return text_of(node)[1:].removesuffix(")").strip() if is_bracketed else text_of(node)


def _fields(node: Node, *names: str) -> str:
    return ", ".join(
        text_of(child).rstrip(";") for name in names for child in node.children_by_field_name(name) if child.is_named
    )


class _Statements:
    def __init__(self, grammar: Grammar) -> None:
        self._language, self._depth = grammar.name, 0

    def of(self, *nodes: Node | None) -> Steps:
        self._depth += 1
        if self._depth > 2 * DEEPEST:
            raise TooDeepError
        found = [step for node in nodes if node for step in self._statement(node)]
        self._depth -= 1
        return found

    def _statement(self, node: Node) -> Steps:
        kind = node.type
        if kind == "global_statement" and self._language == "python":
            return []
        if kind in _BLOCKS:
            return self.of(*_code(node))
        if kind in ROUTINES or kind in CLASSES or _SILENT.fullmatch(kind):
            return []
        if kind in _BRANCHES:
            return self._branch(node)
        if kind in ("switch_statement", "switch_expression", "match_statement"):
            return [self._switch(node)]
        if kind.startswith(("for_", "foreach_", "enhanced_for_", "while_", "do_")):
            return [self._loop(node)]
        if kind.startswith("try_"):
            return self._guard(node)
        if kind == "labeled_statement":
            return [Labelled(text_of(_code(node)[0]), self.of(*_code(node)[1:]))]
        if kind.removesuffix("_statement") in _WRAPPED and (inner := _body(node) or _code(node)[-1]):
            return [*(Action(_test(part), line_of(part)) for part in _code(node) if part != inner), *self.of(inner)]
        return self._simple(node)

    def _simple(self, node: Node) -> Steps:
        text, parts = text_of(node).rstrip("; "), _code(node)
        action = Action(text, line_of(node))
        if jump := _JUMPS.get(node.type):
            if jump in ("return", "raise"):
                return [action] * bool(parts or jump == "raise") + [Jump(jump)]
            return [Jump(jump, text_of(parts[0]) if parts else "")]
        if node.type == "yield_statement" and not parts:
            return [Jump("return")]
        if _ENDS_ALL.match(text) or (self._language == "matlab" and re.match(r"error ?\(", text)):
            return [action, Jump("return" if _ENDS_ALL.match(text) else "raise")]
        is_bare = "declaration" in node.type and not re.search(r"[=({]", text)
        is_remark = node.type == "expression_statement" and [part.type for part in parts] in (["string"], ["ellipsis"])
        is_annotation = self._language == "python" and re.fullmatch(r"[\w.]+ ?:[^=]*", text)
        return [] if is_bare or is_remark or is_annotation or not text else [action]

    def _branch(self, node: Node) -> Steps:
        """A chain of `else if` is one choice."""
        cases, waiting = [], [node]
        for part in waiting:
            if part.type == "else_clause" and [inner.type for inner in _code(part)] == ["if_statement"]:
                part = _code(part)[0]
            others = part.children_by_field_name("alternative")
            others += [c for c in _code(part) if c.type in ("elseif_clause", "else_clause") and c not in others]
            if part.type.startswith("preproc_"):
                test = part.child_by_field_name("condition") or part.child_by_field_name("name")
                inner = self.of(*(child for child in _code(part) if child != test and child not in others))
                text = f"{text_of(part.children[0])} {text_of(test)}" if test else ""
                cases.append(Case(text, line_of(part), inner))
            elif part.type in _BRANCHES:
                text = _test(part.child_by_field_name("condition")) or "…"
                cases.append(Case(text, line_of(part), self.of(_body(part))))
            else:
                cases.append(Case("", line_of(part), self.of(part)))
                continue
            waiting += others
        return cases[0].body if re.fullmatch(r"__name__ ?== ?.__main__.", cases[0].text) else [Choice(cases)]

    def _switch(self, node: Node) -> Step:
        """Labels that share their statements share a test."""
        subject = _test(next(filter(None, map(node.child_by_field_name, ("condition", "value", "subject"))), None))
        falls, cases, labels = self._language not in ("python", "matlab"), [], []
        for part in _code(node.child_by_field_name("body") or node):
            if not part.type.startswith(("case_", "switch_", "otherwise_")):
                continue
            children = part.children
            colon = next((k for k, c in enumerate(children) if c.type in (":", "->", "block")), len(children))
            label = " ".join(text_of(child) for child in children[:colon] if not child.type.endswith("comment"))
            labels.append(re.sub(r"^case\b|^(?:default|otherwise|case _)$", "", label.replace(" ,", ",")).strip(" ,;"))
            inner = [child for child in children[colon:] if child.is_named and not child.type.endswith("comment")]
            if inner or not falls:
                test = f"{subject} = {', '.join(labels)}" * all(labels)
                leaves = [Jump("break")] * (part.type == "switch_rule")
                cases.append(Case(test, line_of(part), [*self.of(*inner), *leaves]))
                labels = []
        return Choice(cases, falls)

    def _loop(self, node: Node) -> Step:
        line, inner, otherwise = line_of(node), self.of(_body(node)), self.of(node.child_by_field_name("alternative"))
        condition = node.child_by_field_name("condition")
        test = re.sub(r"^(?:[Tt]rue|TRUE|1)$", "", _test(condition))
        if node.type == "do_statement":
            return Loop(test, line_of(condition or node), inner, "do")
        if node.type == "while_statement":
            return Loop(test, line, inner, otherwise=otherwise)
        if iterator := _child(node, "iterator"):
            index, items = (text_of(part) for part in (_code(iterator)[0], _code(iterator)[-1]))
        else:
            index, items = _fields(node, "left", "declarator", "name").lstrip("&* "), _fields(node, "right", "value")
        if not items:
            start, step = _fields(node, "initializer", "init"), _fields(node, "update")
            index = "".join(re.findall(r"[^\W\d]\w*", step)[:1])
            return Loop(test, line, inner, start=start, step=step, index=index)
        if not (bounds := self._bounds(items)):
            return Loop("…", line, inner, index=index, items=items, otherwise=otherwise)
        first, test, step = (f"{index} {part}" for part in bounds)
        return Loop(test, line, inner, start=first, step=f"{index} = {step}", index=index, otherwise=otherwise)

    def _bounds(self, items: str) -> tuple[str, str, str] | None:
        """The start, test and step of `range(1, n)` or `1:2:n`, where the step is a plain number."""
        term = r"(?:[^(),:\[\]]|\([^()]*\))+"
        if self._language == "python" and (match := re.fullmatch(rf"range\((?:({term}),)?({term})\)", items)):
            first, last, by, closed = match[1] or "0", match[2], "1", ""
        elif self._language == "python" and (match := re.fullmatch(rf"range\(({term}),({term}), ?(-?\d+)\)", items)):
            first, last, by, closed = match[1], match[2], match[3], ""
        elif self._language == "matlab" and (match := re.fullmatch(rf"({term}):(?: ?(-?[\d.]+) ?:)?({term})", items)):
            first, last, by, closed = match[1], match[3], match[2] or "1", "="
        else:
            return None
        sign, step = (">", f"- {by[1:]}") if by.startswith("-") else ("<", f"+ {by}")
        return f"= {first.strip()}", f"{sign}{closed} {last.strip()}", step

    def _guard(self, node: Node) -> Steps:
        handlers = []
        for clause in _code(node):
            if clause.type.startswith(("catch_", "except_")):
                inner = _body(clause) or _child(clause, "compound_statement")
                kind = " ".join(_test(part) for part in _code(clause) if part != inner) * (self._language != "matlab")
                kind = re.sub(r"^\((?:const |final )?|\)$| as \w+$|\.\.\.", "", kind)
                handlers.append(Case(re.sub(r"(?<=[\w>])[ &*]+\w+$|[ &]+$", "", kind), line_of(clause), self.of(inner)))
        opened = [Action(text_of(part), line_of(part)) for part in _code(node.child_by_field_name("resources"))]
        otherwise, final = (self.of(_child(node, name)) for name in ("else_clause", "finally_clause"))
        return [Guard([*opened, *self.of(_body(node))], handlers, otherwise, final)]
