"""The diagram of the experiment, and the plots of the model."""

from typing import Any

import numpy as np

from engine.regression.solution import Reduction, Regression
from reportgen import resources
from reportgen.document import markup
from reportgen.document.markup import literal
from reportgen.figures.canvas import Canvas, text_height
from reportgen.figures.image import Drawing
from reportgen.figures.plot import Axis, Curve, Layer, Plot, Rule
from reportgen.topics.regression.task import RegressionTask
from reportgen.topics.shared.observations.figures import TYPE_SIZE, axis, points, symbols
from reportgen.topics.shared.observations.table import Column


def structure(task: RegressionTask) -> Canvas:
    """The factors enter from the left, and what nobody measures from above."""
    words, canvas, labels = resources.words("regression")["structure"]["1"], Canvas(), symbols(task.factors, 10)
    name, width = literal(task.subject.name or words["device"]), 76.0
    height = max(6.5 * len(labels) + 3, text_height(name, width - 3, TYPE_SIZE) + 8, 22)
    canvas.box(0, 0, width, height, name, size=TYPE_SIZE)
    for k, label in enumerate(labels):
        y = height / 2 + 6.5 * (k - (len(labels) - 1) / 2)
        canvas.arrow((-14, y), (0, y))
        canvas.text(-15.5, y, label, size=TYPE_SIZE, anchor="right")
    canvas.arrow((width / 2, -9), (width / 2, 0), dashed=True)
    canvas.text(width / 2, -12, words["noise"], size=TYPE_SIZE)
    canvas.arrow((width, height / 2), (width + 14, height / 2))
    canvas.text(width + 15.5, height / 2, markup.math(task.response.symbol), size=TYPE_SIZE, anchor="left")
    return canvas.cropped()


def of_result(task: RegressionTask, result: Regression) -> dict[str, Drawing]:
    found: dict[str, Drawing] = {
        "fitted": _fitted(task.response, result),
        "residuals": _residuals(task.response, result),
    }
    return found | ({"sounder": _residuals(task.response, result.sounder)} if result.sounder else {})


def _words() -> Any:
    return resources.words("regression")["plots"]


def _fitted(response: Column, result: Regression) -> Plot:
    ends, words = [response.low, response.high], _words()
    layers: list[Layer] = [
        points(result.fitted, response.values, words["observed"]),
        Curve(ends, ends, words["equal"]),
    ]
    return Plot(axis(words["calculated"], response), axis(words["measured"], response), layers, height=78)


def _residuals(response: Column, result: Reduction) -> Plot:
    sd, words = result.final.fit.sd, _words()
    reach = 1.15 * max(2 * sd, float(np.abs(result.residuals).max()))
    rules = [Rule("y", 0, dash="solid"), Rule("y", 2 * sd, words["two_sd"]), Rule("y", -2 * sd)]
    upright = Axis(words["residual"] + response.suffix, -reach, reach)
    return Plot(
        axis(words["calculated"], response),
        upright,
        [points(result.fitted, result.residuals, words["residuals"]), *rules],
    )
