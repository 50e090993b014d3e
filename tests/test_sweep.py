"""A seeded slice of the sweep."""

import pytest
from sweeping import try_spec

from reportgen import topics


@pytest.mark.parametrize("topic", topics.KEYS)
def test_odd_specs_keep_the_rules(topic):
    assert sum(try_spec(topic, number) for number in range(1, 8)) >= 4
