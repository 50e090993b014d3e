"""The rates of a list of parts, and the indicators of their structure."""

from collections.abc import Sequence
from dataclasses import dataclass

from engine.errors import UnsolvableError
from engine.parts_stress.model import Assembly, Rated
from engine.shared.structure.calculation import Calculated, calculate
from engine.shared.structure.model import Standby, Structure

LEAST_RATE, MOST_RATE = 1e-18, 1e3  # per hour, for one part


@dataclass(frozen=True)
class Prediction:
    rows: tuple[Rated, ...]
    structure: Structure
    calculated: Calculated

    @property
    def rate(self) -> float:
        return sum(row.rate for row in self.rows)

    @property
    def ranked(self) -> list[int]:
        """The rows, the highest rate first."""
        return sorted(range(len(self.rows)), key=lambda k: -float(f"{self.rows[k].rate:.9g}"))


def predict(assembly: Assembly, names: Sequence[str], time: float, gamma: float) -> Prediction:
    rows = assembly.rows
    for name, row in zip(names, rows, strict=True):
        if not LEAST_RATE <= row.unit_rate <= MOST_RATE or min(row.factors.values(), default=1) < 0:
            where = ("elements", name)
            raise UnsolvableError("unreal-rate", where, name=name, rate=row.unit_rate, low=LEAST_RATE, high=MOST_RATE)
    structure = assembly.predicted()
    for unit in structure:
        if isinstance(unit, Standby) and unit.element.standby_rate * unit.element.law.mean > 1:
            name, rate = names[assembly.places[unit.element.name]], 1 / unit.element.law.mean
            raise UnsolvableError("frail-spare", ("elements", name, "standby_rate"), rate=rate)
    return Prediction(rows, structure, calculate(structure, time, gamma))
