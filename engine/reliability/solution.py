"""A structure's reliability: the calculation, and the simulation beside it."""

from dataclasses import dataclass

import numpy as np

from engine.reliability.model import Mission
from engine.reliability.simulation import Simulated, simulate
from engine.run import Run
from engine.shared.structure.calculation import Calculated, calculate
from engine.shared.structure.sampling import LifeSampler, Parts

SHOWN = 5
_MARKS = 14


@dataclass(frozen=True)
class Reliability:
    calculated: Calculated
    simulated: Simulated
    marks: tuple[float, ...]
    shown: tuple[Parts, ...]


def solve_reliability(mission: Mission, run: Run) -> Reliability:
    calculated = calculate(mission.structure, mission.time, mission.gamma)
    marks = ((np.arange(_MARKS) + 0.5) * calculated.horizon / _MARKS).tolist()
    shown = tuple(LifeSampler(mission.structure, run.seed).parts(run.shown or SHOWN))
    return Reliability(calculated, simulate(mission, marks, run), tuple(marks), shown)
