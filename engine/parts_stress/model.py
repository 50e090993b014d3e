"""Failure rates of parts from their electrical load and temperature.

The constants come from students' course work, not from the handbook behind it; docs/topics/parts-stress.md says more.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from engine.laws import Exponential
from engine.shared.structure.model import Element, Structure, with_elements

KELVIN = 273.0
SELF_HEATING = 150.0  # degrees that a full load adds to a semiconductor's temperature
RESISTANCE_STEPS = ((1e3, 1.0), (1e5, 0.7), (1e6, 2.0), (math.inf, 0.6))  # below each bound, in ohms
POWER_STEPS = ((0.5, 0.7), (2.0, 1.5), (math.inf, 4.5))  # up to and including each bound, in watts


@dataclass(frozen=True)
class PartClass:
    """`form` names the formula of the mode factor, and `constants` go into it. `capacitance` is (a, b, unit): a·C^b."""

    base_rate: float
    form: str = ""
    constants: dict[str, float] = field(default_factory=dict)
    factors: dict[str, float] = field(default_factory=dict)
    capacitance: tuple[float, float, float] | None = None


CLASSES = {
    "resistor": PartClass(
        0.132e-6, "resistor", {"A": 0.26, "B": 0.5078, "NT": 343, "G": 9.278, "NS": 0.878, "H": 0.886}
    ),
    "electrolytic": PartClass(
        0.52e-6,
        "capacitor",
        {"A": 3.59e-2, "B": 4.09, "NT": 358, "G": 5.9, "NS": 0.55, "H": 3},
        capacitance=(0.2, 0.23, 1e-6),
    ),
    "ceramic": PartClass(
        0.065e-6,
        "capacitor",
        {"A": 5.909e-7, "B": 14.3, "NT": 398, "G": 1, "NS": 0.3, "H": 3},
        capacitance=(0.4, 0.12, 1e-12),
    ),
    "diode": PartClass(
        0.728e-6,
        "semiconductor",
        {"A": 44.1025, "NT": 2138, "TM": 448, "L": 17.7},
        {"function": 1.0, "rating": 0.6, "voltage": 0.7},
    ),
    "transistor": PartClass(
        0.352e-6,
        "semiconductor",
        {"A": 5.2, "NT": 1162, "TM": 448, "L": 13.8},
        {"function": 0.7, "rating": 0.5, "voltage": 0.5},
    ),
    "solder": PartClass(0.00034e-6),
    "board": PartClass(0.000017e-6),
    "other": PartClass(0.0),
}


@dataclass(frozen=True)
class StressedPart:
    """A row of the list. `value` is in ohms or farads; `given` holds the user's factors, which replace the class's."""

    kind: str
    count: int
    base_rate: float
    load: float = 0.0
    value: float = 0.0
    power: float = 0.0
    given: dict[str, float] = field(default_factory=dict)

    @property
    def model(self) -> PartClass:
        return CLASSES[self.kind]

    @property
    def is_stressed(self) -> bool:
        """Whether its rate follows the load and the temperature."""
        return bool(self.model.form) and "mode" not in self.given


@dataclass(frozen=True)
class Rated:
    """`factors` ends with the environment's."""

    part: StressedPart
    factors: dict[str, float]

    @property
    def product(self) -> float:
        return math.prod(self.factors.values())

    @property
    def unit_rate(self) -> float:
        return self.part.base_rate * self.product

    @property
    def rate(self) -> float:
        return self.part.count * self.unit_rate


def mode_factor(model: PartClass, load: float, celsius: float) -> float:
    c, t = model.constants, KELVIN + celsius
    if model.form == "semiconductor":
        junction = t + SELF_HEATING * load
        return c["A"] * math.exp(-c["NT"] / junction + (junction / c["TM"]) ** c["L"])
    heat = c["B"] * math.pow(t / c["NT"], c["G"])
    if model.form == "resistor":
        return c["A"] * math.exp(heat + (load / c["NS"] * t / KELVIN) ** c["H"])
    return c["A"] * (math.pow(load / c["NS"], c["H"]) + 1) * math.exp(heat)


def rated(part: StressedPart, celsius: float, environment: float) -> Rated:
    model = part.model
    factors = ({"mode": mode_factor(model, part.load, celsius)} if model.form else {}) | model.factors
    if part.kind == "resistor":
        factors["resistance"] = next(factor for bound, factor in RESISTANCE_STEPS if part.value < bound)
        factors["power"] = next(factor for bound, factor in POWER_STEPS if part.power <= bound)
    if model.capacitance:
        scale, exponent, unit = model.capacitance
        factors["capacitance"] = scale * (part.value / unit) ** exponent
    factors |= part.given
    factors["environment"] = factors.pop("environment", environment)
    return Rated(part, factors)


@dataclass(frozen=True)
class Assembly:
    """The laws in `structure` are placeholders; `rows` gives the part that each of its elements is, by name."""

    parts: tuple[StressedPart, ...]
    structure: Structure
    rows: Mapping[str, int]
    celsius: float
    environment: float

    def rated(self) -> tuple[Rated, ...]:
        return tuple(rated(part, self.celsius, self.environment) for part in self.parts)

    def predicted(self) -> Structure:
        laws = [Exponential(row.unit_rate) for row in self.rated()]

        def predict(element: Element) -> Element:
            return replace(element, law=laws[self.rows[element.name]])

        return tuple(with_elements(unit, predict) for unit in self.structure)
