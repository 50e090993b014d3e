"""The probability that a node with standby redundancy still works."""

import math
from functools import lru_cache

import numpy as np

from engine import special
from engine.arrays import Floats
from engine.laws import Exponential
from engine.shared.structure.model import LifeLaw, Standby

_ZOOM = 4  # each grid of the convolution is this much shorter than the one before
_GAUSS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))


def is_convolved(unit: Standby) -> bool:
    """Whether the node has no closed form."""
    return unit.reserve != "hot" and not isinstance(unit.element.law, Exponential)


def standby_survival(unit: Standby, t: Floats) -> Floats:
    law = unit.element.law
    if unit.reserve == "hot":  # the binomial tail: `working` or more of the parts are alive
        return np.asarray(special.betainc(unit.working, unit.spares + 1, law.survival(t)), dtype=np.float64)
    waiting = unit.element.standby_rate if unit.reserve == "warm" else 0.0
    if isinstance(law, Exponential):
        terms = exponential_terms(unit.working * law.rate, waiting, unit.spares, t)
        return np.asarray(np.minimum(np.sum(terms, axis=0), 1.0))
    return np.asarray(np.interp(t, *_tabulated(law, unit.working, unit.spares, waiting), right=0.0))


def exponential_terms(rate: float, waiting: float, spares: int, t: Floats) -> list[Floats]:
    """The terms of P(t) for cold or warm spares; `rate` is that of all the working parts together."""
    exposure = -np.expm1(-waiting * t) / waiting if waiting else t
    terms = [np.exp(-rate * t)]
    for used in range(spares):
        terms.append(terms[-1] * (rate + used * waiting) * exposure / (used + 1))
    return terms


@lru_cache(maxsize=256)
def _tabulated(law: LifeLaw, working: int, spares: int, waiting: float) -> tuple[Floats, Floats]:
    """P(t) on ever shorter uniform grids, which serves a density with a pole at zero and a long tail alike."""

    def alive(time: float) -> float:
        return float(law.survival(np.array(time)))

    reach = law.mean
    while alive(reach) * reach > 1e-10 * law.mean:
        reach *= 1.2
    length = reach * (spares + 1)
    cells = 2 ** min(max(math.ceil(math.log2(100 * (spares + 1) * law.mean / law.sd)), 12), 16)
    pieces = []
    while True:
        grid = np.linspace(0, length, cells + 1)
        last = working * (alive(0.0) - alive(length / _ZOOM)) < 1e-4
        kept = slice(0 if last else cells // _ZOOM + 1, None)
        pieces.append((grid[kept], _shared(_one_place(law, spares, waiting, grid)[:, kept], working)))
        if last:
            return np.concatenate([p[0] for p in pieces[::-1]]), np.concatenate([p[1] for p in pieces[::-1]])
        length /= _ZOOM


def _one_place(law: LifeLaw, spares: int, waiting: float, grid: Floats) -> Floats:
    """Row j is the probability that one working place has used up exactly j spares, dead ones included."""
    step, cells = grid[1], len(grid) - 1
    alive = law.survival(grid)
    kernel = np.fft.rfft(np.mean([law.survival(grid[:-1] + share * step) for share in _GAUSS], axis=0), 2 * cells)
    found = np.mean([np.exp(-waiting * (grid[:-1] + share * step)) for share in _GAUSS], axis=0)
    rows, lasting = [alive], alive
    for used in range(1, spares + 1):
        switched = np.fft.irfft(np.fft.rfft(-np.diff(lasting) * found, 2 * cells) * kernel)[:cells]
        row = np.concatenate([[0.0], switched]) + (1 - lasting[0]) * alive  # a normal life may be zero
        bound = np.minimum((used + 1) * law.survival(grid / (used + 1)), 1 - lasting)  # cuts the transform's noise
        rows.append(np.clip(row, 0, np.maximum(bound, 0)))
        lasting = lasting + rows[-1]
    return np.array(rows)


def _shared(used: Floats, working: int) -> Floats:
    """The probability that all the places together have used no more spares than there are.

    The places are independent in this count: a spare that is tried at a given time is alive with the same
    probability, whichever place asks for it.
    """

    def both(first: Floats, second: Floats) -> Floats:
        return np.array([(first[: j + 1] * second[j::-1]).sum(axis=0) for j in range(len(first))])

    total = used
    for bit in f"{working:b}"[1:]:
        total = both(total, total)
        total = both(total, used) if bit == "1" else total
    return np.asarray(np.minimum(total.sum(axis=0), 1.0))
