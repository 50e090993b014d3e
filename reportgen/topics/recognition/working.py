"""The numbers of the worked formulas and tables."""

import math
from collections.abc import Iterable

from engine.arrays import Floats
from engine.recognition.calculation import threshold_logic
from engine.recognition.calculation.assumptions import WINDOW_LEAD, Window
from engine.recognition.model import decisions
from engine.recognition.solution.forecast import CAUTION, Recognition, Windowed
from engine.recognition.solution.informative import Informativeness
from engine.shared.observations.columns import REDUNDANT
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.recognition import protocol
from reportgen.topics.recognition.task import ClassTask
from reportgen.topics.shared.observations.figures import CROWD
from reportgen.topics.shared.observations.working import Result, TableWorking, coefficients, linear_form


class ClassWorking(TableWorking[ClassTask, Result]):
    window_lead = WINDOW_LEAD

    def centre(self, window: Window) -> Marked:
        """To a tenth of the reliable class's scatter."""
        scatter = 10 * float(self.task.training.classes[0][:, window.feature].std())
        return self.task.features[window.feature].estimate(window.centre, scatter)

    def symbols(self, windows: Iterable[Window]) -> list[Marked]:
        """The features' own, but for those that count by their deviation."""
        found = [feature.symbol for feature in self.task.features]
        for window in windows:
            centre = self.centre(window)
            less = f"+ {centre[1:]}" if centre.startswith(numbers.MINUS) else f"- {centre}"
            found[window.feature] = Marked(f"|{found[window.feature]} {less}|")
        return found

    @property
    def observations(self) -> Floats:
        return protocol.observations(self.task)

    @staticmethod
    def share(value: float) -> Marked:
        return numbers.fixed(value, 3) if 0.001 <= value <= 0.999 else numbers.probability(value)


class InformativeWorking(ClassWorking[Informativeness]):
    redundant = REDUNDANT

    @property
    def freedom(self) -> int:
        return self.task.table.count - 2

    @property
    def pictured(self) -> list[int]:
        return pictured(self.result)


class ForecastWorking(ClassWorking[Recognition]):
    caution, margin = CAUTION, math.log(CAUTION)
    decisions = staticmethod(decisions)

    @property
    def steps(self) -> Floats:
        return threshold_logic.steps(self.task.training)

    @property
    def priors(self) -> list[float]:
        return [size / self.task.table.count for size in self.task.training.sizes]

    @property
    def per_feature(self) -> float:
        """Specimens of the smaller class."""
        return min(self.task.training.sizes) / len(self.task.features)

    @property
    def failed_percents(self) -> tuple[float, float]:
        """Of failed specimens among all, and among those that the rule passes."""
        errors = self.result.trials[self.task.method].held_out
        return 100 * errors.failed / errors.count, 100 * errors.missed / max(errors.passed, 1)

    @property
    def thinned(self) -> bool:
        """Whether the plane of two features leaves specimens out."""
        return max(self.task.training.sizes) > CROWD

    @property
    def less_bar(self) -> Marked:
        """The last term of the threshold logic's sum, with its sign."""
        bar = self.result.logic.bar
        return Marked(f"{'-' if bar >= 0 else '+'} {numbers.fixed(abs(bar), 3)}")

    def form(self, multipliers: Iterable[str], windowed: Windowed | None = None) -> Marked:
        """The discriminant, with the digits that give a score to a hundredth."""
        rule, rows = (
            (windowed.rule, windowed.rows) if windowed else (self.result.discriminant, self.task.training.features)
        )
        printed = coefficients(rule.intercept, rule.weights, rows, 0.005)
        return linear_form(zip(printed, ["", *multipliers], strict=True))

    @staticmethod
    def score(value: float) -> Marked:
        return numbers.fixed(value, 2) if abs(value) < 10_000 else numbers.sig(value, 3)

    @staticmethod
    def chance(score: float) -> Marked:
        """That a specimen is reliable."""
        if abs(score) > 4.6:
            return Marked(resources.words("recognition")["chance"]["high" if score > 0 else "low"])
        return numbers.fixed(1 / (1 + math.exp(-score)), 2)


def pictured(result: Informativeness) -> list[int]:
    """The features that get a histogram: the best, the next recommended one and, for contrast, the worst."""
    return list(dict.fromkeys([result.ranking[0].index, *result.recommended[1:2], result.ranking[-1].index]))
