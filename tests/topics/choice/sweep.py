"""Odd choices: negative and zero amounts, ties, probabilities, lower limits, idle and exact limits, short searches."""

import itertools
import math
from fractions import Fraction

import pytest

from reportgen.topics.recipe import typed

UNITS = {"cost": " руб.", "mass": " г", "gain": " дБ", "loss": "", "оценка": "", "rate": "e-6 1/ч"}
SUCCESS, FAILURE = ("надёжность", "probability", "выход годных"), ("вероятность отказа",)


def number(text):
    digits = text.removeprefix("не менее ").split()[0].replace(",", ".")
    return Fraction(digits)


def total(key, values):
    if key in SUCCESS:
        return math.prod(values)
    return 1 - math.prod(1 - value for value in values) if key in FAILURE else sum(values)


def value(dice, key):
    if key in SUCCESS + FAILURE:
        chance = dice.pick((0.3, 0.72, 0.8, 0.9, 0.99, 0.9999999, 1, dice.integer(900, 999) / 1000))
        return typed(chance if key in SUCCESS else round(1 - chance, 9), 9)
    odd = (-3, -0.5, 0) if key in ("gain", "оценка") else (0, 1)
    return typed(dice.pick((*odd, 2, 5, 120, dice.integer(1, 30), dice.integer(1, 99) / 10))) + UNITS[key]


def draw(dice, topic):
    keys = dice.shuffled([*UNITS, dice.pick(SUCCESS), *FAILURE])[: dice.integer(2, 4)]
    parts = {
        f"Часть {i}": [
            {key: value(dice, key) for key in keys} | ({"name": f"исполнение {k}"} if dice.chance(0.4) else {})
            for k in range(dice.integer(1 if i else 2, 4))
        ]
        for i in range(dice.pick((1, 2, 3, 3, 4, 5, 8, 12)))
    }
    more = {key: key in SUCCESS or (key not in FAILURE and dice.chance(0.25)) for key in keys}
    sample, limits = [dice.pick(options) for options in parts.values()], {}
    for key in keys[1 : dice.integer(2, 4)]:
        met, slack = float(total(key, [number(option[key]) for option in sample])), dice.pick((0, 0, 0.1, 0.5))
        if key in UNITS:
            met *= 1e6 if key == "rate" else 1
            limit = typed(round(met + slack * abs(met) * (-1 if more[key] else 1), 2), 9) + UNITS[key]
        else:
            success = min(max(math.floor(1e4 * (met if more[key] else 1 - met) ** (1 + slack)) / 1e4, 0.01), 0.9999)
            limit = typed(success if more[key] else 1 - success)
        limits[key] = "не менее " * more[key] + limit
    search = {"starts": dice.pick((1, 3, 10)), "trials": dice.pick((10, 40, 150))}
    goal = {"maximize" if more[keys[0]] else "minimize": keys[0]}
    return {"parts": parts, **goal, "limits": limits} | (
        {"search": search} if len(parts) > 4 or dice.chance(0.6) else {}
    )


def judged(spec, options):
    """A choice's objective, and whether it keeps the limits, in exact fractions."""

    def of(key):
        return total(key, [number(option[key]) for option in options])

    limits = spec["limits"].items()
    kept = all(of(key) >= number(text) if "менее" in text else of(key) <= number(text) for key, text in limits)
    return of(spec.get("maximize") or spec["minimize"]), kept


def check(case):
    spec, found, goal = case.spec, case.findings, case.task.resources[0]
    parts, optimum = list(spec["parts"].values()), case.results["dynamic"]
    objective, kept = judged(spec, [spec["parts"][name][k - 1] for name, k in optimum["choices"].items()])
    assert kept
    best = case.result.dynamic.best.totals[0]
    assert goal.value(best) == pytest.approx(float(objective), abs=1e-10)
    if math.prod(map(len, parts)) <= 300:
        admissible = [worth for worth, kept in (judged(spec, c) for c in itertools.product(*parts)) if kept]
        assert objective == (max if "maximize" in spec else min)(admissible)
        assert (found.enumeration.admissible, found.enumeration.agrees) == (len(admissible), True)
    if found.accuracy:
        chosen = case.results["random"]["choices"].items()
        reached, kept = judged(spec, [spec["parts"][name][k - 1] for name, k in chosen])
        assert kept
        assert bool(found.accuracy.gap) == (reached != objective) == (not found.accuracy.hits)
        assert not found.accuracy.gap or found.accuracy.gap.amount == pytest.approx(abs(reached - objective), abs=1e-10)
    hit = bool(case.results["random"]["hits"])
    assert (found.workload.preferred == "trade-off") == (hit and found.workload.cheaper == "search")
    assert bool(found.retry) != hit
    if found.retry:
        search = {"starts": case.task.counts[0], "trials": found.retry.trials}
        assert case.changed(lambda s: s.update(search=search)).results["random"]["hits"] == found.retry.hits
    if found.price and (advice := found.price.advice):
        resource = case.task.resources[advice.column]
        limit = "не менее " * resource.more_is_better + typed(round(resource.value(advice.limit), 10), 12)
        if not resource.multiplies or resource.success(advice.limit) >= 0.01:
            eased = case.changed(lambda s: s["limits"].update({resource.key: limit}))
            after = eased.task.resources[0].value(eased.result.dynamic.best.totals[0])
            assert 0 < found.price.gain.amount == pytest.approx(abs(after - objective), abs=1e-10)
        assert found.price.gain.amount <= found.price.loss * (1 + 1e-9)
    assert all(j in found.realism.narrowly for j, slack in found.slacks.items() if not slack)


def equivalents(spec, dice):
    parts = spec["parts"]
    yield spec | {"parts": dict(dice.shuffled(list(parts.items())))}
    yield spec | {"parts": {f"{name}а": options[::-1] for name, options in parts.items()}}
    yield spec | {"limits": dict(reversed(spec["limits"].items()))}


def essence(case):
    price = case.findings.price
    return case.results["dynamic"]["objective"], price and (price.loss, price.gain)
