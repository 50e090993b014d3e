"""Working nominal values for the library circuits of three parameters or more.

Amplifiers stay within ±10 В, and transistors out of saturation.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

from reportgen.topics.recipe import Dice

_AMPLIFIERS = ("К140УД7", "К140УД8", "К140УД9", "К140УД11")
_ZENERS = ("КС133А", "КС139А", "КС147А", "КС156А", "КС168А")
_TRANSISTORS = ("КТ315Б", "КТ3102Б")


@dataclass(frozen=True)
class Sketch:
    """`values` are nominals by parameter; `types` name the parts whose values come from the catalogue.

    `output` replaces the library's, and `pair` names two parameters that may be correlated.
    """

    values: dict[str, float]
    types: dict[str, str] = field(default_factory=dict)
    output: dict[str, str] = field(default_factory=dict)
    pair: str = ""

    @property
    def size(self) -> int:
        return len(self.values) + len(self.types)


def _near(dice: Dice, base: float, low: float, high: float) -> float:
    return dice.e24(base * low, base * high)


def _capacitance(dice: Dice) -> float:
    return dice.e24(2.2e-9, 4.7e-7, every=2)


def _divider(dice: Dice) -> Sketch:
    r1 = dice.e24(2e3, 47e3)
    return Sketch({"Uвх": dice.pick((5, 9, 12, 15, 24, 27)), "R1": r1, "R2": _near(dice, r1, 0.2, 1.5)}, pair="R1, R2")


def _bridge(dice: Dice) -> Sketch:
    r1, r4 = dice.e24(1e3, 10e3), dice.e24(1e3, 10e3)
    arms = {"R1": r1, "R2": _near(dice, r1, 1.8, 4), "R3": _near(dice, r4, 1.8, 4), "R4": r4}
    return Sketch({"Uпит": dice.pick((5, 9, 12, 15))} | arms, pair="R1, R2")


def _common_emitter(dice: Dice) -> Sketch:
    r2, transistor = dice.e24(5.1e3, 15e3), dice.pick(_TRANSISTORS)
    bias = {"R1": _near(dice, r2, 3, 4.5), "R2": r2, "R4": dice.e24(620, 1600)}
    return Sketch({"Uпит": dice.pick((9, 12, 15))} | bias, {"h21э": transistor, "Uбэ": transistor}, pair="R1, R2")


def _inverting(dice: Dice) -> Sketch:
    r1, amplifier = dice.e24(1e3, 10e3), dice.pick(_AMPLIFIERS)
    values = {"R1": r1, "R2": _near(dice, r1, 4, 60)}
    values["R3"] = _near(dice, 1 / (1 / r1 + 1 / values["R2"]), 0.9, 1.1)
    formula = "-(R2/R1) / (1 + ((1 + R2/R1) * (1 + R3/Rвх) + R2/Rвх) / Kоу)"
    return Sketch(values, {"Rвх": amplifier, "Kоу": amplifier}, {"symbol": "K", "formula": formula}, "R1, R2")


def _non_inverting(dice: Dice) -> Sketch:
    r1, amplifier = dice.e24(1e3, 10e3), dice.pick(_AMPLIFIERS)
    values = {"R1": r1, "R2": _near(dice, r1, 3, 40)}
    if dice.chance(0.5):
        return Sketch(
            values, {"Kоу": amplifier}, {"symbol": "K", "formula": "Kоу / (1 + Kоу * R1 / (R1 + R2))"}, "R1, R2"
        )
    output = {"symbol": "Uвых", "name": "выходное напряжение", "unit": "В", "formula": "(Uвх + Uсм) * (1 + R2/R1)"}
    return Sketch({"Uвх": dice.pick((0.1, 0.15, 0.2))} | values, {"Uсм": amplifier}, output, "R1, R2")


def _differential(dice: Dice) -> Sketch:
    r1 = dice.e24(4.7e3, 22e3)
    r3, inputs = _near(dice, r1, 1.5, 4), {"Uвх1": dice.pick((0.2, 0.3, 0.5)), "Uвх2": dice.pick((1.2, 1.5, 2))}
    return Sketch(inputs | {"R1": r1, "R2": r1, "R3": r3, "R4": r3}, pair="R1, R3")


def _summing(dice: Dice) -> Sketch:
    r3, inputs = dice.e24(20e3, 100e3), {name: dice.pick((0.2, 0.5, 0.8, 1)) for name in ("Uвх1", "Uвх2")}
    return Sketch(inputs | {"R1": _near(dice, r3, 0.25, 1), "R2": _near(dice, r3, 0.25, 1), "R3": r3}, pair="R1, R3")


def _active_low_pass(dice: Dice) -> Sketch:
    """C1 about twice C2 gives a flat pass band."""
    r1, c2 = dice.e24(4.7e3, 47e3), dice.e24(2.2e-9, 1e-7, every=2)
    return Sketch(
        {"R1": r1, "R2": _near(dice, r1, 0.7, 1.4), "C1": dice.e24(1.7 * c2, 2.4 * c2, every=2), "C2": c2},
        pair="R1, R2",
    )


def _multivibrator(dice: Dice) -> Sketch:
    r3 = dice.e24(20e3, 100e3)
    return Sketch(
        {"R1": _near(dice, r3, 0.2, 1), "R2": dice.e24(15e3, 100e3), "R3": r3, "C1": _capacitance(dice)}, pair="R1, R3"
    )


def _zener_reference(dice: Dice) -> Sketch:
    r2, zener = dice.e24(4.7e3, 22e3), dice.pick(_ZENERS)
    most = 10 / (int(zener[3:5]) / 10) - 1  # КС156А gives 5,6 В
    return Sketch({"R2": r2, "R3": _near(dice, r2, most / 2, most)}, {"Uст": zener}, pair="R2, R3")


SKETCHES: dict[str, Callable[[Dice], Sketch]] = {
    "voltage-divider": _divider,
    "resistor-bridge": _bridge,
    "common-emitter": _common_emitter,
    "inverting-amplifier": _inverting,
    "non-inverting-amplifier": _non_inverting,
    "differential-amplifier": _differential,
    "summing-amplifier": _summing,
    "active-low-pass": _active_low_pass,
    "multivibrator": _multivibrator,
    "zener-reference": _zener_reference,
}
