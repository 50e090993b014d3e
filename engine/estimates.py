"""Estimates from a sample, with their confidence intervals."""

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from engine import special
from engine.arrays import Flags, Floats

FEW_EVENTS = 10  # guide, 6.3: below this the normal approximation does not hold


def quantile(confidence: float) -> float:
    """The guide's coefficient t for a two-sided confidence level."""
    return NormalDist().inv_cdf((1 + confidence) / 2)


@dataclass(frozen=True)
class Interval:
    value: float
    low: float
    high: float

    @property
    def error(self) -> float:
        return max(self.high - self.value, self.value - self.low)

    def times(self, factor: float) -> "Interval":
        """In another unit; the factor is above zero."""
        return Interval(self.value * factor, self.low * factor, self.high * factor)

    def covers(self, value: float) -> bool:
        return self.low <= value <= self.high


@dataclass(frozen=True)
class Proportion(Interval):
    """`method`: "normal" by (6.6) and (6.7), "bound" by (6.11) or (6.13), or "exact" (Clopper–Pearson)."""

    events: int
    trials: int
    method: str


def proportion(events: int, trials: int, confidence: float) -> Proportion:
    share = events / trials
    if events in (0, trials):
        bound = (1 - confidence) ** (1 / trials)
        low, high = (bound, 1.0) if events else (0.0, 1 - bound)
        return Proportion(share, low, high, events, trials, "bound")
    if min(events, trials - events) < FEW_EVENTS:
        tail = (1 - confidence) / 2
        low = float(special.betaincinv(events, trials - events + 1, tail))
        high = float(special.betaincinv(events + 1, trials - events, 1 - tail))
        return Proportion(share, low, high, events, trials, "exact")
    error = quantile(confidence) * math.sqrt(share * (1 - share) / trials)
    return Proportion(share, max(share - error, 0.0), min(share + error, 1.0), events, trials, "normal")


@dataclass(frozen=True)
class Sample:
    """The mean and standard deviation of a simulated quantity, with the half-widths of their intervals."""

    count: int
    mean: float
    sd: float
    mean_error: float
    sd_error: float


class Moments:
    """Accumulates a mean and a variance chunk by chunk, about a `centre` near the mean to keep the digits."""

    def __init__(self, centre: float = 0.0) -> None:
        self._centre = centre
        self._count = 0
        self._sum = 0.0
        self._squares = 0.0

    def add(self, values: Floats) -> None:
        deviations = values - self._centre
        self._count += len(deviations)
        self._sum += float(deviations.sum())
        self._squares += float(np.einsum("i,i", deviations, deviations))

    def sample(self, confidence: float) -> Sample:
        n, t = self._count, quantile(confidence)
        sd = math.sqrt(max(self._squares - self._sum**2 / n, 0.0) / (n - 1))
        return Sample(n, self._centre + self._sum / n, sd, t * sd / math.sqrt(n), t * sd / math.sqrt(2 * (n - 1)))


class Frequency:
    """Counts an event chunk by chunk, and keeps its frequency at checkpoints for a convergence plot."""

    _CHECKPOINTS = np.unique(np.round(np.logspace(1, 9, 481)).astype(np.int64))

    def __init__(self) -> None:
        self.events = 0
        self.trials = 0
        self._trace: list[tuple[int, float]] = []

    def add(self, happened: Flags) -> None:
        marks = self._CHECKPOINTS
        for mark in marks[(marks > self.trials) & (marks <= self.trials + len(happened))].tolist():
            self._trace.append((mark, (self.events + int(np.count_nonzero(happened[: mark - self.trials]))) / mark))
        self.events += int(np.count_nonzero(happened))
        self.trials += len(happened)

    @property
    def trace(self) -> tuple[tuple[int, float], ...]:
        """Pairs of the number of trials and the frequency so far."""
        return (*(point for point in self._trace if point[0] < self.trials), (self.trials, self.events / self.trials))

    def proportion(self, confidence: float) -> Proportion:
        return proportion(self.events, self.trials, confidence)


@dataclass(frozen=True)
class Histogram:
    edges: tuple[float, ...]
    shares: tuple[float, ...]


class Bins:
    """Accumulates a histogram. The first chunk sets the range, so that memory stays flat."""

    _FINE = 1200  # narrow bins, merged at the end over the range that was hit

    def __init__(self) -> None:
        self._counts = np.zeros(self._FINE, dtype=np.int64)
        self._start = self._width = 0.0

    def add(self, values: Floats) -> None:
        if not self._width:
            low, high = np.percentile(values, [0.5, 99.5]).tolist()
            span = high - low or abs(high) * 1e-6 or 1.0
            self._start, self._width = low - span / 2, 2 * span / self._FINE
        index = np.clip((values - self._start) / self._width, 0, self._FINE - 1).astype(np.int64)
        self._counts += np.bincount(index, minlength=self._FINE)

    def histogram(self, bins: int = 30) -> Histogram:
        """Values beyond the range count in the outermost bins."""
        first, last = np.flatnonzero(self._counts)[[0, -1]].tolist()
        step = math.ceil((last + 1 - first) / bins)
        starts = np.arange(first, last + 1, step)
        edges = self._start + self._width * np.append(starts, starts[-1] + step)
        shares = np.add.reduceat(self._counts, starts) / self._counts.sum()
        return Histogram(tuple(edges.tolist()), tuple(shares.tolist()))
