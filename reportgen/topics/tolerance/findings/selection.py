"""Topics 6 and 7: what the choice achieves, what limits it, and what another requirement would cost."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.estimates import Proportion
from engine.tolerance.calculation.search import TIE
from engine.tolerance.model import BRANCHES, Branch, Limits
from engine.tolerance.solution.selection import RESERVE, Design, Selection, Trial
from reportgen.topics.tolerance.findings.common import Leaders, leaders, rounded_out, shares_of
from reportgen.topics.tolerance.task import Offer, Primary, ToleranceTask

Trend = Literal["none", "compensated", "small", "marked"]


@dataclass(frozen=True)
class Drift:
    """Topic 7, in the `worst` branch, unless the two are `tied`.

    `shares` of the variance are those of temperature and ageing. The parameters' shifts are `gross` in absolute value.
    """

    worst: Branch
    tied: bool
    shares: list[float]
    gross: float
    trend: Trend


@dataclass(frozen=True)
class Price:
    """The `change` of the cost is None if the first one is unknown. The other figures are None where they add nothing.

    `dearest` is the cost of the dearest choices, `loosest` that under the widest requirement that was tried, and
    `tightest` is the narrowest tolerance that the choices can hold.
    """

    change: Literal["rises", "falls", "none"] | None
    dearest: float | None
    loosest: float | None
    tightest: Limits | None


@dataclass(frozen=True)
class Shortfall:
    """The tolerance that is `attainable`: wider by `percent` (zero if tiny) or, if that is a lot, so many `times`."""

    attainable: Limits
    percent: float
    times: float | None


@dataclass(frozen=True)
class Findings:
    """The simulation may have `refuted` the `chosen` offers; `reserved` ones have more margin, unless it is `ample`.

    `before` and `after` are the shares inside the tolerance. `stuck` are the leaders that have no choices.
    """

    chosen: list[Offer]
    unchanged: bool
    refuted: bool
    shortfall: Shortfall | None
    before: Proportion
    after: Proportion
    price: Price
    reserved: list[Offer]
    ample: bool
    leaders: Leaders
    stuck: list[Primary]
    drift: Drift | None


def of(task: ToleranceTask, result: Selection) -> Findings:
    after, design = result.after, result.after.design
    spreads = np.array([option.spreads[design.worst] for option in design.options])
    variances = spreads * (task.device.matrix @ spreads)
    shifts = [option.shifts[design.worst] for option in design.options]
    found = leaders(task, shares_of((variances.sum(axis=1) + np.square(shifts)).tolist()))
    return Findings(
        task.picked(result.picks),
        result.before.design.choices == design.choices,
        design.fits and not after.fits and not after.is_marginal,
        None if design.fits else _shortfall(after),
        _inside(result.before),
        _inside(after),
        _price(task, result),
        _offers(task, result.reserve.design) if result.reserve else [],
        max(after.load, design.load) <= RESERVE,
        found,
        [m.start.primary for m in task.menus if m.origin == "fixed" and m.start.primary in found.parameters],
        _drift(design, shifts, variances.sum(axis=0).tolist()) if task.drifts else None,
    )


def _inside(trial: Trial) -> Proportion:
    return min((spread.inside for spread in trial.observed.spreads.values() if spread.inside), key=lambda p: p.value)


def _offers(task: ToleranceTask, design: Design) -> list[Offer]:
    menus = zip(task.menus, design.choices, strict=True)
    return [next(offer for offer in menu.offers if offer.choice == choice) for menu, choice in menus]


def _shortfall(trial: Trial) -> Shortfall:
    load, attainable = trial.design.load, rounded_out(Limits.union([trial.design.field, trial.field]))
    percent = 100 * (load - 1)
    return Shortfall(
        attainable, percent if percent >= 0.1 else 0.0, None if load < 2 else round(load, 1 if load < 10 else 0)
    )


def _price(task: ToleranceTask, result: Selection) -> Price:
    design = result.after.design
    old, new = result.before.design.cost, design.cost or 0.0
    dearest = math.fsum(max(offer.cost or 0.0 for offer in menu.offers) for menu in task.menus)
    loosest = (result.prices[-1][1].cost or 0.0) if result.prices else new
    return Price(
        None if old is None else "none" if abs(new - old) < TIE else "rises" if new > old else "falls",
        dearest if design.fits and dearest > new + TIE else None,
        loosest if loosest < new - TIE else None,
        rounded_out(design.limits.narrowed(result.least_load)) if result.least_load < design.load - 1e-6 else None,
    )


def _drift(design: Design, shifts: list[float], variances: list[float]) -> Drift:
    hot, cold = (field.reach(design.limits.middle) for field in design.fields)
    gross, mean, sd = sum(map(abs, shifts)), design.means[design.worst], design.sds[design.worst]
    trend: Trend = "small" if abs(mean) < 0.3 * sd else "marked"
    trend = "none" if gross < 0.05 * sd else "compensated" if abs(sum(shifts)) < 0.8 * gross else trend
    shares = shares_of([max(variance, 0.0) for variance in variances])
    return Drift(BRANCHES[design.worst], abs(hot - cold) < TIE, shares, gross, trend)
