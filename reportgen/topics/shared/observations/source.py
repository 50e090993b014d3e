"""The columns of a table as they were typed, inline or in a file, each with its place for errors."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from reportgen.errors import Problem, SpecError
from reportgen.messages import tr
from reportgen.spec import limits, names, sheets, units
from reportgen.spec.nodes import Faults, Node, TextError
from reportgen.spec.sheets import Row, is_running

_NUMERIC = re.compile(r"[-+−]?[.,]?\d[-+−\d\s.,eE]*")
DATE = re.compile(r"(?:\d\d?[./]\d\d?[./](?:\d\d){1,2}|\d{4}-\d\d-\d\d)(?: \d\d?:.*)?")
_STARTS_NUMERIC = re.compile(r"[-+−'(<>~≈ ]*[.,]?\d")
_NUMBERING = re.compile(
    r"(?:№|#|n°|no\.?|n|номер|ном\.)? ?(?:п/?п|п\.п\.|опыта?|экз\.?|экземпляра?|образец|образца|строки|наблюдения|изделия)"
    r"|№|#|n°|no\.?|номер|зав\. ?№|id|index|row|row_?number|unnamed: 0|specimen|sample",
    re.IGNORECASE,
)
_UNIT = re.compile(r"(.+?)(?: ?\(([^()]+)\)| ?\[([^\[\]]+)\]|, ?([^,]+))")


@dataclass(frozen=True)
class Source:
    """One column. `node` is where it is named, and `lines` are where its cells stand."""

    node: Node
    name: str
    unit: str
    cells: tuple[str, ...]
    lines: tuple[int, ...]

    def error(self, row: int, message: str, hint: str = "") -> SpecError:
        return SpecError([Problem(self.node.file, self.lines[row], ".".join(self.node.path), message, hint)])

    @property
    def counts_rows(self) -> bool:
        return is_running([cell.rstrip(".") for cell in self.cells])

    @property
    def is_remark(self) -> bool:
        """Whether it holds words or dates, and nothing that starts like a number."""
        return any(self.cells) and all(DATE.fullmatch(cell) or not _STARTS_NUMERIC.match(cell) for cell in self.cells)

    @property
    def is_numbering(self) -> bool:
        """Whether it only names the rows."""
        return bool(_NUMBERING.fullmatch(self.name)) or (self.name in ("N", "n", "i", "j") and self.counts_rows)


def read_sources(node: Node) -> list[Source]:
    """A table by its file's name, or a mapping from each column's name to its values."""
    if node.is_list:
        raise node.error(
            tr("a file's name or named columns are expected here"), tr("write each column like R1: [1,5, 2, 3,25]")
        )
    found = _from_file(*sheets.rows_beside(node)) if node.is_text else _inline(node)
    split = [_with_unit(source) for source in found]
    taken = Counter(names.fold(source.name) for source in split)
    return [new if taken[names.fold(new.name)] == 1 else old for old, new in zip(found, split, strict=True)]


def find_source(node: Node, sources: Sequence[Source]) -> Source:
    """The column that a key names: with or without its unit, or by the symbol that ends its heading."""
    wanted = node.text()
    for same in (names.fold, names.loose):
        for spellings in zip(*((s.name, s.node.key, s.name.rpartition(" ")[2]) for s in sources), strict=True):
            matches = [s for s, spelling in zip(sources, spellings, strict=True) if same(spelling) == same(wanted)]
            if len(matches) == 1:
                return matches[0]
    raise node.error(
        tr('there is no column "{name}"', name=wanted), names.suggestion(wanted, [source.name for source in sources])
    )


def _inline(node: Node) -> list[Source]:
    def column(values: Node) -> Source:
        if isinstance(values.value, dict):
            raise values.error(tr("a list of values is expected here"), tr("write it like [1,5, 2, 3,25]"))
        if values.is_list:
            cells = values.items(lambda item: (" ".join(item.raw().split()), item.line))
        else:
            text = values.text(limits.TEXT_FILE_BYTES)
            cells = [(cell.strip(), values.line) for cell in re.split(";" if ";" in text else ",? ", text.rstrip(";"))]
        return Source(values, names.spelling(values.key), "", *map(tuple, zip(*cells, strict=True)))

    sources = list(node.entries(column, limits.COLUMNS).values())
    usual = Counter(len(source.cells) for source in sources).most_common(1)[0][0]
    model = next(source for source in sources if len(source.cells) == usual)
    with Faults() as faults:
        for source in sources:
            if len(source.cells) != usual:
                message = tr(
                    'this column has {count} values, but "{name}" has {usual}',
                    count=len(source.cells),
                    name=model.name,
                    usual=usual,
                )
                faults.add(source.node.error(message, tr("give every column a value for every row")))
    return sources


def _from_file(rows: list[Row], path: Path) -> list[Source]:
    if across := _written_across(rows):
        return [_row_as_column(row, path) for row in across]
    sheet = sheets.sheet_of(rows, path)
    first, body = sheet.rows[0].cells, sheet.rows
    has_units = len(body) > 1 and any(first) and all(not cell or _is_unit(cell.strip("()[]")) for cell in first)
    body = body[has_units:]
    lines = tuple(row.line for row in body)
    return [
        Source(
            Node(sheet.file, sheet.header.line, (name,), ""),
            name,
            first[k].strip("()[]") if has_units else "",
            tuple(row.cells[k] for row in body),
            lines,
        )
        for k, name in enumerate(sheet.header.cells)
    ]


def _written_across(rows: list[Row]) -> list[Row]:
    """The rows of a table that has a quantity in each row and its name on the left; else nothing."""
    body = [row for row in rows[: limits.COLUMNS + 5] if sum(map(bool, row.cells)) > 2]
    if len(body) < 2 or not body[0].cells[0] or _NUMERIC.fullmatch(body[0].cells[0]):
        return []
    top, left = [cell for cell in body[0].cells[1:] if cell], [row.cells[0] for row in body[1:]]
    named = all(cell and not _NUMERIC.fullmatch(cell) for cell in left)
    numbered = is_running(left) and left[0] == "1" and not is_running(top)
    return body if all(map(_NUMERIC.fullmatch, top)) and (named or numbered) else []


def _row_as_column(row: Row, path: Path) -> Source:
    name = names.spelling(row.cells[0])
    return Source(Node(str(path), row.line, (name,), ""), name, "", row.cells[1:], (row.line,) * len(row.cells[1:]))


def _is_unit(text: str) -> bool:
    try:
        units.parse(text)
    except TextError:
        return text in ("-", "–", "—", "о.е.", "отн. ед.", "ед.", "шт.")
    return True


def _with_unit(source: Source) -> Source:
    """«R1, кОм», «R1 (кОм)» and «R1 [кОм]» are R1 in kilohms."""
    if not (match := _UNIT.fullmatch(source.name)):
        return source
    unit = (match[2] or match[3] or match[4]).strip()
    plausible = not match[2] and len(unit) <= 10 and re.fullmatch(r"(?:1/)?[^\d\s].*", unit)
    return replace(source, name=match[1].strip(), unit=unit) if plausible or _is_unit(unit) else source
