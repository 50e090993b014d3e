"""Files as they are saved, and the faults of a whole spec."""

import pytest
from support import example_text, parsed, problems, results

import reportgen

CLEAN = example_text("10-inverting-amplifier")


@pytest.mark.parametrize(
    ("encoding", "line_end"),
    [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-le", "\n"), ("utf-16-be", "\r"), ("cp1251", "\r\n")],
)
def test_encodings_and_line_ends(encoding, line_end, tmp_path):
    path = tmp_path / "моё задание.yaml"
    path.write_bytes(CLEAN.replace("\n", line_end).replace("  ", "\t").encode(encoding))
    assert reportgen.load(path).task == parsed(CLEAN).task


def test_case_and_look_alike_letters_change_nothing():
    typed = CLEAN.replace("parameters:", "Parameters:").replace("value:", "VALUE:").replace("ОМЛТ", "омлт")
    typed = typed.replace("/ Kоу)", "/ Кoy)").replace("Rвх, Kоу:", "Rвx и Коу:").replace("formula: ", "formula: K = ")
    assert results(typed, 1000) == results(CLEAN, 1000)


def test_all_faults_are_reported_at_once_in_order():
    spec = """\
topic: 10
seed: много
output:
  formula: R1/R3
  tolerence: ±5 %
parameters:
  R1:
    value: 2,4 кОм ±
  R2: 3 мкФ
temperature: 50 ч
"""
    found = problems(spec)
    assert [(p.line, p.key) for p in found] == [
        (1, ""),
        (2, "seed"),
        (4, "output.formula"),
        (5, "output.tolerence"),
        (8, "parameters.R1.value"),
        (9, "parameters.R2"),
        (10, "temperature"),
    ]
    assert found[0].message == '"time" is missing'
    assert found[3].hint == 'did you mean "tolerance"?'
    assert str(found[4]).endswith(
        ':8: parameters.R1.value: "2,4 кОм ±" has no tolerance after ±\n  hint: write it like 2,4 кОм ±10 %'
    )


def test_two_spellings_of_one_name_are_a_fault():
    assert "the same name" in problems(CLEAN.replace("  R3:", "  С1: 1 нФ\n  C1: 2 нФ\n  R3:"))[0].message


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("topic: 28", 'no topic "28"'),
        ("seed: 1", '"topic" is missing'),
        ("format: 2\ntopic: 10", "format 2 is not known"),
        ("просто текст", "a group of keys"),
    ],
)
def test_a_spec_needs_a_known_topic_and_format(text, cause):
    assert cause in problems(text)[0].message


@pytest.mark.parametrize(
    "name", ["../secret.png", "..\\secret.png", "{secret}", "C:\\secret.png", "\\\\host\\share\\a.png", "link.png"]
)
def test_a_spec_cannot_read_outside_its_folder(name, tmp_path):
    (secret := tmp_path / "secret.png").write_bytes(b"")
    (folder := tmp_path / "student").mkdir()
    (folder / "link.png").symlink_to(secret)
    (folder / "a.yaml").write_text(
        CLEAN.replace("circuit: inverting-amplifier", f"schematic: {name.format(secret=secret)}"), "utf-8"
    )
    with pytest.raises(reportgen.SpecError, match="is outside the folder"):
        reportgen.load(folder / "a.yaml")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"#" * 2_000_001, "larger than the limit"),
        (b"PK\x03\x04", "office document"),
        ("topic: 10\nимя: да\n".encode() + "я: 1".encode("cp1251"), r"a.yaml:3: the text is damaged"),
    ],
    ids=["large", "docx", "mixed"],
)
def test_files_that_are_not_specs(content, cause, tmp_path):
    (tmp_path / "a.yaml").write_bytes(content)
    with pytest.raises(reportgen.SpecError, match=cause):
        reportgen.load(tmp_path / "a.yaml")


def test_a_key_that_only_rhymes_with_a_known_one_gets_the_list():
    (_, unknown) = problems("topic: parts-stress\ntemperature: 40 °C\ntime: 1 ч\nelements: {R1: {value: 1к}}\n")
    assert "ambient" in unknown.hint
