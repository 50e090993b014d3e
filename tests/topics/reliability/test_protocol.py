"""What the program prints."""

import re

import pytest
from support import (
    example_note,
    table,
)


def test_the_protocol_has_the_life_and_the_failure_of_each_part():
    note = example_note("12-series-capacitors")
    printed = re.findall(r"(\S+e\S+) +(КЗ|обр)", note.protocol)[:3]
    cells = [row[1] for row in table(note, "tab:realizations") if row[0] in ("C1", "C2", "C3")]
    assert len(printed) == 3
    for (life, kind), cell in zip(printed, cells, strict=True):
        assert float(life) == pytest.approx(float(re.sub(r"\D", "", cell)), rel=1e-3)
        assert kind in cell
