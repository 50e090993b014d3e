"""The models of the factors."""

import pytest

from engine.parts_stress.model import CLASSES, StressedPart, mode_factor, rated


@pytest.mark.parametrize("kind", [kind for kind, model in CLASSES.items() if model.form])
def test_a_mode_factor_is_about_one_at_full_load_and_room_temperature(kind):
    assert mode_factor(CLASSES[kind], 1.0, 25.0) == pytest.approx(1, abs=0.06)


@pytest.mark.parametrize(
    ("ohms", "watts", "expected"),
    [(999, 0.5, (1, 0.7)), (1e3, 1, (0.7, 1.5)), (1e5, 2, (2, 1.5)), (1e6, 5, (0.6, 4.5))],
)
def test_a_resistor_steps_at_the_bounds(ohms, watts, expected):
    factors = rated(StressedPart("resistor", 1, 1e-6, 0.5, ohms, watts), 25, 1).factors
    assert (factors["resistance"], factors["power"]) == expected
