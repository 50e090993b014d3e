"""Named intermediate formulas."""

import pytest

from engine.formula import value_at, variables
from reportgen import SpecError
from reportgen.spec import yaml_tree
from reportgen.spec.formulas import parse
from reportgen.spec.nodes import remarks
from reportgen.topics.shared import formulas


def read(text, user):
    root = yaml_tree.parse(f"formulas:\n{text}", "spec")
    output = parse(user, ["U", "R", *formulas.declared(root.record())])
    return formulas.read(root.at("formulas"), ["U", "R"]).check_use(root, [output]), output


def test_formulas_use_one_another_in_any_order():
    named, output = read("  P: {formula: U*I, name: мощность, unit: Вт}\n  I: U/R", "2*P")
    assert [(item.name, item.title, item.unit) for item in named] == [("I", "", ""), ("P", "мощность", "Вт")]
    assert named.values({"U": 6, "R": 3}) == {"U": 6, "R": 3, "I": 2, "P": 12}
    assert variables(named.expanded(output)) == ["U", "R"]
    assert value_at(named.expanded(output), {"U": 6, "R": 3}) == 24


def test_an_unused_formula_brings_a_warning_at_its_line():
    with remarks() as found:
        named, _ = read("  I: U/R\n  G: 1/R", "I")
    assert ([item.name for item in named], [problem.line for problem in found]) == (["I"], [3])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("  A: B + 1\n  B: 2*A", "through itself: A → B → A"),
        ("  A: A + 1", "through itself"),
        ("  A: U\n  R: U", "already taken"),
        ("  A: U\n  2x: U", "cannot be a name"),
        ("  A: W", "not a known name"),
        ("  A: F1\n  F25: U\n" + "".join(f"  F{k}: F{k + 1}*F{k + 1}\n" for k in range(1, 25)), "exceeds the limit"),
    ],
    ids=range(6),
)
def test_a_fault_is_named(text, message):
    with pytest.raises(SpecError, match=message):
        read(text, "A")
