"""Critical values of Student's and Fisher's tests."""

import math

from engine import special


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
