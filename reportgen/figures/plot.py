"""A plot as plain data. Labels may hold simple `$formulas$`; pass users' text through `markup.literal`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from reportgen.figures import canvas

TYPE_SIZE = 11

Dash = Literal["solid", "dashed", "dotted", "dashdot"]
Fill = Literal["light", "dark", "white", "hatched"]


@dataclass(frozen=True)
class Curve:
    """`marker` is one of matplotlib's, such as "o" or "s"."""

    x: Sequence[float]
    y: Sequence[float]
    label: str = ""
    dash: Dash = "solid"
    marker: str = ""
    steps: bool = False


@dataclass(frozen=True)
class Points:
    x: Sequence[float]
    y: Sequence[float]
    label: str = ""
    marker: str = "o"
    filled: bool = False
    errors: Sequence[float] | None = None
    size: float = 5.0


@dataclass(frozen=True)
class Bars:
    """Centred on `x`; `captions` stand over the bars."""

    x: Sequence[float]
    heights: Sequence[float]
    width: float = 0.6
    label: str = ""
    fill: Fill = "light"
    captions: Sequence[str] = ()


@dataclass(frozen=True)
class Band:
    x: Sequence[float]
    low: Sequence[float]
    high: Sequence[float]
    label: str = ""


@dataclass(frozen=True)
class Rule:
    """A line right across the plot at a value of the given axis."""

    axis: Literal["x", "y"]
    value: float
    label: str = ""
    dash: Dash = "dashed"


Layer = Curve | Points | Bars | Band | Rule


@dataclass(frozen=True)
class Axis:
    """`categories` name the positions 0, 1, 2 and so on; `whole` keeps the ticks on integers."""

    label: str = ""
    low: float | None = None
    high: float | None = None
    log: bool = False
    whole: bool = False
    categories: Sequence[str] = ()


@dataclass(frozen=True)
class Plot:
    """The legend goes under the axes, where it covers nothing, and adds to the `height`."""

    x: Axis
    y: Axis
    layers: Sequence[Layer]
    width: float = 155.0
    height: float = 66.0

    @property
    def size(self) -> tuple[float, float]:
        return self.width, self.height + self.legend_shape()[1]

    def legend_shape(self) -> tuple[int, float]:
        """The most columns that fit, and the height that they take."""
        labels = [layer.label for layer in self.layers if layer.label]
        widths = sorted(canvas.text_width(label, TYPE_SIZE) + 16 for label in labels)
        extra = sum(len(canvas.wrapped(label, self.width - 20, TYPE_SIZE)) - 1 for label in labels)
        for rows in range(1, len(labels) + 1):
            columns = math.ceil(len(labels) / rows)
            if sum(widths[-columns:]) <= self.width or columns == 1:
                return columns, (rows + extra) * 5.3 + 1.5
        return 0, 0.0
