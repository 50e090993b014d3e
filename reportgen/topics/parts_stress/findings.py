"""What the note concludes: which groups lead, what the conditions cost, and what to change."""

from dataclasses import dataclass

from engine.parts_stress.improvement import Measure, measures
from engine.parts_stress.model import Rated
from engine.parts_stress.solution import Prediction
from reportgen.topics.parts_stress.task import Row, StressTask
from reportgen.topics.parts_stress.working import predicted
from reportgen.topics.shared.structure.findings import Assessment, Change, assess, change

STRAINED = 10.0  # a mode factor above this means that the part is beyond its usual duty


@dataclass(frozen=True)
class Findings:
    """`ranking` has the highest rate first. `correction` is what all the factors do to the sum of the base rates.

    `hard` rows fail more often than at their rated load and room temperature. `beyond` is the limit of the mode
    factor if one of them exceeds it.
    """

    assessment: Assessment
    ranking: tuple[tuple[Row, Rated], ...]
    base_rate: float
    correction: Change
    hard: tuple[Row, ...]
    beyond: float | None
    measures: tuple[Measure, ...]


def of(task: StressTask, result: Prediction) -> Findings:
    pairs = list(zip(task.rows, result.rows, strict=True))
    modes = [(row, rated.factors["mode"]) for row, rated in pairs if row.part.is_stressed]
    base_rate = sum(row.part.count * row.part.base_rate for row in task.rows)
    steps = measures(task.assembly, result, task.time, task.gamma)
    return Findings(
        assess(task, predicted(task, result), result.calculated, [step.after for step in steps]),
        tuple(pairs[k] for k in result.ranked),
        base_rate,
        change(base_rate, result.rate),
        tuple(row for row, mode in modes if mode > 1),
        STRAINED if any(mode > STRAINED for _, mode in modes) else None,
        tuple(steps),
    )
