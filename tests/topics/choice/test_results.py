"""The numbers of results.json."""

from support import results

from .specs import CHOICE


def test_decimal_amounts_add_exactly():
    """In binary, 0.1 + 0.2 exceeds 0.3."""
    found = results(CHOICE)
    assert found["dynamic"]["choices"] == {"A": 2, "B": 1}
    assert found["dynamic"]["totals"] == {"cost": 4, "mass": 0.3, "volume": 3}
    assert (found["random"]["objective"], found["random"]["gap"]) == (4, 0)
