"""Variants of topics 25–27. The data are synthetic, of the sizes usual in a workshop."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from engine.laws import Constant, Erlang, Exponential, Normal, TimeLaw, Uniform
from engine.queueing.calculation.formulas import calculate
from engine.queueing.model import System
from engine.queueing.simulation.batches import Estimate, Outcome
from engine.queueing.solution import Study, criterion, meets, simulate
from engine.run import Run
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal
from reportgen.spec.laws import lognormal_with
from reportgen.topics.queueing.task import Flow, QueueTask, duration
from reportgen.topics.queueing.working import TIE
from reportgen.topics.recipe import SPREAD, Answer, Dice, Recipe, typed

# Taken in turn. The lengths are prime to each other and to three, so that they mix with topics taken in turn.
_EXTRA_CHANNELS = (-1, 1, 0, 2, 0)
_SERVICES = ("observed_steady", "erlang", "normal", "observed_exponential", "erlang", "uniform", "exponential")

_LOADS = {  # per channel: where the given channels suffice, and where they do not
    "25": ((0.26, 0.44), (0.55, 0.95)),
    "26": ((0.45, 0.56), (0.6, 0.72)),
    "27": ((0.48, 0.72), (0.85, 1.1)),
}
_REFUSALS = (0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.12, 0.15, 0.2, 0.25)
_WAITS = (10, 15, 20, 30, 45, 60, 90, 120, 180, 240, 300, 420, 600, 900, 1200, 1800, 2700)  # seconds
_REQUESTS = {"25": 20_000, "26": 100_000, "27": 40_000}  # on the sheet: the key's ranges hold from this many up
_PILOT = 10_000  # requests in a run that places the target


class _Drawn(NamedTuple):
    """A flow as the spec gives it, and nearly its law, in seconds."""

    keys: dict[str, str]
    law: TimeLaw


def _time(seconds: float, step: int = 10) -> str:
    return duration(max(round(seconds / step), 1) * step / 3600).replace(numbers.NBSP, " ")


def _observed(dice: Dice, mean: float, sd: float) -> dict[str, str]:
    return {"mean": _time(mean), "sd": _time(sd, 5), "observed": str(dice.pick((15, 20, 25, 30, 40, 50)))}


def _exponential(dice: Dice, mean: float, observed: bool) -> _Drawn:
    seen = _observed(dice, mean, mean * dice.uniform(0.85, 1.15))
    return _Drawn(seen if observed else {"law": "exponential", "mean": _time(mean)}, Exponential(1 / mean))


def _arrivals(dice: Dice, gap: float, observed: bool) -> _Drawn:
    if observed or dice.chance(0.5):
        return _exponential(dice, 10 * round(gap / 10), observed)
    rate = float(f"{3600 / gap:.2g}")
    return _Drawn({"law": "exponential", "rate": f"{typed(rate)} ч⁻¹"}, Exponential(rate / 3600))


def _service(dice: Dice, mean: float, form: str) -> _Drawn:
    sd = 30 * round(mean * dice.uniform(0.12, 0.27) / 30)
    match form:
        case "erlang":
            order = dice.integer(2, 5)
            return _Drawn({"law": "erlang", "order": str(order), "mean": _time(mean)}, Erlang(order, mean))
        case "normal":
            return _Drawn({"law": "normal", "mean": _time(mean), "sd": _time(sd)}, Normal(mean, sd))
        case "observed_steady":
            return _Drawn(_observed(dice, mean, sd), Normal(mean, sd))
        case "uniform":
            half = 60 * round(dice.pick((0.2, 0.3, 0.5)) * mean / 60)
            ends = f"{typed((mean - half) / 60)}…{typed((mean + half) / 60)} мин"
            return _Drawn({"law": "uniform", "range": ends}, Uniform(mean - half, mean + half))
        case _:
            return _exponential(dice, mean, form == "observed_exponential")


def _patience(dice: Dice, service: float, constant: bool) -> _Drawn:
    mean = 60.0 * round(service * dice.uniform(0.3, 0.6 if constant else 1.0) / 60)
    if constant:
        return _Drawn({"law": "constant", "mean": _time(mean)}, Constant(mean))
    return _exponential(dice, mean, observed=False)


def _target(system: System, best: int) -> str:
    """A round target that `best` channels meet and fewer do not, clear of both."""

    def level(channels: int) -> float:
        if channels < system.fewest_channels:
            return math.inf
        return max(criterion(simulate(replace(system, channels=channels), _PILOT, Run())).value, 1e-9)

    met = level(best := max(best, system.fewest_channels))
    aim = min(math.sqrt(met * level(best - 1)), 1.6 * met)
    target = min(_REFUSALS if system.refuses else _WAITS, key=lambda value: abs(math.log(value / aim)))
    return typed(target) if system.refuses else _time(target, 5)


@dataclass(frozen=True)
class QueueRecipe(Recipe[QueueTask, Study]):
    key: str

    def draw(self, dice: Dice) -> dict[str, object]:
        """A group shares the channels, the shifts and the kinds of limit. One flow of a variant is observed."""
        common = dice.common()
        channels, in_shifts = common.integer(3, 4), common.chance(0.25)
        limits = common.pick((("places",), ("patience",), ("places", "patience"))) if self.key == "27" else ()
        extra, form = _EXTRA_CHANNELS[dice.turn % len(_EXTRA_CHANNELS)], _SERVICES[dice.turn % len(_SERVICES)]
        mean, load = 60.0 * dice.integer(8, 45), dice.uniform(*_LOADS[self.key][extra > 0])
        arrivals = _arrivals(dice, mean / channels / load, observed=not form.startswith("observed"))
        service = _service(dice, mean, form)
        system = System(channels, arrivals.law, service.law, places=0 if self.key == "25" else None)
        queue: dict[str, object] = {"channels": str(channels), "arrivals": arrivals.keys, "service": service.keys}
        if "places" in limits:
            system = replace(system, places=dice.integer(1, 2 if "patience" in limits else 3))
            queue["places"] = str(system.places)
        if "patience" in limits:
            patience = _patience(dice, mean, constant=dice.chance(0.5))
            system, queue["patience"] = replace(system, patience=patience.law), patience.keys
        if in_shifts:
            shift = 3600.0 * dice.pick((8, 12))
            system, queue["shift"] = replace(system, shift=shift), _time(shift)
        queue["dispatch"] = dice.pick(("random", "least_loaded"))
        queue["target"] = _target(system, channels + extra)
        device = {"name": dice.pick(resources.variants("queueing")["devices"])}
        return {"device": device, "queue": queue, "simulation": {"realizations": str(_REQUESTS[self.key])}}

    def worthwhile(self, task: QueueTask, result: Study) -> bool:
        """The number of channels must be beyond doubt, and follow from the target that the sheet states."""
        found, best = result.given.estimates, result.recommended.system.channels
        share = found.refusal if task.system.refuses else found.queued
        return (
            result.size.enough
            and 0.02 <= share.value <= 0.7
            and found.idle.value >= 0.01
            and _choices(task, result) == [best]
            and not _overtime_decides(task, result)
            and not any(_accepts(getattr(found, name), value) for name, value in _blunders(task, result))
        )

    def brief(self, task: QueueTask) -> dict[str, Marked]:
        words, system = resources.variants("queueing"), task.system
        channels = numbers.exact(system.channels)
        cells = {
            "system": literal(task.subject.name),
            "channels": fill(words["in_shifts"], channels=channels, time=task.shift_text) if system.shift else channels,
            **{flow.key: _in_brief(flow) for flow in task.flows[:2]},
        }
        if self.key == "27":
            limits = [fill(words["places"], places=system.places)] if system.places else []
            limits += [fill(words["patience"], time=_in_brief(flow)) for flow in task.flows[2:]]
            cells["limits"] = Marked("; ".join(limits))
        cells[task.main] = numbers.exact(task.target) if system.refuses else duration(task.target / task.unit.per_hour)
        return {words["headings"][name]: cell for name, cell in cells.items()}

    def answers(self, task: QueueTask, result: Study) -> list[Answer]:
        words, given = resources.variants("queueing"), result.given
        answers = [_answer(task, name, getattr(given.estimates, name)) for name in task.characteristics]
        if given.overtime:
            answers.append(_answer(task, "overtime", given.overtime))
        channels = numbers.series(map(numbers.exact, _choices(task, result)), words["or"])
        return [*answers, Answer(Marked(words["channels"]), channels), *_alternatives(task, given)]

    def assumptions(self, task: QueueTask, result: Study) -> list[Marked]:
        names, words = resources.words("queueing"), resources.variants("queueing")
        sentences = []
        for flow in task.flows:
            if seen := flow.observations:
                sentences.append(
                    fill(
                        words[seen.verdict if flow.law.name == "exponential" else "assumed"],
                        whose=names["whose"][flow.key],
                        law=names["laws"][flow.law.name],
                        interval=numbers.with_unit("…".join(task.ends(seen.mean_interval)), task.unit.name),
                        mean=flow.texts["mean"],
                        sd=flow.texts["sd"],
                    )
                )
        if any(flow.law.name == "normal" for flow in task.flows):
            sentences.append(Marked(words["negative"]))
        sentences.append(Marked(words["independent"]))
        if not task.system.shift:
            sentences.append(Marked(words["empty"]))
        if result.most_overtime and _overtime_decides(task, result):
            limit = numbers.with_unit(numbers.exact(result.most_overtime), task.unit.name)
            sentences.append(fill(words["overtime"], time=limit))
        return sentences


def _answer(task: QueueTask, name: str, estimate: Estimate, condition: str = "", factor: float = 1.0) -> Answer:
    """`condition` says how an alternative differs from the main answer."""
    words = resources.words("queueing")
    label = f"{words['characteristics'][name]} ${words['symbols'][name]}$" + f", {condition}" * bool(condition)
    units = {"absolute_throughput": resources.variants("queueing")["per_hour"], "queue_length": ""}
    units |= dict.fromkeys(("wait", "overtime"), task.unit.name)
    value, error = (task.printed(name, number * factor) for number in (estimate.value, estimate.error))
    most = None if name in units else 1.0
    return Answer.simulated(label, value - TIE * (name == "throughput"), error, units.get(name, ""), least=0, most=most)


def _alternatives(task: QueueTask, given: Outcome) -> Iterator[Answer]:
    """The answers under the other usual definitions, and under the other laws that fit the observations."""
    words, system, totals = resources.variants("queueing"), task.system, given.totals
    if system.refuses and system.places != 0:
        yield _answer(task, "wait", given.served_wait, words["if_served"])
    if system.shift:
        found = given.estimates.absolute_throughput
        yield _answer(task, "absolute_throughput", found, words["if_no_overtime"], totals.span / totals.time)
    if task.flows[1].observations and isinstance(law := system.service, Normal):
        half = math.sqrt(3) * law.sd
        for other in (lognormal_with(law.mean, law.sd), Uniform(law.mean - half, law.mean + half)):
            outcome = simulate(replace(system, service=other), totals.requests, Run())
            condition = fill(words["if_law"], law=resources.words("queueing")["laws"][other.name])
            yield _answer(task, task.main, criterion(outcome), condition)


def _accepts(estimate: Estimate, value: float) -> bool:
    """With a margin for the digits to which the key rounds its range."""
    return abs(value - estimate.value) <= 1.1 * SPREAD * estimate.error


def _blunders(task: QueueTask, study: Study) -> Iterator[tuple[str, float]]:
    """What the usual mistakes give, by characteristic."""
    system, found = task.system, study.given.estimates
    yield "idle", 1 - found.load.value  # one channel's idleness for the system's
    if system.refuses:
        yield "refusal", max(1 - 1 / system.load, 0.0)  # by the mean capacity alone
        yield "load", system.load  # the refused counted as served
    if system.places == 0:
        return
    yield "wait", found.wait.value / found.queued.value  # over those alone who queued
    if not isinstance(system.service, Exponential):  # the law of service ignored
        yield "wait", calculate(replace(system, service=Exponential(1 / system.mean_service))).values.wait
    if system.refuses:  # no queue at all
        yield "refusal", calculate(replace(system, places=0, patience=None)).values.refusal
    if system.places and system.patience:  # one of the two limits forgotten
        for other in (replace(system, places=None), replace(system, patience=None)):
            yield "wait", simulate(other, study.size.requests, Run()).estimates.wait.value


def _overtime_decides(task: QueueTask, study: Study) -> bool:
    best = study.recommended.system.channels
    return any(meets(outcome, task.target) for outcome in study.neighbours if outcome.system.channels < best)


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
    words, law = resources.variants("queueing")["flows"], flow.law
    if flow.observations:
        return fill(words["observed"], count=flow.observations.count, **flow.texts)
    if "rate" in flow.stated:
        return fill(words["rate"], rate=numbers.exact(float(f"{flow.stated['rate']:.6g}")))
    if isinstance(law, Uniform):
        return fill(words["uniform"], low=duration(law.low), high=duration(law.high))
    order = law.order if isinstance(law, Erlang) else 1
    return fill(words[law.name], mean=duration(law.mean), sd=duration(law.sd), order=order)
