"""Turns a circuit's nominal values into a spec: types, tolerances, choices, conditions and failure rates."""

import math
from collections.abc import Sequence
from typing import Any

from engine.tolerance.model import DEFAULT_VARIATION
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import reveal
from reportgen.spec.tolerances import Drift, Tolerance, Value
from reportgen.topics.recipe import Dice, typed
from reportgen.topics.shared import designators
from reportgen.topics.tolerance.task import catalogue, rating
from reportgen.topics.tolerance.variants import effort
from reportgen.topics.tolerance.variants.circuits import SKETCHES, Sketch

Spec = dict[str, Any]

_UNITS = {"R": "Ом", "C": "Ф", "U": "В"}
_RESISTORS = {"ОМЛТ": (5, 10), "МЛТ": (5, 10), "С2-33": (2, 5, 10), "С2-23": (1, 2, 5)}
_PRECISE = {"С2-33": (1, 2), "С2-23": (0.5, 1), "С2-29В": (0.1, 0.25), "МЛТ": (2,)}
_GRADES = {"R": (10, 5, 2, 1), "C": (20, 10, 5, 2)}
_RATES = {"R": (0.4, 1.2), "C": (0.6, 2.5), "DA": (1.5, 6), "VD": (0.8, 3), "VT": (1, 4)}  # in proportion
_SEVERAL_PARTS = (
    "resistor-bridge",
    "differential-amplifier",
    "summing-amplifier",
    "active-low-pass",
    "multivibrator",
    "common-emitter",
)
SERVICE = [
    ((cold, hot), time)
    for cold in (-60, -40, -30, -25, -20, -10, 0, 5)
    for hot in (40, 45, 50, 55, 60, 70)
    for time in (2000, 3000, 5000, 8000, 10000, 12000, 15000, 20000)
]


def conditions(temperatures: tuple[int, int], time: int) -> Spec:
    return {"temperature": "{:+}…{:+} °C".format(*temperatures).replace("+0", "0"), "time": f"{time} ч"}


def correlation(dice: Dice, pair: str) -> Spec:
    return {"correlations": {pair: typed(dice.pick((0.5, 0.6, 0.7, 0.8)))}} if pair else {}


def priced(dice: Dice, tolerances: Sequence[str], cost: float) -> list[Spec]:
    """Choices that grow dearer from this cost."""
    choices = []
    for tolerance in tolerances:
        choices.append({"tolerance": tolerance, "cost": typed(round(cost, 1))})
        cost *= dice.uniform(1.25, 1.9)
    return choices


def given_parts(dice: Dice, *, drifts: bool, precise: bool = False) -> Spec:
    """Every part has its type and tolerance. `precise` ones leave more of the scatter to temperature and ageing."""
    wanted, resistors = effort.of_group(dice), _PRECISE if precise else _RESISTORS
    (circuit, sketch), resistor = _sketched(dice, list(SKETCHES), wanted), dice.pick(list(resistors))
    spec = _frame(dice, circuit, sketch, (0.1, 0.2, 0.5) if precise else (1, 2, 5), drifts)
    for name, nominal in _passive(sketch).items():
        if name[0] == "R":
            part, percent = resistor, dice.pick(resistors[resistor])
        else:
            percent = dice.pick((1, 2, 5) if precise else (5, 10, 10, 20))
            made = [entry.type for entry in _alternatives(name, nominal, percent) if _made(entry, percent)]
            part, percent = (dice.pick(made), percent) if made else ("К73-17", 5)
        spec["parameters"][name] = {"value": _value(name, nominal, percent)} | _typed(name, part, drifts)
    return spec | correlation(dice, sketch.pair if wanted.correlated else "")


def tolerances_to_choose(dice: Dice) -> Spec:
    circuit, sketch = _sketched(dice, _SEVERAL_PARTS, effort.of_group(dice, choosing=True))
    spec = _frame(dice, circuit, sketch, (0.5, 1), drifts=False)
    for name, nominal in _passive(sketch).items():
        grades, cost = [f"±{percent} %" for percent in _GRADES[name[0]]], dice.uniform(1, 1.5)
        choices = priced(dice, grades, cost * (2 if name[0] == "C" else 1))
        spec["parameters"][name] = {"value": _value(name, nominal), "choices": choices}
    return spec


def types_to_choose(dice: Dice) -> Spec:
    circuit, sketch = _sketched(dice, _SEVERAL_PARTS, effort.of_group(dice, choosing=True))
    spec = _frame(dice, circuit, sketch, (0.5, 1), drifts=True)
    order = dice.shuffled(catalogue.types())  # one for all the parts, so that the sheet describes few types
    for name, nominal in _passive(sketch).items():
        entries, price = _alternatives(name, nominal, 5), dice.uniform(1, 1.6)
        kept = sorted(entries, key=lambda entry: order.index(entry.type))[: effort.CHOICES]
        choices = [
            _typed(name, entry.type, drifts=True) | {"cost": typed(round(price * (entry.cost or 0), 1))}
            for entry in entries
            if entry in kept
        ]
        spec["parameters"][name] = {"value": _value(name, nominal, 5), "choices": choices}
    return spec


def failure_rates(dice: Dice, circuit: str, shares: tuple[float, float], time: float) -> Spec:
    """One row for each kind of part that the circuit has. Between these `shares` of the devices fail in the time."""
    kinds: dict[str, list[str]] = {}
    for element in resources.data("circuits.yaml")[circuit]["elements"]:
        kinds.setdefault(element.rstrip("0123456789"), []).append(element)
    rates = {letter: dice.uniform(*_RATES[letter]) for letter in kinds}
    wanted = -1e6 * math.log(1 - dice.uniform(*shares)) / time
    factor = wanted / sum(rates[letter] * len(parts) for letter, parts in kinds.items())
    return {
        designators.contract(parts): {"rate": f"{typed(factor * rates[letter], 2)}e-6 1/ч"}
        for letter, parts in kinds.items()
    }


def _sketched(dice: Dice, circuits: Sequence[str], wanted: effort.Effort) -> tuple[str, Sketch]:
    while True:
        sketch = SKETCHES[circuit := dice.pick(circuits)](dice)
        if sketch.size in wanted.sizes and (sketch.pair or not wanted.correlated):
            return circuit, sketch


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
    parameters |= {name: _typed(name, part, drifts) for name, part in sketch.types.items()}
    library = resources.data("circuits.yaml")[circuit]
    output = {"symbol": library["output"]["symbol"]} | sketch.output
    spec: Spec = {"device": {"name": library["name"], "circuit": circuit}, "output": output, "parameters": parameters}
    return spec | (conditions(*dice.pick(SERVICE)) if drifts else {})


def _typed(name: str, part: str, drifts: bool) -> Spec:
    """The type with the catalogue's data written out: reference books differ, and the key can follow only one."""
    entry, keys = catalogue.find(part, name), {}
    assert entry
    if entry.value:
        keys["value"] = " ".join(reveal(rating(entry.value.value)).split())
        keys |= {"variation": typed(DEFAULT_VARIATION)} if entry.value.value.form in ("min", "max") else {}
    if not drifts:
        return keys | {"type": part}
    assert entry.hot and entry.cold and entry.ageing
    hot, cold = (f"{_span(side.value)} %/°C" for side in (entry.hot, entry.cold))
    aged = entry.ageing.value
    ageing = f"{_span(aged)} % за {typed(aged.period)} ч" if aged.period else f"{_span(aged)} %/ч"
    return keys | {"type": part, "tc": hot if hot == cold else {"hot": hot, "cold": cold}, "ageing": ageing}


def _span(drift: Drift) -> str:
    low, high = (edge * (drift.period or 1) for edge in (drift.low, drift.high))
    return f"±{typed(high)}" if low == -high else f"{typed(low)}…{typed(high)}"


def _passive(sketch: Sketch) -> dict[str, float]:
    return {name: nominal for name, nominal in sketch.values.items() if name[0] != "U"}


def _value(name: str, nominal: float, percent: float | None = None) -> str:
    scale = numbers.scale(nominal, _UNITS[name[0]])
    return f"{typed(scale(nominal))} {scale.unit}" + (f" ±{typed(percent)} %" if percent else "")


def _alternatives(name: str, nominal: float, percent: float) -> list[catalogue.Entry]:
    return catalogue.alternatives(name, Value("tolerance", nominal, _UNITS[name[0]], _percent(percent)))


def _made(entry: catalogue.Entry, percent: float) -> bool:
    part = catalogue.part_type(entry.type)
    return bool(part and _percent(percent) in part.tolerances)


def _percent(percent: float) -> Tolerance:
    return Tolerance(-percent, percent, "%")
