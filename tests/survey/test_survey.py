"""The tables of a student's own program."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, example_note, table

from reportgen import SpecError
from reportgen.document.markup import reveal
from reportgen.survey import reading as survey
from reportgen.survey.languages import c as survey_c
from reportgen.survey.languages import pascal as survey_pascal


def found(path):
    return {item.name: (item.kind, reveal(item.meaning.description)) for item in survey.read(path).identifiers}


def saved(folder, name, source, encoding="utf-8"):
    (folder / name).write_bytes(source.encode(encoding))
    return folder / name


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251", "cp866"])
def test_pascal_in_any_code_page(encoding, tmp_path):
    source = (EXAMPLES / "programs/reliability.pas").read_text("utf-8").replace("\n", "\r\n")
    assert found(saved(tmp_path, "OLD.PAS", source, encoding)) == {
        "N": ("constant", "число элементов"),
        "Runs": ("constant", "число реализаций"),
        "Vector": ("type", "значения для всех элементов"),
        "Lambda": ("array", "интенсивности отказов, 1/ч"),
        "Sum": ("variable", "сумма наработок"),
        "T": ("variable", "наработка устройства"),
        "I": ("variable", ""),
        "J": ("variable", ""),
        "Life": ("routine", "Случайное время до отказа"),
        "Rate": ("parameter", "интенсивность отказов"),
    }


def test_pascal_on_one_line_with_records_and_nested_routines(tmp_path):
    source = (
        "PROGRAM T;USES Crt;Label L1;TYPE Kind=(Short,Open);Part=RECORD Name:String[8];Index:Kind END;VAR time,K:Real;p:^Part;"
        "Procedure Late(x:Real);Forward;Function G(m:Real;Var s,k:Real):Real;VAR q:ARRAY[1..2,1..2] OF Byte;"
        "Procedure Inner;BEGIN CASE k OF 1:Write('var z') END END;BEGIN G:=m END;Procedure LATE;BEGIN END;BEGIN L1:END."
    )
    names = "L1 Kind Short Open Part Name Index time K p Late x G m s q Inner"
    assert list(found(saved(tmp_path, "a.pas", source))) == names.split()


def test_c(tmp_path):
    source = """\
#include <stdio.h>
#define N 3 /* число элементов */
#define SQR(x) ((x) * (x))
typedef struct part { double rate; /* интенсивность */ } Part;
enum { SHORT, OPEN = 2 };
double sqrt(double);
/* Время до отказа */
double life(const Part *p, int);
static unsigned long seed = 1, table[N] = {1, 2, 3}; // seed - начало, table - таблица
double life(const Part *p, int unused) { return p->rate * seed; }
main()
{
    FILE *out = fopen("int hidden;", "w");  // файл протокола
    size_t count;
    double (*law)(double, int) = 0;
    for (int i = 0, j = 1; i < N; i++) { Part one; count = i * j; }
    switch (count) { case 1: { char mark = ';'; } default: break; }
    if (count) printf("%d", N); else count *= 2;
}
"""
    names = found(saved(tmp_path, "a.c", source))
    assert set(names) == {
        "N",
        "SQR",
        "part",
        "rate",
        "Part",
        "SHORT",
        "OPEN",
        "life",
        "seed",
        "table",
        "p",
        "unused",
        "main",
        "out",
        "count",
        "law",
        "i",
        "j",
        "one",
        "mark",
    }
    assert [names[name] for name in ("N", "life", "table", "out", "rate")] == [
        ("constant", "число элементов"),
        ("routine", "Время до отказа"),
        ("array", "таблица"),
        ("variable", "файл протокола"),
        ("field", "интенсивность"),
    ]


@pytest.mark.parametrize("language", ["python", "pascal", "c"])
def test_a_notes_listing_holds_just_the_names_of_its_table(language, tmp_path):
    note = example_note("10-timer", language)
    ((name, listing),) = note.companions.items()
    names = found(saved(tmp_path, name, listing.decode()))
    assert set(names) == {row[1] for row in table(note, "tab:identifiers")[2:]}
    assert [name for name, (_, description) in names.items() if not description] == []


def test_python_gives_names_and_a_flow():
    path = EXAMPLES / "programs/reliability.py"
    assert list(found(path)) == ["RUNS", "rates", "life", "rate", "t_given", "good", "j", "t"]
    assert found(path)["life"] == ("routine", "Случайное время до отказа")
    flows = survey.read(path).flows
    assert "".join(block.shape[:2] for block in flows[""].blocks) == "teprdaprprdeprdedadeprprdate"
    assert [reveal(block.text) for block in flows["life"].blocks][1].startswith("return -math.log")


def test_python_names_the_construct_that_it_cannot_draw(tmp_path):
    outcome = survey.read(saved(tmp_path, "a.py", "x = 1\ntry:\n    y = 2\nexcept ValueError:\n    pass\n"))
    assert (outcome.flows, len(outcome.identifiers)) == ({}, 2)
    assert outcome.warnings[0].endswith('a.py:2: no flowchart for the main program: "try" cannot be drawn')


def test_broken_python_names_its_line(tmp_path):
    with pytest.raises(SpecError, match=r"a.py:2: this is not valid Python 3"):
        survey.read(saved(tmp_path, "a.py", "x = 1\nprint 'x'\n"))


@given(
    st.lists(
        st.sampled_from(
            [
                "var",
                "x",
                ",",
                ":",
                ";",
                "(",
                ")",
                "{",
                "}",
                "[",
                "]",
                "=",
                "*",
                "int",
                "struct",
                "enum",
                "for",
                "case",
                "begin",
                "end",
                "record",
                "procedure",
                "type",
                "array",
                "'",
                "#define",
            ]
        ),
        max_size=14,
    )
)
def test_any_text_ends_with_a_list_of_words(words):
    for reader in (survey_c, survey_pascal):
        assert all(item.name in words or item.name == "define" for item in reader.identifiers(" ".join(words)))
