"""A spec goes into the form's fields and comes back the same."""

import pytest
from support import EXAMPLES, ROOT

from reportgen import SpecError, topics
from reportgen.spec import yaml_tree
from reportgen.topics.assignment import parse_assignment
from reportgen.web import rows, typeset, work
from reportgen.web.form import Form
from reportgen.web.marks import mark

FILES = [
    *sorted(EXAMPLES.glob("*.yaml")),
    EXAMPLES / "own-text/spec.yaml",
    *sorted(ROOT.glob("tests/release/stored/specs/*.yaml")),
]


def outcome(text, file):
    solution = parse_assignment(text, str(file)).solve(realizations=300)
    return solution.json(), solution.summary(), solution.assignment.title_page, solution.assignment.subject.name


@pytest.mark.parametrize("source", [*FILES, *topics.KEYS], ids=lambda source: getattr(source, "stem", source))
def test_a_spec_that_goes_through_the_form_gives_the_same_results(source):
    file, text = ("spec.yaml", topics.starter(source)) if source in topics.KEYS else (source, source.read_text("utf-8"))
    assert outcome(Form.of(text, "spec.yaml").spec()[0], file) == outcome(text, file)


@pytest.mark.parametrize("file", sorted(EXAMPLES.glob("*.yaml")), ids=lambda file: file.stem)
def test_every_example_has_a_preview(file, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    preview = work.preview(None, file.read_text("utf-8"))
    assert (preview.problems, bool(preview.summary)) == ([], True)
    assert [sentence for sentence in preview.assumptions if "$" in sentence or "\\" in sentence] == []


@pytest.mark.parametrize(
    "text",
    [
        "a: b #c",
        "[1,5]",
        "- x",
        "*a &b !c",
        "null",
        '"«кавычки»"',
        "{{ 7 }}",
        "две\nстроки",
        "-10…+50 °C",
        "1:9",
        "x:",
        "\\",
    ],
)
def test_what_is_typed_stays_text(text):
    form = Form(
        "10",
        {"device/name": text, "parameters/#": "1", "parameters/0/@": " ".join(text.split()), "parameters/0/value": "1"},
    )
    root = yaml_tree.parse(form.spec()[0], "spec.yaml")
    assert (root.at("device", "name").value, list(root.at("parameters").value)) == (text, [" ".join(text.split())])


def test_a_key_with_no_field_is_refused_and_not_dropped():
    with pytest.raises(SpecError, match=r"a:3: queue\.chanels: the form has no field"):
        Form.of("topic: 25\nqueue:\n  chanels: 2", "a")


@pytest.mark.parametrize(
    ("topic", "emptied", "place", "words"),
    [
        ("6", "output/tolerance", "output/tolerance", "заполните это поле"),
        ("7", "parameters/0/choices/1/cost", "parameters/0/choices/1/cost", "заполните это поле"),
        ("9", "elements/=0/2/sd", "elements/=0/2", "«Среднее время до отказа» и «СКО»"),
        ("22", "stages/0/0/probability", "stages/0/0", "«Интенсивность отказов»"),
    ],
)
def test_a_fault_stands_by_its_field_in_the_forms_words(topic, emptied, place, words, monkeypatch):
    monkeypatch.setenv("REPORTGEN_LANG", "ru")
    form = Form(topic, Form.of(topics.starter(topic), "a").fields | {emptied: ""})
    text, paths = form.spec()
    with pytest.raises(SpecError) as caught:
        parse_assignment(text, "a")
    found = mark(caught.value.problems[0], form, paths, "a")
    assert (found["path"], words in found["message"]) == (place, True)


def entries(form, key):
    return {
        name: node.value
        if node.is_text
        else {n.key: n.value for n in (node.value if node.is_list else node.value.values())}
        for name, node in yaml_tree.parse(form.spec()[0], "a").at(key).value.items()
    }


def test_rows_are_pasted_added_and_removed():
    form = Form.of("topic: 2\nparameters: {R1: 1 кОм, R2: 2 кОм}", "a")
    assert rows.paste(form, "parameters/1/@", "R5\t5 кОм ±5 %\r\nR6\t6 кОм")
    rows.remove(form, "parameters/0")
    rows.add(form, "parameters")
    assert entries(form, "parameters") == {"R5": {"value": "5 кОм ±5 %"}, "R6": {"value": "6 кОм"}}
    assert not rows.paste(form, "parameters/0/@", "R7\t7 кОм\tМЛТ")
    assert rows.paste(form, "parameters/1/@", "Имя\tТип элемента\tvalue\nR7\tМЛТ\t7 кОм")
    assert entries(form, "parameters")["R7"] == {"value": "7 кОм", "type": "МЛТ"}


def test_a_table_of_data_is_pasted_by_columns():
    form = Form.of("topic: 1\ndata: {x: [1, 2]}", "a")
    assert rows.paste(form, "data/=0/0/@", "R\tU\n1,5\t3\n2,5\t4\n")
    assert entries(form, "data") == {"R": {"1": "1,5", "2": "2,5"}, "U": {"1": "3", "2": "4"}}


def test_formulas_are_set_and_markup_is_not_let_through():
    form = Form.of("topic: 23\nobjective: {minimize: a/b2}\nconstraints: [a >= sqrt(b2), <script>]", "a")
    shown = typeset.of_form(form)
    assert "<mfrac>" in shown["objective/minimize"]
    assert all(tag in shown["constraints/0/condition"] for tag in ("<msqrt>", "≥"))
    assert shown["constraints/1/condition"] == ""
