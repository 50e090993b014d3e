"""Odd redundancy: frail and near-perfect units, twins, free amounts, tight and wide limits, choices of types."""

import itertools
import math

import pytest

from reportgen.topics.recipe import typed

UNITS = {"cost": " руб.", "mass": " г", "loss": "", "сложность": " балл."}


def unit(dice, keys, time):
    chance = dice.pick(
        (0.05, 0.5, 0.7, 0.9, 0.9, 0.99, 0.999999, dice.integer(60, 98) / 100, dice.integer(60, 98) / 100)
    )
    forms = [{"probability": typed(chance)}]
    if time:
        rate = -math.log(chance) / time
        forms += [{"rate": f"{typed(rate, 3)} 1/ч"}, {"mean": f"{typed(1 / rate, 3)} ч"}]
    sizes = (1, 2, 2, 7, 0.5, 45, dice.integer(1, 30), dice.integer(10, 99) / 10)
    return dice.pick(forms), {key: dice.pick(sizes + (0,) * (key != keys[0])) for key in keys}


def draw(dice, topic):
    keys, time = dice.shuffled(list(UNITS))[: dice.integer(1, 3)], dice.pick((None, None, 10, 8760))
    most, stages = dice.pick((1, 1, 2, 4)), []
    for _ in range(dice.pick((1, 2, 2, 3, 4, 6, 9))):
        twin = stages and dice.chance(0.15)
        stages.append(stages[-1] if twin else [unit(dice, keys, time) for _ in range(dice.integer(1, most))])
    spec = {"stages": {}} | ({"time": f"{time} ч"} if time else {})
    for i, types in enumerate(stages):
        rows = [chance | {key: typed(a) + UNITS[key] for key, a in amounts.items()} for chance, amounts in types]
        rows = [row | {"name": f"модель {k}"} if dice.chance(0.2) else row for k, row in enumerate(rows)]
        spec["stages"][f"Блок {i}"] = rows if len(rows) > 1 else rows[0]
    factors, limited = (1, 1.2, 1.7, 2.5, 3, 4, 8, 60), keys[: dice.integer(1, 3)]
    if dice.chance(0.35):
        spec |= {"required": dice.pick(("0,3", "0,8", "0,95", "99 %", "0,9999999")), "minimize": keys[0]}
        factors, limited = (5, 12, 60), [key for key in keys if dice.chance(0.3)]
    totals = {key: sum(types[0][1][key] for types in stages) or 1 for key in limited}
    limits = {key: typed(round(total * dice.pick(factors), 1)) + UNITS[key] for key, total in totals.items()}
    return spec | ({"limits": limits} if limits else {})


def figures(problem, chosen):
    """A plan's probability and totals, from the definition."""
    chance = math.prod(1 - (1 - problem.probabilities[t]) ** n for t, n in chosen)
    return chance, [sum(n * problem.amounts[t][j] for t, n in chosen) for j in range(len(problem.limits))]


def within(problem, spent):
    return all(limit is None or total <= limit for total, limit in zip(spent, problem.limits, strict=True))


def check_optimum(problem, plan):
    """Against all plans of up to five units a stage, or else those that differ in one stage."""
    own = list(zip(plan.types, plan.units, strict=True))
    chance, spent = figures(problem, own)
    assert (plan.probability, list(plan.spent)) == (pytest.approx(chance), spent)
    assert within(problem, spent)
    assert chance >= (problem.required or 0) - 1e-11
    options = [[(t, n) for t in rows for n in range(1, 6)] for rows in problem.stages]
    near = ([*own[:i], other, *own[i + 1 :]] for i, others in enumerate(options) for other in others)
    for rival in itertools.product(*options) if math.prod(map(len, options)) < 700 else near:
        other, totals = figures(problem, rival)
        if within(problem, totals) and other >= (problem.required or 0):
            j = problem.minimized
            assert totals[j] >= spent[j] if problem.required else other <= chance * (1 + 1e-10)


def applied(case, change):
    def edit(spec):
        if change.kind == "limit":
            resource = case.task.resources[change.index]
            spec["limits"][resource.key] = typed(resource.value(change.problem.limits[change.index]), 12)
            return
        name, plan = case.task.stages[change.index].name, case.result.plan
        types = spec["stages"][name]
        row = types[case.results["types"][name] - 1] if isinstance(types, list) else types
        row.pop("rate", None), row.pop("mean", None)
        row["probability"] = typed((1 + case.task.problem.probabilities[plan.types[change.index]]) / 2, 15)

    return case.changed(edit).result.plan


def check(case):
    found, problem, plan = case.findings, case.task.problem, case.result.plan
    j = problem.minimized
    check_optimum(problem, plan)
    for advice in filter(None, (found.improvement.limit, found.improvement.unit)):
        after = applied(case, advice.change)
        if problem.required:
            assert 0 < advice.gain.value == pytest.approx(1 - after.spent[j] / plan.spent[j])
        else:
            assert plan.probability < after.probability == pytest.approx(advice.change.plan.probability)
            assert not advice.gain or advice.gain.value == pytest.approx(1 - after.failure / plan.failure, abs=1e-3)
    own = list(zip(plan.types, plan.units, strict=True))
    grown = [figures(problem, [*own, (t, 1)])[1] for t in plan.types]
    for left in found.remainders:
        fitting = [spent for spent in grown if spent[left.resource] <= problem.limits[left.resource]]
        cause = "useless" if any(within(problem, s) for s in fitting) else "other_limits" if fitting else "too_small"
        assert left.cause in (None, cause)
    for spent, failure in zip(grown, plan.failures, strict=True):
        assert problem.required or not within(problem, spent) or failure < 1.1e-12
    if lean := found.lean:
        assert sum(lean.units) < sum(plan.units)
        assert lean.probability == pytest.approx(plan.probability, rel=0.011)
    if even := found.uniform:
        assert within(problem, even.plan.spent)
        assert even.plan.spent[j] >= plan.spent[j] if problem.required else even.plan.loss >= plan.loss - 1e-10
    assert 1 / len(own) - 1e-9 <= found.leader_share.value <= 1 / len(found.leaders) + 1e-9
    assert not (found.unreliable and problem.required)
    if found.returns.diminishing:
        curve = case.topic.working(case.task, case.result, None).curve
        steps = [(a, b) for a, b in itertools.pairwise(curve) if b.spent[j] > a.spent[j]]
        slopes = [(b.probability - a.probability) / (b.spent[j] - a.spent[j]) for a, b in steps]
        assert all(late <= early * 1.001 + 1e-15 for early, late in itertools.pairwise(slopes))


def equivalents(spec, dice):
    stages = spec["stages"]
    yield spec | {"stages": dict(dice.shuffled(list(stages.items())))}
    yield spec | {
        "stages": {f"{name}а": types[::-1] if isinstance(types, list) else [types] for name, types in stages.items()}
    }
    if "mass" in (limits := spec.get("limits", {})):
        grams = float(limits["mass"].split()[0].replace(",", "."))
        yield spec | {"limits": limits | {"mass": f"не более {typed(grams / 1000, 12)} кг"}}


def essence(case):
    """Tied plans may differ in all but their worth."""
    problem, plan = case.task.problem, case.result.plan
    spent = case.task.resources[problem.minimized].json(plan.spent[problem.minimized]) if problem.required else None
    return pytest.approx(plan.loss, abs=2e-11), spent, case.findings.unreliable
