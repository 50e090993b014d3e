"""What lengthens a node's life with the same parts: burn-in against early failures, replacement against wear."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Floats
from engine.laws import Lognormal, Normal, Weibull
from engine.sample_size import round_error
from engine.shared.structure.model import Element, LifeLaw, Plain, Unit, with_elements

_LONGEST_BURN_IN = 200.0  # hours
_LEAST_YIELD = 0.8  # of the parts that are burnt in


@dataclass(frozen=True)
class Upkeep:
    """`measure` is "burn-in" for so many `hours`, or "renewal" after them. `unit` is what the node becomes."""

    measure: str
    unit: Unit
    hours: float


def upkeeps(unit: Unit, time: float) -> Iterator[Upkeep]:
    """Those that suit the laws of the node's parts."""
    hours = round_error(min(time / 10, _LONGEST_BURN_IN))
    if (burnt := with_elements(unit, lambda part: _burnt_in(part, hours))) != unit:
        yield Upkeep("burn-in", burnt, hours)
    if isinstance(unit, Plain) and _wears(unit.element.law):
        halfway = float(f"{time / 2:.3g}")
        yield Upkeep("renewal", replace(unit, renewal=halfway), halfway)


@dataclass(frozen=True)
class _BurntIn(Weibull):
    """The law of the parts that have come through so many `hours`. It is calculated with, never drawn from."""

    hours: float

    def survival(self, t: Floats) -> Floats:
        return np.asarray(super().survival(t + self.hours) / super().survival(np.array(self.hours)))


def _wears(law: LifeLaw) -> bool:
    return isinstance(law, Normal | Lognormal) or (isinstance(law, Weibull) and law.beta > 1)


def _burnt_in(part: Element, hours: float) -> Element:
    law = part.law
    if isinstance(law, Weibull) and law.beta < 1 and law.survival(np.array(hours)) >= _LEAST_YIELD:
        return replace(part, law=_BurntIn(law.rho, law.beta, hours))
    return part
