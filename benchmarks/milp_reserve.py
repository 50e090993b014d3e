"""The peer for topic 22: the same integer program through scipy.optimize.milp."""

import math
import random
from dataclasses import dataclass
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
import yaml
from scipy.optimize import Bounds, LinearConstraint, milp

FYFFE = Path(__file__).resolve().parent.parent / "examples" / "22-fyffe.yaml"
MOST_UNITS = 12
"""More than any optimum of these instances has in a stage."""

_Unit = tuple[float, int, int]  # probability, cost, mass


@dataclass(frozen=True)
class _Instance:
    """Costs and masses are in hundredths."""

    probabilities: list[float]
    costs: list[int]
    masses: list[int]
    limits: tuple[int, int]


def _instance(stages: int, seed: int) -> _Instance:
    """Cheap units are heavy, so both limits bind, and amounts have three digits, so few partial plans tie."""
    draw = random.Random(f"{stages} {seed}").random
    probabilities = [round(0.6 + 0.35 * draw(), 3) for _ in range(stages)]
    costs = [100 + int(900 * draw()) for _ in range(stages)]
    masses = [1100 - cost + int(200 * draw()) for cost in costs]
    return _Instance(probabilities, costs, masses, (int(3.6 * sum(costs)), int(3.6 * sum(masses))))


def spec_text(stages: int, seed: int) -> str:
    case = _instance(stages, seed)
    rows = (
        f"  A{i}: {{probability: {p}, cost: {cost / 100}, mass: {mass / 100}}}\n"
        for i, (p, cost, mass) in enumerate(zip(case.probabilities, case.costs, case.masses, strict=True), 1)
    )
    return (
        f"topic: 22\nstages:\n{''.join(rows)}limits: {{cost: {case.limits[0] / 100}, mass: {case.limits[1] / 100}}}\n"
    )


def best_probability(stages: int, seed: int) -> float:
    case = _instance(stages, seed)
    return _solved([[unit] for unit in zip(case.probabilities, case.costs, case.masses, strict=True)], case.limits)


@cache
def _fyffe() -> list[list[_Unit]]:
    stages = yaml.safe_load(FYFFE.read_text("utf-8"))["stages"].values()
    return [[(unit["probability"], unit["cost"], unit["mass"]) for unit in types] for types in stages]


def fyffe_probability(cost: int = 130, mass: int = 170) -> float:
    """Only the first call reads the example. No optimum has more than eight units in a stage."""
    return _solved(_fyffe(), (cost, mass), most=8)


def _solved(stages: list[list[_Unit]], limits: tuple[int, int], most: int = MOST_UNITS) -> float:
    """A 0/1 variable for each stage, type and number of units, solved to a zero gap."""
    stage, losses, *spent = np.array(
        [
            (i, -math.log1p(-((1 - probability) ** n)), n * cost, n * mass)
            for i, types in enumerate(stages)
            for (probability, cost, mass), n in product(types, range(1, most + 1))
        ]
    ).T
    one_each = LinearConstraint(stage == np.arange(len(stages))[:, None], 1, 1)
    found = milp(
        1e4 * losses,  # HiGHS stops at an absolute gap of 1e-6
        integrality=1,
        bounds=Bounds(0, 1),
        constraints=[one_each, LinearConstraint(spent, ub=limits)],
        options={"mip_rel_gap": 0},
    )
    return math.exp(-float(losses[found.x > 0.5].sum()))
