"""Odd queues: constant flows, overloads, heavy tails, idle systems, shifts; and the rules for what is said of them."""

import re

import pytest

from reportgen.topics.recipe import typed


def flow(dice, minutes):
    def time(factor=1.0):
        return f"{typed(minutes * factor, 3)} мин"

    return dice.pick(
        [
            {"mean": time()},
            {"mean": time()},
            {"law": "erlang", "order": dice.pick((1, 2, 7, 100)), "mean": time()},
            {"law": "constant", "mean": time()},
            {"law": "normal", "mean": time(), "sd": time(dice.pick((0.01, 0.2, 1.0)))},
            {"law": "lognormal", "mean": time(), "sd": time(dice.pick((0.1, 1.0, 3.0)))},
            {"law": "uniform", "range": f"{typed(minutes * dice.pick((0, 0.5, 0.98)), 3)}…{time(1.5)}"},
            {"mean": time(), "sd": time(dice.uniform(0.1, 2)), "observed": dice.pick((3, 20, 500))},
        ]
    )


def draw(dice, topic):
    channels, gap = dice.pick((1, 1, 2, 3, 5, 12, 40)), dice.pick((0.05, 1, 5, 12, 600))
    load = dice.pick((0.02, 0.3, 0.6, 0.8, 0.9) if topic == "26" else (0.02, 0.3, 0.7, 0.95, 1, 1.05, 1.6, 6))
    service = gap * channels * load
    queue = {"channels": channels, "arrivals": flow(dice, gap), "service": flow(dice, service)}
    if topic == "27":
        places, patience = (
            {"places": dice.pick((1, 2, 15, 500))},
            {"patience": flow(dice, service * dice.pick((0.05, 1, 20)))},
        )
        queue |= dice.pick((places, patience, places | patience))
    if dice.chance(0.35):
        queue["shift"] = f"{typed(gap * dice.pick((12, 50, 400)))} мин"
    if dice.chance(0.4):
        queue["dispatch"] = dice.pick(("random", "least_loaded"))
    if dice.chance(0.6):
        wait = f"{typed(service * dice.pick((0.01, 0.3, 5)), 2)} мин"
        queue["target"] = wait if topic == "26" else dice.pick(("0,0005", "1 %", "0,1", "0,6"))
    return {"queue": queue, "simulation": {"realizations": dice.pick((300, 2000, 6000))}}


def check(case):
    found, task, system = case.findings, case.task, case.task.system
    for judged in (found.given, found.faster, *found.advice.deciding):
        if judged.settled is None:
            assert judged.target.met == (judged.estimate.value <= task.target)
            assert judged.target.certain == (judged.estimate.high <= task.target or judged.estimate.low > task.target)
    *fewer, chosen = found.advice.deciding
    assert chosen.met
    assert not any(judged.met for judged in fewer)
    assert (found.advice.change == "add") == (not found.given.met)
    assert found.cause.main != "bursts" or system.arrivals.sd
    totals = case.result.given.totals
    assert totals.work <= system.channels * totals.span * (1 + 1e-9)
    advised = case.changed(lambda spec: spec["queue"].update(channels=chosen.channels))
    assert advised.findings.given.estimate.value == pytest.approx(chosen.estimate.value)
    assert advised.findings.given.target.met


def in_seconds(value):
    if isinstance(value, dict):
        return {key: in_seconds(item) for key, item in reversed(value.items())}
    if not str(value).endswith("мин"):
        return value
    return re.sub(r"[\d,e-]+", lambda n: typed(60 * float(n[0].replace(",", ".")), 9), value).replace("мин", "с")


def equivalents(spec, dice):
    yield in_seconds(spec)


def essence(case):
    found = case.findings
    return found.cause.main, found.given.met, found.advice.change, found.advice.count, found.speedup.significant
