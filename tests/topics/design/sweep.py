"""Odd objectives: zero and negative optima, kinks, ridges, ripples, wide and open ranges, steps and series."""

import itertools
import math
import re

import numpy as np
import pytest

from engine.formula import evaluate
from reportgen.program.literals import expression


def number(dice, low, high):
    return float(f"{dice.uniform(low, high):.3g}")


def objective(dice, names):
    """With whether it stays bounded over open ranges, and whether it is to be maximised."""
    first, last = names[0], names[-1]

    def each(term, sign=" + "):
        return sign.join(term.format(x=x, a=number(dice, 0.5, 4), b=number(dice, 0.5, 6)) for x in names)

    return dice.pick(
        [
            (each("{a}*{x} + {b}/{x}"), True, False),
            (each("{a}*({x} - {b})^2") + dice.pick(("", " + 5", " - 40", f" + 0.3*{first}*{last}")), True, False),
            (each("{a}*({x} + {b})^2"), True, False),
            (each("{a}*abs({x} - {b})") + dice.pick(("", " + 1")), True, False),
            (each("{a}*{x}"), True, False),
            (each("{a}*{x}"), False, True),
            (each("{x}^{a}", "*"), False, True),
            (each("{a}*{x} + 30*exp(-{x}/{b})"), True, False),
            (each("0.2*{x} + {a}*sin({b}*{x})^2"), True, False),
            (each("{a}*ln({x}) - {x}/{b}"), True, True),
            (each("{a}*{x} + sqrt({x} - 1)"), False, False),
            (" + ".join(names), True, False),
        ]
    )


def variable(dice, bounded, discrete):
    low = dice.pick((0, 0, 0.1, 0.5, 1, -3))
    if discrete:
        return dice.pick(
            [
                {"range": f"{low}…{dice.pick((6, 12))}", "step": dice.pick((1, 1, 0.25, 0.3, 2.5))},
                {"range": "1…20", "values": dice.pick(("E6", "E12", "E24", "E96"))},
                {"values": dice.shuffled([0.5, 1.2, 2, 3.5, 5, 8])[: dice.integer(3, 6)]},
                *[{"range": "не менее 1", "step": 1}] * bounded,
            ]
        )
    return {
        "range": dice.pick([f"{low}…{high}" for high in (5, 8, 12, 40, 1e6)] + [f"не менее {max(low, 0)}"] * bounded)
    }


def constraint(dice, names, exact):
    first, last, total = names[0], names[-1], " + ".join(names)
    size, pair = len(names), len(names) > 1
    return dice.pick(
        [
            f"{total} <= {number(dice, 2.5 * size, 5 * size)}",
            f"{'*'.join(names)} >= {number(dice, 1, 2.2**size)}",
            f"{' + '.join(f'{x}^2' for x in names)} <= {number(dice, 8 * size, 30 * size)}",
            f"{last} >= {number(dice, 1.1, 2.4)}",
            f"{number(dice, 20, 25)} + 10*{first} <= 85",
            *[f"{first} >= {number(dice, 0.5, 1.6)}*{last}"] * pair,
            *[f"{total} = {number(dice, 2.3 * size, 2.5 * size)}"] * exact,
            *[f"{first}*{last} = {number(dice, 4, 6)}"] * (exact and pair),
        ]
    )


def draw(dice, topic):
    names = dice.shuffled(["a", "b", "h", "x", "R1", "δ"])[: dice.pick((1, 1, 2, 2, 2, 3, 4))]
    formula, bounded, maximize = objective(dice, names)
    discrete = set(dice.pick(([], [], [], names[:1], names[:3])))
    spec = {
        "objective": {"maximize" if maximize else "minimize": formula},
        "variables": {name: variable(dice, bounded, name in discrete) for name in names},
        "search": {"starts": dice.pick((1, 3, 6, 8)), "trials": dice.pick((10, 60, 150))},
    }
    if dice.chance(0.4):
        spec["objective"] |= {"name": dice.pick(("масса", "Потери")), "unit": dice.pick(("г", "руб.", "Вт"))}
        spec["variables"][names[0]] |= {"name": dice.pick(("число витков", "длина", "зазор"))}
    if count := dice.pick((0, 1, 1, 2, 3)):
        spec["constraints"] = [constraint(dice, names, not discrete and k == 0) for k in range(count)]
        if dice.chance(0.3):
            left, sign, right = re.split(" (<=|>=|=) ", spec["constraints"][0])
            spec["formulas"], spec["constraints"][0] = {"W": {"formula": left, "name": "нагрузка"}}, f"W {sign} {right}"
    if dice.chance(0.3):
        spec["constants"] = {"k": dice.pick(("1e-6", "3", "2e5"))}
        spec["objective"]["maximize" if maximize else "minimize"] = f"k*({formula})"
    return spec


def admissible_values(case, points):
    """The objective, to be minimised, by the plain evaluator of formulas; infinite at a point that is not admissible."""
    problem = case.task.problem
    given = dict(zip(problem.names, points, strict=True)) | dict(problem.constants)
    values = problem.sign * evaluate(problem.expanded(problem.objective), given)
    for c in problem.constraints:
        left, right = (evaluate(problem.expanded(side), given) for side in (c.left, c.right))
        slack = 1e-6 * (np.abs(left) + np.abs(right)) + 1e-9
        holds = {"<=": left <= right + slack, ">=": left >= right - slack, "=": np.abs(left - right) <= slack}
        values = np.where(holds[c.relation], values, np.inf)
    return np.where(np.isfinite(values), values, np.inf)


def apply(case, easing):
    """The spec with the change that the note words."""
    problem, change = case.task.problem, easing.change

    def of_bound(spec):
        entry = spec["variables"][problem.names[easing.index]]
        low, high = problem.low[easing.index], problem.high[easing.index]
        low, high = (change.after, high) if change.side == "low" else (low, change.after)
        entry["range"] = f"{low}…{high}" if high < math.inf else f"не менее {low}"

    def of_constraint(spec):
        sides = re.split(" (<=|>=|=) ", spec["constraints"][easing.index])
        if change.place in ("left", "right"):
            sides[0 if change.place == "left" else 2] = repr(change.after)
        else:
            names = {name: name for name in [*problem.names, "W"]}
            sides[::2] = [str(expression(side, names)) for side in (change.constraint.left, change.constraint.right)]
        spec["constraints"][easing.index] = " ".join(sides)

    return case.changed(of_bound if hasattr(change, "side") else of_constraint)


def check(case):
    found, result, problem = case.findings, case.result, case.task.problem
    best, box = result.best, result.region
    slack = 3e-5 * abs(best.value) + 1e-8 * min(result.search.scales[0], 1e3)
    assert admissible_values(case, np.array(best.x)) == pytest.approx(problem.sign * best.value, abs=slack)
    assert all(low <= x <= high for low, x, high in zip(problem.low, best.x, problem.high, strict=True))
    assert all(np.isclose(values, best.x[i], rtol=1e-9, atol=1e-12).any() for i, values in box.allowed.items())
    if result.reached:
        assert result.finish.point.value == pytest.approx(best.value, abs=slack)
    else:
        assert case.solution.warnings()
    rippled = "sin" in str(case.spec["objective"])
    if found.certainty == "proved" or not (
        rippled or len(result.optima) > 1 or "=" in [c.relation for c in problem.constraints]
    ):
        axes = [box.allowed.get(i, np.linspace(box.low[i], min(box.high[i], 40), 17))[:60] for i in range(len(best.x))]
        lowest = admissible_values(case, np.array(np.meshgrid(*axes)).reshape(len(axes), -1)).min()
        assert lowest >= problem.sign * best.value - slack or found.certainty == "open"
    assert found.certainty != "likely" or result.optima[0].starts >= 5
    assert not (found.rival_loss and found.rival_loss.negligible)
    assert not found.terms or sum(percent for _, _, percent in found.terms.rows) == pytest.approx(100)
    effects = {i: max(abs(s.change or 0) for s in pair) for i, pair in found.sensitivity.shifts.items()}
    leaders = found.sensitivity.leaders
    assert all(effects[i] >= effects[j] for i, j in itertools.product(leaders, effects.keys() - leaders))
    gains = [eased.gain.amount for eased in found.relaxations]
    assert all(first >= 0.999 * second > 0 for first, second in itertools.pairwise(gains))
    if found.relaxations and not rippled and found.certainty != "open":
        easing = found.relaxations[0].easing
        assert apply(case, easing).result.best.value == pytest.approx(easing.point.value, rel=1e-4, abs=slack)


def rearranged(text, dice):
    left, sign, right = re.split(" (<=|>=|=) ", text)
    back = {"<=": ">=", ">=": "<=", "=": "="}[sign]
    forms = [f"{right} {back} {left}", f"{right} - ({left}) {back} 0", f"({left} - {right})/250 {sign} 0"]
    return dice.pick(forms + [f"({left})/{right} - 1 {sign} 0"] * bool(re.fullmatch(r"[\d.]+", right)))


def equivalents(spec, dice):
    """Only for a search that is sure to find the same optimum."""
    if re.search(r"sin|sqrt", str(spec["objective"])) or spec["search"]["starts"] < 6:
        return
    yield spec | {"variables": dict(reversed(spec["variables"].items()))}
    if "constraints" in spec:
        yield spec | {"constraints": [rearranged(text, dice) for text in spec["constraints"]]}
    wide = {name: entry for name, entry in spec["variables"].items() if entry.get("range", "").endswith("…1000000.0")}
    wider = {name: entry | {"range": f"не менее {entry['range'].split('…')[0]}"} for name, entry in wide.items()}
    if wider and "minimize" in spec["objective"]:
        yield spec | {"variables": spec["variables"] | wider}


class Near:
    def __init__(self, value, error):
        self.value, self.error = value, error

    def __eq__(self, other):
        return abs(self.value - other.value) <= self.error

    def __repr__(self):
        return repr(self.value)


def essence(case):
    found, names, result = case.findings, case.task.problem.names, case.result
    least = 1e-8 * min(result.search.scales[0], 1e3)
    gains = {
        (r.of_bound, names[r.easing.index] if r.of_bound else r.easing.index): Near(r.gain.amount, 0.02 * r.gain.amount)
        for r in found.relaxations
    }
    value = Near(result.best.value, 1e-4 * abs(result.best.value) + least)
    if not found.single:
        return value
    return value, gains, {names[i] for i in found.sensitivity.leaders}, found.position.active
