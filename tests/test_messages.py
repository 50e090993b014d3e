"""Every message comes in Russian as well as in English."""

import ast
import re
import string

import messages as catalogues
import pytest
from support import every_family, example_names, example_solution

from reportgen import topics

every_catalogue = pytest.mark.parametrize("domain", catalogues.domains())
PROSE = re.compile(r"\b[A-Za-z][a-z]+,? [a-z]{2,}\b|^,? (?:and|or|to|of) $")
INTERNAL = {"ValueError", "TypeError", "OverflowError", "NotImplementedError", "RuntimeError", "AssertionError"}
NOT_PROSE = ("listing", "writers", "survey/languages", "figures/painting.py")  # they spell out code and markup


def fields(message):
    return {(name, spec) for _, name, spec, _ in string.Formatter().parse(message) if name}


@every_catalogue
def test_every_message_is_translated_with_its_fields(domain):
    """`python tools/messages.py` adds the new ones to the catalogue."""
    stored = {message.id: message.string for message in catalogues.stored(domain) if message.id}
    assert set(stored) == {message.id for message in catalogues.current(domain) if message.id}
    for english, russian in stored.items():
        for form in [russian] if isinstance(english, str) else russian:
            assert form, english
            assert fields(form) == fields(english if isinstance(english, str) else english[1]), english


@every_catalogue
def test_catalogues_agree_on_a_message_that_they_share(domain):
    own = {message.id: message.string for message in catalogues.stored(domain) if message.id}
    others = (message for other in catalogues.domains() for message in catalogues.stored(other))
    assert [message.id for message in others if own.get(message.id, message.string) != message.string] == []


def bare_texts(node):
    """Strings, but for docstrings, patterns, messages in the catalogue, lists of words and programmers' errors."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node
    skipped = [node.value] if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant) else []
    if isinstance(node, ast.Call):
        name = ast.unparse(node.func)
        if name in INTERNAL or name.startswith("re.") or name.endswith('".split') or name.endswith("'.split"):
            return
        skipped = [text for text in node.args[:2] if name in catalogues.KEYWORDS and isinstance(text, ast.Constant)]
    for child in ast.iter_child_nodes(node):
        if child not in skipped:
            yield from bare_texts(child)


@every_catalogue
def test_no_english_sentence_bypasses_the_catalogue(domain):
    paths = [path for path in catalogues.PACKAGE.rglob("*.py") if catalogues.domain_of(path) == domain]
    assert [
        f"{path.name}:{text.lineno}: {text.value}"
        for path in paths
        if not path.relative_to(catalogues.PACKAGE).as_posix().startswith(NOT_PROSE)
        for text in bare_texts(ast.parse(path.read_text("utf-8")))
        if PROSE.search(text.value)
    ] == []


@every_family
def test_the_summary_has_no_english_in_russian(family, monkeypatch):
    solutions = [example_solution(name) for name in example_names(family)]
    monkeypatch.setenv("REPORTGEN_LANG", "ru")
    for solution in solutions:
        text = "\n".join(" ".join(row) for row in solution.summary()).replace("parts-stress", "")
        assert re.findall(r"\b[A-Za-z][a-z]{2,}\b|\b(?:h|to|of|at|in)\b|\d\.\d", text) == [], text


@every_family
def test_every_refusal_of_the_engine_is_worded(family):
    engine = catalogues.PACKAGE.parent / "engine"
    sources = "".join(path.read_text("utf-8") for path in (engine / family).rglob("*.py"))
    worded = {cause for key in topics.FAMILIES[family].split() for cause in topics.get(key).refusals}
    assert set(re.findall(r'UnsolvableError\(\s*f?"(.*?)"', sources)) <= worded
