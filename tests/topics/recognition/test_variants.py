"""Random assignments and their keys."""

import pytest

from ..shared.observations.specs import (
    check_variants,
)


@pytest.mark.parametrize("key", ["20", "21"])
def test_variants_differ_fit_the_sheet_and_are_mostly_worthwhile(key):
    check_variants(key)
