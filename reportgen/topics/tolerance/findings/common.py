"""Findings that several topics make: what scatters the output, and whether the calculation agrees."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from engine.estimates import Proportion, Sample
from engine.streams import TruncatedNormalStream
from engine.tolerance.calculation.curvature import curvature
from engine.tolerance.calculation.linear import LinearModel
from engine.tolerance.model import BRANCHES, THREE_SIGMA, Branch, Limits
from reportgen.topics.shared.comparison import FAR
from reportgen.topics.shared.findings import Verdict, at_least, whole_percents
from reportgen.topics.tolerance.findings.levers import is_sortable, nature
from reportgen.topics.tolerance.task import Primary, ToleranceTask

_CURVED = 0.05  # of the linear variance: smaller second-order terms change no ranking


def verdict(inside: Proportion | None, required: float | None = None) -> Verdict | None:
    """Whether the tolerance, if there is one, holds the `required` share or else that of M ± 3σ in a normal law."""
    return at_least(inside, required or THREE_SIGMA) if inside else None


@dataclass(frozen=True)
class Leaders:
    """The fewest parameters that make four fifths of the whole, with any that are as strong as the last of them.

    `shares` are of all the task's parameters, and `parts` of the leading ones. They are `sole` if the rest hardly
    count. Correlation may make a share negative (`compensated`), and the leaders' more than the whole (`overfull`).
    Some leaders may be beyond a designer's choice: `inherent` in a semiconductor, or `external`.
    The shares are `curved` if they allow for second-order terms.
    """

    shares: list[float]
    parameters: list[Primary]
    parts: list[float]
    sole: bool
    compensated: bool
    overfull: bool
    inherent: list[Primary]
    external: list[Primary]
    curved: bool = False


def leaders(task: ToleranceTask, shares: Sequence[float]) -> Leaders:
    parameters: list[Primary] = []
    parts: list[float] = []
    for parameter, share in sorted(zip(task.parameters, shares, strict=True), key=lambda pair: -round(pair[1], 3)):
        if share > 0 and (sum(parts) < 0.8 or share > 0.9 * parts[-1]):
            parameters.append(parameter)
            parts.append(share)
    sole = sum(map(abs, shares)) - sum(parts) < 0.01
    inherent = [p for p in parameters if nature(p) == "semiconductor" and (task.stability or not is_sortable(p))]
    external = [p for p in parameters if nature(p) == "external"]
    return Leaders(list(shares), parameters, parts, sole, min(shares) <= -0.001, sum(parts) > 1.005, inherent, external)


def scatterers(task: ToleranceTask, variances: Sequence[float]) -> Leaders:
    """By the linear model's variances and, where they matter, as at a resonance, the second-order terms."""
    bends = curvature(task.device).variances
    curved = sum(bends) > _CURVED * sum(variances)
    parts = [linear + bend * curved for linear, bend in zip(variances, bends, strict=True)]
    return replace(leaders(task, shares_of(parts)), curved=curved)


def shares_of(parts: Sequence[float]) -> list[float]:
    return [part / sum(parts) if sum(parts) > 0 else 0.0 for part in parts]


@dataclass(frozen=True)
class Factor:
    """`key` is production, temperature or ageing; `share`, a whole percent, is of the mean square deviation.

    It `shifts` the mean noticeably or not, mostly through the `causes`, and `scatters` the output or not.
    """

    key: str
    share: float
    shift: float
    shifts: bool
    scatters: bool
    causes: list[Primary]


@dataclass(frozen=True)
class Ranking:
    """The strongest factor first. It may be `tied` with the second, and another may lead `elsewhere`."""

    factors: list[Factor]
    tied: bool
    branch: Branch
    elsewhere: tuple[Branch, str] | None = None

    @property
    def dominant(self) -> str:
        return self.factors[0].key


def ranking(task: ToleranceTask, alone: Mapping[str, Sample], branch: Branch, linear: LinearModel) -> Ranking:
    here, there = (_ranking(task, alone, b, linear) for b in sorted(BRANCHES, key=lambda b: b != branch))
    leading = [factor.key for factor in here.factors[: 1 + here.tied]]
    return here if there.tied or there.dominant in leading else replace(here, elsewhere=(there.branch, there.dominant))


def _ranking(task: ToleranceTask, alone: Mapping[str, Sample], branch: Branch, linear: LinearModel) -> Ranking:
    cases = {"production": "production", "temperature": branch, "ageing": "ageing"}
    squares = {key: alone[case].sd ** 2 + (alone[case].mean - linear.centre) ** 2 for key, case in cases.items()}
    keys = sorted(cases, key=lambda key: -squares[key])
    shares, factors = shares_of([squares[key] for key in keys]), []
    for key, share, percent in zip(keys, shares, whole_percents(shares), strict=True):
        sample, effect = alone[cases[key]], linear.effect(cases[key])
        shift = sample.mean - linear.centre
        shifts = share > 0.01 and abs(shift) > 0.25 * sample.sd + sample.mean_error
        causes = leaders(task, [part / effect.shift if effect.shift else 0.0 for part in effect.shifts]).parameters
        factors.append(Factor(key, percent / 100, shift, shifts, sample.sd > 0.01 * abs(shift), causes))
    return Ranking(factors, shares[0] < 1.25 * shares[1], branch)


@dataclass(frozen=True)
class Gap:
    """How a calculation differs from a sample. `percent` is the excess of its deviation over the sample's.

    A difference is explained if it is within one and a half times the estimate's error, which chance exceeds rarely;
    for the deviation, after allowing for the cut of the normal numbers. Only one that is `far` rules chance out.
    """

    shift: float
    percent: float
    mean_explained: bool
    sd_explained: bool
    mean_far: bool
    sd_far: bool

    @property
    def explained(self) -> bool:
        return self.mean_explained and self.sd_explained

    @property
    def understates_mean(self) -> bool:
        return self.shift > 0

    @property
    def is_slight(self) -> bool:
        return abs(self.percent) < 1

    @property
    def overstates_sd(self) -> bool:
        return self.percent > 0


def gap(sample: Sample, mean: float, sd: float) -> Gap:
    noise = 1e-9 * max(abs(mean), sd)
    beyond = max(TruncatedNormalStream.SD * sd - sample.sd, sample.sd - sd)
    return Gap(
        sample.mean - mean,
        100 * (sd / sample.sd - 1) if sample.sd else 0.0,
        abs(sample.mean - mean) <= 1.5 * sample.mean_error + noise,
        beyond <= 1.5 * sample.sd_error + noise,
        abs(sample.mean - mean) > FAR * sample.mean_error + noise,
        beyond > FAR * sample.sd_error + noise,
    )


def rounded_out(field: Limits) -> Limits:
    """The field widened to round numbers, as a tolerance is written. A nearly symmetric one gets equal edges."""
    if field.side:
        rounded = rounded_out(Limits(*sorted((0.0, field.bound))) if field.half_width > 0 else Limits(0, 0))
        return replace(field, high=rounded.high) if field.side > 0 else replace(field, low=rounded.low)
    if not field.reach(0):
        return field
    extent = min(field.reach(0), field.width or math.inf)
    decade = 10.0 ** math.floor(math.log10(extent))
    step = decade / (20 if extent < 3 * decade else 10)
    below, above = math.ceil(-field.low / step - 0.005), math.ceil(field.high / step - 0.005)
    if abs(field.low + field.high) < step / 2:
        below = above = max(below, above)
    return Limits(-below * step, above * step)
