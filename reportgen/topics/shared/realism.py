"""Whether a calculated life is realistic, which the guide's 4.7 has every note say. `m.life_realism` words it."""

from dataclasses import dataclass, replace
from typing import Literal

HOURS_IN_A_YEAR = 8760
BEYOND_SERVICE = 30  # years: equipment is replaced before that
SHORT = 1000  # hours: a month and a half of continuous work


@dataclass(frozen=True)
class Life:
    """A mean life in `years` of continuous work, to two digits. A `brief` one is below the task's time."""

    years: float
    level: Literal["short", "months", "usual", "beyond"]
    brief: bool

    @property
    def months(self) -> float:
        return float(f"{12 * self.years:.2g}")


def of_life(mean: float, time: float) -> Life:
    """Both in hours."""
    years = mean / HOURS_IN_A_YEAR
    life = Life(float(f"{years:.2g}"), "beyond" if years > BEYOND_SERVICE else "usual", mean < time)
    return life if life.years >= 1 else replace(life, level="short" if mean < SHORT else "months")
