"""What the sweeps of the topics on tables share: odd columns, and the same table in another form."""

import copy
import math
from decimal import Decimal

import numpy as np

NAMES = ("R1", "Uвх", "Iк", "h21", "Шум на выходе", "C2", "ΔU", "Ток утечки Iут", "N", "Kу")
UNITS = ("", "", ", В", ", кОм", ", %", ", мкА")


def normals(dice, count):
    return np.array([dice.normal() for _ in range(count)])


def headings(dice, count):
    return [name + dice.pick(UNITS) for name in dice.shuffled(NAMES)[:count]]


def placed(dice):
    """Turns values of about unit scatter into readings at some scale, about some level, finely or coarsely rounded."""
    power, level = dice.pick((0, 0, 0, 1, 2, -2, -7, 5)), dice.pick((0, 0, 5, 12, 40, -20, 3000))
    decimals = dice.pick((1, 2, 2, 3))
    return lambda values: [format(Decimal(f"{level + v:.{decimals}f}").scaleb(power), "f") for v in values]


def column(spec, name):
    return np.array([float(cell) for cell in spec["data"][name]])


def scaled(cells, power):
    return [format(Decimal(cell).scaleb(power), "f") for cell in cells]


def reordered(spec, dice):
    other, order = copy.deepcopy(spec), dice.shuffled(range(len(next(iter(spec["data"].values())))))
    other["data"] = {name: [cells[j] for j in order] for name, cells in spec["data"].items()}
    return other


def with_an_ignored_column(spec):
    other = copy.deepcopy(spec)
    other["data"]["Zz"] = [f"{math.sin(j):.2f}" for j in range(len(next(iter(spec["data"].values()))))]
    return other | {"ignore": "Zz"}


def confidence(dice):
    return {"simulation": {"confidence": dice.pick(("0,9", "0,99"))}} if dice.chance(0.2) else {}
