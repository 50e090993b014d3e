"""A training set of reliable and failed specimens, and the errors that a rule makes on it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from engine.arrays import Flags, Floats
from engine.errors import UnsolvableError
from engine.shared.observations import columns, critical


@dataclass(frozen=True)
class Training:
    """A row of `features` is a specimen. Class 1 is reliable and class 2 is `failed`; pairs are in that order."""

    names: tuple[str, ...]
    features: Floats
    failed: Flags

    @property
    def classes(self) -> tuple[Floats, Floats]:
        return self.features[~self.failed], self.features[self.failed]

    @property
    def sizes(self) -> tuple[int, int]:
        failed = int(self.failed.sum())
        return len(self.failed) - failed, failed

    @property
    def blind(self) -> "Errors":
        """Of the rule that measures nothing, and puts every specimen into the larger class."""
        reliable, failed = self.sizes
        return count_errors(self, np.full(reliable + failed, 1.0 if failed <= reliable else -1.0))

    @property
    def means(self) -> Floats:
        return np.array([rows.mean(axis=0) for rows in self.classes])

    @property
    def deviations(self) -> Floats:
        """Of each specimen from the mean of its class."""
        own: Floats = self.means[self.failed.astype(int)]
        return self.features - own

    @property
    def pooled_sd(self) -> Floats:
        sds: Floats = np.sqrt((self.deviations**2).sum(axis=0) / (len(self.failed) - 2))
        return sds

    def only(self, features: Sequence[int]) -> "Training":
        return replace(self, names=tuple(self.names[i] for i in features), features=self.features[:, list(features)])

    def without_each(self) -> tuple[Floats, Floats, Floats, Floats]:
        """The two classes' sizes and means when each specimen in turn is left out, a row for each."""
        own = np.column_stack([~self.failed, self.failed])
        sizes = np.array(self.sizes, dtype=float) - own
        first, second = (self.means[k] - self.deviations * (own[:, k] / sizes[:, k])[:, None] for k in (0, 1))
        return sizes[:, 0], sizes[:, 1], first, second

    def check(self) -> None:
        count, width = self.features.shape
        if count < width + 3:
            cause = "few-rows" if width > 1 else "few-rows-single"
            raise UnsolvableError(cause, ("data",), count=count, needed=width + 3, features=width)
        columns.require_independent(self.features - self.features.mean(axis=0), self.names)
        for name, within, overall in zip(self.names, self.pooled_sd, self.features.std(axis=0), strict=True):
            if within <= 1e-7 * overall:
                raise UnsolvableError("repeats-class", ("data", name), name=name)
        columns.require_independent(self.deviations, self.names)


@dataclass(frozen=True)
class Errors:
    """`rejected` counts the reliable specimens that a rule turns down, and `missed` the failed ones that it passes."""

    reliable: int
    failed: int
    rejected: int
    missed: int
    mistaken: Flags = field(compare=False, repr=False)

    def beats(self, other: "Errors", confidence: float) -> bool:
        """Whether it errs less beyond chance, by the sign test on the specimens where the two rules differ."""
        better, worse = (other.mistaken & ~self.mistaken).sum(), (self.mistaken & ~other.mistaken).sum()
        return bool(better > worse) and critical.beyond_chance(int(better), int(worse), confidence)

    @property
    def count(self) -> int:
        return self.reliable + self.failed

    @property
    def wrong(self) -> int:
        return self.rejected + self.missed

    @property
    def passed(self) -> int:
        return self.reliable - self.rejected + self.missed

    @property
    def correct(self) -> float:
        return (self.count - self.wrong) / self.count

    @property
    def producer_risk(self) -> float:
        return self.rejected / self.reliable

    @property
    def consumer_risk(self) -> float:
        return self.missed / self.failed


def passes(scores: Floats, margin: float = 0.0) -> Flags:
    """A specimen on the border is turned down."""
    return scores > margin + columns.TIE


def decisions(scores: Floats) -> list[int]:
    return [1 if passed else 2 for passed in passes(scores)]


def count_errors(training: Training, scores: Floats, margin: float = 0.0) -> Errors:
    passed = passes(scores, margin)
    rejected, missed = ~passed & ~training.failed, passed & training.failed
    return Errors(*training.sizes, int(rejected.sum()), int(missed.sum()), rejected | missed)
