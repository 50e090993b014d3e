"""The numbers of the worked formulas and of the check case, and where each factor comes from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.parts_stress import model
from engine.parts_stress.improvement import COOLING
from engine.parts_stress.solution import Prediction
from engine.run import Run
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.parts_stress.task import Row, StressTask
from reportgen.topics.shared.structure.design import Design, words
from reportgen.topics.shared.structure.working import NodeWorking

CURVE_POINTS = 6


@dataclass(frozen=True)
class Origin:
    """The rows for which the spec gives a factor, and the classes whose own value is used."""

    given: list[Row]
    kinds: dict[str, model.PartClass]


def predicted(task: StressTask, result: Prediction) -> Design:
    """The design with the predicted rates for its laws."""
    return Design(
        tuple(replace(block, unit=unit) for block, unit in zip(task.design.blocks, result.structure, strict=True))
    )


def curve_step(result: Prediction) -> float:
    return float(f"{result.calculated.horizon / CURVE_POINTS:.1g}")


def _rate_digits(task: StressTask, rate: float) -> int:
    """The digits of the sum in the worked formulas: the usual four, or more if a reader would get other answers."""

    def answers(value: float) -> tuple[str, ...]:
        lives = (numbers.sig(life, 4) for life in (1 / value, -math.log(task.gamma) / value))
        return (*lives, numbers.probability(math.exp(-value * task.time), 4))

    return next((digits for digits in (4, 5) if answers(float(f"{rate:.{digits}g}")) == answers(rate)), 6)


def _origin(factor: str, task: StressTask, result: Prediction) -> Origin:
    typical = (row.part for row in result.rows if factor in row.factors and factor not in row.part.given)
    return Origin([row for row in task.rows if factor in row.part.given], {part.kind: part.model for part in typical})


class Working(NodeWorking):
    """`origins` has the factors in use, in the order of the tables; `formulas` has the rows by class and factors.

    `models` are the classes whose mode factor is calculated. `checked` are the answers of the check case: that factor
    at full load and room temperature for each of them, and then a probability.
    """

    cooling, curve_points = COOLING, CURVE_POINTS
    resistance_steps, power_steps = model.RESISTANCE_STEPS, model.POWER_STEPS

    def __init__(self, task: StressTask, result: Prediction, run: Run) -> None:
        super().__init__(predicted(task, result), result.calculated, task.time)
        used = dict.fromkeys(key for rated in result.rows for key in rated.factors if key != "environment")
        known = resources.words("parts_stress")["factors"]
        order = [*(key for key in known if key in used), *(key for key in used if key not in known), "environment"]
        self.origins = {key: _origin(key, task, result) for key in order}
        self.formulas: dict[tuple[str, tuple[str, ...]], list[Row]] = {}
        for row, rated in zip(task.rows, result.rows, strict=True):
            factors = tuple(key for key in order if key in rated.factors)
            self.formulas.setdefault((row.part.kind, factors), []).append(row)
        self.lacking = {key: [row for row in task.rows if key in row.assumed] for key in ("base_rate", "load", "power")}
        stressed = {row.part.kind for row in task.rows if row.part.is_stressed}
        self.models = {kind: found for kind, found in model.CLASSES.items() if kind in stressed}
        self.constants = {name for found in self.models.values() for name in found.constants}
        self.checked = [*(model.mode_factor(found, 1.0, 25.0) for found in self.models.values()), math.exp(-0.01)]
        self.kelvin, self.is_frost = model.KELVIN + task.celsius, task.celsius < 0
        self.parts = sum(row.part.count for row in task.rows)
        self.rate_digits, self.curve_step = _rate_digits(task, result.rate), curve_step(result)
        self._rate = result.rate

    def passed(self, answers: Sequence[float]) -> bool:
        return all(abs(value - answer) <= 1e-5 for value, answer in zip(self.checked, answers, strict=True))

    def junction(self, load: float, kelvin: float) -> float:
        """A semiconductor's own temperature."""
        return kelvin + model.SELF_HEATING * load

    def capacitance(self, part: model.StressedPart) -> float:
        """In the unit of its class's formula."""
        assert part.model.capacitance
        return part.value / part.model.capacitance[2]

    def share(self, rated: model.Rated) -> Marked:
        """A row's percentage of the total rate."""
        part = rated.rate / self._rate
        return Marked(words("percent")["none"]) if part < 0.0005 else numbers.fixed(100 * part, 1)

    def micro(self, rate: float, digits: int = 4) -> Marked:
        """A rate in a column of millionths, where a second power of ten would mislead."""
        value = float(f"{rate * 1e6:.{digits}g}")
        return Marked(numbers.fixed(value, 12).rstrip("0")) if 1e-6 <= value < 1e-3 else numbers.num(rate * 1e6, digits)
