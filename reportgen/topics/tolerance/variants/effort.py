"""What sets the effort of a variant, and so is the same for a whole group."""

from dataclasses import dataclass

from reportgen.topics.recipe import Dice

CHOICES = 4  # for each part in topics 6 and 7


@dataclass(frozen=True)
class Effort:
    """`sizes` are the allowed numbers of primary parameters."""

    sizes: tuple[int, int]
    correlated: bool


def of_group(dice: Dice, *, choosing: bool = False) -> Effort:
    common = dice.common()
    least = common.pick((4, 5) if choosing else (3, 4, 4, 5))
    return Effort((least, least + 1), not choosing and common.chance(0.35))
