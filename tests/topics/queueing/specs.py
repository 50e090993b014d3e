"""Short specs for the family's tests."""

import re
from functools import cache

from support import (
    check_note,
    note_of,
    prose,
)

from reportgen.document import tree

FLOWS = "arrivals: {rate: 6 1/ч}, service: {mean: 18 мин}"


def spec(topic, queue, requests=None):
    """A key of `queue` on each line, the first on line 3."""
    keys = "\n  ".join(re.split(r", (?![^{]*\})", queue))
    return f"topic: {topic}\nqueue:\n  {keys}\n" + f"simulation: {{realizations: {requests}}}\n" * bool(requests)


def works_cited(note):
    """The literature list holds only what the text cites."""
    (literature,) = (block for block in note.draft.document.blocks if isinstance(block, tree.Bibliography))
    return set(literature.entries)


@cache
def text_of(*arguments):
    note = note_of(spec(*arguments))
    check_note(note)
    assert "_{" not in prose(note)
    assert len(works_cited(note)) >= 5
    return prose(note)


def number(text):
    return float(text.replace(" ", "").replace("\xa0", "").replace(",", "."))
