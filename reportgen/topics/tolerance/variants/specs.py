"""Turns a circuit's nominal values into a spec: types, tolerances, choices, conditions and failure rates."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from reportgen import resources
from reportgen.document import numbers
from reportgen.spec.tolerances import Tolerance, Value
from reportgen.topics.recipe import Dice, typed
from reportgen.topics.tolerance.task import catalogue
from reportgen.topics.tolerance.variants.circuits import SKETCHES, Sketch

Spec = dict[str, Any]

_UNITS = {"R": "Ом", "C": "Ф", "U": "В"}
_RESISTORS = {"ОМЛТ": (5, 10), "МЛТ": (5, 10), "С2-33": (2, 5, 10), "С2-23": (1, 2, 5)}
_GRADES = {"R": (10, 5, 2, 1, 0.5), "C": (20, 10, 5, 2, 1)}
_RATES = {"R": (0.4, 1.2), "C": (0.6, 2.5), "DA": (1.5, 6), "VD": (0.8, 3), "VT": (1, 4)}  # per million hours
_SEVERAL_PARTS = (
    "resistor-bridge",
    "differential-amplifier",
    "summing-amplifier",
    "active-low-pass",
    "multivibrator",
    "common-emitter",
)


def given_parts(dice: Dice, *, drifts: bool) -> Spec:
    """Every part has its type and tolerance."""
    circuit = dice.pick(list(SKETCHES))
    sketch, resistor = SKETCHES[circuit](dice), dice.pick(list(_RESISTORS))
    spec = _frame(dice, circuit, sketch, (1, 2, 5), drifts)
    for name, nominal in _passive(sketch).items():
        if name[0] == "R":
            part, percent = resistor, dice.pick(_RESISTORS[resistor])
        else:
            percent = dice.pick((5, 10, 10, 20))
            part = dice.pick([entry.type for entry in _alternatives(name, nominal, percent) if _made(entry, percent)])
        spec["parameters"][name] = {"value": _value(name, nominal, percent), "type": part}
    if sketch.pair and dice.chance(0.5):
        spec["correlations"] = {sketch.pair: typed(dice.pick((0.5, 0.6, 0.7, 0.8)))}
    return spec


def tolerances_to_choose(dice: Dice) -> Spec:
    circuit = dice.pick(_SEVERAL_PARTS)
    sketch, count = SKETCHES[circuit](dice), dice.integer(4, 5)
    spec = _frame(dice, circuit, sketch, (0.5, 1), drifts=False)
    for name, nominal in _passive(sketch).items():
        costs = [dice.uniform(1, 1.5) * (2 if name[0] == "C" else 1)]
        while len(costs) < count:
            costs.append(costs[-1] * dice.uniform(1.25, 1.9))
        choices = [
            {"tolerance": f"±{typed(percent)} %", "cost": typed(round(cost, 1))}
            for percent, cost in zip(_GRADES[name[0]], costs, strict=False)
        ]
        spec["parameters"][name] = {"value": _value(name, nominal), "choices": choices}
    return spec


def types_to_choose(dice: Dice) -> Spec:
    circuit = dice.pick(_SEVERAL_PARTS)
    sketch = SKETCHES[circuit](dice)
    spec = _frame(dice, circuit, sketch, (0.5, 1), drifts=True)
    for name, nominal in _passive(sketch).items():
        entries, price = _alternatives(name, nominal, 5), dice.uniform(1, 1.6)
        kept = dice.shuffled(entries)[:4]
        choices = [{"type": e.type, "cost": typed(round(price * (e.cost or 0), 1))} for e in entries if e in kept]
        spec["parameters"][name] = {"value": _value(name, nominal, 5), "choices": choices}
    return spec


def failure_rates(dice: Dice, circuit: str) -> Spec:
    """One row for each kind of part that the circuit has."""
    drawn = resources.data("circuits.yaml")[circuit]["elements"]
    rows: Spec = {}
    for letter, count in Counter(element.rstrip("0123456789") for element in drawn).items():
        rate = f"{typed(round(dice.uniform(*_RATES[letter]), 1))}e-6 1/ч"
        rows |= {letter: {"count": str(count), "rate": rate}} if count > 1 else {letter + "1": {"rate": rate}}
    return rows


def _frame(dice: Dice, circuit: str, sketch: Sketch, percents: Sequence[float], drifts: bool) -> Spec:
    """All but the resistors and capacitors, whose places are kept. `percents` are the tolerances of the sources."""
    source = {}
    if drifts:
        source["tc"] = f"±{typed(dice.pick((0.005, 0.01, 0.02)))} %/°C"
        source["ageing"] = f"±{typed(dice.pick((0.2, 0.5, 1)))} % за 10000 ч"
    parameters: Spec = {
        name: {"value": _value(name, nominal, dice.pick(percents))} | source if name[0] == "U" else {}
        for name, nominal in sketch.values.items()
    }
    parameters |= {name: {"type": part} for name, part in sketch.types.items()}
    library = resources.data("circuits.yaml")[circuit]
    output = {"symbol": library["output"]["symbol"]} | sketch.output
    spec: Spec = {"device": {"name": library["name"], "circuit": circuit}, "output": output, "parameters": parameters}
    if drifts:
        cold, hot = dice.pick((-40, -30, -25, -20, -10, 0, 5)), dice.pick((40, 45, 50, 55, 60, 70))
        spec["temperature"] = f"{cold:+}…{hot:+} °C".replace("+0", "0")
        spec["time"] = f"{dice.pick((2000, 3000, 4000, 5000, 6000, 8000, 10000))} ч"
    return spec


def _passive(sketch: Sketch) -> dict[str, float]:
    return {name: nominal for name, nominal in sketch.values.items() if name[0] != "U"}


def _value(name: str, nominal: float, percent: float | None = None) -> str:
    scale = numbers.scale(nominal, _UNITS[name[0]])
    return f"{typed(scale(nominal))} {scale.unit}" + (f" ±{typed(percent)} %" if percent else "")


def _alternatives(name: str, nominal: float, percent: float) -> list[catalogue.Entry]:
    """Without the groups that a release's variants did not draw, so that those stay the same."""
    entries = catalogue.alternatives(name, Value("tolerance", nominal, _UNITS[name[0]], _percent(percent)))
    return [entry for entry in entries if entry.type not in ("К10-17 М75", "К10-17 П33")]


def _made(entry: catalogue.Entry, percent: float) -> bool:
    part = catalogue.part_type(entry.type)
    return bool(part and _percent(percent) in part.tolerances)


def _percent(percent: float) -> Tolerance:
    return Tolerance(-percent, percent, "%")
