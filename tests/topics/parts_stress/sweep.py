"""Odd lists: every class in both handbooks, idle and overloaded parts, ties, reserves; and the rules for their notes."""

import math
from itertools import pairwise

import pytest

from reportgen import resources
from reportgen.topics.recipe import typed

CLASSES = resources.words("parts_stress")["classes"]
VALUES = {
    "Ом": ("0", "1 Ом", "1 кОм", "220 кОм ±5 %", "10 МОм"),
    "Ф": ("1 пФ", "0,1 мкФ", "4700 мкФ"),
    "Гц": ("32768 Гц", "16 МГц"),
    "Гн": ("10 мкГн",),
}
NAMED = {"R": "Резистор С2-33-0,5-{} кОм", "C": "Конденсатор К50-35-25 В-{} мкФ", "DD": "Микросхема ATmega{}"}
LOADED = {"diode", "transistor", "thyristor", "relay", "switch"}


def row(dice, kind):
    keys, unit = {"class": kind}, CLASSES[kind].get("unit")
    if unit:
        keys["value"] = dice.pick(VALUES[unit])
    if (unit in ("Ом", "Ф") or kind in LOADED) and dice.chance(0.7):
        keys["load"] = dice.pick(("0", "0,1", "0,2", "0,3", "0,5", "0,7", "0,9"))
    if unit == "Ом" and dice.chance(0.6):
        keys["power"] = dice.pick(("0,063", "0,25", "0,5", "2", "10"))
    if kind == "other" or dice.chance(0.1):
        keys["base_rate"] = dice.pick(("1e-9", "1e-6", "1e-6", "3e-4"))
    if kind.startswith("ic-") and dice.chance(0.5):
        keys |= dice.pick(({"pins": "144"}, {"overheat": "40"}, {"footprint": "SOIC-8"}))
    if dice.chance(0.12):
        keys["factors"] = {dice.pick(("Kэ", "Kр", "Kкорп", "πQ")): dice.pick(("0,1", "1", "30"))}
    return keys | ({"count": dice.pick(("1", "50000"))} if kind in ("solder", "board") else {})


def draw(dice, topic):
    is_mil, rows = dice.chance(0.4), {}
    kinds = dice.shuffled(list(CLASSES))[: dice.pick((1, 2, 4, 30))]
    for k in range(1, dice.pick((1, 1, 2, 3, 5, 8, 15, 44)) + 1):
        letters = dice.pick(list(NAMED)) if dice.chance(0.15) else "E"
        name = f"{letters}{k}00" + dice.pick(("", "", f"-{letters}{k}03", f"-{letters}{k}90"))
        rows[name] = {"name": NAMED[letters].format(k)} if letters in NAMED else row(dice, dice.pick(kinds))
    spec = {"ambient": dice.pick(("-60", "25", "40", "-10…+55 °C")), "elements": rows}
    spec["time"] = dice.pick(("1 ч", "1000 ч", "20000 ч", "1e6 ч"))
    options = {
        "overheat": ("0", "3", "7", "30"),
        "environment": ("GF", "SF", "ML", "У1", "ОМ4") if is_mil else ("0,5", "10", "УХЛ4.1", "Т2"),
        "gamma": ("50 %", "99,99 %"),
        "required": ("0,5", "0,95", "0,99999", "1e5 ч", ["0,9", "5000 ч"]),
        "joints": ("estimate",),
    }
    spec |= {key: dice.pick(values) for key, values in options.items() if dice.chance(0.5)}
    if dice.chance(0.25):
        name = dice.pick(list(rows))
        first, _, last = name.partition("-")
        spec["nodes"] = [{"element": first, "working": "1", "spares": "2", "reserve": dice.pick(("cold", "hot"))}]
        if last and dice.chance(0.5):
            rows[name]["short_to_open"] = dice.pick(("1:9", "9:1"))
            spec["nodes"] = [{"permanent": f"parallel({first}, {last})"}]
    return spec | ({"handbook": "mil-217f"} if is_mil else {})


def apply(spec, case, steps):
    """As the note words them."""
    for step in steps:
        if step.lever == "cooling":
            spec["overheat"] = typed(step.improved.overheat)
        for k in step.rows:
            keys, before = spec["elements"][case.task.rows[k].name], step.before.rows[k].part
            if step.lever == "load":
                keys["load"] = typed(before.load / 2)
                keys |= {"power": typed(2 * before.ratings["P"])} if before.by_power and "P" in before.ratings else {}
            elif step.lever == "quality":
                keys.setdefault("factors", {})["πQ"] = typed(before.model.quality)
            else:
                keys["base_rate"] = typed(before.base_rate / 2)


def check(case):
    found, task, device = case.findings, case.task, case.result.calculated.device
    rates = [rated.rate for _, rated in found.ranking]
    assert rates == pytest.approx(sorted(rates, reverse=True))
    assert sum(row["share"] for row in case.results["elements"].values()) == pytest.approx(1)
    assert sum(total.share for total in found.totals) == pytest.approx(1)
    assert task.design.reserved or device.mean_life == pytest.approx(1 / sum(rates))
    lives = [device.gamma_life, *(step.after.gamma_life for step in found.measures)]
    assert all(after > 1.029 * before for before, after in pairwise(lives))
    if found.measures:
        improved = case.changed(lambda spec: apply(spec, case, found.measures)).results
        assert improved["analytic"]["mean_life"] == pytest.approx(found.measures[-1].after.mean_life)
        assert improved.get("meets_requirement") == (found.slack and found.slack.is_met)
    if demand := task.demand:
        met = device.probability >= (demand.probability or 0) and device.mean_life >= (demand.mean_life or 0)
        assert case.results["meets_requirement"] == found.assessment.compliance.met == met
        if not task.design.reserved:
            rate = sum(rates) * found.slack.times ** (1 if met else -1)
            most = [-math.log(demand.probability) / task.time] if demand.probability else []
            assert rate == pytest.approx(min(most + ([1 / demand.mean_life] if demand.mean_life else [])))
    else:
        assert "meets_requirement" not in case.results


def equivalents(spec, dice):
    yield spec | {"elements": dict(dice.shuffled(list(spec["elements"].items())))}
    yield spec | {"ambient": f"-70…{spec['ambient'].rpartition('…')[2]}"}
    respelt = {"1 кОм": "1k0", "0,1 мкФ": "100n", "16 МГц": "16000 кГц", "0,5": "0.500"}
    rows = {
        name.replace("-", "…"): {key: respelt.get(str(value), value) for key, value in keys.items()}
        for name, keys in spec["elements"].items()
    }
    yield spec | {"elements": rows}


def essence(case):
    found = case.findings
    leaders = sorted(row.name.replace("-", "…") for row in found.leaders)
    gains = [f"{step.after.gamma_life:.5g}" for step in found.measures]
    return f"{case.result.rate:.6g}", leaders, gains, len(found.hard), case.results.get("meets_requirement")
