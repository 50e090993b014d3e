"""Measures that keep the output inside its tolerance more surely."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from engine.tolerance.calculation.curvature import curvature
from engine.tolerance.calculation.linear import Effect, LinearModel, linearise
from engine.tolerance.model import BRANCHES, Branch, Device, Limits, Parameter, Scatter, usual_scatter

STANDARD_TOLERANCES = (20.0, 10.0, 5.0, 2.0, 1.0, 0.5, 0.25, 0.1, 0.05, 0.02, 0.01)
MAX_RECOMPUTED = 30_000  # realizations that are enough to show what a measure does
_NOTABLE = 0.25  # a parameter is changed if it does at least this share of what the worst one does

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


def margin(model: LinearModel, limits: Limits, branch: Branch) -> float:
    """The distance from the mean to the nearer limit, in standard deviations."""
    room = min(model.mean(branch) - limits.low, limits.high - model.mean(branch))
    return room / max(model.sd(branch), (limits.high - limits.low) * 1e-9)


def best_measure(device: Device, limits: Limits, adjustable: Sequence[bool], used: Sequence[Kind]) -> Measure | None:
    """The measure that widens the margin most, by the linear model. Only `adjustable` nominals may move."""

    def merit(candidate: Device) -> float:
        model = linearise(candidate)
        return min(margin(model, limits, branch) for branch in BRANCHES)

    model = linearise(device)
    branch = min(BRANCHES, key=lambda b: margin(model, limits, b))
    room = max(limits.half_width, abs(device.centre - limits.middle))  # a nominal moved further would fail new devices
    moves = [
        m for m in _centring(device, model, limits.middle, adjustable) if abs(m.device.centre - limits.middle) < room
    ]
    measures = [*_reductions(device, model, branch), *moves]
    scored = [(merit(measure.device), measure) for measure in measures if measure.changes]
    now = merit(device)
    useful = [pair for pair in scored if pair[0] > now + 0.02 * abs(now)]
    fresh = [pair for pair in useful if pair[1].kind not in used and pair[0] > now + 0.1 * abs(now)]
    return max(fresh or useful, key=lambda pair: pair[0])[1] if useful else None


def candidates(device: Device, kinds: Sequence[Kind], target: float, adjustable: Sequence[bool]) -> list[Measure]:
    """The measures worth trying to draw the output's field towards `target`."""
    model = linearise(device)
    variances = zip(model.production.variances, curvature(device).variances, strict=True)
    model = replace(model, production=replace(model.production, variances=tuple(a + b for a, b in variances)))
    branch = max(BRANCHES, key=lambda b: abs(model.temperature[b].shift) + 3 * model.temperature[b].sd)
    measures = [*_reductions(device, model, branch), *_centring(device, model, target, adjustable)]
    return [measure for measure in measures if measure.changes and measure.kind in kinds]


def _culprits(effect: Effect) -> list[int]:
    harm = [variance + shift**2 for variance, shift in zip(effect.variances, effect.shifts, strict=True)]
    return [i for i, value in enumerate(harm) if value > 0 and value >= _NOTABLE * max(harm)]


def _measure(kind: Kind, device: Device, changes: list[Change], changed: dict[int, Parameter]) -> Measure:
    parameters = tuple(changed.get(i, parameter) for i, parameter in enumerate(device.parameters))
    return Measure(kind, tuple(changes), replace(device, parameters=parameters))


def _reductions(device: Device, model: LinearModel, branch: Branch) -> Iterator[Measure]:
    old = device.parameters
    correlated = {i for pair in device.correlations for i in (pair.first, pair.second)}
    changes, tighter = [], {}
    for i in _culprits(model.production):
        field, nominal = old[i].initial, old[i].nominal
        for percent in STANDARD_TOLERANCES if field.mean and nominal else ():
            half = abs(nominal) * percent / 100
            narrow = usual_scatter(nominal - half, nominal + half, i in correlated)
            if narrow.sd <= 0.6 * field.sd:  # a sorted ±5 % is hardly narrower than a natural ±10 %
                changes.append(Change(i, field.percent, percent))
                tighter[i] = replace(old[i], initial=narrow)
                break
    yield _measure("production", device, changes, tighter)
    centred = [i for i in _culprits(model.production) if not (old[i].initial.mean and old[i].nominal)]
    halved = {i: replace(old[i], initial=old[i].initial.scaled(0.5)) for i in centred}
    yield _measure("halving", device, [Change(i, 100, 50) for i in halved], halved)
    stabler = {
        i: replace(old[i], hot=old[i].hot.scaled(0.5), cold=old[i].cold.scaled(0.5))
        for i in _culprits(model.temperature[branch])
    }
    yield _measure("temperature", device, [Change(i, 100, 50) for i in stabler], stabler)
    slower = {i: replace(old[i], ageing=old[i].ageing.scaled(0.5)) for i in _culprits(model.ageing)}
    yield _measure("ageing", device, [Change(i, 100, 50) for i in slower], slower)


def _centring(device: Device, model: LinearModel, target: float, adjustable: Sequence[bool]) -> Iterator[Measure]:
    offset = target - (model.mean("hot") + model.mean("cold")) / 2
    levers = {i: model.slopes[i] * mean / 100 for i, mean in enumerate(device.means) if adjustable and adjustable[i]}
    i = max(levers, key=lambda k: float(f"{abs(levers[k]):.9g}"), default=None)
    if i is None or not levers[i]:
        return
    percent = float(f"{offset / levers[i]:.2g}")
    if 0.05 <= abs(percent) <= 20:
        old, scale = device.parameters[i], 1 + percent / 100
        initial: Scatter = old.initial.scaled(scale)
        moved = replace(old, nominal=old.nominal * scale, initial=initial)
        yield _measure("centring", device, [Change(i, 100, 100 + percent)], {i: moved})
