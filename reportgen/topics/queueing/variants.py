"""Variants of topics 25–27. The data are synthetic, of the sizes usual in a workshop."""

from dataclasses import dataclass

from engine.queueing.simulation.batches import Estimate
from engine.queueing.solution import Study, criterion
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal
from reportgen.topics.queueing.task import Flow, QueueTask, duration
from reportgen.topics.queueing.working import TIE
from reportgen.topics.recipe import SPREAD, Answer, Dice, Recipe, typed

_LOADS = {"25": (0.45, 1.05), "26": (0.5, 0.7), "27": (0.7, 1.15)}


def _time(seconds: float, step: int = 10) -> str:
    return duration(max(round(seconds / step), 1) * step / 3600).replace(numbers.NBSP, " ")


def _observed(dice: Dice, mean: float, low: float, high: float) -> dict[str, str]:
    count = dice.pick((15, 20, 25, 30, 40, 50))
    return {"mean": _time(mean), "sd": _time(mean * dice.uniform(low, high), 5), "observed": str(count)}


def _arrivals(dice: Dice, gap: float) -> dict[str, str]:
    if dice.chance(0.6):
        return _observed(dice, gap, 0.85, 1.15)
    return {"law": "exponential"} | (
        {"rate": f"{typed(3600 / gap, 2)} 1/ч"} if dice.chance(0.5) else {"mean": _time(gap)}
    )


def _service(dice: Dice, mean: float) -> dict[str, str]:
    half = dice.pick((0.2, 0.3, 0.5)) * mean
    forms = (
        {"law": "exponential", "mean": _time(mean)},
        _observed(dice, mean, 0.85, 1.15),
        _observed(dice, mean, 0.12, 0.3),
        {"law": "normal", "mean": _time(mean), "sd": _time(mean * dice.uniform(0.1, 0.25), 30)},
        {"law": "uniform", "range": f"{round((mean - half) / 60)}…{round((mean + half) / 60)} мин"},
    )
    return dice.pick(forms)


def _limits(dice: Dice, service: float) -> dict[str, object]:
    places = {"places": str(dice.integer(1, 4))}
    law, mean = dice.pick(("exponential", "constant")), _time(service * dice.uniform(0.3, 1.0), 60)
    patience = {"patience": {"law": law, "mean": mean}}
    return {**dice.pick((places, places, patience, {**places, **patience}))}


def _target(dice: Dice, key: str, service: float) -> str:
    if key == "26":
        return _time(service * dice.uniform(0.05, 0.25), 60)
    return dice.pick(("0,02", "0,03", "0,05", "0,1"))


@dataclass(frozen=True)
class QueueRecipe(Recipe[QueueTask, Study]):
    key: str

    def draw(self, dice: Dice) -> dict[str, object]:
        channels, service = dice.integer(2, 4 if self.key == "26" else 5), 60.0 * dice.integer(8, 45)
        queue: dict[str, object] = {
            "channels": str(channels),
            "arrivals": _arrivals(dice, service / channels / dice.uniform(*_LOADS[self.key])),
            "service": _service(dice, service),
            "dispatch": dice.pick(("random", "least_loaded")),
        }
        if self.key == "27":
            queue |= _limits(dice, service)
        if dice.chance(0.2):
            queue["shift"] = dice.pick(("8 ч", "12 ч"))
        queue["target"] = _target(dice, self.key, service)
        return {"device": {"name": dice.pick(resources.variants("queueing")["devices"])}, "queue": queue}

    def worthwhile(self, task: QueueTask, result: Study) -> bool:
        found = result.given.estimates
        share = found.refusal if task.system.refuses else found.queued
        return result.size.enough and 0.03 <= share.value <= 0.7 and found.idle.value >= 0.005

    def brief(self, task: QueueTask) -> dict[str, Marked]:
        words, system = resources.variants("queueing"), task.system
        cells = [literal(task.subject.name), numbers.exact(system.channels), *map(_in_brief, task.flows[:2])]
        if self.key == "27":
            limits = [fill(words["places"], places=system.places)] if system.places else []
            limits += [fill(words["patience"], time=_in_brief(flow)) for flow in task.flows[2:]]
            cells.append(Marked("; ".join(limits)))
        cells.append(task.shift_text if system.shift else Marked(words["continuous"]))
        headings = [heading for heading in words["headings"] if self.key == "27" or heading != words["headings"][4]]
        return dict(zip(headings, cells, strict=True))

    def answers(self, task: QueueTask, result: Study) -> list[Answer]:
        words, system, found = resources.words("queueing"), task.system, result.given.estimates

        def answer(name: str, unit: str = "", factor: float = 1.0, most: float | None = 1.0) -> Answer:
            estimate: Estimate = getattr(found, name)
            label = f"{words['characteristics'][name]} ${words['symbols'][name]}$"
            value = estimate.value * factor - TIE * (name == "throughput")
            return Answer.simulated(label, value, estimate.error * factor, unit, least=0, most=most)

        answers = [answer("refusal"), answer("throughput")] if system.refuses else []
        answers += [answer("absolute_throughput", resources.variants("queueing")["per_hour"], task.unit.per_hour, None)]
        answers += [answer("idle"), answer("load")]
        if system.places != 0:
            answers += [answer("queued"), answer("queue_length", most=None), answer("wait", task.unit.name, most=None)]
        if late := result.given.overtime:
            label = f"{words['characteristics']['overtime']} ${words['symbols']['overtime']}$"
            answers.append(Answer.simulated(label, late.value, late.error, task.unit.name, least=0))
        channels = numbers.series(map(numbers.exact, _choices(task, result)), resources.variants("queueing")["or"])
        return [*answers, Answer(Marked(resources.variants("queueing")["channels"]), channels)]

    def assumptions(self, task: QueueTask, result: Study) -> list[Marked]:
        words = resources.words("queueing")
        sentences = []
        for flow in task.flows:
            if seen := flow.observations:
                interval = numbers.with_unit("…".join(task.ends(seen.mean_interval)), task.unit.name)
                pattern = resources.variants("queueing")["inferred" if flow.law.name == "exponential" else "assumed"]
                sentences.append(
                    fill(pattern, what=words["flows"][flow.key], law=words["laws"][flow.law.name], interval=interval)
                )
        if task.system.shift:
            sentences.append(Marked(resources.variants("queueing")["shifts"]))
        if result.most_overtime:
            limit = numbers.with_unit(numbers.exact(result.most_overtime), task.unit.name)
            sentences.append(fill(resources.variants("queueing")["overtime"], time=limit))
        return sentences


def _choices(task: QueueTask, study: Study) -> list[int]:
    """The recommended channels, then the counts that another correct run might choose."""
    best = study.recommended.system.channels
    close = {
        outcome.system.channels
        for outcome in study.neighbours
        if abs(criterion(outcome).value - task.target) <= SPREAD * criterion(outcome).error
    }
    return [best, *[best - 1] * (best - 1 in close), *[best + 1] * (best in close)]


def _in_brief(flow: Flow) -> Marked:
    words = resources.words("queueing")
    law = resources.variants("queueing")["observed"] if flow.observations else words["laws"][flow.law.name]
    return Marked(f"{duration(round(flow.mean * 3600) / 3600)}, {law}")
