"""One option for each stage, chosen stage by stage, keeping only the partial choices that nothing beats.

An option is a row of additive figures: column 0 is minimised, and every column has an upper limit.
The figures are whole numbers or lie on a binary grid, so their sums and comparisons are exact.
templates/shared/optimization/states.py.j2 keeps the same states in the same order.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Flags, Floats, Ints
from engine.errors import UnsolvableError

NO_LIMIT = 1e30
MOST_STATES = 25_000
_MOST_CANDIDATES = 750_000
_FEW, _BLOCK = 48, 512


@dataclass(frozen=True)
class Level:
    """The states left after a stage. `parents` index the level before; `admitted` counts them before dominance."""

    states: Floats
    parents: Ints
    options: Ints
    admitted: int


def root(columns: int) -> Level:
    return Level(np.zeros((1, columns)), np.zeros(1, np.int64), np.zeros(1, np.int64), 1)


def least_remainders(stages: Sequence[Floats]) -> Floats:
    """Row i holds the least that stage i and those after it add to each column."""
    least = np.array([*(options.min(axis=0) for options in stages), np.zeros(stages[0].shape[1])])
    return np.cumsum(least[::-1], axis=0)[::-1]


def candidates(level: Level, options: Floats) -> Floats:
    """Every state continued by every option, indexed in that order."""
    if len(level.states) * len(options) > _MOST_CANDIDATES:
        raise UnsolvableError("too-many-states", ("limits",), most=MOST_STATES)
    return level.states[:, None, :] + options


def sifted(sums: Floats, admitted: Flags, numbers: Ints) -> Level:
    """The admitted candidates that no other one beats. `numbers` are the options' own."""
    parents, options = np.nonzero(admitted)
    states = sums[parents, options]
    kept = undominated(states)
    return Level(states[kept], parents[kept], numbers[options[kept]], len(states))


def best_path(levels: Sequence[Level]) -> list[int]:
    """The state of each level on the way to the best final one. Column 1 breaks a tie."""
    path = [int(np.lexsort(levels[-1].states.T[1::-1])[0])]
    for level in levels[:0:-1]:
        path.append(int(level.parents[path[-1]]))
    return path[::-1]


def undominated(points: Floats) -> Ints:
    """The ascending indices of the rows that no other row matches or beats in every column; of equal rows, the first."""
    order = np.lexsort(points.T[::-1])
    rest, kept = points[order, 1:], [order[:0]]
    if rest.shape[1] == 1 and len(rest):
        return np.sort(order[np.append(True, rest[1:, 0] < np.minimum.accumulate(rest[:-1, 0]))])
    if len(rest) <= _FEW:
        beaten = (rest[:, None] >= rest).all(axis=2) & np.tri(len(rest), k=-1, dtype=bool)
        return np.sort(order[~beaten.any(axis=1)])
    while len(rest):
        free = ~_beaten_by_first_block(rest)
        kept.append(order[:_BLOCK][free[:_BLOCK]])
        rest, order = rest[_BLOCK:][free[_BLOCK:]], order[_BLOCK:][free[_BLOCK:]]
        if sum(map(len, kept)) > MOST_STATES:
            raise UnsolvableError("too-many-states", ("limits",), most=MOST_STATES)
    return np.sort(np.concatenate(kept))


def _beaten_by_first_block(rows: Floats) -> Flags:
    """For each row, intersects the bit sets of the block's rows that come earlier and are no larger in a column."""
    block = rows[:_BLOCK]
    beaters = _prefix_sets(np.arange(len(block)))[np.minimum(np.arange(len(rows)), len(block))]
    for own, column in zip(block.T, rows.T, strict=True):
        order = np.argsort(own)
        beaters &= _prefix_sets(order)[np.searchsorted(own[order], column, "right")]
    return np.asarray(beaters.any(axis=1))


def _prefix_sets(order: Ints) -> NDArray[np.uint64]:
    """Row k is the bit set of the first k numbers."""
    bits = np.zeros((len(order) + 1, (len(order) + 63) // 64), np.uint64)
    bits[np.arange(1, len(order) + 1), order // 64] = np.uint64(1) << (order % 64).astype(np.uint64)
    return np.bitwise_or.accumulate(bits, axis=0)


def loosened(whole: int, span: int = 0, tenths: int = 1) -> int:
    """A limit raised by about so many tenths of itself, or of `span` if it is zero, in a round step."""
    return whole + max(int(float(f"{(abs(whole) or span) * tenths / 10:.2g}")), 1)
