"""Flowcharts of a student's program. A chart is written as `text>yes/no`, with the texts of the blocks that follow."""

import pytest
from support import check_note, example_text, prose, table

from reportgen.document import tree
from reportgen.document.markup import reveal
from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.survey import reading as survey
from reportgen.topics.assignment import read_assignment


def read(folder, file, source):
    (folder / file).write_text(source, "utf-8")
    return survey.read([folder / file])


CHARTS = {
    "a switch runs on until a break": (
        "a.c",
        "int main() { switch (k) { case 1: case 2: a(); case 3: b(); break; default: c(); } }",
        "k = 1, 2?>a()/k = 3? | a()>b() | k = 3?>b()/c() | b()>Конец | c()>Конец",
    ),
    "continue goes to the step, and an early return to the end": (
        "a.cs",
        "class A { static void Main() { for (i = 0; i < n; i++) { if (p) continue; if (q) return; a(); } b(); } }",
        "i = 0>i < n? | i < n?>p?/b() | p?>i++/q? | q?>Конец/a() | a()>i++ | i++>i < n? | b()>Конец",
    ),
    "a labelled break leaves both loops": (
        "A.java",
        "class A { void main() { all: while (p) { do { if (q) break all; } while (r); } a(); } }",
        "p?>q?/a() | q?>a()/r? | r?>q?/p? | a()>Конец",
    ),
    "a return passes through finally": (
        "a.py",
        "def main():\n try:\n  return a()\n except KeyError as e:\n  b()\n finally:\n  c()\n d()\nmain()",
        "return a()>Исключение KeyError? | Исключение KeyError?>b()/c() | b()>c() | c()>Конец | c()>d() | d()>Конец",
    ),
    "a handler is charted though the body always returns": (
        "a.cpp",
        "int main() { try { if (p) return 1; else return 2; } catch (...) { a(); } }",
        "Исключение не возникает?>p?/Возникло исключение? | p?>return 1/return 2 | return 1>Конец | return 2>Конец"
        " | Возникло исключение?>a()/Конец | a()>Конец",
    ),
    "repeat ends when its test holds": (
        "a.pas",
        "label 1; var k: byte; begin 1: repeat a until p; case k of 1, 2: goto 1; else b end end.",
        "a>p? | p?>k = 1, 2?/a | k = 1, 2?>a/b | b>Конец",
    ),
    "a break in a MATLAB switch leaves the loop": (
        "a.m",
        "for k = 5:-2:1\n switch k\n case 3\n break\n otherwise\n a(k);\n end\nend",
        "k = 5>k >= 1? | k >= 1?>k = 3?/Конец | k = 3?>Конец/a(k) | a(k)>k = k - 2 | k = k - 2>k >= 1?",
    ),
    "an empty endless loop waits": ("a.c", "int main() { while (1); }", "Ожидание>Ожидание"),
}


@pytest.mark.parametrize("case", CHARTS)
def test_chart(case, tmp_path):
    file, source, expected = CHARTS[case]
    blocks = read(tmp_path, file, source).flows[""].blocks
    texts = [reveal(block.text) for block in blocks]
    exits = ["/".join(texts[k] for k in (block.next, block.otherwise) if k is not None) for block in blocks]
    assert " | ".join(f"{text}>{after}" for text, after in zip(texts[1:-1], exits[1:-1], strict=True)) == expected


def test_a_long_routine_is_summed_up_and_says_so(tmp_path):
    outcome = read(tmp_path, "a.c", "int main() {\n" + ("while (p) {\n" + "if (q) a();\n" * 50 + "}\n") * 2 + "}")
    assert len(outcome.flows[""].blocks) <= 150
    assert "a.c:1: this routine has over 150 blocks" in outcome.warnings[0]


def test_a_note_shows_the_students_program_and_says_whose_its_results_are(tmp_path):
    source = 'double life(double rate) { return 1 / rate; }\nint main() {\n\tint runs = 5; // число ``` {{ 1 }}\n\tputs("$x$");\n}\n'
    (tmp_path / "my.cpp").write_text(source, "utf-8")
    own = "program:\n  files: my.cpp\n  names: {rate: {meaning: интенсивность, symbol: λ}, rats: крысы}\n"
    (tmp_path / "a.yaml").write_text(example_text("10-timer") + own, "utf-8")
    note = compose(read_assignment(tmp_path / "a.yaml").solve(), Options())
    rows = table(note, "tab:identifiers")[2:]
    assert [row[1] for row in rows] == ["life", "rate", "main", "runs"]
    assert (rows[1], rows[3][2]) == (["λ", "rate", "Интенсивность"], "Число ``` {{ 1 }}")
    assert "на языке C++" in prose(note)
    assert "получены не ею, а отдельной расчётной программой (файл program.py)" in prose(note)
    assert (
        next(b.lines for b in note.draft.document.blocks if isinstance(b, tree.Code))
        == source.expandtabs(4).splitlines()
    )
    assert any("program.names.rats: the program has no such name" in warning for warning in note.warnings)
    (tmp_path / "my.cpp").write_text(source.replace("``` {{ 1 }}", "реализаций"), "utf-8")
    check_note(compose(read_assignment(tmp_path / "a.yaml").solve(), Options()))
