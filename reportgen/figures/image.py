"""What every kind of drawing has in common."""

from dataclasses import dataclass
from typing import Protocol


@dataclass(frozen=True)
class Image:
    """A finished picture and its size on paper. `outlined` is its SVG with the text as shapes, which needs no font."""

    width: float
    height: float
    png: bytes
    svg: str | None = None
    outlined: str | None = None

    @property
    def size(self) -> tuple[float, float]:
        return self.width, self.height


class Drawing(Protocol):
    """An image, a canvas or a plot: plain data, so that another process can render it."""

    @property
    def size(self) -> tuple[float, float]: ...
