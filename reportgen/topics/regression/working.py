"""The models as the note prints them."""

from dataclasses import replace

import numpy as np

from engine.arrays import Floats
from engine.regression.improvement import LEAST_GAIN, Narrowing
from engine.regression.model import Model, Term
from engine.regression.solution import Regression, expanded
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.regression import protocol
from reportgen.topics.regression.task import RegressionTask
from reportgen.topics.shared.observations.table import Column
from reportgen.topics.shared.observations.working import TableWorking, coefficient, coefficients, linear_form


class Working(TableWorking[RegressionTask, Regression]):
    least_gain = LEAST_GAIN

    @property
    def observations(self) -> Floats:
        return protocol.observations(self.task)

    @property
    def critical_values(self) -> tuple[list[float], list[float]]:
        return protocol.critical_values(self.task, self.result, self.run.confidence)

    @staticmethod
    def explained(model: Model) -> Marked | None:
        """R² in percent, or None where it would be rounded to a hundred."""
        return numbers.fixed(100 * model.fit.r_squared, 1) if model.fit.r_squared < 0.9995 else None

    def coefficients(self, model: Model) -> list[Marked]:
        """The intercept and the slopes, with the digits that the formula needs."""
        fit = model.fit
        return coefficients(fit.intercept, fit.slopes, self.task.experiment.design(model.terms), fit.sd / 20)

    def equation(self, model: Model) -> Marked:
        return linear_form(zip(self.coefficients(model), ["", *map(self.task.term, model.terms)], strict=True))

    def opened(self, model: Model) -> Marked:
        """The equation with its brackets opened."""
        largest = np.abs(self.task.experiment.factors).max(axis=0)
        return linear_form(
            (coefficient(value, float(largest[list(term)].prod()), model.fit.sd / 20), self.task.term(term, False))
            for term, value in expanded(self.task.experiment, model).items()
        )

    def determination(self, model: Model, rest: bool = False, spare: int = 0) -> Marked:
        """With enough decimals for three digits of 1 − R², and `spare` ones where Fisher's ratio is worked from it."""
        share = model.fit.r_squared
        decimals = max(4, numbers.decimals_for(1 - share) + 2) if share > 0.99 else 4
        return numbers.fixed(1 - share if rest else share, decimals + spare)

    def slope_ends(self, term: Term) -> list[Marked]:
        """The confidence interval of a coefficient of the sound model."""
        final = self.result.sound.final
        slope, sd = (float(values[final.terms.index(term)]) for values in (final.fit.slopes, final.fit.errors))
        error = final.t_critical * sd
        return [numbers.to_error(end, error / 3) for end in (slope - error, slope + error)]

    def estimate(self, value: float, model: Model) -> Marked:
        """A fitted value or a residual."""
        return self.task.response.estimate(value, 10 * model.fit.sd)

    @property
    def sound_response(self) -> Column:
        """Without the blunders."""
        return replace(self.task.response, values=self.result.sound.experiment.response)

    def reduction(self, narrowing: Narrowing) -> float:
        """Of the response's deviation, in percent."""
        return 100 - 100 * narrowing.sd / self.sound_response.sd
