"""The accuracy, the stability and the operating tolerance of a device, and what would narrow them."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from engine.errors import UnsolvableError
from engine.estimates import Interval, Proportion
from engine.run import Run
from engine.tolerance.calculation.curvature import Curvature, curvature
from engine.tolerance.calculation.linear import LinearModel, linearise
from engine.tolerance.improvement import MAX_RECOMPUTED, Levers, Measure, candidates, exceeds
from engine.tolerance.model import BRANCHES, THREE_SIGMA, Device, Limits
from engine.tolerance.simulation.spread import Case, Observation, observe, repeated

PRODUCTION = {"production": Case()}
DRIFTS = {
    "hot": Case("hot", relative=True),
    "cold": Case("cold", relative=True),
    "ageing": Case(aged=True, relative=True),
}
TOTAL_DRIFTS: dict[str, Case] = {branch: Case(branch, aged=True, relative=True) for branch in BRANCHES}
FACTORS = PRODUCTION | {
    "hot": Case("hot", production=False),
    "cold": Case("cold", production=False),
    "ageing": Case(aged=True, production=False),
}
OPERATION = {f"all_{branch}": Case(branch, aged=True) for branch in BRANCHES}
JOINT_DRIFTS = {f"all_{branch}": case for branch, case in TOTAL_DRIFTS.items()}
_TRIAL = 1000  # realizations on which measures are ranked
_NOTICEABLE = 0.97  # a measure must shrink the field to this share or less


@dataclass(frozen=True)
class Remedy:
    """A measure, taken on top of the ones before it, and the device simulated after it."""

    measure: Measure
    observed: Observation
    inside: Proportion | None


@dataclass(frozen=True)
class Study:
    """`inside` is the share within the limits, if there are any, under all the topic's factors in the worse branch."""

    observed: Observation
    linear: LinearModel
    curvature: Curvature
    inside: Proportion | None
    remedies: tuple[Remedy, ...]


@dataclass(frozen=True)
class _Aim:
    """Measures are simulated in the `cases` and must shorten the `reach`; `limits` apply to the `judged` cases."""

    cases: Mapping[str, Case]
    judged: Mapping[str, Case]
    limits: Limits | None
    target: float
    reach: Callable[[Observation], Interval]


def solve_accuracy(device: Device, limits: Limits | None, run: Run, levers: Levers) -> Study:
    return _study(device, PRODUCTION, PRODUCTION, limits, run, replace(levers, drifts=frozenset()))


def solve_operation(device: Device, limits: Limits | None, run: Run, levers: Levers) -> Study:
    return _study(device, FACTORS | OPERATION, OPERATION, limits, run, levers)


def solve_stability(device: Device, limits: Limits | None, run: Run, levers: Levers) -> Study:
    """The limits are those of the output; they bound its drift under both factors together."""

    def reach(observed: Observation) -> Interval:
        heated, aged = observed.reach(BRANCHES, 0), observed.reach(["ageing"], 0)
        total, error = heated.value + aged.value, math.hypot(heated.error, aged.error)
        return Interval(total, total - error, total + error)

    observed = observe(device, DRIFTS, run)
    if observed.is_still:
        raise UnsolvableError("no-drift", ("parameters",))
    again, bounds = repeated(run, observed.plan.realizations), limits and device.deviations(limits)
    inside = observe(device, JOINT_DRIFTS, again, bounds).inside(JOINT_DRIFTS) if bounds else None
    aim = _Aim(DRIFTS | JOINT_DRIFTS, JOINT_DRIFTS, bounds, 0.0, reach)
    remedies = _remedies(device, aim, again, Levers(drifts=levers.drifts), reach(observed), inside)
    return Study(observed, linearise(device), curvature(device), inside, remedies)


def _study(
    device: Device,
    cases: Mapping[str, Case],
    judged: Mapping[str, Case],
    limits: Limits | None,
    run: Run,
    levers: Levers,
) -> Study:
    """The measures draw the field of the `judged` cases towards the target of the limits, or else the nominal."""
    observed = observe(device, cases, run, limits)
    if observed.is_still:
        raise UnsolvableError("no-scatter", ("parameters",))
    field = observed.field(judged)
    target = limits.target(field.middle, field.half_width / 3) if limits else device.nominal
    aim, inside = _Aim(judged, judged, limits, target, lambda seen: seen.reach(judged, target)), observed.inside(judged)
    remedies = _remedies(device, aim, repeated(run, observed.plan.realizations), levers, aim.reach(observed), inside)
    return Study(observed, linearise(device), curvature(device), inside, remedies)


def _remedies(
    device: Device, aim: _Aim, run: Run, levers: Levers, reach: Interval, inside: Proportion | None
) -> tuple[Remedy, ...]:
    """Up to two measures, each of which shortens the reach by more than its error and loses no good devices.

    A short simulation ranks them, since the linear model misses a flat or correlated output.
    """

    def tried(candidate: Device, size: int) -> Observation | None:
        try:
            return observe(candidate, aim.cases, repeated(run, size), aim.limits)
        except UnsolvableError:  # a moved nominal has left the formula's domain
            return None

    def score(candidate: Device) -> float:
        trial = tried(candidate, _TRIAL)
        return aim.reach(trial).value if trial else math.inf

    steps: list[Remedy] = []
    size = min(run.realizations or MAX_RECOMPUTED, MAX_RECOMPUTED)
    while len(steps) < 2:
        now = score(device)
        scored = [(score(m.device), m) for m in candidates(device, levers, aim.target) if m.suits(aim.limits)]
        useful = sorted((pair for pair in scored if pair[0] < _NOTICEABLE * now), key=lambda pair: pair[0])
        fresh = [(value, m) for value, m in useful if steps and m.kind != steps[0].measure.kind and value < 0.9 * now]
        missed = aim.limits and not aim.limits.covers(device.nominal)
        for _, measure in [pair for pair in useful if missed and pair[1].kind == "centring"] + fresh[:1] + useful:
            after = tried(measure.device, size)
            share = after.inside(aim.judged) if after else None
            if after and exceeds(reach, aim.reach(after)) and not (inside and share and share.value < inside.low):
                break
        else:
            break
        device, reach, inside = measure.device, aim.reach(after), share
        steps.append(Remedy(measure, after, share))
        if share and share.value >= THREE_SIGMA:
            break
    return tuple(steps)
