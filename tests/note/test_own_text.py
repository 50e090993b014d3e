import shutil

import pytest
from support import EXAMPLES, prose

from reportgen import SpecError
from reportgen.document import tree
from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.topics.assignment import read_assignment


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(EXAMPLES / "own-text", tmp_path / "work")


def note(folder, **options):
    return compose(read_assignment(folder / "spec.yaml").solve(realizations=1000), Options(**options))


def edit(path, old, new):
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")


def headings(composed):
    return [
        f"{b.number} {tree.plain_text(b.content)}".strip()
        for b in composed.draft.document.blocks
        if isinstance(b, tree.Heading)
    ]


def test_own_text_is_numbered_with_the_rest(folder):
    composed = note(folder)
    text, titles = prose(composed), headings(composed)
    assert titles[:4] == [
        "ЗАДАНИЕ",
        "Доработка по замечанию 1 (обоснование числа реализаций)",
        "СОДЕРЖАНИЕ",
        "ВВЕДЕНИЕ",
    ]
    assert titles[titles.index("ЗАКЛЮЧЕНИЕ") - 1] == "5.4 Согласованная пара резисторов"
    assert titles[-2:] == ["В Отклонения согласованной пары", "Г Графический материал"]
    assert "(рисунок 5.2)" in text
    assert "по формуле (5.1) даны в приложении В." in text
    assert "приведены в таблице В.1." in text
    assert "полупроводниковых приборов [3]." in text
    assert "может потерять работоспособность" not in text
    assert composed.warnings == []


def test_replacing_a_section_keeps_what_the_rest_refers_to(folder):
    (folder / "task.md").write_text("Своя постановка.", "cp1251")
    edit(folder / "spec.yaml", "introduction: introduction.md", "introduction: introduction.md\n    task: task.md")
    composed = note(folder)
    assert "Своя постановка." in prose(composed)
    assert "1.1 Исходные данные" not in headings(composed)
    assert "@eq:model" in composed.warnings[0]


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("@fig:pair)", "@fig:piar)", r'analysis.md:11: @fig:piar refers to nothing\n  hint: did you mean "fig:pair"'),
        ("pair.svg", "../outside.png", r"analysis.md:14: .* is outside the folder"),
        ("pair.svg", "http://localhost/a.png", r"analysis.md:14: there is no file"),
        ("{#eq:pair}", "{#eq:model}", r"analysis.md:5: the label eq:model is already taken"),
    ],
)
def test_a_fault_in_markdown_names_its_line(folder, old, new, says):
    edit(folder / "analysis.md", old, new)
    with pytest.raises(SpecError, match=says):
        note(folder)


def test_markdown_pasted_from_word_reads_the_same(folder):
    clean = prose(note(folder))
    (folder / "analysis.md").write_text(
        (folder / "analysis.md").read_text("utf-8").replace(" ", "\xa0"), "utf-16", newline="\r\n"
    )
    assert prose(note(folder)) == clean


def test_markdown_is_not_a_template_and_not_html(folder):
    typed = '{{ 7*7 }} <img src="a.png"> [ссылка](a.html)'
    (folder / "revision.md").write_text(f"{typed}\n\n::: sheet x", "utf-8")
    built = note(folder)
    assert "{{ 7*7 }}" in prose(built)
    assert [w.split("revision.md:")[1][:9] for w in built.warnings] == ["1: <img s", "3: ::: sh"]


def test_an_uncited_source_and_an_unreferred_figure_get_warnings(folder):
    edit(folder / "introduction.md", " [@prognoz]", "")
    edit(folder / "analysis.md", "(рисунок @fig:pair)", "")
    first, second = note(folder).warnings
    assert first.endswith("analysis.md:14: figure 5.2 is not referred to before it appears")
    assert "[@prognoz] is never cited" in second


def test_a_department_replaces_templates_file_by_file(folder):
    text = prose(note(folder, templates=EXAMPLES / "department"))
    assert "КУРСОВОЙ ПРОЕКТ" in text
    assert "К защите допустить" not in text
    assert "Календарный график" in text


@pytest.mark.parametrize(
    ("name", "source", "says"),
    [
        ("title.md.j2", "Раз\n{{ task.device }}", r"title.md.j2:2: the template failed: 'task' is undefined"),
        ("title.md.j2", "\n\n{% if %}", r"title.md.j2:3: the template is broken"),
        ("title.md.j2", "{{ blank.__globals__ }}", "unsafe"),
        ("title.md.j2", "{% include 'spec.yaml' %}", "may not include other files"),
        ("title.md.j2", "{{ 'a' * 10**10 }}", "too large"),
        ("titel.md.j2", "", 'did you mean "title.md.j2"'),
    ],
)
def test_a_faulty_template_is_explained(folder, name, source, says):
    (folder / name).write_text(source, "utf-8")
    with pytest.raises(SpecError, match=says):
        note(folder, templates=folder)
