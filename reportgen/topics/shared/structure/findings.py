"""What is concluded of any calculated structure: whether it is reliable enough, and what its reserve gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from engine.shared.structure import calculation
from engine.shared.structure.model import Standby, Unit, unreserved
from reportgen.topics.shared import realism
from reportgen.topics.shared.findings import Verdict, at_least, exactly
from reportgen.topics.shared.requirement import Requirement
from reportgen.topics.shared.structure.design import Block, Design, StructureTask
from reportgen.topics.shared.structure.working import MOST_ROWS, RARE, SURE

OFTEN = 100  # failures in a thousand devices that cannot be called rare


@dataclass(frozen=True)
class Change:
    """A quantity `rises` or `falls` so many `times`, or stays within half a percent."""

    direction: Literal["rises", "falls", "stays"]
    times: float


def change(before: float, after: float) -> Change:
    ratio = after / before
    return Change("stays" if 0.995 < ratio < 1.005 else "rises" if ratio > 1 else "falls", max(ratio, 1 / ratio))


@dataclass(frozen=True)
class Effect:
    """A node's P and mean life without its reserve and with it."""

    block: Block
    bare_probability: float
    probability: float
    bare_life: float
    life: float

    @property
    def is_harmful(self) -> bool:
        """Spares never are, and nothing is told from a change of half a percent or one too small to print."""
        is_riskier = 1 - self.probability >= 1.005 * (1 - self.bare_probability) and self.probability <= SURE
        return is_riskier and not isinstance(self.block.unit, Standby)

    @property
    def shortens(self) -> bool:
        return self.life < 0.995 * self.bare_life and not isinstance(self.block.unit, Standby)

    @property
    def fatal_share(self) -> float | None:
        """The failures that a plain group of like parts is no protection from: opens in series, shorts in parallel."""
        if self.block.form in ("mixed", "logic") or len(self.block.kinds) > 1:
            return None
        shorts = self.block.elements[0].short_share
        return 1 - shorts if self.block.form == "series" else shorts


@dataclass(frozen=True)
class Redundancy:
    """What the reserve does to the nodes, and to the device's mean `life` and its `risk` of failing in the time.

    If the risk becomes too small to divide by, `lost_risk` is what it was without the reserve.
    """

    effects: tuple[Effect, ...]
    life: Change | None
    risk: Change | None
    lost_risk: float | None

    @property
    def is_two_edged(self) -> bool:
        """Whether one of the two gains while the other loses."""
        return bool(self.life and self.risk and self.life.direction == self.risk.direction != "stays")

    @property
    def adverse(self) -> list[Effect]:
        """The reserves that do harm within the given time, then those that do so later."""
        return sorted((e for e in self.effects if e.is_harmful or e.shortens), key=lambda e: not e.is_harmful)


@dataclass(frozen=True)
class Compliance:
    """The verdicts on what is `required`, each None unless it is."""

    required: Requirement
    probability: Verdict | None
    mean_life: Verdict | None

    @property
    def met(self) -> bool:
        return all(verdict.met for verdict in (self.probability, self.mean_life) if verdict)


def compliance(required: Requirement, device: calculation.Indicators) -> Compliance:
    """A value that falls short only by the error of the arithmetic meets its limit."""

    def verdict(value: float, least: float | None, error: float) -> Verdict | None:
        return None if least is None else at_least(exactly(least if abs(value - least) < error else value), least)

    return Compliance(
        required,
        verdict(device.probability, required.probability, 1e-14),
        verdict(device.mean_life, required.mean_life, 1e-6 * device.mean_life),
    )


@dataclass(frozen=True)
class Assessment:
    """The verdicts hold P at the given time to the level γ: as the device is, and with each measure added in turn.

    They are no judgement of adequacy; only `compliance` is, and it is None unless the spec requires something.
    """

    verdict: Verdict
    improved: tuple[Verdict, ...]
    failed_of_thousand: int
    weakest: Block
    redundancy: Redundancy | None
    life: realism.Life
    compliance: Compliance | None

    @property
    def is_life_deceptive(self) -> bool:
        """The mean life is beyond any service, and yet many devices fail within the given time."""
        return self.life.level == "beyond" and self.failed_of_thousand >= OFTEN


def assess(
    task: StructureTask,
    design: Design,
    calculated: calculation.Calculated,
    improved: Sequence[calculation.Indicators],
    required: Requirement | None = None,
) -> Assessment:
    """`design` has the laws that were calculated with."""
    device, bare, redundancy = calculated.device, calculated.bare, None
    if bare:
        can_fail = max(device.probability, bare.probability) <= SURE
        redundancy = Redundancy(
            tuple(_effects(design, task.time)),
            change(bare.mean_life, device.mean_life) if bare.mean_life else None,
            change(1 - bare.probability, 1 - device.probability) if can_fail else None,
            1 - bare.probability if bare.probability <= 1 - RARE and not can_fail else None,
        )
    verdict, *later = (at_least(exactly(found.probability), task.gamma) for found in (device, *improved))
    return Assessment(
        verdict,
        tuple(later),
        round(1000 * (1 - device.probability)) if device.probability <= 0.999 else 0,
        design.blocks[calculated.weakest[0]],
        redundancy,
        realism.of_life(device.mean_life, task.time),
        compliance(required, device) if required else None,
    )


def _effects(design: Design, time: float) -> list[Effect]:
    """Harmful reserves first, if there are too many nodes to list."""

    def chance(unit: Unit) -> float:
        return calculation.probability_at((unit,), time)

    pairs = [(block, chance(unreserved(block.unit)), chance(block.unit)) for block in design.reserved]
    listed = sorted(
        sorted(pairs, key=lambda row: (row[2] >= row[1], row[2]))[:MOST_ROWS], key=lambda row: row[0].number
    )
    return [
        Effect(b, bare, p, calculation.mean_life((unreserved(b.unit),)), calculation.mean_life((b.unit,)))
        for b, bare, p in listed
    ]
