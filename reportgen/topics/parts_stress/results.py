"""A prediction as results.json and the terminal give it."""

from collections.abc import Iterator
from typing import Any

from engine.parts_stress.model import Rated
from engine.parts_stress.solution import Prediction
from reportgen.document import numbers
from reportgen.document.markup import reveal, uncapital
from reportgen.messages import figures, language, tr, tr_later
from reportgen.topics.parts_stress.findings import STRAINED, strain
from reportgen.topics.parts_stress.task import StressTask
from reportgen.topics.parts_stress.task.handbook import SERVICE
from reportgen.topics.parts_stress.task.rows import Row
from reportgen.topics.parts_stress.working import MODE
from reportgen.topics.shared.structure import results
from reportgen.topics.shared.structure.findings import compliance
from reportgen.topics.shared.structure.results import INDICATORS, calculated_json, indicator_row

MOST_INFERRED = 100  # rows of the summary
REFUSALS = results.REFUSALS | {
    "unreal-rate": (
        tr_later("the rate of {name} comes to {rate:.2g} per hour, outside {low:g} to {high:g}"),
        tr_later("check its factors, its load and the temperature"),
    ),
    "frail-spare": (tr_later("a waiting spare cannot fail faster than a working part, {rate:.3g} per hour"), ""),
}


def _inferred(row: Row) -> dict[str, Any]:
    """What the row's words gave, under the keys that would correct it."""
    found = {
        "class": row.part.kind,
        "style": row.entry.style,
        "value": row.value and row.value.number,
        "power": row.power,
        "voltage": row.voltage,
        "pins": row.pins,
    }
    return {
        key: value for key, value in found.items() if key in row.inferred or (key == "power" and "chip" in row.inferred)
    }


def _row_json(row: Row, rated: Rated, total: float) -> dict[str, Any]:
    return (
        {"class": row.part.kind, "count": row.part.count, "base_rate": row.part.base_rate}
        | ({"mode_factor": rated.factors[MODE]} if MODE in rated.factors else {})
        | {
            "factors": dict(sorted(rated.factors.items(), key=lambda pair: pair[0] == SERVICE)),
            "rate": rated.rate,
            "share": rated.rate / total,
        }
        | ({"borrowed": row.entry.book.key} if row.entry.borrowed else {})
        | ({"inferred": inferred} if (inferred := _inferred(row)) else {})
    )


def as_json(task: StressTask, result: Prediction) -> dict[str, Any]:
    total, found = result.rate, calculated_json(task.design, result.calculated)
    rows = {row.name: _row_json(row, rated, total) for row, rated in zip(task.rows, result.rows, strict=True)}
    return (
        {"elements": rows, "rate": total}
        | (found if task.design.reserved else {"analytic": found["analytic"]})
        | ({"meets_requirement": compliance(task.demand, result.calculated.device).met} if task.demand else {})
    )


def _short(label: str) -> str:
    return (
        label if len(label) <= 30 else label[:29].rpartition(",")[0] + ", …" if "," in label[:29] else label[:29] + "…"
    )


def _reading(row: Row) -> Iterator[str]:
    found, kind = _inferred(row), "/".join(filter(None, [row.part.kind, row.entry.style]))
    yield uncapital(row.entry.page.title) if language() == "ru" else kind
    for key, unit in (("value", row.value.unit if row.value else ""), ("power", "Вт"), ("voltage", "В")):
        if key in found:
            yield reveal(numbers.si(found[key], unit)).replace(numbers.NBSP, " ")
    if "pins" in found:
        yield tr("pins: {pins}", pins=row.pins)


def summary(task: StressTask, result: Prediction) -> list[tuple[str, str]]:
    total, leading = result.rate, [(task.rows[k].label, result.rows[k].rate) for k in result.ranked[:10]]
    inferred, library = [row for row in task.rows if _inferred(row)], task.library
    verdicts = [compliance(task.demand, result.calculated.device).met] if task.demand else []
    assumed = library.code or figures("Kэ = {factor:g}", factor=library.factor)
    return [
        *((_short(row.label), tr("read as {what}", what="; ".join(_reading(row)))) for row in inferred[:MOST_INFERRED]),
        *[("…", tr("the note and --json have the other rows"))] * (len(inferred) > MOST_INFERRED),
        *[(library.climate, tr("taken as {what}", what=assumed))] * bool(library.climate),
        *((_short(name), tr("{rate:.4g} 1/h ({share:.1%})", rate=rate, share=rate / total)) for name, rate in leading),
        (tr("All listed parts"), tr("{rate:.5g} 1/h", rate=total)),
        *(indicator_row(result.calculated.device, name) for name in INDICATORS),
        *((tr("Required reliability"), tr("reached") if met else tr("not reached")) for met in verdicts),
    ]


def warnings(task: StressTask, result: Prediction) -> list[str]:
    found = []
    for row, rated in zip(task.rows, result.rows, strict=True):
        if (0 if row.basis else 1) < len(row.designators) != row.part.count:
            message = tr_later("{name} has {designators} designators, but its count of {parts} is used")
            found.append(tr(message, name=row.label, designators=len(row.designators), parts=row.part.count))
        if strain(rated) > STRAINED:
            message = tr_later("{name} has a mode factor of {mode:.3g}: check its load and the temperature")
            found.append(tr(message, name=row.label, mode=strain(rated)))
    return found
