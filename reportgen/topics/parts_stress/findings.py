"""What the note concludes: which groups lead, what the conditions cost, and what to change."""

import math
from dataclasses import dataclass

from engine.parts_stress.improvement import Measure, measures
from engine.parts_stress.model import Rated
from engine.parts_stress.solution import Prediction
from engine.shared.structure.calculation import life_at
from reportgen.topics.parts_stress.task import StressTask
from reportgen.topics.parts_stress.task.rows import WIRING, Row
from reportgen.topics.parts_stress.working import MODE, predicted
from reportgen.topics.shared.findings import ranked
from reportgen.topics.shared.requirement import Requirement
from reportgen.topics.shared.structure.findings import Assessment, Change, assess, change, compliance

STRAINED = 10.0  # a factor of the load above this means that the part is beyond its usual duty
THIN = 1.1  # times; a handbook's rates are less sure than that
USUAL_MEASURES, MOST_MEASURES = 2, 5  # more than usual only to meet a requirement


@dataclass(frozen=True)
class Total:
    """The parts of one class together."""

    kind: str
    count: int
    rate: float
    share: float


@dataclass(frozen=True)
class Slack:
    """The requirement is just met if all the rates change so many `times`. Its probability holds for `time` hours.

    `is_met` tells whether it is met after the measures.
    """

    times: float
    time: float | None
    is_met: bool

    @property
    def is_thin(self) -> bool:
        return self.times < THIN


@dataclass(frozen=True)
class Findings:
    """`ranking` and `totals` have the highest rate first; `leaders` are the rows that share the first place.

    `correction` is what all the factors do to the sum of the base rates. `hard` rows have a mode factor above one,
    and `strained` ones are beyond their models. `borrowed` and `guessed` are the shares of the rate that rest on another
    handbook and on an assumed load. `lacks_joints` if a list of parts has no solder joints. `unexposed` rows have no
    factor of the environment.
    """

    assessment: Assessment
    ranking: tuple[tuple[Row, Rated], ...]
    leaders: tuple[Row, ...]
    totals: tuple[Total, ...]
    base_rate: float
    correction: Change
    hard: tuple[Row, ...]
    strained: tuple[Row, ...]
    borrowed: float
    guessed: float
    lacks_joints: bool
    unexposed: tuple[Row, ...]
    measures: tuple[Measure, ...]
    slack: Slack | None


def strain(rated: Rated) -> float:
    """The largest factor that the load enters."""
    return max((rated.factors[name] for name, law in rated.part.duty if "K" in law.inputs), default=0.0)


def totals(result: Prediction) -> list[Total]:
    kinds: dict[str, list[Rated]] = {}
    for row in result.rows:
        kinds.setdefault(row.part.kind, []).append(row)
    rates, whole = {kind: sum(row.rate for row in rows) for kind, rows in kinds.items()}, result.rate
    found = [Total(kind, sum(r.part.count for r in kinds[kind]), rate, rate / whole) for kind, rate in rates.items()]
    return [found[k] for k in ranked([total.rate for total in found])]


def _measures(task: StressTask, result: Prediction) -> list[Measure]:
    def enough(steps: list[Measure]) -> bool:
        if task.demand and not compliance(task.demand, result.calculated.device).met:
            return bool(steps) and (len(steps) == MOST_MEASURES or compliance(task.demand, steps[-1].after).met)
        return len(steps) == USUAL_MEASURES

    own = {k for k, row in enumerate(task.rows) if row.part.kind == "other"}
    return measures(task.assembly, own, task.time, task.gamma, enough)


def _slack(task: StressTask, demand: Requirement, result: Prediction, steps: list[Measure]) -> Slack:
    """Rates that all fall k times stretch the time k times."""
    device = result.calculated.device
    time = life_at(result.structure, demand.probability) if demand.probability else None
    excess = max(task.time / time if time else 0, (demand.mean_life or 0) / device.mean_life)
    return Slack(max(excess, 1 / excess), time, compliance(demand, steps[-1].after if steps else device).met)


def of(task: StressTask, result: Prediction) -> Findings:
    pairs, steps, total = list(zip(task.rows, result.rows, strict=True)), _measures(task, result), result.rate
    ranking, kinds = tuple(pairs[k] for k in result.ranked), {row.part.kind for row in task.rows}
    base_rate = sum(row.part.count * row.part.base_rate for row in task.rows)
    return Findings(
        assess(task, predicted(task, result), result.calculated, [step.after for step in steps], task.demand),
        ranking,
        tuple(row for row, rated in ranking if math.isclose(rated.rate, ranking[0][1].rate, rel_tol=1e-8)),
        tuple(totals(result)),
        base_rate,
        change(base_rate, total),
        tuple(row for row, rated in pairs if MODE in row.part.laws and rated.factors[MODE] > 1),
        tuple(row for row, rated in pairs if strain(rated) > STRAINED),
        sum(rated.rate for row, rated in pairs if row.entry.borrowed) / total,
        sum(rated.rate for row, rated in pairs if "load" in row.assumed) / total,
        "solder" not in kinds and bool(kinds - {"other", *WIRING}),
        tuple(row for row in task.rows if row.is_unexposed),
        tuple(steps),
        _slack(task, task.demand, result, steps) if task.demand else None,
    )
