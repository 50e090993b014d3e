"""results.json against an independent calculation."""

import pytest

from ..shared.observations.specs import (
    found,
)


def test_the_transistor_has_the_independently_computed_forecast():
    results = found("19-transistor")
    keys = ("forecast_low", "forecast", "forecast_high", "time_to_limit")
    assert [results[key] for key in keys] == pytest.approx([96.7707249, 98.6428571, 100.514989, 8400.79365])
