"""Short specs for the family's tests."""


def spec(*rows, more=""):
    """The first row stands on line 5."""
    return "topic: parts-stress\nambient: 25\ntime: 10000\nelements:\n" + "".join(f"  {row}\n" for row in rows) + more
