"""The accuracy, the stability and the operating tolerance of a device, and what would narrow them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from engine.errors import UnsolvableError
from engine.run import Run
from engine.tolerance.calculation.curvature import Curvature, curvature
from engine.tolerance.calculation.linear import LinearModel, linearise
from engine.tolerance.improvement import MAX_RECOMPUTED, Kind, Measure, candidates
from engine.tolerance.model import BRANCHES, Device, Limits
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
_TRIAL = 1000  # realizations on which measures are ranked
_NOTICEABLE = 0.97  # a measure must shrink the field to this share or less


@dataclass(frozen=True)
class Remedy:
    """A measure, taken on top of the ones before it, and the device simulated after it."""

    measure: Measure
    observed: Observation


@dataclass(frozen=True)
class Study:
    observed: Observation
    linear: LinearModel
    curvature: Curvature
    remedies: tuple[Remedy, ...]


def solve_accuracy(device: Device, limits: Limits | None, run: Run, adjustable: Sequence[bool]) -> Study:
    return _study(device, PRODUCTION, PRODUCTION, limits, run, adjustable)


def solve_operation(device: Device, limits: Limits | None, run: Run, adjustable: Sequence[bool]) -> Study:
    return _study(device, FACTORS | OPERATION, OPERATION, limits, run, adjustable)


def solve_stability(device: Device, run: Run) -> Study:
    def reach(observed: Observation) -> float:
        return observed.field(BRANCHES).reach(0) + observed.field(["ageing"]).reach(0)

    def measures(changed: Device) -> list[Measure]:
        return candidates(changed, ("temperature", "ageing"), 0.0, ())

    observed = observe(device, DRIFTS, run)
    if observed.is_still:
        raise UnsolvableError("no-drift", ("parameters",))
    remedies = _remedies(device, DRIFTS, None, repeated(run, observed.plan.realizations), measures, reach)
    return Study(observed, linearise(device), curvature(device), remedies)


def _study(
    device: Device,
    cases: Mapping[str, Case],
    judged: Mapping[str, Case],
    limits: Limits | None,
    run: Run,
    adjustable: Sequence[bool],
) -> Study:
    """The measures draw the field of the `judged` cases towards the middle of the limits, or else the nominal."""
    target = limits.middle if limits else device.nominal
    kinds: tuple[Kind, ...] = ("production", "halving", "centring", "temperature", "ageing")
    observed = observe(device, cases, run, limits)
    if observed.is_still:
        raise UnsolvableError("no-scatter", ("parameters",))
    remedies = _remedies(
        device,
        judged,
        limits,
        repeated(run, observed.plan.realizations),
        lambda changed: candidates(changed, kinds, target, adjustable),
        lambda trial: trial.field(judged).reach(target),
    )
    return Study(observed, linearise(device), curvature(device), remedies)


def _remedies(
    device: Device,
    cases: Mapping[str, Case],
    limits: Limits | None,
    run: Run,
    measures: Callable[[Device], list[Measure]],
    reach: Callable[[Observation], float],
) -> tuple[Remedy, ...]:
    """Up to two measures. A short simulation ranks them, since the linear model misses a flat or correlated output."""

    def tried(candidate: Device) -> float:
        try:
            return reach(observe(candidate, cases, repeated(run, _TRIAL)))
        except UnsolvableError:  # a moved nominal has left the formula's domain
            return float("inf")

    steps: list[Remedy] = []
    now, size = tried(device), min(run.realizations or MAX_RECOMPUTED, MAX_RECOMPUTED)
    while len(steps) < 2:
        useful = [(score, m) for m in measures(device) if (score := tried(m.device)) < _NOTICEABLE * now]
        fresh = [(score, m) for score, m in useful if steps and m.kind != steps[0].measure.kind and score < 0.9 * now]
        if not useful:
            break
        now, measure = min(fresh or useful, key=lambda pair: pair[0])
        device = measure.device
        steps.append(Remedy(measure, observe(device, cases, repeated(run, size), limits)))
        if limits and limits.holds(steps[-1].observed.field(cases)):
            break
    return tuple(steps)
