"""The tests of a regression's assumptions: that no run is misread, and that the degree is high enough."""

from dataclasses import dataclass, replace

from engine.regression.model import MOST_DEGREE, Experiment
from engine.shared.observations import blunders, columns, critical
from engine.shared.observations.blunders import Screening
from engine.shared.observations.least_squares import Fit, least_squares

EXACT = 1e-7
"""The residual's share of the response's deviation below which a fit is exact."""
_SPARE = 3  # degrees of freedom that a richer form must leave


@dataclass(frozen=True)
class Curvature:
    """Fisher's test of the terms that a polynomial of this `degree` adds to one of a `lower` degree.

    There are so many `added` terms, with the `products` of pairs of factors or without them.
    """

    lower: int
    degree: int
    added: int
    products: bool
    fisher: float
    critical: float

    @property
    def significant(self) -> bool:
        return self.fisher > self.critical


@dataclass(frozen=True)
class Diagnosis:
    """`experiment` has the form that the data ask for, and lacks the blunders. It is `curved` if that form is richer.

    `curvature` is the test that led to it or else the first that was made, and None if the data allow none.
    `oversized` is the lowest degree whose terms, or some of them, were not tried because the polynomial is too large.
    """

    experiment: Experiment
    screening: Screening
    curvature: Curvature | None
    curved: bool
    oversized: int | None


def diagnose(asked: Experiment, confidence: float) -> Diagnosis:
    """Two degrees are tried above the last one taken, since an odd curve gains nothing from squares.

    A richer form must also do better than leaving out the simpler one's blunders, which it could bend to.
    """
    form, screening, shown = asked, _screen(asked, confidence), None
    oversized = None
    for degree in range(asked.degree + 1, MOST_DEGREE + 1):
        options = _richer(form, degree) if degree <= form.degree + 2 else []
        if any(_oversized(option) for option in options):
            oversized = oversized or degree
        if not (richer := next((option for option in options if _carries(option, _SPARE)), None)):
            continue
        own = _screen(richer, confidence)
        clean = richer.without(own.rows)
        test = curvature(form.without(own.rows), clean, critical.strict(confidence))
        if test and test.significant and screening.blunders and _fit(form.without(screening.rows)).sd <= _fit(clean).sd:
            clean = richer.without(screening.rows)
            own, test = screening, curvature(form.without(screening.rows), clean, critical.strict(confidence))
        if test and test.significant:
            form, screening, shown = richer, own, test
        shown = shown or test
    return Diagnosis(form.without(screening.rows), screening, shown, form is not asked, oversized)


def curvature(simple: Experiment, rich: Experiment, confidence: float) -> Curvature | None:
    if not (added := len(rich.terms) - len(simple.terms)) or not _carries(rich, 1):
        return None
    curved, flat = _fit(rich), _fit(simple)
    gain = max(flat.residual_squares - curved.residual_squares, 0.0) / added
    noise = columns.rounding(rich.response) if curved.residual_squares <= EXACT**2 * curved.total_squares else 0.0
    fisher = gain / max(curved.sd, noise) ** 2
    products = len(rich.names) > 1 and rich.quadratic and not simple.quadratic
    bar = critical.fisher(added, curved.freedom, confidence)
    return Curvature(simple.degree, rich.degree, added, products, fisher, bar)


def _richer(form: Experiment, degree: int) -> list[Experiment]:
    """The forms of this degree, the fuller first: at the second, with the products of factors and without."""
    options = [replace(form, quadratic=True)] * (degree == 2) + [replace(form, powers=degree)]
    return [own for own in options if own.degree == degree]


def _oversized(form: Experiment) -> bool:
    """Whether the rows would suffice for it, but it passes the limits."""
    return form.too_large and len(form.response) > len(form.terms) + _SPARE


def _carries(form: Experiment, spare: int) -> bool:
    if form.too_large or len(form.response) <= len(form.terms) + spare:
        return False
    design = form.design(form.terms)
    return not (any(map(columns.is_constant, design.T)) or columns.dependent_column(design - design.mean(axis=0)))


def _fit(form: Experiment) -> Fit:
    return least_squares(form.design(form.terms), form.response)


def _screen(form: Experiment, confidence: float) -> Screening:
    return blunders.screen(form.design(form.terms), form.response, confidence, columns.rounding(form.response))
