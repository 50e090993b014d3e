"""A structure's reliability: the calculation, and the simulation beside it."""

from dataclasses import dataclass

import numpy as np

from engine.reliability.simulation import Simulated, simulate
from engine.run import Run
from engine.shared.structure.calculation import Indicators, check_life, indicators, life_at, probability_at
from engine.shared.structure.model import Plain, Structure, unreserved
from engine.shared.structure.sampling import LifeSampler, Parts

SHOWN = 5
_MARKS = 14


@dataclass(frozen=True)
class Calculated:
    """`nodes` holds each node's P at the given time, `bare` the device without its reserve, `horizon` a plot's end."""

    device: Indicators
    nodes: tuple[float, ...]
    bare: Indicators | None
    horizon: float

    @property
    def weakest(self) -> list[int]:
        """The nodes, the least reliable first."""
        return sorted(range(len(self.nodes)), key=self.nodes.__getitem__)


@dataclass(frozen=True)
class Reliability:
    calculated: Calculated
    simulated: Simulated
    marks: tuple[float, ...]
    shown: tuple[Parts, ...]


def calculate(structure: Structure, time: float, gamma: float) -> Calculated:
    device = indicators(structure, time, gamma)
    check_life(device.mean_life)
    reserved = not all(isinstance(unit, Plain) for unit in structure)
    return Calculated(
        device,
        tuple(probability_at((unit,), time) for unit in structure),
        indicators(tuple(map(unreserved, structure)), time, gamma) if reserved else None,
        max(life_at(structure, 0.04), device.mean_life),
    )


def solve_reliability(structure: Structure, time: float, gamma: float, run: Run) -> Reliability:
    calculated = calculate(structure, time, gamma)
    marks = ((np.arange(_MARKS) + 0.5) * calculated.horizon / _MARKS).tolist()
    shown = tuple(LifeSampler(structure, run.seed).parts(run.shown or SHOWN))
    return Reliability(calculated, simulate(structure, time, gamma, marks, run), tuple(marks), shown)
