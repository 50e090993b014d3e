"""Measures that keep the output inside its tolerance more surely."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from engine.estimates import Interval
from engine.tolerance.calculation.curvature import curvature
from engine.tolerance.calculation.linear import Effect, LinearModel, linearise
from engine.tolerance.model import BRANCHES, Branch, Device, Limits, Parameter, usual_scatter

STANDARD_TOLERANCES = (20.0, 10.0, 5.0, 2.0, 1.0, 0.5, 0.25, 0.1, 0.05, 0.02, 0.01)
MAX_RECOMPUTED = 30_000  # realizations that are enough to show what a measure does
_NOTABLE = 0.25  # a parameter is changed if it does at least this share of what the worst one does
_MOVES = (2, 5, 10, 20, 50)  # percent by which a nominal is tried

Kind = Literal["production", "halving", "temperature", "ageing", "centring"]


@dataclass(frozen=True)
class Change:
    """In percent: half-widths for "production"; for the other kinds the old value is 100."""

    parameter: int
    before: float
    after: float


@dataclass(frozen=True)
class Measure:
    kind: Kind
    changes: tuple[Change, ...]
    device: Device

    def suits(self, limits: Limits | None) -> bool:
        """A moved nominal must leave the nominal output inside the limits."""
        return self.kind != "centring" or not limits or limits.covers(self.device.nominal)


@dataclass(frozen=True)
class Levers:
    """The parameters, by index, whose `nominals`, `tolerances` and `drifts` a designer can change.

    A narrower tolerance takes the usual law, except for those whose `laws` are prescribed.
    """

    nominals: frozenset[int] = frozenset()
    tolerances: frozenset[int] = frozenset()
    drifts: frozenset[int] = frozenset()
    laws: frozenset[int] = frozenset()


def exceeds(higher: Interval, lower: Interval) -> bool:
    """Whether one estimate is above another by more than their errors."""
    error = math.hypot(higher.value - higher.low, lower.high - lower.value)
    return higher.value - lower.value > error + 1e-9 * abs(higher.value)


def margin(model: LinearModel, limits: Limits, branch: Branch) -> float:
    """The distance from the mean to the nearer limit, in standard deviations."""
    room = min(model.mean(branch) - limits.low, limits.high - model.mean(branch))
    return room / max(model.sd(branch), abs(limits.half_width) * 2e-9 or 1e-300)


def target_of(device: Device, limits: Limits) -> float:
    """The mean output that suits the limits best."""
    model = linearise(device)
    hot, cold = (model.mean(branch) for branch in BRANCHES)
    return limits.target((hot + cold) / 2, max(map(model.sd, BRANCHES)) + abs(hot - cold) / 7)


def candidates(device: Device, levers: Levers, target: float, share: float = 0.5) -> list[Measure]:
    """The measures that may draw the output's field towards `target` by cutting a cause to about this `share`."""
    model = linearise(device)
    variances = zip(model.production.variances, curvature(device).variances, strict=True)
    offsets = tuple(a * (p.initial.mean - p.nominal) for a, p in zip(model.slopes, device.parameters, strict=True))
    made = replace(model.production, variances=tuple(a + b for a, b in variances), shifts=offsets)
    offset = target - (model.mean("hot") + model.mean("cold")) / 2
    measures = [*_narrowings(device, made, levers, share), *_steadyings(device, model, levers, share)]
    if lever := _strongest(device, model, levers):
        percent = float(f"{offset / lever[1]:.2g}")
        measures += [_moved(device, lever[0], percent)] if 0.05 <= abs(percent) <= 20 else []
    return [measure for measure in measures if measure.changes]


def moves(device: Device, levers: Levers, upwards: bool) -> list[Measure]:
    """Round changes of a nominal that move the output one way: a skewed output is not safest in the middle."""
    lever = _strongest(device, linearise(device), levers)
    return [_moved(device, lever[0], size if (lever[1] > 0) == upwards else -size) for size in _MOVES] if lever else []


def _culprits(effects: Sequence[Effect], free: frozenset[int]) -> list[int]:
    harm = {i: max(effect.variances[i] + effect.shifts[i] ** 2 for effect in effects) for i in sorted(free)}
    return [i for i, value in harm.items() if value > 0 and value >= (_NOTABLE - 1e-9) * max(harm.values())]


def _measure(kind: Kind, device: Device, changes: list[Change], changed: dict[int, Parameter]) -> Measure:
    parameters = tuple(changed.get(i, parameter) for i, parameter in enumerate(device.parameters))
    return Measure(kind, tuple(changes), replace(device, parameters=parameters))


def _narrowings(device: Device, made: Effect, levers: Levers, share: float) -> Iterator[Measure]:
    old = device.parameters
    correlated = {i for pair in device.correlations for i in (pair.first, pair.second)}
    changes, tighter = [], {}
    culprits = _culprits([made], levers.tolerances)
    for i in culprits:
        field, nominal = old[i].initial, old[i].nominal
        for percent in STANDARD_TOLERANCES if field.mean and nominal else ():
            half = abs(nominal) * percent / 100
            narrow = usual_scatter(nominal - half, nominal + half, i in correlated)
            narrow = replace(narrow, law=field.law) if i in levers.laws else narrow
            if narrow.sd <= 1.2001 * share * field.sd:  # a sorted ±5 % is hardly narrower than a natural ±10 %
                changes.append(Change(i, field.percent, percent))
                tighter[i] = replace(old[i], initial=narrow)
                break
    yield _measure("production", device, changes, tighter)
    centred = [i for i in culprits if not (old[i].initial.mean and old[i].nominal)]
    halved = {i: replace(old[i], initial=old[i].initial.scaled(share)) for i in centred}
    yield _measure("halving", device, [Change(i, 100, 100 * share) for i in halved], halved)


def _steadyings(device: Device, model: LinearModel, levers: Levers, share: float) -> Iterator[Measure]:
    old = device.parameters
    stabler = {
        i: replace(old[i], hot=old[i].hot.scaled(share), cold=old[i].cold.scaled(share))
        for i in _culprits([model.temperature[branch] for branch in BRANCHES], levers.drifts)
    }
    yield _measure("temperature", device, [Change(i, 100, 100 * share) for i in stabler], stabler)
    slower = {i: replace(old[i], ageing=old[i].ageing.scaled(share)) for i in _culprits([model.ageing], levers.drifts)}
    yield _measure("ageing", device, [Change(i, 100, 100 * share) for i in slower], slower)


def _strongest(device: Device, model: LinearModel, levers: Levers) -> tuple[int, float] | None:
    """The free nominal that moves the output most, and by how much for each percent."""
    pulls = [(i, model.slopes[i] * device.means[i] / 100) for i in sorted(levers.nominals)]
    return max((pair for pair in pulls if pair[1]), key=lambda pair: float(f"{abs(pair[1]):.9g}"), default=None)


def _moved(device: Device, i: int, percent: float) -> Measure:
    old, scale = device.parameters[i], 1 + percent / 100
    moved = replace(old, nominal=old.nominal * scale, initial=old.initial.scaled(scale))
    return _measure("centring", device, [Change(i, 100, 100 + percent)], {i: moved})
