"""The probability that a node with standby redundancy still works."""

import math
from functools import lru_cache

import numpy as np

from engine import special
from engine.arrays import Floats
from engine.laws import Exponential
from engine.shared.structure.model import LifeLaw, Standby, Weakest

_ZOOM = 4  # each grid of the convolution is this much shorter than the one before
_GAUSS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))


def is_convolved(unit: Standby) -> bool:
    """Whether the node has no closed form."""
    return unit.reserve != "hot" and not isinstance(unit.law, Exponential)


def standby_survival(unit: Standby, t: Floats) -> Floats:
    if is_convolved(unit):
        table = _tabulated(unit.law, unit.working, unit.spares, unit.waiting_rate, unit.switch)
        return np.asarray(np.interp(t, *table, right=0.0))
    if unit.reserve == "hot" and not unit.may_misswitch:  # the binomial tail: `working` or more of the parts are alive
        return np.asarray(special.betainc(unit.working, unit.spares + 1, unit.law.survival(t)), dtype=np.float64)
    return np.asarray(np.minimum(np.sum(standby_terms(unit, t), axis=0), 1.0))


def standby_terms(unit: Standby, t: Floats) -> list[Floats]:
    """The terms of P(t) by the number of spares that are gone, for a node that has a closed form."""
    if unit.reserve == "hot":
        return _hot_terms(unit, t)
    assert isinstance(unit.law, Exponential)
    rate, waiting = unit.working * unit.law.rate, unit.waiting_rate
    exposure = -np.expm1(-waiting * t) / waiting if waiting else t
    terms = [np.exp(-rate * t)]
    for used in range(unit.spares):
        terms.append(terms[-1] * (unit.switch * rate + used * waiting) * exposure / (used + 1))
    return terms


def _hot_terms(unit: Standby, t: Floats) -> list[Floats]:
    """Each failure is that of any live part alike, and needs a switch-over if the part is a working one.

    Parts that are dead from the start fail all at once, so no such spare is ever switched in.
    """
    k, spares, switch = unit.working, unit.spares, unit.switch
    alive, born = unit.law.survival(t), float(unit.law.survival(np.array(0.0)))
    terms = [np.zeros_like(alive) for _ in range(spares + 1)]
    for dead in range(spares + 1 if born < 1 else 1):
        ways = sum(math.comb(k, hit) * math.comb(spares, dead - hit) * switch**hit for hit in range(dead + 1))
        weight, left = ways * (1 - born) ** dead, k + spares - dead
        for lost in range(spares - dead + 1):
            terms[dead + lost] += weight * math.comb(left, lost) * (born - alive) ** lost * alive ** (left - lost)
            weight *= 1 - (1 - switch) * k / (left - lost)
    return terms


@lru_cache(maxsize=256)
def _tabulated(
    law: LifeLaw | Weakest, working: int, spares: int, waiting: float, switch: float
) -> tuple[Floats, Floats]:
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
        pieces.append((grid[kept], _shared(_one_place(law, spares, waiting, switch, grid)[:, kept], working)))
        if last:
            return np.concatenate([p[0] for p in pieces[::-1]]), np.concatenate([p[1] for p in pieces[::-1]])
        length /= _ZOOM


def _one_place(law: LifeLaw | Weakest, spares: int, waiting: float, switch: float, grid: Floats) -> Floats:
    """Row j is the probability that one working place has used up exactly j spares, dead ones included."""
    step, cells = grid[1], len(grid) - 1
    alive = law.survival(grid)
    kernel = np.fft.rfft(np.mean([law.survival(grid[:-1] + share * step) for share in _GAUSS], axis=0), 2 * cells)
    found = np.mean([np.exp(-waiting * (grid[:-1] + share * step)) for share in _GAUSS], axis=0)
    rows, settled = [alive], alive  # the place needs no further spare: it works, or a switch-over has failed
    for used in range(1, spares + 1):
        called, at_once = -np.diff(settled) * found, 1 - settled[0]  # a normal life may be zero
        switched = np.fft.irfft(np.fft.rfft(called, 2 * cells) * kernel)[:cells]
        row = switch * (np.concatenate([[0.0], switched]) + at_once * alive)
        bound = np.minimum((used + 1) * law.survival(grid / (used + 1)), 1 - settled)  # cuts the transform's noise
        rows.append(np.clip(row, 0, np.maximum(bound, 0)))
        settled = settled + rows[-1] + (1 - switch) * np.cumsum(np.concatenate([[at_once], called]))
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
