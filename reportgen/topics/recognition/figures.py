"""The diagram of the work, and the plots of features and scores."""

import math
from typing import Any

import numpy as np

from engine.arrays import Floats
from engine.recognition.model import passes
from engine.recognition.solution.forecast import Recognition
from engine.recognition.solution.informative import Informativeness
from reportgen import resources
from reportgen.document import numbers
from reportgen.figures.canvas import Canvas
from reportgen.figures.image import Drawing
from reportgen.figures.plot import Axis, Bars, Fill, Layer, Plot, Points, Rule
from reportgen.topics.recognition.findings.forecast import weights
from reportgen.topics.recognition.task import ClassTask
from reportgen.topics.recognition.working import pictured
from reportgen.topics.shared.observations.figures import CROWD, axis, points, stages

_FILLS: tuple[Fill, Fill] = ("light", "hatched")
MOST_BARS = 8


def structure(task: ClassTask, topic: str) -> Canvas:
    return stages(resources.words("recognition")["structure"][topic]["stages"], task.features)


def of_informative(task: ClassTask, result: Informativeness) -> dict[str, Drawing]:
    found: dict[str, Drawing] = {f"histogram-{i}": _feature_histogram(task, i) for i in pictured(result)}
    return found | {"ranking": _ranking(task, result)}


def of_forecast(task: ClassTask, result: Recognition) -> dict[str, Drawing]:
    found: dict[str, Drawing] = {"scores": _score_histogram(task, result.trials[task.method].scores)}
    leaders = [weight.feature for weight in weights(task, result)[:2]]
    return found | ({"plane": _plane(task, *leaders)} if len(leaders) == 2 else {})


def _words() -> Any:
    return resources.words("recognition")["plots"]


def _histogram(task: ClassTask, values: Floats, edges: Floats, across: Axis, *more: Layer) -> Plot:
    """The two classes side by side in each interval, in percent of the class."""
    width, failed, words = float(edges[1] - edges[0]), task.training.failed, _words()
    layers: list[Layer] = []
    for k, own in enumerate((values[~failed], values[failed])):
        shares = 100 * np.histogram(own, edges)[0] / len(own)
        centres = edges[:-1] + width * (0.28 + 0.44 * k)
        layers.append(Bars(centres.tolist(), shares.tolist(), 0.44 * width, words["classes"][k], _FILLS[k]))
    return Plot(across, Axis(words["share"]), [*layers, *more], height=56)


def _edges(values: Floats) -> Floats:
    """About as many intervals as Sturges's rule gives, of a round width and with zero on an edge."""
    rough = (float(np.ptp(values)) or 1.0) / (2 + math.log2(len(values)))
    power = 10.0 ** math.floor(math.log10(rough))
    width = power * min((1, 2, 2.5, 5, 10), key=lambda step: abs(math.log(step * power / rough)))
    first, last = (math.floor(float(end) / width + 1e-9) for end in (values.min(), values.max()))
    return (np.arange(first, last + 2) - 2e-9) * width


def _feature_histogram(task: ClassTask, index: int) -> Plot:
    feature = task.features[index]
    return _histogram(task, feature.values, _edges(feature.values), axis(_words()["feature"], feature))


def _score_histogram(task: ClassTask, scores: Floats) -> Plot:
    words = _words()
    sided = np.where(passes(scores), scores, np.minimum(scores, -1e-6 * (float(np.ptp(scores)) or 1.0)))
    return _histogram(task, sided, _edges(sided), Axis(words["score"]), Rule("x", 0, words["border"]))


def _ranking(task: ClassTask, result: Informativeness) -> Plot:
    shown, words = result.ranking[:MOST_BARS], _words()
    heights = [abs(feature.correlation) for feature in shown]
    bars = Bars(range(len(shown)), heights, captions=[numbers.fixed(height, 3) for height in heights])
    names = [f"${task.features[feature.index].symbol}$" for feature in shown]
    layers: list[Layer] = [bars, Rule("y", result.r_critical, words["critical"])]
    return Plot(Axis(categories=names), Axis(words["correlation"], 0), layers, height=60)


def _plane(task: ClassTask, first: int, second: int) -> Plot:
    words, (reliable, failed) = _words(), task.training.classes
    layers = [
        points(reliable[:CROWD, first], reliable[:CROWD, second], words["classes"][0]),
        points(failed[:CROWD, first], failed[:CROWD, second], words["classes"][1], "^", filled=True),
    ]
    if task.specimens:
        layers.append(Points(task.new[:, first].tolist(), task.new[:, second].tolist(), words["new"], "x", size=8))
    return Plot(
        axis(words["feature"], task.features[first]), axis(words["feature"], task.features[second]), layers, height=78
    )
