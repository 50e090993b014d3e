"""What the note concludes: how the parameter ages, whether it fails, how far to trust that, and what to do."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.arrays import Floats
from engine.extrapolation.model import Drift, Trend
from engine.extrapolation.solution import Extrapolation, Forecast, crossing
from reportgen.topics.extrapolation.task import DriftTask
from reportgen.topics.shared import realism

Verdict = Literal["fails", "doubtful", "holds"]
Period = Literal["never", "start", "observed", "ahead", "distant"]
Ageing = Literal["uniform", "proportional", "slowing", "quickening", "turning", "slowing_so_far"]


@dataclass(frozen=True)
class Outlook:
    """By the forecast time a specimen "fails" if its trend meets a limit, and is "doubtful" if only its interval does.

    `trend` and `interval` say when each of them meets it; `safe_time` is the latter's time, rounded down. A failure is
    `uncertain` unless the whole interval is past the limit by then. A specimen is `breached` if a measured value already is,
    and `contested` if a plausible trend other than the chosen one gives the opposite answer. Its trend `misfits` if
    another has a significantly smaller variance.
    """

    verdict: Verdict
    uncertain: bool
    breached: bool
    contested: bool
    misfits: bool
    trend: Period
    interval: Period
    safe_time: float | None
    without_blunder: Verdict | None


@dataclass(frozen=True)
class Change:
    """From the first observation to the forecast time. There is no `percent` of a first value near or below zero.

    `pace` is the change in 1000 hours of "uniform" ageing, the doubling time of "proportional", or the "turning" time.
    """

    amount: float
    rises: bool
    percent: float | None
    ageing: Ageing
    pace: float | None


@dataclass(frozen=True)
class Trust:
    """`rivals` are the other plausible shapes. The forecast is `disputed` if one leaves the chosen trend's own interval.

    It is `rough` if it goes further beyond the data than they are long, as does any time after `distant_from`.
    """

    rivals: tuple[str, ...]
    disputed: bool
    widened: bool
    few_observations: bool
    rough: bool
    distant_from: float


@dataclass(frozen=True)
class Realism:
    """Whether the forecast, or only its interval, has a sign that no observation had; and the life up to the limit."""

    sign: Literal["forecast", "interval"] | None
    manifold: bool
    life: realism.Life | None


@dataclass(frozen=True)
class Prolongation:
    """The width of the chosen trend's interval before and after further observations, which must gain a tenth."""

    before: float
    after: float


@dataclass(frozen=True)
class Selection:
    """By how much the first value must be `higher`, or else lower, to keep the interval within the limits."""

    amount: float
    higher: bool


@dataclass(frozen=True)
class Findings:
    """`outlooks` and the `inspection`, which is due by `deadline`, cover all specimens; the rest, the worst one.

    There is no `change` where Fisher's test does not confirm one.
    """

    outlooks: tuple[Outlook, ...]
    change: Change | None
    trust: Trust
    realism: Realism
    prolongation: Prolongation | None
    inspection: Literal["needless", "now", "scheduled"]
    deadline: float | None
    selection: Selection | None

    def specimens(self, verdict: Verdict | None = None, flag: str | None = None) -> list[int]:
        """The numbers, from 1, of those whose outlook has this verdict and this flag."""
        found = enumerate(self.outlooks, 1)
        return [k for k, own in found if verdict in (None, own.verdict) and (not flag or getattr(own, flag))]


def of(task: DriftTask, result: Extrapolation) -> Findings:
    drift, found = task.drift, result.forecast
    outlooks = tuple(_outlook(drift, own, values) for own, values in zip(result.specimens, drift.values.T, strict=True))
    overdue = any(outlook.breached or outlook.interval in ("start", "observed") for outlook in outlooks)
    calm = all(outlook.verdict == "holds" for outlook in outlooks)
    return Findings(
        outlooks,
        _change(drift, found),
        _trust(drift, found),
        _realism(drift, found, drift.values[:, result.worst]),
        None if outlooks[result.worst].trend in ("start", "observed") else _prolongation(drift, found),
        "now" if overdue else "needless" if calm else "scheduled",
        min((outlook.safe_time for outlook in outlooks if outlook.safe_time is not None), default=None),
        _selection(drift, found),
    )


def _outlook(drift: Drift, found: Forecast, values: Floats) -> Outlook:
    verdict = _verdict(drift, found)
    trend, interval = _period(drift, found.time_to_limit), _period(drift, found.safe_time)
    fails, without = verdict == "fails", _verdict(drift, found.blunder.without) if found.blunder else None
    ends = np.array([found.interval.high]), np.array([found.interval.low])
    uncertain = fails and trend not in ("start", "observed") and not drift.outside(*ends)[0]
    others = (crossing(drift, other, 0) for other in _rivals(found))
    contested = any((time is not None and time <= drift.target) != fails for time in others)
    least, most = -math.inf if drift.low is None else drift.low, math.inf if drift.high is None else drift.high
    breached = bool(values.min() < least or values.max() > most)
    safe_time = found.safe_time and _below(found.safe_time)
    return Outlook(verdict, uncertain, breached, contested, misfits(found), trend, interval, safe_time, without)


def _verdict(drift: Drift, found: Forecast) -> Verdict:
    fails, doubtful = (time is not None and time <= drift.target for time in (found.time_to_limit, found.safe_time))
    return "fails" if fails else "doubtful" if doubtful else "holds"


def _period(drift: Drift, time: float | None) -> Period:
    if time is None:
        return "never"
    if time <= drift.times[-1]:
        return "start" if time <= drift.times[0] else "observed"
    return "distant" if time > drift.times[-1] + drift.span else "ahead"


def _change(drift: Drift, found: Forecast) -> Change | None:
    if found.fisher is not None and found.fisher <= found.fisher_critical:
        return None
    start = float(found.chosen.at(drift.times)[0])
    amount = abs(found.interval.value - start)
    percent = 100 * amount / start if 0.001 * start < amount < 3 * start and found.interval.value > 0 else None
    return Change(amount, found.interval.value > start, percent, *_ageing(drift, found.chosen))


def _ageing(drift: Drift, trend: Trend) -> tuple[Ageing, float | None]:
    name, a = trend.shape.name, trend.coefficients
    if name == "linear":
        return "uniform", 1000 * abs(a[1])
    if name == "exponential":
        return "proportional", math.log(2) / abs(a[1])
    if name == "logarithmic" or (name == "power" and a[1] < 1):
        return "slowing", None
    if name == "power" or (vertex := trend.vertex) <= drift.times[0] + drift.span / 10:
        return "quickening", None
    return ("turning", vertex) if vertex < drift.target else ("slowing_so_far", None)


def is_rough(drift: Drift) -> bool:
    return round(drift.reach, 2) > 1


def misfits(found: Forecast) -> bool:
    return found.chosen.variance > found.comparison.ratio * found.best.variance


def _rivals(found: Forecast) -> list[Trend]:
    return [] if found.exact else [trend for trend in found.comparison.plausible if trend is not found.chosen]


def _trust(drift: Drift, found: Forecast) -> Trust:
    own, rivals = found.chosen.forecast(drift.target), _rivals(found)
    return Trust(
        rivals=tuple(trend.shape.name for trend in rivals),
        disputed=not all(own.covers(trend.forecast(drift.target).value) for trend in rivals),
        widened=found.interval != own,
        few_observations=found.chosen.fit.freedom < 4,
        rough=is_rough(drift),
        distant_from=float(drift.times[-1]) + drift.span,
    )


def _realism(drift: Drift, found: Forecast, values: Floats) -> Realism:
    """A `manifold` forecast is over ten times the largest observation."""
    side, interval, life = (
        1 if values.min() >= 0 else -1 if values.max() <= 0 else 0,
        found.interval,
        found.time_to_limit,
    )
    crosses = min(side * interval.low, side * interval.high) < 0
    return Realism(
        "forecast" if side * interval.value < 0 else "interval" if crosses else None,
        bool(abs(interval.value) > 10 * abs(values).max()),
        realism.of_life(life, drift.target) if life and life > drift.times[0] else None,
    )


def _prolongation(drift: Drift, found: Forecast) -> Prolongation | None:
    before, after = (own.high - own.low for own in (found.chosen.forecast(drift.target), found.prolonged))
    return Prolongation(before, after) if not found.exact and after < 0.9 * before else None


def _selection(drift: Drift, forecast: Forecast) -> Selection | None:
    """None unless one is needed and is realistic."""
    times, trend = np.linspace(drift.times[0], drift.target, 200), forecast.chosen
    low, high = forecast.band(times)
    least = -math.inf if drift.low is None else drift.low - float(low.min())
    most = math.inf if drift.high is None else drift.high - float(high.max())
    change = -_below(-least) if least > 0 else _below(most) if most < 0 else 0.0
    realistic = least <= most and 0 < abs(change) < abs(trend.at(times)[0]) / 2
    return Selection(abs(change), change > 0) if realistic else None


def _below(value: float) -> float:
    """Rounded down to three digits, as befits a cautious figure."""
    step = 10.0 ** (math.floor(math.log10(abs(value))) - 2) if value else 1.0
    return step * math.floor(value / step + 1e-9)
