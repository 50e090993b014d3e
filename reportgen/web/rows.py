"""The rows of a form's tables: their columns, and adding, removing and pasting them."""

import csv
import io
import re
from typing import Any

from reportgen.spec import names
from reportgen.spec.declarations import Key, Kind
from reportgen.web.form import MOST_ROWS, Form, is_lines, is_scalar, simplest

_MOST_COLUMNS = 4


def columns(form: Form, kind: Kind[Any], path: str) -> list[Key[Any]]:
    """The keys of a row that stand in its line: the required ones and the most used, or else the first two."""
    keys = [key for key in form.children(simplest(kind.parts[0])) if is_scalar(key.kind)]
    uses = {
        key.name: sum(bool(form.fields.get(f"{row}/{key.name}")) for row in form.rows(path)) + MOST_ROWS * key.required
        for key in keys
    }
    chosen = sorted(filter(uses.get, uses), key=lambda name: -uses[name])[:_MOST_COLUMNS]
    return [key for key in keys if key.name in chosen] or keys[:2]


def add(form: Form, path: str) -> None:
    form.fields[f"{path}/#"] = str(len(form.rows(path)) + 1)


def remove(form: Form, row: str) -> None:
    path = row.rpartition("/")[0]
    if row not in (rows := form.rows(path)):
        return
    places = dict(zip([other for other in rows if other != row], rows, strict=False))
    fields = {}
    for name, value in form.fields.items():
        if not (match := re.match(rf"{re.escape(path)}/\d+(?=/|$)", name)):
            fields[name] = value
        elif match[0] in places:
            fields[places[match[0]] + name[match.end() :]] = value
    form.fields = fields | {f"{path}/#": str(len(rows) - 1)}


def paste(form: Form, field: str, text: str) -> bool:
    """Spreads cells from a spreadsheet to the right and down from a field. False, with no change, if they do not fit."""
    cells = [
        [cell.strip() for cell in line] for line in csv.reader(io.StringIO(text[:100_000]), "excel-tab") if any(line)
    ]
    tables = [
        (kind, path)
        for kind, path in form.walk()
        if kind.shape in ("list", "named") and not is_lines(kind) and field.startswith(f"{path}/")
    ]
    if not tables or not cells or len(text) > 100_000:
        return False
    kind, path = tables[-1]
    index, _, cell = field.removeprefix(f"{path}/").partition("/")
    if not index.isdigit():
        return False
    shown = ["@"] * (kind.shape == "named") + ([key.name for key in columns(form, kind, path)] or [""])
    start = int(index)
    if is_lines(kind.parts[0]):  # here each of our rows is a column of theirs, under its name if the paste starts there
        heads = [cells.pop(0)] if cell == "@" else []
        width = max(map(len, heads + cells))
        values = ["\n".join([*line, *[""] * width][k] for line in cells) for k in range(width)]
        cells = [[*([*head, *[""] * width][k] for head in heads), values[k]] for k in range(width)]
    known = {
        names.loose(word): key.name for key in form.children(simplest(kind.parts[0])) for word in (key.name, key.label)
    }
    named = [known.get(names.loose(word)) for word in cells[0]]
    order = shown[shown.index(cell) :] if cell in shown else [cell]
    if len(named) > 1 and all(named[kind.shape == "named" :]):
        order, cells = [head or "@" for head in named], cells[1:]
    if any(any(line[len(order) :]) for line in cells) or start + len(cells) > MOST_ROWS:
        return False
    for k, line in enumerate(cells, start):
        form.fields |= {f"{path}/{k}/{name}".rstrip("/"): value for name, value in zip(order, line, strict=False)}
    form.fields[f"{path}/#"] = str(max(len(form.rows(path)), start + len(cells)))
    return True
