"""Short specs for the family's tests."""

import re
from functools import cache

from support import (
    check_note,
    note_of,
    prose,
)

FLOWS = "arrivals: {rate: 6 1/ч}, service: {mean: 18 мин}"


def spec(topic, queue, requests=None):
    """A key of `queue` on each line, the first on line 3."""
    keys = "\n  ".join(re.split(r", (?![^{]*\})", queue))
    return f"topic: {topic}\nqueue:\n  {keys}\n" + f"simulation: {{realizations: {requests}}}\n" * bool(requests)


@cache
def text_of(*arguments):
    note = note_of(spec(*arguments))
    check_note(note)
    assert "_{" not in prose(note)
    return prose(note)


def number(text):
    return float(text.replace(" ", "").replace("\xa0", "").replace(",", "."))
