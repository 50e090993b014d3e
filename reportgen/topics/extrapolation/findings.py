"""What the note concludes: how the parameter ages, whether it fails, how far to trust that, and what to do."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.extrapolation.model import Drift, Trend
from engine.extrapolation.solution import Extrapolation, Forecast
from reportgen.topics.extrapolation.task import DriftTask

Verdict = Literal["fails", "doubtful", "holds"]
Period = Literal["never", "start", "observed", "ahead", "distant"]
Ageing = Literal["uniform", "proportional", "slowing", "quickening", "turning", "slowing_so_far"]


@dataclass(frozen=True)
class Outlook:
    """By the forecast time a specimen "fails" if its trend meets a limit, and is "doubtful" if only its interval does.

    `trend` and `interval` say when each of them meets it; `safe_time` is the latter's time, rounded down.
    """

    verdict: Verdict
    trend: Period
    interval: Period
    safe_time: float | None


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
    """`rivals` are the shapes that fit almost as well, and the forecast is `disputed` if one leaves its interval.

    It is `rough` if it goes further beyond the data than they are long, as does any time after `distant_from`.
    """

    rivals: tuple[str, ...]
    disputed: bool
    few_observations: bool
    rough: bool
    distant_from: float


@dataclass(frozen=True)
class Prolongation:
    """The interval's width before and after further observations. The gain is `slight` where scatter sets the width."""

    before: float
    after: float
    slight: bool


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
    prolongation: Prolongation | None
    inspection: Literal["needless", "now", "scheduled"]
    deadline: float | None
    selection: Selection | None

    def specimens(self, verdict: Verdict) -> list[int]:
        """Their numbers, from 1."""
        return [k for k, outlook in enumerate(self.outlooks, 1) if outlook.verdict == verdict]


def of(task: DriftTask, result: Extrapolation) -> Findings:
    drift, found = task.drift, result.forecast
    outlooks = tuple(_outlook(drift, forecast) for forecast in result.specimens)
    overdue = any(outlook.interval in ("start", "observed") for outlook in outlooks)
    return Findings(
        outlooks,
        _change(drift, found),
        trust(drift, found),
        _prolongation(drift, found),
        "needless" if all(own.verdict == "holds" for own in outlooks) else "now" if overdue else "scheduled",
        min((outlook.safe_time for outlook in outlooks if outlook.safe_time is not None), default=None),
        _selection(drift, found),
    )


def _outlook(drift: Drift, found: Forecast) -> Outlook:
    times = (found.time_to_limit, found.safe_time)
    fails, doubtful = (time is not None and time <= drift.target for time in times)
    trend, interval = (_period(drift, time) for time in times)
    verdict: Verdict = "fails" if fails else "doubtful" if doubtful else "holds"
    return Outlook(verdict, trend, interval, found.safe_time and _below(found.safe_time))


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
    percent = 100 * amount / start if 0.001 * start < amount < 3 * start else None
    return Change(amount, found.interval.value > start, percent, *_ageing(drift, found.chosen))


def _ageing(drift: Drift, trend: Trend) -> tuple[Ageing, float | None]:
    name, a = trend.shape.name, trend.coefficients
    if name == "linear":
        return "uniform", 1000 * abs(a[1])
    if name == "exponential":
        return "proportional", math.log(2) / abs(a[1])
    if name == "logarithmic" or (name == "power" and a[1] < 1):
        return "slowing", None
    if name == "power" or not a[2] or (vertex := -a[1] / (2 * a[2])) <= drift.times[0] + drift.span / 10:
        return "quickening", None
    return ("turning", vertex) if vertex < drift.target else ("slowing_so_far", None)


def trust(drift: Drift, found: Forecast) -> Trust:
    chosen, interval = found.chosen, found.interval
    rivals = [trend for trend in found.trends if trend is not chosen and trend.variance <= 2 * chosen.variance]
    agree = all(interval.low <= trend.forecast(drift.target).value <= interval.high for trend in rivals)
    return Trust(
        rivals=tuple(trend.shape.name for trend in rivals),
        disputed=bool(chosen.fit.sd) and not agree,
        few_observations=chosen.fit.freedom < 4,
        rough=drift.reach > 1,
        distant_from=float(drift.times[-1]) + drift.span,
    )


def _prolongation(drift: Drift, found: Forecast) -> Prolongation | None:
    if not found.chosen.fit.sd or not len(drift.further_times):
        return None
    before, after = (interval.high - interval.low for interval in (found.interval, found.prolonged))
    spread = float(found.chosen.spread(np.array([drift.target]))[0])
    return Prolongation(before, after, after > 0.9 * before and spread < 1.4)


def _selection(drift: Drift, forecast: Forecast) -> Selection | None:
    """None unless one is needed and is realistic."""
    times, trend = np.linspace(drift.times[0], drift.target, 200), forecast.chosen
    least = -math.inf if drift.low is None else drift.low - float(trend.at(times, -1).min())
    most = math.inf if drift.high is None else drift.high - float(trend.at(times, 1).max())
    change = -_below(-least) if least > 0 else _below(most) if most < 0 else 0.0
    realistic = least <= most and 0 < abs(change) < abs(trend.at(times)[0]) / 2
    return Selection(abs(change), change > 0) if realistic else None


def _below(value: float) -> float:
    """Rounded down to three digits, as befits a cautious figure."""
    step = 10.0 ** (math.floor(math.log10(abs(value))) - 2) if value else 1.0
    return step * math.floor(value / step + 1e-9)
