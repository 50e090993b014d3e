"""An element list in a file: a plain table, the form of GOST 2.701, or what a board editor exports."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec import names, sheets
from reportgen.spec.nodes import Faults, Node
from reportgen.topics.shared.structure import forms
from reportgen.topics.shared.structure.design import words

_FACTOR = re.compile(r"(?i)[KК](?:_\w{1,6}|\w|корп|пр|ис)|(?:π|pi_?)[A-Z]{1,2}")  # Kф, K_any or πQ, but not «Код»
_WORDY = ("name", "type", "value", "footprint", "description", "remark")  # several columns may give each
_MARK = re.compile(r"[^\W\d]{1,4}\d")
_SHORT_MARK = re.compile(r"[A-Za-z]{1,6}\d{1,3}(?:$|[,\s])")
_NO_MARK = re.compile(r"(?i)N/?A|(?:[A-Z]*\*{2,}|[, ])+")  # KiCad gives REF** or G*** to what is not in the circuit
_USUAL_MARK = re.compile(r"[^\W\d]{1,3} ?\d")
_GOES_ON = re.compile(r"[-,;‐-―…]$|\.\.$")


@dataclass
class Line:
    """An entry of the list, with its cells by key. `more` is the text of further columns for the same keys.

    `heading` is that of the group that it stands in.
    """

    file: str
    number: int
    cells: dict[str, str]
    more: list[str] = field(default_factory=list)
    heading: str = ""

    def __getitem__(self, key: str) -> str:
        return self.cells.get(key, "")

    @property
    def is_struck_out(self) -> bool:
        """Whether a column that is meant for it says that the part is not fitted."""
        no, unfitted = words("fitting")["no"], words("fitting")["unfitted"]
        is_marked = self["dnp"] and not re.fullmatch(no, self["dnp"], re.I)
        return bool(is_marked or re.search(f"^({no})$|{unfitted}", self["fitted"], re.I) or self["count"] == "0")

    @property
    def unfitted_mark(self) -> str:
        """A cell that says so in words."""
        cells = (*(self[key] for key in _WORDY), *self.more)
        return next((cell for cell in cells if re.search(words("fitting")["unfitted"], cell, re.I)), "")


@dataclass(frozen=True)
class Table:
    """`lines` are by their designators or, failing those, their names. `is_whole` if no column was passed over."""

    header: Node
    lines: dict[str, Line]
    is_whole: bool

    def record(self, name: str) -> Node:
        """The line as if it were written in the spec."""
        line, keys, factors = self.lines[name], dict[str, Node](), dict[str, Node]()
        for key, text in line.cells.items():
            if key not in ("element", "remark", "dnp", "fitted"):
                (factors if _FACTOR.fullmatch(key) else keys)[key] = Node(line.file, line.number, (name, key), text)
        if factors:
            keys["factors"] = Node(line.file, line.number, (name, "factors"), factors)
        return Node(line.file, line.number, (name,), keys)


def listed(node: Node) -> Node:
    """The node itself, or the table that it names."""
    if not node.is_text:
        return node
    table, rows = read(node), {}
    for name, line in table.lines.items():
        record = table.record(name)
        if line.is_struck_out:
            record.warn(tr("this part is not fitted, so it is left out"))
            continue
        if line.unfitted_mark:
            record.warn(tr('this row says "{text}", but is counted', text=line.unfitted_mark), tr("remove it"))
        rows[name] = record
    return Node(table.header.file, table.header.line, (), rows)


def read(node: Node, columns: Mapping[str, Sequence[str]] | None = None) -> Table:
    """The node names a file, or several, or several sheets. `columns` are the headings of a family's own keys."""
    spellings = {**words("columns"), **(columns or {})}
    keys = {_bare(word): key for key, others in spellings.items() for word in (key, *others)}
    pages = [page for own in node.items(lambda source: _pages(source, keys, node.is_text), 100) for page in own]
    lines: dict[str, Line] = {}
    with Faults() as faults:
        for line in _entries([line for _, found, _ in pages for line in found]):
            name = line["element"].strip(",; ") or line["name"] or line["value"] or line["type"] or line["description"]
            name = name or line["footprint"]
            if name in lines and line["count"] and not line["element"]:  # one value in two cases
                name = f"{name} ({line.number})"
            if not name and set(line.cells) == {"count"}:
                Node(line.file, line.number, (), "").warn(tr("this row has only a count, so it is left out"))
            elif not name:
                faults.add(file_error(line.file, tr("this row names no element"), line=line.number))
            elif lines.setdefault(name, line) is not line:
                fault = tr('"{name}" is already on line {line}', name=name, line=lines[name].number)
                faults.add(file_error(line.file, fault, line=line.number))
    return Table(pages[0][0], lines, all(is_whole for _, _, is_whole in pages))


def _pages(node: Node, keys: Mapping[str, str], is_alone: bool) -> list[tuple[Node, list[Line], bool]]:
    """Of each sheet, its header, its lines and whether every column was understood."""

    def key_of(heading: str) -> str | None:
        return _column(heading, keys)[0]

    pages, read = sheets.pages_beside(node, lambda pages: forms.own_pages(pages, key_of)), []
    if len(pages) > 1:
        node.warn(tr("these sheets are read as one list: {names}", names=", ".join(page.title for page in pages)))
    for page in pages:
        rows, is_form = forms.unframed(sheets.rows_of(page), key_of, not page.title)
        if rows and not forms.is_list(rows, key_of):
            hint = tr("a list needs named columns, with designators or counts")
            raise file_error(page.path, tr("no list of elements is found here"), hint)
        if is_form and is_alone and sheets.with_sheet(node.text())[1]:
            hint = tr("if the list goes on, give all its sheets as a list")
            node.warn(tr("only this sheet of the form is read"), hint)
        is_among = len(pages) > 1 or not is_alone  # then a line's number needs its sheet
        sheet = sheets.sheet_of(rows, Path(f"{page.path}#{page.title}") if is_among and page.title else page.path)
        header = Node(sheet.file, sheet.header.line, (), "")
        found = _columns(sheet, header, keys)
        if unknown := [heading for heading, (key, _) in zip(sheet.header.cells, found, strict=True) if key is None]:
            hints = (names.suggestion(heading, filter(None, keys.values())) for heading in unknown)
            message = tr("these columns are not known and are passed over: {names}", names=", ".join(unknown))
            header.warn(message, next((hint for hint in hints if hint.endswith("?")), ""))
        read.append((header, [_line(sheet.file, row, found) for row in sheet.rows], not unknown))
    return read


def _bare(heading: str) -> str:
    return names.loose(re.sub(r"[.:*${}]", "", heading).replace("#", "no"))


def _column(heading: str, keys: Mapping[str, str]) -> tuple[str | None, str]:
    """Its key, if it is known, and the unit in its heading. A factor's column keeps its own name."""
    heading = re.sub(r" \[\d+\]$", "", heading)  # the second of this name
    title, _, unit = (part.strip() for part in heading.replace("(s)", "").rstrip(")").replace("(", ",").partition(","))
    if _bare(title) in keys or _FACTOR.fullmatch(title):
        return keys.get(_bare(title), title), unit
    if (numbered := keys.get(_bare(title.rstrip("0123456789")))) in _WORDY:  # Description 1
        return numbered, unit
    key = next((key for key, pattern in words("alike").items() if re.search(pattern, title, re.I)), "")
    return keys.get(_bare(key)) if key else None, ""


def _columns(sheet: sheets.Sheet, header: Node, keys: Mapping[str, str]) -> list[tuple[str | None, str]]:
    found, rows = [_column(heading, keys) for heading in sheet.header.cells], [row.cells for row in sheet.rows]
    rivals = [k for k, (key, _) in enumerate(found) if key == "element"]
    named = [k for k, (key, _) in enumerate(found) if key == "name"]  # as some editors call the designators
    named += [k for k, (key, _) in enumerate(found) if key is None and any(forms.marks(row[k]) for row in rows)]
    rivals = rivals or [k for k in named if all(_SHORT_MARK.match(row[k]) for row in rows)]
    marked, marks = forms.marked_column(rows)
    if marked not in rivals and len(set(marks)) > 2 and sum(bool(forms.marks(r[marked])) for r in rows) > len(rows) / 3:
        rivals.append(marked)
    given = {key for key, _ in found}
    if not rivals and not ("count" in given and given & {"name", "value", "type", "description"}):
        hint = tr('it holds the designators; a list without them needs the columns "name" and "count"')
        raise header.error(tr('the column "element" is missing'), hint)
    sides = [k for k in rivals if "designator" in sheet.header.cells[k].lower()]  # the top and the bottom of a board
    rivals.sort(key=lambda k: -sum(bool(_MARK.match(row[k])) + bool(forms.marks(row[k])) for row in rows))
    chosen = sides or rivals[:1]
    if any(forms.marks(sheet.header.cells[k]) for k in chosen):
        raise header.error(tr("the table has no header"), tr("name the columns in the first row"))
    for k in rivals:
        found[k] = ("element" if k in chosen else keys.get(_bare("type")), "")
    counts = [k for k, (key, _) in enumerate(found) if key == "count"]  # for one board, for ten, and to buy
    agreed = {k: sum(row[k] == str(len(forms.marks(row[own]))) for row in rows for own in chosen[:1]) for k in counts}
    if (best := max(counts, key=agreed.__getitem__, default=None)) is not None and agreed[best] > len(rows) / 2:
        found = [(None, "") if k in counts and k != best else column for k, column in enumerate(found)]
    single = [key for key, _ in found if key and key not in (*_WORDY, "element")]
    if twice := next((key for key in single if single.count(key) > 1), None):
        raise header.error(tr('two columns give "{key}"', key=twice), tr("keep one"))
    return found


def _line(file: str, row: sheets.Row, columns: Sequence[tuple[str | None, str]]) -> Line:
    line = Line(file, row.line, {})
    for (key, unit), text in zip(columns, row.cells, strict=True):
        if key is None and len(text) > 2 and re.fullmatch(words("fitting")["unfitted"], text, re.I):
            line.more.append(text)
        elif key and text.strip("-–—~") and not (key == "element" and _NO_MARK.fullmatch(text)):
            value = f"{text} {unit}" if unit and key != "count" and re.fullmatch(r"[-+\d\s.,eE]+", text) else text
            if key == "element":  # KiCad marks a folded group with >
                line.cells[key] = ", ".join(filter(None, [line[key], value.lstrip("> ")]))
            elif line.cells.setdefault(key, value) != value:
                line.more.append(value)
    return line


def _entries(lines: Sequence[Line]) -> list[Line]:
    """Without the headings of groups, and with an entry that runs on over several rows joined."""
    entries: list[Line] = []
    heading, last, is_counted = "", None, any(line["count"] for line in lines)
    for line in (line for line in lines if line.cells):
        before, (text, *others) = entries[-1] if last else None, set(line.cells.values())
        is_remark = is_counted and text.count(" ") > 2 and not forms.marks(text)
        is_text = not others and (is_remark or not re.search(r"\d", line["element"] + line["count"]))
        is_heading = is_text and re.match(words("forms")["heading"], text, re.I)
        if before and last and not is_heading and line.number == last + 1 and _runs_on(before, line):
            for key, cell in line.cells.items():
                before.cells[key] = f"{before[key]}{'' if before[key].endswith('-') else ' '}{cell}".strip()
        elif is_text:
            if not is_heading:
                message = tr('"{text}" is taken as a heading, not as a part', text=text)
                Node(line.file, line.number, (), "").warn(message, tr("a part needs its designator or its count"))
            heading, last = text, None
            continue
        else:
            line.heading = heading = "" if before and _starts_a_group(before, line) else heading
            entries.append(line)
        last = line.number
    return entries


def _starts_a_group(before: Line, line: Line) -> bool:
    """Whether the designators change their first letter. Names such as POWER or 5V do not tell."""
    first, second = (names.latin(own["element"]) for own in (before, line))
    is_named = any(own and not _USUAL_MARK.match(own) for own in (first, second))
    return first[:1] != second[:1] and not is_named


def _runs_on(before: Line, line: Line) -> bool:
    if (before["count"] and line["count"]) or not set(line.cells) <= {"element", "name", "count", "remark"}:
        return False
    if not line["element"]:
        return True
    is_short = before["count"].isdigit() and int(before["count"]) > len(forms.marks(before["element"])) > 1
    if is_short and len(line.cells) == 1 and not re.search(r"[-‐-―….]", before["element"]):
        before.cells["element"] = before["element"].rstrip(",") + ","
    is_part = len(line.cells) == 1 or len(before.cells) == 1 or bool(before["count"] or line["count"])
    return is_part and bool(_GOES_ON.search(before["element"]))
