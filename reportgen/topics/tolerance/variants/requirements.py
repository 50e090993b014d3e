"""Fits the conditions and the requirement of a spec to its device, so that the answer is of the wanted kind."""

import json
import math
from collections.abc import Callable
from dataclasses import replace
from statistics import NormalDist

from engine.tolerance.calculation.linear import LinearModel, linearise
from engine.tolerance.model import BRANCHES, Device
from reportgen.topics.assignment import parse_assignment
from reportgen.topics.recipe import Dice, typed
from reportgen.topics.tolerance.task import ToleranceTask
from reportgen.topics.tolerance.variants import checks, specs
from reportgen.topics.tolerance.variants.specs import Spec

FACTORS = ("production", "temperature", "ageing")
_PERCENTS = tuple(
    step * decade for decade in (0.1, 1, 10) for step in (1, 1.2, 1.5, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9)
)
_DEVICES, _CONDITIONS = 30, 12  # tried in one draw
_CLEAR = 1.5  # times: the lead of the strongest factor
_FELT = 0.3  # the least share of temperature and ageing in the mean square deviation


def _requiring(spec: Spec, percent: float) -> Spec:
    """The spec with the round tolerance nearest to this one."""
    nearest = min(_PERCENTS, key=lambda option: abs(math.log(option / percent)))
    return spec | {"output": spec["output"] | {"tolerance": f"±{typed(nearest)} %"}}


def _draft(key: str, spec: Spec) -> ToleranceTask:
    """The task with a tolerance of ±1 %, from which a real one is worked out."""
    text = json.dumps({"topic": key} | _requiring(spec, 1), ensure_ascii=False)
    task: ToleranceTask = parse_assignment(text, "variant").task
    return task


def _squares(linear: LinearModel) -> dict[str, float]:
    """Each factor's mean square deviation, in the branch that strays farther."""
    worse = max(BRANCHES, key=lambda b: math.hypot(linear.mean(b) - linear.centre, linear.sd(b)))
    effects = (linear.production, linear.temperature[worse], linear.ageing)
    return {factor: effect.sd**2 + effect.shift**2 for factor, effect in zip(FACTORS, effects, strict=True)}


def _in_service(dice: Dice, drawn: Callable[[], Spec], leading: str = "", hours: int = 0) -> tuple[Spec, Device]:
    """A device, and conditions of at least these hours in which its drift is felt and the named factor leads."""
    service = [one for one in specs.SERVICE if one[1] >= hours]
    for _ in range(_DEVICES):
        spec = drawn()
        made = _draft("5", spec).device
        for temperatures, time in (dice.pick(service) for _ in range(_CONDITIONS)):
            device = replace(made, temperatures=temperatures, time=time)
            squares = _squares(linearise(device))
            leads = all(squares[leading] > _CLEAR * squares[other] for other in FACTORS if leading and other != leading)
            if leads and squares["production"] < (1 - _FELT) * sum(squares.values()):
                return spec | specs.conditions(temperatures, time), device
    return spec, made


def drifting(dice: Dice, drawn: Callable[[], Spec]) -> Spec:
    return _in_service(dice, drawn)[0]


def with_limits(dice: Dice) -> Spec:
    """The three factors lead in turn."""
    leading = FACTORS[dice.turn % len(FACTORS)]
    spec, device = _in_service(
        dice, lambda: specs.given_parts(dice, drifts=True, precise=leading != "production"), leading
    )
    return _failing(spec, device, dice.uniform(0.05, 0.2))


def with_rates(dice: Dice) -> Spec:
    """Sudden and gradual failures prevail in turn, and the time is long enough for the sudden ones to count."""
    sudden = dice.turn % 2 == 0
    spec, device = _in_service(
        dice, lambda: specs.given_parts(dice, drifts=True, precise=dice.chance(0.5)), hours=10000
    )
    spec["elements"] = specs.failure_rates(
        dice, spec["device"]["circuit"], (0.1, 0.16) if sudden else (0.04, 0.07), device.time
    )
    return _failing(spec, device, dice.uniform(0.04, 0.06) if sudden else dice.uniform(0.12, 0.2))


def _failing(spec: Spec, device: Device, share: float) -> Spec:
    """With limits that about this share of the devices leave."""
    linear = linearise(device)
    laws = [NormalDist(device.deviation(linear.mean(b)), linear.sd(b) * abs(device.gain)) for b in BRANCHES]

    def leaving(percent: float) -> float:
        return max(1 - law.cdf(percent) + law.cdf(-percent) for law in laws)

    return _requiring(spec, min(_PERCENTS, key=lambda percent: abs(math.log(leaving(percent) / share + 1e-9))))


def between_extremes(key: str, spec: Spec, dice: Dice) -> Spec:
    """A requirement that the cheapest parts miss, and whose optimum is worth the search."""
    task = _draft(key, spec)
    problem = task.problem
    loosest = problem.design(problem.start).load
    for percent in dice.shuffled([p for p in _PERCENTS if 1.1 * problem.least_load < p < 0.8 * loosest]):
        if checks.has_a_clear_optimum(task, percent):
            return _requiring(spec, percent)
    return _requiring(spec, math.sqrt(loosest * problem.least_load))
