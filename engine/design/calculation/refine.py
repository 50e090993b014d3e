"""The local optimum near a point, by SciPy's sequential quadratic programming."""

import warnings
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from scipy.optimize import minimize

from engine.arrays import Flags, Floats
from engine.design.model import DesignProblem, Point

_TOLERANCE = 1e-8
_BARRIER = 1e10  # stands for an undefined value, and makes the line search step back


def linearized(problem: DesignProblem, function: Callable[[Floats], Floats], x: Floats) -> tuple[Floats, Floats]:
    """The function's rows at x, and their derivatives by differences that stay in the box."""
    steps = np.diag(1e-6 * problem.sizes(x))
    ahead, behind = np.minimum(x + steps, problem.high), np.maximum(x - steps, problem.low)
    values = function(np.vstack([x, ahead, behind]).T)
    with np.errstate(all="ignore"):
        slopes = (values[:, 1 : len(x) + 1] - values[:, len(x) + 1 :]) / (ahead - behind).diagonal()
    return values[:, 0], np.where(np.isfinite(slopes), slopes, 0.0)


def relative_residuals(problem: DesignProblem, point: Sequence[float]) -> Floats:
    """Each residual against the size of its constraint's terms at the point."""
    x = np.array(point)
    values, slopes = linearized(problem, problem.figures, x)
    with np.errstate(all="ignore"):
        sizes = np.abs(problem.sides(x)).reshape(-1, 2).sum(axis=1) + np.abs(slopes[1:]) @ problem.sizes(x)
        return np.asarray(values[1:] / np.maximum(sizes, 1e-300))


def broken(problem: DesignProblem, point: Sequence[float]) -> Flags:
    residuals = relative_residuals(problem, point)
    return ~(np.where(problem.equalities, np.abs(residuals), residuals) <= _TOLERANCE)


def refined(problem: DesignProblem, scales: Sequence[float], start: Sequence[float]) -> Point | None:
    """None if no point that keeps the constraints is reached. A second descent, scaled at the first's end, checks it."""
    x, found = np.array(start), []
    if not problem.widths.any():
        value = float(problem.figures(x)[0])
        return Point(tuple(start), value) if np.isfinite(value) and not broken(problem, start).any() else None
    for attempt in range(2):
        values, slopes = linearized(problem, problem.figures, x)
        units = 0.1 * (problem.sizes(x) if attempt else problem.widths)
        units = np.where(units > 0, units, 1.0)  # a variable that is held fixed
        norms = np.maximum(np.abs(slopes) @ units, 1e-3 * np.abs(values))
        norms[0] = min(scales[0], max(abs(values[0]), norms[0]))
        x = _descend(
            problem, x, units, np.where((norms > 1e-100) & np.isfinite(norms), norms, np.nan_to_num(scales, posinf=1.0))
        )
        value = float(problem.figures(x)[0])
        if np.isfinite(value) and not broken(problem, x.tolist()).any():
            found.append(Point(tuple(x.tolist()), value))
    return min(found, key=lambda point: problem.sign * point.value, default=None)


def tidied(problem: DesignProblem, point: Point) -> Point:
    """With a coordinate that is all but zero, or all but at a bound, put just there if nothing suffers."""
    scale = abs(point.value) + float(
        np.abs(linearized(problem, problem.figures, np.array(point.x))[1][0]) @ np.abs(point.x)
    )
    for i, width in enumerate(problem.widths):
        for place in (problem.low[i], problem.high[i], 0.0):
            x = (*point.x[:i], place, *point.x[i + 1 :])
            if 0 < abs(place - point.x[i]) < 1e-4 * width and problem.low[i] <= place <= problem.high[i]:
                value = float(problem.figures(np.array(x))[0])
                if (
                    problem.sign * (value - point.value) <= 1e-10 * scale
                    and np.isfinite(value)
                    and not broken(problem, x).any()
                ):
                    point = Point(x, value)
    return point


def _descend(problem: DesignProblem, start: Floats, units: Floats, norms: Floats) -> Floats:
    low, high = np.array(problem.low), np.array(problem.high)
    norms = norms * np.append(problem.sign, -np.ones(len(norms) - 1))  # SciPy wants inequalities non-negative

    @lru_cache(maxsize=2)
    def scaled(z: bytes) -> tuple[Floats, Floats]:
        values, slopes = linearized(problem, problem.figures, np.clip(start + units * np.frombuffer(z), low, high))
        barrier = np.append(_BARRIER, np.full(len(norms) - 1, -_BARRIER))
        return np.where(np.isfinite(values), values / norms, barrier), slopes * units / norms[:, None]

    def rows(kind: str, chosen: Flags) -> dict[str, object]:
        return {
            "type": kind,
            "fun": lambda z: scaled(z.tobytes())[0][1:][chosen],
            "jac": lambda z: scaled(z.tobytes())[1][1:][chosen],
        }

    kinds = {"eq": _independent(scaled(np.zeros(len(start)).tobytes())[1][1:], problem.equalities)}
    kinds["ineq"] = ~problem.equalities
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")  # about steps clipped to the bounds
        z = minimize(
            lambda z: scaled(z.tobytes())[0][0],
            np.zeros(len(start)),
            jac=lambda z: scaled(z.tobytes())[1][0].copy(),
            method="SLSQP",
            bounds=list(zip((low - start) / units, (high - start) / units, strict=True)),
            constraints=[rows(kind, chosen) for kind, chosen in kinds.items() if chosen.any()],
            options={"maxiter": 60 + 10 * len(start), "ftol": 1e-13},
        ).x
    x = np.clip(start + units * np.nan_to_num(z), low, high)
    return np.where(x - low < 1e-9 * units, low, np.where(high - x < 1e-9 * units, high, x))


def _independent(slopes: Floats, equalities: Flags) -> Flags:
    """The equalities without those that repeat earlier ones, which would make SLSQP's system singular."""
    chosen = np.zeros(len(equalities), dtype=bool)
    for k in np.flatnonzero(equalities):
        chosen[k] = True
        chosen[k] = np.linalg.matrix_rank(slopes[chosen], tol=1e-7) == chosen.sum()
    return chosen
