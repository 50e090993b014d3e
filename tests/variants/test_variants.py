"""Set VARIANT_SWEEP=50 for the full sweep."""

import os
import re
import subprocess

import docx
import openpyxl
import pytest
from openxml_audit import OpenXmlValidator
from support import EXAMPLES, check_note, cli, needs

import reportgen
from reportgen import SpecError, topics
from reportgen.note.compose import compose
from reportgen.options import Options
from reportgen.variants import papers, seating
from reportgen.variants.drawing import draw_variant, essence
from reportgen.variants.group import chosen_topics, read_group

SWEEP = int(os.environ.get("VARIANT_SWEEP", "4"))


def seats(topic=None, group="012601", count=3, seed=1):
    return seating.seats(read_group(group, topic, count, None, seed, None))


@pytest.mark.parametrize("key", topics.KEYS)
def test_every_kind_gives_distinct_variants_worth_solving(key):
    entries = [papers.prepare(seat, Options()) for seat in seats(key, count=SWEEP)]
    assert len({entry.essence for entry in entries}) == SWEEP
    for answer in (answer for entry in entries for answer in entry.answers):
        assert answer.low is None or answer.low <= answer.value <= answer.high
        if "ероятность" in answer.label and isinstance(answer.value, float):
            assert 0.001 < answer.value < 0.9999, answer.label
    for name in ("variants", "key"):
        assert papers.summary(name, "01", entries, Options()).document.blocks
    check_note(compose(draw_variant(entries[0].seat).solution, Options()))


def test_a_variant_depends_on_topic_last_digits_number_and_seed_only():
    def data(**arguments):
        return draw_variant(seats("10", **arguments)[1]).data

    assert data() == data(group="953501", count=9)
    assert len({str(data()), str(data(group="012602")), str(data(seed=2))}) == 3


def test_a_variant_that_would_repeat_another_is_redrawn():
    first = draw_variant(seats("10")[0])
    assert draw_variant(first.seat, {essence("10", first.data)}).data != first.data


def test_students_get_different_topics_that_do_not_shift_as_the_list_grows():
    assert sorted(seat.topic for seat in seats(count=28)) == sorted(topics.KEYS)
    assert seats(count=30)[:5] == seats(count=5)


def test_lists_and_ranges_of_topics():
    assert chosen_topics("25–27, 02;parts-stress 5..6") == ["2", "5", "6", "25", "26", "27", "parts-stress"]
    with pytest.raises(SpecError, match='no topic "31"'):
        chosen_topics("20-31")


def test_the_whole_job_for_a_roster(tmp_path):
    needs("pdftotext")
    names = ['=Первый "А" 1/2', "../Второй"]
    (tmp_path / "roster.txt").write_text("\n".join(names), "utf-8")
    common = EXAMPLES / "group/title-page.yaml"
    done = cli(
        "variants", "--topic", "10", "--group", "012601", "--roster", "roster.txt", "--title-page", common, cwd=tmp_path
    )
    assert (done.returncode, done.stderr) == (0, "")
    folder = tmp_path / "out"
    specs = sorted(tmp_path.rglob("*.yaml"))
    assert [spec.parent for spec in specs] == [folder / "specs"] * 2
    assert not re.search(r'[<>:"/\\|?*]', specs[0].name + specs[1].name)

    pages = subprocess.run(
        ["pdftotext", folder / "sheets.pdf", "-"], capture_output=True, encoding="utf-8"
    ).stdout.split("\f")
    first_pages = [page for page in pages if "\nЗАДАНИЕ" in page]
    assert [name in page and "15 мая" in page for name, page in zip(names, first_pages, strict=True)] == [True, True]
    assert "Допущения" not in "".join(pages)
    assert OpenXmlValidator().validate(folder / "sheets.docx").errors == []
    assert names[0] in [cell.text for cell in docx.Document(folder / "variants.docx").tables[0]._cells]

    rows = list(openpyxl.load_workbook(folder / "key.xlsx").worksheets[0].iter_rows(min_row=2))
    assert (rows[0][1].value, rows[0][1].data_type) == (names[0], "s")
    answer, low, high = (cell.value for cell in next(row for row in rows if "Итоговая" in row[3].value)[4:7])
    spec = reportgen.load(specs[0])
    assert reportgen.solve(spec)["results"]["probability"] == pytest.approx(answer)
    assert all(low < reportgen.solve(spec, seed=seed)["results"]["probability"] < high for seed in range(2, 12))
