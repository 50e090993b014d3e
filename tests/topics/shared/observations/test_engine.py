"""Least squares against exact arithmetic."""

from fractions import Fraction

import numpy as np
import pytest

from engine.shared.observations.least_squares import least_squares


def exact_least_squares(columns, response):
    """The normal equations in rational numbers."""
    rows = [[Fraction(1), *map(Fraction, row), Fraction(y)] for row, y in zip(columns.tolist(), response, strict=True)]
    size = len(rows[0]) - 1
    system = [[sum(row[i] * row[k] for row in rows) for k in range(size + 1)] for i in range(size)]
    for p in range(size):
        system[p] = [value / system[p][p] for value in system[p]]
        for i in set(range(size)) - {p}:
            system[i] = [a - system[i][p] * b for a, b in zip(system[i], system[p], strict=True)]
    return [float(row[-1]) for row in system]


def test_least_squares_keeps_its_digits_on_nearly_collinear_columns():
    random = np.random.default_rng(1)
    year = np.arange(1950.0, 1970.0)
    columns = np.column_stack([year, year**2, 1e5 + 900 * year + random.integers(-9, 9, 20)])
    response = (3 * year + random.integers(-50, 50, 20)).tolist()
    fit = least_squares(columns, np.array(response))
    assert [fit.intercept, *fit.slopes] == pytest.approx(exact_least_squares(columns, response), rel=1e-8)
