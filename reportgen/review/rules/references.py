"""References to figures, tables, formulas and sources: 3.1, 4.1, 6 and 7.1."""

import re
from collections.abc import Iterator

from reportgen.document.style import Style
from reportgen.messages import tr
from reportgen.review.outline import NUMBER, Kind, Outline, normal
from reportgen.review.paper import Paragraph
from reportgen.review.rules.fault import Fault

_ONE = rf"\(?{NUMBER}\)?(?:,? ?[а-е]\b\)?)?"
_MANY = rf"(?:№ ?)?({_ONE}(?:(?:,|;| и| или|,? а также| по| ?[-–—…]) ?{_ONE})*)"
_MENTIONS: dict[Kind, re.Pattern[str]] = {
    "figure": re.compile(rf"\b(?i:рисун[а-я]+|рис\.?|иллюстраци[а-я]+) ?(?:с )?{_MANY}"),
    "table": re.compile(rf"\b(?i:таблиц[а-я]*|табл?\.?) ?(?:с )?{_MANY}"),
    "formula": re.compile(rf"\b(?i:формул[а-я]*|выражени[а-я]+|уравнени[а-я]+) (?=\({NUMBER}\)){_MANY}"),
}
_CITATION = re.compile(
    r"(?<![A-Za-z_\]\d])\[([1-9]\d{0,2}(?:(?:[,;]| ?[-–—]) ?[1-9]\d{0,2})*)(?:[,;] ?[^\]\d][^\]]{0,40})?\]"
)
_NOT_CITED = re.compile(r"(?i)(?:интервал|отрез|диапазон|массив|вектор|промежут)\w*\W*$|[=∈] ?$")


def faults(outline: Outline, style: Style) -> Iterator[Fault]:
    labels = {item.paragraph for item in outline.items if item.kind != "formula"}
    text = [p for p, zone in outline.zones.items() if zone in ("body", "appendix") and p.words and not p.is_mono]
    text = [paragraph for paragraph in text if paragraph not in outline.continuations]
    for kind in _MENTIONS:
        yield from _mentions(outline, kind, text, labels)
    yield from _citations(
        outline, [paragraph for paragraph in text if re.search("[а-я]{3}", paragraph.words) or paragraph.table]
    )


def _numbers(listed: str) -> tuple[list[str], list[str]]:
    """Those that are written, and those within a range such as 2.1–2.4."""
    within = [
        f"{low[0]}{low[1]}{k}"
        for first, last in re.findall(rf"(?=({NUMBER})\)? ?(?:[-–—…]|по) ?\(?({NUMBER}))", listed)
        if (low := normal(first).rpartition("."))
        for k in range(int(low[2]), int(normal(last).rpartition(".")[2]) + 1)
    ]
    return [normal(number) for number in re.findall(NUMBER, listed)], within


def _mentions(outline: Outline, kind: Kind, text: list[Paragraph], labels: set[Paragraph]) -> Iterator[Fault]:
    items = {item.number: item for item in reversed(outline.of_kind(kind))}
    rule, missing = {
        "figure": ("6.2", tr("the text refers to a figure that the note lacks: correct the number")),
        "table": ("6.3", tr("the text refers to a table that the note lacks: correct the number")),
        "formula": ("6.4", tr("the text refers to a formula that the note lacks: correct the number")),
    }[kind]
    first: dict[str, Paragraph] = {}
    word = {"figure": "рис", "table": "табл", "formula": "$"}[kind]
    unread = " ".join(p.words[:30] for p in text if p not in labels and re.match(f"(?i){word}", p.words))
    for paragraph in text:
        for match in _MENTIONS[kind].finditer(words := paragraph.words, paragraph in labels):
            written, within = _numbers(match[1])
            is_foreign = re.match(
                r" ?(?:\[|из |в \[|ГОСТ|методич|приложения|справочн|пособия|стандарта)", words[match.end() :]
            )
            is_foreign = is_foreign or re.search("(?i)методическ|пособи|учебник|ГОСТ", words[: match.start()][-50:])
            number = written[0]
            is_ours = ("." in number or not any("." in other for other in items)) and (items or kind != "formula")
            if number not in items and is_ours and not is_foreign and number not in unread:
                yield Fault(rule, paragraph, missing, match[0])
            is_again = first.get(number, paragraph) is not paragraph and number in items and kind != "formula"
            if is_again and not re.search(r"(?i)\bсм(?:\.|отри)[^()]{0,45}$", words[: match.start()][-60:]):
                yield Fault(
                    "6.5", paragraph, tr("a repeated reference needs «см.»: add it, as in «см. таблицу 1.3»"), match[0]
                )
            for number in (*written, *within):
                first.setdefault(number, paragraph)
    for number, item in reversed(items.items()) if kind != "formula" else ():
        is_late = number not in first or outline.index(first[number]) > outline.index(item.paragraph)
        if is_late and outline.zones[item.paragraph] == "body" and not item.paragraph.is_boxed:
            if kind == "figure":
                yield Fault("3.1", item.paragraph, tr("no reference by number comes before this figure: add one"))
            else:
                yield Fault("4.1", item.paragraph, tr("no reference by number comes before this table: add one"))


def _citations(outline: Outline, text: list[Paragraph]) -> Iterator[Fault]:
    listed = {
        int(m[1]): p for p in reversed(outline.sources) if (m := re.match(r"\[?(\d{1,3})(?:[\].)]|\s|$)", p.words))
    }
    cited: dict[int, Paragraph] = {}
    for paragraph in text:
        for match in _CITATION.finditer(paragraph.words):
            if _NOT_CITED.search(paragraph.words[: match.start()][-30:]):
                continue
            written, within = _numbers(match[1])
            numbers = sorted({int(number) for number in (*written, *within)})
            if listed and numbers[-1] not in listed and numbers[-1] > len(listed):
                yield Fault(
                    "6.1",
                    paragraph,
                    tr("the text cites a source that the literature lacks: correct the number"),
                    match[0],
                )
            else:
                cited |= {number: paragraph for number in numbers if number not in cited}
    if not outline.named("sources"):
        if outline.named("conclusion") or len(cited) > 1:
            yield Fault("7.1", None, tr("the note has no list of literature: add it after the conclusion"))
        return
    for number, paragraph in sorted(listed.items()):
        if number not in cited:
            yield Fault("7.1", paragraph, tr("a source is never cited: refer to it, as in [3], or remove it"))
    order = list(cited)
    if early := next((number for k, number in enumerate(order) if any(later < number for later in order[k:])), None):
        yield Fault(
            "7.1",
            cited[early],
            tr("sources must be listed in the order of their first citation: renumber them"),
            f"[{early}]",
        )
