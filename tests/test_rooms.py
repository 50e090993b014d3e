"""Every family has the same rooms under the same names, and its templates only word what Python found."""

import pytest
from jinja2 import DictLoader, nodes
from support import ROOT, every_family

from reportgen import topics
from reportgen.document import templating

# For each floor: the rooms that every family has, and those that it has if it has the job.
ROOMS = {
    "engine": ("model solution", "calculation simulation improvement"),
    "reportgen/topics": ("keys task findings working results protocol figures variants topic", ""),
    "templates": ("note given results analysis conclusion program words variants", "macros passages data"),
    "tests/topics": (
        "test_engine test_task test_findings test_note test_variants",
        "test_results test_protocol test_figures specs sweep",
    ),
}


@every_family
@pytest.mark.parametrize("floor", ROOMS)
def test_a_family_has_the_usual_rooms_and_no_others(family, floor):
    found = {path.name.partition(".")[0] for path in (ROOT / floor / family).iterdir() if path.name[0] not in "_."}
    always, perhaps = (set(names.split()) for names in ROOMS[floor])
    if floor == "templates":
        perhaps |= set(topics.FAMILIES[family].split())
    assert always <= found <= always | perhaps


def is_count(node):
    """A length or a loop's counter, which grammar and layout may depend on."""
    if isinstance(node, nodes.Add | nodes.Sub):
        return is_count(node.left) or is_count(node.right)
    if isinstance(node, nodes.Getattr):
        return isinstance(node.node, nodes.Name) and node.node.name == "loop"
    return isinstance(node, nodes.Filter) and node.name == "length"


def is_list(node):
    if isinstance(node, nodes.CondExpr):
        return is_list(node.expr1)
    if isinstance(node, nodes.Add):
        return is_list(node.left) or is_list(node.right)
    return isinstance(node, nodes.List | nodes.Tuple) or (isinstance(node, nodes.Filter) and node.name == "list")


def reckons(node):
    if isinstance(node, nodes.Compare):
        ordered = any(operand.op in ("lt", "lteq", "gt", "gteq") for operand in node.ops)
        return ordered and not any(map(is_count, [node.expr, *(operand.expr for operand in node.ops)]))
    if isinstance(node, nodes.Add | nodes.Sub):
        numbering = isinstance(node.right, nodes.Const) and repr(node.right.value) == "1"
        return not (numbering or is_count(node) or is_list(node))
    if isinstance(node, nodes.Filter):
        tests = {argument.value for argument in node.args if isinstance(argument, nodes.Const)}
        compares = node.name.startswith(("select", "reject")) and tests & {"lt", "le", "gt", "ge", "<", "<=", ">", ">="}
        return node.name in ("sum", "min", "max", "sort") or bool(compares)
    return isinstance(node, nodes.Mul | nodes.Div | nodes.FloorDiv | nodes.Mod | nodes.Pow)


@pytest.mark.parametrize("folder", [*topics.FAMILIES, "shared", "variants", "."])
def test_prose_holds_no_threshold_and_no_arithmetic(folder):
    jinja, paths = templating.environment(DictLoader({})), ROOT / "templates" / folder
    paths = list(paths.glob("*.md.j2") if folder == "." else paths.rglob("*.md.j2"))
    trees = {path.relative_to(ROOT): jinja.parse(path.read_text("utf-8")) for path in paths}
    assert len(paths) > 1
    assert (
        sorted({f"{name}:{n.lineno}" for name, t in trees.items() for n in t.find_all(nodes.Expr) if reckons(n)}) == []
    )
