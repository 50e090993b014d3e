"""What must hold for every example and every starter spec, whatever its topic."""

import json

import pytest
from openxml_audit import OpenXmlValidator
from support import EXAMPLES, check_note, example_note, example_solution, note_of, run_program

from reportgen import topics
from reportgen.document import tree
from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.review.findings import review
from reportgen.writers import docx

NAMES = sorted(path.stem for path in EXAMPLES.glob("*.yaml"))
every_example = pytest.mark.parametrize("name", NAMES)


@every_example
def test_the_note_keeps_the_rules(name):
    check_note(example_note(name))
    assert example_note(name).warnings == []


@every_example
def test_the_results_are_plain_json(name):
    results = example_solution(name).json()
    assert json.loads(json.dumps(results, allow_nan=False)) == results
    assert all(isinstance(value, str) for _, value in example_solution(name).summary())


@pytest.mark.parametrize("language", ["python", "pascal", "c"])
@every_example
def test_the_program_prints_the_protocol(name, language, tmp_path):
    note = example_note(name, language)
    assert run_program(note.companions, tmp_path) == note.protocol
    listing = next(content for file, content in note.companions.items() if file.startswith("program.")).decode()
    assert [line for line in listing.split("\n") if len(line) > 77] == []


@every_example
def test_the_docx_is_valid_and_has_no_findings_in_either_style(name, tmp_path):
    path, images = tmp_path / "note.docx", example_note(name).draft.images()
    for draft in (compose(example_solution(name), Options(style="stp-2024")).draft, example_note(name).draft):
        pages = {block.id: 1 for block in draft.document.blocks if isinstance(block, tree.Heading)}
        path.write_bytes(docx.write(draft, images, pages))
        assert [(found.rule, found.place, found.message) for found in review(path, draft.style).findings] == []
    assert [str(error) for error in OpenXmlValidator().validate(path).errors] == []


@pytest.mark.parametrize("key", topics.KEYS)
def test_the_starter_builds_as_it_is(key):
    note = note_of(topics.starter(key))
    check_note(note)
    assert note.warnings == []


@pytest.mark.parametrize("key", topics.KEYS)
def test_the_topic_has_an_example(key):
    assert any(name.startswith(key.zfill(2)) for name in NAMES)
