"""The exact search for the cheapest combination of options whose field stays inside the limits.

Branch and bound, on arrays of partial combinations. The bound on the cost of the parameters still to choose comes
from their Pareto front of cost against variance.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats, Ints
from engine.errors import UnsolvableError
from engine.tolerance.model import Limits

TIE = 1e-9  # costs and loads this close are equal; the note's program uses the same
MAX_STATES = 40_000_000
_CHUNK, _BEAM, _FRONT = 8192, 64, 4000

Picks = tuple[int, ...]


@dataclass(frozen=True)
class Option:
    """What one choice adds to the output in each branch: a shift, and a signed deviation for each random factor."""

    cost: float
    shifts: tuple[float, ...]
    spreads: tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class _States:
    """Partial combinations, one to a row; `shift` and `variance` have a column for each branch."""

    picks: Ints
    cost: Floats
    shift: Floats
    variance: Floats

    def __getitem__(self, rows: slice | Ints) -> "_States":
        return _States(self.picks[rows], self.cost[rows], self.shift[rows], self.variance[rows])

    @property
    def depth(self) -> int:
        return int(self.picks.shape[1])


Bound = Callable[[_States], Floats]


class Search:
    """`offset` is the output's mean before any shift. A combination's load is the share of the limits that it takes."""

    def __init__(self, options: Sequence[Sequence[Option]], matrix: Floats, offset: float, limits: Limits) -> None:
        self._costs = [np.array([option.cost for option in row]) for row in options]
        self._shifts = [np.array([option.shifts for option in row]) for row in options]
        spreads = [np.array([option.spreads for option in row]) for row in options]
        self._own = [(spread**2).sum(axis=2) for spread in spreads]
        self._cross = [
            {k: 2 * matrix[i, k] * np.einsum("abf,cbf->acb", spreads[k], spread) for k in range(i) if matrix[i, k]}
            for i, spread in enumerate(spreads)
        ]
        self._start, self._half, self._side = offset - limits.middle, limits.half_width, limits.side
        self._lowest, self._highest = (_tails([f(s, axis=0) for s in self._shifts]) for f in (np.min, np.max))
        self._least_own = _tails([own.min(axis=0) for own in self._own])
        self._least_cross = _tails(
            [
                sum((pair.min(axis=(0, 1)) for pair in cross.values()), np.zeros(own.shape[1]))
                for own, cross in zip(self._own, self._cross, strict=True)
            ]
        )
        self._fronts = [self._front(branch) for branch in range(self._own[0].shape[1])]

    def cheapest(self, load: float = 1.0) -> Picks | None:
        """Of equally cheap ones the least loaded, and of those the first. None if nothing is within the load."""
        found = self._best(lambda states: self._cost_bound(states, load + TIE), ties=True)
        return found[1] if found else None

    def least_load(self) -> float:
        found = self._best(self._load_bound, ties=False)
        assert found
        return found[0]

    def _front(self, branch: int) -> list[tuple[Floats, Floats]]:
        """For each depth, rising variances of the remaining parameters and the least cost of reaching each."""
        fronts = [(np.zeros(1), np.zeros(1))]
        for costs, own in zip(self._costs[::-1], self._own[::-1], strict=True):
            variance = (fronts[0][0][:, None] + own[:, branch]).ravel()
            cost = (fronts[0][1][:, None] + costs).ravel()
            order = np.lexsort((cost, variance))
            variance, cost = variance[order], cost[order]
            kept = np.append(True, cost[1:] < np.minimum.accumulate(cost)[:-1] - TIE / 1000)
            starts = np.arange(0, kept.sum(), -(-kept.sum() // _FRONT))  # merging neighbours keeps it a lower bound
            fronts.insert(0, (variance[kept][starts], np.minimum.reduceat(cost[kept], starts)))
        return fronts

    def _least_shift(self, states: _States) -> Floats:
        low, high = states.shift + self._lowest[states.depth], states.shift + self._highest[states.depth]
        least: Floats = low if self._side > 0 else -high if self._side else np.maximum(np.maximum(low, -high), 0)
        return least

    def _load_bound(self, states: _States) -> Floats:
        variance = states.variance + self._least_own[states.depth] + self._least_cross[states.depth]
        reach: Floats = (self._least_shift(states) + 3 * np.sqrt(np.maximum(variance, 0))).max(axis=1)
        return reach / self._half

    def _cost_bound(self, states: _States, load: float) -> Floats:
        room = load * self._half - self._least_shift(states)
        spare = np.where(room < 0, -np.inf, (room / 3) ** 2 - states.variance - self._least_cross[states.depth])
        rest = np.zeros(len(spare))
        for branch, fronts in enumerate(self._fronts):
            variances, costs = fronts[states.depth]
            rest = np.maximum(rest, np.append(np.inf, costs)[np.searchsorted(variances, spare[:, branch], "right")])
        return states.cost + rest

    def _children(self, states: _States) -> _States:
        i, branches = states.depth, states.shift.shape[1]
        count = len(self._costs[i])
        variance = states.variance[:, None] + self._own[i]
        for k, pair in self._cross[i].items():
            variance += pair[states.picks[:, k]]
        last = np.tile(np.arange(count, dtype=np.int8), len(states.cost))
        return _States(
            np.column_stack([np.repeat(states.picks, count, axis=0), last]),
            (states.cost[:, None] + self._costs[i]).ravel(),
            (states.shift[:, None] + self._shifts[i]).reshape(-1, branches),
            variance.reshape(-1, branches),
        )

    def _root(self) -> _States:
        zeros = np.zeros((1, len(self._fronts)))
        return _States(np.zeros((1, 0), dtype=np.int8), np.zeros(1), zeros + self._start, zeros)

    def _dive(self, bound: Bound) -> tuple[float, Picks]:
        """A good combination, found quickly, to prune with from the start."""
        states = self._root()
        for _ in self._costs:
            states = self._children(states)
            states = states[np.argsort(bound(states), kind="stable")[:_BEAM]]
        return float(bound(states)[0]), tuple(states.picks[0].tolist())

    def _best(self, bound: Bound, *, ties: bool) -> tuple[float, Picks] | None:
        """Visits the combinations in order. Without `ties` any one of the equally good will do."""
        (value, picks), load = self._dive(bound), np.inf
        stack, visited = [self._root()], 0.0
        while stack:
            states = self._children(stack.pop())
            if (visited := visited + len(states.cost) * max(states.depth / 10, 1)) > MAX_STATES:
                raise UnsolvableError("search", ("parameters",))
            values = bound(states)
            rows = np.flatnonzero(values < value + (TIE if ties else -TIE / 1000))
            if states.depth < len(self._costs):
                stack += [states[rows[k : k + _CHUNK]] for k in range(0, len(rows), _CHUNK)][::-1]
            elif len(rows):
                least = float(values[rows].min())
                states = states[rows[values[rows] < least + TIE]]
                loads = self._load_bound(states)
                first = int(np.argmax(loads < loads.min() + TIE))
                if not ties or least < value - TIE or loads[first] < load - TIE:
                    value, picks, load = least, tuple(states.picks[first].tolist()), loads[first]
        return (value, picks) if np.isfinite(value) else None


def _tails(rows: Sequence[Floats]) -> Floats:
    """Row d is the sum of the rows from d on."""
    return np.cumsum([np.zeros_like(rows[0]), *rows[::-1]], axis=0)[::-1]
