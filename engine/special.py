"""SciPy's special functions, as `special.ndtr(x)`. They load on first use, which takes longer than most runs."""

from typing import Any


def __getattr__(name: str) -> Any:
    if name.startswith("_"):
        raise AttributeError(name)
    import scipy.special

    return getattr(scipy.special, name)
