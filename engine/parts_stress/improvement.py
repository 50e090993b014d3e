"""What a designer can change, with its calculated effect."""

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from engine.parts_stress.model import QUALITY, Assembly, Rated, StressedPart
from engine.shared.structure.calculation import Indicators, indicators, life_at
from engine.shared.structure.model import Plain

Lever = Literal["load", "quality", "base", "cooling"]
LIGHT_LOAD = 0.2  # a load below this is not eased
COOLING, LEAST_OVERHEAT = 10.0, 5.0  # degrees; no more than half of the overheat is taken away
WORTH = 1.03  # the least gain in the gamma-percent life that is worth proposing
_WHOLE_CLASS = 1.5  # how many times more than its best row a whole class must gain
_TRIED = 6  # rows


@dataclass(frozen=True)
class Measure:
    """The load is halved in `rows`, their quality raised or their base rate halved; or the overheat is cut.

    It is taken on top of the measures before it, and leads from the assembly `before` to `improved`.
    """

    lever: Lever
    rows: tuple[int, ...]
    before: Assembly
    improved: Assembly
    after: Indicators


def measures(
    assembly: Assembly, own: Collection[int], time: float, gamma: float, enough: Callable[[list[Measure]], bool]
) -> list[Measure]:
    """The most gainful measures in turn, until they are `enough`. The rows in `own` have no model but a given rate."""
    steps: list[Measure] = []
    while not enough(steps):
        life, used = _life(assembly, gamma), {(step.lever, row) for step in steps for row in step.rows or [-1]}
        best, chosen = 0.0, None
        for lever, rows, improved in _options(assembly, own, used):
            gain = _life(improved, gamma) / life
            if gain > WORTH and (score := math.log(gain) / (_WHOLE_CLASS if len(rows) > 1 else 1)) > best * (1 + 1e-9):
                best, chosen = score, (lever, rows, improved)
        if not chosen:
            break
        lever, rows, improved = chosen
        steps.append(Measure(lever, rows, assembly, improved, indicators(improved.predicted(), time, gamma)))
        assembly = improved
    return steps


def _life(assembly: Assembly, gamma: float) -> float:
    """In proportion to the gamma-percent life."""
    if all(isinstance(unit, Plain) for unit in assembly.structure):
        return 1 / sum(row.rate for row in assembly.rows)
    return life_at(assembly.predicted(), gamma)


def _options(
    assembly: Assembly, own: Collection[int], used: Collection[tuple[Lever, int]]
) -> Iterator[tuple[Lever, tuple[int, ...], Assembly]]:
    rows = assembly.rows
    for lever in ("load", "quality", "base"):
        changed = ((k, _changed(lever, row, k in own)) for k, row in enumerate(rows) if (lever, k) not in used)
        parts = {k: part for k, part in changed if part}
        for k in sorted(parts, key=lambda k: -rows[k].rate)[:_TRIED]:
            yield lever, (k,), assembly.with_parts({k: parts[k]})
        begun = {rows[k].part.kind for taken, k in used if taken == lever}
        for kind in dict.fromkeys(part.kind for part in parts.values() if lever != "base" and part.kind not in begun):
            if len(alike := {k: part for k, part in parts.items() if part.kind == kind}) > 1:
                yield lever, tuple(alike), assembly.with_parts(alike)
    if assembly.overheat >= LEAST_OVERHEAT and ("cooling", -1) not in used:
        cooled = replace(assembly, overheat=max(assembly.overheat - COOLING, assembly.overheat / 2))
        yield "cooling", (), cooled.with_parts({k: row.part for k, row in enumerate(rows)})


def _changed(lever: Lever, row: Rated, is_own: bool) -> StressedPart | None:
    part = row.part
    if lever == "load" and "K" in part.inputs and part.load >= LIGHT_LOAD:
        larger = {"P": 2 * part.ratings["P"]} if part.by_power and "P" in part.ratings else {}
        return replace(part, load=part.load / 2, ratings={**part.ratings, **larger})
    if lever == "quality" and part.model.quality and row.factors.get(QUALITY, 0) > part.model.quality:
        return replace(part, given={**part.given, QUALITY: part.model.quality})
    return replace(part, base_rate=part.base_rate / 2) if lever == "base" and is_own else None
