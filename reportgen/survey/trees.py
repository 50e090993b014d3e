"""Reads the languages that tree-sitter parses: their declarations, comments and routines."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from tree_sitter import Language, Node, Parser

from reportgen.survey import statements
from reportgen.survey.grammars import CLASSES, ROUTINES, Grammar
from reportgen.survey.model import DEEPEST, Comment, Declaration, Routine, TooDeepError, Unit
from reportgen.survey.statements import line_of, text_of

_NAMES = ("identifier", "field_identifier", "type_identifier", "statement_identifier", "implicit_parameter")
_WRAPPERS = re.compile(
    r"(?:reference|parenthesized|structured_binding|variadic|attributed)_declarator|(?:tuple|list)(?:_pattern)?|pattern_list"
    r"|\w+_splat_pattern|as_pattern_target|(?:lambda_|inferred_)?parameters|multioutput_variable|arguments"
)
_ARRAY_TYPE = re.compile(r"[^=(]*(?:\[,*\]$|\b(?:vector|array|valarray|list|(?:Array)?List) ?[<\[])")
_ARRAY_VALUE = re.compile(
    r"\[|new [\w.]+ ?\[|new (?:Array)?List<|(?:\w+\.)?(?:list|sorted|array|zeros|ones|empty|linspace|arange)\(|[\w.]+:[\w.:]+$"
)
_MEMBERS = ("field_declaration", "event_field_declaration", "field_declaration_list")
_HOLDERS = ("variable_declarator", "variable_declaration", "decorated_definition", "template_declaration")


def read(source: str, grammars: Sequence[Grammar]) -> Unit:
    """By the first of the grammars that takes all of it, or else by the one that leaves least unread."""
    depth = 0
    for bracket in re.findall(r"[(\[{]|[)\]}]|(?<=\n) {400}", source):
        depth = max(0, depth + (1 if bracket in "([{" else -1 if bracket in ")]}" else DEEPEST * 3))
        if depth > DEEPEST * 2:
            raise TooDeepError
    units = []
    for grammar in grammars:
        units.append(_Reader(grammar.patched(source).encode(), grammar).read())
        if not units[-1].unread:
            break
    return min(units, key=lambda unit: sum(last - first + 1 for first, last in unit.unread))


@dataclass(frozen=True)
class _Scope:
    """The routine and the class that hold a node. `shared` are the names that the routine declares global."""

    routine: str = ""
    owner: str = ""
    in_body: bool = False
    prototype: str = ""
    shared: set[str] = field(default_factory=set)


def _children(node: Node) -> Iterator[tuple[Node, str]]:
    """Each with its field, or else its type."""
    cursor = node.walk()
    has_more = cursor.goto_first_child()
    while has_more and (child := cursor.node):
        if child.is_named or child.is_missing:
            yield child, cursor.field_name or child.type
        has_more = cursor.goto_next_sibling()


def _chain(node: Node | None) -> list[Node]:
    """A C declarator from the outside in, down to its name."""
    chain = []
    while node:
        chain.append(node)
        if node.type in ("qualified_identifier", "template_function", "template_type"):
            node = node.child_by_field_name("name")
        elif node.type in ("reference_declarator", "parenthesized_declarator", "attributed_declarator"):
            node = next((child for child in node.named_children if child.type != "ms_call_modifier"), None)
        else:
            node = node.child_by_field_name("declarator")
    return chain


def _is_function(chain: list[Node]) -> bool:
    """A pointer to a function is a variable."""
    kinds = [node.type for node in chain]
    return "function_declarator" in kinds and "parenthesized_declarator" not in kinds


def _docstring(node: Node) -> str:
    body = node.child_by_field_name("body")
    first = body.named_child(0) if body and body.named_child_count else None
    if not first or first.type != "expression_statement" or first.named_children[0].type != "string":
        return ""
    text, *rest = re.split(
        r"\n\s*\n", "".join((part.text or b"").decode() for part in first.named_children[0].children[1:-1]).strip()
    )
    return " ".join(" ".join([text, *(part for part in rest if ":param" in part)]).split())


class _Reader:
    def __init__(self, source: bytes, grammar: Grammar) -> None:
        self._source, self._grammar, self._unit = source, grammar, Unit()
        self._values: set[str] = set()
        self._seen: set[tuple[str, str]] = set()

    def read(self) -> Unit:
        root = Parser(Language(self._grammar.language())).parse(self._source).root_node
        if self._grammar.name not in ("c", "cpp", "java"):
            self._unit.routines.append(Routine("", 1, statements.steps(root, self._grammar)))
        waiting: list[tuple[Node, tuple[Node, ...], str, _Scope]] = [(root, (root,), "", _Scope())]
        while waiting:
            node, parents, role, scope = waiting.pop()
            scope = self._visit(node, parents, role, scope)
            if node.child_count and (node.type not in ("string", "string_literal") or node.has_error):
                line = (node, *parents[:2])
                waiting += reversed([(child, line, role, scope) for child, role in _children(node)])
        return self._unit

    def _visit(self, node: Node, parents: tuple[Node, ...], role: str, scope: _Scope) -> _Scope:
        """Returns the scope of the node's children."""
        if node.is_error or node.is_missing:
            self._unit.unread.append((line_of(node), node.end_point[0] + 1 - (not node.end_point[1] and node.is_error)))
        elif node.type.endswith("comment"):
            self._comments(node)
        elif node.type == "preproc_arg" and (remark := re.search(r'//[^"]*$', text_of(node))):
            self._unit.comments.append(Comment(remark[0], line_of(node), node.start_byte, "#define", ""))
        elif node.type in ("global_statement", "nonlocal_statement"):
            scope.shared.update(map(text_of, node.named_children))
        elif node.type in ROUTINES:
            return self._routine(node, parents, scope)
        elif node.type in CLASSES and (name := node.child_by_field_name("name")):
            return _Scope(text_of(name) * self._grammar.is_scripted, text_of(name))
        elif kind := self._grammar.places.get(f"{parents[0].type}.{role}"):
            return self._declare(node, parents, kind, scope)
        return scope

    def _comments(self, node: Node) -> None:
        """MATLAB's grammar joins the comments of neighbouring lines."""
        start, end, source = node.start_byte, node.end_byte, self._source
        before = source[max(source.rfind(b"\n", max(start - 500, 0), start) + 1, start - 500) : start]
        text, after = source[start:end].decode(errors="replace"), source[end : end + 20].decode(errors="ignore")
        for k, part in enumerate(text.split("\n") if re.match(r"%(?!\{)", text) else [text]):
            rest = "" if k else before.decode(errors="ignore")
            self._unit.comments.append(Comment(part, line_of(node) + k, start + k, rest, after))

    def _routine(self, node: Node, parents: tuple[Node, ...], scope: _Scope) -> _Scope:
        chain = _chain(node.child_by_field_name("declarator"))
        named = chain[-1] if chain else node.child_by_field_name("name") or node.child_by_field_name("operator")
        name = text_of(named) if named else ""
        if node.type == "accessor_declaration":
            name = f"{text_of(parents[1].child_by_field_name('name')) or 'this'}.{name}"
        owner = next(
            (text_of(link.child_by_field_name("scope")) for link in chain if link.type == "qualified_identifier"), ""
        )
        title = ".".join(filter(None, (owner or scope.owner * (not scope.in_body), name)))
        self._unit.routines.append(Routine(title, line_of(node), statements.body(node, self._grammar)))
        return _Scope(name, owner or scope.owner, True)

    def _declare(self, node: Node, parents: tuple[Node, ...], kind: str, scope: _Scope) -> _Scope:
        parent, chain = parents[0], _chain(node)
        if parent.type.endswith("_specifier") and not parent.child_by_field_name("body"):
            return scope
        if parent.type == "command" and text_of(parent.named_child(0)) != "syms":
            return scope
        if parent.type == "iterator" and node != parent.named_children[0]:
            return scope
        if parent.type == "as_pattern" and node == parent.named_children[0]:
            return scope
        if kind in ("variable", "field") and _is_function(chain) and not self._is_construction(chain, scope):
            name = text_of(chain[-1])
            if chain[-1].type in _NAMES:
                self._add(chain[-1], parents, "routine", _Scope(prototype=name * (not scope.owner)))
            return replace(scope, routine=name, prototype=name)
        if kind == "variable" and any(p.type in _MEMBERS for p in parents) and not scope.in_body:
            kind = "field"
        if kind in ("variable", "field", "parameter") and self._is_array(chain, parents):
            kind = "array"
        outer = replace(scope, routine="") if kind in ("routine", "type") else scope
        for named, special in self._names(chain[-1]):
            self._add(named, parents, special or kind, outer)
        return scope

    def _is_construction(self, chain: list[Node], scope: _Scope) -> bool:
        """`ofstream out(path);` reads like a prototype, unless its arguments are known to be values."""
        call = next(node for node in chain if node.type == "function_declarator")
        listed = call.child_by_field_name("parameters")
        given = [re.split(r"\W", text_of(child))[0] for child in (listed.named_children if listed else [])]
        is_typed = not given or re.match(
            r"\((?:void|int|double|float|char|bool|const|unsigned|long)\b", text_of(listed)
        )
        return self._grammar.name == "cpp" and not is_typed and (scope.in_body or given[0] in self._values)

    def _is_array(self, chain: list[Node], parents: tuple[Node, ...]) -> bool:
        parent = parents[0]
        types = [text_of(p.child_by_field_name("type")) for p in parents[: 1 + (parent.type == "variable_declarator")]]
        value = parent.child_by_field_name("right") if parent.type == "assignment" else None
        if parent.type == "variable_declarator" and parent.named_child_count > 1:
            value = parent.named_children[-1]
        is_one = chain[-1].type in (*_NAMES, "attribute")
        return (
            any(node.type == "array_declarator" for node in chain)
            or (is_one and any(map(_ARRAY_TYPE.match, types)))
            or bool(is_one and value and _ARRAY_VALUE.match(text_of(value)))
        )

    def _names(self, node: Node) -> Iterator[tuple[Node, str]]:
        """The names in a declarator or a pattern, each with its kind if the pattern shows that."""
        parts = node.named_children
        if node.type in (*_NAMES, "command_argument", "preproc_arg", "operator_name", "destructor_name") or (
            node.type == "dotted_name" and len(parts) == 1
        ):
            yield node, ""
        elif _WRAPPERS.fullmatch(node.type):
            yield from (found for part in parts for found in self._names(part))
        elif node.type in ("typed_parameter", "default_parameter", "typed_default_parameter"):
            is_array = _ARRAY_TYPE.match(text_of(node.child_by_field_name("type")) + "[")
            yield from ((name, "array" if is_array else "") for name, _ in self._names(parts[0]))
        elif node.type == "attribute" and text_of(parts[0]) == "self":
            yield parts[-1], "member"
        elif node.type == "function_call":
            yield from ((name, kind or "array") for name, kind in self._names(parts[0]))
        elif node.type == "field_expression":
            yield from self._names(parts[0])
            yield from ((name, "field") for part in parts[1:] for name, _ in self._names(part))

    def _add(self, name: Node, parents: tuple[Node, ...], kind: str, scope: _Scope) -> None:
        text = text_of(name)
        routine = "" if kind == "member" or text in scope.shared else scope.routine
        if self._grammar.is_scripted:  # a later comment tells of the step, not of the name
            if (text, routine) in self._seen or text in ("self", "cls") or re.fullmatch(r"__\w+__", text):
                return
            self._seen.add((text, routine))
        if not re.fullmatch(r"~?[\w$]*[^\W_][\w$]*|operator\b.+", text):
            return
        kind = "field" if kind == "member" else kind
        self._values |= {text} if kind not in ("routine", "type") else set()
        statement = next((p for p in parents if p.type not in _HOLDERS[:2]), parents[0])
        outer = parents[1] if len(parents) > 1 and parents[1].type in _HOLDERS[2:] else statement
        is_headed = kind in ("routine", "type") or (statement.named_child(0) or name).type in (
            "modifiers",
            "attribute_list",
        )
        top = line_of(outer) if is_headed else 0
        docstring = _docstring(parents[0]) if kind in ("routine", "type") and self._grammar.name == "python" else ""
        found = Declaration(text, line_of(name), name.start_byte, kind, routine, docstring, top, scope.prototype)
        self._unit.declare(found)
