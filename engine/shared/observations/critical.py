"""Critical values of Student's and Fisher's tests, and the sign test."""

import math

from engine import special


def strict(confidence: float) -> float:
    """For the tests that overrule what was asked for: a fifth of the chance of a false alarm."""
    return 1 - (1 - confidence) / 5


def student(freedom: int, confidence: float) -> float:
    """Two-sided."""
    return float(special.stdtrit(freedom, (1 + confidence) / 2))


def correlation(count: int, confidence: float) -> float:
    """The size above which a correlation in so many rows is significant."""
    t = student(count - 2, confidence)
    return t / math.sqrt(t * t + (count - 2))


def fisher(above: int, below: int, confidence: float) -> float:
    """For the degrees of freedom of the numerator and the denominator."""
    return float(special.fdtri(above, below, confidence))


def beyond_chance(hits: int, misses: int, confidence: float, share: float = 0.5) -> bool:
    """Whether so many hits are more than this `share` of the trials explains: the exact one-sided binomial test."""
    return hits > 0 and bool(special.betainc(hits, misses + 1, share) <= 1 - confidence)
