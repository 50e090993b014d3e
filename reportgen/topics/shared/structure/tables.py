"""An element list in a CSV or XLSX file, as if it were written in the spec."""

import re

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec import files, names
from reportgen.spec.nodes import Faults, Node
from reportgen.spec.sheets import Row, Sheet, read_sheet
from reportgen.topics.shared.structure.design import words

_FACTOR = re.compile(r"(?i)[KК](?:_\w{1,6}|\w|корп|пр|ис)")  # Kф or K_any, but no word such as «Код» or «Корпус»


def listed(node: Node) -> Node:
    """The node itself, or the table that it names."""
    if not node.is_text:
        return node
    sheet = read_sheet(files.beside(node))
    columns = _columns(sheet)
    rows: dict[str, Node] = {}
    with Faults() as faults:
        for row in sheet.rows:
            name = row.cells[[key for key, _ in columns].index("element")]
            if not name:
                faults.add(file_error(sheet.file, tr("this row names no element"), line=row.line))
            elif name in rows:
                fault = tr('"{name}" is already on line {line}', name=name, line=rows[name].line)
                faults.add(file_error(sheet.file, fault, line=row.line))
            else:
                rows[name] = _record(sheet, row, name, columns)
    return Node(sheet.file, sheet.header.line, (), rows)


def _columns(sheet: Sheet) -> list[tuple[str, str]]:
    """Each column's key and the unit in its heading. A factor's column keeps its own name; a remark's key is empty."""
    spellings = words("columns")
    keys = {names.loose(word.replace(".", "")): key for key, others in spellings.items() for word in (key, *others)}
    found: list[tuple[str, str]] = []
    header = Node(sheet.file, sheet.header.line, (), "")
    with Faults() as faults:
        for heading in sheet.header.cells:
            title, _, unit = (part.strip() for part in heading.rstrip(")").replace("(", ",").partition(","))
            key = keys.get(names.loose(title.replace(".", "")), title if _FACTOR.fullmatch(title) else None)
            if key is None:
                close = names.suggestion(title, filter(None, spellings))
                remark = tr('name it "remark" to have it passed over, or {advice}', advice=close)
                message = tr('the column "{name}" is not known', name=heading)
                faults.add(header.error(message, close if close.endswith("?") else remark))
            elif key and key in dict(found):
                faults.add(header.error(tr('two columns give "{key}"', key=key), tr("keep one")))
            found.append((key or "", unit))
    if "element" not in dict(found):
        raise header.error(tr('the column "element" is missing'), tr("it holds the designators"))
    return found


def _record(sheet: Sheet, row: Row, name: str, columns: list[tuple[str, str]]) -> Node:
    keys: dict[str, Node] = {}
    factors: dict[str, Node] = {}
    for (key, unit), text in zip(columns, row.cells, strict=True):
        if key not in ("", "element") and text.strip("-–—"):
            value = f"{text} {unit}" if unit and re.fullmatch(r"[-+\d\s.,eE]+", text) else text
            (factors if _FACTOR.fullmatch(key) else keys)[key] = Node(sheet.file, row.line, (name, key), value)
    if factors:
        keys["factors"] = Node(sheet.file, row.line, (name, "factors"), factors)
    return Node(sheet.file, row.line, (name,), keys)
