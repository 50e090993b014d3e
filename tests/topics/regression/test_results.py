"""results.json against an independent calculation."""

import pytest

from ..shared.observations.specs import (
    found,
)


def test_the_regulator_has_the_independently_computed_model():
    results = found("01-voltage-regulator")
    expected = {"intercept": 4.20350148, "Uвх": 0.0747429372, "R1": -0.00205940296, "R2": 0.000704536374}
    assert results["full"]["coefficients"] == pytest.approx(expected | {"C1": -0.000676453033})
    assert (results["full"]["residual_sd"], results["full"]["r_squared"]) == pytest.approx((0.0313384606, 0.968704439))
    assert (results["final"]["factors"], results["dropped"]) == (["Uвх", "R1", "R2"], ["C1"])
