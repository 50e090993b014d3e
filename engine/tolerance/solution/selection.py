"""The cheapest tolerances or part types that meet a requirement, confirmed by simulation."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.errors import UnsolvableError
from engine.estimates import Proportion
from engine.run import Run
from engine.tolerance.calculation.linear import LinearModel, linearise
from engine.tolerance.calculation.search import TIE, Option, Picks, Search
from engine.tolerance.model import BRANCHES, THREE_SIGMA, Device, Limits, Parameter
from engine.tolerance.simulation.spread import Observation, observe, repeated
from engine.tolerance.solution.study import PRODUCTION, TOTAL_DRIFTS

LOADS = (0.5, 0.8, 1.0, 1.25, 1.5)  # other requirements whose price is shown, as shares of the given one
RESERVE = 0.8


@dataclass(frozen=True)
class Choice:
    """The cost is None for a part as it was given, if that is none of the choices."""

    parameter: Parameter
    cost: float | None


@dataclass(frozen=True)
class Design:
    """One choice for each parameter. `means` and `sds` are by the probabilistic method, one for each branch."""

    choices: tuple[Choice, ...]
    options: tuple[Option, ...]
    means: tuple[float, ...]
    sds: tuple[float, ...]
    limits: Limits

    @property
    def cost(self) -> float | None:
        costs = [choice.cost for choice in self.choices if choice.cost is not None]
        return math.fsum(costs) if len(costs) == len(self.choices) else None

    @property
    def fields(self) -> list[Limits]:
        return [Limits.about(mean, sd) for mean, sd in zip(self.means, self.sds, strict=True)]

    @property
    def field(self) -> Limits:
        return Limits.union(self.fields)

    @property
    def worst(self) -> int:
        reaches = [self.limits.load(field) for field in self.fields]
        return reaches.index(max(reaches))

    @property
    def load(self) -> float:
        """The share of the tolerance that the field takes, counted from its middle."""
        return self.limits.load(self.field)

    @property
    def fits(self) -> bool:
        return self.load <= 1 + TIE


@dataclass(frozen=True)
class Problem:
    """With `drifts` the requirement is on temperature and ageing, otherwise on the production scatter.

    The model is linearised once, at the means of `device`. Deviations are in percent of the nominal output, or in
    its unit if that is zero.
    """

    device: Device
    menus: tuple[tuple[Choice, ...], ...]
    start: tuple[Choice, ...]
    requirement: Limits
    drifts: bool

    @cached_property
    def linear(self) -> LinearModel:
        return linearise(self.device)

    @cached_property
    def limits(self) -> Limits:
        return self.device.deviations(self.requirement)

    @property
    def offset(self) -> float:
        return 0.0 if self.drifts else self.device.deviation(self.linear.centre)

    @cached_property
    def weights(self) -> tuple[float, ...]:
        """The deviation of the output for one percent of drift, or for one unit of a parameter."""
        if self.drifts:
            assert self.linear.influences
            return self.linear.influences
        return tuple(slope * self.device.gain for slope in self.linear.slopes)

    def option(self, index: int, choice: Choice) -> Option:
        weight, part, cost = self.weights[index], choice.parameter, choice.cost or 0.0
        if not self.drifts:
            return Option(
                cost, (weight * (part.initial.mean - self.device.means[index]),), ((weight * part.initial.sd,),)
            )
        aged = weight * self.device.time
        heated = [(weight * self.device.heating(b), getattr(part, self.device.side(b))) for b in BRANCHES]
        return Option(
            cost,
            tuple(lever * tc.mean + aged * part.ageing.mean for lever, tc in heated),
            tuple((lever * tc.sd, aged * part.ageing.sd) for lever, tc in heated),
        )

    @cached_property
    def options(self) -> list[list[Option]]:
        return [[self.option(i, choice) for choice in menu] for i, menu in enumerate(self.menus)]

    @cached_property
    def search(self) -> Search:
        return Search(self.options, self.device.matrix, self.offset, self.limits)

    @cached_property
    def least_load(self) -> float:
        return self.search.least_load()

    @cached_property
    def picks(self) -> Picks:
        """The cheapest combination that fits or, if none does, the one that comes nearest."""
        picks = self.search.cheapest() or self.search.cheapest(self.least_load)
        assert picks
        return picks

    def design(self, choices: Sequence[Choice]) -> Design:
        options = tuple(self.option(i, choice) for i, choice in enumerate(choices))
        spreads = np.array([option.spreads for option in options])
        variances = np.einsum("ibf,ik,kbf->b", spreads, self.device.matrix, spreads)
        means = self.offset + np.array([option.shifts for option in options]).sum(axis=0)
        means[np.abs(means) < TIE * self.limits.half_width] = 0.0
        sds = np.sqrt(np.maximum(variances, 0))
        return Design(tuple(choices), options, tuple(means.tolist()), tuple(sds.tolist()), self.limits)

    def picked(self, picks: Picks) -> Design:
        return self.design([menu[k] for menu, k in zip(self.menus, picks, strict=True)])

    def observe(self, design: Design, run: Run) -> Observation:
        device = replace(self.device, parameters=tuple(choice.parameter for choice in design.choices))
        if self.drifts:
            return observe(device, TOTAL_DRIFTS, run, self.limits)
        return observe(device, PRODUCTION, run, self.requirement)


@dataclass(frozen=True)
class Trial:
    """A design and its simulation. `field` and `error`, that of its edges, are deviations like the design's."""

    design: Design
    observed: Observation
    field: Limits
    error: float

    @property
    def load(self) -> float:
        return self.design.limits.load(self.field)

    @property
    def fits(self) -> bool:
        return self.load <= 1 + TIE

    @property
    def is_marginal(self) -> bool:
        """Whether the field's edge is within its own error of the limit."""
        return abs(self.load - 1) * self.design.limits.half_width < self.error

    @property
    def inside(self) -> Proportion:
        """The share within the limits, in the worse branch."""
        share = self.observed.inside(self.observed.spreads)
        assert share
        return share

    @property
    def holds(self) -> bool:
        """The count decides where its interval is clear of what three deviations promise; otherwise the field does."""
        return self.inside.low >= THREE_SIGMA or (self.fits and self.inside.high >= THREE_SIGMA)


@dataclass(frozen=True)
class Selection:
    """`prices` holds the cheapest design for each of LOADS that can be met; `reserve` is one with more margin."""

    picks: Picks
    before: Trial
    after: Trial
    reserve: Trial | None
    prices: tuple[tuple[float, Design], ...]
    least_load: float


def solve_selection(problem: Problem, run: Run) -> Selection:
    _ = problem.device.mixing  # refuses impossible correlations before the search leans on them

    def trial(design: Design, settings: Run) -> Trial:
        observed = problem.observe(design, settings)
        field, error = observed.field(observed.spreads), max(s.edge_error for s in observed.spreads.values())
        if problem.drifts:
            return Trial(design, observed, field, error)
        return Trial(design, observed, problem.device.deviations(field), error * abs(problem.device.gain))

    after = trial(problem.picked(problem.picks), run)
    if after.observed.is_still:
        raise UnsolvableError("still-types" if problem.drifts else "still-tolerances", ("parameters",))
    again = repeated(run, after.observed.plan.realizations)
    reachable = [load for load in LOADS if load >= problem.least_load - TIE]
    prices = [(load, problem.picked(picks)) for load in reachable if (picks := problem.search.cheapest(load))]
    reserve = _reserve(problem, after, lambda design: trial(design, again))
    before = trial(problem.design(problem.start), again)
    return Selection(problem.picks, before, after, reserve, tuple(prices), problem.least_load)


def _reserve(problem: Problem, after: Trial, simulate: Callable[[Design], Trial]) -> Trial | None:
    """A design with more margin, if the cheapest has little. Where the linear model errs, it may be the dearest."""
    if not after.design.fits or (after.holds and max(after.load, after.design.load) <= RESERVE):
        return None
    wanted = max(RESERVE * min(after.design.load / max(after.load, TIE), 1), problem.least_load)
    picks = problem.search.cheapest(wanted)
    found = simulate(problem.picked(picks)) if picks and picks != problem.picks else None
    if after.holds or (found and found.holds):
        return found
    dearest = problem.design([max(menu, key=lambda choice: choice.cost or 0.0) for menu in problem.menus])
    last = simulate(dearest)
    return last if last.holds else found
