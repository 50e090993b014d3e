"""The tables of a student's own program."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, example_note, table

from reportgen import SpecError
from reportgen.document.markup import reveal
from reportgen.survey import reading as survey


def found(*paths):
    return {item.name: (item.kind, reveal(item.meaning.description)) for item in survey.read(paths).identifiers}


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
        "x",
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
    flows = survey.read([path]).flows
    assert "".join(block.shape[:2] for block in flows[""].blocks) == "teprdaprprdeprdedadeprprdate"
    assert [reveal(block.text) for block in flows["life"].blocks][1].startswith("return -math.log")


NAMES = {
    "a.cpp": (
        """#include <vector>
        using namespace std;
        template <class T> class Unit : public Base { public: Unit(int size = 1) : n(size) {} double life(int runs) const; int n; };
        double Unit::life(int runs) const { std::vector<double> lives(runs); std::ofstream out(path); int** grid = new int* [n];
            for (auto& [key, value] : table) {} auto square = [&](int z) { return z * z; }; try {} catch (const exception& e) {} }""",
        "T Unit size life runs n lives out grid key value square z e",
    ),
    "a.cs": (
        """using System; namespace Lab { class Queue { const int Most = 3; double[] busy; int Size { get; set; } enum Kind { Lost }
        static void Main(string[] args) { foreach (var t in busy) {} int.TryParse(Console.ReadLine(), out int n);
        var q = busy.Select(x => x); try {} catch (Exception error) {} } } }""",
        "Queue Most busy Size Kind Lost Main args t n q x error",
    ),
    "A.java": (
        """import java.util.*; class A { final int[] hits = {1}; A(int... given) {} void run() { for (int h : hits) {}
        try (var in = new Scanner(System.in)) {} catch (IOException e) {} list.forEach((k, v) -> {}); } }""",
        "A hits given run h in e k v",
    ),
    "a.m": (
        "global g\nx(1) = rand; s.rate = 1; [a, ~] = max(x); hold on\nf = @(t) t;\nfor i = 1:n\nend\nfunction r = life(u)\nr = u;\nend",
        "g x s rate a f t i life r u",
    ),
    "a.py": (
        "import os\nclass A:\n  def __init__(self, n, *more):\n    self.size = n\n    os.x = a, (b, *c) = 1\n"
        "with open(f) as g:\n  print([j for j in (m := g)])\n",
        "A n more size a b c g j m",
    ),
    "a.dpr": (
        """unit U; interface uses Forms; type TLaw = function(x: Real): Real; EBad = class(Exception); TMain = class(TForm)
        Run: TButton; private FRate: Real; public class function Make: TMain; override; property Rate: Real read FRate; end;
        TPart = record case Kind: Byte of 0: (Ohms: Real); 1, 2: (Farads: Real) end;
        implementation class function TMain.Make: TMain; begin for var k := 1 to 2 do try except on E: EBad do end end; end.""",
        "TLaw x EBad TMain Run FRate Make Rate TPart Kind Ohms Farads k E",
    ),
}


@pytest.mark.parametrize("file", NAMES)
def test_no_name_is_lost_or_invented(file, tmp_path):
    source, names = NAMES[file]
    outcome = survey.read([saved(tmp_path, file, source)])
    assert ({item.name for item in outcome.identifiers}, outcome.warnings) == (set(names.split()), [])


@pytest.mark.parametrize(
    ("comment", "meaning"),
    [
        ("// int old = 5;", ""),
        ('// printf("старый вывод");', ""),
        ("// n = n + 1; // было так", ""),
        ("/* for (i = 0; i < n; i++) */", ""),
        ("// number of failed parts;", "number of failed parts;"),
        ("// n = число отказов", "n = число отказов"),
        ("/// <summary>Число отказов</summary>", "Число отказов"),
    ],
)
def test_code_that_was_switched_off_explains_nothing(comment, meaning, tmp_path):
    assert found(saved(tmp_path, "a.c", f"{comment}\nint n;\n"))["n"][1] == meaning


def test_a_documenting_comment_explains_the_parameters(tmp_path):
    source = "class A {\n/**\n * Наработка\n * @param rate интенсивность\n * @return часы\n */\n@Override\ndouble life(double rate) {} }"
    names = found(saved(tmp_path, "A.java", source))
    assert (names["life"][1], names["rate"][1]) == ("Наработка", "интенсивность")


def test_a_project_is_read_without_what_the_compiler_made(tmp_path):
    (tmp_path / "obj").mkdir()
    saved(tmp_path, "obj/made.cpp", "int generated;")
    saved(tmp_path, "unit.h", "// Наработка\ndouble life(double r);")
    saved(tmp_path, "unit.cpp", "double life(double rate) { return 1 / rate; }\nint main() { life(2); }")
    assert found(tmp_path) == {"life": ("routine", "Наработка"), "rate": ("parameter", ""), "main": ("routine", "")}
    assert list(survey.read([tmp_path]).flows) == ["", "life"]


def test_a_notebook_is_its_cells_of_code(tmp_path):
    cells = [
        ("markdown", "words = 1"),
        ("code", "%matplotlib inline\nruns = 5"),
        ("code", "%%bash\nx=1"),
        ("code", "y = 1\nz = = 2"),
    ]
    text = json.dumps({"cells": [{"cell_type": kind, "source": [code]} for kind, code in cells]})
    outcome = survey.read([saved(tmp_path, "a.ipynb", text)])
    assert [item.name for item in outcome.identifiers] == ["runs", "y", "z"]
    assert [warning.split(": ")[1] for warning in outcome.warnings] == ["code cell 3, line 2"]


@pytest.mark.parametrize(
    ("file", "source"),
    [
        ("a.py", "x = 1\ny = = 2\n"),
        ("a.c", "int x;\nint y = @ 2;\n"),
        ("a.pas", "var x: real; begin\nif x > 0 x := 1; end."),
    ],
)
def test_what_does_not_parse_is_named_by_its_line(file, source, tmp_path):
    (warning,) = survey.read([saved(tmp_path, file, source)]).warnings
    assert f"{file}:2: this place could not be read" in warning


@pytest.mark.parametrize(
    ("file", "source"),
    [("a.c", "int x = " + "(" * 9000), ("a.pas", "var x: real;" + "begin " * 9000)],
    ids=["c", "pascal"],
)
def test_deep_nesting_is_refused(file, source, tmp_path):
    with pytest.raises(SpecError, match="nested deeper than the limit of 100"):
        survey.read([saved(tmp_path, file, source)])


WORDS = "var x , : ; ( ) { } [ ] = := * int struct for case of begin end record procedure type ' try if else do # def %"


@given(st.lists(st.sampled_from([*WORDS.split(), "\n"]), max_size=14), st.sampled_from(list(NAMES)))
def test_any_text_gives_its_own_words_or_a_refusal(tmp_path_factory, words, file):
    try:
        names = found(saved(tmp_path_factory.getbasetemp(), file, " ".join(words)))
    except SpecError as error:
        assert "no declarations" in str(error)
    else:
        assert set(names) <= set(words)
