"""Excel's XML Spreadsheet 2003, through lxml. Board editors save it under the name of XLS."""

from datetime import datetime
from pathlib import Path
from typing import Any

from lxml import etree

from reportgen.spec.books.page import WIDEST, Merge, Page, raised, shown

SS = "{urn:schemas-microsoft-com:office:spreadsheet}"
_NAMED = {"Percent": "0%", "General Number": "", "Fixed": "", "Standard": "", "Scientific": "", "Currency": ""}


def pages(content: bytes, path: Path) -> list[Page]:
    root: Any = etree.fromstring(content, etree.XMLParser(resolve_entities=False, no_network=True))
    formats = {own.getparent().get(f"{SS}ID"): own.get(f"{SS}Format", "") for own in root.iter(f"{SS}NumberFormat")}
    return [_page(sheet, Page(path, sheet.get(f"{SS}Name", "")), formats) for sheet in root.iter(f"{SS}Worksheet")]


def _places(elements: Any, across: str) -> list[tuple[Any, int, int]]:
    """Each with its first and last place, counted from 1."""
    found, last = [], 0
    for element in elements:
        first = int(element.get(f"{SS}Index", last + 1))
        found.append((element, first, last := first + int(element.get(f"{SS}{across}", 0))))
    return found


def _page(sheet: Any, page: Page, formats: dict[str, str]) -> Page:
    page.hidden = "Hidden" in sheet.findtext("{*}WorksheetOptions/{*}Visible", "")
    for column, first, last in _places(sheet.iter(f"{SS}Column"), "Span"):
        if column.get(f"{SS}Hidden") == "1":
            page.hidden_columns |= set(range(first - 1, min(last, WIDEST)))
    for row, line, _ in _places(sheet.iter(f"{SS}Row"), "Span"):
        if row.get(f"{SS}Hidden") == "1":
            page.hidden_rows.add(line)
        for cell, first, last in _places(row.findall(f"{SS}Cell"), "MergeAcross"):
            bottom = line + int(cell.get(f"{SS}MergeDown", 0))
            page.merges += [Merge(line, first - 1, bottom, last - 1)] * (bottom > line or last > first)
            if (data := cell.find(f"{SS}Data")) is not None:
                page.put(line, first - 1, _text(data, formats.get(cell.get(f"{SS}StyleID"), "")))
            elif cell.get(f"{SS}Formula"):
                page.uncomputed.append(line)
    return page


def _text(data: Any, pattern: str) -> str:
    for run in data.iterfind(".//{*}Sup"):
        for part in run.iter():
            part.text = raised(part.text or "")
    text, kind = "".join(data.itertext()), data.get(f"{SS}Type")
    if text and kind == "DateTime":
        moment = datetime.fromisoformat(text)
        return shown(moment - datetime(1899, 12, 31) if moment < datetime(1900, 2, 1) else moment)
    return shown(float(text), _NAMED.get(pattern, pattern)) if text and kind == "Number" else text
