"""What every note of the family works out: the check case, the catalogue's data, and the probabilistic method."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.formula import Formula, value_at, variables
from engine.sample_size import Plan
from engine.tolerance.calculation.influence import influence, size, slope
from engine.tolerance.calculation.linear import LinearModel
from engine.tolerance.model import Branch, Device
from reportgen.topics.tolerance.task import Offer, Primary, ToleranceTask
from reportgen.topics.tolerance.working import digits

_LONGEST_FORMULA = 60  # operands and operations of a coefficient that is worth printing
_ROUND = ((1, 0.1, 0.001), (2, 0.1, 0.001), (3, -0.1, -0.001), (6, 0.001, 0.00001))  # digits, tc, ageing


@dataclass(frozen=True)
class CheckCase:
    """Round values, then one of them changed by round coefficients over 50 °C and 1000 h."""

    values: list[float]
    output: float
    index: int
    tc: float
    ageing: float
    changed: list[float]
    changed_output: float


def check_case(task: ToleranceTask, linear: LinearModel) -> CheckCase:
    """Takes the roundest numbers at which the formula is defined, and unbalances a device whose output is zero."""
    device = task.device
    index = max(
        range(len(device.means)), key=lambda i: round(abs(linear.slopes[i] * device.means[i] / (linear.centre or 1)), 3)
    )
    start = [p.initial.mean or p.initial.high for p in device.parameters]
    cases = []
    for figures, tc, ageing in _ROUND:
        for factor in (1, 2, 1.1):
            values = [float(f"{value:.{figures}g}") for value in start]
            values[index] = float(f"{values[index] * factor:.15g}")
            changed = [value * (1 + (tc * 50 + ageing * 1000) / 100 * (i == index)) for i, value in enumerate(values)]
            case = CheckCase(values, device.settled(values), index, tc, ageing, changed, device.settled(changed))
            if math.isfinite(case.output) and math.isfinite(case.changed_output):
                if case.output and case.changed_output:
                    return case
                cases.append(case)
    means = device.means
    return cases[0] if cases else CheckCase(means, device.centre, index, 0.0, 0.0, means, device.centre)


def precision(task: ToleranceTask, linear: LinearModel) -> tuple[int, float]:
    """The digits of the parameters in a realization, and the error of an output that is recomputed from those."""
    swing = sum(abs(slope * mean) for slope, mean in zip(linear.slopes, task.device.means, strict=True))
    names = ("hot", "cold", "ageing") if task.stability else ("production", "hot", "cold", "ageing")
    sizes = [size for name in names if (size := math.hypot(linear.effect(name).shift, linear.effect(name).sd))]
    swing, seen = max(swing, abs(linear.centre)), (min if task.stability else max)(sizes, default=0.0)
    if not (swing and seen):
        return 6, 0.0
    figures = min(max(math.ceil(math.log10(swing / seen) + 3.5), 5), 8)
    return figures, 5 * 10.0 ** (math.floor(math.log10(swing) + 0.2) + 1 - figures)


@dataclass(frozen=True)
class Borrowed:
    """Parameters that take the same drifts from one type. The cost is the catalogue's, where the task uses that."""

    parameters: list[Primary]
    cost: float | None

    @property
    def cited(self) -> list[bool]:
        """For each datum, whether it has a source. The others are assumptions."""
        first = self.parameters[0]
        return [bool(d.source) for d in (first.hot, first.cold, first.ageing) if d.origin == "catalogue"]


def borrowed(task: ToleranceTask) -> list[Borrowed]:
    offers = [
        offer if menu.origin == "default" else replace(offer, cost=None)
        for menu in task.menus
        for offer in (*menu.offers, menu.start)
    ]
    rows: dict[object, Borrowed] = {}
    for offer in offers or [Offer(parameter, None) for parameter in task.parameters]:
        part = offer.primary
        data = tuple(datum if datum.origin == "catalogue" else None for datum in (part.hot, part.cold, part.ageing))
        if any(data):
            row = rows.setdefault((part.type, data), Borrowed([], offer.cost))
            if all(other.name != part.name for other in row.parameters):
                row.parameters.append(part)
    return list(rows.values())


@dataclass(frozen=True)
class Coefficient:
    """A relative influence coefficient or, where that means nothing, the derivative. Too long a formula is None."""

    parameter: Primary
    relative: bool
    formula: Formula | None
    value: float

    @property
    def is_constant(self) -> bool:
        return self.formula is None or not variables(self.formula)


def coefficients(task: ToleranceTask, linear: LinearModel) -> list[Coefficient]:
    device, found = task.device, []
    for i, parameter in enumerate(task.parameters):
        relative = bool(linear.influences and (device.means[i] or task.stability))
        formula = (influence if relative else slope)(device.formula, parameter.name)
        value = linear.influences[i] if linear.influences and relative else linear.slopes[i]
        exact = math.isclose(value_at(formula, device.point(device.means)), value, rel_tol=1e-6, abs_tol=1e-12)
        found.append(
            Coefficient(parameter, relative, formula if exact and size(formula) <= _LONGEST_FORMULA else None, value)
        )
    return found


@dataclass(frozen=True)
class Root:
    """A deviation as the root of a sum. A `cross` term is whether it adds, a correlation and two deviations."""

    terms: list[float]
    cross: list[tuple[bool, float, float, float]]
    value: float

    @property
    def variance(self) -> float:
        return self.value * self.value

    @property
    def layout(self) -> str:
        """The sum stands under the root ("line") or "apart" from it, or else is left out ("none")."""
        sizes = [abs(term) for term in self.terms if term]
        length = len(sizes) + 2 * len(self.cross)
        if sizes and length <= (5 if min(sizes) >= 0.001 and max(sizes) < 1e6 else 3):
            return "line"
        return "apart" if 0 < length <= 24 else "none"


def root(device: Device, rows: Sequence[Sequence[float]], factor: float, value: float) -> Root:
    """Each row holds the parameters' deviations under one random factor; they are multiplied by `factor`."""
    rows = [[term * factor + 0.0 for term in row] for row in rows]
    pairs = [(pair.r, row[pair.first], row[pair.second]) for row in rows for pair in device.correlations]
    cross = [(r * a * b > 0, abs(r), abs(a), abs(b)) for r, a, b in pairs if r and a and b]
    return Root([term for row in rows for term in row], cross, value)


class Working:
    digits = digits

    def __init__(self, task: ToleranceTask, linear: LinearModel, plan: Plan) -> None:
        self._task, self.linear, self.plan = task, linear, plan
        self.check, self.borrowed = check_case(task, linear), borrowed(task)
        self.figures, self.rounding = precision(task, linear)
        self.coefficient_figures = min(self.figures - 2, 4)

    @property
    def cited(self) -> list[bool]:
        return [cited for row in self.borrowed for cited in row.cited]

    @property
    def coefficients(self) -> list[Coefficient]:
        return coefficients(self._task, self.linear)

    def per_unit(self, derivative: float, parameter: Primary) -> float:
        """A derivative by the parameter in the unit that it is printed in."""
        return derivative * parameter.scale.factor

    def factors_root(self, branch: Branch) -> Root:
        """Production, temperature and ageing together."""
        scale = self._task.output.scale
        terms = [self.linear.effect(name).sd * (1 / scale.factor) for name in ("production", branch, "ageing")]
        return Root(terms, [], scale(self.linear.sd(branch)))
