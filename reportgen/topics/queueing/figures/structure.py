"""The structure of a system, and the intervals from which a law is inferred."""

from engine.estimates import Interval
from engine.queueing.calculation.inference import Observations
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import fill
from reportgen.figures.canvas import BLACK, LIGHT, WHITE, Canvas
from reportgen.topics.queueing.task import Flow, QueueTask, duration

TYPE = 10.5
_MAIN, _QUEUE, _EXIT = 27.0, 97.0, 137.0  # the middles of two columns, and the left edge of the third
_TEST, _DISPATCH = 23.0, 47.5  # the middles of two rows


def structure(task: QueueTask) -> Canvas:
    words, canvas = resources.words("queueing")["structure"], Canvas()
    canvas.box(0, 0, 54, 8, words["source"], size=TYPE)
    canvas.text(57, 4, _law(task.flows[0]), size=10, anchor="left")
    canvas.arrow((_MAIN, 8), (_MAIN, _TEST - 11))
    _question(canvas, _MAIN, words["free"])
    rule = "single" if task.system.channels == 1 else task.system.dispatch
    canvas.box(0, _DISPATCH - 7.5, 54, 15, words[rule], size=TYPE)
    if task.system.places == 0:
        canvas.arrow((_MAIN + 22, _TEST), (_QUEUE - 20, _TEST))
        canvas.box(_QUEUE - 20, _TEST - 7, 36, 14, words["refusal"], size=TYPE)
    else:
        _queue(canvas, task)
    _channels(canvas, task)
    return canvas.cropped()


def _law(flow: Flow) -> str:
    words = resources.words("queueing")
    mean = duration(float(f"{flow.mean * 3600:.4g}") / 3600) if "mean" not in flow.stated else flow.texts["mean"]
    pattern = words["structure"]["fixed" if flow.law.name == "constant" else "mean"]
    return fill(pattern, what=words["structure"]["times"][flow.key], time=mean)


def _question(canvas: Canvas, x: float, text: str) -> None:
    """A rhombus whose «yes» goes down to the next row; the caller draws its «no», to the right."""
    words = resources.words()["flow"]
    canvas.polygon([(x - 22, _TEST), (x, _TEST - 11), (x + 22, _TEST), (x, _TEST + 11)], fill=WHITE)
    canvas.text(x, _TEST - 0.5, text, size=TYPE)
    canvas.arrow((x, _TEST + 11), (x, _DISPATCH - 7.5))
    canvas.text(x + 2, _TEST + 13, words["yes"], size=TYPE, anchor="left")
    canvas.text(x + 23, _TEST - 2.5, words["no"], size=TYPE, anchor="left")


def _queue(canvas: Canvas, task: QueueTask) -> None:
    words, places = resources.words("queueing")["structure"], task.system.places
    if places:
        canvas.arrow((_MAIN + 22, _TEST), (_QUEUE - 22, _TEST))
        _question(canvas, _QUEUE, words["room"])
        canvas.arrow((_QUEUE + 22, _TEST), (_EXIT, _TEST))
        canvas.box(_EXIT, _TEST - 7, 28, 14, words["refusal"], size=TYPE)
    else:
        canvas.arrow((_MAIN + 22, _TEST), (_QUEUE, _TEST), (_QUEUE, _DISPATCH - 7.5))
    label = fill(words["limited"], places=places) if places else words["unlimited"]
    canvas.box(_QUEUE - 19, _DISPATCH - 7.5, 38, 15, label, size=TYPE)
    canvas.arrow((_QUEUE - 19, _DISPATCH), (54, _DISPATCH))
    canvas.text(66, _DISPATCH - 5, words["freed"], size=10)
    if task.system.patience:
        canvas.arrow((_QUEUE + 19, _DISPATCH), (_EXIT, _DISPATCH))
        canvas.text(_EXIT - 10.5, _DISPATCH - 5, words["expired"], size=10)
        canvas.box(_EXIT, _DISPATCH - 7.5, 28, 15, words["gave_up"], size=TYPE)
        canvas.text(_EXIT + 28, _DISPATCH + 13, _law(task.flows[2]), size=10, anchor="right")


def _channels(canvas: Canvas, task: QueueTask) -> None:
    """A row of channels between two buses; of more than four, the first two and the last."""
    words, count, top = resources.words("queueing")["structure"], task.system.channels, _DISPATCH + 10.5
    shown = list(range(1, count + 1)) if count <= 4 else [1, 2, 0, count]
    middles = [_MAIN] if count == 1 else [12 + 30 * k for k in range(len(shown))]
    canvas.line((_MAIN, _DISPATCH + 7.5), (_MAIN, top))
    for number, x in zip(shown, middles, strict=True):
        if number:
            canvas.arrow((_MAIN, top), (x, top), (x, top + 5))
            canvas.rect(x - 12, top + 5, 24, 8, fill=LIGHT)
            canvas.line((x, top + 13), (x, top + 16), (_MAIN, top + 16))
        canvas.text(x, top + 9, fill(words["channel"], number=number) if number else "…", size=TYPE)
    lower = 4 if task.system.patience and count > 3 else 0  # clear of the patience's label
    canvas.text(middles[-1] + 15, top + 9 + lower, _law(task.flows[1]), size=10, anchor="left")
    canvas.arrow((_MAIN, top + 16), (_MAIN, top + 21))
    canvas.box(0, top + 21, 54, 8, words["served"], size=TYPE)


def intervals(task: QueueTask, seen: Observations) -> Canvas:
    """The guide's figure 6.2: the interval of the mean over the deviation, on one scale."""
    canvas, mean, sd, unit = Canvas(), seen.mean_interval, seen.sd_interval, task.unit
    if seen.verdict == "covered":
        sd = Interval(seen.sd, seen.sd, seen.sd)
    low, high = min(mean.low, sd.low), max(mean.high, sd.high)
    for y, found, letter in ((0.0, mean, "M"), (20.0, sd, "σ")):
        left, middle, right = (12 + 96 * (value - low) / (high - low) for value in (found.low, found.value, found.high))
        marks = [(middle, middle, f"${letter}^*$", numbers.num(found.value * unit.per_hour))]
        if right > left:
            lower, upper = task.ends(found)
            canvas.rect(left, y - 1.5, right - left, 3, fill=LIGHT)
            marks.append((left, min(left, middle - 13), f"${letter}_н$", lower))
            marks.append((right, max(right, middle + 13), f"${letter}_в$", upper))
        canvas.arrow((-6, y), (128, y))
        canvas.text(130, y, f"${letter}$, {unit.name}", anchor="left")
        canvas.circle(middle, y, 1.0, fill=BLACK)
        for x, at, symbol, value in marks:
            canvas.line((x, y - 2), (x, y + 2))
            canvas.text(at, y - 5, symbol)
            canvas.text(at, y + 5, value)
    return canvas.cropped()
