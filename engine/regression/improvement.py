"""What halving the scatter of a factor does to that of the response."""

from dataclasses import dataclass

import numpy as np

from engine.regression.model import Experiment, Model

LEAST_GAIN = 0.05
"""Of the response's deviation."""


@dataclass(frozen=True)
class Narrowing:
    """The response's deviation once the scatter of these factors is halved, with the error due to the coefficients."""

    factors: tuple[int, ...]
    sd: float
    error: float = 0.0


def narrowings(experiment: Experiment, model: Model) -> tuple[Narrowing, ...]:
    """The factor that helps most, then the best one to add. Each must gain more than its error and the least gain."""
    design = experiment.design(model.terms)
    acting = sorted({i for term, own in zip(model.terms, model.significant_terms, strict=True) if own for i in term})

    def narrowed(factors: tuple[int, ...]) -> Narrowing:
        rows = experiment.factors.copy()
        rows[:, factors] = (rows[:, factors] + rows[:, factors].mean(axis=0)) / 2
        change = experiment.design(model.terms, rows) - design
        response = experiment.response + change @ model.fit.slopes
        sd = float(response.std(ddof=1))
        gradient = (response - response.mean()) @ change / (len(rows) - 1) / sd
        return Narrowing(factors, sd, model.error_of(gradient))

    found = [Narrowing((), float(np.std(experiment.response, ddof=1)))]
    for _ in acting[:2]:
        last = found[-1]
        steps = [narrowed((*last.factors, i)) for i in acting if i not in last.factors]
        gaining = [s for s in steps if last.sd - s.sd >= LEAST_GAIN * found[0].sd and found[0].sd - s.sd > s.error]
        if not gaining:
            break
        found.append(min(gaining, key=lambda step: step.sd))
    return tuple(found[1:])
