"""Topics 6 and 7: what the choice achieves, what limits it, and what another requirement would cost."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.estimates import Proportion
from engine.tolerance.calculation.search import TIE
from engine.tolerance.model import BRANCHES, THREE_SIGMA, Branch, Limits
from engine.tolerance.solution.selection import RESERVE, Design, Selection, Trial
from reportgen.topics.tolerance.findings.common import Leaders, leaders, rounded_out, shares_of
from reportgen.topics.tolerance.task import Offer, Primary, ToleranceTask, catalogue

Trend = Literal["none", "compensated", "small", "marked"]
Check = Literal["fits", "counted", "marginal", "open", "tails", "exceeds"]
"""What a simulation shows. The field `fits`; or it does not, but the share inside is enough (`counted`) or may be
(`open`); or it misses by less than its error (`marginal`); or it fits and the `tails` do not; or it `exceeds`."""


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

    `dearest` is the cost of the dearest choices, `loosest` the least under a wider requirement, first reached at
    the `widening`. `tightest` is the narrowest tolerance with the same middle that the choices can hold. The choice may
    be the `cheapest` of all, and the cost `varies` with the requirement or not.
    """

    change: Literal["rises", "falls", "none"] | None
    dearest: float | None
    loosest: float | None
    tightest: Limits | None
    widening: float
    cheapest: bool
    varies: bool


@dataclass(frozen=True)
class Shortfall:
    """The tolerance that is `attainable`: wider by `percent` (zero if tiny) or, if that is a lot, so many `times`.

    It is `useless` if it lets the output change by as much as its nominal.
    """

    attainable: Limits
    percent: float
    times: float | None
    useless: bool


@dataclass(frozen=True)
class Supply:
    """The chosen resistors and capacitors that some type of the catalogue matches (`made`), that none does (`special`),
    and whose own type is not made so exact (`sorted`)."""

    made: list[Primary]
    special: list[Primary]
    sorted: list[Primary]


@dataclass(frozen=True)
class Findings:
    """The simulation may have `refuted` the `chosen` offers; `reserved` ones have more margin, unless it is `ample`.

    `before` and `after` are the shares inside the tolerance. `stuck` are the leaders that have no choices.
    It is better to `keep` the start if no combination fits and the start, being none of them, comes nearer.
    The start is the `fallback` if the simulation passes it and nothing else that was tried.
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
    check: Check
    keep: bool
    fallback: bool
    supply: Supply


def of(task: ToleranceTask, result: Selection) -> Findings:
    after, design = result.after, result.after.design
    spreads = np.array([option.spreads[design.worst] for option in design.options])
    variances = spreads * (task.device.matrix @ spreads)
    shifts = [option.shifts[design.worst] for option in design.options]
    found = leaders(task, shares_of((variances.sum(axis=1) + np.square(shifts)).tolist()))
    chosen, check = task.picked(result.picks), _check(after)
    reserved = _offers(task, result.reserve.design) if result.reserve and _gains(after, result.reserve) else []
    return Findings(
        chosen,
        result.before.design.choices == design.choices,
        design.fits and check in ("tails", "exceeds"),
        None if design.fits else _shortfall(task, after),
        result.before.inside,
        after.inside,
        _price(task, result),
        reserved,
        after.holds and max(after.load, design.load) <= RESERVE,
        found,
        [m.start.primary for m in task.menus if m.origin == "fixed" and m.start.primary in found.parameters],
        _drift(design, shifts, variances.sum(axis=0).tolist()) if task.drifts else None,
        check,
        not design.fits and result.before.design.load < design.load - 1e-6,
        result.before.holds and not after.holds and not reserved,
        _supply(task, chosen),
    )


def _check(trial: Trial) -> Check:
    if trial.holds:
        return "fits" if trial.fits else "counted"
    if trial.inside.high < THREE_SIGMA:
        return "tails" if trial.fits else "exceeds"
    return "marginal" if trial.is_marginal else "open" if trial.inside.value >= THREE_SIGMA else "exceeds"


def _gains(after: Trial, reserve: Trial) -> bool:
    """Whether the reserve meets the requirement where the choice does not, or widens the margin beyond its error."""
    gain = (after.load - reserve.load) * after.design.limits.half_width
    return reserve.holds and (not after.holds or gain > math.hypot(after.error, reserve.error))


def _supply(task: ToleranceTask, chosen: list[Offer]) -> Supply:
    found = Supply([], [], [])
    for menu, offer in zip(task.menus, chosen, strict=True):
        part, value = offer.primary, offer.primary.value.value
        if menu.origin == "fixed" or not part.is_part or part.unit not in ("Ом", "Ф"):
            continue
        if (own := catalogue.part_type(part.type, task.catalogue)) and not own.holds(value):
            found.sorted.append(part)
            continue
        entries = catalogue.alternatives(part.name, value, task.catalogue)
        is_made = any(not catalogue.excess(task, entry, part) for entry in entries)
        (found.made if is_made or (own and not part.has_own_drift) else found.special).append(part)
    return found


def _offers(task: ToleranceTask, design: Design) -> list[Offer]:
    menus = zip(task.menus, design.choices, strict=True)
    return [next(offer for offer in menu.offers if offer.choice == choice) for menu, choice in menus]


def _shortfall(task: ToleranceTask, trial: Trial) -> Shortfall:
    load, attainable = trial.design.load, rounded_out(Limits.union([trial.design.field, trial.field]))
    given = Limits(*(float(f"{edge:.4g}") for edge in (trial.design.limits.low, trial.design.limits.high)))
    attainable, percent = Limits.union([attainable, given]), 100 * (load - 1)
    times = None if load < 2 else round(load, 1 if load < 10 else 0)
    useless = bool(task.output.nominal) and (attainable.half_width if attainable.side else attainable.reach(0)) >= 100
    return Shortfall(attainable, percent if percent >= 0.1 else 0.0, times, useless)


def _price(task: ToleranceTask, result: Selection) -> Price:
    design = result.after.design
    old, new = result.before.design.cost, design.cost or 0.0
    dearest = math.fsum(max(offer.cost or 0.0 for offer in menu.offers) for menu in task.menus)
    costs = {load: other.cost or 0.0 for load, other in result.prices}
    loosest = min(costs.values(), default=new)
    return Price(
        None if old is None else "none" if abs(new - old) < TIE else "rises" if new > old else "falls",
        dearest if design.fits and dearest > new + TIE else None,
        loosest if loosest < new - TIE else None,
        rounded_out(design.limits.narrowed(result.least_load)) if 0 < result.least_load < design.load - 1e-6 else None,
        min((load for load, cost in costs.items() if cost < loosest + TIE), default=1.0),
        new < math.fsum(min(offer.cost or 0.0 for offer in menu.offers) for menu in task.menus) + TIE,
        max(costs.values(), default=loosest) > loosest + TIE,
    )


def _drift(design: Design, shifts: list[float], variances: list[float]) -> Drift:
    hot, cold = map(design.limits.load, design.fields)
    gross, mean, sd = sum(map(abs, shifts)), design.means[design.worst], design.sds[design.worst]
    trend: Trend = "small" if abs(mean) < 0.3 * sd else "marked"
    trend = "none" if gross <= 0.05 * sd else "compensated" if abs(sum(shifts)) < 0.8 * gross else trend
    shares = shares_of([max(variance, 0.0) for variance in variances])
    return Drift(BRANCHES[design.worst], abs(hot - cold) < TIE, shares, gross, trend)
