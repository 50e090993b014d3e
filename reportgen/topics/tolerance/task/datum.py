"""A value with its origin."""

from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Datum(Generic[T]):
    """A catalogue value with no `source` is an assumption, and so is every default."""

    value: T
    origin: Literal["spec", "catalogue", "default"] = "spec"
    source: str = ""

    @property
    def given(self) -> bool:
        return self.origin == "spec"
