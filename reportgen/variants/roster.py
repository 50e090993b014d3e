"""Reads the names of a group from a list as a dean's office saves it."""

import re
from pathlib import Path

from reportgen.errors import Problem, file_error
from reportgen.messages import tr
from reportgen.spec import files, limits, sheets
from reportgen.spec.nodes import remarks
from reportgen.spec.sheets import Row

_WHOLE = r"ф\.? ?и\.? ?о\b.*|фамилия,? (?:и )?(?:имя|и\.|инициалы).*|студенты?|обучающи[ей]ся|(?:full |student )?names?|students?"
_PIECES = (r"фамилия|surname|last\sname", r"имя|first\sname|name", r"отчество")
_MARK = re.compile(
    r"(?i)(?:\s*[-–—,;(]\s*|\s+)(?:\d{1,2}(?:[.,]\d)?[+-]?(?: балл\w*)?|\+|(?-i:н)"
    r"|(?:не ?)?зач(?:[её]т|тено|\.)|н/а|неявка|отл\.?|хор\.?|староста)\)?$"
)
_NOT_A_NAME = re.compile(
    r"\b(?:список|групп[аы]|факультет\w*|кафедр\w+|университет\w*|специальност\w+|семестр|курс|ведомость|всего|итого)\b"
    r"|:|_{3}|\bподпис|\d\d?\.\d\d\.\d\d|\b(?:19|20)\d\d\b|^(?:дата|зав\.|заведующ\w+|руководитель|экзаменатор)(?!\w)"
    r"|^(?:декан|зам\.|заместитель|куратор|секретарь|методист|преподаватель)(?!\w)|^староста\b|^[\W\d_]*$",
    re.IGNORECASE,
)


def read_roster(path: Path, group: str = "") -> tuple[list[str], list[str]]:
    """The names in their order, and a warning for all that is passed over. Of several sheets, the group's is read."""
    file, sheet = sheets.with_sheet(path.name)
    path, doubts = path.with_name(file) if sheet else path, list[Problem]()
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx", ".xls", ".xlsm", ".ods", ".docx"):
        with remarks() as doubts:
            rows = sheets.read_rows(path, sheet, group)
    else:
        lines = enumerate(files.read_text(path).split("\n"), 1)
        rows = [
            Row(number, tuple(" ".join(cell.split()) for cell in re.sub(r"^\d+[.)]?\t", "", line.strip()).split("\t")))
            for number, line in lines
            if line.strip()
        ]
    start, columns = _header(rows) or (0, _name_columns(rows))
    names, warnings = [], list(map(str, doubts))
    for row in rows[start:]:
        name = " ".join(filter(None, (row.cells[c] for c in columns if c < len(row.cells))))
        name = re.sub(r"^\d{1,3}(?:[.)] ?| )(?=\D)", "", name)
        while (mark := _MARK.search(name)) and mark.start():
            name = name[: mark.start()]
        if _NOT_A_NAME.search(name) or any(
            _NOT_A_NAME.search(re.sub(r"[\d:_]", "", cell)) and re.search(r"[^\W\d_]", cell)
            for cell in row.cells[: columns[0]]
        ):
            if re.search(r"[^\W\d_]", text := " ".join(filter(None, row.cells))):
                warnings.append(
                    tr('{path}:{line}: "{text}" is not taken for a student', path=path, line=row.line, text=text)
                )
        elif len(name) > 200:
            raise file_error(path, tr("this name is longer than the limit of 200 characters"), line=row.line)
        else:
            warnings += [
                tr(
                    '{path}:{line}: "{name}" is listed twice, and gets two variants',
                    path=path,
                    line=row.line,
                    name=name,
                )
            ] * (name in names)
            names.append(name)
        if len(names) > limits.STUDENTS:
            raise file_error(path, tr("the roster has more than the limit of {most} students", most=limits.STUDENTS))
    if not names:
        raise file_error(
            path, tr("the roster holds no names"), tr("list one student a line, or in a column headed ФИО")
        )
    return names, warnings


def _header(rows: list[Row]) -> tuple[int, list[int]] | None:
    """The index of the first row under the header, and the columns that make up a name."""
    for index, row in enumerate(rows[:30], 1):

        def headed(pattern: str, row: Row = row) -> list[int]:
            return [
                c
                for c, cell in enumerate(row.cells)
                if re.fullmatch(f"(?:№ ?(?:п/п)? )?(?:{pattern})", cell, re.IGNORECASE)
            ][:1]

        if headed(_PIECES[0]):
            return index, [column for pattern in _PIECES for column in headed(pattern)]
        if whole := headed(_WHOLE):
            return index, whole
    return None


def _name_columns(rows: list[Row]) -> list[int]:
    """With no header: the first column of words, and the next two if the name is spread over them a word each."""

    def mostly(column: int, pattern: str) -> bool:
        cells = [row.cells[column] for row in rows if column < len(row.cells)]
        return sum(bool(re.fullmatch(pattern, cell)) for cell in cells) > len(rows) / 2

    width = max((len(row.cells) for row in rows), default=0)
    first = next((column for column in range(width) if mostly(column, r".*[^\W\d_].*")), 0)
    columns = [first]
    while (
        len(columns) < 3 and mostly(first, r"\S+") and mostly(columns[-1] + 1, r"[A-ZА-ЯЁІЎ][^\s\d]*(?: [A-ZА-ЯЁ]\.)?")
    ):
        columns.append(columns[-1] + 1)
    return columns
