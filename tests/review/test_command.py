import json
import zipfile

import docx
import openpyxl
import pytest
from support import cli
from typed_note import Note


@pytest.fixture
def folder(tmp_path):
    Note().saved(tmp_path / "good.docx")
    (note := Note()).retype("где a", "где: a")
    note.saved(tmp_path / "=bad.docx")
    return tmp_path


def test_exit_codes_and_json(folder):
    assert cli("check", "good.docx", cwd=folder).returncode == 0
    done = cli("check", "good.docx", "=bad.docx", "--json", cwd=folder, env={"REPORTGEN_LANG": "ru"})
    good, bad = json.loads(done.stdout)
    assert (done.returncode, good["file"], good["findings"]) == (1, "good.docx", [])
    assert [(f["rule"], f["place"], "без двоеточия" in f["message"]) for f in bad["findings"]] == [
        ("5.1", "1.2, «где: a – разброс;»", True)
    ]


def test_copies_have_comments_and_the_originals_stay(folder):
    before = (folder / "=bad.docx").read_bytes()
    assert cli("check", "good.docx", "=bad.docx", "-o", ".", cwd=folder).returncode == 1
    copy = docx.Document(folder / "=bad.checked.docx")
    assert [comment.text[:9] for comment in copy.comments] == ["Rule 5.1:"]
    assert [p.text for p in copy.paragraphs if p._p.xpath("w:commentRangeStart")] == ["где: a – разброс;"]
    rows = list(openpyxl.load_workbook(folder / "summary.xlsx").worksheets[0].iter_rows(min_row=2))
    assert [(row[0].value, row[0].data_type, row[1].value) for row in rows] == [
        ("good.docx", "s", 0),
        ("=bad.docx", "s", 1),
    ]
    assert (folder / "=bad.docx").read_bytes() == before
    done = cli("check", "good.docx", "good.checked.docx", "-o", ".", cwd=folder)
    assert (done.returncode, "would replace this file" in done.stderr) == (2, True)


def test_a_file_that_cannot_be_read_does_not_stop_the_others(folder):
    whole = (folder / "good.docx").read_bytes()
    for name, content in {
        "a.pdf": b"%PDF-1.7",
        "b.doc": b"\xd0\xcf\x11\xe0",
        "c.docx": whole[:9000],
        "d.docx": b"",
    }.items():
        (folder / name).write_bytes(content)
    with zipfile.ZipFile(folder / "e.docx", "w", zipfile.ZIP_DEFLATED) as bomb:
        bomb.writestr("word/document.xml", b" " * 50_000_000)
    done = cli("check", "a.pdf", "b.doc", "c.docx", "d.docx", "e.docx", "good.docx", cwd=folder)
    causes = [line for line in done.stderr.splitlines() if not line.startswith(" ")]
    assert (done.returncode, "good.docx: no findings" in done.stdout) == (2, True)
    for cause, words in zip(causes, ("PDF", "old .doc", "damaged", "damaged", "too large"), strict=True):
        assert words in cause
