"""Topics 2–5: the tolerance that the simulation establishes, whether it is enough, and whether a calculation would do."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from engine.formula import variables
from engine.tolerance.model import BRANCHES, Branch, Limits
from engine.tolerance.simulation.spread import Observation
from engine.tolerance.solution.study import DRIFTS, FACTORS, OPERATION, Study
from reportgen.topics.shared.findings import Verdict
from reportgen.topics.tolerance.findings.common import (
    Gap,
    Leaders,
    Ranking,
    gap,
    leaders,
    ranking,
    rounded_out,
    scatterers,
    shares_of,
    verdict,
)
from reportgen.topics.tolerance.findings.measures import Advice, advice
from reportgen.topics.tolerance.findings.realism import Realism, realism
from reportgen.topics.tolerance.task import Primary, ToleranceTask


@dataclass(frozen=True)
class Outlook:
    """The `verdict` on the given tolerance, the `field` of deviations after the advice, and the verdict `after` it."""

    verdict: Verdict | None
    advice: Advice
    field: Limits | None
    after: Verdict | None

    @property
    def secured(self) -> bool:
        return bool(self.verdict and self.verdict.met)

    @property
    def enough(self) -> bool:
        return not self.after or self.after.met


def _outlook(task: ToleranceTask, study: Study, field_of: Callable[[Observation], Limits]) -> Outlook:
    """`field_of` gives the output's field or, where the topic is on stability, that of its drift."""
    now, found = verdict(study.inside), advice(task, [step.measure for step in study.remedies])
    if not study.remedies:
        return Outlook(now, found, None, now)
    field = field_of(study.remedies[-1].observed)
    return Outlook(
        now, found, field if task.stability else task.device.deviations(field), verdict(study.remedies[-1].inside)
    )


@dataclass(frozen=True)
class Adequacy:
    """`miss` is the largest difference of a calculated edge from a simulated one, as a share of the half-width."""

    miss: float
    sufficient: bool


def adequacy(*pairs: tuple[Limits, Limits]) -> Adequacy:
    """Each pair is a simulated field and the calculated one."""
    miss = max(max(abs(a.low - b.low), abs(a.high - b.high)) / (a.half_width or a.reach(0) or 1.0) for a, b in pairs)
    return Adequacy(miss, miss <= 0.1)


def _bounding(hot: Limits, cold: Limits) -> tuple[Branch, Branch]:
    """The branches that set the lower and the upper edge of their union."""
    return "hot" if hot.low <= cold.low else "cold", "hot" if hot.high >= cold.high else "cold"


@dataclass(frozen=True)
class Centre:
    """The mean's `shift` from the nominal. `skewed` parameters, if they matter, cause the `offset` in it.

    Second-order terms add the `bend`; the rest of the shift is `curved` if they account for it.
    """

    shift: float
    offset: float
    skewed: list[Primary]
    bend: float
    curved: bool


@dataclass(frozen=True)
class Accuracy:
    """Topic 2. `field` and `error` are deviations, and `tolerance` is the field rounded.

    The field `fits` the limits or not, but the verdict rests on the share of good devices. Without limits the
    device suits a use that allows the deviation `reach`. `strays` are the edges that some realization passed.
    """

    field: Limits
    error: float
    tolerance: Limits
    lopsided: bool
    fits: bool
    realism: Realism
    reach: float
    strays: list[Literal["low", "high"]]
    centre: Centre
    gap: Gap
    leaders: Leaders
    outlook: Outlook


def accuracy(task: ToleranceTask, study: Study) -> Accuracy:
    device, linear, spread = task.device, study.linear, study.observed.spreads["production"]
    sample, extremes, field = spread.sample, spread.extremes, device.deviations(spread.field)
    lopsided, offset, bend = spread.is_lopsided, linear.centre - device.nominal, study.curvature.shift
    rest = sample.mean - linear.centre
    curved = abs(rest - bend) <= min(1.5 * sample.mean_error + 0.1 * abs(bend), 0.5 * abs(rest))
    fits = bool(task.output.limits and task.limits.holds(spread.field))
    used = variables(device.formula)
    skewed = [p for p in task.parameters if p.is_offset and p.name in used and abs(offset) > sample.mean_error]
    return Accuracy(
        field,
        spread.edge_error * abs(device.gain),
        rounded_out(field),
        lopsided,
        fits,
        realism(task, field),
        rounded_out(device.deviations(extremes) if lopsided else field).reach(0),
        [edge for edge in ("low", "high") if not spread.field.covers(getattr(extremes, edge))],
        Centre(sample.mean - device.nominal, offset, skewed, bend, curved),
        gap(sample, linear.centre, linear.production.sd),
        scatterers(task, linear.production.variances),
        _outlook(task, study, lambda observed: observed.spreads["production"].field),
    )


@dataclass(frozen=True)
class ComparedAccuracy(Accuracy):
    """Topic 3. `second` is the mean and the deviation with second-order terms, and `refined` is their gap.

    The terms `account` for the linear model's gap if they close it, and are not too small to have caused it.
    `flat` parameters have no slope but do have such terms. `linear_shares` leave the terms out.
    """

    calculated: Limits
    adequacy: Adequacy
    second: tuple[float, float]
    refined: Gap
    account: bool
    flat: list[Primary]
    linear_shares: list[float]


def compared_accuracy(task: ToleranceTask, study: Study) -> ComparedAccuracy:
    linear, curvature, spread = study.linear, study.curvature, study.observed.spreads["production"]
    sd, terms = linear.production.sd, zip(task.parameters, linear.slopes, curvature.variances, strict=True)
    calculated, second = (
        Limits.about(linear.centre, sd),
        (linear.centre + curvature.shift, math.hypot(sd, curvature.sd)),
    )
    flat = [parameter for parameter, slope, variance in terms if not slope and variance]
    plain, refined = accuracy(task, study), gap(spread.sample, *second)
    mean_closed = plain.gap.mean_explained or plain.centre.curved
    sd_closed = plain.gap.sd_explained or abs(second[1] - spread.sample.sd) <= 0.5 * abs(sd - spread.sample.sd)
    return ComparedAccuracy(
        **vars(plain),
        calculated=calculated,
        adequacy=adequacy((spread.field, calculated)),
        second=second,
        refined=refined,
        account=refined.explained and mean_closed and sd_closed,
        flat=flat,
        linear_shares=[part / sd**2 if sd else 0.0 for part in linear.production.variances],
    )


@dataclass(frozen=True)
class Stability:
    """Topic 4. Fields are by case, and "temperature" for both branches; `tolerances` and `errors` are by factor.

    `gaps` are of the cases that scatter. The `strongest` case has a `trend` if its mean exceeds its deviation, and
    the two factors may be `alike`. `together` is the field under both; it `fits` the limits or not.
    """

    simulated: dict[str, Limits]
    calculated: dict[str, Limits]
    tolerances: dict[str, Limits]
    errors: dict[str, float]
    bounding: tuple[Branch, Branch]
    gaps: dict[str, Gap]
    largest_gap: float
    adequacy: Adequacy
    strongest: str
    alike: bool
    trend: Literal["rises", "falls"] | None
    negative: bool
    leaders: Leaders
    together: Limits
    together_error: float
    fits: bool
    realism: Realism
    outlook: Outlook

    @property
    def explained(self) -> bool:
        return all(found.explained for found in self.gaps.values())


def _with_overall(fields: dict[str, Limits]) -> dict[str, Limits]:
    return fields | {"temperature": Limits.union(fields[branch] for branch in BRANCHES)}


def _total_drift(observed: Observation) -> Limits:
    """Temperature and ageing together, from their separate samples."""
    aged, heated = observed.spreads["ageing"].sample, (observed.spreads[branch].sample for branch in BRANCHES)
    return Limits.union(Limits.about(one.mean + aged.mean, math.hypot(one.sd, aged.sd)) for one in heated)


def stability(task: ToleranceTask, study: Study) -> Stability:
    spreads, linear, together = study.observed.spreads, study.linear, _total_drift(study.observed)
    simulated = _with_overall({name: spread.field for name, spread in spreads.items()})
    calculated = _with_overall({name: Limits.about(*linear.drift(name)) for name in DRIFTS})
    errors = {"temperature": max(spreads[b].edge_error for b in BRANCHES), "ageing": spreads["ageing"].edge_error}
    gaps = {name: gap(spread.sample, *linear.drift(name)) for name, spread in spreads.items() if spread.sample.sd}
    weaker, stronger = sorted(simulated[name].reach(0) for name in errors)
    strongest = max(DRIFTS, key=lambda name: simulated[name].reach(0))
    sample, effect = spreads[strongest].sample, linear.effect(strongest)
    return Stability(
        simulated,
        calculated,
        {name: rounded_out(simulated[name]) for name in errors},
        errors,
        _bounding(simulated["hot"], simulated["cold"]),
        gaps,
        math.ceil(10 * max(abs(found.percent) for found in gaps.values())) / 10,
        adequacy(*((simulated[name], calculated[name]) for name in simulated)),
        strongest,
        stronger < 1.15 * weaker,
        None if abs(sample.mean) <= sample.sd else "rises" if sample.mean > 0 else "falls",
        linear.centre < 0,
        leaders(task, shares_of([v + shift**2 for v, shift in zip(effect.variances, effect.shifts, strict=True)])),
        together,
        max(errors.values()),
        bool(task.output.limits and task.device.deviations(task.limits).holds(together)),
        realism(task, together),
        _outlook(task, study, _total_drift),
    )


@dataclass(frozen=True)
class Widening:
    """The operating field is `ratio` times the production one, and noticeably `wider` or not.

    `lifelong` is the tolerance that also holds new devices, where the established one does not. With `screening`
    they should be checked against the production tolerance.
    """

    ratio: float
    wider: bool
    lifelong: Limits | None
    screening: bool


@dataclass(frozen=True)
class Operation:
    """Topic 5. `edges`, their error and `calculated` are in the output's unit, and the other fields are deviations.

    The `worst` branch reaches farther from the nominal or, if they are `level`, is where temperature acts more.
    `bounding` is None if they coincide.
    """

    edges: Limits
    edge_error: float
    field: Limits
    error: float
    tolerance: Limits
    production: Limits
    calculated: Limits
    worst: Branch
    level: bool
    bounding: tuple[Branch, Branch] | None
    widening: Widening
    fits: bool
    lopsided: bool
    realism: Realism
    gap: Gap
    ranking: Ranking
    leaders: Leaders
    outlook: Outlook


def operation(task: ToleranceTask, study: Study) -> Operation:
    device, linear, spreads = task.device, study.linear, study.observed.spreads
    ends = {branch: spreads[f"all_{branch}"] for branch in BRANCHES}
    reach = {branch: spread.field.reach(device.nominal) for branch, spread in ends.items()}
    worst, error = max(BRANCHES, key=lambda branch: reach[branch]), max(end.edge_error for end in ends.values())
    if level := abs(reach["hot"] - reach["cold"]) <= error:
        worst = max(BRANCHES, key=lambda b: float(f"{math.hypot(linear.effect(b).shift, linear.effect(b).sd):.9g}"))
    edges, made = study.observed.field(OPERATION), spreads["production"].field
    hot, cold = (device.deviations(end.field) for end in ends.values())
    tolerance, ratio = rounded_out(device.deviations(edges)), edges.half_width / (made.half_width or 1)
    lifelong = rounded_out(device.deviations(Limits.union([edges, made])))
    covered = tolerance.holds(device.deviations(made))
    return Operation(
        edges,
        error,
        device.deviations(edges),
        error * abs(device.gain),
        tolerance,
        rounded_out(device.deviations(made)),
        Limits.union(Limits.about(linear.mean(branch), linear.sd(branch)) for branch in BRANCHES),
        worst,
        level,
        None if hot == cold else _bounding(hot, cold),
        Widening(
            round(ratio, 2 if ratio < 2 else 1),
            ratio >= 1.02,
            None if covered else lifelong,
            bool(made.half_width) and ratio >= 1.1,
        ),
        bool(task.output.limits and task.limits.holds(edges)),
        any(end.is_lopsided for end in ends.values()),
        realism(task, device.deviations(edges)),
        gap(ends[worst].sample, linear.mean(worst), linear.sd(worst)),
        ranking(task, {name: spreads[name].sample for name in FACTORS}, worst, linear),
        scatterers(task, linear.variances(worst)),
        _outlook(task, study, lambda observed: observed.field(OPERATION)),
    )
