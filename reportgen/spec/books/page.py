"""A sheet of a workbook or a table of a document, and the text of its cells."""

import re
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from decimal import Decimal
from pathlib import Path

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec import files, limits

WIDEST = 10 * limits.COLUMNS
_RAISED = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")
_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|(?i:general)|[0#?.,]+(?:[eE][-+]0+)?|.')
_MONEY = re.compile(r"[$€₽£¥]|\b(?:р|руб|Br|BYN|RUB|USD|EUR)\b\.?")


@dataclass(frozen=True)
class Merge:
    """Lines count from 1 and columns from 0; both ends are included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Page:
    """`rows` go by line. `uncomputed` are the lines with a formula whose value was not saved."""

    path: Path
    title: str
    rows: dict[int, list[str]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    uncomputed: list[int] = field(default_factory=list)

    def put(self, line: int, column: int, text: str) -> None:
        if (text := " ".join(files.clean(text).split())) and column < WIDEST:
            self.add(line, []).extend([""] * (column + 1 - len(self.rows[line])))
            self.rows[line][column] = text

    def add(self, line: int, cells: list[str]) -> list[str]:
        if len(self.rows) > limits.ROWS + 10:
            raise file_error(self.path, tr("the table has more than the limit of {most:,} rows", most=limits.ROWS))
        return self.rows.setdefault(line, cells)


def raised(text: str) -> str:
    """A run in superscript, so that 10 and a raised -6 do not become 10-6."""
    return text.translate(_RAISED)


def shown(value: object, pattern: str = "") -> str:
    """A value under its number format. The format gives it its meaning, but takes away none of its digits."""
    if isinstance(value, date):
        return f"{value:%d.%m.%Y}"
    if isinstance(value, time | timedelta):
        whole = (
            value
            if isinstance(value, timedelta)
            else timedelta(0, 60 * (60 * value.hour + value.minute) + value.second)
        )
        hours, (minutes, seconds) = (
            round(whole.total_seconds()) // 3600,
            divmod(round(whole.total_seconds()) % 3600, 60),
        )
        return f"{hours}:{minutes:02}" + f":{seconds:02}" * bool(seconds or (hours > 23 and not minutes))
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    power, before, after = _meaning(pattern)
    number = f"{float(Decimal(f'{value:.15g}').scaleb(power)):.15g}"
    return before + number + after


def _meaning(pattern: str) -> tuple[int, str, str]:
    """The power of ten by which a format scales a number, and its words on either side. Money stays a plain number."""
    power, sides, thousands = 0, [""], 0
    for token in _TOKEN.findall(pattern):
        if token == ";":
            break
        if token[0] in "0#?.," or token.lower() == "general":
            sides, thousands = [sides[0], ""], len(token) - len(token.rstrip(","))
        elif token == "%":
            power, sides[-1] = power + 2, sides[-1] + " %"
        elif token[0] not in "_*[@":
            sides[-1] += token.strip('"').removeprefix("\\")
    before, after = (_MONEY.sub("", side) for side in [*sides, ""][:2]) if len(sides) > 1 else ("", "")
    if not re.search(r"[^\W_]|[%°]", after):
        return 0, before * (before.strip() == "±" or before.isalpha()), ""
    return power - 3 * thousands, before * (before.strip() == "±"), after
