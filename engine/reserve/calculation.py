"""Lagrange multipliers of the limits in a choice of one option for each stage."""

from collections.abc import Sequence

import numpy as np

from engine.arrays import Floats

_MOST_PIVOTS = 400


def multipliers(stages: Sequence[Floats], limits: Floats) -> Floats:
    """The duals of the linear relaxation, to four digits, with 1 for the objective's column. The limits are positive.

    A revised simplex method over mixtures of whole plans (Dantzig–Wolfe), whose basis has a row for each limit
    and one more. Any non-negative multipliers give a valid bound, so stopping early costs only speed.
    """
    size, every = len(limits), np.arange(len(stages))
    table = np.stack([options[np.minimum(np.arange(max(map(len, stages))), len(options) - 1)] for options in stages])
    table[:, :, 1:] /= limits[1:]
    basis, costs = np.eye(size), np.zeros(size)
    costs[0] = 1e4 * table[:, :, 0].max(axis=1).sum()  # an artificial plan that uses nothing
    weights = np.ones(size)
    for _ in range(_MOST_PIVOTS):
        inverse = np.linalg.pinv(basis) if abs(np.linalg.det(basis)) < 1e-200 else np.linalg.inv(basis)
        duals = costs @ inverse
        weights[1:] = -duals[1:]
        if weights.min() < -1e-12 * abs(duals[0]):
            column, cost = np.eye(size)[weights.argmin()], 0.0
        else:
            plan = table[every, (table @ weights).argmin(axis=1)].sum(axis=0)
            if plan @ weights >= duals[0] * (1 - 1e-7):
                break
            column, cost = np.append(1.0, plan[1:]), plan[0]
        direction = inverse @ column
        ratios = np.divide(inverse.sum(axis=1), direction, out=np.full(size, np.inf), where=direction > 1e-11)
        leaving = ratios.argmin()
        basis[:, leaving], costs[leaving] = column, cost
    weights[weights < 1e-9 * weights[1:].max(initial=0)] = 0
    return np.array([1.0, *(float(f"{value:.4g}") for value in weights[1:] / limits[1:])])
