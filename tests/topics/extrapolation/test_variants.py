"""Random assignments and their key."""

from ..shared.observations.specs import check_variants


def test_variants_differ_fit_the_sheet_and_are_mostly_worthwhile():
    check_variants("19")
