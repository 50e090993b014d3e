"""What the note concludes: which groups lead, what the conditions cost, and what to change."""

from dataclasses import dataclass

from engine.parts_stress.improvement import Measure, measures
from engine.parts_stress.model import Rated
from engine.parts_stress.solution import Prediction
from engine.shared.structure.calculation import Indicators, life_at
from reportgen.topics.parts_stress.task import Row, StressTask
from reportgen.topics.parts_stress.working import predicted
from reportgen.topics.shared import realism
from reportgen.topics.shared.findings import Verdict, at_least, exactly
from reportgen.topics.shared.requirement import Requirement
from reportgen.topics.shared.structure.findings import Assessment, Change, assess, change

STRAINED = 10.0  # a mode factor above this means that the part is beyond its usual duty


@dataclass(frozen=True)
class Compliance:
    """A verdict on each indicator that is required."""

    probability: Verdict | None
    mean_life: Verdict | None

    @property
    def met(self) -> bool:
        return all(verdict.met for verdict in (self.probability, self.mean_life) if verdict)


def compliance(demand: Requirement, device: Indicators) -> Compliance:
    pairs = ((device.probability, demand.probability), (device.mean_life, demand.mean_life))
    return Compliance(*(at_least(exactly(value), least) if least else None for value, least in pairs))


@dataclass(frozen=True)
class Demanded:
    """The requirement as it stands `now` and `after` the measures.

    It is just met if all the rates `fall` or rise so many `times`. The required probability holds for `time` hours.
    """

    now: Compliance
    after: Compliance
    times: float
    time: float | None


def _demanded(task: StressTask, demand: Requirement, result: Prediction, improved: Indicators) -> Demanded:
    device = result.calculated.device
    time = life_at(result.structure, demand.probability) if demand.probability else None
    excess = max(task.time / time if time else 0, (demand.mean_life or 0) / device.mean_life)
    return Demanded(compliance(demand, device), compliance(demand, improved), max(excess, 1 / excess), time)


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
    life: realism.Life
    demanded: Demanded | None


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
        realism.of_life(result.calculated.device.mean_life, task.time),
        task.demand and _demanded(task, task.demand, result, steps[-1].after),
    )
