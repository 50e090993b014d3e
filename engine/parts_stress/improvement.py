"""Relief and cooling, with their calculated effect."""

from dataclasses import dataclass, replace

from engine.parts_stress.model import Assembly, StressedPart
from engine.parts_stress.solution import Prediction
from engine.shared.structure.calculation import Indicators, indicators, is_worthwhile, probability_at

COOLING = 10.0  # degrees
_ROOM = 20.0  # °C: parts are not cooled below this
_TRIED = 6


@dataclass(frozen=True)
class Measure:
    """`kind` is "load" (halved in `row`), "base" (its base rate halved) or "cooling". `part` is what the row becomes."""

    kind: str
    row: int
    part: StressedPart
    after: Indicators


def measures(assembly: Assembly, prediction: Prediction, time: float, gamma: float) -> list[Measure]:
    """Relief for the row where it helps most; then, on top of that, cooling, if the parts are warm and it helps."""
    options = [(row, *_relieved(assembly, row)) for row in prediction.ranked[:_TRIED]]
    row, kind, eased = max(options, key=lambda option: probability_at(option[2].predicted(), time))
    steps = [Measure(kind, row, eased.parts[row], indicators(eased.predicted(), time, gamma))]
    if eased.celsius - COOLING >= _ROOM:
        after = indicators(replace(eased, celsius=eased.celsius - COOLING).predicted(), time, gamma)
        if is_worthwhile(steps[0].after.probability, after.probability):
            steps.append(Measure("cooling", row, eased.parts[row], after))
    return steps


def _relieved(assembly: Assembly, row: int) -> tuple[str, Assembly]:
    part = assembly.parts[row]
    loaded = part.is_stressed and part.load >= 0.2
    better = replace(part, load=part.load / 2) if loaded else replace(part, base_rate=part.base_rate / 2)
    return "load" if loaded else "base", replace(
        assembly, parts=(*assembly.parts[:row], better, *assembly.parts[row + 1 :])
    )
