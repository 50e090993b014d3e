"""A passive experiment, and a polynomial that is fitted to it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations_with_replacement

import numpy as np

from engine.arrays import Floats
from engine.shared.observations import columns
from engine.shared.observations.least_squares import Fit

Term = tuple[int, ...]
"""One factor, or those whose deviations from their centres are multiplied."""
MOST_DEGREE = 5
MOST_QUADRATIC_FACTORS = 8
MOST_VALUES = 1_000_000  # rows times terms


@dataclass(frozen=True)
class Experiment:
    """The model has the `powers` of each factor and, if `quadratic`, all second-order terms. `kept` terms always stay.

    `centres` are the means, rounded to two digits of the deviations. Products about them barely correlate with the factors.
    """

    names: tuple[str, ...]
    factors: Floats
    response: Floats
    quadratic: bool = False
    powers: int = 1
    kept: tuple[Term, ...] = ()
    centres: Floats = field(default_factory=lambda: np.empty(0))

    def __post_init__(self) -> None:
        if not len(self.centres):
            pairs = zip(self.factors.mean(axis=0).tolist(), self.factors.std(axis=0).tolist(), strict=True)
            centres = [round(mean, 1 - math.floor(math.log10(sd or 1.0))) for mean, sd in pairs]
            object.__setattr__(self, "centres", np.array(centres))

    @cached_property
    def levels(self) -> list[int]:
        """How many different values each factor takes. Its powers stop one short of that."""
        return [len(np.unique(column)) for column in self.factors.T]

    @cached_property
    def terms(self) -> tuple[Term, ...]:
        count = range(len(self.names))
        pairs = combinations_with_replacement(count, 2) if self.quadratic else ()
        powers = range(3 if self.quadratic else 2, self.powers + 1)
        return (*((i,) for i in count), *pairs, *((i,) * p for p in powers for i in count if p < self.levels[i]))

    @property
    def degree(self) -> int:
        return len(self.terms[-1])

    @property
    def too_large(self) -> bool:
        many = len(self.response) * len(self.terms) > MOST_VALUES
        return many or (self.quadratic and len(self.names) > MOST_QUADRATIC_FACTORS)

    def without(self, rows: Sequence[int]) -> "Experiment":
        return replace(self, factors=np.delete(self.factors, rows, 0), response=np.delete(self.response, rows))

    def term_name(self, term: Term) -> str:
        return f"{self.names[term[0]]}^{len(term)}" if is_power(term) else "*".join(self.names[i] for i in term)

    def design(self, terms: Sequence[Term], factors: Floats | None = None) -> Floats:
        rows = self.factors if factors is None else factors
        deviations, matrix = rows - self.centres, np.empty((len(rows), len(terms)))
        for k, term in enumerate(terms):
            matrix[:, k] = rows[:, term[0]] if len(term) == 1 else deviations[:, term].prod(axis=1)
        return matrix


def is_power(term: Term) -> bool:
    return len(term) > 1 and term[0] == term[1]


@dataclass(frozen=True)
class Model:
    """`betas` are the coefficients in standard deviations; `inflation` holds the variance inflation factors.

    An `exact` model goes through every point, and its residual deviation is a nominal one.
    """

    terms: tuple[Term, ...]
    kept: tuple[bool, ...]
    fit: Fit
    exact: bool
    t_values: tuple[float, ...]
    t_critical: float
    betas: tuple[float, ...]
    inflation: tuple[float, ...]
    fisher: float
    fisher_critical: float

    @property
    def factors(self) -> list[int]:
        return sorted({i for term in self.terms for i in term})

    @property
    def linear(self) -> bool:
        return all(len(term) == 1 for term in self.terms)

    @property
    def significant_terms(self) -> list[bool]:
        return [value > self.t_critical for value in self.t_values]

    @property
    def weakest(self) -> int | None:
        """Of the terms that may be dropped."""
        values = [math.inf if kept else value for value, kept in zip(self.t_values, self.kept, strict=True)]
        return None if all(self.kept) else columns.first_least(values)

    @property
    def significant(self) -> bool:
        return self.fisher > self.fisher_critical

    def error_of(self, weights: Floats) -> float:
        """The half-width of the confidence interval of a weighted sum of the slopes."""
        return self.t_critical * self.fit.sd * float(np.linalg.norm(weights @ self.fit.whitening))
