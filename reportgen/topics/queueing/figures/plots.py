"""Plots of the characteristic by which a system is judged: the refusal probability, or the mean wait."""

from engine.queueing.simulation.batches import BATCHES
from engine.queueing.solution import Study, criterion
from reportgen import resources
from reportgen.document.markup import fill
from reportgen.figures.plot import Axis, Band, Layer, Plot, Points, Rule
from reportgen.topics.queueing.task import QueueTask


def _label(task: QueueTask) -> str:
    words = resources.words("queueing")["plots"]
    return fill(words["refusal" if task.system.refuses else "wait"], unit=task.unit.name)


def batches(task: QueueTask, study: Study) -> Plot:
    words, found, ends = resources.words("queueing")["plots"], criterion(study.given), [0.5, BATCHES + 0.5]
    layers: list[Layer] = [
        Points(range(1, BATCHES + 1), found.batches, words["batch_value"]),
        Rule("y", found.value, words["final"]),
        Band(ends, [found.low] * 2, [found.high] * 2, words["interval"]),
    ]
    return Plot(Axis(words["batch"], ends[0], ends[1], whole=True), Axis(_label(task)), layers, height=56)


def channels(task: QueueTask, study: Study) -> Plot:
    words, found = resources.words("queueing")["plots"], [criterion(outcome) for outcome in study.neighbours]
    counts, values = [outcome.system.channels for outcome in study.neighbours], [f.value for f in found]
    layers: list[Layer] = [
        Points(counts, values, words["simulated"], filled=True, errors=[f.error for f in found]),
        Rule("y", task.target, words["target"]),
    ]
    margin = max(0.5, 0.04 * (counts[-1] - counts[0]))
    across = Axis(words["channels"], counts[0] - margin, counts[-1] + margin, whole=True)
    return Plot(across, Axis(_label(task), low=0), layers, height=56)
