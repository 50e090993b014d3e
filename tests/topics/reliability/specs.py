"""Short specs for the family's tests."""


def spec(topic, nodes="", element="rate: 2e-5, short_to_open: '1:4'", time="10000 ч"):
    """The element stands on line 3 and the first node on line 6."""
    return f"topic: {topic}\nelements:\n  A: {{{element}}}\ntime: {time}\n" + (
        f"nodes:\n  - {nodes}\n" if nodes else ""
    )
