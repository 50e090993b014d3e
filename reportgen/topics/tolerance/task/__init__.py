"""The family's task: the engine's device, and where each of its data came from."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from engine.formula import Formula
from engine.tolerance.calculation.search import Picks
from engine.tolerance.model import BRANCHES, Branch, Device, Limits, Parameter
from engine.tolerance.solution.selection import Choice, Problem
from reportgen import resources
from reportgen.document import numbers, symbols
from reportgen.document.markup import Marked
from reportgen.spec import names
from reportgen.spec.common import Subject
from reportgen.spec.sources import Source
from reportgen.spec.tolerances import Drift, Tolerance, Value
from reportgen.spec.units import DECIBEL
from reportgen.topics.shared.formulas import Definitions
from reportgen.topics.shared.structure.elements import Entry
from reportgen.topics.tolerance.keys import DRIFTING
from reportgen.topics.tolerance.task.catalogue_file import Catalogue
from reportgen.topics.tolerance.task.datum import Datum

UNITS = {"R": "Ом", "C": "Ф", "L": "Гн"}
PERCENT = numbers.Scale(1.0, "%")
_COST_COLUMNS = 5  # that fit beside a type's drift


@dataclass(frozen=True)
class Primary:
    """A primary parameter. `element` is the designator of its part, if it has one; `kind` names that part."""

    model: Parameter
    title: str
    element: str
    kind: str
    type: str
    value: Datum[Value]
    variation: Datum[float]
    law_given: bool
    correlated: bool
    hot: Datum[Drift]
    cold: Datum[Drift]
    ageing: Datum[Drift]
    power: float | None = None
    source: Source | None = None
    operation: str = ""

    @property
    def name(self) -> str:
        return self.model.name

    @property
    def symbol(self) -> Marked:
        return symbols.symbol(self.name)

    @property
    def unit(self) -> str:
        return self.value.value.unit

    @property
    def scale(self) -> numbers.Scale:
        return numbers.scale(self.model.nominal or self.model.initial.high, self.unit)

    @property
    def is_part(self) -> bool:
        """Whether it is the rated value of a part, which a designer is free to choose."""
        return self.element == self.name

    @property
    def owner(self) -> str:
        """The designator to print after the title; none where a part's own title already tells which it is."""
        return "" if self.is_part and " " in self.title else self.element

    @property
    def is_offset(self) -> bool:
        """Whether its tolerance is asymmetric."""
        return abs(self.model.initial.mean - self.model.nominal) > 1e-9 * self.model.initial.half_width

    @property
    def has_own_drift(self) -> bool:
        return self.hot.given or self.cold.given or self.ageing.given

    @property
    def absolute(self) -> dict[str, Marked]:
        """The drifts that were given in its own unit, as given: per degree, per hour or over the period."""
        found = {key: getattr(self, key).value.absolute for key in ("hot", "cold", "ageing")}
        return {key: _absolute(drift) for key, drift in found.items() if drift}

    @property
    def aged(self) -> Drift:
        """The limits of the change over the period for which ageing was given."""
        drift = self.ageing.value
        return Drift(drift.low * (drift.period or 1), drift.high * (drift.period or 1))

    @property
    def rating(self) -> Marked:
        return rating(self.value.value)

    @property
    def full_rating(self) -> Marked:
        """With the rated power, where the spec gives one."""
        return Marked(f"{self.rating}, {watts(self.power)}") if self.power else self.rating


def _absolute(drift: Drift) -> Marked:
    low, high = (edge * (drift.period or 1) for edge in (drift.low, drift.high))
    scale = numbers.scale(max(-low, high), drift.unit)
    return numbers.with_unit(numbers.span(scale(low), scale(high), 10), scale.unit)


def watts(power: float) -> Marked:
    return numbers.Scale(1.0, "Вт").quantity(power, 10)


def rating(value: Value) -> Marked:
    """A value as an assignment prints it."""
    scale = numbers.scale(value.number or (value.tolerance.high if value.tolerance else 0), value.unit)
    number = scale.quantity(value.number, 10)
    if not value.tolerance:
        return Marked(f"{resources.words('tolerance')['bounds'].get(value.form, '')} {number}".lstrip())
    if value.form == "range":
        low, high = value.tolerance.about(value.number)
        return Marked(f"{numbers.exact(scale(low))}…{scale.quantity(high, 10)}")
    spread = deviations(value.tolerance, scale)
    return Marked(f"{number}{numbers.NBSP}{spread if value.tolerance.low or value.unit else f'({spread})'}")


def deviations(tolerance: Tolerance, scale: numbers.Scale) -> Marked:
    scale = PERCENT if tolerance.relative else scale
    return numbers.with_unit(numbers.span(scale(tolerance.low), scale(tolerance.high), 10), scale.unit)


@dataclass(frozen=True)
class Output:
    """`tolerance` holds deviations from the nominal; it is None where the spec gave `limits` themselves, or neither.

    Where decibels limit an output that is not in decibels, a `decade` is 10 or 20 of them, and `levels` are any limits.
    A `target` is the value about which the spec gave the limits.
    """

    name: str
    title: str
    unit: str
    nominal: float
    tolerance: Tolerance | None
    limits: Limits | None
    decade: int = 0
    levels: Limits | None = None
    target: Value | None = None

    @property
    def misses(self) -> bool:
        """Whether the nominal is outside the limits."""
        return bool(self.limits and not self.limits.covers(self.nominal))

    @property
    def is_short(self) -> bool:
        return bool(self.limits and self.nominal < self.limits.low)

    @property
    def offset(self) -> float:
        """How far the nominal is from the middle of the limits, or from a single one."""
        assert self.limits
        return abs((self.limits.bound if self.limits.side else self.limits.middle) - self.nominal)

    @property
    def symbol(self) -> Marked:
        return symbols.symbol(self.name)

    @property
    def scale(self) -> numbers.Scale:
        edge = (self.limits.bound if self.limits.side else self.limits.high) if self.limits else 0
        return numbers.scale(self.nominal or edge, self.unit)

    @property
    def is_negative(self) -> bool:
        return self.nominal < 0

    @property
    def requirement(self) -> Marked:
        """The tolerance as the assignment gave it."""
        scale, field = numbers.Scale(1.0, DECIBEL) if self.decade else self.scale, self.levels or self.limits
        if self.tolerance:
            return deviations(self.tolerance, scale)
        assert field
        if field.side:
            words = resources.words("tolerance")["bounds"]["max" if field.side > 0 else "min"]
            return Marked(f"{words} {scale.quantity(field.bound, 10)}")
        if self.target:
            return rating(self.target)
        return Marked(f"{numbers.exact(scale(field.low))}…{scale.quantity(field.high, 10)}")


@dataclass(frozen=True)
class Offer:
    """One way to make a parameter. The cost is None for a part as it was given, if that is none of the choices."""

    primary: Primary
    cost: float | None
    name: str = ""

    @property
    def choice(self) -> Choice:
        return Choice(self.primary.model, self.cost)


@dataclass(frozen=True)
class Menu:
    """A parameter's choices, and what the device starts with. A "fixed" parameter has one choice, at no cost."""

    offers: tuple[Offer, ...]
    start: Offer
    origin: Literal["spec", "default", "fixed"]
    is_given: bool = True
    """Whether the start is the parameter as the spec describes it, rather than the cheapest choice."""

    @property
    def is_by_type(self) -> bool:
        """Whether the types alone tell the choices apart."""
        return len({offer.primary.type for offer in self.offers} - {""}) == len(self.offers)

    @property
    def count(self) -> int:
        return len(self.offers)


def marks_of(entry: Entry) -> tuple[str, ...]:
    """The designators of a row of elements; none for a name such as «Пайка»."""
    name = names.latin(entry.name)
    return entry.designators or (name,) * bool(re.fullmatch(r"[A-Z]{1,3}\d+", name))


def is_joint(entry: Entry) -> bool:
    return bool(re.search(r"(?i)па[йея]к|паян|соединени|монтаж|сварк", f"{entry.name} {entry.title}"))


@dataclass(frozen=True)
class ToleranceTask:
    """`menus` belong to topics 6 and 7; `elements` and `gamma`, for sudden failures, to topic 11.

    Topics 10 and 11 may have a `required` probability. The device's formula is the `written` one with its
    `definitions` put in.
    """

    topic: str
    subject: Subject
    output: Output
    parameters: tuple[Primary, ...]
    device: Device
    menus: tuple[Menu, ...]
    catalogue: Catalogue | None
    elements: tuple[Entry, ...]
    gamma: float | None
    written: Formula
    definitions: Definitions
    required: float | None = None

    @property
    def nouns(self) -> dict[str, str]:
        """What is made, in its cases: a device, or the product of a process."""
        return dict(resources.words("tolerance")["nouns"]["process" if self.subject.is_process else "device"])

    @property
    def operations(self) -> dict[str, list[Primary]]:
        """A process's parameters by operation, in the order given; those of none stand first, under no name."""
        found: dict[str, list[Primary]] = {}
        for parameter in sorted(self.parameters, key=lambda p: bool(p.operation)):
            name = next((name for name in found if name.lower() == parameter.operation.lower()), parameter.operation)
            found.setdefault(name, []).append(parameter)
        return found

    @property
    def drifts(self) -> bool:
        """Whether the topic deals with temperature and ageing."""
        return self.topic in DRIFTING.split()

    @property
    def stability(self) -> bool:
        """Whether the tolerance is on them alone."""
        return self.topic in ("4", "7")

    @property
    def gauge(self) -> numbers.Scale:
        """The unit of the device's deviations."""
        return PERCENT if self.output.nominal else self.output.scale

    def edge(self, deviation: float, error: float) -> Marked:
        """A deviation in the gauge, with its sign and the digits that the error allows."""
        shown = numbers.to_error(self.gauge(deviation), self.gauge(error))
        return Marked("+" + shown) if deviation > 0 and shown.strip("0,") else shown

    def ends(self, field: Limits) -> list[Marked]:
        """A tolerance's two deviations in the gauge, with as many decimals in each."""
        ends = self.gauge(field.low), self.gauge(field.high)
        texts = [numbers.signed(end) for end in ends]
        if any("·" in text for text in texts):
            return texts
        decimals = max(len(text.partition(",")[2]) for text in texts)
        return [Marked("+" * (end > 0) + numbers.fixed(end, decimals if end else 0)) for end in ends]

    @property
    def extrapolated(self) -> list[Primary]:
        """The parameters whose ageing is known only for a shorter time than the task's."""
        return [p for p in self.initial if 0 < (p.ageing.value.period or 0) < self.device.time]

    @property
    def cited(self) -> dict[Source, list[tuple[Primary, int]]]:
        """The parameters that each source describes, with the number of the choice or zero."""
        found: dict[Source, list[tuple[Primary, int]]] = {}
        choices = [(o.primary, k) for m in self.menus if m.origin == "spec" for k, o in enumerate(m.offers, 1)]
        listed = {part.name for part, _ in choices}
        for part, number in (*((p, 0) for p in self.parameters), *choices):
            if part.source and (part.value.given or part.has_own_drift or part.name in listed):
                found.setdefault(part.source, []).append((part, number))
        return found

    @property
    def designators(self) -> list[str]:
        """Of the parameters' parts and of the elements."""
        marks = [p.element for p in self.parameters if p.element] + [m for e in self.elements for m in marks_of(e)]
        return list(dict.fromkeys(map(names.latin, marks)))

    @property
    def undrawn(self) -> list[str]:
        """The designators that the library's drawing lacks."""
        if not self.subject.circuit or self.subject.schematic:
            return []
        drawn = resources.data("circuits.yaml")[self.subject.circuit]["elements"]
        return [mark for mark in self.designators if mark not in drawn]

    @property
    def exhausted(self) -> list[Primary]:
        """The parameters that a linear drift may take to zero or beyond, in some form that they may take."""
        device = self.device

        def loss(part: Parameter, branch: Branch) -> float:
            tc, heating = getattr(part, device.side(branch)), device.heating(branch)
            return -float(min(tc.low * heating, tc.high * heating) + part.ageing.low * device.time)

        lost = {p.name: p for p in self.offered if any(loss(p.model, branch) >= 100 for branch in BRANCHES)}
        return list(lost.values()) if self.drifts else []

    @property
    def initial(self) -> tuple[Primary, ...]:
        """The parameters before anything is chosen."""
        return tuple(menu.start.primary for menu in self.menus) or self.parameters

    @property
    def offered(self) -> tuple[Primary, ...]:
        """Every form that a parameter may take."""
        return tuple(offer.primary for menu in self.menus for offer in (menu.start, *menu.offers)) or self.parameters

    @property
    def own_drifts(self) -> list[list[Primary]]:
        """The parameters whose drifts the spec gives, with like ones together."""
        groups: dict[object, list[Primary]] = {}
        for p in self.parameters if self.drifts else ():
            if p.has_own_drift:
                groups.setdefault((p.hot, p.cold, p.ageing), []).append(p)
        return list(groups.values())

    @property
    def shared_types(self) -> dict[str, Primary]:
        """The types that the spec offers to several parts, if a choice is nothing but a type with its drift and a cost."""
        menus = [menu for menu in self.menus if menu.origin == "spec"]
        types = {offer.primary.type: offer.primary for menu in menus for offer in menu.offers}

        def is_plain(offer: Offer, given: Primary) -> bool:
            part, like = offer.primary, types[offer.primary.type]
            same = (part.hot, part.cold, part.ageing, part.rating) == (like.hot, like.cold, like.ageing, given.rating)
            return same and part.has_own_drift and not (offer.name or part.power or part.absolute)

        plain = all(m.is_by_type and is_plain(offer, m.start.primary) for m in menus for offer in m.offers)
        return types if plain and len(menus) <= _COST_COLUMNS and len(types) < sum(m.count for m in menus) else {}

    @property
    def limits(self) -> Limits:
        assert self.output.limits
        return self.output.limits

    @property
    def problem(self) -> Problem:
        menus = tuple(tuple(offer.choice for offer in menu.offers) for menu in self.menus)
        return _shared(Problem(self.device, menus, tuple(m.start.choice for m in self.menus), self.limits, self.drifts))

    def picked(self, picks: Picks) -> list[Offer]:
        return [menu.offers[k] for menu, k in zip(self.menus, picks, strict=True)]


@lru_cache(maxsize=1)
def _shared(problem: Problem) -> Problem:
    """The last equal problem, whose search is already done: the parts list needs its answer too."""
    return problem
