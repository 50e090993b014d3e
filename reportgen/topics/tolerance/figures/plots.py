"""Plots that the family's topics share."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import NormalDist

from engine.estimates import Histogram, Proportion, Sample, quantile
from engine.tolerance.model import BRANCHES, Limits
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import fill
from reportgen.figures.plot import Axis, Band, Bars, Curve, Dash, Fill, Layer, Plot, Rule
from reportgen.topics.tolerance.task import PERCENT, Output, ToleranceTask


def output_label(pattern: str, output: Output) -> str:
    return fill(pattern, y=output.symbol) + output.scale.suffix


def histogram(
    counted: Histogram, output: Output, field: Limits | None = None, normal: tuple[float, float] | None = None
) -> Plot:
    """`normal` is the mean and the deviation of a calculated law to draw over the bars."""
    words, scale = resources.words("tolerance")["plots"], output.scale
    layers = [*_bars(counted, scale, normal), Rule("x", scale(output.nominal), words["nominal"], "dashdot")]
    layers += _edges(output.limits, scale, words["limits"], "dashed") + _edges(field, scale, words["field"], "dotted")
    return Plot(Axis(output_label(words["output"], output)), Axis(words["share"]), layers)


def drift_histogram(
    counted: Histogram, limits: Limits | None = None, normal: tuple[float, float] | None = None
) -> Plot:
    words, scale = resources.words("tolerance")["plots"], PERCENT
    layers = _bars(counted, scale, normal) + _edges(limits, scale, words["limits"], "dashed")
    return Plot(Axis(words["drift"]), Axis(words["share"]), layers)


def _bars(counted: Histogram, scale: numbers.Scale, normal: tuple[float, float] | None) -> list[Layer]:
    centres = [scale((left + right) / 2) for left, right in pairwise(counted.edges)]
    width = scale(counted.edges[1] - counted.edges[0])
    layers: list[Layer] = [Bars(centres, [100 * share for share in counted.shares], width)]
    if normal and scale(normal[1]) > width:  # a narrower curve would dwarf the bars
        law = NormalDist(scale(normal[0]), scale(normal[1]))
        points = [law.mean + law.stdev * k / 20 for k in range(-70, 71)]
        label = resources.words("tolerance")["plots"]["normal"]
        layers.append(Curve(points, [100 * width * law.pdf(point) for point in points], label))
    return layers


def _edges(field: Limits | None, scale: numbers.Scale, label: str, dash: Dash) -> list[Layer]:
    if field and field.side:
        return [Rule("x", scale(field.bound), resources.words("tolerance")["plots"]["bound"], dash)]
    return [Rule("x", scale(field.low), label, dash), Rule("x", scale(field.high), "", dash)] if field else []


def factors(task: ToleranceTask, samples: Sequence[Sample]) -> Plot:
    """The deviations under production, each end of the range, ageing, and all of them; shifts too, if large."""
    words, scale = resources.words("tolerance")["plots"], task.output.scale
    ends = {branch: numbers.signed(task.device.temperature(branch)) for branch in BRANCHES}
    names = [pattern.replace("<hot>", ends["hot"]).replace("<cold>", ends["cold"]) for pattern in words["factors"]]
    sds = [scale(sample.sd) for sample in samples]
    captions = [numbers.to_error(scale(sample.sd), scale(sample.sd_error)) for sample in samples]
    shifts = [scale(abs(sample.mean - task.device.centre)) for sample in samples]
    if max(shifts) < 0.25 * max(sds):
        bars = Bars(range(len(samples)), sds, captions=captions)
        return Plot(Axis(categories=names), Axis(output_label(words["sd"], task.output)), [bars], 168, 64)
    step = max(*sds, *shifts) / 15

    def beside(side: float, heights: list[float], label: str, shade: Fill) -> Bars:
        places = [k + side for k in range(len(heights))]
        return Bars(places, heights, 0.42, label, shade, [numbers.to_error(height, step) for height in heights])

    layers = [beside(-0.21, sds, words["sd_bars"], "light"), beside(0.21, shifts, words["shift_bars"], "dark")]
    return Plot(Axis(categories=names), Axis(output_label(words["size"], task.output)), layers, 168, 64)


def convergence(trace: Sequence[tuple[int, float]], estimate: Proportion, confidence: float) -> Plot:
    """The running frequency inside the band where it is expected to stay."""
    words, p = resources.words("tolerance")["plots"], estimate.value
    counts, shares = zip(*(point for point in trace if point[0] >= min(50, estimate.trials / 10)), strict=True)
    errors = [quantile(confidence) * math.sqrt(p * (1 - p) / count) for count in counts]
    band = Band(
        counts,
        [max(p - e, 0) for e in errors],
        [min(p + e, 1) for e in errors],
        fill(words["band"], level=numbers.exact(confidence)),
    )
    layers: list[Layer] = [Curve(counts, shares, words["running"]), Rule("y", p, words["final"]), band]
    return Plot(Axis(words["count"], counts[0], counts[-1], log=True), Axis(words["estimate"]), layers, height=60)
