"""Odd devices: zero and negative nominals, curved and flat outputs, one parameter and many, rare and certain failures.

The rules are in `selection.py` for topics 6 and 7, and in `simulated.py` for the others.
"""

import copy
import math
import re

from reportgen import resources
from reportgen.spec import formulas
from reportgen.topics.recipe import typed

from . import selection, simulated

DRIFTING, CHOOSING = ("4", "5", "7", "10", "11"), ("6", "7")
CURVES = (
    ("a", ""),
    ("-a * b", ""),
    ("a * b / (a + b)", ""),
    ("a^3 / sqrt(b)", ""),
    ("exp(a / b)", ""),
    ("20 * lg(3 * a / b)", "дБ"),
    ("a - b", "В"),
    ("a / b - 1", ""),
    ("(a - b)^2", ""),
    ("5 + (a - b)^2", "В"),
    ("sqrt(a^2 + b^2)", "В"),
    ("1 / (1.5 * a - b)", ""),
    ("U1 * R2 / (R1 + R2)", "В"),
    ("R1 * C1", "с"),
    ("1 / (2 * pi * sqrt(L1 * C1))", "Гц"),
    (" + ".join(f"R{k}" for k in range(1, 13)), "Ом"),
)
TYPED = {"h21э": ("КТ315Б", 200), "Uбэ": ("КТ315Б", 0.65), "Uст": ("КС156А", 5.6)}
TYPES = {"R": ("МЛТ", "С2-23", "С2-29В", "С2-33Н"), "C": ("К73-17", "К10-17 М750", "К71-7", "К10-17 Н50")}


def _drifts(dice, size=1.0):
    def tc():
        a = size * dice.pick((0.001, 0.01, 0.05, 0.15))
        return (
            dice.pick(
                (f"({typed(-a)} ±{typed(a / 5)})", f"±{typed(a)}", f"0…+{typed(a)}", f"-{typed(a)}…-{typed(a * 0.8)}")
            )
            + " %/°C"
        )

    a = typed(size * dice.pick((0.01, 0.5, 3, 8)))
    ageing = dice.pick((f"±{a} % за 10000 ч", f"-{a}…0 % за 20000 ч", f"±{typed(size * 1e-4)} %/ч"))
    return {"tc": {"hot": tc(), "cold": tc()} if dice.chance(0.2) else tc(), "ageing": ageing}


def _choices(dice, topic):
    costs = [dice.pick((0, 1, 1, 2.5, 4, 30)) for _ in range(dice.integer(1, 4))]
    costs = costs if dice.chance(0.25) else sorted(costs)
    if topic == "7":
        return [_drifts(dice, 0.4**k) | {"cost": cost} for k, cost in enumerate(costs)]
    grades = (dice.pick(("±20 %", "-10…+30 %", "±10 %")), "±5 %", dice.pick(("±1 %", "0…+2 %")), "±0,1 %")
    return [{"tolerance": grade, "cost": cost} for grade, cost in zip(grades, costs, strict=False)]


def _parameter(dice, topic, name, alike, linked):
    """Its keys and its nominal. With `alike`, parameters of a kind are equal: differences vanish, and shares tie."""
    if name in TYPED:
        return {"type": TYPED[name][0]}, TYPED[name][1]
    ranges = {"R": (1, 91, "кОм", 1e3), "C": (10, 22, "нФ", 1e-9), "L": (1, 47, "мГн", 1e-3), "U": (1, 15, "В", 1)}
    low, high, unit, scale = ranges.get(name[0], (2, 2.7, "", 1))
    number = low if alike else dice.e24(low, high)
    number *= -1 if name[0] == "U" and dice.chance(0.2) else 1
    spread = dice.pick(("±0,1 %", "±1 %", "±5 %", "±5 %", "±10 %", "±20 %", "-10…+30 %", ""))
    keys = {"value": " ".join(filter(None, (typed(number), unit, spread)))}
    if topic not in CHOOSING and name == "a" and dice.chance(0.1):
        keys = {"value": f"не менее {typed(number * 0.7)}", "variation": "0,1"}
    elif spread and not linked and dice.chance(0.2):
        keys["law"] = dice.pick(("normal", "uniform"))
    if name[0] in TYPES and dice.chance(0.4):
        keys["type"] = dice.pick(TYPES[name[0]])
    elif topic in DRIFTING and dice.chance(0.93):
        keys |= _drifts(dice)
        if unit == "В" and dice.chance(0.5):
            keys |= {
                "tc": dice.pick(("-2 мВ/°C", "(1 ±0,5) мВ/°C")),
                "ageing": dice.pick(("±5 мВ за 1000 ч", "+1 мкВ/ч")),
            }
    if dice.chance(0.1):
        keys["source"] = "borovikov, с. 12"
    if name[0] == "R" and dice.chance(0.15):
        keys["power"] = "0,5 Вт"
    return keys, number * scale


def _tolerance(dice, topic, nominal, unit):
    width = dice.pick((0.3, 1, 3, 8, 15, 30, 60))
    if abs(nominal) < 1e-12:
        return f"±{typed(width / 30)} {unit}".strip()
    step = abs(nominal) * width / 100
    forms = [f"±{typed(width)} %"] * 3 + [f"-{typed(width / 2)}…+{typed(width)} %", f"±{typed(step, 3)} {unit}".strip()]
    forms.append(f"{typed(nominal - step, 5)}…{typed(nominal + 1.3 * step, 5)} {unit}".strip())
    forms.append(f"не менее {typed(nominal - step * dice.pick((1, 1, -0.2)), 5)} {unit}".strip())
    forms.append(f"≤ {typed(nominal + step, 5)} {unit}".strip())
    forms.append(f"{typed(nominal * dice.pick((0.9, 1.02)), 4)} {unit} ±{typed(width)} %")
    return dice.pick(forms + [f"±{typed(width / 10)} дБ"] * (unit in ("", "В")))


def draw(dice, topic):
    library, spec = resources.data("circuits.yaml"), {}
    if dice.chance(0.35):
        spec["device"] = {"circuit": (circuit := dice.pick(list(library)))}
        formula, unit, output = library[circuit]["output"]["formula"], library[circuit]["output"].get("unit", ""), {}
    else:
        formula, unit = dice.pick(CURVES)
        output = {"formula": formula} | ({"unit": unit} if unit else {})
    names = [n for n in dict.fromkeys(re.findall(formulas.NAME, formula)) if n not in ("pi", "sqrt", "exp", "lg", "ln")]
    pair = dice.shuffled(names)[:2] if len(names) > 1 and dice.chance(0.3) else []
    alike = dice.chance(0.1 if topic in ("4", "7") else 0.3)
    drawn = {name: _parameter(dice, topic, name, alike, name in pair) for name in names}
    spec["parameters"] = parameters = {name: keys for name, (keys, _) in drawn.items()}
    functions = {"pi": math.pi, "sqrt": math.sqrt, "exp": math.exp, "lg": math.log10, "ln": math.log}
    nominal = eval(formula.replace("^", "**"), functions, {name: value for name, (_, value) in drawn.items()})
    if topic in ("6", "7", "10", "11") or dice.chance(0.75):
        output["tolerance"] = _tolerance(dice, topic, nominal, unit)
    if "formula" in output and dice.chance(0.25):
        spec["formulas"] = {"w": {"formula": "w0", "name": "величина"}, "w0": output["formula"]}
        output["formula"] = "w"
    if "device" not in spec and topic in ("2", "3", "4", "5", "6") and dice.chance(0.3):
        spec["device"] = {"kind": "process"}
        for keys in parameters.values():
            keys |= {"operation": dice.pick(("напыление", "травление", "отжиг"))} if dice.chance(0.8) else {}
    if output:
        spec["output"] = output
    if pair:
        spec["correlations"] = {", ".join(pair): dice.pick(("0,3", "0,9", "1", "-0,7", "-1"))}
    if topic in CHOOSING and (dice.chance(0.6) or not any(name[0] in TYPES for name in names)):
        for name in dice.shuffled([name for name in names if name not in TYPED])[: dice.integer(1, 5)]:
            parameters[name]["choices"] = _choices(dice, topic)
            if dice.chance(0.3):
                parameters[name]["choices"][0] |= {"name": "общего применения", "source": "borovikov"}
    if topic in DRIFTING:
        spec["temperature"] = dice.pick(("-60…+85 °C", "-10…+50 °C", "+25…+70 °C", "-40…0 °C", "+20…+21 °C"))
        spec["time"] = f"{dice.pick((10, 1000, 5000, 30000))} ч"
    if topic == "11":
        size = dice.pick((1e-10, 1e-7, 1e-6, 1e-5, 1e-3))
        rows = [name for name in names if re.fullmatch(r"[RCL]\d", name)][:3] + ["VD5…VD8", "Пайка"][
            : dice.integer(1, 2)
        ]
        spec["elements"] = {row: {"rate": f"{typed(size * dice.pick((0.1, 1, 1, 3)))} 1/ч"} for row in rows}
        if dice.chance(0.4):
            beta = dice.pick((0.3, 0.7, 2, 4))
            rho = dice.pick((0.02, 0.3, 2)) / float(spec["time"].split()[0]) ** beta
            spec["elements"][rows[0]] = {"law": "weibull", "rho": f"{rho:.6g}", "beta": typed(beta)}
        if dice.chance(0.3):
            spec["gamma"] = dice.pick(("50 %", "90 %", "99,9 %"))
    if topic in ("10", "11") and dice.chance(0.5):
        spec["required"] = dice.pick(("0,5", "0,9", "не менее 99 %", "0,99999"))
    return spec | {"simulation": {"realizations": dice.pick((200, 1000, 3000))}}


def _rules(case):
    return selection if case.task.topic in CHOOSING else simulated


def check(case):
    _rules(case).check(case)


def essence(case):
    return _rules(case).essence(case)


def _in_other_units(value):
    if isinstance(value, dict):
        return {key: _in_other_units(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_in_other_units(item) for item in value]
    for old, new in ((" кОм", "e3 Ом"), (" нФ", "e3 пФ"), (" мГн", "e3 мкГн")):
        value = value.replace(old, new) if isinstance(value, str) else value
    return value


def equivalents(spec, dice):
    """The order of the parameters decides which random numbers each gets, so only an exact search may ignore it."""
    yield _in_other_units(spec)
    yield dict(reversed(spec.items()))
    if formula := spec.get("output", {}).get("formula"):
        other = copy.deepcopy(spec)
        other["output"]["formula"] = f"2 * ({formula}) / 2"
        yield other
    if str(spec["topic"]) in CHOOSING:
        yield spec | {"parameters": dict(reversed(spec["parameters"].items()))}
