"""A passive experiment, and a polynomial that is fitted to it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement

import numpy as np

from engine.arrays import Floats
from engine.shared.observations import columns
from engine.shared.observations.least_squares import Fit

Term = tuple[int, ...]
"""One factor, or the two whose deviations from their centres are multiplied."""


@dataclass(frozen=True)
class Experiment:
    names: tuple[str, ...]
    factors: Floats
    response: Floats
    quadratic: bool = False

    @property
    def centres(self) -> Floats:
        """The means, rounded to two digits of the deviations. Products about them barely correlate with the factors."""
        pairs = zip(self.factors.mean(axis=0).tolist(), self.factors.std(axis=0).tolist(), strict=True)
        return np.array([round(mean, 1 - math.floor(math.log10(sd))) for mean, sd in pairs])

    def terms(self, quadratic: bool) -> tuple[Term, ...]:
        count = range(len(self.names))
        return (*((i,) for i in count), *(combinations_with_replacement(count, 2) if quadratic else ()))

    def term_name(self, term: Term) -> str:
        return f"{self.names[term[0]]}^2" if term[1:] == term[:1] else "*".join(self.names[i] for i in term)

    def design(self, terms: Sequence[Term], factors: Floats | None = None) -> Floats:
        rows = self.factors if factors is None else factors
        deviations, matrix = rows - self.centres, np.empty((len(rows), len(terms)))
        for k, term in enumerate(terms):
            matrix[:, k] = rows[:, term[0]] if len(term) == 1 else deviations[:, term[0]] * deviations[:, term[1]]
        return matrix


@dataclass(frozen=True)
class Model:
    """`betas` are the coefficients in standard deviations; `inflation` holds the variance inflation factors."""

    terms: tuple[Term, ...]
    fit: Fit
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
    def weakest(self) -> int:
        return columns.first_least(self.t_values)

    @property
    def significant(self) -> bool:
        return self.fisher > self.fisher_critical
