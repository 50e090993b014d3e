"""OpenDocument's tables, through lxml. A cell stores both its value and its text, so no number format is read."""

import re
import zipfile
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from lxml import etree

from reportgen.spec.books.page import WIDEST, Merge, Page, raised, shown

_PARTS = ("office", "style", "table", "text")
OFFICE, STYLE, TABLE, TEXT = (f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in _PARTS)


def pages(archive: zipfile.ZipFile, path: Path) -> list[Page]:
    root: Any = etree.fromstring(archive.read("content.xml"), etree.XMLParser(resolve_entities=False, no_network=True))
    looks = {style.get(f"{STYLE}name"): [inner.attrib for inner in style] for style in root.iter(f"{STYLE}style")}
    high = {
        name
        for name, all_ in looks.items()
        if any(re.match("super|[1-9]", a.get(f"{STYLE}text-position", "")) for a in all_)
    }
    unseen = {name for name, all_ in looks.items() if any(a.get(f"{TABLE}display") == "false" for a in all_)}
    return [
        _page(table, Page(path, table.get(f"{TABLE}name", ""), hidden=table.get(f"{TABLE}style-name") in unseen), high)
        for table in root.iter(f"{TABLE}table")
    ]


def _count(element: Any, name: str) -> int:
    return int(element.get(f"{TABLE}number-{name}", 1))


def _page(table: Any, page: Page, high: set[str]) -> Page:
    line = column = 0
    for element in table.iter(f"{TABLE}table-column"):
        first, column = column, min(column + _count(element, "columns-repeated"), WIDEST)
        if element.get(f"{TABLE}visibility", "visible") != "visible":
            page.hidden_columns |= set(range(first, column))
    for row in table.iter(f"{TABLE}table-row"):
        first, line, column = line + 1, line + _count(row, "rows-repeated"), 0
        for cell in row:
            start, column = column, min(column + _count(cell, "columns-repeated"), WIDEST)
            text = _text(cell, high) if cell.tag == f"{TABLE}table-cell" else ""
            down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            page.merges += [Merge(first, start, first + down - 1, start + across - 1)] * (down * across > 1)
            page.uncomputed += [first] * bool(
                cell.get(f"{TABLE}formula") and not len(cell) and not cell.get(f"{OFFICE}value")
            )
            for at in range(first, line + 1) if text else ():
                for place in range(start, column):
                    page.put(at, place, text)
                if row.get(f"{TABLE}visibility", "visible") != "visible":
                    page.hidden_rows.add(at)
    return page


def _words(element: Any, high: set[str]) -> str:
    inner = "".join(_words(child, high) + (child.tail or "") for child in element)
    text = " " if element.tag in (f"{TEXT}s", f"{TEXT}tab", f"{TEXT}line-break") else (element.text or "") + inner
    return raised(text) if element.get(f"{TEXT}style-name") in high else text


def _text(cell: Any, high: set[str]) -> str:
    text, kind = " ".join(_words(part, high) for part in cell.findall(f"{TEXT}p")), cell.get(f"{OFFICE}value-type")
    if kind == "date":
        return shown(date.fromisoformat(cell.get(f"{OFFICE}date-value")[:10]))
    if kind == "time":
        parts = {unit: float(n) for n, unit in re.findall(r"([\d.]+)([HMS])", cell.get(f"{OFFICE}time-value"))}
        return shown(timedelta(hours=parts.get("H", 0), minutes=parts.get("M", 0), seconds=parts.get("S", 0)))
    if kind not in ("float", "percentage", "currency") or text.startswith(("#", "Err:")):
        return text
    value = float(cell.get(f"{OFFICE}value"))
    before, digits, after = re.findall(
        r"(?s)^(\D*?)([-−]?\d[\d\s.,]*?(?:[eE][-+]\d+)?|)(\s*(?:[^\d\s.,]|1/|$).*)$", text
    )[0]
    seen = (
        abs(float(re.sub(r"[\s−-]", "", digits).replace(",", ".")))
        if re.fullmatch(r"[^.,]+(?:[.,]\d+)?", digits)
        else 0
    )
    thousands = next((k for k in (1, 2) if seen and 0.5 < seen * 1000**k / (abs(value) or 1) < 2), 0)
    return shown(
        value, "0%" if kind == "percentage" else f'"{before}"0{"," * thousands}"{after}"' * ("/" not in after[:1])
    )
