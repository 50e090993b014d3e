"""The readers, the starter specs and the docs' tables of keys, held to the declarations."""

import re

import pytest
from support import ROOT, every_family, example_names, example_text, parsed

from reportgen import topics
from reportgen.spec import names, yaml_tree
from reportgen.spec.common import Common
from reportgen.spec.nodes import Node, Record


def groups(kind):
    return [kind.group] if kind.group else [group for part in kind.parts for group in groups(part)]


def all_keys(group, topic=None):
    for key in group.declared(topic):
        yield key
        for inner in groups(key.kind):
            yield from all_keys(inner, topic)


def family_keys(family):
    return [key for topic in topics.FAMILIES[family].split() for key in all_keys(topics.get(topic).keys, topic)]


def undeclared(node, keys, topic):
    """The paths in a mapping that the declarations do not offer to this topic."""
    by_name = {names.loose(key.name): key for key in keys}
    for name, child in node.value.items():
        key = by_name.get(names.loose(name))
        yield from strays(child, key.kind, topic) if key else [child.path]


def strays(node, kind, topic):
    if kind.shape == "either":
        return min((strays(node, form, topic) for form in kind.parts), key=len)
    if kind.shape == "list":
        return [
            path for item in (node.value if node.is_list else [node]) for path in strays(item, kind.parts[0], topic)
        ]
    if not isinstance(node.value, dict):
        return [node.path] * (kind.shape in ("group", "named") and node.value != "")
    if kind.shape == "named":
        return [path for entry in node.value.values() for path in strays(entry, kind.parts[0], topic)]
    return list(undeclared(node, kind.group.declared(topic), topic)) if kind.group else [node.path]


def check_declarations(keys):
    for key in keys:
        assert re.match("[А-ЯЁ]", key.label), key.name
        assert re.search(r"[а-я].*\.$", key.help), key.name
        if key.kind.shape not in ("group", "list", "named", "either", "file"):
            key.kind.read(Node("example", 1, (key.name,), key.example))
            assert key.example, key.name


def check_page(keys, page):
    """A table of keys is one whose first heading is «Key», in a section that is not about results."""
    sections = re.split(r"(?m)^## ", (ROOT / "docs" / page).read_text("utf-8"))
    text = "\n".join(section for section in sections if not section.lower().startswith("results"))
    rows = [row for table in re.findall(r"(?m)^\| Key\b.*\n.*\n((?:\|.*\n)+)", text) for row in table.splitlines()]
    listed = {name.rpartition(".")[2] for row in rows for name in re.findall(r"`([\w.]+)`", row.split("|")[1])}
    mentioned = {word for row in rows for code in re.findall("`(.+?)`", row) for word in re.findall(r"\w+", code)}
    assert listed <= {key.name for key in keys}
    return {key.name for key in keys} - mentioned


@every_family
def test_a_key_has_its_russian_label_and_help_and_an_example_that_reads(family):
    check_declarations(family_keys(family))


def test_the_common_keys_are_declared_and_documented():
    check_declarations(all_keys(Common))
    assert check_page(list(all_keys(Common)), "spec.md") == set()


@every_family
def test_the_docs_list_the_declared_keys(family):
    laws = {"law", "rate", "mean", "sd", "rho", "beta", "mu", "sigma", "range"}  # spec.md has them once for all
    assert check_page(family_keys(family), f"topics/{family.replace('_', '-')}.md") <= laws


@every_family
def test_starters_and_examples_use_only_what_is_offered_to_their_topic(family):
    for text in [*map(topics.starter, topics.FAMILIES[family].split()), *map(example_text, example_names(family))]:
        topic = parsed(text).topic
        offered = Common.declared() + topic.keys.declared(topic.key)
        assert list(undeclared(yaml_tree.parse(text, "spec"), offered, topic.key)) == [], text[:200]


@pytest.mark.parametrize("topic", topics.KEYS)
def test_a_starter_mentions_every_key_at_the_top_and_one_level_down(topic):
    top = topics.get(topic).keys.declared(topic)
    keys = top + [key for outer in top if outer.kind.group for key in outer.kind.group.declared(topic)]
    assert [key.name for key in keys if not re.search(rf"\b{key.name}\b", topics.starter(topic))] == []


@every_family
def test_the_reader_asks_for_the_declared_keys_and_no_others(family, monkeypatch):
    asked, get = {}, Record.get

    def noted(record, key, *rest):
        asked.setdefault(record, []).append(key)
        return get(record, key, *rest)

    monkeypatch.setattr(Record, "get", noted)
    for text in [*map(topics.starter, topics.FAMILIES[family].split()), *map(example_text, example_names(family))]:
        parsed(text)
    ours = [key for record, keys in asked.items() if record.node.file.endswith("spec.yaml") for key in keys]
    declared = [*family_keys(family), *all_keys(Common)]
    assert [key for key in ours if not any(key is other for other in declared) and not key.topics] == []
    top = [key for topic in topics.FAMILIES[family].split() for key in topics.get(topic).keys.declared(topic)]
    assert [key.name for key in top if key not in ours] == []
