"""Parts-stress prediction: the rates of a list of parts, the indicators of their structure, and two measures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from engine.errors import UnsolvableError
from engine.laws import Exponential
from engine.reliability.improvement import is_worthwhile
from engine.reliability.solution import Calculated, calculate
from engine.reliability.stress import Rated, StressedPart, rated
from engine.shared.structure.calculation import Indicators, indicators, probability_at
from engine.shared.structure.model import Element, Standby, Structure, with_elements

COOLING = 10.0  # degrees
_ROOM = 20.0  # °C: parts are not cooled below this
RATES = (1e-18, 1e3)  # per hour, for one part
_TRIED = 6


@dataclass(frozen=True)
class Assembly:
    """The laws in `structure` are placeholders; `rows` gives the part that each of its elements is, by name."""

    parts: tuple[StressedPart, ...]
    structure: Structure
    rows: Mapping[str, int]
    celsius: float
    environment: float

    def rated(self) -> tuple[Rated, ...]:
        return tuple(rated(part, self.celsius, self.environment) for part in self.parts)

    def predicted(self) -> Structure:
        laws = [Exponential(row.unit_rate) for row in self.rated()]

        def predict(element: Element) -> Element:
            return replace(element, law=laws[self.rows[element.name]])

        return tuple(with_elements(unit, predict) for unit in self.structure)


@dataclass(frozen=True)
class Measure:
    """`kind` is "load" (halved in `row`), "base" (its base rate halved) or "cooling"."""

    kind: str
    row: int
    after: Indicators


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
        return sorted(range(len(self.rows)), key=lambda k: -self.rows[k].rate)


def predict(assembly: Assembly, names: Sequence[str], time: float, gamma: float) -> Prediction:
    rows = assembly.rated()
    for name, row in zip(names, rows, strict=True):
        if not RATES[0] <= row.unit_rate <= RATES[1]:
            message = f"the rate of {name} comes to {row.unit_rate:.2g} per hour, outside {RATES[0]:g} to {RATES[1]:g}"
            raise UnsolvableError(message, "check its factors, its load and the temperature", ("elements", name))
    structure = assembly.predicted()
    for unit in structure:
        if isinstance(unit, Standby) and unit.element.standby_rate * unit.element.law.mean > 1:
            message = (
                f"a waiting spare cannot fail faster than a working part, {1 / unit.element.law.mean:.3g} per hour"
            )
            raise UnsolvableError(message, "", ("elements", names[assembly.rows[unit.element.name]], "standby_rate"))
    return Prediction(rows, structure, calculate(structure, time, gamma))


def measures(assembly: Assembly, prediction: Prediction, time: float, gamma: float) -> list[Measure]:
    """Relief for the row where it helps most; then, on top of that, cooling, if the parts are warm and it helps."""
    options = [(row, *_relieved(assembly, row)) for row in prediction.ranked[:_TRIED]]
    row, kind, eased = max(options, key=lambda option: probability_at(option[2].predicted(), time))
    steps = [Measure(kind, row, indicators(eased.predicted(), time, gamma))]
    if eased.celsius - COOLING >= _ROOM:
        after = indicators(replace(eased, celsius=eased.celsius - COOLING).predicted(), time, gamma)
        if is_worthwhile(steps[0].after.probability, after.probability):
            steps.append(Measure("cooling", row, after))
    return steps


def _relieved(assembly: Assembly, row: int) -> tuple[str, Assembly]:
    part = assembly.parts[row]
    loaded = part.is_stressed and part.load >= 0.2
    better = replace(part, load=part.load / 2) if loaded else replace(part, base_rate=part.base_rate / 2)
    return "load" if loaded else "base", replace(
        assembly, parts=(*assembly.parts[:row], better, *assembly.parts[row + 1 :])
    )
