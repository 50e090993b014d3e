"""Odd devices: rare and certain failures, long tails, harmful reserves, ties; and the rules for what is said of them."""

import contextlib
import math
import re
from string import ascii_uppercase

import pytest

from reportgen import SpecError
from reportgen.topics.recipe import typed

RESERVES = {"15": "cold", "16": "warm", "17": "hot"}


def number(text):
    return float(str(text).removesuffix(" ч").replace(",", "."))


def law(dice, mean, plain=False):
    beta = dice.pick((0.3, 0.7, 1, 1.5, 6 if mean < 3e4 else 2))
    simple = [{"rate": typed(1 / mean, 3)}, {"mean": f"{typed(mean, 3)} ч"}]
    others = [
        {"law": "weibull", "rho": typed(mean**-beta, 3), "beta": typed(beta)},
        {"law": "normal", "mean": f"{typed(mean, 3)} ч", "sd": f"{typed(mean * dice.pick((0.05, 0.25, 1.2)), 3)} ч"},
        {"law": "lognormal", "mu": typed(math.log(mean), 4), "sigma": dice.pick(("0,1", "0,8", "2"))},
        {"law": "lognormal", "mean": f"{typed(mean, 3)} ч", "sd": f"{typed(mean * dice.pick((0.2, 3)), 3)} ч"},
    ]
    return dice.pick(simple if plain else simple + others)


class Device:
    """Every node has elements of its own, so that advice on a node can be written into the spec."""

    def __init__(self, dice):
        self.dice, self.time = dice, dice.pick((0.5, 100, 5000, 87_600))
        self.scale, self.plain = self.time * dice.pick((0.05, 1, 3, 10, 30, 300, 1e4, 1e7)), dice.chance(0.4)
        self.elements, self.nodes, self.last = {}, [], None

    def element(self, count=1, **more):
        dice, first = self.dice, 100 * len(self.elements) + 1
        letters = dice.pick(("A", "R", "VD", "DA"))
        forms = [f"{letters}{first}", f"Блок {first}", "UVWXYZ"[first // 100 % 6] + ascii_uppercase[first // 600]]
        name = dice.pick(forms + [f"{letters}{first}…{letters}{first + count - 1}"] * 3 * (1 < count < 100))
        if not (self.last and dice.chance(0.2)):
            self.last = law(dice, self.scale * dice.pick((0.3, 1, 1.05, 4, 50)), self.plain)
        self.elements[name] = self.last | more | ({"count": count} if count > 1 and "…" not in name else {})
        return name

    def network(self, joint, depth):
        dice, other = self.dice, "parallel" if joint == "series" else "series"

        def part():
            return self.element(short_to_open=dice.pick(("0:1", "1:0", "1:1", "1:9", "4:1")))

        members = [part()] * dice.pick((2, 2, 3, 6)) if dice.chance(0.6) else [part(), part()]
        members += [self.network(other, depth - 1)[0]] * dice.pick((1, 2)) if depth else []
        return f"{joint}({', '.join(members)})", len(members)

    def permanent(self, topic):
        joint = {"12": "series", "13": "parallel"}.get(topic) or self.dice.pick(("series", "parallel"))
        text, size = self.network(joint, depth := self.dice.pick((1, 1, 2)) * (topic == "14"))
        needed = self.dice.integer(1, size - 1) if not depth and self.dice.chance(0.3) else 1
        self.nodes.append({"permanent": text} | ({"needed": needed} if needed > 1 else {}))

    def gate(self, depth):
        dice = self.dice
        joint = dice.pick(("parallel", "vote", "vote", "bridge") + ("series",) * (not depth))
        size = 5 if joint == "bridge" else dice.pick((3, 3, 4, 7)) if joint == "vote" else 2
        inner = [self.gate(depth - 1) if depth > 0 and dice.chance(0.3) else self.element() for _ in range(size)]
        return (
            f"{joint}({', '.join([str(dice.integer(2, size - 1))] * (joint == 'vote') + inner if size > 2 else inner)})"
        )

    def logic(self):
        self.nodes.append({"logic": self.gate(self.dice.pick((-1, 1)))})

    def standby(self, reserve):
        dice, working = self.dice, self.dice.pick((1, 1, 2, 7))
        waiting = {"standby_rate": typed(dice.pick((0.001, 0.015)) / self.scale, 3)} if reserve == "warm" else {}
        if dice.chance(0.3):
            element = f"series({', '.join(self.element(**waiting) for _ in range(dice.pick((2, 4))))})"
        else:
            element = self.element(working, **waiting)
        node = {"element": element, "working": working, "spares": dice.pick((1, 1, 2, 5))}
        node |= {"switch": dice.pick(("0,3", "90 %", "0,999"))} if dice.chance(0.4) else {}
        self.nodes.append(node | {"reserve": reserve} | ({"name": "Тракт"} if dice.chance(0.2) else {}))


def draw(dice, topic):
    device = Device(dice)
    for _ in range(0 if topic in ("8", "9") else dice.pick((1, 1, 2)) + (topic == "18")):
        form = dice.pick(("12", "13", "14", *RESERVES)) if topic == "18" else topic
        if form in RESERVES:
            device.standby(RESERVES[form])
        else:
            device.logic() if dice.chance(0.35) else device.permanent(form)
    for _ in range(dice.pick((0, 1, 2) if device.nodes else (1, 2, 3, 6, 45))):
        device.element(dice.pick((1, 1, 1, 2, 5, 60)), **({"name": "пайка"} if dice.chance(0.1) else {}))
    spec = {"elements": device.elements} | ({"nodes": device.nodes} if device.nodes else {})
    spec |= {"gamma": dice.pick(("50 %", "90 %", "99,99 %"))} if dice.chance(0.6) else {}
    least = [dice.pick(("0,5", "95 %", "0,9999")), f"{typed(device.scale * dice.pick((0.02, 0.4, 3)), 2)} ч"]
    spec |= {"required": dice.pick((*least, least))} if dice.chance(0.4) else {}
    return spec | {"time": f"{typed(device.time)} ч", "simulation": {"realizations": dice.pick((100, 1000, 3000))}}


def members(text):
    """The joint of a network and the texts of its members."""
    joint, _, inside = text[:-1].partition("(")
    found, depth = [""], 0
    for letter in inside:
        depth += (letter == "(") - (letter == ")")
        found[-1:] = [found[-1], ""] if letter == "," and not depth else [found[-1] + letter]
    return joint, [member.strip() for member in found]


def lengthen(element, times):
    """The mean life times so much, as the note words it."""
    kind = element.get("law")
    factors = {"rate": 1 / times, "standby_rate": 1 / times, "mean": times, "sd": 1 if kind == "normal" else times}
    factors["rho"] = times ** -number(element.get("beta", 1))
    for key in factors.keys() & element.keys():
        element[key] = typed(number(element[key]) * factors[key], 12) + " ч" * (key in ("mean", "sd"))
    if "mu" in element:
        element["mu"] = typed(number(element["mu"]) + math.log(times), 12)


def follow(spec, step, block):
    """Writes a measure into the spec."""
    nodes, names = spec.setdefault("nodes", []), [element.name for element in block.elements]
    node = nodes[step.node] if not block.implied else None
    if step.measure in ("all", "durable"):
        for name in spec["elements"] if step.measure == "all" else names:
            lengthen(spec["elements"].get(name, {}), step.amount)
    elif step.measure == "spare" and node:
        node["spares"] += step.amount
    elif step.measure == "spare":
        nodes.append({"element": names[0], "spares": step.amount, "reserve": "hot"})
    elif step.measure == "switch":
        node["switch"] = typed(step.amount, 12)
    elif block.form == "logic":
        joint, inner = members(node["logic"])
        twins = {name: f"{name} бис" for name in names if name in re.split(r"[()]|, ", inner[-1])}
        spec["elements"] |= {twin: dict(spec["elements"][name]) for name, twin in twins.items()}
        last = "".join(twins.get(word, word) for word in re.split(r"([()]|, )", inner[-1]))
        node["logic"] = f"{joint}({', '.join([*inner, last])})"
    elif step.measure == "swap":
        swapped = {"series": "parallel", "parallel": "series"}
        node["permanent"] = re.sub("series|parallel", lambda word: swapped[word[0]], node["permanent"])
    else:
        joint, inner = members(node["permanent"])
        inner = [*inner, inner[-1]] if step.measure == "branch" else inner[: len(step.unit.network.members)]
        node["permanent"] = f"{joint}({', '.join(inner)})"
        for name in names:
            if name not in re.split(r"[()]|, ", node["permanent"]):
                del spec["elements"][name]
        if len(step.unit.parts) == node.get("needed", 1) == 1:
            nodes[step.node] = {"element": inner[0]}


def check_advice(case, steps):
    """Burn-in and replacement cannot be written in a spec, so a node without reserve is worked by hand."""
    blocks, time = case.task.design.blocks, case.task.time
    if any(step.measure in ("burn-in", "renewal") for step in steps):
        step, unit = steps[0], blocks[steps[0].node].unit
        if step.measure in ("burn-in", "renewal") and unit.kind == "plain" and case.result.calculated.nodes[step.node]:
            p, hours = unit.element.law.survival, step.amount
            new = p(hours + time) / p(hours) if step.measure == "burn-in" else p(hours) * p(time - hours)
            others = math.prod(node["probability"] for k, node in enumerate(case.results["nodes"]) if k != step.node)
            assert step.after.probability == pytest.approx(others * new**unit.count)
        return

    def change(spec):
        for step in steps:
            follow(spec, step, blocks[step.node])
        is_reserved = any(node.keys() - {"element"} for node in spec["nodes"])
        spec.update(topic="18" if is_reserved else "9", simulation={"realizations": 100})
        if not is_reserved:
            del spec["nodes"]

    with contextlib.suppress(SpecError):  # beyond a limit of the spec, such as a deviation below 1 %
        found = case.changed(change).results
        assert found["analytic"] == pytest.approx(vars(steps[-1].after), rel=1e-5, abs=1e-12)
        assert found.get("meets_requirement", True)


def check(case):
    found, results, simulated = case.findings, case.results, case.result.simulated
    p, chances = results["analytic"]["probability"], [node["probability"] for node in results["nodes"]]
    assert math.prod(chances) == pytest.approx(p)
    assert sum(node["failure_share"] for node in results["nodes"]) == pytest.approx(1)
    assert chances[found.assessment.weakest.number - 1] == min(chances)
    assert found.assessment.verdict.met == (results["analytic"]["gamma_life"] >= case.task.time)
    runs = simulated.plan.realizations
    assert abs(simulated.probability.value - p) * runs <= 5 * math.sqrt(runs * p * (1 - p)) + 3
    for name, covered in results["agreement"].items():
        estimate, value = getattr(simulated, name), results["analytic"][name]
        to_an_end = min(abs(value - estimate.low), abs(value - estimate.high))
        assert covered == (name not in found.agreement.missed) or to_an_end <= 0.3 * estimate.error + 1e-3 * value
    for effect in found.assessment.redundancy.effects if found.assessment.redundancy else ():
        assert not effect.is_harmful or effect.probability < effect.bare_probability
    assert bool(found.measures) != bool(found.no_measure)
    if least := case.task.required:
        is_met = p >= (least.probability or 0) and results["analytic"]["mean_life"] * 1.000001 >= (least.mean_life or 0)
        assert results["meets_requirement"] == is_met == (found.no_measure == "met")
        for step in found.measures:
            check_advice(case, [step])
        return
    for step in found.measures:
        assert 1 - step.after.probability <= 0.97 * (1 - p)
        p = step.after.probability
    if found.measures:
        check_advice(case, found.measures)


def in_minutes(value):
    if isinstance(value, dict):
        return {key: in_minutes(item) for key, item in value.items()}
    return f"{typed(60 * number(value), 12)} мин" if str(value).endswith(" ч") else value


def equivalents(spec, dice):
    yield in_minutes(spec)
    nodes = {"nodes": spec["nodes"][::-1]} if "nodes" in spec else {}
    yield spec | nodes | {"elements": dict(reversed(spec["elements"].items()))}


def essence(case):
    """Nodes that tie for the weakest or the next place may be named in either order."""
    found, chances = case.findings, sorted(case.result.calculated.nodes)[:3]
    is_tied = len({round(p, 12) for p in chances}) < len(chances)
    advice = (
        None
        if is_tied or case.task.required
        else (found.assessment.weakest.name, [step.measure for step in found.measures])
    )
    return [f"{value:.4e}" for value in case.results["analytic"].values()], found.no_measure == "met", advice
