"""Markdown as people write it for other converters."""

import pytest

from reportgen import SpecError
from reportgen.document import dialects, markdown, tree


def read(source):
    text, warnings = dialects.ours(source, "a.md")
    assert text.count("\n") == source.count("\n")
    return markdown.parse(text, "a.md", directives=False, deepest=6), warnings


def shown(source):
    return [tree.plain_text(line).replace("\xa0", " ") for block in read(source)[0] for line in tree.passages(block)]


@pytest.mark.parametrize(
    ("source", "lines"),
    [
        ('---\ntitle: "А"\nlang: ru\n---\n\nТекст <!-- убрать\nпотом --> \n', ["Текст"]),
        ("# 1. Цель\n\n## 2.3 Метод\n\n# 5 В питания", ["Цель", "Метод", "5 В питания"]),
        ("Равно 2*3*4, (a+b)*c*d и *курсив*.", ["Равно 2*3*4, (a+b)*c*d и курсив."]),
        ("См. [сайт](https://a.by/x_y_z) и `2*3 <b>`", ["См. сайт (https://a.by/x_y_z) и 2*3 <b>"]),
        ("1. А\n\nТекст\n\n2. Б\n   1. в\n   2. г\n3. Д", ["А", "Текст", "2 Б", "    а) в", "    б) г", "3 Д"]),
        ("| А | Б |\n|-|-|\n| `a|b` | $|x|$ больше |", ["", "А", "Б", "a|b", "|x| больше"]),
        ("| А |\n|-|\n| 1 |\n\n: Данные {#tbl:a}\n\nТекст", ["Данные", "А", "1", "Текст"]),
        ("%data Данные\n\n| А |\n|-|\n| 1 |", ["Данные", "А", "1"]),
        ("Итог[^1].\n\n[^1]: Условно.", ["Итог (Условно)."]),
    ],
)
def test_what_the_reader_sees(source, lines):
    assert shown(source) == lines


def test_formulas_labels_and_scripts():
    source = "R<sub>1</sub>, x^2^, \\( a_1 \\), [-@tbl:a], \\eqref{eq:p}\n\n\\begin{equation}\\label{eq:p}\nP = 1\n\\end{equation}"
    (paragraph, numbered, plain), _ = read(source + "\n\n\\[\nQ = 0\n\\]\n")
    assert [(run.text, run.script) for run in paragraph.content if getattr(run, "script", "")] == [
        ("1", "sub"),
        ("2", "sup"),
        ("1", "sub"),
    ]
    assert [run.target for run in paragraph.content if isinstance(run, tree.Reference)] == ["tab:a", "eq:p"]
    assert [(block.latex, block.id, block.numbered) for block in (numbered, plain)] == [
        ("P = 1", "eq:p", True),
        ("Q = 0", "", False),
    ]


def test_what_cannot_be_shown_is_warned_of_at_its_line():
    _, warnings = read("```\n<div>\n```\n\n<div>Текст[^a]\n\n\\newpage\n\n[^b]: Лишняя")
    assert sorted(warning.line for warning in warnings) == [5, 5, 7, 9]


def test_a_row_with_a_cell_too_many_is_refused():
    with pytest.raises(SpecError, match=r"a\.md:3: this row has more cells"):
        read("| А | Б |\n|-|-|\n| 1 | P(A|B) = 0,3 |")


def test_a_report_as_students_write_it_for_pandoc():
    source = """---
## Front matter
title: Отчёт
---

1. Шаг (рис. @1) [@site:com].
![Вид окна](image/снимок экрана.png){ #fig:1 width=70% }

$$
\\begin{equation} P = 1 \\end{equation}
$$(1)

::: {#refs}
:::"""
    (step, figure, formula), warnings = read(source)
    assert [getattr(run, "target", None) or run.keys for run in step.content if not isinstance(run, tree.Text)] == [
        "fig:1",
        ("site:com",),
    ]
    assert (figure.picture, figure.id, formula.latex, warnings) == ("image/снимок экрана.png", "fig:1", "P = 1", [])
