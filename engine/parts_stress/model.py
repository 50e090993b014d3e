"""Failure rates of parts from their ratings, electrical load and temperature, by a handbook's models."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from engine.formula import Formula, value_at, variables
from engine.laws import Exponential
from engine.shared.structure.model import Element, Structure, with_elements

KELVIN = 273.0
VARIABLES = ("T", "K", "R", "C", "Cp", "P", "Pd", "f", "N")
"""Kelvins, the load, ohms, microfarads, picofarads, rated and dissipated watts, megahertz, pins."""
DIE, PACKAGE, SURROUNDINGS, QUALITY = "πT", "C2", "πE", "πQ"
PACKAGE_UNIT = 1e-6  # per hour


@dataclass(frozen=True)
class Factor:
    """The value of the first of the `steps` whose bound the variable `by` is below, or else that of the formula."""

    formula: Formula
    constants: tuple[tuple[str, float], ...] = ()
    by: str = ""
    steps: tuple[tuple[float, float], ...] = ()
    inclusive: bool = False

    @cached_property
    def inputs(self) -> frozenset[str]:
        return frozenset([*variables(self.formula), self.by]).intersection(VARIABLES)

    def step(self, values: Mapping[str, float]) -> float | None:
        size = values.get(self.by, 0.0)
        return next((value for bound, value in self.steps if size < bound or (self.inclusive and size == bound)), None)

    def at(self, values: Mapping[str, float]) -> float:
        return self.step(values) or value_at(self.formula, {**values, **dict(self.constants)})


@dataclass(frozen=True, eq=False)
class Model:
    """The rate is the base rate times the factors; with a PACKAGE among them, (base·πT + C2·πE) times the others.

    `quality` is the factor QUALITY of the next better grade of part.
    """

    base_rate: float
    factors: Mapping[str, Factor]
    quality: float | None = None


@dataclass(frozen=True)
class StressedPart:
    """A row of the list. `ratings` are some of VARIABLES; `given` holds the user's factors, which replace the model's.

    `overheat` is its own, above that of all the parts. The load of a part that is `by_power` is a share of P.
    """

    kind: str
    model: Model
    count: int
    base_rate: float
    load: float = 0.0
    overheat: float = 0.0
    ratings: Mapping[str, float] = field(default_factory=dict)
    given: Mapping[str, float] = field(default_factory=dict)
    by_power: bool = False

    @cached_property
    def laws(self) -> dict[str, Factor]:
        """The model's factors that are in force."""
        return {name: factor for name, factor in self.model.factors.items() if name not in self.given}

    @cached_property
    def inputs(self) -> frozenset[str]:
        found = frozenset[str]().union(*(factor.inputs for factor in self.laws.values()))
        return found | {new for old, new in (("Pd", "K"), ("Pd", "P"), ("Cp", "C")) if old in found}

    @cached_property
    def duty(self) -> tuple[tuple[str, Factor], ...]:
        """The factors that follow from the load and the temperature alone."""
        return tuple((name, law) for name, law in self.laws.items() if law.inputs and law.inputs <= {"T", "K"})

    def values(self, kelvin: float) -> dict[str, float]:
        derived = {"Cp": self.ratings.get("C", 0.0) * 1e6, "Pd": self.load * self.ratings.get("P", 0.0)}
        return {**self.ratings, "T": kelvin, "K": self.load} | {k: float(f"{v:.15g}") for k, v in derived.items()}


@dataclass(frozen=True)
class Rated:
    part: StressedPart
    kelvin: float
    factors: dict[str, float]

    @property
    def has_package(self) -> bool:
        return PACKAGE in self.part.model.factors

    @cached_property
    def terms(self) -> tuple[float, float]:
        """The product that the base rate is multiplied by, and what the package adds to the rate."""
        if not self.has_package:
            return math.prod(self.factors.values()), 0.0
        common = math.prod(value for name, value in self.factors.items() if name not in (DIE, PACKAGE, SURROUNDINGS))
        return self.factors[DIE] * common, self.factors[PACKAGE] * PACKAGE_UNIT * self.factors[SURROUNDINGS] * common

    @property
    def duty(self) -> float:
        return math.prod(self.factors[name] for name, _ in self.part.duty) * 1.0

    @property
    def unit_rate(self) -> float:
        return self.part.base_rate * self.terms[0] + self.terms[1]

    @property
    def rate(self) -> float:
        return self.part.count * self.unit_rate


def rated(part: StressedPart, celsius: float) -> Rated:
    values = part.values(kelvin := KELVIN + celsius + part.overheat)
    known = {**{name: law.at(values) for name, law in part.laws.items()}, **part.given}
    return Rated(part, kelvin, {name: known[name] for name in (*part.model.factors, *part.given)})


@dataclass(frozen=True)
class Assembly:
    """The laws in `structure` are placeholders; `places` gives the row that each of its elements is, by name."""

    rows: tuple[Rated, ...]
    structure: Structure
    places: Mapping[str, int]
    ambient: float
    overheat: float

    def with_parts(self, parts: Mapping[int, StressedPart]) -> "Assembly":
        celsius = self.ambient + self.overheat
        return replace(self, rows=tuple(rated(parts[k], celsius) if k in parts else r for k, r in enumerate(self.rows)))

    def predicted(self) -> Structure:
        laws = [Exponential(row.unit_rate) for row in self.rows]

        def predict(element: Element) -> Element:
            return replace(element, law=laws[self.places[element.name]])

        return tuple(with_elements(unit, predict) for unit in self.structure)
